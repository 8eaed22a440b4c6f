"""The Moving AI benchmarks' `.3dmap`: `voxel X Y Z`, then a blocked `x y z` on each line."""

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

PART_LENGTH = 1 << 19


def recognise(source: Source) -> bool:
    return source.text.keyword_line("voxel", "rev_voxel") is not None


def read(source: Source) -> list[Loader]:
    return source.only(cells.with_far_endpoints(volume_of(source.text)))


def volume_of(text: TextFile) -> Volume:
    """`rev_voxel` in the header means that the free voxels are the ones listed."""
    header = text.keyword_line("voxel", "rev_voxel")
    if header is None:
        raise text.error(next(text.lines(), None), "expected the size, as `voxel X Y Z`")
    text.note_title(header)
    size = text.integers(header.after(1), 3, "the size as `voxel X Y Z`")
    text.check_size(header, *size)
    lists_the_free = header.tokens[0].lower() == "rev_voxel"
    blocked = np.full(size[::-1], True) if lists_the_free else np.zeros(size[::-1], bool)
    for part, first in _parts_below(text, header):
        table = part.table(first, 3, "a voxel as `x y z`")
        wrong = (table < 0) | (table >= size) | (table != np.floor(table))
        if wrong.any():
            last = tuple(side - 1 for side in size)
            line = part.line_of_row(first, wrong.any(axis=1).argmax())
            raise text.error(line, f"a voxel must be whole numbers from (0, 0, 0) to {last}")
        blocked[tuple(table.T[::-1].astype(np.intp))] = not lists_the_free
    blocked.flags.writeable = False
    return Volume(blocked)


def _parts_below(text: TextFile, header: Line) -> Iterator[tuple[TextFile, Line]]:
    """Runs of whole lines, each with its first. They bound the memory that millions of voxels
    take, and the time to find a bad one."""
    content, number = text.content, header.number + 1
    start = content.find("\n", header.offset) + 1 or len(content)
    while start < len(content):
        end = content.find("\n", start + PART_LENGTH) + 1 or len(content)
        part = TextFile(text.name, content[start:end].encode())
        if first := next(part.lines(Line(number, 0, "")), None):
            yield part, first
        start, number = end, number + content.count("\n", start, end)


def write(problem: Problem) -> bytes:
    stream, blocked = io.BytesIO(), problem.grid.blocked.T
    header = "voxel {} {} {}".format(*blocked.shape)
    np.savetxt(stream, np.argwhere(blocked), "%d", header=header, comments="")
    return stream.getvalue()
