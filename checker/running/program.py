"""One run of another program, within limits. It guards against accidents, and is no sandbox."""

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
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from anyangle.core.errors import InputError

POLL_SECONDS = 0.01
ERROR_BYTES_KEPT = 2000


@dataclass(frozen=True)
class Ending:
    printed: bytes
    errors: str
    """The end of its error output."""
    seconds: float
    status: int | None
    """Negative for a signal. None if we ended it."""
    excess: str | None = None
    """The limit that it broke: `time` or `output`."""


@dataclass(frozen=True)
class Program:
    command: Sequence[str]
    timeout: float
    submission: Path | None = None

    def run(self, map_file: Path, most_bytes: int, cancelled: threading.Event) -> Ending:
        # Files, since a pipe stays open for as long as any child that it leaves behind.
        with TemporaryFile() as out, TemporaryFile() as err:
            began, excess = time.monotonic(), None
            process = self._start(map_file, out, err)
            try:
                while process.returncode is None and not (excess or cancelled.is_set()):
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(POLL_SECONDS)
                    if _size(out) + _size(err) > most_bytes:
                        excess = "output"
                    elif process.returncode is None and time.monotonic() - began > self.timeout:
                        excess = "time"
                status = process.returncode
            finally:
                _end_with_children(process)
            out.seek(0)
            err.seek(max(_size(err) - ERROR_BYTES_KEPT, 0))
            errors = err.read(ERROR_BYTES_KEPT).decode(errors="replace")
            return Ending(out.read(most_bytes), errors, time.monotonic() - began, status, excess)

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
                stderr=err,
                cwd=folder,
                start_new_session=True,
            )
        except OSError as error:
            hint = ". There is no shell, so give the command unquoted" if " " in words[0] else ""
            reason = (error.strerror or str(error)).lower()
            raise InputError(f"cannot run {words[0]}: {reason}{hint}") from None


def _size(file: IO[bytes]) -> int:
    return os.fstat(file.fileno()).st_size


def _end_with_children(process: subprocess.Popen[bytes]) -> None:
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


@contextmanager
def tidy_on_signals() -> Iterator[None]:
    """The program is in a session of its own, so it would outlive us if we simply died."""

    def leave(number: int, _: object) -> None:
        raise SystemExit(128 + number)

    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    if threading.current_thread() is not threading.main_thread():
        numbers = []
    numbers = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
    for number in numbers:
        signal.signal(number, leave)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)
