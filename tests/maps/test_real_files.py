import csv

import pytest

from anyangle.core import InputError, solve
from anyangle.maps import load


def expected_rows(data):
    with (data / "expected.tsv").open() as table:
        return list(csv.reader(table, delimiter="\t"))[1:]


def test_every_expected_length(data):
    for name, shortest, _ in expected_rows(data):
        if not name.startswith("assignment"):
            continue
        if shortest == "error":
            with pytest.raises(InputError, match=r", line \d+: "):
                load(data / name)
        else:
            expected = None if shortest == "no path" else pytest.approx(float(shortest), abs=1e-6)
            assert solve(load(data / name)).length == expected, name
