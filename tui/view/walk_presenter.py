"""Presents an agent's walk through an unknown map: what the agent knows, beside the true map."""

from __future__ import annotations

from dataclasses import replace
from itertools import product
from operator import sub
from typing import TYPE_CHECKING

from anyangle.core.agents.walk import in_requested_units
from anyangle.core.labels import counted
from anyangle.core.problem import Grid
from anyangle.core.recording.events import Status
from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.tui.view import words
from anyangle.tui.view.elements import Mark, Role, Segments
from anyangle.tui.view.phase import Phase
from anyangle.tui.view.presenter import STOPPED_BY_ERROR, Presenter, bare_scene
from anyangle.tui.view.scene import Scene

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

SETBACKS = {
    "wall": "Its plan runs into a wall that it has now seen.",
    "dearer": "Its plan now costs more, so another may be better.",
    "cheaper": "Cheaper ground may offer a better plan.",
}


class WalkPresenter(Presenter):
    run: WalkTimeline

    def __init__(self, query: Query, catch_user_errors: bool = False) -> None:
        self.query = query
        self.run = WalkTimeline(query, catch_user_errors)
        self.faults = [self.run.faults]

    @property
    def position(self) -> Point:
        return self.run.walk.trajectory[self.run.move]

    def progress(self) -> str:
        replay = self.run
        if replay.at_end:
            return f"{'stopped' if replay.faults.fatal else 'done'}, {counted(replay.move, 'move')}"
        total = f" of {len(replay.result.searches):,}" if replay.result else ""
        return f"search {replay.search + 1:,}{total}"

    def focus(self) -> Point:
        is_searching = self.run.moves_on_plan < 0 and self.run.step_in_search > 0
        return super().focus() if is_searching else self.query.space.nearest(self.position)

    def scenes(self) -> list[Scene]:
        replay, known = self.run, self.run.known()
        plan = self.plan_ahead()
        truth = walk_scene(self.query, replay.walk.trajectory[: replay.move + 1], plan)
        belief = replace(
            truth,
            known=known,
            learning_goal_g=self.learning_goal_g(),
            caption="What the agent knows",
        )
        return [self.with_step(belief), replace(truth, caption="The true world")]

    def pseudocode_tags(self) -> set[str]:
        if self.run.moves_on_plan > 0:
            return {Phase.END if self.run.at_end else Phase.MOVE}
        return super().pseudocode_tags()

    def known_grid(self) -> Grid:
        world = self.query.problem.grid
        return Grid(world.blocked & self.run.known(), world.origin)

    def plan_ahead(self) -> list[Point]:
        plan, moves = self.run.plan(), self.run.moves_on_plan
        return plan[moves:]

    def learning_goal_g(self) -> float | None:
        """Return the plan's cost if the agent learns h from it, as Adaptive A* does, else None."""
        replay = self.run
        learns = replay.walk.planner.agent.learns and replay.walk.searches
        return replay.walk.searches[replay.search].cost if learns and replay.plan() else None

    def _ground_at(self, point: Point) -> tuple[str, bool]:
        """Return whether a vertex is free, margin or blocked, and whether the agent knows that.

        A corner is as free as the freest cell that touches it.
        """
        world, known = self.query.problem.grid, self.run.known()
        shifts = product((0, 1) if self.query.on_corners else (0,), repeat=len(point))
        cells = [self.cell_at(tuple(map(sub, point, shift))) for shift in shifts]
        ground = {
            cell: "margin"
            if world.margin is not None and world.margin[cell]
            else "blocked"
            if world.blocked[cell]
            else "free"
            for cell in cells
        }
        truth = min(ground.values(), key=("free", "margin", "blocked").index)
        seen = [known[cell] for cell in cells if ground[cell] == truth]
        return truth, any(seen) if truth == "free" else all(seen)

    def facts(self, point: Point) -> list[str]:
        replay, world = self.run, self.query.problem.grid
        cell = self.cell_at(point)
        truth, is_known = self._ground_at(point)
        about = f"known {truth}" if is_known else f"unknown (truly {truth})"
        state, goal_g = self.playback.state(point), self.learning_goal_g()
        if goal_g and state.status is Status.CLOSED and state.g is not None:
            known = f"known {truth}" if is_known else "unknown"
            about = f"{known}, new h {goal_g - state.g:.4g}"
        facts = super().facts(point)
        if world.costs is not None and not replay.known()[cell]:
            facts[-1] = f"presumed cost {self.query.options.presume:g}"
        searches = replay.search + bool(replay.walk.searches)
        return [
            about,
            *facts,
            f"{counted(searches, 'search')}, {counted(replay.move, 'move')}",
            counted(replay.expansions, "expansion"),
        ]

    def sentence(self, decimals: int = 6) -> str:
        if self.run.at_end and self.run.faults.fatal:
            return STOPPED_BY_ERROR
        replay, name = self.run, self.query.name
        if replay.at_end and replay.result:
            arrival = words.describe_arrival(
                in_requested_units(self.query, replay.result), decimals
            )
            return f"{arrival} {words.describe_journey_effort(replay.result)}."
        if replay.step_in_search == 0:
            way = "from the target back to" if replay.walk.planner.agent.backward else "from"
            repairs = replay.search and replay.walk.planner.agent.repairs
            verb = "repairs the last one for" if repairs else f"begins {way}"
            planner = replay.walk.planner
            presumed = f"costing {planner.presumed:g}" if planner.uses_costs else "free"
            return (
                f"Search {replay.search + 1} {verb} {name(self.position)}, "
                f"taking every unknown cell as {presumed}.{self._describe_search_start()}"
            )
        if replay.moves_on_plan < 0 or self.sight_walk:
            return self.describe_step()
        if replay.moves_on_plan == 0:
            return words.describe_search(
                replay.search + 1, replay.walk.searches[replay.search], decimals
            )
        said = f"Move {replay.move:,}: the agent goes to {name(self.position)}"
        seen = self._describe_costs_seen(replay.move)
        if seen:
            said += f" and sees that {seen}"
        setback = replay.walk.searches[replay.search].setback
        if setback and replay.step + 1 == replay.first_steps[replay.search + 1]:
            return f"{said}. {SETBACKS[setback]}"
        return f"{said}." if seen else f"{said}, and its plan is still clear."

    def _describe_costs_seen(self, move: int) -> str:
        """Describe the cell costs that a move revealed to differ from the presumed cost."""
        if not (surprises := self.run.walk.surprises_after(move - 1, move)):
            return ""
        costs, presumed = [each.cost for each in surprises], self.query.options.presume
        span = " to ".join(dict.fromkeys(f"{cost:g}" for cost in (min(costs), max(costs))))
        if len(surprises) > 1:
            return f"{len(surprises):,} cells cost {span}, not {presumed:g}"
        cell = self.query.name(self.query.space.point(surprises[0].cell))
        return f"cell {cell} costs {span}, not {presumed:g}"

    def _describe_search_start(self) -> str:
        """Describe the costs seen at the start, or how a newly seen low cost changes h."""
        replay, agent = self.run, self.run.walk.planner.agent
        if replay.search == 0:
            return f" It sees that {seen}." if (seen := self._describe_costs_seen(0)) else ""
        walk, presumed = replay.walk, self.query.options.presume
        before = walk.searches[replay.search - 1].move
        new = min(
            (each.cost for each in walk.surprises_after(before, replay.move)), default=presumed
        )
        if new >= presumed:
            return ""
        if agent.learns:
            return " A cost fell, so it forgets the h that it had learned."
        if all(new < each.cost for each in walk.surprises_after(-1, before)):
            return f" The least cost is now {new:g}, so h shrinks."
        return ""


def walk_scene(query: Query, trajectory: Sequence[Point], plan: Sequence[Point] = ()) -> Scene:
    """Return a scene of the true map with the agent, its trail and the rest of its plan."""
    segments = [Segments.along(Role.TRAIL, "walked", trajectory)]
    if plan:
        segments.append(Segments.along(Role.PATH, "plan", plan))
    marks = [
        Mark(query.start, Role.DEPARTURE, ""),
        Mark(query.goal, Role.TARGET, "target"),
        Mark(trajectory[-1], Role.AGENT, "agent"),
    ]
    return bare_scene(query).plus(segments, marks)
