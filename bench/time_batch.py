"""Usage: time_batch.py FOLDER THREADS

Proves the TSPLIB files of a folder as one batch, and prints its lengths and times as JSON. It needs
a Python that has the package.
"""

import json
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import subtour
from subtour import _core


def median_seconds(call: Callable[[], object]) -> float:
    times = []
    for _ in range(1000):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def cost_of_a_call() -> float:
    """What `tour` adds to the library's own solve, of so few cities that the difference shows."""
    problem, options, control = subtour.generate("uniform", 5), _core.TourOptions(), _core.Control()
    options.threads = 1
    bare = median_seconds(lambda: _core.solve_tour(problem._native, options, control))
    return median_seconds(lambda: subtour.tour(problem, threads=1)) - bare


def main() -> None:
    points = np.array([subtour.read(file).points for file in sorted(Path(sys.argv[1]).iterdir())])
    start = time.perf_counter()
    batch = subtour.tour_batch(points, metric="EUC_2D", threads=int(sys.argv[2]))
    seconds = time.perf_counter() - start
    lengths = np.where(batch.statuses == "optimal", batch.lengths, -1).tolist()
    print(json.dumps({"seconds": seconds, "lengths": lengths, "call": cost_of_a_call()}))


if __name__ == "__main__":
    main()
