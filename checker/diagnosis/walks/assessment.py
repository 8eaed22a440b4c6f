"""A verdict on an agent, from its walks, its searches or both."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from anyangle.checker.diagnosis.causes import first_of_each_kind
from anyangle.checker.diagnosis.walks.causes import Review
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.verdicts import Assessment, Cause, Judgement
from anyangle.checker.judging.walks import agent_bugs as theories
from anyangle.checker.judging.walks.knowledge import refuse_costs
from anyangle.checker.judging.walks.moves import MoveChecker
from anyangle.checker.judging.walks.searches import Episodes
from anyangle.core.catalog import AGENTS
from anyangle.core.catalog.defaults import best_heuristic, may_overestimate
from anyangle.core.errors import InputError
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.solving.no_path import blocked_endpoint
from anyangle.core.solving.query import Query


def require_judgeable(query: Query) -> None:
    """Only an agent whose plans are shortest paths on the grid has moves that can be wrong."""
    agent, options = query.algorithm, query.options
    refuse_costs(query)
    if agent.any_angle:
        able = ", ".join(name for name, each in AGENTS.items() if not each.any_angle)
        raise InputError(
            f"the plans of {agent.name} need not be shortest paths, so its walk cannot be "
            f"checked; those of these agents can: {able}"
        )
    heuristic, best = str(options.heuristic), best_heuristic(agent, query.graph)
    if heuristic not in HEURISTICS or may_overestimate(heuristic, options.weight, best):
        raise InputError("a walk can be checked only with a built-in h that never overestimates")


def _why_not_its_searches(query: Query) -> str | None:
    if AGENTS[str(query.options.agent)].repairs:
        return f"the searches of {query.algorithm.name} cannot be checked"
    if query.graph != "cell4":
        return f"an agent's searches can be checked on cell4, but not on {query.graph}"
    return None


def assess_walks(cases: Sequence[Case], expectations: Expectations) -> Assessment:
    def records(case: Case) -> tuple[MoveChecker | None, Episodes | None]:
        query, output = case.query, case.output
        require_judgeable(query)
        if (obstacle := _why_not_its_searches(query)) and output.path is None:
            raise InputError(f"{obstacle}; its walk can, with --path")
        if blocked_endpoint(query):
            return None, None
        has_searches = output.expansions is not None and not obstacle
        return (
            None if output.path is None else MoveChecker(case),
            Episodes(case, expectations.strict_ties) if has_searches else None,
        )

    runs = list(map(records, cases))
    reviews = (
        Review([moves for moves, _ in runs if moves], theories.OF_MOVES),
        Review([each for _, each in runs if each], theories.OF_SEARCHES, theories.OF_TWO_FAULTS),
    )
    judgements = [
        _together(case, [r.judgement(each) for r, each in zip(reviews, run, strict=True) if each])
        for case, run in zip(cases, runs, strict=True)
    ]
    by_size = sorted(range(len(cases)), key=lambda at: cases[at].query.space.size)

    def shows(kind: str, case: Case) -> bool:
        pairs = zip(reviews, records(case), strict=True)
        return any(review.shows(kind, record) for review, record in pairs if record)

    causes = _named([cause for at in by_size for cause in judgements[at].causes])
    return Assessment(judgements, causes, shows=shows)


def _named(causes: Sequence[Cause]) -> list[Cause]:
    return first_of_each_kind([each for each in causes if each.kind != "unknown"] or causes)


def _together(case: Case, parts: Sequence[Judgement]) -> Judgement:
    if reason := blocked_endpoint(case.query):
        return Judgement(notes=[f"undecided: {reason}, and right programs differ on what to do"])
    worst = min(parts, key=lambda each: (each.valid, each.is_harmless), default=Judgement())
    notes = [note for each in parts for note in each.notes]
    if case.output.expansions and (obstacle := _why_not_its_searches(case.query)):
        notes.append(f"only its walk was judged: {obstacle}")
    details = {key: value for each in parts for key, value in each.details.items()}
    return replace(
        worst,
        details=details if worst.valid else worst.details,
        causes=_named([cause for each in parts for cause in each.causes]),
        notes=notes,
    )
