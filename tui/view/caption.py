"""Captions of maps. A comparison's caption has a part for each run, which painters can colour."""

from __future__ import annotations

from typing import NamedTuple


class CaptionPart(NamedTuple):
    text: str
    run: int = 0
    """The number (1 or 2) of the run that the text names, or 0 if it names neither."""


Caption = str | tuple[CaptionPart, ...]


def caption_parts(caption: Caption) -> tuple[CaptionPart, ...]:
    """Return the parts of a caption. A plain string is one part, and "" has none."""
    if isinstance(caption, str):
        return (CaptionPart(caption),) if caption else ()
    return caption
