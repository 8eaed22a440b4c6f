"""From the files that a program printed to judgements of them."""

from __future__ import annotations

import argparse
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.expansions import require_checkable
from anyangle.checker.judging.verdicts import Judgement
from anyangle.checker.parsing.reader import read_output
from anyangle.core.errors import InputError
from anyangle.maps.files import read_bytes
from anyangle.tui.cli import arguments as shared

if TYPE_CHECKING:
    from anyangle.core.solving.query import Query


@dataclass(frozen=True)
class Task:
    """What the files hold, and what they are held to."""

    is_path: bool
    expectations: Expectations

    @classmethod
    def from_arguments(cls, arguments: argparse.Namespace) -> Task:
        return cls(bool(arguments.path), shared.expectations_from(arguments))

    def require_checkable(self, query: Query) -> None:
        if not (self.is_path or query.options.agent):
            require_checkable(query.algorithm)

    def read(self, name: str, query: Query) -> tuple[Case, list[str]]:
        """The run in a file, and notices about how it was read."""
        path, steps = ("walk", "searches") if query.options.agent else ("path", "expansions")
        wanted = path if self.is_path else steps
        output, notices = read_output(name, contents_of(name), query.problem, wanted)
        return Case(query, output), list(notices)


def contents_of(name: str) -> bytes:
    return sys.stdin.buffer.read() if name == "-" else read_bytes(Path(name))


def in_words(error: Exception) -> str:
    if isinstance(error, InputError | OSError):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory to check it"
    return f"a fault of ours stopped the check: {error!r}"


def unreadable(reason: str) -> dict[str, Any]:
    return {**Judgement(reason, is_unreadable=True).to_json(), "unreadable": True}
