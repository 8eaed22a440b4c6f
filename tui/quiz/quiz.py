"""Moves a session's run from one question to the next, and marks the answers."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.core.search.support.read_step import read_step
from anyangle.tui.quiz.next_vertex import ask_next_vertex, why_not_next
from anyangle.tui.quiz.question import DecidingRule, Kind, QuizQuestion, QuizScore
from anyangle.tui.quiz.successors import Offer, case_of
from anyangle.tui.session.answers import parse_number, parse_vertex

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.step import Step
    from anyangle.tui.session.session import Session

SUPPORTED = ("astar", "dijkstra", "theta", "lazy-theta", "forward", "backward", "adaptive")
"""The names of algorithms and agents. "theta" is also the agent Repeated Theta*."""
OFFERS_ASKED = 3
"""The most questions about the offers of one expansion. The other offers are made unasked."""


def check_supported(session: Session) -> None:
    algorithm = session.query.algorithm
    if session.presenter.pair:
        raise InputError("The quiz needs a single run, not a comparison.")
    if algorithm.name not in SUPPORTED or not algorithm.is_built_in:
        raise InputError(
            f"There is no quiz for {algorithm.title}. It works with the built-in A*, Dijkstra, "
            "Theta*, Lazy Theta*, and Repeated Forward, Backward and Adaptive A*."
        )


class Quiz:
    """A quiz that starts at the run's current step, or at its beginning if the run has ended.

    While a question is open, the playhead is just before the event that answers it.
    """

    def __init__(self, session: Session) -> None:
        check_supported(session)
        self.session, self.score = session, QuizScore()
        self.question: QuizQuestion | None = None
        """The latest question, or None once the run has ended."""
        self.feedback = ""
        """The response to the latest question. It is empty until that is answered or skipped."""
        self.was_right = False
        self._asked = Counter[tuple[DecidingRule, Kind]]()
        self._plan: tuple[int, dict[int, Kind]] = -1, {}
        """A step of the run, and what to ask about which of its offers."""
        session.run.record(1)
        if session.run.at_end or session.run.step == 0:
            session.stepper.seek(0)
        self.advance()
        if self.question is None:
            raise InputError("There is nothing to ask: the run has no more choices to make.")

    def advance(self) -> None:
        """Run on to the next question."""
        self.question, self.feedback = None, ""
        while not (self.question or self.session.run.at_end):
            self.question = self._question_here()
            if self.question is None:
                self.session.stepper.step_successor(1)
        if self.question is None:
            self.session.stepper.seek(self.session.run.step)

    def parse(self, text: str) -> Point | float:
        """Read a typed answer. Raise InputError if it is not the kind of answer that is wanted."""
        assert self.question is not None
        if self.question.kind is Kind.G:
            return parse_number(text)
        return parse_vertex(text, self.session.query)

    def answer(self, answer: Point | float) -> None:
        """Mark an answer, and let the run take the step that was asked about."""
        question, name = self.question, self.session.query.name
        assert question is not None and not self.feedback
        is_right = question.accepts(answer)
        self.score.add(question, is_right)
        if not isinstance(answer, tuple):
            self._reveal("Right." if is_right else f"Not {answer:.10g}.", is_right)
        elif not is_right and question.kind is Kind.NEXT:
            playback = self.session.run.playback
            self._reveal(f"No: {why_not_next(playback, playback.state(answer), name)}")
        elif not is_right:
            self._reveal(f"Not {name(answer)}.")
        elif answer == question.vertices[0]:
            self._reveal("Right.", True)
        elif question.kind is Kind.NEXT and not self.session.options.agent:
            step = self.session.pick(answer)
            self.session.stepper.seek(step - 1)
            self._reveal(f"Right, and the run follows your choice of {name(answer)}.", True)
        else:
            own = name(question.vertices[0])
            self._reveal(f"Right: {name(answer)} is as good, though this run takes {own}.", True)

    def skip(self) -> None:
        self.score.skipped += 1
        self._reveal("Skipped.")

    def _reveal(self, verdict: str, is_right: bool = False) -> None:
        assert self.question is not None
        self.feedback, self.was_right = f"{verdict} {self.question.explanation}", is_right
        self.session.stepper.step_successor(1)

    def _question_here(self) -> QuizQuestion | None:
        run, query = self.session.run, self.session.query
        if isinstance(run, WalkTimeline) and run.moves_on_plan >= 0:
            return None
        playback = run.playback
        so_far = playback.current()
        if so_far is None or not playback.mid_step:
            is_over = so_far is not None and so_far.kind != "expanded"
            return None if is_over else ask_next_vertex(playback, query.name)
        first, end = playback.end_of(playback.step - 1), playback.end_of(playback.step)
        step = read_step(playback.search, playback.log, playback.expansions, first, end)
        if self._plan[0] != run.step:
            self._plan = run.step, self._choose_offers(step)
        at, any_angle = len(so_far.offers), query.algorithm.any_angle
        if kind := self._plan[1].get(at):
            return Offer(playback, query.name, step.vertex, step.offers[at], any_angle).ask(kind)
        return None

    def _choose_offers(self, step: Step) -> dict[int, Kind]:
        """Choose the questions about a step's offers, preferring the topics asked least so far."""
        any_angle, is_start = self.session.query.algorithm.any_angle, step.parent == step.vertex
        topics: list[tuple[int, tuple[DecidingRule, Kind]]] = []
        for at, offer in enumerate(step.offers):
            if is_start and offer.vertex == step.vertex:
                continue
            case = case_of(offer, any_angle, is_start)
            # A new successor has only one possible parent, which is not worth asking for.
            kinds = [Kind.G] if case is DecidingRule.NEW else [Kind.PARENT, Kind.G]
            topics += [(at, (case, kind)) for kind in kinds]
        chosen: dict[int, Kind] = {}
        while topics and len(chosen) < OFFERS_ASKED:
            at, topic = min(topics, key=lambda each: self._asked[each[1]])
            chosen[at] = topic[1]
            self._asked[topic] += 1
            topics = [each for each in topics if each[0] != at]
        return chosen
