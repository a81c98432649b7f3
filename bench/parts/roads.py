"""Directed matrices of driving times: subtour on one thread, and Concorde on twice the cities."""

import tempfile
from dataclasses import replace
from pathlib import Path

import solvers
from instances import Instance, road_matrices
from measure import measure
from parts.setup import Setup
from report.section import Section
from report.tables import time_table

GENERATED = {"streets-1000": 1000, "streets-2000": 2000, "noisy-1000": 1000}
ARC_TOLL = 20_000  # Makes Concorde use each edge between the two copies of a city.
NO_EDGE = 999_999


def split(item: Instance, bound: float | None, folder: Path) -> Instance:
    """The symmetric instance with an entrance and an exit for each city. `bound` is the item's."""
    with item.open() as source:
        words = source.read().rpartition(b"EDGE_WEIGHT_SECTION")[2].replace(b",", b" ").split()
    n = item.cities
    file = folder / f"{item.name}-split.tsp"
    with file.open("w", encoding="utf-8") as out:
        out.write(f"TYPE: TSP\nDIMENSION: {2 * n}\nEDGE_WEIGHT_TYPE: EXPLICIT\n")
        out.write("EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n")
        for u in range(n):
            arcs = [int(word) + ARC_TOLL for word in words[u * n : (u + 1) * n]]
            arcs[u] = 0
            out.write(f"{NO_EDGE} " * (n - 1 - u) + " ".join(map(str, arcs)) + "\n")
        out.writelines(f"{NO_EDGE} " * (n - 1 - u) + "\n" for u in range(n))
        out.write("EOF\n")
    return Instance(file.stem, file, 2 * n, None if bound is None else bound + ARC_TOLL * n)


def run(setup: Setup) -> list[Section]:
    if setup.names or not (setup.reference.parent / "roads").is_dir():
        return []
    own = solvers.subtour(setup.program, 1)
    races = []
    for item in road_matrices(setup.reference.parent, GENERATED):
        bound = item.held_karp or measure(own, item.path, None, setup.rules.limit).bound
        pairs = [(own, replace(item, held_karp=bound))]
        with tempfile.TemporaryDirectory() as folder:
            pairs += [(setup.concorde, split(item, bound, Path(folder)))] if setup.concorde else []
            races.append(setup.timer.time(pairs))
    results = [result for results in races for result in results]
    return [Section("Road matrices", time_table(races), results)]
