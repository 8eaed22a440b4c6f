"""Dial's bucket queue (1969), for a Dijkstra search whose order of expansion nobody sees.

A bucket is as wide as the cheapest edge, so no vertex in a bucket can improve another in it. They
may therefore be popped in any order, and nothing is ever sorted. Every operation takes constant
time, apart from stepping over empty buckets.

>>> queue = Dial(capacity=10)
>>> queue.fit(cheapest=1.0, dearest=3.0)
>>> for item, key in (7, 2.9), (3, 2.1), (5, 1.5):
...     queue.insert(item, key, tie=0.0)
>>> queue.pop(), queue.pop(), queue.pop()
(5, 7, 3)
"""

from __future__ import annotations

from anyangle.core.queues.queue import Queue
from anyangle.core.support.buffers import ints

MAX_RATIO = 1500
"""The most that the dearest edge may cost, over the cheapest. Beyond it most buckets are empty."""
MAX_BUCKETS = 2048


class Dial(Queue):
    """A ring of buckets, each a circular, doubly linked list that is first in, first out.

    The list of bucket b has the sentinel `capacity + b`. A new key must not be less than the last
    one popped, or exceed it by more than the dearest edge. Tie values are ignored.
    """

    def __init__(self, capacity: int) -> None:
        Queue.__init__(self, capacity)
        self.capacity = capacity
        self.next, self.previous = ints(capacity + MAX_BUCKETS), ints(capacity + MAX_BUCKETS)
        self.fit(1.0, 1.0)

    def fit(self, cheapest: float, dearest: float) -> None:
        """Empty the queue, and size the ring for edges whose costs lie in this range."""
        if not cheapest <= dearest <= MAX_RATIO * cheapest:
            raise ValueError("the ring cannot span this range of costs")
        self.scale = 1 / cheapest
        self.mask = (1 << (int(dearest / cheapest) + 2).bit_length()) - 1
        self.clear(-1)

    def clear(self, seed: int) -> None:
        Queue.clear(self, seed)
        self.current = 0
        for sentinel in range(self.capacity, self.capacity + self.mask + 1):
            self.next[sentinel] = self.previous[sentinel] = sentinel

    def insert(self, item: int, key: float, tie: float) -> None:
        bucket = int(key * self.scale)
        sentinel = self.capacity + (bucket & self.mask)
        last = self.previous[sentinel]
        self.next[last] = self.previous[sentinel] = item
        self.previous[item], self.next[item] = last, sentinel
        self.size += 1

    def remove(self, item: int) -> None:
        before, after = self.previous[item], self.next[item]
        self.next[before], self.previous[after] = after, before
        self.size -= 1

    def peek(self) -> int:
        while self.next[self.capacity + self.current] >= self.capacity:
            self.current = (self.current + 1) & self.mask
        return self.next[self.capacity + self.current]

    def upcoming(self) -> int:
        """Guess the next item without doing any work, so that a joined loop can prefetch for it."""
        return self.next[self.capacity + self.current]
