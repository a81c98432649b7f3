"""The times of a search's tasks, and which of them had to wait for which."""

import json
from collections.abc import Iterable
from typing import Any

from .task import Report


class TaskLog:
    def __init__(self) -> None:
        self._lines: list[dict[str, Any]] = []
        self._makers: dict[int, int] = {}  # For each open node, the task that left it.

    def note(self, nodes: list[int], left: Iterable[int], report: Report, driver: float) -> None:
        """A task had these nodes, and left those. `driver` is the time to split and merge it."""
        number = len(self._lines)
        makers = {self._makers.pop(node) for node in nodes if node in self._makers}
        self._makers.update(dict.fromkeys(left, number))
        self._lines.append(
            {
                "task": number,
                "kind": "search" if nodes else "heuristic",
                "after": sorted(makers),
                "nodes": report.work.nodes,
                "seconds": round(report.seconds, 6),
                "driver": round(driver, 6),
            }
        )

    def text(self) -> bytes:
        return "".join(json.dumps(line) + "\n" for line in self._lines).encode()
