"""Gives painters the position, status and values of a drawing's vertices.

A map may have millions of vertices, so a painter asks only for those that it shows.
"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.recording.events import Status

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from anyangle.core.problem import Point
    from anyangle.core.replay.playback import VertexState
    from anyangle.core.spaces.lattice import Lattice
    from anyangle.tui.view.elements import Box
    from anyangle.tui.view.scene import Scene

    Ids = NDArray[np.intp]

HEAT_LEVELS = 10
"""The number of colours in a heat map of g, h or f."""


class Vertices:
    """The search state of every vertex. Subclasses supply the positions."""

    def __init__(self, scene: Scene) -> None:
        self._playback, self._size = scene.playback, scene.space.size
        self._learning_from = scene.learning_goal_g
        self._hides_f = scene.hides_f
        self.colouring = scene.colouring if scene.playback else "state"
        self.has_search = scene.playback is not None
        playback, known = scene.playback, "ghf"
        if playback:
            known = "g" if playback.search.ordered_by == "arrival" else playback.known_values
        self.has_g, self.has_h, self.has_f = (letter in known for letter in "ghf")
        self.has_parents = playback is not None and playback.knows_parents
        if self.colouring not in ("state", *known):
            self.colouring = "g" if self.has_g else "state"
        self.is_difference = scene.difference is not None
        self.difference_labels = scene.difference_labels
        self.learns = bool(scene.learning_goal_g)
        self.statuses: NDArray[np.uint8]
        """The `Status` of each vertex, or its `Scene.difference` value, indexed by vertex id."""
        if scene.difference is not None:
            self.statuses = scene.difference
        elif scene.playback is not None:
            self.statuses = scene.playback.statuses()
        else:
            self.statuses = np.broadcast_to(np.uint8(Status.UNSEEN), self._size)

    def places(self, ids: Ids) -> NDArray[np.float64]:
        """Return one (x, y) row for each vertex id."""
        raise NotImplementedError

    def within(self, box: Box) -> Ids:
        raise NotImplementedError

    def extremes(self) -> Ids:
        """Return a few vertices that include the farthest one from any possible goal."""
        raise NotImplementedError

    def generated(self) -> Ids:
        return np.flatnonzero(self.statuses)

    def searched(self) -> list[Point]:
        """Return two corners of the bounding box of the generated vertices, or [] if none."""
        places = self.places(self.generated())
        return [tuple(places.min(axis=0)), tuple(places.max(axis=0))] if len(places) else []

    def parents(self, ids: Ids) -> Ids:
        return self._playback.parents(self._playback.nodes_at(ids)) if self._playback else ids

    def values(self, vertex: int) -> VertexState:
        assert self._playback is not None
        state = self._playback.state_of(int(self._playback.nodes_at(np.array(vertex))))
        return replace(state, f=None) if self._hides_f else state

    def g_values(self, ids: Ids) -> NDArray[np.float64]:
        assert self._playback is not None
        return self._playback.values("g", self._playback.nodes_at(ids))

    def learned_h(self, state: VertexState) -> float | None:
        """Return the new h that Adaptive A* gives a closed vertex, or None if it gives none."""
        if self._learning_from and state.status is Status.CLOSED and state.g is not None:
            return self._learning_from - state.g
        return None

    def heat(self, ids: Ids) -> Ids:
        """Return the heat-map level of each vertex, or -1 where it has no value."""
        if self._playback is None or self.colouring == "state":
            return np.full(ids.shape, -1)
        values = self._playback.values(self.colouring, self._playback.nodes_at(ids))
        low, high = self.heat_range
        levels = np.clip((values - low) / max(high - low, 1e-6) * HEAT_LEVELS, 0, HEAT_LEVELS - 1)
        return np.where(np.isfinite(values), levels, -1).astype(np.intp)

    @cached_property
    def heat_range(self) -> tuple[float, float]:
        """The lowest and highest value on the whole map, so that scrolling changes no colour."""
        assert self._playback is not None
        if self.colouring == "h" and self._playback.knows_open_list:
            return 0.0, float(
                np.fmax.reduce(self._playback.values("h", self.extremes()), None, initial=0)
            )
        seen = np.flatnonzero(np.asarray(self._playback.log.status))
        values = self._playback.values(self.colouring, seen)
        values = values[np.isfinite(values)]
        return (float(values.min()), float(values.max())) if len(values) else (0.0, 0.0)


class ScatteredVertices(Vertices):
    """Vertices at arbitrary positions, given as one (x, y) row for each vertex id."""

    def __init__(self, scene: Scene, places: ArrayLike) -> None:
        super().__init__(scene)
        self._places = np.asarray(places, float)

    def places(self, ids: Ids) -> NDArray[np.float64]:
        return self._places[ids]

    def within(self, box: Box) -> Ids:
        inside = (self._places >= box[:2]) & (self._places <= box[2:])
        return np.flatnonzero(inside.all(axis=1))

    def extremes(self) -> Ids:
        return np.arange(len(self._places))


class LatticeVertices(Vertices):
    """The vertices of a square grid or of one layer of a cubic grid.

    Rows and columns count from 0.
    """

    def __init__(self, scene: Scene, space: Lattice, layer: int | None = None) -> None:
        super().__init__(scene)
        self.origin, self.on_corners = space.origin, space.on_corners
        self.columns, self.rows = space.columns, space.rows
        self.has_diagonals = space.max_degree > 4
        self._stride, self._plane = space.stride, space.plane
        self._first = space.stride + 1 + (0 if layer is None else (layer + 1) * space.plane)

    def at(self, columns: Ids, rows: Ids) -> Ids:
        """Return the vertex ids at the given columns and rows, which are broadcast together."""
        return self._first + rows * self._stride + columns

    def places(self, ids: Ids) -> NDArray[np.float64]:
        rows, columns = np.divmod(ids % self._plane, self._stride)
        return np.asarray(np.column_stack([columns, rows]) + self.origin - 1, float)

    def span(self, box: Box) -> tuple[Ids, Ids]:
        """Return the indices of the columns and of the rows that lie in a box."""
        columns, rows = (
            np.arange(max(math.ceil(low) - self.origin, 0), min(high - self.origin + 1, count))
            for low, high, count in (
                (box.left, math.floor(box.right), self.columns),
                (box.top, math.floor(box.bottom), self.rows),
            )
        )
        return columns, rows

    def within(self, box: Box) -> Ids:
        columns, rows = self.span(box)
        return self.at(columns, rows[:, None]).ravel()

    def extremes(self) -> Ids:
        return self.at(np.array([0, self.columns - 1]), np.array([[0], [self.rows - 1]]))

    def searched(self) -> list[Point]:
        if not (self.has_search or self.is_difference):
            return []
        table = self.status_table()
        columns, rows = (np.flatnonzero(table.max(axis=axis)) + self.origin for axis in (0, 1))
        return [(columns[at], rows[at]) for at in (0, -1)] if len(rows) else []

    def status_table(self) -> NDArray[np.uint8]:
        """Return the statuses as a `[row, column]` view, without the lattice's padding."""
        rows = self.statuses[self._first - 1 : self._first - 1 + self.rows * self._stride]
        return rows.reshape(self.rows, self._stride)[:, 1 : self.columns + 1]
