"""Convert a table of numbers or letters to a problem.

The text, JSON and NumPy readers all end here, so a symbol means the same in every format.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.labels import coordinates_of
from anyangle.core.notices import (
    ENDPOINT_ROLES,
    Notice,
    NoticeKind,
    endpoint_notice,
)
from anyangle.core.problem import COST_RANGE, Grid, Point, Problem, Volume
from anyangle.core.spaces.regions import choose_endpoints, endpoints_chosen_notice
from anyangle.maps.formats.border import enclosed_bounds, has_outer_wall
from anyangle.maps.formats.number_tables import (
    COSTS_HINT,
    TILED_NOTICE,
    advice_for,
    invalid_costs,
    is_tile_layer,
    zero_missing,
)

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.maps.formats.source import ReadOptions

BLOCKED, STARTS, GOALS, FREE = "#%xX@Bb█1", "AaSs", "TtGg", ".-_oOUu·0 "
FALLBACK_STARTS, FALLBACK_GOALS = "P", "EFDefd"
"""These letters mark an endpoint only if they occur once and no usual letter marks it."""
PACMAN_LETTERS = frozenset("%P.oG1234 ")
KNOWN_LETTERS = frozenset(BLOCKED + STARTS + GOALS + FREE)
START_MARK, GOAL_MARK = 2, 3
MIN_FREE_FRACTION = 0.4
"""Even a maze of narrow corridors has about this fraction of free cells."""
NO_ENDPOINTS = Notice.of(
    NoticeKind.ENDPOINTS_UNMARKED,
    "no endpoints are marked; going from top left to bottom right",
    ENDPOINT_ROLES,
)
ONES_MAY_BE_FREE = Notice.of(
    NoticeKind.ENDPOINTS_BLOCKED,
    "both endpoints are blocked; if 1 means free, give --costs, which reads 0 as a wall",
    ("start",),
)

RowErrorFactory = Callable[[int, str], InputError]
"""A function that builds the error for a row index (from 0) and a cause."""


def grid_of(blocked: NDArray[Any]) -> Grid:
    return Volume(blocked) if blocked.ndim == 3 else Grid(blocked)


def from_costs(
    table: NDArray[Any],
    row_error: RowErrorFactory,
    start: Point | None = None,
    goal: Point | None = None,
) -> Problem:
    """Convert a table of traversal costs. A cost of 0 or less, infinity or NaN is a wall."""
    table, _, notices = zero_missing(table)
    table = table.astype(float, copy=False)  # The limits do not fit in float16.
    if (wrong := invalid_costs(table)).any():
        y, x = np.argwhere(wrong)[0].tolist()
        low, high = COST_RANGE
        raise row_error(y, f"the cost of cell ({x}, {y}) must lie between {low:g} and {high:g}")
    return with_endpoints(Grid.from_costs(table), start, goal, notices)


def from_numbers(
    table: NDArray[Any], row_error: RowErrorFactory, reading: ReadOptions, is_csv: bool = False
) -> Problem:
    """Convert a table in which 0 is free, and 1, NaN and masked cells are blocked.

    If two other numbers each appear once, the smaller positive number marks the start and the other
    marks the goal. Occupancy grids and cost tables are also accepted, and so is a layer of Tiled
    if `is_csv` says that the table was written with bare commas.
    """
    if reading.costs:
        return from_costs(table, row_error)
    table, missing, notices = zero_missing(table)
    if missing is not None:
        problem = from_numbers(table, row_error, reading)
        world = grid_of(problem.grid.blocked | missing)
        return replace(problem, world=world, notices=(*notices, *problem.notices))
    others = (table != 0) & (table != 1)
    places = [np.unravel_index(at, table.shape) for at in _first_true(others, 3)]
    marks = {float(table[place]): tuple(map(int, place[::-1])) for place in places}
    if not places:
        problem = with_endpoints(grid_of(table), None, None)
        if table.ndim == 2 and table[0, 0] and table[-1, -1] and _ones_may_be_free(table):
            return replace(problem, notices=(*problem.notices, ONES_MAY_BE_FREE))
        return problem
    if not len(places) == len(marks) == 2 and (occupancy := _from_occupancy(table, reading)):
        return occupancy
    if not (len(places) == len(marks) == 2 and max(marks) > 0 and np.isfinite(list(marks)).all()):
        if is_csv and is_tile_layer(table):
            return with_endpoints(Grid(table != -1), None, None, [TILED_NOTICE])
        value, place = list(marks.items())[-1]
        raise row_error(
            int(place[1]),
            f"cell {coordinates_of(place)} holds {value:g}; besides 0 and 1 there may only be "
            f"two lone numbers, for the start and the goal{advice_for(table)}",
        )
    start = min(value for value in marks if value > 0)
    (goal,) = set(marks) - {start}
    is_guess = (start, goal) != (START_MARK, GOAL_MARK)
    guess = f"took {start:g} as the start and {goal:g} as the goal"
    notices = [endpoint_notice(guess)] if is_guess else []
    return with_endpoints(grid_of(table == 1), marks[start], marks[goal], notices)


def _ones_may_be_free(table: NDArray[Any]) -> bool:
    """Return whether the table would also be a plausible map if 1 meant free."""
    return bool(table.mean() >= MIN_FREE_FRACTION) and not has_outer_wall(table != 0)


def _first_true(mask: NDArray[np.bool_], count: int) -> list[int]:
    """Return the flat indices of the first `count` true values, without listing all of them."""
    flat, found, at = mask.ravel(), [], 0
    for _ in range(count):
        if not flat[at:].any():
            break
        at += int(flat[at:].argmax()) + 1
        found.append(at - 1)
    return found


def _from_occupancy(table: NDArray[Any], reading: ReadOptions) -> Problem | None:
    """Convert an occupancy grid, or return None if the table is not one.

    In an occupancy grid 0 is free, either 100 (as in ROS) or 255 is blocked, and -1 is unknown.
    """
    wall, free, unknown = float(table.max()), table == 0, table == -1
    if wall not in (100, 255) or not (free | unknown | (table == wall)).all():
        return None
    notice = f"took {wall:g} as blocked and 0 as free"
    if unknown.any():
        other = "free" if reading.unknown == "blocked" else "blocked"
        notice += f", and -1 (unknown) as {reading.unknown}; --unknown {other} changes that"
    elif (
        table.ndim == 2
        and (wall == 255 or (table[0, 0] and table[-1, -1]))
        and not has_outer_wall(~free)
    ):
        notice += f"; if {wall:g} means free, give --costs, which reads 0 as a wall"
    blocked = ~free if reading.unknown == "blocked" else ~(free | unknown)
    return with_endpoints(grid_of(blocked), None, None, [notice])


def from_letters(rows: Sequence[str], row_error: RowErrorFactory, reading: ReadOptions) -> Problem:
    """Convert equally long rows of letters, adding a notice for each meaning that is guessed."""
    table = letter_table(rows)
    used = set().union(*rows)

    def mask_of(letters: str) -> NDArray[np.bool_]:
        return np.isin(table, [ord(letter) for letter in letters if letter in used])

    def occurring_once(letters: str) -> str:
        return "".join(x for x in letters if x in used and np.count_nonzero(mask_of(x)) == 1)

    if used <= set("0123456789"):
        return from_numbers(table - ord("0"), row_error, reading)
    if {"%", "P"} <= used <= PACMAN_LETTERS and occurring_once("P"):
        return _from_pacman(table)
    starts = STARTS if used & set(STARTS) else occurring_once(FALLBACK_STARTS)
    goals = GOALS if used & set(GOALS) else occurring_once(FALLBACK_GOALS)[:1]
    walls = used & set(BLOCKED)
    if not goals and used & set("Aa") and len(walls & set("Bb")) == 1:
        # A single B is the goal if another letter marks the walls, or if B is the last cell.
        is_last = rows[-1][-1] in "Bb" and used.isdisjoint("Uu")
        goals = occurring_once("Bb") if len(walls) > 1 or is_last else ""
        walls -= set(goals)
    unknown_letters = sorted(used - KNOWN_LETTERS - set(starts + goals))
    has_costs = "1" in used and not used.isdisjoint("23456789")
    if len(unknown_letters) > 1 or has_costs or (unknown_letters and used & set(FREE)):
        y, x = divmod(int(mask_of("".join(unknown_letters)).argmax()), table.shape[1])
        if rows[y][x].isdigit() and used <= set("0123456789SsAaEeGgTtFf#Xx@"):
            cause = f"{rows[y][x]!r} at ({x}, {y}) is neither 0 (free) nor 1 (blocked)"
            raise row_error(y, cause if reading.costs else cause + COSTS_HINT)
        raise row_error(
            y,
            f"is {rows[y][x]!r} at ({x}, {y}) blocked or free? Write #, %, x, @ or B for blocked, "
            ". or - for free, A or S for the start, and T or G for the goal",
        )

    def endpoint(role: str, letters: str) -> Point | None:
        places = [divmod(at, table.shape[1])[::-1] for at in _first_true(mask_of(letters), 2)]
        if len(places) > 1:
            first, second = (coordinates_of(place) for place in places)
            raise row_error(places[1][1], f"there is a {role} at {first} and another at {second}")
        return places[0] if places else None

    blocked = mask_of("".join(walls))
    assumed = sorted(used - set(BLOCKED + starts + goals + ".0"))
    is_ascii_art = assumed == [" "] and used.isdisjoint(".0") and enclosed_bounds(blocked)
    notices = (
        [f"took {' and '.join(map(repr, assumed))} as free"] if assumed and not is_ascii_art else []
    )
    for role, letters in ("start", starts), ("goal", goals):
        if len(letters) == 1:
            notices.append(endpoint_notice(f"took {letters!r} as the {role}", role))
    possible_goals = "BX" if len(walls) > 1 else "B" if used & set(starts) else ""
    if not goals and (possible_goal := occurring_once(possible_goals)):
        notices.append(
            f"took the lone {possible_goal[0]!r} as blocked; write T or G if it is the goal"
        )
    start, goal = endpoint("start", starts), endpoint("goal", goals)
    return with_endpoints(Grid(blocked), start, goal, notices)


def _from_pacman(table: NDArray[Any]) -> Problem:
    """Convert a Berkeley Pacman layout: % is a wall, P the start, and a food dot the goal."""
    start, dots, ghosts = (np.argwhere(table == ord(letter))[:, ::-1] for letter in "P.G")
    notices: list[str] = []
    if len(ghosts) == 1 and not len(dots):
        dots = ghosts
        notices.append(endpoint_notice("there is no food; took 'G' as the goal", "goal"))
    elif np.isin(table, list(b"Go1234")).any():
        notices.append("read it as a Pacman layout, and took ghosts and capsules as free")
    goal = None
    if len(dots):
        goal = tuple(dots[np.abs(dots - start).sum(axis=1).argmax()].tolist())
        if len(dots) > 1:
            choice = f"of {len(dots)} dots, took {coordinates_of(goal)} as the goal: "
            notices.append(endpoint_notice(choice + "the farthest, ignoring walls", "goal"))
    return with_endpoints(Grid(table == ord("%")), tuple(start[0].tolist()), goal, notices)


def letter_table(rows: Sequence[str]) -> NDArray[Any]:
    """Return the code points of equally long rows as a 2D array."""
    letters = "".join(rows)
    encoding, kind = ("ascii", "u1") if letters.isascii() else ("utf-32-le", "<u4")
    return np.frombuffer(letters.encode(encoding, "replace"), kind).reshape(len(rows), -1)


def corners_of(grid: Grid) -> tuple[Point, Point]:
    """Return the first and last cells of a grid, which are the default endpoints."""
    return (0,) * grid.blocked.ndim, tuple(side - 1 for side in grid.blocked.shape[::-1])


def unmarked_notice(role: str) -> Notice:
    """Return the notice that one endpoint is not marked and defaults to a corner."""
    corner = "top left" if role == "start" else "bottom right"
    text = f"no {role} is marked; took the {corner} cell"
    return Notice.of(NoticeKind.ENDPOINTS_UNMARKED, text, (role,))


def with_endpoints(
    grid: Grid, start: Point | None, goal: Point | None, notices: Sequence[str] = ()
) -> Problem:
    """Build a problem on the grid's cells. A missing endpoint defaults to a corner."""
    top_left, bottom_right = corners_of(grid)
    if start is None and goal is None:
        notices = [*notices, NO_ENDPOINTS]
    elif start is None or goal is None:
        notices = [*notices, unmarked_notice("start" if start is None else "goal")]
    graph = "cell4" if grid.dimensions == 2 else "voxel26"
    return Problem(
        grid, start or top_left, goal or bottom_right, "map", graph, "closed", tuple(notices)
    )


def with_far_endpoints(grid: Grid) -> Problem:
    """Build a problem for a format that stores no endpoints, choosing two far apart."""
    start, goal = choose_endpoints(grid.blocked) or corners_of(grid)
    graph = "cell8" if grid.dimensions == 2 else "voxel26"
    return Problem(
        grid, start, goal, "map", graph, "closed", (endpoints_chosen_notice(start, goal),)
    )


def to_numbers(problem: Problem) -> NDArray[np.uint8]:
    """Return a problem as a table that `from_numbers` can read.

    The endpoints are left unmarked if they coincide or if a mark would replace a wall.
    """
    grid = problem.grid
    table = grid.blocked.astype(np.uint8)
    first, last = (
        tuple(np.minimum(grid.index(point), np.subtract(table.shape, 1)).tolist())
        for point in (problem.start, problem.goal)
    )
    if not (first == last or table[first] or table[last]):
        table[first], table[last] = START_MARK, GOAL_MARK
    return table


def format_table(table: NDArray[Any], alphabet: str, separator: str = "") -> bytes:
    """Format a table as lines of text, writing each value `n` as `alphabet[n]`."""
    letters = np.frombuffer(alphabet.encode(), np.uint8)[table.astype(np.uint8)]
    spacing = 1 + len(separator)
    page = np.full(
        (len(table), spacing * (table.shape[1] - 1) + 2), ord(separator or " "), np.uint8
    )
    page[:, :-1:spacing], page[:, -1] = letters, ord("\n")
    return page.tobytes()
