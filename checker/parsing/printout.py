"""Which lines of a program's output list its path, and which its expansions."""

from __future__ import annotations

from dataclasses import dataclass, field

from anyangle.checker.parsing.line import ParsedLine
from anyangle.checker.parsing.patterns import ARRIVAL
from anyangle.checker.parsing.topics import MOVE

EXPANSION_TOPICS = "expansions", "pops", "visits", "current"
"""From the surest to the least sure."""


@dataclass
class Section:
    topic: str | None
    entries: list[ParsedLine] = field(default_factory=list)
    """Those that have vertices."""
    heading: ParsedLine | None = None
    is_list: bool = True
    """Its label stands once, above or before its vertices, and not on every line."""


def sections_of(entries: list[ParsedLine]) -> list[Section]:
    sections = [Section(None)]
    for before, entry in zip([None, *entries], entries, strict=False):
        last = sections[-1]
        if entry.begins_search:
            topic = last.topic if last.is_list and last.topic in EXPANSION_TOPICS else None
            sections.append(last := Section(topic))
        if not entry.has_vertices:
            if entry.is_heading or entry.topic not in (None, "aside"):
                sections.append(Section(entry.topic, heading=entry))
        elif entry.topic == "aside":
            if entry.is_heading:
                sections.append(Section("aside", heading=entry))
        elif entry.topic:
            sections.append(Section(entry.topic, [entry], is_list=entry.is_list))
        elif last.is_list and not _ends(last, entry):
            if not last.entries and before and _is_departure(before, entry):
                last.entries.append(before)
            last.entries.append(entry)
        else:
            sections.append(Section(None, [entry]))
    return [each for each in sections if each.entries]


def _ends(section: Section, entry: ParsedLine) -> bool:
    """A list of walls or successors has no mark at its end, but the layout may show it."""
    if section.topic == "path" and section.entries and section.entries[-1].is_list:
        return bool(MOVE.match(entry.label)) and entry.label != section.entries[-1].label
    if section.topic != "aside" or not section.entries:
        return False
    last = section.entries[-1]
    return (
        entry.indent < section.entries[0].indent
        or entry.line > last.line + last.lines
        or (last.is_list and not entry.is_list)
    )


def _is_departure(before: ParsedLine, entry: ParsedLine) -> bool:
    """`Start at A`, and then `Move to B`."""
    is_start = before.label.startswith("start") and len(before.claims) == 1
    return is_start and bool(MOVE.match(entry.label))


def labelled_expansions(sections: list[Section]) -> list[Section]:
    for topic in EXPANSION_TOPICS:
        if chosen := [each for each in sections if each.topic == topic]:
            # A list at the end only repeats what was printed line by line.
            return [each for each in chosen if not each.is_list] or chosen
    return []


def entries_of(sections: list[Section]) -> list[ParsedLine]:
    """Among vertices such as `(4, 1)` or `A4`, bare numbers are something else."""
    entries = [entry for each in sections for entry in each.entries]
    marked = [entry for entry in entries if not entry.is_bare]
    count = sum(len(entry.claims) for entry in marked)
    if count > 2 and any(not entry.label or entry.topic for entry in marked):
        return marked
    return marked if count > sum(e.lines for e in entries if e.is_bare) else entries


def without_remarks(entries: list[ParsedLine]) -> list[ParsedLine]:
    """Among lines that are only vertices, those that have words say something else."""
    plain = [entry for entry in entries if not entry.label]
    if sum(len(entry.claims) for entry in plain) < 2:
        return entries
    return [e for e in entries if not e.label or e.topic or ARRIVAL.match(e.label)]
