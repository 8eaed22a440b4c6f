"""Block A* (Yap, Burch, Holte and Schaeffer, 2011), on blocks of 5x5 corners.

The open list holds blocks. Expanding one carries g from its ingress corners, those that have
improved, to all of its border at once, by looking the distances up. The path is the shortest
of those that cross block borders only at corners.

>>> round(solve(load("figure-1"), algo="block-astar").length, 6)
3.650282
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.queues.queue import pop_order
from anyangle.core.recording.events import Event
from anyangle.core.search.best_first import BestFirst
from anyangle.core.search.support.base import Search
from anyangle.core.search.support.local_distances import LocalDistances, database
from anyangle.core.support.buffers import floats, ints
from anyangle.core.support.tolerances import NEGLIGIBLE, ROUNDING_ERROR

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point
    from anyangle.core.spaces.corners import CornerSpace
    from anyangle.core.step import Namer, Step, Update

INFINITY = float("inf")


def lowest_bit(bits: int) -> int:
    """Return the index of the lowest set bit.

    It counts the bits below that one in parallel: in pairs, then in fours, then in bytes.
    """
    below = (bits & -bits) - 1
    below -= below >> 1 & 0x555555
    below = (below & 0x333333) + (below >> 2 & 0x333333)
    below = (below + (below >> 4)) & 0x0F0F0F
    return (below + (below >> 8) + (below >> 16)) & 0xFF


class Exits:
    """The corners by which a path can leave the block being expanded: its border, and the goal."""

    def __init__(self, size: int) -> None:
        self.last_vertex = size - 1
        self.count = 0
        self.corner, self.offset = ints(17), ints(17)
        """There are at most 17 exits: the 16 border corners, and the goal."""
        self.to_beat = floats(17)
        """For each exit, the g that a route must be below to improve it."""
        self.offers = 0
        self.offer_to, self.offer_from = ints(25 * 17), ints(25 * 17)
        self.offer_g = floats(25 * 17)
        """The `offer_` arrays list each improving route in order: its exit, source and g."""
        self.best_offer = ints(17)

    def lay_out(self, stride: int, goal_corner: int) -> None:
        """List the exits. `goal_corner` is the goal's index in the block, or -1 if it is absent."""
        self.count = 0
        for corner in range(25):
            x, y = corner % 5, corner // 5
            if x % 4 == 0 or y % 4 == 0 or corner == goal_corner:
                self.corner[self.count], self.offset[self.count] = corner, y * stride + x
                self.count += 1

    def offer(self, entrance: int, g: float, local: LocalDistances, row: int) -> int:
        """Offer each exit the route from one ingress corner. Return a mask of improved corners.

        The first loop counts instead of branching, because the branch would be unpredictable.
        """
        first = end = self.offers
        for at in range(self.count):
            self.offer_to[end] = at
            end += g + local.distance[row + self.corner[at]] < self.to_beat[at]
        improved = 0
        for offer in range(first, end):
            at = self.offer_to[offer]
            self.offer_from[offer], self.best_offer[at] = entrance, offer
            self.offer_g[offer] = g + local.distance[row + self.corner[at]]
            self.to_beat[at] = self.offer_g[offer] - ROUNDING_ERROR
            improved |= 1 << self.corner[at]
        self.offers = end
        return improved


class BlockAStar(BestFirst):
    """A block is identified by the vertex number of its top left corner."""

    def __init__(self, space: CornerSpace, options: Options) -> None:
        BestFirst.__init__(self, space, options)
        self.grid, self.local = space, database(space.gaps_closed)
        self.ingress = self.workspace.extra("ingress", ints)
        self.heap_value = self.workspace.extra("key", floats)
        self.crossed = self.workspace.extra("crossed", ints)
        """The block through which each corner got its g."""
        self.expansion_mark = self.workspace.extra("expansion mark", ints)
        self.weighted_h = self.workspace.extra("weighted h", floats)
        self.exits = self.workspace.extra("exits", Exits)
        self.repeats: list[int] = []

    def begin(self, start: int, goal: int) -> None:
        Search.begin(self, start, goal)
        self.forget_all()
        self.repeats = []
        self.entries: list[tuple[int, int]] = []
        """A (block, best ingress corner) pair for each change of that corner, for the log."""
        self.entry_of: dict[int, int] = {}
        stride = self.grid.stride
        x, y = goal % stride - 1, goal // stride - 1
        self.goal_block = self.block_at(x // 4, y // 4)
        self.exits.lay_out(stride, -1)
        self.improve(start % stride - 1, start // stride - 1, start, -1, 0.0)

    def step(self) -> None:
        found = self.is_generated(self.goal)
        if self.open.size == 0 or (
            found and self.heap_value[self.open.peek()] > self.g[self.goal] - NEGLIGIBLE
        ):
            self.finish(found)
            return
        block = self.open.pop()
        self.expansions += 1
        if self.expansion_mark[block] == self.closed_mark:
            self.repeats.append(self.expansions)
        self.expansion_mark[block] = self.closed_mark
        if self.log is not None:
            self.record_entry(Event.EXPANDED, self.entry_of.pop(block))
        if block == self.goal_block:
            self.exits.lay_out(self.grid.stride, self.index(block, self.goal))
        self.expand(block)
        if block == self.goal_block:
            self.exits.lay_out(self.grid.stride, -1)

    def repeated_expansions(self) -> list[int]:
        return self.repeats

    def expand(self, block: int) -> None:
        """For each ingress corner x and each exit x': g(x') = min(g(x'), g(x) + LDDB(x, x'))."""
        exits, local = self.exits, self.local
        left, top = block % self.grid.stride - 1, block // self.grid.stride - 1
        pattern, ingress = self.pattern(block), self.ingress[block]
        self.read_exits(block)
        while ingress:
            source = lowest_bit(ingress)
            entrance, row = self.corner(block, source), local.row(pattern, source)
            improved = exits.offer(entrance, self.g[entrance], local, row)
            # A corner that is better reached across this block has no shorter way to offer.
            ingress &= ~(1 << source | improved)
        for offer in range(exits.offers):
            at = exits.offer_to[offer]
            # The log also shows the offers that a later one beat.
            if offer == exits.best_offer[at] or self.log is not None:
                egress = exits.corner[at]
                x, y = left + egress % 5, top + egress // 5
                self.improve(x, y, exits.offer_from[offer], block, exits.offer_g[offer])

    def read_exits(self, block: int) -> None:
        """Load the current g of each exit into `to_beat`.

        A block may overhang the map. No path reaches the corners outside, so their g is arbitrary.
        """
        exits = self.exits
        exits.offers = 0
        for at in range(exits.count):
            vertex = min(block + exits.offset[at], exits.last_vertex)
            is_generated = self.mark[vertex] == self.closed_mark
            exits.to_beat[at] = self.g[vertex] - ROUNDING_ERROR if is_generated else INFINITY

    def improve(self, x: int, y: int, via: int, crossed: int, g: float) -> None:
        """Give a corner a better g. It becomes an ingress corner of the other blocks it is on."""
        vertex = (y + 1) * self.grid.stride + x + 1
        if self.mark[vertex] != self.closed_mark:
            if not (self.grid.may_pass(vertex) or vertex == self.goal or vertex == self.start):
                return
            self.generated += 1
            self.mark[vertex] = self.closed_mark
            self.weighted_h[vertex] = self.weight * self.h(vertex)
        self.g[vertex], self.parent[vertex], self.crossed[vertex] = g, via, crossed
        if self.log is not None:
            self.record(Event.SETTLED, vertex)
        if vertex == self.goal:
            return
        f = g + self.weighted_h[vertex]
        for row in range(max(y - 1, 0) >> 2, (min(y, self.grid.rows - 2) >> 2) + 1):
            for column in range(max(x - 1, 0) >> 2, (min(x, self.grid.columns - 2) >> 2) + 1):
                block = self.block_at(column, row)
                if block != crossed:
                    self.enter(block, 5 * (y - 4 * row) + x - 4 * column, vertex, f)

    def enter(self, block: int, corner: int, vertex: int, f: float) -> None:
        """Add an ingress corner to a block, whose key is the least f of its ingress corners."""
        is_open = self.open.contains(block)
        if is_open:
            self.ingress[block] |= 1 << corner
            if f > self.heap_value[block] - ROUNDING_ERROR:
                return
            self.open.decrease_key(block, f, self.tie_sign * self.g[vertex])
        else:
            self.ingress[block] = 1 << corner
            self.open.insert(block, f, self.tie_sign * self.g[vertex])
        self.heap_value[block] = f
        if self.log is not None:
            self.record_entering(block, vertex, is_open)

    def block_at(self, column: int, row: int) -> int:
        return (4 * row + 1) * self.grid.stride + 4 * column + 1

    def corner(self, block: int, corner: int) -> int:
        return block + corner // 5 * self.grid.stride + corner % 5

    def pattern(self, block: int) -> int:
        """Return a 16-bit mask of the block's free cells. Cells outside the map count as walls."""
        grid = self.grid
        width = min(4, grid.columns - block % grid.stride)
        pattern = 0
        for row in range(min(4, grid.rows - block // grid.stride)):
            cell = block + row * grid.stride
            cells = grid.free[cell] | grid.free[cell + 1] << 1
            cells |= grid.free[cell + 2] << 2 | grid.free[cell + 3] << 3
            pattern |= (cells & (1 << width) - 1) << 4 * row
        return pattern

    def route(self) -> list[int]:
        """Follow the parents, adding the turns inside each block from the database."""
        vertex = self.goal
        route = [vertex]
        while vertex != self.start:
            block, parent = self.crossed[vertex], self.parent[vertex]
            source, corner = self.index(block, parent), self.index(block, vertex)
            row = self.local.row(self.pattern(block), source)
            while corner != source:
                corner = self.local.previous[row + corner]
                route.append(self.corner(block, corner))
            vertex = parent
        return route[::-1]

    def index(self, block: int, vertex: int) -> int:
        """Return the index, from 0 to 24, of a vertex among the corners of a block."""
        width = self.grid.stride
        return 5 * (vertex // width - block // width) + vertex % width - block % width

    # In the log, a block is a node numbered after the vertices, and is located at its best ingress
    # corner.

    def record_entering(self, block: int, vertex: int, was_open: bool) -> None:
        assert self.log is not None
        if was_open:
            self.record_entry(Event.FORGOTTEN, self.entry_of[block])
        self.entry_of[block] = len(self.entries)
        self.entries.append((block, vertex))
        self.log.make_room(self.grid.size + len(self.entries))
        self.record_entry(Event.OPENED, self.entry_of[block])

    def record_entry(self, event: int, entry: int) -> None:
        assert self.log is not None
        vertex = self.entries[entry][1]
        self.log.add(event, self.grid.size + entry, self.parent[vertex], self.g[vertex])

    def vertex_of(self, node: int) -> int:
        return node if node < self.grid.size else self.entries[node - self.grid.size][1]

    def h(self, vertex: int) -> float:
        return BestFirst.h(self, self.vertex_of(vertex))

    def point(self, vertex: int) -> Point:
        return self.grid.point(self.vertex_of(vertex))

    def shape(self, node: int) -> tuple[Point, ...]:
        if node < self.grid.size:
            return ()
        left, top = self.grid.point(self.entries[node - self.grid.size][0])
        right, bottom = self.grid.nearest((left + 4, top + 4))
        return (left, top), (right, top), (right, bottom), (left, bottom), (left, top)

    def pop_order(self, vertex: int, g: float, arrival: int) -> tuple[float, ...]:
        block, f = self.entries[vertex - self.grid.size][0], g + self.weight * self.h(vertex)
        return pop_order(block, f, self.tie_sign * g, arrival, self.seed)

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if not update.shape:
            return f"the database has the way across the block from {name(update.parent)}"
        best = "no longer" if update.outcome == "forgotten" else "now"
        return f"it is {best} the best way into the block at {name(update.shape[0])}"
