"""The state behind the app's screens.

A `Session` starts a new run whenever the map or the options change.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog import user_code
from anyangle.core.errors import InputError
from anyangle.core.replay.breakpoints import Breakpoints
from anyangle.tui.session.configuration import Configuration, without_vertices
from anyangle.tui.session.cursor import Cursor
from anyangle.tui.session.draft import Draft
from anyangle.tui.session.open_maps import OpenMaps
from anyangle.tui.session.overlays import Overlays
from anyangle.tui.session.status import StatusLine
from anyangle.tui.session.stepper import Stepper
from anyangle.tui.session.user_plugins import UserPlugins
from anyangle.tui.view.pair_presenter import PairPresenter

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point, Problem
    from anyangle.maps.formats.source import Loader, ReadOptions
    from anyangle.tui.session.guide import Guide
    from anyangle.tui.session.programs import WatchedProgram
    from anyangle.tui.view.presenter import Presenter
    from anyangle.tui.view.scene import Scene
    from anyangle.tui.view.verdict import ShownJudgement

TIME_SLICE = 0.02
"""The seconds of work that may pass between checks for keyboard input."""
STEPS_RECORDED_AHEAD = 5000
"""A new run records up to this many steps at once, so a small search's length is known."""
SECONDS_AHEAD = 2 * TIME_SLICE
"""The time limit for recording those steps."""


class Session:
    """The open maps, the options, the current run, the cursor and any edits.

    A method that raises InputError leaves the session unchanged.
    """

    def __init__(
        self,
        loaders: Sequence[Loader],
        options: Options,
        reading: ReadOptions | None = None,
        second: Options | None = None,
    ) -> None:
        self.reading = reading
        self.status, self.overlays = StatusLine(), Overlays()
        self.plugins = UserPlugins()
        self.load_error = ""
        """The reason why the last reload failed, or an empty string."""
        self.draft: Draft | None = None
        self.guide: Guide | None = None
        """The lesson or quiz that is under way, if any."""
        self.program: WatchedProgram | None = None
        """The user's own program, which `reload_program` runs."""
        self.shows_welcome = False
        """Whether the side panel shows the welcome, which needs the open maps to be examples."""
        self._chosen = Configuration(options, second)
        """The configuration that the user chose, kept even while a map cannot support it."""
        self._open_first_readable(OpenMaps(loaders), 0, 1, self._chosen, lenient=False)

    @property
    def options(self) -> Options:
        return self.configuration.options

    @property
    def unsaved(self) -> bool:
        return self.draft is not None and self.draft.unsaved

    @property
    def is_watching(self) -> bool:
        """Whether the run on screen is one of the user's own program."""
        return not self.presenter.playback.knows_open_list

    @property
    def fault(self) -> str:
        """The message for an error in the user's code, or an empty string."""
        faults = self.presenter.faults
        ahead = "" if self.run.at_end else "Ends in an error: "
        fatal = [ahead + each.fatal for each in faults if each.fatal]
        found = [self.load_error, *fatal, *(each.display_error for each in faults)]
        return next(filter(None, found), "")

    def scenes(self) -> list[Scene]:
        presenter, scenes = self.presenter, self.presenter.scenes()
        cursors = [self.cursor] * len(scenes)
        is_following = self.cursor.follows and self.cursor.point == presenter.focus()
        if isinstance(presenter, PairPresenter) and is_following:
            # On its own map, each compared run has the cursor on its own current vertex.
            for at, each in enumerate(presenter.presenters, 1):
                cursors[at] = copy(self.cursor)
                cursors[at].track(each.focus())
        return [
            self.overlays.apply_to(scene, cursor, self.run.step)
            for scene, cursor in zip(scenes, cursors, strict=True)
        ]

    def _start_run(self, problem: Problem, configuration: Configuration) -> None:
        self._show_run(problem, configuration, configuration.presenter(problem))
        if self.program and not self.program.runs_on_any_map:
            self.program = None  # A file of expansions says nothing about another map.

    def _show_run(
        self, problem: Problem, configuration: Configuration, presenter: Presenter
    ) -> None:
        self.presenter = presenter
        self.problem, self.configuration = problem, configuration
        self.load_error = ""
        for options in filter(None, (configuration.options, configuration.second)):
            self.plugins.remember(options)
        self.query, self.run = self.presenter.query, self.presenter.run
        self.stepper = Stepper(self.presenter, self.status)
        self.presenter.shows_shortest, self.overlays.verdict = self.overlays.shows_shortest, None
        self.run.record(STEPS_RECORDED_AHEAD, SECONDS_AHEAD)

    # Changing the map

    def open(self, loaders: Sequence[Loader], options: Options | None = None, at: int = 0) -> None:
        wanted = self._chosen.without_vertices()
        self._open_first_readable(
            OpenMaps(loaders), at, 1, replace(wanted, options=options or wanted.options)
        )
        self.shows_welcome = False
        if self.program:
            self.status.message += " This is anyangle's own search. F runs yours."

    def switch_map(self, direction: int) -> None:
        """Show the next (1) or previous (-1) map that can be read."""
        if len(self.maps) == 1:
            raise InputError("Only one map is open. Press o to open a folder, or g to generate.")
        with self.keep_watching():
            self._open_first_readable(
                self.maps,
                self.maps.position + direction,
                direction,
                self._chosen.without_vertices(),
            )

    def _open_first_readable(
        self,
        maps: OpenMaps,
        first: int,
        direction: int,
        wanted: Configuration,
        lenient: bool = True,
    ) -> None:
        """Show the first readable map, starting at position `first`.

        With `lenient`, options that the map does not support are dropped instead of raising an
        error.
        """
        errors: list[InputError] = []
        for position in maps.positions(first, direction):
            try:
                problem = maps.loaders[position]()
                self._start_run(problem, wanted.fit_to(problem) if lenient else wanted)
                break
            except InputError as error:
                errors.append(error)
        else:
            raise errors[0]
        if self.draft is not None:
            self.draft.delete_recovery_copy()
        self.maps, maps.position, self.draft, self._chosen = maps, position, None, wanted
        self.cursor, self.overlays.breakpoints = Cursor(self.query), Breakpoints()
        notes = [f"Skipped {error}." for error in errors[:1]]
        if len(errors) > 1:
            notes.append(f"Skipped {len(errors) - 1} more.")
        notes += [f"Note: {notice}." for notice in self.query.all_notices]
        notes += [
            f"{n} does not run on this map." for n in self.configuration.replaced_algorithms(wanted)
        ]
        self.status.message = " ".join(notes)

    # Changing the options

    def change(self, **changes: Any) -> None:
        """Run again on the same map, from the beginning. `second` changes the comparison."""
        configuration = self.configuration.with_changes(**changes)
        if self.program and self.is_watching:
            program = self.program.with_algorithm_given() if "algo" in changes else self.program
            self._show_program(program, configuration)
        else:
            self._start_run(self.problem, configuration)
        self._chosen, breakpoints = self.configuration, self.overlays.breakpoints
        self.cursor.set_query(self.query)
        on_the_map = [p for p in breakpoints.vertices if self.query.space.nearest(p) == p]
        self.overlays.breakpoints = replace(breakpoints, vertices=tuple(on_the_map))
        self.status.message = " ".join(f"Note: {notice}." for notice in self.query.notices)

    def reload(self) -> bool:
        """Reload the user's files and restart the run.

        If loading fails, keep the old run and return False.
        """
        before, chosen = user_code.forget_files(), self._chosen
        try:
            self.change()
        except InputError as error:
            user_code.restore_files(before)
            self.load_error, self.status.message = str(error), "Not reloaded: this is the old run."
            return False
        self._chosen = chosen
        return True

    def pick(self, point: Point) -> int:
        """Run again with a tied vertex expanded next, and return the number of that step."""
        step = self.run.step + 1
        earlier = {number: pick for number, pick in self.options.picks.items() if number < step}
        self.change(picks={**earlier, step: point}, parents=self.options.parents)
        return step

    # Another program

    def watch(self, program: WatchedProgram) -> None:
        """Show the program's own run, at its first wrong step if it has one."""
        notices = self._show_program(program, Configuration(self.options.but(agent=None)))
        self.stepper.seek(self.presenter.wrong_step or 0)
        self.status.message = f"Note: {'; '.join(notices)}." if notices else ""

    def reload_program(self) -> None:
        """Read the program again. If that fails, keep the run on screen and say why."""
        assert self.program is not None
        step = self.run.step if self.is_watching else 0
        try:
            self.watch(self.program)
        except InputError as error:
            shown = "the old run" if self.is_watching else "anyangle's own search"
            self.load_error, self.status.message = str(error), f"Not reloaded: this is {shown}."
            return
        if self.presenter.wrong_step is None:
            self.stepper.seek(step)
        self.status.message = f"Reloaded. {self.presenter.sentence()}"

    def _show_program(self, program: WatchedProgram, configuration: Configuration) -> Sequence[str]:
        """Run the program, show its run from the beginning, and return the notices."""
        from anyangle.tui.view.program_presenter import ProgramPresenter

        if names := user_code.names_in(configuration.options):
            raise InputError(f"a program can be checked only against what is built in: {names[0]}")
        record = program.record(self.problem, configuration.options)
        self._show_run(self.problem, configuration, ProgramPresenter(record))
        self.program = program
        self.cursor.set_query(self.query)
        return record.notices

    @contextmanager
    def keep_watching(self) -> Iterator[None]:
        """Run the watched function again after the block has changed the map."""
        was_watching = self.is_watching
        yield
        if self.program and was_watching:
            try:
                self.watch(self.program)
            except InputError as error:
                self.load_error = f"This is anyangle's own search. Yours did not run: {error}"

    def follow(self, verdict: ShownJudgement) -> None:
        """Show another program's path or walk over our own run, where it first goes wrong."""
        self.stepper.seek(verdict.opening_step(self.run))
        self.overlays.verdict = replace(verdict, start_step=self.run.step)
        if point := verdict.spotlight(self.query.space):
            self.stepper.spotlight = point

    # Editing

    def edit(self) -> Draft:
        """Start a new run on this map's draft, and return the draft."""
        draft = self._updated_draft()
        self.show_draft()
        return draft

    def bookmark(self) -> Callable[[], None]:
        """Return a function that brings back this run, at this step, unless the map has changed.

        The run must not move meanwhile, so call `edit` next, which starts another.
        """
        draft = self._updated_draft()
        edits, name = list(draft.done), draft.problem.name
        shown = self.problem, self.configuration, self.presenter
        stepper, verdict, program = self.stepper, self.overlays.verdict, self.program

        def restore() -> None:
            if self.draft is draft and (draft.done, draft.problem.name) == (edits, name):
                self._show_run(*shown)
                self.stepper, self.overlays.verdict, self.program = stepper, verdict, program
                self.cursor.set_query(self.query)

        return restore

    def move_endpoint(self, role: str, point: Point) -> None:
        """Move the "start" or the "goal", as an edit that can be undone."""
        draft = self._updated_draft()
        start, goal = draft.problem.start, draft.problem.goal
        draft.move(*((point, goal) if role == "start" else (start, point)))
        try:
            with self.keep_watching():
                self.show_draft()
        except InputError:
            draft.undo()
            raise

    def show_edits(self) -> str:
        """Run on the edited map, and return a notice if the algorithm had to be replaced."""
        assert self.draft is not None
        wanted = self.configuration
        self.configuration = wanted.fit_to(self.draft.problem)
        self.show_draft()
        names = " and ".join(self.configuration.replaced_algorithms(wanted))
        return names and f"{names} cannot honour costs; using {self.query.algorithm.name}."

    def save_recovery_copy(self) -> None:
        """Update the recovery copy of the edits, and report a failure in the status line."""
        try:
            if self.draft is not None:
                self.draft.save_recovery_copy()
        except InputError as error:
            self.status.message = f"There is no recovery copy: {error}."

    def _updated_draft(self) -> Draft:
        """Return the draft of this map, updated with any endpoints that the options set."""
        start = self.query.start if self.options.start else self.query.problem.start
        goal = self.query.goal if self.query.is_given("goal") else self.query.problem.goal
        if self.draft is None:
            self.draft = Draft(replace(self.problem, start=start, goal=goal))
        elif (start, goal) != (self.draft.problem.start, self.draft.problem.goal):
            self.draft.move(start, goal)
        return self.draft

    def show_draft(self) -> None:
        """Start a new run on the edited map."""
        assert self.draft is not None
        options = replace(
            without_vertices(self.options), prefer=self.options.prefer, metres=self.options.metres
        )
        if self.draft.problem.goal == self.query.goal:  # Moving the goal leaves only that one.
            options = options.but(goals=self.options.goals)
        self._start_run(self.draft.problem, replace(self.configuration, options=options))
        self.cursor.set_query(self.query)
        if not self.draft.unsaved:
            self.maps.replace_shown(self.draft.problem)
