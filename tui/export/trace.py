"""Writes a search as a step-by-step text report, and has the parts that other reports share."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from textwrap import wrap
from typing import TYPE_CHECKING

from rich.text import Text

from anyangle.core.errors import InputError
from anyangle.tui.painters.characters import legend
from anyangle.tui.painters.characters.canvas import Canvas, canvas_from_lines
from anyangle.tui.painters.characters.layout import Detail, Size, largest_that_fits, smallest_figure
from anyangle.tui.painters.characters.picture import paint
from anyangle.tui.painters.characters.projections import paint_projections
from anyangle.tui.painters.characters.readouts import open_table, open_title
from anyangle.tui.painters.characters.rulers import gutter_width, with_rulers
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.view import words
from anyangle.tui.view.drawing import Drawing
from anyangle.tui.view.presenter import Presenter, SearchPresenter

if TYPE_CHECKING:
    from anyangle.core.result import Result
    from anyangle.core.solving.query import Query
    from anyangle.core.step import Namer, Step

PAGE_WIDTH = 110
PICTURE_HEIGHT = 60
TABLE_WIDTH = 26


@dataclass(frozen=True)
class StepRange:
    """The expansions numbered `first` to `last`, inclusive and counted from 1."""

    first: int = 1
    last: int = 2**31 - 1

    @classmethod
    def parse(cls, text: str) -> StepRange:
        match = re.fullmatch(r"([0-9]{0,9})(:?)([0-9]{0,9})", text.replace(" ", ""))
        if match:
            first, last = match[1], match[3] if match[2] else match[1]
            chosen = cls(int(first or cls.first), int(last or cls.last))
            if 1 <= chosen.first <= chosen.last:
                return chosen
        raise InputError(f"{text!r} is not a range of steps: write A:B, A: or :B, counting from 1")

    def __contains__(self, number: int) -> bool:
        return self.first <= number <= self.last


def heading(parts: list[str], theme: Theme) -> Text:
    return Text(theme.text((", " if theme.ascii else " · ").join(parts)), theme.style(Ink.PATH))


def prose(text: str, theme: Theme, width: int = 100, ink: Ink = Ink.TEXT) -> Iterator[Text]:
    """Yield the text wrapped into styled lines."""
    for line in wrap(theme.text(text), width, break_on_hyphens=False):
        yield Text(line, theme.style(ink))


def picture(drawing: Drawing, theme: Theme, width: int, height: int) -> Iterator[Text]:
    """Yield the lines of the largest picture that fits the given size, with its legend."""
    if drawing.has_terrain:
        room = Size(width - gutter_width(drawing) - 1, height - 1)
        layout = largest_that_fits(drawing, theme, room)
        if drawing.is_small and layout.detail is Detail.FIGURE:
            layout = smallest_figure(drawing)
        canvas = paint(drawing, layout, theme)
        yield from with_rulers(canvas, drawing, layout).lines()
        entries = legend.entries_for(drawing, layout, canvas)
        yield from canvas_from_lines(legend.wrapped_lines(entries, min(width, 100)), theme).lines()
    else:
        across = min(width, PAGE_WIDTH) // 3 - 2
        views = paint_projections(
            drawing.projections, theme, Size(across, min(across // 2, height))
        )
        page = Canvas(theme, (across + 2) * len(views), 1 + max(view.height for view in views))
        for at, (view, projection) in enumerate(zip(views, drawing.projections, strict=True)):
            page.write(at * (across + 2), 0, projection.caption, Ink.FAINT)
            page.paste(view, at * (across + 2), 1)
        yield from page.lines()


def result_lines(result: Result, query: Query, theme: Theme, width: int) -> Iterator[Text]:
    yield from prose(words.describe_outcome(query.in_requested_units(result)), theme, width)
    if result.path:
        names = (query.where(point, with_unit=False).replace(" ", "") for point in result.path)
        yield from prose(" ".join(names), theme, width, Ink.FAINT)
    yield from prose(words.describe_effort(result) + ".", theme, width)


def figure_with_open_list(presenter: Presenter, theme: Theme) -> Iterator[Text]:
    drawing, playback = presenter.drawing(), presenter.playback
    layout = smallest_figure(drawing)
    page = with_rulers(paint(drawing, layout, theme), drawing, layout)
    states, total = playback.open_list(len(playback.log.status))
    width = TABLE_WIDTH if drawing.raster else TABLE_WIDTH + 10  # Mesh names are longer.
    rows = open_table(
        states, presenter.query.name, drawing.name_width, width, decimals=drawing.decimals
    )
    figure, table = (
        page.lines(),
        canvas_from_lines([open_title(states, total), *rows], theme).lines(),
    )
    blank = Text(" " * page.width, theme.style(Ink.TEXT))
    for left, right in zip_longest(figure, table):
        yield Text.assemble(left or blank, ("   ", theme.style(Ink.TEXT)), right or "")


def steps_of(presenter: SearchPresenter, chosen: StepRange) -> Iterator[Step]:
    """Seek to each step in the range and yield it, except for the step that ends the search."""
    timeline = presenter.run
    for at in range(timeline.step_of(chosen.first), timeline.step_of(chosen.last + 1)):
        timeline.seek(at)
        step = timeline.current()
        if step is not None and step.kind not in ("reached", "exhausted"):
            yield step


def trace_search(presenter: SearchPresenter, chosen: StepRange, theme: Theme) -> Iterator[Text]:
    """Yield the report of a search, ending with a picture of the result.

    A small map gets a figure for each expansion, and a large map gets one table.
    """
    query, result, small = (
        presenter.query,
        presenter.run.result,
        presenter.drawing().is_small,
    )
    assert result is not None
    yield heading(presenter.title(), theme)
    yield Text()
    if small:
        for step in steps_of(presenter, chosen):
            yield from step_figure(presenter, step, theme)
    else:
        letters = words.LETTERS[presenter.playback.search.ordered_by]
        yield table_heading(theme, letters)
        expansions = (step for step in steps_of(presenter, chosen) if step.kind == "expanded")
        for step in expansions:
            row = table_row(step, query.name, theme, letters)
            yield row.append(f"  ({fall})") if (fall := fall_of_f(presenter, step)) else row
        yield Text()
    presenter.run.seek(presenter.run.recorded)
    yield from last_picture(presenter.drawing(), theme)
    yield from result_lines(result, query, theme, 100)


def last_picture(drawing: Drawing, theme: Theme) -> Iterator[Text]:
    yield heading(["Result"], theme)
    as_figure = drawing.raster is not None and drawing.is_small
    yield from picture(drawing, theme, 1000 if as_figure else PAGE_WIDTH, PICTURE_HEIGHT)
    yield Text()


def fall_of_f(presenter: Presenter, step: Step) -> str:
    """Return a remark if the current step has a smaller f than the one before, or else ""."""
    if (before := presenter.playback.f_fell_from()) is None:
        return ""
    decimals = next(n for n in range(2, 7) if f"{before:.{n}f}" != f"{step.f:.{n}f}")
    return f"f falls from {before:.{decimals}f} to {step.f:.{decimals}f}"


def step_title(presenter: Presenter, step: Step) -> str:
    others = {"deferred": "Put off", "shortcut": "Shortcut to"}
    again = " again" if step.reexpanded else f" from the {step.side}" if step.side else ""
    action = others.get(step.kind, f"Step {step.number}: expand")
    title = f"{action} {presenter.query.name(step.vertex)}{again}"
    return f"{title} ({fall})" if (fall := fall_of_f(presenter, step)) else title


def step_figure(presenter: Presenter, step: Step, theme: Theme) -> Iterator[Text]:
    name = presenter.query.name
    yield heading([step_title(presenter, step)], theme)
    yield from figure_with_open_list(presenter, theme)
    yield from prose(presenter.sentence(), theme)
    if not step.shape and (notes := presenter.playback.notes(step.vertex)):
        yield from prose(f"{name(step.vertex)}: {words.format_notes(notes.items())}", theme)
    for offer in step.offers if step.kind == "expanded" else ():
        said = words.describe_offer(presenter.playback, step, offer, name)
        yield Text("  " + theme.text(said), theme.style(Ink.FAINT))
    yield Text()


def table_heading(theme: Theme, letters: str = "ghf") -> Text:
    values = "".join(f"{letter:>10}" for letter in letters)
    names = f"{'step':>7}  {'vertex':<11}{values}  {'parent':<11}  updates"
    return Text(names, theme.style(Ink.FAINT))


def table_row(step: Step, name: Namer, theme: Theme, letters: str = "ghf") -> Text:
    values = "".join(f" {getattr(step, letter):>9.3f}" for letter in letters)
    return Text(
        f"{step.number:>7}  {name(step.vertex):<11}{values}  "
        f"{name(step.parent):<11}  {' '.join(name(update.vertex) for update in step.updates)}"
        + (theme.text(f"  {words.format_notes(step.notes)}") if step.notes else "")
        + ("  (re-expanded)" if step.reexpanded else "")
        + ("  (from the goal)" if step.side == "goal" else ""),
        theme.style(Ink.TEXT),
    )
