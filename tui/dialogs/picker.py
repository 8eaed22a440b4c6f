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
from anyangle.tui.dialogs.prompts import AUTO, without_hints

if TYPE_CHECKING:
    from anyangle.core.catalog.algorithms import Algorithm
    from anyangle.core.options import Options
    from anyangle.core.problem import Problem
    from anyangle.tui.session.session import Session

USER_CODE = "Your own"
ALONG_EDGES = "Along the edges"
ANY_ANGLE = "Any angle"
OPTIMAL_ANY_ANGLE = "Any angle, and truly shortest"
THETA_VARIANTS = "More kinds of Theta*"
GROUP_ORDER = (USER_CODE, ALONG_EDGES, ANY_ANGLE, OPTIMAL_ANY_ANGLE, THETA_VARIANTS)
NUMBER_KEYS = 9


class Picker(Form):
    BINDINGS = [
        Binding("tab", "tab(1)", priority=True),
        Binding("shift+tab", "tab(-1)", priority=True),
    ]

    def __init__(
        self, session: Session, options: Options, change: Callable[..., None], title: str
    ) -> None:
        super().__init__(title, _fields(session, options), self._apply)
        self.options, self.change = options, change
        items = [
            _item(name, each, at, session.problem)
            for at, (name, each) in enumerate(session.plugins.rows(options).items(), 1)
        ]
        items.sort(key=lambda item: GROUP_ORDER.index(item.group))
        first = str(options.agent or options.algo)
        self.finder = Finder(items, "type a few letters, or FILE.py:Class", first, _plugin_item)
        self.switch = Static(id="switch")

    def compose(self) -> ComposeResult:
        with self.box(self.heading, self.key_hints()):
            yield self.finder
            yield self.switch
            yield Vertical(*self.rows(), id="options")
            yield Static(id="hint")

    @property
    def in_options(self) -> bool:
        return self.has_class("-options")

    @property
    def shows_several_fields(self) -> bool:
        return self.in_options

    def update_hint(self) -> None:
        item = self.finder.item
        if self.in_options:
            super().update_hint()
            self.switch.update(Text(f"{item.title if item else 'None'} (↑ for the list)"))
            return
        self.hint(_describe(item) if item else "")
        now = self.values()
        summary = f"heuristic {now['heuristic']} · weight {now['weight']} · ties {now['ties']}"
        self.switch.update(Text.assemble(("Tab", "bold"), f" for options: {summary} · …"))

    def on_finder_moved(self) -> None:
        self.update_hint()

    def on_finder_chosen(self) -> None:
        self.action_apply()

    def on_click(self, click: events.Click) -> None:
        if click.widget is self.switch:
            self._focus_position(0 if self.in_options else 1)

    def action_move(self, by: int) -> None:
        if self.in_options:
            self.action_tab(by)
        else:
            self.finder.action_move(by)

    def action_tab(self, by: int) -> None:
        names, focused = list(self.fields), str(self.focused and self.focused.id)
        at = names.index(focused) + 1 if focused in names else 0
        self._focus_position((at + by) % (len(names) + 1))

    def _focus_position(self, at: int) -> None:
        """Focus the list (position 0) or an option field.

        The dialog has room for either the list or the options, so the other one is hidden.
        """
        self.set_class(at > 0, "-options")
        self.update_key_hints()
        widget = self.query_one(f"#{list(self.fields)[at - 1]}") if at else self.finder.entry
        self.set_focus(widget)
        self.call_after_refresh(widget.scroll_visible, animate=False)

    def _apply(self, values: Values) -> None:
        item, options = self.finder.item, self.options
        if item is None:
            raise InputError(f"nothing matches {self.finder.entry.value.strip()!r}")
        if item.disabled_reason:
            raise InputError(_describe(item))
        presume = number(values, "presume") if "presume" in values else None
        weight, search = number(values, "weight"), item.value
        if names_a_file(search) and not isinstance(user_code.member(search), type):
            values, search = {**values, "heuristic": search}, str(options.agent or options.algo)
        self.change(
            algo=options.algo if options.agent else search,
            agent=search if options.agent else None,
            sight=(whole_number(values, "sight") or 1) if options.agent else options.sight,
            presume=options.presume if presume is None else presume,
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
    if isinstance(row, InputError):  # Choosing the item retries the load.
        return Item(USER_CODE, name, str(row), value=name)
    return Item(
        _group(row, place),
        row.title,
        row.summary.removesuffix("."),
        key=str(place) if place <= NUMBER_KEYS and row.is_built_in else "",
        value=name,
        alias=name,
        disabled_reason=_disabled_reason(row, problem),
    )


def _plugin_item(text: str) -> Item | None:
    """Return an item for text of the form FILE.py:Name, or None for any other text."""
    description = "a class to run, or a function to use as h"
    return Item(USER_CODE, text, description, value=text) if names_a_file(text) else None


def _describe(item: Item) -> str:
    if item.disabled_reason:
        return f"{item.title} cannot run on this map: it {item.disabled_reason}."
    return f"{item.title}: {item.description}."


def _group(algorithm: Algorithm, place: int) -> str:
    if not algorithm.is_built_in:
        return USER_CODE
    if not algorithm.any_angle:
        return ALONG_EDGES
    if algorithm.optimal:
        return OPTIMAL_ANY_ANGLE
    return THETA_VARIANTS if place > NUMBER_KEYS and "theta" in algorithm.name else ANY_ANGLE


def _disabled_reason(algorithm: Algorithm, problem: Problem) -> str:
    """Return why the algorithm cannot run on this map, or an empty string if it can."""
    if graph_for(algorithm, problem, None):
        return ""
    if problem.world.costs is not None and not algorithm.costs:
        return "ignores traversal costs"
    worlds = dict.fromkeys(GRAPHS[name].world for name in algorithm.graphs)
    words = {"grid": "squares", "volume": "cubes"}
    return f"needs a map of {' or '.join(words.get(world, world) for world in worlds)}"


def _fields(session: Session, options: Options) -> list[Field]:
    query, unit = session.query, "metres" if options.metres else "cells"
    graphs = {
        name: f"{GRAPHS[name].summary.capitalize()}."
        for name in graphs_for(query.problem.world.kind)
    }
    fields = [
        Field(
            "heuristic",
            str(options.heuristic or AUTO),
            "auto is the best admissible one for the algorithm and the graph.",
            without_hints([AUTO, *session.plugins.heuristics]),
        ),
        Field("weight", f"{options.weight:.12g}", "f = g + weight × h.", label="Weight of h"),
        Field(
            "ties",
            options.ties,
            "Which goes first among equal f.",
            without_hints(TIE_RULES),
            "Ties go to",
        ),
        Field(
            "graph",
            options.graph or AUTO,
            "The file's format decides.",
            {AUTO: "", **graphs},
            "Graph",
        ),
        Field(
            "gaps",
            options.gaps or AUTO,
            "May a path pass where two blocked cells touch at a corner?",
            without_hints([AUTO, *GAP_RULES]),
            "Diagonal gaps",
        ),
        Field(
            "diagonals",
            options.diagonals or AUTO,
            "On cell8: the side cells that a diagonal needs free. auto is both-sides.",
            without_hints([AUTO, *DIAGONAL_RULES]),
            "Diagonal moves",
        ),
        Field(
            "radius",
            "" if options.radius is None else f"{options.radius:.12g}",
            f"Cells nearer than this to a wall or the edge are blocked. In {unit}.",
            label="Radius",
            placeholder="none: a point",
        ),
        Field(
            "queue", options.queue, "All pop in the same order.", without_hints(QUEUES), "Open list"
        ),
        Field(
            "seed",
            "" if options.seed is None else str(options.seed),
            "A whole number breaks the remaining ties at random.",
            label="Random seed",
            placeholder="none: first in, first out",
        ),
        Field(
            "prefer",
            " ".join(query.name(point).strip("()") for point in query.preferred),
            "Vertices that go first when tied on f, such as B2 3,2.",
            label="Take first",
            placeholder="no vertices",
        ),
    ]
    if options.agent:
        hint = "How many cells away the agent sees."
        fields.append(Field("sight", str(options.sight), hint, label="Sight range"))
        hint = "The cost that the agent assumes for a cell it has not seen."
        fields.append(Field("presume", f"{options.presume:g}", hint, label="Unseen cost"))
    return fields
