"""Imports the user's file inside the child process, without letting its demo spoil the test.

Many files search a sample map, open a window or call `input()` as they are imported. So the top
level runs one statement at a time, and a statement that fails, exits or blocks is skipped.
"""

from __future__ import annotations
import __future__

import ast
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import SOURCE_SUFFIXES, ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

DEMO_SECONDS, ASSIGNMENT_SECONDS = 1.0, 4.0
"""The time for one top-level statement. An assignment may build a table that the search needs."""
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


class Overtime(BaseException):
    """Interrupts the user's code. It is no `Exception`, so that most handlers let it pass."""


class Skipped(NamedTuple):
    """A top-level statement that did not finish."""

    file: str
    statement: ast.stmt
    error: BaseException
    needs_demo: bool
    """It failed for lack of a value that the demo would have computed, had we run it."""

    def binds(self, name: str) -> bool:
        """Return whether the statement might have defined the name."""
        for node in ast.walk(self.statement):
            if isinstance(node, ast.alias):
                if (node.asname or node.name.partition(".")[0]) in (name, "*"):
                    return True
            elif isinstance(node, ast.Name):
                if node.id == name and isinstance(node.ctx, ast.Store):
                    return True
            elif isinstance(node, DEFINITIONS) and node.name == name:
                return True
        return False


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise `Overtime` after that time, and keep raising it in case a bare `except` catches it."""
    if not seconds or not hasattr(signal, "setitimer"):
        yield
        return
    is_armed = True

    def interrupt(_: int, frame: Any) -> None:
        if is_armed and frame.f_globals.get("__name__") not in (__name__, "contextlib"):
            raise Overtime

    previous = signal.signal(signal.SIGALRM, interrupt)
    outer = signal.setitimer(signal.ITIMER_REAL, seconds, 0.01)
    try:
        yield
    finally:
        is_armed = False
        signal.setitimer(signal.ITIMER_REAL, *outer)
        signal.signal(signal.SIGALRM, previous)


class Importer:
    """Imports one file, and the modules beside it, and records the statements that it skipped."""

    def __init__(self, file: Path, function: str, folder: Path) -> None:
        self.file, self.function = file, function
        self.folders = list(dict.fromkeys([folder, file.parent]))
        self.skipped: list[Skipped] = []

    def load(self) -> ModuleType:
        sys.path[:0] = map(str, self.folders)
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)
        sys.argv = [str(self.file)]
        name = self.file.stem
        name = f"_{name}_" if name in sys.modules or name in sys.stdlib_module_names else name
        loader = _StatementLoader(name, str(self.file), self)
        spec = spec_from_file_location(name, self.file, loader=loader)
        assert spec is not None
        module = sys.modules[name] = module_from_spec(spec)
        loader.exec_module(module)
        return module

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        """Give a sibling module the same treatment, since an adapter imports the real search."""
        spec = PathFinder.find_spec(name, path)
        if spec is None or not (spec.origin or "").endswith(tuple(SOURCE_SUFFIXES)):
            return None
        if not self.owns(str(spec.origin)):
            return None
        spec.loader = _StatementLoader(name, str(spec.origin), self)
        return spec

    def owns(self, file: str) -> bool:
        """Return whether a source file is the user's, and not a library's or our own."""
        path = Path(file)
        is_library = {"site-packages", "dist-packages"} & set(path.parts) or any(
            path.is_relative_to(folder) for folder in _LIBRARY_FOLDERS
        )
        return path == self.file or (any(map(path.is_relative_to, self.folders)) and not is_library)

    def execute(self, module: ModuleType, file: str) -> None:
        tree = ast.parse(Path(file).read_bytes(), file)
        compile(tree, file, "exec", dont_inherit=True)  # Some syntax errors show only here.
        callers = _callers_of(self.function, tree) if file == str(self.file) else set()
        flags = 0
        demo_names: set[str] = set()
        for statement in tree.body:
            # A demo of the function itself may leave marks in global variables, so it never runs.
            if _only_calls(statement, callers):
                demo_names |= _names(statement, ast.Store)
                continue
            if isinstance(statement, ast.ImportFrom) and statement.module == "__future__":
                for alias in statement.names:
                    flags |= getattr(__future__, alias.name).compiler_flag
            code = compile(ast.Module([statement], []), file, "exec", flags, dont_inherit=True)
            try:
                with time_limit(_seconds_for(statement)):
                    exec(code, vars(module))
            except BaseException as error:
                used = {error.name} if isinstance(error, NameError) else _names(statement, ast.Load)
                if needs_demo := bool(used & demo_names):
                    demo_names |= _names(statement, ast.Store)
                self.skipped.append(Skipped(file, statement, error, needs_demo))


_LIBRARY_FOLDERS = (Path(ast.__file__).parent, Path(__file__).parent)


class _StatementLoader(SourceFileLoader):
    def __init__(self, name: str, file: str, importer: Importer) -> None:
        super().__init__(name, file)
        self.importer = importer

    def exec_module(self, module: ModuleType) -> None:
        self.importer.execute(module, self.path)


def _seconds_for(statement: ast.stmt) -> float:
    """Return a statement's time limit, or 0 for none. A large library is slow to import."""
    if any(isinstance(node, ast.Import | ast.ImportFrom) for node in ast.walk(statement)):
        return 0
    is_definition = isinstance(statement, (ast.Assign, ast.AnnAssign, *DEFINITIONS))
    return ASSIGNMENT_SECONDS if is_definition else DEMO_SECONDS


def _names(node: ast.AST, context: type[ast.expr_context]) -> set[str]:
    names = (each for each in ast.walk(node) if isinstance(each, ast.Name))
    return {each.id for each in names if isinstance(each.ctx, context)}


def _called_names(node: ast.AST) -> set[str]:
    calls = (each.func for each in ast.walk(node) if isinstance(each, ast.Call))
    return {each.id for each in calls if isinstance(each, ast.Name)}


def _callers_of(function: str, tree: ast.Module) -> set[str]:
    """Return the function's name, and the top-level functions that call it, however indirectly."""
    calls = {
        each.name: _called_names(each) for each in tree.body if isinstance(each, ast.FunctionDef)
    }
    callers = {function}
    while more := {name for name, called in calls.items() if called & callers} - callers:
        callers |= more
    return callers


def _only_calls(statement: ast.stmt, names: set[str]) -> bool:
    """Return whether a statement calls one of the names, and defines no function or class."""
    defines = any(isinstance(node, (*DEFINITIONS, ast.Lambda)) for node in ast.walk(statement))
    return not defines and bool(_called_names(statement) & names)
