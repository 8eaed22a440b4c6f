"""Passes keys, and clicks on the key bar, to the lesson or quiz that is under way."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.tui.screens.workbench import Workbench


class GuideControls:
    def __init__(self, workbench: Workbench) -> None:
        self.workbench = workbench

    def press(self, key: str, character: str | None = None) -> bool:
        """Offer a key to the guide, and return whether it was consumed."""
        guide = self.workbench.guide
        if guide is None or not guide.press(key, character):
            return False
        self.workbench.player.stop()
        self.workbench.redraw()
        return True
