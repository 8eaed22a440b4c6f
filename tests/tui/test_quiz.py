"""The quiz, against a search that shares no code with ours, and played on the screen."""

import math
import random
from collections import Counter

import numpy as np
import pytest

from anyangle.core import Grid, Options, Problem
from anyangle.core.errors import InputError
from anyangle.maps.collection import collect_loaders
from anyangle.tui.quiz.next_vertex import open_table
from anyangle.tui.quiz.question import DecidingRule, Kind
from anyangle.tui.quiz.quiz import Quiz
from anyangle.tui.session.session import Session
from tests.oracle import Geometry
from tests.textbook import octile
from tests.tui.driver import using


def session_of(source, **options):
    loaders = [lambda: source] if isinstance(source, Problem) else collect_loaders([source])
    return Session(loaders, Options(**options))


def random_problem(seed, side=6):
    blocked = np.random.default_rng(seed).random((side, side)) < 0.25
    blocked[0, 0] = blocked[-1, -1] = False
    return Problem(Grid(blocked, 1), (1, 1), (side, side))


class ByHand:
    """A*, Theta* or Lazy Theta*, told which vertex to expand and keeping all equal parents."""

    def __init__(self, rules, algo, start, h):
        self.rules, self.algo, self.h = rules, algo, h
        self.g, self.parent, self.closed = {start: 0.0}, {start: start}, []
        self.also = {}

    def best(self):
        f = {v: g + self.h(v) for v, g in self.g.items() if v not in self.closed}
        return {v for v in f if f[v] < min(f.values()) + 1e-9}

    def neighbours(self, s):
        return [n for n in self.rules.points if self.rules.is_edge(s, n) and self.rules.sees(s, n)]

    def through(self, via, n):
        return self.g[via] + math.dist(via, n)

    def expand(self, s, parent_if_tied):
        assert s in self.best()
        g, parent, self.also = self.g, self.parent, {}
        if self.algo == "lazy-theta" and not self.rules.sees(parent[s], s):
            sums = {n: self.through(n, s) for n in self.neighbours(s) if n in self.closed}
            g[s] = min(sums.values())
            self.also[s] = {n for n in sums if sums[n] < g[s] + 1e-9}
            parent[s] = parent_if_tied if parent_if_tied in self.also[s] else min(self.also[s])
        self.closed.append(s)
        for n in set(self.neighbours(s)) - set(self.closed):
            is_seen = self.algo == "theta" and self.rules.sees(parent[s], n)
            via = parent[s] if is_seen or self.algo == "lazy-theta" else s
            if self.through(via, n) < g.get(n, math.inf) - 1e-9:
                g[n], parent[n] = self.through(via, n), via
            self.also[n] = {v for v in (via, s) if self.through(v, n) < g[n] + 1e-9}


def replayed(session, rules, algo, h):
    """A search by hand that has expanded what the run has."""
    playback = session.run.playback
    point = playback.space.point
    hand = ByHand(rules, algo, point(playback.search.start), h)
    for step in range(playback.step):
        vertex = playback.log.vertex[playback.log.step_starts[step]]
        hand.expand(point(vertex), point(playback.search.parent[vertex]))
    return hand


def answer_by_hand(quiz, hand, dice):
    question = quiz.question
    if question.kind is Kind.G:
        g = hand.g[question.subject]
        assert not question.accepts(g + 0.02)
        assert not question.accepts(g - 0.02)
        via = hand.parent[question.subject]
        if question.case is not DecidingRule.KEPT:
            assert question.accepts(round(hand.g[via], 2) + round(g - hand.g[via], 2))
        quiz.answer(round(g, 2))
        assert f"{g:.2f}" in quiz.feedback
        return
    right = hand.best()
    if question.kind is Kind.PARENT:
        right = {hand.parent[question.subject], *hand.also.get(question.subject, ())}
    assert {point for point in hand.rules.points if question.accepts(point)} == right
    quiz.answer(choice := dice.choice(sorted(right)))
    if question.kind is Kind.NEXT and not quiz.session.options.agent:
        assert quiz.session.run.playback.current().vertex == choice


@pytest.mark.parametrize(
    ("algo", "h", "cases"),
    [
        ("astar", octile, "NEW IMPROVED KEPT"),
        ("dijkstra", lambda a, b: 0, "NEW KEPT"),
        ("theta", math.dist, "IN_SIGHT HIDDEN KEPT"),
        ("lazy-theta", math.dist, "ASSUMED CONFIRMED REPAIRED KEPT"),
    ],
)
def test_it_accepts_exactly_the_answers_of_a_search_by_hand(algo, h, cases):
    asked = Counter()
    for seed in range(1 if algo == "dijkstra" else 6):
        problem, dice = random_problem(seed), random.Random(seed)
        session = session_of(problem, algo=algo, graph="corner8", gaps="open")
        rules, quiz = Geometry(problem.world, "corner8", "open"), Quiz(session)
        while quiz.question:
            asked[quiz.question.case] += 1
            answer_by_hand(quiz, replayed(session, rules, algo, lambda v: h(v, (6, 6))), dice)
            quiz.advance()
        assert session.run.at_end
        assert quiz.score.right == quiz.score.answered
    assert {None, *(DecidingRule[name] for name in cases.split())} <= set(asked)


@pytest.mark.parametrize("agent", ["forward", "backward", "adaptive"])
def test_an_agent_is_asked_about_every_search_on_the_map_that_it_knows(agent):
    session = session_of("fog-figure-2", agent=agent)
    quiz, dice, learned, search, hand = Quiz(session), random.Random(0), {}, 0, None
    while quiz.question:
        if session.run.search != search and agent == "adaptive":
            cost = session.run.walk.searches[search].cost
            learned |= {v: cost - hand.g[v] for v in hand.closed}
        search, playback = session.run.search, session.run.playback
        goal = playback.space.point(playback.search.goal)

        def h(v, goal=goal, learned=learned):
            return learned.get(v, abs(v[0] - goal[0]) + abs(v[1] - goal[1]))

        rules = Geometry(session.presenter.known_grid(), "cell4", "open")
        hand = replayed(session, rules, "astar", h)
        answer_by_hand(quiz, hand, dice)
        quiz.advance()
    assert search == len(session.run.result.searches) - 1 > 0
    assert quiz.score.right == quiz.score.answered > 10


def test_a_number_is_right_to_two_decimals():
    quiz = Quiz(session_of("figure-7", algo="theta"))
    while "g(C2)" not in quiz.question.prompt:  # The answer is 2√2.
        quiz.skip()
        quiz.advance()
    tried = 2.8, 2.81, 2.82, 2.828, 2.83, 2.84
    assert list(filter(quiz.question.accepts, tried)) == [2.82, 2.828, 2.83]


def test_a_long_open_list_is_sampled_with_the_answer_in_it():
    session = session_of("rooms")
    session.stepper.seek(60)
    playback = session.run.playback
    (best,), total = playback.open_list(1)
    table = open_table(playback, session.query.name, 4)
    assert table.title == f"Open (4 of {total})"
    assert best.point in table.points
    assert table.points == sorted(table.points, key=lambda point: point[::-1])


@pytest.mark.parametrize("options", [{"algo": "jps"}, {"algo": "anya"}, {"agent": "dstar-lite"}])
def test_other_algorithms_are_refused(options):
    with pytest.raises(InputError, match=r"There is no quiz for .* It works with"):
        Quiz(session_of("figure-7", **options))


FIGURE_7 = [
    ("What is g(B4)", "1"),
    ("What is g(A3)", "1 full_stop 0"),
    ("What is g(B3)", "1 full_stop 4 1"),
    ("Which vertex", "left down"),
    ("B4's parent", "up"),
    ("C3's parent", "b 3"),
    ("B2's parent", "4 comma 1"),
    ("Which vertex", "B 2"),
    ("What is g(C2)", "2 comma 8 3"),
    ("What is g(B1)", "3 full_stop 1 6 2"),
    ("A2's parent", "A 5 backspace 4"),
    ("Which vertex", "C 1"),
]


async def test_a_whole_quiz_of_theta_on_figure_7():
    async with using("figure-7", algo="theta") as user:
        await user.press("Q")
        for prompt, keys in FIGURE_7:
            assert prompt in user.words
            await user.press(f"{keys} enter")
            assert " Right" in user.screen
            await user.press("enter")
        assert f"Score: {len(FIGURE_7)} of {len(FIGURE_7)} answers right." in user.words
        await user.press("enter b")
        assert user.session.guide is None
        assert "expansion 3 of 3" in user.words


async def test_it_hides_the_answer_and_explains_a_mistake():
    async with using("figure-7", algo="theta") as user:
        await user.press("n v v v V Q")
        assert "Which vertex is taken from the open list next?" in user.words
        rows = [line[57:].split()[:3] for line in user.screen.splitlines()[6:9]]
        assert rows == [["A3", "1.00", "2.83"], ["B3", "1.41", "2.24"], ["B4", "1.00", "3.16"]]
        await user.press("e")
        assert "That key is off" in user.words
        await user.pilot.click(offset=(60, 7))
        assert "B3 (3, 2) open" in user.words
        assert "3.65" not in user.screen
        assert "of 3" not in user.screen
        await user.press("9 comma 9 enter")
        assert user.session.guide.quiz.score.answered == 0
        await user.press("3 comma 1 enter")
        assert "A3 has f = 1.00 + 2.83 = 3.83. B3 has the least f: 1.41 + 2.24 = 3.65" in user.words
        await user.press("enter tab escape")
        assert "0 of 1 answer right, 1 skipped. Missed: next vertex (1)." in user.words
