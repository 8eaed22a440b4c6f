"""Read NumPy's .npy and .npz files, and write .npy files.

A 3D array may be a volume, a colour image or a stack of mazes, and this module decides which.
"""

from __future__ import annotations

import io
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.maps.formats import arrays, cells, image, npz
from anyangle.maps.formats.endpoint_keys import normalise_key, with_named_endpoints

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import NDArray

    from anyangle.core.problem import Problem
    from anyangle.maps.formats.source import Loader, Source

CHANNEL_COUNTS = (1, 3, 4)
"""A last axis of one of these lengths may be the channels of a grey, RGB or RGBA image."""
STACK_NAMES = ("mazes", "grids", "maps")
"""A .npz array with one of these names is a stack of mazes rather than a volume."""


def recognise(source: Source) -> bool:
    return source.data.startswith(b"\x93NUMPY") or npz.recognise(source)


def read(source: Source, is_stack: bool = False) -> list[Loader]:
    if not npz.recognise(source):
        header = arrays.read_header(source, source.data)
        arrays.check_is_map(source, header)
        return _loaders(source, arrays.read_array(source, header, source.data), {}, is_stack)
    archive = npz.Archive(source)
    if not is_stack and (masked := archive.masked_array()) is not None:
        return source.only(_problem(source, masked, {}))
    names = archive.maze_names()
    parts = archive.small_arrays(names)
    if len(names) > 1:
        return _numbered_loaders(
            source, len(names), lambda number: archive.array(names[number]), parts
        )
    is_stack = is_stack or normalise_key(names[0]) in STACK_NAMES
    return _loaders(source, archive.array(names[0]), parts, is_stack)


def read_stack(source: Source) -> list[Loader]:
    return read(source, is_stack=True)


def _loaders(
    source: Source, array: NDArray[Any], parts: dict[str, Any], is_stack: bool
) -> list[Loader]:
    if is_stack and array.ndim > 1:
        mazes = array.reshape(-1, *array.shape[-2:])
        return _numbered_loaders(source, len(mazes), lambda number: mazes[number], parts)
    if array.ndim == 3 and array.shape[2] in CHANNEL_COUNTS and array.dtype.kind in "biuf":
        if array.shape[2] == 1 and (source.reading.costs or not _is_volume(array)):
            source.notices.append("left out the last axis, which has length 1")
            array = array[:, :, 0]
        elif not _is_volume(array):
            return [
                partial(_load_with_endpoints, each, parts) for each in _read_as_image(source, array)
            ]
        else:
            source.notices.append(
                "took it as cubes [z, y, x]; if it is a flat map, save array[:, :, 0], "
                "and if a stack, give --input-format npy-mazes"
            )
    elif array.ndim == 3:
        source.notices.append("took it as cubes [z, y, x]; --input-format npy-mazes reads a stack")
    return source.only(_problem(source, array, parts))


def _is_volume(array: NDArray[Any]) -> bool:
    """Return whether the values are 0 and 1 with at most two marks, or an occupancy grid."""
    others = array[(array != 0) & (array != 1)]
    return len(others) <= 2 or bool(np.isin(others, (-1, 100)).all())


def _read_as_image(source: Source, array: NDArray[Any]) -> list[Loader]:
    from PIL import Image

    if not (array.min() >= 0 and 128 <= array.max() <= 255):
        raise source.error(
            "the array is neither cubes of 0 and 1 nor a picture with colours up to 255; save "
            "a picture as PNG, or give --input-format npy-mazes for a stack"
        )
    stream = io.BytesIO()
    Image.fromarray(array.astype(np.uint8)).save(stream, "PNG", compress_level=0)
    source.notices.append("took it as a picture [row, column, colour], in which dark is blocked")
    return image.read(replace(source, data=stream.getvalue()))


def _load_with_endpoints(loader: Loader, parts: dict[str, Any]) -> Problem:
    return with_named_endpoints(loader(), parts)


def _numbered_loaders(
    source: Source, count: int, array_at: Callable[[int], NDArray[Any]], parts: dict[str, Any]
) -> list[Loader]:
    """Return loaders for several mazes, named `FILE#0`, `FILE#1` and so on."""

    def problem_at(number: int) -> Problem:
        (loader,) = source.only(_problem(source, array_at(number), parts))
        return replace(loader(), name=f"{source.name}#{number}")

    return [partial(problem_at, number) for number in range(count)]


def _problem(source: Source, array: NDArray[Any], parts: dict[str, Any]) -> Problem:
    if array.ndim == 3 and (array.dtype.kind in "US" or source.reading.costs):
        raise source.error(
            "an array of three dimensions must hold 0 and 1; --input-format npy-mazes reads a stack"
        )
    problem = arrays.to_problem(source, array)
    return with_named_endpoints(problem, parts) if parts else problem


def write(problem: Problem) -> bytes:
    stream = io.BytesIO()
    np.save(stream, cells.to_numbers(problem), allow_pickle=False)
    return stream.getvalue()
