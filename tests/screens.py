"""`make screens`: pictures of the installed program, to be looked at. One is the README's.

`make screens ARGS="rooms 'dialog-*' --size 80x24 --theme dark"` takes only some of them.
"""

import argparse
import json
import os
import tempfile
from concurrent.futures import ProcessPoolExecutor
from fnmatch import fnmatch
from itertools import product
from pathlib import Path

from anyangle.core import Grid, Problem
from anyangle.maps import generate, save
from tests.benchmarks.tools import scattered
from tests.screenshot import picture_of
from tests.stage import ROOT
from tests.tui.test_bursts import Reporting

OUT = ROOT / "build/screens"
SIZES = "80x24", "120x35", "200x55"
THEMES = "dark", "light"
README_PICTURE = "grid-end", "80x24", "dark"
THETA = "grid.txt --algo theta"
# For each: the arguments, the keys, and any changes to the environment.
SCREENS = {
    "figure-1": ("figure-1 --algo theta", "nn"),
    "figure-1-pseudocode": ("figure-1 --algo theta", "nnP"),
    "figure-1-line-of-sight": ("figure-1 --algo theta", "n)))"),
    "rooms": ("rooms --algo theta", "e"),
    "rooms-midway": ("rooms --algo theta", "n" * 60),
    "rooms-compare": ("rooms", "c\re"),
    "grid-start": (THETA, ""),
    "grid-midway": (THETA, "n" * 65),
    "grid-end": (THETA, "e"),
    "grid-close": (THETA, "n" * 65 + "z"),
    "grid-whole": (THETA, "eZZ"),
    "grid-jumps": ("grid.txt --algo jps", "n" * 12),
    "fog": ("maze.txt --agent adaptive", ">" * 20 + ".."),
    "compare": ("grid.txt", "c\re"),
    "compare-other-view": ("grid.txt", "c\rew"),
    "editor": ("grid.txt", "mzdhhjjd"),
    "512x512": ("large.json", "e"),
    "costs": ("marsh --algo field-d", "e"),
    "cubes": ("cubes --algo lazy-theta", "e"),
    "mesh": ("navmesh --algo theta", "nnnn"),
    "polyanya": ("navmesh --algo polyanya", "nnn"),
    "polyanya-end": ("navmesh --algo polyanya", "e"),
    "anya": ("rooms --algo anya", "n" * 20),
    "16-colours": (THETA, "n" * 65, {"TERM": "xterm"}),
    "no-colour": (THETA, "e", {"NO_COLOR": "1"}),
    "ascii": (f"{THETA} --ascii", "n" * 65 + "z"),
    **{
        f"dialog-{name}": (THETA, keys)
        for name, keys in {
            "algorithm": "a",
            "compare": "c",
            "open": "o",
            "generate": "g",
            "export": "x",
            "go-to": ":",
            "breakpoints": "p",
            "history": "nnny",
            "table": "T",
            "studies": "E",
            "help": "?",
            "palette": "\x10",
            "save": "m s",
            "replace": "m smaze.txt\r",
            "unsaved": "m q",
            "new-map": "mn",
        }.items()
    },
}


def write_maps():
    save(generate(number=5), "grid.txt")
    save(generate("maze", solvable=True), "maze.txt")
    blocked = scattered(512).copy()
    blocked[:3, :3] = blocked[-3:, -3:] = False
    save(Problem(Grid(blocked), (0, 0), (512, 400)), "large.json")


def photograph(name, size, theme):
    arguments, keys, *changes = SCREENS[name]
    with tempfile.TemporaryDirectory() as home:
        settings = Path(home, "anyangle/settings.json")
        settings.parent.mkdir()
        settings.write_text(json.dumps({"theme": theme}))
        environment = {"LC_ALL": "C.UTF-8", "XDG_CONFIG_HOME": home, "XDG_STATE_HOME": home}
        environment.update(*changes)
        with Reporting(*arguments.split(), size=dimensions(size), **environment) as terminal:
            terminal.wait_for("q quit")
            terminal.press(keys, "")  # The second report follows the redraw that ends a burst.
    picture = picture_of(terminal.emulator)
    picture.save(OUT / f"{name}-{size}-{theme}.png", compress_level=1)
    if (name, size, theme) == README_PICTURE:
        picture.save(ROOT / "docs/screen.png", optimize=True)


def dimensions(size):
    width, height = size.split("x")
    return int(width), int(height)


def chosen_pictures(argv=None):
    """Return the name, size and theme of each picture that the command line asks for."""
    parser = argparse.ArgumentParser(epilog=f"The names are: {', '.join(SCREENS)}.")
    parser.add_argument("names", nargs="*", default=["*"], help="names, or patterns such as grid-*")
    parser.add_argument("--size", action="append", choices=SIZES)
    parser.add_argument("--theme", action="append", choices=THEMES)
    arguments = parser.parse_args(argv)
    for pattern in arguments.names:
        if not any(fnmatch(name, pattern) for name in SCREENS):
            parser.error(f"no screen matches {pattern!r}; --help lists the names")
    names = [name for name in SCREENS if any(fnmatch(name, each) for each in arguments.names)]
    return list(product(names, arguments.size or SIZES, arguments.theme or THEMES))


def main():
    pictures = chosen_pictures()
    OUT.mkdir(parents=True, exist_ok=True)
    for name in "COLORTERM", "NO_COLOR":
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write_maps()
        # The terminal emulator is pure Python, so threads would not run in parallel.
        with ProcessPoolExecutor() as pool:
            jobs = {picture: pool.submit(photograph, *picture) for picture in pictures}
    failures = {picture: error for picture, job in jobs.items() if (error := job.exception())}
    for picture, error in failures.items():
        print(f"{'-'.join(picture)} failed: {error!r}")
    print(f"Wrote {len(jobs) - len(failures)} pictures to {OUT}")
    return bool(failures)


if __name__ == "__main__":
    raise SystemExit(main())
