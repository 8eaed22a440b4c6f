"""Presenters, which turn the current moment of a run into a title, scenes, cards and a sentence."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.core.analysis.shortest import ShortestPathSearch, can_find_shortest
from anyangle.core.frame import in_metres
from anyangle.core.labels import coordinates_of, counted, has_labels
from anyangle.core.recording.events import Status
from anyangle.core.replay.meetings import best_meeting
from anyangle.core.replay.timeline import Timeline
from anyangle.core.solving.no_path import blocked_endpoint, in_margin
from anyangle.tui.view import bidirectional, intervals, words
from anyangle.tui.view.card import Card
from anyangle.tui.view.elements import Mark, Role, Segments
from anyangle.tui.view.mesh_edges import mesh_edges
from anyangle.tui.view.phase import Phase
from anyangle.tui.view.scene import Scene
from anyangle.tui.view.worlds import drawing_of

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.core.problem import Grid, Point
    from anyangle.core.replay.faults import UserCodeErrors
    from anyangle.core.replay.pair import RunPair
    from anyangle.core.replay.playback import Playback
    from anyangle.core.replay.run import Run
    from anyangle.core.solving.query import Query
    from anyangle.core.step import Step
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.sight_walk import SightWalk

MAX_LINES = 2000
"""The most graph edges, jumps or intervals that one scene shows."""
STOPPED_BY_ERROR = "The error ends the run here. The steps before it can still be seen."


class Presenter:
    """The interface through which the app and the exports read a search, a walk or a comparison."""

    query: Query
    run: Run
    faults: list[UserCodeErrors]
    """The errors raised by the user's code, with one entry for each run."""
    pair: RunPair | None = None
    """The run if it is a comparison of two runs, or else None."""
    wrong_step: int | None = None
    """In a run of the user's own program, the first step that a correct search cannot take."""
    shows_shortest = False
    hides_answers = False
    """Whether a quiz is under way, so that f and the run's length are not shown."""
    by_successor = False
    """Whether the last move along the timeline was by one successor."""
    sight_walk: SightWalk | None = None
    """Set while the user steps through that successor's line-of-sight checks."""
    selected_node: int | None = None
    """The vertex or interval that is selected in the open list."""

    @property
    def has_intervals(self) -> bool:
        return self.query.algorithm.expands == "intervals"

    @property
    def playback(self) -> Playback:
        return self.run.playback

    def title(self) -> list[str]:
        return title_of(self.query)

    def progress(self) -> str:
        raise NotImplementedError

    def source_line(self) -> str:
        """Return the line of the user's file that is behind this step, or an empty string."""
        return ""

    def banner(self) -> str:
        """Return a remark on the whole run, to be shown above the map."""
        return ""

    def cards(self, point: Point) -> list[Card]:
        """Return a card for the vertex nearest to `point`, one for each run."""
        query, playback = self.query, self.playback
        point = query.space.nearest(point)
        if self.has_intervals and (card := self._interval_card(point)):
            return [card]
        state, ends = playback.state(point), {"start": (query.start,), "goal": query.goals}
        label = f"{query.name(point)} " if has_labels(query.problem.world) else ""
        roles = [role for role, at in ends.items() if point in at]
        status = self._status_label(point, state.status)
        parent = "-" if state.parent is None else query.name(state.parent)
        facts = self.facts(point)
        if self.hides_answers:
            state = replace(state, f=None)
        if self.has_intervals:  # An interval's card has two more lines, for its ends.
            facts += ["", ""]
        return [
            Card(
                label + coordinates_of(point, query.problem.world.decimals),
                status,
                roles,
                state,
                parent,
                facts,
                decimals=query.problem.world.decimals,
            )
        ]

    def _interval_card(self, point: Point) -> Card | None:
        """Describe the selected or the current interval, or else the one that shows `point`.

        Return None if the point is a root or no root sees it, since it then has a vertex's card.
        """
        playback, name = self.playback, self.query.name
        node, current, roles = self.selected_node, intervals.current_node(playback), []
        if node is None and point == self.focus():
            node = current
        if node is None and playback.state(point).status is Status.UNSEEN:
            node, roles = intervals.node_that_sees(playback, point), [f"sees {name(point)}"]
        if node is None:
            return None
        state, step = playback.state_of(node), playback.current()
        status = "open" if state.status is Status.OPEN else "expanded"
        if step and node == current:
            status = "dropped" if step.kind == "deferred" else "current"
            state = replace(state, g=step.g, f=step.f, parent=step.parent)
        first, last = map(name, playback.search.shape(node))
        title, ends = "Interval", [f"from {first}", f"to   {last}"]
        if first == last:
            title, ends = "Point", [f"at {first}", ""]
        facts = [*ends, *self.facts(point)]
        return Card(
            title,
            status,
            roles,
            state,
            name(state.parent or ()),
            facts,
            has_root=True,
            decimals=self.query.problem.world.decimals,
        )

    def _status_label(self, point: Point, status: Status) -> str:
        playback, step = self.playback, self.playback.current()
        times = playback.times_expanded(point)
        is_free = playback.space.is_free(playback.space.vertex(point))
        is_current = step and step.kind == "expanded" and step.vertex == point and not step.shape
        if times and status is Status.OPEN and is_free and not is_current:
            return "reopened"
        if times > 1:
            return f"expanded {times}×"
        if is_current:
            return "current"
        if is_free and self.has_intervals and point != self.query.goal:
            return "root" if status is Status.CLOSED else "not in view"
        if is_free:
            return status.name.lower()
        return "margin" if in_margin(self.query, point) else "wall"

    def scenes(self) -> list[Scene]:
        """Return the views of this moment. The first is shown if there is room for only one."""
        raise NotImplementedError

    def drawing(self) -> Drawing:
        return drawing_of(self.scenes()[0])

    def sentence(self) -> str:
        raise NotImplementedError

    def focus(self) -> Point:
        """Return the point for the cursor to follow: the current vertex, or else the start."""
        step, space = self.playback.current(), self.playback.space
        return space.nearest(step.vertex) if step else space.point(self.playback.search.start)

    def facts(self, point: Point) -> list[str]:
        """Return the card lines below g, h and f. Their count is fixed, so the panel is steady."""
        facts, world = [], self.query.problem.world
        if self.playback.search.note_names():
            facts.append(words.format_notes(self.playback.notes(point).items()))
        if self.playback.search.from_both_ends:
            facts += bidirectional.facts(self.playback, point)
        if world.frame is not None:
            facts.append(f"at {in_metres(world.frame.place(point, self.query.on_corners))}")
        if world.costs is not None:
            cell = self.cell_at(point)
            if not self.query.problem.grid.blocked[cell]:
                facts.append(f"cell cost {world.costs[cell]:g}")
            else:
                facts.append("cell to SE blocked" if self.query.on_corners else "cell blocked")
        return facts

    def known_grid(self) -> Grid:
        """Return the grid as the current search sees it. An agent knows only some walls."""
        return self.query.problem.grid

    def cell_at(self, point: Point) -> tuple[int, ...]:
        """Return the array index of a vertex's cell.

        For a corner this is the cell to its south-east, or the nearest cell at the map's edge.
        """
        world = self.query.problem.grid
        sides = zip(world.index(point), world.blocked.shape, strict=True)
        return tuple(min(max(at, 0), side - 1) for at, side in sides)

    def with_step(self, scene: Scene) -> Scene:
        """Add the search state to a scene, with the lines of sight that the last step checked."""
        step = self.playback.current()
        offers = () if step is None else step.offers[-1:] if self.by_successor else step.offers
        sights = [sight for offer in offers for sight in offer.sights]
        segments = self._structure(step)
        for role, meaning, clear in (
            (Role.IN_SIGHT, "in sight", True),
            (Role.HIDDEN, "hidden", False),
        ):
            tested = [sight for sight in sights if (sight.blocked_by is None) == clear]
            if tested:
                segments.append(
                    Segments(role, meaning, [s.source for s in tested], [s.target for s in tested])
                )
        marks = []
        if meeting := best_meeting(self.playback):
            marks.append(Mark(meeting.point, Role.MEETING, "best meeting"))
        if self.has_intervals:
            scene = replace(scene, regions=intervals.regions(self.playback))
            if step and step.shape:
                marks.append(Mark(step.parent, Role.ROOT, "root"))
        if step and step.kind == "expanded":
            meaning = "re-expanded" if step.reexpanded else "current"
            marks.append(Mark(step.vertex, Role.CURRENT, meaning))
        if offers and self.by_successor:
            marks.insert(0, Mark(offers[0].vertex, Role.SUCCESSOR, "successor"))
        blockers = list(dict.fromkeys(sight.blocked_by for sight in sights if sight.blocked_by))
        segments += scene.segments
        scene = replace(scene, playback=self.playback, blockers=blockers, segments=segments)
        scene = scene.plus(marks=marks)
        return self.sight_walk.apply_to(scene) if self.sight_walk else scene

    def _structure(self, step: Step | None) -> list[Segments]:
        """Return the graph edges, jumps, intervals or blocks that the algorithm works with."""
        algorithm = self.query.algorithm
        if algorithm.draws_edges:
            return [Segments.of(Role.EDGE, "edge", self.playback.clear_sight_lines(MAX_LINES))]
        if algorithm.draws_jumps:
            new = [(step.vertex, offer.vertex) for offer in step.offers] if step else []
            return [
                Segments.of(Role.JUMP, "jump", self.playback.links_to_parents(MAX_LINES)),
                Segments.of(Role.NEW_JUMP, "new jump", new),
            ]
        if algorithm.expands == "vertices":
            return []
        shapes = self.playback.open_shapes(MAX_LINES)
        current = step.shape if step else ()
        if step and len(current) == 2:
            current = (step.parent, *current, step.parent)
        return [
            *(mesh_edges(self.query.space, self.focus()) if algorithm.draws_mesh else ()),
            Segments.of(Role.OPEN_SHAPE, f"open {algorithm.expands}", shapes),
            Segments.along(
                Role.CURRENT_SHAPE, f"current {algorithm.expands.removesuffix('s')}", current
            ),
        ]

    def work(self, timeout: float) -> bool:
        """Do background work for about `timeout` seconds, and return True if more remains."""
        return False

    def pseudocode_tags(self) -> set[str]:
        """Return the tags of the pseudocode lines that the latest step ran."""
        step = self.playback.current()
        if step is None:
            return {Phase.BEGIN}
        if step.kind == "exhausted" and self.playback.search.limit_reached:
            return set()  # The pseudocode has no line for the limit.
        if step.kind != "expanded":
            return {step.kind}
        meeting = best_meeting(self.playback)
        met_at = meeting.point if meeting and meeting.expansion == step.number else None
        if not self.by_successor:
            return {"expanded", Phase.DONE, *([Phase.MET] if met_at else [])}
        if not step.offers:
            return {"expanded"}
        offer = step.offers[-1]
        if offer.vertex == met_at:
            return {offer.outcome, Phase.MET}
        checks = (Phase.HIDDEN if each.blocked_by else Phase.SEEN for each in offer.sights)
        return {offer.outcome, *checks}

    def describe_step(self) -> str:
        playback, name, step = self.playback, self.query.name, self.playback.current()
        if step is None:
            start = playback.space.point(playback.search.start)
            if playback.search.from_both_ends:
                ends = f"the start, {name(start)}, and the goal, {name(self.query.goal)}"
                return f"Two searches will take turns, from {ends}."
            if self.has_intervals:
                return f"The start, {name(start)}, is the first root: what it sees is open."
            fringe = "queue" if playback.search.ordered_by == "arrival" else "open list"
            return f"The {fringe} holds only the start, {name(start)}, with g = 0."
        if self.sight_walk:
            return self.sight_walk.sentence(name)
        if (self.by_successor or step.kind == "shortcut") and step.offers:
            return words.describe_offer(playback, step, step.offers[-1], name)
        return words.describe_expansion(playback, step, name)


class SearchPresenter(Presenter):
    """Presents a single search on a fully known map."""

    run: Timeline

    def __init__(self, query: Query, catch_user_errors: bool = False) -> None:
        self.query = query
        self.run = Timeline(query, catch_user_errors)
        self.faults = [self.run.faults]
        self.shortest: ShortestPathSearch | None = None

    def work(self, timeout: float) -> bool:
        wanted = self.shows_shortest or (
            self.run.at_end and self.run.result and self.query.algorithm.any_angle
        )
        if not (wanted and can_find_shortest(self.query)):
            return False
        self.shortest = self.shortest or ShortestPathSearch(self.query)
        return self.shortest.advance(timeout).path is None

    def progress(self) -> str:
        timeline, result = self.run, self.run.result
        again = f", {timeline.reexpansions:,} again" if timeline.reexpansions else ""
        if result is None or self.hides_answers:
            return f"expansion {timeline.expansions:,}{again}"
        if timeline.at_end:
            return f"done, {counted(result.expansions, 'expansion')}{again}"
        return f"expansion {timeline.expansions:,} of {result.expansions:,}{again}"

    def scenes(self) -> list[Scene]:
        result = self.run.result
        path = result.path if result and self.run.at_end else ()
        step = self.run.current()
        if not (path or self.run.faults.fatal) and step and step.kind in ("reached", "shortcut"):
            path = tuple(self.run.route(self.query.space.point(self.run.search.goal)))
        is_whole = not (result and path) or result.found
        scene = self.with_step(path_scene(self.query, path, is_whole))
        if self.shows_shortest and self.shortest and self.shortest.path:
            scene = scene.plus([Segments.along(Role.SHORTEST, "true shortest", self.shortest.path)])
        return [scene]

    def sentence(self, decimals: int | None = None) -> str:
        """Describe this moment. `decimals` rounds the final lengths, which are otherwise long."""
        result = self.run.result
        if self.run.at_end and not (result or self.by_successor):
            return STOPPED_BY_ERROR
        if self.run.at_end and result and not self.sight_walk:
            excess = (
                words.describe_excess(self.shortest, result, self.query.frame)
                if self.shortest
                else ""
            )
            why = "" if result.found or result.limit_reached else "Nothing is left open. "
            if self.run.search.from_both_ends and not blocked_endpoint(self.query):
                why = bidirectional.describe_stop(self.run, self.query.name) + " "
            outcome = words.describe_outcome(self.query.in_requested_units(result), decimals or 6)
            outcome += f" {excess}" if excess else ""
            if self.query.options.goals:  # The scenario's length is for its own goal.
                return why + outcome
            published = words.describe_published_length(self.query.problem, decimals or 10)
            return f"{why}{outcome}{published}"
        if self.run.step == 0 and (reason := blocked_endpoint(self.query)):
            return f"There can be no path: {reason}."
        return self.describe_step()


def bare_scene(query: Query) -> Scene:
    """Return a scene of the map alone."""
    return Scene(world=query.problem.world, space=query.space)


def path_scene(query: Query, path: Sequence[Point], reaches_goal: bool = True) -> Scene:
    goals = [Mark(goal, Role.GOAL, "goal") for goal in query.goals]
    return bare_scene(query).plus(
        [Segments.along(Role.PATH, "path" if reaches_goal else "partial path", path)],
        [Mark(query.start, Role.START, "start"), *goals],
    )


def title_of(query: Query) -> list[str]:
    """Return the parts of a title: the map's name, the algorithm and its settings."""
    name = words.short_name(query.problem)
    return [name, query.algorithm.title, *words.settings(query)]
