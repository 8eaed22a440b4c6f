"""The `anyangle` command: picks a subcommand, and reports every failure as one line.

Each subcommand is a module with `configure(parser)` and `run(arguments)`, which returns the exit
status. The module's docstring describes it in --help. Only the chosen module is imported.
"""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import Any, NoReturn

from anyangle.core import COMPILED, InputError
from anyangle.core.catalog.user_code import UserCodeTimeout, describe, format_error
from anyangle.core.options import names_a_file
from anyangle.maps.files import WouldOverwrite
from anyangle.tui.cli.console import print_stderr
from anyangle.tui.cli.help_text import HelpFormatter, ShowOverview, lay_out

COMMANDS = {
    "learn": "take a guided lesson",
    "solve": "run one search and print its path",
    "trace": "write every step of a search",
    "draw": "write a figure: SVG, PDF, PNG, TikZ or an animated GIF",
    "navigate": "walk an agent through unknown terrain",
    "generate": "write a set of random maps",
    "convert": "change a map's format",
    "bench": "run a Moving AI scenario and check the path lengths",
    "study": "run one of the courses' experiments",
    "check": "judge another program's path or expansions",
    "test": "run another program on maps that expose its faults",
    "audit": "test a heuristic on a map",
    "counterexample": "find a small map that breaks a property",
    "list": "list the algorithms, agents, graphs, examples or formats",
    "completion": "print a Tab completion script for bash or zsh",
}
# Importing a submodule named `list` would hide the built-in type in this module.
MODULES = {"list": "catalog"}
BAD_INPUT = 2
INTERRUPTED = 130


class CommandParser(argparse.ArgumentParser):
    """An argument parser that raises InputError instead of printing its usage and exiting."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


class ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print(f"anyangle {version('anyangle')} ({'compiled' if COMPILED else 'interpreted'} core)")
        parser.exit()


def configure_parser(parser: argparse.ArgumentParser, name: str) -> ModuleType:
    """Add a command's arguments and help to the parser, and return the command's module."""
    command = import_module(f"anyangle.tui.cli.{MODULES.get(name, name)}")
    command.configure(parser)
    add = parser.add_argument
    if name == "browse":
        add("-h", "--help", action=ShowOverview, nargs=0, const=COMMANDS, help="list the commands")
        add("--help-all", action="help", help="show this help")
        add(
            "--version",
            action=ShowVersion,
            nargs=0,
            help="show the version, and whether the core is compiled",
        )
    else:
        add("-h", "--help", action="help", help="show this help")
    lay_out(parser, name, command.__doc__ or "")
    return command


def dispatch(arguments: list[str]) -> int:
    # Abbreviated flags would stop working whenever a new flag began the same way.
    parser = CommandParser(
        prog="anyangle", allow_abbrev=False, add_help=False, formatter_class=HelpFormatter
    )
    name = "browse"
    if arguments and arguments[0] in COMMANDS:
        name = arguments.pop(0)
        parser.prog += f" {name}"
    command = configure_parser(parser, name)
    if name == "test" and "--" in arguments:
        # argparse would take the flags of the tested program for our own.
        at = arguments.index("--")
        parser.set_defaults(program=arguments[at + 1 :])
        del arguments[at:]
    status: int = command.run(parser.parse_intermixed_args(arguments))
    sys.stdout.flush()
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    words = list(sys.argv[1:] if arguments is None else arguments)
    try:
        return dispatch(list(words))
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output at exit, which would raise the error again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except MemoryError:
        print_stderr("there is not enough memory for this")
    except WouldOverwrite as error:
        print_stderr(f"{error}; --force replaces it")
    except SystemExit as error:
        if not (user_code_message := describe(error)):
            raise
        print_stderr(user_code_message)
    except (Exception, UserCodeTimeout) as error:
        if user_code_message := describe(error):
            print_stderr(user_code_message)
        elif isinstance(error, InputError | OSError):
            print_stderr(str(error))
        elif os.environ.get("ANYANGLE_DEBUG"):
            raise
        elif user_files := [word for word in words if names_a_file(word) and ":" in word]:
            print_stderr(format_error(error, user_files))
        else:
            print_stderr(
                f"Internal error: {error!r}. This is a bug in anyangle. "
                "Set ANYANGLE_DEBUG=1 to see the traceback."
            )
    return BAD_INPUT
