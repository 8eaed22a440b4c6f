"""The program, with one more key: F12 sets the terminal's title once all is done and painted.

A test that waits for the title needs no pauses, so a loaded machine only makes it slower.
"""

import asyncio
import itertools
import sys

from textual import events

from anyangle.tui import cli
from anyangle.tui.app import AnyangleApp
from anyangle.tui.terminal import input_queue

numbers, tasks, usual = itertools.count(1), [], AnyangleApp.on_event


async def report(app):
    await app.input_queue.settled()
    while any(not each.is_finished and each.group != "study" for each in app.workers):
        await asyncio.sleep(0.005)
    await app.input_queue.settled()
    title = f"\x1b]2;{next(numbers)}\x07"
    app.screen.call_after_refresh(super(type(app._driver), app._driver).write, title)


async def on_event(app, event):
    if isinstance(event, events.Key) and event.key == "f12":
        tasks.append(asyncio.create_task(report(app)))
    else:
        await usual(app, event)


if __name__ == "__main__":
    for limit in "IDLE_TIMEOUT", "JUMP_TIMEOUT", "MAX_LAG", "TYPE_AHEAD_SECONDS":
        setattr(input_queue, limit, 60)
    AnyangleApp.on_event = on_event
    sys.exit(cli.main(sys.argv[1:]))
