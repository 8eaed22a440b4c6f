import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from anyangle.core.studies.statistics import margin, paired_test, two_sided_p


@given(st.floats(-60, 60), st.integers(1, 3000))
def test_p_is_scipys(t, freedom):
    assert two_sided_p(t, freedom) == pytest.approx(2 * stats.t.sf(abs(t), freedom), rel=1e-6)


@given(st.integers(0, 10**6), st.integers(2, 200))
def test_intervals_and_paired_tests_are_scipys(seed, count):
    a, b = np.random.RandomState(seed).normal([[0], [0.3]], 1, (2, count))
    t, freedom, p, effect = paired_test((a - b).tolist())
    scipys = stats.ttest_rel(a, b)
    assert (t, freedom, p) == pytest.approx((scipys.statistic, scipys.df, scipys.pvalue))
    assert effect == pytest.approx((a - b).mean() / (a - b).std(ddof=1))
    assert margin(a.tolist()) == pytest.approx(stats.t.ppf(0.975, count - 1) * stats.sem(a))


def test_samples_with_no_spread():
    assert paired_test([0, 0]) == (None, 1, 1, 0)
    assert paired_test([-1, -1]) == paired_test([0.1 + 0.2, 0.3]) == (None, 1, 0, None)
    assert (paired_test([1]), margin([1])) == ((None,) * 4, None)
