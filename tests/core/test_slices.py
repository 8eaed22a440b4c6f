"""Work done a little at a time. With a timeout of 0, each call does the least that it can."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from anyangle.core import Options, navigate
from anyangle.core.agents.walk import Walk
from anyangle.core.catalog import AGENTS
from anyangle.core.recording import log as log_module
from anyangle.core.recording.events import Event
from anyangle.core.replay import playback as playback_module
from anyangle.core.replay.rerun import Rerun
from anyangle.core.replay.timeline import Timeline
from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.core.solving import timing as bursts
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import timed_advance
from anyangle.maps import generate, load


class Endless:
    """A search on a clock of its own."""

    finished = False

    def __init__(self, seconds_a_step, monkeypatch):
        self.seconds_a_step, self.bursts = seconds_a_step, []
        monkeypatch.setattr(bursts, "time", SimpleNamespace(perf_counter=self.clock))

    def advance(self, steps):
        self.bursts.append(steps)

    def clock(self):
        return sum(self.bursts) * self.seconds_a_step


@pytest.mark.parametrize("seconds_a_step", [1e-7, 1e-5, 1e-3, 0.015, 0.05])
def test_a_timeout_is_kept_whatever_a_step_costs(seconds_a_step, monkeypatch):
    search = Endless(seconds_a_step, monkeypatch)
    assert 0.02 <= timed_advance(search, timeout=0.02) <= 0.02 + max(seconds_a_step, 0.004)
    assert max(search.bursts) <= bursts.LONGEST_TIMED_BURST


def test_with_no_timeout_a_small_search_takes_few_bursts(monkeypatch):
    search = Endless(1e-7, monkeypatch)
    timed_advance(search, 500)
    assert search.bursts == [64, 436]


def walk_query(agent):
    return Query(generate("maze", seed=2, width=9, height=9, solvable=True), Options(agent=agent))


def shown(run):
    playback = run.playback
    return run.step, run.move, run.plan(), playback.open_list(99), playback.current()


@pytest.mark.parametrize("agent", AGENTS)
def test_a_walk_in_slices_is_the_same_walk(agent):
    query = walk_query(agent)
    walk, slices = Walk(query), 0
    while not walk.finished:
        walk.advance(0)
        slices += 1
    whole = navigate(query.problem, agent=agent)
    assert replace(walk.run(), seconds=0) == replace(whole, seconds=0)
    assert slices >= sum(search.steps for search in whole.searches)


@pytest.mark.parametrize("agent", AGENTS)
def test_preparing_leaves_what_is_shown_and_leaves_a_seek_nothing_to_do(agent, monkeypatch):
    run, plain = WalkTimeline(walk_query(agent)), WalkTimeline(walk_query(agent))
    assert (run.recorded, run.walk.planner.search.steps) == (0, 0)
    while not run.is_complete:
        before = shown(run)
        run.record(1, 0)
        assert shown(run) == before
    last, second = run.recorded, run.first_steps[1]
    for step in 1, last, second, second - 1, last // 2, last - 1, 0:
        before = shown(run)
        while not run.prepare(step, 0):
            assert shown(run) == before
        plain.seek(step)
        expected = shown(plain)
        with monkeypatch.context() as patch:
            patch.setattr(Rerun, "begin", None)
            run.seek(step)
            assert shown(run) == expected


def test_a_stride_that_runs_out_of_time_names_a_step_that_is_not_recorded():
    run = WalkTimeline(Query(load("fog-figure-2"), Options(agent="forward")))
    asked = 1
    while (step := run.stride("search", 1, 0)) > run.recorded:
        asked += 1
    assert asked >= step == run.walk.searches[0].steps


def test_a_long_seek_goes_a_part_of_the_way_at_a_time(monkeypatch):
    monkeypatch.setattr(playback_module, "EVENTS_AT_ONCE", 3)  # Fewer than some steps have.
    run = Timeline(Query(load("islands"), Options()))
    run.record(10**9)
    for step in run.recorded, 5, 0:
        while run.step != step:
            near = run.next_seek_target(step)
            assert abs(near - step) < abs(run.step - step) and abs(near - run.step) <= 3
            run.seek(near)


@pytest.mark.parametrize("allowed", [True, False])
def test_a_long_log_takes_its_room_at_once_if_it_may(allowed, monkeypatch):
    with_room = log_module.with_room

    def sparing(buffer, size, used):
        if size > 10_000 and not allowed:
            raise OSError
        return with_room(buffer, size, used)

    monkeypatch.setattr(log_module, "with_room", sparing)
    monkeypatch.setattr(log_module, "LONGEST_QUICK_COPY", 1000)
    log = log_module.Log(1000)
    for vertex in range(2000):
        log.add(Event.KEPT, vertex, 0, 0)
    assert (len(log.kind) == 32_000) == allowed
    assert list(log.vertex[1:2001]) == list(range(2000))
