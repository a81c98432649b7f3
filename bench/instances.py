"""The table of public instances and their known bounds."""

import csv
import gzip
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

ROOT = Path(__file__).resolve().parent.parent
SHARED = Path(os.environ.get("SUBTOUR_SHARED") or ROOT.parent / "shared")
REFERENCE = SHARED / "instances" / "reference.tsv"

SETS = {
    "default": (
        "pr2392 fl3795 fnl4461 pla7397 rl11849 usa13509 d18512 pla33810 pla85900 "
        "E10k.0 E100k.0 C10k.0 C31k.0"
    ).split(),
    "quick": ["pr2392", "fl3795", "fnl4461"],
    # The first few fit the free licences of the commercial solvers.
    "lp": "kroA100 ch150 pcb442 pr1002 pr2392 fnl4461 E10k.0 usa13509".split(),
    "proofs": (
        "gr120 a280 lin318 rd400 pcb442 d493 att532 ali535 u574 rat575 p654 d657 gr666 u724 "
        "rat783 pr1002 pr2392"
    ).split(),
    "thousands": (
        "dsj1000 pr1002 si1032 u1060 vm1084 pcb1173 d1291 rl1304 rl1323 nrw1379 fl1400 u1432 "
        "fl1577 d1655 vm1748 u1817 rl1889 d2103 u2152 u2319 pr2392 pcb3038 fl3795 fnl4461"
    ).split(),
}
GENERATED_ROUTES = {"streets-200": 200, "noisy-400": 400}  # The set `routes` has these and `roads`.
SMALL_BELOW = 1000  # The set `small` is the folder tsplib, below so many cities.


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path
    cities: int
    held_karp: float | None = None
    two_factor: float | None = None
    optimum: float | None = None  # The length of a shortest tour.
    own_limit: float | None = None  # Seconds, for one that is known to take too long.
    options: tuple[str, ...] = ()  # Of subtour, that belong to the problem.

    def open(self) -> BinaryIO | gzip.GzipFile:
        return gzip.open(self.path) if self.path.suffix == ".gz" else self.path.open("rb")

    def is_matrix(self) -> bool:
        with self.open() as source:
            return re.search(rb"EDGE_WEIGHT_TYPE\s*:\s*EXPLICIT", source.read(4096)) is not None

    def is_plain_tsp(self) -> bool:
        """Whether it is symmetric and complete, and has no fixed edge."""
        with self.open() as source:
            return not re.search(rb"TYPE\s*:\s*(ATSP|HCP)|FIXED_EDGES", source.read())

    def unpack(self, folder: Path) -> Path:
        """Writes a plain copy, since not every solver reads gzip."""
        plain = folder / self.path.name.removesuffix(".gz")
        with self.open() as source, plain.open("wb") as target:
            shutil.copyfileobj(source, target)
        return plain


def road_matrices(shared: Path, generated: dict[str, int]) -> list[Instance]:
    """The real ones, and those of the generated ones, given with their sizes, that are there."""
    with (shared / "roads" / "reference.tsv").open(newline="", encoding="utf-8") as file:
        real = [
            Instance(
                row["name"],
                shared / "roads" / f"{row['name']}.atsp.gz",
                int(row["cities"]),
                float(row["held_karp"]),
            )
            for row in csv.DictReader(file, delimiter="\t")
        ]
    made = [
        Instance(name, shared / "layouts" / f"{name}.csv.gz", n) for name, n in generated.items()
    ]
    return real + [item for item in made if item.path.is_file()]


def select(reference: Path, names: list[str]) -> list[Instance]:
    """Each name is an instance, a key of SETS, a folder, `small`, `routes` or `all`."""
    with reference.open(newline="", encoding="utf-8") as file:
        table = {
            row["name"]: Instance(
                row["name"],
                reference.parent / row["file"],
                int(row["cities"]),
                float(row["held_karp"]) if row["held_karp"] else None,
                float(row["two_factor"]) if row.get("two_factor") else None,
                float(row["optimum"]) if row.get("optimum") else None,
            )
            for row in csv.DictReader(file, delimiter="\t")
        }
    tsplib = [item for item in table.values() if item.path.parent.name == "tsplib"]
    sets = SETS | {"small": [item.name for item in tsplib if item.cities < SMALL_BELOW]}
    if "routes" in names:
        routes = road_matrices(reference.parent, GENERATED_ROUTES)
        table |= {item.name: item for item in routes}
        sets["routes"] = [item.name for item in routes]
    chosen: list[str] = []
    for name in names:
        in_folder = [key for key, item in table.items() if name in ("all", item.path.parent.name)]
        chosen += sets.get(name) or in_folder or [name]
    for name in chosen:
        if name not in table:
            raise ValueError(f"no instance or set is called {name}")
        if not table[name].path.is_file():
            raise ValueError(f"{table[name].path} is missing")
    return [table[name] for name in dict.fromkeys(chosen)]
