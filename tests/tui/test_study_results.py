"""What a study reports: its pairs, its commands, its omissions and its fields of memory."""

import csv
import json
import shlex
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from anyangle.core import Grid, Options, Problem
from anyangle.core.solving.query import Query
from anyangle.core.studies import memory
from anyangle.core.studies.catalog import STUDIES, custom_study
from anyangle.core.studies.pairing import samples, summarise
from anyangle.maps import generate, load, save
from anyangle.tui.export import study_charts, study_report
from anyangle.tui.export.study_plots import figure_file, figure_of
from anyangle.tui.painters.theme import Theme
from tests.tui.driver import using
from tests.tui.test_studies import report

PREPARED = {"published", "tradeoff", "exact-goals", "grid-ratios", "memory"}
TWO = custom_study(["astar", "theta"])


def run_line(cli, line):
    return json.loads(cli(*shlex.split(line)[1:], "--json")[1])


def assert_repeats(cli, runs):
    for line in {run["generate"] for run in runs} - {None}:
        run_line(cli, line)
    for run in runs:
        again = run_line(cli, run["command"])
        for key in {"found", "expansions", "los_checks", "moves", "reexpansions"} & run.keys():
            assert again[key] == run[key], run["command"]
        if "searches" in run:
            assert len(again["searches"]) == run["searches"]
        else:
            assert again["length"] == run["length"]
        if run.get("excess") is not None:
            assert 100 * again["excess"] == pytest.approx(run["excess"])


def shrink(monkeypatch, name):
    study = STUDIES[name]
    sizes = {"cubes": {"width": 5, "height": 5, "depth": 5}}
    maps = tuple(
        replace(m, settings={**m.settings, **sizes.get(m.kind, {"width": 15, "height": 11})})
        for m in study.maps[-2:]
    )
    monkeypatch.setitem(STUDIES, name, replace(study, maps=maps))


@pytest.mark.parametrize("name", sorted(set(STUDIES) - PREPARED))
def test_the_commands_repeat_each_run(cli, monkeypatch, name):
    shrink(monkeypatch, name)
    assert_repeats(cli, report(cli, name, "--count", 2, "--seed", -3)["runs"])


def test_commands_for_own_files_keep_their_names_and_how_to_read_them(cli):
    save(load("figure-1"), "-it's $a.txt")
    Path("costs.txt").write_text("1 2 3\n1 9 1\n1 1 1\n")
    assert_repeats(cli, report(cli, "tradeoff", "--maps=-it's $a.txt")["runs"])
    runs = report(cli, "custom", "--config", "astar", "--maps", "costs.txt", "--costs")["runs"]
    assert "--costs" in runs[0]["command"]
    assert_repeats(cli, runs)


def test_the_summary_and_the_csv_name_the_tie_seed(cli, monkeypatch):
    shrink(monkeypatch, "adaptive")
    monkeypatch.setattr("anyangle.tui.export.study_files.FIGURE_ENDINGS", ())
    out = cli("study", "adaptive", "--count", 1, "--out", "out")[1]
    for row in csv.DictReader(Path("out/adaptive-runs.csv").read_text().splitlines()):
        assert "--seed 1" in row["command"] and row["command"] in out and row["generate"] in out


@pytest.mark.parametrize("name", ["tradeoff", "exact-goals"])
def test_a_study_says_when_no_command_repeats_it(cli, monkeypatch, name):
    shrink(monkeypatch, name)
    out = cli("study", name, "--count", 1)[1]
    assert "No command repeats" in out and "anyangle solve" not in out


def test_one_that_finds_no_path_is_named_and_wins_nothing(cli):
    save(Problem(Grid(np.array([[0, 1], [1, 0]], bool), origin=1), (1, 1), (3, 3)), "gap.txt")
    command = "custom", "--config", "gaps=closed", "--config", "gaps=open", "--maps", "gap.txt"
    assert "gaps=closed found no path on any map" in cli("study", *command)[1]
    rows = report(cli, *command)["summary"]
    assert {row["configuration"] for row in rows} == {"gaps=open"}
    assert "length" in {row["measure"] for row in rows}
    command += "--maps", "figure-1"
    assert "gaps=closed found no path on 1 of 2 maps: gap.txt" in cli("study", *command)[1]
    assert {row["n"] for row in report(cli, *command)["summary"]} == {1}


def test_a_dropped_table_is_explained(cli):
    save(Problem(Grid(np.array([[0, 1, 0]], bool), origin=1), (1, 1), (4, 1)), "wall.txt")
    out = cli("study", "ties", "--maps", "wall.txt")[1]
    assert "There is no table of path length: on no map did every configuration find" in out


def runs_of(*pairs, study=TWO):
    return [
        {"map": "m", "group": "", "configuration": label, "found": True, "expansions": value}
        for pair in pairs
        for label, value in zip(study.configurations, pair, strict=True)
    ]


def test_a_small_steady_difference_stands_clear_of_zero():
    runs = runs_of((1000, 1009), (5000, 5010), (90, 101))
    row = summarise(TWO, runs)[1]
    # The differences are 9, 10 and 11, and the tables give t = 4.303 for two degrees of freedom.
    assert (row["difference"], row["difference_margin"]) == pytest.approx(
        (10, 4.303 / 3**0.5), 1e-3
    )
    *_, dots, bar, axis = (
        line.plain for line in study_charts.paired(list(samples(TWO, runs))[1:], Theme(), 70)
    )
    assert dots.count(".") == 3
    assert axis.index("0") == bar.index("│") < bar.index("[") < bar.index("*") < bar.index("]")
    points = figure_of(TWO, runs).axes[0].collections[0].get_offsets()
    assert [x for x, _ in points] == [9, 10, 11]


def test_a_name_is_no_formula_in_a_figure():
    study = replace(TWO, configurations=(r"$\no$", "$^$ 図"))
    assert figure_file(study, runs_of((1, 2), (3, 5), study=study), "png").startswith(b"\x89PNG")


@pytest.mark.parametrize("agent", ["forward", "adaptive", "compact"])
def test_the_fields_add_up_to_about_the_peak(agent):
    query = memory.crossing_query(Query(generate("maze"), Options(agent=agent)), 81)
    peak, fields = memory.measure(query)
    assert sum(fields.values()) == pytest.approx(peak, rel=0.05, abs=25_000)
    cells = 83 * 83  # With the border.
    parent, walls = (cells / 4, cells / 8) if agent == "compact" else (4 * cells, cells)
    assert (fields["parent"], fields["known walls"]) == pytest.approx((parent, walls), abs=3)
    assert ("learned h" in fields) == (agent == "adaptive")


async def test_own_maps_in_the_app_are_sorted_plotted_saved_and_opened(cli, monkeypatch):
    monkeypatch.setattr("anyangle.tui.export.study_files.FIGURE_ENDINGS", ())
    Path("m").mkdir()
    Path("m/a.txt").write_text("1 1\n2 2\n2 2\n1 1 9\n")
    for name, example in ("b", "figure-1"), ("c", "rooms"), ("d", "figure-7"):
        save(load(example), f"m/{name}.json")
    async with using("figure-6") as user:
        await user.press("E m down m down 3 enter enter")
        await user.wait()
        assert "Skipped 1 map" in user.words and "d.json" not in user.words
        await user.press("tab tab")
        assert "expansions, minus that of ties=larger-g" in user.words
        await user.press("s enter")
        await user.wait()
        assert Path("report/ties-runs.csv").read_text().count("\n") == 5
        Path("report/ties-runs.csv").write_text("mine")
        await user.press("s enter n escape")
        assert Path("report/ties-runs.csv").read_text() == "mine"
        await user.press("s enter y")
        await user.wait()
        assert Path("report/ties-runs.csv").read_text().startswith("map,")
        await user.press("tab tab right right r enter")
        assert user.session.problem.name == "m/c.json" and user.session.options.ties == "smaller-g"


async def test_a_study_of_the_open_maps():
    async with using("figure-6") as user:
        await user.press("E m right enter enter")
        await user.wait()
        assert user.words.count("figure-6") == 2


def test_tables_fit_the_dialog_of_an_80_column_terminal(cli):
    runs = report(cli, "heuristics", "--maps", "figure-1", "--maps", "rooms")["runs"]
    lines = list(study_report.numbers(STUDIES["heuristics"], runs, Theme(), 75))
    assert max(line.cell_len for line in lines) <= 75


def test_the_papers_figures_stand_beside_ours_on_its_maps_only(cli):
    assert "the paper's" in cli("study", "published", "--count", 2)[1]
    assert "114.93" not in cli("study", "published", "--maps", "rooms")[1]
