"""Postpones garbage collection until a key's frame has been drawn.

A collection can take as long as a frame, so it would delay the response to the key.
"""

from __future__ import annotations

import asyncio
import gc

PAUSE_SECONDS = 0.05
"""How long collection is paused after a key, in seconds."""


def collect_promptly() -> None:
    """Enable collection after start-up, so that a discarded search's large arrays are freed."""
    gc.set_threshold(2000)
    resume()


def pause() -> None:
    """Pause collection briefly.

    Further keys do not extend the pause, because holding a key down would then fill the memory.
    """
    if gc.isenabled():
        gc.disable()
        asyncio.get_running_loop().call_later(PAUSE_SECONDS, resume)


def resume() -> None:
    gc.enable()
    _ = {0}  # Allocating a container triggers any collection that is due.
