"""Repeated A* and Adaptive A* as a student would write them, with habits and plantable bugs.

It shares no code with the product.

    python student_agent.py MAZE [--agent A] [--habit NAME]... [--bug NAME]... [--prints WHAT]
"""

import argparse
import heapq
import math
import random
from collections import Counter
from itertools import pairwise
from pathlib import Path

BUGS = {
    "knows-all": "sees-too-much",
    "sees-diagonals": "sees-too-much",
    "sees-two": "sees-too-much",
    "bumps": "sees-too-little",
    "forgets": "sees-too-little",
    "walks-through": "sees-too-little",
    "last-row-missing": "border",
    "border-free": "border",
    "never-learns": "adaptive-unused",
    "learned-not-in-key": "adaptive-unused",
    "h-zero": "heuristic",
    "h-twice": "heuristic",
    "broken-heap": "queue-order",
    "duplicates": "duplicate-entry",
    "overwrites": "g-overwritten",
    "never-improves": "g-not-updated",
    "keeps-key": "stale-key",
    "no-closed-list": "no-closed-list",
    "cost-two": "edge-cost",
    "total-of-last-plan": "wrong-total",
}
"""Each switch, and the kind of cause that it is."""
HABITS = (
    "smaller-g",
    "random-ties",
    "last-parent",
    "pops-goal",
    "replans-always",
    "replans-at-any-wall",
    "unmarked",
    "repeats-position",
    "row-first",
    "start-f-zero",
    "omits-start",
    "euclidean",
    "chebyshev",
)
PRINTS = ("walk", "bare", "values", "both")
MOST_SEARCHES = 60
MOST_REOPENINGS = 20
"""This limit makes a search without a closed list end when there is no path."""


class Agent:
    def __init__(self, maze, agent, switches, prints):
        rows = [line.split() for line in maze.splitlines() if line.strip()]
        cells = {(x, y): mark for y, row in enumerate(rows) for x, mark in enumerate(row)}
        self.start, self.target = (next(c for c in cells if cells[c] == mark) for mark in "23")
        self.walls = {cell for cell in cells if cells[cell] == "1"}
        self.width, self.height = len(rows[0]), len(rows)
        self.agent, self.has, self.prints = agent, set(switches).__contains__, prints
        self.known = set(self.walls) if self.has("knows-all") else set()
        self.learned, self.lines, self.random = {}, [], random.Random(maze)

    def name(self, cell):
        return str(cell[::-1] if self.has("row-first") else cell)

    def neighbours(self, cell):
        x, y = cell
        low, cut = -self.has("border-free"), self.has("last-row-missing")
        near = [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)]
        if self.has("random-ties"):
            self.random.shuffle(near)
        return [
            c for c in near if low <= c[0] < self.width - cut and low <= c[1] < self.height - cut
        ]

    def look(self, cell):
        def sees(dx, dy):
            if self.has("sees-diagonals"):
                return max(dx, dy) <= 1
            return dx + dy <= 1 + self.has("sees-two")

        x, y = cell
        near = {(x + i, y + j) for i in range(-2, 3) for j in range(-2, 3) if sees(abs(i), abs(j))}
        if self.has("forgets"):
            self.known.clear()
        news = set() if self.has("bumps") else near & self.walls - self.known
        self.known |= news
        return news

    def search(self, root, goal):
        def distance(cell):
            scale = 0 if self.has("h-zero") else 1 + self.has("h-twice")
            dx, dy = abs(cell[0] - goal[0]), abs(cell[1] - goal[1])
            if self.has("euclidean"):
                return scale * math.hypot(dx, dy)
            return scale * (max(dx, dy) if self.has("chebyshev") else dx + dy)

        def h(cell):
            return self.learned.get(cell, distance(cell))

        def push(cell):
            tie = g[cell] if self.has("smaller-g") else -g[cell]
            tie = self.random.random() if self.has("random-ties") else tie
            f = g[cell] + (distance if self.has("learned-not-in-key") else h)(cell)
            heapq.heappush(heap, (f, tie, cell))

        g, parent, closed, heap = {root: 0}, {}, set(), []
        reopened, times, cost = set(), Counter(), 1 + self.has("cost-two")
        push(root)
        while heap and (self.has("pops-goal") or g.get(goal, 1e9) > heap[0][0]):
            cell = (heap.pop(0) if self.has("broken-heap") else heapq.heappop(heap))[2]
            if cell in closed and not self.has("duplicates") and cell not in reopened:
                continue
            reopened.discard(cell)
            if self.prints != "walk":
                shown = 0 if cell == root and self.has("start-f-zero") else h(cell)
                values = f": g={g[cell]} h={shown} f={g[cell] + shown}"
                self.lines.append(f"Expanding {self.name(cell)}{values * (self.prints != 'bare')}")
            if cell == goal:
                break
            closed.add(cell)
            for each in self.neighbours(cell):
                new, is_open = g[cell] + cost, each in g and each not in closed
                may_reopen = each in reopened or times[each] < MOST_REOPENINGS
                if each in closed and self.has("no-closed-list") and may_reopen:
                    if each not in reopened or new < g[each]:
                        g[each] = new
                        times[each] += each not in reopened
                        reopened.add(each)
                        heap[:] = sorted(entry for entry in heap if entry[2] != each)
                        push(each)
                elif (
                    each in self.known or each in closed or (is_open and self.has("never-improves"))
                ):
                    continue
                elif new < g.get(each, 1e9) or self.has("overwrites"):
                    g[each], parent[each] = new, cell
                    if not (is_open and self.has("keeps-key")):
                        push(each)
                elif new == g[each] and self.has("last-parent"):
                    parent[each] = cell
        if goal not in g:
            return None
        if self.agent == "adaptive" and not self.has("never-learns"):
            self.learned.update({cell: g[goal] - g[cell] for cell in closed})
        path = [goal]
        while path[-1] != root:
            path.append(parent[path[-1]])
        return path

    def run(self):
        here, walk, plan = self.start, [self.start], []
        self.look(here)
        for number in range(1, MOST_SEARCHES if self.has("forgets") else 1000):
            if here == self.target:
                break
            if self.prints != "walk" and not self.has("unmarked"):
                self.lines.append(f"Search {number}")
            if self.agent == "backward":
                plan = self.search(self.target, here)
            else:
                plan = (self.search(here, self.target) or [])[::-1]
            if not plan:
                break
            walk += [here] * self.has("repeats-position")
            for cell in plan[1:]:
                if cell in self.walls and not self.has("walks-through"):
                    self.known.add(cell)
                    break
                walk.append(here := cell)
                news = self.look(here)
                if self.has("replans-always") or (news and self.has("replans-at-any-wall")):
                    break
                if not self.has("walks-through") and self.known.intersection(plan):
                    break
        if self.prints in ("walk", "both"):
            self.lines.append(
                "Trajectory: " + " ".join(map(self.name, walk[self.has("omits-start") :]))
            )
        if here != self.target:
            self.lines.append("No path")
        elif self.prints in ("walk", "both"):
            moves = sum(a != b for a, b in pairwise(walk))
            total = len(plan) - 1 if self.has("total-of-last-plan") else moves
            self.lines.append(f"Total cost: {total}")
        return "\n".join(self.lines) + "\n"


def output(maze, agent="forward", switches=(), prints="both"):
    """What the command would print, given the text of a maze and any habits and bugs."""
    return Agent(maze, agent, switches, prints).run()


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("maze", type=Path)
    parser.add_argument("--agent", choices=("forward", "backward", "adaptive"), default="forward")
    parser.add_argument("--habit", action="append", choices=HABITS, default=[])
    parser.add_argument("--bug", action="append", choices=BUGS, default=[])
    parser.add_argument("--prints", choices=PRINTS, default="both")
    given = parser.parse_args()
    print(
        output(given.maze.read_text(), given.agent, given.habit + given.bug, given.prints), end=""
    )
