"""Tell what a table of numbers other than 0 and 1 may hold: costs, tiles or missing values."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.labels import counted
from anyangle.core.problem import COST_RANGE

if TYPE_CHECKING:
    from numpy.typing import NDArray

WALLS_HINT = ". If 0 is free, write 1 for each wall and 0 for the rest"
COSTS_HINT = ". If the numbers are costs and 0 is a wall, give --costs"
TILED_NOTICE = (
    "took it as a layer of Tiled: -1 is free and every tile is blocked; "
    "if -1 is a wall among costs, give --costs"
)
FLIPPED_TILE = -(2**28)
"""Tiled stores flips in a tile number's top bits, which can make it lower than this."""


def zero_missing(table: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.bool_] | None, list[str]]:
    """Return the table with 0 for NaN and masked cells, where those are (if any), and a notice."""
    values = np.asarray(table)
    if hasattr(table, "mask"):
        missing, kind = np.ma.getmaskarray(table) | np.isnan(values), "no-data cell"
    elif values.dtype.kind == "f":
        missing, kind = np.isnan(values), "NaN cell"
    else:
        return values, None, []
    if not (count := int(np.count_nonzero(missing))):
        return values, None, []
    return np.where(missing, 0, values), missing, [f"took {counted(count, kind)} as blocked"]


def invalid_costs(table: NDArray[Any]) -> NDArray[np.bool_]:
    """Return where a number is neither a wall nor a cost in the allowed range."""
    costs, (low, high) = table.astype(float, copy=False), COST_RANGE
    is_valid: NDArray[np.bool_] = (
        (costs <= 0) | (costs == np.inf) | (costs >= low) & (costs <= high)
    )
    return ~is_valid


def advice_for(table: NDArray[Any]) -> str:
    """Return what to do with a table. It omits --costs if that fails or swaps walls and floor."""
    zeros, ones = np.count_nonzero(table == 0), np.count_nonzero(table == 1)
    is_table_of_walls = zeros > ones > table.size - zeros - ones
    may_be_costs = table.ndim == 2 and (table > 0).any() and not invalid_costs(table).any()
    return WALLS_HINT + (COSTS_HINT if may_be_costs and not is_table_of_walls else "")


def is_tile_layer(table: NDArray[Any]) -> bool:
    """Return whether the table holds tile numbers, and -1 for several empty cells."""
    if np.count_nonzero(table == -1) < 2 or not np.isfinite(table).all():
        return False
    is_occupancy = table.max() == 100 and (table == 0).any()
    is_tile = ((table >= -1) | (table < FLIPPED_TILE)) & (table == np.floor(table))
    return bool(is_tile.all()) and not is_occupancy
