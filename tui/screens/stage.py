"""The main screen's widgets, and how a session is drawn on them."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from textwrap import wrap
from typing import TYPE_CHECKING

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.screen import Screen

from anyangle.tui.keys import FOG_KEY_BAR, KEY_BAR
from anyangle.tui.player import Player
from anyangle.tui.render.legend import legend
from anyangle.tui.render.look import Ink, Look, printable
from anyangle.tui.render.panel import vertex_card
from anyangle.tui.session import A_MOMENT
from anyangle.tui.widgets.key_bar import KeyBar
from anyangle.tui.widgets.lines_view import LinesView
from anyangle.tui.widgets.maps import Maps
from anyangle.tui.widgets.open_list import OpenListView

if TYPE_CHECKING:
    from textual.worker import Worker

    from anyangle.core.problem import Point
    from anyangle.tui.session import Session


class Stage(Screen[None], inherit_bindings=False):
    AUTO_FOCUS = ""
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (64, "-normal"), (150, "-wide")]
    VERTICAL_BREAKPOINTS = [(0, "-short"), (18, "-tall")]

    def __init__(self, session: Session, look: Look) -> None:
        super().__init__()
        self.session, self.look = session, look
        self.player = Player(self, session, self.follow_search)
        self.map = Maps(look)
        self.open_list = OpenListView(session, look)
        self.title_bar, self.card, self.legend, self.sentence = (
            LinesView(look, name) for name in ("title", "card", "legend", "sentence")
        )
        self.key_bar = KeyBar(look, "keys")
        self.follow_again: Callable[[], None] = self.follow_cursor
        """Keeps in view whichever moved last: the cursor or the search."""
        self._drawn_sizes: list[object] = []
        self._worker: Worker[None] | None = None

    def compose(self) -> ComposeResult:
        yield self.title_bar
        with Horizontal(id="middle"):
            yield self.map
            with Vertical(id="side"):
                yield self.card
                yield self.open_list
        yield self.legend
        yield self.sentence
        yield self.key_bar

    def on_mount(self) -> None:
        self.screen_layout_refresh_signal.subscribe(self, self._redraw_if_resized, immediate=True)

    def _redraw_if_resized(self, _: object) -> None:
        sizes: list[object] = [
            self.size,
            self.open_list.size,
            self.map.projections.size,
            *(v.size for v in self.map.views),
        ]
        if sizes != self._drawn_sizes:
            self._drawn_sizes = sizes
            self.follow_again()

    def follow_cursor(self) -> None:
        self.follow_again = self.follow_cursor
        self.redraw(self.session.cursor)

    def follow_search(self) -> None:
        self.follow_again = self.follow_search
        focus = self.session.story.focus()
        self.session.place_cursor((*self.session.cursor[:2], *focus[2:]))  # Go to its layer.
        self.redraw(focus)

    def redraw(self, follow: Point | None = None) -> None:
        session, width = self.session, self.size.width
        if not self.map.size.area:
            return
        if session.story.work(A_MOMENT):
            self._worker = self.run_worker(self._finish_work, group="story", exclusive=True)
        scene, layout = self.map.show(session.scenes(), follow)
        self.open_list.redraw()
        card = vertex_card(session.story, session.cursor, self.look, self.card.size.width)
        self.card.styles.height = len(card) + 1
        self.card.show(card)
        self.legend.show(legend(scene, layout, self.look, width))
        self.key_bar.offer(FOG_KEY_BAR if session.options.agent else KEY_BAR)
        self.title_bar.show([self._title()])
        said = printable(session.message) or session.story.sentence()
        style = self.look.style(Ink.ENDPOINT if session.message else Ink.TEXT)
        lines = wrap(said, max(width, 10), max_lines=2, placeholder=" …")
        self.sentence.show([Text(line, style) for line in lines])

    async def _finish_work(self) -> None:
        while self.session.story.work(A_MOMENT):
            await asyncio.sleep(0.001)
        self.redraw()

    def _title(self) -> Text:
        """The settings give way, from the last, to the progress on the right."""
        session, player = self.session, self.player
        progress = session.story.progress()
        if player.busy:
            progress = f"{'▸ ' + player.pace() if player.playing else 'Esc stops'}  {progress}"
        name, algorithm, *settings = session.story.title()
        if len(session.pages) > 1:
            name += f" {session.page + 1}/{len(session.pages)}"
        room = max(self.size.width - len(progress) - 2, 1)
        while settings and len(" · ".join([name, algorithm, *settings])) + 1 > room:
            settings.pop()
        plain, strong = self.look.style(Ink.TEXT, Ink.BAR), self.look.style(Ink.PATH, Ink.BAR)
        title = Text(f" {name}", plain)
        title.truncate(max(room - len(algorithm) - 3, 4), overflow="ellipsis")
        title.append(" · ").append(algorithm, strong).append("".join(f" · {s}" for s in settings))
        title.truncate(room, overflow="ellipsis", pad=True)
        return title.append(f" {progress} ")
