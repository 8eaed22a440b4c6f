"""Read polygons in Well-Known Text, such as `POLYGON ((0 0, 4 0, 4 2, 0 0))`.

A file may hold many geometries. Other text may surround them, as in a CSV file with a WKT column.
"""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import numpy as np

from anyangle.maps.formats.geometries import ROLES, Feature, read_features
from anyangle.maps.text import quoted

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Loader, Source
    from anyangle.maps.text import TextFile

POLYGON = re.compile(r"POLYGON\s*(?:[ZM]{1,2}\s*)?\(\s*\(", re.IGNORECASE)
OPENING = re.compile(
    r"(?:\b([A-Za-z]+)\s*(?:\b[ZM]{1,2}\s*)?)?\((?=\s*(?:[-+.\d(]|POLY|POINT|MULTI|LINE|GEOM))",
    re.IGNORECASE,
)
"""Matches where a geometry begins, even if its name is misspelt or missing."""
BRACKET = re.compile(r"[()]")
COMMENT_LINE = re.compile(r"^[ \t]*(?:#|//|--|%).*", re.MULTILINE)
ROLE = re.compile(rf"(?<![\w ]) *({'|'.join(ROLES)}) *(?![\w ])", re.IGNORECASE)
SRID = re.compile(r"SRID=(\d+)", re.IGNORECASE)
NOT_A_GEOMETRY = re.compile(r"\([^()\s]*\)")
"""Matches brackets around a single word, such as the number in `shed (2)`."""


def recognise(source: Source) -> bool:
    return bool(POLYGON.search(source.text.content)) or source.name.lower().endswith(".wkt")


def read(source: Source) -> list[Loader]:
    import shapely

    text = source.text
    content = COMMENT_LINE.sub("", text.content)
    features, end, line, counted_to = [], 0, 1, 0
    while opening := OPENING.search(content, end):
        begin, previous = opening.start(), end
        line, counted_to = line + content.count("\n", counted_to, begin), begin
        aside = NOT_A_GEOMETRY.match(content, opening.end() - 1)
        if aside and (opening[1] or "").upper() != "POINT":
            end = aside.end()
            continue
        end = _end_of_geometry(text, content, begin, line)
        try:
            with np.errstate(invalid="ignore", over="ignore"):
                geometry = shapely.from_wkt(content[begin:end])
        except (shapely.errors.ShapelyError, NotImplementedError) as error:
            cause = re.sub(r"^\w+Exception: ", "", str(error)).strip()[:120]
            raise text.error(
                line, f"{quoted(content[begin:end])} is not valid WKT: {cause}"
            ) from None
        before = content[previous:begin].rpartition("\n")[2]
        after = content[end : end + 200].partition("\n")[0]
        role = ROLE.search(before) or (None if "(" in after else ROLE.search(after))
        features.append(Feature(geometry, f"line {line}", role[1].lower() if role else None))
    srid = SRID.search(content)
    return read_features(source, features, srid[1] == "4326" if srid else None)


def _end_of_geometry(text: TextFile, content: str, begin: int, line: int) -> int:
    depth = 0
    for bracket in BRACKET.finditer(content, begin):
        depth += 1 if bracket[0] == "(" else -1
        if depth == 0:
            return bracket.end()
        if depth > 50:
            raise text.error(line, "the brackets are nested too deeply")
    raise text.error(line, "a bracket of this geometry is never closed")
