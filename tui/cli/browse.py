"""Open maps in the app, and step through a search. Press ? there to see the keys."""

from __future__ import annotations

import argparse
import gc
import io
import os
import sys
from contextlib import redirect_stderr, redirect_stdout, suppress
from typing import TYPE_CHECKING

from anyangle.core.catalog.partial import refuse_partial_options
from anyangle.core.errors import InputError
from anyangle.maps.collection import collect_loaders
from anyangle.maps.examples import example_loaders
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import print_stderr, wants_ascii
from anyangle.tui.session.draft import recent_recovery_files
from anyangle.tui.session.session import Session
from anyangle.tui.terminal.shutdown import run_until_signalled
from anyangle.tui.terminal.watchdog import interrupt_stuck_calls

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.tui.app import AnyangleApp


class NullStream(io.StringIO):
    def write(self, text: str) -> int:
        return len(text)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "maps",
        nargs="*",
        metavar="MAP",
        help="map files, folders, or names from `anyangle list examples`",
    )
    add_input = parser.add_mutually_exclusive_group().add_argument
    add_input(
        "--expansions",
        metavar="FILE",
        help="step through the expansions that another program printed",
    )
    add_input(
        "--program",
        metavar="FILE.py:function",
        help="step through the search of your own Python function",
    )
    add_input("--path", metavar="FILE", help="show another program's path or walk, and judge it")
    add_input(
        "--versus",
        action="append",
        metavar="CONFIG",
        help='compare with another run, such as "theta weight=2" or agent=backward',
    )
    add_input("--quiz", action="store_true", help="predict each step, and get a score")
    parser.add_argument(
        "--watch",
        metavar="EXPR",
        help="a Python expression for the cell that --program expands (default: inferred)",
    )
    shared.add_expectations(parser)
    shared.add_ascii(parser)
    shared.add_reading_options(parser)
    shared.add_search_options(parser, agents=True, partial_answers=True)


def has_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"


def run(arguments: argparse.Namespace) -> int:
    has_output_file = arguments.expansions or arguments.path
    if has_output_file or arguments.program:
        shared.reject_user_code(arguments)
        refuse_partial_options(shared.options_from(arguments), "judging another program")
    if arguments.watch and not arguments.program:
        raise InputError("--watch needs --program FILE.py:function")
    if arguments.program and arguments.agent:
        raise InputError("a function is watched as one search, so --agent does not apply")
    reading = shared.read_options_from(arguments)
    # An output file that comes without a map is judged on the assignment's worked example.
    names = arguments.maps or (["figure-1"] if has_output_file else [])
    names = names or (["rooms"] if arguments.program else [])
    loaders = collect_loaders(names, reading) if names else example_loaders()
    if has_terminal():
        gc.disable()  # The app enables collection again once it has started.
        from anyangle.tui.app import AnyangleApp

        # Otherwise every full collection would scan the modules, and delay a key press by 50 ms.
        gc.freeze()
    # A logger created by the user's code keeps this stream, so it cannot write over the app.
    discarded = NullStream()
    with interrupt_stuck_calls(), redirect_stdout(discarded), redirect_stderr(discarded):
        options = shared.options_from(arguments)
        session = Session(loaders, options, reading, second_options(options, arguments.versus))
    session.shows_welcome = not names
    if not has_terminal():
        raise InputError(
            "the app needs a terminal (over SSH, use ssh -t). "
            "Without one, try `anyangle solve MAP` or `anyangle trace MAP`."
        )
    if has_output_file:
        open_output_file(session, arguments)
    elif arguments.program:
        open_function(session, arguments)
    elif arguments.quiz:
        from anyangle.tui.quiz.guide import toggle_quiz

        toggle_quiz(session)
    elif recent_recovery_files():
        session.status.message += " Unsaved edits from an earlier visit were kept: o lists them."
    return run_app(AnyangleApp(session, ascii_only=wants_ascii(arguments.ascii)))


def second_options(first: Options, versus: list[str] | None) -> Options | None:
    if versus is None:
        return None
    if len(versus) > 1:
        raise InputError(
            "the app compares two runs, so give --versus once. "
            "For three or four paths in one figure, repeat --versus with `anyangle draw`."
        )
    from anyangle.tui.export.versus import versus_options

    return versus_options(first, versus[0])


def open_output_file(session: Session, arguments: argparse.Namespace) -> None:
    """Judge another program's output file, and open the session at its first wrong step."""
    from anyangle.checker.grading.files import judge_for_replay
    from anyangle.tui.session.programs import ExpansionsFile
    from anyangle.tui.view.verdict import ShownJudgement

    name, task = arguments.path or arguments.expansions, shared.task_from(arguments)
    if arguments.expansions and not session.options.agent:
        session.watch(ExpansionsFile(name, task))
        return
    file = judge_for_replay(task, session.query, name)
    path = [vertex.point for vertex in file.case.output.path or ()] if arguments.path else []
    session.follow(ShownJudgement(file.judgement, path))
    for notice in (*file.parsing_notices, *file.convention_notices):
        print_stderr(f"{name}: {notice}")
    # The banner uses the file's coordinates and the map uses its own, so say how they differ.
    session.status.message = " ".join(f"Note: {notice}." for notice in file.convention_notices)


def open_function(session: Session, arguments: argparse.Namespace) -> None:
    from anyangle.checker.running.functions.results import NotRunError
    from anyangle.tui.session.watched_function import WatchedFunction

    expectations = shared.expectations_from(arguments)
    try:
        session.watch(WatchedFunction(arguments.program, arguments.watch, expectations))
    except NotRunError as error:
        if error.adapter:
            print(error.adapter, end="\n\n")
        raise


def run_app(app: AnyangleApp) -> int:
    """Run the app, and save any unsaved edits however it ends."""

    def end() -> None:
        save_recovery_copy(app.session)
        app.exit_threadsafe()

    try:
        with interrupt_stuck_calls():
            signalled = run_until_signalled(app.run, end)
    finally:
        with suppress(OSError):
            for message in filter(
                None, [app.session.status.exit_message, save_recovery_copy(app.session)]
            ):
                print_stderr(message)
    if app.failure is not None and not signalled:
        raise app.failure
    return signalled or app.return_code or 0


def save_recovery_copy(session: Session) -> str:
    """Save a recovery copy of any unsaved edits, and return a message about it, or ""."""
    try:
        copy = session.draft and session.draft.save_recovery_copy()
    except InputError as error:
        return f"your edits could not be kept: {error}"
    return f"your unsaved edits are in {copy}" if copy else ""
