"""`check` on a folder of maps and a class, and a verdict in the app."""

import csv
import json
import os
import shutil
from pathlib import Path

import pytest

from anyangle.checker.grading import reports
from anyangle.checker.grading.files import GradingTask
from anyangle.checker.grading.grader import Grader, merge_similar
from anyangle.checker.grading.parallel import grade_all
from anyangle.checker.grading.submissions import Submission, find_submissions, outputs_for
from anyangle.checker.judging.cases import Expectations
from anyangle.checker.judging.verdicts import Cause, CauseKind, Judgement
from anyangle.core import Options
from anyangle.maps import generate, save
from anyangle.maps.collection import collect_loaders
from anyangle.maps.formats.source import ReadOptions
from anyangle.tui.session.session import Session
from anyangle.tui.view.elements import Role
from anyangle.tui.view.verdict import ShownJudgement
from tests import student

CHECK = "check", "maps", "--jobs", "1", "--expansions"


@pytest.fixture
def course():
    Path("maps").mkdir()
    for seed in range(4):
        save(generate("random", width=12, height=9, seed=seed), f"maps/grid-{seed}.txt")
    for name, bugs in {
        "ann": (),
        "=bo[red]": ("h-manhattan",),
        "cy": ("h-manhattan",),
        "di": None,
    }.items():
        Path("class", name).mkdir(parents=True)
        for path in Path("maps").iterdir() if bugs is not None else ():
            printed = student.output(path.read_text(), "astar", bugs)
            Path("class", name, f"{path.stem}.out").write_text(printed)
    Path("class/cy/grid-0.out").write_text("Segmentation fault")
    Path("maps/README").write_text("The maps of this year.")


def test_a_row_for_each_submission(course, cli):
    status, out, err = cli(*CHECK, "class", "--json", "--csv", "marks.csv", "--out", "feedback")
    rows = {each["name"]: each for each in json.loads(out)["submissions"]}
    verdicts = [each["verdict"] for each in rows.values()]
    assert status == 2 and verdicts == ["wrong", "valid", "unreadable", "unreadable"]
    assert [cause["kind"] for cause in rows["cy"]["causes"]] == ["heuristic"]
    assert all(len(each["runs"]) == 4 for each in rows.values()) and err.count("README") == 1
    first = next(csv.DictReader(Path("marks.csv").read_text().splitlines()))
    assert (first["name"], first["causes"]) == ("'=bo[red]", "heuristic")
    assert "no file for grid-3.txt" in Path("feedback/di.txt").read_text()
    assert "Cause: heuristic" in Path("feedback/cy.txt").read_text()
    assert "=bo[red]" in cli(*CHECK, "class")[1]
    assert cli(*CHECK, "class", "--json", "--jobs", "2")[1] == out


def test_one_submission(course, cli):
    assert cli(*CHECK, "class/ann")[0] == cli(*CHECK, *Path("class/ann").iterdir())[0] == 0
    status, out, _ = cli(*CHECK, "class/=bo[red]")
    assert status == 1 and "Cause: heuristic" in out and max(map(len, out.splitlines())) < 80
    assert "named as a map" in cli(*CHECK, "class/di")[2]
    shutil.copytree("class/ann", "maps", dirs_exist_ok=True)
    assert cli(*CHECK, "maps")[0] == 0


def test_feedback_is_not_replaced_unasked(course, cli):
    Path("feedback").mkdir()
    Path("feedback/di.txt").write_text("mine")
    status, out, err = cli(*CHECK, "class", "--out", "feedback")
    assert (status, out, len([*Path("feedback").iterdir()])) == (2, "", 1) and "--force" in err
    cli(*CHECK, "class", "--out", "feedback", "--force")
    assert len([*Path("feedback").iterdir()]) == 4


def test_feedback_files_differ_and_stay_in_their_folder():
    paths = reports.feedback_paths(Path("out"), ["../a", "Bo", "bo", "", "é" * 300, "\udcff"])
    assert {path.parent for path in paths} == {Path("out")}
    assert len({path.name.lower() for path in paths}) == 6


class Fragile(Grader):
    def _grade(self, entry):
        if entry.name == "dies":
            os._exit(1)
        if entry.name == "raises":
            raise RecursionError
        return super()._grade(entry)


def test_a_failure_does_not_stop_the_rest(course):
    grader = Fragile(
        GradingTask(False, Expectations()), Options(), ReadOptions(), [Path("maps/grid-1.txt")]
    )
    entries = [Submission(name, Path("class/ann")) for name in ("a", "raises", "dies", "b")]
    verdicts = [each.verdict for each in grade_all(grader, entries, 2)]
    assert verdicts == ["valid", "unreadable", "unreadable", "valid"]


def touch(*names):
    for name in names:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).touch()
    return [Path(name) for name in names]


def test_outputs_are_paired_with_maps_by_name():
    maps = touch("maps/a.txt", "maps/a.map", "maps/b.txt")
    by_stem, by_name, of_other_map = touch("ann/A.out", "ann/a.txt.log", "ann/a.map")
    paired = outputs_for(maps, [by_stem, by_name, of_other_map, maps[2]])
    assert list(paired) == [[by_name, by_stem], [of_other_map, by_stem], []]


@pytest.mark.parametrize(
    ("files", "given", "names"),
    [
        (["ann/a.out", "ann/src/main.py"], ["ann"], ["ann"]),
        (["all/ann/a.out", "all/bo/notes"], ["all"], ["ann", "bo"]),
        (["all/a.out", "all/bo/a.out"], ["all"], ["all", "bo"]),
        (["x/ann/a.out", "y/ann/a.out"], ["x", "y"], ["x/ann", "y/ann"]),
    ],
)
def test_submissions_are_found(files, given, names):
    touch(*files)
    found = find_submissions(given, touch("maps/a.txt"))
    assert [Path(each.name) for each in found] == list(map(Path, names))


def test_repeated_messages_are_merged():
    messages = [("a", "skipped 1 line"), ("b", "skipped 20 lines"), ("b", "it is empty")]
    merged = merge_similar(messages, "file")
    assert merged == ["a: skipped 1 line (likewise in 1 more file)", "b: it is empty"]


def test_a_map_after_the_files_gets_a_hint(cli):
    status, _, err = cli("check", "--path", "out.txt", "figure-1")
    assert status == 2 and "must come before the files" in err


def test_an_unreadable_file_still_gives_json(cli):
    status, out, err = cli("check", "figure-1", "--path", "missing", "--json")
    assert (status, json.loads(out)["verdict"], err.count("missing")) == (2, "unreadable", 1)


def test_the_app_shows_the_cause():
    cause = Cause(
        CauseKind.LINE_OF_SIGHT,
        1,
        walls=[(2, 1)],
        lines=[((4, 1), (1, 2))],
        observation="it saw C1",
        advice="Look here " * 30,
    )
    session = Session(collect_loaders(["figure-1"]), Options())
    session.follow(
        ShownJudgement(Judgement("blocked", 1, causes=[cause]), [(4, 1), (1, 2), (900, 900)])
    )
    (scene,) = session.scenes()
    ends = {each.role: each.ends for each in scene.segments}
    assert ends[Role.FAULTY_SEGMENT] == ends[Role.THEIR_PATH] == [(1, 2)] and scene.blockers == [
        (2, 1)
    ]
    assert (
        session.overlays.verdict_text() == "Step 1 of the path is wrong (line-of-sight). It saw C1."
    )
