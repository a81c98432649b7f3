#!/usr/bin/env python3
"""Simulates a search on more workers, from the times of its tasks in a file of --task-log.

The tasks are taken as they were recorded. One can start once those that left its nodes are merged.
The driver does one thing at a time: half of a task's `driver` time comes before it, and half after.
"""

import argparse
import heapq
import json
from dataclasses import dataclass
from pathlib import Path

from report.tables import markdown_table, three_digits


@dataclass(frozen=True)
class Task:
    after: list[int]
    seconds: float
    driver: float


def read_tasks(path: Path) -> dict[int, Task]:
    """Those of the search. The heuristic's only fill workers that would be idle."""
    lines = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    return {
        line["task"]: Task(line["after"], line["seconds"], line["driver"])
        for line in lines
        if line["kind"] == "search"
    }


def simulate(tasks: dict[int, Task], workers: int, latency: float = 0.0) -> float:
    """The time to the last merge. Of the tasks that can start, the one recorded first does."""
    followers: dict[int, list[int]] = {number: [] for number in tasks}
    for number, task in tasks.items():
        for earlier in task.after:
            followers[earlier].append(number)
    lacking = {number: len(task.after) for number, task in tasks.items()}
    ready = sorted(number for number, count in lacking.items() if count == 0)
    running: list[tuple[float, int]] = []
    now = 0.0
    while ready or running:
        if ready and len(running) < workers:
            number = heapq.heappop(ready)
            now += tasks[number].driver / 2
            heapq.heappush(running, (now + latency + tasks[number].seconds, number))
            continue
        end, number = heapq.heappop(running)
        now = max(now, end) + tasks[number].driver / 2
        for follower in followers[number]:
            lacking[follower] -= 1
            if lacking[follower] == 0:
                heapq.heappush(ready, follower)
    return now


def longest_chain(tasks: dict[int, Task], latency: float = 0.0) -> float:
    """Of tasks that each wait for the one before."""
    ends: dict[int, float] = {}
    for number, task in sorted(tasks.items()):
        start = max((ends[earlier] for earlier in task.after), default=0.0)
        ends[number] = start + task.driver + latency + task.seconds
    return max(ends.values())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("log", type=Path)
    add("--workers", type=int, nargs="+", default=[16, 64, 256, 1024], metavar="N")
    add("--latency", type=float, default=0.01, metavar="S", help="of a round trip (default: 0.01)")
    args = parser.parse_args()
    try:
        tasks = read_tasks(args.log)
    except (OSError, ValueError, KeyError, TypeError) as error:
        parser.error(f"{args.log} is no log of tasks: {error}")
    if not tasks or min(args.workers) < 1 or not args.latency >= 0:
        parser.error("this needs a task, a worker, and a latency of 0 or more")

    work, driver = (sum(getattr(t, key) for t in tasks.values()) for key in ("seconds", "driver"))
    print(
        f"{len(tasks)} tasks take {three_digits(work)} s, their longest chain "
        f"{three_digits(longest_chain(tasks, args.latency))} s, and the driver "
        f"{three_digits(driver)} s.\n"
    )
    times = [(count, simulate(tasks, count, args.latency)) for count in args.workers]
    rows = [[str(count), three_digits(time), three_digits(work / time)] for count, time in times]
    print(markdown_table(["Workers", "Simulated time (s)", "Simulated speed-up"], rows))


if __name__ == "__main__":
    main()
