"""`Tutor`, the guide that leads a user through a lesson.

The app's keys keep working. If they take the screen away from what a step describes, the step's
text is hidden until the user comes back.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.tui.lessons import bundled
from anyangle.tui.lessons.lesson import KeyTask, Question
from anyangle.tui.lessons.reader import Listing, bundled_lesson, listing
from anyangle.tui.lessons.state import LESSON_KEYS, State
from anyangle.tui.session import answers
from anyangle.tui.session.cursor import Cursor
from anyangle.tui.session.guide import Guide, GuideBox, GuideHint
from anyangle.tui.view.elements import Mark, Role, Segments

if TYPE_CHECKING:
    from anyangle.tui.lessons.lesson import Answer, Lesson, LessonStep
    from anyangle.tui.session.session import Session
    from anyangle.tui.view.scene import Scene

REFUSED = ("files.edit", "search.endpoint", "run.quiz")
"""Returning to a step would discard edits, and the quiz would take the lesson's place."""
KEY_NAMES = {"N": "N (Shift+n)", ".": "the . key", ">": "the > key"}
SIGHT_ROLES = (Role.IN_SIGHT, Role.HIDDEN)
TRIES = 3
"""The answer is given after this many wrong ones."""


def _hint(shown: str, label: str, key: str) -> GuideHint:
    return GuideHint(shown, label, f"guide.press({key!r})")


class Tutor(Guide):
    rows = 6
    shows_sentence = False

    def __init__(self, session: Session, lesson: Lesson) -> None:
        """Start the lesson, as the session's guide."""
        self.session, self.lesson = session, lesson
        self._is_moving = self._is_leaving = False
        session.guide = self
        self._enter(0)

    @property
    def step(self) -> LessonStep:
        return self.lesson.steps[min(self.index, len(self.lesson.steps) - 1)]

    @property
    def is_finished(self) -> bool:
        return self.index == len(self.lesson.steps)

    @property
    def is_away(self) -> bool:
        """Whether the screen shows something that the step's text does not describe."""
        return not (
            self.is_finished or self.step.state.is_shown(self.session) or self._is_under_way
        )

    @property
    def _is_under_way(self) -> bool:
        """Whether the run is partway through playing, or through a key's several presses."""
        task, state = self.step.task, self.step.state
        return (
            isinstance(task, KeyTask)
            and (task.times > 1 or task.key in ("space", "e"))
            and state.has_view_of(self.session)
            and state.position < State.of(self.session).position <= task.target.position
        )

    @property
    def _question(self) -> Question | None:
        """The question that is waiting for an answer, if any."""
        task, is_open = self.step.task, not (self._is_answered or self.is_finished or self.is_away)
        return task if is_open and isinstance(task, Question) else None

    @cached_property
    def _next_lesson(self) -> Listing | None:
        number = self.lesson.number
        return listing(number + 1) if number and number < len(bundled.FILES) else None

    def _enter(self, index: int) -> None:
        session, self.index = self.session, index
        self._field, self._misses = answers.AnswerField(), 0
        self._reply, self._is_wrong, self._is_answered = "", False, False
        self._has_entered = True
        if self.is_finished:
            return
        self.step.state.restore(session)
        session.cursor = Cursor(session.query)  # The camera follows a new cursor afresh.
        session.stepper.spotlight = self.step.point

    # What is shown

    def box(self) -> GuideBox:
        lesson = self.lesson
        heading = f"Lesson {lesson.number}: {lesson.title}" if lesson.number else lesson.title
        body, prompt = self._body_and_prompt()
        reply, is_wrong = self._reply, self._is_wrong
        if not reply and not self.is_finished and not self._is_moving and self._is_under_way:
            reply = self.session.presenter.sentence()
        typed = self._field.text if self._question else None
        progress = "done" if self.is_finished else f"{self.index + 1}/{len(lesson.steps)}"
        return GuideBox(heading, body, prompt, typed, reply, is_wrong, progress)

    def _body_and_prompt(self) -> tuple[str, str]:
        step, task = self.step, self.step.task
        if self.is_finished:
            recap = self.lesson.recap or "That is the end of this lesson."
            if following := self._next_lesson:
                return recap, f"Press Enter for lesson {following.number}: {following.title}."
            return recap, "Press Enter to explore on your own, or U for the list of lessons."
        if self.is_away:
            said = "You have moved away from this step. Look around for as long as you like."
            return f"{said}\n{self.session.presenter.sentence()}", "Press Enter to return to it."
        if isinstance(task, KeyTask):
            if task.key == "space":
                return step.text, "Playing. Press e to skip." if self._is_moving else "Press space."
            times = {1: "", 2: " twice"}.get(task.times, f" {task.times} times")
            times = " again" if task.times > 1 and self._is_under_way else times
            return step.text, f"Press {KEY_NAMES.get(task.key, task.key)}{times}."
        if question := self._question:
            return step.text, question.prompt
        return step.text, "Press Enter to go on."

    def hints(self) -> list[GuideHint]:
        task, leave = self.step.task, _hint("Esc", "leave", "escape")
        back = [_hint("PgUp", "previous", "pageup")] if self.index else []
        if self.is_finished:
            label = "next lesson" if self._next_lesson else "explore"
            lessons = GuideHint("U", "lessons", "learn.choose")
            return [_hint("Enter", label, "enter"), lessons, leave, *back]
        if self.is_away:
            first = _hint("Enter", "return", "enter")
        elif isinstance(task, KeyTask):
            key = LESSON_KEYS[task.key]
            first = GuideHint(task.key, "pause" if self._is_moving else key.label, key.command)
        else:
            first = _hint("Enter", "answer" if self._question else "go on", "enter")
        return [first, *back, _hint("PgDn", "skip", "pagedown"), leave]

    def decorate(self, scene: Scene) -> Scene:
        step = self.step
        if self.is_finished or self.is_away:
            return scene
        if step.line:  # The search's own lines of sight would distract from it.
            kept = [each for each in scene.segments if each.role not in SIGHT_ROLES]
            line = Segments.along(Role.SHORTEST, "this line", step.line)
            scene = replace(scene, segments=[*kept, line], blockers=())
        return scene.plus(marks=[Mark(at, Role.RIGHT_CHOICE, "look here") for at in step.marks])

    # What the user does

    def allows(self, command: str) -> bool:
        self._has_entered = False
        if not command.startswith(REFUSED):
            if not self._is_answered:
                self._reply = ""
        elif self.is_finished:
            self.session.guide = None
        else:
            self.session.status.message = "That is not available during a lesson. Esc leaves it."
            return False
        return True

    def after_command(self, command: str) -> None:
        if self._has_entered:  # The new step's text replaces what the command had to say.
            self.session.status.message = ""

    def update(self, is_moving: bool) -> None:
        task, self._is_moving = self.step.task, is_moving
        if self.is_away:
            self._reply = ""
        is_waiting = not (is_moving or self.is_finished)
        if is_waiting and isinstance(task, KeyTask) and task.target.is_shown(self.session):
            self._enter(self.index + 1)

    def press(self, key: str, character: str | None) -> bool:
        was_leaving, self._is_leaving = self._is_leaving, False
        session, question = self.session, self._question
        session.status.message = ""
        if question and self._field.press(key, character, self._first_characters(question)):
            return True
        if key == "enter":
            self._go_on()
        elif key == "pageup":
            self._enter(max(self.index - 1, 0))
        elif key == "pagedown":
            self._enter(min(self.index + 1, len(self.lesson.steps)))
        elif key != "escape" or self._is_moving:
            return False
        elif was_leaving or self.is_finished:
            self._leave()
        else:
            self._is_leaving = True
            session.status.message = "Press Esc again to leave the lesson."
        return True

    def _first_characters(self, question: Question) -> str:
        if question.wants_vertex:
            return answers.vertex_starts(self.session.query)
        return answers.NUMBER_STARTS

    def _leave(self) -> None:
        self.session.guide = None
        self.session.status.message = "The lesson is closed, and U lists them all."

    def _go_on(self) -> None:
        if self.is_finished and self._next_lesson:
            Tutor(self.session, bundled_lesson(self._next_lesson.number))
        elif self.is_finished:
            self._leave()
        elif self.is_away:
            self._enter(self.index)
        elif question := self._question:
            try:
                self._judge(question, self._read_answer(question))
            except InputError as error:
                self._reply, self._is_wrong = f"{str(error).rstrip('.')}.", True
        elif isinstance(self.step.task, KeyTask):
            self.session.status.message = "This step is waiting for the key below. PgDn skips it."
        else:
            self._enter(self.index + 1)

    def _read_answer(self, question: Question) -> Answer:
        text, session = self._field.take(), self.session
        if question.wants_vertex:
            if text:
                return answers.parse_vertex(text, session.query)
            cursor, pointed = session.cursor, self.step.point or session.presenter.focus()
            if cursor.follows and cursor.point == pointed:
                raise InputError("Type the vertex's name, or move to it with the arrow keys")
            return cursor.point
        if question.choices and text not in map(str, range(1, len(question.choices) + 1)):
            raise InputError(f"Type a number from 1 to {len(question.choices)}, and then Enter")
        if not text:
            raise InputError("Type a number, and then Enter")
        return answers.parse_number(text)

    def _judge(self, question: Question, answer: Answer) -> None:
        world = self.session.problem.world
        self._is_wrong = not any(_matches(answer, each) for each in question.answers)
        self._misses += self._is_wrong
        self._is_answered = not self._is_wrong or self._misses >= TRIES
        if not self._is_wrong:
            self._reply = f"Right. {question.right}"
        elif self._is_answered:
            self._reply = f"The answer is {question.solution(world)}. {question.right}"
        else:
            replies = (reply for each, reply in question.mistakes if _matches(answer, each))
            advice = next(replies, question.hint or "Try again.")
            self._reply = f"Not {question.describe(answer, world)}. {advice}"


def _matches(answer: Answer, wanted: Answer) -> bool:
    if isinstance(answer, tuple) or isinstance(wanted, tuple):
        return answer == wanted
    return answers.is_close(answer, wanted)
