"""Formats the side panel's text: the vertex card, the open list, the heap and the pseudocode."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from textwrap import wrap
from typing import TYPE_CHECKING

from anyangle.core.queues.queue import rank
from anyangle.tui.painters.characters.canvas import Line, Span, length
from anyangle.tui.painters.characters.vertices import STATUS_INKS
from anyangle.tui.painters.theme import Ink
from anyangle.tui.view.precision import decimals_of

if TYPE_CHECKING:
    from anyangle.core.replay.playback import VertexState
    from anyangle.core.replay.shadow_heap import ShadowHeap
    from anyangle.core.step import Namer
    from anyangle.tui.view.card import Card
    from anyangle.tui.view.pseudocode import CodeLine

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
        if letter in COLUMNS[state.ordered_by] and letter in (*card.known_values, "moves")
    }
    if card.knows_parent:
        shown["root" if card.has_root else "parent" if in_words else "←"] = card.parent.strip("()")
    return named(shown)


def named(values: dict[str, str]) -> list[Line]:
    return [[Span(f"{name} ", Ink.FAINT), Span(value)] for name, value in values.items()]


def card_lines(card: Card, width: int) -> list[Line]:
    roomy = width >= 34
    lines = in_columns(card_values(card, max(card.decimals, 4 if roomy else 2), roomy), width, 2)
    return lines + [[Span(line)] for fact in card.facts for line in wrap(fact, width) or [""]]


def card_in_one_line(card: Card, width: int) -> Line:
    """Return the name of a card's vertex, and as many of its values as fit."""
    line = [Span(card.name, Ink.TITLE)]
    for item in [*card_values(card, card.decimals), [Span(card.status, Ink.FAINT)]]:
        if length(line) + 1 + length(item) <= width:
            line += [Span(" "), *item]
    return line


def figures_line(figures: Sequence[str], width: int) -> Line:
    """Join a run's figures, abbreviating them and then dropping the last ones to fit."""
    for gap in "    ", "  ":
        if len(text := gap.join(figures)) < width:
            return [Span(text)]
    short = [figure.replace("expansions", "exp.") for figure in figures]
    while short and len("  ".join(short)) >= width:
        short.pop()
    return [Span("  ".join(short))]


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
    decimals: int = 2,
) -> list[Line]:
    """Return a heading and a row for each vertex, where `=` marks a tie for the least f.

    f gets as many decimals as it needs to show the order. g and h share the remaining width.
    """
    names = [SIDE_MARKS[state.side] + name(state.point).strip("()") for state in states]
    return labelled_table(states, names, " " * name_width, width, selected, decimals)


def labelled_table(
    states: Sequence[VertexState],
    names: Sequence[str],
    names_heading: str,
    width: int,
    selected: int | None = None,
    decimals: int = 2,
) -> list[Line]:
    """Return the table of `open_table`, with the given names in its first column."""
    if decimals > 2 and max(map(len, names), default=0) + decimals + 4 > width:
        names = [without_whole_parts(each) for each in names]
    first = max(map(len, [names_heading, *names]))
    room, columns = width - 1 - first, list[list[str]]()
    for place, letter in enumerate(COLUMNS[states[0].ordered_by if states else "f"]):
        values = [getattr(state, letter) for state in states]
        most = (
            0 if letter == "moves" else decimals if place else _decimals_to_order(values, decimals)
        )
        least = place if letter == "moves" else place + decimals - 2
        for kept in range(most, least - 1, -1):
            cells = [letter, *(number(value, kept) for value in values)]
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


def plain_table(heading: Sequence[str], rows: Sequence[Sequence[str]], width: int) -> list[Line]:
    """Return a table of names on the left, and values aligned to the right."""
    first, *others = (max(map(len, column)) for column in zip(heading, *rows, strict=True))
    gap = min(max((width - 2 - first - sum(others)) // len(others), 1), 4)

    def text(row: Sequence[str]) -> str:
        values = (cell.rjust(gap + most) for cell, most in zip(row[1:], others, strict=True))
        return f" {row[0]:<{first}}{''.join(values)}"

    return [[Span(text(heading), Ink.FAINT)], *([Span(text(row))] for row in rows)]


def without_whole_parts(coordinates: str) -> str:
    """Shorten -122.4194 to …4194. On a tiny mesh, the decimals tell the vertices apart."""
    return re.sub(r"-?(?<![\d.])[1-9]\d*\.(?=\d)", "…", coordinates)


def _decimals_to_order(values: Sequence[float], least: int) -> int:
    differing = [(a, b) for a, b in pairwise(values) if rank(a) != rank(b)]
    for decimals in range(least, MAX_DECIMALS):
        if all(number(a, decimals) != number(b, decimals) for a, b in differing):
            return decimals
    return max(least, MAX_DECIMALS)


def open_title(states: Sequence[VertexState], total: int) -> Line:
    is_queue = states and states[0].ordered_by == "arrival"
    title = [
        Span("Queue" if is_queue else "Open list", Ink.TITLE),
        Span(f" ({total:,})", Ink.FAINT),
    ]
    return [*title, Span(" = tied", Ink.FAINT)] if any(each.tied for each in states) else title


def pseudocode_lines(listing: Sequence[CodeLine], width: int, height: int) -> list[Line]:
    """Return as many lines of pseudocode as fit.

    The current lines and the algorithm's key lines are kept, then the lines nearest to them. An
    ellipsis marks where lines are left out.
    """
    width = max(width, 8)
    if not listing:
        said = (
            "There is pseudocode for A*, Theta*, Lazy Theta*, the breadth-first, greedy and "
            "bidirectional searches, and the Repeated A* agents."
        )
        return [[Span(line, Ink.FAINT)] for line in wrap(said, width)][:height]
    is_narrow = max(len(line.text) for line in listing) > width - 2
    wrapped = []
    for line in listing:
        depth = len(line.text) - len(line.text.lstrip())
        indent = " " * min(depth // 2 if is_narrow else depth, width // 4)
        wrapped.append(
            wrap(
                line.text.strip(), width - 2, initial_indent=indent, subsequent_indent=f"{indent} "
            )
        )
    wanted = [at for at, line in enumerate(listing) if line.is_current or line.is_key] or [0]

    def priority(at: int) -> tuple[bool, int, int]:
        return not listing[at].is_current, min(abs(at - other) for other in wanted), at

    kept, rows = set[int](), 0
    for at in sorted(range(len(listing)), key=priority):
        rows += len(wrapped[at])
        if kept and rows > height:
            break
        kept.add(at)
    lines: list[Line] = []
    for at in sorted(kept):
        line = listing[at]
        ink = Ink.PATH if line.is_current else Ink.TEXT if line.is_key else Ink.FAINT
        for row, part in enumerate(wrapped[at]):
            lines.append([Span(("▸ " if line.is_current and row == 0 else "  ") + part, ink)])
        if at + 1 < len(listing) and at + 1 not in kept and length(lines[-1]) + 2 <= width:
            lines[-1].append(Span(" …", Ink.FAINT))
    return lines[: max(height, 0)]


def heap_tree(shadow: ShadowHeap, name: Namer, width: int, height: int) -> list[Line]:
    """Draw as many of the heap's first slots as fit, with each slot above its children."""
    slots = shadow.slots(max(height, 1))
    if slots is None:
        return [
            [Span(line, Ink.FAINT)]
            for line in wrap("The search is too long to rebuild its heap.", width)
        ]
    lines: list[Line] = []
    is_cut = shadow.heap.size > height > 1
    if is_cut:
        slots.pop()

    def branch(slot: int, stem: str, below: str) -> None:
        state = shadow.playback.state_of(slots[slot - 1])
        line = [Span(f"{stem}{slot} ", Ink.FAINT), Span(name(state.point).strip("()"))]
        for value in state.f, state.g:
            line.append(Span(f" {number(value, decimals_of(shadow.playback))}"))
        while len(line) > 1 and length(line) > width:
            line.pop()
        lines.append(line)
        children = [child for child in (2 * slot, 2 * slot + 1) if child <= len(slots)]
        for child in children:
            is_last = child == children[-1]
            branch(child, below + ("└" if is_last else "├"), below + (" " if is_last else "│"))

    if slots:
        branch(1, "", "")
    if is_cut:
        lines.append([Span(f"and {shadow.heap.size - len(slots):,} more", Ink.FAINT)])
    return lines
