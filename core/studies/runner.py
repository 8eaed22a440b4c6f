"""Runs a study's configurations on each of its maps, optionally in several processes."""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from anyangle.core.agents.walk import Walk
from anyangle.core.analysis.shortest import ShortestPathSearch, can_find_shortest
from anyangle.core.catalog import user_code
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query
from anyangle.core.studies.commands import command_for

if TYPE_CHECKING:
    from anyangle.core.problem import Problem
    from anyangle.core.studies.study import RunRecord, Study

ROUNDS = 3
"""The number of timed rounds per map. Taking the fastest reduces noise from other processes."""
SINGLE_ROUND_MS = 100
"""A map whose warm-up takes longer than this is timed only once, because noise matters less."""


@dataclass(frozen=True)
class StudyMap:
    """One map of a study. A worker process may build it, so `make` must be picklable."""

    make: Callable[[], Problem]
    group: str = ""
    source: tuple[str, ...] = ()
    """The command-line arguments that load the map: its file, and the flags for reading it."""
    generate: str | None = None
    """The command that writes the file."""
    unrepeatable: str = "the maps were not read from files"
    """The reason that no command can reproduce a run, which is shown if `source` is empty."""
    is_prepared: bool = False
    """Whether the study changed the map after generating it."""


@dataclass
class MapOutcome:
    """The runs on one map, or the error for which the map was skipped."""

    runs: list[RunRecord] = field(default_factory=list)
    error: str | None = None
    notices: list[str] = field(default_factory=list)


def run_cases(study: Study, cases: Sequence[StudyMap], jobs: int = 1) -> Iterator[MapOutcome]:
    """Yield the outcome of each map in the order of `cases`, whatever the number of jobs."""
    if jobs == 1:
        yield from (run_case(study, case) for case in cases)
        return
    import multiprocessing

    # Workers ignore Ctrl+C. The parent handles it and terminates the pool.
    ignore_sigint = signal.SIGINT, signal.SIG_IGN
    with multiprocessing.get_context("spawn").Pool(
        min(jobs, len(cases)), signal.signal, ignore_sigint
    ) as pool:
        yield from pool.imap(partial(run_case, study), cases)


def run_case(study: Study, case: StudyMap) -> MapOutcome:
    try:
        problem = case.make()
        queries = [Query(problem, study.options(label)) for label in study.configurations]
    except InputError as error:
        return MapOutcome(error=str(error))
    try:
        with user_code.user_errors_as_input_errors(study.user_code_names):
            values = (
                list(map(study.instrument, queries)) if study.instrument else _timed(study, queries)
            )
    except InputError as error:
        if study.user_code_names:  # Skipping maps on which user code fails would bias the results.
            raise InputError(f"{error} (on {problem.name})") from None
        return MapOutcome(error=str(error))
    runs = [
        {
            "map": problem.name,
            "group": case.group,
            "configuration": label,
            "graph": query.graph,
            **measured,
            "prepared": case.is_prepared,
            **_reproduction_fields(study, case, label, query, measured),
        }
        for label, query, measured in zip(study.configurations, queries, values, strict=True)
    ]
    return MapOutcome(runs, notices=[notice for query in queries for notice in query.all_notices])


def _reproduction_fields(
    study: Study, case: StudyMap, label: str, query: Query, measured: RunRecord
) -> RunRecord:
    """Return the fields that say how to reproduce a run, or why that is impossible."""
    if study.instrument or not case.source:
        why = study.unrepeatable or case.unrepeatable
        return {"generate": None, "command": None, "unrepeatable": why}
    with_excess = measured.get("excess") is not None
    command = command_for(query, study.options(label), case.source, with_excess)
    return {"generate": case.generate, "command": command}


def _timed(study: Study, queries: list[Query]) -> list[RunRecord]:
    """Run a warm-up, then time the configurations in turn and keep each one's fastest round."""
    runs = [_measure(query, "excess" in study.measures) for query in queries]
    rounds = 1 if sum(run["milliseconds"] for run in runs) > SINGLE_ROUND_MS else ROUNDS
    times = [[_measure(query, False)["milliseconds"] for query in queries] for _ in range(rounds)]
    return [
        {**run, "milliseconds": min(own)}
        for run, own in zip(runs, zip(*times, strict=True), strict=True)
    ]


def _measure(query: Query, with_excess: bool) -> RunRecord:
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
        excess = (
            ShortestPathSearch(query).advance().excess(result) if can_find_shortest(query) else None
        )
        run["excess"] = None if excess is None else 100 * excess
    return run
