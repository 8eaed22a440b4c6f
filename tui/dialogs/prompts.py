"""The forms for going to a vertex, exporting a run and generating maps."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.maps.files import WouldOverwrite
from anyangle.maps.generators import DEFAULT_COUNT, GENERATORS, generate
from anyangle.maps.saving import save_set
from anyangle.tui.dialogs.confirm import ConfirmationRequired
from anyangle.tui.dialogs.form import CONFIRMED, Field, Form, Values, number, whole_number
from anyangle.tui.dialogs.text_field import TextField, parse_path
from anyangle.tui.export.request import FIGURES, SUFFIXES, ExportRequest, RunSnapshot, format_for
from anyangle.tui.export.trace import StepRange
from anyangle.tui.widgets.choice import Choice

if TYPE_CHECKING:
    from anyangle.core.problem import Problem
    from anyangle.tui.session.session import Session

AUTO = "auto"
ALWAYS = "always"
MAX_GENERATED = 10_000
EXPORTS = {
    AUTO: "By the file's suffix, or text. .svg and .tex give the trace.",
    "text": "Every step, in plain text.",
    "ansi": "Every step, in text with colour.",
    "html": "A web page that replays the run, and needs no network.",
    "svg": "The trace, as figures in one picture.",
    "latex": "The trace, as a document for pdflatex.",
    "jsonl": "A line of JSON for each expansion.",
    "posthoc": "Every step, for the Posthoc viewer.",
    "figure-svg": "This moment, as a vector figure.",
    "figure-pdf": "This moment, as a vector figure for a report.",
    "figure-png": "This moment, as an image.",
    "figure-tex": "This moment, in TikZ.",
    "gif": "The whole run, animated.",
}


def without_hints(choices: Iterable[str]) -> dict[str, str]:
    """Return the choices for a `Field`, with no hints."""
    return dict.fromkeys(choices, "")


def go_to(session: Session) -> Form:
    field = Field("vertex", "", "X,Y, a label such as A4, start or goal.")
    return Form("Go to", [field], lambda values: session.cursor.go_to(values["vertex"]), "goes")


def export(session: Session, write: Callable[[ExportRequest, bool], None]) -> Form:
    moment = RunSnapshot(session.presenter)
    names = [query.algorithm.name.rpartition(":")[2] for query in moment.queries]
    if moment.program:
        names = [Path(moment.program.name.rpartition(":")[2]).stem]
    stem = "-".join([Path(session.problem.name).stem, *dict.fromkeys(names)])
    fields = [
        Field(
            "file",
            stem,
            "With no suffix and no format, it is a text trace, as .txt.",
            completes="files",
        ),
        Field("format", AUTO, choices=EXPORTS),
        Field("steps", "", "A:B for a part of a trace, counting from 1.", placeholder="all"),
    ]

    def apply(values: Values) -> None:
        path = parse_path(values["file"])
        if not path.name:
            raise InputError("the file needs a name")
        is_bare = not path.suffix or values["file"] == stem
        form = values["format"]
        if form == AUTO:
            form = "text" if is_bare else format_for(path)
        if is_bare:
            path = path.with_name(path.name + SUFFIXES[form])
        if not os.path.isdir(path.parent):
            raise InputError(f"{path.parent}: there is no such folder")
        if form in FIGURES and values["steps"]:
            raise InputError(f"steps are for a trace: leave them empty for {form}")
        steps, cursor = StepRange.parse(values["steps"]), session.cursor.point
        layer = int(cursor[2]) if len(cursor) > 2 else None
        request = ExportRequest(moment, path, form, steps, session.overlays.colouring, layer)
        existing = [str(each) for each in request.paths if os.path.isfile(each)]
        if existing and CONFIRMED not in values:
            raise ConfirmationRequired(f"Replace {' and '.join(existing)}?")
        write(request, CONFIRMED in values)

    title = "Export both runs" if session.configuration.second else "Export"
    return Form(title, fields, apply, "exports")


class GenerateForm(Form):
    """A form whose empty fields show the defaults of the chosen kind of map."""

    _solvable_only = "no"
    """The user's answer, which is kept while a kind that is always solvable is chosen."""

    def on_mount(self) -> None:
        self._show_defaults()

    def on_choice_changed(self) -> None:
        self._show_defaults()

    def _show_defaults(self) -> None:
        kind = GENERATORS[self.query_one("#kind", Choice).value]
        defaults = dict(zip(("width", "height", "depth"), map(str, kind.size), strict=False))
        defaults = {"depth": "cubes only", "blocked": f"{kind.blocked:g}", **defaults}
        for name, default in defaults.items():
            self.query_one(f"#{name}", TextField).placeholder = default
        solvable = self.query_one("#solvable", Choice)
        if solvable.value != ALWAYS:
            self._solvable_only = solvable.value
        if kind.always_solvable:
            solvable.set_choices([ALWAYS], ALWAYS)
        else:
            solvable.set_choices(list(self.fields["solvable"].choices), self._solvable_only)


def generate_maps(session: Session) -> Form:
    kinds = {name: f"{kind.describe()}." for name, kind in GENERATORS.items()}
    fields = [
        Field("kind", "maze" if session.options.agent else "random", choices=kinds),
        Field("count", str(DEFAULT_COUNT), "Page through them with [ and ].", label="How many"),
        Field("seed", "0", "The same seed gives the same maps.", label="Random seed"),
        Field("width", "", "In cells."),
        Field("height", "", "In cells."),
        Field("depth", "", "In cells, for cubes only."),
        Field("blocked", "", "The share of cells that are walls.", label="Blocked %"),
        Field(
            "solvable",
            "no",
            "Every map of this kind has a path from the start to the goal.",
            {"no": "Some maps may have no path.", "yes": "Maps that have no path are left out."},
            "Solvable only",
        ),
        Field(
            "folder", "", "Tab completes its name.", {}, "Save in folder", "not saved", "folders"
        ),
    ]

    def apply(values: Values) -> None:
        def make(page: int) -> Problem:
            return generate(
                values["kind"],
                seed=whole_number(values, "seed") or 0,
                number=page,
                width=whole_number(values, "width"),
                height=whole_number(values, "height"),
                depth=whole_number(values, "depth"),
                blocked=number(values, "blocked"),
                solvable=values["solvable"] == "yes",
            )

        count = whole_number(values, "count") or 0
        if not 1 <= count <= MAX_GENERATED:
            raise InputError(f"the count must be from 1 to {MAX_GENERATED:,}")
        first = make(1)
        if values["folder"]:
            folder = parse_path(values["folder"])
            try:
                save_set(make, values["kind"], count, folder, CONFIRMED in values)
            except WouldOverwrite as error:
                others = ", and any others of this set" if count > 1 else ""
                raise ConfirmationRequired(f"Replace {error.path}{others}?") from None
        session.open([lambda: first, *(partial(make, page) for page in range(2, count + 1))])
        if values["folder"]:
            session.status.message = f"Saved {count} in {folder}."

    return GenerateForm("Generate maps", fields, apply, "generates")
