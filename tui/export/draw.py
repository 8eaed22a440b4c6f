"""The public `draw` function and its `Figure`, for pictures made from scripts and notebooks."""

from __future__ import annotations

from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.options import Options
from anyangle.core.problem import Grid, Volume
from anyangle.core.solving.arguments import query_for
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import ALL_STEPS
from anyangle.maps.files import atomic_write, check_not_exists
from anyangle.tui.export.figures import (
    Extras,
    animation,
    check_suffix,
    figure_bytes,
    seek_expansion,
    title_of,
)
from anyangle.tui.export.versus import rivals_of
from anyangle.tui.view.group_presenter import GroupPresenter
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.presenter import SearchPresenter
from anyangle.tui.view.visibility_graph import visibility_graph
from anyangle.tui.view.walk_presenter import WalkPresenter

if TYPE_CHECKING:
    from collections.abc import Sequence
    from os import PathLike

    from anyangle.core.problem import Problem
    from anyangle.tui.view.presenter import Presenter

HEATS = ("g", "h", "f")


class Figure:
    """A picture of a run, as returned by `draw`. Call `save`, or let a notebook display it.

    Attributes
    ----------
    found : bool
        Whether every run in the figure reached its goal.
    """

    def __init__(
        self, sides: list[SearchPresenter | WalkPresenter], step: int | None, extras: Extras
    ) -> None:
        self._presenter: Presenter = sides[0]
        if len(sides) > 1:
            self._presenter = PairPresenter(*sides) if len(sides) == 2 else GroupPresenter(sides)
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

    def save(self, path: str | PathLike[str], overwrite: bool = False) -> list[str]:
        """Write the figure to a file, in the format given by the file's suffix.

        Parameters
        ----------
        path : str or path
            A name that ends in .svg, .pdf, .png, .tex or .gif. A GIF animates the run up to the
            figure's step.
        overwrite : bool, default False
            Replace the file if it exists.

        Returns
        -------
        list of str
            Notices about characters that the format cannot show. Usually there are none.

        Raises
        ------
        InputError
            If the suffix is unknown, or the file exists and `overwrite` is false.

        Examples
        --------
        >>> import tempfile
        >>> from anyangle.maps import load
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     draw(load("figure-1")).save(f"{folder}/search.svg")
        []
        """
        path = Path(path)
        suffix = path.suffix.lower()
        check_suffix(suffix, str(path))
        if not overwrite:
            check_not_exists(path)
        notices: list[str] = []
        if suffix == ".gif":
            content = animation(self._presenter, self._extras, self._presenter.run.step, notices)
        else:
            content = figure_bytes(self._presenter, suffix, self._extras, notices)
        with atomic_write(path, overwrite) as stream:
            stream.write(content)
        return notices

    def _repr_svg_(self) -> str:
        return figure_bytes(self._presenter, ".svg", self._extras).decode()

    def _repr_png_(self) -> bytes:
        return figure_bytes(self._presenter, ".png", self._extras)

    def __repr__(self) -> str:
        return f"<Figure: {self._extras.title or title_of(self._presenter)}>"


def draw(
    problem: Problem,
    options: Options | None = None,
    *,
    step: int | None = None,
    versus: str | Options | Sequence[str | Options] | None = None,
    heat: str | None = None,
    tree: bool = False,
    visibility: bool = False,
    layer: int | None = None,
    crop: bool = False,
    paths_only: bool = False,
    bare: bool = False,
    title: str | None = None,
    **changes: Any,
) -> Figure:
    """Run a search or an agent, and return a figure of it.

    Parameters
    ----------
    problem : Problem
        The map, with its start and goal.
    options : Options, optional
        The algorithm or agent, and its settings.
    step : int, optional
        The expansion to show. The default is the end of the run.
    versus : str, Options or list of them, optional
        Up to three runs to compare with, each as `Options` or as text like "theta weight=2".
    heat : {"g", "h", "f"}, optional
        Colour the vertices by this value.
    tree : bool, default False
        Draw the search tree.
    visibility : bool, default False
        Draw the whole visibility graph.
    layer : int, optional
        The z at which to slice a 3D map.
    crop : bool, default False
        Show only the part of a grid around the search.
    paths_only : bool, default False
        Leave out the open and closed vertices.
    bare : bool, default False
        Leave out the default title and the caption.
    title : str, optional
        A title in place of the map's and the algorithm's names. It is shown even with `bare`.
    **changes
        Fields of `Options`, as for `solve`. Give `agent` to draw a walk.

    Returns
    -------
    Figure
        The picture, which can be saved or shown in a notebook.

    Raises
    ------
    InputError
        If an argument is invalid, or does not suit the map.

    Examples
    --------
    >>> from anyangle.maps import load
    >>> draw(load("figure-1"), algo="theta").found
    True
    """
    if not (step is None or (isinstance(step, Integral) and step >= 0)):
        raise InputError(f"step must be a whole number of 0 or more, not {step!r}")
    if heat not in (None, *HEATS):
        raise InputError(f"heat must be one of {', '.join(HEATS)}, not {heat!r}")
    if not isinstance(title, str | None):
        raise InputError(f"title must be text, not {title!r}")
    if paths_only and (heat or tree):
        raise InputError("a figure of paths only can have no heat map or search tree")
    walks = bool(changes.get("agent", getattr(options, "agent", None)))
    if visibility and walks:
        raise InputError("a visibility graph is for a search, not for an agent")
    if visibility and options is None:
        changes.setdefault("algo", "visibility")
    queries = [query_for(problem, options, changes, walks)]
    if versus is not None:
        rivals = rivals_of((options or Options()).but(**changes), versus)
        queries += [Query(problem, each) for each in rivals]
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
        title=title,
    )
    return Figure([(WalkPresenter if walks else SearchPresenter)(q) for q in queries], step, extras)


def _check_layer(query: Query, layer: int) -> None:
    if query.problem.world.dimensions != 3:
        raise InputError("only a map in three dimensions has layers")
    low = query.problem.grid.origin
    high = low + len(query.problem.grid.blocked) - (not query.on_corners)
    if not (isinstance(layer, Integral) and low <= layer <= high):
        raise InputError(f"there is no layer {layer!r}: z runs from {low} to {high}")
