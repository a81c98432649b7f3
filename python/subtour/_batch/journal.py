"""The checkpoint of a batch: JSON Lines, with a heading and then a line for each result.

Lines are only ever added, so a kill can spoil none but the last, which is then dropped. A result
carries a digest of its instance. Of two for the same instance, the later counts.
"""

import fcntl
import json
import os
import time
from contextlib import suppress
from typing import Any

import numpy as np

from .. import _core, _files
from .results import Record

FORMAT, VERSION = "subtour-batch", 1
ADVICE = "it was left untouched. To start anew, remove it or name another file"
SECONDS_BETWEEN_SYNCS = 10.0


class Journal:
    def __init__(
        self, path: bytes, request: dict[str, Any], digests: list[str], time_limit: float | None
    ) -> None:
        """`request` is all that results depend on, but for the instances and the time limit."""
        self._name, self._digests = _core.printable(path), digests
        self._limit = None if time_limit == float("inf") else time_limit
        self._heading = {"format": FORMAT, "version": VERSION, "request": request}
        self.found: dict[int, Record] = {}
        if os.path.exists(path) and not os.path.isfile(path):
            raise _core.InputError(f"{self._name}: a checkpoint must be an ordinary file")
        self._file = open(path, "a+b", buffering=0)
        self._synced = time.monotonic()
        self._has_failed = False
        try:
            self._lock()
            self._load()
        except BaseException:
            self._file.close()
            raise

    def add(self, records: list[tuple[int, Record]]) -> None:
        """Save the results that a later run need not compute again."""
        lines = [
            {
                "index": index,
                "digest": self._digests[index],
                "time_limit": self._limit,
                **record._asdict(),
                "tour": None if record.tour is None else record.tour.tolist(),
            }
            for index, record in records
            if record.status not in ("error", "interrupted")
        ]
        if self._has_failed:
            return
        try:
            self._append(lines)
        except OSError as error:
            self._has_failed = True  # The last line may be torn, and must stay the last.
            _files.warn(f"{self._name}: {error.strerror}; the batch goes on without its checkpoint")

    def close(self) -> None:
        with self._file, suppress(OSError):
            os.fsync(self._file.fileno())

    def _append(self, lines: list[dict[str, Any]]) -> None:
        rest = memoryview(b"".join(map(_encoded, lines)))
        while rest:
            rest = rest[self._file.write(rest) :]
        if time.monotonic() - self._synced >= SECONDS_BETWEEN_SYNCS:
            os.fsync(self._file.fileno())
            self._synced = time.monotonic()

    def _lock(self) -> None:
        # Unlike flock, this lock does not pass to forked workers, which may outlive a killed run.
        try:
            fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise _core.InputError(f"{self._name}: another run is using this checkpoint") from None
        except OSError:
            pass  # The file systems of some clusters have no locks.

    def _load(self) -> None:
        self._file.seek(0)
        *lines, torn = self._file.readall().split(b"\n")
        if not lines and not _encoded(self._heading).startswith(torn):
            raise self._refusal(1, "this is no checkpoint of a batch")
        for number, line in enumerate(lines, 1):
            try:
                fault = (self._take if number > 1 else self._check_heading)(json.loads(line))
            except (ValueError, TypeError, KeyError, OverflowError, RecursionError):
                fault = "the line is damaged" if number > 1 else "this is no checkpoint of a batch"
            if fault:
                raise self._refusal(number, fault)
        if torn:
            self._file.truncate(self._file.tell() - len(torn))
        if not lines:
            self._append([self._heading])

    def _check_heading(self, heading: dict[str, Any]) -> str | None:
        if heading["format"] != FORMAT:
            raise ValueError
        if heading["version"] > VERSION:
            return f"it has version {heading['version']}, which needs a newer subtour"
        request: Any = self._heading["request"]
        for key, value in request.items():
            if (saved := heading["request"][key]) != value:
                return f"it was made with {key}={saved!r}, not {value!r}"
        return None

    def _take(self, line: dict[str, Any]) -> str | None:
        index, limit = line["index"], line["time_limit"]
        if not 0 <= index < len(self._digests) or line["digest"] != self._digests[index]:
            return f"its instance {index} is not that of this batch"
        tour = None if line["tour"] is None else np.array(line["tour"], dtype=np.int32)
        if tour is not None and not np.array_equal(np.sort(tour), np.arange(tour.size)):
            raise ValueError
        record = Record(**{key: line[key] for key in Record._fields})._replace(tour=tour)
        has_more_time = limit is not None and (self._limit is None or self._limit > limit)
        if record.status != "time-limit" or not has_more_time:
            self.found[index] = record
        return None

    def _refusal(self, line: int, cause: str) -> _core.InputError:
        return _core.InputError(f"{self._name}:{line}: {cause}; {ADVICE}")


def _encoded(line: dict[str, Any]) -> bytes:
    return json.dumps(line, separators=(",", ":")).encode() + b"\n"
