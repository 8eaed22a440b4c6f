"""The table of a program's latest expansions, which takes the place of the open list."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.tui.painters.characters.canvas import Line, Span
from anyangle.tui.painters.characters.readouts import number
from anyangle.tui.painters.theme import Ink

if TYPE_CHECKING:
    from anyangle.tui.painters.characters.layout import Size
    from anyangle.tui.view.program_presenter import ProgramPresenter

STEPS_AHEAD = 2


def expansion_list(presenter: ProgramPresenter, room: Size) -> tuple[Line, list[Line]]:
    """Return a title, and rows for the steps around the playhead. X marks the first wrong one."""
    run, title = presenter.run, [Span("Its expansions", Ink.TITLE)]
    if not run.claims:
        return title, [[Span(" not known", Ink.FAINT)]]
    rows = max(room.height - 1, 1)
    last = min(max(run.step + min(STEPS_AHEAD, rows - 1), rows), len(run.claims))
    steps = range(max(last - rows, 0) + 1, last + 1)
    claims = [run.claims[step - 1] for step in steps]
    columns = [
        ["step", *map(str, steps)],
        ["vertex", *(presenter.name(each.point).strip("()").replace(" ", "") for each in claims)],
    ]
    for letter in sorted(run.known_values, key="fgh".index):
        values = (each.values.get(letter) for each in claims)
        columns.append([letter, *(number(v if v is None else float(v), 2) for v in values)])
    widths = [max(map(len, column)) for column in columns]
    while len(widths) > 2 and sum(widths) + len(widths) > room.width:
        widths.pop()
    heading, *body = (
        " ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=False))
        for row in zip(*columns, strict=True)
    )
    lines = [[Span(f" {heading}", Ink.FAINT)]]
    for step, text in zip(steps, body, strict=True):
        ink = Ink.PATH if step == run.step else Ink.TEXT if step < run.step else Ink.FAINT
        mark = Span("▸" if step == run.step else " ", ink)
        lines.append(
            [Span("X", Ink.BLOCKED) if step == presenter.wrong_step else mark, Span(text, ink)]
        )
    return title, lines
