"""Vertices in JSON."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from anyangle.checker.parsing.line import ParsedLine, UnreadableError
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.checker.parsing.topics import topic_of
from anyangle.checker.parsing.vertices import MAX_EXPONENT, VertexReader, values_of
from anyangle.maps.text import quoted

if TYPE_CHECKING:
    from anyangle.checker.parsing.totals import Totals
    from anyangle.core.problem import Point

UPDATES = ', "updates": ['


def parsed(text: str) -> Any:
    try:
        return json.loads(text, parse_float=Decimal, parse_constant=Decimal)
    except (ValueError, RecursionError, ArithmeticError):
        return None


def without_updates(line: str) -> str:
    """Most of a line of our own trace is its successors, which are slow to parse and not needed."""
    at = line.find(UPDATES) if line.startswith('{"step": ') else -1
    if at < 0 or line.find('"parent": ', 0, at) < 0:
        return line
    return line[: at + len(UPDATES)] + line[line.rfind("]") :]


class ObjectReader:
    def __init__(self, vertices: VertexReader, totals: Totals) -> None:
        self.vertices, self.totals = vertices, totals

    def entries(self, value: dict[str, Any], line: int) -> list[ParsedLine]:
        value = value["result"] if isinstance(value.get("result"), dict) else value
        paths = ("trajectory", "path") if self.totals.is_agent else ("path", "trajectory")
        entries = []
        for topic, keys in ("expansions", ("expanded", "expansions")), ("path", paths):
            if key := next((key for key in keys if isinstance(value.get(key), list)), None):
                entries.append(self.listed(value[key], line, topic))
                self.totals.says_no_path |= topic == "path" and not value[key]
        if entries or "path" in value:
            self.totals.says_no_path |= value.get("path", ()) is None
            self.note_totals(value)
            return entries
        if not {"vertex", "node", "x", "row"} & value.keys():
            return []
        entry = self.listed([value], line, "expansions" if "updates" in value else None)
        entry.is_list, entry.label = False, "trace" if "updates" in value else ""
        for key in "event", "type", "action":
            if isinstance(value.get(key), str):
                entry.topic = topic_of(" ".join(value[key][:40].split()))[0]
        return [entry]

    def note_totals(self, value: dict[str, Any]) -> None:
        length, count = value.get("length", value.get("cost")), value.get("expansions")
        if type(length) is int:
            self.totals.maybe_counts.add(Decimal(length))
        elif type(length) is Decimal and length.is_finite():
            self.totals.lengths |= {length} if abs(length.adjusted()) <= MAX_EXPONENT else set()
        if type(count) is int:
            self.totals.counts.add(count)

    def listed(self, values: list[Any], line: int, topic: str | None) -> ParsedLine:
        entry = ParsedLine(line, "", topic, is_list=True, is_understood=True)
        try:
            entry.claims = [self.claim(each, entry) for each in values]
        except UnreadableError as error:
            entry.fault = str(error)
        return entry

    def claim(self, value: Any, entry: ParsedLine) -> PrintedVertex:
        size = self.vertices.dimensions
        if isinstance(value, list) and len(value) == size + 3:
            return self.vertices.valued(
                self.point(value[:size], entry), _numbers(value)[size:], entry
            )
        if not isinstance(value, dict):
            return PrintedVertex(self.point(value, entry), entry.line)
        claim = PrintedVertex(
            self.point(value.get("vertex", value.get("node", value)), entry),
            entry.line,
            values_of((k, value[k]) for k in "ghf" if type(value.get(k)) in (int, Decimal)),
            search=value["search"] if type(value.get("search")) is int else None,
        )
        with suppress(UnreadableError):
            claim = replace(claim, parent=self.point(value.get("parent"), ParsedLine(0, "")))
        return claim

    def point(self, value: Any, entry: ParsedLine) -> Point:
        if isinstance(value, dict):
            axes = ("col", "column", "row") if "row" in value else "xyz"
            value, entry.names_axes = [value[axis] for axis in axes if axis in value], True
        if isinstance(value, str):
            entry.by_labels = value[:1].isalpha()
            return self.vertices.point(value)
        return self.vertices.coordinates(_numbers(value))


def _numbers(value: Any) -> list[str]:
    if not (isinstance(value, list) and all(type(each) in (int, Decimal) for each in value)):
        raise UnreadableError(f"{quoted(str(value))} is not a vertex")
    return list(map(str, value))
