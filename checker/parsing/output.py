"""The parsed output of one run of a program, and the precision of its printed numbers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from anyangle.core.problem import Point
from anyangle.core.support.tolerances import NEGLIGIBLE, SINGLE_PRECISION


@dataclass(frozen=True, slots=True)
class PrintedVertex:
    """One vertex of a path, or one expansion."""

    point: Point
    line: int = 0
    values: Mapping[str, Decimal] = field(default_factory=dict)
    """The printed values among g, h and f. `Decimal` keeps the number of decimal places."""
    parent: Point | None = None
    search: int | None = None
    """The number of the agent's search, if the output gives one. A change starts a new search."""


def printing_tolerance(given: Decimal) -> float:
    """Return how far the true value may be from a printed one.

    This allows for rounding to the last printed digit, and for single-precision arithmetic.
    """
    if not given.is_finite():
        return 0.0
    last_place = 10.0 ** min(int(given.as_tuple().exponent), 0)
    return last_place / 2 + SINGLE_PRECISION * abs(float(given)) + NEGLIGIBLE


def prints_as(value: float, given: Decimal) -> bool:
    """Return whether `value` could have been printed as `given`."""
    return abs(float(given) - value) <= printing_tolerance(given)


@dataclass(frozen=True)
class ProgramOutput:
    """What one run of a program printed. A field is None if it was not printed or not wanted."""

    expansions: Sequence[PrintedVertex] | None = None
    path: Sequence[PrintedVertex] | None = None
    """The path, or an agent's walk. It is empty if the program says that there is no path."""
    length: Decimal | None = None
    """The path length that the program states."""
    expansion_count: int | None = None
    uses_labels: bool = False
    """Whether the program writes vertices as labels, such as `A4`."""
    names_axes: bool = False
    """Whether the program names its axes, as in `x=4, y=1`."""
    extra_path: Sequence[PrintedVertex] | None = None
    """The path that was printed as well, when only the expansions were wanted."""
    is_traced: bool = False
    """The expansions were read from a running function, so printing more would not help."""
