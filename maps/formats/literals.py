"""Parse a literal of source code, such as `{{0, 1}, {0, 0}}` or `vec![vec![0, 1]]`.

Languages differ mostly in their brackets and in the words before them, so one tokenizer serves for
C, C++, Java, C#, Go, JavaScript, Rust, MATLAB, Python and NumPy's output. Nothing is ever run.
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import Any

from anyangle.core.problem import MAX_SIDE
from anyangle.maps.text import quoted

COMMENT = r"(?://|%|#(?!(?:include|define|ifn?def|endif|pragma)\b)).*|/\*[\s\S]*?(?:\*/|\Z)"
STRING = (
    r'"""[\s\S]*?"""|' r"'''[\s\S]*?'''|`[^`]*`|" r'"(?:[^"\\\n]|\\.)*"|' r"'(?:[^'\\\n]|\\.)*'"
)
GENERIC_NAME = r"[A-Za-z_][\w.:]{0,80}(?:<[\w<>:,\[\] ]{0,80}>)?"
TYPE = (
    rf"(?:new\b *(?:{GENERIC_NAME})?(?: *\[[\w, ]*\])*(?:\(\))?\s*|(?:\[\w*\]){{1,3}}\w+|"
    rf"{GENERIC_NAME})(?=\{{)|vec! *|&(?:mut )?"
)
"""Matches what may precede a bracket without changing the value, such as `new int[][]`."""
TOKEN = re.compile(
    rf"(?P<space>\s+|{COMMENT})|[rbuL]?(?P<string>{STRING})|(?P<type>{TYPE})"
    rf"|(?P<open>[\[{{(]|(?:new +)?(?P<call>{GENERIC_NAME})\()|(?P<close>[\]}})])|(?P<dots>\.\.\.)"
    r"|(?P<number>[-+]?(?:0x[0-9a-fA-F]{1,16}|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?))"
    r"(?:_?[uif](?:8|16|32|64|size)|[uUlLfFdD]{1,3})?(?!\w)"
    r"|(?P<name>-?[A-Za-z_][\w.]*)|(?P<other>.)"
)
PLAIN_ROW = re.compile(r"[0-9, ]*(?=[\]})])")
CONTINUATION = re.compile(r" *\.\.\. *(?:%.*)?\n")
"""Matches MATLAB's mark that a row goes on in the next line."""
REPEAT = re.compile(r"; *(?:[2-9]|[1-9][0-9]+|[A-Z_a-z]\w*) *\]")
"""Matches the count in Rust's `[0; 5]`."""
SAME_VALUE = re.compile(
    r"(?:\s*\.(?:toCharArray|ToCharArray|to_vec|to_string|to_owned|into|chars|collect|tolist|strip"
    r"|trim|splitlines|astype|split(?=\((?:''|\"\"|.\\n.)\)))\([^()\n]*\))*"
)
"""Matches method calls that change a value's type but not its cells."""
CONSTRUCTOR = re.compile(
    r"(?i)(?:.*[.:])?(?:\w*array\w*|\w*list\w*|of|from|vector|matrix|mat|tensor|tuple|dedent"
    r"|logical|double|u?int\d*|float\d*|point\w*|make_pair|pair)(?:<.*)?"
)
WORDS: dict[str, Any] = {"true": 1, "false": 0, "none": None, "null": None, "nan": math.nan}
WORDS |= dict.fromkeys(("inf", "infinity", "positive_infinity", "positiveinfinity"), math.inf)
WORDS |= {"-inf": -math.inf, "-infinity": -math.inf}
CLOSERS = {"[": "]", "{": "}", "(": ")"}
MAX_DEPTH = 20


class LiteralError(Exception):
    def __init__(self, offset: int, cause: str) -> None:
        self.offset, self.cause = offset, cause


class Parser:
    """Reads values from `offset` onwards. `constants` gives the values of names."""

    def __init__(self, content: str, offset: int, constants: Mapping[str, Any]) -> None:
        self.content, self.offset, self.constants = content, offset, constants
        self.has_row_ends = False
        """Whether rows ended at `;` or at line ends, as in MATLAB, rather than at brackets."""

    def peek(self) -> re.Match[str] | None:
        """Return the next token that is not a space or a comment, or None at the end."""
        offset = self.offset
        while (token := TOKEN.match(self.content, offset)) and token["space"]:
            offset = token.end()
        return token

    def accept(self, *symbols: str) -> bool:
        """Consume the next token if it is one of `symbols`."""
        if (token := self.peek()) and token[0] in symbols:
            self.offset = token.end()
            return True
        return False

    def value(self, depth: int = 0) -> Any:
        while (token := self.peek()) and token["type"]:
            self.offset = token.end()
        if token is None:
            raise LiteralError(len(self.content.rstrip()), "a bracket is never closed")
        self.offset = token.end()
        if number := token["number"]:
            if "x" in number or (len(number) < 19 and number.lstrip("-+").isdigit()):
                return int(number, 16 if "x" in number else 10)
            return float(number)
        if name := token["name"]:
            return self._named(name, token.start())
        if token["dots"]:
            raise LiteralError(token.start(), "'...' stands for cells that were left out")
        if not (token["open"] or token["string"]):
            raise LiteralError(token.start(), f"expected a value, but found {quoted(token[0])}")
        value = self._bracketed(token, depth) if token["open"] else _unquoted(token["string"])
        if methods := SAME_VALUE.match(self.content, self.offset):
            self.offset = methods.end()
        return value

    def _named(self, name: str, offset: int) -> Any:
        if (word := name.rpartition(".")[2].lower()) in WORDS:
            return WORDS[word]
        if name not in self.constants:
            raise LiteralError(offset, f"the value of {quoted(name)} is not known")
        return self.constants[name]

    def _bracketed(self, opening: re.Match[str], depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise LiteralError(opening.start(), "the brackets are nested too deeply")
        if depth and opening["call"] and not CONSTRUCTOR.fullmatch(opening["call"]):
            raise LiteralError(opening.start(), f"{quoted(opening[0])} is code, which is not run")
        closer = CLOSERS[opening[0][-1]]
        # Most rows are small integers, which are far quicker to split than to tokenize.
        if plain := PLAIN_ROW.match(self.content, self.offset):
            numbers = plain[0].replace(",", " ").split()
            if len(numbers) > 1 and max(map(len, numbers)) < 19:
                self.offset = plain.end()
                if self.accept(closer):
                    return list(map(int, numbers))
                self.offset = opening.end()
        rows, entries = self._contents(closer, depth)
        items = [item for row in rows for item in row]
        if closer == "}" and entries:
            return entries
        if closer == ")" and len(items) == 1:
            return items[0]
        if closer == "}" and depth and len(items) == 1 and isinstance(items[0], list):
            return items[0]  # A std::array has two pairs of braces.
        is_flat = all(isinstance(item, (int, float)) for item in items)
        if is_flat and len(rows) > 1 and len(items) > len(rows) and not depth:
            self.has_row_ends = True
            return rows
        return items

    def _contents(self, closer: str, depth: int) -> tuple[list[list[Any]], dict[str, Any]]:
        """Return the values up to `closer`, split at `;` and line ends, and the keyed ones."""
        rows: list[list[Any]] = [[]]
        entries: dict[str, Any] = {}
        while not self.accept(closer):
            begin, token = self.offset, self.peek()
            if token and token[0] in ",;":
                is_second = len(rows) == len(rows[0]) == 1 and closer == "]"
                if is_second and REPEAT.match(self.content, token.start()):
                    raise LiteralError(begin, "write out the cells that ';' repeats")
                rows += [[]] if token[0] == ";" else []
                self.offset = token.end()
                continue
            if token and (token["name"] or token["string"]):
                self.offset = token.end()
                if self.accept(":", "="):
                    key = token["name"] or _unquoted(token["string"])
                    entries[key] = self._entry(key, depth)
                    continue
                self.offset = begin
            is_flat = not (rows[-1] and isinstance(rows[-1][-1], list))
            if not depth and (continued := CONTINUATION.match(self.content, begin)) and is_flat:
                self.offset = continued.end()
                continue
            if token and self.content.find("\n", begin, token.start()) >= 0 and rows[-1]:
                rows.append([])
            if len(rows) > 4 * MAX_SIDE:
                raise LiteralError(begin, f"this map is too large: it may have {MAX_SIDE} rows")
            rows[-1].append(self.value(depth + (closer != ")" or bool(depth or rows[0]))))
        return [row for row in rows if row], entries

    def _entry(self, key: str, depth: int) -> Any:
        if key == "dtype" and (token := self.peek()):
            self.offset = token.end()
            return None
        return self.value(depth + 1)


def _unquoted(string: str) -> str:
    quotes = 3 if string[:3] in ('"""', "'''") else 1
    body = string[quotes:-quotes].removeprefix("\\\n")
    return re.sub(r"\\([\\'\"n])", lambda found: found[1].replace("n", "\n"), body)
