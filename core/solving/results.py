"""Build the Result of a search that has finished."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from anyangle.core.result import Result
from anyangle.core.support.polyline import Polyline

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.search.support.base import Search
    from anyangle.core.spaces.space import Space


class ResultBuilder:
    """Builds the results of one query. It knows no endpoints, so it never sets `reason`."""

    def __init__(
        self, algorithm: str, graph: str, notices: tuple[str, ...], cost_space: Space | None
    ) -> None:
        """`cost_space` measures the cost of a path. It is None if the map has no costs."""
        self.cost_space = cost_space
        self.blank: dict[str, Any] = {
            "algorithm": algorithm,
            "graph": graph,
            "found": False,
            "length": None,
            "cost": None,
            "path": (),
            "expansions": 0,
            "reexpansions": 0,
            "generated": 0,
            "los_checks": 0,
            "heading_changes": 0,
            "seconds": 0.0,
            "reason": None,
            "limit_reached": False,
            "metres": False,
            "notices": notices,
        }

    def from_search(
        self, search: Search, seconds: float, check: Callable[[Sequence[Point]], None] | None = None
    ) -> Result:
        fields = self.blank.copy()
        if search.found or search.closest_vertex >= 0:
            began = time.perf_counter()
            path = tuple(search.path())
            seconds += time.perf_counter() - began
            if check:
                check(path)
            line = Polyline(path)
            fields["path"], fields["heading_changes"] = path, line.turns
            fields["length"] = line.length
            fields["cost"] = self.cost_space.path_cost(path) if self.cost_space else line.length
        fields["found"], fields["limit_reached"] = search.found, search.limit_reached
        fields["expansions"], fields["generated"] = search.expansions, search.generated
        fields["reexpansions"] = len(search.repeated_expansions())
        fields["los_checks"], fields["seconds"] = search.los_checks, seconds
        return _result_with(fields)

    def without_search(self, seconds: float) -> Result:
        """Return the result for a goal that is known to be unreachable."""
        return _result_with(self.blank | {"seconds": seconds})


def _result_with(every_field: dict[str, Any]) -> Result:
    """Make a Result without its `__init__`, which takes longer than a short search does."""
    result = object.__new__(Result)
    object.__setattr__(result, "__dict__", every_field)
    return result
