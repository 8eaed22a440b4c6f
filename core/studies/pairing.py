"""Summarises a study's runs by comparing each configuration with a baseline, map by map.

Maps differ far more than configurations do, so the statistics use paired differences. This module
also decides which runs can be compared fairly, and reports the ones that it leaves out.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import TYPE_CHECKING, Any

from anyangle.core.labels import counted
from anyangle.core.studies.statistics import margin, paired_test
from anyangle.core.studies.study import MEASURES
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from anyangle.core.studies.study import RunRecord, Study

SummaryRow = dict[str, Any]
MapRuns = dict[str, "RunRecord"]
"""The runs on one map, by configuration."""


@dataclass(frozen=True)
class Sample:
    """One configuration's values of one measure, beside the baseline's on the same maps."""

    measure: str
    group: str
    configuration: str
    baseline: str
    values: list[float]
    baseline_values: list[float]

    @property
    def differences(self) -> list[float]:
        """The difference from the baseline on each map, or [] for the baseline itself.

        A difference within rounding error counts as 0.
        """
        pairs = zip(self.values, self.baseline_values, strict=True)
        each = [0.0 if math.isclose(a, b, abs_tol=NEGLIGIBLE) else a - b for a, b in pairs]
        return [] if self.configuration == self.baseline else each

    def row(self) -> SummaryRow:
        differences, baseline_values = self.differences, fmean(self.baseline_values)
        signs = [(each > 0) - (each < 0) for each in differences]
        return {
            "measure": self.measure,
            "group": self.group,
            "configuration": self.configuration,
            "n": len(self.values),
            "mean": fmean(self.values),
            "margin": margin(self.values),
            "ratio": fmean(self.values) / baseline_values
            if baseline_values and differences
            else None,
            **paired_test(differences)._asdict(),
            "baseline": self.baseline,
            "difference": fmean(differences) if differences else None,
            "difference_margin": margin(differences),
            "shorter": signs.count(-1) if signs else None,
            "equal": signs.count(0) if signs else None,
            "longer": signs.count(1) if signs else None,
        }


def by_map(study: Study, runs: Sequence[RunRecord]) -> list[MapRuns]:
    """Group the runs by map. `runs` must list every configuration for each map in turn."""
    width = len(study.configurations)
    return [
        {run["configuration"]: run for run in runs[at : at + width]}
        for at in range(0, len(runs), width)
    ]


def comparable_configurations(study: Study, maps: Sequence[MapRuns]) -> list[str]:
    """Return the configurations that found a path on some map, or all of them if none did.

    A configuration that always fails would leave no map on which to compare the others.
    """
    finders = [each for each in study.configurations if any(runs[each]["found"] for runs in maps)]
    return finders or list(study.configurations)


def has_mixed_outcomes(runs: MapRuns, labels: Sequence[str]) -> bool:
    """Return whether only some of the configurations found a path on this map.

    Giving up is cheap, so a search that fails is not compared with one that succeeds.
    """
    return len({runs[each]["found"] for each in labels}) > 1


def samples(study: Study, runs: Sequence[RunRecord]) -> Iterator[Sample]:
    """Yield a sample for each measure, group and configuration.

    A sample covers only the maps on which every configuration has a value for the measure.
    """
    maps = by_map(study, runs)
    labels = comparable_configurations(study, maps)
    maps = [each for each in maps if not has_mixed_outcomes(each, labels)]
    for measure in study.measures:
        wanted = study.baselines.get(measure, labels[0])
        baseline = wanted if wanted in labels else labels[0]
        for group in dict.fromkeys(run["group"] for run in runs):
            whole = [
                each
                for each in maps
                if each[baseline]["group"] == group
                and all(each[label].get(measure) is not None for label in labels)
            ]
            baseline_values = [each[baseline][measure] for each in whole]
            for label in labels if whole else ():
                values = [each[label][measure] for each in whole]
                yield Sample(measure, group, label, baseline, values, baseline_values)


def summarise(study: Study, runs: Sequence[RunRecord]) -> list[SummaryRow]:
    """Return a row of statistics for each measure, group and configuration."""
    return [sample.row() for sample in samples(study, runs)]


def omissions(study: Study, runs: Sequence[RunRecord]) -> list[str]:
    """Return notes on which configurations found no path, and on what the summary leaves out."""
    maps, notes = by_map(study, runs), []
    labels, total = comparable_configurations(study, maps), counted(len(maps), "map")
    unsolved = [each for each in maps if not any(run["found"] for run in each.values())]
    if unsolved:
        notes.append(f"No configuration found a path on {len(unsolved)} of {total}.")
    for label in study.configurations:
        missed = [each[label]["map"] for each in maps if not each[label]["found"]]
        if label not in labels:
            notes.append(f"{label} found no path on any map, so it is left out of the tables.")
        elif len(missed) > len(unsolved):
            names = ", ".join(missed[:3]) + (", ..." if len(missed) > 3 else "")
            notes.append(f"{label} found no path on {len(missed)} of {total}: {names}.")
    fair = [each for each in maps if not has_mixed_outcomes(each, labels)]
    if len(fair) < len(maps):
        disputed = counted(len(maps) - len(fair), "map")
        notes.append(f"The tables leave out {disputed} on which only some found a path.")
    shown = {sample.measure for sample in samples(study, runs)}
    is_solved = any(each[labels[0]]["found"] for each in fair)
    for measure in study.measures if maps else ():
        if measure not in shown:
            why = (
                "on no map did every configuration find a path"
                if not is_solved
                else "the shortest path is known only on flat grids and meshes without costs"
                if measure == "excess"
                else "on no map does every configuration have it"
            )
            notes.append(f"There is no table of {MEASURES[measure]}: {why}.")
    return notes
