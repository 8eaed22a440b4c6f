"""Find, load and scale the maps that a scenario's rows refer to."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from anyangle.core.problem import Grid
from anyangle.maps.files import read_bytes
from anyangle.maps.formats import movingai, voxel
from anyangle.maps.text import Line, TextFile

if TYPE_CHECKING:
    from anyangle.core.planes import Mesh
    from anyangle.maps.formats.source import Source

Map = TypeVar("Map")

MAX_FOLDERS_UP = 3
"""A map is looked for in at most this many ancestors of the scenario's folder."""
SCENARIO_WORD = re.compile(r"scen(?:arios?|s)?(?:[-_](?:even|random))?", re.IGNORECASE)


class ScenarioMaps:
    """A cache of one scenario's maps. Notices from reading a map are added to the scenario's."""

    def __init__(self, source: Source, in_3d: bool) -> None:
        self._source = source
        self._read = voxel.read_volume if in_3d else movingai.read_grid
        self._paths: dict[str, Path] = {}
        self._grids: dict[Path, Grid] = {}
        self._meshes: dict[Path, Mesh] = {}
        self.at_size = lru_cache(maxsize=2)(scale_grid)

    def load(self, line: Line, name: str) -> Grid:
        return self._cached(line, name, self._read, self._grids)

    def load_mesh(self, line: Line, name: str) -> Mesh:
        from anyangle.maps.formats.navmesh import read_mesh

        return self._cached(line, name, read_mesh, self._meshes)

    def _cached(
        self, line: Line, name: str, read: Callable[[TextFile], Map], known: dict[Path, Map]
    ) -> Map:
        if name not in self._paths:
            self._paths[name] = self._find(line, name)
        path = self._paths[name]
        if path not in known:
            text = TextFile(str(path), read_bytes(path))
            known[path] = read(text)
            self._source.notices += [f"{path.name}: {notice}" for notice in text.notices]
        return known[path]

    def _find(self, line: Line, name: str) -> Path:
        source, named = self._source, PureWindowsPath(name)
        if source.reading.scenario_map:
            return Path(source.reading.scenario_map)
        for path in candidate_paths(named, Path(source.name)):
            if os.path.isfile(path) and path != Path(source.name):
                if path.name != named.name:
                    source.notices.append(f"found no {named.name}; took {path.name} as the map")
                return path
        raise source.text.error(
            line,
            f"the map {name[:200]} is not beside the scenario, nor in a maps folder near it; "
            "--scenario-map names another",
        )


def candidate_paths(named: PureWindowsPath, scenario: Path) -> Iterator[Path]:
    """Yield the paths at which a scenario's map may be, most likely first.

    The path in a scenario often names folders that do not exist, so the layouts of the published
    benchmark sets are tried too. No folder is listed.
    """
    # `parts` would begin with a backslash, which is not the root on POSIX.
    given, name, here = Path(named.as_posix()), named.name, scenario.parent
    yield from (here / given, here / name, here / ".." / name, here / ".." / given)
    yield scenario.with_suffix("")
    folder = Path(os.path.realpath(here))
    for above in [folder, *folder.parents][: MAX_FOLDERS_UP + 1]:
        branch, *below = folder.relative_to(above).parts or [""]
        yield above / given
        sibling_names = [SCENARIO_WORD.sub(word, branch) for word in ("map", "maps")]
        for maps in dict.fromkeys([*sibling_names, "maps", "map"]):
            yield above.joinpath(maps, *below, name)  # scenarios/dao/ pairs with maps/dao/.
            yield above / maps / given
            yield above / maps / name


def scale_grid(grid: Grid, width: int, height: int) -> Grid:
    """Resize a grid as HOG2 does: each new cell copies the old cell under its top left corner."""
    if (width, height) == (grid.width, grid.height):
        return grid
    rows = np.arange(height, dtype=np.int64) * grid.height // height
    columns = np.arange(width, dtype=np.int64) * grid.width // width
    return Grid(grid.blocked[np.ix_(rows, columns)])
