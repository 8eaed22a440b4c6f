"""`Scene`, which describes one moment of a run in terms that apply to every kind of world.

Presenters build scenes, the session adds overlays, and `worlds.drawing_of` turns a scene into a
`Drawing`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from anyangle.core.problem import Point, World
    from anyangle.core.replay.playback import Playback
    from anyangle.core.spaces.space import Space
    from anyangle.tui.view.caption import Caption
    from anyangle.tui.view.elements import Mark, Regions, Segments

COLOURINGS = ("state", "g", "h", "f")
"""The ways to colour vertices: by search status, or as a heat map of one value."""


@dataclass(frozen=True, kw_only=True)
class Scene:
    """A world, a search, and lines and marks on top.

    Later regions, segments and marks cover earlier ones.
    """

    world: World
    space: Space
    playback: Playback | None = None
    regions: Sequence[Regions] = ()
    segments: Sequence[Segments] = ()
    marks: Sequence[Mark] = ()
    blockers: Sequence[Point] = ()
    """The walls that blocked a line of sight."""
    cursor: Point | None = None
    shows_cursor: bool = True
    """False while the cursor follows the current vertex, which has its own mark."""
    colouring: str = "state"
    hides_f: bool = False
    caption: Caption = ""
    difference: NDArray[np.uint8] | None = None
    """In a comparison, which runs expanded each vertex: 1, 2, or 3 for both.

    Replaces the status.
    """
    difference_labels: Sequence[str] = ()
    """Legend labels for the values 1, 2 and 3, if there is room to name the runs."""
    known: NDArray[np.bool_] | None = None
    """The cells that an agent has seen, or None to show every cell."""
    learning_goal_g: float | None = None
    """The goal's g, from which Adaptive A* computes the new h of each closed cell."""

    def plus(self, segments: Sequence[Segments] = (), marks: Sequence[Mark] = ()) -> Scene:
        """Return a copy with more segments and marks on top."""
        return replace(self, segments=[*self.segments, *segments], marks=[*self.marks, *marks])
