"""The released commands, flags, choices and JSON keys are still there."""

import shlex
import shutil
import subprocess
import sys
from importlib.metadata import entry_points
from pathlib import Path

import pytest

from anyangle.core import COMPILED
from tests.compatibility.surface import (
    FILES,
    choices_of,
    flags_in,
    json_of,
    keys_in,
    of_every_release,
    recorded,
)


def test_the_entry_point():
    # Scripts that are installed already name this function.
    code = "import sys; from anyangle.tui.__main__ import start; sys.exit(start())"
    done = subprocess.run([sys.executable, "-c", code, "--version"], capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout.startswith("anyangle ")
    assert callable(entry_points(group="console_scripts")["anyangle"].load())


@pytest.mark.parametrize(("command", "released"), of_every_release("commands.json"))
def test_flags_and_choices(command, released, cli):
    words = command.split()[1:]
    status, out, _ = cli(*words, "--help" if words else "--help-all")
    assert status == 0 and out.startswith(f"usage: {command} ")
    flags = flags_in(out)
    for count, names in released["flags by nargs"].items():
        for flag in names.split():
            assert flags.get(flag) == count, flag
    for flag, values in released["choices"].items():
        before = [flag] if flag.startswith("-") else []
        assert set(values.split()) <= set(choices_of(cli, *words, *before)), flag


@pytest.mark.parametrize(("line", "released"), of_every_release("reports.json"))
def test_json_keys(line, released, cli):
    if not COMPILED and line.startswith(("study grid-ratios", "study memory", "study published")):
        pytest.skip("its worlds are large whatever is asked, and the compiled run has these keys")
    shutil.copytree(FILES, "files")
    status, out, err = cli(*shlex.split(line))
    assert status == released["status"], err
    if "file" in released:
        out = Path(released["file"]).read_text("utf-8")
    assert set(released["keys"]) <= keys_in(json_of(out, "--format jsonl" in line))


@pytest.mark.parametrize("name", recorded("examples.json"))
def test_an_example_still_opens(name, cli):
    assert cli("convert", name, "example.json")[0] == 0
