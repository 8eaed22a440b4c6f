import random
import time
from contextlib import suppress
from decimal import Decimal

import pytest

from anyangle.checker.parsing import line_templates
from anyangle.checker.parsing.reader import Wanted, read_output
from anyangle.core import InputError
from anyangle.maps import load
from tests.maps.test_formats import HABITS, mutated

FIGURE = load("figure-1")
WANTED = list(Wanted)
EXPANDED = [(4, 1), (3, 1), (3, 2), (2, 3), (1, 3)]
PATH = [(4, 1), (3, 2), (2, 3), (1, 3)]

WAYS_TO_PRINT = [
    "4 1\n3 2\n2 3\n1 3\n",
    "4,1\n3,2\n2,3\n1,3\n",
    "(4, 1)\n(3, 2)\n(2, 3)\n(1, 3)\n",
    "A4\nB3\nC2\nC1\n",
    "A4 B3 C2 C1",
    "4,1 3,2 2,3 1,3",
    "[(4, 1), (3, 2), (2, 3), (1, 3)]",
    "[[4, 1], [3, 2],\n [2, 3], [1, 3]]",
    '["A4", "B3", "C2", "C1"]',
    "4 1 -> 3 2 -> 2 3 -> 1 3",
    "(4,1)->(3,2)->(2,3)->(1,3)\nLength: 3.83 in 4 steps",
    "[(np.int64(4), np.int64(1)), (3, 2), (2, 3), (1, 3)]",
    "Start: (4, 1)\nGoal: (1, 3)\n1: (4, 1)\n2: (3, 2)\n3: (2, 3)\n4: (1, 3)\n",
    "step,x,y,f\n1,4,1,3.83\n2,3,2,3.83\n3,2,3,3.83\n4,1,3,3.83\n",
    "4 1 0 3.83 3.83\n3 2 1.41 2.41 3.83\n2 3 2.83 1 3.83\n1 3 3.83 0 3.83\n",
    "4 1 3.83 0 3.83\n3 2 3.83 1.41 2.41\n2 3 3.83 2.83 1\n1 3 3.83 3.83 0\n",
    "Expanding x=4, y=1 g=0\nExpanding (3, 2) parent (4, 1) f=3.828\nExpand C2: h = 1.0\nExpand C1",
    "row=1 col=4\nrow=2 col=3\nrow=3 col=2\nrow=3 col=1\n",
    "4 1 3 2 2 3 1 3",
    "x,y,g,h\n4,1,,3.83\n3,2,1.41,\n2,3,,\n1,3,3.83,0\n",
    "Path from (4,1) to (1,3):\n(4,1)\n(3,2)\n(2,3)\n(1,3)\n",
    "Searching from (4,1) to (1,3)\nGrid size: (4, 2)\n(4,1)\n(3,2)\n(2,3)\n(1,3)\n",
    "Path: (4,1) (3,2)\n(2,3) (1,3)\n",
    "A4\nB3\nC2\nC1\nReached goal C1\n",
    "A4\nB3\nC2\nReached goal C1\n",
    "Expanding A4, open: [A5, B4]\nExpanding B3, open: [B2]\nExpanding C2\nExpanding C1\n",
    "Open list:\n5 1\n4 2\nPath:\n4 1\n3 2\n2 3\n1 3\nExpanded:\n4 1\n3 2\n2 3\n1 3\n",
    '[{"x": 4, "y": 1, "g": 0}, {"x": 3, "y": 2}, {"vertex": "C2"}, {"vertex": [1, 3]}]',
]


def read(text, wanted):
    return read_output("out", text if isinstance(text, bytes) else text.encode(), FIGURE, wanted)


def points(vertices):
    return None if vertices is None else [vertex.point for vertex in vertices]


def listed(vertices, form="({}, {})"):
    return "".join(form.format(*vertex) + "\n" for vertex in vertices)


@pytest.mark.parametrize("text", WAYS_TO_PRINT)
def test_what_people_print_is_read(text):
    assert points(read(text, "expansions")[0].expansions) == PATH
    assert points(read(text, "path")[0].path) == PATH


@pytest.mark.parametrize("wanted", WANTED)
def test_a_plain_file_gets_no_notice(wanted):
    assert read(listed(PATH), wanted)[1] == []


@pytest.mark.parametrize("spelt", [lambda x, y: (x, y), lambda x, y: (y - 1, x - 1)])
@pytest.mark.parametrize("heading", ["", "Path found, the goal is (1, 3):\n", "Expanded 4 nodes\n"])
@pytest.mark.parametrize("expanded", [EXPANDED, EXPANDED[:-1]])
@pytest.mark.parametrize("path", [PATH, PATH[::-1]])
@pytest.mark.parametrize("form", ["{} {}", "({}, {})", "Expanding ({}, {}) g=1"])
def test_a_path_may_follow_the_expansions(spelt, heading, expanded, path, form):
    expanded, path = [spelt(*p) for p in expanded], [spelt(*p) for p in path]
    text = listed(expanded, form) + heading + listed(path, form if len(form) < 9 else "({}, {})")
    both = read(text, "both")[0]
    assert (points(both.expansions), points(both.path)) == (expanded, path)
    output, notices = read(text, "expansions")
    assert (points(output.expansions), output.path) == (expanded, None) and notices
    assert points(read(text, "path")[0].path) == path


@pytest.mark.parametrize(
    "expanded",
    [[*EXPANDED, (5, 1), (4, 2)], [(4, 1), (3, 1), (4, 1), (3, 2), (2, 3), (1, 3)]],
)
def test_a_faulty_run_is_not_split(expanded):
    output, notices = read(listed(expanded), "expansions")
    assert (points(output.expansions), notices) == (expanded, [])


@pytest.mark.parametrize(
    "before",
    [
        "[(4, 2), (2, 1)]\n",
        "2 1\n4 2\n",
        "Walls:\n(2, 1)\n(4, 2)\n\n",
        "Blocked cells:\n2 1\n4 2\n",
        "0 1 0 0\n0 0 0 1\n",
        "4 1\n1 3\n4 2\n" + listed([(x, y) for x in range(1, 5) for y in (1, 2)], "{} {} 0"),
        "=== A* pathfinding ===\n2031-01-02 10:11:12 loaded\nChecking (5, 1)\n",
    ],
)
@pytest.mark.parametrize("form", ["{} {}", "({}, {})"])
def test_what_comes_before_is_skipped(before, form):
    output, notices = read(before + listed(EXPANDED, form) + "Took 0.2 s\n", "expansions")
    assert points(output.expansions) == EXPANDED and "skipped" in notices[0]


@pytest.mark.parametrize(
    ("statement", "length", "count"),
    [
        ("Path length: 2.0", "2.0", None),
        ("cost = 3.83, expanded: 7", "3.83", 7),
        ("Total distance 3.8", "3.8", None),
        ("Found a path of length 3.83 after 12 expansions.", "3.83", 12),
        ("Nodes expanded: 5", None, 5),
        ("Path length: 4", None, None),
        ("Path length: 7 nodes", None, None),
        ("Time cost: 0.25", None, None),
        ("g cost = 1.4", None, None),
    ],
)
def test_only_clear_totals_are_taken(statement, length, count):
    output = read(listed(PATH) + statement, "both")[0]
    assert points(output.path) == PATH
    assert (output.length, output.expansion_count) == (length and Decimal(length), count)


def test_only_a_sure_parent_is_kept():
    text = "Expand (4, 1) parent=None\nExpand (3, 2) parent=(4, 1)\nExpand (2, 3) from (3, 2)"
    assert [c.parent for c in read(text, "both")[0].expansions] == [None, (4, 1), None]
    table = read("x,y,parent_x,parent_y\n3,2,4,1", "expansions")[0]
    assert table.expansions[0].parent == (4, 1) and table.names_axes


@pytest.mark.parametrize("heading", ["Search 2 from (4, 1)", "Blocked at (2, 1), replanning"])
def test_searches_follow_one_another(heading):
    vertices = read(f"{listed(PATH)}{heading}\n{listed(PATH)}", "searches")[0].expansions
    assert points(vertices) == PATH * 2
    assert [vertex.search for vertex in vertices] == [1] * 4 + [2] * 4


def test_an_agents_plans_are_not_its_walk():
    text = "Start at (4, 1)\nMove to (3, 1)\nPath: (3, 1) (2, 2)\nMove to (3, 2)"
    assert points(read(text, "walk")[0].path) == EXPANDED[:3]


def test_a_list_that_a_heading_may_hide_is_refused():
    with pytest.raises(InputError, match="line 3: cannot tell"):
        read("(4, 1)\nNeighbours:\n(3, 1)\n(3, 2)\n(3, 2)", "expansions")


def test_no_path_is_an_empty_one():
    assert read("(4, 1)\n(3, 1)\nNo path found", "path")[0].path == []
    assert len(read("(4, 1)\n(3, 1)\nI cannot reach the target", "walk")[0].path) == 2


@pytest.mark.parametrize(
    "text", ["Popped 4 , 2.5\nPopped 9 , 2.5", "Popped 4\nPopped 9", "(3.83, 7)", "1 2 3\n4 5 6"]
)
def test_what_is_doubtful_is_refused(text):
    with pytest.raises(InputError, match=r'out, line 1: .*print\(f"Expanding'):
        read(text, "expansions")


def test_listings_bear_the_same_habits_and_damage_as_maps():
    dice = random.Random(0)
    for habit, change in HABITS.items():
        assert points(read(change(WAYS_TO_PRINT[0]), "path")[0].path) == PATH, habit
    for text in WAYS_TO_PRINT * 40:
        data = mutated(text.encode(), dice)
        for wanted in WANTED:
            with suppress(InputError):
                read(data, wanted)


FORMS = [
    "{0} {1}",
    "({0}, {1})",
    "{0} {1} {2} {3} {4}",
    "Expanding ({0}, {1}): g={2} h={3} f={4}",
    "{5}: pop row={0} col={1} f={4} parent=({5}, {0})",
    "Search {5}: expand ({0}, {1})",
    '{{"step": {5}, "vertex": [{0}, {1}], "g": {2}, "h": {3}, "f": {4}, "parent": [{1}, {0}], '
    '"updates": [{{"vertex": [1, 1]}}], "search": {5}}}',
]


def outcome(text, wanted):
    try:
        return repr(read(text, wanted))
    except InputError as error:
        return str(error)


@pytest.mark.parametrize("seed", range(150))
def test_lines_of_one_shape_are_read_as_they_would_be_singly(seed, monkeypatch):
    dice, form = random.Random(seed), FORMS[seed % len(FORMS)]
    lines = [form.format(4, 1, 0, 3.8, 3.8, 1)]
    for _ in range(25):
        values = dice.choices([0, 2.0, dice.random() * 40, 1e-17, -1], [5, 5, 30, 1, 1], k=3)
        line = form.format(dice.randint(-1, 9), dice.randint(0, 9), *values, dice.randint(1, 3))
        lines += dice.choices([line, "", "Replanning", "Path:", "push (1, 1)"], [50, 1, 1, 1, 1])
    text = "\n".join(lines)
    quickly = [outcome(text, wanted) for wanted in WANTED]
    monkeypatch.setattr(line_templates, "literal_parts", lambda line: None)
    assert quickly == [outcome(text, wanted) for wanted in WANTED]


@pytest.mark.parametrize(
    "piece",
    ["1", "1,", "1 ", " ", "-", "(", "(1,", "x=1", "g ", "a", "1.", "path ", "1 nodes ", ";"],
)
@pytest.mark.parametrize("before", ["", "Path (4, 1) ", "cost "])
def test_a_long_line_takes_linear_time(before, piece):
    began = time.process_time()
    with suppress(InputError):
        read(before + piece * 20_000 + "!", "both")
    assert time.process_time() - began < 2


def test_a_json_trace_is_not_taken_as_a_path():
    text = '{"step": 1, "vertex": [4, 1], "parent": null, "updates": []}\n' * 2
    assert points(read(text, Wanted.EXPANSIONS)[0].expansions) == [(4, 1)] * 2
    with pytest.raises(InputError, match="found no vertices"):
        read(text, Wanted.PATH)


def test_the_word_trace_does_not_make_a_json_trace():
    text = "Expanded:\n" + listed(PATH, "trace ({}, {})")
    assert points(read(text, Wanted.PATH)[0].path) == PATH


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Expanding (4, 1) g=1e999", "out of range"),
        ("Expanding (4, 1e12)", "far too large"),
        ('{"expanded": [[4, 1], true]}', "is not a vertex"),
        ("foo (4, 1)\nbar (3, 2)", "cannot tell whether"),
    ],
)
def test_an_unusable_line_is_reported_with_its_cause(text, cause):
    with pytest.raises(InputError, match=rf"out, line \d: .*{cause}"):
        read(text, Wanted.EXPANSIONS)


def test_the_last_of_several_paths_is_used():
    output, notices = read("Path: A4 A3 C1\nPath: A4 B3 C2 C1", Wanted.PATH)
    assert points(output.path) == PATH and "line 2: took the last of 2 paths" in notices
