"""The traced expansions must equal those that each search logs for itself."""

import random
import sys

import pytest

from anyangle.checker.running.functions.tracing import SMALL_MAPS, follow, identify
from tests import traced_searches as searches


def random_problems():
    rng = random.Random(3)
    for _ in range(8):
        grid = [[int(rng.random() < 0.25) for _ in range(11)] for _ in range(8)]
        cells = [(r, c) for r in range(8) for c in range(11) if not grid[r][c]]
        yield grid, *rng.sample(cells, 2)


@pytest.mark.parametrize(
    "search",
    [
        searches.stale_entries,
        searches.repeats_expansions,
        searches.guarded_then_drawn,
        searches.by_levels,
        searches.queue_of_paths,
        searches.checks_after_popping,
        searches.scanned_nodes,
        searches.flat_indices,
        searches.generator,
        searches.one_step_per_call,
        searches.helper_skips_stale_entries,
        searches.raises_for_no_path,
    ],
)
def test_the_cells_and_g_values_are_the_logged_ones(search):
    watch, reason = identify(search)
    assert watch, reason
    for problem in random_problems():
        searches.LOG.clear()
        run = follow(search, watch, *problem)
        assert [(each.cell, each.g) for each in run.expansions] == searches.LOG


@pytest.mark.parametrize(
    ("search", "words"),
    [
        (searches.backward, "from the goal"),
        (searches.recursive, "no variable"),
        (searches.opaque_then_replayed, "no variable"),
        (searches.never_ends, "no variable"),
        (lambda grid, start, goal: [start, goal], "no loop"),
    ],
)
def test_it_gives_up_with_a_reason(search, words):
    watch, reason = identify(search)
    assert watch is None
    assert words in reason


def test_f_is_the_popped_value_and_not_the_placeholder_of_the_start():
    grid, start, goal = SMALL_MAPS[1]
    watch = identify(searches.stale_entries).watch
    first, *rest = follow(searches.stale_entries, watch, grid, start, goal).expansions
    assert first.f is None
    assert [e.f for e in rest] == [e.g + searches.manhattan(e.cell, goal) for e in rest]


def test_an_exception_keeps_the_expansions_and_restores_the_trace_function():
    search, before = searches.raises_for_no_path, sys.gettrace()
    run = follow(search, identify(search).watch, [[0, 0, 1, 0]], (0, 0), (0, 3))
    assert isinstance(run.error, IndexError)
    assert [each.cell for each in run.expansions] == [(0, 0), (0, 1)]
    assert sys.gettrace() is before


def test_recording_stops_at_the_limit():
    search = searches.stale_entries
    run = follow(search, identify(search).watch, *SMALL_MAPS[0], limit=3)
    assert (len(run.expansions), run.complete, run.result[0]) == (3, False, SMALL_MAPS[0][2])


def test_the_users_expression_reads_what_is_not_found_otherwise():
    search = searches.opaque_then_replayed
    watch = identify(search, expression="z.real, z.imag").watch
    run = follow(search, watch, [[0, 0, 0, 0]], (0, 1), (0, 3))
    assert [each.cell for each in run.expansions] == [(0, 1), (0, 0), (0, 2), (0, 3)]


@pytest.mark.parametrize("expression", ["cell +", "missing", "g", "goal", "other", "", "yield"])
def test_an_expression_that_is_not_the_expanded_cell_is_refused(expression):
    watch, reason = identify(searches.stale_entries, expression=expression)
    assert watch is None
    assert f"`{expression}`" in reason.replace("(yield)", "yield")
