"""Writes a `Page` as SVG, using only shapes and text: no style sheet, script or embedded image."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape
from typing import TYPE_CHECKING

from anyangle.core.support.printable import printable
from anyangle.tui.painters.figure.page import Cells, Circles, Item, Lines, Page, Pen, Polygons

if TYPE_CHECKING:
    from anyangle.tui.painters.figure.page import Places

FONTS = "Helvetica, Arial, 'Liberation Sans', sans-serif"
NOT_IN_XML = {0xFFFE: r"\ufffe", 0xFFFF: r"\uffff"}


def document(page: Page) -> str:
    return _framed(page.width, page.height, page.title, _body(page))


def sheet(heading: Page, pages: Sequence[Page], columns: int) -> str:
    """Return one SVG that shows the pages in a grid under a heading."""
    step, top = max(page.width for page in pages), heading.height
    parts = [_body(heading)]
    for first in range(0, len(pages), columns):
        row = pages[first : first + columns]
        for at, page in enumerate(row):
            parts.append(f'<g transform="translate({at * step:g} {top:.0f})">\n{_body(page)}</g>\n')
        top += max(page.height for page in row)
    width = max(step * min(columns, len(pages)), heading.width)
    return _framed(width, top, heading.title, "".join(parts))


def _framed(width: float, height: float, title: str, body: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}pt" height="{height:.0f}pt" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" role="img" font-family="{FONTS}" '
        f'stroke-linejoin="round">\n<title>{_text(title)}</title>\n'
        f'<rect width="{width:.0f}" height="{height:.0f}" fill="#ffffff"/>\n{body}</svg>\n'
    )


def _body(page: Page) -> str:
    return "".join(f"{element}\n" for item in page.items for element in _elements(item))


def _elements(item: Item) -> Iterator[str]:
    if isinstance(item, Lines):
        yield f'<path {_paint(None, item.pen)} d="{"".join(map(_path, item.paths))}"/>'
    elif isinstance(item, Polygons):
        if outlines := "".join(_path(each) + "z" for each in item.outlines):
            yield f'<path {_paint(item.fill, item.pen)} d="{outlines}"/>'
    elif isinstance(item, Circles):
        yield f"<g {_paint(item.fill, item.pen)}>"
        for x, y in item.centres.tolist():
            yield f'<circle cx="{_number(x)}" cy="{_number(y)}" r="{_number(item.radius)}"/>'
        yield "</g>"
    elif isinstance(item, Cells):
        yield _cells(item)
    else:
        yield (
            f'<text x="{_number(item.x)}" y="{_number(item.y)}" font-size="{item.size}" '
            f'text-anchor="{item.anchor}" fill="{item.colour}">{_text(item.words)}</text>'
        )


def _cells(cells: Cells) -> str:
    """Draw each run of cells as a stroke one cell wide, which is half the bytes of a rectangle."""
    moves, x, y = [], 0, 0
    for column, row, length in cells.runs():
        moves.append(f"m{column - x} {row - y}h{length}")
        x, y = column + length, row
    place = f"translate({_number(cells.left)} {_number(cells.top)}) scale({cells.side:.6g})"
    return (
        f'<path transform="{place}" fill="none" stroke="{cells.colour}" d="M0 .5{"".join(moves)}"/>'
    )


def _paint(fill: str | None, pen: Pen | None) -> str:
    paint = f'fill="{fill or "none"}"'
    if pen:
        # Caps are set per element: CairoSVG cannot undo inherited round caps for cells.
        paint += (
            f' stroke="{pen.colour}" stroke-width="{_number(pen.width)}" stroke-linecap="round"'
        )
        if pen.dashes:
            paint += f' stroke-dasharray="{" ".join(map(_number, pen.dashes))}"'
    return paint


def _path(places: Places) -> str:
    return "M" + " ".join(map(_number, places.ravel().tolist()))


def _number(value: float) -> str:
    return f"{round(value, 2):g}"


def _text(words: str) -> str:
    return escape(printable(words).translate(NOT_IN_XML))
