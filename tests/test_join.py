"""The build's loop joiner copies what the source says, or refuses."""

import shutil

import pytest

from bundle.join import JOINS, CompiledSources, JoinError, joined_module
from tests.stage import ROOT

RECORD = "    def record(self, event: int, vertex: int) -> None:\n"
CLOSE = "    def close(self, vertex: int) -> None:\n"
STEP = "    def step(self) -> None:\n"


def source_in(root):
    return CompiledSources(lambda path: ".".join(path.with_suffix("").parts), root)


@pytest.fixture
def join_edited(tmp_path):
    """Join A* after one replacement in a copy of best_first.py."""
    shutil.copytree(ROOT / "core", tmp_path / "core", ignore=shutil.ignore_patterns("__pycache__"))
    path = tmp_path / "core/search/best_first.py"

    def join(old, new):
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))
        return joined_module(source_in(tmp_path), "AStar")

    return join


def test_each_search_gets_a_loop_for_each_choice_and_no_logging():
    source = source_in(ROOT)
    for search, choices in JOINS.items():
        text = joined_module(source, search)
        assert text.count("(self, steps)\n            return") == len(choices)
        assert "self.record(" not in text and "self.log.add(" not in text
        assert "ROUNDING_ERROR" not in text


def test_an_edit_of_the_source_reaches_the_copy(join_edited):
    assert "self.generated += 77" in join_edited(CLOSE, CLOSE + "        self.generated += 77\n")


@pytest.mark.parametrize(
    ("line", "addition", "assumption"),
    [
        (RECORD, "self.generated += 1", "AStar.record does nothing"),
        (CLOSE, "self.record(0, self.open.pop())", "no side effects"),
        (CLOSE, "self.log = None", "does not assign to self.log"),
        (CLOSE, "self.picks = {}", "does not assign to self.picks"),
        (CLOSE, "SAME_G = 1", "does not assign to SAME_G"),
        (CLOSE, "self.space.estimate(None, 0, 0)", "own heuristic"),
        (CLOSE, "BestFirst.is_open(other, vertex)", "is self"),
        (STEP, "return 1", "returns no value"),
    ],
)
def test_a_statement_that_breaks_an_assumption(join_edited, line, addition, assumption):
    # An unconditional call, so that `record` is not dropped along with a test of the log.
    if line == RECORD:
        join_edited(CLOSE, CLOSE + "        self.record(0, vertex)\n")
    with pytest.raises(JoinError, match=assumption):
        join_edited(line, f"{line}        {addition}\n")


@pytest.mark.parametrize(
    ("old", "new", "assumption"),
    [
        (CLOSE, "    @cache\n" + CLOSE, "no decorator"),
        (CLOSE, CLOSE.replace("int", "int = 0"), "no default"),
        ("class BestFirst(Search)", "class BestFirst(Search, Mixin)", "one base"),
        ("class BestFirst(", "class Few(Edges): ...\nclass BestFirst(", "no compiled subclass"),
        ("class BestFirst(", "class Edges: ...\nclass BestFirst(", "only one class"),
    ],
)
def test_a_definition_that_breaks_an_assumption(join_edited, old, new, assumption):
    with pytest.raises(JoinError, match=assumption):
        join_edited(old, new)
