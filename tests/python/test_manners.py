"""Signals, threads, forks and lack of memory. No test here measures time: a failure is a hang."""

import ast
import doctest
import io
import os
import signal
import sys
import threading
from pathlib import Path

import pytest
from definitions import points
from tqdm import tqdm

import subtour


def test_ctrl_c_ends_a_solve_and_keeps_its_result_and_files(endless):
    def press_ctrl_c(now):
        if now.length is not None:
            os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt) as caught:
        subtour.tour(endless, progress=press_ctrl_c, checkpoint="state", output="best.tour")
    best = caught.value.result
    assert best.status == "interrupted"
    assert subtour.verify(endless, "best.tour").length == best.length
    assert subtour.tour(endless, checkpoint="state", time_limit=0).length <= best.length


def test_other_threads_run_during_a_solve_and_any_signal_handler_can_end_it(endless):
    def handler(*_):
        raise TimeoutError

    earlier = signal.signal(signal.SIGUSR1, handler)
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGUSR1))
    try:
        with pytest.raises(TimeoutError):
            timer.start()
            subtour.tour(endless)
    finally:
        timer.join()
        signal.signal(signal.SIGUSR1, earlier)


def test_progress_comes_on_the_callers_thread_and_is_valid(endless):
    news, threads = [], set()

    def note(now):
        news.append(now)
        threads.add(threading.current_thread())
        if len(news) >= 3 and now.length:
            raise StopIteration

    with pytest.raises(StopIteration) as caught:
        subtour.tour(endless, progress=note)
    assert threads == {threading.current_thread()}
    bounds = [now.lower_bound for now in news]
    assert bounds == sorted(bounds)
    assert bounds[-1] <= caught.value.result.length <= news[-1].length


def test_a_checkpoint_is_saved_while_the_search_runs(endless):
    def stop_once_saved(_):
        if os.path.exists("state"):
            raise StopIteration

    with pytest.raises(StopIteration):
        subtour.tour(
            endless, checkpoint="state", checkpoint_interval=0.05, progress=stop_once_saved
        )


def test_progress_bars(capsys):
    shown = io.StringIO()
    with tqdm(file=shown) as bar:
        subtour.bound([(0, 0), (3, 0), (3, 4), (0, 4)], progress=bar)
    assert "bound 14" in shown.getvalue()
    subtour.tour([(0, 0), (3, 0), (3, 4), (0, 4)], progress=True)
    assert "length 14" in capsys.readouterr().err
    subtour.tour_batch([points(5)] * 3, progress=True)
    assert "3/3" in capsys.readouterr().err


def test_threads_may_share_a_problem(branching):
    problem, optimum = branching
    lengths = []
    threads = [
        threading.Thread(target=lambda: lengths.append(subtour.tour(problem).length))
        for _ in range(3)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert lengths == [optimum] * 3


def test_solves_work_after_a_fork_even_in_the_middle_of_one(python):
    script = """
import os, threading, subtour
problem = subtour.generate("uniform", 120)
length = subtour.tour(problem).length

def check_child():
    if (child := os.fork()) == 0:
        lengths = [subtour.tour(problem).length, *subtour.tour_batch([problem] * 2).lengths]
        os._exit(0 if lengths == [length] * 3 else 1)
    print(os.waitpid(child, 0)[1])

check_child()
busy = threading.Event()
def solve_for_ever():
    subtour.tour(subtour.generate("uniform", 5000), progress=lambda now: busy.set())
threading.Thread(target=solve_for_ever, daemon=True).start()
busy.wait()
check_child()
"""
    assert python("-c", script).stdout.split() == ["0", "0"]


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on the address space")
def test_a_lack_of_memory_raises_an_exception_and_solves_go_on(python):
    script = """
import resource, subtour
large, small = subtour.generate("uniform", 30_000), subtour.generate("uniform", 30)
length = subtour.tour(small).length
hard = resource.getrlimit(resource.RLIMIT_AS)[1]
failures = 0
for spare in (0, 1, 2, 4, 6, 9, 13):
    used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + (spare << 20), hard))
    try:
        subtour.bound(large, certificate=True)
    except MemoryError:
        failures += 1
    resource.setrlimit(resource.RLIMIT_AS, (hard, hard))
    assert subtour.tour(small).length == length
print(failures)
"""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MALLOC_ARENA_MAX", "1")  # Otherwise each thread has 64 MB in hand.
        assert int(python("-c", script).stdout) > 0


def test_the_examples_in_docstrings_run():
    for module in (subtour, sys.modules[subtour.networkx_method.__module__]):
        outcome = doctest.testmod(module)
        assert outcome.attempted > 0
        assert outcome.failed == 0


def test_the_stub_of_the_extension_is_up_to_date(python):
    python("-m", "nanobind.stubgen", "-m", "subtour._core", "-o", "fresh.pyi")
    kept = Path(subtour.__file__).with_name("_core.pyi")
    assert ast.dump(ast.parse(kept.read_text())) == ast.dump(
        ast.parse(Path("fresh.pyi").read_text())
    ), "see CONTRIBUTING.md"
