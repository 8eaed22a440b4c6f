"""Writes the recovery copy of a session's unsaved edits shortly after each edit."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.tui.screens.workbench import Workbench

RECOVERY_DELAY = 2
"""The delay before the recovery copy is written, so that rapid edits share one write."""


class RecoveryTimer:
    def __init__(self, workbench: Workbench) -> None:
        self.workbench, self._is_running = workbench, False

    def start(self) -> None:
        if not self._is_running:
            self._is_running = True
            self.workbench.app.set_timer(RECOVERY_DELAY, self._expire)

    def _expire(self) -> None:
        self._is_running = False
        self.workbench.session.save_recovery_copy()
