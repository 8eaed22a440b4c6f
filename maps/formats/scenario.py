"""Read and write Moving AI scenarios (`.scen` and `.3dscen`).

Each row gives a start, a goal and the published shortest length on a map in another file.
Polyanya's scenarios have the same rows, but name a `.mesh` file and give any points in it.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from anyangle.core.heuristics import HEURISTICS
from anyangle.core.labels import coordinates_of
from anyangle.core.options import Options
from anyangle.core.problem import Grid, Point, Problem, Published
from anyangle.core.solving.query import Query
from anyangle.core.support.tolerances import NEGLIGIBLE
from anyangle.core.support.validation import MAX_COORDINATE
from anyangle.maps.formats.scenario_maps import ScenarioMaps
from anyangle.maps.text import NUMBER, Line, TextFile, quoted

if TYPE_CHECKING:
    from anyangle.core.planes import Mesh
    from anyangle.maps.formats.source import Loader, Source

ROW = "bucket, map, width, height, start x y, goal x y and length"
SHORT_ROW = "bucket, map, start x y, goal x y and length"
VOXEL_ROW = "start x y z, goal x y z, length and ratio"
NO_SIZE: tuple[list[int], ...] = ([], [-1, -1], [0, 0])
"""These values of a row's width and height mean that the map keeps its own size."""
MIN_RELATIVE_TOLERANCE = 1e-5
"""A published length is never compared with a smaller relative tolerance than this."""
SURVEYED_ROWS = 10_000
"""This many rows are parsed at once, to infer the precision and kind of the lengths.

Later rows are parsed only when their problems are loaded.
"""
GAP_RULE_IN_NAME = re.compile(r"gaps-(open|closed)")
MAP_SUFFIX = re.compile(r"\.(?:map|mesh)")
BUCKET_AND_MAP = re.compile(
    r"""["']?[0-9]+["']?[\s,;]+["']?([^\s,;"'].*?\.(?:map|mesh))(?=[\s,;"'])"""
)


@dataclass(frozen=True)
class ScenarioRow:
    line: Line
    world: Grid | Mesh
    sides: Sequence[int]
    """The map size that the row states. The map is scaled to this size. A mesh has none."""
    start: Point
    goal: Point
    length: Decimal
    notices: tuple[str, ...] = ()


def recognise(source: Source) -> bool:
    return bool(source.text.keyword_line("version") or source.text.first_line(_is_row))


def _is_row(line: Line) -> bool:
    if not MAP_SUFFIX.search(line.text):
        return False
    name, numbers = _name_and_numbers(line)
    return bool(MAP_SUFFIX.search(name) and numbers) and all(map(NUMBER.fullmatch, numbers))


def _name_and_numbers(line: Line) -> tuple[str, list[str]]:
    """Split a row into the map's name and the numbers after it.

    The name may contain spaces and brackets. Seven numbers follow it, or five in version 0.
    """
    if named := BUCKET_AND_MAP.match(line.text):
        numbers = Line(line.number, line.offset, line.text[named.end() :]).tokens
        if not numbers or NUMBER.fullmatch(numbers[0]):
            return named[1], numbers if len(numbers) in (5, 7) else []
    tokens = line.tokens
    count = 7 if len(tokens) >= 9 and NUMBER.fullmatch(tokens[-7]) else 5
    return " ".join(tokens[1:-count]), tokens[-count:] if len(tokens) >= 7 else []


def read(source: Source) -> list[Loader]:
    scenario = Scenario(source)
    return [RowLoader(scenario, number) for number in range(len(scenario.line_numbers))]


@dataclass(slots=True)
class RowLoader:
    scenario: Scenario
    number: int

    def __call__(self) -> Problem:
        return self.scenario.problem(self.number)


class Scenario:
    """A scenario file whose rows are converted to problems on demand."""

    def __init__(self, source: Source) -> None:
        self.text = text = source.text
        version = text.keyword_line("version")
        top = version or text.first_line(_is_row)
        if top is not None:
            text.note_title(top)
        self.lines = text.content.split("\n")
        above = 0 if top is None else top.number - (version is None)
        self.line_numbers = [
            number
            for number, line in enumerate(self.lines[above:], above + 1)
            if line.lstrip(' \t"')[:1].isdigit() or (line and Line(number, 0, line).tokens)
        ]
        if not self.line_numbers:
            raise text.error(version, "the scenario has no rows")

        first = self._line(0)
        is_a_name = len(first.tokens) < 8 and not NUMBER.fullmatch(first.tokens[-1])
        self.in_3d = is_a_name and not BUCKET_AND_MAP.match(first.text)
        self.has_sizes = len(_name_and_numbers(first)[1]) != 5
        self.on_mesh = _name_and_numbers(first)[0].lower().endswith(".mesh")
        self.maps = ScenarioMaps(source, self.in_3d)
        if self.in_3d:  # The first line names the map.
            name = first.text if first.text.endswith(".3dmap") else " ".join(first.tokens)
            self.volume = self.maps.load(first, name)
            self.line_numbers = self.line_numbers[1:] or self.line_numbers
        elif version and float(version.tokens[1]) and not self.has_sizes:
            text.notices.append(f"the rows give no size; took them as {SHORT_ROW}")
        self._infer_settings(GAP_RULE_IN_NAME.search(Path(source.name).name))

    def _infer_settings(self, named: re.Match[str] | None) -> None:
        """Infer the lengths' precision, the graph and the gap rule from the first rows.

        `named` is the gap rule found in the file's name, which implies any-angle lengths.
        """
        rows = [self._row(number) for number in range(min(len(self.line_numbers), SURVEYED_ROWS))]
        decimals = max(-int(row.length.as_tuple().exponent) for row in rows)
        self.rounding_error = 0.5 * 10.0 ** -min(max(decimals, 0), 15) + NEGLIGIBLE
        if self.on_mesh:
            self.any_angle, self.graph, self.gaps = True, "navmesh", named[1] if named else "closed"
            return
        self.any_angle = not self.in_3d and (
            bool(named) or any(_is_shorter_than_octile(row, self.rounding_error) for row in rows)
        )
        self.graph = "voxel26" if self.in_3d else "corner8" if self.any_angle else "cell8"
        self.gaps = named[1] if named else "closed"
        if self.any_angle:
            self.text.notices.append(
                f"took the lengths as any-angle ones between corners, gaps {self.gaps}"
            )
        for row in rows:
            self._check_endpoints(row)

    def problem(self, number: int) -> Problem:
        row, name = self._row(number), f"{self.text.name}#{number}"
        world = row.world
        if isinstance(world, Grid):
            self._check_endpoints(row)
            world = world if self.in_3d else self.maps.at_size(world, *row.sides)
        length, notices = float(row.length), (*self.text.notices, *row.notices)
        published = Published(
            length, max(self.rounding_error, MIN_RELATIVE_TOLERANCE * length), self.any_angle
        )
        return Problem(world, row.start, row.goal, name, self.graph, self.gaps, notices, published)

    def _check_endpoints(self, row: ScenarioRow) -> None:
        for role, point in ("start", row.start), ("goal", row.goal):
            pairs = zip(point, row.sides, strict=True)
            if not all(0 <= at < side + self.any_angle for at, side in pairs):
                cause = f"the {role} {coordinates_of(point)} is off the map"
                raise self.text.error(row.line, cause)

    def _line(self, row: int) -> Line:
        number = self.line_numbers[row]
        return Line(number, 0, self.lines[number - 1].strip())

    def _row(self, number: int) -> ScenarioRow:
        return (self._parse_3d_row if self.in_3d else self._parse_2d_row)(self._line(number))

    def _parse_2d_row(self, line: Line) -> ScenarioRow:
        """Parse a 2D row.

        It must have as many fields as the first row, or a truncated row would pass for version 0.
        """
        text, meaning = self.text, ROW if self.has_sizes else SHORT_ROW
        name, numbers = _name_and_numbers(line)
        if len(numbers) != (7 if self.has_sizes else 5):
            raise text.error(line, f"expected {meaning}")
        if self.on_mesh:
            return self._mesh_row(line, name, numbers[-5:])
        *sides, x, y, goal_x, goal_y = _integers(text, line, numbers[:-1], meaning)
        grid, notices = self.maps.load(line, name), []
        map_size = [grid.width, grid.height]
        if sides in NO_SIZE or sides == map_size:
            sides = map_size
        elif sides == map_size[::-1]:
            notices.append(
                "the map is {}x{}; took the row's size as height first".format(*map_size)
            )
            sides = map_size
        else:
            text.check_size(line, *sides)
            notices.append("scaled the map from {}x{} to the row's {}x{}".format(*map_size, *sides))
        length = _length(text, line, numbers[-1])
        return ScenarioRow(line, grid, sides, (x, y), (goal_x, goal_y), length, tuple(notices))

    def _mesh_row(self, line: Line, name: str, numbers: list[str]) -> ScenarioRow:
        """Make a row from its last five numbers. The size before them means nothing for a mesh."""
        for token in numbers[:4]:
            if not (NUMBER.fullmatch(token) and abs(float(token)) < MAX_COORDINATE):
                raise self.text.error(line, f"expected a coordinate, but found {quoted(token)}")
        ends, length = tuple(map(float, numbers[:4])), _length(self.text, line, numbers[4])
        return ScenarioRow(line, self.maps.load_mesh(line, name), (), ends[:2], ends[2:], length)

    def _parse_3d_row(self, line: Line) -> ScenarioRow:
        """Parse a 3D row, ignoring the ratio in its last field."""
        if len(line.tokens) not in (7, 8):
            raise self.text.error(line, f"expected {VOXEL_ROW}")
        ends = tuple(_integers(self.text, line, line.tokens[:6], VOXEL_ROW))
        sides, length = self.volume.blocked.shape[::-1], _length(self.text, line, line.tokens[6])
        return ScenarioRow(line, self.volume, sides, ends[:3], ends[3:], length)


def _integers(text: TextFile, line: Line, tokens: list[str], meaning: str) -> list[int]:
    return text.integers(Line(line.number, line.offset, " ".join(tokens)), len(tokens), meaning)


def _length(text: TextFile, line: Line, token: str) -> Decimal:
    if not (len(token) < 40 and NUMBER.fullmatch(token) and 0 <= float(token) < 1e12):
        raise text.error(line, f"the length must be a number of 0 or more, not {quoted(token)}")
    return Decimal(token) if float(token) else Decimal(0)


def _is_shorter_than_octile(row: ScenarioRow, tolerance: float) -> bool:
    """Return whether a row's length is below the octile distance, so it must be any-angle.

    The factor 0.999 allows for files that were computed with a rounded √2.
    """
    short, long = sorted(abs(a - b) for a, b in zip(row.start, row.goal, strict=True))
    return 0 < float(row.length) < (long + (math.sqrt(2) - 1) * short) * 0.999 - 2 * tolerance


def write(problems: Sequence[Problem], map_name: str) -> bytes:
    """Serialise problems as a scenario, solving each to get its length.

    A problem with no path gets a length of 0, as in the published files.
    """
    in_3d = problems[0].grid.dimensions == 3
    lines = ["version 1", map_name] if in_3d else ["version 1"]
    for problem in problems:
        grid, query = problem.grid, Query(problem, Options(graph="voxel26" if in_3d else "cell8"))
        ends = [int(at) - grid.origin for at in (*query.start, *query.goal)]
        length = query.run().length or 0
        if in_3d:
            vertices = query.space.vertex(query.start), query.space.vertex(query.goal)
            ratio = length / (query.space.estimate(HEURISTICS["octile"], *vertices) or 1)
            lines.append(" ".join(map(str, (*ends, f"{length:.8f}", f"{ratio:.3f}"))))
        else:
            fields = int(length // 4), map_name, grid.width, grid.height, *ends, f"{length:.8f}"
            lines.append("\t".join(map(str, fields)))
    return ("\n".join(lines) + "\n").encode()
