"""Marks in any colour, flat wall ends, frames, dark masks, and silence from the libraries."""

import io
import warnings
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw

from anyangle.core import InputError
from anyangle.maps import load
from anyangle.maps.formats import pixels, scenario_maps
from tests.maps.test_images import drawn, maze, opened


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
@pytest.mark.parametrize(
    "colours", [("blue", "red"), ("green", "blue"), ("orange", "purple"), ("cyan", "yellow")]
)
def test_marks_of_other_colours(kind, colours):
    image = drawn(maze(3), 80, 80)
    for colour, at in zip(colours, (120, 440), strict=True):
        ImageDraw.Draw(image).ellipse((at - 28, at - 28, at + 28, at + 28), colour)
    problem = opened(image.reduce(4), kind, cell_size="auto")
    assert (problem.start, problem.goal) == ((1, 1), (5, 5))
    assert np.array_equal(problem.world.blocked, maze(3))
    assert any(f"the {colours[0]} mark" in notice for notice in problem.notices)


def test_two_coloured_obstacles_are_no_marks():
    image = Image.new("RGB", (40, 40), "white")
    image.paste("blue", (5, 5, 10, 10))
    image.paste("purple", (25, 25, 30, 30))
    assert opened(image).world.blocked.sum() == 50


@pytest.mark.parametrize(("width", "pitch"), [(4, 20), (7, 30), (10, 40), (12, 37), (16, 48)])
@pytest.mark.parametrize("seed", range(3))
def test_walls_with_flat_ends(width, pitch, seed):
    walls, image = maze(seed=seed), Image.new("L", (6 * pitch + 40,) * 2, 255)
    for y, x in np.argwhere(walls):
        if (x + y) % 2:
            ends = x // 2, y // 2, (x + 1) // 2, (y + 1) // 2
            ImageDraw.Draw(image).line([20 + pitch * int(end) for end in ends], 0, width)
    assert np.array_equal(opened(image, cell_size="auto").world.blocked, walls)


@pytest.mark.parametrize("kind", ["GIF", "PNG", "TIFF"])
def test_further_frames_are_told(kind):
    first, second = drawn(maze(), 1, 1), drawn(maze(seed=2), 1, 1)
    problem = opened(first, kind, {"save_all": True, "append_images": [second]})
    assert np.array_equal(problem.world.blocked, maze())
    assert any("first frame" in notice for notice in problem.notices)
    assert not any("frame" in notice for notice in opened(first, kind).notices)


def test_bigtiff():
    problem = opened(drawn(maze(), 1, 1), "TIFF", {"big_tiff": True})
    assert np.array_equal(problem.world.blocked, maze())


@pytest.mark.parametrize("white", [np.uint8(1), np.uint16(255)])
def test_a_dark_mask_is_told_and_the_advice_works(white):
    assert any("dark" in notice for notice in opened(Image.fromarray(~maze() * white)).notices)
    problem = opened(Image.fromarray(~maze() * np.uint8(255)))
    assert np.array_equal(problem.world.blocked, maze())
    assert not any("dark" in notice for notice in problem.notices)


def test_no_warning_leaves_a_reader_or_its_loaders(monkeypatch):
    def noisy(function):
        def call(*arguments):
            warnings.warn("from a library", stacklevel=1)
            np.divide(np.ones(1), 0)
            return function(*arguments)

        return call

    monkeypatch.setattr(pixels, "_pixels_of", noisy(pixels._pixels_of))
    monkeypatch.setattr(scenario_maps, "scale_grid", noisy(scenario_maps.scale_grid))
    Path("a.map").write_text("type octile\nheight 1\nwidth 2\nmap\n..\n")
    Path("a.scen").write_text("version 1\n0 a.map 4 2 0 0 1 0 1\n")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        opened(drawn(maze(), 1, 1))
        load("a.scen")
    assert not caught


def test_a_damaged_tiff_prints_nothing(capfd):
    stream = io.BytesIO()
    drawn(maze()).save(stream, "TIFF", compression="tiff_adobe_deflate")
    Path("a.tif").write_bytes(stream.getvalue()[:8] + b"\xff" * 40 + stream.getvalue()[48:])
    with pytest.raises(InputError, match="damaged"):
        load("a.tif")
    assert capfd.readouterr().err == ""


def test_a_scenario_names_its_map_by_an_absolute_path():
    Path("far").mkdir()
    Path("far/a.map").write_text("type octile\nheight 1\nwidth 3\nmap\n..@\n")
    Path("a.map").write_text("type octile\nheight 1\nwidth 3\nmap\n...\n")
    Path("a.scen").write_text(f"version 1\n0\t{Path('far/a.map').resolve()}\t3\t1\t0\t0\t1\t0\t1\n")
    assert load("a.scen").world.blocked.tolist() == [[False, False, True]]
