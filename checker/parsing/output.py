"""What one run of a program printed, once it is parsed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING

from anyangle.core.problem import Point
from anyangle.core.support.tolerances import NEGLIGIBLE, SINGLE_PRECISION

if TYPE_CHECKING:
    pass


@dataclass(frozen=True, slots=True)
class PrintedVertex:
    """One vertex of a path, or one expansion."""

    point: Point
    line: int = 0
    values: Mapping[str, Decimal] = field(default_factory=dict)
    """Any of g, h and f, with as many decimals as were printed."""
    parent: Point | None = None
    search: int | None = None
    """Which of an agent's searches it belongs to, if the file says. Only changes of it count."""


def printing_tolerance(given: Decimal) -> float:
    """How far a value may be from what was printed: its last place, and single precision."""
    if not given.is_finite():
        return 0.0
    last_place = 10.0 ** min(int(given.as_tuple().exponent), 0)
    return last_place / 2 + SINGLE_PRECISION * abs(float(given)) + NEGLIGIBLE


def prints_as(value: float, given: Decimal) -> bool:
    return abs(float(given) - value) <= printing_tolerance(given)


@dataclass(frozen=True)
class ProgramOutput:
    """What one run of a program printed. None is for what it did not print, or was not asked."""

    expansions: Sequence[PrintedVertex] | None = None
    path: Sequence[PrintedVertex] | None = None
    """For an agent, where it walked. Empty if it says that there is no path."""
    length: Decimal | None = None
    """As it states it."""
    expansion_count: int | None = None
    by_labels: bool = False
    """It names vertices as A4."""
    names_axes: bool = False
    """It says which number is which, as in `x=4, y=1`."""
    unasked_path: Sequence[PrintedVertex] | None = None
    """Printed beside the expansions, when only those were asked for."""
