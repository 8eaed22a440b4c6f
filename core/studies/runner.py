"""The one runner of all studies."""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from anyangle.core.agents.walk import Walk
from anyangle.core.analysis.shortest import Shortest, can_find_shortest
from anyangle.core.catalog import user_code
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query
from anyangle.core.studies.commands import command_for

if TYPE_CHECKING:
    from anyangle.core.problem import Problem
    from anyangle.core.studies.study import Run, Study

ROUNDS = 3
LONG_ENOUGH_MS = 100


@dataclass(frozen=True)
class StudyMap:
    """One map. It is made where it is run, so `make` must survive pickling."""

    make: Callable[[], Problem]
    group: str = ""
    source: tuple[str, ...] = ()
    """How a command names it: its file, and the flags for reading that."""
    generate: str | None = None
    """The command that writes the file."""
    unrepeatable: str = "the maps were not read from files"
    """Why there is no source, if there is none."""


@dataclass
class Outcome:
    runs: list[Run] = field(default_factory=list)
    error: str | None = None
    notices: list[str] = field(default_factory=list)


def run_cases(study: Study, cases: Sequence[StudyMap], jobs: int = 1) -> Iterator[Outcome]:
    """In the order of the cases, however many processes share them."""
    if jobs == 1:
        yield from (run_case(study, case) for case in cases)
        return
    import multiprocessing

    deaf = signal.SIGINT, signal.SIG_IGN  # Ctrl+C is for the parent, which ends the pool.
    with multiprocessing.get_context("spawn").Pool(
        min(jobs, len(cases)), signal.signal, deaf
    ) as pool:
        yield from pool.imap(partial(run_case, study), cases)


def run_case(study: Study, case: StudyMap) -> Outcome:
    try:
        problem = case.make()
        queries = [Query(problem, study.options(label)) for label in study.configurations]
    except InputError as error:
        return Outcome(error=str(error))
    try:
        with user_code.blaming(study.own_names):
            values = (
                list(map(study.instrument, queries)) if study.instrument else _timed(study, queries)
            )
    except InputError as error:
        if study.own_names:  # Skipping the maps on which it fails would flatter it.
            raise InputError(f"{error} (on {problem.name})") from None
        return Outcome(error=str(error))
    runs = [
        {
            "map": problem.name,
            "group": case.group,
            "configuration": label,
            "graph": query.graph,
            **measured,
            **_repetition(study, case, label, query, measured),
        }
        for label, query, measured in zip(study.configurations, queries, values, strict=True)
    ]
    return Outcome(runs, notices=[notice for query in queries for notice in query.all_notices])


def _repetition(study: Study, case: StudyMap, label: str, query: Query, measured: Run) -> Run:
    if study.instrument or not case.source:
        why = study.unrepeatable or case.unrepeatable
        return {"generate": None, "command": None, "unrepeatable": why}
    with_excess = measured.get("excess") is not None
    command = command_for(query, study.options(label), case.source, with_excess)
    return {"generate": case.generate, "command": command}


def _timed(study: Study, queries: list[Query]) -> list[Run]:
    """A warm-up, then rounds of every configuration in turn. The quickest round counts."""
    runs = [_measure(query, "excess" in study.measures) for query in queries]
    rounds = 1 if sum(run["milliseconds"] for run in runs) > LONG_ENOUGH_MS else ROUNDS
    times = [[_measure(query, False)["milliseconds"] for query in queries] for _ in range(rounds)]
    return [
        {**run, "milliseconds": min(own)}
        for run, own in zip(runs, zip(*times, strict=True), strict=True)
    ]


def _measure(query: Query, with_excess: bool) -> Run:
    if query.options.agent:
        journey = Walk(query).run()
        return {
            **{name: getattr(journey, name) for name in ("found", "expansions", "moves", "length")},
            "searches": len(journey.searches),
            "milliseconds": 1000 * journey.seconds,
        }
    result = query.run(joined=False)
    names = "found", "length", "cost", "expansions", "reexpansions", "los_checks", "heading_changes"
    run = {**{name: getattr(result, name) for name in names}, "milliseconds": 1000 * result.seconds}
    if with_excess:
        excess = Shortest(query).advance().excess(result) if can_find_shortest(query) else None
        run["excess"] = None if excess is None else 100 * excess
    return run
