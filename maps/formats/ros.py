"""Read a ROS `map_server` map: a YAML file that names an image and gives its thresholds."""

from __future__ import annotations

import os
import re
from pathlib import PureWindowsPath
from textwrap import dedent
from typing import TYPE_CHECKING, Any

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
from anyangle.maps.formats.source import Loader, Source

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Grid
    from anyangle.maps.text import Line, TextFile

KEY = re.compile(r"(image|resolution|origin|negate|occupied_thresh|free_thresh|mode)\s*:", re.I)
BOOLEANS = {"true": "1", "false": "0", "yes": "1", "no": "0", "on": "1", "off": "0"}
MODES = "trinary", "scale", "raw"
MAX_CHARACTERS, MAX_DEPTH = 50_000, 8
"""Real files have a few short lines, so these limits only keep YAML parsing cheap."""
MAX_MAGNITUDE = 1e12
"""Origins and resolutions must be smaller than this, and resolutions at least its inverse."""


def recognise(source: Source) -> bool:
    return source.text.first_line(lambda line: KEY.match(line.text)) is not None


def read(source: Source) -> list[Loader]:
    text = source.text
    settings = _parse_settings(text)

    def number(key: str, default: float) -> float:
        if key not in settings:
            text.notices.append(f"`{key}` is missing; took it as {default}")
        given = settings.get(key, str(default))
        try:
            value = float(BOOLEANS.get(given.lower(), given))
        except (ValueError, AttributeError):
            value = -1
        if not 0 <= value <= 1:
            raise text.error(_line_of(text, key), f"`{key}` must be a number from 0 to 1")
        return value

    negate = number("negate", 0)
    occupied, free = (
        number("occupied_thresh", OCCUPIED_THRESHOLD),
        number("free_thresh", FREE_THRESHOLD),
    )
    if free > occupied:
        raise text.error(_line_of(text, "free_thresh"), "`free_thresh` is above `occupied_thresh`")
    mode = settings.get("mode", "trinary")
    if not isinstance(mode, str) or (mode := mode.lower()) not in MODES:
        raise text.error(_line_of(text, "mode"), "`mode` must be trinary, scale or raw")
    picture = pixels.decode(_read_image(source, settings.get("image")), upright=False)
    grid = grid_from_states(
        source, _classify_pixels(source, picture, mode, bool(negate), occupied, free)
    )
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


def _parse_frame(text: TextFile, settings: dict[str, Any], grid: Grid) -> Frame | None:
    """Return the map's frame in metres, or None, in which case it is measured in pixels."""
    if "resolution" not in settings or "origin" not in settings:
        return None
    given = settings["origin"]
    if isinstance(given, list) and len(given) == 3 and str(given[2]).lower().lstrip("+-.") == "nan":
        text.notices.append("the yaw in `origin` is not a number; took it as 0")
        given = [*given[:2], 0]
    resolution, origin = _parse_numbers([settings["resolution"]]), _parse_numbers(given)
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


def _parse_settings(text: TextFile) -> dict[str, Any]:
    import yaml

    first = text.first_line(lambda line: KEY.match(line.text))
    if first is None:
        raise text.error(None, "expected the keys of a ROS map, such as `image:`")
    if len(text.content) > MAX_CHARACTERS:
        raise text.error(None, f"too long for a ROS map's YAML: over {MAX_CHARACTERS:,} characters")
    text.note_title(first)
    lines = dedent(text.content[first.offset :].replace("\t", " ")).split("\n")
    lines = [line.strip() if KEY.match(line.strip()) else line for line in lines]
    body = "\n".join("" if line.lstrip().startswith(("//", "%")) else line for line in lines)
    try:
        _check_yaml_complexity(text, first, body)
        settings = yaml.load(body, yaml.BaseLoader)  # It builds only strings, lists and dicts.
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise text.error(mark and first.number + mark.line, "this is not valid YAML") from None
    if not isinstance(settings, dict):
        raise text.error(first, "expected `key: value`, with a space after the colon")
    _check_duplicate_keys(text, first, body)
    return {key.lower(): value for key, value in settings.items()}


def _check_yaml_complexity(text: TextFile, first: Line, body: str) -> None:
    """Reject deep nesting and aliases of collections, which can expand a short file hugely."""
    import yaml

    depth, scalar_anchors = 0, set()
    for event in yaml.parse(body, yaml.BaseLoader):
        line = first.number + (event.start_mark.line if event.start_mark else 0)
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            raise text.error(line, "this YAML is nested too deeply for a ROS map")
        if isinstance(event, yaml.ScalarEvent):
            scalar_anchors.add(event.anchor)
        elif isinstance(event, yaml.AliasEvent) and event.anchor not in scalar_anchors:
            raise text.error(line, "in a ROS map, a YAML alias may stand only for a single value")


def _check_duplicate_keys(text: TextFile, first: Line, body: str) -> None:
    """Reject a key with two different values: nav2 would use the first and PyYAML the last."""
    given: dict[str, list[str]] = {}
    for number, line in enumerate(body.split("\n"), first.number):
        if key := KEY.match(line):
            value = line[key.end() :].partition(" #")[0].split()
            if given.setdefault(key[1].lower(), value) != value:
                raise text.error(number, f"`{key[1]}` is given twice, with different values")


def _line_of(text: TextFile, key: str) -> Line | None:
    return next((line for line in text.raw_lines() if line.text.lower().startswith(key)), None)


def _read_image(source: Source, name: object) -> Source:
    """Find and read the image.

    A saved map often gives a path on the robot, so the YAML file's own folder is tried too.
    """
    line = _line_of(source.text, "image")
    if not isinstance(name, str):
        raise source.text.error(line, "`image` must name a file")
    for path in source.folder / name, source.folder / PureWindowsPath(name).name:
        if os.path.isfile(path):
            return Source(str(path), read_bytes(path))
    raise source.text.error(line, f"the image {name} is not beside this file")
