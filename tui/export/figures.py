"""A moment of a run as a figure, in each of its formats."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.recording.events import Status
from anyangle.core.solving.timing import ALL_STEPS
from anyangle.tui.export import trace, walk_trace
from anyangle.tui.painters import svg, tikz
from anyangle.tui.painters.figure.layout import heading, lay_out
from anyangle.tui.view.cropping import cropped, frame_of
from anyangle.tui.view.elements import ENDPOINTS, Box, Role
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.presenter import SearchPresenter
from anyangle.tui.view.walk_presenter import WalkPresenter
from anyangle.tui.view.worlds import drawing_of

if TYPE_CHECKING:
    from anyangle.tui.export.trace import StepRange
    from anyangle.tui.painters.figure.page import Page
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.elements import Segments
    from anyangle.tui.view.presenter import Presenter
    from anyangle.tui.view.scene import Scene

FIGURE_SUFFIXES = (".svg", ".png", ".tex", ".gif")
MOST_FRAMES = 60
MOST_ON_A_SHEET = 400
SHEET_WIDTH = 1200
RUN_PATHS = (Role.FIRST_PATH, Role.SECOND_PATH)
RUN_MARKS = (Role.FIRST_CURRENT, Role.SECOND_CURRENT)
PATHS = (Role.PATH, Role.TRAIL, Role.SHORTEST, Role.ROUTE, *RUN_PATHS)


@dataclass(frozen=True, kw_only=True)
class Extras:
    """What a figure shows besides the run, or in place of it."""

    heat: str | None = None
    tree: bool = False
    graph: Segments | None = None
    hides_search: bool = False
    paths_only: bool = False
    crop: bool = False
    bare: bool = False
    layer: int | None = None
    """Of a volume. By default, the one in which things are happening."""


PLAIN = Extras()


def figure_bytes(presenter: Presenter, suffix: str, extras: Extras = PLAIN) -> bytes:
    """The present moment, or for a GIF the whole run. The playhead is left where it was."""
    check_suffix(suffix)
    if suffix == ".gif":
        return animation(presenter, extras)
    page = page_of(presenter, extras)
    if suffix == ".png":
        from anyangle.tui.painters import bitmap

        return bitmap.png(page)
    return (svg.document if suffix == ".svg" else tikz.document)(page).encode()


def check_suffix(suffix: str, name: str = "a figure") -> None:
    if suffix not in FIGURE_SUFFIXES:
        raise InputError(f"{name}: the name must end in one of {', '.join(FIGURE_SUFFIXES)}")


def animation(presenter: Presenter, extras: Extras, last_step: int | None = None) -> bytes:
    from anyangle.tui.painters import bitmap

    run, pages = presenter.run, []
    with _keeping_place(presenter):
        run.record(ALL_STEPS)
        last = run.recorded if last_step is None else last_step
        steps = np.linspace(0, last, min(last + 1, MOST_FRAMES)).round().astype(int).tolist()
        corners = []  # One frame holds every moment, so that the map keeps still.
        for step in steps if extras.crop else ():
            run.seek(step)
            corners += frame_of(drawings_of(presenter, extras)).corners
        for step in steps:
            run.seek(step)
            pages.append(page_of(presenter, extras, Box.around(corners) if corners else None))
    return bitmap.gif(pages, frame_ms=min(max(1000 // len(pages), 12), 90) * 10)


def trace_svg(presenter: Presenter, chosen: StepRange) -> str:
    """On a small map, a sheet with a figure for each step. On a large one, that of the last."""
    run = presenter.run
    with _keeping_place(presenter):
        run.record(ALL_STEPS)
        titles = _moments(presenter, chosen) if drawings_of(presenter)[0].is_small else iter(())
        pages = [step_page(presenter, title) for title in islice(titles, MOST_ON_A_SHEET + 1)]
        if len(pages) > MOST_ON_A_SHEET:
            raise InputError("this trace is too long for one SVG picture: choose a range of steps")
        if not pages:
            _seek_last(presenter, chosen)
            return svg.document(page_of(presenter))
        run.seek(run.recorded)
        pages.append(step_page(presenter, "Result"))
    columns = min(max(int(SHEET_WIDTH // pages[0].width), 1), len(pages))
    return svg.sheet(heading(title_of(presenter), columns * pages[0].width), pages, columns)


def _seek_last(presenter: Presenter, chosen: StepRange) -> None:
    """To the range's last expansion, or to the end if the range reaches it."""
    if isinstance(presenter, SearchPresenter | WalkPresenter):
        result = presenter.run.result
        if result and chosen.last < result.expansions:
            seek_expansion(presenter, chosen.last)
            return
    presenter.run.seek(presenter.run.recorded)


def seek_expansion(presenter: SearchPresenter | WalkPresenter, number: int) -> None:
    """A walk's expansions are counted over all its searches, as in a trace."""
    if number == 0:
        presenter.run.seek(0)
    elif isinstance(presenter, SearchPresenter):
        presenter.run.seek(presenter.run.step_of(number))
    else:
        run = presenter.run
        search = run.search_of(number)
        first = run.first_steps[search]
        run.seek(first)
        run.seek(first + run.playback.step_of(number - run.expansions_before[search]))


def _moments(presenter: Presenter, chosen: StepRange) -> Iterator[str]:
    """The title of each figure of a trace. The playhead is there while it is yielded."""
    if isinstance(presenter, SearchPresenter):
        for step in trace.steps_of(presenter, chosen):
            yield trace.step_title(step, presenter.query.name)
    elif isinstance(presenter, WalkPresenter):
        run = presenter.run
        for number in walk_trace.searches_in(run, chosen):
            run.seek(run.first_steps[number] + run.walk.searches[number].steps)
            yield f"Search {number + 1}"


def title_of(presenter: Presenter) -> str:
    return " · ".join(presenter.title())


def page_of(presenter: Presenter, extras: Extras = PLAIN, frame: Box | None = None) -> Page:
    drawings = drawings_of(presenter, extras)
    if extras.crop:
        frame = frame or frame_of(drawings)
        drawings = [cropped(each, frame) for each in drawings]
    if not extras.bare:
        return lay_out(drawings, title_of(presenter), _caption(presenter), extras.tree)
    if len(drawings) == 1 and not drawings[0].projections:  # Else they tell the maps apart.
        drawings = [replace(drawings[0], caption="")]
    return lay_out(drawings, tree=extras.tree)


def _caption(presenter: Presenter) -> list[str]:
    if isinstance(presenter, PairPresenter):
        sides = zip(_names(presenter), presenter.presenters, strict=True)
        return [f"{name}: {' '.join(_caption(each))}" for name, each in sides]
    progress = presenter.progress().removeprefix("done, ")
    caption = [*presenter.sentence().splitlines(), f"{progress[0].upper()}{progress[1:]}."]
    if isinstance(presenter, WalkPresenter) and presenter.run.at_end:
        caption.pop()  # The sentence has said it.
    return caption


def _names(pair: PairPresenter) -> list[str]:
    first, second = pair.names()
    return [first, second] if first != second else [f"{first} (1)", f"{second} (2)"]


def step_page(presenter: Presenter, title: str) -> Page:
    caption = [*presenter.sentence().splitlines(), *open_list(presenter)]
    return lay_out(drawings_of(presenter), title, caption)


def open_list(presenter: Presenter) -> list[str]:
    """One paragraph, or none if nothing is open."""
    if not len(presenter.playback.having(Status.OPEN)):
        return []
    states, total = presenter.playback.open_list(40)
    key, entries = presenter.playback.search.ordered_by, []
    for each in states:
        value = each.moves if key == "arrival" else f"{each.f:.2f}"
        side = f" from the {each.side}" if each.side else ""
        entries.append(f"{presenter.query.name(each.point)} {value}{side}")
    title = "Queue, with moves" if key == "arrival" else f"Open list, with {key}"
    return [f"{title}: " + ", ".join(entries) + (", ..." if total > len(states) else "")]


def drawings_of(presenter: Presenter, extras: Extras = PLAIN) -> list[Drawing]:
    return [drawing_of(_dressed(each, presenter, extras)) for each in _scenes(presenter, extras)]


def _scenes(presenter: Presenter, extras: Extras) -> Sequence[Scene]:
    """Two runs share a map, unless each has values to show or their vertices differ."""
    if isinstance(presenter, PairPresenter):
        first, second = (each.query for each in presenter.presenters)
        same = first.on_corners == second.on_corners and first.space.size == second.space.size
        if extras.heat or extras.tree or not same:
            sides = zip(presenter.presenters, _names(presenter), strict=True)
            return [replace(one.scenes()[0], caption=name) for one, name in sides]
        return [_named(presenter.scenes()[0], presenter)]
    return presenter.scenes()[:1]


def _named(overlay: Scene, pair: PairPresenter) -> Scene:
    """The app numbers the two runs. A figure has room for their names."""
    names = _names(pair)
    paths, marks = (dict(zip(roles, names, strict=True)) for roles in (RUN_PATHS, RUN_MARKS))
    meanings = [f"expanded by {name}" for name in names]
    if all(each.query.algorithm.expands == "vertices" for each in pair.presenters):
        meanings = [f"by {name} only" for name in names]
    return replace(
        overlay,
        caption="The true world" if pair.query.options.agent else "",
        difference_meanings=[*meanings, "expanded by both"],
        segments=[replace(s, meaning=paths.get(s.role, s.meaning)) for s in overlay.segments],
        marks=[
            replace(mark, meaning=f"{mark.meaning.rpartition(' ')[0]}, {marks[mark.role]}")
            if mark.role in marks
            else mark
            for mark in overlay.marks
        ],
    )


def _paths_only(scene: Scene, walks: bool) -> Scene:
    kept = (*ENDPOINTS, Role.AGENT, *(RUN_MARKS if walks else ()))
    return replace(
        scene,
        playback=None,
        difference=None,
        culprits=(),
        segments=[each for each in scene.segments if each.role in PATHS],
        marks=[mark for mark in scene.marks if mark.role in kept],
    )


def _dressed(scene: Scene, presenter: Presenter, extras: Extras) -> Scene:
    if scene.world.dimensions == 3:
        x, y, z = scene.space.nearest(presenter.focus())
        cursor = x, y, z if extras.layer is None else extras.layer
        scene = replace(scene, cursor=cursor, shows_cursor=False)
    walks = bool(presenter.query.options.agent)
    # The last search of a walk may have opened cells that have since turned out to be walls.
    if extras.paths_only or (walks and presenter.run.at_end and not (extras.heat or extras.tree)):
        scene = _paths_only(scene, walks)
    if extras.graph:
        others = [each for each in scene.segments if each.role is not Role.EDGE]
        scene = replace(scene, segments=[extras.graph, *others])
    if extras.hides_search:
        scene = replace(scene, playback=None, difference=None)
    return replace(scene, colouring=extras.heat or "state")


@contextmanager
def _keeping_place(presenter: Presenter) -> Iterator[None]:
    """The app's playhead may be within a step, and its user within a line of sight."""
    sides = presenter.pair.sides if presenter.pair else (presenter.run,)
    places = [(run.step, run.playback.log.playhead if run.mid_step else None) for run in sides]
    manner = presenter.by_successor, presenter.sight_walk
    presenter.by_successor, presenter.sight_walk = False, None
    try:
        yield
    finally:
        presenter.by_successor, presenter.sight_walk = manner
        for run, (step, event) in zip(sides, places, strict=True):
            run.seek(step)
            if event is not None:
                run.playback.log.seek(event)
