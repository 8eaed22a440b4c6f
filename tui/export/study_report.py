"""Assembles a study's tables, charts and commands into a report for the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from rich.text import Text

from anyangle.core.studies.pairing import omissions, samples, summarise
from anyangle.core.support.printable import printable
from anyangle.tui.export import study_charts as charts
from anyangle.tui.export.study_series import series_of
from anyangle.tui.export.study_tables import (
    KEY,
    MAX_PAIRS,
    extra_table,
    measure_tables,
    reproduction_commands,
    rows_for,
)
from anyangle.tui.export.trace import prose
from anyangle.tui.painters import tables
from anyangle.tui.painters.theme import Ink, Theme

if TYPE_CHECKING:
    from anyangle.core.studies.study import RunRecord, Study


def report(study: Study, runs: Sequence[RunRecord], theme: Theme, width: int) -> Iterator[Text]:
    yield Text(f"{study.name}: {study.question}", theme.style(Ink.PATH))
    if study.serves:
        yield Text(f"For: {study.serves}", theme.style(Ink.FAINT))
    for part in numbers, plots, commands:
        if lines := list(part(study, runs, theme, width)):
            yield Text()
            yield from lines


def numbers(study: Study, runs: Sequence[RunRecord], theme: Theme, width: int) -> Iterator[Text]:
    summary = summarise(study, runs)
    blocks = [
        [
            line
            for note in omissions(study, runs)
            for line in prose(printable(note), theme, width, Ink.NOTICE)
        ]
    ]
    blocks += [_fit_table(table, theme, width) for table in measure_tables(summary)]
    blocks.append(tables.as_lines(extra_table(study, runs), theme))
    if any(row["equal"] is not None for row in summary):
        blocks.append(list(prose(KEY, theme, width, Ink.FAINT)))
    blocks.append(list(prose(printable(study.caveat), theme, width)))
    return _spaced(blocks)


def plots(study: Study, runs: Sequence[RunRecord], theme: Theme, width: int) -> Iterator[Text]:
    if series := series_of(study, runs):
        return _spaced([list(charts.chart(each, theme, width)) for each in series])
    first, blocks = rows_for(summarise(study, runs), study.measures[0]), []
    pairs = [each for each in samples(study, runs) if len(each.differences) > 1]
    for measure in dict.fromkeys(each.measure for each in pairs):
        own = [each for each in pairs if each.measure == measure]
        blocks.append(list(charts.paired(own, theme, width)))
        if len(own) > MAX_PAIRS:
            break
    if pairs:
        blocks.append(list(prose(charts.PAIRED_KEY, theme, width, Ink.FAINT)))
    elif first:
        blocks.append(list(charts.bars(first, theme, width)))
    pictured = [run for run in runs[: len(study.configurations)] if "picture" in run]
    return _spaced(blocks + [list(charts.goals_picture(run, theme, width)) for run in pictured])


def commands(study: Study, runs: Sequence[RunRecord], theme: Theme, width: int) -> Iterator[Text]:
    """Yield the commands that reproduce the runs. They are not wrapped, so they can be copied."""
    sentence, lines = reproduction_commands(study, runs)
    yield from prose(sentence, theme, width, Ink.FAINT)
    for line in lines:
        yield Text(theme.text(printable(line)), theme.style(Ink.TEXT))


def _fit_table(rows: list[list[str]], theme: Theme, width: int) -> list[Text]:
    """Lay out a table. If it is too wide, put each row's name on a line above its numbers."""
    lines = tables.as_lines(rows, theme)
    if max(line.cell_len for line in lines) <= width:
        return lines
    names = tables.as_lines([row[:1] for row in rows], theme)
    rest = tables.as_lines([["  ", *row[1:]] for row in rows], theme)
    return [line for pair in zip(names, rest, strict=True) for line in pair]


def _spaced(blocks: Sequence[list[Text]]) -> Iterator[Text]:
    for at, block in enumerate(filter(None, blocks)):
        yield from [Text(), *block] if at else block
