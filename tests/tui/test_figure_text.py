"""PDF figures, and names beyond ASCII in every format."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from anyangle.maps import load, save
from anyangle.tui import draw
from anyangle.tui.export.figures import page_of
from anyangle.tui.painters import bitmap, pdf, tikz
from anyangle.tui.painters.figure.page import Page, Text
from anyangle.tui.painters.tables import for_latex

NAME = "Łódź é Ωμέγα Журнал $x$"
needs_poppler = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs Poppler")


def run(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


def rendered(name):
    run("pdftoppm", "-r", "216", "-png", "-singlefile", name, "out")
    return Image.open("out.png").convert("L")


def ink_box(image):
    return image.convert("L").point(lambda grey: 255 * (grey < 128)).getbbox()


@needs_poppler
def test_a_pdf_keeps_text_as_text():
    Path("f.pdf").write_bytes(pdf.document(Page(300, 40, [Text(5, 25, NAME, 12)])))
    assert run("pdftotext", "-enc", "UTF-8", "f.pdf", "-").decode().strip() == NAME


@needs_poppler
@pytest.mark.parametrize("example", ["figure-1", "navmesh"])
def test_a_pdf_looks_like_the_png(example):
    page = page_of(draw(load(example))._presenter)
    Path("f.pdf").write_bytes(pdf.document(page))
    images = rendered("f.pdf"), bitmap.paint(page, 3).convert("L")
    ours, theirs = (np.asarray(image.resize((60, 60)), int) for image in images)
    assert np.abs(ours - theirs).max() < 40


@needs_poppler
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
def test_tikz_draws_greek_and_cyrillic_where_the_png_has_them():
    page = Page(200, 40, [Text(5, 25, "ΩμέγαЖурнал", 20)])
    Path("f.tex").write_text(tikz.document(page), "ascii")
    run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "f.tex")
    assert ink_box(rendered("f.pdf")) == pytest.approx(ink_box(bitmap.paint(page, 3)), abs=6)


def test_latex_sets_accents_itself():
    assert for_latex("Łódź e\u0301 ï ç") == r"\L{}\'{o}d\'{z} \'{e} \"{\i} \c{c}"


@pytest.mark.parametrize("suffix", ["svg", "pdf", "png", "tex", "gif"])
def test_a_notice_names_only_what_cannot_be_shown(cli, suffix):
    save(load("figure-1"), "łЖ地.txt")
    status, _, err = cli("draw", "łЖ地.txt", "--step", "0", "-o", f"f.{suffix}")
    assert status == 0 and ("cannot show 地, so" in err) == (suffix != "svg")
