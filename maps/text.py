"""Decode a text file and split it into lines and tokens.

Every text format uses this module, so all of them accept the same encodings, line endings,
comments, titles and separators, and report errors by file and line.
"""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.problem import MAX_SIDE, check_size

if TYPE_CHECKING:
    from numpy.typing import NDArray

BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
UNUSUAL_SPACE = re.compile(
    "[\x0b\x0c\x1a\x1c-\x1f\x85\xa0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u3000\ufeff]"
)
"""Matches control characters and Unicode spaces, which are all read as ordinary spaces."""
SEPARATORS = str.maketrans(dict.fromkeys("\t,;\"'()[]", " "))
DIGITS_AS_ZERO = bytes.maketrans(b"123456789", b"0" * 9)
COMMENT = re.compile(r"(?:#|//|%).*")
NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
DECIMAL_COMMA = re.compile(r' *"?-?[0-9]+,[0-9]+"? *')
LINE_OF_DECIMALS = re.compile(r"^(?=.*;)(?=.*,)[^()\[\]\n]*$", re.MULTILINE)
NON_BLANK = re.compile(r"\S")
LINE_WITH_TOKENS = re.compile(r"""^[ \t,;"'()\[\]]*(?!//)[^\n \t,;"'()\[\]#%]""", re.MULTILINE)
EXPORT_MARKUP = re.compile(r"\Asep=.*|^ *```.*", re.MULTILINE)
"""Matches Excel's `sep=` line and Markdown code fences."""
MAX_TITLE_LINES = 20
"""A format's first line of data must be among this many lines at the top of the file."""
MAX_TOKENS = 2 * MAX_SIDE
"""A line is split into at most this many tokens, to limit the memory that a huge line takes."""
BLOCK_LENGTH = 1 << 18
"""A table is parsed in blocks of about this many characters, so a bad line is found quickly."""


@dataclass(frozen=True)
class Line:
    """A line of a file, with its number (from 1) and its offset in the decoded text."""

    number: int
    offset: int
    text: str

    @cached_property
    def tokens(self) -> list[str]:
        return COMMENT.sub("", self.text).translate(SEPARATORS).split(maxsplit=MAX_TOKENS)

    def after(self, count: int) -> Line:
        """Return the line without its first `count` tokens."""
        return Line(self.number, self.offset, " ".join(self.tokens[count:]))

    @property
    def is_numbers(self) -> bool:
        return bool(self.tokens) and all(map(NUMBER.fullmatch, self.tokens))


class TextFile:
    """A decoded text file. Readers add to `notices` whenever they have to assume something."""

    def __init__(self, name: str, data: bytes, notices: list[str] | None = None) -> None:
        self.name = name
        self.notices = [] if notices is None else notices
        content = self._decode(data).replace("\r\r\n", "\n").replace("\r\n", "\n")
        if "\0" in content:
            raise self.error(None, "this is not a text file, nor any other kind of map")
        if not content.isascii() or any(mark in content for mark in "\x0b\x0c\x1a\x1c\x1d\x1e\x1f"):
            content = UNUSUAL_SPACE.sub(" ", content).replace("\N{MINUS SIGN}", "-")
        self.content = self._strip_export_markup(content.replace("\r", "\n"))

    def _strip_export_markup(self, content: str) -> str:
        """Remove `sep=` lines and Markdown fences, and convert decimal commas to points."""
        if content.startswith("sep=") or "```" in content:
            content = EXPORT_MARKUP.sub("", content)
        if ";" in content and "," in content:
            converted = LINE_OF_DECIMALS.sub(lambda line: _with_decimal_points(line[0]), content)
            if converted != content:
                self.notices.append("between semicolons, took commas as decimal points")
                return converted
        return content

    def _decode(self, data: bytes) -> str:
        encoding = next((name for mark, name in BYTE_ORDER_MARKS if data.startswith(mark)), None)
        head = data[:200]
        if encoding is None and head.count(0) > len(head) // 3:
            encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
            self.notices.append("read as UTF-16, though it has no byte-order mark")
        try:
            return data.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            if encoding not in (None, "utf-8-sig"):
                raise self.error(None, "this is not a text file, or it is cut short") from None
        self.notices.append("not UTF-8; read as Windows-1252")
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")

    def error(self, line: Line | int | None, cause: str) -> InputError:
        number = line.number if isinstance(line, Line) else line
        return InputError(f"{self.name}{f', line {number}' if number else ''}: {cause}")

    def raw_lines(self, first: Line | None = None) -> Iterator[Line]:
        """Iterate over the lines that are not blank, including comments."""
        return self._lines_with(NON_BLANK, first)

    def lines(self, first: Line | None = None) -> Iterator[Line]:
        """Iterate over the lines that hold more than comments and separators."""
        return (line for line in self._lines_with(LINE_WITH_TOKENS, first) if line.tokens)

    def _lines_with(self, pattern: re.Pattern[str], first: Line | None) -> Iterator[Line]:
        """Yield the lines that contain a match. A regex skips the rest faster than a loop."""
        content = self.content
        number, offset = (first.number, first.offset) if first else (1, 0)
        while found := pattern.search(content, offset):
            begin = max(offset, content.rfind("\n", offset, found.start()) + 1)
            number += content.count("\n", offset, begin)
            end = content.find("\n", begin)
            end = len(content) if end < 0 else end
            yield Line(number, begin, content[begin:end].strip())
            number, offset = number + 1, end + 1

    def first_line(self, is_data: Callable[[Line], object]) -> Line | None:
        """Return the first line near the top that satisfies `is_data`, or None."""
        return next(filter(is_data, islice(self.lines(), MAX_TITLE_LINES)), None)

    def keyword_line(self, *keywords: str) -> Line | None:
        """Return the first line near the top that is a keyword followed by numbers, or None."""
        return self.first_line(
            lambda line: (
                line.tokens[0].lower() in keywords
                and len(line.tokens) > 1
                and all(map(NUMBER.fullmatch, line.tokens[1:]))
            )
        )

    def check_size(self, line: Line | None, *sides: int) -> None:
        try:
            check_size(*sides)
        except InputError as error:
            raise self.error(line, str(error)) from None

    def note_title(self, first: Line) -> None:
        """Add a notice if a title was skipped above `first`, the first line of data."""
        title = next(self.lines(), first)
        if title.number < first.number:
            self.notices.append(f"line {title.number}: took {quoted(title.text)} as a title")

    def numbers(self, line: Line, count: int, meaning: str) -> list[float]:
        """Parse exactly `count` numbers. `meaning` describes them in an error message."""
        tokens = line.tokens
        for token in tokens:
            if not NUMBER.fullmatch(token):
                raise self.error(line, f"{quoted(token)} is not a number; expected {meaning}")
        if len(tokens) != count:
            raise self.error(line, f"expected {meaning}, but found {quoted(line.text)}")
        return [float(token) for token in tokens]

    def integers(self, line: Line, count: int, meaning: str) -> list[int]:
        numbers = self.numbers(line, count, meaning)
        for token, number in zip(line.tokens, numbers, strict=True):
            if abs(number) >= 2**53:
                raise self.error(line, f"{quoted(token)} is too large; expected {meaning}")
            if not number.is_integer():
                raise self.error(line, f"{quoted(token)} is not a whole number; expected {meaning}")
        return [int(number) for number in numbers]

    def table(self, first: Line, columns: int, meaning: str) -> NDArray[np.float64]:
        """Parse every line from `first` onwards as a row of numbers."""
        blocks, number, begin = [], first.number, first.offset
        while begin < len(self.content):
            end = self.content.find("\n", begin + BLOCK_LENGTH) + 1 or len(self.content)
            body = self.content[begin:end]
            block = _parse_with_numpy(body, columns)
            if block is None:
                # NumPy is quick but cannot say what is wrong, so look again line by line.
                rows = []
                for line in self.lines(Line(number, begin, "")):
                    if line.offset >= end:
                        break
                    rows.append(self.numbers(line, columns, meaning))
                block = np.array(rows).reshape(-1, columns)
            blocks.append(block)
            number, begin = number + body.count("\n"), end
        return np.concatenate(blocks, dtype=np.float64)

    def line_of_row(self, first: Line, row: int | np.integer) -> Line:
        """Return the line that holds a given row of `table(first, ...)`."""
        found = LINE_WITH_TOKENS.finditer(self.content, first.offset)
        offset = next(islice(found, int(row), None)).start()
        number = first.number + self.content.count("\n", first.offset, offset)
        return next(self.raw_lines(Line(number, offset, "")))


def _with_decimal_points(line: str) -> str:
    is_decimal = all(DECIMAL_COMMA.fullmatch(field) for field in line.split(";") if "," in field)
    return line.replace(",", ".") if is_decimal else line


def _parse_with_numpy(body: str, columns: int) -> NDArray[Any] | None:
    """Parse a block of lines with NumPy. Return None if any line is invalid."""
    if any(mark in body for mark in "#/%"):
        body = COMMENT.sub("", body)
    try:
        data = body.translate(SEPARATORS).encode("ascii")
        if not data.strip():
            return np.empty((0, columns))
        kind = np.int32 if _only_small_integers(data) else np.float64
        table = np.loadtxt(io.BytesIO(data), kind, ndmin=2, comments=None)
    except ValueError:
        return None
    return table if table.shape[1] == columns and np.isfinite(table).all() else None


def _only_small_integers(data: bytes) -> bool:
    """Return whether the text holds only unsigned integers of at most nine digits.

    NumPy parses int32 five times as fast as float, but some versions silently truncate values that
    do not fit.
    """
    shapes = data.translate(DIGITS_AS_ZERO)
    return b"0" * 10 not in shapes and not shapes.translate(None, b"0 \n")


def quoted(text: str) -> str:
    """Quote text for a message, shortened to 40 characters."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
