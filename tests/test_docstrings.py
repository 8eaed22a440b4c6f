import doctest
import importlib
from pathlib import Path

import pytest

import anyangle.core
import anyangle.maps

ROOT = Path(__file__).parents[1]
MODULES = [
    ".".join(("anyangle", *path.relative_to(ROOT).with_suffix("").parts)).removesuffix(".__init__")
    for folder in ("core", "maps")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if ">>>" in path.read_text("utf-8")
]


@pytest.mark.parametrize("name", MODULES)
def test_the_example_that_opens_a_module_runs(name):
    module = importlib.import_module(name)
    names = {**vars(anyangle.core), **vars(anyangle.maps), **vars(module)}
    test = doctest.DocTestParser().get_doctest(module.__doc__, names, name, None, None)
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted and not outcome.failed
