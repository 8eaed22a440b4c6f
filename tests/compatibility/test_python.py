"""The released names are still there, and are called the same way."""

import inspect
import math
from importlib import import_module
from inspect import Parameter

import pytest

from anyangle import core, maps, tui
from tests.compatibility.surface import FILES, field_names, of_every_release, recorded

API = recorded("python.json")
BEST_FIRST = "anyangle.core.search.best_first.BestFirst"
POSITIONAL = Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD
VARIADIC = Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD


def assert_called_the_same_way(function, released):
    # `...` stands for a default that a factory makes.
    old = inspect.signature(eval(f"lambda {released[1:-1]}: None", {"nan": math.nan})).parameters
    new = {n: p for n, p in inspect.signature(function).parameters.items() if n != "self"}
    for place, (name, was) in enumerate(old.items()):
        if was.kind in VARIADIC:
            assert was.kind in [each.kind for each in new.values()], name
            continue
        assert new[name].kind in (was.kind, Parameter.POSITIONAL_OR_KEYWORD), name
        if was.kind in POSITIONAL:
            assert list(new).index(name) == place, name
        if was.default is ...:
            assert new[name].default is not Parameter.empty, name
        elif was.default is not Parameter.empty:
            assert new[name].default == was.default or was.default is math.nan, name
    for name in new.keys() - old.keys():
        assert new[name].default is not Parameter.empty or new[name].kind in VARIADIC, name


def instance_of(name):
    problem = maps.load("figure-1")
    step = next(core.steps(problem, algo="theta"))
    return {
        "Grid": lambda: problem.world,
        "Volume": lambda: core.Volume([[[0]]]),
        "Mesh": lambda: core.Mesh([[0, 0], [1, 0], [0, 1]], [[0, 1, 2]]),
        "Waypoints": lambda: core.Waypoints([[0, 0, 1]]),
        "Problem": lambda: problem,
        "Options": core.Options,
        "Result": lambda: core.solve(problem),
        "Journey": lambda: core.navigate(maps.load("fog-figure-2")),
        "Figure": lambda: tui.draw(problem),
        "Step": lambda: step,
        "Update": lambda: step.updates[0],
        "Sight": lambda: step.updates[0].sights[0],
    }[name]()


@pytest.mark.parametrize(("path", "released"), of_every_release("python.json"))
def test_a_released_name(path, released):
    home, _, name = path.rpartition(".")
    module = import_module(home)
    assert name in module.__all__
    value = getattr(module, name)
    if "call" in released:
        assert_called_the_same_way(value, released["call"])
    for method, call in released.get("methods", {}).items():
        assert_called_the_same_way(getattr(instance_of(name), method), call)
    if "fields" in released:
        assert set(released["fields"]) <= set(field_names(value))
    for attribute in released.get("attributes", []):
        assert not callable(getattr(instance_of(name), attribute)), attribute


def test_what_signatures_do_not_show():
    assert isinstance(core.COMPILED, bool)
    assert issubclass(core.InputError, ValueError) and issubclass(core.Volume, core.Grid)
    assert core.Options().picks == core.Options().parents == {}
    search = instance_of("Journey").searches[0]
    assert (search.move, search.length) == (0, 8) and search.expansions > 0


@pytest.mark.parametrize("run", [core.solve, core.steps, core.navigate])
def test_every_option_is_a_keyword(run):
    defaults = core.Options()
    keywords = {name: getattr(defaults, name) for name in API["anyangle.core.Options"]["fields"]}
    assert run(maps.load("fog-figure-2"), **keywords)


@pytest.mark.parametrize("read", [maps.load, maps.load_all])
def test_the_keywords_of_reading(read):
    assert read(FILES / "grid-csv.csv", input_format="matrix", costs=False, unknown="free")
    assert read(FILES / "grid-scenario.scen", scenario_map=str(FILES / "grid-movingai.map"))


@pytest.mark.parametrize(("path", "released"), of_every_release("classes.json"))
def test_a_documented_class_can_be_subclassed(path, released):
    home, _, name = path.rpartition(".")
    base, hooks = getattr(import_module(home), name), released["hooks"]
    if released.get("best_first"):
        hooks |= recorded("9ecceea/classes.json")[BEST_FIRST]["hooks"]
    for hook, call in hooks.items():
        assert_called_the_same_way(getattr(base, hook), call)
    if run := released.get("run"):
        search = core.solve if run["option"] == "algo" else core.navigate
        mine = type("Mine", (base,), {"__module__": "mine"})
        result = search(maps.load(run["map"]), **{run["option"]: mine})
        assert result.length == pytest.approx(run["length"])
        assert result.expansions == run["expansions"]


def test_the_events_keep_their_names():
    from anyangle.core.recording.events import Event

    assert recorded("9ecceea/events.json").keys() <= Event.__members__.keys()
