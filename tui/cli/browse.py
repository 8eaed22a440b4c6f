"""A debugger for path search. Opens maps in the app; press ? there for the keys."""

from __future__ import annotations

import argparse
import gc
import io
import os
import sys
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.maps.collection import loaders_for
from anyangle.maps.examples import EXAMPLES
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import complain, wants_ascii
from anyangle.tui.session.draft import recent_recoveries
from anyangle.tui.session.session import Session
from anyangle.tui.terminal.shutdown import run_until_signalled
from anyangle.tui.terminal.watchdog import watching

if TYPE_CHECKING:
    from anyangle.tui.app import AnyangleApp


class Nowhere(io.StringIO):
    def write(self, text: str) -> int:
        return len(text)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("maps", nargs="*", metavar="MAP", help="files, folders or examples")
    theirs = parser.add_mutually_exclusive_group().add_argument
    theirs("--expansions", metavar="FILE", help="another program's: open at its first wrong step")
    theirs("--path", metavar="FILE", help="likewise for its path, or its walk")
    shared.add_expectations(parser)
    shared.add_ascii(parser)
    shared.add_reading_options(parser)
    shared.add_search_options(parser, agents=True)


def run(arguments: argparse.Namespace) -> int:
    if arguments.expansions or arguments.path:
        shared.refuse_own_code(arguments)
    reading = shared.reading_from(arguments)
    loaders = loaders_for(arguments.maps or EXAMPLES, reading)
    has_terminal = sys.stdin.isatty() and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
    if has_terminal:
        gc.disable()  # Until the app is up.
        from anyangle.tui.app import AnyangleApp

        gc.freeze()  # Or every full collection would walk the modules, and delay a key by 50 ms.
    # A logger that the user's file sets up keeps this stream, and so stays off the screen.
    nowhere = Nowhere()
    with watching(), redirect_stdout(nowhere), redirect_stderr(nowhere):
        session = Session(loaders, shared.options_from(arguments), reading)
    if not has_terminal:
        raise InputError(
            "the app needs a terminal (over SSH, use ssh -t). "
            "Without one, try `anyangle solve MAP` or `anyangle trace MAP`."
        )
    if arguments.expansions or arguments.path:
        follow_file(session, arguments)
    elif recent_recoveries():
        session.status.message += " Unsaved edits from an earlier visit were kept: o lists them."
    return run_safely(AnyangleApp(session, ascii_only=wants_ascii(arguments.ascii)))


def follow_file(session: Session, arguments: argparse.Namespace) -> None:
    from anyangle.checker.diagnosis.assessment import assess
    from anyangle.checker.grading.files import Task
    from anyangle.checker.judging import conventions
    from anyangle.tui.session.verdict import ShownJudgement

    task, name = Task.from_arguments(arguments), arguments.path or arguments.expansions
    task.require_checkable(session.query)
    case, notices = task.read(name, session.query)
    assessment = assess([case], replace(task.expectations, for_replay=True))
    judgement = assessment.judgements[0]
    if judgement.is_unreadable:
        raise InputError(f"{name}: {judgement.reason}")
    path = None
    if task.is_path:
        placed = conventions.infer([case], task.expectations)[0].applied(case)
        path = [claim.point for claim in placed.output.path or ()]
    session.follow(
        ShownJudgement(replace(judgement, causes=assessment.causes or judgement.causes), path)
    )
    for notice in (*notices, *assessment.notices):
        complain(f"{name}: {notice}")
    # The banner names vertices as the file does, and the map as the map does.
    session.status.message = " ".join(f"Note: {notice}." for notice in assessment.notices)


def run_safely(app: AnyangleApp) -> int:
    def end() -> None:
        keep_edits(app.session)
        app.exit_from_anywhere()

    try:
        with watching():
            signalled = run_until_signalled(app.run, end)
    finally:
        with suppress(OSError):
            for said in filter(None, [app.session.status.farewell, keep_edits(app.session)]):
                complain(said)
    if app.failure is not None and not signalled:
        raise app.failure
    return signalled or app.return_code or 0


def keep_edits(session: Session) -> str:
    try:
        copy = session.draft and session.draft.keep_copy()
    except InputError as error:
        return f"your edits could not be kept: {error}"
    return f"your unsaved edits are in {copy}" if copy else ""
