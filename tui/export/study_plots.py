"""Plots a study's results with Matplotlib."""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from textwrap import fill
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib import rc_context
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from anyangle.core.labels import counted
from anyangle.core.studies.memory import SIDE
from anyangle.core.studies.pairing import omissions, samples, summarise
from anyangle.core.studies.study import MEASURES
from anyangle.core.support.printable import printable
from anyangle.tui.export.point_labels import label_points
from anyangle.tui.export.study_series import Curves, Points, series_of
from anyangle.tui.export.study_tables import (
    MAX_PAIRS,
    difference,
    difference_title,
    field_sizes,
    label,
    number,
    rows_for,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.gridspec import SubplotSpec

    from anyangle.core.studies.pairing import Sample, SummaryRow
    from anyangle.core.studies.study import RunRecord, Study

Panel = tuple[Callable[["Axes"], None], float]
"""A function that draws one subplot, and the subplot's height in inches."""
BLUE = "#5b9bd5"
STYLE: Any = {"font.size": 9, "axes.spines.top": False, "axes.spines.right": False}
CURVE_STYLES = ("o", "#0b3c6f"), ("s", "#d55e00"), ("^", "#56a8dd"), ("D", "0.1")
GOAL_STYLES: dict[str, dict[str, Any]] = {
    "o": {
        "marker": "o",
        "ms": 3,
        "color": "#2f7fc9",
        "mew": 0,
        "label": "goal with a shortest path",
    },
    ".": {
        "marker": "x",
        "ms": 2,
        "color": "#eb9a5c",
        "mew": 0.5,
        "label": "goal with a longer path",
    },
    "S": {"marker": "*", "ms": 11, "color": "gold", "mec": "k", "mew": 0.8, "label": "start"},
}
WALL = "0.1"
PAIRED_KEY = "A dot is one map. The diamond and bar are the mean difference and its 95% interval."


def figure_file(study: Study, runs: Sequence[RunRecord], form: str) -> bytes:
    stream = io.BytesIO()
    with rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # The font may lack a name's characters.
        figure_of(study, runs).savefig(stream, format=form, dpi=150)
    return stream.getvalue()


def figure_of(study: Study, runs: Sequence[RunRecord]) -> Figure:
    if series := series_of(study, runs):
        maps = counted(len(runs) // len(study.configurations), "map")
        return _chart_figure(study, series, [f"Run on {maps} in all.", *omissions(study, runs)])
    summary, panels = summarise(study, runs), list[Panel]()
    pairs = [each for each in samples(study, runs) if len(each.differences) > 1]
    for measure in study.measures:
        if own := [each for each in pairs if each.measure == measure]:
            panels.append((partial(_paired, own), 0.75 + 0.3 * len(own)))
            if len(own) > MAX_PAIRS:
                break
        elif rows := rows_for(summary, measure):
            panels.append((partial(_bars, rows), 0.6 + 0.25 * len(rows)))
    if sizes := field_sizes(study, runs):
        panels.append((partial(_fields, study, sizes), 0.6 + 0.3 * len(sizes)))
    pictured = [run for run in runs[: len(study.configurations)] if "picture" in run]
    heights = [height for _, height in panels] + [3.6] * bool(pictured) or [1.0]
    notes = [
        fill(printable(note), 130) for note in [PAIRED_KEY] * bool(pairs) + omissions(study, runs)
    ]
    figure = Figure((9, sum(heights) + 0.6 + 0.16 * len(notes)), layout="constrained")
    figure.suptitle(study.question, fontsize=12)
    figure.supxlabel(_escape_dollars("\n".join(notes)), fontsize=8)
    grid = figure.add_gridspec(len(heights), 1, height_ratios=heights)
    for at, (draw, _) in enumerate(panels):
        draw(figure.add_subplot(grid[at]))
    if pictured:
        _goal_pictures(pictured, figure, grid[-1])
    return figure


def _chart_figure(study: Study, series: Sequence[Curves | Points], notes: list[str]) -> Figure:
    columns = 2 if len(series) == 4 else len(series)
    rows = len(series) // columns
    sources = dict.fromkeys(s.source for s in series if isinstance(s, Curves) and s.published)
    notes = [f"Solid lines are ours. Dashed lines are from {each}." for each in sources] + notes
    height = (5.6 if columns == 1 else 3.3) * rows + 0.4 + 0.16 * len(notes)
    figure = Figure((9, height), layout="constrained")
    figure.suptitle(study.question, fontsize=12)
    figure.supxlabel(_escape_dollars("\n".join(fill(printable(n), 130) for n in notes)), fontsize=8)
    # A configuration keeps its marker and colour in every panel.
    names = list(dict.fromkeys(name for s in series if isinstance(s, Curves) for name in s.ours))
    scatters = []
    for at, each in enumerate(series, 1):
        axes = figure.add_subplot(rows, columns, at)
        axes.set_title(each.title, fontsize=9)
        axes.set_xlabel(each.x_label)
        if isinstance(each, Curves):
            _curves(each, names, axes)
        else:
            _scatter(each, axes)
            scatters.append((axes, each.points))
    if scatters:
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
    for axes, points in scatters:
        label_points(axes, points)
    return figure


def _escape_dollars(text: str) -> str:
    """Escape dollar signs, between which Matplotlib would parse a formula."""
    return text.replace("$", r"\$")


def _paired(own: Sequence[Sample], axes: Axes) -> None:
    rows = [each.row() for each in own]
    axes.axvline(0, color="0.3", linewidth=0.8, linestyle="--")
    for at, (sample, row) in enumerate(zip(own, rows, strict=True)):
        values = sample.differences
        spread = [at - 0.38 + 0.36 * (n * 0.618 % 1) for n in range(len(values))]
        axes.scatter(values, spread, s=9, color=BLUE, alpha=0.75, linewidths=0)
        margin = row["difference_margin"]
        axes.errorbar(row["difference"], at + 0.2, xerr=margin, fmt="Dk", markersize=3.5, capsize=3)
    axes.set_yticks(range(len(own)), [_escape_dollars(label(row)) for row in rows])
    axes.set_ylim(len(own) - 0.45, -0.55)
    axes.set_xlabel(_escape_dollars(difference_title(own)))
    if not any(any(each.differences) for each in own):
        axes.set(xlim=(-1, 1), xticks=[0])
    right = axes.secondary_yaxis("right")
    right.set_ticks(range(len(own)), [difference(row) for row in rows])
    right.tick_params(length=0)
    right.spines["right"].set_visible(False)


def _bars(rows: Sequence[SummaryRow], axes: Axes) -> None:
    bars = axes.barh(range(len(rows)), [row["mean"] for row in rows], color=BLUE)
    axes.bar_label(bars, [number(row["mean"]) for row in rows], padding=3)
    axes.set_yticks(range(len(rows)), [_escape_dollars(label(row)) for row in rows])
    axes.set_xlabel(MEASURES[rows[0]["measure"]])
    axes.margins(x=0.1)
    axes.invert_yaxis()


def _fields(study: Study, sizes: dict[str, list[float]], axes: Axes) -> None:
    thickness = 0.84 / len(study.configurations)
    for at, (name, shade) in enumerate(
        zip(study.configurations, ("0.15", BLUE, "#f4b183"), strict=False)
    ):
        places = [row - 0.42 + (at + 0.5) * thickness for row in range(len(sizes))]
        values = [each[at] / SIDE**2 for each in sizes.values()]
        bars = axes.barh(places, values, thickness, color=shade, label=name)
        axes.bar_label(
            bars,
            [f"{v:.2f}" if v >= 0.01 else "<0.01" if v else "" for v in values],
            padding=2,
            fontsize=6,
        )
    axes.set_yticks(range(len(sizes)), list(sizes))
    axes.set(xlabel="bytes a cell, by field", ylim=(len(sizes) - 0.5, -0.5))
    axes.legend(loc="lower right", frameon=False)


def _curves(series: Curves, names: list[str], axes: Axes) -> None:
    for name, ys in series.ours.items():
        marker, colour = CURVE_STYLES[names.index(name) % len(CURVE_STYLES)]
        style: dict[str, Any] = {"marker": marker, "color": colour, "markersize": 4.5}
        axes.plot(series.xs, ys, label=name, **style)
        if name in series.published:
            axes.plot(series.xs, series.published[name], "--", lw=0.8, mfc="w", zorder=1, **style)
    if series.is_ratio and axes.get_ylim()[0] < 1:
        axes.axhline(1, color="0.6", linewidth=0.6, zorder=0)
    axes.set_xticks(series.xs, [f"{x:g}" for x in series.xs])
    axes.set_ylabel(series.y_label)
    axes.ticklabel_format(axis="y", useOffset=False)
    if len(series.ours) > 1:
        axes.legend(frameon=False, fontsize=8)


def _scatter(series: Points, axes: Axes) -> None:
    xs, ys = zip(*series.points.values(), strict=True)
    axes.scatter(xs, ys, s=18, color=CURVE_STYLES[0][1], zorder=3)
    axes.set(yscale="log", ylabel="milliseconds (log scale)")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.margins(0.15, 0.1)
    if not series.is_ratio:
        # Most searches are within 1% of the shortest, and a linear scale would pile them up.
        axes.set_xscale("symlog", linthresh=0.1, linscale=0.5)
        axes.xaxis.set_major_formatter("{x:g}")
        axes.set(xlim=(-0.05, 3 * max(0.1, *xs)), xlabel=f"{series.x_label} (log scale above 0.1)")


def _goal_pictures(runs: Sequence[RunRecord], figure: Figure, place: SubplotSpec) -> None:
    grid = place.subgridspec(2, len(runs), height_ratios=(12, 1))
    for at, run in enumerate(runs):
        axes, walls = figure.add_subplot(grid[0, at]), run["walls"]
        axes.imshow(
            [[cell == "#" for cell in row] for row in walls],
            cmap=ListedColormap(["w", WALL]),
            extent=(0, len(walls[0]), len(walls), 0),
            vmin=0,
            vmax=1,
        )
        for mark, style in GOAL_STYLES.items():
            ys, xs = np.nonzero(np.array(list(map(list, run["picture"]))) == mark)
            size = style["ms"] * (1 if mark == "S" else min(1, 40 / max(len(walls), len(walls[0]))))
            axes.plot(xs, ys, linestyle="", clip_on=False, **style | {"ms": size})
        axes.set_title(f"{run['configuration']}: {run['exact_goals']:.0f}% shortest", fontsize=9)
        axes.set_axis_off()
    handles = [Line2D([], [], linestyle="", **style) for style in GOAL_STYLES.values()]
    key = figure.add_subplot(grid[1, :])
    key.set_axis_off()
    key.legend(
        handles=[*handles, Patch(color=WALL, label="blocked cell")],
        title=_escape_dollars(printable(f"On {runs[0]['map']}. Unreachable goals have no mark.")),
        loc="center",
        ncols=4,
        frameon=False,
        markerscale=1.5,
    )
