import os
import sys
import tempfile
from importlib import import_module

from anyangle.core import COMPILED

SECTIONS = [
    "compiled",
    "fog",
    "loading",
    "cubes",
    "field_d",
    "speed",
    "peers",
    "planner",
    "goals",
    "fields",
    "polyanya",
    "polygons",
    "scaling",
    "holds",
    "terminal",
    "marking",
]

if not COMPILED:
    sys.exit("The benchmarks need the compiled core.")
if unknown := set(sys.argv[1:]) - set(SECTIONS):
    sys.exit(f"No such benchmark: {', '.join(unknown)}. Choose from {', '.join(SECTIONS)}.")
home = tempfile.TemporaryDirectory()  # So that the app finds no settings, and no unsaved edits.
os.environ.update(XDG_STATE_HOME=home.name, XDG_CONFIG_HOME=home.name)
for name in sys.argv[1:] or SECTIONS:
    section = import_module(f"tests.benchmarks.{name}")
    print(f"\n{name}: {section.__doc__.splitlines()[0]}")
    for row in section.measure():
        print(row, flush=True)
