"""What every text format shares: encodings, line ends, comments, titles and separators."""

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
STRAY_SPACE = re.compile(
    "[\x0b\x0c\x1a\x1c-\x1f\x85\xa0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u3000\ufeff]"
)
SEPARATORS = str.maketrans(dict.fromkeys("\t,;\"'()[]", " "))
DIGITS_AS_ZERO = bytes.maketrans(b"123456789", b"0" * 9)
COMMENT = re.compile(r"(?:#|//|%).*")
NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
DECIMAL_COMMA = re.compile(r' *"?-?[0-9]+,[0-9]+"? *')
LINE_OF_DECIMALS = re.compile(r"^(?=.*;)(?=.*,)[^()\[\]\n]*$", re.MULTILINE)
FILLED = re.compile(r"\S")
LINE_WITH_TOKENS = re.compile(r"""^[ \t,;"'()\[\]]*(?!//)[^\n \t,;"'()\[\]#%]""", re.MULTILINE)
WRAPPING = re.compile(r"\Asep=.*|^ *```.*", re.MULTILINE)
MAX_TITLE_LINES = 20
MAX_TOKENS = 2 * MAX_SIDE
BLOCK_LENGTH = 1 << 18


@dataclass(frozen=True)
class Line:
    number: int
    offset: int
    text: str

    @cached_property
    def tokens(self) -> list[str]:
        return COMMENT.sub("", self.text).translate(SEPARATORS).split(maxsplit=MAX_TOKENS)

    def after(self, count: int) -> Line:
        """The line without its first tokens."""
        return Line(self.number, self.offset, " ".join(self.tokens[count:]))

    @property
    def is_numbers(self) -> bool:
        return bool(self.tokens) and all(map(NUMBER.fullmatch, self.tokens))


class TextFile:
    """A decoded file. It collects a notice for whatever a reader assumes."""

    def __init__(self, name: str, data: bytes, notices: list[str] | None = None) -> None:
        self.name = name
        self.notices = [] if notices is None else notices
        content = self._decode(data).replace("\r\r\n", "\n").replace("\r\n", "\n")
        if "\0" in content:
            raise self.error(None, "this is not a text file, nor any other kind of map")
        if not content.isascii() or any(mark in content for mark in "\x0b\x0c\x1a\x1c\x1d\x1e\x1f"):
            content = STRAY_SPACE.sub(" ", content).replace("\N{MINUS SIGN}", "-")
        self.content = self._unwrapped(content.replace("\r", "\n"))

    def _unwrapped(self, content: str) -> str:
        """Without what spreadsheets and Markdown add."""
        if content.startswith("sep=") or "```" in content:
            content = WRAPPING.sub("", content)
        if ";" in content and "," in content:
            pointed = LINE_OF_DECIMALS.sub(lambda line: _with_decimal_points(line[0]), content)
            if pointed != content:
                self.notices.append("between semicolons, took commas as decimal points")
                return pointed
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
        """The lines that are not blank, comments included."""
        return self._lines_with(FILLED, first)

    def lines(self, first: Line | None = None) -> Iterator[Line]:
        """The lines that hold something besides comments and separators."""
        return (line for line in self._lines_with(LINE_WITH_TOKENS, first) if line.tokens)

    def _lines_with(self, pattern: re.Pattern[str], first: Line | None) -> Iterator[Line]:
        """The pattern passes over other lines far more quickly than a loop would."""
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
        """Where the data begins, below any title."""
        return next(filter(is_data, islice(self.lines(), MAX_TITLE_LINES)), None)

    def keyword_line(self, *keywords: str) -> Line | None:
        """A line near the top that is one of these words and then a number."""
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
        title = next(self.lines(), first)
        if title.number < first.number:
            self.notices.append(f"line {title.number}: took {quoted(title.text)} as a title")

    def numbers(self, line: Line, count: int, meaning: str) -> list[float]:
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
                raise self.error(line, f"{quoted(token)} is not whole; expected {meaning}")
        return [int(number) for number in numbers]

    def table(self, first: Line, columns: int, meaning: str) -> NDArray[np.float64]:
        """Every line from `first` on as a row of numbers."""
        blocks, number, begin = [], first.number, first.offset
        while begin < len(self.content):
            end = self.content.find("\n", begin + BLOCK_LENGTH) + 1 or len(self.content)
            body = self.content[begin:end]
            block = _quick_table(body, columns)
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
        found = LINE_WITH_TOKENS.finditer(self.content, first.offset)
        offset = next(islice(found, int(row), None)).start()
        number = first.number + self.content.count("\n", first.offset, offset)
        return next(self.raw_lines(Line(number, offset, "")))


def _with_decimal_points(line: str) -> str:
    is_decimal = all(DECIMAL_COMMA.fullmatch(field) for field in line.split(";") if "," in field)
    return line.replace(",", ".") if is_decimal else line


def _quick_table(body: str, columns: int) -> NDArray[Any] | None:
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
    """NumPy reads those five times as quickly, but some versions would cut others down to fit."""
    shapes = data.translate(DIGITS_AS_ZERO)
    return b"0" * 10 not in shapes and not shapes.translate(None, b"0 \n")


def quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:37] + "...")
