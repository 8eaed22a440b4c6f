"""Read files, and write them atomically. OS errors become `InputError`s that name the file."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from anyangle.core.errors import InputError

MAX_BYTES = 1 << 30


class WouldOverwrite(InputError):
    """The file exists and overwriting was not requested.

    The command line and the app each catch this error and tell the user how to overwrite.
    """

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self.path = path

    def __str__(self) -> str:
        return f"{self.path}: the file already exists"


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_char_device() and not str(path).startswith(("/dev/stdin", "/dev/fd/")):
            raise InputError(f"{path}: this is a device, not a file")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path}: the file is larger than 1 GB")
        return path.read_bytes()
    except OSError as error:
        raise _as_input_error(path, error) from None


def check_not_exists(path: Path) -> None:
    if os.path.isfile(path):
        raise WouldOverwrite(path)


@contextmanager
def atomic_write(path: Path, overwrite: bool = False) -> Iterator[BinaryIO]:
    """Open a temporary file that replaces `path` only if the block ends without an error."""
    if not overwrite:
        check_not_exists(path)
    try:
        if path.exists() and not path.is_file():  # A pipe or a device cannot be replaced.
            with path.open("wb") as stream:
                yield stream
            return
        target = path.resolve()
        temporary = target.with_name(f".anyangle-{os.urandom(4).hex()}.tmp")
        try:
            with temporary.open("xb") as stream:
                yield stream
            if not overwrite:
                check_not_exists(path)
            if target.exists():
                temporary.chmod(target.stat().st_mode)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _as_input_error(path, error) from None


def write_text(path: Path, pieces: Iterable[str], overwrite: bool = False) -> None:
    with atomic_write(path, overwrite) as stream:
        stream.writelines(piece.encode() for piece in pieces)


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _as_input_error(path, error) from None


def _as_input_error(path: Path, error: OSError) -> InputError:
    return InputError(f"{path}: {(error.strerror or str(error)).lower()}")
