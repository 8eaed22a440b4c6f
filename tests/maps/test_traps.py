"""Every planted bug shows on the trap maps, and a right program passes them."""

import pytest

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.parsing.reader import read_output
from anyangle.core import Options
from anyangle.core.solving.query import Query
from anyangle.maps.formats import assignment
from anyangle.maps.generators.traps import traps
from tests import student

ALGORITHMS = ("astar", "theta")


def assessed(algo, bugs, prints):
    def case(problem):
        printed = student.output(assignment.write(problem).decode(), algo, bugs, prints)
        output, _ = read_output(problem.name, printed.encode(), problem, "both")
        return Case(Query(problem, Options(algo=algo)), output)

    return assess(list(map(case, traps())), Expectations(algorithm_is_given=True))


def test_they_are_small_and_have_names_of_their_own():
    assert max(each.grid.blocked.size for each in traps()) <= 64
    assert len({each.name for each in traps()}) == len(traps())


@pytest.mark.parametrize("algo", ALGORITHMS)
@pytest.mark.parametrize("prints", ["values", "bare", "path"])
def test_a_right_program_passes(algo, prints):
    assert assessed(algo, [], prints).verdict == "valid"


@pytest.mark.parametrize(
    ("algo", "bug"), [(algo, bug) for algo in ALGORITHMS for bug in student.bugs_for(algo)]
)
def test_every_bug_changes_a_run(algo, bug):
    texts = (assignment.write(problem).decode() for problem in traps())
    assert any(student.output(text, algo, [bug]) != student.output(text, algo) for text in texts)
