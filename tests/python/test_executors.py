"""All workers are started here, on loopback."""

import json
import os
import random
import signal
import subprocess
import sys
import time
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from definitions import EUROPE, points, three_rays
from distributed import Client, LocalCluster

import subtour

XY = np.random.default_rng(0).random((20, 12, 2))


class Inline(Executor):
    """Runs each task at once, but first calls `before` with its number."""

    def __init__(self, before=lambda number: None):
        self.before, self.count = before, 0

    def submit(self, function, /, *arguments):
        future = Future()
        self.count += 1
        try:
            self.before(self.count)
            future.set_result(function(*arguments))
        except Exception as error:
            future.set_exception(error)
        return future


def assert_proved(problem, result, optimum):
    assert (result.status, result.length) == ("optimal", optimum)
    verdict = subtour.verify(problem, result.certificate)
    assert (verdict.optimal, verdict.length) == (True, optimum)


def search_tasks(path):
    lines = map(json.loads, Path(path).read_text().splitlines())
    return [line for line in lines if line["kind"] == "search"]


@pytest.mark.parametrize("workers", [1, 2, 5])
def test_a_search_in_subtrees_gives_one_certificate(branching, workers):
    problem, optimum = branching
    with ThreadPoolExecutor(workers) as executor:
        result = subtour.tour(
            problem, executor=executor, task_seconds=0, certificate=True, task_log="log"
        )
    assert_proved(problem, result, optimum)
    tasks = search_tasks("log")
    assert len(tasks) > 5
    assert result.nodes >= sum(task["nodes"] for task in tasks) > 5
    assert all(task["after"] and max(task["after"]) < task["task"] for task in tasks[1:])


def test_every_kind_of_problem_gives_what_it_gives_alone():
    random.seed(0)
    roads = nx.grid_2d_graph(5, 5)
    directed = subtour.Problem.from_matrix(np.random.default_rng(3).random((40, 40)))
    for problem, options in (
        (three_rays(6, 9), {}),
        (three_rays(6, 9), {"from_": 0, "to": 5, "method": "primal"}),
        (directed, {}),
        (roads, {"visit": random.sample(list(roads), 9)}),
        (nx.petersen_graph(), {}),
        (nx.star_graph(3), {}),
        (points(1), {}),
    ):
        alone = subtour.tour(problem, **options)
        shared = subtour.tour(
            problem, executor=Inline(), workers=3, task_seconds=0, certificate=True, **options
        )
        assert shared.status == alone.status
        assert shared.length == pytest.approx(alone.length)
        verdict = subtour.verify(problem, shared, visit=options.get("visit"))
        assert verdict.optimal or verdict.infeasible


def test_limits_end_a_shared_search(endless):
    with ThreadPoolExecutor(2) as executor:
        stopped = subtour.tour(endless, executor=executor, time_limit=1, certificate=True)
        near = subtour.tour(endless, executor=executor, gap=0.3)
    assert stopped.status == "time-limit"
    assert subtour.verify(endless, stopped).lower_bound == stopped.lower_bound < stopped.length
    assert near.status == "feasible"
    assert near.gap <= 0.3


def test_a_long_limit_leaves_a_slow_worker_time_to_report():
    class Watched(Inline):
        def submit(self, function, task):
            limits.append(task.options.time_limit)
            return super().submit(function, task)

    limits = []
    subtour.tour(points(50), executor=Watched(), workers=1, time_limit=100)
    assert limits[0] <= 97


def test_a_failure_of_the_executor_leaves_a_checkpoint(branching):
    def fail_at_the_fifth(number):
        if number == 5:
            raise ConnectionError

    problem, optimum = branching
    executor = Inline(fail_at_the_fifth)
    with pytest.raises(ConnectionError) as caught:
        subtour.tour(problem, executor=executor, workers=1, task_seconds=0, checkpoint="state")
    assert (caught.value.result.status, caught.value.result.nodes > 0) == ("interrupted", True)
    assert_proved(problem, subtour.tour(problem, checkpoint="state", certificate=True), optimum)


def test_a_chunk_that_the_executor_gives_up_loses_only_its_bad_instance():
    class Allergic(Inline):
        def submit(self, function, chunk):
            sizes = [len(instance) for instance in chunk.instances]
            self.before = lambda _: 1 / (13 not in sizes)
            if 13 in sizes:
                tries.append(len(sizes))
            return super().submit(function, chunk)

    tries = []
    with pytest.warns(subtour.InputWarning, match="instance 9: ZeroDivisionError"):
        batch = subtour.tour_batch([*XY[:9], points(13), *XY[9:]], executor=Allergic(), workers=1)
    assert tries[0] > 1 == tries[-1]
    assert np.array_equal(np.delete(batch.lengths, 9), subtour.tour_batch(XY).lengths)


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            scheduler_port=0,
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            worker_dashboard_address="127.0.0.1:0",
            local_directory=str(tmp_path_factory.mktemp("dask")),
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


def test_dask_serves_batches_and_the_command(dask, python):
    batch = subtour.tour_batch(XY, executor=dask.get_executor())
    assert np.array_equal(batch.tours, subtour.tour_batch(XY).tours)
    address = dask.scheduler.address
    printed = python(
        "-m", "subtour", "tour", EUROPE, "--dask", address, "--start", "Rome", "--json"
    )
    result = json.loads(printed.stdout)
    assert (result["length"], result["names"][0]) == (subtour.tour(EUROPE).length, "Rome")
    assert result["tour"][0] == subtour.read(EUROPE).city("Rome") + 1


def test_dask_finishes_a_search_whose_worker_is_killed(dask, branching):
    problem, optimum = branching
    alive = list(dask.run(os.getpid).values())

    def kill_a_worker(now):
        if now.nodes > 0 and now.phase == "search" and len(alive) == 2:
            os.kill(alive.pop(), signal.SIGKILL)

    result = subtour.tour(
        problem, executor=dask, task_seconds=0, certificate=True, progress=kill_a_worker
    )
    assert len(alive) == 1
    assert_proved(problem, result, optimum)


def write_rays(inner, side):
    np.savetxt("rays.csv", three_rays(inner, side), delimiter=",", header="x,y", comments="")
    return subtour.read("rays.csv", metric="EUC_2D")


def test_a_driver_that_is_killed_goes_on_from_its_checkpoint(branching, python):
    problem = write_rays(8, 14)
    script = """
import os, signal, subtour
from concurrent.futures import ThreadPoolExecutor

class Mortal(ThreadPoolExecutor):
    tasks = 0
    def submit(self, *arguments):
        self.tasks += 1
        if self.tasks == 8:
            os.kill(os.getpid(), signal.SIGKILL)
        return super().submit(*arguments)

problem = subtour.read("rays.csv", metric="EUC_2D")
saving = {"checkpoint": "state", "checkpoint_interval": 1e-6}
subtour.tour(problem, executor=Mortal(2), task_seconds=0, **saving)
"""
    python("-c", script, status=-signal.SIGKILL)
    saved = subtour.tour(problem, checkpoint="state", time_limit=0)
    assert subtour.bound(problem).lower_bound < saved.lower_bound
    arguments = "-m subtour tour rays.csv --metric EUC_2D --processes 2 --checkpoint state"
    assert "optimal" in python(*arguments.split(), "--certificate", "cert").stdout
    assert subtour.verify(problem, "cert").length == branching[1]


def test_sigterm_ends_the_command_with_its_result():
    problem = write_rays(30, 60)
    arguments = "-m subtour tour rays.csv --metric EUC_2D --checkpoint state --json"
    command = [sys.executable, *arguments.split(), "--checkpoint-interval", "0.01"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as driver:
        try:
            while not Path("state").exists() and driver.poll() is None:
                time.sleep(0.01)
            driver.terminate()
            result = json.loads(driver.communicate(timeout=300)[0])
        finally:
            driver.kill()
    assert (driver.returncode, result["status"]) == (130, "interrupted")
    assert subtour.verify(problem, [city - 1 for city in result["tour"]]).length == result["length"]


@pytest.mark.parametrize(("stop", "status"), [(signal.SIGTERM, 130), (signal.SIGKILL, -9)])
def test_the_processes_of_the_command_end_with_their_driver(stop, status):
    subtour.write_batch("in.txt", [three_rays(30, 60), points(5)])
    command = [sys.executable, *"-m subtour batch in.txt --processes 2 --checkpoint done".split()]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, start_new_session=True, **pipes) as driver:
        try:
            done = Path("done")
            while driver.poll() is None and not (done.exists() and "optimal" in done.read_text()):
                time.sleep(0.01)
            driver.send_signal(stop)
            errors = driver.communicate(timeout=20)[1]  # The workers hold the pipes too.
        except BaseException:
            os.killpg(driver.pid, signal.SIGKILL)
            raise
    assert (driver.returncode, errors) == (status, b"")


def test_mpi_serves_a_search(branching, monkeypatch):
    problem = write_rays(8, 14)
    # Shared memory, and no network but loopback.
    for name, value in (("UCX_TLS", "self,sm"), ("FI_TCP_IFACE", "lo"), ("FI_SOCKETS_IFACE", "lo")):
        monkeypatch.setenv(name, value)
    launcher = Path(sys.executable).with_name("mpiexec")
    arguments = "-m subtour tour rays.csv --metric EUC_2D --mpi --task-seconds 0 --task-log log"
    subprocess.run(
        [launcher, "-launcher", "fork", "-hosts", "127.0.0.1", "-localhost", "127.0.0.1", "-n", "3"]
        + [sys.executable, *arguments.split(), "--certificate", "cert"],
        check=True,
        timeout=300,
        stdin=subprocess.DEVNULL,
    )
    assert len(search_tasks("log")) > 5
    verdict = subtour.verify(problem, "cert")
    assert (verdict.optimal, verdict.length) == (True, branching[1])


def test_the_command_refuses_bad_input_with_status_two(python):
    Path("in.csv").write_text(EUROPE.read_text())
    for arguments, cause in (
        (["nowhere.tsp"], "nowhere.tsp"),
        (["in.csv/below"], "in.csv/below"),
        ([EUROPE, "--from", "Atlantis"], "--from: expected a city"),
        (["in.csv", "--output", "in.csv"], "in.csv"),
    ):
        assert cause in python("-m", "subtour", "tour", *arguments, status=2).stderr
