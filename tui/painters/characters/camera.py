"""Chooses the scale of the map and the part that is visible, following the search as it grows."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from anyangle.tui.painters.characters.layout import Detail, Layout, Size
from anyangle.tui.view.elements import Box

if TYPE_CHECKING:
    from anyangle.core.problem import Point

MAX_UNMERGED_SIDE = 128
"""A map of at most this many cells on a side scrolls, instead of having its cells merged."""
ZOOM_RATIO = 1.4
"""A zoom step enlarges the map at least this much, unless it shows a new kind of detail."""


@dataclass(frozen=True)
class CameraTarget:
    """The parts of a drawing that the camera tries to keep in view."""

    bounds: Box
    endpoints: Sequence[Point]
    activity: Sequence[Point]
    """Points whose bounding box contains everything that the run has touched."""
    focus: Point
    """The cursor, or the current vertex."""
    middle: Point
    """The point that a zoom centres on."""
    is_running: bool
    """Whether the run is in progress, so that the focus matters more than distant endpoints."""


@dataclass(frozen=True)
class Viewport:
    """A scale, a viewport size, and the scroll offset in characters."""

    layout: Layout
    room: Size
    left: int
    top: int

    @property
    def window(self) -> tuple[int, int, int, int]:
        return *self.room, self.left, self.top

    @property
    def box(self) -> Box:
        right, bottom = self.left + self.room.width - 1, self.top + self.room.height - 1
        return Box.around(
            [self.layout.point_at(self.left, self.top), self.layout.point_at(right, bottom)]
        )

    @classmethod
    def at(cls, layout: Layout, room: Size, left: int, top: int) -> Viewport:
        """Return a shot with the offset clamped to the map, or centred if the map fits."""
        left, top = (
            (extent - size) // 2 if extent <= size else min(max(offset, 0), extent - size)
            for offset, extent, size in (
                (left, layout.width, room.width),
                (top, layout.height, room.height),
            )
        )
        return cls(layout, room, left, top)

    @classmethod
    def centred(cls, layout: Layout, room: Size, point: Point) -> Viewport:
        column, row = layout.character(point)
        return cls.at(layout, room, column - room.width // 2, row - room.height // 2)

    def holds(self, points: Sequence[Point]) -> bool:
        """Return whether all the points are in view and clear of the edges."""
        return all(self.following(point) == self for point in points)

    def following(self, point: Point) -> Viewport:
        """Recentre on a point if it is near an edge. Rare, large scrolls send fewer bytes."""
        (column, row), (across, down) = (
            self.layout.character(point),
            _margins(self.layout, self.room),
        )
        left, top = self.left, self.top
        if not left + across <= column < left + self.room.width - across:
            left = column - self.room.width // 2
        if not top + down <= row < top + self.room.height - down:
            top = row - self.room.height // 2
        return Viewport.at(self.layout, self.room, left, top)


class Camera:
    """Frames the search automatically, until the user zooms or scrolls."""

    def __init__(self) -> None:
        self.shot: Viewport | None = None
        self.is_manual = False
        self._has_zoomed = False
        self._focus: Point | None = None
        self._may_zoom_in = True

    def aim(self, subject: CameraTarget, layouts: Sequence[Layout], room: Size) -> Viewport:
        old = self.shot
        if self.is_manual and old is not None:
            shot = old
            if old.room != room or old.layout not in layouts:
                # Only a scale that the user chose survives a change of size.
                layout = _nearest(layouts, old.layout)
                if not self._has_zoomed:
                    layout, _ = _framing(subject, layouts, room)
                shot = Viewport.centred(layout, room, old.box.middle)
                if old.holds([subject.focus]):
                    shot = shot.following(subject.focus)
            self.shot = shot if subject.focus == self._focus else shot.following(subject.focus)
        else:
            self.shot = self._framed(subject, layouts, room)
        self._focus, self._may_zoom_in = subject.focus, not subject.is_running
        return self.shot

    def allow_zoom_in(self) -> None:
        """Allow the next frame to zoom in.

        While a run goes forward the camera only zooms out. Otherwise it would zoom in and out at
        each search of a walk.
        """
        self._may_zoom_in = True

    def resume_following(self) -> None:
        """Return to automatic framing."""
        self.is_manual, self._has_zoomed, self.shot = False, False, None

    def reframe(self) -> None:
        """Return to automatic framing, unless the user has chosen a scale."""
        self.is_manual = self._has_zoomed

    def zoom(self, by: int, subject: CameraTarget, layouts: Sequence[Layout]) -> bool:
        """Move `by` steps through the scales, and return False if there is no such scale."""
        assert self.shot is not None
        now = _nearest(layouts, self.shot.layout)
        steps = zoom_steps(layouts, self.shot.room)
        steps = [each for each in layouts if each in steps or each == now]
        at = steps.index(now) + by
        if 0 <= at < len(steps):
            self.is_manual = self._has_zoomed = True
            self.shot = Viewport.centred(steps[at], self.shot.room, subject.middle)
        return 0 <= at < len(steps)

    def scroll(self, across: int, down: int) -> None:
        if shot := self.shot:
            self.is_manual = True
            self.shot = Viewport.at(shot.layout, shot.room, shot.left + across, shot.top + down)

    def hold(self, focus: Point) -> None:
        """Keep the view although the focus moved, so that the map stays put under the mouse."""
        self.is_manual, self._focus = True, focus

    def _framed(self, subject: CameraTarget, layouts: Sequence[Layout], room: Size) -> Viewport:
        old = self.shot if self.shot and self.shot.room == room and subject.is_running else None
        if old and not self._may_zoom_in and old.layout in layouts:
            layouts = layouts[: layouts.index(old.layout) + 1]
        layout, box = _framing(subject, layouts, room)
        fits = _fits(box, layout, room)
        if old and old.layout == layout and (not fits or old.holds(box.corners)):
            return old.following(subject.focus)
        if fits:
            return Viewport.centred(layout, room, box.middle)
        middle = subject.focus if subject.is_running else box.middle
        return Viewport.centred(layout, room, middle).following(subject.focus)


def zoom_steps(layouts: Sequence[Layout], room: Size) -> list[Layout]:
    """Return the scales that differ enough to be worth a key, and the largest that fits `room`."""
    steps = [layouts[0]]
    for each in layouts[1:]:
        is_far = each.scale >= ZOOM_RATIO * steps[-1].scale or each.detail is Detail.SHADES
        if is_far or each.detail != steps[-1].detail:
            steps.append(each)
    whole = _whole(layouts, room)
    return [each for each in layouts if each in steps or each == whole]


def _whole(layouts: Sequence[Layout], room: Size) -> Layout:
    return next((each for each in reversed(layouts) if each.fits(room)), layouts[0])


def _up_to(layouts: Sequence[Layout], detail: Detail) -> Sequence[Layout]:
    """Return the layouts as far as the first one that has this much detail."""
    last = next((at for at, each in enumerate(layouts) if each.detail >= detail), len(layouts))
    return layouts[: last + 1]


def _framing(subject: CameraTarget, layouts: Sequence[Layout], room: Size) -> tuple[Layout, Box]:
    """Return the best scale for the subject, and the part of the world to show.

    The camera shows the whole map if it can, else the endpoints and the search, else the search
    alone. No view zooms in beyond the smallest scale of the view before it, so a larger terminal
    never gives a smaller scale. A close-up, which has no endpoints, is exempt.
    """
    whole = _whole(layouts, room)
    if whole.detail >= Detail.GLYPHS:
        return whole, subject.bounds
    layouts = zoom_steps(layouts, room)
    if subject.endpoints:
        layouts = _up_to(layouts, Detail.GLYPHS)
    is_small = max(subject.bounds.width, subject.bounds.height) <= MAX_UNMERGED_SIDE
    near = Box.around([subject.focus, *subject.activity])
    everything = Box.around([*near.corners, *subject.endpoints])

    def largest(box: Box, least: Detail, choices: Sequence[Layout] = layouts) -> Layout:
        allowed = [each for each in choices if each.detail >= least] or choices[-1:]
        return next((each for each in reversed(allowed) if _fits(box, each, room)), allowed[0])

    if subject.is_running and not _fits(everything, largest(everything, Detail.PIXELS), room):
        least = Detail.PIXELS if is_small else Detail.SHADES
        return largest(near, least, _up_to(layouts, Detail.PIXELS)), near
    layout = largest(everything, Detail.DOTS if is_small else Detail.SHADES)
    ends = Box.around([subject.focus, *subject.endpoints])
    return layout, ends if _fits(ends, layout, room) and not _fits(
        everything, layout, room
    ) else everything


def _margins(layout: Layout, room: Size) -> tuple[int, int]:
    """Return the columns and rows to keep around a vertex, for its neighbours or its label."""
    across = int(layout.spacing) // 2 + 1 if layout.detail >= Detail.ARROWS else 2
    return min(across, room.width // 4), min(across // 2, room.height // 4)


def _fits(box: Box, layout: Layout, room: Size) -> bool:
    return Viewport.centred(layout, room, box.middle).holds(box.corners)


def _nearest(layouts: Sequence[Layout], layout: Layout) -> Layout:
    def scale_difference(other: Layout) -> tuple[float, bool]:
        ratio = other.cell_width * other.cell_height / (layout.cell_width * layout.cell_height)
        return abs(math.log(ratio)), other.detail != layout.detail

    return min(layouts, key=scale_difference)
