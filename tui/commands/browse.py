"""A debugger for path search. Opens maps in the app; press ? there for the keys."""

from __future__ import annotations

import argparse
import os
import sys

from anyangle.core.errors import InputError
from anyangle.maps.examples import EXAMPLES
from anyangle.maps.shelf import pages_of
from anyangle.tui.commands import arguments as shared
from anyangle.tui.session import Session
from anyangle.tui.terminal import wants_ascii


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("maps", nargs="*", metavar="MAP", help="files, folders or examples")
    shared.add_ascii(parser)
    shared.add_reading_options(parser)
    shared.add_search_options(parser, agents=True)


def run(arguments: argparse.Namespace) -> int:
    reading = shared.reading_from(arguments)
    pages = pages_of(arguments.maps or EXAMPLES, reading)
    session = Session(pages, shared.options_from(arguments), reading)
    if not (sys.stdin.isatty() and sys.stdout.isatty()) or os.environ.get("TERM") == "dumb":
        raise InputError(
            "the app needs a terminal (over SSH, use ssh -t). "
            "Without one, try `anyangle solve MAP` or `anyangle trace MAP`."
        )
    from anyangle.tui.app import AnyangleApp

    app = AnyangleApp(session, ascii_only=wants_ascii(arguments.ascii))
    app.run()
    if app.failure is not None:
        raise app.failure
    return app.return_code or 0
