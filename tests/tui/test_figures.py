"""Figures: what they show, in every world and format."""

import io
import shutil
import subprocess
import sys
from itertools import combinations, product
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from shapely import LineString, box, union_all

from anyangle.core import Grid, InputError, Options, Problem
from anyangle.core.solving.query import Query
from anyangle.maps import load, save
from anyangle.tui import draw
from anyangle.tui.export.figures import figure_bytes, page_of, trace_svg
from anyangle.tui.export.trace import StepRange
from anyangle.tui.painters.figure import style
from anyangle.tui.painters.figure.page import Cells
from anyangle.tui.view.presenter import SearchPresenter
from anyangle.tui.view.visibility_graph import visibility_graph
from anyangle.tui.view.walk_presenter import WalkPresenter

RUNS = [
    "figure-1 --algo anya --step 1 --tree",
    "figure-7 --algo block-astar --heat f",
    "islands --algo jps --versus theta",
    "marsh --algo field-d --heat g --tree",
    "fog-figure-2 --agent dstar-lite --step 9",
    "fog-figure-2 --agent forward --versus agent=backward",
    "cubes --versus theta --layer 1",
    "cubes --heat h --tree",
    "triangles --visibility",
    "hexagons --heat g --step 0",
    "navmesh --versus theta --tree",
    "waypoints --visibility",
]
ODD_NAME = "<b>&$%#_{é}^~\\\x1b\u202e\uffff\udc80漢.txt"


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).findall(".//{*}text")]


def presenter_of(name, **options):
    return SearchPresenter(Query(load(name), Options(**options)))


@pytest.mark.parametrize("arguments", RUNS)
def test_every_world(cli, arguments):
    assert cli("draw", *arguments.split(), "-o", "f.svg")[0] == 0
    words = set(texts(Path("f.svg").read_bytes()))
    assert "wall" in words
    assert {"S", "start"} <= words or words & {"root, at the start", "agent, at the start"}


def test_labels_are_the_textbooks():
    shown = texts(draw(load("figure-1"), algo="theta", step=2)._repr_svg_())
    shown = "\n".join(shown).replace("\n+", "+").splitlines()  # h may stand below g.
    assert {"0.00+3.61", "1.41+2.24", "2.83+1.00", "A", "5", "Expansion 2 of 3."} <= set(shown)


def test_the_png_has_its_walls_where_the_map_does():
    blocked = np.random.default_rng(1).random((30, 70)) < 0.3
    blocked[0, 0] = False
    presenter = SearchPresenter(Query(Problem(Grid(blocked), (0, 0), (0, 0)), Options()))
    cells = next(item for item in page_of(presenter).items if isinstance(item, Cells))
    image = Image.open(io.BytesIO(figure_bytes(presenter, ".png")))
    for y, x in product(range(2, 30), range(2, 70)):
        at = (cells.left + (x + 0.5) * cells.side) * 3, (cells.top + (y + 0.5) * cells.side) * 3
        assert (bytes(image.getpixel(at)).hex() == style.WALL[1:]) == blocked[y, x]


def test_the_visibility_graph_is_whole():
    blocked = np.zeros((7, 8), bool)
    blocked[[1, 1, 2, 4, 5], [1, 2, 2, 5, 2]] = True
    cells = [box(x, y, x + 1, y + 1) for y, x in np.argwhere(blocked)]
    inside = union_all(cells).buffer(-1e-6)
    points = {(0, 0), (8, 7), *(point for cell in cells for point in cell.exterior.coords)}
    clear = {frozenset(p) for p in combinations(points, 2) if not LineString(p).intersects(inside)}
    query = Query(Problem(Grid(blocked), (0, 0), (8, 7)), Options(algo="visibility"))
    graph = visibility_graph(query)
    assert set(map(frozenset, zip(graph.starts, graph.ends, strict=True))) == clear


def test_a_gif_holds_its_last_frame_and_leaves_the_playhead():
    presenter = presenter_of("figure-1", algo="theta")
    presenter.run.seek(1)
    presenter.run.step_successor(1)
    before = presenter.run.log.playhead
    image = Image.open(io.BytesIO(figure_bytes(presenter, ".gif")))
    assert presenter.run.log.playhead == before
    assert image.n_frames == presenter.run.recorded + 1
    image.seek(image.n_frames - 1)
    assert image.info["duration"] == 3000


def test_a_trace_is_a_sheet_only_on_a_small_map():
    sheet = texts(trace_svg(presenter_of("figure-1", algo="theta"), StepRange(2, 3)))
    titles = [each for each in sheet if each.startswith(("Step", "Result"))]
    assert [each[:6] for each in titles] == ["Step 2", "Step 3", "Result"]
    large = texts(trace_svg(presenter_of("rooms"), StepRange()))
    assert sum(each.startswith("Path of length") for each in large) == large.count("wall") == 1


def test_an_odd_name_stays_text(cli):
    save(load("figure-1"), ODD_NAME)
    assert [cli("draw", ODD_NAME, "-o", name)[0] for name in ("f.svg", "f.png")] == [0, 0]
    assert texts(Path("f.svg").read_bytes())[0].startswith("<b>&$%#_{é}^~")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
@pytest.mark.parametrize(
    "arguments", [[ODD_NAME], ["cubes", "--heat", "g"], ["waypoints"]], ids=ascii
)
def test_tikz_compiles_to_one_page(cli, arguments):
    save(load("figure-1"), ODD_NAME)
    assert cli("draw", *arguments, "-o", "f.tex")[0] == 0
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "f.tex"]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    assert done.returncode == 0 and "(1 page" in done.stdout, done.stdout[-800:]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("figure-1 -o f.jpg", "must end in"),
        ("figure-1 --step 99 -o f.svg", "no step 99"),
        ("figure-1 --step -1 -o f.svg", "0 or more"),
        ("figure-1 --versus agent=forward -o f.svg", "only with an agent"),
        ("figure-1 --layer 1 -o f.svg", "three dimensions"),
        ("cubes --layer 99 -o f.svg", "no layer 99"),
        ("cubes --visibility -o f.svg", "not cube26"),
    ],
)
def test_refusals(cli, arguments, cause):
    status, _, err = cli("draw", *arguments.split())
    assert status == 2 and cause in err and not list(Path().glob("f.*"))


def test_a_large_visibility_graph_is_refused():
    blocked = np.random.default_rng(0).random((50, 100)) < 0.1
    with pytest.raises(InputError, match="too large"):
        draw(Problem(Grid(blocked), (0, 0), (9, 9)), visibility=True)


def test_saving_never_overwrites_unasked():
    figure = draw(load("figure-1"))
    Path("f.png").write_text("mine")
    with pytest.raises(InputError, match="exists"):
        figure.save("f.png")
    figure.save("f.png", overwrite=True)
    assert Path("f.png").read_bytes() == figure._repr_png_()


def test_drawing_imports_little():
    script = (
        "import sys, anyangle.tui as tui; assert 'numpy' not in sys.modules\n"
        "from anyangle.maps import load; tui.draw(load('figure-1'))._repr_png_()\n"
        "assert not {'textual', 'matplotlib'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def words_in(figure):
    return [text.strip() for text in ElementTree.fromstring(figure._repr_svg_()).itertext()]


def test_a_search_of_intervals_marks_no_vertex_as_expanded():
    words = words_in(draw(load("figure-7"), algo="astar", versus="anya"))
    assert [each for each in words if "by " in each] == ["expanded by A*"]


def test_a_finished_walk_is_drawn_without_its_last_search():
    words = words_in(draw(load("fog-figure-2"), agent="adaptive"))
    assert "walked" in words
    assert "open" not in words


def test_a_crop_keeps_walls_in_place_and_a_bare_figure_has_only_its_legend():
    blocked = np.zeros((60, 60), bool)
    blocked[21, 41] = blocked[2, 2] = True
    problem = Problem(Grid(blocked, 0), (40, 20), (44, 20))
    figure = draw(problem, crop=True, paths_only=True, bare=True)
    items = page_of(figure._presenter, figure._extras).items
    (walls,) = (each for each in items if isinstance(each, Cells))
    assert np.argwhere(walls.filled).tolist() == [[3, 3]]
    words = {each for each in words_in(figure) if len(each) > 2}
    assert words == {"wall", "path", "start", "goal"}


@pytest.mark.parametrize("agent", [None, "forward"])
def test_the_trace_of_a_large_map_shows_the_last_step_of_its_range(agent):
    problem = Problem(Grid(np.zeros((30, 30), bool), 0), (1, 1), (25, 20))
    query = Query(problem, Options(agent=agent))
    presenter = (WalkPresenter if agent else SearchPresenter)(query)
    assert trace_svg(presenter, StepRange(2, 5)) == draw(problem, agent=agent, step=5)._repr_svg_()
