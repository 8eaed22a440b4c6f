"""Assess an agent over all its runs, by combining the checks of its moves and its searches."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from anyangle.checker.diagnosis.causes import first_of_each_kind
from anyangle.checker.diagnosis.walks.causes import AgentDiagnosis, SearchDiagnosis
from anyangle.checker.diagnosis.walks.heuristics import infer_heuristic
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.verdicts import Assessment, Cause, CauseKind, Judgement
from anyangle.checker.judging.walks import agent_bugs
from anyangle.checker.judging.walks.knowledge import require_uniform_costs
from anyangle.checker.judging.walks.moves import MoveChecker
from anyangle.checker.judging.walks.searches import SearchChecker
from anyangle.core.catalog import AGENTS
from anyangle.core.catalog.defaults import best_heuristic, may_overestimate
from anyangle.core.errors import InputError
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.solving.no_path import blocked_endpoint
from anyangle.core.solving.query import Query


def require_checkable_agent(query: Query) -> None:
    """Raise `InputError` unless the agent's plans must be shortest paths on the grid.

    Without that guarantee, no move can be shown to be wrong.
    """
    agent, options = query.algorithm, query.options
    require_uniform_costs(query)
    if agent.any_angle:
        supported = ", ".join(name for name, each in AGENTS.items() if not each.any_angle)
        raise InputError(
            f"the plans of {agent.name} need not be shortest paths, so its walk cannot be "
            f"checked; those of these agents can: {supported}"
        )
    heuristic, best = str(options.heuristic), best_heuristic(agent, query.graph)
    if heuristic not in HEURISTICS or may_overestimate(heuristic, options.weight, best):
        raise InputError("a walk can be checked only with a built-in h that never overestimates")


def _why_searches_are_unsupported(query: Query) -> str | None:
    """Return why this agent's searches cannot be checked, or None if they can."""
    if AGENTS[str(query.options.agent)].repairs:
        return f"the searches of {query.algorithm.name} cannot be checked"
    if query.graph != "cell4":
        return f"an agent's searches can be checked on cell4, but not on {query.graph}"
    return None


def _has_checkable_searches(case: Case) -> bool:
    query = case.query
    is_supported = not (_why_searches_are_unsupported(query) or blocked_endpoint(query))
    return case.output.expansions is not None and is_supported


def assess_walks(cases: Sequence[Case], expectations: Expectations) -> Assessment:
    """Judge each run of an agent, and name the bugs that explain the runs together."""
    heuristic = None
    if not expectations.heuristic_is_given:
        heuristic = infer_heuristic(list(filter(_has_checkable_searches, cases)))

    def make_checkers(case: Case) -> tuple[MoveChecker | None, SearchChecker | None]:
        query, output = case.query, case.output
        require_checkable_agent(query)
        if (limitation := _why_searches_are_unsupported(query)) and output.path is None:
            raise InputError(f"{limitation}; its walk can, with --path")
        if blocked_endpoint(query):
            return None, None
        has_searches = _has_checkable_searches(case)
        return (
            None if output.path is None else MoveChecker(case),
            SearchChecker(case, expectations.strict_ties, heuristic) if has_searches else None,
        )

    runs = list(map(make_checkers, cases))
    of_searches = SearchDiagnosis([each for _, each in runs if each])
    # A bug in A* makes plans too long, and such detours may fit a bug in sensing by chance.
    move_bugs = () if of_searches.astar.findings else agent_bugs.MOVE_BUGS
    diagnoses = AgentDiagnosis([moves for moves, _ in runs if moves], move_bugs), of_searches
    parts = [
        [r.judgement(each) if each else None for r, each in zip(diagnoses, run, strict=True)]
        for run in runs
    ]
    judgements = [
        _merge_judgements(case, [each for each in pair if each])
        for case, pair in zip(cases, parts, strict=True)
    ]
    by_size = sorted(range(len(cases)), key=lambda at: cases[at].query.space.size)

    def shows(kind: CauseKind, case: Case) -> bool:
        pairs = zip(diagnoses, make_checkers(case), strict=True)
        return any(diagnosis.shows(kind, checker) for diagnosis, checker in pairs if checker)

    causes = _distinct_causes([cause for at in by_size for cause in judgements[at].causes])
    return Assessment(
        judgements,
        causes,
        [f"took its heuristic as {heuristic}. Use --heuristic to require another"]
        if heuristic
        else [],
        shows=shows,
        path_judgements=[moves for moves, _ in parts],
        expansion_judgements=[searches for _, searches in parts],
    )


def _distinct_causes(causes: Sequence[Cause]) -> list[Cause]:
    """Return the first cause of each kind. Unknown causes are dropped if any cause is known."""
    return first_of_each_kind([each for each in causes if each.kind != CauseKind.UNKNOWN] or causes)


def _merge_judgements(case: Case, parts: Sequence[Judgement]) -> Judgement:
    """Merge the judgements of a run's moves and searches. The worse one decides the verdict."""
    if reason := blocked_endpoint(case.query):
        return Judgement(notes=[f"undecided: {reason}, and right programs differ on what to do"])
    worst = min(parts, key=lambda each: (each.valid, each.is_harmless), default=Judgement())
    notes = [note for each in parts for note in each.notes]
    if case.output.expansions and (limitation := _why_searches_are_unsupported(case.query)):
        notes.append(f"only its walk was judged: {limitation}")
    details = {key: value for each in parts for key, value in each.details.items()}
    return replace(
        worst,
        details=details if worst.valid else worst.details,
        causes=_distinct_causes([cause for each in parts for cause in each.causes]),
        notes=notes,
    )
