"""Markdown tables of results. A race is the results of all solvers on one instance."""

import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

from race import Result


class Ratio(NamedTuple):
    value: float
    is_lower_bound: bool = False


def ratio_of(top: Result, bottom: Result) -> Ratio | None:
    if bottom.problem or bottom.seconds == 0 or (top.problem and not top.timed_out):
        return None
    return Ratio(top.seconds / bottom.seconds, top.timed_out)


def three_digits(value: float) -> str:
    decimals = 2 - math.floor(math.log10(value)) if value > 0 else 0
    return f"{value:.{max(0, decimals)}f}"


def time_cell(result: Result) -> str:
    """The median, and half the range of the runs as a share of it."""
    if result.problem:
        return result.problem
    times = [run.seconds for run in result.runs]
    if len(times) == 1 or result.seconds == 0:
        return three_digits(result.seconds)
    return f"{three_digits(result.seconds)} ±{(max(times) - min(times)) / 2 / result.seconds:.0%}"


def memory_cell(result: Result) -> str:
    return "" if result.problem else three_digits(result.peak_bytes / 1e6)


def ratio_cell(ratio: Ratio | None) -> str:
    if ratio is None:
        return ""
    return ("> " if ratio.is_lower_bound else "") + three_digits(ratio.value)


def mean_cell(ratios: Sequence[Ratio | None]) -> str:
    known = [ratio for ratio in ratios if ratio]
    if not known:
        return ""
    mean = statistics.geometric_mean(ratio.value for ratio in known)
    part = "" if len(known) == len(ratios) else f" ({len(known)} of {len(ratios)})"
    return ratio_cell(Ratio(mean, any(ratio.is_lower_bound for ratio in known))) + part


def markdown_row(cells: list[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def markdown_table(header: list[str], rows: list[list[str]]) -> str:
    rule = ["---"] + ["---:"] * (len(header) - 1)
    return "\n".join(map(markdown_row, [header, rule, *rows]))


def time_table(races: list[list[Result]]) -> str:
    """The seconds of each solver, and then each peer's over each of ours."""
    field = [result.solver for result in races[0]]
    ours = [at for at, solver in enumerate(field) if not solver.is_peer]
    pairs = [(at, own) for at, solver in enumerate(field) if solver.is_peer for own in ours]
    ratios = [[ratio_of(race[peer], race[own]) for peer, own in pairs] for race in races]
    header = ["Instance", "Cities", *(f"{solver.name} (s)" for solver in field)]
    header += [f"{field[peer].name} / {field[own].name}" for peer, own in pairs]
    rows = [
        [race[0].instance.name, f"{race[0].instance.cities:,}"]
        + [*map(time_cell, race), *map(ratio_cell, row)]
        for race, row in zip(races, ratios, strict=True)
    ]
    if pairs:
        means = map(mean_cell, zip(*ratios, strict=True))
        rows.append(["Geometric mean", *[""] * (1 + len(field)), *means])
    return markdown_table(header, rows)


def memory_table(races: list[list[Result]]) -> str:
    header = ["Peak MB", *(result.solver.name for result in races[0])]
    rows = [[race[0].instance.name, *map(memory_cell, race)] for race in races]
    return markdown_table(header, rows)
