"""The colours of exported pictures: figures use `LIGHT`, and the HTML page `LIGHT` or `DARK`.

Lightness keeps three kinds of thing apart, even in greyscale. Areas are close to the paper,
lines are close to the ink, and walls are a grey between the two.
"""

from __future__ import annotations

from typing import NamedTuple


class Palette(NamedTuple):
    """Colours as "#rrggbb". A name that ends in `_area` is a fill that paths are drawn over."""

    paper: str
    ink: str
    faint: str
    grid: str
    frame: str
    wall: str
    part_wall: str
    wall_on_heat: str
    margin: str
    fog: str
    unseen_wall: str
    red: str
    blue: str
    green: str
    orange: str
    purple: str
    path: str
    trail: str
    edge: str
    tree: str
    endpoint: str
    open: str
    open_area: str
    closed: str
    closed_area: str
    earlier: str
    earlier_area: str
    open_from_goal: str
    open_from_goal_area: str
    closed_from_goal: str
    closed_from_goal_area: str
    first_area: str
    second_area: str
    both: str
    both_area: str
    runs: tuple[str, ...]
    """The paths of compared runs, in order."""
    costs: tuple[str, ...]
    """Costly cells, from the cheapest to the dearest."""
    heat: tuple[str, ...]
    """A heat map's scale, from low to high."""


_HEAT = (
    *("#fffbd1", "#f1f5b0", "#d9eca8", "#b8e0ac", "#93d2b5"),
    *("#6ec2bd", "#50afc3", "#3d99c2", "#3a80b9", "#4066ab"),
)
LIGHT = Palette(
    paper="#ffffff",
    ink="#1c1c1c",
    faint="#5f5f5f",
    grid="#c4c4c4",
    frame="#707070",
    wall="#9c9c9c",
    part_wall="#cfcfcf",
    wall_on_heat="#404040",
    margin="#ecc9c9",
    fog="#ededed",
    unseen_wall="#d6d6d6",
    red="#c81e1e",
    blue="#1f57b0",
    green="#0b7d58",
    orange="#c25400",
    purple="#7d34a8",
    path="#b81414",
    trail="#a84700",
    edge="#4f6788",
    tree="#3f6cb5",
    endpoint="#ffe9a8",
    open="#0b7d58",
    open_area="#0b7d58",
    closed="#3268bd",
    closed_area="#c4dcf8",
    earlier="#6f5ba3",
    earlier_area="#efeaf8",
    open_from_goal="#c81e1e",
    open_from_goal_area="#ad2f63",
    closed_from_goal="#8f3a8b",
    closed_from_goal_area="#f3d6f1",
    first_area="#e6f3ff",
    second_area="#ffd9a3",
    both="#6b6280",
    both_area="#cdc8e2",
    runs=("#2b80ec", "#960808", "#111111", "#00662f"),
    costs=("#fbf4df", "#f5e6bd", "#edd5a0", "#e3c385"),
    heat=_HEAT,
)
DARK = Palette(
    paper="#16181c",
    ink="#e8e8e8",
    faint="#a8adb5",
    grid="#3a3e45",
    frame="#8a8f98",
    wall="#6b6f76",
    part_wall="#41444a",
    wall_on_heat="#2a2c30",
    margin="#54393b",
    fog="#24272c",
    unseen_wall="#393c42",
    red="#ff8f85",
    blue="#7db8ff",
    green="#52d6a4",
    orange="#ffab52",
    purple="#d3a2f5",
    path="#ff8f85",
    trail="#ffab52",
    edge="#93a9c7",
    tree="#82aae8",
    endpoint="#5c4a12",
    open="#52d6a4",
    open_area="#52d6a4",
    closed="#7db0f5",
    closed_area="#1f3a5f",
    earlier="#b3a4d9",
    earlier_area="#29253a",
    open_from_goal="#ff8f85",
    open_from_goal_area="#f590b8",
    closed_from_goal="#dd9ad9",
    closed_from_goal_area="#4a2848",
    first_area="#172b47",
    second_area="#4d3314",
    both="#b0a8c4",
    both_area="#433d5e",
    runs=("#6cb8ff", "#ff9187", "#ffffff", "#5fe08f"),
    costs=("#292619", "#383019", "#483b1b", "#59461d"),
    heat=_HEAT,
)
