"""A program's output as entries, line by line."""

from __future__ import annotations

import re
from copy import copy
from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.checker.parsing import columns, topics
from anyangle.checker.parsing import line_templates as shapes
from anyangle.checker.parsing.echoed_map import echoed_map
from anyangle.checker.parsing.line import ParsedLine, UnreadableError
from anyangle.checker.parsing.objects import ObjectReader, parsed, without_updates
from anyangle.checker.parsing.patterns import ANY_VERTEX, ARRIVAL, VERTEX, respelt
from anyangle.checker.parsing.totals import Totals
from anyangle.checker.parsing.vertices import VertexReader

if TYPE_CHECKING:
    from anyangle.core.problem import Problem
    from anyangle.maps.text import TextFile

MAX_LINE = 1_000_000
MAX_SHAPES = 20
WORD = re.compile(r"[a-z]+")
NOTHING = re.compile(r"[\s,;\"'()]*(?:(?:#|//|%).*)?")


class Scanner:
    def __init__(self, text: TextFile, problem: Problem, is_agent: bool) -> None:
        self.text, self.world = text, problem.world
        self.vertices, self.totals = VertexReader(problem), Totals(is_agent)
        self.objects = ObjectReader(self.vertices, self.totals)
        self.columns: list[str] = []
        self.search: int | None = None
        self.shapes: dict[tuple[str, ...], shapes.Shape | None] = {}

    def entries(self) -> list[ParsedLine]:
        content = self.text.content
        value = parsed(content) if content.lstrip()[:1] in "{[" else None
        if isinstance(value, dict):
            return self.objects.entries(value, 1)
        if isinstance(value, list) and value and all(isinstance(each, dict) for each in value):
            return [entry for each in value for entry in self.objects.entries(each, 0)]
        if isinstance(value, list) and value and all(isinstance(each, list) for each in value):
            return [self.objects.listed(value, 0, None)]
        lines = content.split("\n")
        return self.line_by_line(list(map(without_updates, lines)) if "{" in content else lines)

    def line_by_line(self, lines: list[str]) -> list[ParsedLine]:
        entries: list[ParsedLine] = []
        echo, at = echoed_map(lines, self.world), 0
        while at < len(lines):
            line = lines[at]
            if len(line) > MAX_LINE:
                raise self.text.error(at + 1, f"a line may have {MAX_LINE:,} characters at most")
            if at in echo:
                entries.append(ParsedLine(at + 1, line.strip(), "aside", lines=len(echo)))
                at = echo.stop
                continue
            found = self.read(line, at + 1)
            entries += found
            at += 1
            if len(found) == 1 and len(found[0].claims) == 1 and not found[0].begins_search:
                at += self.read_alike(lines, at, found[0], echo.start if at <= echo.start else None)
        return entries

    def read_alike(self, lines: list[str], at: int, entry: ParsedLine, stop: int | None) -> int:
        """Add to the entry the following lines of its shape, and say how many they are."""
        pieces = shapes.literals(lines[at - 1])
        if not pieces or at == len(lines) or shapes.literals(lines[at]) != pieces:
            return 0
        key = (*self.columns, *pieces)
        if key not in self.shapes and len(self.shapes) < MAX_SHAPES:
            self.shapes[key] = shapes.shape_of(
                lines[at - 1], pieces, lambda s: self.probe(s, entry)
            )
        if not (shape := self.shapes.get(key)):
            return 0
        following = map(lines.__getitem__, range(at, stop or len(lines)))
        claims = shape.claims(following, at + 1, entry.claims[0].search)
        entry.claims += claims
        entry.lines += len(claims)
        return len(claims)

    def probe(self, line: str, like: ParsedLine) -> ParsedLine | None:
        """Read a made-up line, and leave no trace. None unless it is of the same kind."""
        other = copy(self)
        other.search, other.totals = None, Totals(self.totals.is_agent)
        other.objects = ObjectReader(self.vertices, other.totals)
        found = other.read(line, 0)
        if (
            len(found) != 1
            or other.search is not None
            or other.totals != Totals(other.totals.is_agent)
        ):
            return None
        kinds = {(e.topic, e.label, e.unnamed_values, e.is_bare) for e in (found[0], like)}
        return found[0] if len(kinds) == 1 else None

    def read(self, line: str, number: int) -> list[ParsedLine]:
        said = line.strip()
        if NOTHING.fullmatch(said):
            return []
        if said.startswith("{") and isinstance(value := parsed(said.rstrip(",")), dict):
            return self.objects.entries(value, number)
        entry = ParsedLine(number, said, indent=len(line) - len(line.lstrip()))
        if named := columns.named_columns(said):
            self.columns, entry.is_understood = named, True
        elif self.columns and (row := columns.spelt_out(said, self.columns)):
            entry.names_axes = "x" in self.columns
            entry.topic = "expansions" if {"vertex", "g"} <= set(self.columns) else None
            self.read_vertices(row, entry)
        else:
            said, entry.names_axes = respelt(said)
            self.read_words(self.after_search_heading(said, entry), entry)
        return [entry]

    def after_search_heading(self, said: str, entry: ParsedLine) -> str:
        if numbered := topics.SEARCH.match(said):
            entry.begins_search, self.search = int(numbered[1]) != self.search, int(numbered[1])
            rest = said[numbered.end() :].strip()
            # `Search 2: (4, 1)` lists a vertex, but `Search 2 from (4, 1)` only mentions one.
            topic, label = topics.topic_of(rest)
            if topic not in (None, "aside") or not WORD.search(label):
                entry.is_understood = not rest
                return rest
        elif topics.NEW_SEARCH.search(said):
            entry.begins_search, self.search = True, (self.search or 1) + 1
        else:
            return said
        entry.is_understood = True
        return ""

    def read_words(self, said: str, entry: ParsedLine) -> None:
        self.totals.says_no_path |= bool(topics.NO_PATH.search(said))
        said = topics.without_mentions(said)
        entry.topic, label = topics.topic_of(said)
        entry.label, entry.is_heading = " ".join(WORD.findall(label)), said.endswith(":")
        first = ANY_VERTEX.search(said)
        is_summary = entry.topic == "path" or ARRIVAL.match(said)
        if (is_summary or not VERTEX.search(said)) and self.totals.read(
            said[: first.start()] if first and entry.topic == "path" else said
        ):
            entry.is_understood = not first
            if entry.topic != "path" and not entry.is_heading and not VERTEX.search(said):
                entry.topic = "aside"
        if topics.NO_PATH.search(said):
            entry.is_understood = True
        elif first:
            self.read_vertices(topics.without_tail(said), entry)
            if entry.topic == "path" and entry.is_list and not entry.is_bare:
                self.totals.read(VERTEX.split(said)[-1])

    def read_vertices(self, said: str, entry: ParsedLine, is_alone: bool = False) -> None:
        try:
            self.vertices.read(said, entry, is_alone)
        except UnreadableError as error:
            entry.fault, entry.is_list = str(error), True
        if self.search is not None:
            entry.claims = [replace(claim, search=self.search) for claim in entry.claims]

    def read_alone(self, entry: ParsedLine) -> None:
        """Try again, now that this is known to be the only line."""
        entry.fault = None
        self.read_vertices(respelt(entry.text)[0], entry, is_alone=True)
