"""Usage: set_peers.py highs|cpsat SECONDS POINTS.csv[.gz] [--positions N] [--zoom Z] [--touch]

Solves the clique model of a map on one thread, and prints the optimum, or null, and the seconds of
the solve alone as JSON. It shares no code with the product, and needs networkx.
"""

import argparse
import csv
import gzip
import importlib
import json
import math
import time
from collections.abc import Iterator
from pathlib import Path

Box = tuple[float, float, float, float]
Outcome = tuple[int | None, float]


def boxes_of(row: dict[str, str], zoom: float | None) -> list[Box]:
    if zoom is None:
        x, y = float(row["x"]), float(row["y"])
    else:
        scale = 256 * 2**zoom
        x = scale * float(row["lon"]) / 360
        y = scale * math.asinh(math.tan(math.radians(float(row["lat"])))) / (2 * math.pi)
    w, h = float(row["width"]), float(row["height"])
    east, west, across = (x, x + w), (x - w, x), (x - w / 2, x + w / 2)
    north, south, level = (y, y + h), (y - h, y), (y - h / 2, y + h / 2)
    corners = [(east, north), (west, north), (east, south), (west, south)]
    sides = [(across, north), (across, south), (east, level), (west, level)]
    return [(*xs, *ys) for xs, ys in corners + sides]


def conflicts(boxes: list[Box], touch: bool) -> Iterator[tuple[int, int]]:
    def is_apart(end: float, start: float) -> bool:
        return end < start or (touch and end == start)

    crossed: list[int] = []
    for new in sorted(range(len(boxes)), key=boxes.__getitem__):
        left, _, bottom, top = boxes[new]
        crossed = [old for old in crossed if not is_apart(boxes[old][1], left)]
        for old in crossed:
            if not is_apart(boxes[old][3], bottom) and not is_apart(top, boxes[old][2]):
                yield old, new
        crossed.append(new)


def highs(weights: list[int], cliques: list[list[int]], limit: float) -> Outcome:
    highspy = importlib.import_module("highspy")
    model, count = highspy.Highs(), len(weights)
    settings = {"output_flag": False, "threads": 1, "time_limit": limit, "mip_rel_gap": 0.0}
    for key, value in settings.items():
        model.setOptionValue(key, value)
    model.addVars(count, [0] * count, [1] * count)
    model.changeColsCost(count, list(range(count)), [-weight for weight in weights])
    model.changeColsIntegrality(count, list(range(count)), [1] * count)
    for clique in cliques:
        model.addRow(-math.inf, 1, len(clique), clique, [1] * len(clique))
    start = time.perf_counter()
    model.run()
    seconds = time.perf_counter() - start
    is_proved = model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return round(-model.getObjectiveValue()) if is_proved else None, seconds


def cpsat(weights: list[int], cliques: list[list[int]], limit: float) -> Outcome:
    sat = importlib.import_module("ortools.sat.python.cp_model")
    model, solver = sat.CpModel(), sat.CpSolver()
    chosen = [model.new_bool_var("") for _ in weights]
    for clique in cliques:
        model.add_at_most_one(chosen[vertex] for vertex in clique)
    model.maximize(sat.LinearExpr.weighted_sum(chosen, weights))
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.max_time_in_seconds = limit
    is_proved = solver.solve(model) == sat.OPTIMAL
    return round(solver.objective_value) if is_proved else None, solver.wall_time


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("solver", choices=["highs", "cpsat"])
    parser.add_argument("limit", type=float)
    parser.add_argument("file", type=Path)
    parser.add_argument("--positions", type=int, default=4)
    parser.add_argument("--zoom", type=float)
    parser.add_argument("--touch", action="store_true")
    args = parser.parse_args()
    data, count = args.file.read_bytes(), args.positions
    text = (gzip.decompress(data) if args.file.suffix == ".gz" else data).decode()
    rows = list(csv.DictReader(text.splitlines()))
    boxes = [box for row in rows for box in boxes_of(row, args.zoom)[:count]]
    networkx = importlib.import_module("networkx")
    graph = networkx.Graph(conflicts(boxes, args.touch))
    graph.add_edges_from((u, v) for v in range(len(boxes)) for u in range(v - v % count, v))
    weights = [int(row.get("weight") or 1) for row in rows for _ in range(count)]
    solve = highs if args.solver == "highs" else cpsat
    weight, seconds = solve(weights, list(networkx.find_cliques(graph)), args.limit)
    print(json.dumps({"weight": weight, "seconds": seconds}))


if __name__ == "__main__":
    main()
