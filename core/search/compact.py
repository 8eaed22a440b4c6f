"""A* on four-neighbour cells in five bits a cell. It expands what plain A* expands.

- One bit says if the cell is a wall: see `PackedCells`.
- Two are its tree pointer: the direction in which it was entered.
- Two are the closed list: a word holds 32 flags, and the number of the search that set them.

No cell stores g. An open-list entry carries it, and a cell may have several entries: the best
comes out first, and the rest are dropped when they reach the top.

>>> [s.expansions for s in navigate(load("fog-figure-2"), agent="compact").searches[:2]]
[10, 13]
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.queues.heap import BinaryHeap
from anyangle.core.queues.queue import shuffled
from anyangle.core.recording.events import Event
from anyangle.core.search.support.base import Search
from anyangle.core.support.buffers import grown, ints, longs, uint8s

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.spaces.square import SquareSpace

FIRST_CAPACITY = 256


class Entries(BinaryHeap):
    """A heap that is as large as the open list, not as the map. Its items are entry numbers."""

    def __init__(self) -> None:
        BinaryHeap.__init__(self, FIRST_CAPACITY)
        self.move_of = ints(FIRST_CAPACITY)
        """For each entry, its cell times four plus the direction in which the cell is entered."""
        self.g_of = ints(FIRST_CAPACITY)
        self.first_spare = -1

    def add(self, move: int, g: int, key: float, tie: float) -> None:
        entry = self.first_spare
        if entry >= 0:
            self.first_spare = self.g_of[entry]
        else:
            entry = self.size
            if entry == len(self.g_of):
                capacity = entry + entry // 4
                self.grow(capacity)
                self.move_of, self.g_of = grown(self.move_of, capacity), grown(self.g_of, capacity)
        self.move_of[entry], self.g_of[entry] = move, g
        self.insert(entry, key, tie)

    def drop_first(self) -> None:
        """Pop the first entry and put it on the free list, which is linked through `g_of`."""
        entry = self.pop()
        self.g_of[entry] = self.first_spare
        self.first_spare = entry

    def ticket(self, item: int) -> int:
        self.arrivals += 1
        return self.arrivals if self.seed < 0 else shuffled(self.move_of[item] >> 2, self.seed)


class CompactAStar(Search):
    def __init__(self, space: SquareSpace, options: Options) -> None:
        Search.__init__(self, space, options)
        self.cells = space
        self.tree = uint8s(space.size // 4 + 1)
        self.closed = longs(space.size // 32 + 1)
        self.counter = 0
        self.open = Entries()

    def begin(self, start: int, goal: int) -> None:
        Search.begin(self, start, goal)
        self.counter += 1
        self.open.clear(self.seed)
        self.open.first_spare = -1
        self.shown: dict[int, int] = {}
        self.offer(start, start, 0, 0)

    def step(self) -> None:
        while self.open.size and self.is_closed(self.open.move_of[self.open.peek()] >> 2):
            self.open.drop_first()
        if self.open.size == 0:
            self.finished = True
            if self.log is not None:
                self.log.add(Event.EXHAUSTED, self.goal, self.goal, 0)
            return
        move, g = self.open.move_of[self.open.peek()], self.open.g_of[self.open.peek()]
        self.open.drop_first()
        cell = move >> 2
        self.close(cell, move & 3)
        self.finished = self.found = cell == self.goal
        if self.log is not None:
            self.log.add(
                Event.REACHED if self.found else Event.EXPANDED, cell, self.parent(cell), g
            )
        if not self.found:
            self.expand(cell, g)

    def expand(self, cell: int, g: int) -> None:
        self.expansions += 1
        for direction in range(4):
            successor = cell + self.cells.offsets[direction]
            if not self.cells.is_wall(successor) and not self.is_closed(successor):
                self.offer(successor, cell, direction, g + 1)

    def offer(self, cell: int, via: int, direction: int, g: int) -> None:
        f = g + self.weight * self.h(cell)
        self.open.add(cell << 2 | direction, g, f, self.tie_break(cell, g))
        # Only the log needs to know whether this entry is the cell's best.
        if self.log is not None:
            best = self.shown.get(cell, -1)
            event = Event.OPENED if best < 0 else Event.IMPROVED if g < best else Event.KEPT
            self.shown[cell] = best if event is Event.KEPT else g
            self.log.add(event, cell, via, g)

    def is_closed(self, cell: int) -> bool:
        word = self.closed[cell >> 5]
        return word >> 32 == self.counter and word >> (cell & 31) & 1 == 1

    def close(self, cell: int, direction: int) -> None:
        if self.closed[cell >> 5] >> 32 != self.counter:
            self.closed[cell >> 5] = self.counter << 32
        flag = 1
        self.closed[cell >> 5] |= flag << (cell & 31)
        shift = 2 * (cell & 3)
        self.tree[cell >> 2] = self.tree[cell >> 2] & ~(3 << shift) | direction << shift

    def parent(self, cell: int) -> int:
        direction = self.tree[cell >> 2] >> 2 * (cell & 3) & 3
        return cell if cell == self.start else cell - self.cells.offsets[direction]

    def route(self) -> list[int]:
        cell = self.goal
        route = [cell]
        while cell != self.start:
            cell = self.parent(cell)
            route.append(cell)
        return route[::-1]
