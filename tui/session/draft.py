"""A map that is being edited, with undo, redo and a recovery copy of unsaved edits."""

from __future__ import annotations

import math
import os
import re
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
from anyangle.tui.session.origin_file import OriginFile, file_stamp, find_origin_file, problem_path

if TYPE_CHECKING:
    from anyangle.core.problem import Grid, Point, Problem
    from anyangle.maps.formats.source import ReadOptions

RECOVERY_MAX_AGE = 3 * 24 * 3600
"""Recovery copies older than this stay on disk, but are no longer listed or announced."""
RECOVERY_FILE = re.compile(r"(?:(?P<map>.+)\.)?unsaved-[0-9]{8}-[0-9]{6}-[0-9]+\.json")
"""Matches the name of a recovery copy. Earlier releases did not include the map's name."""
MAX_NAME_LENGTH = 48
"""This many characters of a map's name keep a file name under 255 bytes."""


def recovery_folder() -> Path:
    state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    return Path(state, "anyangle")


def recent_recovery_files() -> list[Path]:
    """Return the paths of the recent recovery copies, newest first."""
    with suppress(OSError):
        ages = {
            path: time.time() - path.stat().st_mtime for path in recovery_folder().glob("*.json")
        }
        return sorted(
            (p for p, age in ages.items() if age < RECOVERY_MAX_AGE), key=ages.__getitem__
        )
    return []


def describe_recovery_file(path: Path) -> str:
    """Return a recovery copy's label, with its map's name and the time of the last edit."""
    parts, stamp = RECOVERY_FILE.fullmatch(path.name), file_stamp(path)
    name = (parts["map"] or "unnamed map") if parts else path.name
    when = time.strftime(", %a %H:%M", time.localtime(stamp[0] / 1e9)) if stamp else ""
    return f"{name:<14} recovered edits{when}"


def _new_recovery_path(problem: Problem) -> Path:
    name = Path(problem.name).name
    if parts := RECOVERY_FILE.fullmatch(name):  # A recovered map is being edited again.
        name = parts["map"] or ""
    name = re.sub(r"[^\w.#-]", "_", name)[:MAX_NAME_LENGTH]
    suffix = f"unsaved-{time.strftime('%Y%m%d-%H%M%S')}-{os.getpid()}.json"
    return recovery_folder() / (f"{name}.{suffix}" if name else suffix)


@dataclass(frozen=True)
class Edit:
    """An undoable edit that sets cells to `blocked` or moves the endpoints."""

    cells: tuple[Point, ...]
    blocked: bool
    before: tuple[Point, Point]
    after: tuple[Point, Point]

    def apply(self, problem: Problem) -> Problem:
        return self._with_state(problem, self.blocked, self.after)

    def revert(self, problem: Problem) -> Problem:
        return self._with_state(problem, not self.blocked, self.before)

    def _with_state(self, problem: Problem, blocked: bool, ends: tuple[Point, Point]) -> Problem:
        world = problem.grid.with_cells(self.cells, blocked) if self.cells else problem.world
        return replace(problem, world=world, start=ends[0], goal=ends[1])


@dataclass(frozen=True)
class CostEdit:
    """An undoable edit that makes cells free and gives them one cost."""

    cost: float
    old_costs: dict[Point, float]
    old_walls: tuple[Point, ...]
    had_no_costs: bool
    """Whether the map had no costs before this edit."""

    def apply(self, problem: Problem) -> Problem:
        grid = problem.grid.with_cells(self.old_walls, False)
        return replace(problem, world=_with_costs(grid, dict.fromkeys(self.old_costs, self.cost)))

    def revert(self, problem: Problem) -> Problem:
        grid = problem.grid.with_cells(self.old_walls, True)
        return replace(
            problem, world=_with_costs(grid, None if self.had_no_costs else self.old_costs)
        )


def _with_costs(grid: Grid, changes: dict[Point, float] | None) -> Grid:
    """Return a copy of the grid with these costs changed, or with no costs if given None."""
    costs = None
    if changes is not None:
        costs = np.ones(grid.blocked.shape) if grid.costs is None else grid.costs.copy()
        for cell, cost in changes.items():
            costs[grid.index(cell)] = cost
    result = copy(grid)
    result._set_frozen(costs=costs)
    return result


EditType = TypeVar("EditType", Edit, CostEdit)


class Draft:
    """A problem and its history of edits."""

    def __init__(self, problem: Problem) -> None:
        self.problem = replace(problem, notices=(), published=None)
        self.done: list[Edit | CostEdit] = []
        self.undone: list[Edit | CostEdit] = []
        self._saved: list[Edit | CostEdit] = []
        self._opened, self._stamp = self.problem, file_stamp(problem_path(problem))
        self._origin: OriginFile | None = None
        self._recovery_path = _new_recovery_path(problem)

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
            stroke = self._pop_stroke(Edit, same_stroke)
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
            stroke = self._pop_stroke(CostEdit, same_stroke) or CostEdit(
                cost, {}, (), grid.costs is None
            )
            self._do(
                CostEdit(
                    cost, old | stroke.old_costs, stroke.old_walls + walls, stroke.had_no_costs
                )
            )
        return bool(changed)

    def _pop_stroke(self, kind: type[EditType], same_stroke: bool) -> EditType | None:
        """Pop and return the last edit if the next edit should be merged with it."""
        if same_stroke and self.done and isinstance(last := self.done[-1], kind):
            self.done.pop()
            return last
        return None

    def move(self, start: Point, goal: Point, same_stroke: bool = False) -> None:
        ends = self.problem.start, self.problem.goal
        stroke = self._pop_stroke(Edit, same_stroke)
        self._do(Edit((), False, stroke.before if stroke else ends, (start, goal)))

    def _do(self, edit: Edit | CostEdit) -> None:
        self.done.append(edit)
        self.undone.clear()
        self.problem = edit.apply(self.problem)

    def undo(self) -> None:
        if not self.done:
            raise InputError("There is nothing to undo.")
        edit = self.done.pop()
        self.undone.append(edit)
        self.problem = edit.revert(self.problem)

    def redo(self) -> None:
        if not self.undone:
            raise InputError("There is nothing to redo.")
        edit = self.undone.pop()
        self.done.append(edit)
        self.problem = edit.apply(self.problem)

    def origin_file(self, reading: ReadOptions | None) -> OriginFile | None:
        """Return the file that was last saved, or else the file that was opened."""
        if self._origin is None:
            self._origin = find_origin_file(self._opened, self._stamp, reading)
        return self._origin

    def save(self, path: Path, output_format: str) -> list[str]:
        """Write the map and return any warnings.

        This overwrites the file, so call `overwrite_question` first.
        """
        warnings = save(self.problem, path, output_format=output_format, overwrite=True)
        self._origin = OriginFile(path, output_format, file_stamp(path), accepted=tuple(warnings))
        opened_from = Path(self.problem.name)
        if opened_from.parent == recovery_folder() != path.parent and not warnings:
            opened_from.unlink(missing_ok=True)  # The recovery copy is no longer needed.
        self.problem, self._saved = replace(self.problem, name=str(path)), list(self.done)
        self.delete_recovery_copy()
        self._recovery_path = _new_recovery_path(self.problem)
        return warnings

    def save_recovery_copy(self) -> Path | None:
        """Update the recovery copy and return its path, or None if nothing is unsaved."""
        if not self.unsaved:
            self.delete_recovery_copy()
            return None
        make_folder(self._recovery_path.parent)
        save(self.problem, self._recovery_path, overwrite=True)
        return self._recovery_path

    def delete_recovery_copy(self) -> None:
        with suppress(OSError):
            self._recovery_path.unlink()
