"""Handlers for the keys that move the cursor and change the view. The editor shares some."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from anyangle.core.analysis.shortest import can_find_shortest
from anyangle.tui.painters.characters.canvas import Canvas
from anyangle.tui.panels.side import has_one_heap
from anyangle.tui.view.scene import COLOURINGS

if TYPE_CHECKING:
    from collections.abc import Collection

    from anyangle.tui.screens.screen import WorkbenchScreen
    from anyangle.tui.screens.workbench import Workbench


def next_value(value: str, values: Collection[str]) -> str:
    """Return the item that follows `value` in `values`, wrapping round at the end."""
    order = list(values)
    return order[(order.index(value) + 1) % len(order)]


class ViewControls:
    def __init__(self, workbench: Workbench) -> None:
        self.workbench, self.session = workbench, workbench.session
        self.dashboard, self.open_list = workbench.dashboard, workbench.dashboard.side.open_list

    def move(self, dx: int, dy: int) -> None:
        if self.open_list.row is not None and dy:
            self.open_list.row += dy
        else:
            self.open_list.row = None
            self.session.cursor.move(dx, dy)
        self.workbench.redraw()

    def layer(self, by: int) -> None:
        x, y, *z = self.session.cursor.point
        if self.open_list.is_active:
            self.move(0, 10 * by)
        elif z:
            self.session.cursor.place((x, y, z[0] + by))
            self.workbench.redraw()
        else:
            self.workbench.show_message("This map has only one layer.")

    def switch_focus(self) -> None:
        if self.dashboard.shows_open_list:
            self.open_list.row = None if self.open_list.is_active else 0
            self.workbench.redraw()
        else:
            self._report_hidden_panel("open list")

    def _report_hidden_panel(self, what: str) -> None:
        why = (
            "is in the side panel: | shows it"
            if self.dashboard.hides_side
            else "needs a wider terminal"
        )
        self.workbench.show_message(f"The {what} {why}.")

    def zoom(self, by: int) -> None:
        if self.dashboard.maps.zoom(by):
            self.workbench.show_message("")
        else:
            self.workbench.show_message(
                "This is the closest zoom; Z zooms out."
                if by > 0
                else "This is the widest view; z zooms in."
            )

    def follow_search(self) -> None:
        """Make the camera and the cursor follow the search again."""
        self.dashboard.maps.camera.resume_following()
        self.session.cursor.follows, self.open_list.row = not self.workbench.is_editor, None
        self.workbench.show_message("")

    def side_panel(self) -> None:
        self.dashboard.hides_side, self.open_list.row = not self.dashboard.hides_side, None
        self.workbench.redraw()

    def colour(self) -> None:
        self.session.overlays.colouring = next_value(self.session.overlays.colouring, COLOURINGS)
        is_overlay = self.dashboard.maps.drawing.vertices.is_difference
        self.workbench.show_message(
            "The colours show on each run by itself: press w." if is_overlay else ""
        )

    def shortest(self) -> None:
        session, overlays = self.session, self.session.overlays
        if session.options.agent or not can_find_shortest(session.query):
            self.workbench.show_message(
                "The true shortest path needs a known, flat map with one goal and no costs."
            )
        else:
            overlays.shows_shortest = session.presenter.shows_shortest = not overlays.shows_shortest
            self.workbench.show_message("")

    def pseudocode(self) -> None:
        self.dashboard.shows_code = not self.dashboard.shows_code
        self.workbench.redraw()

    def heap(self) -> None:
        side = self.dashboard.side
        if not self.dashboard.shows_open_list:
            self._report_hidden_panel("heap")
        elif not (side.shows_heap or has_one_heap(self.session.presenter)):
            title = self.session.query.algorithm.title
            self.workbench.show_message(f"{title} does not keep its open list in a single heap.")
        else:
            # The list covers the heap while it has the focus, so the heap takes the focus away.
            side.shows_heap = self.open_list.is_active or not side.shows_heap
            self.open_list.row = None
            self.workbench.redraw()

    def next_view(self) -> None:
        if self.dashboard.has_other_views:
            self.dashboard.view_index += 1
            self.workbench.redraw()
        else:
            self.workbench.show_message(
                "There are other views in fog of war (f) and in a comparison (c)."
            )

    def help(self) -> None:
        from anyangle.tui.dialogs.help import HelpScreen
        from anyangle.tui.dialogs.screen_guide import ScreenGuide

        workbench, screen = self.workbench, cast("WorkbenchScreen", self.workbench.screen)
        workbench.player.stop()
        workbench.redraw()
        canvas = Canvas(workbench.theme, *workbench.drawn_size)
        guide = ScreenGuide(self.session.presenter, self.dashboard, canvas, workbench.is_editor)
        workbench.open_dialog(HelpScreen(guide, screen.commands(), screen.action_perform))

    def go_to(self) -> None:
        from anyangle.tui.dialogs import prompts

        self.open_list.row = None
        self.workbench.open_dialog(prompts.go_to(self.session))
