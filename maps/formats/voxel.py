"""Read and write Moving AI `.3dmap` files: `voxel X Y Z`, then a blocked `x y z` on each line."""

from __future__ import annotations

import io
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.problem import Problem, Volume
from anyangle.maps.formats import cells
from anyangle.maps.text import Line, TextFile

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Loader, Source

CHUNK_LENGTH = 1 << 19
"""The voxel list is parsed in chunks of about this many characters."""


def recognise(source: Source) -> bool:
    return source.text.keyword_line("voxel", "rev_voxel") is not None


def read(source: Source) -> list[Loader]:
    return source.only(cells.with_far_endpoints(read_volume(source.text)))


def read_volume(text: TextFile) -> Volume:
    """Parse a voxel map. If the header says `rev_voxel`, the listed voxels are the free ones."""
    header = text.keyword_line("voxel", "rev_voxel")
    if header is None:
        raise text.error(next(text.lines(), None), "expected the size, as `voxel X Y Z`")
    text.note_title(header)
    size = text.integers(header.after(1), 3, "the size as `voxel X Y Z`")
    text.check_size(header, *size)
    lists_free_voxels = header.tokens[0].lower() == "rev_voxel"
    blocked = np.full(size[::-1], True) if lists_free_voxels else np.zeros(size[::-1], bool)
    for chunk, first in _chunks_below(text, header):
        table = chunk.table(first, 3, "a voxel as `x y z`")
        wrong = (table < 0) | (table >= size) | (table != np.floor(table))
        if wrong.any():
            last = tuple(side - 1 for side in size)
            line = chunk.line_of_row(first, wrong.any(axis=1).argmax())
            raise text.error(line, f"a voxel must be whole numbers from (0, 0, 0) to {last}")
        blocked[tuple(table.T[::-1].astype(np.intp))] = not lists_free_voxels
    blocked.flags.writeable = False
    return Volume(blocked)


def _chunks_below(text: TextFile, header: Line) -> Iterator[tuple[TextFile, Line]]:
    """Yield the text below the header in chunks of whole lines, each with its first line.

    Chunks limit the memory that millions of voxels take, and the time to find a bad line.
    """
    content, number = text.content, header.number + 1
    start = content.find("\n", header.offset) + 1 or len(content)
    while start < len(content):
        end = content.find("\n", start + CHUNK_LENGTH) + 1 or len(content)
        chunk = TextFile(text.name, content[start:end].encode())
        if first := next(chunk.lines(Line(number, 0, "")), None):
            yield chunk, first
        start, number = end, number + content.count("\n", start, end)


def write(problem: Problem) -> bytes:
    stream, blocked = io.BytesIO(), problem.grid.blocked.T
    header = "voxel {} {} {}".format(*blocked.shape)
    np.savetxt(stream, np.argwhere(blocked), "%d", header=header, comments="")
    return stream.getvalue()
