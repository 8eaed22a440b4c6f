import ast
import doctest
import importlib
import inspect
import re
from collections import Counter
from dataclasses import fields, is_dataclass

import pytest

import anyangle.core
import anyangle.maps
import anyangle.tui
from tests.stage import ROOT

SOURCES = [
    path
    for folder in ("core", "maps", "checker", "tui")
    for path in sorted((ROOT / folder).rglob("*.py"))
]
MODULES_WITH_EXAMPLES = [
    ".".join(("anyangle", *path.relative_to(ROOT).with_suffix("").parts)).removesuffix(".__init__")
    for path in SOURCES
    if ">>>" in path.read_text("utf-8")
]
PUBLIC = {
    name: getattr(package, name)
    for package in (anyangle.core, anyangle.maps, anyangle.tui)
    for name in package.__all__
}
FUNCTIONS = [name for name, value in PUBLIC.items() if inspect.isfunction(value)]
CLASSES = [name for name, value in PUBLIC.items() if inspect.isclass(value)]


def described_in(docstring):
    """Return the names that have an entry such as `start, goal : point` with text under it."""
    entries = re.findall(r"^(\w+(?:, \w+)*) : .*\n    \S", docstring, re.MULTILINE)
    return {name for entry in entries for name in entry.split(", ")}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_has_a_full_docstring_and_an_example(name):
    function = PUBLIC[name]
    docstring = inspect.getdoc(function)
    for section in ("Parameters", "Returns", "Raises", "Examples"):
        assert f"\n{section}\n{'-' * len(section)}\n" in docstring
    parameters = inspect.signature(function).parameters.values()
    assert {p.name for p in parameters if p.kind != p.VAR_KEYWORD} <= described_in(docstring)
    examples = doctest.DocTestParser().get_examples(docstring)
    assert any(f"{name}(" in example.source for example in examples)
    assert function.__module__ in MODULES_WITH_EXAMPLES


@pytest.mark.parametrize("name", CLASSES)
def test_a_public_class_describes_its_fields_and_methods(name):
    kind = PUBLIC[name]
    docstring = inspect.cleandoc(kind.__doc__)
    assert re.search(r"^(Parameters|Attributes|Examples)\n---", docstring, re.MULTILINE)
    if is_dataclass(kind):
        assert {field.name for field in fields(kind)} <= described_in(docstring)
    members = inspect.getmembers(kind, lambda m: inspect.isfunction(m) or isinstance(m, property))
    own = [key for key, _ in members if key in vars(kind) and not key.startswith("_")]
    assert [key for key in own if not inspect.getdoc(getattr(kind, key))] == []


def test_the_help_of_solve_leads_to_every_option():
    docstring = anyangle.core.solve.__doc__
    assert "help(Options)" in docstring
    assert [f.name for f in fields(anyangle.core.Options) if f"`{f.name}`" not in docstring] == []


@pytest.mark.parametrize("name", MODULES_WITH_EXAMPLES)
def test_the_examples_in_a_module_run(name):
    module = importlib.import_module(name)
    names = {**vars(anyangle.core), **vars(anyangle.maps), **vars(module)}
    outcome = doctest.testmod(module, globs=names)
    assert outcome.attempted and not outcome.failed


def test_every_module_has_a_docstring_and_every_class_a_name_of_its_own():
    trees = {path: ast.parse(path.read_text("utf-8")) for path in SOURCES}
    assert [path for path, tree in trees.items() if not ast.get_docstring(tree)] == []
    names = Counter(
        node.name for tree in trees.values() for node in tree.body if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in names.items() if count > 1] == []
