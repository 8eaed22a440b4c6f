"""A bucket queue: an array of linked lists, indexed by the key.

Keys are not whole, so a bucket covers a small range of them and is kept sorted. A search's new
vertex nearly always belongs at one end of its bucket, and then every operation takes constant
time. The array is a ring, so keys may be as large as they like.
"""

from __future__ import annotations

from anyangle.core.queues.queue import Queue, rank
from anyangle.core.support.buffers import grown, ints, longs

RING = 4096
"""The number of buckets. Keys that are a whole lap apart share one."""
BUCKETS_PER_UNIT = 128.0
"""The number of buckets for each unit of key, so one lap of the ring covers 32 units."""
LAST_BUCKET = 1e15
"""Bucket numbers are capped at this, so that huge or infinite keys still fit in an integer."""


class Buckets(Queue):
    """Each bucket is a circular doubly linked list.

    Link `RING + item` belongs to the item. Link b, below `RING`, is the sentinel of bucket b.
    """

    def __init__(self, capacity: int) -> None:
        Queue.__init__(self, capacity)
        links = RING + capacity
        self.next, self.previous = ints(links), ints(links)
        self.keys, self.ties = longs(links), longs(links)
        self.tickets, self.number = longs(links), longs(links)
        self.round_of = longs(links)
        """A link is valid only if this equals `round`, so `clear` need not touch the links."""
        self.round, self.cursor = 1, 0

    def grow(self, capacity: int) -> None:
        links = RING + capacity
        self.next, self.previous = grown(self.next, links), grown(self.previous, links)
        self.keys, self.ties = grown(self.keys, links), grown(self.ties, links)
        self.tickets, self.number = grown(self.tickets, links), grown(self.number, links)
        self.round_of = grown(self.round_of, links)

    def clear(self, seed: int) -> None:
        Queue.clear(self, seed)
        self.round += 1

    def contains(self, item: int) -> bool:
        return self.round_of[RING + item] == self.round

    def insert(self, item: int, key: float, tie: float) -> None:
        link = RING + item
        self.keys[link], self.ties[link], self.tickets[link] = (
            rank(key),
            rank(tie),
            self.ticket(item),
        )
        # The bucket is computed from the rank, since equal ranks must share a bucket.
        rounded = float(rank(key) - rank(0)) / (rank(1) - rank(0))
        number = int(min(rounded * BUCKETS_PER_UNIT, LAST_BUCKET))
        bucket = number % RING
        if self.round_of[bucket] != self.round:
            self.round_of[bucket] = self.round
            self.next[bucket] = self.previous[bucket] = bucket
        before = self.previous[bucket]
        if before != bucket and self.precedes(link, before):
            before = bucket
            while self.precedes(self.next[before], link):
                before = self.next[before]
        self.next[link], self.previous[link] = self.next[before], before
        self.previous[self.next[before]] = link
        self.next[before] = link
        self.number[link], self.round_of[link] = number, self.round
        if self.size == 0 or number < self.cursor:
            self.cursor = number
        self.size += 1

    def remove(self, item: int) -> None:
        link = RING + item
        self.next[self.previous[link]] = self.next[link]
        self.previous[self.next[link]] = self.previous[link]
        self.round_of[link] = 0
        self.size -= 1

    def peek(self) -> int:
        """Scan the ring from the cursor. If all items belong to later laps, take the least."""
        best = -1
        for _ in range(RING):
            bucket = self.cursor % RING
            first = self.next[bucket]
            if self.round_of[bucket] == self.round and first != bucket:
                if self.number[first] == self.cursor:
                    return first - RING
                if best < 0 or self.precedes(first, best):
                    best = first
            self.cursor += 1
        self.cursor = self.number[best]
        return best - RING

    def precedes(self, a: int, b: int) -> bool:
        if self.keys[a] == self.keys[b] and self.ties[a] == self.ties[b]:
            return self.tickets[a] < self.tickets[b]
        return (
            self.ties[a] < self.ties[b]
            if self.keys[a] == self.keys[b]
            else self.keys[a] < self.keys[b]
        )
