"""Starts the child process that holds the user's function, and exchanges JSON lines with it."""

from __future__ import annotations

import json
import os
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from anyangle.checker.running.program import POLL_SECONDS, kill_process_group

BOOTSTRAP = (
    "import sys; sys.path[:] = sys.argv[1:]; "
    "from anyangle.checker.running.functions.child import main; main()"
)
"""It sets the path first, so that a file such as the user's queue.py cannot replace a module."""
ENVIRONMENT = {
    "MPLBACKEND": "Agg",
    "SDL_VIDEODRIVER": "dummy",
    "SDL_AUDIODRIVER": "dummy",
    "QT_QPA_PLATFORM": "offscreen",
    # The order of a set of strings is then the same when a map is replayed.
    "PYTHONHASHSEED": "0",
    # A pool of threads does not survive a fork.
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
}
DISPLAYS = ("DISPLAY", "WAYLAND_DISPLAY")


class Worker:
    def __init__(self, folder: Path) -> None:
        inherited = {key: value for key, value in os.environ.items() if key not in DISPLAYS}
        self._process = subprocess.Popen(
            [sys.executable, "-B", "-c", BOOTSTRAP, *map(os.path.abspath, filter(None, sys.path))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=folder,
            env=inherited | ENVIRONMENT,
            start_new_session=True,
        )
        self._replies: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self.is_alive = True
        reader = (self._process.stdout, self._replies)
        threading.Thread(target=_forward, args=reader, daemon=True).start()

    def ask(
        self, request: Mapping[str, Any], seconds: float, cancelled: threading.Event | None = None
    ) -> dict[str, Any]:
        """Return the reply. If none comes, stop the worker and return `hung` or `status`."""
        assert self._process.stdin is not None
        with suppress(OSError, ValueError):
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            self._process.stdin.flush()
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline and not (cancelled and cancelled.is_set()):
            with suppress(queue.Empty):
                line = self._replies.get(timeout=POLL_SECONDS)
                with suppress(ValueError):
                    return dict(json.loads(line))
                with suppress(subprocess.TimeoutExpired):
                    self._process.wait(1)
                self.stop()
                return {"status": self._process.returncode}
        self.stop()
        return {"hung": True}

    def stop(self) -> None:
        if self.is_alive:
            self.is_alive = False
            kill_process_group(self._process)
            with suppress(OSError):
                assert self._process.stdin is not None
                self._process.stdin.close()


def _forward(pipe: IO[bytes], replies: queue.SimpleQueue[bytes]) -> None:
    with pipe:
        for line in pipe:
            replies.put(line)
    replies.put(b"")
