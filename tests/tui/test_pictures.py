"""What a painted map must show, read back from its characters."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from anyangle.core import Grid, Options, Problem
from anyangle.core.solving.query import Query
from anyangle.maps import generate, load
from anyangle.tui.painters.characters import legend
from anyangle.tui.painters.characters.layout import (
    Detail,
    Size,
    largest_that_fits,
    layouts,
    overview_layout,
)
from anyangle.tui.painters.characters.lines import BRAILLE, DOT_BITS, LINE_STYLES
from anyangle.tui.painters.characters.picture import paint
from anyangle.tui.painters.characters.pixels import GLYPHS
from anyangle.tui.painters.characters.rulers import ticks
from anyangle.tui.painters.characters.terrain import wall_pixels, walls_on
from anyangle.tui.painters.theme import ARROWS, ASCII, SYMBOLS, Ink, Theme
from anyangle.tui.view.elements import Role
from anyangle.tui.view.presenter import SearchPresenter, bare_scene
from anyangle.tui.view.worlds import drawing_of
from tests.strategies import problems

THEMES = [Theme(), Theme(colours=16), Theme(colours=0), Theme(ascii=True), Theme(light=True)]
ROOM_AT_80X24 = Size(51, 18)


def bare(problem):
    return drawing_of(bare_scene(Query(problem, Options())))


def at_step(problem, step, **options):
    presenter = SearchPresenter(Query(problem, Options(**options)))
    presenter.run.seek(step)
    return presenter


def test_the_whole_map_view_has_exactly_the_walls_of_a_standard_grid():
    problem = generate()
    drawing = bare(problem)
    layout = layouts(drawing, Theme(), ROOM_AT_80X24)[0]
    glyphs = paint(drawing, layout, Theme()).glyph
    dots = np.where(glyphs >= BRAILLE, glyphs, 0)[:, None, :, None] & DOT_BITS[:, None] > 0
    assert layout.fits(ROOM_AT_80X24)
    assert (dots.reshape(52, 102)[:50, :100] == problem.grid.blocked).all()


@pytest.mark.parametrize("theme", THEMES, ids=str)
def test_one_wall_among_merged_cells_shows_and_more_show_differently(theme):
    def character(count):
        walls = np.zeros((512, 512), bool)
        walls[:15, :15].flat[:count] = walls[15:30, :15].flat[:count] = True
        drawing = bare(Problem(Grid(walls), (500, 500), (510, 510)))
        segment = paint(drawing, overview_layout(drawing, ROOM_AT_80X24), theme).segments(0)[0]
        return segment.text[0], segment.style.bgcolor

    assert len({character(count) for count in (0, 1, 60, 225)}) == 4


def test_closed_vertices_are_not_painted_over_by_open_ones():
    drawing = at_step(Problem(Grid(np.zeros((512, 512))), (0, 0), (512, 512)), 400).drawing()
    canvas = paint(drawing, overview_layout(drawing, ROOM_AT_80X24), Theme())
    assert Ink.CLOSED_AREA in canvas.inks_shown()


@pytest.mark.parametrize("name", ["figure-1", "figure-6", "figure-7"])
def test_labels_are_clear_of_walls_and_lines_in_a_large_figure(name, monkeypatch):
    room = Size(114, 42)
    for step in range(1, 6):
        drawing = at_step(load(name), step, algo="theta").drawing()
        layout = [each for each in layouts(drawing, Theme(), room) if each.fits(room)][-1]
        labelled = paint(drawing, layout, Theme(), (*room, 0, 0))
        with monkeypatch.context() as patch:
            patch.setattr("anyangle.tui.painters.characters.labels.draw_beside", lambda _: None)
            plain = paint(drawing, layout, Theme(), (*room, 0, 0))
        text = labelled.glyph != plain.glyph
        assert (labelled.glyph[text] == ord("+")).sum() == len(drawing.vertices.generated())
        assert not (text & (walls_on(plain) | (plain.glyph >= BRAILLE))).any()


def test_each_label_of_a_small_figure_is_centred_on_its_corner():
    drawing, room = at_step(load("figure-1"), 2, algo="theta").drawing(), Size(52, 18)
    layout = largest_that_fits(drawing, Theme(), room)
    pluses = paint(drawing, layout, Theme(), (*room, 0, 0)).glyph == ord("+")
    corners = drawing.vertices.places(drawing.vertices.generated())
    for column, row in map(layout.character, corners):
        assert pluses[row - 1, column] or pluses[row + 1, column]


def at_scale(drawing, scale, theme):
    layout = next(each for each in layouts(drawing, theme, ROOM_AT_80X24) if each.scale == scale)
    return paint(drawing, layout, theme)


@pytest.mark.parametrize("theme", [Theme(), Theme(colours=16)], ids=str)
@pytest.mark.parametrize("scale", [1, 1.25, 1.5, 1.75, 2, 3, 4, 5])
@pytest.mark.parametrize("algo", ["astar", "theta"])
def test_a_search_and_its_path_leave_every_wall_at_its_true_size(algo, scale, theme):
    problem = load("rooms")
    drawing = replace(at_step(problem, 10**6, algo=algo).drawing(), marks=(), cursor=None)
    rows, columns = (
        ((np.arange(int(side * scale)) + 0.5) / scale).astype(int)
        for side in problem.grid.blocked.shape
    )
    shown = wall_pixels(at_scale(drawing, scale, theme))[: len(rows), : len(columns)]
    assert (shown == problem.grid.blocked[np.ix_(rows, columns)]).all()


@pytest.mark.parametrize("theme", [Theme(colours=0), Theme(ascii=True)], ids=str)
def test_without_a_fill_glyphs_show_the_search_and_walls_keep_their_size(theme):
    problem = load("rooms")
    canvas = at_scale(at_step(problem, 10**6, algo="theta").drawing(), 2, theme)
    assert (walls_on(canvas)[:-1, :-1] == problem.grid.blocked.repeat(2, axis=1)).all()
    assert {"o", "←"} <= set(map(chr, canvas.glyph.ravel()))


def test_a_vertex_colours_the_square_that_is_centred_on_it():
    drawing = at_step(Problem(Grid(np.zeros((30, 30))), (10, 10), (25, 10)), 1).drawing()
    canvas = at_scale(replace(drawing, marks=(), segments=(), cursor=None), 4, Theme())
    expected = np.full((6, 12), Ink.OPEN_AREA)
    expected[2:4, 4:8] = Ink.DEPTH
    assert (canvas.ground[17:23, 34:46] == expected).all()
    assert (canvas.ground == Ink.OPEN_AREA).sum() == 8 * 8


def test_a_closed_vertex_keeps_its_shade_as_the_search_goes_on():
    early, late = (
        at_scale(replace(drawing, marks=(), segments=(), cursor=None), 4, Theme()).ground
        for drawing in (at_step(load("rooms"), step).drawing() for step in (120, 250))
    )
    closed = early >= Ink.DEPTH
    assert (late[closed] == early[closed]).all() and len(set(early[closed])) > 2


def test_a_path_along_the_top_of_a_wall_is_drawn_above_the_wall():
    walls = np.zeros((20, 20), bool)
    walls[5:9, 2:18] = True
    drawing = at_step(Problem(Grid(walls), (2, 5), (18, 5)), 10**6, algo="theta").drawing()
    for scale in 2, 3, 4:
        rows, _ = np.nonzero(
            at_scale(drawing, scale, Theme()).glyph[:, 3 * scale : 17 * scale] >= BRAILLE
        )
        assert set(rows) == {5 * scale // 2 - 1} and len(rows) == 14 * scale


def test_rooms_fills_its_pane():
    drawing = bare(load("rooms"))
    rooms = ROOM_AT_80X24, Size(84, 28), Size(150, 48)
    assert [largest_that_fits(drawing, Theme(), room).scale for room in rooms] == [1, 1.75, 3]


def test_rulers_are_even_at_every_scale():
    drawing = bare(generate(width=300, height=200))
    for layout in layouts(drawing, Theme(), ROOM_AT_80X24):
        for marks in ticks(drawing, layout, paint(drawing, layout, Theme(), (51, 18, 0, 0))):
            assert len(set(np.diff([int(label) for _, label in marks]))) <= 1 and marks
            gaps = set(np.diff([place for place, _ in marks]))
            assert len(gaps) <= (1 if layout.scale < 1 or layout.scale % 2 == 0 else 2)


def test_the_legend_names_only_what_is_in_the_window():
    drawing = at_step(generate(number=5), 3).drawing()
    layout = next(e for e in layouts(drawing, Theme(), ROOM_AT_80X24) if e.detail is Detail.GLYPHS)

    def meanings(left, top):
        canvas = paint(drawing, layout, Theme(), (40, 18, left, top))
        return {entry.meaning for entry in legend.entries_for(drawing, layout, canvas)}

    assert meanings(0, 30) == {"wall"}
    assert meanings(90, 3) == {"wall", "start", "current", "open", "closed"}


def test_no_two_meanings_share_an_ascii_glyph():
    alike = {Role.DEPARTURE, Role.FIRST_CURRENT, Role.SECOND_CURRENT}
    glyphs = [symbol.glyph for role, symbol in SYMBOLS.items() if role not in alike]
    glyphs += [pen.ascii for pen in LINE_STYLES.values()] + [glyph for glyph, _ in GLYPHS.values()]
    glyphs += [*ARROWS, *"↕·█▀▄+"]
    assert len({each.translate(ASCII) for each in glyphs}) == len(glyphs)


@given(problems("cube26", side=12) | problems("voxel26", side=12), st.integers(0, 6))
def test_in_3d_no_path_crosses_a_wall_of_the_layer(problem, layer):
    presenter = at_step(problem, 10**6, algo="theta")
    cursor = presenter.query.space.nearest((0, 0, layer))
    drawing = drawing_of(replace(presenter.scenes()[0], cursor=cursor))
    for each in drawing.segments:
        for start, end in zip(*each.places, strict=True) if each.role is Role.PATH else ():
            points = np.linspace(start, end, 41)[1:-1] - drawing.bounds[:2]
            inside = points[(np.abs(points - points.round()) > 1e-6).all(axis=1)].astype(int)
            assert not drawing.raster.walls[inside[:, 1], inside[:, 0]].any()


def test_jump_point_search_draws_its_jumps():
    presenter = at_step(load("rooms"), 3, algo="jps")
    lines = {each.role: each for each in presenter.drawing().segments}
    step = presenter.playback.current()
    assert list(lines[Role.NEW_JUMP].ends) == [offer.vertex for offer in step.offers]
    assert (step.parent, step.vertex) in zip(
        lines[Role.JUMP].starts, lines[Role.JUMP].ends, strict=True
    )
