"""The pens, markers and colours of printed figures.

Roles differ in shape, dashes or lightness as well as hue, so a figure still reads in greyscale.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.painters.figure.page import INK, PAPER, Circles, Item, Lines, Pen, Polygons, Text
from anyangle.tui.view.elements import Role

if TYPE_CHECKING:
    from anyangle.tui.painters.figure.page import Places

RED, BLUE, GREEN, ORANGE, PURPLE = "#c81e1e", "#1f57b0", "#0b7d58", "#d96d00", "#7d34a8"
WALL, PART_WALL = "#9c9c9c", "#cfcfcf"
MARGIN = "#ecc9c9"
WALL_ON_HEAT = "#404040"
FOG, UNSEEN_WALL = "#ededed", "#d6d6d6"
COSTS = ("#f9f0d6", "#efdcab", "#e0c183", "#cba15e")
HEAT = (
    *("#fffbd1", "#f1f5b0", "#d9eca8", "#b8e0ac", "#93d2b5"),
    *("#6ec2bd", "#50afc3", "#3d99c2", "#3a80b9", "#4066ab"),
)
GRID, FRAME = Pen("#c4c4c4", 0.4), Pen("#707070", 0.6)
TREE, ARROW = Pen("#5b86c9", 0.6), Pen(BLUE, 0.8)

PENS = {
    Role.PATH: Pen("#b81414", 1.8),
    Role.TRAIL: Pen("#b85200", 1.7, (3.5, 2.8)),
    Role.SHORTEST: Pen(GREEN, 1.4, (6, 3, 0.1, 3)),
    Role.ROUTE: Pen(PURPLE, 1.4, (6, 3)),
    Role.IN_SIGHT: Pen(GREEN, 0.9, (4, 2.5)),
    Role.HIDDEN: Pen(RED, 1.2, (0.1, 2.6)),
    Role.EDGE: Pen("#4f6788", 0.5),
    Role.OPEN_SHAPE: Pen(GREEN, 1.3),
    Role.CURRENT_SHAPE: Pen(ORANGE, 1.4, (4, 2.5)),
    Role.OUTLINE: Pen(INK, 0.6),
    Role.JUMP: Pen("#4f6788", 0.7),
    Role.NEW_JUMP: Pen(ORANGE, 1.4, (4, 2.5)),
    Role.FIRST_PATH: Pen("#3f8fe0", 2.6),
    Role.SECOND_PATH: Pen("#a31515", 1.4, (4, 3)),
    Role.OFF_LAYER: Pen("#8c8c8c", 1, (0.1, 2.4)),
    Role.LINE_IN_TEST: Pen(ORANGE, 1, (4, 2.5)),
    Role.THEIR_PATH: Pen(PURPLE, 1.4, (4, 3)),
    Role.FAULTY_SEGMENT: Pen(RED, 3),
}
OUTLINES = {
    "square": np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * 0.85,
    "diamond": np.array([(0, -1), (1, 0), (0, 1), (-1, 0)]) * 1.3,
    "triangle": np.array([(0, -1.25), (1.15, 0.8), (-1.15, 0.8)]),
}


class Marker(NamedTuple):
    shape: Literal["circle", "square", "diamond", "triangle", "cross"]
    fill: str | None
    edge: str | None = None
    letter: str = ""
    scale: float = 1.0

    def at(self, places: Places, radius: float) -> list[Item]:
        radius *= self.scale
        pen = Pen(self.edge, min(radius * 0.4, 0.9 if self.fill else 1.4)) if self.edge else None
        body: Item
        if self.shape == "circle":
            body = Circles(places, radius, self.fill, pen)
        elif self.shape == "cross":
            corners = places[:, None] + OUTLINES["square"] * radius
            body = Lines([*corners[:, ::2], *corners[:, 1::2]], pen or FRAME)
        else:
            body = Polygons(list(places[:, None] + OUTLINES[self.shape] * radius), self.fill, pen)
        size = max(round(radius * 1.3), 5)
        lettered = places.tolist() if self.letter else []
        return [body, *(Text(x, y + size * 0.35, self.letter, size, "middle") for x, y in lettered)]


class StatusStyle(NamedTuple):
    """The style of a vertex status: a marker, and a fill colour for when markers do not fit."""

    meaning: str
    marker: Marker
    area: str


STATES: dict[int, StatusStyle] = {
    Status.EARLIER: StatusStyle("kept", Marker("triangle", "#a898cc", scale=0.85), "#e9e2f5"),
    Status.CLOSED: StatusStyle("closed", Marker("circle", "#3f72c0", scale=0.9), "#b3d1f5"),
    Status.OPEN: StatusStyle("open", Marker("circle", PAPER, GREEN), "#0b7d58"),
    Status.CLOSED_FROM_GOAL: StatusStyle(
        "closed from the goal", Marker("triangle", "#a0489c"), "#f0cdee"
    ),
    Status.OPEN_FROM_GOAL: StatusStyle(
        "open from the goal", Marker("triangle", PAPER, RED), "#c2477a"
    ),
}
DIFFERENCES = {
    3: StatusStyle("expanded by both", Marker("circle", "#8d84a0", scale=0.8), "#8f78bd"),
    1: StatusStyle("by 1 only", Marker("triangle", BLUE, scale=0.9), "#d6e9ff"),
    2: StatusStyle("by 2 only", Marker("square", PAPER, ORANGE), "#f7c183"),
}
CULPRIT = Marker("cross", None, "#8f0000")
MARKERS = {
    Role.START: Marker("circle", "#ffe9a8", INK, "S"),
    Role.GOAL: Marker("square", "#ffe9a8", INK, "G", 1.05),
    Role.DEPARTURE: Marker("circle", PAPER, INK, "S"),
    Role.TARGET: Marker("square", "#ffe9a8", INK, "T", 1.05),
    Role.AGENT: Marker("diamond", "#ffc48a", INK, "A"),
    Role.CURRENT: Marker("circle", None, RED, scale=1.35),
    Role.SUCCESSOR: Marker("diamond", None, ORANGE),
    Role.BREAKPOINT: Marker("square", "#ffc4c4", INK, "B"),
    Role.RIGHT_CHOICE: Marker("circle", "#b8ecd4", INK, "!"),
    Role.THEIR_CHOICE: Marker("square", "#ffc4c4", INK, "X"),
    Role.CELL_TO_EDIT: Marker("cross", None, ORANGE),
    Role.FIRST_CURRENT: Marker("circle", "#cfe4ff", INK, "1"),
    Role.SECOND_CURRENT: Marker("diamond", "#ffd9b3", INK, "2"),
    Role.TESTED_CELL: Marker("square", GREEN, scale=0.5),
    Role.CELL_IN_TEST: Marker("square", None, ORANGE),
    Role.ROOT: Marker("diamond", "#ffe9a8", INK, "R"),
    Role.MEETING: Marker("diamond", "#b8ecd4", INK, "Y"),
}
