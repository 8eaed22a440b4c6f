"""The font of PDF, PNG and GIF figures: DejaVu Sans, from the copy that Matplotlib ships."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.support.printable import printable
from anyangle.tui.painters.figure.page import Page, Text

if TYPE_CHECKING:
    from fontTools.ttLib import TTFont

SCALE = 0.9
"""DejaVu Sans is wide. At this scale it takes about the room that the layout leaves for text."""
MAX_NAMED = 8
"""The most missing characters that a notice names."""


@cache
def font_file() -> Path:
    """Find the font without importing Matplotlib, which is slow."""
    spec = find_spec("matplotlib")
    if spec and spec.origin:
        path = Path(spec.origin).parent / "mpl-data/fonts/ttf/DejaVuSans.ttf"
        if path.is_file():
            return path
    from matplotlib import get_data_path  # Linux distributions keep the data elsewhere.

    path = Path(get_data_path()) / "fonts/ttf/DejaVuSans.ttf"
    if not path.is_file():
        raise InputError("this Matplotlib lacks its font, DejaVu Sans: reinstall it, or use svg")
    return path


@cache
def face() -> TTFont:
    from fontTools.ttLib import TTFont

    return TTFont(font_file())


@cache
def can_show(character: str) -> bool:
    """Right-to-left scripts are excluded: their letters would come out in the wrong order."""
    return character.isascii() or (
        ord(character) in face().getBestCmap()
        and unicodedata.bidirectional(character) not in ("R", "AL")
    )


def composed(words: str) -> str:
    """Join letters to their accents, which macOS keeps apart in file names."""
    return unicodedata.normalize("NFC", printable(words))


def showable(words: str) -> str:
    return "".join(c if can_show(c) else "?" for c in composed(words))


def notices(pages: Iterable[Page]) -> list[str]:
    """Return a notice if the pages hold characters that are drawn as "?"."""
    texts = (item.words for page in pages for item in page.items if isinstance(item, Text))
    missing = [c for c in dict.fromkeys(composed(" ".join(texts))) if not can_show(c)]
    if not missing:
        return []
    named = " ".join(missing[:MAX_NAMED]) + (" and others" if len(missing) > MAX_NAMED else "")
    return [f'This format cannot show {named}, so the figure has "?" instead. SVG keeps them.']
