"""From a search that has finished to its Result."""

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


class Reporter:
    """It knows no endpoints, and so leaves out the reason for no path."""

    def __init__(
        self, algorithm: str, graph: str, notices: tuple[str, ...], priced: Space | None
    ) -> None:
        """`priced` is the space, if the map has traversal costs."""
        self.priced = priced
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
            "metres": False,
            "notices": notices,
        }

    def result_of(
        self, search: Search, seconds: float, check: Callable[[Sequence[Point]], None] | None = None
    ) -> Result:
        fields = self.blank.copy()
        if search.found:
            began = time.perf_counter()
            path = tuple(search.path())
            seconds += time.perf_counter() - began
            if check:
                check(path)
            line = Polyline(path)
            fields["found"], fields["path"], fields["heading_changes"] = True, path, line.turns
            fields["length"] = line.length
            fields["cost"] = self.priced.path_cost(path) if self.priced else line.length
        fields["expansions"], fields["generated"] = search.expansions, search.generated
        fields["reexpansions"] = len(search.repeated_expansions())
        fields["los_checks"], fields["seconds"] = search.los_checks, seconds
        return _result_with(fields)

    def without_search(self, seconds: float) -> Result:
        """For a goal that is known to be out of reach."""
        return _result_with(self.blank | {"seconds": seconds})


def _result_with(every_field: dict[str, Any]) -> Result:
    """A frozen class sets its fields one by one, which takes longer than a short search."""
    result = object.__new__(Result)
    object.__setattr__(result, "__dict__", every_field)
    return result
