"""Reads a lesson file as a tree of text with line numbers, and checks its format and version.

The YAML is only composed and never constructed, so every value is text and no tag has any effect.
"""

from __future__ import annotations

import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import yaml

from anyangle.core.errors import InputError
from anyangle.maps.files import read_bytes
from anyangle.maps.text import TextFile, quoted

FORMAT, VERSION = "anyangle-lesson", 1
MAX_BYTES = 200_000
TOP_KEYS = ("format", "version", "title", "summary", "steps", "recap")


class LessonError(InputError):
    """An error whose message already names the file and the line."""


@dataclass(frozen=True)
class Entry:
    """A value in the file. `name` says what it is in an error message."""

    path: Path
    name: str
    node: yaml.Node

    def error(self, cause: str) -> LessonError:
        return LessonError(f"{self.path}, line {self.node.start_mark.line + 1}: {cause}")

    @contextmanager
    def blamed(self) -> Iterator[str]:
        """Yield the entry's text, and give its line to any InputError raised meanwhile."""
        with self.located():
            yield self.text()

    @contextmanager
    def located(self) -> Iterator[None]:
        try:
            yield
        except LessonError:
            raise
        except InputError as error:
            raise self.error(str(error)) from None

    @property
    def is_text(self) -> bool:
        return isinstance(self.node, yaml.ScalarNode)

    def text(self) -> str:
        if not self.is_text:
            raise self.error(
                f"{self.name} must be text; put it in quotes if it begins with {{ or ["
            )
        if not (text := str(self.node.value).strip()):
            raise self.error(f"{self.name} is empty")
        return text

    def integer(self, least: int, most: int) -> int:
        text = self.text()
        if not (text.isdecimal() and len(text) < 10 and least <= int(text) <= most):
            raise self.error(
                f"{self.name} must be a whole number from {least} to {most}, not {quoted(text)}"
            )
        return int(text)

    def choice(self, choices: Collection[str]) -> str:
        if (text := self.text()) not in choices:
            raise self.error(
                f"{self.name} cannot be {quoted(text)}: choose from {', '.join(choices)}"
            )
        return text

    def items(self, name: str = "") -> list[Entry]:
        """Return the entries of a list. A single value counts as a list of one."""
        nodes = self.node.value if isinstance(self.node, yaml.SequenceNode) else [self.node]
        return [Entry(self.path, name or self.name, node) for node in nodes]

    def pairs(self) -> list[tuple[Entry, Entry]]:
        if not isinstance(self.node, yaml.MappingNode):
            raise self.error(f"{self.name} must consist of lines like `name: value`")
        keys = [(Entry(self.path, "a name", key), value) for key, value in self.node.value]
        return [(key, Entry(self.path, key.text(), value)) for key, value in keys]

    def fields(self, allowed: Collection[str], required: Collection[str] = ()) -> dict[str, Entry]:
        fields: dict[str, Entry] = {}
        for key, value in self.pairs():
            if value.name not in allowed:
                unknown = f"{self.name} has no field {quoted(value.name)}"
                raise key.error(f"{unknown}: choose from {', '.join(allowed)}")
            if value.name in fields:
                raise key.error(f"{value.name} is given twice; a new step begins with a dash")
            fields[value.name] = value
        for name in required:
            if name not in fields:
                raise self.error(f"{self.name} needs the field {name!r}")
        return fields


def read_document(path: Path) -> dict[str, Entry]:
    """Return the top-level fields of a lesson file."""
    if os.path.isfile(path) and path.stat().st_size > MAX_BYTES:
        raise InputError(f"{path}: a lesson file may have at most {MAX_BYTES // 1000} kB")
    root = _compose(TextFile(str(path), read_bytes(path)))
    top = Entry(path, "a lesson", root) if isinstance(root, yaml.MappingNode) else None
    header = {value.name: value for _, value in top.pairs()} if top else {}
    if top is None or "format" not in header or header["format"].node.value != FORMAT:
        raise InputError(f"{path}: this is not a lesson: it needs the line `format: {FORMAT}`")
    # The version comes first, because a newer file may have fields that this reader would reject.
    if "version" in header and (version := header["version"].integer(1, 9999)) > VERSION:
        raise header["version"].error(
            f"this lesson has version {version}, but this anyangle reads only up to version "
            f"{VERSION}: upgrade anyangle"
        )
    return top.fields(TOP_KEYS, ("version", "title", "steps"))


def _compose(file: TextFile) -> yaml.Node | None:
    try:
        node: yaml.Node | None = yaml.compose(file.content, yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        cause = " ".join(filter(None, (error.context, error.problem)))
        raise file.error(
            line,
            f"this is not valid YAML ({cause}). Indent with spaces, and put text in quotes "
            "if it holds a colon or begins with {",
        ) from None
    except yaml.reader.ReaderError as error:
        line = file.content.count("\n", 0, error.position) + 1
        raise file.error(line, "this line holds a control character") from None
    except (RecursionError, ValueError, OverflowError):
        raise file.error(None, "this is not valid YAML, or it is nested too deeply") from None
    return node
