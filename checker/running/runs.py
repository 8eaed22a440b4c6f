"""Runs a program on maps, parses what it prints, and detects crashes and hangs."""

from __future__ import annotations

import re
import signal
import threading
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, ClassVar, Protocol

from anyangle.checker.judging.cases import Case
from anyangle.checker.parsing.output import ProgramOutput
from anyangle.checker.parsing.reader import read_output
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.program import ProcessResult, Program, ResourceLimit
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query
from anyangle.core.solving.solve import solve
from anyangle.core.support.printable import printable

CONCURRENT_RUNS = 2
BASE_OUTPUT_CAP, OUTPUT_CAP_PER_CELL, MAX_OUTPUT_CAP = 2 << 20, 4 << 10, 128 << 20
"""A program may print 2 MB, plus 4 kB for each cell of the map, up to 128 MB."""
BYTES_PARSED_AFTER_LIMIT = 50_000
"""If a program exceeds a limit, only this much of its output is searched for a wrong step."""
MAX_RUNS_OVER_LIMIT = 2
"""Testing stops after this many runs exceed a limit, since each hang costs the whole timeout."""
MAX_INITIAL_FAILURES = 10
"""Testing stops if all of this many first runs crash or print nothing readable."""
ERROR_LINES_SHOWN = 4
END_OF_INPUT = re.compile(r"EOFError|NoSuchElementException: No line found")
STACK_TRACE = re.compile(r"Traceback|Exception|Error\b|panicked|terminate called after throwing")


@dataclass(frozen=True)
class ProgramRun:
    map: MapUnderTest
    process: ProcessResult
    case: Case | None
    """The parsed output, or None if it is unreadable. After a crash it may be incomplete."""
    crash: str | None = None
    """How the program crashed or hung, as a phrase that follows "The program", or None."""
    parse_error: str | None = None
    notices: Sequence[str] = ()
    raises_for_no_path: bool = False
    """The run ended in an exception, which is this program's way to say that there is no path."""

    @cached_property
    def salvaged_path(self) -> Case | None:
        """The path alone, if it can be parsed although the output as a whole cannot."""
        query = self.map.query
        if self.parse_error and not query.options.agent:
            with suppress(InputError):
                output, _ = read_output("its output", self.process.stdout, query.problem, "path")
                return Case(query, output)
        return None

    @property
    def last_errors(self) -> list[str]:
        lines = [line.strip() for line in self.process.stderr.splitlines() if line.strip(" \t^~")]
        return [printable(line.expandtabs(4)[:200]) for line in lines[-ERROR_LINES_SHOWN:]]

    @property
    def exception(self) -> str:
        """The last line of the error output that names an exception."""
        lines = [line for line in self.process.stderr.splitlines() if STACK_TRACE.search(line)]
        last = self.last_errors[-1:] if not lines or lines[-1].startswith("Traceback") else lines
        return printable(last[-1].strip()[:200]) if last else ""

    @property
    def crash_signature(self) -> tuple[object, ...]:
        """A value that is equal for two runs that crash or hang in the same way."""
        named = re.findall(r"\b\w+(?:Error|Exception)\b", self.process.stderr)
        return self.process.exceeded or (self.process.status, *named[-1:]), bool(self.crash)


class MapRunner(Protocol):
    """A frozen dataclass that makes its own runs, with no map file and no output to parse."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    @property
    def timeout(self) -> float: ...

    def run_map(self, test_map: MapUnderTest, cancelled: threading.Event) -> ProgramRun: ...


def run_on_map(program: Program | MapRunner, test_map: MapUnderTest) -> ProgramRun:
    return _execute(program, test_map, threading.Event())()


def _execute(
    program: Program | MapRunner, test_map: MapUnderTest, cancelled: threading.Event
) -> Callable[[], ProgramRun]:
    """Run the program, and return the parsing that is left to do in the caller's thread."""
    if isinstance(program, Program):
        return partial(_parse_run, program, test_map, _run(program, test_map, cancelled))
    run = program.run_map(test_map, cancelled)
    return lambda: run


def run_on_maps(
    program: Program | MapRunner, maps: Sequence[MapUnderTest]
) -> Generator[ProgramRun, None, None]:
    """Yield a run for each map in order, and stop early if the program keeps failing."""
    cancelled, over_limit, has_worked = threading.Event(), 0, False
    pool = ThreadPoolExecutor(CONCURRENT_RUNS)
    try:
        results = pool.map(lambda test_map: _execute(program, test_map, cancelled), maps)
        for count, parse in enumerate(results, 1):
            run = parse()
            yield run
            over_limit += bool(run.process.exceeded)
            has_worked = has_worked or not (run.crash or run.parse_error)
            has_worked = has_worked or bool(run.salvaged_path)
            always_fails = not has_worked and count >= MAX_INITIAL_FAILURES
            if always_fails or over_limit >= MAX_RUNS_OVER_LIMIT:
                return
    finally:
        cancelled.set()
        pool.shutdown(cancel_futures=True)


def _output_cap(test_map: MapUnderTest) -> int:
    return min(BASE_OUTPUT_CAP + OUTPUT_CAP_PER_CELL * test_map.cells, MAX_OUTPUT_CAP)


def _run(program: Program, test_map: MapUnderTest, cancelled: threading.Event) -> ProcessResult:
    if test_map.file:
        return program.run(test_map.file, _output_cap(test_map), cancelled)
    with TemporaryDirectory(prefix="anyangle-", ignore_cleanup_errors=True) as folder:
        file = Path(folder).absolute() / f"map{test_map.suffix}"
        file.write_bytes(test_map.data)
        return program.run(file, _output_cap(test_map), cancelled)


def _parse_run(program: Program, test_map: MapUnderTest, process: ProcessResult) -> ProgramRun:
    query, printed = test_map.query, process.stdout
    if process.exceeded:
        printed = printed[:BYTES_PARSED_AFTER_LIMIT].rpartition(b"\n")[0]
    try:
        output, notices = _read(printed, query)
    except InputError as error:
        crash = _describe_crash(program, test_map, process, None)
        return ProgramRun(test_map, process, None, crash, None if crash else str(error))
    crash = _describe_crash(program, test_map, process, output)
    return ProgramRun(test_map, process, Case(query, output), crash, notices=notices)


def _read(printed: bytes, query: Query) -> tuple[ProgramOutput, list[str]]:
    """Parse both the path and the expansions. For an agent, either part alone will do."""
    read = partial(read_output, "its output", printed, query.problem)
    if not query.options.agent:
        return read("both")
    try:
        return read("journey")
    except InputError:
        for part in "walk", "searches":
            with suppress(InputError):
                return read(part)
        raise


def _describe_crash(
    program: Program, test_map: MapUnderTest, process: ProcessResult, output: ProgramOutput | None
) -> str | None:
    """Say how the program crashed or hung, or return None if it ended normally."""
    if process.exceeded is ResourceLimit.OUTPUT:
        return f"printed more than {_output_cap(test_map) >> 20} MB, and was stopped"
    if process.exceeded or process.status is None:
        return f"did not end within {program.timeout:g} s"
    if process.status < 0:
        name = f"signal {-process.status}"
        with suppress(ValueError):
            name = signal.Signals(-process.status).name
        return f"was killed by {name}"
    if process.status == 0:
        return None
    if output and output.path is not None and END_OF_INPUT.search(process.stderr):
        return None  # It printed its answer, and then waited for a key.
    # A nonzero status alone is not a crash. It may mean "no path", or come from a `void main`.
    looks_complete = output and output.path is not None and not process.stderr.strip()
    if not STACK_TRACE.search(process.stderr) and (looks_complete or has_no_path(test_map)):
        return None
    return f"crashed with exit status {process.status}"


def accept_no_path_exceptions(runs: Sequence[ProgramRun]) -> list[ProgramRun]:
    """Stop counting an exception as a crash if it is raised on exactly the maps with no path."""
    if all(run.crash for run in runs) or not any(run.crash for run in runs):
        return list(runs)
    unsolvable = [has_no_path(run.map) for run in runs]
    pairs = list(zip(runs, unsolvable, strict=True))
    bugs = {run.crash_signature for run, no_path in pairs if run.crash and not no_path}

    def raises(run: ProgramRun) -> bool:
        has_trace = not run.process.exceeded and STACK_TRACE.search(run.process.stderr)
        return bool(run.crash and has_trace and run.crash_signature not in bugs)

    if not all(raises(run) for run, no_path in pairs if no_path):
        return list(runs)
    return [
        replace(run, crash=None, raises_for_no_path=True) if no_path else run
        for run, no_path in pairs
    ]


def has_no_path(test_map: MapUnderTest) -> bool:
    query = test_map.query
    return not solve(query.problem, query.options).found
