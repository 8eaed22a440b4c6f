"""Parse one array in NumPy's .npy format, and convert it to a problem.

This replaces `np.load`, so that the header is validated before any memory is allocated and nothing
is ever unpickled.
"""

from __future__ import annotations

import io
import math
import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.problem import MAX_CELLS, MAX_SIDE, Problem, check_size
from anyangle.maps.formats import cells
from anyangle.maps.formats.row import VALUE
from anyangle.maps.text import quoted

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.maps.formats.source import Source

MAX_HEADER_BYTES = 1 << 14


@dataclass(frozen=True)
class ArrayHeader:
    shape: tuple[int, ...]
    fortran_order: bool
    dtype: np.dtype[Any]
    offset: int
    """The position in the file at which the array's data begins."""

    @property
    def end(self) -> int:
        return self.offset + math.prod(self.shape) * self.dtype.itemsize

    @property
    def is_letters(self) -> bool:
        return self.dtype.kind in "US"

    @property
    def is_plain(self) -> bool:
        """Return whether the elements are booleans, real numbers or strings."""
        return self.dtype.kind in "biufUS" and self.dtype.itemsize > 0


def read_header(source: Source, data: bytes) -> ArrayHeader:
    stream, formats = io.BytesIO(data[:MAX_HEADER_BYTES]), np.lib.format
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            is_version_1 = formats.read_magic(stream)[0] == 1
            parse = formats.read_array_header_1_0 if is_version_1 else formats.read_array_header_2_0
            return ArrayHeader(*parse(stream), stream.tell())
    except Exception:  # NumPy evaluates the header as Python, which can fail in any way.
        raise source.error("this is not a .npy file, or its header is damaged") from None


def check_is_map(source: Source, header: ArrayHeader) -> None:
    """Raise unless the header describes an array with the type, shape and size of a map."""
    if header.dtype.hasobject:
        raise source.error(
            "the array holds objects, which only unpickling can read, and that can run code; if "
            "you trust it, save it as numbers: "
            "np.save('maze.npy', np.array(maze.tolist(), dtype=int))"
        )
    if not header.is_plain:
        raise source.error(
            f"the array holds {header.dtype}, not numbers or letters; save it as int"
        )
    dimensions = len(header.shape)
    if dimensions not in (2, 3) and not (dimensions == 1 and header.is_letters):
        raise source.error(f"a map has two or three dimensions, but the array has {dimensions}")
    try:
        check_size(*header.shape[::-1])
    except InputError as error:
        raise source.error(str(error)) from None
    if header.end - header.offset > 8 * MAX_CELLS or header.dtype.itemsize > 4 * MAX_SIDE:
        raise source.error(f"the array of {header.dtype} is too large; save it as int8")


def read_array(source: Source, header: ArrayHeader, data: bytes) -> NDArray[Any]:
    if len(data) < header.end:
        raise source.error("the file is cut short")
    flat = np.frombuffer(data, header.dtype, math.prod(header.shape), header.offset)
    return flat.reshape(header.shape, order="F" if header.fortran_order else "C")


def to_problem(source: Source, array: NDArray[Any]) -> Problem:
    """Convert an array of numbers, of letters or of numeric strings to a problem."""

    def row_error(row: int, cause: str) -> InputError:
        return source.error(cause)

    if array.dtype.kind not in "US":
        return cells.from_numbers(array, row_error, source.reading)
    codes = _code_points(array)
    if array.ndim == 1:
        rows = [_decode_code_points(row) for row in codes]
        for number, row in enumerate(rows):
            if not row or len(row) != len(rows[0]):
                raise source.error(f"row {number} is empty, or not as long as the first")
        return cells.from_letters(rows, row_error, source.reading)
    if codes[..., 0].all() and not codes[..., 1:].any():
        return cells.from_letters(
            [_decode_code_points(row) for row in codes[..., 0]], row_error, source.reading
        )
    distinct, places = np.unique(array, return_inverse=True)
    words = [_decode_code_points(word).strip() for word in _code_points(distinct)]
    words = [{"True": "1", "False": "0"}.get(word, word) for word in words]
    wrong = [word for word in words if not VALUE.fullmatch(word)]
    if wrong:
        word = next((word for word in wrong if len(word) != 1), wrong[0])
        raise source.error(f"a cell holds {quoted(word)}; all must be numbers, or all one letter")
    numbers = np.array(words, float)[places].reshape(array.shape)
    return cells.from_numbers(numbers, row_error, source.reading)


def _code_points(strings: NDArray[Any]) -> NDArray[Any]:
    """Return the code points of each string along a new last axis, padded with zeros."""
    unit = "u1" if strings.dtype.kind == "S" else f"{strings.dtype.byteorder}u4"
    return np.ascontiguousarray(strings).view(unit).reshape(*strings.shape, -1)


def _decode_code_points(codes: NDArray[Any]) -> str:
    return str(codes.astype("<u4").tobytes().decode("utf-32-le", "replace")).rstrip("\0")
