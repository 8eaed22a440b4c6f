"""Presents two runs for comparison, overlaid on one map in two colours or side by side."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.agents.walk import in_requested_units
from anyangle.core.catalog.defaults import best_heuristic
from anyangle.core.labels import counted
from anyangle.core.recording.events import Status
from anyangle.core.replay.pair import RunPair
from anyangle.core.replay.timeline import Timeline
from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.tui.view import words
from anyangle.tui.view.caption import CaptionPart
from anyangle.tui.view.elements import ENDPOINTS, Role
from anyangle.tui.view.presenter import Presenter, title_of

if TYPE_CHECKING:
    from collections.abc import Sequence

    from numpy.typing import NDArray

    from anyangle.core.problem import Grid, Point
    from anyangle.tui.view.card import Card
    from anyangle.tui.view.scene import Scene

RUN_ROLES = (Role.FIRST_PATH, Role.FIRST_CURRENT), (Role.SECOND_PATH, Role.SECOND_CURRENT)


class PairPresenter(Presenter):
    run: RunPair

    def __init__(self, first: Presenter, second: Presenter) -> None:
        self.query, self.presenters = first.query, (first, second)
        self.run = self.pair = RunPair(first.run, second.run)
        self.faults = first.faults + second.faults

    def names(self) -> list[str]:
        return run_names(self.presenters)

    def title(self) -> list[str]:
        return comparison_title(self.presenters)

    def progress(self) -> str:
        is_done = self.run.at_end and not any(each.fatal for each in self.faults)
        counts = " and ".join(f"{side.expansions:,}" for side in self.run.sides)
        return f"{'done, ' if is_done else ''}expansions {counts}"

    def figures(self, index: int) -> list[str]:
        """Return the figures of one run so far. A length is given once the run has ended."""
        query, run = self.presenters[index].query, self.presenters[index].run
        figures = [counted(run.expansions, "expansion")]
        if isinstance(run, WalkTimeline):
            searches = counted(run.search + bool(run.walk.searches), "search")
            figures = [counted(run.move, "move"), searches, *figures]
            if run.at_end and run.result:
                journey = in_requested_units(query, run.result)
                if not journey.found:
                    return ["no path", *figures]
                if not math.isclose(journey.cost, journey.moves):
                    return [*figures, _amount(journey.length, journey.cost, journey.metres, 2)]
        elif isinstance(run, Timeline) and run.at_end and run.result:
            result = query.in_requested_units(run.result)
            if not result.found or result.length is None or result.cost is None:
                return ["stopped" if result.limit_reached else "no path", *figures]
            amount = _amount(
                result.length,
                result.cost,
                result.metres,
                self.presenters[0].query.problem.world.decimals,
            )
            return [amount, counted(result.heading_changes, "turn"), *figures]
        return figures

    def focus(self) -> Point:
        return self.presenters[self.run.sides[0].at_end].focus()

    def scenes(self) -> list[Scene]:
        """Return the overlay of both runs, followed by a scene for each run."""
        captions = [
            CaptionPart(f"{number}: {name}", number) for number, name in enumerate(self.names(), 1)
        ]
        self.presenters[0].selected_node = self.selected_node
        self.presenters[0].sight_walk, scenes = self.sight_walk, []
        for each, caption in zip(self.presenters, captions, strict=True):
            each.by_successor, each.shows_shortest = self.by_successor, self.shows_shortest
            scenes.append(replace(each.scenes()[0], caption=(caption,)))
        return [self._overlay(scenes, tuple(captions)), *scenes]

    def _overlay(self, scenes: list[Scene], caption: tuple[CaptionPart, ...]) -> Scene:
        first, second = (_expanded(each, self.query.space.size) for each in self.presenters)
        segments = [each for each in scenes[0].segments if each.role is Role.SHORTEST]
        marks = [mark for mark in scenes[0].marks if mark.role in ENDPOINTS]
        # In a walk, Role.PATH is the agent's plan, which the overlay leaves out.
        travelled = Role.TRAIL if self.query.options.agent else Role.PATH
        for number, scene, (path, current) in zip((1, 2), scenes, RUN_ROLES, strict=True):
            name = "partial path" if _is_partial(self.presenters[number - 1]) else "path"
            segments += [
                replace(each, role=path, meaning=f"{name} {number}")
                for each in scene.segments
                if each.role is travelled
            ]
            marks += [
                replace(mark, role=current, meaning=f"{mark.meaning} {number}")
                for mark in scene.marks
                if mark.role is (Role.AGENT if self.query.options.agent else Role.CURRENT)
            ]
        difference = first.view(np.uint8) + 2 * second.view(np.uint8)
        overlay = replace(
            scenes[0], playback=None, blockers=(), segments=segments, marks=marks, caption=caption
        )
        if self.query.options.agent:  # The agents know different walls, so show the true ones.
            overlay = replace(overlay, known=None, caption=(*caption, CaptionPart("true walls")))
        return replace(overlay, difference=difference)

    def known_grid(self) -> Grid:
        return self.presenters[0].known_grid()

    def pseudocode_tags(self) -> set[str]:
        return self.presenters[0].pseudocode_tags()

    def work(self, timeout: float) -> bool:
        first, second = (presenter.work(timeout / 2) for presenter in self.presenters)
        return first or second

    def cards(self, point: Point) -> list[Card]:
        return [
            replace(each.cards(point)[0], run=number, facts=[])
            for number, each in enumerate(self.presenters, 1)
        ]

    def sentence(self) -> str:
        return "\n".join(
            f"{number}: {presenter.sentence()}"
            for number, presenter in enumerate(self.presenters, 1)
        )


def run_names(runs: Sequence[Presenter]) -> list[str]:
    """Name each run by the algorithm and settings that the runs do not all share."""
    return [", ".join(parts) for parts in _differences(runs)]


def comparison_title(runs: Sequence[Presenter]) -> list[str]:
    name, algorithm, *_ = title_of(runs[0].query)
    names_algorithm = _short_title(runs[0]) in _differences(runs)[0]
    first, *others = run_names(runs)
    compared = f"{first} against {' and '.join(others)}"
    return [name, compared, *([] if names_algorithm else [algorithm])]


def _differences(runs: Sequence[Presenter]) -> list[list[str]]:
    parts = [[_short_title(each), *words.settings(each.query)] for each in runs]
    # The heuristic is omitted when different algorithms each use their default.
    if len({own[0] for own in parts}) > 1 and all(map(_uses_default_heuristic, runs)):
        for own in parts:
            del own[1]
    shared = set(parts[0]).intersection(*parts)
    return [[part for part in own if part not in shared] or own[:1] for own in parts]


def _expanded(presenter: Presenter, size: int) -> NDArray[np.bool_]:
    """Return a mask of the expanded vertices. A search of intervals or blocks expands none."""
    if presenter.query.algorithm.expands != "vertices":
        return np.zeros(size, bool)
    playback = presenter.playback
    sides = 2 if playback.search.from_both_ends else 1
    statuses = np.asarray(playback.log.status)[: sides * size].reshape(sides, size)
    return np.asarray((statuses == Status.CLOSED.value).any(axis=0))


def _is_partial(presenter: Presenter) -> bool:
    """Return whether the run's result is a path that reaches no goal."""
    result = presenter.run.result if isinstance(presenter.run, Timeline) else None
    return result is not None and bool(result.path) and not result.found


def _amount(length: float, cost: float, in_metres: bool, decimals: int) -> str:
    """Describe a path by its length, or by its cost where the two differ."""
    if math.isclose(length, cost):
        return f"length {length:.{decimals}f}{' m' if in_metres else ''}"
    return f"cost {cost:.{decimals}f}"


def _short_title(presenter: Presenter) -> str:
    algorithm = presenter.query.algorithm
    return algorithm.short_title or algorithm.title


def _uses_default_heuristic(presenter: Presenter) -> bool:
    query = presenter.query
    usual = query.algorithm.heuristic or best_heuristic(query.algorithm, query.graph)
    return query.options.heuristic == usual and query.options.weight == 1
