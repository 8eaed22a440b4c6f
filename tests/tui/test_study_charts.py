"""The charts that studies name: their values, their labels and their walls."""

from itertools import combinations

import numpy as np

from anyangle.core import Grid, Options, Problem
from anyangle.core.solving.query import Query
from anyangle.core.studies.catalog import STUDIES
from anyangle.core.studies.instruments import exact_goals
from anyangle.tui.export.study_charts import goals_picture
from anyangle.tui.export.study_plots import figure_of
from anyangle.tui.export.study_series import series_of
from anyangle.tui.painters.theme import Theme


def runs_of(study, group, values):
    return [
        {"map": "m", "group": group, "configuration": name, "found": True}
        | dict.fromkeys(study.measures, value)
        for name, value in zip(study.configurations, values, strict=False)
    ]


def test_lazy_ratios_are_the_same_way_up_as_the_slides():
    study, values = STUDIES["lazy-3d"], (24, 20, 12, 2, 3, 4, 6)
    length, checks, time, scatter = series_of(study, runs_of(study, "20%", values))
    assert (length.xs, length.ours["theta"], length.published["theta"]) == ([20], [2], [1.0761])
    assert checks.ours["lazy-theta"] == time.ours["lazy-theta"] == [6]
    assert not time.published
    assert scatter.points["theta"] == (0.5, 12)
    assert series_of(study, runs_of(study, "", values)) == []


def test_curves_run_from_the_smallest_weight():
    study = STUDIES["weights"]
    curve = series_of(study, runs_of(study, "", (1, 2, 3, 4, 5)))[0]
    assert (curve.xs, curve.ours["mean"]) == ([0, 0.25, 0.5, 0.75, 1], [5, 4, 3, 2, 1])


def test_crowded_points_have_labels_that_do_not_overlap():
    from matplotlib.text import Text

    study = STUDIES["tradeoff"]
    axes = figure_of(study, runs_of(study, "", [0.01, 0.1, 1, 10] * 20)).axes[0]
    axes.figure.draw_without_rendering()
    assert {text.get_text() for text in axes.texts} == set(study.configurations)
    boxes = [Text.get_window_extent(text) for text in axes.texts]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


def test_a_wall_is_drawn_between_its_upper_corners():
    problem = Problem(Grid(np.array([[0, 0, 0], [0, 1, 0]], bool), origin=1), (1, 1), (4, 1))
    run = exact_goals(Query(problem, Options(algo="visibility")))
    lines = goals_picture(run | {"configuration": "c", "map": "m"}, Theme(), 80)
    assert [line.plain for line in lines][1:4] == ["S o o o", "o o#o o", "o o o o"]
