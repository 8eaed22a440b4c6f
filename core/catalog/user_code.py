"""Load a user's classes and functions from a file or a package, and describe their errors."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import FrameType, ModuleType
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog.algorithms import AGENTS, ALGORITHMS
from anyangle.core.errors import InputError, user_code_location
from anyangle.core.heuristics import HEURISTICS

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

    from anyangle.core.options import Options

ENTRY_POINTS = "anyangle.algorithms"
_modules: dict[str, ModuleType] = {}
"""The loaded modules, by file name as the user gave it."""
_files: set[str] = set()
"""Every file that has been run, even if it failed."""
_neighbours: set[str] = set()
"""The modules that those files imported from their own folders."""
TIME_LIMIT = 5
"""Seconds that the app gives one call of a user's code."""


class UserCodeTimeout(BaseException):
    """Raised inside a user's code that has run too long.

    It is not an Exception, so that a `try` inside their endless loop does not swallow it.
    """

    def __str__(self) -> str:
        return f"stopped here, since one call had run for {TIME_LIMIT} seconds"


USER_CODE_ERRORS = Exception, SystemExit, UserCodeTimeout


def member(name: str) -> Any:
    """Return the object that `FILE.py:name` names. The file is run once, until `forget_files`."""
    file, _, wanted = name.rpartition(":")
    if not (file and wanted.isidentifier()):
        raise InputError(f"{name}: say what to take from the file, as in FILE.py:name")
    if file not in _modules:
        _modules[file] = _run(file)
    names = vars(_modules[file])
    if wanted not in names:
        home = _modules[file].__name__
        own = [key for key, value in names.items() if getattr(value, "__module__", "") == home]
        raise InputError(f"{file} has no {wanted}; it defines {', '.join(own) or 'nothing'}")
    return names[wanted]


def _print_aside(*values: object, **settings: Any) -> None:
    """Print to standard error, since standard output is for results that a script may read."""
    print(*values, **{"file": sys.stderr, **settings})


def _run(file: str) -> ModuleType:
    """Run a file from its text, since a cached .pyc would miss an edit made in the same second."""
    path = Path(file).expanduser()
    try:
        text = path.read_bytes()
    except OSError as error:
        raise InputError(f"{file}: {str(error.strerror).lower()}") from None
    module = ModuleType(f"_own_code_{len(_modules)}_{path.stem}")
    module.__file__, sys.modules[module.__name__] = file, module
    vars(module)["print"] = _print_aside
    _files.add(file)
    if (folder := str(path.resolve().parent)) not in sys.path:
        sys.path.append(folder)  # Last, so that a queue.py of theirs hides nothing.
    imported = set(sys.modules)
    try:
        exec(compile(text, file, "exec", dont_inherit=True), vars(module))
    except SyntaxError as error:
        place = f"{error.filename or file}, line {error.lineno or 1}"
        raise InputError(f"{place}: {type(error).__name__}: {error.msg}") from error
    except USER_CODE_ERRORS as error:
        raise InputError(describe(error) or f"{file}: {error}") from error
    finally:
        for name in sys.modules.keys() - imported:
            if (source := getattr(sys.modules[name], "__file__", "")) == f"{Path(folder, name)}.py":
                _neighbours.add(name)
                _files.add(source)
    return module


def forget_files() -> dict[str, ModuleType]:
    """Make each file load again when it is next needed. `restore_files` undoes this."""
    before = dict(_modules)
    _modules.clear()
    while _neighbours:
        sys.modules.pop(_neighbours.pop(), None)
    return before


def restore_files(modules: dict[str, ModuleType]) -> None:
    _modules.clear()
    _modules.update(modules)


def describe(error: BaseException) -> str | None:
    """Format an exception with its file and line, or return None if it is not from user code."""
    from traceback import walk_tb

    frames = list(walk_tb(error.__traceback__))[::-1]
    if not any(frame.f_code.co_filename in _files for frame, _ in frames):
        return None
    place = str(user_code_location(frames))
    if isinstance(error, InputError) and error.location == place:
        return str(error)
    if isinstance(error, InputError | UserCodeTimeout):
        return f"{place}: {error}"
    return f"{place}: {type(error).__name__}: {error}".removesuffix(": ")


def names_in(options: Options) -> list[str]:
    """Return the names of the algorithm, agent or heuristic in the options that are a user's."""
    search = (options.agent, AGENTS) if options.agent else (options.algo, ALGORITHMS)
    return [
        str(getattr(choice, "__name__", choice))
        for choice, ours in (search, (options.heuristic, HEURISTICS))
        if choice is not None and not (isinstance(choice, str) and choice in ours)
    ]


def format_error(error: BaseException, names: Sequence[str]) -> str:
    """Format any exception as an error in user code, even one that has no line there."""
    if isinstance(error, InputError):
        return describe(error) or str(error)
    return (
        describe(error) or f"while running {' with '.join(names)}: {type(error).__name__}: {error}"
    )


@contextmanager
def user_errors_as_input_errors(names: Sequence[str]) -> Iterator[None]:
    """Turn any exception into an InputError that names the user's code, if any is running."""
    try:
        yield
    except USER_CODE_ERRORS as error:
        if not names or (isinstance(error, InputError) and not describe(error)):
            raise
        raise InputError(format_error(error, names)) from error


def outermost_call(frame: FrameType | None) -> FrameType | None:
    """Return the outermost frame of a stack that is in the user's code."""
    call = None
    while frame is not None:
        call, frame = frame if frame.f_code.co_filename in _files else call, frame.f_back
    return call


@cache
def installed() -> dict[str, EntryPoint]:
    """Return the algorithms that other packages register. The lookup is slow, so it is lazy."""
    from importlib.metadata import entry_points

    return {each.name: each for each in entry_points(group=ENTRY_POINTS)}


def installed_class(name: str) -> Any:
    try:
        found = installed()[name].load()
    except Exception as error:
        raise InputError(f"the installed algorithm {name} cannot be loaded: {error!r}") from error
    _files.add(str(getattr(sys.modules.get(getattr(found, "__module__", "")), "__file__", "")))
    return found
