"""Extract the path and the expansions from a program's output, in whatever format it uses.

This is the last stage of parsing. Labelled sections are preferred. Unlabelled vertices are
identified by their values, and by whether they run from the start to the goal.
"""

from __future__ import annotations

import math
from contextlib import suppress
from copy import copy
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

from anyangle.checker.parsing.endpoints import EndpointMatcher, are_adjacent
from anyangle.checker.parsing.line import ParsedLine, vertices_of
from anyangle.checker.parsing.output import PrintedVertex, ProgramOutput
from anyangle.checker.parsing.patterns import ARRIVAL
from anyangle.checker.parsing.scanner import LineScanner
from anyangle.checker.parsing.sections import (
    EXPANSION_TOPICS,
    Section,
    drop_remarks,
    labelled_expansions,
    split_sections,
    vertex_lines,
)
from anyangle.checker.parsing.topics import MOVE, Topic
from anyangle.checker.parsing.vertices import infer_value_order
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.support.enums import StrEnum
from anyangle.maps.text import TextFile, quoted

if TYPE_CHECKING:
    from anyangle.core.problem import Problem


class Wanted(StrEnum):
    """What to extract from a program's output. The last three members are for agents."""

    EXPANSIONS = "expansions"
    PATH = "path"
    BOTH = "both"
    SEARCHES = "searches"
    WALK = "walk"
    JOURNEY = "journey"
    """Both the searches and the walk."""


def read_output(
    name: str, data: bytes, problem: Problem, wanted: Wanted | str
) -> tuple[ProgramOutput, list[str]]:
    """Parse a program's output, and return it with a notice for each guess that was made.

    Coordinates are returned as printed: `judging.conventions` decides their origin and axis order.
    Raise `InputError` if the wanted vertices are missing or ambiguous.
    """
    text = TextFile(name, data)
    output = OutputReader(text, problem, Wanted(wanted)).output()
    return output, list(dict.fromkeys(text.notices))


class OutputReader:
    """Chooses the sections of one output that hold the wanted lists.

    The methods that find a path return None if none was printed, and an empty list if the program
    says that there is no path.
    """

    def __init__(self, text: TextFile, problem: Problem, wanted: Wanted) -> None:
        self.text, self.problem, self.wanted = text, problem, wanted
        self.is_agent = wanted in (Wanted.WALK, Wanted.SEARCHES, Wanted.JOURNEY)
        self.endpoints, self.scanner = (
            EndpointMatcher(problem),
            LineScanner(text, problem, self.is_agent),
        )
        self.parsed_lines, self.totals = self.scanner.parsed_lines(), self.scanner.totals
        sections = split_sections(self.parsed_lines)
        self.expanded = labelled_expansions(sections)
        self.paths = [each for each in sections if each.topic is Topic.PATH]
        self.unlabelled = [each for each in sections if each.topic is None]
        self.other_sections = [each for each in sections if each.topic is Topic.OTHER]
        self.used: list[ParsedLine] = []
        for each in self.other_sections if not (self.expanded or self.unlabelled) else ():
            # The vertices may follow a `Walls:` list directly. Only the map shows where it ends.
            if self.endpoints.count_leading_walls(vertices_of(each.parsed_lines)):
                self.unlabelled = [Section(None, each.parsed_lines)]

    def output(self) -> ProgramOutput:
        expansions = path = None
        if self.wanted is Wanted.BOTH:
            expansions, path = self.both()
        elif self.wanted is Wanted.JOURNEY:
            expansions, path = self.journey()
        elif self.wanted in (Wanted.PATH, Wanted.WALK):
            path = self.path()
        else:
            expansions = self.expansions()
        if expansions is None and path is None:
            first = next((e for e in self.parsed_lines if not e.is_understood), None)
            raise self.input_error(first.line if first else 0, "found no vertices")
        extra_path = self.extra_path()
        self.note_skipped()
        vertex_lines_used = [parsed for parsed in self.used if parsed.vertices]
        has_one_path = sum(each.is_list for each in self.paths) <= 1
        return ProgramOutput(
            expansions,
            path and _drop_repeats(path),
            self.totals.length(len(path)) if path and has_one_path else None,
            None if self.wanted in (Wanted.PATH, Wanted.WALK) else self.totals.count(),
            uses_labels=bool(vertex_lines_used)
            and all(parsed.uses_labels for parsed in vertex_lines_used),
            names_axes=bool(vertex_lines_used)
            and all(parsed.names_axes for parsed in vertex_lines_used),
            extra_path=extra_path,
        )

    def extra_path(self) -> list[PrintedVertex] | None:
        """Return the labelled path when only expansions are wanted. It helps the diagnosis."""
        if self.wanted is Wanted.EXPANSIONS and self.expanded and len(self.paths) == 1:
            other = copy(self)
            other.used = []
            with suppress(InputError):
                return _drop_repeats(other.read_sections(self.paths))
        return None

    def expansions(self) -> list[PrintedVertex] | None:
        """Return the expansions. If only a path was printed, return that instead."""
        if sections := self.expanded or self.unlabelled:
            return self.split(sections)[0]
        if self.totals.count() == 0 or self.totals.says_no_path:
            return []
        if not self.paths or self.is_agent or not self.paths[0].parsed_lines[0].text:
            return None
        vertices, rest = self.split(self.paths[-1:])
        if not rest and not vertices[0].values:
            self.text.notices.append("found only a path, and took it as the expansions")
        return vertices

    def path(self) -> list[PrintedVertex] | None:
        """Return the path or walk. If only expansions were printed, return those instead."""
        if self.paths and not (self.is_agent and self.has_moves()):
            first, rest = self.split(self.last_path())
            return rest or first
        if self.unlabelled and (not self.expanded or self.begins_at_endpoint(self.unlabelled)):
            first, rest = self.split(self.unlabelled)
            if (
                self.is_agent
                or rest
                or not self.totals.says_no_path
                or self.endpoints.are_ends_of(first)
            ):
                return rest or first
        if self.totals.says_no_path:
            return []
        if self.unlabelled or self.is_agent or not self.expanded:
            return None
        if self.expanded[0].parsed_lines[0].is_trace_step:
            return None
        first, rest = self.split(self.expanded)
        if not rest:
            self.text.notices.append("found only expansions, and took them as the path")
        return rest or first

    def both(self) -> tuple[list[PrintedVertex] | None, list[PrintedVertex] | None]:
        """Return the expansions and the path of a single search."""
        expansions: list[PrintedVertex] | None = None
        path: list[PrintedVertex] | None = None
        if self.expanded:
            expansions, path = self.split(self.expanded)
        if self.paths:
            first, rest = self.split(self.last_path())
            path = rest or first
            if rest or (first[0].values and not (self.expanded or self.unlabelled)):
                expansions, path = expansions or first, rest
        if self.unlabelled and not expansions:
            first, rest = self.split(self.unlabelled)
            if path or rest or first[0].values or self.totals.says_no_path:
                expansions, path = first, path or rest
            else:
                path = first
        elif self.unlabelled and not path:
            # Beside labelled expansions, other vertices are a path only if they look like one.
            last = drop_remarks(vertex_lines(self.unlabelled[-1:]))
            if (vertices := vertices_of(last)) and self.endpoints.are_ends_of(vertices):
                path = self.read_sections(self.unlabelled[-1:])
        return expansions, path or ([] if self.totals.says_no_path else None)

    def journey(self) -> tuple[list[PrintedVertex] | None, list[PrintedVertex] | None]:
        """Return an agent's expansions and its walk.

        Unlabelled vertices are expansions if they have an h or f value, and the walk otherwise.
        """
        if not self.expanded:
            vertex_list = vertices_of(vertex_lines(self.unlabelled))
            if not any("f" in vertex.values or "h" in vertex.values for vertex in vertex_list):
                return None, self.path()
            self.expanded, self.unlabelled = self.unlabelled, []
        # "Visited" or "current" may describe the walk instead of the searches.
        topic = self.expanded[0].topic
        has_values = any(each.values for each in vertices_of(self.expanded[0].parsed_lines))
        if topic in (Topic.VISITS, Topic.CURRENT) and not has_values:
            if self.paths or self.unlabelled:
                return None, self.path()
            vertices = self.read_sections(self.expanded)
            return (None, vertices) if _is_walk(vertices) else (vertices, None)
        return self.read_sections(self.expanded), self.path()

    def begins_at_endpoint(self, sections: list[Section]) -> bool:
        vertices = vertices_of(drop_remarks(vertex_lines(sections)))
        return bool(vertices) and vertices[0].point in self.endpoints.all

    def has_moves(self) -> bool:
        """Return whether the agent prints moves. If so, any "path" is a plan and not the walk."""
        return any(MOVE.match(e.label) for each in self.unlabelled for e in each.parsed_lines)

    def last_path(self) -> list[Section]:
        lists = [each for each in self.paths if each.is_list]
        if len(lists) > 1:
            line = lists[-1].parsed_lines[0].line
            self.text.notices.append(f"line {line}: took the last of {len(lists)} paths")
        return lists[-1:] or self.paths

    def split(self, sections: list[Section]) -> tuple[list[PrintedVertex], list[PrintedVertex]]:
        """Return the vertices of the sections, and separately any unlabelled path at their end."""
        vertices = self.read_sections(sections)
        if self.is_agent or not sections[-1].is_list or sections[-1].parsed_lines[-1].label:
            return vertices, []
        at = self.endpoints.find_trailing_path(vertices)
        if at is None:
            return vertices, []
        points = [vertex.point for vertex in vertices]
        if self.wanted is Wanted.PATH and points.count(points[-1]) == 1 and are_adjacent(points):
            return vertices, []  # This is one path that revisits the start.
        where = f"line {vertices[at].line}: " if vertices[at].line else ""
        self.text.notices.append(
            f"{where}took the last {len(vertices) - at} vertices as the path, "
            "and those before as the expansions"
        )
        return vertices[:at], vertices[at:]

    def read_sections(self, sections: list[Section]) -> list[PrintedVertex]:
        """Return the vertices of the sections without walls or remarks, and mark the lines used."""
        parsed_lines = drop_remarks(vertex_lines(sections))
        if is_unlabelled := sections[0].topic is None:
            parsed_lines = self.keep_main_label(self.endpoints.drop_wall_list(parsed_lines))
        if len(parsed_lines) == 1 and parsed_lines[0].error and parsed_lines[0].is_bare:
            self.scanner.reread_as_only_line(parsed_lines[0])
        for parsed in parsed_lines:
            if parsed.error:
                raise self.input_error(parsed.line, parsed.error)
        self.used += [*parsed_lines, *(each.heading for each in sections if each.heading)]
        self.name_values(parsed_lines)
        if len(parsed_lines) > 1 and ARRIVAL.match(parsed_lines[-1].label):
            is_repeat = parsed_lines[-1].vertices[0].point == parsed_lines[-2].vertices[-1].point
            parsed_lines = parsed_lines[:-1] if is_repeat else parsed_lines
        vertices = vertices_of(parsed_lines)
        if is_unlabelled and (walls := self.endpoints.count_leading_walls(vertices)):
            self.text.notices.append(f"skipped the first {walls} vertices, which are the walls")
            vertices = vertices[walls:]
        self.require_coordinates(vertices, parsed_lines[0])
        if is_unlabelled and not self.endpoints.are_ends_of(vertices):
            self.require_complete_list(parsed_lines[0])
        if vertices[0].search is None and vertices[-1].search is not None:
            vertices = [replace(c, search=1) if c.search is None else c for c in vertices]
        return vertices

    def keep_main_label(self, parsed_lines: list[ParsedLine]) -> list[ParsedLine]:
        """Among lines with different unrecognized labels, keep those that list the search.

        These are the moves if there are any, or else the lines labelled like the start vertex.
        Raise `InputError` if that does not single out one label.
        """
        labelled = [
            e for e in parsed_lines if e.label and not e.topic and not ARRIVAL.match(e.label)
        ]
        labels = {parsed.label for parsed in labelled}
        if len(labels) < 2:
            return parsed_lines
        chosen = {label for label in labels if MOVE.match(label)} or {
            e.label for e in labelled if e.vertices and e.vertices[0].point in self.endpoints.starts
        }
        lines = sum(parsed.line_count for parsed in labelled if parsed.label in chosen)
        if lines < 2 or (len(chosen) > 1 and not all(map(MOVE.match, chosen))):
            other = next(parsed for parsed in labelled if parsed.label != labelled[0].label)
            raise self.input_error(
                other.line,
                f"cannot tell whether lines like {quoted(other.text)} "
                f"or like {quoted(labelled[0].text)} are meant",
            )
        return [e for e in parsed_lines if e.label in chosen or e.topic or ARRIVAL.match(e.label)]

    def require_coordinates(self, vertices: list[PrintedVertex], first: ParsedLine) -> None:
        """Reject numbers that only look like coordinates, such as a vertex id and its f value."""
        point = vertices[0].point
        if point in self.endpoints.all or not self.problem.world.has_cells or not first.text:
            return
        is_popped = first.is_bare and first.topic in EXPANSION_TOPICS
        is_fraction = any(at % 1 for at in point) and not any(at % 0.5 for at in point[:1])
        is_key = any(at % 0.5 for at in point)
        off_map = sum(not self.endpoints.is_on_map(vertex.point) for vertex in vertices)
        if is_popped or is_key or (is_fraction and first.is_bare) or off_map > len(vertices) / 2:
            raise self.input_error(
                vertices[0].line,
                f"the numbers in {quoted(first.text)} do not seem to be a vertex's coordinates",
            )

    def require_complete_list(self, first: ParsedLine) -> None:
        """Reject an unlabelled list that may continue under a heading such as `Neighbours:`."""
        for parsed in (each.parsed_lines[-1] for each in self.other_sections):
            looks_alike = (parsed.label, parsed.indent) == (first.label, first.indent)
            if parsed.line > first.line and looks_alike and parsed.is_list == first.is_list:
                raise self.input_error(
                    parsed.line, "cannot tell where the list under the heading ends"
                )

    def name_values(self, parsed_lines: list[ParsedLine]) -> None:
        """Decide which of three unnamed values are g, h and f, and add a notice that says so."""
        if self.wanted in (Wanted.PATH, Wanted.WALK):
            return
        if any(parsed.unnamed_values not in (0, 3) for parsed in parsed_lines):
            self.text.notices.append("did not check values that have no name; write `f=3.83`")
        parsed_lines = [parsed for parsed in parsed_lines if parsed.unnamed_values == 3]
        if with_values := [vertex for vertex in vertices_of(parsed_lines) if vertex.values]:
            order = infer_value_order(with_values)
            self.text.notices.append(f"took the three values as {', '.join(order)}")
            for parsed in parsed_lines if order != "ghf" else ():
                parsed.vertices = [
                    replace(c, values=dict(zip(order, c.values.values(), strict=False)))
                    for c in parsed.vertices
                ]

    def note_skipped(self) -> None:
        """Add a notice about the lines that were neither used nor understood."""
        used = set(map(id, self.used))
        if self.expanded and self.paths and not self.is_agent:
            # Both lists are labelled, so leaving out the unwanted one is not a guess.
            used |= {
                id(parsed)
                for each in (*self.expanded, *self.paths[-1:])
                for parsed in each.parsed_lines
            }
        if skipped := [e for e in self.parsed_lines if id(e) not in used and not e.is_understood]:
            others = sum(parsed.line_count for parsed in skipped) - 1
            more = f", and {counted(others, 'more line')}" if others else ""
            first = skipped[0]
            self.text.notices.append(f"line {first.line}: skipped {quoted(first.text)}{more}")

    def input_error(self, line: int, cause: str) -> InputError:
        """Return an error that also shows a `print` call whose output can be parsed."""
        vertex = "({x}, {y}, {z})" if len(self.problem.start) == 3 else "({x}, {y})"
        advice = f'for each expansion, print(f"Expanding {vertex}: g={{g}} h={{h}} f={{f}}")'
        if self.wanted in (Wanted.PATH, Wanted.WALK):
            advice = f'for each vertex of the path, print(f"{vertex}")'
        return self.text.error(line, f"{cause}; {advice}")


def _is_walk(vertices: list[PrintedVertex]) -> bool:
    """Return whether each vertex is less than two cells from the one before."""
    return all(
        len(a.point) == len(b.point) and math.dist(a.point, b.point) < 2
        for a, b in pairwise(vertices)
    )


def _drop_repeats(path: list[PrintedVertex]) -> list[PrintedVertex]:
    """Drop a vertex that repeats the end of the previous line, as in `A to B`, then `B to C`."""
    return [
        vertex
        for before, vertex in zip([None, *path], path, strict=False)
        if before is None or before.point != vertex.point or before.line == vertex.line
    ]
