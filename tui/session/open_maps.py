"""The list of open maps, and the position of the one that is shown."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.core.problem import Problem
    from anyangle.maps.formats.source import Loader


class OpenMaps:
    def __init__(self, loaders: Sequence[Loader]) -> None:
        self.loaders = list(loaders)
        self.position = 0

    def __len__(self) -> int:
        return len(self.loaders)

    def positions(self, first: int, direction: int) -> Iterator[int]:
        """Yield every position once, starting at `first` and wrapping round."""
        return ((first + each * direction) % len(self) for each in range(len(self)))

    def replace_shown(self, problem: Problem) -> None:
        self.loaders[self.position] = lambda: problem
