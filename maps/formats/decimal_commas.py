"""Read decimal commas in a table of costs whose cells are separated by spaces."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from anyangle.maps.formats.row import TRAILING_COMMENT
from anyangle.maps.formats.row_extraction import NAMED_ENDPOINT
from anyangle.maps.text import quoted

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile

DECIMAL = re.compile(r"(?<![^\s\[])[-+]?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?(?![^\s\]])")
THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
R_NAME = re.compile(r"\[,[0-9]+\]|\[[0-9]+,\]")
PROSE = re.compile(r"#\s*[^\W\d]{2}|%|//|(?!inf|nan)[^\W\d]{3,}[ ,:]+(?!inf|nan)[^\W\d]{2}", re.I)


def convert_decimal_commas(text: TextFile) -> None:
    """Rewrite `1,5 2,0` as `1.5 2.0` in `text`, unless commas separate cells in some row."""
    if "," not in text.content or " " not in text.content:
        return
    lines = text.content.split("\n")
    rows: dict[int, str] = {}
    for at, line in enumerate(lines):
        row = TRAILING_COMMENT.sub("", R_NAME.sub("", line).strip())
        if PROSE.match(row) or NAMED_ENDPOINT.fullmatch(row):
            continue
        if "," in DECIMAL.sub("", row):
            return
        if " " in row:
            rows[at] = row
    decimals = [(at, found) for at, row in rows.items() for found in DECIMAL.findall(row)]
    if not decimals:
        return
    first, example = decimals[0]
    has_points = any(re.search(r"[0-9]\.[0-9]", row) for row in rows.values())
    if has_points or all(THOUSANDS.fullmatch(found) for _, found in decimals):
        raise text.error(
            first + 1,
            f"the comma in {quoted(example)} could mark decimals, thousands or a new cell; "
            "write decimals with a point, and no commas",
        )
    for at in rows:
        lines[at] = DECIMAL.sub(lambda found: found[0].replace(",", "."), lines[at])
    text.content = "\n".join(lines)
    text.notices.append("between spaces, took commas as decimal points")
