"""Re-expansions are counted and marked, whoever makes them."""

import json

import pytest

from anyangle.core import Options, solve, steps
from anyangle.core.catalog import ALGORITHMS
from anyangle.core.search.astar import AStar
from anyangle.core.search.field_d import FieldD
from anyangle.core.solving.query import Query
from anyangle.maps import load
from anyangle.tui.view.presenter import SearchPresenter


class Reopening(AStar):
    def drop_closed(self, edges):
        pass


class Rippling(FieldD):
    """Takes no expanded corner as final."""

    def update(self, vertex):
        self.repaired = True
        super().update(vertex)
        self.repaired = False


def repeats_in(problem, **options):
    """Checks the count and the marks against the order of the expansions themselves."""
    seen, repeats = set(), 0
    for step in steps(problem, **options):
        is_interval = len(step.shape) == 2
        node = step.number if is_interval else step.shape or (step.vertex, step.side)
        assert step.reexpanded == (node in seen)
        repeats += node in seen
        seen.add(node)
    assert solve(problem, **options).reexpansions == repeats
    return repeats


@pytest.mark.parametrize("algo", ALGORITHMS)
def test_built_in_searches(algo):
    can = algo in ("theta-reexpand", "block-astar")
    assert bool(repeats_in(load("rooms"), algo=algo)) == can


def test_field_d_takes_an_expanded_corner_as_final_even_with_too_large_an_h():
    assert repeats_in(load("rooms"), algo="field-d", weight=3) == 0


@pytest.mark.parametrize("kind", [Reopening, Rippling])
def test_a_users_class(kind):
    assert repeats_in(load("rooms"), algo=kind, weight=2) > 0


def test_the_app_marks_one_and_forgets_it_on_going_back():
    problem, options = load("rooms"), Options(algo="theta-reexpand")
    first = next(step for step in steps(problem, options) if step.reexpanded)
    presenter = SearchPresenter(Query(problem, options))
    for number, again in (first.number, True), (first.number - 1, False):
        presenter.run.seek(number)
        assert ("expanded again" in presenter.sentence()) == again
        assert presenter.progress().endswith(", 1 again") == again
        assert presenter.cards(first.vertex)[0].status == ("expanded 2×" if again else "reopened")


def test_traces_and_results_say_so(cli):
    search = "rooms", "--algo", "theta-reexpand"
    *lines, last = map(json.loads, cli("trace", *search, "--format", "jsonl")[1].splitlines())
    count = len(lines) - len({tuple(line["vertex"]) for line in lines})
    assert sum(line["reexpanded"] for line in lines) == last["result"]["reexpansions"] == count
    assert cli("trace", *search)[1].count("(re-expanded)") == count
    assert f"({count} re-expansions)" in cli("solve", *search)[1]
