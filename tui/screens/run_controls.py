"""Handlers for the keys that step, play and jump along the timeline of a run."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.recording.events import STATUS_AFTER, Event
from anyangle.core.replay.breakpoints import Breakpoints
from anyangle.tui.screens.player import END
from anyangle.tui.session.sight_stepper import step_through_sight

if TYPE_CHECKING:
    from anyangle.tui.screens.workbench import Workbench


class RunControls:
    def __init__(self, workbench: Workbench) -> None:
        self.workbench, self.session, self.player = workbench, workbench.session, workbench.player
        self.open_list = workbench.dashboard.side.open_list

    def stride(self, unit: str, direction: int) -> None:
        if not self.player.stride(unit, direction):
            self.workbench.show_message(
                "Moves and searches belong to an agent: press f for fog of war."
            )
            return
        self.workbench.redraw()

    def step(self, direction: int) -> None:
        self.player.step(direction)
        self.workbench.redraw()

    def step_successor(self, direction: int) -> None:
        """Step forward or back by one successor."""
        self.player.step_successor(direction)
        self.workbench.redraw()

    def step_sight(self, direction: int) -> None:
        self.player.stop()
        self.workbench.attempt(lambda: step_through_sight(self.session.stepper, direction))

    def end(self) -> None:
        self.player.jump(END)
        self.workbench.redraw()

    def rewind(self) -> None:
        self.player.jump(0)
        self.workbench.redraw()

    def play(self) -> None:
        if self.player.busy:
            self.player.stop()
        else:
            self.player.play()
        self.workbench.redraw()

    def speed(self, by: int) -> None:
        self.player.change_speed(by)
        self.workbench.show_message(
            "" if self.player.playing else f"Speed: {self.player.pace()}. Space plays."
        )

    def cancel(self) -> None:
        self.player.stop()
        self.open_list.row = None
        self.workbench.show_message("")

    def pick(self) -> None:
        """Expand the selected vertex next if it is tied for first place, or say why not."""
        session = self.session
        point = self.open_list.selection(session.presenter) or session.cursor.point
        algorithm = session.query.algorithm
        search = session.presenter.playback.search
        has_own_rule = algorithm.ties or search.from_both_ends
        if search.ordered_by == "arrival":
            self.workbench.show_message(
                f"{algorithm.title} has no ties: the first in is the first out."
            )
        elif session.options.agent or has_own_rule or algorithm.expands != "vertices":
            self.workbench.show_message(f"{algorithm.title} breaks its own ties.")
        elif session.run.mid_step:
            self.workbench.show_message("This expansion is not finished: press n first.")
        elif session.run.at_end or not session.presenter.playback.may_come_next(point):
            self.workbench.show_message(
                f"{session.query.name(point)} cannot come next: "
                f"it is not tied for the least {search.ordered_by}."
            )
        else:
            self.open_list.row = 0 if self.open_list.is_active else None
            self.player.jump(session.pick(point))
            self.workbench.redraw()

    def quiz(self) -> None:
        from anyangle.tui.quiz.guide import toggle_quiz

        self.player.stop()
        self.open_list.row = None
        self.workbench.attempt(lambda: toggle_quiz(self.session))

    def breakpoints(self) -> None:
        from anyangle.tui.dialogs.debugging import breakpoints

        self.workbench.open_dialog(breakpoints(self.session))

    def to_breakpoint(self) -> None:
        self.player.jump(END, self.session.overlays.breakpoints)
        self.workbench.redraw()

    def to_cursor(self) -> None:
        self.player.jump(END, Breakpoints((self.session.cursor.point,), ("expanded",)))
        self.workbench.redraw()

    def last_change(self) -> None:
        """Go back to the previous event that changed the vertex under the cursor."""
        session, playback = self.session, self.session.presenter.playback
        changes = [
            at
            for at in playback.events_of(session.cursor.point)
            if Event(playback.log.kind[at]) in STATUS_AFTER and at + 1 < playback.log.playhead
        ]
        self.player.stop()
        if changes:
            session.stepper.seek_event(changes[-1])
            session.stepper.spotlight = session.cursor.point
            self.workbench.redraw()
        else:
            self.workbench.show_message(
                f"Nothing changed {session.query.name(session.cursor.point)} before now."
            )

    def history(self) -> None:
        from anyangle.tui.dialogs.debugging import history

        self.workbench.open_dialog(history(self.session))

    def difference(self) -> None:
        session, pair = self.session, self.session.presenter.pair
        if (wrong := session.presenter.wrong_step) is not None:
            self.player.jump(wrong)
            self.workbench.redraw()
            return
        if session.is_watching:
            self.workbench.show_message("No step is wrong.")
            return
        if pair is None:
            self.workbench.show_message("Press c to compare two runs first.")
            return

        def arrive() -> None:
            if pair.agrees:
                session.status.message = "They take the same vertices throughout."
            session.stepper.spotlight = session.presenter.focus()

        self.player.to_difference(pair, arrive)
        self.workbench.redraw()
