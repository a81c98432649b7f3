"""Many kinds of instance, each beside uniform points of its size, with the worst first."""

import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import layouts
import solvers
from instances import Instance
from measure import run_process
from parts.setup import Setup
from race import Result
from report.section import Section
from report.tables import markdown_table, ratio_cell, ratio_of, time_cell

CURVE_CITIES = 20_000


def kinds(setup: Setup, folder: Path) -> Iterator[tuple[Instance, Instance]]:
    """Each with its yardstick."""
    for size in setup.layout_sizes:
        items = list(layouts.point_kinds(size, folder))
        if size == CURVE_CITIES and not setup.names:
            for file in sorted((setup.reference.parent / "layouts").glob(f"*-{size}.*")):
                name = file.name.partition(".")[0]
                limit = layouts.OWN_LIMITS.get(name.removesuffix(f"-{size}"))
                items.append(Instance(name, file, size, own_limit=limit))
        uniform = layouts.uniform(setup.program, size, folder)
        yield from ((item, uniform) for item in items)
        items = list(layouts.matrix_kinds(size, folder))
        uniform = layouts.uniform_matrix(items[0].cities, folder)
        yield from ((item, uniform) for item in items)


def certify(setup: Setup, result: Result, folder: Path) -> str:
    """Has a certificate written and checked. Marks the last run as wrong if that differs."""
    item, limit = result.instance, setup.rules.limit
    proof = str(folder / "certificate")
    command = [*result.solver.command, str(item.path), "--certificate", proof]
    writing = run_process(command, limit)
    if writing.seconds >= limit:
        return f"> {limit:g}"
    checking = run_process([setup.program, "verify", "--json", str(item.path), proof], limit)
    if checking.seconds >= limit:
        return f"> {limit:g}"
    bound, last = result.solver.read_bound(checking.output), result.runs[-1]
    is_proved = writing.status == checking.status == 0 and bound is not None
    if not (is_proved and result.solver.agrees(last.bound or 0.0, bound or 0.0)):
        result.runs[-1] = replace(last, problem="no valid certificate for its bound")
    return f"{writing.seconds:.2f} + {checking.seconds:.2f}"


def run(setup: Setup) -> list[Section]:
    plain = solvers.subtour(setup.program, 1)
    rows, results = [], []
    with tempfile.TemporaryDirectory() as name:
        for item, uniform in kinds(setup, Path(name)):
            solver = replace(plain, command=(*plain.command, *item.options))
            own, yardstick = setup.timer.time([(solver, item), (plain, uniform)])
            proof = "" if own.problem else certify(setup, own, Path(name))
            ratio = ratio_of(own, yardstick)
            cells = [item.name, time_cell(own), time_cell(yardstick), ratio_cell(ratio), proof]
            rows.append((-ratio.value if ratio else -float("inf"), cells))
            results += [own, yardstick]
    header = ["Kind", "Seconds", "Uniform (s)", "Ratio", "Certificate + verify (s)"]
    table = markdown_table(header, [cells for _, cells in sorted(rows)])
    return [Section("Kinds of instance", table, results)] if rows else []
