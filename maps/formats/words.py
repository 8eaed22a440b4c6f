"""Words in a spreadsheet: a header of names, and cells such as `True` or `Start`."""

from __future__ import annotations

import re
from collections import Counter
from typing import TYPE_CHECKING

from anyangle.maps.formats.row import VALUE
from anyangle.maps.text import SEPARATORS

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile

TRUTHS = {"true": "1", "false": "0"}
CELLS = TRUTHS | {"start": "S", "end": "G", "goal": "G", "finish": "G", "target": "G"}
CELL_WORD = re.compile(rf"\b(?:{'|'.join(CELLS)})\b", re.IGNORECASE | re.ASCII)
FIELD_END = re.compile("[,;\t]")
NAME = re.compile(r"[A-Za-z_][\w .:]+")
INDEX_NAMES = ("", "unnamed: 0", "index", "id", "row")


def spell_as_cells(text: TextFile, page: list[str]) -> None:
    """Rewrites the lines of the page."""
    _drop_header(text, page)
    lowered = text.content.lower()
    if not any(word in lowered for word in CELLS):
        return
    widths = Counter(len(FIELD_END.findall(line)) for line in page if line.strip())
    found: set[str] = set()
    for at, line in enumerate(page):
        words = {word.lower() for word in CELL_WORD.findall(line)}
        if not words:
            continue
        spelt = CELL_WORD.sub(lambda word: CELLS[word[0].lower()], line)
        tokens = spelt.translate(SEPARATORS).split()
        width = len(FIELD_END.findall(line))
        is_in_table = width > 1 and widths[width] > 1 and not set(spelt) & set("23456789")
        is_truths = len(tokens) > 1 and words <= TRUTHS.keys() and set(tokens) <= {"0", "1"}
        if all(len(token) == 1 for token in tokens) and (is_in_table or is_truths):
            page[at] = spelt
            found |= words
    if found & TRUTHS.keys():
        text.notices.append("took True as 1 and False as 0")


def _drop_header(text: TextFile, page: list[str]) -> None:
    if len(page) < 2:
        return
    names, below = ([field.strip(' "') for field in FIELD_END.split(line)] for line in page[:2])
    has_index = names[0].lower() in INDEX_NAMES and below[0] in ("0", "1") and len(names) > 3
    has_index = has_index and len(page) > 2 and page[2].startswith(str(int(below[0]) + 1))
    columns = names[has_index:]
    if not (1 < len(set(names)) == len(names) == len(below)):
        return
    if not all(NAME.fullmatch(name) and not _is_cell(name) for name in columns):
        return
    if not all(len(field) < 2 or _is_cell(field) for field in below):
        return
    if has_index:  # As pandas numbers them, which is skipped together with the index.
        page[0] = (FIELD_END.findall(page[0])[0]).join(["", *map(str, range(len(columns)))])
    else:
        page[0] = ""
        text.notices.append("line 1: took it as the names of the columns")


def _is_cell(field: str) -> bool:
    return field.lower() in CELLS or VALUE.fullmatch(field) is not None
