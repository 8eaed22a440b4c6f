"""The types that every reader uses: the file to read, the read options, and the result."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Integral
from pathlib import Path

from anyangle.core.errors import InputError
from anyangle.core.problem import Problem
from anyangle.maps.text import TextFile

Loader = Callable[[], Problem]
"""A function that builds one problem of a file, so that a long file can be loaded lazily."""


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """The options that control how a map file is read."""

    input_format: str | None = None
    unknown: str = "blocked"
    """How to treat unknown cells, such as the grey pixels of an image: "blocked" or "free"."""
    costs: bool = False
    """Read a matrix as the cost of crossing each cell."""
    scenario_map: str | None = None
    """The map file to use for a scenario, in place of the map that the scenario names."""
    cell_size: int | str | None = None
    """The side of one cell of an image in pixels, or "auto" to detect it."""
    polygons: str | None = None
    """What the polygons of GeoJSON or WKT are: "obstacles" or "free". By default it is inferred."""

    def __post_init__(self) -> None:
        size = self.cell_size
        if size not in (None, "auto") and not (isinstance(size, Integral) and int(size) > 0):
            raise InputError(f"the cell size must be auto or a number of pixels, not {size!r}")


@dataclass
class Source:
    """A file's name and bytes, its read options, and the notices collected while reading it."""

    name: str
    data: bytes
    reading: ReadOptions = field(default_factory=ReadOptions)
    notices: list[str] = field(default_factory=list)

    @property
    def folder(self) -> Path:
        return Path(self.name).parent

    @cached_property
    def text(self) -> TextFile:
        return TextFile(self.name, self.data, self.notices)

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.name}: {cause}")

    def only(
        self, problem: Problem, is_picture: bool = False, has_polygons: bool = False
    ) -> list[Loader]:
        """Return the loader list for a file that holds one problem.

        This gives the problem the file's name and notices, and rejects options that do not apply.
        """
        if self.reading.costs and problem.world.costs is None:
            raise self.error("--costs needs a matrix of numbers, and this is not one")
        if self.reading.cell_size and not is_picture:
            raise self.error("--cell-size needs a picture, and this is not one")
        if self.reading.polygons and not has_polygons:
            raise self.error("--polygons needs GeoJSON or WKT, and this is neither")
        named = replace(problem, name=self.name, notices=(*self.notices, *problem.notices))
        return [lambda: named]
