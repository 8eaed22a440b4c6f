"""The vertex whose values are shown."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.labels import parse_point

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query


class Cursor:
    def __init__(self, query: Query) -> None:
        self.query, self.point = query, query.start
        self.follows = True
        """It rides on the current vertex until the user moves it."""

    def move(self, dx: int, dy: int) -> None:
        self.place(self.query.space.towards(self.point, dx, dy))

    def place(self, point: Point) -> None:
        """For the user, who thereby takes it over."""
        self.follows = False
        self.track(point)

    def track(self, point: Point) -> None:
        """Go to the nearest vertex. A point of two coordinates keeps the layer."""
        self.point = self.query.space.nearest((*point, *self.point[len(point) :]))

    def go_to(self, text: str) -> None:
        query = self.query
        named = {"start": query.start, "goal": query.goal}
        point = named.get(text.strip().lower()) or parse_point(text, query.problem.world)
        self.place(query.space.point(query.space.vertex(point)))

    def carry_over(self, query: Query) -> None:
        """To another search of the same map, whose graph may differ."""
        self.query = query
        self.track(self.point)
