import pytest

from tests.terminal import Terminal


@pytest.mark.parametrize(
    "environment",
    [
        {},
        {"TERM": "xterm"},
        {"TERM": "screen"},
        {"TERM": "linux"},
        {"NO_COLOR": "1"},
        {"LC_ALL": "C"},
    ],
    ids=str,
)
def test_a_whole_visit(environment):
    with Terminal("figure-1", **environment) as terminal:
        terminal.wait_for("The open list holds only the start")
        terminal.send("2nn\x1b[B\x1b[D")
        terminal.wait_for("B3 (3, 2)  closed")
        terminal.send("e")
        terminal.wait_for("Path of length 3.828427")
        terminal.send("?")
        terminal.wait_for("Next expansion")
        terminal.send("\x03")
        assert terminal.wait_for_exit() == 0
    assert terminal.restored
    assert terminal.received.isascii() == ("LC_ALL" in environment)
