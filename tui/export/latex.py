"""Writes a trace as a LaTeX document. Each picture can be pasted into a report that loads TikZ."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from anyangle.tui.export import trace, walk_trace
from anyangle.tui.painters import tikz
from anyangle.tui.view import words
from anyangle.tui.view.walk_presenter import WalkPresenter

if TYPE_CHECKING:
    from anyangle.core.step import Step
    from anyangle.tui.view.presenter import Presenter, SearchPresenter

TEXT_WIDTH = 490
"""The width of the text in points, which fits both A4 and letter paper."""
PREAMBLE = r"""\documentclass{article}
\usepackage[margin=1.8cm]{geometry}
\usepackage{tikz, longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\raggedright
\begin{document}"""


def latex_document(presenter: Presenter, body: Iterable[str]) -> Iterator[str]:
    presenter.run.seek(presenter.run.recorded)
    # This is drawn first, so that a map too large for TeX is refused before anything is written.
    result = list(_figure("Result", presenter, presenter.drawing().is_small))
    title = rf"\section*{{{tikz.text(' · '.join(presenter.title()))}}}"
    return (piece + "\n" for piece in chain([PREAMBLE, title], body, result, [r"\end{document}"]))


def search_body(presenter: SearchPresenter, chosen: trace.StepRange) -> Iterator[str]:
    steps = trace.steps_of(presenter, chosen)
    if presenter.drawing().is_small:
        for step in steps:
            yield from _figure(trace.step_title(presenter, step), presenter, True)
    else:
        yield from _table(presenter, steps, words.LETTERS[presenter.playback.search.ordered_by])


def walk_body(presenter: WalkPresenter, chosen: trace.StepRange) -> Iterator[str]:
    run, is_small = presenter.run, presenter.drawing().is_small
    for number in walk_trace.searches_in(run, chosen):
        search = run.walk.searches[number]
        if is_small:
            run.seek(run.first_steps[number] + search.steps)
            yield from _figure(f"Search {number + 1}", presenter, True)
        else:
            yield tikz.text(words.describe_search(number + 1, search)) + r"\par"


def _figure(title: str, presenter: Presenter, with_values: bool) -> Iterator[str]:
    from anyangle.tui.export import figures
    from anyangle.tui.painters.figure.layout import lay_out

    yield rf"\begin{{minipage}}{{\linewidth}}\subsection*{{{tikz.text(title)}}}"
    page = lay_out(figures.drawings_of(presenter))
    scale = min(TEXT_WIDTH / page.width, 1)
    yield rf"\scalebox{{{scale:.3f}}}{{%"
    yield from tikz.picture(page)
    yield r"}\par\medskip " + tikz.text(presenter.sentence())
    for paragraph in figures.open_list(presenter) if with_values else ():
        yield r"\par " + tikz.text(paragraph)
    yield r"\end{minipage}\par\bigskip"


def _table(presenter: Presenter, steps: Iterable[Step], letters: str) -> Iterator[str]:
    name = presenter.query.name
    columns, heads = f"rl{'r' * len(letters)}l", " & ".join(f"${each}$" for each in letters)
    yield rf"\begin{{longtable}}{{{columns}}} step & vertex & {heads} & parent \\ \hline \endhead"
    for step in steps:
        if step.kind == "expanded":
            values = " & ".join(f"{getattr(step, letter):.3f}" for letter in letters)
            vertex = name(step.vertex) + (" from the goal" if step.side == "goal" else "")
            vertex += f" ({fall})" if (fall := trace.fall_of_f(presenter, step)) else ""
            yield rf"{step.number} & {vertex} & {values} & {name(step.parent)} \\"
    yield r"\end{longtable}"
