"""Path search on grids, volumes and meshes. Map files are read by `anyangle.maps`.

>>> problem = Problem(Grid([[0, 1, 0], [0, 0, 0]]), start=(0, 0), goal=(3, 0))
>>> round(solve(problem, algo="theta").length, 3)
3.828
>>> next(steps(problem)).vertex
(0, 0)
"""

from anyangle.core.agents.journey import Journey
from anyangle.core.agents.walk import navigate
from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.planes import Mesh, Waypoints
from anyangle.core.planner import Planner
from anyangle.core.problem import Grid, Problem, Volume
from anyangle.core.result import Result
from anyangle.core.solving.distance_field import DistanceField, distance_field
from anyangle.core.solving.sight import line_of_sight
from anyangle.core.solving.solve import solve, steps
from anyangle.core.solving.solve_many import solve_many
from anyangle.core.step import Sight, Step, Update
from anyangle.core.support.compiled import COMPILED

__all__ = [
    "COMPILED",
    "DistanceField",
    "Grid",
    "InputError",
    "Journey",
    "Mesh",
    "Options",
    "Planner",
    "Problem",
    "Result",
    "Sight",
    "Step",
    "Update",
    "Volume",
    "Waypoints",
    "distance_field",
    "line_of_sight",
    "navigate",
    "solve",
    "solve_many",
    "steps",
]
