"""Tests of compare.py. SUBTOUR_BUILD is the folder of subtour and subtour_rounds."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from dataclasses import asdict
from pathlib import Path
from random import Random
from typing import Any
from xml.etree import ElementTree

import instances
import layouts
import solvers
from instances import Instance
from kinds import costs
from lp.steps import Size
from measure import Run, Tour, gnu_time, measure, run_process
from parts import roads
from race import Result, Rules
from report.folder import RESTRICTED, write_report
from report.section import Section
from report.tables import time_table

BUILD = Path(os.environ.get("SUBTOUR_BUILD") or instances.ROOT / "build")
PROGRAM = str(BUILD / "subtour")


def result_of(solver: solvers.Solver, *runs: Run) -> Result:
    return Result(solver, Instance("ten", Path("ten.tsp"), 10), list(runs))


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)


class Pieces(InFolder):
    def test_a_peer_out_of_time_gives_a_lower_bound(self) -> None:
        own = result_of(solvers.subtour("", 1), Run(1.0, 0), Run(2.0, 0), Run(3.0, 0))
        peer = result_of(solvers.concorde(""), Run(9.0, 0, problem="> 9", timed_out=True))
        self.assertIn("| ten | 10 | 2.00 ±50% | > 9 | > 4.50 |", time_table([[own, peer]]))
        self.assertFalse(peer.failed)

    def test_only_a_slow_peer_is_not_repeated(self) -> None:
        rules = Rules(runs=3, limit=9, peer_runs=3, peer_limit=9, slow=1)
        self.assertTrue(rules.wants_run(result_of(solvers.subtour("", 1), Run(2.0, 0))))
        self.assertTrue(rules.wants_run(result_of(solvers.concorde(""), Run(0.5, 0))))
        self.assertFalse(rules.wants_run(result_of(solvers.concorde(""), Run(2.0, 0))))

    def test_subtour_may_run_out_of_time_only_on_a_layout_known_to_be_slow(self) -> None:
        late = [Run(9.0, 0, problem="> 9", timed_out=True)]
        own = solvers.subtour("", 1)
        items = layouts.point_kinds(9, self.folder)
        excused = [item.name for item in items if not Result(own, item, late).failed]
        self.assertEqual(excused, [f"{kind}-9" for kind in layouts.OPEN_CURVES])

    def test_a_split_matrix_has_the_same_bound_but_for_its_tolls(self) -> None:
        item = layouts.matrix_file("arcs", costs.plane(0.3)(12, Random(1)), self.folder)
        own = solvers.subtour(PROGRAM, 1)
        twice = roads.split(item, measure(own, item.path, None, 60).bound, self.folder)
        self.assertIsNotNone(twice.held_karp)
        self.assertIsNone(measure(own, twice.path, twice.held_karp, 60).problem)

    def test_a_full_licence_lifts_the_size_limit(self) -> None:
        self.assertTrue(solvers.general("cplex", 1, False).accepts(Size(1000, 1000)))
        self.assertFalse(solvers.general("cplex", 1, False).accepts(Size(10, 1001)))
        self.assertTrue(solvers.general("cplex", 1, True).accepts(Size(10, 1001)))

    def test_restricted_figures_stay_apart(self) -> None:
        results = [result_of(solvers.general("xpress", 1, False), Run(1.0, 0))]
        write_report(self.folder, {}, [Section("Cold", "Xpress", results, "cold.svg", False)])
        for name in ("tables.md", "results.json"):
            self.assertNotIn("Xpress", (self.folder / name).read_text())
            self.assertIn("Xpress", (self.folder / RESTRICTED / name).read_text())
        self.assertFalse((self.folder / "cold.svg").exists())

    @unittest.skipUnless(gnu_time(), "needs GNU time")
    def test_peak_memory_is_the_childs_own(self) -> None:
        self.assertLess(run_process(["true"], 10).peak_bytes, 8e6)


class Command(InFolder):
    def compare(self, *options: str) -> tuple[int, list[dict[str, Any]]]:
        item = layouts.uniform(PROGRAM, 300, self.folder)
        reference = self.folder / "reference.tsv"
        reference.write_text(f"name\tfile\tcities\theld_karp\nu\t{item.path.name}\t300\t\n")
        command = [sys.executable, str(Path(__file__).with_name("compare.py")), "u", "--runs", "1"]
        command += ["--program", PROGRAM, "--reference", str(reference)]
        command += ["--output", str(self.folder), *options]
        status = subprocess.run(command, capture_output=True, check=False).returncode
        return status, json.loads((self.folder / "results.json").read_text())["results"]

    def mock_concorde(self, script: str) -> str:
        file = self.folder / "concorde"
        file.write_text(f"#!/bin/sh\n{script}\n")
        file.chmod(0o755)
        return str(file)

    def test_glpk_reaches_our_optimum_in_all_three_ways(self) -> None:
        parts = ["rounds", "final", "two-factor"]
        status, results = self.compare("--solvers", "glpk", "--parts", *parts)
        self.assertEqual(status, 0)
        self.assertEqual([item["solver"] for item in results], ["subtour", "GLPK"] * 3)
        ElementTree.parse(self.folder / "rounds.svg")

    def test_a_general_solver_is_stopped_at_its_limit(self) -> None:
        options = ["--solvers", "glpk", "--parts", "final", "--peer-limit", "1e-5"]
        status, results = self.compare(*options)
        self.assertEqual((status, results[-1]["problem"]), (0, "> 1e-05"))

    def test_a_wrong_value_fails(self) -> None:
        mock = self.mock_concorde("echo 'Bound: 5'; exit 255")
        status, results = self.compare("--parts", "concorde", "--concorde", mock)
        self.assertEqual(status, 1)
        self.assertIn("wrong", results[-1]["problem"])

    def test_a_process_is_stopped_at_its_limit(self) -> None:
        options = ["--concorde", self.mock_concorde("sleep 60"), "--peer-limit", "0.1"]
        status, results = self.compare("--parts", "concorde", *options)
        self.assertEqual((status, results[-1]["problem"]), (0, "> 0.1"))

    def test_every_kind_of_the_sweep_gets_a_certificate(self) -> None:
        status, results = self.compare("--parts", "sweep", "--layout-sizes", "200")
        self.assertEqual(status, 0)
        self.assertGreaterEqual(len({item["instance"] for item in results}), 40)

    def test_a_missing_peer_is_named(self) -> None:
        status, _ = self.compare("--parts", "concorde", "benoit", "scaling")
        self.assertEqual(status, 0)
        self.assertIn("Concorde: skipped", (self.folder / "tables.md").read_text())


class Tours(InFolder):
    """Both sides are mocks, on an instance whose shortest tour has length 100."""

    def mock(self, name: str, output: str) -> str:
        file = self.folder / name
        file.write_text(f'#!/bin/sh\necho "$@" > "$0.arguments"\necho \'{output}\'\n')
        file.chmod(0o755)
        return str(file)

    def compare(self, own: Tour, *options: str, header: str = "TYPE: TSP") -> tuple[int, str]:
        (self.folder / "t.tsp").write_text(header)
        reference = self.folder / "reference.tsv"
        reference.write_text("name\tfile\tcities\theld_karp\toptimum\nt\tt.tsp\t9\t\t100\n")
        command = [sys.executable, str(Path(__file__).with_name("compare.py")), "t", "--runs", "1"]
        command += ["--program", self.mock("subtour", json.dumps(asdict(own)))]
        command += ["--concorde", self.mock("concorde", "Optimal Solution: 100.00")]
        command += ["--linkern", self.mock("linkern", "Final Cycle: 104")]
        command += ["--lkh", self.mock("lkh", "Cost.min = 103, Cost.avg = 103.00")]
        command += ["--reference", str(reference), "--output", str(self.folder), *options]
        status = subprocess.run(command, capture_output=True, check=False).returncode
        return status, (self.folder / "tables.md").read_text()

    def test_proofs_are_counted(self) -> None:
        status, text = self.compare(Tour("optimal", 100), "--parts", "tours", "--method", "primal")
        self.assertEqual((status, text.count("1 of 1")), (0, 2))
        self.assertIn("--method primal", (self.folder / "subtour.arguments").read_text())

    def test_a_run_at_its_limit_shows_its_gap(self) -> None:
        status, text = self.compare(Tour("time-limit", 101, 99, 0.0198), "--parts", "tours")
        self.assertEqual(status, 0)
        self.assertIn("1.98%", text)
        self.assertIn("0 of 1", text)

    def test_a_wrong_length_or_bound_fails(self) -> None:
        for own in (Tour("optimal", 101), Tour("time-limit", 99), Tour("time-limit", 102, 101)):
            status, text = self.compare(own, "--parts", "tours")
            self.assertEqual(status, 1)
            self.assertIn("wrong", text)

    def test_concorde_is_spared_what_it_cannot_solve(self) -> None:
        for header in ("TYPE: ATSP", "FIXED_EDGES_SECTION"):
            status, _ = self.compare(Tour("optimal", 100), "--parts", "tours", header=header)
            self.assertEqual(status, 0)
            self.assertFalse((self.folder / "concorde.arguments").exists())

    def test_the_heuristic_gets_linkerns_time(self) -> None:
        status, text = self.compare(Tour("time-limit", 102), "--parts", "heuristic")
        self.assertEqual(status, 0)
        self.assertIn("| 104 | 102 | -1.923% |", text)
        peer = json.loads((self.folder / "results.json").read_text())["results"][0]
        limit = f"--time-limit {peer['runs'][0]['seconds']:g} "
        self.assertIn(limit, (self.folder / "subtour.arguments").read_text())

    def test_gaps_are_plotted_for_each_limit(self) -> None:
        options = ["--parts", "gaps", "--gap-limits", "2", "5"]
        status, text = self.compare(Tour("time-limit", 100), *options)
        self.assertEqual((status, text.count("| 0.000 in"), text.count("| 3.000 in")), (0, 2, 2))
        arguments = (self.folder / "subtour.arguments").read_text()
        self.assertIn("--threads 1 --seed 1 --time-limit 5 ", arguments)
        dots = ElementTree.parse(self.folder / "gaps.svg").findall(".//{*}g/{*}circle")
        self.assertEqual([dot.get("fill") == "white" for dot in dots], [True, True, False, False])


if __name__ == "__main__":
    unittest.main()
