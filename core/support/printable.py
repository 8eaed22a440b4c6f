"""Escapes control characters, so that a file's name or contents cannot control a terminal."""

import unicodedata

# Control and format characters, surrogates, and line and paragraph separators.
_UNSAFE_CATEGORIES = ("Cc", "Cf", "Cs", "Zl", "Zp")


def printable(text: str) -> str:
    """Return the text with each unsafe character replaced by its Python escape sequence."""
    return "".join(
        ascii(c)[1:-1] if unicodedata.category(c) in _UNSAFE_CATEGORIES else c for c in text
    )
