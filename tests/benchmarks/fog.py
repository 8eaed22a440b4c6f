"""Agents on the standard mazes, and their memory."""

import asyncio
import tracemalloc
from dataclasses import replace

from anyangle.core import Grid, Options, navigate
from anyangle.core.agents.walk import Walk
from anyangle.core.solving.query import Query
from anyangle.maps import generate
from tests.benchmarks.tools import best_seconds, in_fresh_process, row


def corner_to_corner(side):
    maze = generate("maze", width=side, height=side)
    blocked = maze.world.blocked.copy()
    blocked[:4, :4] = blocked[-4:, -4:] = False
    return replace(maze, world=Grid(blocked), start=(0, 0), goal=(side - 1, side - 1))


def play_and_rewind():
    from anyangle.tui.app import AnyangleApp
    from anyangle.tui.screens.player import END
    from anyangle.tui.session.session import Session

    async def visit():
        session = Session([lambda: corner_to_corner(451)], Options(agent="backward"))
        async with AnyangleApp(session).run_test(size=(160, 50)) as pilot:
            pilot.app.screen.workbench.player.speed = END
            await pilot.press("space")
            await pilot.app.workers.wait_for_complete()
            await pilot.press(*["less_than_sign"] * 40, "r", "e", "r")
            return session.run.result.expansions

    return asyncio.run(visit())


def measure():
    mazes = [generate("maze", number=number) for number in range(1, 51)]
    seconds = best_seconds(lambda: [navigate(maze) for maze in mazes])
    yield row("forward through the 50 mazes", seconds, "s", most=1)

    query = Query(corner_to_corner(1001), Options(agent="compact"))
    tracemalloc.start()
    assert Walk(query).run().found
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    yield row("compact across 1001x1001, peak of all allocations", peak / 1e6, "MB", most=4)

    expansions, megabytes = in_fresh_process(play_and_rewind)
    yield row(f"the app playing and rewinding {expansions:,} expansions", megabytes, "MB", most=300)
