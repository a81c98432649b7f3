"""The simulation in bench/, against schedules worked out by hand and Graham's bounds."""

import random
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from definitions import ROOT

import subtour

sys.path.append(str(ROOT / "bench"))
from speedup import Task, longest_chain, simulate  # noqa: E402


def test_a_root_with_four_children():
    tasks = {0: Task([], 3, 0), **{child: Task([0], 2, 0) for child in range(1, 5)}}
    assert [simulate(tasks, workers) for workers in (1, 2, 3, 4, 99)] == [11, 7, 7, 5, 5]
    assert simulate(tasks, 4, latency=1) == 7
    busy_driver = {number: Task([], 0, 1) for number in range(10)}
    assert simulate(busy_driver, 99) == 10


@pytest.mark.parametrize("seed", range(10))
def test_any_schedule_is_within_grahams_bounds(seed):
    chance = random.Random(seed)
    tasks = {n: Task(chance.sample(range(n), min(n, 2)), chance.random(), 0) for n in range(200)}
    work, chain = sum(task.seconds for task in tasks.values()), longest_chain(tasks)
    for workers in (1, 3, 16, 200):
        time = simulate(tasks, workers)
        assert max(work / workers, chain) - 1e-9 <= time <= work / workers + chain


def test_the_script_reads_a_real_log(branching, python):
    with ThreadPoolExecutor(2) as executor:
        subtour.tour(branching[0], executor=executor, task_seconds=0, task_log="log")
    rows = python(ROOT / "bench/speedup.py", "log", "--workers", 1, 16).stdout.splitlines()[-2:]
    one, many = (float(row.split("|")[3]) for row in rows)
    assert one <= 1
    assert one < many <= 16
