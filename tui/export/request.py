"""Carries out an export from the app: a trace or a figure, of one run or of two."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from anyangle.core.solving.timing import ALL_STEPS
from anyangle.maps.files import atomic_write, write_text
from anyangle.tui.export import formats
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.presenter import SearchPresenter
from anyangle.tui.view.program_presenter import ProgramPresenter

if TYPE_CHECKING:
    from pathlib import Path

    from anyangle.tui.export.trace import StepRange
    from anyangle.tui.painters.theme import Theme
    from anyangle.tui.view.presenter import Presenter

FIGURES = {
    "figure-svg": ".svg",
    "figure-pdf": ".pdf",
    "figure-png": ".png",
    "figure-tex": ".tex",
    "gif": ".gif",
}
SUFFIXES = {**formats.SUFFIXES, **FIGURES}


def format_for(path: Path) -> str:
    """Return the format for a file name. .svg and .tex mean a trace, as in the `trace` command."""
    only_figures = {".pdf": "figure-pdf", ".png": "figure-png", ".gif": "gif"}
    return only_figures.get(path.suffix.lower()) or formats.format_for(path)


def sides_of(presenter: Presenter) -> Sequence[Presenter]:
    return presenter.presenters if isinstance(presenter, PairPresenter) else [presenter]


class RunSnapshot:
    """A snapshot of a run's position. An export replays a copy, so the user can keep stepping."""

    def __init__(self, presenter: Presenter) -> None:
        sides = sides_of(presenter)
        self.queries = [side.query for side in sides]
        self.program = presenter.record if isinstance(presenter, ProgramPresenter) else None
        self._by_successor = presenter.by_successor
        self._shows_shortest = presenter.shows_shortest
        self._shortest = [getattr(side, "shortest", None) for side in sides]
        self._places = [
            (side.run.step, side.playback.log.playhead if side.run.mid_step else None)
            for side in sides
        ]

    def replayed(self, to_the_end: bool) -> Presenter:
        """Run the queries again, and return a new presenter at the saved position."""
        sides: list[Presenter] = (
            [ProgramPresenter(self.program)]
            if self.program
            else [formats.presenter_of(query) for query in self.queries]
        )
        for side, (step, playhead) in zip(sides, self._places, strict=True):
            side.run.record(ALL_STEPS if to_the_end else step + 1)
            side.run.seek(step)
            if playhead is not None:
                side.run.seek_event(playhead - 1)
        for side, shortest in zip(sides, self._shortest, strict=True):
            if isinstance(side, SearchPresenter):
                side.shortest = shortest
        presenter = PairPresenter(*sides) if len(sides) > 1 else sides[0]
        presenter.by_successor, presenter.shows_shortest = self._by_successor, self._shows_shortest
        return presenter


@dataclass(frozen=True)
class ExportRequest:
    """What to export, in which format, and to which file."""

    moment: RunSnapshot
    path: Path
    form: str
    steps: StepRange
    colouring: str = "state"
    layer: int | None = None
    """The layer of a volume that the cursor is in."""

    @property
    def paths(self) -> list[Path]:
        """The files to write. A text format holds one run, so two runs get a numbered file each."""
        if len(self.moment.queries) == 1 or self.form in (*FIGURES, *formats.PICTURES):
            return [self.path]
        name, usual = self.path.name, SUFFIXES[self.form]
        suffix = usual if name.endswith(usual) else self.path.suffix
        return [self.path.with_name(f"{name.removesuffix(suffix)}-{n}{suffix}") for n in (1, 2)]

    def write(self, theme: Theme, overwrite: bool) -> list[str]:
        """Write the files, and return notices about characters that a figure cannot show."""
        notices: list[str] = []
        queries = self.moment.queries
        if self.form in FIGURES:
            from anyangle.tui.export.figures import Extras, figure_bytes

            is_moving = self.form == "gif"
            extras = Extras(
                heat=None if self.colouring == "state" else self.colouring,
                layer=None if is_moving else self.layer,
            )
            presenter = self.moment.replayed(is_moving)
            figure = figure_bytes(presenter, FIGURES[self.form], extras, notices)
            with atomic_write(self.path, overwrite) as stream:
                stream.write(figure)
        elif record := self.moment.program:
            pieces = formats.export_program(ProgramPresenter(record), self.form, self.steps, theme)
            write_text(self.path, pieces, overwrite)
        elif len(queries) > len(self.paths):
            pieces = formats.export_pair(queries[0], queries[1], self.form, self.steps)
            write_text(self.path, pieces, overwrite)
        else:
            # Both exports start before any writing, so that an invalid one leaves no file.
            documents = [formats.export(each, self.form, self.steps, theme)[1] for each in queries]
            for path, pieces in zip(self.paths, documents, strict=True):
                write_text(path, pieces, overwrite)
        return notices
