"""Confidence intervals and paired tests, using Student's t distribution.

They are implemented here because SciPy would double the size of an installation.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from statistics import fmean, stdev
from typing import NamedTuple

from anyangle.core.support.tolerances import LAST_TERM, NEGLIGIBLE


def two_sided_p(t: float, freedom: int) -> float:
    """Return P(|T| > |t|) by summing the series of the regularised incomplete beta function."""
    x = freedom / (freedom + t * t)
    if x == 0 or x == 1:
        return x
    a, b, flipped = freedom / 2, 0.5, x > (freedom + 2) / (freedom + 5)
    if flipped:  # The series converges quickly only on this side.
        a, b, x = b, a, 1 - x
    term = total = 1.0
    count = 0
    while term > LAST_TERM * total:
        term *= x * (a + b + count) / (a + 1 + count)
        total += term
        count += 1
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    tail = total / a * math.exp(a * math.log(x) + b * math.log1p(-x) - log_beta)
    return 1 - tail if flipped else tail


def margin(values: Sequence[float]) -> float | None:
    """Return half the width of the mean's 95% confidence interval, or None for under two values."""
    if len(values) < 2:
        return None
    return _critical_t(len(values) - 1) * stdev(values) / math.sqrt(len(values))


@cache
def _critical_t(freedom: int) -> float:
    """Find the t with p = 0.05 by bisection. It is at most 12.71, for one degree of freedom."""
    low, high = 1.0, 13.0
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if two_sided_p(middle, freedom) > 0.05 else (low, middle)
    return low


class PairedTest(NamedTuple):
    """The result of a paired t-test. A field is None where it is undefined."""

    t: float | None = None
    degrees_of_freedom: int | None = None
    p: float | None = None
    effect: float | None = None
    """Cohen's d: the mean difference divided by the standard deviation of the differences."""


def paired_test(differences: Sequence[float]) -> PairedTest:
    """Test whether the mean of the paired differences is 0.

    If the differences are all the same, to within rounding error, t would divide by 0.
    """
    if len(differences) < 2:
        return PairedTest()
    mean, spread, freedom = fmean(differences), stdev(differences), len(differences) - 1
    if not any(differences):
        return PairedTest(None, freedom, 1.0, 0.0)
    if spread <= NEGLIGIBLE * abs(mean):
        return PairedTest(None, freedom, 0.0, None)
    t = mean / spread * math.sqrt(len(differences))
    return PairedTest(t, freedom, two_sided_p(t, freedom), mean / spread)
