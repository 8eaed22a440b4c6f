"""Rewrite what spreadsheets and R put in cells: words such as `True` or `NA`, and `1,5`."""

from __future__ import annotations

import re
from collections import Counter
from typing import TYPE_CHECKING

from anyangle.maps.formats.row import COMMENT_MARKS, VALUE
from anyangle.maps.formats.table_names import drop_names
from anyangle.maps.text import DECIMAL_COMMA, SEPARATORS

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile

BOOLEANS = {"true": "1", "false": "0"}
SYMBOL_OF_WORD = BOOLEANS | {"start": "S", "end": "G", "goal": "G", "finish": "G", "target": "G"}
CELL_WORD = re.compile(rf"\b(?:{'|'.join(SYMBOL_OF_WORD)})\b", re.IGNORECASE | re.ASCII)
FIELD_END = re.compile("[,;\t]")
QUOTED_DECIMAL = re.compile(r'(?<![^,;\s])"(-?[0-9]+),([0-9]+)"')
MISSING = re.compile(r"""(?<![^\s,;"\[])(?:NA|<NA>|--)(?![^\s,;"\]])""")


def replace_cell_words(text: TextFile, raw_lines: list[str]) -> None:
    """Edit `raw_lines` in place: drop the names, and write each cell as a number or symbol."""
    _replace_decimal_commas(text, raw_lines)
    drop_names(text, raw_lines, {*SYMBOL_OF_WORD, "na", "<na>", "--"})
    _replace_missing_values(text, raw_lines)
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


def _replace_decimal_commas(text: TextFile, raw_lines: list[str]) -> None:
    """Convert commas between tabs, or inside quotes, if every comma of the table is decimal."""
    converted = {}
    for at, line in enumerate(raw_lines):
        if "," not in line or line.startswith(COMMENT_MARKS):
            continue
        if "\t" in line.strip():
            fields = [field for field in line.split("\t") if "," in field]
            if all(map(DECIMAL_COMMA.fullmatch, fields)):
                converted[at] = line.replace(",", ".")
            elif re.search("[0-9],", line):
                return
        elif QUOTED_DECIMAL.search(line) and not QUOTED_DECIMAL.fullmatch(line.strip(" ,")):
            converted[at] = QUOTED_DECIMAL.sub(r"\1.\2", line)
    for at, line in converted.items():
        raw_lines[at] = line
    if converted:
        text.notices.append("took the commas inside fields as decimal points")


def _replace_missing_values(text: TextFile, raw_lines: list[str]) -> None:
    """Write `nan` for R's `NA` and NumPy's masked `--`, if they stand among numbers."""
    if "NA" not in text.content and "--" not in text.content:
        return
    converted, is_among_numbers = {}, False
    for at, line in enumerate(raw_lines):
        replaced, count = MISSING.subn("nan", line)
        tokens = replaced.translate(SEPARATORS).split() if count else []
        if len(tokens) > 1 and all(map(VALUE.fullmatch, tokens)):
            converted[at] = replaced
            is_among_numbers |= count < len(tokens) or "NA" in line
    if is_among_numbers:
        for at, line in converted.items():
            raw_lines[at] = line
