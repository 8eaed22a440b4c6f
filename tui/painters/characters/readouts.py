"""Formats the side panel's text: the vertex card, the open list, the heap and the pseudocode."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from textwrap import wrap
from typing import TYPE_CHECKING

from anyangle.core.queues.queue import rank
from anyangle.tui.painters.characters.canvas import Line, Span, length
from anyangle.tui.painters.characters.vertices import STATUS_INKS
from anyangle.tui.painters.theme import Ink

if TYPE_CHECKING:
    from anyangle.core.replay.playback import VertexState
    from anyangle.core.replay.shadow_heap import ShadowHeap
    from anyangle.core.step import Namer
    from anyangle.tui.view.card import Card

MAX_DECIMALS = 8
COLUMNS = {"f": ("f", "g", "h"), "h": ("h", "g"), "arrival": ("moves", "g")}
"""The values to show, most important first, keyed by what orders the open list."""
SIDE_MARKS = {"": "", "start": "S ", "goal": "G "}


def number(value: float | None, decimals: int) -> str:
    if value is None:
        return "-"
    return (
        f"{value:.{decimals}f}"
        if value < 1e9
        else f"{value:.2e}".replace("inf", "∞").replace("nan", "?")
    )


def card_title(card: Card, ink: Ink = Ink.TITLE) -> Line:
    status = STATUS_INKS[card.state.status] if card.state.status else Ink.FAINT
    roles = [Span(f", {role}", Ink.FAINT) for role in card.roles]
    return [Span(card.name, ink), Span(f" {card.status}", status), *roles]


def card_values(card: Card, decimals: int, in_words: bool = False) -> list[Line]:
    state = card.state
    shown: dict[str, str] = {
        letter: number(getattr(state, letter), 0 if letter == "moves" else decimals)
        for letter in ("g", "h", "f", "moves")
        if letter in COLUMNS[state.ordered_by]
    }
    shown["root" if card.has_root else "parent" if in_words else "←"] = card.parent.strip("()")
    return named(shown)


def named(values: dict[str, str]) -> list[Line]:
    return [[Span(f"{name} ", Ink.FAINT), Span(value)] for name, value in values.items()]


def card_lines(card: Card, width: int) -> list[Line]:
    roomy = width >= 34
    lines = in_columns(card_values(card, 4 if roomy else 2, roomy), width, 2)
    return lines + [[Span(line)] for fact in card.facts for line in wrap(fact, width) or [""]]


def in_columns(items: Sequence[Line], width: int, columns: int) -> list[Line]:
    """Arrange items in columns. An item that is too long pushes the next one right or down."""
    lines: list[Line] = []
    step = width // columns
    for item in items:
        used = length(lines[-1]) if lines else width
        start = min(-(-(used + 1) // step) * step, width - length(item))
        if start <= used or used >= step * columns - 1 or len(lines[-1]) >= 3 * columns - 1:
            lines.append(list(item))
        else:
            lines[-1] += [Span(" " * (start - used)), *item]
    return lines


def open_table(
    states: Sequence[VertexState],
    name: Namer,
    name_width: int,
    width: int,
    selected: int | None = None,
) -> list[Line]:
    """Return a heading and a row for each vertex, where `=` marks a tie for the least f.

    f gets as many decimals as it needs to show the order. g and h share the remaining width.
    """
    names = [SIDE_MARKS[state.side] + name(state.point).strip("()") for state in states]
    return labelled_table(states, names, " " * name_width, width, selected)


def labelled_table(
    states: Sequence[VertexState],
    names: Sequence[str],
    names_heading: str,
    width: int,
    selected: int | None = None,
) -> list[Line]:
    """Return the table of `open_table`, with the given names in its first column."""
    first = max(map(len, [names_heading, *names]))
    room, columns = width - 1 - first, list[list[str]]()
    for place, letter in enumerate(COLUMNS[states[0].ordered_by if states else "f"]):
        values = [getattr(state, letter) for state in states]
        most = 0 if letter == "moves" else 2 if place else _decimals_to_order(values)
        for decimals in range(most, place - 1, -1):
            cells = [letter, *(number(value, decimals) for value in values)]
            if (needed := 1 + max(map(len, cells))) <= room:
                columns.append(cells)
                room -= needed
                break
        else:
            break
    spare = min(room // max(len(columns), 1), 3)
    padded = [[cell.rjust(1 + spare + max(map(len, cells))) for cell in cells] for cells in columns]
    heading, *rows = ("".join(cells[at] for cells in padded) for at in range(len(states) + 1))
    lines = [[Span(f" {names_heading:<{first}}{heading}", Ink.FAINT)]]
    for at, (state, label, row) in enumerate(zip(states, names, rows, strict=True)):
        text = f"{'=' if state.tied else ' '}{label:<{first}}{row}"
        ink = Ink.PATH if state.tied else Ink.TEXT
        lines.append([Span(text, Ink.ON_BRIGHT, Ink.CURSOR) if at == selected else Span(text, ink)])
    return lines


def _decimals_to_order(values: Sequence[float]) -> int:
    differing = [(a, b) for a, b in pairwise(values) if rank(a) != rank(b)]
    for decimals in range(2, MAX_DECIMALS):
        if all(number(a, decimals) != number(b, decimals) for a, b in differing):
            return decimals
    return MAX_DECIMALS


def open_title(states: Sequence[VertexState], total: int) -> Line:
    is_queue = states and states[0].ordered_by == "arrival"
    title = [
        Span("Queue" if is_queue else "Open list", Ink.TITLE),
        Span(f" ({total:,})", Ink.FAINT),
    ]
    return [*title, Span(" = tied", Ink.FAINT)] if any(each.tied for each in states) else title


def pseudocode_lines(listing: Sequence[tuple[str, bool]], width: int, height: int) -> list[Line]:
    """Return as many lines of pseudocode as fit, centred on the current ones."""
    if not listing:
        said = (
            "There is pseudocode for A*, Theta*, Lazy Theta*, the breadth-first, greedy and "
            "bidirectional searches, and the Repeated A* agents."
        )
        return [[Span(line, Ink.FAINT)] for line in wrap(said, width)][:height]
    lines, current = list[Line](), list[int]()
    is_narrow = max(len(code) for code, _ in listing) > width - 2
    for code, is_current in listing:
        depth = len(code) - len(code.lstrip())
        indent = " " * (depth // 2 if is_narrow else depth)
        parts = wrap(
            code.strip(), width - 2, initial_indent=indent, subsequent_indent=f"{indent}  "
        )
        for at, part in enumerate(parts):
            if is_current:
                current.append(len(lines))
            pointer = "▸ " if is_current and at == 0 else "  "
            lines.append([Span(pointer + part, Ink.PATH if is_current else Ink.FAINT)])
    middle = (current[0] + current[-1] + 1) // 2 if current else 0
    first = max(min(middle - height // 2, len(lines) - height), 0)
    return lines[first : first + height]


def heap_tree(shadow: ShadowHeap, name: Namer, width: int, height: int) -> list[Line]:
    """Draw as many complete levels of the heap as fit, with each slot above its children."""
    slots = shadow.slots(2 ** (max(height, 1) + 1).bit_length() // 2 - 1)
    if slots is None:
        return [
            [Span(line, Ink.FAINT)]
            for line in wrap("The search is too long to rebuild its heap.", width)
        ]
    lines: list[Line] = []

    def branch(slot: int, stem: str, below: str) -> None:
        state = shadow.playback.state_of(slots[slot - 1])
        line = [Span(f"{stem}{slot} ", Ink.FAINT), Span(name(state.point).strip("()"))]
        for value in state.f, state.g:
            line.append(Span(f" {number(value, 2)}"))
        while len(line) > 1 and length(line) > width:
            line.pop()
        lines.append(line)
        children = [child for child in (2 * slot, 2 * slot + 1) if child <= len(slots)]
        for child in children:
            is_last = child == children[-1]
            branch(child, below + ("└" if is_last else "├"), below + (" " if is_last else "│"))

    if slots:
        branch(1, "", "")
    return lines
