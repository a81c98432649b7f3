#!/usr/bin/env python3
"""Times subtour beside other solvers, checks their bounds, and prints a Markdown table.

Times are medians over whole processes, run one at a time. A ratio is the peer's time over
subtour's. Peak memory never reads below this script's own, which a child starts with. The exit
status is 1 if a run fails or gives a wrong bound, or if subtour runs out of time.
"""

import argparse
import math
import os
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

import instances
import solvers
from instances import Instance
from measure import Run, measure
from solvers import Solver


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    sets = ", ".join(instances.SETS)
    add("names", nargs="*", metavar="NAME", help=f"an instance, a folder of them, or a set: {sets}")
    add("--program", default=str(instances.ROOT / "build" / "subtour"), help="the subtour binary")
    add("--concorde", metavar="PATH", help="a Concorde binary")
    add("--reference", type=Path, default=instances.REFERENCE, help="the table reference.tsv")
    add("--threads", type=int, default=1, metavar="N", help="for subtour (default: 1)")
    add("--runs", type=int, default=3, metavar="N", help="of each solver (default: 3)")
    add("--time-limit", type=float, default=600, metavar="SECONDS", help="a run (default: 600)")
    return parser


def find_program(path: str | None) -> str | None:
    found = shutil.which(path) if path else None
    return os.path.abspath(found) if found else None


def find_peers(args: argparse.Namespace) -> list[Solver]:
    peers = []
    for option, make in [("concorde", solvers.concorde)]:
        path = getattr(args, option)
        if program := find_program(path):
            peers.append(make(program))
        else:
            cause = f"cannot run {path}" if path else f"no --{option} given"
            print(f"skipping {option}: {cause}", file=sys.stderr)
    return peers


def summarise(runs: list[Run]) -> Run:
    if runs[-1].problem:
        return runs[-1]
    seconds = statistics.median(run.seconds for run in runs)
    return Run(seconds, max(run.peak_bytes for run in runs), problem=None, timed_out=False)


def compare(field: list[Solver], instance: Instance, count: int, limit: float) -> list[Run]:
    """The solvers take turns, so that a change of load hits all. One that fails drops out."""
    runs: dict[Solver, list[Run]] = {solver: [] for solver in field}
    with tempfile.TemporaryDirectory() as folder:
        file = instance.unpack(Path(folder))
        for _ in range(count):
            for solver, done in runs.items():
                if not done or not done[-1].problem:
                    done.append(measure(solver, file, instance.held_karp, limit))
    return [summarise(done) for done in runs.values()]


def cells(run: Run) -> list[str]:
    if run.problem:
        return [run.problem, ""]
    return [f"{run.seconds:.3f}", f"{run.peak_bytes / 1e6:.0f}"]


def print_row(row: list[str]) -> None:
    print("| " + " | ".join(row) + " |", flush=True)


def print_table(field: list[Solver], chosen: list[Instance], count: int, limit: float) -> bool:
    """The first solver is subtour. Returns whether all went well."""
    peers = field[1:]
    header = ["Instance", "Cities", "subtour (s)", "subtour (MB)"]
    for peer in peers:
        header += [f"{peer.name} (s)", f"{peer.name} (MB)", f"{peer.name} / subtour"]
    print_row(header)
    print_row(["---"] + ["---:"] * (len(header) - 1))

    passed = True
    times: list[float] = []
    ratios: dict[Solver, list[float]] = {peer: [] for peer in peers}
    for instance in chosen:
        own, *others = compare(field, instance, count, limit)
        passed &= not own.problem and all(run.timed_out or not run.problem for run in others)
        if not own.problem:
            times.append(own.seconds)
        note = " (no reference value)" if instance.held_karp is None else ""
        row = [instance.name + note, f"{instance.cities:,}", *cells(own)]
        for peer, run in zip(peers, others, strict=True):
            if own.problem or run.problem:
                row += [*cells(run), ""]
            else:
                ratios[peer].append(run.seconds / own.seconds)
                row += [*cells(run), f"{ratios[peer][-1]:.2f}"]
        print_row(row)

    def mean(values: list[float], decimals: int) -> str:
        part = "" if len(values) == len(chosen) else f" ({len(values)} of {len(chosen)})"
        return f"{statistics.geometric_mean(values):.{decimals}f}{part}" if values else ""

    row = ["Geometric mean", "", mean(times, 3), ""]
    for peer in peers:
        row += ["", "", mean(ratios[peer], 2)]
    print_row(row)
    return passed


def main() -> int:
    parser = make_parser()
    args = parser.parse_args()
    if args.runs < 1 or args.threads < 1 or not 0 < args.time_limit < math.inf:
        parser.error("--runs, --threads and --time-limit must be positive and finite")
    program = find_program(args.program)
    if program is None:
        parser.error(f"cannot run {args.program}; `scripts/run --version` builds build/subtour")
    try:
        chosen = instances.select(args.reference, args.names or ["default"])
    except KeyError as error:
        parser.error(f"{args.reference} has no column {error}")
    except (OSError, ValueError) as error:
        parser.error(str(error))
    field = [solvers.subtour(program, args.threads), *find_peers(args)]
    return 0 if print_table(field, chosen, args.runs, args.time_limit) else 1


if __name__ == "__main__":
    sys.exit(main())
