"""Tests of compare.py. SUBTOUR_BUILD is the folder of subtour and subtour_rounds."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import instances
import layouts
import solvers
from instances import Instance
from lp.steps import Size
from measure import Run, gnu_time, run_process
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

    def test_a_missing_peer_is_named(self) -> None:
        status, _ = self.compare("--parts", "concorde", "benoit", "scaling", "--layout-sizes", "20")
        self.assertEqual(status, 0)
        self.assertIn("Concorde: skipped", (self.folder / "tables.md").read_text())


if __name__ == "__main__":
    unittest.main()
