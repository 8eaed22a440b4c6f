"""The interface through which the app steps through a search, a walk, or a pair of them."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from anyangle.core.replay.breakpoints import Breakpoints, Hit
    from anyangle.core.replay.playback import Playback
    from anyangle.core.step import Namer


class Run(Protocol):
    """A sequence of steps with a playhead. Steps are recorded lazily, on request."""

    @property
    def playback(self) -> Playback:
        """The search under the playhead."""

    @property
    def step(self) -> int:
        """The number of steps that have begun. Step 0 is the beginning."""

    @property
    def expansions(self) -> int:
        """The number of expansions that have begun."""

    @property
    def mid_step(self) -> bool:
        """Whether some successors of this step are still to come."""

    @property
    def recorded(self) -> int:
        """The number of steps that can be reached without searching further."""

    @property
    def is_complete(self) -> bool:
        """Whether every step is recorded."""

    @property
    def at_end(self) -> bool:
        """Whether the playhead is past the last step."""

    def record(self, steps: int, timeout: float = math.inf) -> None:
        """Record up to `steps` more steps within `timeout` seconds. The playhead does not move."""

    def next_seek_target(self, step: int, watching: bool = False) -> int:
        """Return the furthest step towards a recorded `step` that a seek can reach quickly.

        `watching` means that breakpoints are set. The result is then no further than one call of
        `run_towards` goes.
        """

    def prepare(self, step: int, timeout: float) -> bool:
        """Spend up to `timeout` seconds preparing a seek to `step`. Return True when ready."""

    def seek(self, step: int) -> None:
        """Go to the end of a step."""

    def step_successor(self, direction: int) -> None:
        """Go one successor forward (1) or back (-1)."""

    def seek_event(self, index: int) -> None:
        """Go to just after an event of the search under the playhead."""

    def run_towards(self, step: int, breakpoints: Breakpoints, name: Namer) -> Hit | None:
        """Go some or all of the way to a recorded step, and stop at a breakpoint."""

    def stride(self, unit: str, direction: int, timeout: float = math.inf) -> int | None:
        """Return the step that is one "move" or "search" away, or None if the run is no walk.

        On a timeout it returns a step that is not recorded yet, and the caller should try again.
        """

    def popped_vertices(self) -> NDArray[np.intc]:
        """Return the vertex of each step from the first, as far as is known without seeking."""
