"""Our simplex against general LP solvers, on LPs that subtour writes for them."""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import solvers
from instances import Instance
from lp import steps
from lp.mps import read_mps
from parts.setup import Setup
from race import Result, race
from report.section import Section
from report.tables import markdown_table, memory_table, time_table
from solvers import Solver


@dataclass(frozen=True)
class Contest:
    key: str
    title: str
    own: Solver
    write_steps: Callable[[Path, Path], None]  # From the instance's file to a file of steps.
    optimum: Callable[[Instance], float | None]


def call(setup: Setup, *command: str | Path) -> None:
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, timeout=setup.rules.limit)


def race_on(setup: Setup, contest: Contest, item: Instance) -> tuple[list[Result], list[str]]:
    """Returns the results, ours first, and a row of the table of sizes."""
    print(f"{contest.key}: {item.name}", file=sys.stderr)
    own = Result(contest.own, item)
    peers = [Result(solver, item) for solver in setup.general_solvers]
    optimum = contest.optimum(item)
    with tempfile.TemporaryDirectory() as folder:
        file, steps_file = item.unpack(Path(folder)), Path(folder) / "steps.jsonl"
        contest.write_steps(file, steps_file)
        sizes = steps.sizes(steps_file)
        allowed = [(peer, steps_file) for peer in peers if all(map(peer.solver.accepts, sizes))]
        race([(own, file), *allowed], setup.rules, {} if optimum is None else {item.name: optimum})
    counts = [len(sizes), *map(max, zip(*sizes, strict=True))]
    return [own, *peers], [item.name, *(f"{count:,}" for count in counts)]


def hold(setup: Setup, contest: Contest) -> list[Section]:
    """One section that may be published, and one of the other solvers."""
    outcomes = [race_on(setup, contest, item) for item in setup.instances(["lp"])]
    header = ["Instance", "Solves", "Most rows", "Most columns"]
    sizes = markdown_table(header, [row for _, row in outcomes])
    sections = []
    for may_publish in (True, False):
        races = [
            [own, *(peer for peer in peers if peer.solver.may_publish == may_publish)]
            for (own, *peers), _ in outcomes
        ]
        if may_publish or len(races[0]) > 1:
            text = "\n\n".join([time_table(races), memory_table(races), sizes])
            results = [result for results in races for result in results]
            sections.append(
                Section(contest.title, text, results, f"{contest.key}.svg", may_publish)
            )
    return sections


def run_rounds(setup: Setup) -> list[Section]:
    title = "Simplex alone: the same rounds, warm"
    program = setup.rounds_program
    if program is None:
        return [Section(title, "Skipped: subtour_rounds is not built.")]

    def record(file: Path, out: Path) -> None:
        call(setup, program, file, out)

    own = solvers.subtour_rounds(program)
    return hold(setup, Contest("rounds", title, own, record, lambda item: item.held_karp))


def exporter(setup: Setup, relaxation: str) -> Callable[[Path, Path], None]:
    def export(file: Path, out: Path) -> None:
        mps = out.with_suffix(".mps")
        call(setup, setup.program, "export", "--quiet", "--relaxation", relaxation, file, mps)
        steps.write_steps(out, [read_mps(mps)])

    return export


def run_final(setup: Setup) -> list[Section]:
    title = "Simplex alone: the final LP, cold"
    own, export = solvers.subtour_simplex(setup.program, "subtour"), exporter(setup, "subtour")
    return hold(setup, Contest("final", title, own, export, lambda item: item.held_karp))


def run_two_factor(setup: Setup) -> list[Section]:
    title, key = "Simplex alone: the 2-factor LP, cold", "two-factor"
    own, export = solvers.subtour_simplex(setup.program, key), exporter(setup, key)
    return hold(setup, Contest(key, title, own, export, lambda item: item.two_factor))
