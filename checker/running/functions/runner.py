"""Runs the user's `function(grid, start, goal)` on a problem, in a child process."""

from __future__ import annotations

import shlex
import signal
import threading
import time
import weakref
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from anyangle.checker.running.functions.results import (
    FunctionRun,
    NotRunError,
    Raised,
    ReportedExpansion,
)
from anyangle.checker.running.functions.worker import Worker
from anyangle.core.errors import InputError
from anyangle.core.problem import Problem
from anyangle.core.support.printable import printable

Self = TypeVar("Self", bound="FunctionProgram")
IMPORT_SECONDS = 30
GRACE_SECONDS = 2
"""The child interrupts a call itself, to learn the line. It is killed if that fails."""

ADAPTER = """\
Add an adapter to the end of {file}, and {task}:

def adapter(grid, start, goal):
    # grid[row][column] is 0 (free) or 1 (wall). start and goal are (row, column).
    result = {call}
    return result  # A list of (row, column), or None if there is no path.

Then run: anyangle test {spec}"""


class _State:
    """What the copies of a `FunctionProgram` share: the child process and its findings."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.worker: Worker | None = None
        self.loaded: dict[str, Any] = {}
        self.tracing: dict[str, Any] | None = None


@dataclass(frozen=True)
class FunctionProgram:
    """A function named as FILE.py:function. The file is read at the first call after `close`."""

    spec: str
    timeout: float = 10.0
    watch: str | None = None
    """An expression for the cell being expanded, in place of the tracer's own choice."""
    submission: Path | None = None
    """A folder in which to find the file, or a file to use in its place."""
    size: tuple[int, int] | None = None
    """The only width and height that the function accepts, if it has a fixed size."""
    _state: _State = field(default_factory=_State, repr=False, compare=False)

    def __post_init__(self) -> None:
        file, _, name = self.spec.rpartition(":")
        if not (file.endswith(".py") and name.isidentifier()):
            raise InputError(f"{self.spec}: name a function as FILE.py:function")

    @property
    def name(self) -> str:
        return self.spec.rpartition(":")[2]

    @property
    def file(self) -> Path:
        file = Path(self.spec.rpartition(":")[0])
        if self.submission is None:
            return file
        return self.submission / file if self.submission.is_dir() else self.submission

    @property
    def skipped(self) -> list[Raised]:
        """The errors of the top-level statements that were skipped during the import."""
        return [Raised(**each) for each in self._state.loaded.get("skipped", ())]

    @property
    def followed(self) -> str | None:
        """What the tracer follows, such as "`current` at line 23", once it has chosen."""
        return (self._state.tracing or {}).get("followed")

    @property
    def why_not_followed(self) -> str:
        """A clause that says why there are no expansions."""
        reason = (self._state.tracing or {}).get("reason")
        return printable(reason or "the search could not be traced")

    def for_submission(self: Self, submission: Path) -> Self:
        return replace(self, submission=submission, _state=_State())

    def close(self) -> None:
        """Stop the child process. A later call reads the file again."""
        if worker := self._state.worker:
            worker.stop()
        self._state.worker, self._state.tracing = None, None

    def run_on(
        self, problem: Problem, cancelled: threading.Event | None = None, trace: bool = True
    ) -> FunctionRun:
        """Call the function. Raise NotRunError if it cannot be loaded, or the call does not fit."""
        arguments = arguments_for(problem)
        with self._state.lock:
            self._start(cancelled)
            # Tracing is several times slower, so only an untraced call can be said to hang.
            started = time.monotonic()
            reply = self._ask("call", cancelled, **arguments)
            run = replace(self._read(reply), seconds=time.monotonic() - started)
            if not trace or run.has_hung or not self._choose_watch(cancelled):
                return run
            assert self._state.tracing is not None
            traced = self._ask("follow", cancelled, watch=self._state.tracing["watch"], **arguments)
        if not traced.get("expansions") or traced.get("path") != reply.get("path"):
            return run
        expansions = [ReportedExpansion(tuple(cell), *rest) for cell, *rest in traced["expansions"]]
        return replace(run, expansions=expansions, followed=self.followed)

    def adapter(self, wants_array: bool = False) -> str:
        """Return instructions for wrapping the function so that it meets the contract."""
        arguments, task = "grid, start, goal", "convert the arguments or the result in it"
        if self._state.loaded.get("misfit"):
            names = [name.rstrip("=") for name in self._state.loaded["parameters"]]
            arguments = ", ".join(f"{name}=..." for name in names)
            task = "fill it in"
        elif wants_array:
            arguments, task = "numpy.array(grid), start, goal", "import numpy there"
        file = printable(self.spec.rpartition(":")[0])
        call, spec = f"{self.name}({arguments})", shlex.quote(f"{file}:adapter")
        text = ADAPTER.format(file=file, task=task, call=call, spec=spec)
        return "" if self.name == "adapter" else text

    def _choose_watch(self, cancelled: threading.Event | None) -> bool:
        if self._state.tracing is None:
            self._state.tracing = self._ask(
                "identify", cancelled, expression=self.watch, size=self.size
            )
        return "watch" in self._state.tracing

    def _ask(
        self, action: str, cancelled: threading.Event | None, **request: Any
    ) -> dict[str, Any]:
        worker = self._start(cancelled)
        request |= {"action": action, "seconds": self.timeout}
        reply = worker.ask(request, self.timeout + GRACE_SECONDS, cancelled)
        if reply.get("is_last"):
            worker.stop()
        return reply

    def _start(self, cancelled: threading.Event | None) -> Worker:
        state, file = self._state, self.file
        if state.worker and state.worker.is_alive:
            return state.worker
        if cancelled and cancelled.is_set():
            raise NotRunError("the run was cancelled")
        if not file.is_file():
            raise NotRunError(f"{file}: there is no such file")
        folder = file.resolve().parent
        if self.submission and self.submission.is_dir() and Path(self.spec).is_absolute():
            folder = self.submission  # One adapter serves the whole class.
        state.worker = worker = Worker(folder)
        weakref.finalize(state, worker.stop)
        request = {"file": str(file.resolve()), "function": self.name}
        state.loaded = worker.ask(request, max(IMPORT_SECONDS, self.timeout), cancelled)
        if error := self._load_error(state.loaded):
            worker.stop()
            raise error
        return worker

    def _load_error(self, reply: dict[str, Any]) -> NotRunError | None:
        if "error" in reply:
            return NotRunError(str(Raised(**reply["error"])))
        if "defined" in reply:
            others = f". It defines {', '.join(reply['defined'])}" if reply["defined"] else ""
            return NotRunError(f"{self.file} has no function {self.name}{others}")
        if "hung" in reply:
            return NotRunError(f"{self.file}: importing it did not end")
        if "status" in reply:
            return NotRunError(f"{self.file}: while being imported, it {_death(reply['status'])}")
        if reply["misfit"]:
            return NotRunError(f"{self.name} {reply['misfit']}", self.adapter())
        return None

    def _read(self, reply: dict[str, Any]) -> FunctionRun:
        raised = Raised(**reply["error"]) if "error" in reply else None
        if "cannot_run" in reply:
            raise NotRunError(str(raised))
        if "wants_array" in reply:
            reason = f"{self.name} does not take a list of rows as its grid ({raised})"
            reason += ". Give it numpy.array(grid)" * reply["wants_array"]
            raise NotRunError(reason, self.adapter(reply["wants_array"]))
        if "path" in reply:
            return FunctionRun([(row, column) for row, column in reply["path"]], raised=raised)
        if "hung" in reply:
            where = f", and was stopped at {raised.place}" if raised else ""
            error = f"did not end within {self.timeout:g} s{where}"
            return FunctionRun(None, error=error, raised=raised, has_hung=True)
        if raised:
            return FunctionRun(None, error=f"raised {raised.kind} at {raised.place}", raised=raised)
        if "returned" in reply:
            returned = printable(reply["returned"])
            error = f"returned {returned}, which is not a list of (row, column)"
            return FunctionRun(None, error=error, returned=returned)
        return FunctionRun(None, error=_death(reply["status"]))


def arguments_for(problem: Problem) -> dict[str, Any]:
    """Return the grid, start and goal as the function takes them."""
    if problem.world.kind != "grid" or problem.world.costs is not None:
        raise InputError(f"{problem.name}: a function takes a grid of free and blocked squares")
    grid = problem.grid
    start, goal = ([int(at) for at in grid.index(end)] for end in (problem.start, problem.goal))
    for name, (row, column) in ("start", start), ("goal", goal):
        if not (0 <= row < grid.height and 0 <= column < grid.width) or grid.blocked[row, column]:
            raise InputError(f"{problem.name}: a function needs the {name} to be a free cell")
    return {"grid": grid.blocked.astype(int).tolist(), "start": start, "goal": goal}


def _death(status: int) -> str:
    with suppress(ValueError):
        return f"was killed by {signal.Signals(-status).name}"
    return f"ended its process with exit status {status}"
