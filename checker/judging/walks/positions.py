"""Where an agent may stand after a search, and what it has seen, when its moves are not printed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from anyangle.checker.judging.walks.knowledge import Cells, Eyes
from anyangle.checker.judging.walks.one_search import OneSearch
from anyangle.core.problem import Point


@dataclass(frozen=True)
class Seen:
    surely: Cells
    """The walls that it has seen whichever way it went."""
    perhaps: Cells
    """Those that it has seen on at least one way."""

    def then(self, other: Seen) -> Seen:
        return Seen(self.surely | other.surely, self.perhaps | other.perhaps)

    def either(self, other: Seen | None) -> Seen:
        return Seen(self.surely & other.surely, self.perhaps | other.perhaps) if other else self


def stops(search: OneSearch, eyes: Eyes, backward: bool) -> Iterator[tuple[Point, Seen]]:
    """Each cell that some plan of the search leads to before a wall, and the walls on the way."""
    onward: dict[Point, list[Point]] = {}
    on_plans = [search.goal]
    listed = set(on_plans)
    for cell in on_plans:
        for parent in search.parents(cell):
            here, there = (cell, parent) if backward else (parent, cell)
            onward.setdefault(here, []).append(there)
            if parent not in listed:
                listed.add(parent)
                on_plans.append(parent)

    layer = {search.goal if backward else search.root: Seen(Cells(), Cells())}
    while layer:
        yield from layer.items()
        before, layer = layer, {}
        for here, seen in before.items():
            for there in onward.get(here, ()):
                if there not in eyes.walls(here):
                    walls = eyes.walls(there)
                    layer[there] = seen.then(Seen(walls, walls)).either(layer.get(there))
