"""Infer how a program writes coordinates: from 0 or from 1, and as (x, y) or (row, column).

A program is not wrong for using another convention, so its output is converted before judging.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase
from typing import TYPE_CHECKING

from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.missing_start import with_start
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.core.labels import coordinates_of

if TYPE_CHECKING:
    from anyangle.core.problem import Point

SAMPLE_SIZE = 60
"""Inference reads this many vertices from the start of each list, and the last one."""


@dataclass(frozen=True)
class Convention:
    """A way of writing coordinates."""

    origin: int | None = None
    """The first coordinate, or None if it is the same as the map's."""
    row_first: bool = False

    def applied(self, case: Case) -> Case:
        """Convert a case to the map's coordinates. Messages still use the program's coordinates."""
        output, origin = case.output, case.query.problem.world.origin
        if output.uses_labels:
            return replace(case, name=lambda point: _label(point, origin))
        shift = 0 if self.origin is None else origin - self.origin
        swaps = self.row_first and not output.names_axes
        if not (shift or swaps):
            return case

        def moved(point: Point, by: int) -> Point:
            return tuple([at + by for at in ((*point[1::-1], *point[2:]) if swaps else point)])

        def placed(claims: Sequence[PrintedVertex] | None) -> Sequence[PrintedVertex] | None:
            return claims and [
                PrintedVertex(
                    moved(c.point, shift),
                    c.line,
                    c.values,
                    c.parent and moved(c.parent, shift),
                    c.search,
                )
                for c in claims
            ]

        output = replace(
            output,
            expansions=placed(output.expansions),
            path=placed(output.path),
            extra_path=placed(output.extra_path),
        )
        decimals = case.query.problem.world.decimals
        return Case(case.query, output, lambda at: coordinates_of(moved(at, -shift), decimals))


def infer_convention(cases: Sequence[Case], given: Expectations) -> tuple[Convention, list[str]]:
    """Return the convention that fits best, and a notice of anything that had to be inferred.

    The map's own convention wins a tie.
    """
    cases = [
        each for each in cases if each.query.problem.world.has_cells and not each.output.uses_labels
    ]
    own = {each.query.problem.world.origin for each in cases}
    origins = (
        [None, *({0, 1} - own if len(own) == 1 else own)]
        if given.origin is None
        else [given.origin]
    )
    orders = [False, True] if given.row_first is None else [given.row_first]
    choices = [Convention(origin, row_first) for row_first in orders for origin in origins]
    samples = list(map(_shortened_case, cases))
    scores = {each: sum(_fit(each.applied(sample)) for sample in samples) for each in choices}
    best = max(choices, key=scores.__getitem__)
    inferred = []
    if given.origin is None and best.origin is not None:
        inferred.append(f"counting from {best.origin} (set this with --counts-from)")
    if given.row_first is None and best.row_first:
        inferred.append("(row, column) (set this with --coordinates)")
    return best, [f"its points were read as {' and as '.join(inferred)}"] if inferred else []


def _shortened_case(case: Case) -> Case:
    def shortened(claims: Sequence[PrintedVertex] | None) -> Sequence[PrintedVertex] | None:
        return claims and [*claims[:SAMPLE_SIZE], *claims[SAMPLE_SIZE:][-1:]]

    output = case.output
    return replace(
        case,
        output=replace(
            output, expansions=shortened(output.expansions), path=shortened(output.path)
        ),
    )


def _fit(case: Case) -> float:
    """Score how plausible a case's coordinates are.

    Starting at the start scores 4, and starting at the goal 2. Ending at the other endpoint adds 2.
    The share of steps that avoid walls adds at most 1, so it only breaks ties on symmetric maps.
    A path that leaves out the start scores 1 less than the whole path would.
    """
    query, score = case.query, 0.0
    ends = {query.start, query.goal}
    path = case.output.path and with_start(query, case.output.path)
    score -= path is not case.output.path
    for claims in filter(None, (case.output.expansions, path)):
        points = [claim.point for claim in claims if len(claim.point) == len(query.start)]
        if not points or points[0] not in ends:
            continue
        space, others = query.space, ends - {points[0]}
        vertices = [space.vertex(p) if space.nearest(p) == p else -1 for p in points]
        clear = [
            b >= 0
            and any(a >= 0 and space.line_of_sight(a, b) for a in vertices[max(at - 1, 0) : at])
            for at, b in enumerate(vertices)
        ]
        score += (4 if points[0] == query.start else 2) + (2 if points[-1] in others else 0)
        score += sum(clear) / len(clear)
    return score


def _label(point: Point, origin: int) -> str:
    """Return a label such as B3, or coordinates if the point has no label."""
    column, row = (at - origin for at in point[:2])
    if len(point) > 2 or column % 1 or row not in range(len(ascii_uppercase)) or column < 0:
        return coordinates_of(point)
    return f"{ascii_uppercase[int(row)]}{int(column) + 1}"
