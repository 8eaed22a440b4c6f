"""A program's runs on maps: what each printed, or how it broke down."""

from __future__ import annotations

import re
import signal
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from anyangle.checker.judging.cases import Case
from anyangle.checker.parsing.output import ProgramOutput
from anyangle.checker.parsing.reader import read_output
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.program import Ending, Program
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query
from anyangle.core.solving.solve import solve
from anyangle.core.support.printable import printable

AT_ONCE = 2
LEAST_OUTPUT_CAP, OUTPUT_CAP_PER_CELL, MOST_OUTPUT_CAP = 2 << 20, 4 << 10, 128 << 20
BYTES_READ_OF_A_BREAKDOWN = 50_000
MOST_EXCESSES = 2
"""Each hang costs the whole time limit."""
MOST_FAILURES_FROM_THE_START = 10
ERROR_LINES_SHOWN = 4
STACK_TRACE = re.compile(r"Traceback|Exception|Error\b|panicked")


@dataclass(frozen=True)
class ProgramRun:
    trial: MapUnderTest
    ending: Ending
    case: Case | None
    """What could be read. After a breakdown it may be cut short."""
    breakdown: str | None = None
    """How it crashed or hung, in words that follow "The program"."""
    unreadable: str | None = None
    notices: Sequence[str] = ()

    @property
    def last_errors(self) -> list[str]:
        lines = [line.strip() for line in self.ending.errors.splitlines() if line.strip(" \t^~")]
        return [printable(line.expandtabs(4)[:200]) for line in lines[-ERROR_LINES_SHOWN:]]

    @property
    def manner(self) -> tuple[object, ...]:
        """Alike for two runs that break down in the same way."""
        named = re.findall(r"\b\w+(?:Error|Exception)\b", self.ending.errors)
        return self.ending.excess or (self.ending.status, *named[-1:]), bool(self.breakdown)


def attempt(program: Program, trial: MapUnderTest) -> ProgramRun:
    return _understood(program, trial, _run(program, trial, threading.Event()))


def attempts(program: Program, course: Sequence[MapUnderTest]) -> Generator[ProgramRun, None, None]:
    """In order. It stops early when more runs would only take time."""
    cancelled, excesses, has_worked = threading.Event(), 0, False
    pool = ThreadPoolExecutor(AT_ONCE)
    try:
        endings = pool.map(lambda trial: _run(program, trial, cancelled), course)
        for count, (trial, ending) in enumerate(zip(course, endings, strict=True), 1):
            each = _understood(program, trial, ending)
            yield each
            excesses += bool(ending.excess)
            has_worked = has_worked or not (each.breakdown or each.unreadable)
            is_hopeless = not has_worked and count >= MOST_FAILURES_FROM_THE_START
            if is_hopeless or excesses >= MOST_EXCESSES:
                return
    finally:
        cancelled.set()
        pool.shutdown(cancel_futures=True)


def _output_cap(trial: MapUnderTest) -> int:
    return min(LEAST_OUTPUT_CAP + OUTPUT_CAP_PER_CELL * trial.cells, MOST_OUTPUT_CAP)


def _run(program: Program, trial: MapUnderTest, cancelled: threading.Event) -> Ending:
    if trial.file:
        return program.run(trial.file, _output_cap(trial), cancelled)
    with TemporaryDirectory(prefix="anyangle-", ignore_cleanup_errors=True) as folder:
        file = Path(folder).absolute() / f"map{trial.suffix}"
        file.write_bytes(trial.data)
        return program.run(file, _output_cap(trial), cancelled)


def _understood(program: Program, trial: MapUnderTest, ending: Ending) -> ProgramRun:
    query, printed = trial.query, ending.printed
    if ending.excess:
        printed = printed[:BYTES_READ_OF_A_BREAKDOWN].rpartition(b"\n")[0]
    try:
        output, notices = _read(printed, query)
    except InputError as error:
        breakdown = _breakdown(program, trial, ending, None)
        return ProgramRun(trial, ending, None, breakdown, None if breakdown else str(error))
    breakdown = _breakdown(program, trial, ending, output)
    return ProgramRun(trial, ending, Case(query, output), breakdown, notices=notices)


def _read(printed: bytes, query: Query) -> tuple[ProgramOutput, list[str]]:
    read = partial(read_output, "its output", printed, query.problem)
    if not query.options.agent:
        return read("both")
    try:
        return read("journey")
    except InputError:
        for half in "walk", "searches":
            with suppress(InputError):
                return read(half)
        raise


def _breakdown(
    program: Program, trial: MapUnderTest, ending: Ending, output: ProgramOutput | None
) -> str | None:
    if ending.excess == "output":
        return f"printed more than {_output_cap(trial) >> 20} MB, and was stopped"
    if ending.excess or ending.status is None:
        return f"did not end within {program.timeout:g} s"
    if ending.status < 0:
        name = f"signal {-ending.status}"
        with suppress(ValueError):
            name = signal.Signals(-ending.status).name
        return f"was killed by {name}"
    if ending.status == 0:
        return None
    # A status alone is no crash: it may mean "no path", or be what a `void main` left behind.
    is_quietly_whole = output and output.path is not None and not ending.errors.strip()
    if not STACK_TRACE.search(ending.errors) and (is_quietly_whole or has_no_path(trial)):
        return None
    return f"crashed with exit status {ending.status}"


def has_no_path(trial: MapUnderTest) -> bool:
    query = trial.query
    return not solve(query.problem, query.options).found
