"""Builds the legend of a terminal picture, listing only what was actually painted."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from anyangle.tui.painters.characters.canvas import Canvas, Line, Span, length
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.characters.lines import LINE_STYLES
from anyangle.tui.painters.characters.merged import ASCII_SHADE_GLYPHS, SHADE_GLYPHS
from anyangle.tui.painters.characters.pixels import GLYPHS
from anyangle.tui.painters.characters.regions import REGION_GLYPH, REGION_INKS
from anyangle.tui.painters.characters.terrain import COST_GLYPHS, MARGIN_GLYPH
from anyangle.tui.painters.theme import DEPTH_LEVELS, SHADE_LEVELS, Ink, symbol_of
from anyangle.tui.view.elements import ENDPOINTS, Role
from anyangle.tui.view.vertices import HEAT_LEVELS

if TYPE_CHECKING:
    from anyangle.tui.view.drawing import Drawing

# These are priorities. A legend that is too long first drops what a reader could guess.
OBVIOUS, FAMILIAR, NEEDED, VITAL = range(4)
AREAS = {
    Ink.OPEN_AREA: "open",
    Ink.CLOSED_AREA: "closed",
    Ink.BACK_OPEN_AREA: "G open",
    Ink.BACK_CLOSED_AREA: "G closed",
    Ink.EARLIER_AREA: "kept",
    Ink.FIRST_AREA: "only 1",
    Ink.SECOND_AREA: "only 2",
    Ink.BOTH_AREA: "both",
}
AREA_TERMS = {
    Ink.BACK_OPEN_AREA: "from the goal",
    Ink.BACK_CLOSED_AREA: "from the goal",
    Ink.FIRST_AREA: "one run",
    Ink.SECOND_AREA: "one run",
}
DEPTHS = range(Ink.DEPTH, Ink.DEPTH + DEPTH_LEVELS)
WALL_TINTS = {Ink.OPEN_AREA: Ink.OPEN_WITH_WALLS, Ink.CLOSED_AREA: Ink.CLOSED_WITH_WALLS}


class LegendItem(NamedTuple):
    sample: Line
    meaning: str
    priority: int = NEEDED
    term: Role | str = ""
    """The role or the glossary term that explains it, unless `meaning` is that term."""

    def line(self) -> Line:
        return [*self.sample, Span(f" {self.meaning}", Ink.FAINT)]


def entries_for(drawing: Drawing, layout: Layout, canvas: Canvas) -> list[LegendItem]:
    inks = canvas.inks_shown()
    entries = [
        LegendItem([Span(*symbol_of(mark))], mark.meaning, _priority(mark.role), mark.role)
        for mark in drawing.marks
        if mark.meaning and mark in canvas.notes
    ]
    entries += _ground(drawing, layout, canvas, inks)
    entries += _search(drawing, layout, canvas, inks)
    for each in drawing.segments:
        pen = LINE_STYLES[each.role]
        for sample in pen.sample(canvas.theme), "█":
            if each.meaning and (each.role, sample) in canvas.notes and pen.ink in inks:
                entries.append(
                    LegendItem(
                        [Span(sample, pen.ink)], each.meaning, _priority(each.role), each.role
                    )
                )
    if Ink.CULPRIT in inks:
        is_at_fault = any(
            each.role is Role.FAULTY_SEGMENT and each.starts for each in drawing.segments
        )
        wall = Span("█" if canvas.theme.has_pixels else "▒", Ink.CULPRIT)
        entries.append(LegendItem([wall], "in the way", VITAL if is_at_fault else NEEDED))
    return entries


def _priority(role: Role) -> int:
    if role in ENDPOINTS:
        return OBVIOUS
    if role in (Role.FAULTY_SEGMENT, Role.THEIR_PATH):
        return VITAL
    return (
        FAMILIAR
        if role in (Role.CURRENT, Role.ROUTE, Role.AGENT, Role.FIRST_CURRENT, Role.SECOND_CURRENT)
        else NEEDED
    )


def single_line(entries: list[LegendItem], width: int) -> Line:
    """Join the entries on one line, dropping the least important until they fit."""
    kept = list({entry.meaning: entry for entry in entries}.values())
    while kept and length(line := _joined(kept)) > width:
        kept.remove(min(reversed(kept), key=lambda entry: entry.priority))
    return line if kept else []


def wrapped_lines(entries: list[LegendItem], width: int) -> list[Line]:
    rows: list[list[LegendItem]] = []
    for entry in {entry.meaning: entry for entry in entries}.values():
        if rows and length(_joined([*rows[-1], entry])) <= width:
            rows[-1].append(entry)
        else:
            rows.append([entry])
    return list(map(_joined, rows))


def _joined(entries: list[LegendItem]) -> Line:
    return [span for entry in entries for span in (Span("  "), *entry.line())][1:]


def _ground(
    drawing: Drawing, layout: Layout, canvas: Canvas, inks: set[int]
) -> Iterator[LegendItem]:
    raster, theme = drawing.raster, canvas.theme
    if raster and layout.detail is Detail.SHADES:
        cells = round(1 / layout.cell_width)
        ramp = [Span("█", Ink.SHADE + level) for level in range(1, SHADE_LEVELS, 2)]
        if not theme.has_shades:
            ramp = [
                Span((ASCII_SHADE_GLYPHS if theme.ascii else SHADE_GLYPHS)[1::2], Ink.SHADE_DOT)
            ]
            yield LegendItem(ramp, f"walls in {cells}x{2 * cells} cells", term="merged walls")
        else:
            yield LegendItem(ramp, f"walls in {cells}x{cells} cells", term="merged walls")
    elif Ink.WALL_DOT in inks:
        yield LegendItem([Span("⠂", Ink.WALL_DOT)], "a wall", term="wall")
    elif Ink.WALL in inks:
        yield LegendItem([Span("▄▀█" if theme.ascii else "█", Ink.WALL)], "wall", FAMILIAR)
    for each in drawing.regions:
        # The closed colour has an entry already, and 16 colours cannot tell "seen" from it.
        is_distinct = theme.has_shades if each.role is Role.OPEN_REGION else True
        if each.role is not Role.CLOSED_REGION and is_distinct and REGION_INKS[each.role] in inks:
            sample = Span(" ", Ink.TEXT, REGION_INKS[each.role])
            yield LegendItem([sample], each.meaning, term=each.role)
    if drawing.regions and (canvas.glyph == ord(REGION_GLYPH)).any():
        yield LegendItem([Span(REGION_GLYPH, Ink.CLOSED)], "seen")
    if raster is None:
        return
    if Ink.MARGIN in inks:
        is_glyph = (canvas.glyph == ord(MARGIN_GLYPH)).any()
        sample = Span(MARGIN_GLYPH, Ink.MARGIN) if is_glyph else Span(" ", Ink.TEXT, Ink.MARGIN)
        yield LegendItem([sample], "margin")
    if raster.half_walls is not None and Ink.SOME_WALL in inks:
        yield LegendItem(
            [Span("█" if theme.has_pixels else "▚", Ink.SOME_WALL)],
            "wall above or below",
            term="other layers",
        )
    if raster.costs is not None and raster.cost_range[0] < raster.cost_range[1]:
        low, high = raster.cost_range
        in_glyphs = not theme.has_shades
        ramp = [
            Span(glyph, Ink.FAINT) if in_glyphs else Span(" ", Ink.TEXT, Ink.COST + level)
            for level, glyph in enumerate(COST_GLYPHS[1:])
        ]
        yield LegendItem([Span(f"cost {low:g} ", Ink.FAINT), *ramp], f"{high:g}", term="cost")
    if raster.unknown is not None and (Ink.FOG in inks or (canvas.glyph == ord("░")).any()):
        is_glyph = not theme.has_shades and (canvas.glyph == ord("░")).any()
        yield LegendItem(
            [Span("░", Ink.GRID) if is_glyph else Span(" ", Ink.TEXT, Ink.FOG)], "unknown", FAMILIAR
        )
    if Ink.UNSEEN_WALL in inks:
        yield LegendItem([Span(" ", Ink.TEXT, Ink.UNSEEN_WALL)], "unseen wall")


def _search(
    drawing: Drawing, layout: Layout, canvas: Canvas, inks: set[int]
) -> Iterator[LegendItem]:
    vertices = drawing.vertices
    if vertices.colouring != "state":
        low, high = vertices.heat_range
        in_digits = not canvas.theme.colours or (
            canvas.theme.ascii and layout.detail is Detail.PIXELS
        )
        ramp = [
            Span(str(level), Ink.HEAT + level)
            if in_digits
            else Span(" ", Ink.TEXT, Ink.HEAT + level)
            for level in range(HEAT_LEVELS)
        ]
        yield LegendItem(
            [Span(f"{vertices.colouring} {low:.1f} ", Ink.FAINT), *ramp],
            f"{high:.1f}",
            term="heat map",
        )
        return
    has_arrows = not (drawing.raster and layout.detail <= Detail.PIXELS)
    for area, meaning in AREAS.items():
        (glyph, ink), term = GLYPHS[area], AREA_TERMS.get(area, "")
        if area is Ink.CLOSED_AREA and not inks.isdisjoint(DEPTHS):
            yield LegendItem([Span(" ", Ink.TEXT, each) for each in DEPTHS[::3]], meaning)
        elif area in inks or WALL_TINTS.get(area) in inks:
            yield LegendItem(
                [Span(" ", Ink.TEXT, area if area in inks else WALL_TINTS[area])],
                meaning,
                term=term,
            )
        elif has_arrows and layout.detail <= Detail.GLYPHS and glyph in "●•▲":
            if ((canvas.ink == ink) & (canvas.glyph < ord("⠀")) & (canvas.glyph > ord(" "))).any():
                yield LegendItem([Span("←", ink)], meaning, term=term)
        elif ((canvas.glyph == ord(glyph)) & (canvas.ink == ink)).any():
            yield LegendItem([Span(glyph, ink)], meaning, term=term)
    if layout.detail >= Detail.ARROWS and len(vertices.generated()) > 1 and vertices.has_parents:
        yield LegendItem([Span("←", Ink.CLOSED)], "parent", FAMILIAR)
    if canvas.has_value_labels:
        if not vertices.has_h:
            yield LegendItem([Span("g")], "at each", OBVIOUS, "values")
        elif drawing.raster and not drawing.raster.lattice.on_corners:
            yield LegendItem(
                [Span("g f")],
                "above, h and new h below" if vertices.learns else "above, h below",
                term="values",
            )
        else:
            yield LegendItem([Span("g+h")], "at each", OBVIOUS, "values")
