"""Whole processes: subtour at each number of threads, and Concorde."""

import solvers
from parts.setup import Setup
from report.section import Section
from report.tables import memory_table, time_table


def run(setup: Setup) -> list[Section]:
    field = [solvers.subtour(setup.program, threads) for threads in setup.threads]
    field += [setup.concorde] if setup.concorde else []
    races = [
        setup.timer.time([(solver, instance) for solver in field])
        for instance in setup.instances(["default"])
    ]
    text = f"{time_table(races)}\n\n{memory_table(races)}"
    results = [result for results in races for result in results]
    return [Section("Whole process", text, results, plot="concorde.svg")]
