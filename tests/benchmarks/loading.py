"""Reading large files."""

import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

from anyangle.core import Grid
from anyangle.maps import generate, load, save
from tests.benchmarks.tools import best_seconds, row, scattered


def measure():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "map")
        problem = generate("random", width=1000, height=500)
        save(problem, path)
        yield row("1000x500 assignment file", best_seconds(partial(load, path)), "s", most=0.5)
        problem = replace(problem, world=Grid(scattered(4096)))
        for name in "matrix", "letters", "movingai", "npy", "png":
            save(problem, path, output_format=name, overwrite=True)
            yield row(f"4096x4096 {name}", best_seconds(partial(load, path), 1), "s")
