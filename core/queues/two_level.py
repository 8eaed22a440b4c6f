"""A two-level queue: a short sorted run for the least keys, and unsorted buckets for the rest.

Most of an open list is the outer frontier, and is not needed for a long while, or ever. Only the
bucket of the least keys is sorted. Inserts and pops both happen near the end of that sorted run, so
both are fast. The order is exactly the binary heap's.

>>> queue = TwoLevel(capacity=10)
>>> queue.insert(7, key=2.0, tie=0.0)
>>> queue.insert(3, key=2.5, tie=0.0)
>>> queue.pop(), queue.pop()
(7, 3)
"""

from __future__ import annotations

import math

from anyangle.core.queues.heap import BinaryHeap
from anyangle.core.queues.queue import Queue, rank
from anyangle.core.support.buffers import ints, longs

BUCKET_BITS = 22
"""Ranks that differ only in this many low bits share a bucket: about 1/26 of a unit of key."""
RING = 128
"""The number of buckets, a power of two. Keys more than about 5 units ahead go to the heap."""
COSTLY_BITS, COSTLY_RING = 20, 1024
"""The same for a grid with costs, where a step typically costs 1. Its keys are more spread out."""
ENTRIES = 65536
"""The size of the pool of entries. When it is full, new items go to the heap."""
MAX_SHIFT = 32
"""An entry that would shift more than this many others in the run goes to the heap instead."""
LAST = 2**62
"""A key greater than any rank, for the sentinel entry."""


class TwoLevel(Queue):
    """Items that fit neither level go to a binary heap, so each costs O(log n) at most.

    The run holds the live entries of the buckets up to the one numbered `current`, in
    descending order, and the buckets hold the later ones.

    For an item in either level, the heap's `slot_of` holds minus the number of its entry. An entry
    that its item no longer points to is stale, and is dropped when it is reached.

    Entry 0 is a sentinel: it ends every list, and lies at the bottom of the run with a key that
    sorts last. `next` links the entries of each bucket, and the free list that starts at `spare`.
    Entries after `used` have not been used since `clear`.
    """

    def __init__(self, capacity: int) -> None:
        Queue.__init__(self, capacity)
        self.heap = BinaryHeap(capacity)
        self.items, self.next, self.run = ints(ENTRIES), ints(ENTRIES), ints(ENTRIES)
        self.keys, self.ties, self.tickets = longs(ENTRIES), longs(ENTRIES), longs(ENTRIES)
        self.keys[0] = LAST
        self.buckets = ints(COSTLY_RING)
        self.bits, self.ring = BUCKET_BITS, RING
        self.clear(-1)

    def fit_costs(self, typical: float) -> None:
        """Size the buckets for steps of about this cost. Call `clear` afterwards."""
        self.bits, self.ring = COSTLY_BITS + round(math.log2(typical)), COSTLY_RING

    def clear(self, seed: int) -> None:
        Queue.clear(self, seed)
        self.heap.size = self.run_length = self.used = self.spare = self.current = 0
        for bucket in range(self.ring):
            self.buckets[bucket] = 0

    def grow(self, capacity: int) -> None:
        self.heap.grow(capacity)

    def contains(self, item: int) -> bool:
        entry = -self.heap.slot_of[item]
        return self.items[entry] == item if 0 < entry <= self.used else self.heap.contains(item)

    def insert(self, item: int, key: float, tie: float) -> None:
        key_rank = rank(key)
        bucket = key_rank >> self.bits
        if self.size == 0:
            self.current = bucket
        self.size += 1
        entry = self.spare or self.used + 1
        if bucket >= self.current + self.ring or entry == ENTRIES:
            self.heap.insert_ranked(item, key_rank, rank(tie), self.ticket(item))
            return
        self.spare, self.used = self.next[self.spare], max(self.used, entry)
        self.items[entry], self.heap.slot_of[item] = item, -entry
        self.keys[entry], self.ties[entry] = key_rank, rank(tie)
        self.tickets[entry] = self.ticket(item)
        if bucket <= self.current:
            self.insert_sorted(entry)
        else:
            bucket &= self.ring - 1
            self.next[entry], self.buckets[bucket] = self.buckets[bucket], entry

    def remove(self, item: int) -> None:
        self.size -= 1
        if self.heap.slot_of[item] > 0:
            self.heap.remove(item)
        self.heap.slot_of[item] = 0

    def pop(self) -> int:
        item = self.peek()
        if self.heap.slot_of[item] < 0:
            self.shorten_run()
        self.remove(item)
        return item

    def peek(self) -> int:
        while True:
            if self.run_length:
                entry = self.run[self.run_length]
                if self.is_stale(entry):
                    self.shorten_run()
                elif self.heap.size and self.heap_precedes(entry):
                    return self.heap.items[1]
                else:
                    return self.items[entry]
            elif self.heap.size and self.heap.keys[1] >> self.bits <= self.current:
                return self.heap.items[1]
            elif self.heap.size == self.size:  # No bucket has a live entry.
                self.current = self.heap.keys[1] >> self.bits
            else:
                self.current += 1
                self.load_bucket(self.current & self.ring - 1)

    def upcoming(self) -> int:
        """Guess the next item without doing any work, so that a joined loop can prefetch for it."""
        if self.run_length:
            return self.items[self.run[self.run_length]]
        return self.items[self.buckets[self.current + 1 & self.ring - 1]]

    def load_bucket(self, bucket: int) -> None:
        """Move a bucket's live entries into the run."""
        entry, self.buckets[bucket] = self.buckets[bucket], 0
        while entry:
            following = self.next[entry]
            if self.is_stale(entry):
                self.recycle(entry)
            else:
                self.insert_sorted(entry)
            entry = following

    def insert_sorted(self, entry: int) -> None:
        """Insert an entry into the run, as one step of insertion sort."""
        place = self.run_length
        if place > MAX_SHIFT and self.precedes(self.run[place - MAX_SHIFT], entry):
            key, tie, ticket = self.keys[entry], self.ties[entry], self.tickets[entry]
            self.heap.insert_ranked(self.items[entry], key, tie, ticket)
            self.recycle(entry)
            return
        self.run_length += 1
        while self.precedes(self.run[place], entry):
            self.run[place + 1] = self.run[place]
            place -= 1
        self.run[place + 1] = entry

    def shorten_run(self) -> None:
        self.recycle(self.run[self.run_length])
        self.run_length -= 1

    def recycle(self, entry: int) -> None:
        self.next[entry], self.spare = self.spare, entry

    def is_stale(self, entry: int) -> bool:
        return self.heap.slot_of[self.items[entry]] != -entry

    def precedes(self, a: int, b: int) -> bool:
        """Return whether entry a sorts before entry b. See `BinaryHeap.precedes`."""
        by_ticket = self.tickets[a] < self.tickets[b]
        by_tie = self.ties[a] < self.ties[b] + by_ticket
        return self.keys[a] < self.keys[b] + by_tie

    def heap_precedes(self, entry: int) -> bool:
        by_ticket = self.heap.tickets[1] < self.tickets[entry]
        by_tie = self.heap.ties[1] < self.ties[entry] + by_ticket
        return self.heap.keys[1] < self.keys[entry] + by_tie
