"""Builds the title bar above the panels and the status lines below them.

These are Rich text rather than part of the canvas, because file names may contain any character.
"""

from __future__ import annotations

from textwrap import wrap
from typing import TYPE_CHECKING

from rich.text import Text

from anyangle.core.support.printable import printable
from anyangle.tui.painters.theme import Ink, Theme

if TYPE_CHECKING:
    from anyangle.tui.screens.player import Player
    from anyangle.tui.session.session import Session

FIRST_HINT = "Press n to step, space to play, the arrows to look around, or ? for help."


def title_line(session: Session, player: Player, theme: Theme, width: int) -> Text:
    """Return the title bar. Settings are dropped from the end to make room for the progress."""
    progress = session.presenter.progress()
    if player.busy:
        progress = f"{'▸ ' + player.pace() if player.playing else 'Esc stops'}  {progress}"
    if len(progress) + 10 > width:  # A truncated number would be misleading, so show none.
        progress = ""
    name, algorithm, *settings = session.presenter.title()
    after_name = " (unsaved)" if session.unsaved else ""
    if len(session.maps) > 1:
        after_name += f" {session.maps.position + 1}/{len(session.maps)}"
    room = max(width - len(progress) - 3, 1)
    while settings and len(" · ".join([name + after_name, algorithm, *settings])) + 1 > room:
        settings.pop()
    title = Text(f" {name}", theme.style(Ink.TEXT, Ink.BAR))
    title.truncate(max(room - len(algorithm) - len(after_name) - 3, 10), overflow="ellipsis")
    title.append(f"{after_name} · ").append(algorithm, theme.style(Ink.PATH, Ink.BAR))
    title.append("".join(f" · {each}" for each in settings))
    title.truncate(room, overflow="ellipsis", pad=True)
    return title.append(f"  {progress} ")


def status_lines(session: Session, theme: Theme, width: int, height: int) -> list[Text]:
    """Return the message or the sentence. The user's own program gets a last row for its source."""
    if not session.is_watching:
        return _message_lines(session, theme, width, height)
    lines = _message_lines(session, theme, width, height - 1)
    lines += [Text()] * (height - 1 - len(lines))
    source = Text(f" {session.presenter.source_line()}", theme.style(Ink.TITLE))
    source.truncate(width, overflow="ellipsis")
    return [*lines, source]


def _message_lines(session: Session, theme: Theme, width: int, height: int) -> list[Text]:
    message = printable(session.status.message)
    parts = (message or session.presenter.sentence()).split("\n")
    ink, each = Ink.NOTICE if message else Ink.TEXT, max(height // len(parts), 1)
    lines = [line for part in parts for line in wrap_lines(part, theme, ink, width, each)]
    if session.run.step == 0 and len(lines) < height and not (session.draft or session.guide):
        lines += wrap_lines(FIRST_HINT, theme, Ink.TITLE, width, height - len(lines))
    return lines


def wrap_lines(text: str, theme: Theme, ink: Ink, width: int, max_lines: int) -> list[Text]:
    """Wrap text to at most `max_lines` styled lines, ending in an ellipsis if it is cut."""
    lines = wrap(
        text, max(width - 1, 10), max_lines=max_lines, placeholder=" …", break_on_hyphens=False
    )
    return [Text(f" {line}", theme.style(ink)) for line in lines]
