"""Reduces the bytes sent to the terminal, which keeps the app responsive over SSH.

Textual resends each changed line from the left edge of its widget, and sets both colours for every
run of text. `FrameDiff` remembers what the terminal shows and sends only the difference.
"""

from __future__ import annotations

import re
from collections import defaultdict
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple, cast

from rich.cells import cell_len

MOVE = re.compile(r"\x1b\[([0-9]+);([0-9]+)H")
STYLE = re.compile(r"\x1b\[([0-9;]*)m")
CODE = re.compile(r"[34]8;5;[0-9]+|[34]8;2(?:;[0-9]+){3}|[0-9]+")
OTHER_ESCAPE = re.compile(r"\x1b(?!\[[0-9]+;[0-9]+H|\[[0-9;]*m)")
HARMLESS_MODES = re.compile(r"(?:\x1b\[\?(?!1049)[0-9]+[hl])*")
"""Matches mode changes that leave the screen's contents alone. Mode 1049 switches screens."""
RESET = "\x1b[m"
MIN_JUMP_WIDTH = 5
"""A cursor move takes at least 4 bytes, so a gap narrower than this is rewritten instead."""
BOLD = ";1"
CUBE_LEVELS = 0, 95, 135, 175, 215, 255
PALETTE = [*product(CUBE_LEVELS, repeat=3), *((grey,) * 3 for grey in range(8, 248, 10))]
"""The standard colours 16 to 255. The first 16 differ between terminals."""
SHORT_CODES = {
    f"{layer};2;{red};{green};{blue}": f"{layer};5;{index}"
    for index, (red, green, blue) in enumerate(PALETTE, 16)
    for layer in (38, 48)
}
"""A true colour that is exactly in the palette is sent by its index, in half the bytes."""


class Attributes(NamedTuple):
    """The style of a cell. Each field holds the SGR codes that set it."""

    effects: str = ""
    foreground: str | None = "39"
    """The foreground is None for a plain space, on which it is invisible."""
    background: str = "49"


Cell = tuple[str, Attributes]


class FrameDiff:
    def __init__(self) -> None:
        self.sent = 0
        self.shown: defaultdict[int, list[Cell | None]] = defaultdict(list)
        self._out: list[str] = []
        self._changed: defaultdict[int, set[int]] = defaultdict(set)
        self._attributes, self._row, self._column = Attributes(), 0, 0

    def forget(self) -> None:
        """Forget the terminal's contents, so that the next frame is sent in full."""
        self.shown.clear()

    def compress(self, data: str) -> str:
        """Return the output to send in place of `data`. Anything but a frame is unchanged."""
        if MOVE.match(data) and not OTHER_ESCAPE.search(data):
            data = self._frame(data)
        elif not HARMLESS_MODES.fullmatch(data):
            self.forget()
        self.sent += len(data.encode(errors="replace"))
        return data

    def _frame(self, data: str) -> str:
        self._out, self._attributes, self._row = [], Attributes(), 0
        parts = MOVE.split(data)
        for row, column, line in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
            line = line.rstrip("\r\n")
            cells = _cells(line)
            if cells:
                self._store(int(row), int(column), cells)
            else:  # The line is empty, or has characters whose width depends on the terminal.
                self._send_changes()
                self._out.append(f"{RESET}\x1b[{row};{column}H{line}")
                self._attributes, self._row = Attributes(), 0
                if line:
                    self.shown[int(row)].clear()
        self._send_changes()
        return "".join(self._out) + (RESET if self._attributes != Attributes() else "")

    def _store(self, row: int, first: int, cells: list[Cell]) -> None:
        shown, end = self.shown[row], first + len(cells)
        shown += [None] * (end - len(shown))
        self._changed[row].update(
            [column for column, cell in enumerate(cells, first) if cell != shown[column]]
        )
        shown[first:end] = cells

    def _send_changes(self) -> None:
        """Send the changed cells one style at a time: a move is shorter than a change of colour."""
        by_style = defaultdict[Attributes, list[tuple[int, int, str]]](list)
        style = Attributes()
        for row, columns in self._changed.items():
            shown = self.shown[row]
            for column in sorted(columns):
                glyph, attributes = cast("Cell", shown[column])
                if attributes is not style and _transition(style, attributes)[0]:
                    style = attributes
                by_style[style].append((row, column, glyph))
        self._changed.clear()
        for style, cells in by_style.items():
            codes, self._attributes = _transition(self._attributes, style)
            self._out.append(codes)
            for row, column, glyph in cells:
                if row != self._row or column != self._column:
                    self._move_cursor(row, column)
                self._out.append(glyph)
                self._column = column + 1

    def _move_cursor(self, row: int, column: int) -> None:
        gap = column - self._column
        if row != self._row or gap < 0:
            self._out.append(f"\x1b[{row};{column}H")
        else:
            between = self.shown[row][self._column : column] if gap < MIN_JUMP_WIDTH else []
            again = [
                cell[0]
                for cell in between
                if cell and not _transition(self._attributes, cell[1])[0]
            ]
            self._out.append("".join(again) if len(again) == gap else f"\x1b[{gap}C")
        self._row = row


def _cells(line: str) -> list[Cell]:
    """Split a line into cells. Return an empty list if any character is not one cell wide."""
    parts, cells = ["0", *STYLE.split(line)], list[Cell]()
    attributes = Attributes()
    for codes, text in zip(parts[::2], parts[1::2], strict=True):
        attributes, run = _parse_run(attributes, codes, text)
        if run is None:
            return []
        cells += run
    return cells


@lru_cache(1024)
def _parse_run(
    attributes: Attributes, codes: str, text: str
) -> tuple[Attributes, list[Cell] | None]:
    """Return the attributes after `codes`, and the cells of `text` (None if widths vary).

    A map repeats a few runs of text many times, so the cache usually hits.
    """
    attributes, blank = _apply_codes(attributes, codes)
    if not (text.isascii() and text.isprintable()) and not all(map(_is_narrow, set(text))):
        return attributes, None
    return attributes, [(glyph, blank if glyph == " " else attributes) for glyph in text]


@cache
def _is_narrow(glyph: str) -> bool:
    return glyph.isprintable() and cell_len(glyph) == 1


@lru_cache(4096)
def _apply_codes(attributes: Attributes, codes: str) -> tuple[Attributes, Attributes]:
    """Return the attributes after these SGR codes, both for a glyph and for a space."""
    for code in CODE.findall(codes or "0"):
        number = int(code.partition(";")[0])
        if number == 0:
            attributes = Attributes()
        elif number // 10 in (3, 9):
            attributes = attributes._replace(foreground=SHORT_CODES.get(code, code))
        elif number // 10 in (4, 10):
            attributes = attributes._replace(background=SHORT_CODES.get(code, code))
        else:
            attributes = attributes._replace(effects=f"{attributes.effects};{code}")
    shows_on_space = attributes.effects not in ("", BOLD)
    return attributes, attributes if shows_on_space else Attributes("", None, attributes.background)


@lru_cache(4096)
def _transition(old: Attributes, wanted: Attributes) -> tuple[str, Attributes]:
    """Return the escape sequence that changes `old` to `wanted`, and the resulting attributes."""
    codes = []
    if wanted.foreground is None and old.effects == BOLD:  # A space looks the same in bold.
        wanted = wanted._replace(effects=BOLD)
    if {old.effects, wanted.effects} == {"", BOLD}:  # A reset would lose the colours too.
        codes, old = ["1" if wanted.effects else "22"], old._replace(effects=wanted.effects)
    elif old.effects != wanted.effects:
        codes, old = [f"0{wanted.effects}"], Attributes(wanted.effects)
    new = wanted if wanted.foreground else wanted._replace(foreground=old.foreground)
    codes += [str(part) for part, before in zip(new, old, strict=True) if part != before]
    return f"\x1b[{';'.join(codes)}m" if codes else "", new
