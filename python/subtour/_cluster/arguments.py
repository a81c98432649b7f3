"""The options of `subtour-cluster`. One that is not given is left to the default of the call."""

import argparse

from .. import _core

READING = ("format", "metric", "directed", "columns", "missing", "sheet")
OUTPUTS = ("output", "svg", "certificate", "checkpoint", "task_log")

EXAMPLES = """examples:
  subtour-cluster tour hard.tsp --dask tcp://head:8786 --checkpoint hard.state
  mpiexec -n 65 subtour-cluster tour hard.tsp --mpi --certificate hard.cert
  subtour-cluster batch points.txt --output labelled.txt --checkpoint points.done"""


def parser() -> argparse.ArgumentParser:
    whole = argparse.ArgumentParser(
        prog="subtour-cluster",
        description="Prove one tour, or a batch of them, on many machines.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    whole.add_argument("--version", action="version", version=f"subtour {_core.version()}")
    commands = whole.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in (
        ("tour", "find a shortest tour and prove it, with the search split into subtrees"),
        ("batch", "do so for each line of a file: x1 y1 x2 y2 ..."),
    ):
        command = commands.add_parser(
            name,
            help=summary,
            description=summary,
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,
        )
        _add_shared(command)
        (_add_tour if name == "tour" else _add_batch)(command)
    return whole


def _add_shared(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE")
    engines = command.add_argument_group("where to run (default: this machine's threads)")
    engine = engines.add_mutually_exclusive_group().add_argument
    engine("--dask", metavar="ADDRESS", help="on the workers of this Dask scheduler")
    engine(
        "--scheduler-file", metavar="FILE", help="the same, by the file that the scheduler wrote"
    )
    engine("--mpi", action="store_true", help="on the other ranks of this MPI job")
    engine("--processes", type=int, metavar="N", help="on so many processes of this machine")
    add = command.add_argument
    add("--workers", type=int, metavar="N", help="tasks at once (default: as many as can run)")
    add("--method", metavar="NAME", help="dual (default), primal, or for a batch heuristic")
    add("--gap", type=float, metavar="FRACTION", help="stop this close to optimal: 0.01 is 1%%")
    add("--metric", metavar="NAME", help="euclidean, manhattan, maximum, haversine, or TSPLIB's")
    add("--checkpoint", metavar="FILE", help="save the work here; go on from it if it exists")
    add("--seed", type=int, metavar="N", help="chooses the random numbers (default: 1)")
    add("--pivot-rule", metavar="NAME", help="fast (default) or lexicographic")
    add("--json", action="store_true", help="print one JSON object")
    add("--quiet", action="store_true", help="print no warnings and no progress")


def _add_tour(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--format", metavar="NAME", help="tsplib, points, matrix or edges")
    direction = command.add_mutually_exclusive_group().add_argument
    direction("--directed", action="store_true", help="a listed edge goes one way")
    direction("--undirected", dest="directed", action="store_false", help="it goes both ways")
    add("--columns", metavar="ROLE=COLUMN,...", help="which columns of a table are which")
    add("--missing", metavar="VALUE", help="this cost marks an edge that may not be used")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--revisit", action="store_true", help="cities may be passed again")
    add("--visit", metavar="IN", help="only the cities in this file must be visited")
    add("--open", action="store_true", help="a path, not a round trip")
    add("--from", dest="from_", metavar="CITY", help="a path from this city: from 1, or a label")
    add("--to", metavar="CITY", help="a path to this city")
    add("--start", metavar="CITY", help="list the round trip from this city")
    add("--tour", metavar="IN", help="start from this tour")
    add("--output", metavar="OUT", help="write the tour: .csv, .geojson, .gpx, or else for TSPLIB")
    add("--svg", metavar="OUT", help="draw the tour")
    add("--certificate", metavar="OUT", help="write a proof, for 'subtour verify'")
    add("--checkpoint-interval", type=float, metavar="SECONDS", help="between saves (default: 60)")
    add("--time-limit", type=float, metavar="SECONDS", help="stop after this long")
    add("--threads", type=int, metavar="N", help="for each task (default: 1)")
    add("--task-seconds", type=float, metavar="SECONDS", help="a task searches this long")
    add("--task-log", metavar="OUT", help="write the times of all tasks, as JSON Lines")


def _add_batch(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--output", metavar="OUT", help="write each line with its tour: ... output t1 ... tn t1")
    add("--time-limit", type=float, metavar="SECONDS", help="for each instance")
    add("--threads", type=int, metavar="N", help="instances at once on this machine (default: all)")
