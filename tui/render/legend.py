"""The key to a picture."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rich.text import Text

from anyangle.tui.render import lines
from anyangle.tui.render.layout import Layout, Zoom
from anyangle.tui.render.look import HEAT_LEVELS, Ink, Look
from anyangle.tui.render.vertices import arrows_replace_dots

if TYPE_CHECKING:
    from anyangle.tui.render.scene import Scene


def legend(scene: Scene, layout: Layout, look: Look, width: int) -> list[Text]:
    """As many lines as it takes."""

    def entry(glyph: str, meaning: str, ink: Ink, ground: Ink = Ink.PAPER) -> Text:
        return Text.assemble(
            (look.text(glyph), look.style(ink, ground)), (f" {meaning}", look.style(Ink.FAINT))
        )

    def line(pen: lines.Pen, meaning: str) -> Text:
        return entry(pen.sample(look), meaning, pen.ink)

    in_colour = look.colours and not look.ascii
    entries = [
        entry("S", "start", Ink.ON_BRIGHT, Ink.ENDPOINT),
        entry("G", "goal", Ink.ON_BRIGHT, Ink.ENDPOINT),
        entry("█", "wall", Ink.WALL),
    ]
    if scene.playback is not None:
        if scene.colouring != "state":
            entries.append(_heat_scale(scene, look))
        elif layout.zoom is Zoom.OVERVIEW and in_colour:
            entries += [entry("█", "open", Ink.OPEN_AREA), entry("█", "closed", Ink.CLOSED_AREA)]
        elif layout.zoom is Zoom.OVERVIEW:
            entries += [entry("o", "open", Ink.OPEN), entry("░", "closed", Ink.CLOSED)]
        elif arrows_replace_dots(layout):
            entries += [entry("o", "open", Ink.OPEN), entry("←", "closed, to parent", Ink.CLOSED)]
        else:
            entries += [entry("o", "open", Ink.OPEN), entry("●", "closed", Ink.CLOSED)]
            entries.append(entry("←", "parent", Ink.CLOSED))
        entries.append(entry("@", "current", Ink.ON_BRIGHT, Ink.CURRENT))
    entries.append(line(lines.PATH, "path"))
    if scene.cursor is not None:
        entries.append(line(lines.ROUTE, "route to cursor"))
    if scene.successor is not None:
        entries.append(entry("?", "successor", Ink.CURRENT))
    if scene.sights:
        entries += [line(lines.CLEAR, "in sight"), line(lines.BLOCKED, "hidden")]
        entries.append(entry("█" if in_colour else "▒", "in the way", Ink.CULPRIT))
    if layout.zoom is Zoom.OVERVIEW and layout.cell_width < 1:
        cells = round(1 / layout.cell_width)
        entries.append(entry("▀", look.text(f"= {cells}×{cells} cells"), Ink.FAINT))

    rows = [entries[0]]
    for each in entries[1:]:
        if len(rows[-1]) + 2 + len(each) <= width:
            rows[-1] = Text.assemble(rows[-1], ("  ", look.style(Ink.TEXT)), each)
        else:
            rows.append(each)
    return rows


def _heat_scale(scene: Scene, look: Look) -> Text:
    low, high = scene.heat_range()
    scale = Text(f"{scene.colouring} {low:.1f} ", look.style(Ink.FAINT))
    for level in range(HEAT_LEVELS):
        scale.append(" " if look.colours else str(level), look.style(Ink.TEXT, Ink.HEAT + level))
    return scale.append(f" {high:.1f}")
