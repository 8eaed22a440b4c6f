"""Handlers for the keys that choose the algorithm, its options and the endpoints.

Dialogs are imported when first used, to keep start-up fast.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog import AGENTS, user_code
from anyangle.core.catalog.defaults import graph_for, table_for
from anyangle.core.options import GAP_RULES, TIE_RULES
from anyangle.tui.screens.player import END
from anyangle.tui.screens.recovery_timer import RecoveryTimer
from anyangle.tui.screens.view_controls import next_value
from anyangle.tui.session.configuration import fit_to

if TYPE_CHECKING:
    from anyangle.core.replay.run import Run
    from anyangle.tui.screens.workbench import Workbench

CYCLES = {"ties": TIE_RULES, "gaps": GAP_RULES}


class SearchControls:
    def __init__(self, workbench: Workbench) -> None:
        self.workbench, self.session, self.player = workbench, workbench.session, workbench.player
        self._recovery_timer = RecoveryTimer(workbench)
        self._last_agent: str | type = "forward"
        self._reload_target: tuple[Run, int] | None = None
        """The last reloaded run and its target step, which an error may keep it from reaching."""

    def change(self, **changes: Any) -> None:
        """Run with other options, and go to the same moment of the new run."""
        step, playing = self._resume_step(), self.player.playing
        self.session.change(**changes)
        self._resume(step, playing)

    def reload(self) -> None:
        session, step, playing = self.session, self._resume_step(), self.player.playing
        if session.program and not user_code.names_in(session.options):
            self.player.stop()
            session.reload_program()
            self.workbench.redraw()
            return
        if not session.plugins.has_files:
            self.workbench.show_message(
                "No file of yours is in use. Press a, and type FILE.py:Class."
            )
            return
        if session.reload():
            session.status.message = f"Reloaded. {session.status.message}"
            self._reload_target = session.run, step
            self._resume(step, playing)
        self.workbench.redraw()

    def _resume_step(self) -> int:
        """Return the step at which a new run should resume.

        If an error in the user's code ended this run early, the result is a step number rather than
        `END`, so that the fixed code resumes at the same place.
        """
        run = self.session.run
        if run.at_end and any(each.fatal for each in self.session.presenter.faults):
            earlier, wanted = self._reload_target or (None, 0)
            return wanted if earlier is run and run.step < wanted < END else run.step
        return END if run.at_end or (self.player.busy and not self.player.playing) else run.step

    def _resume(self, step: int, playing: bool) -> None:
        self.workbench.jump(step)
        if playing and not (self.player.busy or self.session.run.at_end):
            self.player.play()

    def algorithm(self, name: str) -> None:
        self.workbench.attempt(lambda: self.change(algo=name, agent=None))

    def agent(self, name: str) -> None:
        self.workbench.attempt(lambda: self.change(agent=name))

    def select_number(self, number: int) -> None:
        """Select the agent with this number in fog of war, or else the algorithm."""
        names = list(table_for(self.session.options))
        if number > len(names):
            self.workbench.show_message(f"Only 1 to {len(names)} are in use here.")
        elif self.session.options.agent:
            self.agent(names[number - 1])
        else:
            self.algorithm(names[number - 1])

    def fog(self) -> None:
        session = self.session
        self._last_agent = session.options.agent or self._last_agent
        agent = None if session.options.agent else self._last_agent
        if agent and not graph_for(AGENTS["forward"], session.problem, None):
            self.workbench.show_message("Fog of war needs a map of squares.")
            return
        self.player.stop()
        self.workbench.attempt(lambda: session.change(agent=agent, second=None))

    def cycle(self, option: str) -> None:
        """Switch an option to its next value."""
        choices = self.session.plugins.heuristics if option == "heuristic" else CYCLES[option]
        value = next_value(getattr(self.session.query.options, option), choices)
        self.workbench.attempt(lambda: self.change(**{option: value}))
        whose = " of run 1" if self.session.configuration.second else ""
        summary = f"{option.capitalize()}{whose}: {value}."
        self.workbench.show_message(
            self.session.status.message or f"{summary} {self.session.presenter.sentence()}"
        )

    def endpoint(self, role: str) -> None:
        session, point = self.session, self.session.cursor.point
        if point == getattr(session.query, role):
            self.workbench.show_message(f"The {role} is already at the cursor.")
            return

        def move() -> str:
            session.move_endpoint(role, point)
            return f"Moved the {role} to {session.query.where(point)}. Backspace undoes this."

        self._edit(move)

    def undo(self) -> None:
        if draft := self.session.draft:
            self._retrace(draft.undo, "Undid the last edit. Ctrl+Y redoes it.")
        else:
            self.workbench.show_message("There is nothing to undo.")

    def redo(self) -> None:
        if draft := self.session.draft:
            self._retrace(draft.redo, "Redid the edit.")
        else:
            self.workbench.show_message("There is nothing to redo.")

    def _retrace(self, move_in_history: Callable[[], None], summary: str) -> None:
        def retrace() -> str:
            with self.session.keep_watching():
                move_in_history()
                return f"{summary} {self.session.show_edits()}".strip()

        self._edit(retrace)

    def _edit(self, edit: Callable[[], str]) -> None:
        """Make an edit, show the summary that it returns, and go to the same step as before."""
        session, step, playing = self.session, self._resume_step(), self.player.playing

        def apply() -> None:
            summary = edit()
            self._recovery_timer.start()
            self._resume(step, playing)
            shows_result = session.run.at_end and not self.player.busy
            result = session.presenter.sentence() if shows_result else ""
            session.status.message = f"{summary} {result}".strip()

        self.workbench.attempt(apply)

    def options(self) -> None:
        from anyangle.tui.dialogs.picker import Picker

        title = "Agent" if self.session.options.agent else "Algorithm"
        self.workbench.open_dialog(Picker(self.session, self.session.options, self.change, title))

    def compare(self) -> None:
        from anyangle.tui.dialogs.picker import Picker

        own = self.session.options
        if self.session.configuration.second:
            self.workbench.attempt(lambda: self.change(second=None))
            return
        other = replace(own, picks={}, parents={}, algo="astar" if own.algo == "theta" else "theta")
        if own.agent:
            other = replace(other, agent="forward" if own.agent == "adaptive" else "adaptive")
        other = fit_to(other, self.session.problem)

        def compare(**changes: Any) -> None:
            self.change(second=replace(other, **changes))

        self.workbench.open_dialog(Picker(self.session, other, compare, "Compare with"))

    def table(self) -> None:
        from anyangle.tui.dialogs.comparison_table import ComparisonTable

        def choose(name: str) -> None:
            role = "agent" if self.session.options.agent else "algo"
            self.change(**{role: name}, heuristic=None, weight=1)

        self.workbench.open_dialog(ComparisonTable(self.session, self.workbench.theme, choose))
