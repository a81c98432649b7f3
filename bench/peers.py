"""Finds the peers that are installed. Each finder returns a solver and its version."""

import hashlib
from pathlib import Path

import solvers
import tour_runs
from lp.catalogue import GENERAL_SOLVERS
from measure import run_process
from solvers import Solver

PROBE_SECONDS = 60
BINARIES = {"concorde": solvers.concorde, "linkern": tour_runs.linkern, "lkh": tour_runs.lkh}


class MissingPeer(Exception):
    pass


def find_binary(key: str, path: str | None) -> tuple[Solver, str]:
    """`key` is one of BINARIES, and the name of its option."""
    program = solvers.find_program(path)
    if program is None:
        raise MissingPeer(f"cannot run {path}" if path else f"no --{key} given")
    digest = hashlib.sha256(Path(program).read_bytes()).hexdigest()  # It prints no version.
    return BINARIES[key](program), f"a binary whose SHA-256 starts with {digest[:12]}"


def find_general(key: str, limit: float, has_full_licence: bool) -> tuple[Solver, str]:
    if GENERAL_SOLVERS[key].needs_full_licence and not has_full_licence:
        raise MissingPeer(f"its free licence does not cover this use; see --licensed {key}")
    probe = run_process([*solvers.REPLAY, key], PROBE_SECONDS)
    lines = probe.output.strip().splitlines() or [f"exit status {probe.status}"]
    versions = [line.removeprefix("version ") for line in lines if line.startswith("version ")]
    if probe.status != 0 or not versions:
        raise MissingPeer(lines[-1])
    return solvers.general(key, limit, has_full_licence), versions[-1]
