"""Judging a run whose endpoints lie between the vertices of a mesh."""

from anyangle.core import Problem, steps
from anyangle.maps import save
from anyangle.tui.cli import main
from tests.core.test_any_point import ring


def test_expansions_and_paths_between_any_points(tmp_path, capsys):
    world = ring(0.002 / 6, (13.4, 52.5)).world
    problem = Problem(world, (13.4002, 52.501), (13.4018, 52.5012))
    map_file, output = tmp_path / "ring.json", tmp_path / "output.txt"
    save(problem, map_file)
    output.write_text("".join("{:.6f},{:.6f}\n".format(*step.vertex) for step in steps(problem)))
    assert main(["check", str(map_file), "--expansions", str(output)]) == 0
    output.write_text("13.4002,52.501\n13.4018,52.5012\n")
    assert main(["check", str(map_file), "--algo", "theta", "--path", str(output)]) == 1
    assert "from (13.4002, 52.501) to (13.4018, 52.5012)" in capsys.readouterr().out
