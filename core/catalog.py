"""The tables of algorithms and agents. The picker, `--help` and the property tests read them."""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from anyangle.core.graphs import GRAPHS, SQUARE_GRAPHS

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.search.search import Search
    from anyangle.core.spaces.space import Space

EVERY_GRAPH = tuple(GRAPHS)


@dataclass(frozen=True)
class Algorithm:
    name: str
    title: str
    summary: str
    source: str
    """The class, as `module.Class` under `anyangle.core.search`. It is imported on first use."""
    graphs: tuple[str, ...] = EVERY_GRAPH
    any_angle: bool = False
    optimal: bool = False
    """With its default options it finds a shortest path of its kind, grid or any-angle."""
    ties: str | None = None
    """The tie rule, if the algorithm dictates one."""

    def build(self, space: Space, options: Options) -> Search:
        module, _, name = self.source.rpartition(".")
        kind = getattr(import_module(f"anyangle.core.search.{module}"), name)
        search: Search = kind(space, options)
        return search


@dataclass(frozen=True)
class Agent(Algorithm):
    """A search, and how someone who walks through unknown terrain uses it."""

    graphs: tuple[str, ...] = SQUARE_GRAPHS
    backward: bool = False
    """It searches from the target to where it stands."""
    learns: bool = False
    """Each search improves the h of the next."""
    repairs: bool = False
    """Each search goes on from the last."""
    packed: bool = False

    @property
    def remembers(self) -> bool:
        return self.learns or self.repairs


_ALGORITHMS = (
    Algorithm("astar", "A*", "the shortest path along grid edges", "astar.AStar", optimal=True),
    Algorithm(
        "theta",
        "Theta*",
        "takes the parent's parent when it is in sight",
        "theta.Theta",
        any_angle=True,
    ),
)
_AGENTS = (
    Agent("forward", "Repeated Forward A*", "A* from the agent to the target", "astar.AStar"),
    Agent(
        "backward",
        "Repeated Backward A*",
        "A* from the target to the agent",
        "astar.AStar",
        backward=True,
    ),
    Agent(
        "adaptive",
        "Adaptive A*",
        "each search teaches the next a better h",
        "adaptive.AdaptiveAStar",
        learns=True,
    ),
    Agent(
        "compact",
        "Compact Forward A*",
        "Repeated Forward A* in five bits a cell",
        "compact.CompactAStar",
        ("cell4",),
        packed=True,
    ),
    Agent(
        "dstar-lite",
        "D* Lite",
        "repairs its last search",
        "dstar_lite.DStarLite",
        ties="smaller-g",
        backward=True,
        repairs=True,
    ),
)
ALGORITHMS = {each.name: each for each in _ALGORITHMS}
AGENTS = {each.name: each for each in _AGENTS}
