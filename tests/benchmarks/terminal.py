"""The installed program in a pseudo-terminal of 160x50."""

import sys
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles

import pexpect

from anyangle.core import Grid, Problem
from anyangle.maps import generate, save
from tests.benchmarks.tools import row, scattered
from tests.terminal import Terminal

SIZE = 160, 50
# From the closest zoom, so that each means the same on any map. The camera's own needs no key.
ZOOMS = {
    "the camera's": "",
    "whole map": "Z" * 20,
    "pixel": "z" * 25 + "Z" * 9,
    "glyph": "z" * 25 + "Z" * 7,
    "figure": "z" * 25 + "Z",
}
EMPTY_APP = """
import numpy
from textual.app import App
from textual.widgets import Static
class Empty(App):
    def compose(self):
        yield Static("holds only the start")
Empty().run()
"""


def burst(terminal, quiet=0.08, timeout=5):
    """Read until it falls quiet. Returns when the last byte came, and how many did."""
    last, data = time.perf_counter(), b""
    try:
        while True:
            data += terminal.child.read_nonblocking(1 << 16, quiet if data else timeout)
            last = time.perf_counter()
    except pexpect.TIMEOUT:
        terminal.stream.feed(data)
        return last, len(data)


def rulers(terminal):
    lines = terminal.emulator.display
    return lines[1][:118], [line[:3] for line in lines[2:40]]


def press(terminal, key, **waiting):
    """Milliseconds from a key to its last byte, the bytes, and whether the map scrolled."""
    before, began = rulers(terminal), time.perf_counter()
    terminal.send(key)
    last, size = burst(terminal, **waiting)
    return 1000 * (last - began), size, rulers(terminal) != before


def start_up(*arguments, **program):
    began = time.perf_counter()
    with Terminal(*arguments, size=SIZE, **program) as terminal:
        terminal.child.expect_exact("holds only the start", timeout=60, searchwindowsize=8000)
        return time.perf_counter() - began


def peak_megabytes(terminal):
    status = Path(f"/proc/{terminal.child.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def diagonal(side, path):
    blocked = scattered(side).copy()
    blocked[:3, :3] = blocked[-3:, -3:] = False
    save(Problem(Grid(blocked), (0, 0), (side, side)), path)
    return path


def keys(path):
    for name, zoom in ZOOMS.items():
        with Terminal(path, "--algo", "theta", size=SIZE) as terminal:
            terminal.wait_for("holds only the start")
            for key in filter(None, [zoom, "e", "b"]):
                press(terminal, key, quiet=0.6)
            late = [press(terminal, key) for key in "bbn" * 10]
            press(terminal, "r")
            early = [press(terminal, key) for key in "n" * 30 + "lj" * 8 + "hk" * 8]
            times = [milliseconds for milliseconds, _, _ in late + early]
            sizes = [size for _, size, scrolled in late + early if not scrolled]
            yield row(
                f"key to picture, {name} zoom, 95th percentile",
                quantiles(times, n=20)[-1],
                "ms",
                most=33,
            )
            yield row(
                f"bytes for a key that does not scroll, {name} zoom, median",
                median(sizes) / 1000,
                "kB",
                most=4,
            )
            if name == "glyph":
                yield row("bytes in three idle seconds", burst(terminal, timeout=3)[1], "B", most=0)


def playing(path):
    for name, zoom in ZOOMS.items():
        with Terminal(path, "--algo", "theta", "--heuristic", "zero", size=SIZE) as terminal:
            terminal.wait_for("holds only the start")
            press(terminal, zoom + "+" * 14, quiet=0.6)
            began, terminal.received = time.perf_counter(), b""
            terminal.send(" ")
            terminal.wait_for("Path of length")
            yield row(
                f"playing at full speed, {name} zoom",
                len(terminal.received) / 1000 / (time.perf_counter() - began),
                "kB/s",
                most=100,
            )


def seeking(path):
    with Terminal(path, "--algo", "theta", "--heuristic", "zero", size=SIZE) as terminal:
        terminal.wait_for("holds only the start")
        terminal.send("e")
        terminal.wait_for("Path of length")
        burst(terminal, quiet=3)
        clicks = [f"\x1b[<0;{x};46M\x1b[<0;{x};46m" for x in (80, 150, 10, 120, 40)]
        slowest = max(press(terminal, key, quiet=0.4)[0] for key in ["r", "e", *clicks, "r", "e"])
        yield row("seeking in a million expansions of Theta*, the slowest", slowest, "ms", most=200)
        yield row("the app's memory meanwhile", peak_megabytes(terminal), "MB", most=300)


def measure():
    with tempfile.TemporaryDirectory() as folder:
        grid = Path(folder, "grid.txt")
        save(generate(), grid)
        pairs = [
            (start_up(grid), start_up("-c", EMPTY_APP, program=sys.executable)) for _ in range(15)
        ]
        ratio = median(ours / empty for ours, empty in pairs)
        yield row("start to first picture, over an empty app's", ratio, "x", most=1.5)
        yield from keys(diagonal(512, Path(folder, "512.json")))
        million = diagonal(1000, Path(folder, "1000.json"))
        yield from playing(million)
        yield from seeking(million)
