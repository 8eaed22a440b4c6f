"""Pseudocode for the built-in algorithms, with the lines that the current step ran highlighted."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from anyangle.tui.view.presenter import Presenter


class CodeLine(NamedTuple):
    text: str
    is_current: bool
    is_key: bool
    """Whether the line is one in which the algorithm differs from A*. Such lines stay in view."""


KEY_TAG = "key"
# A line is highlighted when `Presenter.pseudocode_tags` returns one of the tags after its bar.
LOOP = """
put the start in open, with g = 0     | begin
while open is not empty:              | exhausted
  s = take the least f from open      | expanded
{check}  if s is the goal: return its path   | reached
  close s                             | done
  for each neighbour n not closed:
{update}
    if that g beats g(n):             | kept
      give n that g and parent        | improved
      put n in open, or move it up    | opened
"""
FIRST_PARENT = """
put the start in {list}               | begin
while {list} is not empty:            | exhausted
  s = take {take}                     | expanded
  if s is the goal: return its path   | reached
  for each neighbour n of s:          | done
    if n was never seen:              | kept
      give n the parent s             | opened
      {put}                           | opened
"""
LISTINGS = {
    "astar": LOOP.format(check="", update="    try the route through s"),
    "theta": LOOP.format(
        check="",
        update="""\
    if parent(s) sees n:              | key
      try the line from parent(s)     | key seen
    else: try the route through s     | key hidden""",
    ),
    "lazy-theta": LOOP.format(
        check="""\
  if parent(s) cannot see s:          | key confirmed
    take the best closed neighbour    | key repaired
""",
        update="    try the line from parent(s)       | key",
    ),
    "polyanya": """
open the edges that the start sees    | begin
while open is not empty:              | exhausted
  take the interval of least f        | expanded
  if its root has a better g: skip    | deferred
  if it is the goal: return its path  | reached
  look across the next polygon        | done
  open what the root sees there       | opened
  if an end is a wall's corner:
    make it the root of its shadow    | settled
""",
    "bfs": FIRST_PARENT.format(
        list="the queue", take="the front of the queue", put="put n at the back"
    ),
    "greedy": FIRST_PARENT.format(list="open", take="the least h from open", put="put n in open"),
    "bidirectional": """
open start and goal, one a side       | begin
for each side in turn:
  if a side has no f below best:      | reached exhausted
    return the best path, if any      | reached exhausted
  s = take this side's least f        | expanded
  close s                             | done
  for each neighbour n not closed:
    if the route by s beats g(n):     | kept
      give n that g and parent        | opened improved
      if both sides have a g(n):
        best = min(best, their sum)   | met
""",
}
WALK = """
look around
until the agent is at the target:     | end
  open = {{{source}}}, with g = 0     | begin
  while g({goal}) > the least f:      | exhausted
    s = take the least f from open    | expanded
    for each neighbour n of s:        | done
      if g(s) + cost beats g(n):      | kept
        update n and put it in open   | opened improved
  follow the tree to get a plan       | reached
{learn}  move and look until it is blocked   | move
"""
FORWARD = {"source": "agent", "goal": "target"}
WALKS = {
    "forward": WALK.format(**FORWARD, learn=""),
    "compact": WALK.format(**FORWARD, learn=""),
    "backward": WALK.format(source="target", goal="agent", learn=""),
    "adaptive": WALK.format(**FORWARD, learn="  h(closed s) = g(target) - g(s)      | reached\n"),
}


def pseudocode(presenter: Presenter) -> list[CodeLine]:
    """Return the lines of the algorithm's listing, or [] if it has none."""
    query = presenter.query
    listing = (WALKS if query.options.agent else LISTINGS).get(query.algorithm.name)
    if listing is None or not query.algorithm.is_built_in:
        return []
    now = presenter.pseudocode_tags()
    lines = (line.partition("|") for line in listing.strip().split("\n"))
    return [
        CodeLine(code.rstrip(), not now.isdisjoint(tags.split()), KEY_TAG in tags.split())
        for code, _, tags in lines
    ]
