"""Handle words in a spreadsheet: a header of column names, and cells such as `True` or `Start`."""

from __future__ import annotations

import re
from collections import Counter
from typing import TYPE_CHECKING

from anyangle.maps.formats.row import VALUE
from anyangle.maps.text import SEPARATORS

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile

BOOLEANS = {"true": "1", "false": "0"}
SYMBOL_OF_WORD = BOOLEANS | {"start": "S", "end": "G", "goal": "G", "finish": "G", "target": "G"}
CELL_WORD = re.compile(rf"\b(?:{'|'.join(SYMBOL_OF_WORD)})\b", re.IGNORECASE | re.ASCII)
FIELD_END = re.compile("[,;\t]")
NAME = re.compile(r"[A-Za-z_][\w .:]+")
INDEX_NAMES = ("", "unnamed: 0", "index", "id", "row")


def replace_cell_words(text: TextFile, raw_lines: list[str]) -> None:
    """Edit `raw_lines` in place: drop a header, and replace each cell word with its symbol."""
    _drop_header(text, raw_lines)
    lowered = text.content.lower()
    if not any(word in lowered for word in SYMBOL_OF_WORD):
        return
    widths = Counter(len(FIELD_END.findall(line)) for line in raw_lines if line.strip())
    found: set[str] = set()
    for at, line in enumerate(raw_lines):
        words = {word.lower() for word in CELL_WORD.findall(line)}
        if not words:
            continue
        replaced = CELL_WORD.sub(lambda word: SYMBOL_OF_WORD[word[0].lower()], line)
        tokens = replaced.translate(SEPARATORS).split()
        width = len(FIELD_END.findall(line))
        is_in_table = width > 1 and widths[width] > 1 and not set(replaced) & set("23456789")
        is_booleans = len(tokens) > 1 and words <= BOOLEANS.keys() and set(tokens) <= {"0", "1"}
        if all(len(token) == 1 for token in tokens) and (is_in_table or is_booleans):
            raw_lines[at] = replaced
            found |= words
    if found & BOOLEANS.keys():
        text.notices.append("took True as 1 and False as 0")


def _drop_header(text: TextFile, raw_lines: list[str]) -> None:
    """Blank the first line if it holds distinct column names above a row of cells."""
    if len(raw_lines) < 2:
        return
    names, below = (
        [field.strip(' "') for field in FIELD_END.split(line)] for line in raw_lines[:2]
    )
    has_index = names[0].lower() in INDEX_NAMES and below[0] in ("0", "1") and len(names) > 3
    has_index = has_index and len(raw_lines) > 2 and raw_lines[2].startswith(str(int(below[0]) + 1))
    columns = names[has_index:]
    if not (1 < len(set(names)) == len(names) == len(below)):
        return
    if not all(NAME.fullmatch(name) and not _is_cell(name) for name in columns):
        return
    if not all(len(field) < 2 or _is_cell(field) for field in below):
        return
    if has_index:
        # Numbered columns, as pandas writes them, are later dropped together with the index.
        raw_lines[0] = (FIELD_END.findall(raw_lines[0])[0]).join(
            ["", *map(str, range(len(columns)))]
        )
    else:
        raw_lines[0] = ""
        text.notices.append("line 1: took it as the names of the columns")


def _is_cell(field: str) -> bool:
    return field.lower() in SYMBOL_OF_WORD or VALUE.fullmatch(field) is not None
