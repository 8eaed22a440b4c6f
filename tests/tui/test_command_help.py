"""The help pages, `anyangle list` and Tab completion."""

import json
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from anyangle.core.catalog import ALGORITHMS
from anyangle.maps.formats import READERS
from anyangle.maps.saving import WRITERS
from anyangle.tui.cli import COMMANDS, CommandParser, configure_parser


def test_the_overview_is_short_and_names_every_command(cli):
    status, out, _ = cli("--help")
    lines = out.splitlines()
    assert status == 0 and len(lines) <= 45 and max(map(len, lines)) <= 80
    assert all(f"\n  {name} " in out for name in COMMANDS)


@pytest.mark.parametrize("name", [*COMMANDS, "browse"])
def test_help_opens_with_valid_examples_and_describes_every_flag(name, cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    out = (cli("--help-all") if name == "browse" else cli(name, "--help"))[1]
    assert max(map(len, out.splitlines())) <= 80
    title, *examples = out.split("\n\n")[1].splitlines()
    assert title.startswith("example") and examples
    parser = CommandParser(add_help=False)
    configure_parser(parser, name)
    assert all(action.help for action in parser._actions)
    for example in examples:
        words = shlex.split(example.partition(" > ")[0])
        parser.parse_args(words[1 if name == "browse" else 2 :])


def test_list_prints_the_same_names_as_text_and_as_json(cli):
    kinds = [row["name"] for row in json.loads(cli("list", "--json")[1])]
    assert kinds == ["algorithms", "agents", "graphs", "examples", "formats"]
    for kind in kinds:
        lines = cli("list", kind)[1].splitlines()
        rows = json.loads(cli("list", kind, "--json")[1])
        assert [line.split()[0] for line in lines] == [row["name"] for row in rows] != []
    assert {row["name"] for row in rows if row["read"]} == set(READERS)
    assert {row["name"] for row in rows if row["write"]} == set(WRITERS)


def test_a_file_named_like_a_command_opens_by_its_path(cli):
    Path("list").write_text("2 0\n0 3\n")
    assert "needs a terminal" in cli("./list")[2]


@pytest.mark.skipif(not shutil.which("bash"), reason="bash is not installed")
def test_bash_completes(cli):
    Path("script").write_text(cli("completion", "bash")[1], "utf-8")
    Path("road.map").touch()
    for line, expected in {
        "so": {"solve"},
        "ro": {"rooms", "road.map"},
        "rooms trap isl": {"islands"},
        "rooms --vers": {"--versus", "--version"},
        "solve ro": {"rooms", "road.map"},
        "solve rooms --algo ": set(ALGORITHMS),
        "solve --json --exc": {"--excess"},
        "draw rooms -o ro": {"road.map"},
        "test ro": {"road.map"},
        "list a": {"algorithms", "agents"},
    }.items():
        words = ["anyangle", *line.split(" ")]
        code = f"source ./script; COMP_WORDS=({shlex.join(words)}); COMP_CWORD={len(words) - 1}; "
        code += '_shtab_anyangle; echo "${COMPREPLY[@]}"'
        done = subprocess.run(["bash", "-c", code], capture_output=True, text=True, check=True)
        assert set(done.stdout.split()) == expected, line
