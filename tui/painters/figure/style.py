"""The pens, markers and colours of printed figures.

Roles differ in shape, dashes or lightness as well as hue, so a figure still reads in greyscale.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.painters.figure.page import INK, PAPER, Circles, Item, Lines, Pen, Polygons, Text
from anyangle.tui.painters.palette import LIGHT
from anyangle.tui.view.elements import Role

if TYPE_CHECKING:
    from anyangle.tui.painters.figure.page import Places

RED, BLUE, GREEN, ORANGE, PURPLE = LIGHT.red, LIGHT.blue, LIGHT.green, LIGHT.orange, LIGHT.purple
WALL, PART_WALL, WALL_ON_HEAT = LIGHT.wall, LIGHT.part_wall, LIGHT.wall_on_heat
MARGIN, FOG = LIGHT.margin, LIGHT.fog
COSTS, HEAT = LIGHT.costs, LIGHT.heat
GRID, FRAME = Pen(LIGHT.grid, 0.4), Pen(LIGHT.frame, 0.6)
TREE, ARROW = Pen(LIGHT.tree, 0.6), Pen(BLUE, 0.8)

PENS = {
    Role.PATH: Pen(LIGHT.path, 1.8),
    Role.TRAIL: Pen(LIGHT.trail, 1.7, (3.5, 2.8)),
    Role.SHORTEST: Pen(GREEN, 1.4, (6, 3, 0.1, 3)),
    Role.ROUTE: Pen(PURPLE, 1.4, (6, 3)),
    Role.IN_SIGHT: Pen(GREEN, 0.9, (4, 2.5)),
    Role.HIDDEN: Pen(RED, 1.2, (0.1, 2.6)),
    Role.EDGE: Pen(LIGHT.edge, 0.5),
    Role.OPEN_SHAPE: Pen(GREEN, 1.3),
    Role.CURRENT_SHAPE: Pen(ORANGE, 1.4, (4, 2.5)),
    Role.OUTLINE: Pen(INK, 0.6),
    Role.JUMP: Pen(LIGHT.edge, 0.7),
    Role.NEW_JUMP: Pen(ORANGE, 1.4, (4, 2.5)),
    # Compared paths often coincide, so they get narrower, and alternate light and dark.
    Role.FIRST_PATH: Pen("#7db3f5", 6.4),
    Role.SECOND_PATH: Pen(LIGHT.runs[1], 3.8, (8, 7)),
    Role.THIRD_PATH: Pen("#f5a800", 2.1),
    Role.FOURTH_PATH: Pen(INK, 1, (1.5, 2.8)),
    Role.OFF_LAYER: Pen(LIGHT.frame, 1, (0.1, 2.4)),
    Role.LINE_IN_TEST: Pen(ORANGE, 1, (4, 2.5)),
    Role.THEIR_PATH: Pen(PURPLE, 1.4, (4, 3)),
    Role.FAULTY_SEGMENT: Pen(RED, 3),
}
MEANINGS = {Role.HIDDEN: "no line of sight", Role.DEPARTURE: "start"}
"""Legend labels that replace those of the screen, whose legend has less room."""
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
    Status.EARLIER: StatusStyle(
        "kept", Marker("triangle", LIGHT.earlier, scale=0.85), LIGHT.earlier_area
    ),
    Status.CLOSED: StatusStyle(
        "closed", Marker("circle", LIGHT.closed, scale=0.9), LIGHT.closed_area
    ),
    Status.OPEN: StatusStyle("open", Marker("circle", PAPER, LIGHT.open), LIGHT.open_area),
    Status.CLOSED_FROM_GOAL: StatusStyle(
        "closed from the goal",
        Marker("triangle", LIGHT.closed_from_goal),
        LIGHT.closed_from_goal_area,
    ),
    Status.OPEN_FROM_GOAL: StatusStyle(
        "open from the goal",
        Marker("triangle", PAPER, LIGHT.open_from_goal),
        LIGHT.open_from_goal_area,
    ),
}
DIFFERENCES = {
    3: StatusStyle("expanded by both", Marker("circle", LIGHT.both, scale=0.8), LIGHT.both_area),
    1: StatusStyle("by 1 only", Marker("triangle", BLUE, scale=0.9), LIGHT.first_area),
    2: StatusStyle("by 2 only", Marker("square", PAPER, ORANGE), LIGHT.second_area),
}
CULPRIT = Marker("cross", None, "#8f0000")
MARKERS = {
    Role.START: Marker("circle", LIGHT.endpoint, INK, "S"),
    Role.GOAL: Marker("square", LIGHT.endpoint, INK, "G", 1.05),
    Role.DEPARTURE: Marker("circle", PAPER, INK, "S"),
    Role.TARGET: Marker("square", LIGHT.endpoint, INK, "T", 1.05),
    Role.AGENT: Marker("diamond", "#ffc48a", INK, "A"),
    Role.CURRENT: Marker("circle", None, RED, scale=1.35),
    Role.SUCCESSOR: Marker("diamond", None, ORANGE),
    Role.BREAKPOINT: Marker("square", "#ffc4c4", INK, "B"),
    Role.RIGHT_CHOICE: Marker("circle", "#b8ecd4", INK, "!"),
    Role.THEIR_CHOICE: Marker("square", "#ffc4c4", INK, "X"),
    Role.CELL_TO_EDIT: Marker("cross", None, ORANGE),
    Role.FIRST_CURRENT: Marker("circle", "#cfe4ff", INK, "1"),
    Role.SECOND_CURRENT: Marker("diamond", "#ffd9b3", INK, "2"),
    Role.THIRD_CURRENT: Marker("square", PAPER, INK, "3"),
    Role.FOURTH_CURRENT: Marker("circle", "#b8ecd4", INK, "4"),
    Role.TESTED_CELL: Marker("square", GREEN, scale=0.5),
    Role.CELL_IN_TEST: Marker("square", None, ORANGE),
    Role.ROOT: Marker("diamond", LIGHT.endpoint, INK, "R"),
    Role.MEETING: Marker("diamond", "#b8ecd4", INK, "Y"),
}
