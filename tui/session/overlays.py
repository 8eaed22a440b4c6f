"""What is drawn on top of a run: the cursor, the colouring, breakpoints and a verdict."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from anyangle.core.replay.breakpoints import Breakpoints
from anyangle.tui.view.elements import Mark, Role, Segments

if TYPE_CHECKING:
    from anyangle.tui.session.cursor import Cursor
    from anyangle.tui.view.scene import Scene
    from anyangle.tui.view.verdict import ShownJudgement


@dataclass
class Overlays:
    colouring: str = "state"
    shows_shortest: bool = False
    breakpoints: Breakpoints = field(default_factory=Breakpoints)
    verdict: ShownJudgement | None = None
    """The checker's judgement of another program's path or walk, shown over our own run."""

    def apply_to(self, scene: Scene, cursor: Cursor, step: int) -> Scene:
        """Return the scene with the overlays added."""
        has_path = any(each.role is Role.PATH and each.starts for each in scene.segments)
        if scene.playback is not None and not (cursor.follows and has_path):
            route = scene.playback.route(scene.playback.space.nearest(cursor.point))
            scene = replace(
                scene, segments=[Segments.along(Role.ROUTE, "route", route), *scene.segments]
            )
        marks = [
            Mark(point, Role.BREAKPOINT, "" if at else "breakpoint")
            for at, point in enumerate(self.breakpoints.vertices)
        ]
        if self.verdict:
            scene = self.verdict.apply_to(scene, step)
        is_marked = cursor.follows and any(mark.point == cursor.point for mark in scene.marks)
        scene = replace(scene, cursor=cursor.point, shows_cursor=not is_marked)
        return replace(scene, colouring=self.colouring).plus(marks=marks)

    def verdict_text(self) -> str:
        return self.verdict.banner_text() if self.verdict else ""
