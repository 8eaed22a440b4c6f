"""Stacks drawings on a page, with a title above them and a legend and caption below."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from anyangle.core.support.printable import printable
from anyangle.tui.painters.figure import labels, oblique, regions, search, style, terrain
from anyangle.tui.painters.figure.legend import colour_bar, legend
from anyangle.tui.painters.figure.page import FAINT, INK, Item, Page, Polygons, Text, wrapped
from anyangle.tui.painters.figure.subfigure import Legend, Subfigure
from anyangle.tui.view.caption import caption_parts

if TYPE_CHECKING:
    from anyangle.tui.view.drawing import Drawing

MARGIN, GUTTER = 10, 24
MAX_MAP_WIDTH, MAX_MAP_HEIGHT, MIN_PAGE_WIDTH = 500, 500, 380
"""The largest size of a map and the smallest width of a page, in points."""
MAX_SPACING = 64
"""The largest cell size in points, so that a tiny grid does not fill the page."""


def lay_out(
    drawings: Sequence[Drawing], title: str = "", caption: Sequence[str] = (), tree: bool = False
) -> Page:
    scales = [_scale(each) for each in drawings]
    width = max(
        each.bounds.width * scale + 2 * (MARGIN + _overhang(each)[0]) + _gutter(each)
        for each, (scale, _) in zip(drawings, scales, strict=True)
    )
    width = max(width, MIN_PAGE_WIDTH)
    items: list[Item] = []
    entries: Legend = {}

    def write(words: str, size: int, y: float, colour: str = INK) -> float:
        for line in wrapped(printable(words), size, width - 2 * MARGIN):
            items.append(Text(MARGIN, y + size, line, size, colour=colour))
            y += size * 1.35
        return y

    y = write(title, 10, MARGIN) + 2
    for drawing, (scale, spacing) in zip(drawings, scales, strict=True):
        if drawing.cubes:
            y = oblique.view(items, entries, drawing.cubes, y, width)
        y = write("; ".join(part.text for part in caption_parts(drawing.caption)), 9, y, FAINT)
        if drawing.has_terrain:
            beside, below = _overhang(drawing)
            above = 17 if beside == labels.OVERHANG else 9 if drawing.is_small else 6
            left = (width + _gutter(drawing) - drawing.bounds.width * scale) / 2
            panel = Subfigure(
                drawing.bounds, left, y + above + 15, scale, spacing, entries, y_up=drawing.y_up
            )
            terrain.rulers(panel, drawing.raster, (beside + 3, above))
            _paint(panel, drawing, tree)
            items += panel.items
            y = panel.bottom + below
        if drawing.vertices.colouring != "state":
            y = colour_bar(items, drawing.vertices, MARGIN, y)
    y = legend(items, entries, MARGIN, y, width - MARGIN) + 2
    for paragraph in caption:
        y = write(paragraph, 8, y)
    return Page(math.ceil(width), math.ceil(y + MARGIN), items, printable(title))


def _gutter(drawing: Drawing) -> float:
    """Return the room for the y labels. Geographic coordinates have many digits."""
    return 2 * GUTTER if drawing.y_up else GUTTER


def _is_labelled(drawing: Drawing) -> bool:
    return drawing.is_small and drawing.vertices.has_search


def _overhang(drawing: Drawing) -> tuple[float, float]:
    """Return the space that labels and marks need beside the map and below it."""
    on_edge = drawing.raster is None or drawing.raster.lattice.on_corners
    if _is_labelled(drawing) and on_edge:
        return labels.OVERHANG, labels.OVERHANG + 2
    return (7, 11) if drawing.is_small else (3, 11)


def _scale(drawing: Drawing) -> tuple[float, float]:
    """Return the size of a world unit and the distance between vertices, both in points."""
    box = drawing.bounds
    longest = max(box.width, box.height) or 1
    width, height = (max(side, longest / 1000) for side in (box.width, box.height))
    scale = min(MAX_MAP_WIDTH / width, MAX_MAP_HEIGHT / height / (2.2 if drawing.cubes else 1))
    if drawing.shapes is None:
        scale = min(scale, MAX_SPACING)
        return scale, scale
    return scale, scale * math.sqrt(width * height / max(len(drawing.vertices.statuses), 1))


def _paint(panel: Subfigure, drawing: Drawing, tree: bool) -> None:
    raster, is_labelled = drawing.raster, _is_labelled(drawing)
    is_heat = drawing.vertices.colouring != "state"
    tree = tree and drawing.vertices.has_search
    if raster:
        first = raster.lattice.origin - (0 if raster.lattice.on_corners else 0.5)
        panel.first_cell = round(panel.bounds.left - first), round(panel.bounds.top - first)
    if raster and not is_heat:
        terrain.floor(panel, raster)
    if drawing.shapes:
        terrain.shapes(panel, drawing.shapes)
    has_regions = bool(drawing.regions) and drawing.vertices.has_search and not (is_heat or tree)
    if has_regions:
        regions.shade(panel, drawing.regions)
        has_areas = panel.spacing < search.MIN_MARKER_SPACING  # The roots' dots would cover them.
    else:
        has_areas = (is_heat or not tree) and search.areas(panel, drawing)
    if raster:
        terrain.walls(panel, raster, style.WALL_ON_HEAT if is_heat and has_areas else style.WALL)
    panel.items.append(Polygons([panel.outline], None, style.FRAME))
    above_terrain = len(panel.items)
    search.lines(panel, [each for each in drawing.segments if each.role in search.UNDER_VERTICES])
    if tree:
        search.tree(panel, drawing)
    has_markers = is_heat or not tree or panel.spacing >= terrain.MIN_GRID_SPACING
    is_dense = panel.spacing < terrain.MIN_GRID_SPACING  # If so, markers go under the lines.
    if has_markers and is_dense:
        search.markers(panel, drawing, has_areas, is_labelled)
    above = [each for each in drawing.segments if each.role not in search.UNDER_VERTICES]
    search.lines(panel, regions.with_rays_named(above) if drawing.regions else above)
    if is_labelled:
        search.arrows(panel, drawing)
    if has_markers and not is_dense:
        search.markers(panel, drawing, has_areas, is_labelled)
    inset = 0.5 if raster and raster.lattice.on_corners else 0
    search.blockers(panel, drawing, inset)
    search.marks(panel, drawing.marks, inset)
    if is_labelled:
        labels.values(panel, drawing, above_terrain)


def heading(title: str, width: float) -> Page:
    """Return a page that holds only a title, for the top of a sheet of figures."""
    lines = wrapped(printable(title), 12, width - 2 * MARGIN)
    items = [Text(MARGIN, MARGIN + 12 + 16 * at, line, 12) for at, line in enumerate(lines)]
    return Page(width, MARGIN + 16 * len(items), items, printable(title))
