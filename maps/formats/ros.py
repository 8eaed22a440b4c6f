"""Read a ROS `map_server` map: a YAML file that names an image and gives its thresholds."""

from __future__ import annotations

import os
from pathlib import PureWindowsPath
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.frame import Frame
from anyangle.core.labels import counted
from anyangle.core.notices import Notice, NoticeKind
from anyangle.maps.files import read_bytes
from anyangle.maps.formats import cells, pixels
from anyangle.maps.formats.occupancy import (
    FREE,
    FREE_THRESHOLD,
    GREYS,
    OCCUPIED_THRESHOLD,
    UNKNOWN,
    classify_occupancy,
    grid_from_states,
)
from anyangle.maps.formats.ros_yaml import KEY, MAX_CHARACTERS, Setting, parse_settings
from anyangle.maps.formats.source import Loader, Source

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Grid
    from anyangle.maps.text import TextFile

BOOLEANS = {"true": "1", "false": "0", "yes": "1", "no": "0", "on": "1", "off": "0"}
MODES = "trinary", "scale", "raw"
MAX_MAGNITUDE = 1e12
"""Origins and resolutions must be smaller than this, and resolutions at least its inverse."""


def recognise(source: Source) -> bool:
    """Return whether a line near the top begins with a ROS key, or the file has the main ones."""
    text = source.text
    if text.first_line(lambda line: KEY.match(line.text)):
        return True
    keys = _keys_in(text)
    return "image" in keys and not keys.isdisjoint({"resolution", "origin", "negate"})


def recognise_json_style(source: Source) -> bool:
    """Return whether a file has ROS's own keys, since YAML's flow style may be JSON too."""
    return {"image", "occupied_thresh", "free_thresh"} <= _keys_in(source.text)


def _keys_in(text: TextFile) -> set[str]:
    return {key.lower() for key in KEY.findall(text.content[:MAX_CHARACTERS])}


def read(source: Source) -> list[Loader]:
    text = source.text
    settings = parse_settings(text)

    def number(key: str, default: float) -> float:
        if key not in settings:
            text.notices.append(f"`{key}` is missing; took it as {default}")
            return default
        given = str(settings[key].value)
        parsed = _parse_numbers([BOOLEANS.get(given.lower(), given)])
        if not parsed or not 0 <= parsed[0] <= 1:
            raise text.error(settings[key].line, f"`{key}` must be a number from 0 to 1")
        return parsed[0]

    negate = number("negate", 0)
    occupied, free = (
        number("occupied_thresh", OCCUPIED_THRESHOLD),
        number("free_thresh", FREE_THRESHOLD),
    )
    if free > occupied:
        line = (settings.get("free_thresh") or settings["occupied_thresh"]).line
        raise text.error(line, "`free_thresh` is above `occupied_thresh`")
    mode = str(settings["mode"].value).lower() if "mode" in settings else "trinary"
    if mode not in MODES:
        raise text.error(settings["mode"].line, "`mode` must be trinary, scale or raw")
    picture = pixels.decode(_read_image(source, settings["image"]), upright=False)
    states = _classify_pixels(source, picture, mode, bool(negate), occupied, free)
    if mode != "raw" and not negate:
        pixels.note_if_dark(source, picture.grey, states)
    grid = grid_from_states(source, states)
    grid = grid.with_frame(_parse_frame(text, settings, grid))
    return source.only(cells.with_far_endpoints(grid))


def _classify_pixels(
    source: Source, picture: pixels.Pixels, mode: str, negate: bool, occupied: float, free: float
) -> NDArray[np.uint8]:
    """Classify each pixel by the rules of nav2's map server.

    Occupancy is computed by a single division in double precision, so 51 / 255 equals a threshold
    of 0.2 exactly.
    """
    occupancy = GREYS / 100 if mode == "raw" else (GREYS if negate else 255 - GREYS) / 255
    by_grey = classify_occupancy(occupancy, occupied, free)
    if mode == "raw":
        by_grey[101:] = UNKNOWN
    states = by_grey[picture.grey]
    is_known = picture.grey <= 100 if mode == "raw" else np.ones(states.shape, bool)
    if mode != "raw" and picture.alpha is not None:
        is_known = picture.alpha == 255
        states[~is_known] = UNKNOWN
    if mode != "trinary" and (partly := is_known & (states == UNKNOWN)).any():
        states[partly] = FREE
        count = counted(int(np.count_nonzero(partly)), "partly occupied cell")
        source.notices.append(f"took {count} as free, being below `occupied_thresh`")
    return states


def _parse_frame(text: TextFile, settings: dict[str, Setting], grid: Grid) -> Frame | None:
    """Return the map's frame in metres, or None, in which case it is measured in pixels."""
    if "resolution" not in settings or "origin" not in settings:
        return None
    given = settings["origin"].value
    if isinstance(given, list) and len(given) == 3 and str(given[2]).lower().lstrip("+-.") == "nan":
        text.notices.append("the yaw in `origin` is not a number; took it as 0")
        given = [*given[:2], "0"]
    resolution, origin = _parse_numbers([settings["resolution"].value]), _parse_numbers(given)
    if not resolution or resolution[0] < 1 / MAX_MAGNITUDE:
        text.notices.append(
            Notice.of(
                NoticeKind.NO_METRES,
                "`resolution` is not a positive number, so there are no metres",
            )
        )
    elif len(origin) != 3:
        text.notices.append(
            Notice.of(NoticeKind.NO_METRES, "`origin` is not [x, y, yaw], so there are no metres")
        )
    else:
        return Frame(grid.width, grid.height, *resolution, *origin)
    return None


def _parse_numbers(given: object) -> list[float]:
    """Convert a list to floats. Return an empty list if any item is not a usable number."""
    try:
        numbers = [float(each) for each in given] if isinstance(given, list) else []
    except (ValueError, TypeError):
        return []
    return numbers if all(abs(each) < MAX_MAGNITUDE for each in numbers) else []


def _read_image(source: Source, image: Setting) -> Source:
    """Find and read the image.

    A saved map often gives a path on the robot, so the YAML file's own folder is tried too.
    """
    name, line = image.value, image.line
    if not name or not isinstance(name, str):
        raise source.text.error(line, "`image` must name a file")
    for path in source.folder / name, source.folder / PureWindowsPath(name).name:
        if os.path.isfile(path):
            return Source(str(path), read_bytes(path), notices=source.notices)
    raise source.text.error(line, f"the image {name} is not beside this file")
