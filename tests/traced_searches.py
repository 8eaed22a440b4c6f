"""Searches in many styles. Each calls `expanding` where its author would put a print statement."""

# The searches are written as students write them.
# ruff: noqa: RET503, SIM102

import heapq
from collections import defaultdict, deque
from dataclasses import dataclass

LOG = []
MOVES = ((0, 1), (1, 0), (0, -1), (-1, 0))


def expanding(row, column, g=None):
    LOG.append(((row, column), g))


def free(grid, row, column):
    return 0 <= row < len(grid) and 0 <= column < len(grid[0]) and not grid[row][column]


def neighbours(grid, cell):
    return [(cell[0] + a, cell[1] + b) for a, b in MOVES if free(grid, cell[0] + a, cell[1] + b)]


def manhattan(a, b):
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


def path_to(cell, parents):
    path = []
    while cell in parents:
        path.append(cell)
        cell = parents[cell]
    return path[::-1]


def stale_entries(grid, start, goal):
    heap, parents = [(0, 0, start, None)], {}
    while heap:
        f, g, cell, parent = heapq.heappop(heap)
        if cell in parents:
            continue
        parents[cell] = parent
        if cell == goal:
            path = []
            while cell:
                path.append(cell)
                cell = parents[cell]
            return path
        expanding(*cell, g)
        for other in neighbours(grid, cell):
            f = g + 1 + manhattan(other, goal)
            heapq.heappush(heap, (f, g + 1, other, cell))


def repeats_expansions(grid, start, goal):
    queue, closed = deque([start]), set()
    while queue and len(closed) < 16:
        cell = queue.popleft()
        if cell not in closed:
            closed.add(cell)
        expanding(*cell)
        queue.extend(other for other in neighbours(grid, cell) if other not in closed)


def guarded_then_drawn(grid, start, goal):
    stack, closed = [start], []
    while stack:
        cell = stack.pop()
        if cell not in closed:
            closed.append(cell)
            expanding(*cell)
            for other in neighbours(grid, cell):
                stack.append(other)
        for drawn in closed:
            str(drawn)


def by_levels(grid, start, goal):
    queue, seen = deque([start]), {start}
    while queue:
        for _ in range(len(queue)):
            r, c = queue.popleft()
            expanding(r, c)
            for dr, dc in MOVES:
                if (r + dr, c + dc) == goal:
                    return True
                if free(grid, r + dr, c + dc) and (r + dr, c + dc) not in seen:
                    seen.add((r + dr, c + dc))
                    queue.append((r + dr, c + dc))


def queue_of_paths(grid, start, goal):
    queue, seen = [[start]], {start}
    for path in queue:
        if path[-1] == goal:
            return path
        expanding(*path[-1])
        for other in neighbours(grid, path[-1]):
            if other not in seen:
                seen.add(other)
                queue.append([*path, other])


def checks_after_popping(grid, start, goal):
    queue, seen = deque([start]), set()
    while queue:
        r, c = queue.popleft()
        if not free(grid, r, c) or (r, c) in seen:
            continue
        seen.add((r, c))
        expanding(r, c)
        queue.append((r + 1, c))
        queue.append((r - 1, c))
        queue.append((r, c + 1))
        queue.append((r, c - 1))


@dataclass
class Node:
    x: int
    y: int
    steps: int
    g: int = 0  # Nothing sets or reads this.


def scanned_nodes(grid, start, goal):
    fringe, seen = [Node(start[1], start[0], 0)], {start}
    while fringe:
        best = fringe[0]
        for node in fringe:
            if node.steps + manhattan((node.y, node.x), goal) <= best.steps + manhattan(
                (best.y, best.x), goal
            ):
                best = node
        fringe.remove(best)
        if (best.y, best.x) == goal:
            return True
        expanding(best.y, best.x)
        for row, column in neighbours(grid, (best.y, best.x)):
            if (row, column) not in seen:
                seen.add((row, column))
                fringe.append(Node(column, row, best.steps + 1))


def flat_indices(grid, start, goal):
    width = len(grid[0])
    first = start[0] * width + start[1]
    dist, heap = defaultdict(lambda: 999, {first: 0}), [(0, first)]
    while heap:
        d, u = heapq.heappop(heap)
        expanding(*divmod(u, width), d)
        for row, column in neighbours(grid, divmod(u, width)):
            if d + 1 < dist[row * width + column]:
                dist[row * width + column] = d + 1
                heapq.heappush(heap, (d + 1, row * width + column))


def _pushes(grid, start):
    queue, seen = deque([start]), {start}
    yield start
    while queue:
        cell = queue.popleft()
        expanding(*cell)
        for other in neighbours(grid, cell):
            if other not in seen:
                seen.add(other)
                queue.append(other)
                yield other


def generator(grid, start, goal):
    for cell in _pushes(grid, start):
        if cell == goal:
            return True


class Stepper:
    def __init__(self, grid, start):
        self.grid, self.queue, self.parents = grid, deque([(start, None)]), {}

    def step(self):
        self.current, parent = self.queue.popleft()
        if self.current in self.parents:
            return
        self.parents[self.current] = parent
        expanding(*self.current)
        for other in neighbours(self.grid, self.current):
            self.queue.append((other, self.current))

    def visit(self, cell, parent):
        if cell in self.parents:
            return
        self.parents[cell] = parent
        expanding(*cell)
        for other in neighbours(self.grid, cell):
            self.queue.append((other, cell))


def one_step_per_call(grid, start, goal):
    search = Stepper(grid, start)
    while search.queue and goal not in search.parents:
        search.step()
    return path_to(goal, search.parents)


def helper_skips_stale_entries(grid, start, goal):
    search = Stepper(grid, start)
    while search.queue and goal not in search.parents:
        cell, parent = search.queue.popleft()
        search.visit(cell, parent)
    return path_to(goal, search.parents)


def raises_for_no_path(grid, start, goal):
    heap, g_score = [(0, start)], {start: 0}
    while True:
        cell = heapq.heappop(heap)[1]
        if cell == goal:
            return True
        expanding(*cell, g_score[cell])
        for other in neighbours(grid, cell):
            if other not in g_score:
                g_score[other] = g_score[cell] + 1
                heapq.heappush(heap, (g_score[other] + 5 * manhattan(other, goal), other))


def backward(grid, start, goal):
    return stale_entries(grid, goal, start)


def recursive(grid, start, goal):
    seen = set()

    def visit(cell):
        seen.add(cell)
        for other in neighbours(grid, cell):
            if other not in seen:
                visit(other)

    visit(start)


def opaque_then_replayed(grid, start, goal):
    queue, seen = deque([complex(*start)]), [start]
    while queue:
        z = queue.pop()
        for step in (1, -1, 1j, -1j):
            if free(grid, int((z + step).real), int((z + step).imag)):
                if (int((z + step).real), int((z + step).imag)) not in seen:
                    seen.append((int((z + step).real), int((z + step).imag)))
                    queue.append(z + step)
    while seen:
        cell = seen.pop(0)
        str(cell)


def never_ends(grid, start, goal):
    while True:
        cell = start
        str(cell)
