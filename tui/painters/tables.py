"""Formats tables for the terminal, Markdown and LaTeX.

Every cell is escaped, so that its text is never interpreted as markup.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence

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
        **{"−": "$-$", "–": "{--}", "—": "{---}", "‘": "{`}", "’": "{'}", "…": r"\dots{}"},
        **{"ł": r"\l{}", "Ł": r"\L{}", "ø": r"\o{}", "Ø": r"\O{}", "ß": r"\ss{}", "ı": r"\i{}"},
        **{"æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}"},
    }
)
ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0323",
        "`'^~=u.\"rHvcd",
        strict=True,
    )
)
"""The combining accents that LaTeX has without a package, and the command for each."""
Rows = Sequence[Sequence[str]]


def for_latex(text: str, draw: Callable[[str], str] | None = None) -> str:
    """Escape text for pdflatex, in ASCII and without needing any package.

    A word with a letter that LaTeX's basic fonts lack is passed to `draw`. Without `draw`, each
    such letter becomes "?".
    """

    def escaped(word: str) -> str:
        letters = list(map(_latex_letter, word))
        if draw and None in letters:
            return draw(word)
        return "".join(letter or "?" for letter in letters)

    return " ".join(map(escaped, unicodedata.normalize("NFC", printable(text)).split(" ")))


def _latex_letter(letter: str) -> str | None:
    if (escaped := letter.translate(LATEX)).isascii():
        return escaped
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if not (base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in ACCENTS):
        return None
    command = ACCENTS[marks[0]]
    if base in "ij" and command not in "cd":  # An accent above replaces the dot.
        base = "\\" + base
    return f"\\{command}{{{base}}}"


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
