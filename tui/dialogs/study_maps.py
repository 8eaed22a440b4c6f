"""The user's choice of maps for a study, and the form that edits it."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.studies.runner import StudyMap
from anyangle.core.support.enums import StrEnum
from anyangle.maps.formats.source import ReadOptions
from anyangle.maps.generators import check_count
from anyangle.maps.study_maps import default_study_maps, load_study_maps
from anyangle.tui.dialogs.form import Field, Form, Values, whole_number
from anyangle.tui.dialogs.text_field import parse_path
from anyangle.tui.export.study_files import MapSource

if TYPE_CHECKING:
    from anyangle.core.studies.study import Study
    from anyangle.tui.session.session import Session


class MapChoiceKind(StrEnum):
    STANDARD = "standard"
    OPEN = "open"
    FOLDER = "folder"


SOURCES: dict[str, str] = {
    MapChoiceKind.STANDARD: "The maps that each study generates.",
    MapChoiceKind.OPEN: "The maps that are open now.",
    MapChoiceKind.FOLDER: "The maps of the folder or file below.",
}


@dataclass(frozen=True)
class MapChoice:
    source: MapChoiceKind = MapChoiceKind.STANDARD
    folder: str = ""
    count: int | None = None
    seed: int = 0

    def __str__(self) -> str:
        if self.source == MapChoiceKind.STANDARD:
            return f"{self.count or 'the'} standard maps, seed {self.seed}"
        which = "the open maps" if self.source == MapChoiceKind.OPEN else self.folder
        return f"the first {self.count} of {which}" if self.count else which

    def cases(self, study: Study, session: Session) -> tuple[list[StudyMap], MapSource]:
        """Return the maps to run, and a record of where they came from for the report."""
        reading = session.reading or ReadOptions()
        if self.source == MapChoiceKind.STANDARD or not study.accepts_maps:
            return default_study_maps(study, self.count, self.seed), MapSource(
                None, self.count, self.seed
            )
        if self.source == MapChoiceKind.FOLDER:
            names = [str(parse_path(self.folder))]
            return load_study_maps(names, reading)[: self.count], MapSource(
                names, self.count, 0, reading
            )
        why = "an open map may have no file; choose its folder to get commands"
        cases = [StudyMap(each, unrepeatable=why) for each in session.maps.loaders[: self.count]]
        return cases, MapSource(["the maps open in the app"], self.count, 0, reading)

    def form(self, choose: Callable[[MapChoice], None]) -> Form:
        def apply(values: Values) -> None:
            count, folder = whole_number(values, "count"), values["folder"]
            if count is not None and count < 1:
                raise InputError(f"the count must be 1 or more, not {count}")
            check_count(count or 1)
            source = (
                MapChoiceKind.FOLDER
                if folder and folder != self.folder
                else MapChoiceKind(values["maps"])
            )
            if source == MapChoiceKind.FOLDER and not (
                folder and os.path.lexists(parse_path(folder))
            ):
                raise InputError(
                    f"{folder}: there is no such folder" if folder else "name a folder"
                )
            choose(MapChoice(source, folder, count, whole_number(values, "seed") or 0))

        fields = [
            Field("maps", self.source.value, choices=SOURCES),
            Field("folder", self.folder, "Typing a name chooses it.", completes="files"),
            Field(
                "count", str(self.count or ""), "How many maps.", placeholder="the usual, or all"
            ),
            Field("seed", str(self.seed), "The random seed of the standard maps."),
        ]
        return Form("Maps for a study", fields, apply)
