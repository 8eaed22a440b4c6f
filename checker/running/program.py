"""Runs another program in a subprocess, with limits on its time and its output.

The limits guard against accidents such as infinite loops. This is not a sandbox.
"""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from anyangle.core.errors import InputError

POLL_SECONDS = 0.01
ERROR_BYTES_KEPT = 2000
"""Only the end of standard error is kept, since a stack trace comes last."""


class CannotStartError(InputError):
    """The operating system could not start the command."""


class ResourceLimit(Enum):
    TIME = auto()
    OUTPUT = auto()


@dataclass(frozen=True)
class ProcessResult:
    stdout: bytes
    stderr: str
    """The last ERROR_BYTES_KEPT bytes of standard error."""
    seconds: float
    status: int | None
    """The exit status. It is negative for a signal, and None if the checker killed the process."""
    exceeded: ResourceLimit | None = None


@dataclass(frozen=True)
class Program:
    command: Sequence[str]
    """The words of the command, in which {map} and {submission} are replaced for each run."""
    timeout: float
    submission: Path | None = None
    merges_stderr: bool = False
    """Standard error goes to standard output, so that all of it is kept."""

    def run(self, map_file: Path, max_bytes: int, cancelled: threading.Event) -> ProcessResult:
        # Output goes to files, because a child that outlives the program would hold a pipe open.
        with TemporaryFile() as out, TemporaryFile() as err:
            started, exceeded = time.monotonic(), None
            process = self._start(map_file, out, err)
            try:
                while process.returncode is None and not (exceeded or cancelled.is_set()):
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(POLL_SECONDS)
                    if _size(out) + _size(err) > max_bytes:
                        exceeded = ResourceLimit.OUTPUT
                    elif process.returncode is None and time.monotonic() - started > self.timeout:
                        exceeded = ResourceLimit.TIME
                status = process.returncode
            finally:
                kill_process_group(process)
            out.seek(0)
            err.seek(max(_size(err) - ERROR_BYTES_KEPT, 0))
            errors = err.read(ERROR_BYTES_KEPT).decode(errors="replace")
            return ProcessResult(
                out.read(max_bytes), errors, time.monotonic() - started, status, exceeded
            )

    def _start(self, map_file: Path, out: IO[bytes], err: IO[bytes]) -> subprocess.Popen[bytes]:
        words, folder = list(self.command), None
        if self.submission:
            words = [word.replace("{submission}", str(self.submission)) for word in words]
            folder = self.submission if self.submission.is_dir() else self.submission.parent
        words = [word.replace("{map}", str(map_file)) for word in words]
        try:
            return subprocess.Popen(
                words,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=out if self.merges_stderr else err,
                cwd=folder,
                start_new_session=True,
            )
        except OSError as error:
            hint = ". There is no shell, so give the command unquoted" if " " in words[0] else ""
            reason = (error.strerror or str(error)).lower()
            raise CannotStartError(f"cannot run {words[0]}: {reason}{hint}") from None


def _size(file: IO[bytes]) -> int:
    return os.fstat(file.fileno()).st_size


def kill_process_group(process: subprocess.Popen[bytes]) -> None:
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


@contextmanager
def exit_on_signals() -> Iterator[None]:
    """Turn SIGTERM and SIGHUP into SystemExit, so that cleanup code kills the program.

    The program runs in its own session, so it does not receive those signals itself.
    """

    def raise_exit(number: int, _: object) -> None:
        raise SystemExit(128 + number)

    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    if threading.current_thread() is not threading.main_thread():
        numbers = []
    numbers = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
    for number in numbers:
        signal.signal(number, raise_exit)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)
