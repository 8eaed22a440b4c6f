"""The welcome, which fills the side panel when the app is started without a map."""

from __future__ import annotations

from textwrap import wrap
from typing import TYPE_CHECKING

from anyangle.maps.examples import EXAMPLES
from anyangle.tui.keys import Hint
from anyangle.tui.painters.characters.boxes import Area, draw_box, draw_divider, draw_title
from anyangle.tui.painters.characters.canvas import Canvas, Line, Span
from anyangle.tui.painters.theme import Ink

if TYPE_CHECKING:
    from collections.abc import Sequence

INTRODUCTION = "Watch a search find its way from S to G."
FIRST_KEYS = [
    Hint("space", "play", "run.play"),
    Hint("n", "take one step", "run.step(1)"),
    Hint("U", "take a lesson", "learn.choose"),
    Hint("o", "open a file", "files.open"),
    Hint("g", "generate maps", "files.generate"),
    Hint("?", "help", "view.help"),
]
EXAMPLE_KEYS = [
    Hint("]", "next example", "files.switch_map(1)"),
    Hint("[", "previous", "files.switch_map(-1)"),
]
KEY_WIDTH = max(len(hint.key) for hint in FIRST_KEYS)


def paint_welcome(canvas: Canvas, box: Area, example: str, rows_left_free: int = 0) -> None:
    """Paint the first keys to try, and below them what the open example shows.

    A short panel drops the example's section first, and then the introduction.
    """
    width, height = box.width - 4, box.height - 2 - rows_left_free
    keys = _key_lines(FIRST_KEYS, width)
    welcome = [*_paragraph(INTRODUCTION, width), [], *keys]
    about = [*_paragraph(EXAMPLES[example].summary, width), [], *_key_lines(EXAMPLE_KEYS, width)]
    spare = height - len(welcome) - len(about) - 1
    if spare >= 4:
        welcome, about = [[], *welcome, []], [[], *about]
    elif spare >= 1:
        welcome.append([])
    elif len(welcome) > height:
        welcome = keys[: max(height, 0)]

    draw_box(canvas, box)
    sections = [("Welcome", welcome)]
    if spare >= 0:
        sections.append((example, about))
    row = box.top
    for title, lines in sections:
        if row > box.top:
            draw_divider(canvas, box, row)
        draw_title(canvas, box, row, [Span(title, Ink.TITLE)])
        for at, line in enumerate(lines, row + 1):
            canvas.write_line(box.left + 2, at, line)
        row += len(lines) + 1


def _paragraph(text: str, width: int) -> list[Line]:
    return [[Span(line)] for line in wrap(text, width)]


def _key_lines(hints: Sequence[Hint], width: int) -> list[Line]:
    """Return a line for each key. The labels form a column if there is room for one."""
    fits = all(KEY_WIDTH + 2 + len(hint.label) <= width for hint in FIRST_KEYS)
    return [
        [Span(f"{hint.key:>{KEY_WIDTH}}  " if fits else f"{hint.key} ", Ink.PATH), Span(hint.label)]
        for hint in hints
    ]
