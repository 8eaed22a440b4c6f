"""A map that is being edited, with undo, redo and a recovery copy of unsaved edits."""

from __future__ import annotations

import math
import os
import time
from collections.abc import Iterable
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from anyangle.core.errors import InputError
from anyangle.maps.files import make_folder
from anyangle.maps.saving import save
from anyangle.tui.session.own_file import OwnFile, file_of, own_file_of, stamp_of

if TYPE_CHECKING:
    from anyangle.core.problem import Grid, Point, Problem
    from anyangle.maps.formats.source import ReadOptions

ANNOUNCED_FOR_SECONDS = 3 * 24 * 3600
"""Recovery copies older than this stay on disk, but are no longer listed or announced."""


def recovery_folder() -> Path:
    state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    return Path(state, "anyangle")


def recent_recoveries() -> list[Path]:
    """Return the paths of the recent recovery copies, newest first."""
    with suppress(OSError):
        ages = {
            path: time.time() - path.stat().st_mtime for path in recovery_folder().glob("*.json")
        }
        return sorted(
            (p for p, age in ages.items() if age < ANNOUNCED_FOR_SECONDS), key=ages.__getitem__
        )
    return []


@dataclass(frozen=True)
class Edit:
    """An undoable edit that sets cells to `blocked` or moves the endpoints."""

    cells: tuple[Point, ...]
    blocked: bool
    before: tuple[Point, Point]
    after: tuple[Point, Point]

    def done_to(self, problem: Problem) -> Problem:
        return self._applied(problem, self.blocked, self.after)

    def undone_in(self, problem: Problem) -> Problem:
        return self._applied(problem, not self.blocked, self.before)

    def _applied(self, problem: Problem, blocked: bool, ends: tuple[Point, Point]) -> Problem:
        world = problem.grid.with_cells(self.cells, blocked) if self.cells else problem.world
        return replace(problem, world=world, start=ends[0], goal=ends[1])


@dataclass(frozen=True)
class CostEdit:
    """An undoable edit that makes cells free and gives them one cost."""

    cost: float
    old_costs: dict[Point, float]
    old_walls: tuple[Point, ...]
    was_plain: bool
    """Whether the map had no costs before this edit."""

    def done_to(self, problem: Problem) -> Problem:
        grid = problem.grid.with_cells(self.old_walls, False)
        return replace(problem, world=_priced(grid, dict.fromkeys(self.old_costs, self.cost)))

    def undone_in(self, problem: Problem) -> Problem:
        grid = problem.grid.with_cells(self.old_walls, True)
        return replace(problem, world=_priced(grid, None if self.was_plain else self.old_costs))


def _priced(grid: Grid, changes: dict[Point, float] | None) -> Grid:
    """Return a copy of the grid with these costs changed, or with no costs if given None."""
    costs = None
    if changes is not None:
        costs = np.ones(grid.blocked.shape) if grid.costs is None else grid.costs.copy()
        for cell, cost in changes.items():
            costs[grid.index(cell)] = cost
    priced = copy(grid)
    priced._keep(costs=costs)
    return priced


Kind = TypeVar("Kind", Edit, CostEdit)


class Draft:
    """A problem and its history of edits."""

    def __init__(self, problem: Problem) -> None:
        self.problem = replace(problem, notices=(), published=None)
        self.done: list[Edit | CostEdit] = []
        self.undone: list[Edit | CostEdit] = []
        self._saved: list[Edit | CostEdit] = []
        self._opened, self._stamp = self.problem, stamp_of(file_of(problem))
        self._own: OwnFile | None = None
        self._copy = (
            recovery_folder() / f"unsaved-{time.strftime('%Y%m%d-%H%M%S')}-{os.getpid()}.json"
        )

    @property
    def unsaved(self) -> bool:
        return self._saved != self.done

    def paint(self, cells: Iterable[Point], blocked: bool, same_stroke: bool = False) -> bool:
        """Block or free the cells, and return whether any changed.

        With `same_stroke`, the change joins the previous edit, so that a mouse drag is undone at
        once.
        """
        grid, ends = self.problem.grid, (self.problem.start, self.problem.goal)
        changed = tuple({cell for cell in cells if grid.blocked[grid.index(cell)] != blocked})
        if changed:
            stroke = self._stroke(Edit, same_stroke)
            earlier = stroke.cells if stroke else ()
            self._do(Edit(earlier + changed, blocked, ends, ends))
        return bool(changed)

    def cost_of(self, cell: Point) -> float:
        """Return the cost of a cell, which is infinite for a wall."""
        grid = self.problem.grid
        if grid.blocked[grid.index(cell)]:
            return math.inf
        return 1.0 if grid.costs is None else float(grid.costs[grid.index(cell)])

    def paint_cost(self, cells: Iterable[Point], cost: float, same_stroke: bool = False) -> bool:
        """Give the cells a cost, and return whether any changed.

        Walls among them become free. On a map without costs, every other cell gets a cost of 1.
        """
        grid = self.problem.grid
        changed = sorted({cell for cell in cells if self.cost_of(cell) != cost})
        if changed:
            old = {c: 1.0 if grid.costs is None else grid.costs[grid.index(c)] for c in changed}
            walls = tuple(cell for cell in changed if grid.blocked[grid.index(cell)])
            stroke = self._stroke(CostEdit, same_stroke) or CostEdit(
                cost, {}, (), grid.costs is None
            )
            self._do(
                CostEdit(cost, old | stroke.old_costs, stroke.old_walls + walls, stroke.was_plain)
            )
        return bool(changed)

    def _stroke(self, kind: type[Kind], same_stroke: bool) -> Kind | None:
        """Pop and return the last edit if the next edit should be merged with it."""
        if same_stroke and self.done and isinstance(last := self.done[-1], kind):
            self.done.pop()
            return last
        return None

    def move(self, start: Point, goal: Point, same_stroke: bool = False) -> None:
        ends = self.problem.start, self.problem.goal
        stroke = self._stroke(Edit, same_stroke)
        self._do(Edit((), False, stroke.before if stroke else ends, (start, goal)))

    def _do(self, edit: Edit | CostEdit) -> None:
        self.done.append(edit)
        self.undone.clear()
        self.problem = edit.done_to(self.problem)

    def undo(self) -> None:
        if not self.done:
            raise InputError("There is nothing to undo.")
        edit = self.done.pop()
        self.undone.append(edit)
        self.problem = edit.undone_in(self.problem)

    def redo(self) -> None:
        if not self.undone:
            raise InputError("There is nothing to redo.")
        edit = self.undone.pop()
        self.done.append(edit)
        self.problem = edit.done_to(self.problem)

    def own_file(self, reading: ReadOptions | None) -> OwnFile | None:
        """Return the file that was last saved, or else the file that was opened."""
        if self._own is None:
            self._own = own_file_of(self._opened, self._stamp, reading)
        return self._own

    def save(self, path: Path, output_format: str) -> list[str]:
        """Write the map and return any warnings.

        This overwrites the file, so call `overwrite_question` first.
        """
        warnings = save(self.problem, path, output_format=output_format, overwrite=True)
        self._own = OwnFile(path, output_format, stamp_of(path), accepted=tuple(warnings))
        opened_from = Path(self.problem.name)
        if opened_from.parent == recovery_folder() != path.parent and not warnings:
            opened_from.unlink(missing_ok=True)  # The recovered edits now have a home.
        self.problem, self._saved = replace(self.problem, name=str(path)), list(self.done)
        self.drop_copy()
        return warnings

    def keep_copy(self) -> Path | None:
        """Update the recovery copy and return its path, or None if nothing is unsaved."""
        if not self.unsaved:
            self.drop_copy()
            return None
        make_folder(self._copy.parent)
        save(self.problem, self._copy, overwrite=True)
        return self._copy

    def drop_copy(self) -> None:
        with suppress(OSError):
            self._copy.unlink()
