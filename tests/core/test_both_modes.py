"""C's division, overflow and rounding differ from Python's. The results must not."""

import subprocess
import sys

import pytest

from anyangle.core import COMPILED
from tests.fingerprint import fingerprint
from tests.stage import interpreted_environment


@pytest.mark.skipif(not COMPILED, reason="this run is the interpreted one")
def test_compiled_and_interpreted_take_the_same_steps(tmp_path):
    interpreted = subprocess.run(
        [sys.executable, "-m", "tests.fingerprint"],
        env=interpreted_environment(tmp_path),
        capture_output=True,
        text=True,
        check=True,
    )
    assert interpreted.stdout.splitlines() == ["compiled: False", *fingerprint()]
