"""Edits to a map: undo, redo, and a recovery copy of whatever is not saved."""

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


def recovery_folder() -> Path:
    state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    return Path(state, "anyangle")


def recent_recoveries() -> list[Path]:
    """The newest first."""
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
    """Cells that became `blocked` or free, and the endpoints before and after."""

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
    """Cells that became free at one cost."""

    cost: float
    old_costs: dict[Point, float]
    old_walls: tuple[Point, ...]
    was_plain: bool
    """The map had no costs before."""

    def done_to(self, problem: Problem) -> Problem:
        grid = problem.grid.with_cells(self.old_walls, False)
        return replace(problem, world=_priced(grid, dict.fromkeys(self.old_costs, self.cost)))

    def undone_in(self, problem: Problem) -> Problem:
        grid = problem.grid.with_cells(self.old_walls, True)
        return replace(problem, world=_priced(grid, None if self.was_plain else self.old_costs))


def _priced(grid: Grid, changes: dict[Point, float] | None) -> Grid:
    """A copy with these costs changed, or with no costs at all."""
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
        """Says if any cell changed. One stroke of the mouse is undone as one."""
        grid, ends = self.problem.grid, (self.problem.start, self.problem.goal)
        changed = tuple({cell for cell in cells if grid.blocked[grid.index(cell)] != blocked})
        if changed:
            stroke = self._stroke(Edit, same_stroke)
            earlier = stroke.cells if stroke else ()
            self._do(Edit(earlier + changed, blocked, ends, ends))
        return bool(changed)

    def cost_of(self, cell: Point) -> float:
        """A wall's is infinite."""
        grid = self.problem.grid
        if grid.blocked[grid.index(cell)]:
            return math.inf
        return 1.0 if grid.costs is None else float(grid.costs[grid.index(cell)])

    def paint_cost(self, cells: Iterable[Point], cost: float, same_stroke: bool = False) -> bool:
        """As `paint`. Walls give way, and a plain map gains costs, of 1 wherever else."""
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
        """Take back the last edit, if the next is to include it."""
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
        """The file that was saved last, or else the one that was opened."""
        if self._own is None:
            self._own = own_file_of(self._opened, self._stamp, reading)
        return self._own

    def save(self, path: Path, output_format: str) -> list[str]:
        """It replaces what is there, so ask `objection` first."""
        warnings = save(self.problem, path, output_format=output_format, overwrite=True)
        self._own = OwnFile(path, output_format, stamp_of(path), accepted=tuple(warnings))
        opened_from = Path(self.problem.name)
        if opened_from.parent == recovery_folder() != path.parent and not warnings:
            opened_from.unlink(missing_ok=True)  # The recovered edits now have a home.
        self.problem, self._saved = replace(self.problem, name=str(path)), list(self.done)
        self.drop_copy()
        return warnings

    def keep_copy(self) -> Path | None:
        """Bring the recovery copy up to date, and say where it is."""
        if not self.unsaved:
            self.drop_copy()
            return None
        make_folder(self._copy.parent)
        save(self.problem, self._copy, overwrite=True)
        return self._copy

    def drop_copy(self) -> None:
        with suppress(OSError):
            self._copy.unlink()
