"""Runs the command that compiles a program, for `anyangle test --build`."""

from __future__ import annotations

import glob
import shlex
import shutil
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from anyangle.checker.running.program import ProcessResult, Program, ResourceLimit
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.support.printable import printable

BUILD_SECONDS = 120
BUILD_OUTPUT_CAP = 8 << 20
LINES_SHOWN, LINE_LENGTH_SHOWN = 20, 200
SHELL_OPERATORS = ("&&", "||", "|", ";", "&", "<", ">", ">>", "2>", "2>&1")


@dataclass(frozen=True)
class BuildFailure:
    reason: str
    """A clause such as "the build failed with exit status 1"."""
    output: Sequence[str] = ()
    """The compiler's message."""

    def to_json(self) -> dict[str, str]:
        return {"reason": self.reason, "output": "\n".join(self.output)}


@dataclass(frozen=True)
class Build:
    words: Sequence[str]
    timeout: float = BUILD_SECONDS

    @classmethod
    def parse(cls, command: str, timeout: float = BUILD_SECONDS) -> Build:
        """Split a command into words. Raise InputError if no submission could be built with it."""
        try:
            words = shlex.split(command)
        except ValueError as error:
            raise InputError(f"--build: {str(error).lower()}") from None
        if not words:
            raise InputError("--build needs a command, as in --build 'javac *.java'")
        if operator := next((word for word in words if word in SHELL_OPERATORS), None):
            raise InputError(
                f"--build runs without a shell, so {operator} does not work. "
                f"Use: --build {shlex.quote(shlex.join(['sh', '-c', command]))}"
            )
        if "{map}" in command:
            raise InputError("--build runs once for all the maps, so it cannot use {map}")
        is_own_file = Path(words[0]).name != words[0] or "{submission}" in words[0]
        if not (is_own_file or shutil.which(words[0])):
            raise InputError(f"--build: {words[0]} is not installed, or is not on the PATH")
        return cls(words, timeout)

    def run(self, submission: Path | None = None) -> BuildFailure | None:
        """Build in the submission's folder, or else in the working directory."""
        folder = submission or Path()
        if not folder.is_dir():
            # The folder is the whole class's, so *.java would compile other people's files.
            if not any("{submission}" in word for word in self.words):
                return BuildFailure("it is not a folder, and --build does not use {submission}")
            folder = folder.parent
        words = [name for word in self.words for name in _expand(word, folder)]
        program = Program(words, self.timeout, submission, merges_stderr=True)
        try:
            process = program.run(Path(), BUILD_OUTPUT_CAP, threading.Event())
        except InputError as error:
            return BuildFailure(f"the build did not start: {error}")
        if process.status == 0 and not process.exceeded:
            return None
        return BuildFailure(f"the build {self._describe(process)}", _excerpt(process.stdout))

    def _describe(self, process: ProcessResult) -> str:
        if process.exceeded is ResourceLimit.OUTPUT:
            return f"printed more than {BUILD_OUTPUT_CAP >> 20} MB, and was stopped"
        if process.status is None:
            return f"did not end within {self.timeout:g} s"
        if process.status < 0:
            return f"was killed by signal {-process.status}"
        return f"failed with exit status {process.status}"


def _expand(word: str, folder: Path) -> list[str]:
    """Return the files that match a pattern such as *.java. As in sh, no match leaves the word."""
    if "*" not in word:
        return [word]
    # Path.glob would match hidden files, such as the ._Main.java in a zip file from macOS.
    names = sorted(glob.glob(word, root_dir=folder, recursive=True))  # noqa: PTH207
    # A compiler would read a name that starts with - or @ as an option.
    return [f"./{name}" if name[0] in "-@" else name for name in names] or [word]


def _excerpt(output: bytes) -> list[str]:
    """Return a few lines from the first error onwards, since later errors often follow from it."""
    lines = [line.rstrip() for line in output.decode(errors="replace").splitlines() if line.strip()]
    first_error = next((at for at, line in enumerate(lines) if "error:" in line.lower()), 0)
    skipped = max(min(first_error - 2, len(lines) - LINES_SHOWN), 0)
    shown = lines[skipped : skipped + LINES_SHOWN]
    after = len(lines) - skipped - len(shown)
    return [
        *([f"({counted(skipped, 'earlier line')})"] if skipped else []),
        *(printable(line.expandtabs()[:LINE_LENGTH_SHOWN]) for line in shown),
        *([f"({counted(after, 'more line')})"] if after else []),
    ]
