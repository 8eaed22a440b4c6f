"""The docs' commands and examples run, and their tables are whole."""

import doctest
import re
import shlex
from dataclasses import fields
from pathlib import Path

import pytest

from anyangle import core, maps
from anyangle.core import Options, solve
from anyangle.core.catalog import AGENTS, ALGORITHMS, user_code
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.catalog.plugins import DECLARED
from anyangle.core.solving.query import Query
from anyangle.core.studies.catalog import STUDIES
from anyangle.maps import load
from anyangle.maps.examples import EXAMPLES
from anyangle.maps.formats import READERS
from anyangle.tui.cli import COMMANDS
from anyangle.tui.keys import EDIT_KEYS, NAMED_KEYS
from tests.routes import route_of
from tests.stage import ROOT

PAGES = {path.stem: path for path in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])}


def text_of(page):
    return PAGES[page].read_text("utf-8")


@pytest.mark.parametrize("page", PAGES)
def test_tables_are_well_formed(page):
    for table in re.findall(r"(?m)(?:^\|.*\n)+", text_of(page)):
        rows = table.splitlines()
        assert re.fullmatch(r"(\| :?-+:? )+\|", rows[1]), rows[0]
        assert len({len(re.findall(r"(?<!\\)\|", row)) for row in rows}) == 1, rows[0]


def check_transcript(block, cli):
    """Run each `$ anyangle` line, and compare what follows it. There, `...` stands for any text."""
    matches = doctest.OutputChecker().check_output
    loosely = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    for line, shown in re.findall(r"(?m)^\$ anyangle (.*)\n((?:(?!\$ ).*\n)*)", block):
        _, out, err = cli(*shlex.split(line, comments=True))
        assert any(matches(shown, text, loosely) for text in (out, err + out)), (line, err + out)


@pytest.mark.parametrize("page", PAGES)
def test_commands_examples_and_links(page, cli):
    user_code.forget_files()
    names = {}
    for language, block in re.findall(r"```(\w*)\n(.*?)```", text_of(page), re.DOTALL):
        if language == "python":
            exec(block, {})
            if file := re.match(r"# (\w+\.py)\n", block):
                Path(file[1]).write_text(block)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(block, {}, page, None, 0)
            example.globs = names  # Later blocks of the page use these names.
            assert not doctest.DocTestRunner(verbose=False).run(example, clear_globs=False).failed
        elif language == "console":
            check_transcript(block, cli)
        elif language == "text" and (file := re.match(r"# (\S+\.\w+)\n", block)):
            Path(file[1]).write_text(block)
        elif language == "json":
            Path("example.json").write_text(block)
            assert solve(load("example.json")).found
        for line in re.findall("^anyangle .*", block, re.MULTILINE) if language == "sh" else ():
            arguments = shlex.split(line, comments=True)[1:]
            status, _, err = cli(*arguments)
            assert status == 0 or "a terminal (over SSH" in err, (line, err)
    for link in re.findall(r"\]\(([^)#]+)", text_of(page)):
        assert (PAGES[page].parent / link).exists(), link


def course_rows():
    rows = re.finditer(r"^\| (.*?) \|.*`anyangle .*", text_of("courses"), re.MULTILINE)
    return [pytest.param(row[0], id=row[1]) for row in rows]


@pytest.mark.parametrize("row", course_rows())
def test_the_commands_for_a_question_run(row, cli):
    """Each row stands alone. The page says so where an audit is meant to fail."""
    for line, fails in re.findall(r"`anyangle (.*?)`( says no)?", row):
        arguments = shlex.split(line)
        status, out, err = cli(*arguments)
        if arguments[0] in COMMANDS:
            assert status == bool(fails), (line, err)
            assert out or Path(arguments[arguments.index("-o") + 1]).stat().st_size, line
        else:
            assert "needs a terminal" in err, line


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("algorithms", [*ALGORITHMS, *AGENTS]),
        ("worlds", GRAPHS),
        ("studies", STUDIES),
        ("commands", EXAMPLES),
        ("formats", READERS),
    ],
    ids=range(5),
)
def test_every_name_is_documented(page, names):
    assert [name for name in names if f"`{name}`" not in text_of(page)] == []


def test_the_python_page_is_whole():
    rows = [*ALGORITHMS.values(), *AGENTS.values()]
    kinds = core.Options, core.Result, core.Journey
    names = [*core.__all__, *maps.__all__, *DECLARED, *(row.source for row in rows)]
    names += [field.name for kind in kinds for field in fields(kind)]
    assert [name for name in names if not re.search(f"`{name}[`(]", text_of("python"))] == []
    assert user_code.ENTRY_POINTS in text_of("python")


def names_in_examples(page):
    names = {}
    for block in re.findall(r"```python\n(.*?)```", text_of(page), re.DOTALL):
        exec(block, names)
    return names


def test_the_plain_loop_is_a_star():
    roads = {"s": [("a", 1), ("b", 4)], "a": [("b", 1), ("g", 9)], "b": [("a", 1), ("g", 1)]}
    a_star = names_in_examples("architecture")["a_star"]
    assert a_star("s", "g", roads.get, lambda vertex: vertex != "g") == ["s", "a", "b", "g"]


def test_the_new_algorithm_runs():
    names = names_in_examples("architecture")
    query = Query(load("figure-1"), Options(algo="theta"))
    search = names["NearSighted"](query.space, query.options)
    _, path = route_of(search, query)
    assert tuple(path) == query.run().path


def test_every_key_is_documented():
    rows = [f"| `{key.shown}` | {key.name}" for key in NAMED_KEYS + EDIT_KEYS]
    assert [row for row in rows if row not in text_of("keys").replace("\\|", "|")] == []


def test_each_guarantee_names_a_test_that_exists():
    tests = "".join(path.read_text("utf-8") for path in ROOT.glob("tests/core/*.py"))
    named = re.findall(r"Test: `(\w+)`", text_of("guarantees"))
    assert len(named) == 5 and all(f"def {name}(" in tests for name in named)
