"""Parse the YAML file of a ROS map into its top-level settings, each with its line."""

from __future__ import annotations

import re
from dataclasses import dataclass
from textwrap import dedent
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from yaml import Node

    from anyangle.maps.text import TextFile

KEYS = "image", "resolution", "origin", "negate", "occupied_thresh", "free_thresh", "mode"
KEY = re.compile(rf"""["']?({"|".join(KEYS)})["']?\s*:""", re.IGNORECASE)
COMPLETE_ENTRY = re.compile(r"\w+ *: +(?:[\w./~\"'-].*|\[.*\].*)")
"""Matches a line whose key has its whole value, so that no key can be nested under it."""
MAX_CHARACTERS, MAX_DEPTH = 50_000, 8
"""Real files have a few short lines, so these limits only keep YAML parsing cheap."""


@dataclass(frozen=True)
class Setting:
    value: str | list[str] | None
    """A scalar or a list of scalars. Anything else is None."""
    line: int


def parse_settings(text: TextFile) -> dict[str, Setting]:
    """Return the map's own keys. Nested keys belong to something else, and nav2 ignores them."""
    import yaml

    if len(text.content) > MAX_CHARACTERS:
        raise text.error(None, f"too long for a ROS map's YAML: over {MAX_CHARACTERS:,} characters")
    root = _parse_document(text)
    settings: dict[str, Setting] = {}
    for key, node in root.value:
        if isinstance(key, yaml.ScalarNode) and (name := key.value.lower()) in KEYS:
            setting = Setting(_value_of(node), key.start_mark.line + 1)
            # Parsers disagree on a repeated key: nav2 uses the first and PyYAML the last.
            if settings.setdefault(name, setting).value != setting.value:
                raise text.error(setting.line, f"`{name}` is given twice, with different values")
    if "image" not in settings:
        nested = text.first_line(lambda line: line.text.lower().startswith("image:"))
        raise text.error(nested, "a ROS map needs the key `image` at the top level of its YAML")
    return settings


def _parse_document(text: TextFile) -> Node:
    """Parse the whole file as a mapping or, failing that, the part below a title."""
    import yaml

    lines = text.content.replace("\t", " ").split("\n")
    lines = ["" if line.lstrip().startswith(("#", "//", "%")) else line for line in lines]
    keys = [line for line in text.lines() if KEY.match(line.text)]
    first = min(keys, key=lambda line: _indent(lines[line.number - 1]), default=None)
    starts = [0]
    if first and not any("{" in line for line in lines[: first.number - 1]):
        starts.append(first.number - 1)
    for start in starts:
        body = "\n" * start + _align_keys(lines[start:])
        try:
            _check_complexity(text, body)
            root: Node | None = yaml.compose(body, yaml.BaseLoader)
        except yaml.MarkedYAMLError as error:
            # An unclosed bracket or quote is noticed late, so the line that opened it is given.
            is_unclosed = error.context_mark and body[error.context_mark.index :][:1] in "[\"'"
            mark = error.context_mark if is_unclosed else error.problem_mark
            line = mark.line + 1 if mark else None
            failure = text.error(line, f"this is not valid YAML: {error.problem}")
        except yaml.reader.ReaderError as error:
            line = body.count("\n", 0, error.position) + 1
            failure = text.error(line, "this is not valid YAML: it has a control character")
        else:
            if isinstance(root, yaml.MappingNode):
                if first and start:
                    text.note_title(first)
                return root
            failure = text.error(first, "expected `key: value`, with a space after the colon")
    raise failure


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _align_keys(lines: list[str]) -> str:
    """Remove the stray indentation of a pasted file, but none that nests a key under another."""
    aligned, may_nest = [], False
    for line in dedent("\n".join(lines)).split("\n"):
        aligned.append(line.lstrip() if not may_nest and KEY.match(line.lstrip()) else line)
        if aligned[-1][:1].strip():
            may_nest = not COMPLETE_ENTRY.fullmatch(aligned[-1]) and line.strip() != "---"
    return "\n".join(aligned)


def _check_complexity(text: TextFile, body: str) -> None:
    """Reject deep nesting and aliases of collections, which can expand a short file hugely."""
    import yaml

    depth, scalar_anchors = 0, set()
    for event in yaml.parse(body, yaml.BaseLoader):
        line = event.start_mark.line + 1 if event.start_mark else None
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            raise text.error(line, "this YAML is nested too deeply for a ROS map")
        if isinstance(event, yaml.ScalarEvent):
            scalar_anchors.add(event.anchor)
        elif isinstance(event, yaml.AliasEvent) and event.anchor not in scalar_anchors:
            raise text.error(line, "in a ROS map, a YAML alias may stand only for a single value")


def _value_of(node: Node) -> str | list[str] | None:
    import yaml

    if isinstance(node, yaml.ScalarNode):
        return str(node.value)
    if isinstance(node, yaml.SequenceNode):
        items = [each.value for each in node.value]
        return items if all(isinstance(each, str) for each in items) else None
    return None
