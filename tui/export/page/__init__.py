"""Exports one or two runs as a self-contained, interactive web page.

`recording.py` replays a run and records what is visible at each moment. The page's scripts only
display that data, so no search is implemented twice.
"""

from __future__ import annotations

import json
import zlib
from base64 import b64encode
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template
from typing import TYPE_CHECKING

from anyangle.core.support.printable import printable
from anyangle.tui.export.page.recording import record
from anyangle.tui.painters.palette import DARK, LIGHT, Palette
from anyangle.tui.view.pair_presenter import PairPresenter

if TYPE_CHECKING:
    from anyangle.tui.export.trace import StepRange
    from anyangle.tui.view.presenter import Presenter

SCRIPTS = ("replay.js", "looks.js", "map.js", "panel.js", "controls.js")


def web_page(presenter: Presenter, chosen: StepRange) -> str:
    """Return the page's HTML. The run must already be recorded to its end."""
    sides: Sequence[Presenter] = [presenter]
    captions = [""]
    if isinstance(presenter, PairPresenter):
        sides = presenter.presenters
        captions = [f"{number}: {name}" for number, name in enumerate(presenter.names(), 1)]
    runs = [
        {"caption": caption, **record(side, chosen)}
        for side, caption in zip(sides, captions, strict=True)
    ]
    # The data is embedded as base64, so no name in it can close the script or be parsed as markup.
    packed = zlib.compress(json.dumps(runs, separators=(",", ":"), allow_nan=False).encode())
    presenter.run.seek(presenter.run.recorded)
    name, algorithm, *settings = presenter.title()
    return Template(_read("page.html")).substitute(
        title=_as_text(f"{algorithm} on {name}"),
        settings=_as_text(" · ".join(settings)),
        outcome=_as_text(f"{presenter.banner()} {presenter.sentence()}".replace("\n", " ").strip()),
        light=_css_variables(LIGHT),
        dark=_css_variables(DARK),
        style=_read("page.css"),
        script="\n".join(map(_read, SCRIPTS)),
        runs=b64encode(packed).decode(),
    )


def _css_variables(palette: Palette) -> str:
    """Declare the colours for the style sheet. looks.js reads the same variables for the map."""
    return " ".join(
        f"--{name}: {value if isinstance(value, str) else ' '.join(value)};"
        for name, value in palette._asdict().items()
    )


def _read(name: str) -> str:
    return files(__name__).joinpath(name).read_text("utf-8")


def _as_text(text: str) -> str:
    return escape(printable(text)).encode("ascii", "xmlcharrefreplace").decode()
