"""The maps that a scenario names: where they are, and at what size its rows want them."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.problem import Grid
from anyangle.maps.files import read_bytes
from anyangle.maps.formats import movingai, voxel
from anyangle.maps.text import Line, TextFile

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Source

MOST_FOLDERS_UP = 3
SCENARIO_WORD = re.compile(r"scen(?:arios?|s)?(?:[-_](?:even|random))?", re.IGNORECASE)


class ScenarioMaps:
    """Each is read once. What is assumed on the way joins the scenario's notices."""

    def __init__(self, source: Source, in_3d: bool) -> None:
        self._source = source
        self._read = voxel.volume_of if in_3d else movingai.grid_of
        self._paths: dict[str, Path] = {}
        self._grids: dict[Path, Grid] = {}
        self.at_size = lru_cache(maxsize=2)(scaled)

    def named(self, line: Line, name: str) -> Grid:
        if name not in self._paths:
            self._paths[name] = self._find(line, name)
        path = self._paths[name]
        if path not in self._grids:
            text = TextFile(str(path), read_bytes(path))
            self._grids[path] = self._read(text)
            self._source.notices += [f"{path.name}: {notice}" for notice in text.notices]
        return self._grids[path]

    def _find(self, line: Line, name: str) -> Path:
        source, named = self._source, PureWindowsPath(name)
        if source.reading.scenario_map:
            return Path(source.reading.scenario_map)
        for path in places_for(named, Path(source.name)):
            if os.path.isfile(path) and path != Path(source.name):
                if path.name != named.name:
                    source.notices.append(f"found no {named.name}; took {path.name} as the map")
                return path
        raise source.text.error(
            line,
            f"the map {name[:200]} is not beside the scenario, nor in a maps folder near it; "
            "--scenario-map names another",
        )


def places_for(named: PureWindowsPath, scenario: Path) -> Iterator[Path]:
    """The path in a scenario often names folders that do not exist. No folder is listed."""
    given, name, here = Path(*named.parts), named.name, scenario.parent
    yield from (here / given, here / name, here / ".." / name, here / ".." / given)
    yield scenario.with_suffix("")
    folder = Path(os.path.realpath(here))
    for above in [folder, *folder.parents][: MOST_FOLDERS_UP + 1]:
        branch, *below = folder.relative_to(above).parts or [""]
        yield above / given
        twins = [SCENARIO_WORD.sub(word, branch) for word in ("map", "maps")]
        for maps in dict.fromkeys([*twins, "maps", "map"]):
            yield above.joinpath(maps, *below, name)  # scenarios/dao/ and maps/dao/
            yield above / maps / given
            yield above / maps / name


def scaled(grid: Grid, width: int, height: int) -> Grid:
    """As in HOG2, each new cell is the old one in which its top left corner falls."""
    if (width, height) == (grid.width, grid.height):
        return grid
    rows = np.arange(height, dtype=np.int64) * grid.height // height
    columns = np.arange(width, dtype=np.int64) * grid.width // width
    return Grid(grid.blocked[np.ix_(rows, columns)])
