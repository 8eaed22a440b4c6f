"""Turns a run into SVG, PDF, PNG, TikZ or GIF figures.

This module chooses the scenes, titles and captions. The painters lay them out and draw them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.recording.events import Status
from anyangle.core.solving.timing import ALL_STEPS
from anyangle.tui.export import program_trace, trace, walk_trace
from anyangle.tui.painters import font, svg, tikz
from anyangle.tui.painters.figure.layout import heading, lay_out
from anyangle.tui.view.cropping import activity_bounds, cropped
from anyangle.tui.view.elements import ENDPOINTS, RUN_MARKS, RUN_PATHS, Box, Role
from anyangle.tui.view.group_presenter import GroupPresenter
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.presenter import SearchPresenter
from anyangle.tui.view.program_presenter import ProgramPresenter
from anyangle.tui.view.walk_presenter import WalkPresenter
from anyangle.tui.view.worlds import drawing_of

if TYPE_CHECKING:
    from anyangle.tui.export.trace import StepRange
    from anyangle.tui.painters.figure.page import Page
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.elements import Segments
    from anyangle.tui.view.presenter import Presenter
    from anyangle.tui.view.scene import Scene

FIGURE_SUFFIXES = (".svg", ".pdf", ".png", ".tex", ".gif")
MAX_FRAMES = 60
"""A longer run is sampled at this many evenly spaced steps, to keep a GIF small."""
MAX_FIGURES_PER_SHEET = 400
"""The most figures in one SVG trace. A longer trace is refused, to limit the file's size."""
SHEET_WIDTH = 1200
PATHS = (Role.PATH, Role.TRAIL, Role.SHORTEST, Role.ROUTE, *RUN_PATHS)


@dataclass(frozen=True, kw_only=True)
class Extras:
    """Options that add layers to a figure, or leave parts of it out."""

    heat: str | None = None
    tree: bool = False
    graph: Segments | None = None
    hides_search: bool = False
    paths_only: bool = False
    crop: bool = False
    bare: bool = False
    title: str | None = None
    """The title to use in place of the usual one, even in a bare figure."""
    layer: int | None = None
    """The z at which to slice a volume. The default is the layer in which the search is working."""


PLAIN = Extras()
Comparison = PairPresenter | GroupPresenter


def figure_bytes(
    presenter: Presenter, suffix: str, extras: Extras = PLAIN, notices: list[str] | None = None
) -> bytes:
    """Render the current step, or the whole run for a GIF. The playhead is restored afterwards.

    If the format cannot show some characters, a notice is appended to `notices`.
    """
    check_suffix(suffix)
    if suffix == ".gif":
        return animation(presenter, extras, notices=notices)
    page = page_of(presenter, extras)
    if suffix == ".svg":
        return svg.document(page).encode()
    if notices is not None:
        notices += font.notices([page])
    if suffix == ".png":
        from anyangle.tui.painters import bitmap

        return bitmap.png(page)
    if suffix == ".pdf":
        from anyangle.tui.painters import pdf

        return pdf.document(page)
    return tikz.document(page).encode()


def check_suffix(suffix: str, name: str = "a figure") -> None:
    if suffix not in FIGURE_SUFFIXES:
        raise InputError(f"{name}: the name must end in one of {', '.join(FIGURE_SUFFIXES)}")


def animation(
    presenter: Presenter,
    extras: Extras,
    last_step: int | None = None,
    notices: list[str] | None = None,
) -> bytes:
    from anyangle.tui.painters import bitmap

    run, pages = presenter.run, []
    with _restoring_playhead(presenter):
        run.record(ALL_STEPS)
        last = run.recorded if last_step is None else last_step
        steps = np.linspace(0, last, min(last + 1, MAX_FRAMES)).round().astype(int).tolist()
        corners = []  # All frames share one crop, so that the map does not move.
        for step in steps if extras.crop else ():
            run.seek(step)
            corners += activity_bounds(drawings_of(presenter, extras)).corners
        for step in steps:
            run.seek(step)
            pages.append(page_of(presenter, extras, Box.around(corners) if corners else None))
    if notices is not None:
        notices += font.notices(pages)
    return bitmap.gif(pages, frame_ms=min(max(1000 // len(pages), 12), 90) * 10)


def trace_svg(presenter: Presenter, chosen: StepRange) -> str:
    """Return an SVG with a figure for each step, or of only the last step on a large map."""
    run = presenter.run
    with _restoring_playhead(presenter):
        run.record(ALL_STEPS)
        titles = (
            _seek_each_figure(presenter, chosen) if drawings_of(presenter)[0].is_small else iter(())
        )
        pages = [step_page(presenter, title) for title in islice(titles, MAX_FIGURES_PER_SHEET + 1)]
        if len(pages) > MAX_FIGURES_PER_SHEET:
            raise InputError("this trace is too long for one SVG picture: choose a range of steps")
        if not pages:
            _seek_last(presenter, chosen)
            return svg.document(page_of(presenter))
        run.seek(run.recorded)
        pages.append(step_page(presenter, "Result"))
    columns = min(max(int(SHEET_WIDTH // pages[0].width), 1), len(pages))
    return svg.sheet(heading(title_of(presenter), columns * pages[0].width), pages, columns)


def _seek_last(presenter: Presenter, chosen: StepRange) -> None:
    """Seek to the range's last expansion, or to the end of the run if the range reaches it."""
    if isinstance(presenter, SearchPresenter | WalkPresenter):
        result = presenter.run.result
        if result and chosen.last < result.expansions:
            seek_expansion(presenter, chosen.last)
            return
    is_cut = isinstance(presenter, ProgramPresenter) and chosen.last < len(presenter.run.claims)
    presenter.run.seek(chosen.last if is_cut else presenter.run.recorded)


def seek_expansion(presenter: SearchPresenter | WalkPresenter, number: int) -> None:
    """Seek to an expansion. A walk's expansions are numbered across all its searches."""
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


def _seek_each_figure(presenter: Presenter, chosen: StepRange) -> Iterator[str]:
    """Seek to each step that gets a figure in a trace, and yield that figure's title."""
    if isinstance(presenter, SearchPresenter):
        for step in trace.steps_of(presenter, chosen):
            yield trace.step_title(presenter, step)
    elif isinstance(presenter, ProgramPresenter):
        for number in program_trace.steps_in(presenter, chosen):
            presenter.run.seek(number)
            yield f"Step {number}"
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
        frame = frame or activity_bounds(drawings)
        drawings = [cropped(each, frame) for each in drawings]
    if not extras.bare:
        title = title_of(presenter) if extras.title is None else extras.title
        return lay_out(drawings, title, _caption(presenter), extras.tree)
    # Several maps, or a layer of a volume, keep the captions that identify them.
    if len(drawings) == 1 and not drawings[0].cubes:
        drawings = [replace(drawings[0], caption="")]
    return lay_out(drawings, extras.title or "", tree=extras.tree)


def _caption(presenter: Presenter) -> list[str]:
    if isinstance(presenter, Comparison):
        sides = zip(_names(presenter), presenter.presenters, strict=True)
        return [f"{name}: {' '.join(_caption(each))}" for name, each in sides]
    if isinstance(presenter, SearchPresenter | WalkPresenter):
        sentence = presenter.sentence(presenter.query.problem.world.decimals)
    else:
        sentence = presenter.sentence()
    caption, run = sentence.splitlines(), presenter.run
    if isinstance(presenter, WalkPresenter) and run.at_end:
        return caption  # A walk's last sentence already gives its totals.
    if isinstance(presenter, SearchPresenter) and run.at_end and (result := presenter.run.result):
        again = f", {count:,} again" if (count := presenter.run.reexpansions) else ""
        return [*caption, f"{counted(result.expansions, 'expansion')}{again}."]
    progress = presenter.progress()
    return [*caption, f"{progress[0].upper()}{progress[1:]}."]


def _names(runs: Comparison) -> list[str]:
    """Return the runs' names, numbering those that are alike."""
    names = runs.names()
    return [f"{name} ({at})" if names.count(name) > 1 else name for at, name in enumerate(names, 1)]


def step_page(presenter: Presenter, title: str) -> Page:
    caption = [*presenter.sentence().splitlines(), *open_list(presenter)]
    return lay_out(drawings_of(presenter), title, caption)


def open_list(presenter: Presenter) -> list[str]:
    """Return a list with one paragraph that describes the open list, or [] if nothing is open."""
    if not len(presenter.playback.having(Status.OPEN)):
        return []
    states, total = presenter.playback.open_list(40)
    key, entries = presenter.playback.search.ordered_by, []
    for each in states:
        value = (
            each.moves
            if key == "arrival"
            else f"{each.f:.{presenter.query.problem.world.decimals}f}"
        )
        side = f" from the {each.side}" if each.side else ""
        entries.append(f"{presenter.query.name(each.point)} {value}{side}")
    title = "Queue, with moves" if key == "arrival" else f"Open list, with {key}"
    return [f"{title}: " + ", ".join(entries) + (", ..." if total > len(states) else "")]


def drawings_of(presenter: Presenter, extras: Extras = PLAIN) -> list[Drawing]:
    return [
        drawing_of(_apply_extras(each, presenter, extras)) for each in _scenes(presenter, extras)
    ]


def _scenes(presenter: Presenter, extras: Extras) -> Sequence[Scene]:
    """Return the scenes to draw. Runs share one, unless they show values or differ in graph."""
    if isinstance(presenter, Comparison):
        graphs = {(each.query.on_corners, each.query.space.size) for each in presenter.presenters}
        if extras.heat or extras.tree or len(graphs) > 1:
            sides = zip(presenter.presenters, _names(presenter), strict=True)
            return [replace(one.scenes()[0], caption=name) for one, name in sides]
        return [_labelled_overlay(presenter)]
    return presenter.scenes()[:1]


def _labelled_overlay(runs: Comparison) -> Scene:
    """Return the runs on one map, labelled by name. The app only has room to number them."""
    names = _names(runs)
    overlay, *sides = runs.scenes()
    paths = dict(zip(RUN_PATHS, names, strict=False))
    current = Role.AGENT if runs.query.options.agent else Role.CURRENT
    marks = {
        role: f"{mark.meaning}, {name}"
        for role, name, side in zip(RUN_MARKS, names, sides, strict=False)
        for mark in side.marks
        if mark.role is current
    }
    meanings = [f"expanded by {name}" for name in names]
    if all(each.query.algorithm.expands == "vertices" for each in runs.presenters):
        meanings = [f"by {name} only" for name in names]
    return replace(
        overlay,
        caption="The true world" if runs.query.options.agent else "",
        difference_labels=[*meanings, "expanded by both"],
        segments=[replace(s, meaning=paths.get(s.role, s.meaning)) for s in overlay.segments],
        marks=[replace(m, meaning=marks.get(m.role, m.meaning)) for m in overlay.marks],
    )


def _paths_only(scene: Scene, walks: bool) -> Scene:
    kept = (*ENDPOINTS, Role.AGENT, *(RUN_MARKS if walks else ()))
    return replace(
        scene,
        playback=None,
        difference=None,
        blockers=(),
        segments=[each for each in scene.segments if each.role in PATHS],
        marks=[mark for mark in scene.marks if mark.role in kept],
    )


def _apply_extras(scene: Scene, presenter: Presenter, extras: Extras) -> Scene:
    """Return the scene with the figure's options applied."""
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
def _restoring_playhead(presenter: Presenter) -> Iterator[None]:
    """Show whole steps inside the block, then restore the playhead and the stepping mode.

    The app may be in the middle of a step, or of a line-of-sight test.
    """
    parts = presenter.presenters if isinstance(presenter, Comparison) else (presenter,)
    sides = [each.run for each in parts]
    places = [(run.step, run.playback.log.playhead if run.mid_step else None) for run in sides]
    stepping_mode = presenter.by_successor, presenter.sight_walk
    presenter.by_successor, presenter.sight_walk = False, None
    try:
        yield
    finally:
        presenter.by_successor, presenter.sight_walk = stepping_mode
        for run, (step, event) in zip(sides, places, strict=True):
            run.seek(step)
            if event is not None:
                run.playback.log.seek(event)
