"""Ways in which a program's agent may be wrong. Each can be tried against its runs."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from anyangle.checker.judging.walks.knowledge import SightModel


@dataclass(frozen=True)
class Theory:
    kinds: tuple[str, ...] = ()
    says: str = ""
    sight: SightModel = field(default_factory=SightModel)
    memory: str = "whole"
    """Or "none", "bumps" for only the walls that stop it, or "some" for any of those seen."""
    heuristic: str | None = None
    weight: float | None = None
    learns: bool | None = None
    """These three are None where it is as it should be."""
    repeats: bool = False
    least_evidence: int = 1
    """How many wrong steps it must explain, since a few may fit it by chance."""


RIGHT = Theory()
TOO_MUCH, TOO_LITTLE = ("sees-too-much",), ("sees-too-little",)

_SIGHTS = (
    Theory(
        TOO_MUCH, "acts as if it knew the whole maze from the start", SightModel(everything=True)
    ),
    *(
        Theory(kinds, says, sight, least_evidence=3)
        for kinds, says, sight in (
            (TOO_MUCH, "acts as if it saw diagonal neighbours too", SightModel(diagonally=True)),
            (TOO_MUCH, "acts as if it saw one cell too far", SightModel(1)),
            (
                TOO_MUCH,
                "acts as if it saw a larger square of cells",
                SightModel(1, diagonally=True),
            ),
            (TOO_MUCH, "acts as if it saw two cells too far", SightModel(2)),
            (
                TOO_MUCH,
                "acts as if it saw a larger square of cells",
                SightModel(2, diagonally=True),
            ),
            (("border",), "never enters the last row or column", SightModel(shut_line=-1)),
            (("border",), "never enters the first row or column", SightModel(shut_line=0)),
        )
    ),
)
OF_MOVES = (
    *_SIGHTS,
    Theory(TOO_LITTLE, "notes only the walls that stop it", memory="bumps", least_evidence=3),
    Theory(TOO_LITTLE, "forgets walls that are out of sight", memory="none", least_evidence=3),
)

_UNUSED = Theory(("adaptive-unused",), "searches as if it had learned no h", learns=False)
_OF_KNOWLEDGE = (
    *(replace(each, least_evidence=min(each.least_evidence, 2)) for each in _SIGHTS),
    Theory(TOO_LITTLE, "searches through walls that it has seen", memory="some"),
    Theory(("duplicate-entry",), "expands a cell again in the same search", repeats=True),
)
OF_SEARCHES = (
    *_OF_KNOWLEDGE,
    _UNUSED,
    Theory(("heuristic",), "learns its h, as only Adaptive A* should", learns=True),
    *(
        Theory(("heuristic",), says, heuristic=name, weight=weight, least_evidence=2)
        for name, weight, says in (
            ("zero", None, "orders its open list by g alone"),
            ("euclidean", None, "uses the Euclidean distance as h"),
            ("octile", None, "uses the octile distance as h"),
            ("chebyshev", None, "uses the larger of dx and dy as h"),
            ("manhattan without abs", None, "leaves abs out of its h"),
            ("manhattan without abs, from the goal", None, "leaves abs out of its h"),
            (None, 2.0, "counts h twice in its keys"),
            (None, 1e6, "orders its open list by h alone"),
        )
    ),
)
OF_TWO_FAULTS = tuple(
    replace(
        each,
        kinds=each.kinds + _UNUSED.kinds,
        says=f"{each.says}, and {_UNUSED.says}",
        learns=False,
        least_evidence=3,
    )
    for each in _OF_KNOWLEDGE
)
