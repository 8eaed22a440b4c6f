"""Formats a grade as the results.json file that Gradescope reads from an autograder.

The format is at https://gradescope-autograders.readthedocs.io/en/latest/specs/
"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, NamedTuple

from anyangle.checker.grading import reports
from anyangle.checker.grading.grades import GradedSubmission
from anyangle.checker.grading.scores import Score
from anyangle.core.labels import counted
from anyangle.maps.files import write_text

VERSION = 1
"""The version of our own keys, which Gradescope stores under `extra_data`."""
MAX_QUOTED_MAP_BYTES = 2000


class PointsAvailable(NamedTuple):
    """What each part is worth if it is correct on every map."""

    paths: float = 100
    expansions: float = 0


def results(submission: GradedSubmission, points: PointsAvailable) -> dict[str, Any]:
    scores = submission.scores
    assert scores is not None
    tests = [_test("Paths", scores.paths, points.paths)]
    if scores.expansions or points.expansions:
        tests.append(_test("Expansions", scores.expansions, points.expansions))
    return {
        "score": round(sum(test["score"] for test in tests), 2),
        "output": reports.feedback(submission, lists_maps=False) + _quote_map(submission),
        # Plain text keeps a compiler's `vector<int>` from being read as HTML.
        "output_format": "text",
        "test_output_format": "text",
        "tests": tests,
        "extra_data": {
            "version": VERSION,
            "verdict": submission.verdict.value,
            "causes": submission.kinds,
            "scores": scores.to_json(),
        },
    }


def _quote_map(submission: GradedSubmission) -> str:
    """Quote the smallest failing map, since a student cannot open the autograder's files."""
    data = submission.smallest_map
    if not 0 < len(data) <= MAX_QUOTED_MAP_BYTES or not data.isascii():
        return ""
    return f"\nThe map for the first cause, as your program reads it:\n\n{data.decode()}"


def _test(name: str, score: Score | None, points: float) -> dict[str, Any]:
    share, lines = 0.0, ["The program gave no expansions that can be checked."]
    if score:
        share = score.valid / score.maps
        lines = [f"Correct on {score.valid} of {counted(score.maps, 'map')}."]
        lines += reports.failure_lines(score.failures)
        if skipped := score.maps - score.valid - len(score.failures):
            lines.append(f"It was not run on {counted(skipped, 'map')}.")
    return {
        "name": name,
        "score": round(share * points, 2),
        "max_score": points,
        "status": "passed" if share == 1 else "failed",
        "output": "\n".join(lines),
    }


def write_results(
    path: Path, graded: GradedSubmission, points: PointsAvailable, overwrite: bool
) -> None:
    write_text(path, [json.dumps(results(graded, points), indent=2), "\n"], overwrite)
