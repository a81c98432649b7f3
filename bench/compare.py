#!/usr/bin/env python3
"""Times subtour beside the other solvers that it finds, and checks that their values agree.

Writes tables, plots and raw results to a folder. docs/peers.md says what is timed. The exit status
is 1 if a run fails or gives a wrong value, or if subtour runs out of time where it should not.
"""

import argparse
import math
import subprocess
import sys
from pathlib import Path

import instances
import peers
from lp.catalogue import GENERAL_SOLVERS
from measure import gnu_time
from parts import (
    batches,
    benoit,
    certificates,
    concorde,
    gaps,
    general,
    roads,
    scaling,
    sweep,
    tours,
)
from parts.setup import Setup
from race import ProcessTimer, Rules
from report.folder import write_report
from report.machine import describe_machine
from report.section import Section
from solvers import Solver, find_program

GENERAL_PARTS = {
    "rounds": general.run_rounds,
    "final": general.run_final,
    "two-factor": general.run_two_factor,
}
BOUND_PARTS = {
    "concorde": concorde.run,
    "roads": roads.run,
    **GENERAL_PARTS,
    "benoit": benoit.run,
    "scaling": scaling.run,
    "sweep": sweep.run,
}
TOUR_PARTS = {
    "tours": tours.run_proofs,
    "certificates": certificates.run,
    "heuristic": tours.run_heuristic,
    "gaps": gaps.run,
    "batches": batches.run,
}
PARTS = {**BOUND_PARTS, **TOUR_PARTS}
BINARY_NAMES = {"concorde": "Concorde", "linkern": "linkern", "lkh": "LKH"}


def count(word: str) -> int:
    if int(word) < 1:
        raise argparse.ArgumentTypeError("must be positive")
    return int(word)


def seconds(word: str) -> float:
    if not 0 < float(word) < math.inf:
        raise argparse.ArgumentTypeError("must be positive and finite")
    return float(word)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    build = instances.ROOT / "build"
    keys = list(GENERAL_SOLVERS)
    add = parser.add_argument
    sets = ", ".join([*instances.SETS, "small", "all"])
    add("names", nargs="*", metavar="NAME", help=f"an instance, a folder of them, or a set: {sets}")
    parts = "(default: those of the bound)"
    add("--parts", nargs="+", choices=PARTS, default=list(BOUND_PARTS), help=parts)
    add("--output", type=Path, default=build / "comparison", help="(default: build/comparison)")
    add("--program", default=str(build / "subtour"), help="the subtour binary")
    add("--reference", type=Path, default=instances.REFERENCE, help="the table reference.tsv")
    add("--threads", type=count, nargs="+", default=[1, 2], metavar="N", help="(default: 1 2)")
    add("--runs", type=count, default=3, metavar="N", help="of each solver (default: 3)")
    add("--time-limit", type=seconds, default=600, metavar="S", help="of a run (default: 600)")
    add("--method", metavar="NAME", help="passed to `subtour tour` in the part tours")
    sizes = "points of each kind in the part sweep (default: 20000)"
    add("--layout-sizes", type=count, nargs="*", metavar="N", help=sizes)
    limits = "the time limits of the part gaps (default: 1 3 10 30)"
    add("--gap-limits", type=seconds, nargs="+", metavar="S", help=limits)
    parser.set_defaults(layout_sizes=[20_000], gap_limits=[1, 3, 10, 30])

    add = parser.add_argument_group("peers").add_argument
    add("--concorde", metavar="PATH", help="a Concorde binary")
    add("--linkern", metavar="PATH", help="a binary of Concorde's linkern")
    add("--lkh", metavar="PATH", help="a binary of LKH 3")
    add("--solvers", nargs="+", choices=keys, default=keys, help="to look for (default: all)")
    add("--licensed", nargs="+", choices=keys, default=[], help="you have a full licence of these")
    add("--peer-runs", type=count, metavar="N", help="(default: --runs)")
    add("--peer-limit", type=seconds, metavar="S", help="(default: --time-limit)")
    add("--slow", type=seconds, default=math.inf, metavar="S", help="a slower run is not repeated")
    return parser


def find_peers(args: argparse.Namespace, limit: float, facts: dict[str, str]) -> dict[str, Solver]:
    """Those that the parts use. Enters in `facts` the version of each, or why it is missing."""
    keys = list(args.solvers) if GENERAL_PARTS.keys() & args.parts else []
    without_concorde = {*GENERAL_PARTS, "certificates", "heuristic", "gaps", "sweep"}
    keys += ["concorde"] if set(args.parts) - without_concorde else []
    keys += ["linkern"] if "heuristic" in args.parts else []
    keys += ["lkh"] if "gaps" in args.parts else []
    found = {}
    for key in keys:
        name = GENERAL_SOLVERS[key].name if key in GENERAL_SOLVERS else BINARY_NAMES[key]
        try:
            if key in peers.BINARIES:
                found[key], facts[name] = peers.find_binary(key, getattr(args, key))
            else:
                found[key], facts[name] = peers.find_general(key, limit, key in args.licensed)
        except peers.MissingPeer as cause:
            facts[name] = f"skipped ({cause})"
            print(f"skipping {name}: {cause}", file=sys.stderr)
    return found


def prepare(args: argparse.Namespace, program: str) -> tuple[Setup, dict[str, str]]:
    """Also returns the facts that head the report."""
    peer_limit = args.peer_limit or args.time_limit
    rules = Rules(args.runs, args.time_limit, args.peer_runs or args.runs, peer_limit, args.slow)
    facts = describe_machine()
    facts["Runs"] = f"{rules.runs} of subtour, and up to {rules.peer_runs} of a peer"
    if gnu_time() is None:
        facts["Peak memory"] = "never below this script's own, as GNU time is missing"
    facts["Program"] = subprocess.check_output([program, "--version"], text=True).strip()
    found = find_peers(args, peer_limit, facts)
    setup = Setup(
        program=program,
        rounds_program=find_program(str(Path(program).with_name("subtour_rounds"))),
        concorde=found.get("concorde"),
        linkern=found.get("linkern"),
        lkh=found.get("lkh"),
        general_solvers=[solver for key, solver in found.items() if key in GENERAL_SOLVERS],
        threads=sorted(set(args.threads)),
        rules=rules,
        timer=ProcessTimer(rules),
        reference=args.reference,
        names=args.names,
        layout_sizes=args.layout_sizes,
        gap_limits=sorted(set(args.gap_limits)),
        method=args.method,
    )
    return setup, facts


def run_parts(args: argparse.Namespace, program: str) -> bool:
    """Returns whether all went well. The report is written after each part."""
    instances.select(args.reference, args.names)  # A wrong name or folder should fail at once.
    args.output.mkdir(parents=True, exist_ok=True)
    setup, facts = prepare(args, program)
    sections: list[Section] = []
    for part in dict.fromkeys(args.parts):
        for section in PARTS[part](setup):
            sections.append(section)
            if section.may_publish:
                print(f"## {section.title}\n\n{section.text}\n", flush=True)
        write_report(args.output, facts, sections)
    failures = [result for section in sections for result in section.results if result.failed]
    for result in failures:
        print(f"{result.solver.name} on {result.instance.name}: {result.problem}", file=sys.stderr)
    print(f"wrote {args.output}", file=sys.stderr)
    return not failures


def main() -> int:
    parser = make_parser()
    args = parser.parse_args()
    program = find_program(args.program)
    if program is None:
        parser.error(f"cannot run {args.program}; `scripts/run --version` builds build/subtour")
    try:
        return 0 if run_parts(args, program) else 1
    except KeyError as error:
        parser.error(f"{args.reference} has no column {error}")
    except (OSError, ValueError) as error:
        parser.error(str(error))
    except subprocess.SubprocessError as error:
        print(error, file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
