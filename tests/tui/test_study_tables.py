"""A study's tables count the maps, and fit a terminal and a printed page."""

import random
import shutil
import subprocess
from dataclasses import replace

import pytest
from scipy import stats

from anyangle.core.studies.catalog import STUDIES, custom_study
from anyangle.core.studies.pairing import summarise
from anyangle.tui.export.study_latex import latex_summary
from anyangle.tui.export.study_report import numbers
from anyangle.tui.painters.theme import Theme

TWO = custom_study(["astar", "theta"])
NAMES = [f"My_Searches/NearSighted{n}.py:NearSighted weight=1.5 ties=smaller-g" for n in range(45)]


def invented_runs(study):
    """Return runs whose values have as many digits as those of the largest standard maps."""
    draw = random.Random(0).uniform
    fields = {"learned h": 12e6, "heap, as it starts": 32e6} if study.name == "memory" else {}
    return [
        {"map": "m", "group": maps.group, "configuration": label, "found": True, "prepared": True}
        | {measure: draw(1, 60 if fields else 2e6) for measure in study.measures}
        | ({"fields": fields} if fields else {})
        | (dict(zip(study.measures, study.published.get(label, ()), strict=False)))
        for maps in study.maps
        for _ in range(3)
        for label in study.configurations
    ]


def test_maps_are_counted_as_shorter_equal_and_longer():
    before, after = [5, 6, 7, 0.3, 9, 4], [4, 3, 6.5, 0.1 + 0.2, 9, 5]
    runs = [
        {"map": "m", "group": "", "configuration": label, "found": True, "length": length}
        for pair in zip(before, after, strict=True)
        for label, length in zip(TWO.configurations, pair, strict=True)
    ]
    keys, scipys = ("shorter", "equal", "longer", "t"), stats.ttest_rel(after, before)
    baseline, row = ([each[key] for key in keys] for each in summarise(TWO, runs))
    assert baseline == [None] * 4
    assert row == pytest.approx([3, 2, 1, scipys.statistic])
    lines = [line.plain.split() for line in numbers(TWO, runs, Theme(), 80)]
    at = lines.index(["against", "astar", "shorter", "equal", "longer", "t", "df", "p", "d"])
    assert lines[at + 1][:6] == ["theta", "3", "2", "1", f"{scipys.statistic:+.2f}", "5"]


@pytest.mark.parametrize("name", STUDIES)
def test_text_tables_fit_80_columns(name):
    lines = numbers(STUDIES[name], invented_runs(STUDIES[name]), Theme(), 80)
    assert max(line.cell_len for line in lines) <= 80


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("size", [10, 12])
def test_latex_tables_fit_an_articles_page(size, tmp_path):
    studies = [*STUDIES.values(), replace(TWO, configurations=tuple(NAMES))]
    body = "\n".join(latex_summary(study, invented_runs(study)) for study in studies)
    page = rf"\documentclass[{size}pt]{{article}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "t.tex").write_text(page)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "t.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "Output written" in log
    assert [line for line in log.splitlines() if "Overfull" in line] == []
