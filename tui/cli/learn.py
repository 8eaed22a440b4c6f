"""Take a guided lesson in the app. With no argument, choose one from the list."""

from __future__ import annotations

import argparse
import os
from pathlib import Path

from anyangle.core.errors import InputError
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import Output, print_json, wants_ascii
from anyangle.tui.lessons.lesson import Lesson
from anyangle.tui.lessons.reader import bundled_lesson, list_lessons, read_lesson


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "lesson", nargs="?", metavar="LESSON", help="a lesson's number, or a lesson file"
    )
    add_mode = parser.add_mutually_exclusive_group().add_argument
    add_mode("--list", action="store_true", help="print the list of lessons")
    add_mode("--check", action="store_true", help="check the lesson and print its text")
    parser.add_argument("--json", action="store_true", help="with --list, print JSON")
    shared.add_ascii(parser)


def run(arguments: argparse.Namespace) -> int:
    name = arguments.lesson
    if arguments.json and not arguments.list:
        raise InputError("--json goes with --list")
    if arguments.list:
        if name is not None:
            raise InputError("--list takes no lesson")
        return print_list(arguments)
    lesson = None if name is None else find_lesson(name)
    if not arguments.check:
        return open_app(lesson, wants_ascii(arguments.ascii))
    if lesson is None:
        raise InputError("--check needs a lesson: a number or a file")
    print_text(lesson)
    return 0


def find_lesson(name: str) -> Lesson:
    if name.isdecimal() and len(name) < 10:
        return bundled_lesson(int(name))
    if not os.path.lexists(name):
        raise InputError(
            f"{name}: there is no such file; `anyangle learn --list` lists the lessons"
        )
    return read_lesson(Path(name))


def print_list(arguments: argparse.Namespace) -> int:
    lessons = list_lessons()
    if arguments.json:
        print_json({"lessons": [each._asdict() for each in lessons]})
    else:
        rows = [(str(each.number), each.title, each.summary) for each in lessons]
        Output(arguments.ascii).table(("N", "Lesson", "About"), rows, left=3)
    return 0


def print_text(lesson: Lesson) -> None:
    """Print the lesson with its placeholders filled in, so that its author can proofread it."""
    from anyangle.core.support.printable import printable
    from anyangle.tui.lessons.transcript import transcript

    for line in transcript(lesson):
        print(printable(line))


def open_app(lesson: Lesson | None, ascii_only: bool) -> int:
    from anyangle.core.options import Options
    from anyangle.maps.examples import example_loaders
    from anyangle.tui.cli.browse import has_terminal, run_app
    from anyangle.tui.lessons.tutor import Tutor
    from anyangle.tui.session.session import Session

    if not has_terminal():
        raise InputError(
            "the lessons need a terminal (over SSH, use ssh -t). "
            "Without one, try `anyangle learn --list`."
        )
    from anyangle.tui.app import AnyangleApp

    session = Session(example_loaders(), Options())
    session.shows_welcome = lesson is None
    if lesson is not None:
        Tutor(session, lesson)
    app = AnyangleApp(session, ascii_only)
    app.first_command = "" if lesson else "learn.choose"
    return run_app(app)
