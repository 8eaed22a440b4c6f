"""Writes the sentences that open the report on a program: what works, and then what does not."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from anyangle.checker.judging.verdicts import Judgement, Verdict
from anyangle.core.labels import counted

if TYPE_CHECKING:
    from anyangle.checker.running.report import ProgramReport
    from anyangle.core.solving.query import Query

RULE_WORDS = {
    "both-sides": "a diagonal move needs both cells beside it to be free",
    "one-side": "a diagonal move needs only one of the two cells beside it to be free",
    "any": "a diagonal move may pass any wall, even between two",
    "open": "a path may pass between two walls that touch at a corner",
    "closed": "no path may pass between two walls that touch at a corner",
}
"""The meaning of each value of --diagonals and --gaps."""


def opening(report: ProgramReport) -> list[str]:
    """Return the opening sentences, with the most useful first."""
    total = len(report.runs)
    if report.not_run:
        return [f"Not run: your program {report.not_run.reason}."]
    if report.verdict is Verdict.UNREADABLE and not report.completed:
        return ["Unreadable: no path or expansion was found in what your program printed."]
    if other := report.other_rule:
        flag = f"--{other.option} {other.value}"
        return [
            f"Your program passes on {_all(total)} if you add {flag}.",
            f"That flag means that {RULE_WORDS[other.value]}.",
            "If that is not the rule you meant, the cause is below.",
        ]
    paths, expansions = (
        [each for each in part if each]
        for part in (report.path_judgements, report.expansion_judgements)
    )
    query, sentences = report.runs[0].map.query, []
    if paths:
        sentences.append(_about_paths(paths, query))
    if expansions:
        sentences.append(_about_expansions(expansions, query))
    if not sentences:
        sentences.append(f"Your program passes on {_passed(report.judgements)}")
    if report.inferred_rule:
        sentences[0] += f", with {report.inferred_rule}"
    if report.crashed:
        sentences.append(
            f"It crashed or had to be stopped on {counted(len(report.crashed), 'map')}"
        )
    if unread := len(report.parse_errors):
        sentences.append(f"Its output could not be read on {counted(unread, 'map')}")
    return [f"{sentence}." for sentence in sentences]


def verdict_sentence(report: ProgramReport) -> str:
    """Return the verdict, with the algorithm and the movement rule on which it rests."""
    query = report.runs[0].map.query
    rule = f" --diagonals {query.options.diagonals}" if query.graph == "cell8" else ""
    if query.graph == "corner8":
        rule = f" --gaps {query.options.gaps}"
    verdict = "harmless bugs only" if report.verdict is Verdict.HARMLESS else report.verdict
    return f"Verdict: {verdict}, judged as {_title(query)} with --graph {query.graph}{rule}."


def _about_paths(judgements: Sequence[Judgement], query: Query) -> str:
    where = _passed(judgements)
    if query.options.agent:
        return f"Your agent's moves are correct on {where}"
    if not all(each.valid for each in judgements):
        return f"Your paths are correct on {where}"
    # The claim rests on the measured lengths, and not only on what the algorithm promises.
    key = "excess_any_angle" if query.algorithm.any_angle else "excess_grid"
    excesses = [each.details.get(key) for each in judgements if each.details.get("cost")]
    if query.finds_shortest and all(each is not None and each < 1e-6 for each in excesses):
        best = "shortest" if query.problem.world.costs is None else "cheapest"
        return f"Your paths are {best} on {where}"
    if query.algorithm.name == "bfs":
        return f"Your paths have the fewest moves on {where}"
    return f"Your paths are valid on {where}"


def _about_expansions(judgements: Sequence[Judgement], query: Query) -> str:
    subject = "Its searches" if query.options.agent else "Your expansions"
    return f"{subject} are correct for {_title(query)} on {_passed(judgements)}"


def _title(query: Query) -> str:
    return f"the {query.options.agent} agent" if query.options.agent else query.algorithm.title


def _passed(judgements: Sequence[Judgement]) -> str:
    valid, total = sum(each.valid for each in judgements), len(judgements)
    if valid == total:
        return _all(total)
    return f"{f'only {valid}' if valid else 0} of {counted(total, 'map')}"


def _all(total: int) -> str:
    return "the one map" if total == 1 else f"all {counted(total, 'map')}"
