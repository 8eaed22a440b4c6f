"""What each key of the main screen does."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anyangle.core.agents.replay import Replay
from anyangle.core.analysis.shortest import can_find_shortest
from anyangle.core.defaults import table_for
from anyangle.core.errors import InputError
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.options import GAP_RULES, TIE_RULES
from anyangle.maps.files import write_text
from anyangle.tui.keys import CURSOR_KEYS, NAMED_KEYS
from anyangle.tui.player import END
from anyangle.tui.render.layout import Zoom
from anyangle.tui.render.scene import COLOURINGS
from anyangle.tui.screens.stage import Stage

if TYPE_CHECKING:
    from collections.abc import Collection

    from textual.screen import Screen

    from anyangle.tui.render.trace import StepRange
    from anyangle.tui.widgets.map_view import MapView
    from anyangle.tui.widgets.open_list import OpenListView

CYCLES = {"ties": TIE_RULES, "heuristic": tuple(HEURISTICS), "gaps": GAP_RULES}


def after(value: str, values: Collection[str]) -> str:
    order = list(values)
    return order[(order.index(value) + 1) % len(order)]


class MainScreen(Stage):
    """Dialogs are imported when first asked for, to keep the start quick."""

    BINDINGS = [*CURSOR_KEYS, *NAMED_KEYS]

    def say(self, message: str) -> None:
        self.session.message = message
        self.redraw()

    def attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except InputError as error:
            self.session.message = str(error)
        self.redraw()

    def ask(self, dialog: Screen[None]) -> None:
        problem = self.session.problem
        self.player.stop()
        self.redraw()
        self.app.push_screen(dialog, lambda _: self._settle(self.session.problem is not problem))

    def _settle(self, new_map: bool) -> None:
        if new_map:
            self.map.zoom = None
        self.follow_cursor()

    # The cursor and the view

    def action_move(self, dx: int, dy: int) -> None:
        self.set_focus(None)
        self.session.move_cursor(dx, dy)
        self.follow_cursor()

    def action_layer(self, by: int) -> None:
        x, y, *z = self.session.cursor
        if z:
            self.session.place_cursor((x, y, z[0] + by))
            self.follow_cursor()
        else:
            self.say("This map has only one layer.")

    def on_map_view_clicked(self, message: MapView.Clicked) -> None:
        self.set_focus(None)
        self.session.place_cursor(message.point)
        self.redraw()

    def on_open_list_view_selected(self, message: OpenListView.Selected) -> None:
        self.session.place_cursor(message.point)
        self.follow_cursor()

    def action_switch_focus(self) -> None:
        leaving = self.open_list.active or not self.open_list.display
        self.set_focus(None if leaving else self.open_list)
        self.open_list.action_select(0)

    def action_zoom(self, by: int) -> None:
        plan = self.map.views[0].plan
        if plan is None:
            return
        if not Zoom.OVERVIEW <= plan.zoom + by <= Zoom.FIGURE:
            self.say("This is the closest zoom; Z zooms out." if by > 0 else "z zooms in.")
            return
        self.map.zoom = Zoom(plan.zoom + by)
        self.session.message = ""
        self.follow_again()

    def action_colour(self) -> None:
        self.session.colouring = after(self.session.colouring, COLOURINGS)
        self.redraw()

    def action_shortest(self) -> None:
        session = self.session
        if session.options.agent or not can_find_shortest(session.query):
            self.say("The true shortest path is for a known map in the plane, with no costs.")
        else:
            session.shows_shortest = session.story.shows_shortest = not session.shows_shortest
            self.say("")

    def action_view(self) -> None:
        self.map.turns += 1
        self.follow_again()

    # The timeline

    def action_stride(self, unit: str, direction: int) -> None:
        replay = self.session.timeline
        if not isinstance(replay, Replay):
            self.say("Moves and searches belong to an agent: press f for fog of war.")
            return
        step_after = replay.step_after_moves if unit == "move" else replay.step_after_searches
        self.player.jump(step_after(direction))
        self.follow_search()

    def action_step(self, direction: int) -> None:
        self.player.stop()
        self.session.step(direction)
        self.follow_search()

    def action_nudge(self, direction: int) -> None:
        self.player.stop()
        self.session.nudge(direction)
        self.follow_search()

    def action_end(self) -> None:
        self.player.jump(END)
        self.follow_search()

    def action_rewind(self) -> None:
        self.player.jump(0)
        self.follow_search()

    def action_play(self) -> None:
        if self.player.busy:
            self.player.stop()
        else:
            self.player.play()
        self.redraw()

    def action_speed(self, by: int) -> None:
        self.player.change_speed(by)
        self.say("" if self.player.playing else f"Speed: {self.player.pace()}. Space plays.")

    def action_cancel(self) -> None:
        self.player.stop()
        self.set_focus(None)
        self.say("")

    def action_pick(self) -> None:
        session = self.session
        point = self.open_list.selection or session.cursor
        algorithm = session.query.algorithm
        if session.options.agent or algorithm.ties or algorithm.expands != "vertices":
            self.say(f"{algorithm.title} breaks its own ties.")
        elif session.timeline.mid_step:
            self.say("This expansion is not finished: press n first.")
        elif session.timeline.at_end or not session.story.playback.may_come_next(point):
            self.say(
                f"{session.query.name(point)} cannot come next: it is not tied for the least f."
            )
        else:
            self.open_list.row = 0
            self.player.jump(session.pick(point))
            self.follow_search()

    # The search

    def change(self, **changes: Any) -> None:
        """Run with other options, and go to the same moment of the new run."""
        timeline = self.session.timeline
        step = (
            END
            if timeline.at_end or (self.player.busy and not self.player.playing)
            else timeline.step
        )
        playing = self.player.playing
        self.session.change(**changes)
        message = self.session.message
        self.player.jump(step)
        self.session.message = message
        if playing and not (self.player.busy or self.session.timeline.at_end):
            self.player.play()

    def action_algorithm(self, name: str) -> None:
        self.attempt(lambda: self.change(algo=name, agent=None))

    def action_agent(self, name: str) -> None:
        self.attempt(lambda: self.change(agent=name))

    def action_numbered(self, number: int) -> None:
        """An agent in the fog, and an algorithm out of it."""
        names = list(table_for(self.session.options))
        if number > len(names):
            self.say(f"Only 1 to {len(names)} are in use here.")
        elif self.session.options.agent:
            self.action_agent(names[number - 1])
        else:
            self.action_algorithm(names[number - 1])

    def action_fog(self) -> None:
        session = self.session
        self.player.stop()
        self.attempt(
            lambda: session.change(agent=None if session.options.agent else session.last_agent)
        )

    def action_cycle(self, option: str) -> None:
        value = after(getattr(self.session.query.options, option), CYCLES[option])
        self.attempt(lambda: self.change(**{option: value}))
        self.say(self.session.message or f"{option.capitalize()}: {value}.")

    def action_endpoint(self, role: str) -> None:
        self.attempt(lambda: self.change(**{role: self.session.cursor}))

    # Maps and dialogs

    def action_turn(self, direction: int) -> None:
        at_end, problem = self.session.timeline.at_end, self.session.problem
        self.player.stop()
        self.attempt(lambda: self.session.turn(direction))
        if self.session.problem is not problem and at_end:
            message = self.session.message
            self.player.jump(END)
            self.session.message = message
        self._settle(self.session.problem is not problem)

    def action_go_to(self) -> None:
        from anyangle.tui.screens import prompts

        self.ask(prompts.go_to(self.session))

    def action_options(self) -> None:
        from anyangle.tui.screens import prompts

        self.ask(prompts.options(self.session, self.change))

    def action_generate(self) -> None:
        from anyangle.tui.screens import prompts

        self.ask(prompts.generate_maps(self.session))

    def action_open(self) -> None:
        from anyangle.tui.screens.opener import Opener

        self.ask(Opener(self.session))

    def action_studies(self) -> None:
        from anyangle.tui.screens.studies import StudiesScreen

        if not self.app.is_screen_installed("studies"):
            self.app.install_screen(StudiesScreen(self.session, self.look), "studies")
        self.ask(self.app.get_screen("studies"))

    def action_help(self) -> None:
        from anyangle.tui.screens.help import HelpScreen

        self.ask(HelpScreen(self.look))

    def action_export(self) -> None:
        from anyangle.tui.screens import prompts

        self.ask(prompts.export(self.session, self._export))

    def _export(self, path: Path, form: str, steps: StepRange, overwrite: bool) -> None:
        from anyangle.tui.render.export import export

        make = partial(export, self.session.query, form, steps, self.look)

        def write() -> None:
            try:
                write_text(path, make()[1], overwrite)
                said = f"Wrote {path}."
            except InputError as error:
                said = f"Not exported: {error}."
            if self.is_attached:
                self.app.call_from_thread(self.say, said)

        self.session.message = f"Writing {path} …"
        self.run_worker(write, thread=True)
