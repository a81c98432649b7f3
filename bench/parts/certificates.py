"""What a proof of a tour costs to write and to check, beside the solve alone."""

import gzip
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from instances import Instance
from measure import run_process
from parts.setup import Setup
from report.section import Section
from report.tables import Ratio, markdown_table, mean_cell, three_digits


@dataclass(frozen=True)
class Costs:
    """Median seconds, and the size of the certificate."""

    solve: float
    certify: float
    verify: float
    gzipped_bytes: int


def measure(setup: Setup, item: Instance) -> Costs | None:
    """One thread makes the same search with and without a proof. None if a run fails."""
    print("timing", item.name, file=sys.stderr)
    with tempfile.TemporaryDirectory() as folder:
        file, proof = str(item.unpack(Path(folder))), Path(folder) / "proof"
        solve = [setup.program, "tour", file, "--threads", "1"]
        commands = [
            solve,
            [*solve, "--certificate", str(proof)],
            [setup.program, "verify", file, str(proof)],
        ]
        seconds: list[list[float]] = [[] for _ in commands]
        for _ in range(setup.rules.runs):
            for command, times in zip(commands, seconds, strict=True):
                process = run_process(command, setup.rules.limit)
                if process.status != 0:
                    return None
                times.append(process.seconds)
        alone, certify, verify = map(statistics.median, seconds)
        return Costs(alone, certify, verify, len(gzip.compress(proof.read_bytes())))


def row_of(item: Instance, costs: Costs | None) -> list[str]:
    if costs is None:
        return [item.name, "failed", "", "", ""]
    shares = (costs.certify / costs.solve, costs.verify / costs.solve)
    return [item.name, *map(three_digits, (costs.solve, *shares, costs.gzipped_bytes / 1e3))]


def run(setup: Setup) -> list[Section]:
    items = setup.instances(["proofs"])
    costs = [measure(setup, item) for item in items]
    writing = mean_cell([Ratio(c.certify / c.solve) if c else None for c in costs])
    checking = mean_cell([Ratio(c.verify / c.solve) if c else None for c in costs])
    header = ["Instance", "Solve (s)", "With a proof / solve", "Verify / solve", "Gzipped kB"]
    rows = [*map(row_of, items, costs), ["Geometric mean", "", writing, checking, ""]]
    return [Section("Proofs of tours", markdown_table(header, rows))]
