import subprocess
import sys

import pytest
from definitions import three_rays

import subtour


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def python():
    """Runs Python with these arguments, in a process of its own."""

    def run(*arguments, status=0):
        done = subprocess.run(
            [sys.executable, "-B", *map(str, arguments)],
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture
def program(python):
    """Runs the `subtour` command as the package starts it."""
    start = "import _subtour_program; _subtour_program.main()"
    return lambda *arguments, status=0: python("-c", start, *arguments, status=status).stdout


@pytest.fixture(scope="session")
def branching():
    """A problem whose proof takes some dozens of nodes, and its optimum."""
    problem = subtour.Problem.from_points(three_rays(8, 14), "EUC_2D")
    result = subtour.tour(problem, threads=1)
    assert result.status == "optimal"
    return problem, result.length


@pytest.fixture(scope="session")
def endless():
    """A problem that no test has the time to prove."""
    return subtour.Problem.from_points(three_rays(30, 60), "EUC_2D")
