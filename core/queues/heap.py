"""An indexed binary heap: insert, remove, decrease-key and pop, each in O(log n).

The children of slot i are slots 2i and 2i + 1, and slot 1 is the root. `slot_of` finds an item
without a search. Slot 0 holds the entry that is looking for its place, so that each level costs
one move and not a swap.

>>> heap = BinaryHeap(capacity=10)
>>> heap.insert(7, key=2.0, tie=0.0)
>>> heap.insert(3, key=5.0, tie=0.0)
>>> heap.decrease_key(3, key=1.0, tie=0.0)
>>> heap.pop(), heap.pop()
(3, 7)
"""

from __future__ import annotations

from anyangle.core.queues.queue import Queue, rank
from anyangle.core.support.buffers import grown, ints, longs


class BinaryHeap(Queue):
    def __init__(self, capacity: int) -> None:
        Queue.__init__(self, capacity)
        self.items = ints(capacity + 1)
        self.keys = longs(capacity + 1)
        self.ties = longs(capacity + 1)
        self.tickets = longs(capacity + 1)
        self.slot_of = ints(capacity)

    def grow(self, capacity: int) -> None:
        self.items = grown(self.items, capacity + 1)
        self.keys = grown(self.keys, capacity + 1)
        self.ties = grown(self.ties, capacity + 1)
        self.tickets = grown(self.tickets, capacity + 1)
        self.slot_of = grown(self.slot_of, capacity)

    def contains(self, item: int) -> bool:
        slot = self.slot_of[item]
        return 0 < slot <= self.size and self.items[slot] == item

    def insert(self, item: int, key: float, tie: float) -> None:
        self.size += 1
        self.hold(item, key, tie)
        self.rise(self.size)

    def insert_ranked(self, item: int, key: int, tie: int, ticket: int) -> None:
        """Insert an entry whose key and tie are already ranks, and which already has a ticket."""
        self.size += 1
        self.items[0], self.keys[0], self.ties[0], self.tickets[0] = item, key, tie, ticket
        self.rise(self.size)

    def decrease_key(self, item: int, key: float, tie: float) -> None:
        """Lower an item's key.

        If the decrease is too small to change the rank, the new tie value and ticket may move the
        item down instead of up.
        """
        slot = self.slot_of[item]
        self.hold(item, key, tie)
        self.rise(slot if self.precedes(0, slot) else self.sink(slot))

    def remove(self, item: int) -> None:
        """Remove an item, and fill the hole with the last entry.

        That entry nearly always belongs at the bottom, so it is cheaper to move the hole all the
        way down first, and then move the entry up.
        """
        hole = self.slot_of[item]
        self.move(self.size, 0)
        self.size -= 1
        if hole <= self.size:
            self.rise(self.sink(hole))

    def peek(self) -> int:
        return self.items[1]

    def pop(self) -> int:
        item = self.items[1]
        BinaryHeap.remove(self, item)
        return item

    def hold(self, item: int, key: float, tie: float) -> None:
        """Put an entry in slot 0, from where `rise` moves it into the heap."""
        self.items[0] = item
        self.keys[0] = rank(key)
        self.ties[0] = rank(tie)
        self.tickets[0] = self.ticket(item)

    def sink(self, hole: int) -> int:
        """Move a hole down to a leaf, by lifting the better child each time."""
        size = self.size
        while 2 * hole < size:
            child = 2 * hole + self.precedes(2 * hole + 1, 2 * hole)
            self.move(child, hole)
            hole = child
        if 2 * hole == size:
            self.move(size, hole)
            return size
        return hole

    def rise(self, hole: int) -> None:
        """Move a hole up until the held entry fits there, and put it in."""
        while hole > 1 and self.precedes(0, hole // 2):
            self.move(hole // 2, hole)
            hole //= 2
        self.move(0, hole)

    def precedes(self, a: int, b: int) -> bool:
        """Return whether slot a sorts before slot b: by key, then tie, then ticket.

        Each comparison carries into the next, like the borrow in a subtraction. This avoids
        branches, which would be unpredictable.
        """
        by_ticket = self.tickets[a] < self.tickets[b]
        by_tie = self.ties[a] < self.ties[b] + by_ticket
        return self.keys[a] < self.keys[b] + by_tie

    def move(self, source: int, target: int) -> None:
        item = self.items[source]
        self.items[target] = item
        self.keys[target] = self.keys[source]
        self.ties[target] = self.ties[source]
        self.tickets[target] = self.tickets[source]
        self.slot_of[item] = target
