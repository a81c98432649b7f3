"""How subtour's time depends on the size, the threads and the layout of the cities."""

import tempfile
from pathlib import Path

import layouts
import solvers
from instances import Instance
from parts.setup import Setup
from race import Result
from report.section import Section
from report.tables import (
    Ratio,
    markdown_table,
    memory_cell,
    ratio_cell,
    ratio_of,
    time_cell,
)

UNIFORM = ["E1k.0", "E3k.0", "E10k.0", "E31k.0", "E100k.0", "E316k.0", "E1M.0"]
CLUSTERED = {"C100k.0": "E100k.0", "C316k.0": "E316k.0"}
ALLOWANCE = 0.05  # Seconds, so that noise does not decide the ratios of small instances.
WORST_SHOWN = 15


def label(result: Result) -> str:
    return f"{result.instance.name} ({result.solver.name})"


def growth(setup: Setup, chosen: list[Instance]) -> Section:
    one, two = solvers.subtour(setup.program, 1), solvers.subtour(setup.program, 2)
    named = {item.name: item for item in chosen}
    wanted = [(solver, name) for name in UNIFORM for solver in (one, two)]
    wanted += [(two, name) for name in CLUSTERED]
    quotients = [((solver, "E1M.0"), (solver, "E100k.0")) for solver in (one, two)]
    quotients += [((one, "E1M.0"), (two, "E1M.0"))]
    quotients += [((two, name), (two, uniform)) for name, uniform in CLUSTERED.items()]
    if setup.concorde and "E1M.0" in named:
        wanted += [(setup.concorde, "E100k.0")]
        quotients += [((two, "E1M.0"), (setup.concorde, "E100k.0"))]

    results = setup.timer.time([(solver, named[name]) for solver, name in wanted if name in named])
    found = {(result.solver, result.instance.name): result for result in results}
    times = [[label(result), time_cell(result), memory_cell(result)] for result in results]
    ratios = [
        [f"{label(found[a])} / {label(found[b])}", ratio_cell(ratio_of(found[a], found[b]))]
        for a, b in quotients
        if a in found and b in found
    ]
    tables = [markdown_table(["Run", "Seconds", "Peak MB"], times)]
    tables += [markdown_table(["Times", "Ratio"], ratios)] if ratios else []
    return Section("Size and threads", "\n\n".join(tables), results)


def excess(result: Result, uniform: Result) -> Ratio | None:
    ratio = ratio_of(result, uniform)
    if ratio is None:
        return None
    return Ratio(max(0.0, ratio.value - ALLOWANCE / uniform.seconds), ratio.is_lower_bound)


def against_uniform(setup: Setup, chosen: list[Instance]) -> Section:
    solver = solvers.subtour(setup.program, max(setup.threads))
    pairs = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        items = [item for item in chosen if item.name not in UNIFORM and not item.is_matrix()]
        for item in items:
            uniform = layouts.uniform(setup.program, item.cities, folder)
            result, yardstick = setup.timer.time([(solver, item), (solver, uniform)])
            pairs.append((result, yardstick, excess(result, yardstick)))
    pairs.sort(key=lambda pair: -pair[2].value if pair[2] else -float("inf"))  # Failures first.
    rows = [
        [own.instance.name, f"{own.instance.cities:,}", time_cell(own), time_cell(yardstick)]
        + [ratio_cell(ratio)]
        for own, yardstick, ratio in pairs[:WORST_SHOWN]
    ]
    note = (
        f"The worst {len(rows)} of {len(pairs)} instances, for {solver.name}. The ratio is the time"
        f" less {1000 * ALLOWANCE:g} ms, over that of as many uniform points."
    )
    table = markdown_table(["Instance", "Cities", "Seconds", "Uniform (s)", "Ratio"], rows)
    results = [result for own, yardstick, _ in pairs for result in (own, yardstick)]
    return Section("Layouts", f"{note}\n\n{table}", results)


def run(setup: Setup) -> list[Section]:
    chosen = setup.instances(["all"])
    sections = (growth(setup, chosen), against_uniform(setup, chosen))
    return [section for section in sections if section.results]
