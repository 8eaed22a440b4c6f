"""Maps roles to colours and glyphs for each kind of terminal.

Every state has a glyph as well as a colour, because colour may be unavailable. Most colours are
exact members of the 256-colour palette. The fills are not, and are chosen so that the nearest
members also look right. The colours contrast blue with orange, since red against green would fail a
colour-blind reader.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum, auto
from functools import cache
from typing import NamedTuple

from rich.style import Style

from anyangle.tui.view.elements import Mark, Role


class Ink(IntEnum):
    """A colour named by its purpose. A `Theme` turns it into an actual colour."""

    PAPER = 0
    TEXT = auto()
    FAINT = auto()
    GRID = auto()
    FRAME = auto()
    TITLE = auto()
    FLOOR = auto()
    WALL = auto()
    WALL_DOT = auto()
    SOME_WALL = auto()
    MARGIN = auto()
    SHADE_DOT = auto()
    OPEN = auto()
    OPEN_AREA = auto()
    OPEN_WITH_WALLS = auto()
    CLOSED = auto()
    CLOSED_AREA = auto()
    CLOSED_WITH_WALLS = auto()
    EARLIER = auto()
    EARLIER_AREA = auto()
    FIRST = auto()
    FIRST_AREA = auto()
    FIRST_PATH = auto()
    SECOND = auto()
    SECOND_AREA = auto()
    SECOND_PATH = auto()
    BOTH = auto()
    BOTH_AREA = auto()
    CURRENT = auto()
    SUCCESSOR = auto()
    ENDPOINT = auto()
    PATH = auto()
    ROUTE = auto()
    CLEAR = auto()
    BLOCKED = auto()
    CULPRIT = auto()
    CURSOR = auto()
    ON_BRIGHT = auto()
    BAR = auto()
    FOG = auto()
    UNSEEN_WALL = auto()
    TRAIL = auto()
    NOTICE = auto()
    BACK_OPEN = auto()
    BACK_OPEN_AREA = auto()
    BACK_CLOSED = auto()
    BACK_CLOSED_AREA = auto()
    OPEN_TINT = auto()
    CLOSED_TINT = auto()
    BACK_TINT = auto()
    SEEN_AREA = auto()
    CURRENT_AREA = auto()
    SHADE = 100
    """The first of SHADE_LEVELS inks for merged cells, from a few walls to all walls."""
    COST = 110
    """The first of COST_LEVELS inks, from slightly expensive cells to the most expensive."""
    DEPTH = 120
    """The first of DEPTH_LEVELS inks for closed vertices, from a small g to a large g."""
    HEAT = 130
    """The first of HEAT_LEVELS inks, from low to high."""


# Each ink has four colours: dark theme, dark with 16 colours, light, and light with 16 colours.
COLOURS = {
    Ink.PAPER: ("#121212", "#000000", "#ffffff", "#ffffff"),
    Ink.TEXT: ("#e4e4e4", "#ffffff", "#1c1c1c", "#000000"),
    Ink.FAINT: ("#949494", "#aaaaaa", "#626262", "#555555"),
    Ink.GRID: ("#444444", "#555555", "#c6c6c6", "#aaaaaa"),
    Ink.FRAME: ("#585858", "#555555", "#9e9e9e", "#aaaaaa"),
    Ink.TITLE: ("#87d7ff", "#55ffff", "#005f87", "#0000aa"),
    Ink.FLOOR: ("#1c1c1c", "#000000", "#eeeeee", "#ffffff"),
    Ink.WALL: ("#949494", "#aaaaaa", "#767676", "#555555"),
    Ink.WALL_DOT: ("#bcbcbc", "#aaaaaa", "#3a3a3a", "#000000"),
    Ink.SOME_WALL: ("#444444", "#555555", "#d0d0d0", "#aaaaaa"),
    Ink.MARGIN: ("#875f5f", "#aa5500", "#d7afaf", "#aa5500"),
    Ink.SHADE_DOT: ("#8a8a8a", "#555555", "#767676", "#555555"),
    Ink.OPEN: ("#5fffd7", "#55ffff", "#00875f", "#00aaaa"),
    Ink.OPEN_AREA: ("#00a078", "#00aaaa", "#5fd787", "#55ff55"),
    Ink.OPEN_WITH_WALLS: ("#5faf87", "#00aaaa", "#5faf87", "#55ff55"),
    Ink.CLOSED: ("#87afff", "#5555ff", "#005fd7", "#0000aa"),
    Ink.CLOSED_AREA: ("#005f87", "#0000aa", "#afd7ff", "#55ffff"),
    Ink.CLOSED_WITH_WALLS: ("#5f87af", "#0000aa", "#87afd7", "#55ffff"),
    Ink.EARLIER: ("#8787af", "#aaaaaa", "#8787af", "#555555"),
    Ink.EARLIER_AREA: ("#5f5f87", "#aa00aa", "#d7d7ff", "#ff55ff"),
    Ink.FIRST: ("#5fafff", "#5555ff", "#005fd7", "#0000aa"),
    Ink.FIRST_AREA: ("#005faf", "#0000aa", "#afd7ff", "#55ffff"),
    Ink.FIRST_PATH: ("#87ffff", "#55ffff", "#0000d7", "#0000aa"),
    Ink.SECOND: ("#ff8700", "#ff5555", "#d75f00", "#aa0000"),
    Ink.SECOND_AREA: ("#875f00", "#aa5500", "#ffd7af", "#ffff55"),
    Ink.SECOND_PATH: ("#ffaf00", "#ffff55", "#d70000", "#aa0000"),
    Ink.BOTH: ("#af87d7", "#ff55ff", "#875faf", "#aa00aa"),
    Ink.BOTH_AREA: ("#5f5f87", "#aa00aa", "#d7afd7", "#ff55ff"),
    Ink.CURRENT: ("#ffff5f", "#ffff55", "#ffd700", "#ffff55"),
    Ink.SUCCESSOR: ("#ffff5f", "#ffff55", "#af5f00", "#aa5500"),
    Ink.ENDPOINT: ("#ffaf5f", "#ffff55", "#ffaf5f", "#ffff55"),
    Ink.PATH: ("#ffd700", "#ffff55", "#d75f00", "#aa5500"),
    Ink.ROUTE: ("#ff87ff", "#ff55ff", "#af00af", "#aa00aa"),
    Ink.CLEAR: ("#afffff", "#55ff55", "#0087af", "#00aa00"),
    Ink.BLOCKED: ("#ff875f", "#ff5555", "#d70000", "#aa0000"),
    Ink.CULPRIT: ("#af5f00", "#aa0000", "#ffaf87", "#ff5555"),
    Ink.CURSOR: ("#ffffff", "#ffffff", "#afd7d7", "#55ffff"),
    Ink.ON_BRIGHT: ("#000000", "#000000", "#000000", "#000000"),
    Ink.BAR: ("#303030", "#0000aa", "#e4e4e4", "#55ffff"),
    Ink.FOG: ("#303030", "#000000", "#dadada", "#ffffff"),
    Ink.UNSEEN_WALL: ("#4e4e4e", "#000000", "#c6c6c6", "#ffffff"),
    Ink.TRAIL: ("#ff875f", "#ff5555", "#5f5fff", "#5555ff"),
    Ink.NOTICE: ("#ffaf5f", "#ffff55", "#af5f00", "#aa0000"),
    Ink.BACK_OPEN: ("#ffafd7", "#ff5555", "#d7005f", "#ff5555"),
    Ink.BACK_OPEN_AREA: ("#d75f87", "#ff5555", "#ff87af", "#ff5555"),
    Ink.BACK_CLOSED: ("#d787d7", "#aa00aa", "#870087", "#aa00aa"),
    Ink.BACK_CLOSED_AREA: ("#5f005f", "#aa00aa", "#ffd7ff", "#ff55ff"),
    Ink.OPEN_TINT: ("#0c3c34", "#000000", "#d7ffd7", "#ffffff"),
    Ink.CLOSED_TINT: ("#142c5c", "#0000aa", "#d2e6ff", "#55ffff"),
    Ink.SEEN_AREA: ("#0f1f6e", "#0000aa", "#d7ffd7", "#55ffff"),
    Ink.CURRENT_AREA: ("#87702a", "#aa5500", "#ffffaf", "#ffff55"),
    Ink.BACK_TINT: ("#44203f", "#000000", "#ffd7ff", "#ffffff"),
}
DEPTHS = "163876 173f82 18478d 194e99 1b56a5 1c5db1 1d65bc 1e6cc8"
LIGHT_DEPTHS = "bee0ff b5dbff abd6ff a2d1ff 99cdff 90c8ff 86c4ff 7dbeff"
DEPTH_LEVELS = len(DEPTHS.split())
SHADES = ["#303030", "#3a3a3a", "#444444", "#585858", "#6c6c6c", "#808080"]
LIGHT_SHADES = ["#dadada", "#d0d0d0", "#bcbcbc", "#a8a8a8", "#949494", "#808080"]
SHADE_LEVELS = len(SHADES)
COSTS = ["#3a3a3a", "#5f5f00", "#875f00", "#870000"]
LIGHT_COSTS = ["#ffffd7", "#ffd7af", "#d7af87", "#d78787"]
HEAT = "5f0087 5f00af 5f5faf 005faf 0087af 00afaf 00af87 5fd75f afd75f ffff5f"
HEAT_IN_16 = "0000aa 0000aa aa00aa aa00aa 00aaaa 00aaaa 00aa00 00aa00 aa5500 aa5500"
TITLE_INKS = (Ink.TITLE, Ink.FIRST, Ink.SECOND)
"""The colour of a title, indexed by the run (1 or 2) that it names, or by 0 for neither."""
BOLD = {Ink.PATH, Ink.ON_BRIGHT, Ink.SUCCESSOR, Ink.NOTICE, Ink.TITLE}
REVERSED_WITHOUT_COLOUR = {Ink.CURSOR, Ink.BAR}


class Symbol(NamedTuple):
    """A mark's glyph and colours. If `ground` is None, the existing background is kept."""

    glyph: str
    ink: Ink = Ink.ON_BRIGHT
    ground: Ink | None = Ink.ENDPOINT


SYMBOLS = {
    Role.START: Symbol("S"),
    Role.GOAL: Symbol("G"),
    Role.DEPARTURE: Symbol("S", Ink.NOTICE, None),
    Role.TARGET: Symbol("T"),
    Role.AGENT: Symbol("A", ground=Ink.TRAIL),
    Role.CURRENT: Symbol("@", ground=Ink.CURRENT),
    Role.SUCCESSOR: Symbol("?", Ink.SUCCESSOR, None),
    Role.BREAKPOINT: Symbol("B", ground=Ink.BLOCKED),
    Role.RIGHT_CHOICE: Symbol("!", ground=Ink.OPEN),
    Role.THEIR_CHOICE: Symbol("X", ground=Ink.BLOCKED),
    Role.CELL_TO_EDIT: Symbol("×", Ink.SUCCESSOR, None),
    Role.FIRST_CURRENT: Symbol("@", ground=Ink.FIRST),
    Role.SECOND_CURRENT: Symbol("@", ground=Ink.SECOND),
    Role.TESTED_CELL: Symbol("▪", Ink.CLEAR, None),
    Role.CELL_IN_TEST: Symbol("■", Ink.SUCCESSOR, None),
    Role.ROOT: Symbol("R", ground=Ink.CURRENT),
    Role.MEETING: Symbol("Y", ground=Ink.CLEAR),
}


def symbol_of(mark: Mark) -> Symbol:
    symbol = SYMBOLS[mark.role]
    return Symbol(symbol.glyph.lower(), Ink.FAINT, None) if mark.elsewhere else symbol


ARROWS = "→↘↓↙←↖↑↗"
# Glyphs with different meanings on a map must stay distinct in ASCII. A test checks this.
ASCII = str.maketrans(
    {
        **dict(zip(ARROWS + "↕", ">\\v/<`^'I", strict=True)),
        **dict.fromkeys("─▔▁", "-"),
        **dict.fromkeys("│┃▏▕▊▎├┤", "|"),
        **dict.fromkeys("┼╭╮╰╯┌┐└┘┬┴", "+"),
        **dict(zip("·●•◊◆█▀▄▒░▚▞×▪■", '.xkb*#",H:nZEtQ', strict=True)),
        **dict(zip("△▲", "uU", strict=True)),
        **dict(zip("━…▸∞", "=~>-", strict=True)),
    }
)


@dataclass(frozen=True)
class Theme:
    """What a terminal can display, and whether its background is light."""

    ascii: bool = False
    colours: int = 256
    """The number of colours: 256, 16 or 0."""
    light: bool = False

    @property
    def has_pixels(self) -> bool:
        """Whether half a character can be given a colour."""
        return self.colours > 0 and not self.ascii

    @property
    def has_shades(self) -> bool:
        return self.colours == 256 and not self.ascii

    def style(self, ink: int, ground: int = Ink.PAPER) -> Style:
        return _style(self, ink, ground)

    def colour(self, ink: int) -> str:
        if ink >= Ink.HEAT:
            return "#" + (HEAT_IN_16 if self.colours == 16 else HEAT).split()[ink - Ink.HEAT]
        if ink >= Ink.DEPTH:
            return "#" + (LIGHT_DEPTHS if self.light else DEPTHS).split()[ink - Ink.DEPTH]
        if ink >= Ink.COST and self.colours == 16:  # A letter gives the level.
            return "#ffff55" if self.light else "#aa5500"
        if ink >= Ink.COST:
            return (LIGHT_COSTS if self.light else COSTS)[ink - Ink.COST]
        if ink >= Ink.SHADE:
            return (LIGHT_SHADES if self.light else SHADES)[ink - Ink.SHADE]
        return COLOURS[Ink(ink)][(2 if self.light else 0) + (1 if self.colours == 16 else 0)]

    def text(self, text: str) -> str:
        return as_ascii(text) if self.ascii else text


@cache
def _style(theme: Theme, ink: int, ground: int) -> Style:
    bold = ink in BOLD or None
    if theme.colours == 0:
        # Avoid the null style: Rich turns it into None, which Textual's filters reject.
        return Style(color="default", bold=bold, reverse=ground in REVERSED_WITHOUT_COLOUR or None)
    return Style(color=theme.colour(ink), bgcolor=theme.colour(ground), bold=bold)


def as_ascii(text: str) -> str:
    """Replace non-ASCII characters with ASCII ones, keeping the display width."""
    if text.isascii():
        return text
    from rich.cells import cell_len

    return "".join(
        c if c.isascii() else "?" * cell_len(c) for c in text.replace("×", "x").translate(ASCII)
    )


def colour_count(color_system: str | None, no_color: bool) -> int:
    """Convert a Rich console's colour system to a value for `Theme.colours`."""
    if no_color or color_system is None:
        return 0
    return 256 if color_system in ("256", "truecolor") else 16
