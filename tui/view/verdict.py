"""Displays the checker's judgement of another program, as a banner and as marks on the map."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile
from operator import eq
from textwrap import wrap
from typing import TYPE_CHECKING

from anyangle.checker.judging.verdicts import CauseKind
from anyangle.core.replay.walk_timeline import NEVER, WalkTimeline
from anyangle.core.support.tolerances import AS_SHOWN
from anyangle.tui.view.elements import Mark, Role, Segments

if TYPE_CHECKING:
    from anyangle.checker.judging.verdicts import Cause, Judgement
    from anyangle.core.problem import Point
    from anyangle.core.replay.run import Run
    from anyangle.core.spaces.space import Space
    from anyangle.tui.view.scene import Scene

BANNER_WIDTH, BANNER_LINES = 79, 3
"""The size of the banner on an 80x24 terminal. Sentences that do not fit are left out."""
SIGHT_LINES = (Role.IN_SIGHT, Role.HIDDEN)
MAX_DISTANCE_OUTSIDE = 2
"""A line may end this many cells outside the map, so that a step over the border is shown."""


@dataclass(frozen=True)
class ShownJudgement:
    judgement: Judgement
    path: Sequence[Point] = ()
    """The program's path or walk, in the map's coordinates."""
    start_step: int = 0
    """The step of the run on screen at which the mistake is shown."""
    is_path_judged: bool = True
    """Whether the judgement's step counts segments of the path, and not expansions."""

    @property
    def cause(self) -> Cause | None:
        """The known cause that appears at the earliest step, if there is one."""
        named = [each for each in self.judgement.causes if each.kind != CauseKind.UNKNOWN]
        return min(named, key=lambda each: each.step or math.inf, default=None)

    @property
    def basis(self) -> str:
        """A label for the f-values that a mistake of order quotes, which are not the program's."""
        details = self.judgement.details
        is_about_order = details.get("expected") not in (None, details.get("vertex"))
        return ", given the correct f-values" if is_about_order else ""

    def opening_step(self, run: Run) -> int:
        """Return the step of our own run at which to show a judged path or walk."""
        wrong = self.judgement.step or NEVER
        return _step_of_move(run, self.path[:wrong]) if isinstance(run, WalkTimeline) else 0

    def spotlight(self, space: Space) -> Point | None:
        """Return the vertex at which the program went wrong, if there is one."""
        details, step = self.judgement.details, self.judgement.step
        if self.judgement.valid:
            return None
        point = details.get("vertex") or details.get("expected")
        if self.is_path_judged and self.path and step:
            point = self.path[min(step, len(self.path)) - 1]
        return space.nearest(point) if point else None

    def banner_text(self) -> str:
        """Return the text of the banner."""
        judgement, cause = self.judgement, self.cause
        if judgement.valid:
            return "Every step of the file is one that a correct run can take."
        what = f"Step {judgement.step}" if judgement.step else "The program's result"
        if self.is_path_judged and self.path and judgement.step:
            what += " of the path"
        how = "is harmless, but not valid" if judgement.is_harmless else "is wrong"
        how += self.basis
        symptom = f"{what} {how}: {judgement.reason}."
        if cause is None:
            return symptom
        first, *rest = cause.sentences(known_step=judgement.step)
        if judgement.step and cause.observation != judgement.reason:
            rest.append(f"At step {judgement.step}, {judgement.reason}.")
        text = f"{what} {how} ({cause.kind}). {first}"
        for sentence in rest:
            if len(wrap(f"{text} {sentence}", BANNER_WIDTH, break_on_hyphens=False)) > BANNER_LINES:
                break
            text += f" {sentence}"
        return text

    def apply_to(self, scene: Scene, step: int, shows_path: bool = True) -> Scene:
        """Return the scene with the program's path and its mistake added."""
        space, cause, details = scene.space, self.cause, self.judgement.details
        path, wrong = self.path if shows_path else (), self.judgement.step
        theirs = _lines(Role.THEIR_PATH, "the program's path", list(pairwise(path)), space)
        if self.judgement.valid:
            return scene.plus([theirs])
        marks = []
        if (
            (right := details.get("expected"))
            and right != details.get("vertex")
            and step == self.start_step
        ):
            marks.append(Mark(right, Role.RIGHT_CHOICE, "a right choice"))
        reach = AS_SHOWN * 10**-scene.world.decimals
        if (taken := details.get("vertex")) and _is_within(reach, taken, space):
            marks.append(Mark(taken, Role.THEIR_CHOICE, "first wrong step"))
        walls, lines = list(cause.walls if cause else ()), list(cause.lines if cause else ())
        if wrong and path and (wall := details.get("cell")) and not walls:
            walls, lines = [wall], lines or list(pairwise(path[wrong - 1 : wrong + 1]))
        if walls or lines:
            # Hide the reference run's lines of sight, which would look like part of the mistake.
            kept = [each for each in scene.segments if each.role not in SIGHT_LINES]
            scene = replace(scene, segments=kept, blockers=()) if step == self.start_step else scene
        scene = replace(scene, blockers=[*scene.blockers, *walls])
        return scene.plus([theirs, _lines(Role.FAULTY_SEGMENT, "the fault", lines, space)], marks)


def _is_within(distance: float, point: Point, space: Space) -> bool:
    return math.dist(point, space.nearest(point)) < distance


def _lines(
    role: Role, meaning: str, lines: Sequence[tuple[Point, Point]], space: Space
) -> Segments:
    near = [
        line for line in lines if all(_is_within(MAX_DISTANCE_OUTSIDE, end, space) for end in line)
    ]
    return Segments.of(role, meaning, near)


def _step_of_move(run: WalkTimeline, walked: Sequence[Point]) -> int:
    """Return the step at which the reference agent last agrees with the given walk.

    At that step the agent has made every move that the two share, and has its next plan.
    """
    walk = run.walk
    while not run.is_complete and (not walk.searches or walk.moves < len(walked)):
        run.record(1)
    shared = sum(1 for _ in takewhile(bool, map(eq, walked[1:], walk.trajectory[1:])))
    begun = [at for at, search in enumerate(walk.searches) if search.move <= shared]
    if not (begun and walked):
        return 0
    search = walk.searches[begun[-1]]
    return run.first_steps[begun[-1]] + search.steps + shared - search.move
