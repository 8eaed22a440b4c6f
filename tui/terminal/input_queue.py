"""Delivers a burst of keys to the app one at a time, in order.

Each Textual widget has its own message queue, so a key can overtake the previous one, or reach a
screen that a dialog is about to cover. `InputQueue` holds each key until the previous key's effects
are complete.
"""

from __future__ import annotations

import asyncio
import time
from collections import deque
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from textual import events

if TYPE_CHECKING:
    from textual.app import App
    from textual.message_pump import MessagePump

IDLE_TIMEOUT = 3
"""The longest wait for the app to become idle before the next key is delivered anyway."""
JUMP_TIMEOUT = 0.3
"""The longest time that a key typed ahead waits for the previous key's jump to finish."""
INTERRUPT_TIMEOUT = 1
"""Ctrl+C waits its turn for this long. After that, the keys ahead of it are dropped."""
TYPE_AHEAD_SECONDS = 0.02
"""Keys this many seconds apart or less were typed before the first one's result was visible."""
MAX_LAG = 2
"""A key that has waited this many seconds, as when a key is held, no longer waits for jumps."""
BUSY_POLLS = 200
"""The number of event-loop turns to poll without sleeping."""


class InputQueue:
    def __init__(
        self, app: App[Any], is_jumping: Callable[[], bool], after_burst: Callable[[], None]
    ) -> None:
        self.app, self.is_jumping, self.after_burst = app, is_jumping, after_burst
        self.waiting: deque[tuple[events.Event, float]] = deque()
        """The queued events, each with its arrival time."""
        self._released: list[events.Event] = []
        self._task: asyncio.Task[None] | None = None
        self._interrupts: deque[float] = deque()
        self._last_typed = float("-inf")
        self._had_queued_input = self._was_jumping = self._was_behind = False

    def admits(self, event: events.Event) -> bool:
        """Return whether the app may handle the event now. If not, it is posted again later."""
        if not isinstance(event, (events.InputEvent, events.Paste)) or event.is_forwarded:
            return True
        if self._released and event is self._released[0]:
            del self._released[0]
            return True
        if self._task is None and self._can_deliver_now(event):
            self._record_delivery(event)
            return True
        if _is_hover(event) and self.waiting and _is_hover(self.waiting[-1][0]):
            self.waiting.pop()
        self.waiting.append((event, time.monotonic()))
        if _is_key(event, "ctrl+c"):
            self._interrupts.append(time.monotonic())
        if self._task is None:
            self._task = asyncio.create_task(self._drain())
        return False

    def is_behind(self) -> bool:
        """Return whether input is waiting.

        If so, `after_burst` is called once the queue is empty, so the caller may skip work until
        then.
        """
        self._was_behind = self._was_behind or bool(self.waiting)
        return bool(self.waiting)

    async def settled(self) -> None:
        """Return when every key so far has had its effect."""
        while self._task is not None:
            await asyncio.wait([self._task])
        await self._wait_until(self._is_settled, IDLE_TIMEOUT)

    def close(self) -> None:
        self.waiting.clear()
        if self._task is not None:
            self._task.cancel()

    def _can_deliver_now(self, event: events.Event) -> bool:
        """Return whether the event can skip the queue.

        The app is busy handling this very event, so its message queue is checked instead of its
        idleness.
        """
        return (
            not self.app.message_queue_size
            and self.app._pending_message is None
            and self._screens_are_settled()
            and not self._must_wait_for_jump(event)
        )

    def _record_delivery(self, event: events.Event) -> None:
        self._last_typed, self._had_queued_input = event.time, bool(self.waiting)
        self._was_jumping = self.is_jumping()

    def _must_wait_for_jump(self, event: events.Event) -> bool:
        """Return whether the event was typed ahead of a jump that the previous key started."""
        typed_ahead = self._had_queued_input or event.time - self._last_typed < TYPE_AHEAD_SECONDS
        began_one = not self._was_jumping and self.is_jumping()
        return typed_ahead and began_one and not _is_key(event, "escape")

    async def _drain(self) -> None:
        try:
            await self._wait_until(self._is_settled, IDLE_TIMEOUT)
            while self.waiting:
                event, arrived = self.waiting[0]
                if self._must_wait_for_jump(event) and time.monotonic() - arrived < MAX_LAG:
                    await self._wait_until(lambda: not self.is_jumping(), JUMP_TIMEOUT)
                    await self._wait_until(self._is_settled, IDLE_TIMEOUT)
                self._release()
                await self._wait_until(self._is_settled, IDLE_TIMEOUT)
            if self._was_behind:
                self._was_behind = False
                self.app.call_later(self.after_burst)
        finally:
            self._task = None

    def _release(self) -> None:
        if self._is_interrupted():
            while not _is_key(self.waiting[0][0], "ctrl+c"):
                self.waiting.popleft()
        event, _ = self.waiting.popleft()
        if _is_key(event, "ctrl+c"):
            self._interrupts.popleft()
        self._record_delivery(event)
        if self.app.post_message(event):
            self._released.append(event)

    def _is_interrupted(self) -> bool:
        since = self._interrupts
        return bool(since) and time.monotonic() - since[0] > INTERRUPT_TIMEOUT

    async def _wait_until(self, done: Callable[[], bool], seconds: float) -> None:
        deadline, turns = time.monotonic() + seconds, 0
        while not done() and not self._is_interrupted() and time.monotonic() < deadline:
            turns += 1
            # Messages take a few turns of the loop. Anything longer is waiting for a timer.
            await asyncio.sleep(0 if turns < BUSY_POLLS else 0.001)

    def _is_settled(self) -> bool:
        return _is_idle(self.app) and self._screens_are_settled()

    def _screens_are_settled(self) -> bool:
        """Return whether all widgets are idle. Painting is ignored, as no key depends on it."""
        for top in self.app.screen_stack[-1:]:
            if top._layout_required or top._scroll_required or top._callbacks:
                return False
        return all(map(_is_idle, self.app._registry))


def _is_idle(pump: MessagePump) -> bool:
    """Return whether a message pump is waiting for its next message.

    An empty queue is not enough, because the last message may still be in its handler.
    """
    queue: Any = pump._message_queue
    return queue.empty() and bool(queue.ready_event._waiters)


def _is_key(event: events.Event, name: str) -> bool:
    return isinstance(event, events.Key) and event.key == name


def _is_hover(event: events.Event) -> bool:
    return isinstance(event, events.MouseMove) and not event.button
