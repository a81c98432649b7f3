"""Paths: what is read from them, and files that end up complete or untouched."""

import os
import sys
import warnings
from collections.abc import Iterable
from typing import Any, TypeGuard

from . import _core

Path = str | os.PathLike[str]


class InputWarning(UserWarning):
    """Input was taken, but perhaps not as it was meant; or a file could not be written."""


def warn(message: str) -> None:
    """Warn on behalf of the nearest caller outside the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("subtour."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)


def is_path(value: Any) -> TypeGuard[Path]:
    return isinstance(value, (str, os.PathLike))


def is_file(value: Any) -> bool:
    """By its path, or open."""
    return is_path(value) or hasattr(value, "read")


def is_list(value: Any) -> TypeGuard[Iterable[Any]]:
    """As against a file."""
    return isinstance(value, Iterable) and not isinstance(value, str) and not hasattr(value, "read")


def encoded(path: Any, what: str = "a file") -> bytes:
    if not is_path(path):
        raise TypeError(f"{what} must be a path, but is {path!r:.60}")
    name = os.fsencode(path)
    if not name or b"\0" in name:
        raise ValueError(f"{what} must be the name of a file, but is {path!r}")
    return name


def source_of(source: Any, what: str = "a file") -> _core.Source:
    """A path, or a file that is open."""
    if hasattr(source, "read"):
        content = source.read()
        name = os.fsencode(str(getattr(source, "name", "<text>")))
        data = content.encode(errors="surrogateescape") if isinstance(content, str) else content
        if data.startswith(b"\x1f\x8b"):
            raise ValueError("the open file is gzipped; pass its path, or open it with gzip.open")
        return _core.Source.text(bytes(data), _core.printable(name))
    name = encoded(source, what)
    if name != b"-":
        os.stat(source)  # For the FileNotFoundError that Python's users expect.
    return _core.Source.file(name)


def write(path: Path, content: bytes) -> None:
    _core.OutputFile(encoded(path), [], []).write(content)


class Outputs:
    """The files of one call. Their paths are checked first, before any long work."""

    def __init__(self, inputs: Iterable[Any], **paths: Any) -> None:
        self.paths = {key: encoded(path, key) for key, path in paths.items() if path is not None}
        self._files: dict[str, _core.OutputFile] = {}
        read = [encoded(path) for path in inputs if is_path(path)] if self.paths else []
        for key, path in self.paths.items():
            earlier = [self.paths[other] for other in self._files]
            self._files[key] = _core.OutputFile(path, read, earlier)

    def __contains__(self, key: str) -> bool:
        return key in self._files

    def write(self, key: str, content: bytes) -> None:
        self._files[key].write(content)

    def write_all(self, contents: dict[str, Any]) -> None:
        """Write each file that was asked for, from a function that gives its content.

        A file that has None in place of one is left out with a warning. A failure is raised only
        once the others are written.
        """
        failure: Exception | None = None
        for key, content in contents.items():
            if key not in self._files:
                continue
            if content is None:
                warn(f"{os.fsdecode(self.paths[key])} was not written: the run has nothing for it")
                continue
            try:
                self.write(key, content())
            except (OSError, MemoryError) as error:
                failure = failure or error
        if failure:
            raise failure
