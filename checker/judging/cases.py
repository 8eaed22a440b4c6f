"""The input of a judgement: a run of a program, and what is expected of it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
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
    """Names a vertex as the program does."""


@dataclass(frozen=True)
class Expectations:
    """What a program is held to, besides the options of its queries."""

    strict_ties: bool = False
    algorithm_is_given: bool = False
    """A path must then be of the kind, and as short, as that algorithm promises."""
    origin: int | None = None
    """What the program counts from. None is for inferring it."""
    row_first: bool | None = None
    for_replay: bool = False
    """Spend the time to find parents with which our search follows a wrong run all the way."""
