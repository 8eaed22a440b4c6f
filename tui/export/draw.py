"""`draw`: from a problem and its options to a figure that saves itself."""

from __future__ import annotations

from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.options import Options
from anyangle.core.problem import Grid, Volume
from anyangle.core.solving.query import Query, query_for
from anyangle.core.solving.timing import ALL_STEPS
from anyangle.core.studies.study import configuration
from anyangle.maps.files import atomic_write, refuse_to_overwrite
from anyangle.tui.export.figures import (
    Extras,
    animation,
    check_suffix,
    figure_bytes,
    seek_expansion,
    title_of,
)
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.presenter import SearchPresenter
from anyangle.tui.view.visibility_graph import visibility_graph
from anyangle.tui.view.walk_presenter import WalkPresenter

if TYPE_CHECKING:
    from os import PathLike

    from anyangle.core.problem import Problem

HEATS = ("g", "h", "f")
SHARED_WITH_RIVAL = (
    "start",
    "goal",
    "metres",
    "clear_endpoints",
    "graph",
    "gaps",
    "sight",
    "diagonals",
    "radius",
)


class Figure:
    """What `draw` returns. A notebook shows it."""

    def __init__(
        self, sides: list[SearchPresenter | WalkPresenter], step: int | None, extras: Extras
    ) -> None:
        self._presenter = PairPresenter(*sides) if len(sides) > 1 else sides[0]
        self._extras = extras
        for side in sides:
            side.run.record(ALL_STEPS)
        results = [side.run.result for side in sides if side.run.result]
        self.found = all(result.found for result in results)
        """Whether every run reached its goal."""
        self.queries = [side.query for side in sides]
        most = max(result.expansions for result in results)
        if step is not None and step > most:
            raise InputError(f"there is no step {step}: the run has {counted(most, 'expansion')}")
        for side, result in zip(sides, results, strict=True):
            if step is None or step > result.expansions:
                side.run.seek(side.run.recorded)
            else:
                seek_expansion(side, step)

    def save(self, path: str | PathLike[str], overwrite: bool = False) -> None:
        """The suffix picks the format: .svg, .png, .tex, or .gif for the run up to this moment."""
        path = Path(path)
        suffix = path.suffix.lower()
        check_suffix(suffix, str(path))
        if not overwrite:
            refuse_to_overwrite(path)
        if suffix == ".gif":
            content = animation(self._presenter, self._extras, self._presenter.run.step)
        else:
            content = figure_bytes(self._presenter, suffix, self._extras)
        with atomic_write(path, overwrite) as stream:
            stream.write(content)

    def _repr_svg_(self) -> str:
        return figure_bytes(self._presenter, ".svg", self._extras).decode()

    def _repr_png_(self) -> bytes:
        return figure_bytes(self._presenter, ".png", self._extras)

    def __repr__(self) -> str:
        return f"<Figure: {title_of(self._presenter)}>"


def draw(
    problem: Problem,
    options: Options | None = None,
    *,
    step: int | None = None,
    versus: str | Options | None = None,
    heat: str | None = None,
    tree: bool = False,
    visibility: bool = False,
    layer: int | None = None,
    crop: bool = False,
    paths_only: bool = False,
    bare: bool = False,
    **changes: Any,
) -> Figure:
    """A figure of a search or a walk. Other keywords are the fields of `Options`, as for `solve`.

    `step` is an expansion, and by default the end. `versus` is a second run: "theta weight=2".
    `heat` is "g", "h" or "f". `tree` adds the search tree, and `visibility` the whole visibility
    graph. `layer` is the z at which a volume is cut. `crop` frames the search on a grid,
    `paths_only` leaves out its marks, and `bare` the title and caption.
    """
    if not (step is None or (isinstance(step, Integral) and step >= 0)):
        raise InputError(f"step must be a whole number of 0 or more, not {step!r}")
    if heat not in (None, *HEATS):
        raise InputError(f"heat must be one of {', '.join(HEATS)}, not {heat!r}")
    if paths_only and (heat or tree):
        raise InputError("a figure of paths only can have no heat map or search tree")
    walks = bool(changes.get("agent", getattr(options, "agent", None)))
    if visibility and walks:
        raise InputError("a visibility graph is for a search, not for an agent")
    if visibility and options is None:
        changes.setdefault("algo", "visibility")
    queries = [query_for(problem, options, changes, walks)]
    if versus is not None:
        queries.append(Query(problem, _rival((options or Options()).but(**changes), versus)))
    if crop and not isinstance(problem.world, Grid | Volume):
        raise InputError("only a grid can be cropped")
    if layer is not None:
        for query in queries:
            _check_layer(query, layer)
    if visibility and len({(each.graph, each.options.gaps) for each in queries}) > 1:
        raise InputError("runs on one visibility graph must have the same graph and gap rule")
    extras = Extras(
        heat=heat,
        tree=tree,
        graph=visibility_graph(queries[0]) if visibility else None,
        hides_search=visibility and step is None and not (heat or tree),
        layer=layer,
        crop=crop,
        paths_only=paths_only,
        bare=bare,
    )
    return Figure([(WalkPresenter if walks else SearchPresenter)(q) for q in queries], step, extras)


def _rival(first: Options, versus: str | Options) -> Options:
    """It solves the same problem by the same rules, except where it says otherwise."""
    rival = configuration(versus) if isinstance(versus, str) else versus
    if not isinstance(rival, Options):
        raise InputError(f"versus must be Options, or text such as 'theta', not {versus!r}")
    if bool(rival.agent) != bool(first.agent):
        raise InputError(
            "an agent can be compared only with an agent, which is written as agent=backward"
        )
    usual = Options()
    unset = [key for key in SHARED_WITH_RIVAL if getattr(rival, key) == getattr(usual, key)]
    return rival.but(**{key: getattr(first, key) for key in unset})


def _check_layer(query: Query, layer: int) -> None:
    if query.problem.world.dimensions != 3:
        raise InputError("only a map in three dimensions has layers")
    low = query.problem.grid.origin
    high = low + len(query.problem.grid.blocked) - (not query.on_corners)
    if not (isinstance(layer, Integral) and low <= layer <= high):
        raise InputError(f"there is no layer {layer!r}: z runs from {low} to {high}")
