"""A path or a list of expansions, in any of the ways that people's programs print them."""

from __future__ import annotations

import math
from contextlib import suppress
from copy import copy
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

from anyangle.checker.parsing import printout
from anyangle.checker.parsing.endpoints import Endpoints, is_chain
from anyangle.checker.parsing.line import ParsedLine, claims_of
from anyangle.checker.parsing.output import PrintedVertex, ProgramOutput
from anyangle.checker.parsing.patterns import ARRIVAL
from anyangle.checker.parsing.scanner import Scanner
from anyangle.checker.parsing.topics import MOVE
from anyangle.checker.parsing.vertices import order_of_values
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.maps.text import TextFile, quoted

if TYPE_CHECKING:
    from anyangle.core.problem import Problem


def read_output(
    name: str, data: bytes, problem: Problem, wanted: str
) -> tuple[ProgramOutput, list[str]]:
    """What a program printed, with its vertices as it wrote them, and notices.

    `wanted` is "expansions", "path" or "both"; or, of an agent, "walk", "searches" or "journey",
    which is both.
    """
    text = TextFile(name, data)
    return OutputReader(text, problem, wanted).output(), list(dict.fromkeys(text.notices))


class OutputReader:
    def __init__(self, text: TextFile, problem: Problem, wanted: str) -> None:
        self.text, self.problem, self.wanted = text, problem, wanted
        self.is_agent = wanted in ("walk", "searches", "journey")
        self.ends, self.scanner = Endpoints(problem), Scanner(text, problem, self.is_agent)
        self.entries, self.totals = self.scanner.entries(), self.scanner.totals
        sections = printout.sections_of(self.entries)
        self.expanded = printout.labelled_expansions(sections)
        self.paths = [each for each in sections if each.topic == "path"]
        self.unlabelled = [each for each in sections if each.topic is None]
        self.asides = [each for each in sections if each.topic == "aside"]
        self.used: list[ParsedLine] = []
        for each in self.asides if not (self.expanded or self.unlabelled) else ():
            # Nothing but the map shows where a list under `Walls:` ends.
            if self.ends.leading_walls(claims_of(each.entries)):
                self.unlabelled = [printout.Section(None, each.entries)]

    def output(self) -> ProgramOutput:
        expansions = path = None
        if self.wanted == "both":
            expansions, path = self.both()
        elif self.wanted == "journey":
            expansions, path = self.journey()
        elif self.wanted in ("path", "walk"):
            path = self.path()
        else:
            expansions = self.expansions()
        if expansions is None and path is None:
            first = next((e for e in self.entries if not e.is_understood), None)
            raise self.refusal(first.line if first else 0, "found no vertices")
        unasked_path = self.unasked_path()
        self.note_skipped()
        listing = [entry for entry in self.used if entry.claims]
        has_one_path = sum(each.is_list for each in self.paths) <= 1
        return ProgramOutput(
            expansions,
            path and _without_repeats(path),
            self.totals.length(len(path)) if path and has_one_path else None,
            None if self.wanted in ("path", "walk") else self.totals.count(),
            by_labels=bool(listing) and all(entry.by_labels for entry in listing),
            names_axes=bool(listing) and all(entry.names_axes for entry in listing),
            unasked_path=unasked_path,
        )

    def unasked_path(self) -> list[PrintedVertex] | None:
        if self.wanted == "expansions" and self.expanded and len(self.paths) == 1:
            other = copy(self)
            other.used = []
            with suppress(InputError):
                return _without_repeats(other.claims(self.paths))
        return None

    def expansions(self) -> list[PrintedVertex] | None:
        if sections := self.expanded or self.unlabelled:
            return self.split(sections)[0]
        if self.totals.count() == 0 or self.totals.says_no_path:
            return []
        if not self.paths or self.is_agent or not self.paths[0].entries[0].text:
            return None
        claims, rest = self.split(self.paths[-1:])
        if not rest and not claims[0].values:
            self.text.notices.append("found no expansions but the path, and took that")
        return claims

    def path(self) -> list[PrintedVertex] | None:
        if self.paths and not (self.is_agent and self.has_moves()):
            first, rest = self.split(self.last_path())
            return rest or first
        if self.unlabelled and (not self.expanded or self.begins_at_endpoint(self.unlabelled)):
            first, rest = self.split(self.unlabelled)
            if self.is_agent or rest or not self.totals.says_no_path or self.ends.joins(first):
                return rest or first
        if self.totals.says_no_path:
            return []
        if self.unlabelled or self.is_agent or not self.expanded:
            return None
        if self.expanded[0].entries[0].label == "trace":
            return None
        first, rest = self.split(self.expanded)
        if not rest:
            self.text.notices.append("found no path but the expansions, and took those")
        return rest or first

    def both(self) -> tuple[list[PrintedVertex] | None, list[PrintedVertex] | None]:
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
            last = printout.without_remarks(printout.entries_of(self.unlabelled[-1:]))
            if (claims := claims_of(last)) and self.ends.joins(claims):
                path = self.claims(self.unlabelled[-1:])
        return expansions, path or ([] if self.totals.says_no_path else None)

    def journey(self) -> tuple[list[PrintedVertex] | None, list[PrintedVertex] | None]:
        """An agent's searches and its walk. Unlabelled vertices are the walk, unless valued."""
        if not self.expanded:
            listed = claims_of(printout.entries_of(self.unlabelled))
            if not any("f" in claim.values or "h" in claim.values for claim in listed):
                return None, self.path()
            self.expanded, self.unlabelled = self.unlabelled, []
        # Cells that are called visited or current may be where it walks.
        topic = self.expanded[0].topic
        has_values = any(each.values for each in claims_of(self.expanded[0].entries))
        if topic in ("visits", "current") and not has_values:
            if self.paths or self.unlabelled:
                return None, self.path()
            claims = self.claims(self.expanded)
            return (None, claims) if _is_a_walk(claims) else (claims, None)
        return self.claims(self.expanded), self.path()

    def begins_at_endpoint(self, sections: list[printout.Section]) -> bool:
        claims = claims_of(printout.without_remarks(printout.entries_of(sections)))
        return bool(claims) and claims[0].point in self.ends.all

    def has_moves(self) -> bool:
        """An agent that prints its moves may print each plan as a path too."""
        return any(MOVE.match(e.label) for each in self.unlabelled for e in each.entries)

    def last_path(self) -> list[printout.Section]:
        lists = [each for each in self.paths if each.is_list]
        if len(lists) > 1:
            line = lists[-1].entries[0].line
            self.text.notices.append(f"line {line}: took the last of {len(lists)} paths")
        return lists[-1:] or self.paths

    def split(
        self, sections: list[printout.Section]
    ) -> tuple[list[PrintedVertex], list[PrintedVertex]]:
        """The list, and the path that follows it with no label."""
        claims = self.claims(sections)
        if self.is_agent or not sections[-1].is_list or sections[-1].entries[-1].label:
            return claims, []
        at = self.ends.path_after(claims)
        if at is None:
            return claims, []
        points = [claim.point for claim in claims]
        if self.wanted == "path" and points.count(points[-1]) == 1 and is_chain(points):
            return claims, []  # A path that comes back to the start.
        where = f"line {claims[at].line}: " if claims[at].line else ""
        self.text.notices.append(
            f"{where}took the last {len(claims) - at} vertices as the path, "
            "and those before as the expansions"
        )
        return claims[:at], claims[at:]

    def claims(self, sections: list[printout.Section]) -> list[PrintedVertex]:
        entries = printout.without_remarks(printout.entries_of(sections))
        if is_unlabelled := sections[0].topic is None:
            entries = self.of_one_kind(self.ends.after_walls(entries))
        if len(entries) == 1 and entries[0].fault and entries[0].is_bare:
            self.scanner.read_alone(entries[0])
        for entry in entries:
            if entry.fault:
                raise self.refusal(entry.line, entry.fault)
        self.used += [*entries, *(each.heading for each in sections if each.heading)]
        self.name_values(entries)
        if len(entries) > 1 and ARRIVAL.match(entries[-1].label):
            is_repeat = entries[-1].claims[0].point == entries[-2].claims[-1].point
            entries = entries[:-1] if is_repeat else entries
        claims = claims_of(entries)
        if is_unlabelled and (walls := self.ends.leading_walls(claims)):
            self.text.notices.append(f"skipped the first {walls} of its list, which are the walls")
            claims = claims[walls:]
        self.require_vertices(claims, entries[0])
        if is_unlabelled and not self.ends.joins(claims):
            self.require_none_hidden(entries[0])
        if claims[0].search is None and claims[-1].search is not None:
            claims = [replace(c, search=1) if c.search is None else c for c in claims]
        return claims

    def of_one_kind(self, entries: list[ParsedLine]) -> list[ParsedLine]:
        """Of lines with words that we do not know, those like the one that names the start."""
        worded = [e for e in entries if e.label and not e.topic and not ARRIVAL.match(e.label)]
        kinds = {entry.label for entry in worded}
        if len(kinds) < 2:
            return entries
        chosen = {kind for kind in kinds if MOVE.match(kind)} or {
            e.label for e in worded if e.claims and e.claims[0].point in self.ends.starts
        }
        lines = sum(entry.lines for entry in worded if entry.label in chosen)
        if lines < 2 or (len(chosen) > 1 and not all(map(MOVE.match, chosen))):
            other = next(entry for entry in worded if entry.label != worded[0].label)
            raise self.refusal(
                other.line,
                f"cannot tell whether lines like {quoted(other.text)} "
                f"or like {quoted(worded[0].text)} are meant",
            )
        return [e for e in entries if e.label in chosen or e.topic or ARRIVAL.match(e.label)]

    def require_vertices(self, claims: list[PrintedVertex], first: ParsedLine) -> None:
        """A vertex's number and its f would pass for x and y."""
        point = claims[0].point
        if point in self.ends.all or not self.problem.world.has_cells or not first.text:
            return
        is_popped = first.is_bare and first.topic in printout.EXPANSION_TOPICS
        is_fraction = any(at % 1 for at in point) and not any(at % 0.5 for at in point[:1])
        is_key = any(at % 0.5 for at in point)
        off_map = sum(not self.ends.is_on_map(claim.point) for claim in claims)
        if is_popped or is_key or (is_fraction and first.is_bare) or off_map > len(claims) / 2:
            raise self.refusal(
                claims[0].line,
                f"the numbers in {quoted(first.text)} do not seem to be a vertex's coordinates",
            )

    def require_none_hidden(self, first: ParsedLine) -> None:
        """Under a heading such as `Neighbours:`, the rest of an unlabelled list would be lost."""
        for entry in (each.entries[-1] for each in self.asides):
            looks_alike = (entry.label, entry.indent) == (first.label, first.indent)
            if entry.line > first.line and looks_alike and entry.is_list == first.is_list:
                raise self.refusal(entry.line, "cannot tell where the list under the heading ends")

    def name_values(self, entries: list[ParsedLine]) -> None:
        if self.wanted in ("path", "walk"):
            return
        if any(entry.unnamed_values not in (0, 3) for entry in entries):
            self.text.notices.append("did not check values that have no name; write `f=3.83`")
        entries = [entry for entry in entries if entry.unnamed_values == 3]
        if valued := [claim for claim in claims_of(entries) if claim.values]:
            order = order_of_values(valued)
            self.text.notices.append(f"took the three values as {', '.join(order)}")
            for entry in entries if order != "ghf" else ():
                entry.claims = [
                    replace(c, values=dict(zip(order, c.values.values(), strict=False)))
                    for c in entry.claims
                ]

    def note_skipped(self) -> None:
        used = set(map(id, self.used))
        if self.expanded and self.paths and not self.is_agent:  # Each list says what it is.
            used |= {
                id(entry) for each in (*self.expanded, *self.paths[-1:]) for entry in each.entries
            }
        if skipped := [e for e in self.entries if id(e) not in used and not e.is_understood]:
            others = sum(entry.lines for entry in skipped) - 1
            more = f", and {counted(others, 'more line')}" if others else ""
            first = skipped[0]
            self.text.notices.append(f"line {first.line}: skipped {quoted(first.text)}{more}")

    def refusal(self, line: int, cause: str) -> InputError:
        vertex = "({x}, {y}, {z})" if len(self.problem.start) == 3 else "({x}, {y})"
        advice = f'for each expansion, print(f"Expanding {vertex}: g={{g}} h={{h}} f={{f}}")'
        if self.wanted in ("path", "walk"):
            advice = f'for each vertex of the path, print(f"{vertex}")'
        return self.text.error(line, f"{cause}; {advice}")


def _is_a_walk(claims: list[PrintedVertex]) -> bool:
    return all(
        len(a.point) == len(b.point) and math.dist(a.point, b.point) < 2
        for a, b in pairwise(claims)
    )


def _without_repeats(path: list[PrintedVertex]) -> list[PrintedVertex]:
    """A move begins where the line before it ended."""
    return [
        claim
        for before, claim in zip([None, *path], path, strict=False)
        if before is None or before.point != claim.point or before.line == claim.line
    ]
