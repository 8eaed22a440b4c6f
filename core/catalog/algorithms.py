"""The tables of algorithms and agents. The picker, `--help` and the property tests read them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, cast

from anyangle.core.catalog.graphs import GRAPHS, graphs_for
from anyangle.core.options import PARTIAL_OPTIONS
from anyangle.core.spaces.checked import CheckedSpace
from anyangle.core.support.compiled import (
    compiled_member,
    fastest_class,
    is_built_in_class,
    source_member,
    user_overrides,
)

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.search.support.base import Search
    from anyangle.core.spaces.space import Space


@dataclass(frozen=True)
class Algorithm:
    name: str
    title: str
    summary: str
    source: str
    """The class, as `module.Class` under `anyangle.core.search`. It is imported on first use."""
    only_on: tuple[str, ...] | None = None
    """The graphs that it needs. None if any will do, even one that is added later."""
    any_angle: bool = False
    optimal: bool = False
    """With its default options it finds a shortest path of its kind, grid or any-angle."""
    ties: str | None = None
    """The tie rule, if the algorithm dictates one."""
    heuristic: str | None = None
    """The heuristic, if the algorithm dictates one."""
    costs: bool = False
    """It honours traversal costs."""
    cuts_corners: bool = True
    """On cell8 it honours every rule for diagonals."""
    expands: str = "vertices"
    reexpands: bool = False
    interpolates: bool = False
    """Its path may turn between vertices."""
    draws_edges: bool = False
    draws_jumps: bool = False
    draws_mesh: bool = False
    source_3d: str | None = None
    user_class: type | None = None
    """A user's subclass of `source`, which runs in its place."""
    ignores: tuple[str, ...] = ()
    """The options that have no effect on it."""
    supports: tuple[str, ...] = PARTIAL_OPTIONS
    """Which of the options goals, closest and max_expansions it accepts."""
    follows_f: bool = True
    """Each step takes the least g + weight * h from one open list."""
    short_title: str = ""
    """A title for narrow places, if `title` is too long for them."""

    @property
    def graphs(self) -> tuple[str, ...]:
        return self.only_on or tuple(GRAPHS)

    def overrides(self, method: str) -> bool:
        return self.user_class is not None and user_overrides(self.user_class, method)

    @property
    def is_built_in(self) -> bool:
        return self.user_class is None

    def build(self, space: Space, options: Options, joined: bool = True) -> Search:
        """Make the search. It is compiled only if both it and the space are built in."""
        source = f"search.{(space.dimensions == 3 and self.source_3d) or self.source}"
        if self.user_class is None and is_built_in_class(type(space)):
            return cast(
                "Search", (fastest_class if joined else compiled_member)(source)(space, options)
            )
        return cast(
            "Search", (self.user_class or source_member(source))(CheckedSpace(space), options)
        )


@dataclass(frozen=True)
class Agent(Algorithm):
    """An algorithm for walking through unknown terrain, and how it uses its searches."""

    only_on: tuple[str, ...] | None = graphs_for("grid")
    backward: bool = False
    """The search runs from the goal to the agent's position."""
    learns: bool = False
    """Each search improves the h of the next."""
    repairs: bool = False
    """Each search goes on from the last."""
    packed: bool = False
    """The map and the search are stored in a few bits for each cell."""

    @property
    def remembers(self) -> bool:
        return self.learns or self.repairs


CORNERS = ("corner8",)


def any_angle(name: str, title: str, summary: str, source: str, **more: Any) -> Algorithm:
    return Algorithm(name, title, summary, source, any_angle=True, **more)


# The first nine have number keys, in this order.
_ALGORITHMS = (
    Algorithm(
        "astar", "A*", "the shortest path along grid edges", "astar.AStar", optimal=True, costs=True
    ),
    any_angle("theta", "Theta*", "takes the parent's parent when it is in sight", "theta.Theta"),
    any_angle(
        "lazy-theta",
        "Lazy Theta*",
        "checks the line of sight only on expansion",
        "lazy_theta.LazyTheta",
    ),
    any_angle(
        "astar-ps",
        "A* with post-smoothing",
        "shortcuts a grid path afterwards",
        "smoothing.SmoothedAStar",
    ),
    any_angle(
        "anya",
        "Anya",
        "the true shortest path, by intervals",
        "anya.Anya",
        supports=(),
        only_on=CORNERS,
        optimal=True,
        heuristic="euclidean",
        expands="intervals",
    ),
    any_angle(
        "visibility",
        "Visibility graph A*",
        "the true shortest path, by wall corners",
        "visibility.Visibility",
        only_on=("corner8", "cube26", "tri6", "hex12", "navmesh", "waypoints"),
        optimal=True,
        draws_edges=True,
        supports=("goals", "max_expansions"),
    ),
    any_angle(
        "field-d",
        "Field D*",
        "interpolates g along cell edges",
        "field_d.FieldD",
        source_3d="field_d_3d.FieldD3D",
        supports=(),
        only_on=("corner8", "cube26"),
        ties="smaller-g",
        costs=True,
        interpolates=True,
    ),
    Algorithm(
        "dijkstra",
        "Dijkstra",
        "A* with no heuristic",
        "dijkstra.Dijkstra",
        optimal=True,
        heuristic="zero",
        costs=True,
    ),
    any_angle(
        "block-astar",
        "Block A*",
        "expands 4x4 blocks from a database",
        "block_astar.BlockAStar",
        supports=(),
        only_on=CORNERS,
        expands="blocks",
    ),
    Algorithm(
        "jps",
        "Jump Point Search",
        "A* that jumps along straight lines",
        "jps.JumpPointSearch",
        ("cell8",),
        optimal=True,
        draws_jumps=True,
        supports=("max_expansions",),
        cuts_corners=False,
    ),
    any_angle(
        "theta-reexpand",
        "Theta* (re-expanding)",
        "Theta* with no closed list",
        "theta_reexpand.ReexpandingTheta",
        reexpands=True,
    ),
    any_angle(
        "theta-ancestors",
        "Theta* (ancestors)",
        "tries every ancestor as the parent",
        "theta_ancestors.AncestorTheta",
    ),
    any_angle(
        "theta-keypoints",
        "Theta* (key points)",
        "also tries recent turning points",
        "theta_keypoints.KeyPointTheta",
    ),
    any_angle(
        "theta-costs",
        "Theta* (costs)",
        "prices both paths through costly cells",
        "theta_costs.CostTheta",
        costs=True,
    ),
    any_angle(
        "ap-theta",
        "AP Theta*",
        "angle bounds in place of lines of sight",
        "ap_theta.APTheta",
        only_on=CORNERS,
    ),
    any_angle(
        "lazy-theta-r",
        "Lazy Theta*-R",
        "puts a vertex back if its check fails",
        "lazy_theta_r.LazyThetaR",
    ),
    any_angle(
        "lazy-theta-p",
        "Lazy Theta*-P",
        "assumes that the line of sight fails",
        "lazy_theta_p.LazyThetaP",
    ),
    any_angle("phi", "Phi*", "Theta* whose routes can be repaired", "phi.Phi", only_on=CORNERS),
    any_angle(
        "accelerated-astar",
        "Accelerated A*",
        "long strides, and any closed parent",
        "accelerated.AcceleratedAStar",
        supports=("max_expansions",),
        only_on=CORNERS,
    ),
    any_angle(
        "polyanya",
        "Polyanya",
        "the true shortest path, on a mesh",
        "polyanya.Polyanya",
        supports=(),
        only_on=("corner8", "tri6", "hex12", "navmesh"),
        optimal=True,
        heuristic="euclidean",
        expands="intervals",
        draws_mesh=True,
    ),
    Algorithm(
        "bfs",
        "Breadth-first",
        "first in, first out: the fewest moves",
        "bfs.BreadthFirst",
        heuristic="zero",
        ignores=("heuristic", "weight", "ties", "prefer", "seed"),
        follows_f=False,
    ),
    Algorithm(
        "greedy",
        "Greedy best-first",
        "takes the least h, whatever g is",
        "greedy.Greedy",
        ignores=("weight",),
        follows_f=False,
    ),
    Algorithm(
        "bidirectional",
        "Bidirectional A*",
        "A* from both ends, in turns",
        "bidirectional.Bidirectional",
        supports=(),
        optimal=True,
        costs=True,
        follows_f=False,
    ),
)
_AGENTS = (
    Agent(
        "forward",
        "Repeated Forward A*",
        "A* from the agent to the target",
        "astar.AStar",
        costs=True,
        short_title="Forward A*",
    ),
    Agent(
        "backward",
        "Repeated Backward A*",
        "A* from the target to the agent",
        "astar.AStar",
        costs=True,
        backward=True,
        short_title="Backward A*",
    ),
    Agent(
        "adaptive",
        "Adaptive A*",
        "each search teaches the next a better h",
        "adaptive.AdaptiveAStar",
        costs=True,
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
        costs=True,
        ties="smaller-g",
        backward=True,
        repairs=True,
    ),
    Agent(
        "theta",
        "Repeated Theta*",
        "Theta* from scratch each time",
        "theta.Theta",
        CORNERS,
        any_angle=True,
        short_title="Theta*",
    ),
    Agent(
        "incremental-phi",
        "Incremental Phi*",
        "repairs an any-angle search",
        "incremental_phi.IncrementalPhi",
        CORNERS,
        any_angle=True,
        backward=True,
        repairs=True,
    ),
    Agent(
        "field-d",
        "Field D*",
        "repairs an interpolated search",
        "field_d.FieldD",
        CORNERS,
        any_angle=True,
        ties="smaller-g",
        interpolates=True,
        costs=True,
        backward=True,
        repairs=True,
    ),
)
ALGORITHMS = {each.name: each for each in _ALGORITHMS}
AGENTS = {each.name: each for each in _AGENTS}
