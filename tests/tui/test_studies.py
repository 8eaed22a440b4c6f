import csv
import json
from pathlib import Path

import pytest

from anyangle.core import COMPILED
from anyangle.core.solving.query import Query
from anyangle.core.studies import runner
from anyangle.core.studies.catalog import STUDIES
from anyangle.maps import load, save
from tests.tui.driver import using

PUBLISHED_RATIOS = {
    **{"tri3": 2, "tri6": 1.1547, "corner4": 1.4142, "corner8": 1.0824},
    **{"hex6": 1.1547, "hex12": 1.0353, "cube6": 1.7321, "cube26": 1.1281},
}


def report(cli, *arguments):
    return json.loads(cli("study", *arguments, "--json")[1])


@pytest.mark.parametrize("name", sorted(set(STUDIES) - {"grid-ratios", "memory"}))
def test_every_study_runs(cli, name):
    example = "cubes" if name == "lazy-3d" else "figure-6"
    status, out, _ = cli("study", name, "--maps", example, "--maps", example, "--ascii")
    assert status == 0 and out.isascii() and STUDIES[name].question in out


def test_grid_ratios_are_the_published_ones(cli):
    measured = {row["group"]: row["mean"] for row in report(cli, "grid-ratios")["summary"]}
    assert measured == pytest.approx(PUBLISHED_RATIOS, abs=0.0005)


@pytest.mark.skipif(not COMPILED, reason="takes minutes interpreted")
def test_memory_on_an_empty_world(cli):
    forward, _, compact = report(cli, "memory", "--maps", "fog-figure-9")["runs"]
    assert compact["bytes_a_cell"] < 2 < 40 < forward["bytes_a_cell"]
    assert forward["largest_side"] < 1001 < compact["largest_side"]


def test_any_number_of_jobs_gives_the_same_runs(cli):
    one, two = (report(cli, "ties", "--count", 4, "--seed", 5, "--jobs", n)["runs"] for n in (1, 2))
    assert [run | {"milliseconds": 0} for run in one] == [run | {"milliseconds": 0} for run in two]
    assert len(one) == 8


@pytest.mark.parametrize("name", ["queues", "published"])
def test_no_search_of_a_study_has_a_head_start(cli, name, monkeypatch):
    """Only some have a joined loop, in which the heap is not even the queue."""
    timed, conclude = [], Query.conclude

    def spy(query, search, seconds):
        timed.append((type(search).__name__, type(search.open).__name__))
        return conclude(query, search, seconds)

    monkeypatch.setattr(Query, "conclude", spy)
    report(cli, name, "--maps", "figure-6")
    assert ("AStar", "BinaryHeap") in timed
    assert not any(search == "Joined" or queue == "TwoLevel" for search, queue in timed)


def test_out_writes_a_report_in_which_names_stay_text_and_a_bad_file_is_skipped(cli):
    Path("=m").mkdir()
    save(load("figure-1"), "=m/a.txt")
    Path("=m/b.txt").write_text("1 1\n2 2\n2 2\n1 1 9\n")
    save(load("figure-7"), "=m/c.txt")
    command = "study", "custom", "--config", "astar", "--config", "theta,weight=2", "--maps", "=m"
    status, _, err = cli(*command, "--out", "out")
    assert status == 0 and "b.txt, line 4" in err
    with Path("out/custom-runs.csv").open() as table:
        assert [row["map"] for row in csv.DictReader(table)] == ["'=m/a.txt"] * 2 + [
            "'=m/c.txt"
        ] * 2
    assert "| path length | astar | 2 | 3.8284 |" in Path("out/custom-summary.md").read_text(
        "utf-8"
    )
    assert r"95\%" in Path("out/custom-summary.tex").read_text()
    assert (
        json.loads(Path("out/custom-settings.json").read_text())["configurations"][
            "theta,weight=2"
        ]["weight"]
        == 2
    )
    assert Path("out/custom.png").read_bytes().startswith(b"\x89PNG")
    assert cli(*command, "--out", "out")[0] == 2


def test_ctrl_c_keeps_the_finished_runs(cli, monkeypatch):
    real, calls = runner.run_case, iter(range(3, -1, -1))

    def interrupted_at_the_fourth(study, case):
        if next(calls) == 0:
            raise KeyboardInterrupt
        return real(study, case)

    monkeypatch.setattr(runner, "run_case", interrupted_at_the_fourth)
    status, out, _ = cli("study", "ties", "--json", "--out", "out")
    assert (status, len(json.loads(out)["runs"])) == (130, 6)
    assert Path("out/ties-runs.csv").read_text().count("\n") == 7


async def test_the_studies_screen_opens_a_run_in_the_stepper():
    async with using("figure-1") as user:
        await user.press("E enter")
        await user.wait()
        assert "ties: Does A* do better" in user.words
        await user.press("down down down enter")
        assert "random-02 2/50" in user.words and user.session.options.ties == "smaller-g"
        await user.press("E")
        assert "ties: Does A* do better" in user.words
