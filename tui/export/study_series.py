"""Computes the points of a study's charts, which the terminal and Matplotlib then draw."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from anyangle.core.studies.charts import Ratios, Scatter, WeightCurve
from anyangle.core.studies.pairing import summarise
from anyangle.core.studies.study import MEASURES

if TYPE_CHECKING:
    from anyangle.core.studies.study import RunRecord, Study

Means = dict[tuple[str, str, str], float]
"""The mean for each measure, group and configuration."""


@dataclass(frozen=True)
class Curves:
    """Named curves over the same `xs`, and the published values for some of them."""

    title: str
    x_label: str
    y_label: str
    xs: list[float]
    ours: dict[str, list[float]]
    published: dict[str, list[float]] = field(default_factory=dict)
    source: str = ""
    is_ratio: bool = False


@dataclass(frozen=True)
class Points:
    """Named points, each a measure and a time in milliseconds."""

    title: str
    x_label: str
    points: dict[str, tuple[float, float]]
    is_ratio: bool


def series_of(study: Study, runs: Sequence[RunRecord]) -> list[Curves | Points]:
    """Return the study's charts, leaving out any for which the runs have no data."""
    means = {
        (row["measure"], row["group"], row["configuration"]): row["mean"]
        for row in summarise(study, runs)
    }
    made = (
        _ratios(chart, study, means)
        if isinstance(chart, Ratios)
        else _weight_curve(chart, study, means)
        if isinstance(chart, WeightCurve)
        else _scatter(chart, study, means)
        for chart in study.charts
    )
    return [each for each in made if each]


def _ratios(chart: Ratios, study: Study, means: Means) -> Curves | None:
    # The user's own maps belong to no map set, so they are never put beside a paper's values.
    names = chart.numerator, *chart.denominators
    sets = {
        at: maps
        for at, maps in enumerate(study.maps)
        if all(means.get((chart.measure, maps.group, name)) for name in names)
    }
    if not sets:
        return None
    top, *rest = (
        [means[chart.measure, maps.group, name] for maps in sets.values()] for name in names
    )
    return Curves(
        chart.title,
        "% of cells blocked",
        f"ratio of mean {MEASURES[chart.measure]}",
        [maps.settings["blocked"] for maps in sets.values()],
        {
            name: [a / b for a, b in zip(top, own, strict=True)]
            for name, own in zip(chart.denominators, rest, strict=True)
        },
        {name: [values[at] for at in sets] for name, values in chart.published.items()},
        chart.source,
        is_ratio=True,
    )


def _weight_curve(chart: WeightCurve, study: Study, means: Means) -> Curves | None:
    points = sorted(
        (study.options(name).weight, mean)
        for (measure, _, name), mean in means.items()
        if measure == chart.measure
    )
    if not points:
        return None
    name, (xs, ys) = MEASURES[chart.measure], map(list, zip(*points, strict=True))
    return Curves(f"Mean {name}", "weight of h", name, xs, {"mean": ys})


def _scatter(chart: Scatter, study: Study, means: Means) -> Points | None:
    group = chart.group or ""
    unit = means.get((chart.measure, group, chart.relative_to)) if chart.relative_to else 1
    points = {
        # A time of zero has no place on a log scale.
        name: (means[chart.measure, group, name] / unit, max(time, 1e-6))
        for name in study.configurations
        if unit and (chart.measure, group, name) in means
        if (time := means.get(("milliseconds", group, name))) is not None
    }
    label = MEASURES[chart.measure] + (f" / that of {chart.relative_to}" * bool(chart.relative_to))
    return Points(chart.title, label, points, bool(chart.relative_to)) if points else None
