"""Models of the common bugs in replanning agents.

To name a bug, the diagnosis checks a program's runs again under each model. A model fits if it
makes the wrong steps correct. Bugs inside one A* search are in `diagnosis/known_bugs.py`.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import Enum, auto

from anyangle.checker.judging.verdicts import CauseKind
from anyangle.checker.judging.walks.knowledge import SightModel


class Memory(Enum):
    """Which of the walls that it has seen an agent remembers."""

    ALL = auto()
    NONE = auto()
    """It knows only the walls that were in sight when it planned."""
    BUMPS = auto()
    """It remembers only the walls that blocked its next move."""
    SOME = auto()
    """It may have forgotten any wall."""


@dataclass(frozen=True)
class AgentBugModel:
    """How a buggy agent differs from a correct one. The defaults describe a correct agent."""

    kinds: tuple[CauseKind, ...] = ()
    description: str = ""
    """Completes the sentence "The program ..."."""
    sight: SightModel = field(default_factory=SightModel)
    memory: Memory = Memory.ALL
    learns: bool | None = None
    """Whether h is learned. None keeps the correct setting."""
    repeats: bool = False
    """Whether the agent may expand a cell twice in one search."""
    min_evidence: int = 1
    """The evidence needed to name this bug. It is above 1 if a wrong step may fit by chance."""


NO_BUGS = AgentBugModel()
TOO_MUCH, TOO_LITTLE = (CauseKind.SEES_TOO_MUCH,), (CauseKind.SEES_TOO_LITTLE,)

_SIGHT_BUGS = (
    AgentBugModel(
        TOO_MUCH, "acts as if it knew the whole maze from the start", SightModel(everything=True)
    ),
    *(
        AgentBugModel(kinds, description, sight, min_evidence=3)
        for kinds, description, sight in (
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
            (
                (CauseKind.BORDER,),
                "never enters the last row or column",
                SightModel(blocked_border=-1),
            ),
            (
                (CauseKind.BORDER,),
                "never enters the first row or column",
                SightModel(blocked_border=0),
            ),
        )
    ),
)
MOVE_BUGS = (
    *_SIGHT_BUGS,
    AgentBugModel(
        TOO_LITTLE, "notes only the walls that stop it", memory=Memory.BUMPS, min_evidence=3
    ),
    AgentBugModel(
        TOO_LITTLE, "forgets walls that are out of sight", memory=Memory.NONE, min_evidence=3
    ),
)

_NO_LEARNING = AgentBugModel(
    (CauseKind.ADAPTIVE_UNUSED,), "searches as if it had learned no h", learns=False
)
_KNOWLEDGE_BUGS = (
    *(replace(each, min_evidence=min(each.min_evidence, 2)) for each in _SIGHT_BUGS),
    AgentBugModel(TOO_LITTLE, "searches through walls that it has seen", memory=Memory.SOME),
    AgentBugModel(
        (CauseKind.DUPLICATE_ENTRY,), "expands a cell again in the same search", repeats=True
    ),
)
SEARCH_BUGS = (
    *_KNOWLEDGE_BUGS,
    _NO_LEARNING,
    AgentBugModel((CauseKind.HEURISTIC,), "learns its h, as only Adaptive A* should", learns=True),
)
COMBINED_SEARCH_BUGS = tuple(
    replace(
        each,
        kinds=each.kinds + _NO_LEARNING.kinds,
        description=f"{each.description}, and {_NO_LEARNING.description}",
        learns=False,
        min_evidence=3,
    )
    for each in _KNOWLEDGE_BUGS
)
"""Each knowledge bug combined with not learning h. These are tried if no single bug fits."""
