"""`make screens`: pictures of the installed program, to be looked at. Some go in the manual.

`make screens ARGS="rooms 'dialog-*' --size 80x24 --theme dark"` takes only some of them.
`make screens ARGS=app` records only the README's animation.
"""

import argparse
import json
import os
import tempfile
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from fnmatch import fnmatch
from itertools import product
from pathlib import Path

from PIL import Image

from anyangle.core import Grid, Problem
from anyangle.maps import generate, save
from tests.benchmarks.tools import scattered
from tests.screenshot import picture_of
from tests.stage import ROOT
from tests.tui.test_bursts import Reporting

OUT = ROOT / "build/screens"
SIZES = "80x24", "120x35", "200x55"
THEMES = "dark", "light"
IMAGES = ROOT / "docs/images"
MANUAL_LOOK = "80x24", "dark"
MANUAL_PICTURES = {"figure-1": "tutorial-step.png", "islands-compare": "tutorial-compare.png"}
ANIMATION = "app"
# For each frame: the keys that lead to it, and how many milliseconds it stays.
FRAMES = [
    ("n", 500),
    *[("n" * 6, 200)] * 14,
    ("e", 1500),
    ("r2n", 500),
    *[("n" * 6, 200)] * 11,
    ("e", 2000),
    ("c\re", 3000),
]
THETA = "grid.txt --algo theta"
# For each: the arguments, the keys, and any changes to the environment.
SCREENS = {
    "figure-1": ("figure-1 --algo theta", "nn"),
    "figure-1-pseudocode": ("figure-1 --algo theta", "nnP"),
    "figure-1-line-of-sight": ("figure-1 --algo theta", "n)))"),
    "rooms": ("rooms --algo theta", "e"),
    "rooms-midway": ("rooms --algo theta", "n" * 60),
    "rooms-compare": ("rooms", "c\re"),
    "islands-compare": ("islands --algo theta", "c\re"),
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


@contextmanager
def running_app(arguments, size, theme, *changes):
    with tempfile.TemporaryDirectory() as home:
        settings = Path(home, "anyangle/settings.json")
        settings.parent.mkdir()
        settings.write_text(json.dumps({"theme": theme}))
        environment = {"LC_ALL": "C.UTF-8", "XDG_CONFIG_HOME": home, "XDG_STATE_HOME": home}
        environment.update(*changes)
        with Reporting(*arguments.split(), size=dimensions(size), **environment) as terminal:
            terminal.wait_for("q quit")
            yield terminal


def picture_after(keys, terminal):
    terminal.press(keys, "")  # The second report follows the redraw that ends a burst.
    return picture_of(terminal.emulator)


def photograph(name, size, theme):
    arguments, keys, *changes = SCREENS[name]
    with running_app(arguments, size, theme, *changes) as terminal:
        picture = picture_after(keys, terminal)
    picture.save(OUT / f"{name}-{size}-{theme}.png", compress_level=1)
    if name in MANUAL_PICTURES and (size, theme) == MANUAL_LOOK:
        small = picture.quantize(method=Image.Quantize.MAXCOVERAGE)
        small.save(IMAGES / MANUAL_PICTURES[name], optimize=True)


def record(name, size, theme):
    with running_app("islands", size, theme) as terminal:
        frames = [picture_after(keys, terminal) for keys, _ in FRAMES]
    # With one palette for all frames, the GIF stores only the pixels that change.
    width, height = frames[0].size
    strip = Image.new("RGB", (width, height * len(frames)))
    for index, frame in enumerate(frames):
        strip.paste(frame, (0, index * height))
    strip = strip.quantize(128, Image.Quantize.MAXCOVERAGE)
    first, *rest = (strip.crop((0, y, width, y + height)) for y in range(0, strip.height, height))
    durations = [duration for _, duration in FRAMES]
    first.save(
        IMAGES / f"{name}.gif", save_all=True, append_images=rest, duration=durations, loop=0
    )


def dimensions(size):
    width, height = size.split("x")
    return int(width), int(height)


def chosen_pictures(argv=None):
    """Return the name, size and theme of each picture that the command line asks for."""
    known = [ANIMATION, *SCREENS]
    parser = argparse.ArgumentParser(epilog=f"The names are: {', '.join(known)}.")
    parser.add_argument("names", nargs="*", default=["*"], help="names, or patterns such as grid-*")
    parser.add_argument("--size", action="append", choices=SIZES)
    parser.add_argument("--theme", action="append", choices=THEMES)
    arguments = parser.parse_args(argv)
    for pattern in arguments.names:
        if not any(fnmatch(name, pattern) for name in known):
            parser.error(f"no screen matches {pattern!r}; --help lists the names")
    names = [name for name in SCREENS if any(fnmatch(name, each) for each in arguments.names)]
    pictures = list(product(names, arguments.size or SIZES, arguments.theme or THEMES))
    if any(fnmatch(ANIMATION, pattern) for pattern in arguments.names):
        pictures.insert(0, (ANIMATION, *MANUAL_LOOK))
    return pictures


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
            jobs = {
                picture: pool.submit(record if picture[0] == ANIMATION else photograph, *picture)
                for picture in pictures
            }
    failures = {picture: error for picture, job in jobs.items() if (error := job.exception())}
    for picture, error in failures.items():
        print(f"{'-'.join(picture)} failed: {error!r}")
    print(f"Wrote {len(jobs) - len(failures)} pictures to {OUT} and {IMAGES}")
    return bool(failures)


if __name__ == "__main__":
    raise SystemExit(main())
