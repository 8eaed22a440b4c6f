"""The table of readable file formats, and format detection.

Formats are tried in the table's order, and the first that recognises the content reads the file.
The file's suffix is rarely consulted, because course files of every format end in `.txt`.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from anyangle.maps.formats import (
    assignment,
    geojson,
    image,
    json_maps,
    matrix,
    movingai,
    navmesh,
    npy,
    ros,
    scenario,
    unsupported,
    voxel,
    wkt,
)
from anyangle.maps.formats.source import Loader, Source


@dataclass(frozen=True)
class Reader:
    recognise: Callable[[Source], bool]
    read: Callable[[Source], list[Loader]]
    may_be_highway_map: bool = False
    """Whether a highway map, which is unsupported, could be mistaken for this format."""


READERS = {
    "npy": Reader(npy.recognise, npy.read),
    "npy-mazes": Reader(lambda source: False, npy.read_stack),
    "image": Reader(image.recognise, image.read),
    "geojson": Reader(geojson.recognise, geojson.read),
    "wkt": Reader(wkt.recognise, wkt.read),
    "json": Reader(json_maps.recognise, json_maps.read),
    "movingai": Reader(movingai.recognise, movingai.read),
    "voxel": Reader(voxel.recognise, voxel.read),
    "mesh": Reader(navmesh.recognise, navmesh.read),
    "ros": Reader(ros.recognise, ros.read),
    "scenario": Reader(scenario.recognise, scenario.read),
    "assignment": Reader(assignment.recognise, assignment.read, may_be_highway_map=True),
    "matrix": Reader(lambda source: True, matrix.read, may_be_highway_map=True),
}


def read(source: Source) -> list[Loader]:
    """Return a loader for each problem in a file, detecting the format unless one was given."""
    unsupported.check_supported(source)
    if source.reading.input_format:
        return READERS[source.reading.input_format].read(source)
    reader = next(each for each in READERS.values() if each.recognise(source))
    if reader.may_be_highway_map:
        unsupported.check_not_highway_map(source)
    return reader.read(source)
