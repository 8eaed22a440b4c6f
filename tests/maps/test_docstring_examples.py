import doctest

import pytest

import anyangle.maps


@pytest.mark.parametrize("name", anyangle.maps.__all__)
def test_the_example_of_a_public_function_runs(name):
    docstring, names = getattr(anyangle.maps, name).__doc__, dict(vars(anyangle.maps))
    test = doctest.DocTestParser().get_doctest(docstring, names, name, None, None)
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted and not outcome.failed
