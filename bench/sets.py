#!/usr/bin/env python3
"""Times `independent-set` and `label`, and checks their values. docs/sets.md has the results.

graphs, maps   those of verweij/reference.tsv; with --peers, the maps of known optimum also by HiGHS
               and CP-SAT, for which this Python needs highspy, ortools and networkx
thesis         the means of 25 random maps of each size, beside Verweij's
large          random maps at the density of his 750 points
"""

import argparse
import csv
import json
import math
import random
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

from instances import ROOT, SHARED
from measure import run_process
from report.tables import Ratio, markdown_row, mean_cell, ratio_cell, three_digits

FOLDER = SHARED / "verweij"
THESIS_MEANS = {250: 249.6, 500: 492.9, 750: 709.2, 850: 786.0, 950: 852.6}
GRACE_SECONDS = 120


def solve(args: argparse.Namespace, *words: str) -> dict[str, Any]:
    """The program's JSON, with the `time` and the `megabytes` of its process."""
    limits = ["--time-limit", str(args.time_limit), "--threads", str(args.threads)]
    command = [str(Path(args.program).resolve()), *words, *limits, "--json", "--quiet"]
    process = run_process(command, args.time_limit + GRACE_SECONDS)
    if process.status != 0:
        sys.exit(f"{' '.join(words)}: exit status {process.status}: {process.output[-500:]}")
    result: dict[str, Any] = json.loads(process.output)
    return result | {"time": process.seconds, "megabytes": process.peak_bytes / 1e6}


def show(*cells: object) -> None:
    print(markdown_row([str(cell) for cell in cells]), flush=True)


def show_header(*cells: str) -> None:
    print()
    show(*cells)
    show("---", *["---:"] * (len(cells) - 1))


def outcome_cells(result: dict[str, Any]) -> list[object]:
    gap = "proved" if result["status"] == "optimal" else f"{result['gap']:.2%}"
    return [result["weight"], result["upper_bound"], gap, three_digits(result["time"])]


def peer_seconds(solver: str, row: dict[str, str], limit: float) -> float:
    """The limit, if it has no proof by then."""
    words = [solver, str(limit), str(FOLDER / row["file"]), *row["options"].split()]
    process = run_process(
        [sys.executable, str(ROOT / "bench/set_peers.py"), *words], limit + GRACE_SECONDS
    )
    if process.status != 0:
        sys.exit(f"{solver} on {row['name']}: {process.output[-500:]}")
    result = json.loads(process.output.splitlines()[-1])
    if result["weight"] not in (None, int(row["optimum"])):
        sys.exit(f"{solver} on {row['name']}: wrong: {result['weight']}")
    return limit if result["weight"] is None else float(result["seconds"])


def run_table(args: argparse.Namespace) -> None:
    folder, command = (
        ("graphs", "independent-set") if args.part == "graphs" else ("labels", "label")
    )
    with (FOLDER / "reference.tsv").open(newline="", encoding="utf-8") as file:
        rows = [
            row for row in csv.DictReader(file, delimiter="\t") if row["file"].startswith(folder)
        ]
    rows = [row for row in rows if row["name"] in args.names or not args.names]
    peers = ["Faster peer", "Its seconds", "Ratio"] if args.peers else []
    show_header("Instance", "Known", "Weight", "Bound", "Gap", "Seconds", *peers)
    proved, reached, ratios = 0, 0, []
    for row in rows:
        result = solve(args, command, str(FOLDER / row["file"]), *row["options"].split())
        least, most = (int(row["optimum"] or row[key]) for key in ("at_least", "at_most"))
        if result["weight"] > most or result["upper_bound"] < least:
            sys.exit(f"{row['name']}: wrong: {result['weight']} to {result['upper_bound']}")
        proved += result["status"] == "optimal"
        reached += result["weight"] >= least
        cells = outcome_cells(result)
        if args.peers and row["optimum"] and args.part == "maps":
            first = peer_seconds("highs", row, args.time_limit)
            second = peer_seconds("cpsat", row, first)
            best = min(first, second)
            ratios.append(Ratio(best / result["time"], best >= args.time_limit))
            cells += [
                "CP-SAT" if second < first else "HiGHS",
                three_digits(best),
                ratio_cell(ratios[-1]),
            ]
        show(row["name"], row["optimum"] or f"{least} to {most}", *cells)
    print(f"\nOf {len(rows)}, {proved} are proved and {reached} reach the known value.")
    if ratios:
        print(f"The geometric mean of the ratios is {mean_cell(ratios)}.")


def solve_random_map(
    args: argparse.Namespace, points: int, scale: float, seed: int
) -> dict[str, Any]:
    chance = random.Random(seed)
    width, height = round(792 * scale), round(612 * scale)
    rows = (f"{chance.randrange(width)},{chance.randrange(height)}\n" for _ in range(points))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "map.csv"
        file.write_text("x,y\n" + "".join(rows), encoding="utf-8")
        return solve(args, "label", str(file), "--size", "30", "7")


def run_thesis(args: argparse.Namespace) -> None:
    show_header(
        "Points", "Verweij's mean", "Ours", "Standard error", "Proved", "Mean seconds", "Most"
    )
    for points, mean in THESIS_MEANS.items():
        results = [solve_random_map(args, points, 1.0, seed) for seed in range(25)]
        weights, times = ([result[key] for result in results] for key in ("weight", "time"))
        error = statistics.stdev(weights) / math.sqrt(len(weights))
        proved = sum(result["status"] == "optimal" for result in results)
        seconds = map(three_digits, (statistics.mean(times), max(times)))
        show(points, mean, f"{statistics.mean(weights):.1f}", f"{error:.1f}", proved, *seconds)


def run_large(args: argparse.Namespace) -> None:
    show_header("Points", "Weight", "Bound", "Gap", "Seconds", "Peak MB")
    for points in map(int, args.names or ["1000000"]):
        result = solve_random_map(args, points, math.sqrt(points / 750), 1)
        show(points, *outcome_cells(result), three_digits(result["megabytes"]))


def main() -> None:
    parts = {"graphs": run_table, "maps": run_table, "thesis": run_thesis, "large": run_large}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("part", choices=parts)
    parser.add_argument("names", nargs="*", help="some instances; for large, counts of points")
    parser.add_argument("--program", default=str(ROOT / "build/subtour"))
    parser.add_argument("--time-limit", type=float, default=60, metavar="S", help="(default: 60)")
    parser.add_argument("--threads", type=int, default=2, metavar="N", help="(default: 2)")
    parser.add_argument("--peers", action="store_true")
    args = parser.parse_args()
    parts[args.part](args)


if __name__ == "__main__":
    main()
