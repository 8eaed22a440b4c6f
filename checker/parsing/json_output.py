"""Parse output that is JSON or JSON Lines, including anyangle's own results and traces."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from anyangle.checker.parsing.line import ParsedLine, UnreadableError
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.checker.parsing.topics import Topic, topic_of
from anyangle.checker.parsing.vertices import MAX_EXPONENT, VertexReader, parse_values
from anyangle.maps.text import quoted

if TYPE_CHECKING:
    from anyangle.checker.parsing.totals import StatedTotals
    from anyangle.core.problem import Point

UPDATES = ', "updates": ['


def parse_json(text: str) -> Any:
    """Return the JSON value with its floats as `Decimal`, or None if the text is not JSON."""
    try:
        return json.loads(text, parse_float=Decimal, parse_constant=Decimal)
    except (ValueError, RecursionError, ArithmeticError):
        return None


def strip_updates(line: str) -> str:
    """Empty the `updates` list on a line of an anyangle trace. It is slow to parse, and unused."""
    at = line.find(UPDATES) if line.startswith('{"step": ') else -1
    if at < 0 or line.find('"parent": ', 0, at) < 0:
        return line
    return line[: at + len(UPDATES)] + line[line.rfind("]") :]


class JsonReader:
    def __init__(self, vertex_reader: VertexReader, totals: StatedTotals) -> None:
        self.vertex_reader, self.totals = vertex_reader, totals

    def parsed_lines(self, value: dict[str, Any], line: int) -> list[ParsedLine]:
        """Parse an object that is a whole result or a single vertex. Ignore any other object."""
        value = value["result"] if isinstance(value.get("result"), dict) else value
        paths = ("trajectory", "path") if self.totals.is_agent else ("path", "trajectory")
        parsed_lines = []
        for topic, keys in (Topic.EXPANSIONS, ("expanded", "expansions")), (Topic.PATH, paths):
            if key := next((key for key in keys if isinstance(value.get(key), list)), None):
                parsed_lines.append(self.read_array(value[key], line, topic))
                self.totals.says_no_path |= topic is Topic.PATH and not value[key]
        if parsed_lines or "path" in value:
            self.totals.says_no_path |= value.get("path", ()) is None
            self.record_totals(value)
            return parsed_lines
        if not {"vertex", "node", "x", "row"} & value.keys():
            return []
        parsed = self.read_array([value], line, Topic.EXPANSIONS if "updates" in value else None)
        parsed.is_list, parsed.is_trace_step = False, "updates" in value
        parsed.label = "trace" if parsed.is_trace_step else ""
        for key in "event", "type", "action":
            if isinstance(value.get(key), str):
                parsed.topic = topic_of(" ".join(value[key][:40].split()))[0]
        return [parsed]

    def record_totals(self, value: dict[str, Any]) -> None:
        length, count = value.get("length", value.get("cost")), value.get("expansions")
        if type(length) is int:
            self.totals.ambiguous_lengths.add(Decimal(length))
        elif type(length) is Decimal and length.is_finite():
            self.totals.lengths |= {length} if abs(length.adjusted()) <= MAX_EXPONENT else set()
        if type(count) is int:
            self.totals.counts.add(count)

    def read_array(self, values: list[Any], line: int, topic: Topic | None) -> ParsedLine:
        """Parse an array of vertices. An error is stored in the result instead of being raised."""
        parsed = ParsedLine(line, "", topic, is_list=True, is_understood=True)
        try:
            parsed.vertices = [self.read_vertex(each, parsed) for each in values]
        except UnreadableError as error:
            parsed.error = str(error)
        return parsed

    def read_vertex(self, value: Any, parsed: ParsedLine) -> PrintedVertex:
        size = self.vertex_reader.dimensions
        if isinstance(value, list) and len(value) == size + 3:
            return self.vertex_reader.with_values(
                self.point(value[:size], parsed), _numbers(value)[size:], parsed
            )
        if not isinstance(value, dict):
            return PrintedVertex(self.point(value, parsed), parsed.line)
        vertex = PrintedVertex(
            self.point(value.get("vertex", value.get("node", value)), parsed),
            parsed.line,
            parse_values((k, value[k]) for k in "ghf" if type(value.get(k)) in (int, Decimal)),
            search=value["search"] if type(value.get("search")) is int else None,
        )
        with suppress(UnreadableError):
            vertex = replace(vertex, parent=self.point(value.get("parent"), ParsedLine(0, "")))
        return vertex

    def point(self, value: Any, parsed: ParsedLine) -> Point:
        if isinstance(value, dict):
            axes = ("col", "column", "row") if "row" in value else "xyz"
            value, parsed.names_axes = [value[axis] for axis in axes if axis in value], True
        if isinstance(value, str):
            parsed.uses_labels = value[:1].isalpha()
            return self.vertex_reader.point(value)
        return self.vertex_reader.coordinates(_numbers(value))


def _numbers(value: Any) -> list[str]:
    if not (isinstance(value, list) and all(type(each) in (int, Decimal) for each in value)):
        raise UnreadableError(f"{quoted(str(value))} is not a vertex")
    return list(map(str, value))
