"""Lays out a guide's text as lines."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rich.text import Text

from anyangle.core.support.printable import printable
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.screens.text_lines import wrap_lines

if TYPE_CHECKING:
    from anyangle.tui.session.guide import GuideBox

MAX_TEXT_WIDTH = 110
"""Longer lines are hard to read."""
TYPING_ROOM = 9
"""The columns kept free after a prompt, so that typing does not wrap it."""


def box_lines(box: GuideBox, theme: Theme, width: int, rows: int, max_rows: int) -> list[Text]:
    """Return the heading and `rows` lines of text, or up to `max_rows` if the text needs them.

    When even those are too few, the body is cut first.
    """
    room = min(width - 1, MAX_TEXT_WIDTH)

    def wrapped(text: str, ink: Ink, room: int, limit: int) -> list[Text]:
        parts = [printable(part) for part in text.split("\n")]
        lines = [line for part in parts for line in wrap_lines(part, theme, ink, room, 99)]
        if len(lines) > limit > 0:
            lines[limit - 1].truncate(room - 2)
            lines[limit - 1].append(" …")
        return lines[: max(limit, 0)]

    spare = 0 if box.typed is None else TYPING_ROOM
    prompt = wrapped(box.prompt, Ink.PATH, room - spare, max_rows)
    if box.typed is not None:
        prompt = prompt or [Text()]
        visible = printable(box.typed)[-max(width - prompt[-1].cell_len - 2, 1) :]
        prompt[-1].append(f" {visible}", theme.style(Ink.TEXT))
        prompt[-1].append("_", theme.style(Ink.PATH))
    ink = Ink.NOTICE if box.is_wrong else Ink.OPEN
    reply = wrapped(box.reply, ink, room, max_rows - len(prompt))
    body = wrapped(box.body, Ink.TEXT, room, max_rows - len(prompt) - len(reply))
    gap = [Text()] * (rows - len(body) - len(reply) - len(prompt))
    return [_heading(box, theme, width), *body, *reply, *gap, *prompt]


def steady_rows(rows: int, width: int) -> int:
    """Return the rows that hold, at this width, the text that takes `rows` at 80 columns."""
    return rows if width >= 80 else -(-rows * 80 // width)


def _heading(box: GuideBox, theme: Theme, width: int) -> Text:
    progress = f" {box.progress} " if box.progress else ""
    line = Text(f" {printable(box.heading)}", theme.style(Ink.TITLE, Ink.BAR))
    line.truncate(width - len(progress), overflow="ellipsis", pad=True)
    return line.append(progress, theme.style(Ink.TEXT, Ink.BAR))
