"""Lengths are shown to the decimals of the map's coordinates: two, or more on a tiny mesh."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.problem import World

if TYPE_CHECKING:
    from anyangle.core.replay.playback import Playback


def decimals_of(playback: Playback) -> int:
    """Return the decimals of the map being searched. Only a plane's space has its own."""
    return getattr(playback.space, "decimals", World.decimals)


def length_text(value: float, playback: Playback) -> str:
    return f"{value:.{decimals_of(playback)}f}"
