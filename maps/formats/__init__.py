"""The table of file formats, which identifies a file before any reader runs.

The first row whose signature matches decides: the file is read as that format, or refused with its
name and a way to convert it. No other row is then tried. The file's suffix is rarely consulted,
because course files of every format end in `.txt`.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import takewhile

from anyangle.maps.formats import (
    assignment,
    esri,
    geojson,
    image,
    json_maps,
    matrix,
    movingai,
    navmesh,
    npy,
    ros,
    scenario,
    source_code,
    unsupported,
    voxel,
    wkt,
)
from anyangle.maps.formats.quiet import quietly
from anyangle.maps.formats.source import Loader, Source


@dataclass(frozen=True)
class Reader:
    """A format that is read. Its name is a value of `--input-format`."""

    name: str
    recognise: Callable[[Source], object]
    read: Callable[[Source], list[Loader]]


FORMATS: tuple[Reader | unsupported.Unsupported, ...] = (
    # These signatures are certain, so they hold even against --input-format.
    unsupported.PICKLE,
    unsupported.JAVA_OBJECT,
    unsupported.SPREADSHEET,
    unsupported.OLD_OFFICE,
    unsupported.LDTK,
    unsupported.TILED,
    unsupported.MATLAB,
    unsupported.ARCHIVE,
    unsupported.OTHER_PICTURE,
    Reader("npy", npy.recognise, npy.read),
    Reader("npy-mazes", lambda source: False, npy.read_stack),
    Reader("image", image.recognise, image.read),
    # The rest are text.
    unsupported.XML,
    Reader("geojson", geojson.recognise, geojson.read),
    Reader("wkt", wkt.recognise, wkt.read),
    Reader("ros", ros.recognise_json_style, ros.read),
    Reader("code", source_code.recognise, json_maps.read),
    Reader("json", json_maps.recognise, json_maps.read),
    Reader("esri", esri.recognise, esri.read),
    Reader("movingai", movingai.recognise, movingai.read),
    Reader("voxel", voxel.recognise, voxel.read),
    Reader("mesh", navmesh.recognise, navmesh.read),
    Reader("ros", ros.recognise, ros.read),
    Reader("scenario", scenario.recognise, scenario.read),
    unsupported.OTHER_YAML,
    unsupported.OBJ,
    unsupported.OTHER_MODEL,
    unsupported.HIGHWAYS,
    # These have no keyword or magic number, so they come last.
    Reader("assignment", assignment.recognise, assignment.read),
    Reader("matrix", lambda source: True, matrix.read),
)
READERS = {each.name: each for each in FORMATS if isinstance(each, Reader)}


def identify(source: Source) -> Reader | unsupported.Unsupported:
    """Return the row of `FORMATS` for a file: the one asked for, or else the first that matches."""
    if name := source.reading.input_format:
        certain = takewhile(lambda each: not isinstance(each, Reader), FORMATS)
        return next((each for each in certain if each.recognise(source)), READERS[name])
    return next(each for each in FORMATS if each.recognise(source))


def read(source: Source) -> list[Loader]:
    """Return a loader for each problem in a file. No library warns while either runs."""
    loaders = quietly(lambda: identify(source).read(source))
    return [partial(quietly, loader) for loader in loaders]
