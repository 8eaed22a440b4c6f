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
from anyangle.maps.saving import WRITERS, default_format, format_for
from anyangle.tui.dialogs.confirm import ConfirmationRequired
from anyangle.tui.dialogs.form import CONFIRMED, Field, Form, Values, number, whole_number
from anyangle.tui.dialogs.prompts import AUTO, without_hints
from anyangle.tui.dialogs.text_field import parse_path
from anyangle.tui.session.draft import Draft, recovery_folder
from anyangle.tui.session.origin_file import overwrite_question

if TYPE_CHECKING:
    from anyangle.tui.session.session import Session


def _suggested_name(session: Session) -> str:
    """Return the file name that the save form suggests."""
    assert session.draft is not None
    problem, origin = session.draft.problem, session.draft.origin_file(session.reading)
    if Path(problem.name).parent == recovery_folder():
        return "recovered.json"
    if origin is not None:
        loses_costs = problem.world.costs is not None and origin.format != "json"
        return str(origin.path.with_suffix(".json") if loses_costs else origin.path)
    # A problem from a file of several is saved to a file of its own.
    name = re.sub(r"(?:\.\w+)?#([0-9]+)$", r"-\1.txt", problem.name)
    return Path(name).stem + WRITERS[default_format(problem)].suffix


def _file_fields(session: Session) -> list[Field]:
    return [
        Field(
            "file",
            _suggested_name(session),
            "Typing replaces the name, and Tab completes it.",
            label="Save as",
            completes="files",
        ),
        Field(
            "format",
            AUTO,
            "auto keeps this map's file as it is, or goes by the suffix. json holds everything.",
            without_hints([AUTO, *WRITERS]),
        ),
    ]


def _save(session: Session, values: Values) -> None:
    draft, path, form = session.draft, parse_path(values["file"]), values["format"]
    assert draft is not None
    if not path.name or values["file"].endswith("/"):
        raise InputError("the file needs a name")
    origin = draft.origin_file(session.reading)
    if form == AUTO:
        form = origin.format if origin and origin.is_at(path) else format_for(path, draft.problem)
        if draft.problem.world.costs is not None and form == "mazes":
            form = "json"
    if CONFIRMED not in values:
        question = overwrite_question(draft.problem, path, form, origin)
        text = question.text
        if draft.problem.world.costs is not None and form != "json" and not question.lists_losses:
            text = f"{text or f'Save {path}?'} As {form}, the costs are lost; json holds them."
        if text:
            raise ConfirmationRequired(text)
    warnings = draft.save(path, form)
    session.show_draft()
    session.status.message = " ".join([f"Saved {path}.", *(f"Note: {each}." for each in warnings)])
    session.status.exit_message = session.status.message if warnings else ""


def save_map(session: Session) -> Form:
    return Form(
        "Save the map", _file_fields(session), lambda values: _save(session, values), "saves"
    )


def unsaved_work(session: Session, proceed: Callable[[], object]) -> Form:
    choices = {"save": "Save the map, then go on.", "discard": "Go on without the edits."}

    def apply(values: Values) -> None:
        if values["edits"] == "save":
            _save(session, values)
        proceed()

    fields = [Field("edits", "save", choices=choices, label="The edits"), *_file_fields(session)]
    form = Form("This map has unsaved edits", fields, apply, "goes on")
    form.add_class("-unsaved-prompt")
    return form


def brush_cost(cost: float | None, choose: Callable[[float | None], object]) -> Form:
    hint = "The cost per unit of length. Plain ground costs 1."
    field = Field("cost", "5" if cost is None else f"{cost:g}", hint, placeholder="walls")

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
