"""The child process. It imports the user's file once, and forks to answer each request.

A fork starts from the state just after the import, so no call can affect another. Requests and
replies are lines of JSON, on copies of the standard streams that the user's code cannot reach.
"""

from __future__ import annotations

import json
import os
import pickle
import sys
import traceback
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from copy import deepcopy
from functools import partial
from pathlib import Path
from typing import Any

from anyangle.checker.running.functions import contract, tracing
from anyangle.checker.running.functions.loading import Importer, Overtime, Skipped, time_limit

Message = dict[str, Any]
Grid = list[list[int]]
EXTRA_MEMORY = 1 << 30
"""A call may allocate 1 GB. A loop that appends for ever would otherwise fill the machine."""
PATH_ITEMS_PER_CELL = 4


def main() -> None:
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    for stream in 0, 1:
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)

    def send(reply: Message) -> None:
        print(json.dumps(reply), file=replies, flush=True)

    first = json.loads(requests.readline())
    host = Host(Importer(Path(first["file"]), first["function"], Path.cwd()))
    send(host.load())
    for line in requests:
        request = json.loads(line)
        answer = partial(getattr(host, request.pop("action")), **request)
        if not hasattr(os, "fork"):
            send({**answer(), "is_last": True})
            break
        send(_in_a_fork(answer))
    os._exit(0)  # The user's threads and exit handlers must not keep the process alive.


def _in_a_fork(answer: Callable[[], Message]) -> Message:
    read_end, write_end = os.pipe()
    if (pid := os.fork()) == 0:
        try:
            _limit_memory()
            with os.fdopen(write_end, "w") as pipe:
                print(json.dumps(answer()), file=pipe)
        finally:
            os._exit(0)
    os.close(write_end)
    with os.fdopen(read_end) as pipe:
        line = pipe.readline()
    status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    return dict(json.loads(line)) if line.endswith("\n") else {"status": status}


def _limit_memory() -> None:
    import resource

    with suppress(OSError, ValueError):
        used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        resource.setrlimit(resource.RLIMIT_AS, (used + EXTRA_MEMORY, hard))


class Host:
    """Holds the user's function. Each public method answers one kind of request."""

    def __init__(self, importer: Importer) -> None:
        self.importer = importer
        self.module: Any = None
        self.function: Any = None

    def load(self) -> Message:
        name = self.importer.function
        try:
            module = self.importer.load()
        except (SyntaxError, ValueError, OSError) as error:
            return {"error": self._describe(error)}
        if name not in vars(module):
            if skipped := self._skipped_definition(name):
                return {"error": self._describe(skipped.error)}
            own = (
                key
                for key, value in vars(module).items()
                if callable(value) and getattr(value, "__module__", None) == module.__name__
            )
            return {"defined": list(own)}
        self.module, self.function = module, vars(module)[name]
        return {
            "misfit": contract.misfit(self.function),
            "parameters": contract.parameters_of(self.function),
            "skipped": [
                self._describe(each.error) for each in self.importer.skipped if not each.needs_demo
            ],
        }

    def call(self, grid: Grid, start: Any, goal: Any, seconds: float) -> Message:
        start, goal = tuple(start), tuple(goal)
        copy = [list(row) for row in grid]
        try:
            with time_limit(seconds):
                return _path_reply(self._invoke(copy, start, goal), grid, start, goal)
        except BaseException as error:
            if isinstance(error, AttributeError) and error.obj is copy:  # As in `grid.shape`.
                wants_array = error.name in contract.ARRAY_ATTRIBUTES
                return {"error": self._describe(error), "wants_array": wants_array}
            failure = self._failure(error)
            is_type_error = isinstance(error, TypeError) and "path" not in failure
        if is_type_error and self._indexes_by_tuple(grid, start, goal, seconds):
            return {**failure, "wants_array": True}
        return failure

    def _indexes_by_tuple(self, grid: Grid, start: Any, goal: Any, seconds: float) -> bool:
        """Call again, to learn whether a TypeError came from `grid[row, column]`."""
        probe = contract.IndexProbe(list(row) for row in grid)
        with suppress(BaseException), time_limit(min(seconds, 1)):
            self._invoke(probe, start, goal)
        return probe.saw_tuple

    def identify(self, expression: str | None, size: list[int] | None, seconds: float) -> Message:
        """Choose what to follow. The tracer calls many times, so global variables are restored."""
        reset = _snapshot(self.module, self.function)

        def invoke(grid: Grid, start: Any, goal: Any) -> Any:
            tracer = sys.gettrace()
            sys.settrace(None)
            reset()
            sys.settrace(tracer)
            return self._invoke(grid, start, goal)

        small_maps = tracing.padded_small_maps(*size) if size else tracing.SMALL_MAPS
        with suppress(Overtime), time_limit(seconds):
            watch, reason = tracing.identify(invoke, small_maps, expression)
            if watch is None:
                return {"reason": reason}
            where = "" if watch.file == str(self.importer.file) else f" of {Path(watch.file).name}"
            followed = f"`{watch.expression}` at line {watch.line}{where}"
            # The watch is opaque to the parent, which only sends it back.
            return {"followed": followed, "watch": pickle.dumps(watch).hex()}
        return {}

    def follow(self, watch: str, grid: Grid, start: Any, goal: Any, seconds: float) -> Message:
        start, goal, chosen = tuple(start), tuple(goal), pickle.loads(bytes.fromhex(watch))
        with suppress(Overtime), time_limit(seconds):
            run = tracing.follow(self._invoke, chosen, grid, start, goal)
            reply = (
                self._failure(run.error)
                if run.error
                else _path_reply(run.result, grid, start, goal)
            )
            reply["expansions"] = run.complete and [
                (each.cell, each.file, each.line, _costs(each)) for each in run.expansions
            ]
            return reply
        return {}

    def _invoke(self, grid: Grid, start: Any, goal: Any) -> Any:
        limit = _path_limit(grid)  # The function may change the grid.
        return contract.materialise(self.function(grid, start, goal), limit)

    def _failure(self, error: BaseException) -> Message:
        reply: Message = {"error": self._describe(error)}
        if isinstance(error, Overtime):
            return {**reply, "hung": True}
        if isinstance(error, NameError) and (skipped := self._skipped_definition(error.name or "")):
            return {"error": self._describe(skipped.error), "cannot_run": True}
        if isinstance(error, ImportError | EOFError):
            return {**reply, "cannot_run": True}
        *_, (frame, _) = traceback.walk_tb(error.__traceback__)
        if contract.means_no_path(error, self.importer.owns(frame.f_code.co_filename)):
            return {**reply, "path": []}
        return reply

    def _skipped_definition(self, name: str) -> Skipped | None:
        return next((each for each in self.importer.skipped if each.binds(name)), None)

    def _describe(self, error: BaseException) -> Message:
        """Return an exception's type and text, and the innermost line of the user's own code."""
        places = [
            (frame.f_code.co_filename, line or frame.f_code.co_firstlineno)
            for frame, line in traceback.walk_tb(error.__traceback__)
            if self.importer.owns(frame.f_code.co_filename)
        ]
        text = ""
        with suppress(Exception):
            text = str(error)
        if isinstance(error, SyntaxError) and error.filename and error.lineno:
            places, text = [(error.filename, error.lineno)], error.msg
        file, line = places[-1] if places else (str(self.importer.file), 0)
        if isinstance(error, ModuleNotFoundError):
            text += f" (in {sys.executable})"
        return {"kind": type(error).__name__, "text": text[:200], "file": file, "line": line}


def _path_reply(result: Any, grid: Grid, start: Any, goal: Any) -> Message:
    try:
        path = contract.as_path(result, _path_limit(grid))
    except contract.NotAPathError as error:
        return {"returned": str(error)}
    return {"path": contract.from_start(path, start, goal)}


def _costs(expansion: tracing.TracedExpansion) -> dict[str, float]:
    return {name: value for name in "ghf" if (value := getattr(expansion, name)) is not None}


def _snapshot(module: Any, function: Any) -> Callable[[], None]:
    """Return a function that restores the module's containers and the default arguments."""
    saved = {}
    for name, value in vars(module).items():
        if isinstance(value, list | set | dict | deque) and not name.startswith("__"):
            with suppress(Exception):
                saved[name] = deepcopy(value)
    defaults = None
    with suppress(Exception):
        if any(isinstance(each, list | set | dict) for each in function.__defaults__):
            defaults = deepcopy(function.__defaults__)

    def reset() -> None:
        vars(module).update(deepcopy(saved))
        if defaults:
            function.__defaults__ = deepcopy(defaults)

    return reset


def _path_limit(grid: Grid) -> int:
    """Return a length that no sensible path reaches, at which an endless one is cut."""
    return PATH_ITEMS_PER_CELL * len(grid) * len(grid[0])
