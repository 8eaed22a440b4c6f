"""Recognise image files by their content, and decode them to arrays with Pillow."""

from __future__ import annotations

import io
import re
import struct
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.problem import check_size
from anyangle.maps.formats.occupancy import FREE
from anyangle.maps.formats.quiet import silence_tiff_decoder

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from PIL.Image import Image

    from anyangle.maps.formats.source import Source

FORMATS = ["PNG", "PPM", "JPEG", "BMP", "GIF", "TIFF"]
HEAD_BYTES = 65_536
# Each signature includes a byte that text never has, because a title may begin with BM or GIF.
SIGNATURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|II[*+]\0|MM\0[*+]|BM.{12}[\x0c-\x7c]\0\0\0|GIF8[79]a.{0,2000}?\0",
    re.DOTALL,
)
_GAP = rb"(?:\s|#[^\r\n]*[\r\n])+"
NETPBM_HEADER = re.compile(rb"P([1-6])%b([0-9]{1,20})%b([0-9]{1,20})[\s#]" % (_GAP, _GAP))
NETPBM_COMMENT = re.compile(rb"#[^\r\n]*")


@dataclass(frozen=True)
class Pixels:
    grey: NDArray[np.uint8]
    """The luminance of each pixel."""
    colour: NDArray[np.uint8] | None
    """The RGB values as `[row, column, channel]`, or None for a greyscale image."""
    alpha: NDArray[np.uint8] | None
    is_lossy: bool = False


def is_image(data: bytes) -> bool:
    if SIGNATURE.match(data):
        return True
    header = NETPBM_HEADER.match(data[:HEAD_BYTES])
    return header is not None and not _is_titled_matrix(data, header)


def _is_titled_matrix(data: bytes, header: re.Match[bytes]) -> bool:
    """Return whether an apparent Netpbm image is really a matrix with a title such as `P1`.

    In a matrix all rows are equally long, and the number of values does not match the size that the
    first two values would declare.
    """
    lines = NETPBM_COMMENT.sub(b"", data[:HEAD_BYTES]).splitlines()[1:]
    whole_lines = lines if len(data) <= HEAD_BYTES else lines[:-1]
    rows = [row for row in map(bytes.split, whole_lines) if row]
    if len(rows) < 2 or len(set(map(len, rows))) > 1 or not all(map(bytes.isdigit, rows[-1])):
        return False
    kind, width, height = map(int, header.groups())
    expected = 2 + (kind > 1) + width * height * (3 if kind == 3 else 1)
    found = len(rows) * len(rows[0])
    return found != expected if len(data) <= HEAD_BYTES else found > expected


def decode(source: Source, upright: bool) -> Pixels:
    """Decode an image. If `upright` is set, apply the rotation in its EXIF data."""
    from PIL import Image, ImageOps

    silence_tiff_decoder()
    try:
        with Image.open(io.BytesIO(source.data), formats=FORMATS) as image:
            check_size(*image.size)
            # The further frames of a camera's JPEG (MPO) are previews of the same picture.
            if image.format != "MPO" and getattr(image, "is_animated", False):
                source.notices.append("took the first frame; the image has several")
            if upright:
                ImageOps.exif_transpose(image, in_place=True)
            return _pixels_of(image)
    except InputError as error:
        raise source.error(str(error)) from None
    except Image.DecompressionBombError:
        raise source.error("the image is too large: a map may have 8192x8192 cells") from None
    except (OSError, ValueError, SyntaxError, EOFError, LookupError, TypeError, struct.error):
        kinds = "PNG, PGM, JPEG, BMP, GIF or TIFF"
        raise source.error(f"this is not a {kinds} image, or it is damaged") from None


def note_if_dark(source: Source, grey: NDArray[np.uint8], states: NDArray[np.uint8]) -> None:
    """Add a notice if no pixel is light enough to be free, as in a mask of 0 and 1."""
    if grey.max() < 128 and not (states == FREE).any():
        source.notices.append("every pixel is dark; save the image with its free cells in white")


def _pixels_of(image: Image) -> Pixels:
    is_lossy, transparent = image.format in ("JPEG", "MPO"), image.info.get("transparency")
    if image.mode == "F":
        raise InputError("its pixels are floating-point numbers; save it with 8 or 16 bits")
    if image.mode.startswith("I"):
        deep = np.asarray(image).astype(np.int32).clip(0, 65_535)
        alpha = None if transparent is None else (deep != transparent) * np.uint8(255)
        return Pixels(((deep + 128) // 257).astype(np.uint8), None, alpha)
    if image.mode in ("1", "L") and transparent is None:
        return Pixels(np.asarray(image.convert("L")), None, None, is_lossy)
    full = image.convert("RGBA")
    channels = np.asarray(full)
    alpha = channels[..., 3] if channels[..., 3].min() < 255 else None
    return Pixels(np.asarray(full.convert("L")), channels[..., :3], alpha, is_lossy)
