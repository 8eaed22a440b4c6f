"""Keep the warnings of Pillow, NumPy and Shapely from the user while a map is read.

They describe a library's internals. What the user needs to know is a notice or an `InputError`.
"""

from __future__ import annotations

import logging
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import TypeVar

import numpy as np

Result = TypeVar("Result")


def quietly(read: Callable[[], Result]) -> Result:
    """Call `read` with Python's warnings and NumPy's floating-point reports turned off."""
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        return read()


@cache
def silence_tiff_decoder() -> None:
    """Stop the messages about a damaged TIFF file, which bypass `warnings` and go to stderr."""
    import ctypes

    from PIL import _imaging

    logging.getLogger("PIL").addHandler(logging.NullHandler())
    with suppress(OSError, AttributeError):  # Some builds of Pillow do not export libtiff.
        ctypes.CDLL(_imaging.__file__).TIFFSetErrorHandler(None)
