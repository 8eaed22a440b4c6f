"""The dialog that runs a study in the background, shows its results and opens any of its runs."""

from __future__ import annotations

import textwrap
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import OptionList, Static
from textual.worker import get_current_worker

from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.studies.catalog import STUDIES
from anyangle.core.studies.runner import StudyMap, run_case
from anyangle.core.support.printable import printable
from anyangle.maps.files import WouldOverwrite
from anyangle.tui.dialogs.confirm import ConfirmationRequired
from anyangle.tui.dialogs.dialog import Dialog
from anyangle.tui.dialogs.form import CONFIRMED, Field, Form, Values
from anyangle.tui.dialogs.study_maps import MapChoice
from anyangle.tui.dialogs.study_runs import RunTable
from anyangle.tui.dialogs.text_field import parse_path
from anyangle.tui.export import study_files, study_report
from anyangle.tui.painters.theme import Ink
from anyangle.tui.widgets.row_list import RowList

if TYPE_CHECKING:
    from anyangle.core.studies.study import RunRecord, Study
    from anyangle.tui.painters.theme import Theme
    from anyangle.tui.session.session import Session

PAGES = {
    "Runs": None,
    "Summary": study_report.numbers,
    "Plots": study_report.plots,
    "Commands": study_report.commands,
}
MARGINS = 5
"""The columns that the border, the padding and the scroll bar take."""
MIN_QUESTION_WIDTH = 30
"""If the column of questions would be narrower than this, each goes below its study's name."""


@dataclass
class StudyResults:
    """The results of one study."""

    study: Study
    origin: study_files.MapSource
    cases: list[StudyMap] = field(default_factory=list)
    """The maps that ran successfully."""
    runs: list[RunRecord] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)


class StudiesScreen(Dialog):
    """The studies dialog.

    It stays installed while it is closed, so a study keeps running and its results are kept.
    """

    BINDINGS = [
        Binding("backspace", "choose_another"),
        Binding("q", "dismiss"),
        Binding("m", "choose_maps"),
        Binding("s", "save"),
        Binding("r", "reverse"),
        Binding("tab", "next_page(1)", priority=True),
        Binding("shift+tab", "next_page(-1)", priority=True),
        Binding("right", "sort(1)", priority=True),
        Binding("left", "sort(-1)", priority=True),
    ]

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__()
        self.session, self.theme = session, theme
        self.maps, self.page, self.folder = MapChoice(), 0, "report"
        self.study: Study | None = None
        self.report: StudyResults | None = None
        self.table: RunTable | None = None
        self.heading, self.columns = Static(id="heading"), Static(id="columns")
        self.choices, self.results = RowList(), Static()
        self.scroller = VerticalScroll(self.results, id="results")

    def compose(self) -> ComposeResult:
        with self.box("Studies", ""):
            yield from (self.heading, self.scroller, self.columns, self.choices, Static(id="hint"))

    def on_mount(self) -> None:
        self.action_choose_another()

    def on_resize(self) -> None:
        if self.study is None:
            self._list_studies(self.choices.highlighted or 0)
        else:
            self._show()

    def set_theme(self, theme: Theme) -> None:
        changed, self.theme = theme != self.theme, theme
        if changed:
            self._show()

    def _set_key_hints(self, keys: str) -> None:
        self.query_one("#box").border_subtitle = Text(f"{keys} · Esc closes")

    def _show_list(self, heading: Text, lines: list[Text], highlighted: int = 0) -> None:
        self.scroller.display, self.columns.display, self.choices.display = False, True, True
        self.columns.update(Text(heading.plain, self.theme.style(Ink.FAINT)))
        self.choices.set_options([Text(line.plain) for line in lines])
        self.choices.highlighted = highlighted
        self.set_focus(self.choices)

    # Choosing

    def action_choose_another(self) -> None:
        self.workers.cancel_group(self, "study")
        at = list(STUDIES).index(self.study.name) if self.study else 0
        self.study = self.report = self.table = None
        self._list_studies(at)
        self._set_key_hints("Enter runs · m maps")
        self._set_maps(self.maps)

    def _list_studies(self, highlighted: int) -> None:
        heading, *rows = _study_rows(self.size.width - MARGINS)
        self._show_list(heading, rows, highlighted)
        self.call_after_refresh(self.choices.scroll_to_highlight)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if self.study is None and event.option_index < len(STUDIES):
            self.hint(f"In a shell: anyangle study {list(STUDIES)[event.option_index]}")

    def action_choose_maps(self) -> None:
        if self.study is None:
            self.app.push_screen(self.maps.form(self._set_maps))

    def _set_maps(self, maps: MapChoice) -> None:
        self.maps = maps
        self.heading.update(Text(printable(f"Maps: {maps}"), self.theme.style(Ink.PATH)))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if self.study is None:
            self._start(list(STUDIES.values())[event.option_index])
        elif self.report and self.table:  # Both are None while a study is running.
            at, loaders = (
                self.table.order()[event.option_index],
                [c.make for c in self.report.cases],
            )
            options = self.study.options(self.report.runs[at]["configuration"])
            page = at // len(self.study.configurations)
            self.attempt(lambda: self.session.open(loaders, options, page))

    # Running

    def _start(self, study: Study) -> None:
        self.study = study
        self._show_list(Text(), [])
        self._set_key_hints("Backspace stops")
        self.hint(f"Running {study.name}.")
        self.run_worker(partial(self._run, study), group="study", thread=True)

    def _run(self, study: Study) -> None:
        worker = get_current_worker()

        def post_to_ui(*call: Any) -> None:
            self.app.call_from_thread(lambda: worker.is_cancelled or call[0](*call[1:]))

        try:
            cases, origin = self.maps.cases(study, self.session)
        except InputError as error:
            post_to_ui(self._fail, str(error))
            return
        report = StudyResults(study, origin)
        for done, case in enumerate(cases):
            post_to_ui(self.hint, f"Running {study.name}: {done} of {counted(len(cases), 'map')}.")
            outcome = run_case(study, case)
            if worker.is_cancelled:
                return
            report.runs += outcome.runs
            report.cases += [case] if outcome.runs else []
            report.skipped += [outcome.error] if outcome.error else []
        if report.runs:
            post_to_ui(self._finish, report)
        else:
            post_to_ui(self._fail, " ".join(["No map could be run.", *report.skipped[:1]]))

    def _fail(self, why: str) -> None:
        self.workers.cancel_group(self, "study")
        self.report = self.table = None
        self._set_key_hints("Backspace lists the studies")
        self.hint(why, error=True)

    def _finish(self, report: StudyResults) -> None:
        self.report, self.table, self.page = report, RunTable(report.study, report.runs), 0
        self._show()

    # Reading

    def _show(self) -> None:
        if not (self.report and self.table):
            return
        study, runs, skipped = self.report.study, self.report.runs, self.report.skipped
        width, (name, part) = self.size.width - MARGINS, list(PAGES.items())[self.page]
        heading = Text(f"{study.name}: {study.question}\n", self.theme.style(Ink.PATH))
        for each in PAGES:
            ink = Ink.TITLE if each == name else Ink.FAINT
            heading.append(f"[{each}] " if each == name else f" {each}  ", self.theme.style(ink))
        self.heading.update(heading)
        self._set_key_hints("Tab next page · s saves · Backspace lists the studies")
        if part is None:
            columns, *lines = self.table.lines(self.theme, width)
            self._show_list(columns, lines, self.choices.highlighted or 0)
            hint = self.theme.text(
                "Enter opens a run in the stepper. ←→ sort by a column, r reverses."
            )
        else:
            self.scroller.display, self.columns.display, self.choices.display = True, False, False
            self.results.update(Text("\n").join([Text(), *part(study, runs, self.theme, width)]))
            self.scroller.scroll_home(animate=False)
            self.set_focus(self.scroller)
            hint = self.theme.text("↑↓ scroll.")
        skips = f"Skipped {counted(len(skipped), 'map')} ({skipped[0]}). " if skipped else ""
        self.hint(skips + hint)

    def action_next_page(self, by: int) -> None:
        self.page = (self.page + by) % len(PAGES)
        self._show()

    def action_sort(self, by: int) -> None:
        if self.table and self.page == 0:
            self.table.column = (self.table.column + by) % len(self.table.columns)
            self.choices.highlighted = 0
            self._show()

    def action_reverse(self) -> None:
        if self.table and self.page == 0:
            self.table.descending = not self.table.descending
            self.action_sort(0)

    # Saving

    def action_save(self) -> None:
        if self.report:
            hint = "The runs, the summary, the settings and the figure."
            folder = Field("folder", self.folder, hint, completes="folders")
            save = partial(self._save, self.report)
            self.app.push_screen(Form("Save the study", [folder], save, "saves"))

    def _save(self, report: StudyResults, values: Values) -> None:
        if not values["folder"]:
            raise InputError("name a folder")
        overwrite = CONFIRMED in values
        try:
            paths = study_files.reserve(report.study, parse_path(values["folder"]), overwrite)
        except WouldOverwrite as error:
            raise ConfirmationRequired(f"{error}. Replace this study's files?") from None
        self.folder = values["folder"]
        self.hint("Saving.")
        self.run_worker(partial(self._write, report, paths, overwrite), thread=True)

    def _write(self, report: StudyResults, paths: dict[str, Path], overwrite: bool) -> None:
        settings = study_files.settings_of(report.study, report.origin, report.skipped)
        try:
            study_files.write(paths, report.study, report.runs, settings, overwrite)
        except InputError as error:
            self.app.call_from_thread(self.show_error, error)
        else:
            self.app.call_from_thread(self.hint, f"Wrote {len(paths)} files to {self.folder}.")


def _study_rows(width: int) -> list[Text]:
    """Return a heading and a row for each study, with its question wrapped to fit `width`."""
    name_width = max(len(study.name) for study in STUDIES.values()) + 2
    indent = name_width + max(len(study.serves) for study in STUDIES.values()) + 2
    is_beside = width - indent >= MIN_QUESTION_WIDTH
    heading = "study".ljust(name_width) + "for"
    rows = [heading.ljust(indent) + "question" if is_beside else heading]
    for study in STUDIES.values():
        label = study.name.ljust(name_width) + study.serves
        if is_beside:
            lines = textwrap.wrap(study.question, width - indent)
            rows.append(label.ljust(indent) + ("\n" + " " * indent).join(lines))
        else:
            rows.append("\n  ".join([label, *textwrap.wrap(study.question, width - 2)]))
    return [Text(row) for row in rows]
