"""Usage: record_tasks.py FILE LOG

Proves a tour in the tasks that 1,024 workers would be given, but runs them one after another on one
core, and writes their times for speedup.py. It needs a Python that has the package.
"""

import sys
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

import subtour


class AtOnce:
    """An executor with no worker but the caller, so that nothing disturbs the times."""

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(function(*arguments))
        return future


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    file, log = sys.argv[1:]
    result = subtour.tour(file, executor=AtOnce(), workers=1024, task_log=log)
    print(f"{result}, {result.nodes} nodes")
