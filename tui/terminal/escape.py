"""An input parser that distinguishes the Escape key from the start of an escape sequence.

Textual reads Escape followed by a key as Alt with that key, or drops it. The app binds no Alt keys,
so an ESC byte that starts no known sequence is treated as the Escape key.
"""

from __future__ import annotations

import re
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING

from textual import constants, events
from textual._xterm_parser import XTermParser

if TYPE_CHECKING:
    from textual.message import Message

ESC, PASTE_START, PASTE_END = "\x1b", "\x1b[200~", "\x1b[201~"
SEQUENCE = re.compile(
    r"""\x1b(?:
        O[A-DFHMP-Sa-dj-y]                          # arrows, F1 to F4 and the keypad
      | \[(?: [A-IOP-SZa-d] | \[[A-E] | M[^\x1b]{3}  # the same, focus, and an old mouse
            | [0-9]+[~u^@$A-DFH]
            | (?:[<?]|[0-9]+[;:])[-0-9;:]*\$?[@-~]  # modifiers, the mouse, and replies
    ))""",
    re.VERBOSE,
)
UNFINISHED = re.compile(r"\x1b(?:O|\[(?:\[|M[^\x1b]{0,2}|[<?]?[-0-9;:]{0,32}\$?))?")


class EscapeParser(XTermParser):
    """Buffers input, and passes only text and complete sequences to Textual's parser."""

    def __init__(self, debug: bool = False) -> None:
        super().__init__(debug)
        self._buffer, self._buffered_at, self._in_paste = "", 0.0, False

    def feed(self, data: str) -> Iterator[Message]:
        if data:
            self._buffer, self._buffered_at = self._buffer + data, time.monotonic()
            yield from self._flush(more_may_come=True)
        else:
            yield from super().feed(data)

    def tick(self) -> Iterator[Message]:
        if self._buffer and time.monotonic() - self._buffered_at >= constants.ESCAPE_DELAY:
            yield from self._flush(more_may_come=self._in_paste)
        yield from super().tick()

    def _flush(self, more_may_come: bool) -> Iterator[Message]:
        while text := self._buffer:
            if not text.startswith(ESC):
                piece = text.partition(ESC)[0]
            elif whole := SEQUENCE.match(text):
                piece = whole[0]
            elif more_may_come and UNFINISHED.fullmatch(text):
                return
            else:
                piece = ESC
            self._buffer = text[len(piece) :]
            if piece in (PASTE_START, PASTE_END):
                self._in_paste = piece == PASTE_START
            elif self._in_paste and piece.startswith(ESC):
                continue  # Escape sequences in pasted text must not act as keys.
            yield from [events.Key("escape", ESC)] if piece == ESC else super().feed(piece)
