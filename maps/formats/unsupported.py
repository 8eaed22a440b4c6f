"""The formats that are known but not read: a signature, a name and a way to convert each."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Source

HEAD_BYTES = 4096
"""Most signatures are searched for only in this many bytes at the start of the file."""
TEXT_START = rb"(?:\xef\xbb\xbf)?\s*"
SPREADSHEET_MARKERS = (b"xl/workbook", b"opendocument.spreadsheet", b"Index/Document.iwa")
TILED_KEY = re.compile(rb'"(?:tiledversion|tilesets)"\s{0,9}:')
HIGHWAY_ROW = re.compile(r"[012ab][0-9ab]*")
HIGHWAY_LINES = 400
"""Only this many lines are examined for the signs of a highway map."""
FROM_ABOVE = "Save a view from above as PNG, with black walls, or the floor's outline as WKT"


@dataclass(frozen=True)
class Unsupported:
    recognise: Callable[[Source], object]
    message: str

    def read(self, source: Source) -> NoReturn:
        raise source.error(self.message)


def _begins(pattern: bytes) -> Callable[[Source], bool]:
    """Return a signature that matches a regular expression at the start of a file."""
    return lambda source: bool(re.match(pattern, source.data[:HEAD_BYTES], re.DOTALL))


def _is_spreadsheet(source: Source) -> bool:
    data = source.data
    return data.startswith(b"PK\x03\x04") and any(name in data for name in SPREADSHEET_MARKERS)


def _is_tiled(source: Source) -> bool:
    is_tmx = _begins(rb".*<map\s[^<>]{0,500}(?:orientation|tilewidth|tiledversion)")
    is_json = _begins(TEXT_START + rb"\{")
    return is_tmx(source) or (is_json(source) and bool(TILED_KEY.search(source.data)))


def _is_yaml(source: Source) -> bool:
    """Return whether a file has nested keys, or has a key and is named as YAML."""
    head = "\n".join(line.text for line in islice(source.text.lines(), 2))
    if source.name.lower().endswith((".yaml", ".yml")):
        return bool(re.match(r"(?:---\n)?[-{ ]*[\w-]+:\s", head + "\n"))
    return _begins(rb"(?:(?:#|---)[^\n]*\n|\s)*[\w-]+:\r?\n(?: +| *- )[a-z_]+:\s")(source)


def _is_highway_map(source: Source) -> bool:
    """Return whether the file looks like a terrain map with highways, written in 0, 1, 2, a and b.

    No supported map has several `a`s, since `a` is the start, or has `b` together with several 2s.
    """
    lines = islice(source.text.lines(), HIGHWAY_LINES)
    rows = ("".join(line.tokens) for line in lines if len(line.tokens) != 2)
    cells = "".join(filter(HIGHWAY_ROW.fullmatch, rows))
    return "1" in cells and (cells.count("a") > 1 or ("b" in cells and cells.count("2") > 1))


PICKLE = Unsupported(
    _begins(
        rb"\x80[\x02-\x05]|[\]}]q[\x00\x01]|\([ld]p[01]\r?\n"
        rb"|c[\w.]{1,80}\r?\n\w{1,80}\r?\n(?:p[01]\r?\n|q[\x00\x01])"
    ),
    "this is a Python pickle, and opening one can run any code, so it is never done. If you "
    'trust it and it holds only rows of numbers, save it as .npy: numpy.save("maze.npy", '
    'numpy.array(pickle.load(open(FILE, "rb")), dtype=int))',
)
JAVA_OBJECT = Unsupported(
    _begins(rb"\xac\xed\x00\x05"),
    "this is a serialized Java object, which only its own program can read. Have that print "
    "rows of 0 and 1: for (int[] row : grid) out.println(Arrays.toString(row));",
)
SPREADSHEET = Unsupported(
    _is_spreadsheet, "this is a spreadsheet. Save the sheet as CSV, with 1 for a wall"
)
OLD_OFFICE = Unsupported(
    _begins(rb"\xd0\xcf\x11\xe0"),
    "this is an old Office file. If it is a spreadsheet, save it as CSV, with 1 for a wall",
)
LDTK = Unsupported(
    _begins(TEXT_START + rb'\{.*"app"\s*:\s*"LDtk"'),
    'this is an LDtk project. Turn on its "Super Simple Export", and open the CSV file of an '
    "IntGrid layer in which 1 is a wall",
)
TILED = Unsupported(
    _is_tiled,
    "this is a Tiled map, and which tiles are walls is not known. Export the layer of walls "
    "as CSV, and open that",
)
MATLAB = Unsupported(
    _begins(rb"MATLAB |\x89HDF"),
    "this is a MATLAB or HDF5 file. Write the array as CSV (writematrix) or with numpy.save",
)
ARCHIVE = Unsupported(
    _begins(
        rb"PK\x03\x04(?!.*\.npy)|\x1f\x8b|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd"
        rb"|BZh.1AY&SY|.{257}ustar[\0 ]"
    ),
    "this is an archive or a compressed file. Unpack it first",
)
OTHER_PICTURE = Unsupported(
    _begins(TEXT_START + rb"(?=<).*<svg|.{8}WEBP|%PDF-1"),
    "this kind of picture is not read. Save it as PNG",
)
XML = Unsupported(
    _begins(TEXT_START + rb"<(?:\?xml|!DOCTYPE|!doctype|html)"),
    "this is XML or HTML, which is not read. If it holds a grid, save only the rows, with 1 for "
    "a wall",
)
OTHER_YAML = Unsupported(
    _is_yaml,
    "this is YAML, but not a ROS map, which has `image:` at its top level. If it holds a grid, "
    "write that as rows of 0 and 1, with 1 for a wall",
)
OBJ = Unsupported(
    _begins(rb"(?:.*\n)?(?:v(?: +-?[0-9.][-+0-9.eE]*){3,7}\s+){3}"),
    f"this is a Wavefront OBJ model, which is not read. {FROM_ABOVE}",
)
OTHER_MODEL = Unsupported(
    _begins(rb"ply\r?\nformat |solid[^\n]*\n\s*facet normal|OFF\r?\n[0-9]+ [0-9]+ [0-9]+\s"),
    f"this is a 3D model (PLY, STL or OFF), which is not read. {FROM_ABOVE}",
)
HIGHWAYS = Unsupported(
    _is_highway_map,
    "this seems to be a highway map of 0, 1, 2, a and b. Its cheaper moves along highways are not "
    "modelled. For its terrain alone, keep only the rows, write 1 for each cell that begins with "
    "a and 2 for each that begins with b, and give --costs",
)
