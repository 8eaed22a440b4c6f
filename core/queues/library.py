"""An open list built on the standard library's `heapq`.

`heapq` cannot find an item, so a removed entry stays in the heap and is skipped at the top.
"""

from __future__ import annotations

from heapq import heappop, heappush

from anyangle.core.queues.queue import Queue, rank

HeapEntry = tuple[float, float, int, int]


class LibraryHeap(Queue):
    def __init__(self, capacity: int) -> None:
        Queue.__init__(self, capacity)
        self.clear(-1)

    def clear(self, seed: int) -> None:
        Queue.clear(self, seed)
        self.entries: list[HeapEntry] = []
        self.current: dict[int, HeapEntry] = {}

    def contains(self, item: int) -> bool:
        return item in self.current

    def insert(self, item: int, key: float, tie: float) -> None:
        self.current[item] = rank(key), rank(tie), self.ticket(item), item
        heappush(self.entries, self.current[item])
        self.size += 1

    def remove(self, item: int) -> None:
        del self.current[item]
        self.size -= 1

    def peek(self) -> int:
        while self.current.get(self.entries[0][3]) is not self.entries[0]:
            heappop(self.entries)
        return self.entries[0][3]
