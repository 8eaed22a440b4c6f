"""Writes an agent's walk as a text report, with a section for each search."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from rich.text import Text

from anyangle.tui.export import trace
from anyangle.tui.view import words
from anyangle.tui.view.walk_presenter import WalkPresenter

if TYPE_CHECKING:
    from anyangle.core.replay.walk_timeline import WalkTimeline
    from anyangle.core.step import Step
    from anyangle.tui.painters.theme import Theme


def searches_in(replay: WalkTimeline, chosen: trace.StepRange) -> range:
    last = min(replay.search_of(chosen.last), len(replay.walk.searches) - 1)
    return range(replay.search_of(chosen.first) if chosen.first > 1 else 0, last + 1)


def steps_in(replay: WalkTimeline, search: int, chosen: trace.StepRange) -> Iterator[Step]:
    """Yield the chosen expansions of one search, numbered across the whole walk."""
    before, first = replay.expansions_before[search], replay.first_steps[search]
    replay.seek(first)
    playback = replay.playback
    for number in range(1, replay.walk.searches[search].expansions + 1):
        if before + number in chosen:
            replay.seek(first + playback.step_of(number))
            step = replay.playback.current()
            assert step is not None
            yield replace(step, number=before + number)


def trace_walk(presenter: WalkPresenter, chosen: trace.StepRange, theme: Theme) -> Iterator[Text]:
    """Yield the report: a table for each search and, on a small map, a figure of its end."""
    replay, name = presenter.run, presenter.query.name
    journey = replay.result
    assert journey is not None
    is_small = presenter.drawing().is_small
    yield trace.heading(presenter.title(), theme)
    yield Text()
    for number in searches_in(replay, chosen):
        search = journey.searches[number]
        yield trace.heading(
            [f"Search {number + 1}, at {name(journey.trajectory[search.move])}"], theme
        )
        yield trace.table_heading(theme)
        for step in steps_in(replay, number, chosen):
            yield trace.table_row(step, name, theme)
        replay.seek(replay.first_steps[number] + search.steps)
        if is_small:
            yield from trace.figure_with_open_list(presenter, theme)
        replay.seek(replay.first_steps[number + 1] - 1)
        stops = journey.trajectory[search.move + 1 : replay.move + 1]
        walked = f" The agent moves to {' '.join(map(name, stops))}." if stops else ""
        yield from trace.prose(words.describe_search(number + 1, search) + walked, theme)
        yield Text()
    replay.seek(replay.recorded)
    yield from trace.last_picture(presenter.drawing(), theme)
    yield from trace.prose(presenter.sentence(), theme)
