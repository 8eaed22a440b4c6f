"""Formats tables for the terminal, Markdown and LaTeX.

Every cell is escaped, so that its text is never interpreted as markup.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from rich.cells import cell_len
from rich.text import Text

from anyangle.core.support.printable import printable
from anyangle.tui.painters.theme import Ink, Theme

LATEX = str.maketrans(
    {
        **{letter: "\\" + letter for letter in "&%$#_{}"},
        **{"~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "\\": r"\textbackslash{}"},
        **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"},
        **{"±": r"$\pm$", "×": r"$\times$", "·": r"$\cdot$", "∞": r"$\infty$", "°": r"$^\circ$"},
    }
)
Rows = Sequence[Sequence[str]]


def for_latex(text: str) -> str:
    """Escape text for LaTeX. Other non-ASCII characters become "?", since pdflatex knows few."""
    return printable(text).translate(LATEX).encode("ascii", "replace").decode()


def as_lines(rows: Rows, theme: Theme, left: int = 1) -> list[Text]:
    """Format rows for a terminal. Row 0 is the heading, and the first `left` columns align left."""
    cells = [
        [theme.text(printable(cell).replace("±", "+-" if theme.ascii else "±")) for cell in row]
        for row in rows
    ]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]

    def padded(at: int, cell: str) -> str:
        space = " " * (widths[at] - cell_len(cell))
        return cell + space if at < left else space + cell

    return [
        Text(
            "  ".join(padded(*each) for each in enumerate(row)).rstrip(),
            theme.style(Ink.TEXT if number else Ink.FAINT),
        )
        for number, row in enumerate(cells)
    ]


def as_markdown(rows: Rows, left: int) -> str:
    def line(cells: Iterable[str]) -> str:
        return "| " + " | ".join(cells) + " |\n"

    heading, *body = (
        [re.sub(r"[\\`*_|<>\[\]&]", r"\\\g<0>", printable(c)) for c in row] for row in rows
    )
    rule = ["---" if at < left else "---:" for at in range(len(heading))]
    return "".join(map(line, [heading, rule, *body]))


def as_latex(rows: Rows, left: int, heading_lines: int = 1) -> str:
    body = [" & ".join(map(for_latex, row)) + " \\\\" for row in rows]
    body.insert(heading_lines, r"\hline")
    columns = "l" * left + "r" * (len(rows[0]) - left)
    lines = [rf"\begin{{tabular}}{{{columns}}}", *body, r"\end{tabular}", ""]
    return "\n".join(lines)
