"""Typical search functions on a 0/1 matrix, with one switch for each habit or bug."""

import heapq
import math
from collections import deque

ROOT = math.sqrt(2)
HEURISTICS = {
    "zero": lambda a, b: 0,
    "manhattan": lambda a, b: a + b,
    "euclidean": math.hypot,
    "chebyshev": max,
    "octile": lambda a, b: max(a, b) + (ROOT - 1) * min(a, b),
    "octile-1.4": lambda a, b: max(a, b) + 0.4 * min(a, b),
    "squared": lambda a, b: a * a + b * b,
}
STEPS = [(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)]


def neighbours(grid, cell, count, cuts=False):
    def is_free(x, y):
        return 0 <= y < len(grid) and 0 <= x < len(grid[0]) and not grid[y][x]

    x, y = cell
    return [
        (x + a, y + b)
        for a, b in STEPS[:count]
        if is_free(x + a, y + b) and (cuts or (is_free(x + a, y) and is_free(x, y + b)))
    ]


def path_to(goal, parents):
    path = [goal] if goal in parents else []
    while path and parents[path[-1]]:
        path.append(parents[path[-1]])
    return path[::-1]


def astar(grid, start, goal, count, h="octile", weight=1, costs=(1, ROOT), habits=""):
    """Return each expansion as (cell, g, h, f), and the path."""
    habits = habits.split()

    def estimate(cell):
        return weight * HEURISTICS[h](abs(cell[0] - goal[0]), abs(cell[1] - goal[1]))

    heap, g, parents, closed, log = [(0, 0, start)], {start: 0}, {start: None}, set(), []
    keys, pushes = {start: 0}, 0
    while heap:
        f, _, cell = heap.pop(0) if "pop-front" in habits else heapq.heappop(heap)
        if "no-closed" not in habits and (cell in closed or f != keys[cell]):
            continue
        closed.add(cell)
        log.append((cell, g[cell], estimate(cell), f))
        if cell == goal:
            break
        for other in neighbours(grid, cell, count, "cuts" in habits):
            new = g[cell] + costs[cell[0] != other[0] and cell[1] != other[1]]
            if other in closed and "no-closed" not in habits:
                continue
            is_known = other in g
            if is_known and ("never" in habits or (new >= g[other] and "always" not in habits)):
                continue
            g[other], parents[other], pushes = new, cell, pushes + 1
            if not (is_known and "stale" in habits):
                keys[other] = estimate(other) + (0 if "greedy" in habits else new)
                tie = -pushes if "lifo" in habits else pushes if "fifo" in habits else 0
                heapq.heappush(heap, (keys[other], tie, other))
    return log, path_to(goal, parents)["no-start" in habits :]


def bfs(grid, start, goal, count, habits=""):
    habits = habits.split()
    queue, parents, closed, log = deque([start]), {start: None}, set(), []
    while queue and len(log) < 3000:
        cell = queue.pop() if "stack" in habits else queue.popleft()
        if cell in closed and "repeats" not in habits:
            continue
        closed.add(cell)
        log.append((cell,))
        near = neighbours(grid, cell, count, "cuts" in habits)
        if cell == goal:
            break
        for other in near[:: -1 if "reversed" in habits else 1]:
            if other not in (closed if "repeats" in habits else parents):
                parents.setdefault(other, cell)
                queue.append(other)
        if "early" in habits and goal in parents:
            break
    return log, path_to(goal, parents)
