"""Tables whose first line names the columns."""

from __future__ import annotations

import re

from anyangle.checker.parsing.patterns import NUMBER, REAL, VERTEX, V
from anyangle.maps.text import SEPARATORS

SYNONYMS = {"node": "vertex", "col": "x", "column": "x", "row": "y"}
SYNONYMS |= {"px": "parent_x", "py": "parent_y", "pz": "parent_z"}
FIELD = re.compile(rf"{V}|[^ ,;|\"]+")
SEPARATOR = re.compile("[,;\t]")


def named_columns(line: str) -> list[str]:
    words = line.lower().replace("|", " ").translate(SEPARATORS).split()
    words = [SYNONYMS.get(word, word) for word in words]
    has_vertex = "vertex" in words and bool({"g", "f", "parent"} & set(words))
    if not (has_vertex or {"x", "y"} <= set(words)) or len(words) > 30:
        return []
    if line.endswith(":") and not {"g", "h", "f"} & set(words):  # A heading, as `Path (x, y):`.
        return []
    if any(NUMBER.match(word) or VERTEX.fullmatch(word) or "=" in word for word in words):
        return []
    return words


def spelt_out(line: str, columns: list[str]) -> str | None:
    """A row as `(4,1) g=0 parent=(4,1)`, or None if the line is not one."""
    fields = [each.strip(' "') for each in SEPARATOR.split(line)]  # Some may be empty.
    if len(fields) != len(columns) or "(" in line:
        fields = FIELD.findall(" ".join(line.split()))
    cell = dict(zip(columns, fields, strict=False))
    vertex = _vertex(cell, "vertex", "")
    if not vertex or len(fields) < len(columns) - ("vertex" in columns):
        return None
    if "vertex" in columns and not all(REAL.fullmatch(cell.get(k) or "0") for k in "ghf"):
        return None
    said = [vertex, *(f"{k}={cell[k]}" for k in "ghf" if REAL.fullmatch(cell.get(k, "")))]
    if parent := _vertex(cell, "parent", "parent_"):
        said.append(f"parent={parent}")
    return " ".join(said)


def _vertex(cell: dict[str, str], name: str, prefix: str) -> str | None:
    coordinates = [cell[prefix + axis] for axis in "xyz" if prefix + axis in cell]
    if len(coordinates) > 1 and all(map(NUMBER.fullmatch, coordinates)):
        return f"({','.join(coordinates)})"
    return cell[name] if VERTEX.fullmatch(cell.get(name, "")) else None
