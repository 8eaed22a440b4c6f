"""The web page, in headless Chromium, against `steps` and the app's own stepping."""

import json
import os
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote

import pytest

from anyangle.core import Options, steps
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import ALL_STEPS
from anyangle.maps import load
from anyangle.maps.generators import generate
from anyangle.tui.export.formats import export, export_pair, presenter_of
from anyangle.tui.export.page import recording
from anyangle.tui.export.trace import StepRange
from anyangle.tui.painters.theme import Theme
from anyangle.tui.session.status import StatusLine
from anyangle.tui.session.stepper import Stepper
from anyangle.tui.view.pair_presenter import PairPresenter

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --allow-file-access-from-files "
    "--virtual-time-budget=60000 --dump-dom"
)
COLLECTOR = """<pre></pre><script>
const all = {};
onmessage = ({ data: [number, seen] }) => {
  all[number] = seen;
  document.querySelector("pre").textContent = encodeURIComponent(JSON.stringify(all));
};
</script>"""
KEYS = "rnNNnNBBBbnnnnNNNNNNNNNNBnnnnnnnnnbbBeBBNNbr"
ODD_NAME = "<!--<script>&amp;$runs\udcff\u2028\U0001f9ed\x1b.txt"


def query(name, **options):
    return Query(load(name), Options(**options))


def page(query, steps=":"):
    return "".join(export(query, "html", StepRange.parse(steps), Theme())[1])


def in_browser(folder, visits):
    """For each page and its acts, what each panel shows after each act."""
    if not CHROMIUM:
        pytest.skip("needs Chromium")
    driver, frames = Path(__file__).with_name("page_driver.js").read_text(), ""
    for number, (html, acts) in enumerate(visits):
        script = f"<script>{driver}\nreport({number}, {json.dumps(list(acts))})</script>"
        (folder / f"{number}.html").write_text(html + script, "utf-8")
        frames += f'<iframe src="{number}.html" width="1100" height="700"></iframe>'
    (folder / "all.html").write_text(COLLECTOR + frames)
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    command = [CHROMIUM, *FLAGS.split(), f"--user-data-dir={folder / 'profile'}"]
    command += ["--no-sandbox"] * is_root + [(folder / "all.html").as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    seen = json.loads(unquote(re.search("<pre>(.*?)</pre>", dom)[1]))
    assert not [error for error in seen.values() if isinstance(error, str)]
    return [seen[str(number)] for number in range(len(visits))]


def in_app(queries, keys):
    sides = [presenter_of(each) for each in queries]
    presenter = PairPresenter(*sides) if len(sides) > 1 else sides[0]
    presenter.run.record(ALL_STEPS)
    stepper = Stepper(presenter, StatusLine())
    for key in keys:
        if key in "er":
            stepper.seek(presenter.run.recorded if key == "e" else 0)
        else:
            (stepper.step if key.islower() else stepper.step_successor)(1 if key in "nN" else -1)
        presenter.scenes()
        yield [(side.sentence(), open_rows(side)) for side in sides]


def open_rows(presenter):
    return [
        [presenter.query.name(each.point), *(f"{v:.2f}" for v in (each.g, each.h, each.f))]
        for each in presenter.playback.open_list(200)[0]
    ]


def test_keys_do_what_they_do_in_the_app(tmp_path):
    runs = [
        [query("figure-1", algo="theta")],
        [query("figure-7", algo="lazy-theta", seed=3, ties="smaller-g")],
        [query("figure-7", algo="anya")],
        [query("figure-1", algo="astar-ps")],
        [query("navmesh", algo="theta")],
        [query("cubes", start=(0, 0, 0), goal=(0, 0, 0))],
        [query("fog-figure-2", agent="adaptive")],
        [query("fog-figure-2", agent="dstar-lite")],
        [query("figure-7"), query("figure-7", algo="theta")],
    ]
    pages = [
        "".join(export_pair(*run, "html", StepRange())) if len(run) > 1 else page(*run)
        for run in runs
    ]
    for run, seen in zip(runs, in_browser(tmp_path, [(p, KEYS) for p in pages]), strict=True):
        for at, (panels, wanted) in enumerate(zip(seen, in_app(run, KEYS), strict=True)):
            shown = [(panel["sentence"], panel["open"]) for panel in panels]
            assert shown == wanted, (panels[0]["title"], KEYS[: at + 1])


def test_the_page_agrees_with_steps(tmp_path):
    theta, fog = query("islands", algo="theta"), query("fog-figure-2", agent="forward")
    taken = [step for step in steps(load("islands"), algo="theta") if step.kind == "expanded"]
    hovers = [act for step in taken[:20] for act in ("ArrowRight", {"hover": step.vertex})]
    odd = Query(replace(load("figure-1"), name=ODD_NAME), Options())
    wall = {"hover": (3.42, 2.42)}  # In C4, which the agent cannot see at first.
    hovered, ranged, played, named, walked, zoomed = in_browser(
        tmp_path,
        [
            (page(theta), hovers),
            (page(theta, "10:12"), ["r", "e", {"slide": 1}]),
            (page(query("figure-1")), [" ", "+", {"wait": 2000}]),
            (page(odd), "r"),
            (page(fog), [wall, "e", wall]),
            (page(theta), [*"nzzzzz", *({"slide": n} for n in (len(taken) - 1, 2, 20))]),
        ],
    )
    for at, step in enumerate(taken[:20]):
        assert hovered[2 * at][0]["open"][0][0] == theta.name(taken[at + 1].vertex)
        assert hovered[2 * at + 1][0]["card"].split("\n") == [
            f"{theta.name(step.vertex)} · closed",
            f"g {step.g:.2f}   h {step.h:.2f}   f {step.f:.2f}",
            f"parent {theta.name(step.parent)}",
        ]
    for (panel,), number in zip(ranged, (9, 12, 10), strict=True):
        assert panel["sentence"].startswith(theta.name(taken[number - 1].vertex) + " ")
    assert played[-1][0]["sentence"].startswith("Path of length")
    assert named[0][0]["title"] == "A* on <!--<script>&amp;$runs\\udcff\\u2028\U0001f9ed\\x1b.txt"
    assert min(walked[0][0]["colour"]) > 200 and max(walked[2][0]["colour"]) < 170
    assert all(panel["shows_current"] for (panel,) in zoomed)


def test_a_standard_grid_is_small_and_needs_no_network():
    html = page(Query(generate("random", seed=1, number=1), Options(algo="theta")))
    assert len(html) < 2_000_000 and not re.search(r"https?:|\bsrc=|\bhref=|url\(", html)


def test_a_run_too_long_is_refused_with_a_way_out(monkeypatch):
    monkeypatch.setattr(recording, "MAX_STEPS", 20)
    with pytest.raises(InputError, match="--steps"):
        page(query("islands"))
    assert page(query("islands"), "30:49")
