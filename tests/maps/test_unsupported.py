import gzip
import io
import pickle
import zipfile
from pathlib import Path

import numpy as np
import pytest

from anyangle.core import InputError
from anyangle.maps import load

MAZE = [[0, 1], [0, 0]]


def zipped(*names):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name in names:
            archive.writestr(name, "x")
    return stream.getvalue()


FILES = [
    *(
        (pickle.dumps(value, protocol), "pickle")
        for protocol in range(6)
        for value in (MAZE, {"maze": MAZE}, np.array(MAZE))
    ),
    (b"\xac\xed\x00\x05ur\x00\x03[[I", "Java"),
    (zipped("[Content_Types].xml", "xl/workbook.xml"), "CSV"),
    (b"\xd0\xcf\x11\xe0\xa1\xb1", "CSV"),
    (b'<?xml version="1.0"?>\n<map version="1.9" tilewidth="8">\n0,1,\n0,0\n</map>', "Tiled"),
    (b'{"layers": [{"data": [0, 1]}], "tilesets": [], "type": "map"}', "Tiled"),
    (b"1 1\n3 0\n11a1\n02b1\n11a0\n", "highway"),
    (b"1,1,a1,1\n0,2,b1,1\n1,2,1,0\n", "highway"),
    (zipped("maze.txt"), "Unpack"),
    (gzip.compress(b"0 1\n0 0\n"), "Unpack"),
    (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "PNG"),
    (b'{"__header__": {"fileType": "x", "app": "LDtk"}, "defs": {"tilesets": []}}', "LDtk"),
    (b"# cube\no Cube\nv 1 1 0\nv 0 1.5 0\nv -1 0 0\nf 1 2 3\n", "OBJ"),
    (b"ply\nformat ascii 1.0\nend_header\n0 0 1\n0 1 0\n", "PLY"),
    (b"world:\n  size: [2, 2]\n  walls:\n  - [1, 0]\n", "YAML"),
    (b'<?xml version="1.0"?>\n<grid>\n0 1\n0 0\n</grid>\n', "XML"),
]


@pytest.mark.parametrize(("data", "word"), FILES, ids=range(len(FILES)))
def test_a_foreign_file_is_refused_by_name(data, word):
    Path("file").write_bytes(data)
    with pytest.raises(InputError, match=word):
        load("file")


@pytest.mark.parametrize("rows", ["a001\n0100\n000t\n", "a.b.\n..b.\n...t\n"])
def test_a_maze_with_the_same_letters_is_no_highway_map(rows):
    Path("file").write_text(rows)
    assert load("file").goal == (3, 2)


@pytest.mark.parametrize("command", ["generate maze", "study ties", "counterexample suboptimal"])
def test_a_billion_maps_are_refused(cli, command):
    status, _, err = cli(*command.split(), "--count", 10**9)
    assert status == 2 and "at most" in err
