"""The app under Textual's Pilot, read as the text on its screen."""

import math
from contextlib import asynccontextmanager

from anyangle.core import Options, Problem
from anyangle.maps.collection import collect_loaders
from anyangle.tui.app import AnyangleApp
from anyangle.tui.session.session import Session


class User:
    def __init__(self, pilot):
        self.pilot, self.app, self.session = pilot, pilot.app, pilot.app.session

    async def press(self, keys):
        await self.pilot.press(*keys.split())
        await self.app.input_queue.settled()
        await self.pilot.pause()

    async def type(self, text):
        await self.pilot.press(*text)
        await self.app.input_queue.settled()

    async def wait(self):
        await self.app.workers.wait_for_complete()
        await self.pilot.pause()

    @property
    def dashboard(self):
        return self.app.screen.workbench.dashboard

    def place_of(self, point):
        """The column and row of the screen at which a point of the map is."""
        maps = self.dashboard.maps
        places = [(x, y) for y in range(self.app.size.height) for x in range(self.app.size.width)]
        shown = {place: at for place in places if (at := maps.point_at(place[0], place[1] - 1))}
        return min(shown, key=lambda place: math.dist(shown[place], point))

    def sees(self, point):
        shot = self.dashboard.maps.shot
        column, row = shot.layout.character(point)
        return 0 <= column - shot.left < shot.room.width and 0 <= row - shot.top < shot.room.height

    @property
    def screen(self):
        strips = self.app.screen._compositor.render_strips()
        return "\n".join(strip.text.rstrip() for strip in strips)

    @property
    def words(self):
        return " ".join(self.screen.split())


@asynccontextmanager
async def using(*maps, size=(80, 24), ascii=False, colours=256, **options):
    loaders = [
        loader
        for each in maps
        for loader in (
            [lambda e=each: e] if isinstance(each, Problem) else collect_loaders([str(each)])
        )
    ]
    session = Session(loaders, Options(**options))
    async with AnyangleApp(session, ascii, colours).run_test(size=size) as pilot:
        await pilot.pause()
        yield User(pilot)
