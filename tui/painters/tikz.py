"""Writes a `Page` as a TikZ picture that needs no TikZ library or other package."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.tui.painters import font
from anyangle.tui.painters.figure.page import Cells, Circles, Item, Lines, Page, Pen, Polygons, Text
from anyangle.tui.painters.tables import for_latex

if TYPE_CHECKING:
    from anyangle.tui.painters.figure.page import Places

MAX_PIECES = 90_000
"""The size limit, in points and runs of cells. TeX holds a whole picture in fixed memory."""
MAX_PATH_POINTS = 120
"""Longer paths are split, because TikZ takes quadratic time in a path's length."""
ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
# Cells go straight to TikZ's driver layer: as \fill commands, a large map's would not fit.
RUN_MACRO = r"\def\run#1,#2,#3;{\csname pgfsys@rect\endcsname{#1bp}{#2bp}{#3bp}{1bp}}"


def document(page: Page) -> str:
    """Return a LaTeX document whose paper fits the picture.

    It avoids the `standalone` class, which some TeX installations lack.
    """
    paper = f"paperwidth={page.width}bp, paperheight={page.height + 1}bp, margin=0pt"
    head = [r"\documentclass{article}", rf"\usepackage[{paper}]{{geometry}}", r"\usepackage{tikz}"]
    head += [r"\pagestyle{empty}", r"\begin{document}", r"\noindent"]
    return "\n".join([*head, *picture(page), r"\end{document}", ""])


def picture(page: Page) -> Iterator[str]:
    if sum(map(_pieces, page.items)) > MAX_PIECES:
        raise InputError("this figure has too many parts for TeX: use pdf, svg or png")
    yield r"\begin{tikzpicture}[x=1bp, y=-1bp, line cap=round, line join=round, inner sep=0pt]"
    yield rf"\useasboundingbox (0,0) rectangle ({page.width},{page.height});"
    yield RUN_MACRO
    for item in page.items:
        yield from _commands(item)
    yield r"\end{tikzpicture}"


def text(words: str) -> str:
    """Escape text for a document that loads TikZ, drawing the words that pdflatex cannot set."""
    return for_latex(words, _outlined)


def _outlined(word: str) -> str:
    """Draw a word as filled outlines, because many TeX installations lack Greek and Cyrillic.

    It uses TikZ's basic layer, which takes the text's colour and size, and works inside a node.
    """
    from fontTools.pens.basePen import decomposeQuadraticSegment
    from fontTools.pens.recordingPen import DecomposingRecordingPen

    face = font.face()
    glyphs, names, unit = face.getGlyphSet(), face.getBestCmap(), face["head"].unitsPerEm
    left, commands = 0, []

    def point(x: float, y: float) -> str:
        x, y = (x + left) * font.SCALE / unit, y * font.SCALE / unit
        return rf"{{\pgfqpoint{{{x:.3f}\size}}{{{y:.3f}\size}}}}"

    for letter in font.showable(word):
        glyph, pen = glyphs[names[ord(letter)]], DecomposingRecordingPen(glyphs)
        glyph.draw(pen)
        for verb, points in pen.value:
            if verb == "qCurveTo":
                if points[-1] is None:  # A contour of only control points starts between two.
                    start = tuple((a + b) / 2 for a, b in zip(points[0], points[-2], strict=True))
                    commands.append(r"\pgfpathmoveto" + point(*start))
                    points = (*points[:-1], start)
                commands += [
                    r"\pgfpathquadraticcurveto" + point(*control) + point(*end)
                    for control, end in decomposeQuadraticSegment(points)
                ]
            elif points:
                commands.append(rf"\pgfpath{verb.lower()}" + point(*points[0]))
        left += glyph.width
    # A picture switches to an empty font, whose em is 0, so LaTeX's font size is the unit.
    begin = r"{\edef\size{\dimexpr\csname f@size\endcsname pt\relax}"
    begin += r"\begin{pgfpicture}\pgfsetbaseline{0pt}"
    box = rf"\pgfpathrectangle{{\pgfpointorigin}}{point(0, 0.75 * unit)}"
    box += r"\pgfusepath{use as bounding box}"
    return "%\n".join([begin, box, *commands, r"\pgfusepath{fill}\end{pgfpicture}}"])


def _pieces(item: Item) -> int:
    """Estimate how much of TeX's memory an item needs, in the units of MAX_PIECES."""
    if isinstance(item, Cells):
        return len(item.runs())
    if isinstance(item, Circles):
        return len(item.centres) * (10 if item.pen else 2)
    if isinstance(item, Text):
        return 10
    return sum(map(len, item.paths if isinstance(item, Lines) else item.outlines))


def _commands(item: Item) -> Iterator[str]:
    if isinstance(item, Lines):
        parts = [
            path[at : at + MAX_PATH_POINTS + 1]
            for path in item.paths
            for at in range(0, len(path) - 1, MAX_PATH_POINTS)
        ]
        yield from _paths(None, item.pen, [_polyline(part) for part in parts])
    elif isinstance(item, Polygons):
        yield from _paths(item.fill, item.pen, [_polyline(o) + "--cycle" for o in item.outlines])
    elif isinstance(item, Circles):
        centres = [_at(*centre) for centre in item.centres.tolist()]
        if item.fill and not item.pen:  # A zero-length line is a cheaper disc than a circle.
            yield from _paths(None, Pen(item.fill, 2 * item.radius), [f"{c}--{c}" for c in centres])
        else:
            circles = [f"{centre} circle[radius={item.radius:.2f}bp]" for centre in centres]
            yield from _paths(item.fill, item.pen, circles)
    elif isinstance(item, Cells):
        yield from _cells(item)
    else:
        face = rf"\sffamily\fontsize{{{item.size}}}{{{item.size}}}\selectfont"
        options = f"anchor={ANCHORS[item.anchor]}, text={_colour(item.colour)}, font={face}"
        yield rf"\node[{options}] at {_at(item.x, item.y)} {{{text(item.words)}}};"


def _cells(cells: Cells) -> Iterator[str]:
    place = f"shift={{{_at(cells.left, cells.top)}}}, scale={cells.side:.5f}"
    yield rf"\begin{{scope}}[{place}, fill={_colour(cells.colour)}]\pgflowlevelsynccm"
    runs = [rf"\run{column},{-row - 1},{length};" for column, row, length in cells.runs()]
    for at in range(0, len(runs), 8):
        yield "".join(runs[at : at + 8])
    yield r"\csname pgfsys@fill\endcsname\end{scope}"


def _paths(fill: str | None, pen: Pen | None, parts: Sequence[str]) -> Iterator[str]:
    options = [f"fill={_colour(fill)}"] if fill else []
    if pen:
        options += [f"draw={_colour(pen.colour)}", f"line width={pen.width:.2f}bp"]
        if pen.dashes:
            dashes = (f"{'off' if at % 2 else 'on'} {d:.2f}bp" for at, d in enumerate(pen.dashes))
            options.append(f"dash pattern={' '.join(dashes)}")
    for at in range(0, len(parts), 20):
        yield rf"\path[{', '.join(options)}] " + "\n  ".join(parts[at : at + 20]) + ";"


def _colour(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _polyline(places: Places) -> str:
    return "--".join(_at(*place) for place in places.tolist())


def _at(x: float, y: float) -> str:
    return f"({round(x, 2):g},{round(y, 2):g})"
