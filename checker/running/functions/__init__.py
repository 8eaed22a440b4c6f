"""Tests a Python function directly, as in `anyangle test search.py:astar`.

`runner` calls it in a child process, where `child`, `loading`, `contract` and `tracing` run.
`rules` infers how it moves, and `testing` gives its runs the form of a command's runs.
"""
