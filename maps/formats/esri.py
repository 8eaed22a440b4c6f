"""Read ESRI ASCII rasters (.asc), which GDAL, QGIS and ArcGIS write."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.maps.formats import cells
from anyangle.maps.formats.row import VALUE
from anyangle.maps.text import Line, TextFile, quoted

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.maps.formats.source import Loader, Source

PLACEMENT_KEYS = ("xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy")
KEYS = ("ncols", "nrows", "nodata_value", *PLACEMENT_KEYS)
DEFAULT_NO_DATA = -9999.0


def recognise(source: Source) -> bool:
    return bool(source.text.keyword_line("ncols") and source.text.keyword_line("nrows"))


def read(source: Source) -> list[Loader]:
    text = source.text
    header, body = _split_header(text)
    width, height = (_side(text, header, key) for key in ("ncols", "nrows"))
    text.check_size(header["ncols"], width, height)
    # The format allows line breaks anywhere, so a line need not be a row.
    values = [_values(text, line) for line in body]
    ends = np.cumsum([len(each) for each in values])
    if (count := sum(map(len, values))) != width * height:
        cause = f"ncols and nrows give {width * height} cells, but the raster has {count}"
        raise text.error(header["ncols"], cause)
    table = np.concatenate(values).reshape(height, width)
    no_data = DEFAULT_NO_DATA
    if line := header.get("nodata_value"):
        no_data = float(_values(text, line)[0])
    # The lowest float32 is a common marker, and is rounded differently in the header and the cells.
    tolerance = 1e-5 if abs(no_data) > 1e30 else 0
    missing = np.isclose(table, no_data, rtol=tolerance, atol=0) | np.isnan(table)
    if header.keys() & PLACEMENT_KEYS:
        text.notices.append("coordinates and lengths count cells from the top left, not map units")
    problem = cells.from_numbers(
        np.ma.masked_array(table, missing),
        lambda row, cause: text.error(body[int(ends.searchsorted(row * width, "right"))], cause),
        source.reading,
    )
    return source.only(problem)


def _split_header(text: TextFile) -> tuple[dict[str, Line], list[Line]]:
    """Return the value of each header key, and the lines of cells below the header."""
    header: dict[str, Line] = {}
    lines = list(text.lines())
    for at, line in enumerate(lines):
        word, *rest = line.text.split(maxsplit=2)
        key = word.lower()
        if VALUE.fullmatch(line.tokens[0]):
            return header, lines[at:]
        if key not in KEYS:
            raise text.error(line, f"{quoted(word)} is not a key of an ESRI raster's header")
        if key in header or len(rest) != 1:
            raise text.error(line, f"{word} must be given once, with one value")
        header[key] = Line(line.number, line.offset, rest[0])
    return header, []


def _side(text: TextFile, header: dict[str, Line], key: str) -> int:
    if key not in header:
        raise text.error(None, f"an ESRI raster needs {key} in its header")
    return text.integers(header[key], 1, f"the value of {key}")[0]


def _values(text: TextFile, line: Line) -> NDArray[np.float64]:
    """Parse a line's numbers. Only spaces separate them, so a comma is a decimal point."""
    words = line.text.replace(",", ".").split()
    if wrong := {word for word in set(words) if not VALUE.fullmatch(word)}:
        word = line.text.split()[min(map(words.index, wrong))]
        raise text.error(line, f"{quoted(word)} is not a number")
    return np.array(words, float)
