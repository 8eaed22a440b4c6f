"""Recognise common file types that cannot be read, and tell the user how to convert each."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Source

HEAD_BYTES = 4096
"""Most signatures are searched for only in this many bytes at the start of the file."""
PICKLE = re.compile(
    rb"\x80[\x02-\x05]|[\]}]q[\x00\x01]|\([ld]p[01]\r?\n|c[\w.]{1,80}\r?\n\w{1,80}\r?\n(?:p[01]\r?\n|q[\x00\x01])"
)
TILED_XML = re.compile(rb"<map\s[^<>]{0,500}(?:orientation|tilewidth|tiledversion)")
TILED_JSON = re.compile(rb'"(?:tiledversion|tilesets)"\s{0,9}:')
SPREADSHEET_MARKERS = (b"xl/workbook", b"opendocument.spreadsheet", b"Index/Document.iwa")
HIGHWAY_ROW = re.compile(r"[012ab][0-9ab]*")
HIGHWAY_LINES = 400
"""Only this many lines are examined for the signs of a highway map."""


@dataclass(frozen=True)
class UnsupportedFormat:
    recognise: Callable[[bytes], object]
    """A function of the file's bytes that returns a true value for this type of file."""
    message: str


def _starts_with(*signatures: bytes) -> Callable[[bytes], bool]:
    return lambda data: data.startswith(signatures)


def _is_spreadsheet(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and any(name in data for name in SPREADSHEET_MARKERS)


def _is_tiled(data: bytes) -> bool:
    is_json = data[:HEAD_BYTES].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
    return bool(TILED_XML.search(data[:HEAD_BYTES]) or (is_json and TILED_JSON.search(data)))


def _is_archive(data: bytes) -> bool:
    is_zip = data.startswith(b"PK\x03\x04") and b".npy" not in data[:HEAD_BYTES]
    others = (b"\x1f\x8b", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!\x1a", b"\x28\xb5\x2f\xfd")
    is_bzip = data.startswith(b"BZh") and data[4:10] == b"1AY&SY"
    return is_zip or is_bzip or data.startswith(others) or data[257:263] in (b"ustar\0", b"ustar ")


def _is_other_picture(data: bytes) -> bool:
    head = data[:HEAD_BYTES].lstrip()
    is_svg = head.startswith(b"<") and b"<svg" in head
    return is_svg or data[8:12] == b"WEBP" or data.startswith(b"%PDF-1")


UNSUPPORTED_FORMATS = (
    UnsupportedFormat(
        PICKLE.match,
        "this is a Python pickle, and opening one can run any code, so it is never done. If you "
        'trust it, save it as .npy: numpy.save("maze.npy", numpy.array(pickle.load(open(FILE, '
        '"rb")), dtype=int))',
    ),
    UnsupportedFormat(
        _starts_with(b"\xac\xed\x00\x05"),
        "this is a serialized Java object, which only its own program can read. Have that print "
        "rows of 0 and 1: for (int[] row : grid) out.println(Arrays.toString(row));",
    ),
    UnsupportedFormat(
        _is_spreadsheet, "this is a spreadsheet. Save the sheet as CSV, with 1 for a wall"
    ),
    UnsupportedFormat(
        _starts_with(b"\xd0\xcf\x11\xe0"),
        "this is an old Office file. If it is a spreadsheet, save it as CSV, with 1 for a wall",
    ),
    UnsupportedFormat(
        _is_tiled,
        "this is a Tiled map, and which tiles are walls is not known. Export the layer of walls "
        "as CSV or as an image, with 1 or black for a wall",
    ),
    UnsupportedFormat(
        _starts_with(b"MATLAB ", b"\x89HDF"),
        "this is a MATLAB or HDF5 file. Write the array as CSV (writematrix) or with numpy.save",
    ),
    UnsupportedFormat(_is_archive, "this is an archive or a compressed file. Unpack it first"),
    UnsupportedFormat(_is_other_picture, "this kind of picture is not read. Save it as PNG"),
)
HIGHWAY_MESSAGE = (
    "this seems to be a highway map of 0, 1, 2, a and b. Its cheaper moves along highways are not "
    "modelled. For its terrain alone, keep only the rows, write a as 1 and b as 2, and give --costs"
)


def check_supported(source: Source) -> None:
    """Raise if the file is of a known unsupported type.

    This runs before format detection, because some of these files would parse as a matrix.
    """
    for each in UNSUPPORTED_FORMATS:
        if each.recognise(source.data):
            raise source.error(each.message)


def check_not_highway_map(source: Source) -> None:
    """Raise if the file looks like a terrain map with highways, written in 0, 1, 2, a and b.

    No supported map has several `a`s, since `a` is the start, or has `b` together with several 2s.
    """
    lines = islice(source.text.lines(), HIGHWAY_LINES)
    rows = ("".join(line.tokens) for line in lines if len(line.tokens) != 2)
    cells = "".join(filter(HIGHWAY_ROW.fullmatch, rows))
    if "1" in cells and (cells.count("a") > 1 or ("b" in cells and cells.count("2") > 1)):
        raise source.error(HIGHWAY_MESSAGE)
