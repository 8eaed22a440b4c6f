"""The details of one vertex or interval, as the side panel shows them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.core.replay.playback import VertexState


@dataclass(frozen=True)
class Card:
    name: str
    status: str
    roles: list[str]
    state: VertexState
    parent: str
    facts: list[str]
    run: int = 0
    """The run's number (1 or 2) in a comparison, and 0 otherwise."""
    has_root: bool = False
    """Whether the card describes an interval, so that `parent` names its root."""
    known_values: str = "ghf"
    knows_parent: bool = True
    decimals: int = 2
