"""When to collect garbage. A collection can take as long as a frame, so it waits for one."""

from __future__ import annotations

import asyncio
import gc

TIME_FOR_A_FRAME = 0.05


class Collector:
    def __init__(self) -> None:
        self._pause: asyncio.TimerHandle | None = None

    def start(self) -> None:
        """Start-up is over, and a dropped search holds large arrays."""
        gc.set_threshold(2000)
        self.resume()

    def pause(self) -> None:
        """More keys do not prolong a pause, or holding one down would fill the memory."""
        if self._pause is None and gc.isenabled():
            gc.disable()
            self._pause = asyncio.get_running_loop().call_later(TIME_FOR_A_FRAME, self.resume)

    def resume(self) -> None:
        self._pause = None
        gc.enable()
        _ = {self}  # Only a new container sets off a collection that is due.
