"""Recognises a program that never searched, so that it is not accused of a bug in its search."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from anyangle.checker.judging.cases import Expectations
from anyangle.checker.judging.conventions import infer_convention
from anyangle.checker.running.maps import MapUnderTest, default_test_maps
from anyangle.checker.running.program import Program
from anyangle.checker.running.runs import END_OF_INPUT, ProgramRun, has_no_path, run_on_map
from anyangle.core.options import Options

PROMPT = re.compile(rb"\b(?:enter|input|type|choose|select)\b[^\n]*[:?>]", re.IGNORECASE)
PROMPT_BYTES = 2000
MAX_CHANCE_SHARE = 0.5
"""A program that misreads its maps may still print an endpoint of some of them, by chance."""
PROBES = 3
"""A program is said to read the other format if it finds an endpoint on this many such maps."""


@dataclass(frozen=True)
class NotRun:
    """Why a program's search could not be judged."""

    reason: str
    """A phrase that follows "the program"."""
    run: ProgramRun
    """The run whose map and error output are shown."""
    reads_other_format: bool = False
    """The program was tried on maps in the other built-in format, and read them."""


def find_not_run(
    program: Program, runs: Sequence[ProgramRun], expectations: Expectations
) -> NotRun | None:
    """Return why the program never searched, or None if it may have."""
    solvable = [run for run in runs if not has_no_path(run.map)] or runs
    shown = next((run for run in solvable if run.crash), solvable[0])
    if all(map(_wants_input, solvable)):
        return NotRun("waits for input, but it is run with no standard input", shown)
    if _share_with_endpoints(solvable, expectations) >= MAX_CHANCE_SHARE:
        return None
    if any(run.process.exceeded for run in runs):  # More runs would each cost the whole timeout.
        return None
    if _reads_other_format(program, shown.map, expectations):
        return NotRun("reads maps in another format than it was given", shown, True)
    has_answered = any(_prints_vertices(run) or (run.case and not run.crash) for run in runs)
    if all(run.crash for run in solvable) and not has_answered:
        where = "every map that was tried" if runs[1:] else "the map"
        return NotRun(f"failed on {where}, before it printed a path or an expansion", shown)
    return None


def has_other_format(test_map: MapUnderTest) -> bool:
    """Return whether another --graph would give the program its maps in another format."""
    return test_map.file is None and not test_map.query.options.agent


def _prints_vertices(run: ProgramRun) -> bool:
    return bool(run.case and (run.case.output.path or run.case.output.expansions))


def _wants_input(run: ProgramRun) -> bool:
    process = run.process
    if run.crash and END_OF_INPUT.search(process.stderr):
        return True
    return run.case is None and bool(PROMPT.search(process.stdout[:PROMPT_BYTES]))


def _share_with_endpoints(runs: Sequence[ProgramRun], expectations: Expectations) -> float:
    """Return the share of runs whose output begins or ends at the map's start or goal."""
    cases = [run.case for run in runs if run.case]
    convention, _ = infer_convention(cases, expectations)
    count = 0
    for case in map(convention.applied, cases):
        lists = filter(None, (case.output.path, case.output.expansions))
        ends = {each[at].point for each in lists for at in (0, -1)}
        count += bool(ends & {case.query.start, case.query.goal})
    return count / len(runs)


def _reads_other_format(program: Program, given: MapUnderTest, expectations: Expectations) -> bool:
    if not has_other_format(given) or given.has_fixed_size:
        return False
    maps = default_test_maps(Options(graph="cell4" if given.query.on_corners else "corner8"))
    runs = []
    for test_map in [each for each in maps if not has_no_path(each)][:PROBES]:
        runs.append(run_on_map(program, test_map))
        if not _prints_vertices(runs[-1]):
            return False
    return _share_with_endpoints(runs, expectations) == 1
