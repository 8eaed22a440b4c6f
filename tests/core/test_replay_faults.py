"""Errors in user code are recorded, so that the debugger can still show the run."""

import math
from unittest.mock import Mock

import pytest

from anyangle.core import Options
from anyangle.core.catalog import user_code
from anyangle.core.replay.faults import UserCodeErrors
from anyangle.core.solving.query import Query
from anyangle.maps import load


def faults_with(names):
    faults = UserCodeErrors(Query(load("figure-1"), Options()), catch_user_errors=True)
    faults.names = names
    return faults


def test_errors_propagate_when_no_user_code_is_involved():
    faults = faults_with([])
    with pytest.raises(ValueError, match="ours"), faults.catch_fatal_errors():
        raise ValueError("ours")
    assert not faults.fatal


def test_only_the_first_fatal_error_is_kept():
    faults = faults_with(["mine.py:h"])
    for message in "first", "second":
        with faults.catch_fatal_errors():
            raise ValueError(message)
    assert "first" in faults.fatal and "second" not in faults.fatal


@pytest.mark.parametrize(("error", "calls"), [(ValueError, 2), (user_code.UserCodeTimeout, 1)])
def test_a_failed_h_is_nan_and_is_retried_unless_it_timed_out(error, calls):
    faults, search = faults_with(["mine.py:h"]), Mock(h=Mock(side_effect=error))
    proxy = faults.wrap_search(search)
    assert math.isnan(proxy.h(1)) and math.isnan(proxy.h(2))
    assert search.h.call_count == calls
    assert faults.display_error and not faults.fatal
