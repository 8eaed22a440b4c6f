"""Exports the trace of a run, choosing the writer for the requested format."""

from __future__ import annotations

import io
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from rich.console import Console
from rich.text import Text

from anyangle.core.agents.walk import in_requested_units
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.result import Result
from anyangle.core.solving.timing import ALL_STEPS
from anyangle.tui.export import latex, program_trace, walk_trace
from anyangle.tui.export.posthoc import posthoc_trace
from anyangle.tui.export.trace import StepRange, steps_of, trace_search
from anyangle.tui.painters.theme import Theme
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.presenter import Presenter, SearchPresenter
from anyangle.tui.view.walk_presenter import WalkPresenter

if TYPE_CHECKING:
    from pathlib import Path

    from anyangle.core.agents.journey import Journey
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query
    from anyangle.core.step import Step
    from anyangle.tui.view.program_presenter import ProgramPresenter

SUFFIXES = {
    "text": ".txt",
    "ansi": ".ans",
    "html": ".html",
    "svg": ".svg",
    "latex": ".tex",
    "jsonl": ".jsonl",
    "posthoc": ".trace.json",
}
PICTURES = ("html", "svg")
"""The graphical formats, which can show two runs in one file."""


def format_for(path: Path | None) -> str:
    name = path.name.lower().replace(".trace.yaml", ".trace.json") if path else ""
    return next((form for form, usual in SUFFIXES.items() if name.endswith(usual)), "text")


def export(query: Query, form: str, chosen: StepRange, theme: Theme) -> tuple[bool, Iterator[str]]:
    """Run the query, and return whether it reached the goal and the document's text in chunks."""
    theme = replace(theme, colours=0 if form == "text" else 256, light=False)
    run = _walk(query, chosen, theme) if query.options.agent else _search(query, chosen, theme)
    _check_range_start(chosen, run.result.expansions)
    pieces: Iterator[str]
    if form == "jsonl":
        lines = ({**step.to_json(), **more} for step, more in run.expansions)
        result = (
            query.in_requested_units(run.result)
            if isinstance(run.result, Result)
            else in_requested_units(query, run.result)
        )
        pieces = map(json_line, chain(lines, [{"result": result.to_json()}]))
    elif form == "posthoc":
        pieces = posthoc_trace(query, (step for step, _ in run.expansions), run.path)
    elif form in PICTURES:
        pieces = _picture(run.presenter, form, chosen)
    elif form == "latex":
        pieces = latex.latex_document(run.presenter, run.latex_body)
    else:
        pieces = document(run.report, form)
    return run.result.found, pieces


def export_pair(first: Query, second: Query, form: str, chosen: StepRange) -> Iterator[str]:
    """Return a document that shows two runs. `form` must be one of PICTURES."""
    pair = PairPresenter(presenter_of(first), presenter_of(second))
    for side in pair.presenters:
        side.run.record(ALL_STEPS)
        side.run.seek(side.run.recorded)
    _check_range_start(chosen, pair.run.expansions)
    return _picture(pair, form, chosen)


def export_program(
    presenter: ProgramPresenter, form: str, chosen: StepRange, theme: Theme
) -> Iterator[str]:
    """Return a document that shows a run of the user's own program."""
    if form in ("latex", "posthoc"):
        raise InputError(f"{form} needs the open list, and your program's is not known")
    _check_range_start(chosen, len(presenter.run.claims))
    if form == "jsonl":
        return map(json_line, program_trace.json_rows(presenter, chosen))
    if form in PICTURES:
        return _picture(presenter, form, chosen)
    theme = replace(theme, colours=0 if form == "text" else 256, light=False)
    return document(program_trace.report(presenter, chosen, theme), form)


def presenter_of(query: Query) -> Presenter:
    return WalkPresenter(query) if query.options.agent else SearchPresenter(query)


def _check_range_start(chosen: StepRange, expansions: int) -> None:
    if chosen.first > max(expansions, 1):
        count = counted(expansions, "expansion")
        raise InputError(f"there is no step {chosen.first}: the run has {count}")


def _picture(presenter: Presenter, form: str, chosen: StepRange) -> Iterator[str]:
    if form == "html":
        from anyangle.tui.export.page import web_page

        return iter([web_page(presenter, chosen)])
    from anyangle.tui.export.figures import trace_svg

    return iter([trace_svg(presenter, chosen)])


class FinishedRun(NamedTuple):
    """A recorded run with a lazy iterator for each kind of output.

    The iterators all move the same playhead, so only one of them may be consumed.
    """

    presenter: Presenter
    result: Result | Journey
    path: Sequence[Point]
    expansions: Iterator[tuple[Step, dict[str, int]]]
    """Each expansion, with any extra keys for its line of JSON."""
    report: Iterator[Text]
    latex_body: Iterator[str]


def _search(query: Query, chosen: StepRange, theme: Theme) -> FinishedRun:
    presenter = SearchPresenter(query)
    presenter.run.record(ALL_STEPS)
    result = presenter.run.result
    assert result is not None
    return FinishedRun(
        presenter,
        result,
        result.path,
        ((step, {}) for step in steps_of(presenter, chosen) if step.kind == "expanded"),
        trace_search(presenter, chosen, theme),
        latex.search_body(presenter, chosen),
    )


def _walk(query: Query, chosen: StepRange, theme: Theme) -> FinishedRun:
    presenter = WalkPresenter(query)
    presenter.run.record(ALL_STEPS)
    journey = presenter.run.result
    assert journey is not None
    expansions = (
        (step, {"search": search + 1})
        for search in walk_trace.searches_in(presenter.run, chosen)
        for step in walk_trace.steps_in(presenter.run, search, chosen)
    )
    return FinishedRun(
        presenter,
        journey,
        journey.trajectory,
        expansions,
        walk_trace.trace_walk(presenter, chosen, theme),
        latex.walk_body(presenter, chosen),
    )


def json_line(value: object) -> str:
    """Return one line of JSON, with null for infinity, which JSON cannot represent."""
    return json.dumps(value).replace(": Infinity", ": null") + "\n"


def document(lines: Iterable[Text], form: str) -> Iterator[str]:
    return _ansi(lines) if form == "ansi" else (line.plain.rstrip() + "\n" for line in lines)


def _ansi(lines: Iterable[Text]) -> Iterator[str]:
    console = Console(file=io.StringIO(), width=10_000, height=25, color_system="256", _environ={})
    for line in lines:
        with console.capture() as captured:
            console.print(line, soft_wrap=True)
        yield captured.get()
