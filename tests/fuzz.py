"""Damage a sample of every format, and read it under a cap on processor time and on memory.

    python -m tests.fuzz [ROUNDS [SEED]]

A reader must give a map, or an InputError. Anything else is printed, and the file is kept.
"""

import io
import os
import random
import resource
import signal
import sys
import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image

from anyangle.checker.parsing.reader import read_output
from anyangle.checker.parsing.results_file import read_results
from anyangle.core import InputError
from anyangle.maps import generate, load, save
from tests.maps import samples

SECONDS, MORE_MEMORY = 5, 1 << 30
"""The largest inputs have under a megabyte, so only what is worse than linear comes near these."""
PUMPS = 40, 3000, 30_000
PIECES = [
    *(bytes([each]) for each in b"#%/[]{}()'\",;:.-+ \t\n01Ae=<>&*\0\xff"),
    *(
        b"1 ",
        b"1,",
        b"1;",
        b"1,1;",
        b"0\n",
        b"# \n",
        b"\n\n ",
        b"[[",
        b"- ",
        b"a: ",
        b"P1\n",
        b"[\n",
    ),
    *(b"inf ", b"nan", b"1e999", b"99999999999", b"(1, 1) ", b"g=", b"-> ", b"&a [*a", b"```"),
]
OUTPUTS = [
    b"Expanding (4, 1): g=0 h=3.83 f=3.83\nExpanding (3, 2): g=1.41\nPath: A4 -> B3\nLength: 3.8\n",
    b"step,x,y,f\n1,4,1,3.83\n2,3,2,3.83\n",
    b'{"vertex": [4, 1], "g": 0, "search": 1}\n{"result": {"path": [[4, 1]]}}\n',
    b"Search 1\n4 1\n3 2\nMove to (3, 2)\nReplanning\n3 2\nNo path found\n",
    b'[{"maze_id": 0, "fwd": {"found": true, "path_length": 8, "expanded": 17}}]',
]


def map_samples():
    for name, text in samples.COMPANIONS.items():
        Path(name).write_text(text)
    texts = [*samples.TEXTS.values(), *samples.COMPANIONS.values(), samples.VOXEL_SCENARIO]
    texts += samples.MESHES.values()
    files = [text.encode() for text in (*texts, "%%%%\n%P.%\n%%%%\n", "####\n#A B\n####\n")]
    maze = generate("maze", width=5, height=4)
    for suffix in "npy", "csv":
        save(maze, f"x.{suffix}")
        files.append(Path(f"x.{suffix}").read_bytes())
    for kind in "PNG", "JPEG", "BMP", "GIF", "PPM":
        Image.fromarray(~maze.grid.blocked).convert("L").save(stream := io.BytesIO(), kind)
        files.append(stream.getvalue())
    np.savez(stream := io.BytesIO(), grid=maze.grid.blocked, start=[0, 0])
    files.append(stream.getvalue())
    for kind in "triangles", "navmesh", "waypoints":
        save(replace(generate(kind, width=2, height=2), name=kind), f"{kind}.json")
        files.append(Path(f"{kind}.json").read_bytes())
    return files


def damaged(data, dice):
    """A piece is put in, often many times over: that is what makes a pattern backtrack."""
    for _ in range(dice.randint(1, 2)):
        lines = [0, *(at + 1 for at, byte in enumerate(data[:400]) if byte == 10)]
        at = dice.choice([dice.randrange(len(data) + 1), dice.choice(lines)])
        piece = dice.choice([*PIECES, *[data[at : at + dice.randint(1, 9)]] * 8, dice.randbytes(2)])
        times = dice.choice([1, 1, 1, *PUMPS]) if len(data) < 5000 else 1
        data = data[:at] + piece * times + data[at + dice.choice([0, 0, 1, 5]) :]
    return data


def read_as_map(data, dice):
    Path("file").write_bytes(data)
    load("file", costs=dice.random() < 0.1)


def read_as_output(data, dice):
    with suppress(InputError):
        read_results("file", data)
    wanted = dice.choice(["expansions", "path", "both", "walk", "searches", "journey"])
    read_output("file", data, load("figure-1"), wanted)


def out_of_time(*_):
    raise KeyboardInterrupt  # No reader catches this.


def failures(rounds, seed):
    signal.signal(signal.SIGPROF, out_of_time)
    pairs = [(read_as_map, each) for each in map_samples()]
    pairs += [(read_as_output, each) for each in OUTPUTS]
    in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (in_use + MORE_MEMORY,) * 2)
    dice = random.Random(seed)
    for read, sample in pairs * rounds:
        data = damaged(sample, dice)
        signal.setitimer(signal.ITIMER_PROF, SECONDS)
        try:
            with suppress(InputError):
                read(data, dice)
        except (Exception, KeyboardInterrupt) as error:
            signal.setitimer(signal.ITIMER_PROF, 0)
            yield data, error
        signal.setitimer(signal.ITIMER_PROF, 0)


def main(rounds=100, seed=0):
    home, count = Path.cwd(), 0
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for count, (data, error) in enumerate(failures(rounds, seed), 1):
            (home / f"fuzz-{seed}-{count}").write_bytes(data)
            frame = error.__traceback__
            while frame.tb_next and frame.tb_next.tb_frame.f_code is not out_of_time.__code__:
                frame = frame.tb_next
            place = f"{frame.tb_frame.f_code.co_filename}:{frame.tb_lineno}"
            print(f"fuzz-{seed}-{count}: {error!r:.100} at {place}", flush=True)
    return count


if __name__ == "__main__":
    sys.exit(bool(main(*map(int, sys.argv[1:]))))
