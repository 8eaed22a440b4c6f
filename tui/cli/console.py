"""Prints results to standard output, and notices, errors and progress to standard error."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from anyangle.core.support.printable import printable

if TYPE_CHECKING:
    from rich.console import Console
    from rich.text import Text

    from anyangle.core.solving.query import Query
    from anyangle.tui.painters.theme import Theme
    from anyangle.tui.view.scene import Scene

Item = TypeVar("Item")


def locale_is_utf8() -> bool:
    settings = [os.environ.get(name) for name in ("LC_ALL", "LC_CTYPE", "LANG")]
    if sys.flags.utf8_mode and settings[1] in ("C.UTF-8", "C.utf8"):
        del settings[1]  # Python sets this itself when it finds the C locale.
    return "utf" in next(filter(None, settings), "").lower() or os.name == "nt"


def wants_ascii(asked: bool) -> bool:
    return asked or not locale_is_utf8() or "utf" not in (sys.stdout.encoding or "").lower()


def print_stderr(message: str) -> None:
    """Print a notice or an error on standard error."""
    print(f"anyangle: {printable(message)}", file=sys.stderr)


def print_new_notices(query: Query, printed: set[str]) -> None:
    """Print the query's notices that are not in `printed`, so that a batch prints each once."""
    for notice in query.all_notices:
        if notice not in printed:
            printed.add(notice)
            print_stderr(f"{query.problem.name}: {notice}")


def print_json(report: Any) -> None:
    print(json.dumps(report))


class Output:
    """Prints tables and pictures with the colours, glyphs and size that standard output allows."""

    def __init__(self, ascii_asked: bool = False) -> None:
        from rich.console import Console

        from anyangle.tui.painters.theme import Theme, colour_count

        self.console: Console = Console(highlight=False, markup=False, emoji=False)
        colours = colour_count(self.console.color_system, self.console.no_color)
        self.theme: Theme = Theme(wants_ascii(ascii_asked), colours)
        self.width = self.console.width if self.console.is_terminal else 110
        self.height = max(self.console.height - 8, 16) if self.console.is_terminal else 60

    def show(self, lines: Iterable[Text]) -> None:
        for line in lines:
            if self.theme.colours:
                self.console.print(line, soft_wrap=True)
            else:
                print(line.plain.rstrip())

    def table(self, headings: Sequence[str], rows: Iterable[Sequence[str]], left: int = 1) -> None:
        from anyangle.tui.painters.tables import as_lines

        self.show(as_lines([headings, *rows], self.theme, left))

    def show_picture(self, query: Query, scene: Scene) -> None:
        from anyangle.tui.export import trace
        from anyangle.tui.view.presenter import title_of
        from anyangle.tui.view.worlds import drawing_of

        self.show([trace.heading(title_of(query), self.theme)])
        self.show(trace.picture(drawing_of(scene), self.theme, self.width, self.height))
        print()


def with_progress(items: Iterable[Item], total: int, label: str) -> Iterator[Item]:
    """Yield the items, and show a progress bar on standard error if that is a terminal."""
    if not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.progress import track

    yield from track(
        items, label, total, console=Console(stderr=True), transient=True, refresh_per_second=4
    )
