"""Presents three or four runs on one map, for a figure. The app compares only two."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.core.replay.pair import RunPair
from anyangle.tui.view.elements import ENDPOINTS, RUN_MARKS, RUN_PATHS, Role
from anyangle.tui.view.pair_presenter import comparison_title, run_names
from anyangle.tui.view.presenter import Presenter

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.core.problem import Point
    from anyangle.tui.view.scene import Scene


class GroupPresenter(Presenter):
    def __init__(self, presenters: Sequence[Presenter]) -> None:
        self.presenters = tuple(presenters)
        self.query, self.run = presenters[0].query, presenters[0].run
        for each in presenters[1:]:
            self.run = RunPair(self.run, each.run)
        self.faults = [fault for each in presenters for fault in each.faults]

    def names(self) -> list[str]:
        return run_names(self.presenters)

    def title(self) -> list[str]:
        return comparison_title(self.presenters)

    def focus(self) -> Point:
        running = (each for each in self.presenters if not each.run.at_end)
        return next(running, self.presenters[-1]).focus()

    def scenes(self) -> list[Scene]:
        """Return the overlay of all paths, followed by a scene for each run.

        The overlay has no expanded vertices: three runs would need seven colours for them.
        """
        scenes = [each.scenes()[0] for each in self.presenters]
        walks = self.query.options.agent
        travelled, current = (Role.TRAIL, Role.AGENT) if walks else (Role.PATH, Role.CURRENT)
        segments, marks = [], [mark for mark in scenes[0].marks if mark.role in ENDPOINTS]
        for scene, path, mark in zip(scenes, RUN_PATHS, RUN_MARKS, strict=False):
            segments += [replace(s, role=path) for s in scene.segments if s.role is travelled]
            marks += [replace(m, role=mark) for m in scene.marks if m.role is current]
        overlay = replace(
            scenes[0], playback=None, known=None, blockers=(), segments=segments, marks=marks
        )
        return [overlay, *scenes]
