"""Formats a study's statistics as table cells, for the terminal, Markdown, LaTeX and plots."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import TYPE_CHECKING

from anyangle.core.studies.memory import SIDE
from anyangle.core.studies.pairing import summarise
from anyangle.core.studies.study import MEASURES
from anyangle.core.support.printable import printable

if TYPE_CHECKING:
    from anyangle.core.studies.pairing import Sample, SummaryRow
    from anyangle.core.studies.study import RunRecord, Study

MAX_PAIRS = 8
"""With more comparisons than this, only the first measure is plotted."""
LENGTHS = ("length", "excess", "moves")
"""The measures for which a lower value means a shorter path."""
MEAN_HEADINGS = ["n", "mean", "95%", "ratio"]
TEST_HEADINGS = ["t", "df", "p", "d"]
KEY = (
    "Means have 95% intervals, and ratios are to the baseline, the row that has none. "
    "Shorter (or lower), equal and longer (or higher) count maps, against the baseline. "
    "The paired t-test gives t, its degrees of freedom (df) and p; t is blank if the difference "
    "is the same on every map. d is the mean difference over its standard deviation."
)


def number(value: float | None) -> str:
    if value is None:
        return ""
    return format(value, ",.0f" if abs(value) >= 1000 else ".5g" if abs(value) >= 1 else ".3g")


def label(row: SummaryRow) -> str:
    return printable(f"{row['group']} {row['configuration']}".strip())


def plus_or_minus(margin: float | None) -> str:
    return "" if margin is None else f"± {number(float(format(margin, '.2g')))}"


def p_value(p: float | None) -> str:
    return "" if p is None else "<0.001" if p < 0.001 else f"{p:.3f}"


def difference(row: SummaryRow) -> str:
    """Format a row's difference from the baseline, as in `+12.5 ± 3.1, p<0.001`."""
    mean, p = float(format(row["difference"], ".3g")), p_value(row["p"])
    said = f"{'+' if mean > 0 else ''}{number(mean)} {plus_or_minus(row['difference_margin'])}"
    return f"{said}, p{p if p.startswith('<') else '=' + p}" if p else said.strip()


def difference_title(own: Sequence[Sample]) -> str:
    """Return the title of a plot of differences, with the baseline's mean if there is one group."""
    first, is_one_group = own[0], len({each.group for each in own}) == 1
    mean = f" (mean {number(fmean(first.baseline_values))})" if is_one_group else ""
    return printable(f"{MEASURES[first.measure]}, minus that of {first.baseline}{mean}")


def _mean_cells(row: SummaryRow) -> list[str]:
    return [str(row["n"]), number(row["mean"]), plus_or_minus(row["margin"]), number(row["ratio"])]


def _comparison_cells(row: SummaryRow) -> list[str]:
    def signed(value: float | None) -> str:
        return "" if value is None else format(value, "+.2f" if abs(value) < 100 else "+.3g")

    counts = [number(row[key]) for key in ("shorter", "equal", "longer")]
    test = signed(row["t"]), number(row["degrees_of_freedom"]), p_value(row["p"])
    return [*counts, *test, signed(row["effect"])]


def measure_tables(
    summary: Sequence[SummaryRow], stand_alone: bool = False
) -> Iterator[list[list[str]]]:
    """Yield for each measure a table of means, and then one of comparisons with the baseline.

    A single table with all the columns would fit neither 80 columns nor a printed page. With
    `stand_alone` the second table names the measure too, since it may fall on another page.
    """
    for measure in dict.fromkeys(row["measure"] for row in summary):
        rows = rows_for(summary, measure)
        yield [
            [MEASURES[measure], *MEAN_HEADINGS],
            *([label(row), *_mean_cells(row)] for row in rows),
        ]
        if compared := [row for row in rows if row["equal"] is not None]:
            less, more = ("shorter", "longer") if measure in LENGTHS else ("lower", "higher")
            title = printable(f"against {rows[0]['baseline']}")
            heading = [
                f"{MEASURES[measure]} {title}" if stand_alone else title,
                less,
                "equal",
                more,
            ]
            table = [
                [*heading, *TEST_HEADINGS],
                *([label(row), *_comparison_cells(row)] for row in compared),
            ]
            is_tested = any(row["p"] is not None for row in compared)
            yield table if is_tested else [line[: len(heading)] for line in table]


def whole_table(summary: Sequence[SummaryRow]) -> list[list[str]]:
    comparisons = "shorter or lower", "equal", "longer or higher", *TEST_HEADINGS
    return [
        ["measure", "configuration", *MEAN_HEADINGS, *comparisons, "difference", "95%"],
        *(
            [
                MEASURES[row["measure"]],
                label(row),
                *_mean_cells(row),
                *_comparison_cells(row),
                number(row["difference"]),
                plus_or_minus(row["difference_margin"]),
            ]
            for row in summary
        ),
    ]


def rows_for(summary: Sequence[SummaryRow], measure: str | None) -> list[SummaryRow]:
    return [row for row in summary if row["measure"] == measure]


def field_sizes(study: Study, runs: Sequence[RunRecord]) -> dict[str, list[float]]:
    """Return each field's mean size in bytes for each configuration of the memory study."""
    names = dict.fromkeys(name for run in runs for name in run.get("fields", ()))
    own = [[run for run in runs if run["configuration"] == each] for each in study.configurations]
    last = "heap", "record"
    return {
        name: [fmean(run["fields"].get(name, 0) for run in each) for each in own]
        for name in sorted(names, key=lambda name: [name.startswith(each) for each in last[::-1]])
    }


def extra_table(study: Study, runs: Sequence[RunRecord]) -> list[list[str]]:
    """Return the comparison with a paper, the memory table, or [] if neither applies."""
    return _published_table(study, runs) if study.published else _fields(study, runs)


def _published_table(study: Study, runs: Sequence[RunRecord]) -> list[list[str]]:
    """Return a table of our means beside a paper's, or [] unless the maps were the paper's kind.

    The machines differ, so times are given relative to the first configuration's.
    """
    if not all(run.get("prepared") for run in runs):
        return []
    means = {(row["configuration"], row["measure"]): row["mean"] for row in summarise(study, runs)}
    if len(means) < len(study.configurations) * len(study.measures):
        return []
    first = study.configurations[0]
    rows = [["ours, the paper's", "length", "expansions", "turns", f"time / {first.split()[0]}"]]
    for label, theirs in study.published.items():
        ours = [means[label, measure] for measure in study.measures]
        times = ours[3] / means[first, "milliseconds"], theirs[3] / study.published[first][3]
        pairs = zip([*zip(ours[:3], theirs, strict=False), times], (2, 0, 1, 1), strict=True)
        rows.append([label.split()[0], *(f"{a:.{n}f}, {b:.{n}f}" for (a, b), n in pairs)])
    return rows


def _fields(study: Study, runs: Sequence[RunRecord]) -> list[list[str]]:
    if not (sizes := field_sizes(study, runs)):
        return []
    sizes["sum of these"] = [sum(column) for column in zip(*sizes.values(), strict=True)]
    sizes["measured peak"] = [
        fmean(1e6 * run["megabytes"] for run in runs if run["configuration"] == each)
        for each in study.configurations
    ]
    rows = [[f"bytes, {SIDE}x{SIDE}"]]
    rows[0] += [text for each in study.configurations for text in (each.split("=")[-1], "a cell")]
    for name, row in sizes.items():
        pairs = ((f"{size:,.0f}", f"{size / SIDE**2:.2f}") if size else ("", "") for size in row)
        rows.append([name, *(text for pair in pairs for text in pair)])
    return rows


def reproduction_commands(study: Study, runs: Sequence[RunRecord]) -> tuple[str, list[str]]:
    """Return a sentence, and the commands that make the maps and repeat the first map's runs."""
    first = runs[: len(study.configurations)]
    if not first:
        return "", []
    if not first[0]["command"]:
        why = first[0]["unrepeatable"]
        return f"No command repeats a single run: {why}.", []
    making = dict.fromkeys(run["generate"] for run in runs if run["generate"])
    sentence = (
        "These repeat the runs on the first map, in the order of the configurations. "
        "The JSON and the CSV have the command of every run."
    )
    return sentence, [*making, *(run["command"] for run in first)]
