"""Reading and writing whole files, with errors that a user can act on."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from anyangle.core.errors import InputError

MAX_BYTES = 1 << 30


class WouldOverwrite(InputError):
    """The file exists, and nobody asked to replace it. The interface says how to ask."""


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_char_device() and not str(path).startswith(("/dev/stdin", "/dev/fd/")):
            raise InputError(f"{path}: this is a device, not a file")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path}: the file is larger than 1 GB")
        return path.read_bytes()
    except OSError as error:
        raise _explained(path, error) from None


def refuse_to_overwrite(path: Path) -> None:
    if os.path.isfile(path):
        raise WouldOverwrite(f"{path}: the file already exists")


@contextmanager
def atomic_write(path: Path, overwrite: bool = False) -> Iterator[BinaryIO]:
    """A file that appears whole when the block ends, or not at all."""
    if not overwrite:
        refuse_to_overwrite(path)
    try:
        if path.exists() and not path.is_file():  # A pipe or a device cannot be replaced.
            with path.open("wb") as stream:
                yield stream
            return
        target = path.resolve()
        draft = target.with_name(f".anyangle-{os.urandom(4).hex()}.tmp")
        try:
            with draft.open("xb") as stream:
                yield stream
            if not overwrite:
                refuse_to_overwrite(path)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _explained(path, error) from None


def write_text(path: Path, pieces: Iterable[str], overwrite: bool = False) -> None:
    with atomic_write(path, overwrite) as stream:
        stream.writelines(piece.encode() for piece in pieces)


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _explained(path, error) from None


def _explained(path: Path, error: OSError) -> InputError:
    return InputError(f"{path}: {(error.strerror or str(error)).lower()}")
