"""The cursor, which selects the vertex whose values the side panel shows."""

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
        """Whether the cursor follows the current vertex, as it does until the user moves it."""

    def move(self, dx: int, dy: int) -> None:
        """Move right by dx and down by dy, as the screen shows the map."""
        dy = -dy if self.query.problem.world.y_up else dy
        self.place(self.query.space.towards(self.point, dx, dy))

    def place(self, point: Point) -> None:
        """Move the cursor at the user's request, which stops it following the search."""
        self.follows = False
        self.track(point)

    def track(self, point: Point) -> None:
        """Move to the vertex nearest a point. A point with two coordinates keeps the layer."""
        self.point = self.query.space.nearest((*point, *self.point[len(point) :]))

    def go_to(self, text: str) -> None:
        query = self.query
        named = {"start": query.start, "goal": query.goal}
        point = named.get(text.strip().lower()) or parse_point(text, query.problem.world)
        self.place(query.space.point(query.space.vertex(point)))

    def set_query(self, query: Query) -> None:
        """Attach the cursor to another query on the same map, whose graph may differ."""
        self.query = query
        self.track(self.point)
