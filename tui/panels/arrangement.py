"""Decides how much of the screen the text panels take from the maps.

The map's scale comes first. Each function finds the scale that the smallest usable panel allows,
and then makes the panel as large as that scale permits. A larger terminal therefore never gives a
smaller scale.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple

from anyangle.tui.painters.characters.boxes import Area

ScaleIn = Callable[[Area], float]
"""Returns the scale at which the whole map fits in an area, with its frame."""

SIDE_WIDTHS = {140: 42, 100: 32, 0: 25}
"""The preferred width of the side panel, keyed by the least terminal width that gets it."""
MIN_SIDE_WIDTH = 25
MAP_WIDTH_AT_80 = 80 - MIN_SIDE_WIDTH
"""The map's width at 80 columns. A narrower terminal must not give the map more."""
MIN_SQUEEZED_SIDE_WIDTH = 18
"""Below 80 columns, the side panel may shrink to this width before it is hidden."""
MIN_WIDTH_FOR_SIDE = 64
SUMMARY_ROWS = 2
"""The rows under a compared map for its figures and a one-line card."""
MIN_ROWS_WITH_LIST = SUMMARY_ROWS + 4
MAX_ROWS_WITH_LIST = 18


class RunAreas(NamedTuple):
    """Where one run of a comparison is shown."""

    map: Area
    below: Area
    beside: Area


def map_and_side(area: Area, scale_in: ScaleIn, hides_side: bool) -> tuple[Area, int]:
    """Return the map's area and the side panel's width.

    With no side panel, the last row of `area` is left free for a one-line card.
    """
    alone = area._replace(height=max(area.height - 1, 0))
    if hides_side:
        return alone, 0

    def beside(side: int) -> Area:
        return area._replace(width=area.width - side)

    least = min(area.width - MAP_WIDTH_AT_80, MIN_SIDE_WIDTH)
    if least < MIN_SQUEEZED_SIDE_WIDTH:
        alone = alone._replace(
            left=area.left + max(least, 0) // 2, width=area.width - max(least, 0)
        )
        least = MIN_SIDE_WIDTH
        if area.width < MIN_WIDTH_FOR_SIDE or scale_in(beside(least)) < scale_in(alone):
            return alone, 0
    side = _most(least, _preferred_side(area), lambda side: scale_in(beside(side)))
    return beside(side), side


def compared_runs(area: Area, scale_in: ScaleIn, hides_lists: bool) -> list[RunAreas]:
    """Put two runs side by side, or one above the other if that gives a larger scale."""
    columns, rows = side_by_side(area), stacked(area)
    if hides_lists:
        options = [[_divide(half, SUMMARY_ROWS, 0) for half in each] for each in (columns, rows)]
    else:
        below = _most(
            MIN_ROWS_WITH_LIST,
            min(area.height * 2 // 5, MAX_ROWS_WITH_LIST),
            lambda below: scale_in(_divide(columns[0], below, 0).map),
        )
        options = [[_divide(half, below, 0) for half in columns]]
        if area.width >= MIN_WIDTH_FOR_SIDE:
            side = _most(
                MIN_SIDE_WIDTH,
                _preferred_side(area),
                lambda side: scale_in(_divide(rows[0], 1, side).map),
            )
            options.append([_divide(half, 1, side) for half in rows])
    return max(options, key=lambda runs: scale_in(runs[0].map))


def side_by_side(area: Area) -> list[Area]:
    width = area.width // 2
    return [area._replace(left=left, width=width) for left in (area.left, area.right + 1 - width)]


def stacked(area: Area) -> list[Area]:
    height = area.height // 2
    return [area._replace(top=top, height=height) for top in (area.top, area.bottom + 1 - height)]


def _divide(area: Area, below: int, beside: int) -> RunAreas:
    below = min(below, area.height)
    width, height = area.width - beside, area.height - below
    return RunAreas(
        Area(area.left, area.top, width, height),
        Area(area.left, area.top + height, width, below),
        Area(area.left + width, area.top, beside, area.height),
    )


def _preferred_side(area: Area) -> int:
    return next(side for least, side in SIDE_WIDTHS.items() if area.width >= least)


def _most(least: int, preferred: int, scale_with: Callable[[int], float]) -> int:
    """Return the largest panel size up to `preferred` that costs no more scale than `least`."""
    best, sizes = scale_with(least), range(preferred, least, -1)
    if sizes and scale_with(preferred) >= best:
        return preferred
    at = bisect_left(sizes, True, key=lambda size: scale_with(size) >= best)
    return sizes[at] if at < len(sizes) else least
