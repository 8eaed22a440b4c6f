"""Priority queues that serve as the open list. All pop in the same order."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.core.queues.queue import Queue

QUEUES = {"heap": "heap.BinaryHeap", "buckets": "buckets.Buckets", "heapq": "library.LibraryHeap"}


@cache
def queue_class(name: str) -> type[Queue]:
    module, _, kind = QUEUES[name].partition(".")
    found: type[Queue] = getattr(import_module(f"{__name__}.{module}"), kind)
    return found
