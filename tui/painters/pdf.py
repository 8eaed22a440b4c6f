"""Writes a `Page` as a vector PDF with Matplotlib. The font is embedded, and text stays text."""

from __future__ import annotations

import io
from typing import TYPE_CHECKING

import numpy as np
from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as Label
from matplotlib.transforms import Affine2D

from anyangle.tui.painters import font
from anyangle.tui.painters.figure.page import PAPER, Cells, Circles, Lines, Page, Pen, Polygons

if TYPE_CHECKING:
    from matplotlib.artist import Artist

    from anyangle.tui.painters.figure.page import Item, Places

POINTS_PER_INCH = 72
SETTINGS = {
    "pdf.fonttype": 42,  # Publishers refuse the default, Type 3.
    "lines.scale_dashes": False,
    "path.simplify": False,
    "text.parse_math": False,
}
ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}


def document(page: Page) -> bytes:
    stream = io.BytesIO()
    # "default" keeps the user's matplotlibrc from changing the figure.
    with style.context(["default", SETTINGS]):
        size = page.width / POINTS_PER_INCH, page.height / POINTS_PER_INCH
        figure = Figure(size, POINTS_PER_INCH, facecolor=PAPER)
        y_down = Affine2D().scale(1, -1).translate(0, page.height)
        for order, item in enumerate(page.items):
            figure.add_artist(_artist(item)).set(transform=y_down, zorder=order)
        # Without a date, the same figure always gives the same bytes.
        metadata = {"Title": font.composed(page.title), "Creator": "anyangle", "CreationDate": None}
        figure.savefig(stream, format="pdf", metadata=metadata)
    return stream.getvalue()


def _artist(item: Item) -> Artist:
    if isinstance(item, Lines):
        return _patch([Path(path) for path in item.paths if len(path)], None, item.pen)
    if isinstance(item, Polygons):
        return _patch([_closed(outline) for outline in item.outlines], item.fill, item.pen)
    if isinstance(item, Circles):
        circles = [Path.circle(centre, item.radius) for centre in item.centres.tolist()]
        return _patch(circles, item.fill, item.pen)
    if isinstance(item, Cells):
        return _patch([_cells(item)], item.colour, None)
    face = FontProperties(fname=font.font_file(), size=item.size * font.SCALE)
    label = Label(item.x, item.y, font.showable(item.words), fontproperties=face)
    label.set(color=item.colour, horizontalalignment=ALIGNMENTS[item.anchor])
    return label


def _closed(outline: Places) -> Path:
    return Path(np.vstack([outline, outline[:1]]), closed=True)


def _cells(cells: Cells) -> Path:
    """Return all runs of cells as one path, so that viewers show no seams between them."""
    left, top, length = np.array(cells.runs(), float).reshape(-1, 3).T
    right, bottom = left + length, top + 1
    corners = np.stack([left, top, right, top, right, bottom, left, bottom], 1).reshape(-1, 4, 2)
    return Path.make_compound_path_from_polys(corners * cells.side + (cells.left, cells.top))


def _patch(paths: list[Path], fill: str | None, pen: Pen | None) -> PathPatch:
    return PathPatch(
        Path.make_compound_path(*paths),
        facecolor=fill or "none",
        edgecolor=pen.colour if pen else "none",
        linewidth=pen.width if pen else 0,
        linestyle=(0, pen.dashes) if pen and pen.dashes else "solid",
        capstyle="round",
        joinstyle="round",
    )
