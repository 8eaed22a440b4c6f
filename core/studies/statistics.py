"""Confidence intervals and paired tests, using Student's t distribution.

They are implemented here because SciPy would double the size of an installation.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from statistics import fmean, stdev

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


def paired_test(pairs: Sequence[tuple[float, float]]) -> tuple[float | None, float | None]:
    """Return the p-value of a paired t-test and Cohen's d, each None where it is undefined.

    Cohen's d is the mean difference divided by the standard deviation of the differences.
    """
    if len(pairs) < 2:
        return None, None
    differences = [0.0 if math.isclose(a, b, abs_tol=NEGLIGIBLE) else a - b for a, b in pairs]
    mean, spread = fmean(differences), stdev(differences)
    if spread == 0:
        return (1.0, 0.0) if mean == 0 else (0.0, None)
    return two_sided_p(mean / spread * math.sqrt(len(pairs)), len(pairs) - 1), mean / spread
