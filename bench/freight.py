#!/usr/bin/env python3
"""Times `merchant` and `fleet` on the instances of verweij/, and checks their values and plans.

docs/freight.md has the results.
"""

import argparse
import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from instances import ROOT
from measure import run_process
from report.tables import three_digits
from sets import FOLDER, GRACE_SECONDS, show, show_header


def options_of(line: dict[str, Any]) -> list[str]:
    words = ["--capacity", str(line["capacity"]), "--json", "--quiet"]
    if line["max_time"] is not None:
        words += ["--max-time", str(line["max_time"])]
    if line["problem"] == "merchant":
        return [*words, "--depot", line["depot"]]
    return [*words, "--trucks", str(FOLDER / line["trucks"])]


def run_line(args: argparse.Namespace, line: dict[str, Any], plan: Path) -> None:
    program = str(Path(args.program).resolve())
    roads, goods = (str(FOLDER / line[key]) for key in ("roads", "goods"))
    limits = ["--time-limit", str(args.time_limit), "--threads", str(args.threads)]
    command = [program, line["problem"], roads, goods, "--output", str(plan), *limits]
    process = run_process(command + options_of(line), args.time_limit + GRACE_SECONDS)
    if process.status not in (0, 1):
        sys.exit(f"{line['name']}: exit status {process.status}: {process.output[-500:]}")
    result = json.loads(process.output)
    key, bound_key = ("cost", "lower_bound") if "cost" in result else ("profit", "upper_bound")
    known, value, bound = line.get(key), result[key], result[bound_key]
    is_right = (result["status"] == "infeasible") == (line["status"] == "infeasible")
    if value is not None and known is not None:
        check = [program, "verify", roads, str(plan), "--goods", goods, *options_of(line)]
        is_right &= json.loads(run_process(check, GRACE_SECONDS).output)[key] == value
        sign = 1 if key == "cost" else -1
        is_right &= sign * bound <= sign * known
        is_right &= line["status"] != "optimal" or sign * value >= sign * known
    if not is_right:
        sys.exit(f"{line['name']}: wrong: {result['status']}, {value} to {bound}")
    gap = f"{result['gap']:.1%}" if result["gap"] else result["status"]
    show(line["name"], line["cities"], known, value, bound, gap, three_digits(process.seconds))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="some instances (default: all)")
    parser.add_argument("--program", default=str(ROOT / "build/subtour"))
    parser.add_argument("--time-limit", type=float, default=60, metavar="S", help="(default: 60)")
    parser.add_argument("--threads", type=int, default=2, metavar="N", help="(default: 2)")
    args = parser.parse_args()
    show_header("Instance", "Cities", "Known", "Value", "Bound", "Gap", "Seconds")
    with tempfile.TemporaryDirectory() as folder:
        for name in ("expected.jsonl", "larger.jsonl"):
            for line in map(json.loads, (FOLDER / name).read_text(encoding="utf-8").splitlines()):
                if line["name"] in args.names or not args.names:
                    run_line(args, line, Path(folder) / "plan.csv")


if __name__ == "__main__":
    main()
