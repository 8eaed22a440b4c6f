"""The Textual application.

It adapts the theme to the terminal, shows the main screen, and connects the helpers in `terminal/`
that keep input in order and reduce output over SSH.
"""

from __future__ import annotations

import asyncio
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from rich.segment import Segment
from textual import events
from textual.app import App
from textual.binding import Binding
from textual.filter import LineFilter
from textual.theme import Theme as TextualTheme

from anyangle.core.errors import InputError
from anyangle.tui.painters.theme import Ink, Theme, as_ascii, colour_count
from anyangle.tui.screens.main import MainScreen
from anyangle.tui.screens.screen import WorkbenchScreen
from anyangle.tui.screens.workbench import ConnectionStatus, Workbench
from anyangle.tui.session.settings import Settings
from anyangle.tui.terminal import garbage
from anyangle.tui.terminal.frame_diff import FrameDiff
from anyangle.tui.terminal.input_queue import InputQueue
from anyangle.tui.terminal.job_control import JobControl
from anyangle.tui.widgets.size_notice import is_too_small

if TYPE_CHECKING:
    from textual.color import Color
    from textual.driver import Driver
    from textual.screen import Screen

    from anyangle.tui.session.session import Session


class AsciiOnly(LineFilter):
    """A filter that converts what Textual draws itself, such as borders, to ASCII."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(as_ascii(text), style, control) for text, style, control in segments]


class AnyangleApp(App[None]):
    """The interactive debugger for one `Session`."""

    TITLE = "anyangle"
    CSS_PATH = ["screens/screens.tcss", "dialogs/dialogs.tcss"]
    BINDINGS = [Binding("ctrl+c", "quit", priority=True), Binding("ctrl+l", "repaint")]

    def __init__(self, session: Session, ascii_only: bool = False, colours: int | None = None):
        self.frame_diff = FrameDiff()
        super().__init__()
        self.session = session
        self._event_loop: asyncio.AbstractEventLoop | None = None
        self.failure: Exception | None = None
        self.first_command = ""
        """A command to run on the main screen as soon as the app starts."""
        self.animation_level = "none"
        if colours is None:
            colours = colour_count(self.console.color_system, self.no_color)
        self.painter_theme = Theme(ascii_only, colours, Settings.load().light)
        self.input_queue = InputQueue(self, self._is_jumping, self._after_burst)
        self.job_control = JobControl(self)
        self._ascii_filters = [AsciiOnly()] if ascii_only else []
        self.set_class(ascii_only, "-ascii", update=False)
        for light in False, True:
            self.register_theme(_textual_theme(replace(self.painter_theme, light=light)))
        # Assigning the theme would parse every style sheet a second time.
        self.set_reactive(App.theme, _textual_theme(self.painter_theme).name)
        self.stylesheet.set_variables(self.get_css_variables())

    @property
    def workbenches(self) -> list[Workbench]:
        """The workbenches on the screen stack, with the visible one last."""
        return [each.workbench for each in self.screen_stack if isinstance(each, WorkbenchScreen)]

    @property
    def _is_asking_to_save(self) -> bool:
        return any(screen.has_class("-unsaved-prompt") for screen in self.screen_stack)

    def _is_jumping(self) -> bool:
        """Return whether a long jump or an export is running.

        Keys that were typed ahead wait for both, because the next key may depend on the exported
        file.
        """
        return any(
            each.player.busy and not each.player.playing for each in self.workbenches
        ) or any(each.group == "export" and not each.is_finished for each in self.workers)

    def _after_burst(self) -> None:
        for workbench in self.workbenches[-1:]:
            workbench.redraw()

    def get_driver_class(self) -> type[Driver]:
        frame_diff, base_driver = self.frame_diff, super().get_driver_class()

        class DiffingDriver(base_driver):  # type: ignore[misc, valid-type]
            def write(self, data: str) -> None:
                super().write(frame_diff.compress(data))

        return DiffingDriver

    def on_resize(self) -> None:
        self.frame_diff.forget()

    def action_repaint(self) -> None:
        """Redraw the whole screen, for example after another program has written over it."""
        self.frame_diff.forget()
        self.screen.refresh()

    def get_default_screen(self) -> Screen[Any]:
        link = ConnectionStatus(lambda: self.frame_diff.sent, self.input_queue.is_behind)
        return MainScreen(Workbench(self.session, self.painter_theme, link))

    async def action_quit(self) -> None:
        """Quit, asking first about unsaved edits.

        If that question is already open, quit at once and keep the recovery copy.
        """
        if self._is_asking_to_save:
            self.exit()
        else:
            self.workbenches[-1].confirm_discard(self._discard_and_quit)

    def action_command_palette(self) -> None:
        from anyangle.tui.dialogs.palette import CommandList

        if isinstance(self.screen, WorkbenchScreen):
            self.push_screen(CommandList(self.screen.commands(), self.screen.action_perform))

    def action_light(self, light: bool) -> None:
        self.painter_theme = replace(self.painter_theme, light=light)
        self.theme = _textual_theme(self.painter_theme).name
        for workbench in self.workbenches:
            workbench.set_theme(self.painter_theme)
        try:
            Settings(light).save()
        except InputError as error:
            self.workbenches[-1].show_message(f"The theme will not be remembered: {error}.")

    def on_mount(self) -> None:
        self._event_loop = asyncio.get_running_loop()
        self.app_resume_signal.subscribe(self, lambda _: self.action_repaint())
        self.set_timer(1, garbage.collect_promptly)
        if self.first_command and isinstance(self.screen, WorkbenchScreen):
            self.call_later(self.screen.action_perform, self.first_command)

    def on_unmount(self) -> None:
        self.input_queue.close()
        garbage.resume()

    async def on_event(self, event: events.Event) -> None:
        if not self.input_queue.admits(event) or self.job_control.is_stale(event):
            return
        if isinstance(event, events.Key) and not event.is_forwarded and self._controls_job(event):
            return
        if isinstance(event, events.Key):
            garbage.pause()
        is_input = isinstance(event, (events.InputEvent, events.Paste))
        if is_input and is_too_small(self.size) and not self._works_unseen(event):
            if isinstance(event, events.Key) and event.key == "q" and not self._is_asking_to_save:
                await self.action_quit()
            return
        await super().on_event(event)

    def _works_unseen(self, event: events.Event) -> bool:
        """Return whether input acts as usual while the size notice hides the screen.

        Other input is dropped, because it could edit a map or answer a question that is not shown.
        """
        if not isinstance(event, events.Key):
            return False
        if event.key == "escape":
            return self._is_asking_to_save
        return event.key in ("ctrl+c", "ctrl+l")

    def _controls_job(self, event: events.Key) -> bool:
        """Handle Ctrl+Z and the `fg` that may follow it, and return whether the key is used up."""
        is_editor = isinstance(self.screen, WorkbenchScreen) and self.screen.workbench.is_editor
        if event.key == "ctrl+z":
            if is_editor:
                self.job_control.expect_resume_command()
                return False
            if self._suspend_job():
                return True
            self.job_control.expect_resume_command()
        elif not self.job_control.is_resume_command(event.key):
            return False
        for workbench in self.workbenches[-1:]:
            workbench.show_message(
                "Not suspended: here Ctrl+Z undoes, and r redoes. To suspend, press m first."
                if is_editor
                else "Not suspended: there is no shell with job control to return to."
            )
        return True

    def _suspend_job(self) -> bool:
        for workbench in self.workbenches:
            if workbench.player.playing:
                workbench.player.stop()
                workbench.redraw()
        self.session.save_recovery_copy()
        return self.job_control.suspend()

    def exit_threadsafe(self) -> None:
        """Ask the app to exit. This is safe to call from a signal handler or another thread."""
        if self._event_loop is not None and not self._event_loop.is_closed():
            self._event_loop.call_soon_threadsafe(self.exit)

    def _discard_and_quit(self) -> None:
        if self.session.draft is not None:
            self.session.draft.delete_recovery_copy()
            self.session.draft = None
        self.exit()

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._ascii_filters]

    def _handle_exception(self, error: Exception) -> None:
        """Store the error in `failure` and exit, instead of printing Textual's traceback.

        The command line then reports the error in one line.
        """
        if self.is_headless:
            super()._handle_exception(error)
        else:
            self.failure = error
            self.panic()


def _textual_theme(theme: Theme) -> TextualTheme:
    return TextualTheme(
        "anyangle-light" if theme.light else "anyangle",
        dark=not theme.light,
        primary=theme.colour(Ink.CLOSED),
        accent=theme.colour(Ink.PATH),
        error=theme.colour(Ink.BLOCKED),
        foreground=theme.colour(Ink.TEXT),
        background=theme.colour(Ink.PAPER),
        surface=theme.colour(Ink.PAPER),
        panel=theme.colour(Ink.BAR),
        secondary=theme.colour(Ink.FAINT),
    )
