"""Remembers the user's own algorithms, agents and heuristics, so that menus keep listing them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.catalog import user_code
from anyangle.core.catalog.defaults import table_for
from anyangle.core.catalog.plugins import agent_row, algorithm_row
from anyangle.core.errors import InputError
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.options import names_a_file

if TYPE_CHECKING:
    from anyangle.core.catalog import Algorithm
    from anyangle.core.options import Options


class UserPlugins:
    def __init__(self) -> None:
        self._names: dict[str, list[str]] = {"algo": [], "agent": [], "heuristic": []}

    @property
    def has_files(self) -> bool:
        return any(self._names.values())

    @property
    def heuristics(self) -> tuple[str, ...]:
        """The names of the built-in heuristics, followed by the user's."""
        return (*HEURISTICS, *self._names["heuristic"])

    def remember(self, options: Options) -> None:
        for role, names in self._names.items():
            if names_a_file(choice := getattr(options, role)) and choice not in names:
                names.append(str(choice))

    def rows(self, options: Options) -> dict[str, Algorithm | InputError]:
        """Return all agents if `options` has an agent, or else all algorithms, built-ins first.

        A name that fails to load maps to its error.
        """
        rows: dict[str, Algorithm | InputError] = {**table_for(options)}
        installed = [] if options.agent else list(user_code.installed())
        for name in *self._names["agent" if options.agent else "algo"], *installed:
            try:
                rows[name] = agent_row(name) if options.agent else algorithm_row(name)
            except InputError as error:
                rows[name] = error
        return rows
