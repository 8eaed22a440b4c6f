"""The page "Reading the screen", which explains what the screen shows at this moment."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import TYPE_CHECKING, NamedTuple

from rich.text import Text

from anyangle.core.support.printable import printable
from anyangle.tui.painters.characters.canvas import Canvas, Line, Span
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.view import words
from anyangle.tui.view.elements import RUN_MARKS, RUN_PATHS, Role
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.terms import TERMS_BY_NAME

if TYPE_CHECKING:
    from anyangle.tui.painters.characters.legend import LegendItem
    from anyangle.tui.panels.dashboard import Dashboard
    from anyangle.tui.view.presenter import Presenter

ROLE_TERMS = {
    **dict.fromkeys([Role.PATH, *RUN_PATHS], "path"),
    **dict.fromkeys([Role.CURRENT, *RUN_MARKS], "current"),
    **dict.fromkeys([Role.START, Role.DEPARTURE], "start"),
    **dict.fromkeys([Role.EDGE, Role.OUTLINE], "edge"),
    **dict.fromkeys([Role.JUMP, Role.NEW_JUMP], "jump"),
    **dict.fromkeys([Role.TESTED_CELL, Role.CELL_IN_TEST], "tested cell"),
    **dict.fromkeys([Role.OPEN_REGION, Role.CURRENT_REGION], "seen"),
    Role.TRAIL: "walked",
    Role.SHORTEST: "true shortest",
    Role.ROUTE: "route",
    Role.IN_SIGHT: "in sight",
    Role.HIDDEN: "hidden",
    Role.OPEN_SHAPE: "open",
    Role.CURRENT_SHAPE: "being expanded",
    Role.OFF_LAYER: "other layers",
    Role.LINE_IN_TEST: "line of sight",
    Role.THEIR_PATH: "the program's path",
    Role.FAULTY_SEGMENT: "the fault",
    Role.CLOSED_REGION: "closed",
    Role.GOAL: "goal",
    Role.TARGET: "target",
    Role.AGENT: "agent",
    Role.SUCCESSOR: "successor",
    Role.BREAKPOINT: "breakpoint",
    Role.RIGHT_CHOICE: "a right choice",
    Role.THEIR_CHOICE: "first wrong step",
    Role.CELL_TO_EDIT: "cell to edit",
    Role.MEETING: "best meeting",
    Role.ROOT: "root",
}
MAIN_KEYS = {
    "n": "step",
    "b": "back",
    "space": "play",
    "e": "to the end",
    "r": "restart",
    "arrows": "look",
    "z": "zoom",
    "a": "algorithm",
    "o": "open a map",
    "q": "quit",
}
EDITOR_KEYS = {
    "arrows": "move",
    "space": "wall",
    "d": "draw",
    "x": "erase",
    "u": "undo",
    "S": "start",
    "G": "goal",
    "s": "save",
    "m": "done",
    "q": "quit",
}
KEY_WIDTH = 14
MAX_ALIGNED_LABEL = 17
WEIGHTED_F = "g + weight × h; the open vertex with the least f is expanded next"


class ScreenItem(NamedTuple):
    """Something on the screen, as it is drawn there, and what it means."""

    label: Line
    meaning: str = ""


class ScreenGuide:
    """The explanations of one screen, which can be laid out for any width."""

    def __init__(
        self, presenter: Presenter, dashboard: Dashboard, canvas: Canvas, is_editor: bool
    ) -> None:
        """`canvas` is a blank canvas of the screen's size, on which the map is painted again."""
        self.theme = canvas.theme
        legend = {item.meaning: item for item in dashboard.maps.paint(canvas)}
        symbols = list(map(_symbol, legend.values()))
        if Ink.CURSOR in canvas.inks_shown():
            symbols.append(_named(Span(" ", Ink.ON_BRIGHT, Ink.CURSOR), "cursor"))
        keys = EDITOR_KEYS if is_editor else MAIN_KEYS
        self.sections = {
            "On the map": symbols,
            "The values of a vertex": list(_values(presenter)),
            "Ten keys to try, after Esc": [
                ScreenItem([Span(key, Ink.PATH), Span(f" {name}")]) for key, name in keys.items()
            ],
            "The title bar": list(_title_bar(presenter)),
        }
        beside = []
        if dashboard.timeline_area.width:
            beside.append(_named(Span("━◆", Ink.CLOSED), "timeline"))
        if dashboard.shows_open_list and dashboard.side.minimap_area.width:
            beside.append(ScreenItem([Span("minimap")], _brief("minimap")))
        if beside:
            self.sections["Beside the map"] = beside

    def lines(self, width: int) -> list[Text]:
        lines = []
        for heading, entries in self.sections.items():
            rule = Span(" " + "─" * (width - len(heading) - 1), Ink.FRAME)
            lines.append(_text([Span(heading, Ink.TITLE), rule], self.theme))
            has_meanings = any(entry.meaning for entry in entries)
            columns = min(width // KEY_WIDTH, 5) if not has_meanings else 2
            lines += _in_columns(entries, self.theme, width, max(columns, 1))
        return [*lines, Text()]


def _brief(term: str) -> str:
    """Return a term's phrase. A graph or a label that a user has added has none."""
    return TERMS_BY_NAME[term].brief if term in TERMS_BY_NAME else ""


def _named(sample: Span, term: str) -> ScreenItem:
    return ScreenItem([sample, Span(f" {term}")], _brief(term))


def _symbol(item: LegendItem) -> ScreenItem:
    term = ROLE_TERMS[item.term] if isinstance(item.term, Role) else item.term or item.meaning
    return ScreenItem([*item.sample, Span(f" {item.meaning}")], _brief(term))


def _runs(presenter: Presenter) -> Sequence[Presenter]:
    return presenter.presenters if isinstance(presenter, PairPresenter) else [presenter]


def _values(presenter: Presenter) -> Iterator[ScreenItem]:
    runs = _runs(presenter)
    orders = [run.playback.search.ordered_by for run in runs]
    letters = max((words.LETTERS[order] for order in orders), key=len)
    for letter in filter(presenter.playback.known_values.__contains__, letters):
        is_weighted = letter == "f" and any(run.query.options.weight != 1 for run in runs)
        yield ScreenItem([Span(letter, Ink.PATH)], WEIGHTED_F if is_weighted else _brief(letter))
    if presenter.playback.knows_parents:
        yield _named(Span("←", Ink.FAINT), "parent")
    if "f" in orders and presenter.playback.knows_open_list:
        yield _named(Span("=", Ink.PATH), "tied")


def _title_bar(presenter: Presenter) -> Iterator[ScreenItem]:
    queries = [run.query for run in _runs(presenter)]
    parts = {"against": _brief("comparison")} if presenter.pair else {}
    is_ours = presenter.playback.knows_open_list
    for query in queries:
        parts[query.algorithm.title] = query.algorithm.summary
        for setting in words.explained_settings(query) if is_ours else ():
            parts[setting.text] = "; ".join(map(_brief, setting.terms))
    counts_searches = queries[0].options.agent and not presenter.pair
    parts[presenter.progress()] = _brief("search" if counts_searches else "expansion")
    parts.setdefault(words.short_name(queries[0].problem), _brief("map"))
    return (ScreenItem([Span(printable(text))], meaning) for text, meaning in parts.items())


def _text(line: Line, theme: Theme) -> Text:
    return Text.assemble(
        *((span.text, theme.style(span.ink, span.ground or Ink.PAPER)) for span in line)
    )


def _in_columns(entries: list[ScreenItem], theme: Theme, width: int, columns: int) -> list[Text]:
    """Lay out entries in order. Short ones share a line, and long ones wrap."""
    lines: list[Text] = []
    step, column = (width - 1) // columns, 0
    labels = [_text([Span(" "), *entry.label], theme) for entry in entries]
    aligned = min(max((label.cell_len for label in labels), default=0), MAX_ALIGNED_LABEL)
    if all(entry.meaning and aligned + 2 + len(entry.meaning) <= width for entry in entries):
        for label in labels:
            label.pad_right(max(aligned - label.cell_len, 0))
    for entry, label in zip(entries, labels, strict=True):
        meaning = f"  {entry.meaning}" if entry.meaning else ""
        whole = label + _text([Span(meaning, Ink.FAINT)], theme)
        if 0 < column < columns and column * step + whole.cell_len <= width:
            lines[-1].truncate(column * step, pad=True)
            lines[-1].append(whole)
        elif whole.cell_len <= width:
            lines.append(whole)
            column = 0
        else:
            first, *rest = wrap("x" * label.cell_len + meaning, width, subsequent_indent="   ")
            lines.append(label + _text([Span(first[label.cell_len :], Ink.FAINT)], theme))
            lines += [_text([Span(part, Ink.FAINT)], theme) for part in rest]
        column = column + 1 if whole.cell_len <= step else columns
    return lines
