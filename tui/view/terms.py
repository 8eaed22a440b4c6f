"""The table of terms. The help explains and searches them, and `docs/glossary.md` lists them."""

from __future__ import annotations

from typing import NamedTuple

from anyangle.core.catalog import AGENTS, ALGORITHMS
from anyangle.core.catalog.graphs import GRAPHS


class Term(NamedTuple):
    name: str
    brief: str
    """A phrase that fits beside the name in 80 columns."""
    synonyms: str = ""
    """Other names that find the term, separated by commas."""
    detail: str = ""
    """Sentences that follow the phrase where there is room."""

    @property
    def definition(self) -> str:
        return f"{self.brief}. {self.detail}".strip()


# fmt: off
TERMS = {
    "Searching": [
        Term("g", "the cost of the best route found so far from the start to a vertex",
             "g value, cost so far, distance", "On a map with no costs, it is the route's length."),
        Term("h", "the heuristic: an estimate of the cost from a vertex to the goal",
             "h value, heuristic, estimate", "Press `i` to try the next heuristic."),
        Term("f", "g + h; the open vertex with the least f is expanded next",
             "f value, priority",
             "It estimates the cost of a whole path through the vertex. With a weight w, it is "
             "g + w × h."),
        Term("vertex", "a place where a path can be: a cell's corner or its centre",
             "node, vertices, state, point", "The graph decides which. Walls belong to cells."),
        Term("open", "found, and waiting in the open list to be expanded",
             "open list, open set, fringe, frontier, generated, queue",
             "The side panel lists the open vertices, with the next one first."),
        Term("closed", "already expanded", "closed list, closed set, visited, explored, expanded",
             "Where the fill is shaded, the shade changes as g grows."),
        Term("expansion", "a step: take an open vertex and try its successors",
             "expand, step, progress, done", "The title bar counts the expansions."),
        Term("re-expansion", "expanding a closed vertex again, with a smaller g", "again, reopen"),
        Term("successor", "a neighbour that is being offered a route", "neighbour, neighbor, child",
             "It takes the route if that lowers its g. Press `N` to see one at a time."),
        Term("parent", "the previous vertex", "predecessor, arrow, search tree, ←",
             "Following the parents back to the start gives a vertex's route. In A* a parent is "
             "a neighbour; in Theta* it can be any vertex in sight."),
        Term("tied", "shares the least f", "tie, ties, tie-breaking, tiebreak, tie rule, =",
             "The open list marks these with `=`. A correct search may expand any of them next. "
             "Press `t` to switch the rule that chooses, or Tab and Enter to choose yourself."),
        Term("admissible", "an h that never overestimates the cost to the goal",
             "inadmissible, overestimate, underestimate, optimal",
             "If h is also consistent, A* finds a shortest path on its graph. An h that "
             "overestimates often saves expansions, but the path may be longer."),
        Term("consistent", "an h that falls by at most the cost of each move",
             "monotone, monotonic, inconsistent, triangle inequality",
             "A* then never finds a better route to a closed vertex."),
        Term("any-angle", "a path whose straight legs need not follow the grid",
             "smoothing, shortcut", "It is often shorter than a grid path. Press `2` for Theta*."),
        Term("line of sight", "a straight line that no wall blocks", "los, visible, visibility",
             "Press `N` to see each test, and `)` to follow it cell by cell."),
        Term("Path 1 and Path 2", "the two routes that Theta* considers", "path 1, path 2",
             "Path 1 goes through the expanded vertex, as in A*. Path 2 goes straight from that "
             "vertex's parent, and needs a line of sight."),
        Term("interval", "a stretch of a row or an edge, all seen from one root", "",
             "Anya and Polyanya expand intervals in place of vertices."),
        Term("fog of war", "an agent walks a map that it sees only bit by bit",
             "fog, replanning, unknown terrain", "The agent assumes that unseen cells are free, "
             "and searches again when a wall blocks its plan. Press `f` to turn it on."),
        Term("maze", "a map of narrow passages and dead ends", "labyrinth, random map",
             "Press `g` to generate mazes or random grids, or `o` to open an example."),
    ],
    "Heuristics": [
        Term("octile", "distance by straight and diagonal moves, ignoring walls",
             "diagonal distance", "It can overestimate an any-angle path."),
        Term("euclidean", "the straight-line distance to the goal", "straight line",
             "No path is shorter, so it never overestimates a length."),
        Term("manhattan", "distance along the axes, dx + dy, ignoring walls", "taxicab, city block",
             "It can overestimate where diagonal moves are allowed."),
        Term("zero", "h is 0, so the search spreads evenly from the start",
             "no heuristic, uniform cost, uninformed", "A* is then Dijkstra's algorithm."),
        Term("own heuristic", "h comes from your own code", "its own h, custom heuristic, plugin",
             "Give it with `--heuristic FILE.py:function`, and press `F` to reload it."),
        Term("weight", "h is multiplied by this number in f", "weighted, epsilon, ×",
             "Above 1, the search usually expands less, but its path may be longer."),
    ],
    "The title bar": [
        Term("map", "the name of the map", "file, unsaved",
             "`2/5` after it means the second of five open maps, and `(unsaved)` marks edits."),
        Term("larger g first", "a tie on f goes to the vertex with the larger g", "larger-g",
             "That vertex has the smaller h, so the search tends to finish sooner."),
        Term("smaller g first", "a tie on f goes to the vertex with the smaller g", "smaller-g",
             "The search then tends to expand many more of the tied vertices."),
        Term("first in, first out", "vertices are expanded in the order they were found", "fifo"),
        Term("prefer", "these vertices go first when they are tied on f"),
        Term("goals", "the search ends at the first of these goals that it reaches", "nearest goal",
             "h is the least of the estimates to the goals."),
        Term("closest", "if no goal is reached, the path leads as near to one as it can"),
        Term("limit", "the search gives up after this many expansions", "max-expansions"),
        Term("seed", "ties that remain are broken at random, from this seed"),
        Term("picked step", "a step at which you chose among the tied vertices", "picks"),
        Term("sight", "how many cells away the agent sees", "sensor range"),
        Term("presume", "the cost that the agent assumes for a cell it has not seen"),
        Term("heap", "the default open list: a binary heap", "priority queue",
             "Press `V` to see it as a tree."),
        Term("buckets", "the open list is kept in buckets, by f", "bucket queue"),
        Term("heapq", "the open list is Python's heapq"),
        Term("gaps open", "a path may pass where two walls touch at a corner", "diagonal gap",
             "Press `d` to close the gaps."),
        Term("gaps closed", "a path may not pass where two walls touch at a corner", "diagonal gap",
             "Press `d` to open the gaps."),
        Term("diagonals", "a diagonal move may cut the corner of a wall", "corner cutting",
             "`one-side` needs one of the two cells beside the move to be free, and `any` needs "
             "neither. The default, `both-sides`, cuts no corner."),
        Term("radius", "cells this near a wall or the edge count as blocked", "clearance, inflate"),
        Term("comparison", "two runs on one map, which step together", "against, versus, compare",
             "Press `c` to start or stop it, and `w` to change the view."),
        Term("search", "the agent searches each time it needs a new plan", "moves, stopped",
             "The title bar counts the searches, and at the end the moves."),
    ],
    "On the screen": [
        Term("legend", "the line under the map that names its colours and symbols",
             "colours, colors, symbols, reading the screen",
             "Clear this search to see each of them explained."),
        Term("start", "where the path begins", "source", "Press `S` to move it to the cursor."),
        Term("goal", "where the path ends", "destination", "Press `G` to move it to the cursor."),
        Term("current", "just expanded", "@", "It marks the vertex of the latest step."),
        Term("wall", "a blocked cell", "obstacle, blocked", "Press `m` to edit the walls."),
        Term("route", "the best way found so far to the vertex in the side panel"),
        Term("path", "the search's answer", "solution, plan", "An agent's path is its plan."),
        Term("partial path", "it reaches no goal, and ends at the expanded vertex nearest to one"),
        Term("true shortest", "the shortest path at any angle", "", "Press `s` to show it."),
        Term("cursor", "the side panel describes this vertex", "card", "The arrows move it."),
        Term("timeline", "how far the run has got", "progress bar", "Click on it to go there."),
        Term("minimap", "the whole map in small, showing which part is in view", "overview"),
        Term("values", "the numbers written at a vertex", "labels", "Press `z` until they fit."),
        Term("heat map", "each vertex is coloured by its value", "", "Press `v` to change it."),
        Term("in sight", "a line of sight that was tested and is clear"),
        Term("hidden", "a line of sight that a wall blocks"),
        Term("in the way", "the wall that blocks the line"),
        Term("tested cell", "a cell that the line-of-sight test looks at"),
        Term("merged walls", "several cells share a spot; the shade shows how many are walls"),
        Term("margin", "free cells that the radius blocks"),
        Term("cost", "the price of crossing a cell, for each unit of length", "terrain"),
        Term("other layers", "lies above or below the layer that is shown", "3d, layer"),
        Term("edge", "a straight link of the graph or mesh that is searched"),
        Term("jump", "a straight run that Jump Point Search takes in one step"),
        Term("root", "the last corner of a path, which sees the whole interval"),
        Term("seen", "ground that a root sees"),
        Term("being expanded", "the interval or block of the latest step"),
        Term("from the goal", "reached by the search that starts at the goal", "G open, G closed"),
        Term("best meeting", "where the two searches join on the best path so far"),
        Term("agent", "the walker, which knows only what it has seen", "robot"),
        Term("target", "the agent's goal"),
        Term("walked", "the agent's moves so far", "trail, trajectory"),
        Term("unknown", "not seen yet; presumed free"),
        Term("unseen wall", "a wall that the agent has not seen yet"),
        Term("kept", "expanded by an earlier search, and reused"),
        Term("one run", "expanded by this run and not by the other", "only 1, only 2"),
        Term("both", "expanded by both runs"),
        Term("breakpoint", "playing stops here", "", "Press `p` to set one."),
        Term("cell to edit", "space changes this cell"),
        Term("the program's path", "the path that the checked program gave"),
        Term("the fault", "the part of that path that is wrong"),
        Term("first wrong step", "where the checked program first departs from a correct search"),
        Term("a right choice", "a vertex that a correct search could take"),
    ],
    "Graphs": [
        Term(name, f"the graph: {graph.summary}", "",
             f"Choose it with `--graph {name}`, or among the options under `a`.")
        for name, graph in GRAPHS.items()
    ],
    "Algorithms": [
        Term(each.title, each.summary, f"{name}, {each.title.replace('*', ' star')}",
             f"Choose it with `--algo {name}`.")
        for name, each in ALGORITHMS.items()
    ],
    "Agents": [
        Term(f"Agent: {each.title}", each.summary, f"{name}, {each.title}",
             f"Choose it with `--agent {name}`.")
        for name, each in AGENTS.items()
    ],
}
# fmt: on
TERMS_BY_NAME = {term.name: term for terms in TERMS.values() for term in terms}


def glossary_page() -> str:
    """Return the text of `docs/glossary.md`."""
    lines = [
        "# Glossary",
        "",
        "<!-- Generated from tui/view/terms.py by `python -m anyangle.tui.view.terms`. -->",
        "",
        "In the app, press `?` and type any of these words.",
    ]
    for group, terms in TERMS.items():
        lines += ["", f"## {group}", "", "| Term | Meaning | Also found by |", "| --- " * 3 + "|"]
        lines += [f"| {term.name} | {term.definition} | {term.synonyms} |" for term in terms]
    return "\n".join(lines).replace("*", r"\*")


if __name__ == "__main__":
    print(glossary_page())
