"""Define the input to the checker: a run of a program, and what is expected of it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from anyangle.checker.parsing.output import ProgramOutput
from anyangle.core.labels import coordinates_of
from anyangle.core.problem import Point

if TYPE_CHECKING:
    from anyangle.core.solving.query import Query


@dataclass(frozen=True)
class Case:
    """One run of a program on one map."""

    query: Query
    output: ProgramOutput
    name: Callable[[Point], str] = coordinates_of
    """Formats a vertex as the program would print it."""

    def __post_init__(self) -> None:
        if self.name is coordinates_of:
            vars(self)["name"] = partial(coordinates_of, decimals=self.query.problem.world.decimals)


@dataclass(frozen=True)
class Expectations:
    """What a program must satisfy, in addition to the options of its queries."""

    strict_ties: bool = False
    """A tie on f must be broken by the tie rule in the options."""
    algorithm_is_given: bool = False
    """The user named the algorithm, so a path must meet that algorithm's guarantees."""
    origin: int | None = None
    """The program's first coordinate, 0 or 1. None means that it is inferred."""
    row_first: bool | None = None
    """Whether the program prints (row, column). None means that it is inferred."""
    heuristic_is_given: bool = False
    """The user named the heuristic, so no other admissible one is accepted."""
    ties_is_given: bool = False
    """The user named a tie rule, so a run that breaks it gets a note."""
