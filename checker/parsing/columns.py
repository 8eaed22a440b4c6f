"""Parse tables, such as CSV files, whose first line names the columns."""

from __future__ import annotations

import re

from anyangle.checker.parsing.patterns import NUMBER, REAL, VERTEX, VERTEX_PATTERN
from anyangle.maps.text import SEPARATORS

SYNONYMS = {"node": "vertex", "col": "x", "column": "x", "row": "y"}
SYNONYMS |= {"px": "parent_x", "py": "parent_y", "pz": "parent_z"}
FIELD = re.compile(rf"{VERTEX_PATTERN}|[^ ,;|\"]+")
MAX_COLUMNS = 30
"""A line with more words than this is treated as prose, even if it contains `x` and `y`."""
SEPARATOR = re.compile("[,;\t]")


def parse_header(line: str) -> list[str]:
    """Return the column names if the line is a table header, or else an empty list."""
    words = line.lower().replace("|", " ").translate(SEPARATORS).split()
    words = [SYNONYMS.get(word, word) for word in words]
    has_vertex = "vertex" in words and bool({"g", "f", "parent"} & set(words))
    if not (has_vertex or {"x", "y"} <= set(words)) or len(words) > MAX_COLUMNS:
        return []
    if line.endswith(":") and not {"g", "h", "f"} & set(words):
        # This is a heading, such as `Path (x, y):`.
        return []
    if any(NUMBER.match(word) or VERTEX.fullmatch(word) or "=" in word for word in words):
        return []
    return words


def row_as_text(line: str, columns: list[str]) -> str | None:
    """Rewrite a table row as `(4,1) g=0 parent=(4,1)`. Return None if the line is not a row."""
    fields = [each.strip(' "') for each in SEPARATOR.split(line)]  # Fields may be empty.
    if len(fields) != len(columns) or "(" in line:
        fields = FIELD.findall(" ".join(line.split()))
    row = dict(zip(columns, fields, strict=False))
    vertex = _vertex(row, "vertex", "")
    if not vertex or len(fields) < len(columns) - ("vertex" in columns):
        return None
    if "vertex" in columns and not all(REAL.fullmatch(row.get(k) or "0") for k in "ghf"):
        return None
    parts = [vertex, *(f"{k}={row[k]}" for k in "ghf" if REAL.fullmatch(row.get(k, "")))]
    if parent := _vertex(row, "parent", "parent_"):
        parts.append(f"parent={parent}")
    return " ".join(parts)


def _vertex(row: dict[str, str], name: str, prefix: str) -> str | None:
    coordinates = [row[prefix + axis] for axis in "xyz" if prefix + axis in row]
    if len(coordinates) > 1 and all(map(NUMBER.fullmatch, coordinates)):
        return f"({','.join(coordinates)})"
    return row[name] if VERTEX.fullmatch(row.get(name, "")) else None
