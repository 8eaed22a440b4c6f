"""The editor's forms: saving, confirming unsaved edits, the brush's cost and a new map."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.catalog.graphs import GRAPHS, graphs_for
from anyangle.core.errors import InputError
from anyangle.core.problem import COST_RANGE, Grid, Problem, check_size
from anyangle.maps.saving import WRITERS, format_for, usual_format
from anyangle.tui.dialogs.confirm import NeedsConsent
from anyangle.tui.dialogs.form import AGREED, Field, Form, Values, number, whole_number
from anyangle.tui.dialogs.prompts import AUTO, plain
from anyangle.tui.dialogs.text_field import typed_path
from anyangle.tui.session.draft import Draft, recovery_folder
from anyangle.tui.session.own_file import objection

if TYPE_CHECKING:
    from anyangle.tui.session.session import Session


def _offered_name(session: Session) -> str:
    """Return the file name that the save form suggests."""
    assert session.draft is not None
    problem, own = session.draft.problem, session.draft.own_file(session.reading)
    if Path(problem.name).parent == recovery_folder():
        return "recovered.json"
    if own is not None:
        loses_costs = problem.world.costs is not None and own.format != "json"
        return str(own.path.with_suffix(".json") if loses_costs else own.path)
    # One problem of several gets a file to itself.
    name = re.sub(r"(?:\.\w+)?#([0-9]+)$", r"-\1.txt", problem.name)
    return Path(name).stem + WRITERS[usual_format(problem)].suffix


def _file_fields(session: Session) -> list[Field]:
    return [
        Field(
            "file",
            _offered_name(session),
            "Typing replaces the name, and Tab completes it.",
            label="Save as",
            completes="files",
        ),
        Field(
            "format",
            AUTO,
            "auto keeps this map's file as it is, or goes by the suffix. json holds everything.",
            plain([AUTO, *WRITERS]),
        ),
    ]


def _save(session: Session, values: Values) -> None:
    draft, path, form = session.draft, typed_path(values["file"]), values["format"]
    assert draft is not None
    if not path.name or values["file"].endswith("/"):
        raise InputError("the file needs a name")
    own = draft.own_file(session.reading)
    if form == AUTO:
        form = own.format if own and own.is_at(path) else format_for(path, draft.problem)
        if draft.problem.world.costs is not None and form == "mazes":
            form = "json"
    if AGREED not in values:
        question = objection(draft.problem, path, form, own) or ""
        if draft.problem.world.costs is not None and form != "json" and "costs" not in question:
            question = (
                f"{question or f'Save {path}?'} As {form}, the costs are lost; json holds them."
            )
        if question:
            raise NeedsConsent(question)
    warnings = draft.save(path, form)
    session.show_draft()
    session.status.message = " ".join([f"Saved {path}.", *(f"Note: {each}." for each in warnings)])
    session.status.farewell = session.status.message if warnings else ""


def save_map(session: Session) -> Form:
    return Form(
        "Save the map", _file_fields(session), lambda values: _save(session, values), "saves"
    )


def unsaved_work(session: Session, carry_on: Callable[[], object]) -> Form:
    choices = {"save": "Save the map, then go on.", "discard": "Go on without the edits."}

    def apply(values: Values) -> None:
        if values["edits"] == "save":
            _save(session, values)
        carry_on()

    fields = [Field("edits", "save", choices=choices, label="The edits"), *_file_fields(session)]
    form = Form("This map has unsaved edits", fields, apply, "goes on")
    form.add_class("-last-chance")
    return form


def brush_cost(cost: float | None, choose: Callable[[float | None], object]) -> Form:
    hint = "For a unit of length. Plain ground costs 1."
    field = Field("cost", "5" if cost is None else f"{cost:g}", hint, if_empty="walls")

    def apply(values: Values) -> None:
        typed = number(values, "cost")
        if typed is not None and not COST_RANGE[0] <= typed <= COST_RANGE[1]:
            raise InputError("a cost must lie between {:g} and {:g}".format(*COST_RANGE))
        choose(typed)

    return Form("The brush", [field], apply, "takes it")


def new_map(session: Session) -> Form:
    graphs = {name: f"{GRAPHS[name].summary.capitalize()}." for name in graphs_for("grid")}
    fields = [
        Field("width", "20", "In cells."),
        Field("height", "12", "In cells."),
        Field("graph", "corner8", choices=graphs),
    ]

    def apply(values: Values) -> None:
        width, height = (whole_number(values, side) or 0 for side in ("width", "height"))
        check_size(width, height)
        origin = int(GRAPHS[values["graph"]].on_corners)
        goal = width + 2 * origin - 1, height + 2 * origin - 1
        problem = Problem(
            Grid(np.zeros((height, width), bool), origin),
            (origin, origin),
            goal,
            "new-map",
            values["graph"],
        )
        session.open([lambda: problem])
        session.draft = Draft(problem)

    return Form("New map", fields, apply, "makes it")
