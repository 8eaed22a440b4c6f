"""Print a script that makes Tab complete commands, flags, algorithms, examples and files.

To turn completion on, add one line to your shell's start-up file:
  eval "$(anyangle completion bash)"    in ~/.bashrc
  eval "$(anyangle completion zsh)"     in ~/.zshrc, after compinit

Your shell starts faster if you save the script instead. For bash, source the saved file. For zsh,
save it as _anyangle in a folder on your fpath.
"""

from __future__ import annotations

import argparse
from collections.abc import Collection
from string import Template

from anyangle.core.catalog import AGENTS, ALGORITHMS, user_code
from anyangle.core.heuristics import HEURISTICS
from anyangle.maps.examples import EXAMPLES
from anyangle.tui.cli import COMMANDS, configure_parser

MAPS = "_anyangle_files_and_examples"
"""The shell function that completes a map. shtab quotes its results because of "_files"."""
PATH_METAVARS = ("FILE", "FILE.py:function", "DIR", "OUT", "SCENARIO", "LESSON")

# shtab cannot describe a first word that is either a command or a map, so these add the maps.
PREAMBLES = {
    "bash": """\
$maps() {
  compgen -W "$examples" -- "$1"
  compgen -f -- "$1"
}
_shtab_anyangle_pos_0_COMPGEN=$maps
_shtab_anyangle_pos_1_COMPGEN=$maps
_shtab_anyangle_pos_1_nargs='*'
""",
    "zsh": """\
$maps() {
  _alternative 'examples:example:($examples)' 'files:file:_files'
}
_shtab_anyangle() {
  if (( CURRENT > 2 )) && [[ $words[2] == ($commands) ]]; then
    local specs=_shtab_anyangle_${words[2]}_options
    shift words
    (( CURRENT-- ))
    _arguments -s "${(@P)specs}"
  else
    local before=$compstate[nmatches]
    (( CURRENT == 2 )) && [[ $PREFIX != -* ]] && _shtab_anyangle_commands
    _arguments -s $_shtab_anyangle_options '*:map:$maps'
    (( compstate[nmatches] > before ))
  fi
}
""",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("shell", choices=PREAMBLES, metavar="SHELL", help="bash or zsh")


def add_completers(parser: argparse.ArgumentParser, names: dict[str, Collection[str]]) -> None:
    """Tell shtab what completes each argument that has no `choices` of its own."""
    import shtab

    for action in parser._actions:
        if action.dest == "stray":
            action.metavar = action.help = "FILE"
        if action.dest in names:
            action.choices = names[action.dest]
        elif action.dest == "map":
            vars(action)["complete"] = dict.fromkeys(PREAMBLES, MAPS)
        elif action.metavar in PATH_METAVARS:
            vars(action)["complete"] = shtab.FILE
        if isinstance(action.metavar, str):
            # A colon separates the fields of a zsh argument specification.
            action.metavar = action.metavar.replace(":", " ")


def run(arguments: argparse.Namespace) -> int:
    import shtab

    root = argparse.ArgumentParser(prog="anyangle", add_help=False)
    configure_parser(root, "browse")
    root._actions[:] = [action for action in root._actions if action.option_strings]
    names: dict[str, Collection[str]] = {
        "algo": [*ALGORITHMS, *user_code.installed()],
        "agent": AGENTS,
        "heuristic": HEURISTICS,
    }
    add_completers(root, names)
    subparsers = root.add_subparsers(prog="anyangle")
    for name, summary in COMMANDS.items():
        parser = subparsers.add_parser(name, help=summary, add_help=False)
        configure_parser(parser, name)
        parser.description = summary
        add_completers(parser, names)
    preamble = Template(PREAMBLES[arguments.shell]).safe_substitute(
        maps=MAPS, examples=" ".join(EXAMPLES), commands="|".join(COMMANDS)
    )
    print(shtab.complete(root, arguments.shell, preamble=preamble))
    return 0
