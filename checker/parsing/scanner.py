"""Turn a program's output into `ParsedLine` objects. This is the first stage of parsing.

Each line is parsed as JSON, a table row or free text. The scanner does not yet know which lines are
needed, so it stores a line's error instead of raising it.
"""

from __future__ import annotations

import re
from copy import copy
from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.checker.parsing import columns, line_templates, topics
from anyangle.checker.parsing.echoed_map import find_echoed_map
from anyangle.checker.parsing.json_output import JsonReader, parse_json, strip_updates
from anyangle.checker.parsing.line import ParsedLine, UnreadableError
from anyangle.checker.parsing.patterns import ANY_VERTEX, ARRIVAL, VERTEX, normalize_line
from anyangle.checker.parsing.topics import Topic
from anyangle.checker.parsing.totals import StatedTotals
from anyangle.checker.parsing.vertices import VertexReader

if TYPE_CHECKING:
    from anyangle.core.problem import Problem
    from anyangle.maps.text import TextFile

MAX_LINE = 1_000_000
"""Longer lines are rejected, which bounds the time spent on matching one line."""
MAX_TEMPLATES = 20
"""Building a template is slow, so irregular output gets no more than this many."""
WORD = re.compile(r"[a-z]+")
BLANK = re.compile(r"[\s,;\"'()]*(?:(?:#|//|%).*)?")
"""Matches a line that holds only punctuation or a comment."""


class LineScanner:
    def __init__(self, text: TextFile, problem: Problem, is_agent: bool) -> None:
        self.file, self.world = text, problem.world
        self.vertex_reader, self.totals = VertexReader(problem), StatedTotals(is_agent)
        self.json_reader = JsonReader(self.vertex_reader, self.totals)
        self.columns: list[str] = []
        self.search: int | None = None
        self.templates: dict[tuple[str, ...], line_templates.LineTemplate | None] = {}

    def parsed_lines(self) -> list[ParsedLine]:
        """Parse the output as one JSON document if it is one, or else line by line."""
        content = self.file.content
        value = parse_json(content) if content.lstrip()[:1] in "{[" else None
        if isinstance(value, dict):
            return self.json_reader.parsed_lines(value, 1)
        if isinstance(value, list) and value and all(isinstance(each, dict) for each in value):
            return [parsed for each in value for parsed in self.json_reader.parsed_lines(each, 0)]
        if isinstance(value, list) and value and all(isinstance(each, list) for each in value):
            return [self.json_reader.read_array(value, 0, None)]
        lines = content.split("\n")
        return self.read_lines(list(map(strip_updates, lines)) if "{" in content else lines)

    def read_lines(self, lines: list[str]) -> list[ParsedLine]:
        parsed_lines: list[ParsedLine] = []
        echo, at = find_echoed_map(lines, self.world), 0
        while at < len(lines):
            line = lines[at]
            if len(line) > MAX_LINE:
                raise self.file.error(at + 1, f"a line may have {MAX_LINE:,} characters at most")
            if at in echo:
                parsed_lines.append(
                    ParsedLine(at + 1, line.strip(), Topic.OTHER, line_count=len(echo))
                )
                at = echo.stop
                continue
            found = self.read(line, at + 1)
            parsed_lines += found
            at += 1
            if len(found) == 1 and len(found[0].vertices) == 1 and not found[0].begins_search:
                at += self.read_similar_lines(
                    lines, at, found[0], echo.start if at <= echo.start else None
                )
        return parsed_lines

    def read_similar_lines(
        self, lines: list[str], at: int, parsed: ParsedLine, stop: int | None
    ) -> int:
        """Add the following lines that match the template of `parsed`, and return their count."""
        pieces = line_templates.literal_parts(lines[at - 1])
        if not pieces or at == len(lines) or line_templates.literal_parts(lines[at]) != pieces:
            return 0
        key = (*self.columns, *pieces)
        if key not in self.templates and len(self.templates) < MAX_TEMPLATES:
            self.templates[key] = line_templates.build_template(
                lines[at - 1], pieces, lambda s: self.probe(s, parsed)
            )
        if not (template := self.templates.get(key)):
            return 0
        following = map(lines.__getitem__, range(at, stop or len(lines)))
        vertices = template.parse(following, at + 1, parsed.vertices[0].search)
        parsed.vertices += vertices
        parsed.line_count += len(vertices)
        return len(vertices)

    def probe(self, line: str, like: ParsedLine) -> ParsedLine | None:
        """Parse a line of placeholders without changing the scanner's state.

        Return None unless the line is classified as `like` is, and has no side effects.
        """
        other = copy(self)
        other.search, other.totals = None, StatedTotals(self.totals.is_agent)
        other.json_reader = JsonReader(self.vertex_reader, other.totals)
        found = other.read(line, 0)
        if (
            len(found) != 1
            or other.search is not None
            or other.totals != StatedTotals(other.totals.is_agent)
        ):
            return None
        kinds = {(e.topic, e.label, e.unnamed_values, e.is_bare) for e in (found[0], like)}
        return found[0] if len(kinds) == 1 else None

    def read(self, line: str, number: int) -> list[ParsedLine]:
        text = line.strip()
        if BLANK.fullmatch(text):
            return []
        if text.startswith("{") and isinstance(value := parse_json(text.rstrip(",")), dict):
            return self.json_reader.parsed_lines(value, number)
        parsed = ParsedLine(number, text, indent=len(line) - len(line.lstrip()))
        if named := columns.parse_header(text):
            self.columns, parsed.is_understood = named, True
        elif self.columns and (row := columns.row_as_text(text, self.columns)):
            parsed.names_axes = "x" in self.columns
            parsed.topic = Topic.EXPANSIONS if {"vertex", "g"} <= set(self.columns) else None
            self.read_vertices(row, parsed)
        else:
            text, parsed.names_axes = normalize_line(text)
            self.read_words(self.strip_search_heading(text, parsed), parsed)
        return [parsed]

    def strip_search_heading(self, text: str, parsed: ParsedLine) -> str:
        """Record a heading that starts a new search, and return the rest of the line to parse."""
        if numbered := topics.SEARCH.match(text):
            parsed.begins_search, self.search = int(numbered[1]) != self.search, int(numbered[1])
            rest = text[numbered.end() :].strip()
            # `Search 2: (4, 1)` lists a vertex, but `Search 2 from (4, 1)` only mentions one.
            topic, label = topics.topic_of(rest)
            if topic not in (None, Topic.OTHER) or not WORD.search(label):
                parsed.is_understood = not rest
                return rest
        elif topics.NEW_SEARCH.search(text):
            parsed.begins_search, self.search = True, (self.search or 1) + 1
        else:
            return text
        parsed.is_understood = True
        return ""

    def read_words(self, text: str, parsed: ParsedLine) -> None:
        """Parse a line of free text: its topic, its totals and its vertices."""
        self.totals.says_no_path |= bool(topics.NO_PATH.search(text))
        text = topics.strip_mentions(text)
        parsed.topic, label = topics.topic_of(text)
        parsed.label, parsed.is_heading = " ".join(WORD.findall(label)), text.endswith(":")
        first = ANY_VERTEX.search(text)
        is_summary = parsed.topic is Topic.PATH or ARRIVAL.match(text)
        if (is_summary or not VERTEX.search(text)) and self.totals.read(
            text[: first.start()] if first and parsed.topic is Topic.PATH else text
        ):
            parsed.is_understood = not first
            if parsed.topic is not Topic.PATH and not parsed.is_heading and not VERTEX.search(text):
                parsed.topic = Topic.OTHER
        if topics.NO_PATH.search(text):
            parsed.is_understood = True
        elif first:
            self.read_vertices(topics.strip_trailing_list(text), parsed)
            if parsed.topic is Topic.PATH and parsed.is_list and not parsed.is_bare:
                self.totals.read(VERTEX.split(text)[-1])

    def read_vertices(self, text: str, parsed: ParsedLine, is_only_line: bool = False) -> None:
        try:
            self.vertex_reader.read(text, parsed, is_only_line)
        except UnreadableError as error:
            parsed.error, parsed.is_list = str(error), True
        if self.search is not None:
            parsed.vertices = [replace(vertex, search=self.search) for vertex in parsed.vertices]

    def reread_as_only_line(self, parsed: ParsedLine) -> None:
        """Parse a line again, now that it is known to be the only line of vertices."""
        parsed.error = None
        self.read_vertices(normalize_line(parsed.text)[0], parsed, is_only_line=True)
