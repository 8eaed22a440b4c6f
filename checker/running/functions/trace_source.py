"""Finds the statements and loops of the user's functions in their source files."""

from __future__ import annotations

import ast
import linecache
import os
import sysconfig
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from types import CodeType

_LOOPS = (ast.For, ast.While)
_FOREIGN_FOLDERS = tuple(
    f"{folder}{os.sep}"
    for folder in (
        Path(__file__).parent,
        *map(sysconfig.get_path, ("stdlib", "purelib", "platlib")),
    )
)


@dataclass(eq=False)
class Body:
    """The body of a loop or of a function. One pass through it may be one expansion."""

    node: ast.For | ast.While | ast.FunctionDef
    variables: list[str]  # The names and attributes that can take a new value in each pass.
    unrolled: bool  # It makes the same call four times, as a search with no inner loop does.


@dataclass(eq=False)
class Statement:
    """A statement before which variables can be read."""

    file: str
    function: str
    lines: range
    body: Body
    conditional: bool  # It is inside an `if`, so some passes through the body skip it.
    iterates: bool  # It is a loop, or holds a comprehension or a call to `extend`.
    opens: Body | None  # The body of this statement, if it is a loop.


@dataclass
class SourceIndex:
    """The statements of each function that has been called. Each file is parsed once."""

    _trees: dict[str, ast.AST | None] = field(default_factory=dict)
    _functions: dict[tuple[str, int, str], dict[int, list[Statement]]] = field(default_factory=dict)

    def statements_by_line(self, code: CodeType) -> dict[int, list[Statement]]:
        """Return the statements around each line, outermost first, or nothing for library code."""
        key = code.co_filename, code.co_firstlineno, code.co_name
        if key not in self._functions:
            by_line = self._functions[key] = {}
            if function := self._definition(code):
                for statement in _statements(code, function.body, _body(function), False, 0):
                    for line in statement.lines:
                        by_line.setdefault(line, []).append(statement)
        return self._functions[key]

    def _definition(self, code: CodeType) -> ast.FunctionDef | None:
        file = code.co_filename
        if file not in self._trees:
            self._trees[file] = _parse(file)
        tree = self._trees[file]
        for node in ast.walk(tree) if tree else ():
            if isinstance(node, ast.FunctionDef) and node.name == code.co_name:
                first = min([node.lineno, *(each.lineno for each in node.decorator_list)])
                if first == code.co_firstlineno:
                    return node
        return None


def _parse(file: str) -> ast.AST | None:
    if file.startswith(_FOREIGN_FOLDERS) or "site-packages" in file:
        return None
    linecache.checkcache(file)
    try:
        return ast.parse("".join(linecache.getlines(file)))
    except (SyntaxError, ValueError):
        return None


def _body(node: ast.For | ast.While | ast.FunctionDef) -> Body:
    names = []
    for each in ast.walk(node):
        if isinstance(each, ast.arg):
            names.append(each.arg)
        elif isinstance(each, (ast.Name, ast.Attribute)) and isinstance(each.ctx, ast.Store):
            name = ast.unparse(each)
            # Only plain chains such as `self.current` can be read again without side effects.
            if all(part.isidentifier() for part in name.split(".")):
                names.append(name)
    calls = Counter(ast.unparse(each.func) for each in ast.walk(node) if isinstance(each, ast.Call))
    return Body(node, list(dict.fromkeys(names)), max(calls.values(), default=0) >= 4)


def _is_implicit_loop(node: ast.AST) -> bool:
    return isinstance(node, ast.comprehension) or getattr(node, "attr", None) == "extend"


def _statements(
    code: CodeType, nodes: list[ast.stmt], body: Body, conditional: bool, taken_line: int
) -> Iterator[Statement]:
    for node in nodes:
        # Tracing reports lines, so only the first statement of a line can be observed.
        if node.lineno == taken_line or isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            continue
        taken_line = node.lineno
        opens = _body(node) if isinstance(node, _LOOPS) else None
        inner: list[ast.stmt] = getattr(node, "body", [])
        iterates = bool(opens) or (not inner and any(map(_is_implicit_loop, ast.walk(node))))
        lines = range(node.lineno, (node.end_lineno or node.lineno) + 1)
        yield Statement(code.co_filename, code.co_name, lines, body, conditional, iterates, opens)
        if opens:
            yield from _statements(code, inner, opens, False, taken_line)
        else:
            branch = conditional or isinstance(node, ast.If)
            yield from _statements(code, inner, body, branch, taken_line)
            yield from _statements(code, getattr(node, "orelse", []), body, True, taken_line)
