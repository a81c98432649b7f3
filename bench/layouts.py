"""Generated instances as files: uniform points, and the kinds of the sweep."""

import math
import subprocess
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random

from instances import Instance
from kinds import costs, points

CITIES_PER_MATRIX_ROW = 20  # A matrix has so many times fewer cities than the points beside it.
LEAST_MATRIX = 5
OPEN_PATHS = {"open-clusters": points.clusters(100, 10_000), "open-wave": points.REAL["wave"]}
# Seconds for the kinds that are known to be slow: see "Where it is slow" in docs/benchmarks.md.
OPEN_CURVES = ["diagonal-line", "arc", "wave", "random-spiral", "star", "koch-curve", "voyage"]
OWN_LIMITS = dict.fromkeys([*OPEN_CURVES, "coast", "spiral", "diagonal"], 15.0)


def uniform(program: str, cities: int, folder: Path) -> Instance:
    file = folder / f"uniform-{cities}.tsp"
    with file.open("wb") as out:
        subprocess.run([program, "generate", "uniform", str(cities)], stdout=out, check=True)
    return Instance(file.stem, file, cities)


def written(kind: str, cities: int, folder: Path, suffix: str, lines: Iterable[str]) -> Instance:
    file = folder / f"{kind}-{cities}.{suffix}"
    file.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    options = ("--open",) if kind in OPEN_PATHS else ()
    return Instance(file.stem, file, cities, own_limit=OWN_LIMITS.get(kind), options=options)


def matrix_file(kind: str, rows: costs.Matrix, folder: Path) -> Instance:
    return written(kind, len(rows), folder, "csv", (",".join(map(str, row)) for row in rows))


def uniform_matrix(cities: int, folder: Path) -> Instance:
    return matrix_file("uniform-matrix", costs.plane(0.0)(cities, Random(cities)), folder)


def point_kinds(cities: int, folder: Path) -> Iterator[Instance]:
    for kind, layout in points.ROUNDED.items():
        lines = ["TYPE: TSP", f"DIMENSION: {cities}", "EDGE_WEIGHT_TYPE: EUC_2D"]
        lines += ["NODE_COORD_SECTION"]
        for number, at in enumerate(layout(cities, Random(cities)), 1):
            lines.append(f"{number} {round(at.real)} {round(at.imag)}")
        yield written(kind, cities, folder, "tsp", [*lines, "EOF"])
    for kind, layout in (points.REAL | OPEN_PATHS | points.ON_THE_GLOBE).items():
        heading = "lon,lat" if kind in points.ON_THE_GLOBE else "x,y"
        lines = [f"{at.real},{at.imag}" for at in layout(cities, Random(cities))]
        yield written(kind, cities, folder, "csv", [heading, *lines])
    width = 2 * max(1, math.isqrt(cities) // 2)  # An even grid has a tour.
    roads = costs.road_grid(width, 0.0, Random(cities))
    lines = [f"{u},{v},{cost}" for (u, v), cost in roads.items() if u < v]
    yield written("road-graph", width * width, folder, "csv", ["from,to,cost", *lines])


def matrix_kinds(point_count: int, folder: Path) -> Iterator[Instance]:
    cities = max(LEAST_MATRIX, point_count // CITIES_PER_MATRIX_ROW)
    for kind, matrix in costs.MATRICES.items():
        yield matrix_file(kind, matrix(cities, Random(cities)), folder)
