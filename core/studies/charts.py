"""The kinds of chart that a study can name. They say what to plot, and not how to draw it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Ratios:
    """One configuration's mean divided by each other's, against the percentage of blocked cells."""

    title: str
    measure: str
    numerator: str
    denominators: tuple[str, ...]
    published: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    """For each denominator, a paper's ratio on each of the study's map sets."""
    source: str = ""
    """The paper that `published` comes from."""


@dataclass(frozen=True)
class WeightCurve:
    """A measure's mean against the weight of the heuristic."""

    measure: str


@dataclass(frozen=True)
class Scatter:
    """A labelled point for each configuration, with its time on a log scale against `measure`."""

    title: str
    measure: str
    group: str | None = None
    """The only map set to plot, if the study has several."""
    relative_to: str | None = None
    """The configuration by whose mean `measure` is divided."""


Chart = Ratios | WeightCurve | Scatter
