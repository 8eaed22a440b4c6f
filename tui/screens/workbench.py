"""The widget that displays a session: title bar, banner, panels, status line and key bar.

It also handles the mouse, and provides the helpers that all the key controls share.
"""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.message import Message
from textual.screen import Screen

from anyangle.core.catalog import user_code
from anyangle.core.errors import InputError
from anyangle.core.support.printable import printable
from anyangle.tui.keys import HINTS, Hint, UiState
from anyangle.tui.painters.characters.layout import Size
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.panels.dashboard import Dashboard
from anyangle.tui.screens.guide_box import box_lines, steady_rows
from anyangle.tui.screens.player import Player
from anyangle.tui.screens.text_lines import status_lines, title_line, wrap_lines
from anyangle.tui.session.session import TIME_SLICE
from anyangle.tui.session.sight_stepper import can_step_through_sight
from anyangle.tui.widgets.canvas_view import CanvasView
from anyangle.tui.widgets.key_bar import KeyBar
from anyangle.tui.widgets.lines_view import LinesView

if TYPE_CHECKING:
    from rich.text import Text
    from textual.worker import Worker

    from anyangle.core.problem import Point
    from anyangle.tui.session.guide import Guide
    from anyangle.tui.session.session import Session
    from anyangle.tui.view.scene import Scene

WHEEL_ROWS = 3
MAX_PAINT_DELAY = 0.15
"""The longest time that painting is skipped while more keys are waiting."""


class ConnectionStatus(NamedTuple):
    """Callbacks that tell a workbench how busy the terminal connection is."""

    bytes_sent: Callable[[], int]
    keys_waiting: Callable[[], bool]


class Workbench(Vertical):
    """The layout that fills a screen, with the player and the dashboard behind it."""

    @dataclass
    class Pressed(Message):
        """Posted when the mouse is pressed on the map or dragged over it."""

        point: Point
        is_first: bool

    def __init__(self, session: Session, theme: Theme, link: ConnectionStatus) -> None:
        super().__init__()
        self.session, self.theme, self.link = session, theme, link
        self.player = Player(self, session, self.redraw, link.bytes_sent)
        self.dashboard = Dashboard()
        self.scenes: Callable[[], list[Scene]] = session.scenes
        self.hints, self.is_editor = HINTS, False
        self.title_bar, self.verdict, self.sentence, self.guide_box = (
            LinesView(theme, name) for name in ("title", "verdict", "sentence", "guide")
        )
        self.panels, self.key_bar = CanvasView(theme, "panels"), KeyBar(theme, "keys")
        self.drawn_size = Size(0, 0)
        self._cursor, self._run, self._step = session.cursor, session.run, 0
        self._cursor_at = session.cursor.point
        self._spotlight: Point | None = None
        self._close_up: Sequence[Point] = ()
        self._is_dragging, self._painted_at = False, 0.0
        self._worker: Worker[None] | None = None

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.verdict, self.panels)
        yield from (self.sentence, self.guide_box, self.key_bar)

    @property
    def guide(self) -> Guide | None:
        return None if self.is_editor else self.session.guide

    # Drawing

    def redraw_if_resized(self) -> None:
        if self.drawn_size != Size(*self.screen.size):
            self.redraw()

    def redraw(self) -> None:
        fault = self.session.fault
        self.run_guarded(self._draw)
        if self.session.fault != fault:  # Drawing raised it after the banner was built.
            self.run_guarded(self._draw)

    def run_guarded(self, action: Callable[[], object]) -> None:
        """Run an action, and show an exception from the user's code in the banner.

        This is the last resort for the hooks that no other guard covers. Any other exception
        propagates.
        """
        try:
            action()
        except user_code.USER_CODE_ERRORS as error:
            text = user_code.describe(error) or user_code.describe(error.__cause__ or error)
            if not text:
                raise
            faults = self.session.presenter.faults[0]
            faults.display_error = faults.display_error or text
            self.verdict.show(self._banner())

    def _banner(self) -> list[Text]:
        session, (width, height) = self.session, self.screen.size
        text, ink = session.presenter.banner() or session.overlays.verdict_text(), Ink.NOTICE
        if session.fault:
            text, ink = session.fault, Ink.BLOCKED
        banner = wrap_lines(printable(text), self.theme, ink, width, 3 if height >= 24 else 1)
        self.verdict.styles.height = len(banner)
        return banner

    def _guide_lines(self) -> list[Text]:
        guide, (width, height), lines = self.guide, self.screen.size, []
        if guide is not None:
            box, message = guide.box(), self.session.status.message
            if message and not guide.shows_sentence:
                box = replace(box, reply=message, is_wrong=True)
            most = height // 2
            lines = box_lines(
                box, self.theme, width, min(steady_rows(guide.rows, width), most), most
            )
        self.guide_box.styles.height = len(lines)
        return lines

    def _draw(self) -> None:
        """Lay out and paint every part of the workbench.

        All sizes derive from the screen's size, so nothing here waits for Textual's layout.
        """
        session, (width, height) = self.session, self.screen.size
        if not (width and height):
            return
        self.drawn_size = Size(width, height)
        self.dashboard.side.guide = self.guide
        if self.guide is not None:
            self.guide.update(self.player.busy)
        if session.presenter.work(TIME_SLICE):
            self._worker = self.run_worker(self._finish_work, group="presenter", exclusive=True)
        is_tall = height >= 30
        banner, guide, guide_lines = self._banner(), self.guide, self._guide_lines()
        rows = 0 if guide and not guide.shows_sentence else 3 if is_tall else 2
        rows += bool(rows and session.is_watching)
        self.sentence.styles.height = rows
        text_rows = 2 + len(banner) + rows + len(guide_lines)
        self._update_cursor_and_camera(Size(width, max(height - text_rows, 3)))
        is_recent = time.monotonic() - self._painted_at < MAX_PAINT_DELAY
        # The open list scrolls as it is painted, so while it is active every key paints.
        if is_recent and not self.dashboard.side.open_list.is_active and self.link.keys_waiting():
            return
        self._painted_at = time.monotonic()
        self.title_bar.show([title_line(session, self.player, self.theme, width)])
        self.verdict.show(banner)
        self.panels.show(self.dashboard.paint(session.cursor.point))
        self.sentence.show(status_lines(session, self.theme, width, rows) if rows else [])
        self.guide_box.show(guide_lines)
        state = self._ui_state()
        hints = [Hint(*hint) for hint in guide.hints()] if guide else self.hints
        self.key_bar.show_hints([hint for hint in hints if hint.applies(state)], width)

    def _update_cursor_and_camera(self, room: Size) -> None:
        """Move the cursor to the vertex that it should track, and point the camera at it."""
        session, maps, cursor = self.session, self.dashboard.maps, self.session.cursor
        run, spotlight = session.run, session.stepper.spotlight
        if cursor is not self._cursor:  # A different map has been opened.
            maps.camera.resume_following()
            cursor.follows, self.dashboard.side.open_list.row = not self.is_editor, None
        elif cursor.point != self._cursor_at and not cursor.follows:
            maps.camera.is_manual = True
        if run is not self._run or run.step < self._step:
            maps.camera.allow_zoom_in()
        if chosen := self.dashboard.side.open_list.selection(session.presenter):
            cursor.track(chosen)
        elif spotlight and (cursor.follows or spotlight is not self._spotlight):
            cursor.track(spotlight)
        elif cursor.follows:
            cursor.track(session.presenter.focus())
        self._cursor, self._run, self._step = cursor, run, run.step
        self._cursor_at, self._spotlight = cursor.point, spotlight

        scenes = list(map(self.guide.decorate, self.scenes())) if self.guide else self.scenes()
        self._update_welcome()
        self.dashboard.arrange(session.presenter, scenes, self.theme, room)
        has_begun = run.step > 0 or session.options.agent is not None
        is_running = self.is_editor or (has_begun and not run.at_end)
        walk = session.presenter.sight_walk
        close_up = self.guide.close_up() if self.guide else ()
        if close_up != self._close_up:
            maps.camera.reframe()
        self._close_up = close_up
        maps.aim(cursor.point, is_running, cursor.follows, walk.surroundings if walk else close_up)

    def _update_welcome(self) -> None:
        """End the welcome at the first step, or when something else needs the side panel."""
        session, dashboard = self.session, self.dashboard
        has_stepped = session.run.step > 0 or session.run.mid_step
        needs_panel = session.presenter.pair or dashboard.shows_code or dashboard.side.is_in_use
        has_moved_on = session.draft or session.guide or not session.cursor.follows
        if has_stepped or needs_panel or has_moved_on:
            session.shows_welcome = False
        dashboard.side.shows_welcome = session.shows_welcome

    def _ui_state(self) -> UiState:
        """Return the conditions that hold now, which select the hints in the key bar."""
        session, dashboard, presenter = self.session, self.dashboard, self.session.presenter
        step = presenter.playback.current() if presenter.by_successor else None
        conditions = {
            UiState.AT_START: session.run.step == 0,
            UiState.AT_END: session.run.at_end,
            UiState.PLAYING: self.player.playing,
            UiState.FOG: session.options.agent,
            UiState.USER_FILES: session.plugins.has_files or session.program,
            UiState.WATCHING: session.is_watching,
            UiState.AWAY_FROM_MISTAKE: presenter.wrong_step not in (None, session.run.step),
            UiState.USER_CODE_ERROR: session.fault,
            UiState.COMPARING: presenter.pair,
            UiState.SEVERAL_MAPS: len(session.maps) > 1,
            UiState.SEVERAL_VIEWS: dashboard.has_other_views,
            UiState.LAYERS: len(session.cursor.point) > 2,
            UiState.MANUAL_CAMERA: dashboard.maps.camera.is_manual or not session.cursor.follows,
            UiState.SIDE_PANEL_HIDDEN: dashboard.hides_side,
            UiState.IN_OPEN_LIST: dashboard.side.open_list.is_active,
            UiState.BREAKPOINTS: session.overlays.breakpoints,
            UiState.SIGHT_TESTED: step
            and step.offers
            and step.offers[-1].sights
            and can_step_through_sight(session.query),
            UiState.STEPPING_SIGHT: presenter.sight_walk,
        }
        return reduce(or_, (flag for flag, holds in conditions.items() if holds), UiState.NONE)

    async def _finish_work(self) -> None:
        while self.session.presenter.work(TIME_SLICE):
            await asyncio.sleep(0.001)
        self.redraw()

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        for view in self.title_bar, self.verdict, self.sentence, self.guide_box, self.key_bar:
            view.set_theme(theme)
        self.redraw()

    # The mouse

    def place_cursor(self, point: Point) -> None:
        """Move the cursor to a clicked point without scrolling the map."""
        self.session.cursor.place(point)
        self.dashboard.side.open_list.row = None
        self.dashboard.maps.camera.hold(self.session.cursor.point)
        self.redraw()

    def on_mouse_down(self, mouse: events.MouseDown) -> None:
        if mouse.button != 1 or not self.drawn_size.width:
            return
        dashboard, (x, y) = self.dashboard, mouse.screen_offset - self.panels.region.offset
        dashboard.paint(self.session.cursor.point)  # A burst may have skipped the last paint.
        side, bar = dashboard.side, dashboard.timeline_area
        is_selectable = not (self.is_editor or self.session.is_watching)
        if point := dashboard.maps.point_at(x, y):
            self._is_dragging = True
            self.post_message(self.Pressed(point, is_first=True))
            return
        if bar.holds(x, y) and not self.is_editor:
            self.player.jump(
                round((x - bar.left) / max(bar.width - 1, 1) * self.session.run.recorded)
            )
        elif dashboard.shows_open_list and (point := side.point_on_minimap(x, y)):
            self.session.cursor.place(point)
        elif dashboard.shows_open_list and side.list_area.holds(x, y) and is_selectable:
            line, table = y - side.list_area.top, side.guide_table
            if table is None:
                side.open_list.select_line(line)
            elif 0 < line <= len(table.points):
                self.session.cursor.place(table.points[line - 1])
        self.redraw()

    def on_mouse_move(self, mouse: events.MouseMove) -> None:
        self._is_dragging = self._is_dragging and mouse.button == 1
        place = mouse.screen_offset - self.panels.region.offset
        if self._is_dragging and (point := self.dashboard.maps.point_at(*place)):
            self.post_message(self.Pressed(point, is_first=False))

    def on_mouse_up(self) -> None:
        self._is_dragging = False

    def on_mouse_scroll_down(self, mouse: events.MouseScrollDown) -> None:
        self._scroll(mouse, WHEEL_ROWS)

    def on_mouse_scroll_up(self, mouse: events.MouseScrollUp) -> None:
        self._scroll(mouse, -WHEEL_ROWS)

    def _scroll(self, mouse: events.MouseEvent, rows: int) -> None:
        self.dashboard.maps.camera.scroll(
            *((2 * rows, 0) if mouse.shift or mouse.ctrl else (0, rows))
        )
        self.redraw()

    # Helpers for the controls

    def show_message(self, message: str) -> None:
        self.session.status.message = message
        self.redraw()

    def attempt(self, action: Callable[[], object]) -> None:
        """Run an action and redraw. An InputError is shown in the status line."""
        try:
            action()
        except InputError as error:
            self.session.status.message = str(error)
        self.redraw()

    def open_dialog(self, dialog: Screen[None]) -> None:
        """Pause playback and open a dialog."""
        self.player.stop()
        self.redraw()
        self.app.push_screen(dialog, lambda _: self.redraw())

    def jump(self, step: int) -> None:
        """Jump to a step like `Player.jump`, but keep the status message."""
        message = self.session.status.message
        self.player.jump(step)
        self.session.status.message = message

    def confirm_discard(self, action: Callable[[], object]) -> None:
        """Run an action that would discard the edits, asking first if any are unsaved."""
        if self.session.unsaved:
            from anyangle.tui.dialogs.editing import unsaved_work

            self.player.stop()
            self.app.push_screen(unsaved_work(self.session, lambda: self.app.call_later(action)))
        else:
            action()
