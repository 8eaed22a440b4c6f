"""Handlers for the editor's keys and mouse: painting walls and costs, and moving endpoints.

The search runs again after every edit, so the path updates at once.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.labels import counted
from anyangle.tui.dialogs import editing
from anyangle.tui.keys import COST_BRUSH_HINTS, EDIT_HINTS
from anyangle.tui.painters.characters.canvas import Span
from anyangle.tui.painters.theme import Ink
from anyangle.tui.screens.player import END
from anyangle.tui.screens.recovery_timer import RecoveryTimer
from anyangle.tui.view.elements import ENDPOINTS, Mark, Role
from anyangle.tui.view.scene import Scene

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.tui.panels.side import Section
    from anyangle.tui.screens.workbench import Workbench
    from anyangle.tui.session.draft import Draft


class EditControls:
    """The editor's commands.

    On a graph whose vertices are corners, they edit the cell to the south-east of the cursor.
    """

    def __init__(self, workbench: Workbench) -> None:
        self.workbench, self.session, self.player = workbench, workbench.session, workbench.player
        self._pen: bool | None = None
        """Whether moving the cursor draws (True), erases (False) or does neither (None)."""
        self._cost: float | None = None
        """The cost that the brush paints, or None for walls. Erasing restores a cost of 1."""
        self._dragging: str | bool | None = None
        """The endpoint being dragged ("start" or "goal"), or whether the drag draws or erases."""
        self._drag_from: Point = ()
        self._drag_has_changed = False
        self._recovery_timer = RecoveryTimer(workbench)
        self._cursor_followed, self.session.cursor.follows = self.session.cursor.follows, False
        self._restore_run = self.session.bookmark()
        self.session.edit()
        self.session.status.message = (
            "Editing. Space or a click turns a wall on or off; drag to draw."
        )

    @property
    def draft(self) -> Draft:
        return self.session.draft or self.session.edit()

    def scenes(self) -> list[Scene]:
        """Return the editor's scene, which shows the path but not the search that found it."""
        scene = self.session.scenes()[1 if self.session.presenter.pair else 0]
        # An agent's PATH is only its plan. The route that it walked is the TRAIL.
        path_role = Role.TRAIL if self.session.options.agent else Role.PATH
        scene = replace(
            scene,
            playback=None,
            segments=[each for each in scene.segments if each.role is path_role],
            marks=[mark for mark in scene.marks if mark.role in (*ENDPOINTS, Role.AGENT)],
            blockers=(),
            caption="",
            known=None,
            difference=None,
            shows_cursor=True,
        )
        if not self._on_corners():
            return [scene]
        x, y, *z = self._cell(self.session.cursor.point)
        return [scene.plus(marks=[Mark((x + 0.5, y + 0.5, *z), Role.CELL_TO_EDIT, "cell to edit")])]

    def map_summary(self) -> Section:
        walls = self.draft.problem.grid.blocked
        cell, count = self._cell(self.session.cursor.point), int(np.count_nonzero(walls))
        has_costs = self.draft.problem.grid.costs is not None
        ground = f"cost {self.draft.cost_of(cell):g}" if has_costs else "free"
        facts = [
            f"cell {self.session.query.name(cell)} {'wall' if self._is_wall(cell) else ground}",
            " x ".join(map(str, walls.shape[::-1])) + " cells",
            f"{counted(count, 'wall')}, {count / walls.size:.0%}",
            "brush: walls" if self._cost is None else f"brush: cost {self._cost:g}",
            {True: "pen: drawing", False: "pen: erasing", None: ""}[self._pen],
        ]
        return [Span("Editing", Ink.TITLE)], [[Span(f" {fact}")] for fact in facts]

    def _on_corners(self) -> bool:
        return GRAPHS[self.session.query.graph].on_corners

    def _cell(self, point: Point) -> Point:
        """Return the cell that an edit at this point changes, clamped to the map."""
        grid = self.draft.problem.grid
        return tuple(
            min(
                max(math.floor(at if self._on_corners() else at + 0.5), grid.origin),
                grid.origin + side - 1,
            )
            for at, side in zip(point, grid.blocked.shape[::-1], strict=True)
        )

    def _is_wall(self, cell: Point) -> bool:
        return bool(self.draft.problem.grid.blocked[self.draft.problem.grid.index(cell)])

    def _is_drawn(self, cell: Point) -> bool:
        return self._is_wall(cell) if self._cost is None else self.draft.cost_of(cell) == self._cost

    def _paint(self, cells: Iterable[Point], draws: bool, same_stroke: bool = False) -> bool:
        if self._cost is None:
            return self.draft.paint(cells, draws, same_stroke)
        cost = self._cost if draws else 1.0
        if cost == 1 and self.draft.problem.grid.costs is None:
            return self.draft.paint(cells, False, same_stroke)
        return self.draft.paint_cost(cells, cost, same_stroke)

    def _paint_line(self, a: Point, b: Point, draws: bool, same_stroke: bool = False) -> bool:
        places = np.linspace(a, b, int(2 * math.dist(a, b)) + 2).tolist()
        return self._paint(map(self._cell, places), draws, same_stroke)

    def _apply(self, edit: Callable[[], object]) -> None:
        """Make an edit, run the search again, and schedule the recovery copy."""

        def apply() -> None:
            edit()
            notice = self.session.show_edits()
            self.player.jump(END)
            if notice:
                self.session.status.message = notice

        self.workbench.attempt(apply)
        self._recovery_timer.start()

    def toggle_cell(self) -> None:
        cell = self._cell(self.session.cursor.point)
        self._apply(lambda: self._paint([cell], not self._is_drawn(cell)))

    def choose_cost(self) -> None:
        if self.draft.problem.world.dimensions != 2:
            self.workbench.show_message("Only a flat map can have costs.")
        else:
            self.workbench.open_dialog(editing.brush_cost(self._cost, self.brush))

    def brush(self, cost: float | None) -> None:
        self._cost = cost
        self.workbench.hints = EDIT_HINTS if cost is None else COST_BRUSH_HINTS
        self.workbench.show_message(
            "The brush paints walls."
            if cost is None
            else f"The brush paints cost {cost:g}, and erases to cost 1. w goes back to walls."
        )

    def pen(self, blocked: bool) -> None:
        self._pen = None if self._pen == blocked else blocked
        self.move(0, 0)
        job = "draws" if self._pen else "erases"
        self.workbench.show_message(
            "The pen is up." if self._pen is None else f"Moving now {job}; the same key stops."
        )

    def move(self, dx: int, dy: int) -> None:
        before = self.session.cursor.point
        self.session.cursor.move(dx, dy)
        self.workbench.redraw()
        if self._pen is not None:
            self._apply(
                lambda: self._paint_line(before, self.session.cursor.point, bool(self._pen))
            )

    def endpoint(self, role: str, same_stroke: bool = False) -> None:
        problem, cursor = self.draft.problem, self.session.cursor.point
        start, goal = (cursor, problem.goal) if role == "start" else (problem.start, cursor)
        self._apply(lambda: self.draft.move(start, goal, same_stroke))

    def drag(self, to: Point, is_first: bool) -> None:
        point = (*to, *self.session.cursor.point[2:])
        self.workbench.place_cursor(point)
        if is_first:
            query = self.session.query
            ends = {query.start: "start", query.goal: "goal"}
            # A click near a corner grabs the endpoint there. Farther away, it paints the cell.
            on_endpoint = math.dist(point, self.session.cursor.point) < (
                0.3 if self._on_corners() else 1
            )
            held = ends.get(self.session.cursor.point) if on_endpoint else None
            self._dragging = held or not self._is_drawn(self._cell(point))
            self._drag_from, self._drag_has_changed = point, False
        if isinstance(self._dragging, bool):
            self._apply(lambda: self._stroke(point, bool(self._dragging)))
        elif self._dragging and self.session.cursor.point != getattr(
            self.draft.problem, self._dragging
        ):
            self.endpoint(self._dragging, self._drag_has_changed)
            self._drag_has_changed = True

    def _stroke(self, point: Point, blocked: bool) -> None:
        self._drag_has_changed |= self._paint_line(
            self._drag_from, point, blocked, self._drag_has_changed
        )
        self._drag_from = point
        self.workbench.place_cursor(self._cell(point))

    def undo(self) -> None:
        self._apply(self.draft.undo)

    def redo(self) -> None:
        self._apply(self.draft.redo)

    def new(self) -> None:
        self._pen = None
        self.workbench.confirm_discard(
            lambda: self.workbench.open_dialog(editing.new_map(self.session))
        )

    def save(self) -> None:
        self.workbench.open_dialog(editing.save_map(self.session))

    def leave(self) -> None:
        self.player.stop()
        self._restore_run()
        self.session.status.message, self.session.cursor.follows = "", self._cursor_followed
        self.workbench.screen.dismiss()
