"""Lays out --help: the overview, and each command's usage line, examples and flags."""

from __future__ import annotations

import argparse
import textwrap
from collections.abc import Mapping
from typing import Any

OVERVIEW = """\
usage: anyangle [MAP ...] [options]
       anyangle COMMAND [options]

anyangle is a debugger for grid and any-angle path search. With no command, it
opens the app, where you step through a search. Press ? there to see the keys.
MAP is a file, a folder, or the name of a bundled example.

examples:
  anyangle rooms                       step through A* on an example map
  anyangle solve islands --algo theta  print the path that Theta* finds
  anyangle test search.py:astar        look for bugs in your own function

commands:
{commands}
where to look next:
  anyangle learn            start with a guided lesson
  anyangle COMMAND --help   show a command's examples and flags
  anyangle --help-all       show the app's flags, such as --algo and --versus
  anyangle list examples    show the maps that come with anyangle
  anyangle --version        show the version, and whether the core is compiled"""

# Each command has the arguments of its usage line, followed by its examples.
USAGE = {
    "browse": ("[MAP ...]", "rooms --algo theta", "islands --versus theta"),
    "learn": ("[LESSON]", "learn 1", "learn --list"),
    "solve": ("MAP", "solve islands --algo theta", "solve rooms --json"),
    "trace": ("MAP", "trace figure-1 --algo theta", "trace rooms --steps 10:20 -o steps.html"),
    "draw": ("MAP -o FILE", "draw islands --versus theta -o islands.svg"),
    "navigate": ("MAP", "navigate fog-figure-2 --agent adaptive"),
    "generate": ("KIND", "generate random --count 5 --out maps"),
    "convert": ("IN OUT", "convert rooms rooms.map"),
    "bench": ("SCENARIO", "bench arena.map.scen --algo jps --limit 100"),
    "study": ("[NAME]", "study", "study custom --config astar --config theta --count 2"),
    "check": (
        "MAP (--path | --expansions | --results) FILE...",
        "check figure-1 --algo theta --path path.txt",
    ),
    "test": (
        "FILE.py:function",
        "test search.py:astar",
        "test --algo theta -- python3 search.py {map}",
    ),
    "audit": ("MAP", "audit rooms --heuristic manhattan"),
    "counterexample": ("KIND", "counterexample suboptimal"),
    "list": ("[KIND]", "list algorithms", "list examples --json"),
    "completion": ("SHELL", "completion bash > anyangle.bash"),
}
GROUP_ORDER = (
    "the figure",
    "search options",
    "the other program",
    "grading",
    "with a folder of maps",
    "more search options",
    "reading files",
)
"""The groups of flags, from the most used to the least. A command's own flags come before them."""


class HelpFormatter(argparse.HelpFormatter):
    """Wraps prose to the terminal, and leaves paragraphs with indented lines as they are."""

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return "\n\n".join(
            each if "\n  " in each else textwrap.fill(each, width, break_on_hyphens=False)
            for each in text.strip().split("\n\n")
        )

    def _split_lines(self, text: str, width: int) -> list[str]:
        return textwrap.wrap(text, width, break_on_hyphens=False)


class ShowOverview(argparse.Action):
    """Prints the short help. `const` holds the summary of each command."""

    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        print(OVERVIEW.format(commands=two_columns(self.const, "  ")))
        parser.exit()


def two_columns(rows: Mapping[str, str], indent: str = "") -> str:
    width = max(map(len, rows)) + 2
    return "".join(f"{indent}{name:<{width}}{text}\n" for name, text in rows.items())


def lay_out(parser: argparse.ArgumentParser, name: str, description: str) -> None:
    """Give a configured parser a short usage line, then its examples, then its common flags."""
    arguments, *examples = USAGE[name]
    parser.usage = parser.usage or f"{parser.prog} {arguments} [options]"
    lines = "".join(f"\n  anyangle {each}" for each in examples)
    parser.description = f"example{'s' * (len(examples) > 1)}:{lines}\n\n{description}"
    ranks: dict[str | None, int] = {title: rank for rank, title in enumerate(GROUP_ORDER)}
    parser._action_groups.sort(key=lambda group: ranks.get(group.title, -1))
