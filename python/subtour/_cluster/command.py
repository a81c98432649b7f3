"""`subtour-cluster`: one search or one batch, on Dask, on MPI or on this machine's processes."""

import json
import signal
import sys
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

import subtour

from .. import _core
from .._files import Outputs
from .._waiting import Clock
from .arguments import OUTPUTS, READING, parser
from .processes import Processes

SUCCESS, ANSWER_NO, BAD_INPUT, FAILURE, INTERRUPTED = 0, 1, 2, 3, 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status, which is as for `subtour`."""
    options = vars(parser().parse_args(arguments))
    engine = {key: options.pop(key, None) for key in ("dask", "scheduler_file", "mpi", "processes")}
    as_json, is_quiet = options.pop("json", False), options.pop("quiet", False)
    command = _tour if options.pop("command") == "tour" else _batch
    try:
        with _executor(**engine) as executor, warnings.catch_warnings():
            if engine["mpi"] and executor is None:
                return SUCCESS  # This rank was a worker.
            warnings.showwarning = lambda text, *_: None if is_quiet else _say(f"warning: {text}")
            signal.signal(signal.SIGTERM, signal.default_int_handler)  # Slurm sends it at a limit.
            if not is_quiet and sys.stderr.isatty():
                options["progress"] = _show_progress
            return command(options, executor, as_json)
    except KeyboardInterrupt:
        return INTERRUPTED
    except (
        ValueError,
        ImportError,
        FileNotFoundError,
        IsADirectoryError,
        NotADirectoryError,
        PermissionError,
    ) as error:
        _say(str(error))
        return BAD_INPUT
    except Exception as error:
        _say(f"the run failed: {str(error) or type(error).__name__}")
        return FAILURE


@contextmanager
def _executor(
    dask: str | None, scheduler_file: str | None, mpi: bool | None, processes: int | None
) -> Iterator[Any]:
    if dask or scheduler_file:
        from distributed import Client

        with Client(dask, scheduler_file=scheduler_file) as client:
            yield client
    elif mpi:
        from mpi4py.futures import MPICommExecutor

        # Until it is done, a worker leaves signals to the first rank, which saves the search.
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        with MPICommExecutor() as executor:
            yield executor
    elif processes is not None:
        with closing(Processes(processes)) as pool:
            yield pool
    else:
        yield None


def _tour(options: dict[str, Any], executor: Any, as_json: bool) -> int:
    reading = {key: options.pop(key) for key in READING if key in options}
    file = options.pop("file")
    Outputs([file], **{key: options.get(key) for key in OUTPUTS})  # None may be the input.
    clock = Clock(options.get("time_limit"))
    problem = subtour.read(file, revisit="revisit" in options or "visit" in options, **reading)
    if clock.limit is not None and clock.limit > 0:
        options["time_limit"] = clock.left()
    for key in ("start", "from_", "to"):
        if key in options:
            options[key] = _city(problem, options[key], "--" + key.rstrip("_"), "visit" in options)
    try:
        result = subtour.tour(problem, executor=executor, **options)
    except BaseException as error:
        if hasattr(error, "result"):
            _print_tour(error.result, as_json)
        raise
    _print_tour(result, as_json)
    return ANSWER_NO if result.status == "infeasible" else SUCCESS


def _city(problem: subtour.Problem, word: str, option: str, label_comes_first: bool) -> int:
    if label_comes_first and word in (problem.names or ()):
        return problem.city(word)
    city, warning = problem._native.find_city(word, option)
    if warning:
        warnings.warn(warning)
    return city


def _print_tour(result: subtour.Tour, as_json: bool) -> None:
    values = result.to_dict()
    # As in the program's JSON, cities count from 1.
    for key in ("tour", "walk"):
        values[key] = values[key] and [city + 1 for city in values[key]]
    words = result.shape.split()
    values["shape"] = " ".join(str(int(word) + 1) if word.isdigit() else word for word in words)
    if result.lower_bound in (float("inf"), -float("inf")):
        values["lower_bound"] = None
    length, bound = result.length, values["lower_bound"]
    lines = {
        "Instance": f"{result.instance}: {result.cities} cities, {result.metric}",
        "Status": result.status,
        "Tour length": None if length is None else _core.format_cost(length),
        "Lower bound": None if bound is None else _core.format_lower_bound(bound),
        "Reason": result.reason,
        "Nodes": result.nodes,
        "Time": f"{result.seconds['total']:.3f} s",
    }
    _print(values if as_json else lines, as_json)


def _batch(options: dict[str, Any], executor: Any, as_json: bool) -> int:
    try:
        batch = subtour.tour_batch(options.pop("file"), executor=executor, **options)
    except BaseException as error:
        if hasattr(error, "result"):
            _print_batch(error.result, as_json)
        raise
    _print_batch(batch, as_json)
    return BAD_INPUT if "error" in batch.statuses else SUCCESS


def _print_batch(batch: subtour.TourBatch, as_json: bool) -> None:
    counts = dict(Counter(batch.statuses.tolist()).most_common())
    if not as_json:
        words = ", ".join(f"{count} {status}" for status, count in counts.items())
        _print({"Instances": len(batch), "Statuses": words, "Resumed": batch.resumed}, as_json)
        return
    values: dict[str, Any] = {"statuses": batch.statuses.tolist(), "reasons": batch.reasons}
    for key in ("lengths", "lower_bounds", "seconds"):
        values[key] = [x if abs(x) < float("inf") else None for x in getattr(batch, key).tolist()]
    _print({**values, "resumed": batch.resumed}, as_json)


def _print(values: dict[str, Any], as_json: bool) -> None:
    _erase_progress()
    if as_json:
        print(json.dumps(values), flush=True)
        return
    for heading, value in values.items():
        if value is not None:
            print(f"{heading:<17}{_printable(str(value))}", flush=True)


def _show_progress(now: subtour.Progress | subtour.BatchProgress) -> None:
    if isinstance(now, subtour.BatchProgress):
        words = f"{now.done} of {now.total} instances"
    else:
        words = f"{now.nodes} nodes" + ("" if now.gap is None else f", gap {now.gap:.3%}")
    print(f"\r\x1b[K{words}, {now.seconds:.0f} s", end="", file=sys.stderr, flush=True)


def _erase_progress() -> None:
    if sys.stderr.isatty():
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def _printable(text: str) -> str:
    return _core.printable(text.encode(errors="replace"))


def _say(message: str) -> None:
    _erase_progress()
    print(f"subtour-cluster: {_printable(message)}", file=sys.stderr, flush=True)
