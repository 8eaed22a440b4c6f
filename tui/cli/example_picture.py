"""Draws the map on which a program's bug shows, labelled as the program writes its coordinates."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.checker.judging.verdicts import Cause, CauseKind, StepUnit
from anyangle.tui.painters.characters import legend
from anyangle.tui.painters.characters.canvas import canvas_from_lines
from anyangle.tui.painters.characters.layout import Detail, Layout, Size, layouts, smallest_figure
from anyangle.tui.painters.characters.picture import Window, paint
from anyangle.tui.painters.characters.rulers import gutter_width, with_rulers
from anyangle.tui.view.elements import Box, Mark, Role, Segments
from anyangle.tui.view.presenter import path_scene
from anyangle.tui.view.worlds import drawing_of

if TYPE_CHECKING:
    from anyangle.checker.judging.cases import Case
    from anyangle.checker.running.report import ProgramReport
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query
    from anyangle.tui.cli.console import Output
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.scene import Scene

MARGIN = 1
"""The cells shown around the places that a message names."""
MAX_HEIGHT = 20


def show_example(report: ProgramReport, output: Output, width: int) -> None:
    """Draw the smallest map, with the places that the first cause names."""
    assert report.smallest is not None
    query, convention = report.smallest.map.query, report.assessment.convention
    case = report.smallest.case and convention.applied(report.smallest.case)
    scene, focus = _scene(report, query, case)
    drawing = drawing_of(scene)
    if drawing.raster is None or query.problem.world.dimensions != 2:
        output.show_picture(query, scene)
        return
    printed = [each.output for each in ([case] if case else report.evidence)]
    lettered = drawing.raster.lettered and any(each.uses_labels for each in printed)
    first = query.problem.world.origin if convention.origin is None else convention.origin
    drawing = replace(drawing, raster=replace(drawing.raster, lettered=lettered, counts_from=first))

    room = Size(width - gutter_width(drawing) - 1, min(output.height, MAX_HEIGHT))
    layout, window = _view(drawing, focus, output, room)
    canvas = paint(drawing, layout, output.theme, window)
    is_part = window[:2] != (layout.width, layout.height)
    grid = query.problem.grid
    size = f"The map is {grid.width} cells wide and {grid.height} high"
    captions = [f"{size}{'; only part is shown' if is_part else ''}."]
    if not lettered:
        row_first = convention.row_first and not any(each.names_axes for each in printed)
        order = "(row, column)" if row_first else "(x, y) = (column, row)"
        captions.append(f"Points are {order}, counting from {first}.")
    if query.on_corners and scene.blockers:
        captions.append("A cell is named by its top left corner.")
    print(*captions, sep="\n")
    output.show(with_rulers(canvas, drawing, layout).lines())
    entries = legend.entries_for(drawing, layout, canvas)
    output.show(canvas_from_lines(legend.wrapped_lines(entries, width), output.theme).lines())
    print()


def _scene(report: ProgramReport, query: Query, case: Case | None) -> tuple[Scene, list[Point]]:
    """Return the scene, and the points that it must show. With no points it shows the whole map."""
    cause, judgement = report.causes[0], report.smallest_judgement
    scene = replace(path_scene(query, ()), blockers=cause.walls)
    focus = [*cause.walls, *(point for line in cause.lines for point in line)]
    if case and cause.unit is StepUnit.STEP:
        # The judgement describes the first wrong step, and the cause may show at a later one.
        details = judgement.details if judgement and judgement.step == cause.step else {}
        marks = _marks(cause, details.get("vertex"), details.get("expected"))
        scene = scene.plus(marks=[each for each in marks if _is_on_map(query, each.point)])
        focus = [*focus, *(each.point for each in marks)] if marks else []
    elif case and case.output.path and not cause.lines:
        path = [each.point for each in case.output.path]
        if all(_is_on_map(query, point) for point in path):
            scene = scene.plus(_paths(query, cause, path))
            focus = [query.start, query.goal, *(p for each in scene.segments for p in each.ends)]
    if cause.lines:
        scene = scene.plus([Segments.of(Role.HIDDEN, "the line in question", cause.lines)])
    return scene, focus


def _marks(cause: Cause, taken: Point | None, right: Point | None) -> list[Mark]:
    marks = [Mark(taken, Role.THEIR_CHOICE, f"your step {cause.step}")] if taken else []
    if right and right != taken:
        marks.append(Mark(right, Role.RIGHT_CHOICE, "a correct choice"))
    return marks


def _paths(query: Query, cause: Cause, path: list[Point]) -> list[Segments]:
    segments = [Segments.along(Role.THEIR_PATH, "your path", path)]
    if cause.kind is CauseKind.NOT_SHORTEST and query.finds_shortest and not query.options.agent:
        segments.insert(0, Segments.along(Role.SHORTEST, "a shortest path", query.run().path))
    return segments


def _is_on_map(query: Query, point: Point) -> bool:
    return len(point) == len(query.start) and query.space.nearest(point) == point


def _view(
    drawing: Drawing, focus: list[Point], output: Output, room: Size
) -> tuple[Layout, Window]:
    """Return the largest scale at which the focus fits, and the part to paint at that scale."""
    choices = [each for each in layouts(drawing, output.theme, room) if each.detail < Detail.FIGURE]
    choices.append(smallest_figure(drawing))
    for layout in reversed(choices):
        if layout.fits(room):
            return layout, (layout.width, layout.height, 0, 0)
        if focus:
            box, reach = Box.around(focus), MARGIN + 0.5
            left, top = (max(at, 0) for at in layout.character((box.left - reach, box.top - reach)))
            right, bottom = layout.character((box.right + reach, box.bottom + reach))
            size = min(right + 1, layout.width) - left, min(bottom + 1, layout.height) - top
            if 0 < size[0] <= room.width and 0 < size[1] <= room.height:
                return layout, (*size, left, top)
    return choices[0], (choices[0].width, choices[0].height, 0, 0)
