"""Costs in the app: painted in the editor, and discovered in fog."""

from pathlib import Path

import numpy as np

from anyangle.core import Grid, Options, Problem
from anyangle.core.solving.query import Query
from anyangle.maps import load, save
from anyangle.tui.session.draft import Draft
from anyangle.tui.view.walk_presenter import WalkPresenter
from tests.tui.driver import using


async def test_a_plain_map_gains_costs_and_undo_takes_them_away():
    async with using("figure-1", algo="theta") as user:
        await user.press("m c 0 enter")
        assert "must lie between" in user.words
        await user.press("escape c 3 enter h h space")
        grid = user.session.problem.grid
        assert grid.costs.tolist() == [[1, 3, 1, 1], [1, 1, 1, 1]] and not grid.blocked[0, 1]
        assert "theta cannot honour costs" in user.words and "w walls" in user.words
        await user.press("u")
        assert user.session.problem.grid.costs is None and user.session.problem.grid.blocked[0, 1]


async def test_saving_offers_a_format_that_holds_costs():
    async with using("figure-1") as user:
        save(load("figure-1"), "plain.txt")
        before = Path("plain.txt").read_bytes()
        user.session.open([lambda: load("plain.txt")])
        await user.press("m c 7 enter space s enter")
        assert load("plain.json").grid.costs.max() == 7
        assert Path("plain.txt").read_bytes() == before


async def test_losing_costs_is_announced_whatever_the_file_is_called():
    Path("costs.txt").write_text("0 0\n0 0\n")
    async with using("figure-1") as user:
        await user.press("m c 7 enter space s")
        user.app.screen.query_one("#file").value = "costs.txt"
        user.app.screen.query_one("#format").value = "matrix"
        await user.press("enter")
        assert "Replace costs.txt? As matrix, the costs are lost" in user.words


def test_a_stroke_of_costs_is_undone_as_one():
    draft = Draft(Problem(Grid.from_costs([[1, 2, 0, 4]]), (0, 0), (1, 0)))
    draft.paint_cost([(1, 0)], 9)
    draft.paint_cost([(1, 0), (2, 0)], 9, same_stroke=True)
    assert [draft.cost_of((x, 0)) for x in range(4)] == [1, 9, 9, 4]
    draft.undo()
    assert [draft.cost_of((x, 0)) for x in range(4)] == [1, 2, np.inf, 4] and not draft.unsaved


def test_fog_hides_costs_until_the_sentence_tells_of_them():
    problem = Problem(Grid.from_costs([[1, 1, 5, 1, 0.5, 1]]), (0, 0), (5, 0), graph="cell4")
    presenter = WalkPresenter(Query(problem, Options(agent="dstar-lite")))
    said = []
    while not presenter.run.at_end:
        presenter.run.seek(presenter.run.step + 1)
        said.append(presenter.sentence())
    text = " ".join(said)
    assert "costs 5, not 1. Its plan now costs more" in text
    assert "costs 0.5, not 1. Cheaper ground" in text and "h shrinks" in text
    assert "at cost 8.500000" in said[-1] and presenter.drawing().raster.costs[0, 2] == 5
    presenter.run.seek(0)
    assert presenter.drawing().raster.costs[0, 2] != 5
    assert "presumed cost 1" in presenter.facts((2, 0))
