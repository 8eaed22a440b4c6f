"""Plots a study's results with Matplotlib. This module needs the `plots` extra."""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from textwrap import fill
from typing import TYPE_CHECKING, Any

from matplotlib import rc_context
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from anyangle.core.studies.memory import SIDE
from anyangle.core.studies.pairing import omissions, samples, summarise
from anyangle.core.studies.study import MEASURES
from anyangle.core.support.printable import printable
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

    from anyangle.core.studies.pairing import Sample, SummaryRow
    from anyangle.core.studies.study import RunRecord, Study

Panel = tuple[Callable[["Axes"], None], float]
"""A function that draws one subplot, and the subplot's height in inches."""
BLUE = "#5b9bd5"
STYLE: Any = {"font.size": 9, "axes.spines.top": False, "axes.spines.right": False}
PAIRED_KEY = "A dot is one map. The diamond and bar are the mean difference and its 95% interval."


def figure_file(study: Study, runs: Sequence[RunRecord], form: str) -> bytes:
    stream = io.BytesIO()
    with rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # The font may lack a name's characters.
        figure_of(study, runs).savefig(stream, format=form, dpi=150)
    return stream.getvalue()


def figure_of(study: Study, runs: Sequence[RunRecord]) -> Figure:
    summary, panels = summarise(study, runs), list[Panel]()
    first, across = rows_for(summary, study.measures[0]), rows_for(summary, study.against)
    pairs = [each for each in samples(study, runs) if len(each.differences) > 1]
    if first and across:
        panels.append((partial(_scatter, across, first), 4.2))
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
    heights = [height for _, height in panels] + [3.0] * bool(pictured) or [1.0]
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
        row = grid[-1].subgridspec(1, len(pictured))
        for at, run in enumerate(pictured):
            _goals(run, figure.add_subplot(row[at]))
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


def _scatter(across: Sequence[SummaryRow], up: Sequence[SummaryRow], axes: Axes) -> None:
    for at, (x, y) in enumerate(zip(across, up, strict=True)):
        axes.scatter(
            x["mean"], y["mean"], marker="os^Dv<>PX*p"[at % 11], label=_escape_dollars(label(y))
        )
    axes.set(xscale="log", xlabel=MEASURES[across[0]["measure"]], ylabel=MEASURES[up[0]["measure"]])
    axes.set_yscale("symlog", linthresh=0.1)
    axes.set_ylim(-0.02, 1.5 * max(0.1, *(row["mean"] for row in up)))
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), fontsize=8, frameon=False)


def _goals(run: RunRecord, axes: Axes) -> None:
    marks = [[" .oS".index(mark) for mark in row] for row in run["picture"]]
    axes.imshow(marks, cmap=ListedColormap(["0.1", "0.92", BLUE, "#c00000"]), vmin=0, vmax=3)
    axes.set(title=f"{run['configuration']}: blue is shortest", xticks=[], yticks=[])
