"""Generated instances: uniform points, and layouts full of ties."""

import math
import random
import subprocess
from collections.abc import Iterator
from pathlib import Path

from instances import Instance

SIDE = 1_000_000
SITES = 300
# Seconds for the layouts that are known to be slow: see "Degenerate inputs" in docs/algorithm.md.
OWN_LIMITS = {"diagonal-line": 10.0}


def uniform(program: str, cities: int, folder: Path) -> Instance:
    file = folder / f"uniform-{cities}.tsp"
    with file.open("wb") as out:
        subprocess.run([program, "generate", "uniform", str(cities)], stdout=out, check=True)
    return Instance(file.stem, file, cities)


def awkward_points(cities: int) -> dict[str, list[tuple[int, int]]]:
    draw = random.Random(cities)
    width = math.isqrt(cities)
    sites = [(draw.randrange(SIDE), draw.randrange(SIDE)) for _ in range(SITES)]
    return {
        "grid": [(100 * (i % width), 100 * (i // width)) for i in range(cities)],
        "unit-grid": [(i % width, i // width) for i in range(cities)],
        "even-line": [(10 * i, 0) for i in range(cities)],
        "random-line": [(draw.randrange(SIDE), 0) for _ in range(cities)],
        "slanted-line": [(7 * i, 3 * i) for i in range(cities)],
        "diagonal-line": [(i, i) for i in range(cities)],
        "one-pile": [(0, 0)] * cities,
        "piles": draw.choices(sites, k=cities),
    }


def awkward(cities: int, folder: Path) -> Iterator[Instance]:
    for kind, points in awkward_points(cities).items():
        file = folder / f"{kind}-{cities}.tsp"
        lines = ["TYPE: TSP", f"DIMENSION: {cities}", "EDGE_WEIGHT_TYPE: EUC_2D"]
        lines += ["NODE_COORD_SECTION", *(f"{i} {x} {y}" for i, (x, y) in enumerate(points, 1))]
        file.write_text("\n".join([*lines, "EOF\n"]), encoding="utf-8")
        yield Instance(file.stem, file, cities, own_limit=OWN_LIMITS.get(kind))
