"""Defines a study: the configurations to compare, the maps to run on, and what to measure."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from anyangle.core.catalog import user_code
from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.problem import Problem
from anyangle.core.solving.query import Query
from anyangle.core.studies.charts import Chart

RunRecord = dict[str, Any]
"""One configuration on one map: "map", "group", "configuration", "found", and its measures."""

SETTINGS: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("algo", "agent", "graph", "gaps", "heuristic", "ties", "queue"), str),
    **{"weight": float, "seed": int, "sight": int, "clear_endpoints": lambda text: bool(int(text))},
    **{"diagonals": str, "radius": float},
}
MEASURES = {
    "expansions": "expansions",
    "reexpansions": "re-expansions",
    "length": "path length",
    "excess": "% above shortest",
    "los_checks": "sight checks",
    "heading_changes": "turns",
    "milliseconds": "milliseconds",
    "moves": "moves",
    "searches": "searches",
    "exact_goals": "% of goals exact",
    "worst_ratio": "worst ratio",
    "bytes_a_cell": "bytes a cell",
    "megabytes": "MB at 1001x1001",
    "largest_side": "largest side in 4 MB",
}


def parse_configuration(text: str) -> Options:
    """Parse text such as `theta weight=1.5` or `agent=backward,ties=smaller-g` into options."""
    settings = {}
    for word in text.replace(",", " ").split():
        name, _, value = word.rpartition("=")
        if (name or "algo") not in SETTINGS or word.startswith("-"):
            raise InputError(
                f"{word!r} is not a setting: write NAME=VALUE, for {', '.join(SETTINGS)}"
            )
        try:
            settings[name or "algo"] = SETTINGS[name or "algo"](value)
        except ValueError:
            kind = "a number" if name in ("weight", "radius") else "a whole number"
            raise InputError(f"{name} must be {kind}, not {value!r}") from None
    return Options(**settings)


@dataclass(frozen=True)
class MapSet:
    """A family of generated maps. Each set gets its own rows in the summary."""

    kind: str = "random"
    settings: Mapping[str, Any] = field(default_factory=dict)
    group: str = ""
    prepare: Callable[[Problem], Problem] | None = None
    preparation: str = "changes each map after generating it"
    """A description of what `prepare` does, which completes the sentence "The study ..."."""


@dataclass(frozen=True)
class Study:
    name: str
    question: str
    configurations: tuple[str, ...]
    """The configurations, as text for `parse_configuration` to parse. The first is the baseline."""
    measures: tuple[str, ...] = ("expansions", "length", "milliseconds")
    """The keys of MEASURES to report, with the most important first."""
    common: str = ""
    """Settings that all the configurations share."""
    maps: tuple[MapSet, ...] = (MapSet(),)
    count: int = 50
    instrument: Callable[[Query], RunRecord] | None = None
    """A function that measures a query, to use instead of an ordinary timed run."""
    baselines: Mapping[str, str] = field(default_factory=dict)
    """The baseline configuration for each measure whose baseline is not the first."""
    charts: tuple[Chart, ...] = ()
    """The charts that answer the question. Without any, the paired differences are plotted."""
    accepts_maps: bool = True
    serves: str = ""
    """The course question, or the part of the slides, that the study answers."""
    published: Mapping[str, tuple[float, float, float, float]] = field(default_factory=dict)
    """For each configuration, a paper's length, expansions, heading changes and seconds."""
    unrepeatable: str = ""
    """The reason that no command reproduces what `instrument` measures."""

    @property
    def user_code_names(self) -> list[str]:
        """The names of the user's classes and functions that the configurations use."""
        each = (user_code.names_in(self.options(label)) for label in self.configurations)
        return list(dict.fromkeys(name for names in each for name in names))

    @property
    def caveat(self) -> str:
        """A warning that user code's timings are not comparable, or "" if there is no user code."""
        names = ", ".join(self.user_code_names)
        return names and f"Your own code runs interpreted, so its time is not comparable: {names}."

    def options(self, label: str) -> Options:
        return parse_configuration(f"{self.common} {label}")
