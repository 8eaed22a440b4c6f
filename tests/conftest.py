import math
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from anyangle.tui.cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=1000)
settings.load_profile("seeded")

REAL_FILES = Path(__file__).resolve().parents[2] / "shared" / "data"


@pytest.fixture(scope="session")
def data():
    """Files that other people wrote. They are not ours to bundle."""
    if not REAL_FILES.is_dir():
        pytest.skip("the folder of real files is not beside the checkout")
    return REAL_FILES


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch, tmp_path):
    for name in "NO_COLOR", "FORCE_COLOR", "COLORTERM", "COLUMNS", "LINES", "LC_CTYPE":
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("ANYANGLE_DEBUG", "1")
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / ".state"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / ".config"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def snapshots_ignore_the_clock(request, monkeypatch):
    """A screen shows the number of steps only if the search ended in the time that it was given."""
    if "snapshot" in request.fixturenames:
        monkeypatch.setattr("anyangle.tui.session.session.SECONDS_AHEAD", math.inf)


@pytest.fixture
def cli(capsys):
    """Run a command, and get its status, standard output and standard error."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
