"""Files that the release wrote still open whole. Those with no reader keep their keys."""

import csv
import json
import pickle
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from anyangle.core import solve
from anyangle.maps import load_all
from anyangle.tui.session.settings import Settings, settings_file
from tests.compatibility.surface import FILES, HERE, contents, json_of, keys_in, recorded

MAPS = recorded("maps.json")


@pytest.mark.parametrize("name", MAPS)
def test_a_map_opens_whole(name):
    assert [contents(problem) for problem in load_all(FILES / name)] == MAPS[name]


@pytest.mark.parametrize(("name", "released"), recorded("9ecceea/maps.json").items())
def test_a_map_of_the_second_release_opens_whole(name, released):
    assert [contents(each) for each in load_all(HERE / "9ecceea/files" / name)] == released


def test_pickled_problems_and_results_load():
    pairs = pickle.loads((HERE / "9ecceea/files/problems-and-results.pickle").read_bytes())
    assert len(pairs) == 2
    for problem, result in pairs:
        assert replace(solve(problem), seconds=result.seconds) == result


def test_the_settings_load():
    settings_file().parent.mkdir(parents=True)
    shutil.copy(HERE / "9ecceea/files/settings.json", settings_file())
    assert Settings.load().light


@pytest.mark.parametrize("what", ["--expansions", "--path"])
def test_a_trace_is_still_read(what, cli):
    trace = FILES / "theta.jsonl"
    status, out, _ = cli("check", "figure-1", "--algo", "theta", "--json", what, trace)
    report, result = json.loads(out), json_of(trace.read_text(), in_lines=True)[-1]["result"]
    key = "length" if what == "--path" else "expansions"
    assert status == 0 and report[key] == pytest.approx(result[key])


@pytest.mark.parametrize("name", ["theta.jsonl", "theta.trace.json"])
def test_a_trace_keeps_its_keys(name, cli):
    assert cli("trace", "figure-1", "--algo", "theta", "-o", name)[0] == 0
    old, new = (json_of(p.read_text(), name.endswith("l")) for p in (FILES / name, Path(name)))
    assert keys_in(old) <= keys_in(new)


def test_a_study_is_repeated_from_its_settings(cli):
    old = json.loads((FILES / "ties-settings.json").read_text())
    settings = "--count", old["count"], "--seed", old["seed"]
    assert cli("study", old["study"], *settings, "--out", ".")[0] == 0
    new = json.loads(Path("ties-settings.json").read_text())
    assert keys_in(old) <= keys_in(new)
    assert new["format"] == old["format"] == "anyangle-study" and new["version"] >= old["version"]
    before, after = (
        csv.DictReader((folder / "ties-runs.csv").read_text().splitlines())
        for folder in (FILES, Path())
    )
    for was, now in zip(before, after, strict=True):
        assert was.keys() <= now.keys()
        for key in "map", "configuration", "graph", "found", "expansions":
            assert now[key] == was[key]
