"""The built-in studies, most of which answer a course question, and the custom study."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from anyangle.core.catalog import ALGORITHMS
from anyangle.core.catalog.plugins import algorithm_for, heuristic_for
from anyangle.core.errors import InputError
from anyangle.core.studies import instruments
from anyangle.core.studies.charts import Ratios, Scatter, WeightCurve
from anyangle.core.studies.memory import memory
from anyangle.core.studies.study import MapSet, Study, parse_configuration

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.core.problem import Problem

MAZES = (MapSet("maze"),)
WALKS = ("expansions", "moves", "searches", "milliseconds")
EXCESS = ("excess", "length", "expansions", "milliseconds")
RANDOM_TIES = "seed=1"
# Length, expansions, heading changes and seconds from Tables 1 to 4 of Daniel and others
# (JAIR 2010), for 100x100 grids with 20% of the cells blocked.
JAIR_2010 = {
    "theta ties=smaller-g": (114.93, 851.79, 15.21, 0.0150),
    "field-d": (115.20, 1175.42, 98.76, 0.0367),
    "ap-theta ties=smaller-g": (114.95, 813.14, 15.96, 0.0208),
    "astar": (120.31, 386.41, 19.42, 0.0084),
    "astar-ps": (116.16, 2040.10, 14.45, 0.0222),
    "visibility": (114.69, 357.33, 14.74, 1.7136),
}
LAZY = "lazy-theta", "lazy-theta-r", "lazy-theta-p"
AAAI_2010 = "Nash, Koenig and Tovey (AAAI 2010, Table 1)"
LAZY_CHARTS = (
    Ratios(
        "Path length of A* / that of each (slide 93)",
        "length",
        "astar ties=larger-g",
        ("theta", *LAZY),
        {
            "theta": (1.0836, 1.0807, 1.0816, 1.0761, 1.0761),
            "lazy-theta": (1.0836, 1.0803, 1.0811, 1.0749, 1.0748),
            "lazy-theta-r": (1.0836, 1.0806, 1.0816, 1.0762, 1.0762),
            "lazy-theta-p": (1.0836, 1.0788, 1.0795, 1.0719, 1.0712),
        },
        AAAI_2010,
    ),
    Ratios(
        "Sight checks of Theta* / those of each (slide 94)",
        "los_checks",
        "theta",
        LAZY,
        {
            "lazy-theta": (18.12, 11.55, 13.04, 11.53, 11.43),
            "lazy-theta-r": (18.12, 4.87, 5.31, 5.08, 5.09),
            "lazy-theta-p": (8.11, 6.54, 8.58, 7.88, 8.36),
        },
        AAAI_2010,
    ),
    Ratios("Time of Theta* / that of each (slide 95)", "milliseconds", "theta", LAZY),
    Scatter("Time against length, 20% blocked (slide 100)", "length", "20%", "astar ties=larger-g"),
)


def _centred_on_graph(graph: str, problem: Problem) -> Problem:
    return instruments.centred(replace(problem, graph=graph))


def _empty_maps(graph: str, kind: str, **size: int) -> MapSet:
    return MapSet(kind, {"blocked": 0, **size}, graph, partial(_centred_on_graph, graph))


_STUDIES = (
    Study(
        "ties",
        "Does A* do better with larger or smaller g first?",
        ("ties=larger-g", "ties=smaller-g"),
        common=RANDOM_TIES,
        serves="Project Q1",
    ),
    Study(
        "reexpand",
        "What does Theta* gain by expanding vertices again?",
        ("theta", "theta-reexpand"),
        ("excess", "length", "expansions", "reexpansions", "milliseconds"),
        serves="Project Q6",
    ),
    Study(
        "heuristics",
        "What do the two heuristics, whole and halved, do to A* and Theta*?",
        tuple(
            f"{algo} heuristic={heuristic} weight={weight}"
            for algo in ("astar", "theta")
            for heuristic in ("euclidean", "octile")
            for weight in (1, 0.5)
        ),
        common=RANDOM_TIES,
        serves="Project Q8",
    ),
    Study(
        "weights",
        "What does a smaller h cost Theta*, and what does it buy?",
        tuple(f"theta weight={weight}" for weight in (1, 0.75, 0.5, 0.25, 0)),
        ("expansions", "length", "excess"),
        charts=tuple(map(WeightCurve, ("expansions", "length", "excess"))),
        serves="Project Q9",
    ),
    Study(
        "suboptimality",
        "How far is Theta* above the shortest any-angle path?",
        ("visibility", "theta", "astar"),
        ("excess", "length"),
        serves="Project Q10",
    ),
    Study(
        "astar-vs-theta",
        "How do A* and Theta* compare in time and length?",
        ("astar", "theta", "astar heuristic=euclidean"),
        ("length", "expansions", "heading_changes", "milliseconds"),
        serves="Project Q11",
    ),
    Study(
        "field-d",
        "How do Field D* and Theta* compare?",
        ("theta", "field-d"),
        (*EXCESS, "heading_changes"),
        serves="Project Q12",
    ),
    Study(
        "ancestors",
        "Does Theta* gain by trying every ancestor?",
        ("theta", "theta-ancestors"),
        ("excess", "length", "los_checks", "milliseconds"),
        serves="Project Q13",
    ),
    Study(
        "gaps",
        "What does closing the diagonal gaps do to Theta*?",
        ("theta gaps=open", "theta gaps=closed"),
        ("length", "expansions", "milliseconds"),
        common="graph=corner8",
        serves="Project Q14",
    ),
    Study(
        "queues",
        "Which open list makes A* fastest?",
        ("queue=heap", "queue=buckets", "queue=heapq"),
        ("milliseconds", "expansions"),
        serves="Project extra 1",
    ),
    Study(
        "tradeoff",
        "How does each algorithm trade time against length?",
        tuple(name for name, each in ALGORITHMS.items() if "corner8" in each.graphs),
        ("excess", "length", "milliseconds"),
        maps=(
            MapSet(
                "random",
                {"height": 100, "blocked": 20},
                prepare=instruments.prepare_like_slides,
                preparation="clears each map's border and moves its endpoints, as the slides do",
            ),
        ),
        charts=(Scatter("Time against length: lower left is better", "excess"),),
        serves="Slides",
    ),
    Study(
        "published",
        "Do our searches give the figures of Daniel and others (JAIR 2010)?",
        tuple(JAIR_2010),
        ("length", "expansions", "heading_changes", "milliseconds"),
        maps=(
            MapSet(
                "random",
                {"height": 100, "blocked": 20},
                prepare=instruments.prepare_like_paper,
                preparation="clears each map's border and moves its endpoints, as the paper does",
            ),
        ),
        count=500,
        published=JAIR_2010,
        serves="JAIR 2010",
    ),
    Study(
        "exact-goals",
        "To which goals does each algorithm find a shortest path?",
        ("theta", "astar-ps", "field-d"),
        ("exact_goals",),
        maps=(MapSet("random", {"width": 36, "height": 36}, prepare=instruments.centred),),
        count=5,
        instrument=instruments.exact_goals,
        unrepeatable="each is a search to every vertex; `solve --goal V --excess` gives one",
        serves="Slides",
    ),
    Study(
        "grid-ratios",
        "How much longer than a straight line can a grid path be?",
        ("dijkstra",),
        ("worst_ratio",),
        maps=(
            *(_empty_maps(graph, "triangles", width=40, height=46) for graph in ("tri3", "tri6")),
            *(
                _empty_maps(graph, "random", width=60, height=60)
                for graph in ("corner4", "corner8")
            ),
            *(_empty_maps(graph, "hexagons", width=30, height=26) for graph in ("hex6", "hex12")),
            *(
                _empty_maps(graph, "cubes", width=36, height=36, depth=36)
                for graph in ("cube6", "cube26")
            ),
        ),
        count=1,
        instrument=instruments.worst_ratio,
        unrepeatable="each measures the paths from the middle of an empty world to all around",
        accepts_maps=False,
        serves="Slides",
    ),
    Study(
        "lazy-3d",
        "What do the lazy variants save in three dimensions?",
        (
            "astar ties=larger-g",
            "astar-ps",
            "theta",
            "lazy-theta",
            "lazy-theta-r",
            "lazy-theta-p",
            "lazy-theta weight=1.2",
        ),
        ("los_checks", "length", "expansions", "milliseconds"),
        common="ties=smaller-g",
        maps=tuple(
            MapSet("cubes", {"blocked": share, "solvable": True}, f"{share}%")
            for share in (0, 5, 10, 20, 30)
        ),
        count=10,
        baselines=dict.fromkeys(("los_checks", "expansions", "milliseconds"), "theta"),
        charts=LAZY_CHARTS,
        serves="Slides",
    ),
    Study(
        "replan-ties",
        "Does Repeated Forward A* do better with larger or smaller g first?",
        ("ties=larger-g", "ties=smaller-g"),
        WALKS,
        "agent=forward",
        MAZES,
        serves="Replanning 2",
    ),
    Study(
        "forward-backward",
        "Should an agent search forward or backward?",
        ("agent=forward", "agent=backward"),
        WALKS,
        RANDOM_TIES,
        MAZES,
        serves="Replanning 3",
    ),
    Study(
        "adaptive",
        "What does Adaptive A* save?",
        ("agent=forward", "agent=adaptive"),
        WALKS,
        RANDOM_TIES,
        MAZES,
        serves="Replanning 5",
    ),
    Study(
        "memory",
        "How much memory does each agent need?",
        ("agent=forward", "agent=adaptive", "agent=compact"),
        ("bytes_a_cell", "megabytes", "largest_side"),
        maps=(MapSet("maze", {"width": 1001, "height": 1001}),),
        count=1,
        instrument=memory,
        unrepeatable="the study tiles the maze to each size, and traces what a walk allocates",
        serves="Replanning 6",
    ),
)
STUDIES = {study.name: study for study in _STUDIES}


def custom_study(labels: Sequence[str]) -> Study:
    """Return a study that compares the user's own configurations, which are validated here."""
    if not labels:
        raise InputError(
            'a custom study needs configurations: --config astar --config "theta weight=2"'
        )
    options = [parse_configuration(label) for label in labels]
    for each in options:
        algorithm_for(each)
        heuristic_for(each.heuristic)
    study = Study("custom", "How do these configurations compare?", tuple(dict.fromkeys(labels)))
    if not any(each.agent for each in options):
        return replace(study, measures=("expansions", "length", "los_checks", "milliseconds"))
    if not all(each.agent for each in options):
        raise InputError("agents and searches cannot be compared in one study")
    return replace(study, measures=("expansions", "length", "searches", "milliseconds"), maps=MAZES)
