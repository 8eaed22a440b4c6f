"""Regular expressions for numbers and vertices, and the normalization that they rely on.

Every pattern in this package must match in linear time, because a line can be very long. Two things
prevent backtracking: `normalize_line` collapses whitespace to single spaces, and `NUMBER_PATTERN`
matches a run of digits either whole or not at all.
"""

from __future__ import annotations

import re

NUMBER_PATTERN = (
    r"[-+]?(?:(?<!\d)\d+(?!\d)(?:\.\d*(?!\d))?|\.\d+(?!\d))(?:[eE][-+]?\d+(?!\d))?".replace(
        r"\d", "[0-9]"
    )
)
NUMBER = re.compile(NUMBER_PATTERN)
REAL = re.compile(rf"(?:{NUMBER_PATTERN}|(?i:[-+]?\b(?:nan|inf(?:inity)?)\b))", re.ASCII)
TUPLE = rf"[(\[] ?{NUMBER_PATTERN}(?:[ ,;]+{NUMBER_PATTERN}){{1,2}} ?[)\]]"
VERTEX_PATTERN = rf"(?:{TUPLE}|\b(?-i:[A-Za-z])[0-9]{{1,3}}\b(?!\.[0-9]))"
"""Matches a tuple such as `(4, 1)` or a label such as `A4`."""
VERTEX = re.compile(VERTEX_PATTERN)
ANY_VERTEX = re.compile(
    rf"{VERTEX_PATTERN}|(?<![\w.]){NUMBER_PATTERN}(?:[ ,;|\"']+{NUMBER_PATTERN})+"
)
"""Also matches bare coordinates such as `4 1`."""
ARROW = re.compile(r"[-=]{1,4}>|→|<-+")
ARRIVAL = re.compile(r"\W*(?:goal |target )?(?:reached|arrived|found)\b(?!.*path)", re.I)

_IS = r"['\"]? ?[=:] ?"
_AXES = [
    (re.compile(pattern, re.I), replacement)
    for pattern, replacement in (
        (
            rf"\bx{_IS}({NUMBER_PATTERN})\W{{1,9}}y{_IS}({NUMBER_PATTERN})\W{{1,9}}z{_IS}({NUMBER_PATTERN})",
            r"(\1,\2,\3)",
        ),
        (rf"\bx{_IS}({NUMBER_PATTERN})\W{{1,9}}y{_IS}({NUMBER_PATTERN})", r"(\1,\2)"),
        (
            rf"\b(?:row|r|y){_IS}({NUMBER_PATTERN})\W{{1,9}}(?:column|col|c|x){_IS}({NUMBER_PATTERN})",
            r"(\2,\1)",
        ),
        (
            rf"\b(?:column|col){_IS}({NUMBER_PATTERN})\W{{1,9}}row{_IS}({NUMBER_PATTERN})",
            r"(\1,\2)",
        ),
    )
]
_COLOUR = re.compile(r"\x1b\[[0-9;]{0,20}m")
_NUMPY = re.compile(rf"\b(?:np|numpy)\.\w{{1,12}}\(({NUMBER_PATTERN})\)")
_NOISE = re.compile(
    r" (?:#(?![0-9])|//).*"
    r"|^\[?(?:\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d(?:[.,]\d{1,9})?\]?"
    r"|^(?:(?:step|expansion|iteration) ?#?[0-9]+\b[:.,)]?|[0-9]+(?::|[.)] ))",
    re.I,
)
_THOUSANDS = re.compile(r"\b([0-9]{1,3}),([0-9]{3})(?= (?:expansions|nodes|vertices|generated))")


def normalize_line(line: str) -> tuple[str, bool]:
    """Strip colours, comments, timestamps and step numbers, and rewrite `x=4, y=1` as `(4,1)`.

    Return the new line, and whether the line named its axes.
    """
    line = _NOISE.sub("", " ".join(_COLOUR.sub("", line).split()))
    line = _THOUSANDS.sub(r"\1\2", _NUMPY.sub(r"\1", line))
    plain = line
    if "=" in line or ":" in line:
        for pattern, replacement in _AXES:
            line = pattern.sub(replacement, line)
    return line.strip(), line != plain
