"""Saves a study: its runs as CSV, its summary as Markdown and LaTeX, its settings and plots."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anyangle.core import COMPILED
from anyangle.core.studies.pairing import omissions, summarise
from anyangle.core.support.printable import printable
from anyangle.core.support.safe_csv import as_csv
from anyangle.maps.files import atomic_write, check_not_exists, make_folder
from anyangle.maps.formats.source import ReadOptions
from anyangle.tui.export.study_latex import latex_summary
from anyangle.tui.export.study_tables import KEY, extra_table, reproduction_commands, whole_table
from anyangle.tui.painters import tables

if TYPE_CHECKING:
    from anyangle.core.studies.study import RunRecord, Study

ENDINGS = ("-runs.csv", "-summary.md", "-summary.tex", "-settings.json")
FIGURE_ENDINGS = (".png", ".pdf")


@dataclass(frozen=True)
class MapSource:
    """Where a study's maps come from. If `maps` is None, the study generates its default maps."""

    maps: list[str] | None = None
    count: int | None = None
    seed: int = 0
    reading: ReadOptions = field(default_factory=ReadOptions)


def reserve(study: Study, folder: Path, overwrite: bool) -> dict[str, Path]:
    """Check that no output file would be overwritten unasked, and return the paths by ending."""
    paths = {ending: folder / (study.name + ending) for ending in ENDINGS + FIGURE_ENDINGS}
    for path in () if overwrite else paths.values():
        check_not_exists(path)
    make_folder(folder)
    return paths


def settings_of(
    study: Study, origin: MapSource, skipped: Sequence[str], interrupted: bool = False
) -> dict[str, Any]:
    return {
        "format": "anyangle-study",
        "version": 1,
        "study": study.name,
        "anyangle": version("anyangle"),
        "compiled": COMPILED,
        "own_code": study.user_code_names,
        "seed": origin.seed,
        "count": origin.count or (None if origin.maps else study.count),
        "maps": origin.maps,
        "reading": asdict(origin.reading),
        "configurations": {each: asdict(study.options(each)) for each in study.configurations},
        "skipped": list(skipped),
        "interrupted": interrupted,
    }


def write(
    paths: dict[str, Path],
    study: Study,
    runs: Sequence[RunRecord],
    settings: dict[str, Any],
    overwrite: bool,
) -> None:
    texts = (
        _csv(runs),
        _markdown(study, runs),
        latex_summary(study, runs),
        json.dumps(settings, indent=2) + "\n",
    )
    contents = dict(zip(ENDINGS, texts, strict=True))
    for ending, path in paths.items():
        with atomic_write(path, overwrite) as stream:
            if ending in contents:
                stream.write(contents[ending].encode())
            else:
                from anyangle.tui.export.study_plots import figure_file

                stream.write(figure_file(study, runs, ending[1:]))


def _csv(runs: Sequence[RunRecord]) -> str:
    flat = [
        run | {f"bytes: {name}": size for name, size in run.get("fields", {}).items()}
        for run in runs
    ]
    keys = dict.fromkeys(key for run in flat for key in run)
    columns = [key for key in keys if key not in ("picture", "walls", "fields", "prepared")]
    return as_csv([columns, *([run.get(key) for key in columns] for run in flat)])


def _markdown(study: Study, runs: Sequence[RunRecord]) -> str:
    def plain(text: str) -> str:
        return re.sub(r"[\\`*_|<>\[\]&#]", r"\\\g<0>", printable(text)) + "\n" if text else ""

    fields, (sentence, commands) = extra_table(study, runs), reproduction_commands(study, runs)
    parts = [
        "# " + plain(study.question),
        *map(plain, omissions(study, runs)),
        tables.as_markdown(whole_table(summarise(study, runs)), 2),
        plain(KEY),
        tables.as_markdown(fields, 1) if fields else "",
        plain(study.caveat),
        plain(sentence),
        "".join(f"    {printable(line)}\n" for line in commands),
    ]
    return "\n".join(filter(None, parts))
