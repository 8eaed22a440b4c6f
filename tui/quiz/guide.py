"""Shows a quiz on the main screen, and takes the user's answers."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.tui.quiz.next_vertex import open_table
from anyangle.tui.quiz.question import Kind
from anyangle.tui.quiz.quiz import Quiz
from anyangle.tui.session.answers import NUMBER_STARTS, AnswerField, vertex_starts
from anyangle.tui.session.guide import Guide, GuideBox, GuideHint, GuideTable
from anyangle.tui.view.elements import Box, Mark, Role, Segments

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.core.problem import Point
    from anyangle.tui.quiz.question import QuizQuestion
    from anyangle.tui.session.session import Session
    from anyangle.tui.view.scene import Scene

ALLOWED_COMMANDS = (
    *("cursor.", "app.", "view.zoom", "view.follow_search", "view.layer", "view.go_to"),
    *("view.side_panel", "view.next_view", "view.help", "view.pseudocode", "run.quiz"),
)
"""These neither move the run nor show its future."""
HIDDEN_ROLES = {Role.IN_SIGHT, Role.HIDDEN, Role.SHORTEST, Role.SUCCESSOR}


def toggle_quiz(session: Session) -> None:
    """Start a quiz, or leave the one under way. Raise InputError if the run has no quiz."""
    if isinstance(session.guide, QuizGuide):
        session.guide.leave()
    else:
        session.guide = QuizGuide(session)


class QuizGuide(Guide):
    rows = 4

    def __init__(self, session: Session) -> None:
        self.session, self.quiz, self.field = session, Quiz(session), AnswerField()
        self.shows_sentence, self.shows_score = False, False
        session.overlays.verdict = None
        self._show_question()

    def _show_question(self) -> None:
        session, question = self.session, self.quiz.question
        if question is None:
            self._show_score()
            return
        session.cursor.follows, session.stepper.spotlight = True, question.subject

    def _show_score(self) -> None:
        self.shows_score = self.shows_sentence = self.session.cursor.follows = True
        self.session.status.message = ""

    def leave(self) -> None:
        """Show the score, or close the quiz if there is no score to show."""
        score = self.quiz.score
        if self.shows_score or not (score.answered or score.skipped):
            self.session.guide, self.session.status.message = None, ""
        else:
            self._show_score()
        self.session.presenter.hides_answers = False

    @property
    def _open_question(self) -> QuizQuestion | None:
        return None if self.shows_score or self.quiz.feedback else self.quiz.question

    # Input

    def press(self, key: str, character: str | None) -> bool:
        question, session = self._open_question, self.session
        if key == "Q" or (key == "escape" and not self.field.text):
            self.leave()
        elif question is None:
            if key not in ("enter", "space", "n", "tab"):
                return False
            self._go_on()
        elif key == "tab":
            self.field.take()
            self.quiz.skip()
        elif key == "enter":
            self._submit(question)
        else:
            starts = NUMBER_STARTS if question.kind is Kind.G else vertex_starts(session.query)
            if not self.field.press(key, character, starts):
                return False
            session.status.message = ""
        return True

    def _go_on(self) -> None:
        if self.shows_score:
            self.leave()
        else:
            self.session.status.message = ""
            self.quiz.advance()
            self._show_question()

    def _submit(self, question: QuizQuestion) -> None:
        text, cursor, status = self.field.take(), self.session.cursor, self.session.status
        if not text and question.kind is Kind.G:
            status.message = "Type a number first, or press Tab to skip."
        elif not text and cursor.follows:
            status.message = "Move the cursor to a vertex or type one first, or press Tab to skip."
        else:
            try:
                answer = self.quiz.parse(text) if text else cursor.point
            except InputError as error:
                status.message = f"{error}."
                return
            self.quiz.answer(answer)
            cursor.follows, self.session.stepper.spotlight = True, question.subject

    def allows(self, command: str) -> bool:
        if command.startswith(ALLOWED_COMMANDS):
            self.session.status.message = ""
        elif self.shows_score:
            self.leave()
        else:
            self.session.status.message = "That key is off during the quiz. Q leaves the quiz."
            return False
        return True

    # Display

    def update(self, is_moving: bool) -> None:
        self.session.presenter.hides_answers = not self.shows_score

    def box(self) -> GuideBox:
        quiz, score, question = self.quiz, self.quiz.score, self.quiz.question
        if self.shows_score or question is None:
            return GuideBox("Quiz over", score.summary(), "Press Enter to close the quiz.")
        heading, run = "Quiz", self.session.run
        if isinstance(run, WalkTimeline):
            position = self.session.query.name(run.walk.trajectory[run.move])
            heading += f": search {run.search + 1}, with the agent at {position}"
        progress = f"{score.right} of {score.answered} right" if score.answered else ""
        if quiz.feedback:
            box = GuideBox(heading, "", "Press Enter to go on.", None, quiz.feedback)
            return replace(box, is_wrong=not quiz.was_right, progress=progress)
        typed = self.field.text
        return GuideBox(heading, question.givens, question.prompt, typed, progress=progress)

    def hints(self) -> list[GuideHint]:
        def hint(shown: str, label: str, key: str) -> GuideHint:
            return GuideHint(shown, label, f"guide.press({key!r})")

        if self.shows_score:
            return [hint("Enter", "close", "enter")]
        others = [hint("Q", "leave", "Q"), GuideHint("z", "zoom", "view.zoom(1)")]
        if (question := self._open_question) is None:
            return [hint("Enter", "go on", "enter"), *others]
        how = "type a number" if question.kind is Kind.G else "point or type"
        return [hint("Enter", f"answer ({how})", "enter"), hint("Tab", "skip", "tab"), *others]

    def table(self, rows: int) -> GuideTable | None:
        if self.shows_score:
            return None
        return open_table(self.session.run.playback, self.session.query.name, rows)

    def close_up(self) -> Sequence[Point]:
        question = self.quiz.question
        if self.shows_score or question is None or question.subject is None:
            return ()
        box = Box.around([question.subject, question.sight_from or question.subject])
        return [(box.left - 2, box.top - 2), (box.right + 2, box.bottom + 2)]

    def decorate(self, scene: Scene) -> Scene:
        if self.shows_score or scene.playback is None:
            return scene
        scene = replace(scene, colouring="state", hides_f=True)
        if (question := self._open_question) is None:
            return scene
        # What the last offer drew would be mistaken for a part of this question.
        segments = [each for each in scene.segments if each.role not in HIDDEN_ROLES]
        marks = [each for each in scene.marks if each.role not in HIDDEN_ROLES]
        if subject := question.subject:
            marks.insert(0, Mark(subject, Role.SUCCESSOR, "asked about"))
            if source := question.sight_from:
                segments.append(Segments(Role.LINE_IN_TEST, "in sight?", [source], [subject]))
        shows_cursor = scene.shows_cursor and not self.session.cursor.follows
        return replace(
            scene, segments=segments, marks=marks, blockers=(), shows_cursor=shows_cursor
        )
