import ast
import doctest
import importlib
from collections import Counter

import pytest

import anyangle.core
import anyangle.maps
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
