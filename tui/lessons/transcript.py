"""Writes a lesson as plain text, with its answers, for `anyangle learn --check`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from anyangle.tui.lessons.lesson import KeyTask, Question

if TYPE_CHECKING:
    from anyangle.tui.lessons.lesson import Lesson


def transcript(lesson: Lesson) -> Iterator[str]:
    yield lesson.title
    for number, step in enumerate(lesson.steps, 1):
        task, world = step.task, step.state.problem.world
        yield from ("", *f"{number}. {step.text}".split("\n"))
        if isinstance(task, KeyTask):
            yield f"   Press: {' '.join([task.key] * task.times)}"
        elif isinstance(task, Question):
            yield "   Ask: " + task.prompt.replace("\n", " ")
            yield f"   Answer: {task.solution(world)}. {task.right}".rstrip()
            for answer, reply in task.mistakes:
                yield f"   Not {task.describe(answer, world)}. {reply}"
            if task.hint:
                yield f"   Hint: {task.hint}"
    if lesson.recap:
        yield from ("", *lesson.recap.split("\n"))
