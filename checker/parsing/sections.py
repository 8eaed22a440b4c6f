"""Group parsed lines into sections, so that the reader can pick the path and the expansions."""

from __future__ import annotations

from dataclasses import dataclass, field

from anyangle.checker.parsing.line import ParsedLine
from anyangle.checker.parsing.patterns import ARRIVAL
from anyangle.checker.parsing.topics import MOVE, Topic

EXPANSION_TOPICS = Topic.EXPANSIONS, Topic.POPS, Topic.VISITS, Topic.CURRENT
"""The topics that can mean expansions, from the most reliable to the least."""


@dataclass
class Section:
    """Consecutive lines that list vertices on one topic."""

    topic: Topic | None
    parsed_lines: list[ParsedLine] = field(default_factory=list)
    """The lines of the section that contain vertices."""
    heading: ParsedLine | None = None
    is_list: bool = True
    """Whether the label appears once, above or before the vertices, instead of on every line."""


def split_sections(parsed_lines: list[ParsedLine]) -> list[Section]:
    """Split the output at headings, labelled lines and new searches. Drop empty sections."""
    sections = [Section(None)]
    for before, parsed in zip([None, *parsed_lines], parsed_lines, strict=False):
        last = sections[-1]
        if parsed.begins_search:
            topic = last.topic if last.is_list and last.topic in EXPANSION_TOPICS else None
            sections.append(last := Section(topic))
        if not parsed.has_vertices:
            if parsed.is_heading or parsed.topic not in (None, Topic.OTHER):
                sections.append(Section(parsed.topic, heading=parsed))
        elif parsed.topic is Topic.OTHER:
            if parsed.is_heading:
                sections.append(Section(Topic.OTHER, heading=parsed))
        elif parsed.topic:
            sections.append(Section(parsed.topic, [parsed], is_list=parsed.is_list))
        elif last.is_list and not _ends_section(last, parsed):
            if not last.parsed_lines and before and _begins_walk(before, parsed):
                last.parsed_lines.append(before)
            last.parsed_lines.append(parsed)
        else:
            sections.append(Section(None, [parsed]))
    return [each for each in sections if each.parsed_lines]


def _ends_section(section: Section, parsed: ParsedLine) -> bool:
    """Return whether a line is past the end of a section.

    Nothing marks the end of a list of walls or successors, so this looks for a smaller indent, a
    blank line or a change of layout. A path ends where an agent's moves begin.
    """
    if section.topic is Topic.PATH and section.parsed_lines and section.parsed_lines[-1].is_list:
        return bool(MOVE.match(parsed.label)) and parsed.label != section.parsed_lines[-1].label
    if section.topic is not Topic.OTHER or not section.parsed_lines:
        return False
    last = section.parsed_lines[-1]
    return (
        parsed.indent < section.parsed_lines[0].indent
        or parsed.line > last.line + last.line_count
        or (last.is_list and not parsed.is_list)
    )


def _begins_walk(before: ParsedLine, parsed: ParsedLine) -> bool:
    """Return whether two lines begin a walk, as in `Start at A` followed by `Move to B`."""
    is_start = before.label.startswith("start") and len(before.vertices) == 1
    return is_start and bool(MOVE.match(parsed.label))


def labelled_expansions(sections: list[Section]) -> list[Section]:
    """Return the sections with the most reliable expansion topic that the output uses."""
    for topic in EXPANSION_TOPICS:
        if chosen := [each for each in sections if each.topic == topic]:
            # A list at the end only repeats what was printed line by line.
            return [each for each in chosen if not each.is_list] or chosen
    return []


def vertex_lines(sections: list[Section]) -> list[ParsedLine]:
    """Return the lines of the sections, without bare numbers if brackets or labels are the norm."""
    parsed_lines = [parsed for each in sections for parsed in each.parsed_lines]
    marked = [parsed for parsed in parsed_lines if not parsed.is_bare]
    count = sum(len(parsed.vertices) for parsed in marked)
    if count > 2 and any(not parsed.label or parsed.topic for parsed in marked):
        return marked
    return marked if count > sum(e.line_count for e in parsed_lines if e.is_bare) else parsed_lines


def drop_remarks(parsed_lines: list[ParsedLine]) -> list[ParsedLine]:
    """Drop lines with unrecognized words if at least two vertices are printed without words."""
    plain = [parsed for parsed in parsed_lines if not parsed.label]
    if sum(len(parsed.vertices) for parsed in plain) < 2:
        return parsed_lines
    return [e for e in parsed_lines if not e.label or e.topic or ARRIVAL.match(e.label)]
