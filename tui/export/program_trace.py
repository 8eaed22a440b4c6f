"""Writes a run of the user's own program as a table of its expansions, or as JSON lines."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from rich.text import Text

from anyangle.core.support.printable import printable
from anyangle.tui.export import trace
from anyangle.tui.painters.theme import Ink, Theme

if TYPE_CHECKING:
    from anyangle.tui.view.program_presenter import ProgramPresenter


def steps_in(presenter: ProgramPresenter, chosen: trace.StepRange) -> range:
    return range(chosen.first, min(chosen.last, len(presenter.run.claims)) + 1)


def json_rows(presenter: ProgramPresenter, chosen: trace.StepRange) -> Iterator[dict[str, Any]]:
    """Yield each expansion with the values that the program gave, and then its path."""
    for step in steps_in(presenter, chosen):
        claim = presenter.run.claims[step - 1]
        values = {k: float(v) for k, v in claim.values.items() if math.isfinite(float(v))}
        parent = {"parent": claim.parent} if claim.parent else {}
        yield {"step": step, "vertex": claim.point, **values, **parent}
    if (path := presenter.record.path) is not None:
        yield {"result": {"found": bool(path), "path": path}}


def report(presenter: ProgramPresenter, chosen: trace.StepRange, theme: Theme) -> Iterator[Text]:
    run = presenter.run
    yield trace.heading(presenter.title(), theme)
    yield from trace.prose(printable(presenter.banner()), theme)
    yield Text()
    letters = "".join(f"{letter:>11}" for letter in run.known_values)
    parent = f"  {'parent':<11}" if run.knows_parents else ""
    yield Text(f"{'step':>7}  {'vertex':<11}{letters}{parent}  source", theme.style(Ink.FAINT))
    for step in steps_in(presenter, chosen):
        claim, source = run.claims[step - 1], presenter.record.source_of(step)
        values = "".join(f" {claim.values.get(letter, '-'):>10}" for letter in run.known_values)
        if run.knows_parents:
            parent = f"  {presenter.name(claim.parent) if claim.parent else '-':<11}"
        place = printable(f"{source.file}:{source.number}") if source else "-"
        row = f"{step:>7}  {presenter.name(claim.point):<11}{values}{parent}  {place}"
        if step == presenter.wrong_step:
            yield Text(theme.text(f"{row}  (the first wrong step)"), theme.style(Ink.BLOCKED))
        else:
            yield Text(theme.text(row), theme.style(Ink.TEXT))
    yield Text()
    run.seek(run.recorded)
    yield from trace.last_picture(presenter.drawing(), theme)
    yield from trace.prose(presenter.sentence(), theme)
