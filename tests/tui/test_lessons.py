"""The lessons: each one played to its end, stray keys, and the file format."""

import json
import re
from functools import cache
from pathlib import Path

import pytest
import yaml

from anyangle.core import InputError, Options
from anyangle.maps.examples import example_loaders
from anyangle.tui.cli import main
from anyangle.tui.keys import NAMED_KEYS
from anyangle.tui.lessons import bundled
from anyangle.tui.lessons.expressions import PLACEHOLDER
from anyangle.tui.lessons.lesson import KeyTask, Question
from anyangle.tui.lessons.reader import bundled_lesson, read_lesson
from anyangle.tui.lessons.state import LESSON_KEYS, State
from anyangle.tui.lessons.tutor import Tutor
from anyangle.tui.painters.theme import Theme
from anyangle.tui.screens.guide_box import box_lines
from anyangle.tui.session.session import Session
from tests.tui.driver import using

NUMBERS = range(1, 9)
MANUAL = Path(__file__).parents[2] / "docs" / "lessons.md"
HEADER = "format: anyangle-lesson\nversion: 1\ntitle: T\nsteps:\n"
lesson_number = cache(bundled_lesson)


def start(lesson):
    return Tutor(Session(example_loaders()[:1], Options()), lesson)


def answer(tutor, value):
    if isinstance(value, tuple):
        value = tutor.session.query.name(value)
    for character in f"{round(value, 2):g}" if isinstance(value, int | float) else value:
        assert tutor.press(character, character)
    tutor.press("enter", None)
    return tutor.box()


def assert_fits(tutor):
    assert len(box_lines(tutor.box(), Theme(), 80, tutor.rows, 99)) == tutor.rows + 1, tutor.box()


def lesson_from(tmp_path, text):
    (tmp_path / "own.yaml").write_text(text)
    return read_lesson(tmp_path / "own.yaml")


@pytest.mark.parametrize("number", NUMBERS)
def test_a_lesson_plays_to_its_end_and_its_box_never_grows(number):
    tutor = start(lesson_number(number))
    session = tutor.session
    for index, step in enumerate(tutor.lesson.steps):
        assert (tutor.index, tutor.box().body) == (index, step.text)
        assert_fits(tutor)
        if isinstance(task := step.task, KeyTask):
            for _ in range(task.times):
                assert (tutor.index, tutor.is_away) == (index, False)
                LESSON_KEYS[task.key].effect(session)
                tutor.update(False)
                assert_fits(tutor)
            continue
        if isinstance(task, Question):
            assert task.hint or len(task.mistakes) == len(task.choices) - 1
            for wrong, reply in task.mistakes:
                box = answer(tutor, wrong)
                assert box.is_wrong and box.reply.endswith(reply)
                assert_fits(tutor)
                tutor.press("pagedown", None)  # Coming back restores the tries.
                tutor.press("pageup", None)
            assert answer(tutor, task.answers[-1]).reply == f"Right. {task.right}"
            assert_fits(tutor)
        tutor.press("enter", None)
    assert tutor.is_finished
    assert_fits(tutor)
    tutor.press("enter", None)
    assert (session.guide.lesson.number == number + 1) if number < 8 else session.guide is None


@pytest.mark.parametrize("path", bundled.FILES, ids=lambda path: path.stem)
def test_no_result_is_typed_into_a_lesson(path):
    lesson = yaml.safe_load(path.read_text())
    texts = [lesson["recap"]]
    for step in lesson["steps"]:
        texts += [step.get(name, "") for name in ("say", "ask", "right", "hint")]
        texts += step.get("wrong", {}).values()
    for text in texts:
        assert not re.search(r"\d\.\d|\d\d|\d%", PLACEHOLDER.sub("", text)), text


def test_the_values_are_those_worked_out_by_hand():
    def answers(number):
        tasks = [step.task for step in lesson_number(number).steps]
        return [task.answers[0] for task in tasks if isinstance(task, Question)]

    assert answers(1)[1:] == pytest.approx([2 * 2**0.5, 2])
    assert answers(4)[:2] == pytest.approx([1 + 2**0.5, 5**0.5])
    assert f"length {2 + 10**0.5:.2f}" in lesson_number(6).steps[2].text
    assert answers(8) == [7]


@pytest.mark.parametrize("number", [4, 8])
@pytest.mark.parametrize("key", ["e", "r", "N", "2", "t", "v"])
def test_a_stray_key_hides_the_text_and_enter_returns(number, key):
    tutor = start(lesson_number(number))
    for index, step in enumerate(tutor.lesson.steps):
        LESSON_KEYS[key].effect(tutor.session)
        tutor.update(False)
        if tutor.is_away:
            assert step.text not in tutor.box().body
            tutor.press("enter", None)
            assert tutor.index == index and step.state.is_shown(tutor.session)
        if tutor.index == index:
            tutor.press("pagedown", None)
    assert tutor.is_finished


def test_typing_mistakes_cost_no_try_and_three_wrong_answers_give_the_answer():
    tutor = start(lesson_number(1))
    for _ in range(5):
        tutor.press("pagedown", None)
    assert "not a number" in answer(tutor, "2x").reply
    assert "Type a number" in answer(tutor, "").reply
    assert [answer(tutor, 9).reply[:15] for _ in range(3)] == [
        *["Not 9. Add the "] * 2,
        "The answer is 2",
    ]
    tutor.press("enter", None)
    assert tutor.index == 6


@pytest.mark.parametrize(
    ("name", "options", "keys"),
    [
        ("figure-1", {}, "n N N b n 2 t s v r e 3"),
        ("fog-figure-2", {"agent": "forward"}, "> . n N > 3 e 2"),
    ],
)
async def test_each_key_does_in_the_app_what_a_lesson_expects(name, options, keys):
    commands = {key.shown: key.command for key in NAMED_KEYS}
    assert all(commands[key] == each.command for key, each in LESSON_KEYS.items())
    async with using(name, **options) as user:
        model = Session([lambda: user.session.problem], Options(**options))
        for key in keys.split():
            LESSON_KEYS[key].effect(model)
            await user.press(key)
            await user.wait()
            assert State.of(model).is_shown(user.session), key


async def test_a_lesson_in_the_app():
    async with using("figure-7", algo="theta") as user:
        user.session.change(second=Options())
        await user.press("U 1 enter n enter enter")
        assert "Which vertex may come next?" in user.words
        await user.press("m 1 backspace")
        assert user.session.draft is None and user.session.options.algo == "astar"
        await user.press("right enter")
        assert "Right. C2 or B2" in user.words
        await user.press("enter e")
        assert "Press Enter to return" in user.words and "What will" not in user.words
        await user.press("enter 2 . 8 3 enter")
        assert "Right." in user.words
        await user.press("escape escape")
        assert user.session.guide is None


def test_the_manual_s_example_and_list(tmp_path, capsys):
    manual = MANUAL.read_text()
    lesson = lesson_from(tmp_path, re.search(r"```yaml\n(.*?)```", manual, re.DOTALL)[1])
    assert lesson.steps[-1].text == f"Now it is {2**0.5 + 1 + 5**0.5:.2f}, instead of 4.83."
    assert main(["learn", str(tmp_path / "own.yaml"), "--check"]) == 0
    assert "Answer: A2. It has the least f, 4.00." in capsys.readouterr().out
    assert main(["learn", "--list", "--json"]) == 0
    listed = json.loads(capsys.readouterr().out)["lessons"]
    assert [each["number"] for each in listed] == list(NUMBERS)
    assert all(f"| {each['number']} | {each['title']} |" in manual for each in listed)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("sya: hello", "no field 'sya'"),
        ("say: again", "given twice"),
        ("press: q", "press cannot be 'q'"),
        ("press: b", "would change nothing"),
        ("press: .", "needs an agent"),
        ("hint: alone", "belongs in a step that has ask"),
        ("go: 99", "from 0 to 4"),
        ("check: length < 1", "is false: the values are 3.83 and 1"),
        ("check: length", "not a comparison"),
        ("point: Z9", "off the map"),
        ("point: parent(C1)", "C1 has no parent yet"),
        ("point: 3", "where a vertex is needed"),
        ("remember: {x: 1 / 0}", "divides by zero"),
        ("remember: {length: 1}", "cannot be a name"),
        ("remember: {x: lenght}", "no value 'lenght'"),
        ("remember: {x: start.real}", "not something that a lesson can compute"),
        ("remember: {x: print(1)}", "no function 'print'"),
        ("search: {algo: own.py:Search}", "algo cannot be"),
        ("search: {agent: own.py:Agent}", "agent cannot be"),
        ("search: {heuristic: own.py:h}", "heuristic cannot be"),
        ("search: {graph: own.py:Graph}", "not a graph"),
        ("search: {weight: much}", "not a number"),
        ("ask: a: b", "not valid YAML"),
    ],
)
def test_a_mistake_names_the_file_the_line_and_the_cause(tmp_path, line, cause):
    with pytest.raises(InputError, match=rf"own\.yaml, line 7: .*{re.escape(cause)}"):
        lesson_from(tmp_path, f"{HEADER}  - map: figure-1\n    say: Hello\n    {line}\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not a lesson"),
        ("- a list", "not a lesson"),
        ("format: anyangle-lesson\nversion: 2\nchapters: []", "line 2: .*version 2.*upgrade"),
        (HEADER + "  - say: Hello", "line 5: a step needs the field 'map'"),
        (HEADER + "  - {map: nowhere.txt, say: Hello}", "line 5: .*no such file"),
        (HEADER + "  - map: figure-1\n    say: {start}", "line 6: .*put it in quotes"),
        (HEADER + "  - map: figure-1\n    say: A {start", "line 6: .*no partner"),
        (HEADER + "  - {map: {rows: '.. .', start: A1, goal: B2}, say: Hi}", "row 2 has 1 cell"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        lesson_from(tmp_path, text)


def test_a_yaml_tag_has_no_effect(tmp_path):
    step = "  - map: figure-1\n    say: !!python/name:builtins.print hello {{x}}\n"
    assert lesson_from(tmp_path, HEADER + step).steps[0].text == "hello {x}"
