"""How vertices and numbers are spelt.

Every pattern in this package takes linear time. They rely on single spaces, which `respelt` makes,
and on `N` taking a run of digits whole or not at all.
"""

from __future__ import annotations

import re

N = r"[-+]?(?:(?<!\d)\d+(?!\d)(?:\.\d*(?!\d))?|\.\d+(?!\d))(?:[eE][-+]?\d+(?!\d))?".replace(
    r"\d", "[0-9]"
)
NUMBER = re.compile(N)
REAL = re.compile(rf"(?:{N}|(?i:[-+]?\b(?:nan|inf(?:inity)?)\b))", re.ASCII)
TUPLE = rf"[(\[] ?{N}(?:[ ,;]+{N}){{1,2}} ?[)\]]"
V = rf"(?:{TUPLE}|\b(?-i:[A-Za-z])[0-9]{{1,3}}\b(?!\.[0-9]))"
VERTEX = re.compile(V)
ANY_VERTEX = re.compile(rf"{V}|(?<![\w.]){N}(?:[ ,;|\"']+{N})+")
ARROW = re.compile(r"[-=]{1,4}>|→|<-+")
ARRIVAL = re.compile(r"\W*(?:goal |target )?(?:reached|arrived|found)\b(?!.*path)", re.I)

_IS = r"['\"]? ?[=:] ?"
_AXES = [
    (re.compile(pattern, re.I), spelling)
    for pattern, spelling in (
        (rf"\bx{_IS}({N})\W{{1,9}}y{_IS}({N})\W{{1,9}}z{_IS}({N})", r"(\1,\2,\3)"),
        (rf"\bx{_IS}({N})\W{{1,9}}y{_IS}({N})", r"(\1,\2)"),
        (rf"\b(?:row|r|y){_IS}({N})\W{{1,9}}(?:column|col|c|x){_IS}({N})", r"(\2,\1)"),
        (rf"\b(?:column|col){_IS}({N})\W{{1,9}}row{_IS}({N})", r"(\1,\2)"),
    )
]
_COLOUR = re.compile(r"\x1b\[[0-9;]{0,20}m")
_NUMPY = re.compile(rf"\b(?:np|numpy)\.\w{{1,12}}\(({N})\)")
_NOISE = re.compile(
    r" (?:#(?![0-9])|//).*"
    r"|^\[?(?:\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d(?:[.,]\d{1,9})?\]?"
    r"|^(?:(?:step|expansion|iteration) ?#?[0-9]+\b[:.,)]?|[0-9]+(?::|[.)] ))",
    re.I,
)
_THOUSANDS = re.compile(r"\b([0-9]{1,3}),([0-9]{3})(?= (?:expansions|nodes|vertices|generated))")


def respelt(line: str) -> tuple[str, bool]:
    """Without colours, times and step numbers; and whether it said which axis is which."""
    line = _NOISE.sub("", " ".join(_COLOUR.sub("", line).split()))
    line = _THOUSANDS.sub(r"\1\2", _NUMPY.sub(r"\1", line))
    plain = line
    if "=" in line or ":" in line:
        for pattern, spelling in _AXES:
            line = pattern.sub(spelling, line)
    return line.strip(), line != plain
