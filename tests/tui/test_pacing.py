"""The speed of playback, tested with positions in place of a clock."""

import pytest

from anyangle.core import Options, navigate
from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.core.solving.query import Query
from anyangle.maps import generate, load
from anyangle.tui.session import pacing
from anyangle.tui.session.pacing import FULL_SPEED, Unit
from tests.tui.driver import using


@pytest.mark.parametrize(("unit", "shortest"), [(Unit.STEP, 40), (Unit.MOVE, 10)])
def test_a_whole_run_takes_10_to_25_seconds(unit, shortest):
    for length in [*range(shortest, 3000), *(7**power for power in range(5, 11))]:
        assert 10 <= length / pacing.automatic_speed(length, unit) <= 25


def test_a_small_figure_keeps_a_readable_pace():
    assert {pacing.automatic_speed(steps, Unit.STEP) for steps in range(60)} == {4}


def test_faster_and_slower_make_a_noticeable_change():
    assert [pacing.next_speed(speed, 1) for speed in (4, 58, 4700)] == [8, 125, 10_000]
    assert [pacing.next_speed(speed, -1) for speed in (1, 4, 63)] == [1, 2, 30]
    assert pacing.next_speed(FULL_SPEED, 1) == pacing.next_speed(10**5, 1) == FULL_SPEED
    assert pacing.next_speed(FULL_SPEED, -1) == 10**5


@pytest.mark.parametrize("problem", [load("fog-figure-2"), generate("maze", width=15, height=15)])
def test_a_walk_plays_by_moves_and_shows_every_search(problem):
    journey = navigate(problem, agent="forward")
    run = WalkTimeline(Query(problem, Options(agent="forward")))
    run.record(10**6)
    planned = set()
    for tenths in range(10 * journey.moves + 1):
        run.seek(pacing.step_at(run, tenths / 10))
        assert run.move == tenths // 10
        if run.moves_on_plan == 0:
            planned.add(run.search)
        assert pacing.step_at(run, pacing.next_position(run) + 1e-9) == run.step + 1
    assert planned >= set(range(len(journey.searches) - (not journey.found)))
    assert pacing.step_at(run, journey.moves + 1) >= run.recorded


async def test_a_chosen_speed_lasts_until_the_map_or_the_unit_changes():
    async with using("fog-figure-2", "figure-1") as user:
        await user.press("plus 2 plus")
        assert "Speed: 15 steps/s" in user.words
        await user.press("f plus")
        assert "Speed: 2 moves/s" in user.words
        await user.press("f plus plus right_square_bracket minus")
        assert "Speed: 2 steps/s" in user.words


@pytest.mark.parametrize("options", [{}, {"agent": "adaptive"}])
async def test_a_run_of_unknown_length_plays_to_its_end(monkeypatch, options):
    monkeypatch.setattr("anyangle.tui.session.session.STEPS_RECORDED_AHEAD", 0)
    monkeypatch.setattr(pacing, "RUN_SECONDS", 0.1)
    async with using(generate("maze", width=21, height=21), **options) as user:
        assert not user.session.run.is_complete
        await user.press("space")
        await user.wait()
        assert user.session.run.at_end
