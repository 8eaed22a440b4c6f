"""The dialog that chooses an algorithm or an agent from a list. Tab switches to its options."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.widgets import Static

from anyangle.core.catalog import user_code
from anyangle.core.catalog.defaults import graph_for
from anyangle.core.catalog.graphs import GRAPHS, graphs_for
from anyangle.core.errors import InputError
from anyangle.core.options import DIAGONAL_RULES, GAP_RULES, TIE_RULES, names_a_file
from anyangle.core.queues import QUEUES
from anyangle.tui.dialogs.finder import Finder, Item
from anyangle.tui.dialogs.form import Field, Form, Values, number, whole_number
from anyangle.tui.dialogs.prompts import AUTO, plain

if TYPE_CHECKING:
    from anyangle.core.catalog.algorithms import Algorithm
    from anyangle.core.options import Options
    from anyangle.core.problem import Problem
    from anyangle.tui.session.session import Session

OWN = "Your own"
GROUPS = ("Along the edges", "Any angle", "Any angle, and truly shortest", "More kinds of Theta*")
NUMBER_KEYS = 9


class Picker(Form):
    BINDINGS = [
        Binding("tab", "tab(1)", priority=True),
        Binding("shift+tab", "tab(-1)", priority=True),
    ]

    def __init__(
        self, session: Session, given: Options, change: Callable[..., None], title: str
    ) -> None:
        super().__init__(title, _fields(session, given), self._apply)
        self.given, self.change = given, change
        items = [
            _item(name, each, at, session.problem)
            for at, (name, each) in enumerate(session.own.rows(given).items(), 1)
        ]
        items.sort(key=lambda item: (OWN, *GROUPS).index(item.group))
        first = str(given.agent or given.algo)
        self.finder = Finder(items, "type a few letters, or FILE.py:Class", first, _typed)
        self.switch = Static(id="switch")

    def compose(self) -> ComposeResult:
        with self.box(self.heading, "Enter applies · Esc cancels"):
            yield self.finder
            yield self.switch
            yield Vertical(*self.rows(), id="options")
            yield Static(id="hint")

    @property
    def in_options(self) -> bool:
        return self.has_class("-options")

    def explain(self) -> None:
        item = self.finder.item
        if self.in_options:
            super().explain()
            self.switch.update(Text(f"{item.title if item else 'None'} (↑ for the list)"))
            return
        self.hint(_about(item) if item else "")
        now = self.values()
        said = f"heuristic {now['heuristic']} · weight {now['weight']} · ties {now['ties']}"
        self.switch.update(Text.assemble(("Tab", "bold"), f" for options: {said} · …"))

    def on_finder_moved(self) -> None:
        self.explain()

    def on_finder_chosen(self) -> None:
        self.action_apply()

    def on_click(self, click: events.Click) -> None:
        if click.widget is self.switch:
            self._go(0 if self.in_options else 1)

    def action_move(self, by: int) -> None:
        if self.in_options:
            self.action_tab(by)
        else:
            self.finder.action_move(by)

    def action_tab(self, by: int) -> None:
        names, focused = list(self.fields), str(self.focused and self.focused.id)
        at = names.index(focused) + 1 if focused in names else 0
        self._go((at + by) % (len(names) + 1))

    def _go(self, at: int) -> None:
        """Focus the list (position 0) or an option field.

        The dialog has room for either the list or the options, so the other one is hidden.
        """
        self.set_class(at > 0, "-options")
        keys = "↑↓ field · ←→ choice · " if at else ""
        self.query_one("#box").border_subtitle = f"{keys}Enter applies · Esc cancels"
        widget = self.query_one(f"#{list(self.fields)[at - 1]}") if at else self.finder.entry
        self.set_focus(widget)
        self.call_after_refresh(widget.scroll_visible, animate=False)

    def _apply(self, values: Values) -> None:
        item, given = self.finder.item, self.given
        if item is None:
            raise InputError(f"nothing matches {self.finder.entry.value.strip()!r}")
        if item.obstacle:
            raise InputError(_about(item))
        presume = number(values, "presume") if "presume" in values else None
        weight, search = number(values, "weight"), item.value
        if names_a_file(search) and not isinstance(user_code.member(search), type):
            values, search = {**values, "heuristic": search}, str(given.agent or given.algo)
        self.change(
            algo=given.algo if given.agent else search,
            agent=search if given.agent else None,
            sight=(whole_number(values, "sight") or 1) if given.agent else given.sight,
            presume=given.presume if presume is None else presume,
            weight=1.0 if weight is None else weight,
            seed=whole_number(values, "seed"),
            radius=number(values, "radius"),
            prefer=values["prefer"].split(),
            **{
                name: None if values[name] == AUTO else values[name]
                for name in ("graph", "gaps", "diagonals", "heuristic", "ties", "queue")
            },
        )


def _item(name: str, row: Algorithm | InputError, place: int, problem: Problem) -> Item:
    if isinstance(row, InputError):  # Choosing it tries again.
        return Item(OWN, name, str(row), value=name)
    return Item(
        _group(row, place),
        row.title,
        row.summary.removesuffix("."),
        key=str(place) if place <= NUMBER_KEYS and row.is_built_in else "",
        value=name,
        alias=name,
        obstacle=_obstacle(row, problem),
    )


def _typed(text: str) -> Item | None:
    """Return an item for text of the form FILE.py:Name, or None for any other text."""
    about = "a class to run, or a function to take as h"
    return Item(OWN, text, about, value=text) if names_a_file(text) else None


def _about(item: Item) -> str:
    if item.obstacle:
        return f"{item.title} cannot run on this map: it {item.obstacle}."
    return f"{item.title}: {item.about}."


def _group(algorithm: Algorithm, place: int) -> str:
    if not algorithm.is_built_in:
        return OWN
    if not algorithm.any_angle:
        return GROUPS[0]
    if algorithm.optimal:
        return GROUPS[2]
    return GROUPS[3] if place > NUMBER_KEYS and "Theta*" in algorithm.title else GROUPS[1]


def _obstacle(algorithm: Algorithm, problem: Problem) -> str:
    """Return why the algorithm cannot run on this map, or an empty string if it can."""
    if graph_for(algorithm, problem, None):
        return ""
    if problem.world.costs is not None and not algorithm.costs:
        return "ignores traversal costs"
    worlds = dict.fromkeys(GRAPHS[name].world for name in algorithm.graphs)
    words = {"grid": "squares", "volume": "cubes"}
    return f"needs a map of {' or '.join(words.get(world, world) for world in worlds)}"


def _fields(session: Session, given: Options) -> list[Field]:
    query, unit = session.query, "metres" if given.metres else "cells"
    graphs = {
        name: f"{GRAPHS[name].summary.capitalize()}."
        for name in graphs_for(query.problem.world.kind)
    }
    fields = [
        Field(
            "heuristic",
            str(given.heuristic or AUTO),
            "auto is the best admissible one for the algorithm and the graph.",
            plain([AUTO, *session.own.heuristics]),
        ),
        Field("weight", f"{given.weight:.12g}", "f = g + weight × h.", label="Weight of h"),
        Field(
            "ties", given.ties, "Which goes first among equal f.", plain(TIE_RULES), "Ties go to"
        ),
        Field(
            "graph",
            given.graph or AUTO,
            "The file's format decides.",
            {AUTO: "", **graphs},
            "Graph",
        ),
        Field(
            "gaps",
            given.gaps or AUTO,
            "May a path pass where two blocked cells touch at a corner?",
            plain([AUTO, *GAP_RULES]),
            "Diagonal gaps",
        ),
        Field(
            "diagonals",
            given.diagonals or AUTO,
            "On cell8: the side cells that a diagonal needs free. auto is both-sides.",
            plain([AUTO, *DIAGONAL_RULES]),
            "Diagonal moves",
        ),
        Field(
            "radius",
            "" if given.radius is None else f"{given.radius:.12g}",
            f"Cells nearer than this to a wall or the edge are blocked. In {unit}.",
            label="Radius",
            if_empty="none: a point",
        ),
        Field("queue", given.queue, "All pop in the same order.", plain(QUEUES), "Open list"),
        Field(
            "seed",
            "" if given.seed is None else str(given.seed),
            "A whole number settles the last ties at random.",
            label="Random seed",
            if_empty="none: first in, first out",
        ),
        Field(
            "prefer",
            " ".join(query.name(point).strip("()") for point in query.preferred),
            "Vertices that go first when tied on f, such as B2 3,2.",
            label="Take first",
            if_empty="no vertices",
        ),
    ]
    if given.agent:
        hint = "How many cells away the agent sees."
        fields.append(Field("sight", str(given.sight), hint, label="Sight range"))
        hint = "What the agent takes a cell to cost until it has seen it."
        fields.append(Field("presume", f"{given.presume:g}", hint, label="Unseen cost"))
    return fields
