"""Results. Their attributes are the JSON keys of the command line, with cities from 0."""

from collections.abc import Hashable
from dataclasses import dataclass, field, fields
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from . import _core, _files
from ._files import Path
from ._setting import Setting
from ._waiting import Clock

MOST_CITIES_SHOWN = 20_000  # A larger picture would stall a notebook.


@dataclass(frozen=True, repr=False)
class Certificate:
    """A proof, which `verify` and `subtour verify` check without the solver."""

    content: bytes

    def write(self, path: Path) -> None:
        """Write it to a file, which ends up complete or untouched."""
        _files.write(path, self.content)

    def __repr__(self) -> str:
        return f"<Certificate of {len(self.content)} bytes>"


@dataclass(kw_only=True, repr=False)
class Result:
    """What the results of all solves have. `Bound` explains it."""

    status: str
    reason: str | None = None
    instance: str
    cities: int
    directed: bool
    metric: str
    pivots: dict[str, int] = field(default_factory=dict)
    rounds: int = 0
    tight_cuts: int = 0
    cuts: dict[str, int] = field(default_factory=dict)
    seconds: dict[str, float]
    _setting: Setting = field(compare=False)

    def to_dict(self) -> dict[str, Any]:
        """The attributes that JSON can hold."""
        keys = [f.name for f in fields(self) if f.name[0] != "_" and f.name != "certificate"]
        values = {key: getattr(self, key) for key in keys}
        for key in values.keys() & {"exact", "names", "walk_names"}:
            values[key] = _for_json(values[key])
        return values

    def _summary(self, *keys: str) -> str:
        parts = (f"{key}={getattr(self, key)!r}" for key in ("status", "cities", *keys))
        return f"{type(self).__name__}({', '.join(parts)})"

    def _is_shown(self) -> bool:
        return self._setting.native.has_points and self.cities <= MOST_CITIES_SHOWN


def _for_json(value: Any) -> Any:
    if isinstance(value, (list, tuple)):
        return (list if isinstance(value, list) else tuple)(map(_for_json, value))
    plain = value.item() if isinstance(value, np.generic) else value
    return plain if plain is None or isinstance(plain, (str, int, float)) else str(plain)


def shared_fields(
    setting: Setting, clock: Clock, native: _core.Tour | _core.Bound | _core.Matching | None
) -> dict[str, Any]:
    """Those of a `Result`. With no `native`, the time ran out before the solve."""
    problem = setting.native
    values: dict[str, Any] = {
        "status": "time-limit",
        "instance": problem.name,
        "cities": problem.cities,
        "directed": problem.directed,
        "metric": problem.metric,
        "seconds": {},
        "_setting": setting,
    }
    if native is not None:
        work = native.statistics
        values.update(status=native.status, reason=native.reason or None, seconds=work.seconds)
        values.update(
            pivots=work.pivots, rounds=work.rounds, tight_cuts=work.tight_cuts, cuts=work.cuts
        )
    values["seconds"]["total"] = clock.elapsed()
    return values


@dataclass(kw_only=True, repr=False)
class Tour(Result):
    """The result of `tour`. A notebook shows it as a picture. See `Bound` for what is not here.

    tour, names
        The cities in visiting order, with none twice, and their names. None if no tour is known.
    length, lower_bound, gap
        No tour is shorter than the bound. The gap is (length - lower_bound) / |length|.
    walk, walk_names
        With `revisit` or `visit`: every city that is passed. A round trip ends at its start.
    nodes
        That branch-and-cut solved in this call.
    resumed
        With `checkpoint`: whether the file was there to go on from.
    """

    method: str
    shape: str
    length: float | None = None
    lower_bound: float | None = None
    gap: float | None = None
    tour: list[int] | None = None
    names: list[Hashable] | None = None
    walk: list[int] | None = None
    walk_names: list[Hashable] | None = None
    nodes: int = 0
    resumed: bool | None = None
    certificate: Certificate | None = None

    def write(self, path: Path) -> None:
        """Write the tour: by the ending .csv, .geojson, .gpx or .svg, or else for TSPLIB."""
        name = _files.encoded(path)
        is_picture = name.lower().endswith(b".svg")
        _files.write(path, self.svg().encode() if is_picture else self._text(name))

    def svg(self) -> str:
        """A picture of the tour. It needs a problem with coordinates."""
        return _core.tour_svg(*self._parts()).decode()

    def _text(self, path: bytes) -> bytes:
        return _core.tour_text(*self._parts(), path)

    def _parts(self) -> tuple[_core.Problem, list[int], float, _core.Shape]:
        if self.tour is None or self.length is None:
            raise ValueError(f"there is no tour; the status is {self.status!r}")
        setting = self._setting
        return setting.native, setting.stops(self.tour, "tour"), self.length, setting.shape

    def _repr_svg_(self) -> str | None:
        return self.svg() if self.tour and self._is_shown() else None

    def __repr__(self) -> str:
        return self._summary("length", "lower_bound")


@dataclass(kw_only=True, repr=False)
class Bound(Result):
    """The result of `bound`. A notebook shows its fractional solution as a picture.

    status
        "optimal", "infeasible", "time-limit" or "interrupted".
    reason
        Why there is no tour. It counts cities from 1.
    lower_bound
        No tour is shorter, whatever the status. None if there is no tour.
    exact
        The same as a Fraction, if that was asked for.
    length, gap
        Of the `tour` that was given.
    shape
        "closed", or "open" with any ends, as in "open from 0 to 4".
    certificate
        If it was asked for.
    instance, cities, directed, metric
        The name of the problem, the number of cities to visit, and the kind of costs.
    pivots, rounds, tight_cuts, cuts, seconds
        The work that was done.
    """

    relaxation: str
    shape: str
    lower_bound: float | None = None
    exact: Fraction | None = None
    length: float | None = None
    gap: float | None = None
    certificate: Certificate | None = None
    _solution: _core.Solution | None = field(default=None, compare=False)

    @cached_property
    def edges(self) -> list[tuple[int, int, float]] | None:
        """The fractional solution as (from, to, value). After a stop, the last one, if any."""
        if self._solution is None:
            return None
        place = self._setting.native.on_roads
        return [(place(u), place(v), value) for u, v, value in self._solution.edges()]

    def svg(self) -> str:
        """A picture of the solution and its cuts. It needs a problem with coordinates."""
        self._setting.check_can_draw()
        if self._picture is None:
            raise ValueError(f"there is no solution to draw; the status is {self.status!r}")
        return self._picture

    @cached_property
    def _picture(self) -> str | None:
        can_draw = self._solution is not None and self._setting.native.has_points
        return self._solution.svg().decode() if self._solution and can_draw else None

    def _repr_svg_(self) -> str | None:
        return self._picture if self._is_shown() else None

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "edges": self.edges, "_picture": self._picture, "_solution": None}

    def __repr__(self) -> str:
        return self._summary("lower_bound")


@dataclass(kw_only=True, repr=False)
class Matching(Result):
    """The result of `matching`. See `Bound` for what is not here.

    cost, edges
        If it is optimal. An edge is (u, v, amount) with u < v, and the list is sorted.
    """

    fractional: bool
    cost: float | None = None
    edges: list[tuple[int, int, float]] | None = None

    def __repr__(self) -> str:
        return self._summary("cost")


@dataclass(kw_only=True, frozen=True)
class Verdict:
    """The result of `verify`. It is true just if the proof is valid.

    reason
        Why it is rejected. It counts cities from 1.
    length
        Of the tour.
    lower_bound, exact
        The certified bound, rounded down and as a Fraction.
    optimal, tolerance
        Whether it shows that no tour is shorter than its own by more than the tolerance, which is 0
        for whole costs.
    infeasible
        Whether it shows that there is no tour.
    shape
        The tours that it speaks of.
    """

    valid: bool
    reason: str | None = None
    length: float | None = None
    lower_bound: float | None = None
    exact: Fraction | None = None
    optimal: bool = False
    tolerance: float | None = None
    infeasible: bool = False
    shape: str | None = None

    def __bool__(self) -> bool:
        return self.valid


def fraction_of(text: str) -> Fraction | None:
    # By way of Decimal, as `int` refuses a text of thousands of digits.
    top, _, bottom = text.partition("/")
    return Fraction(int(Decimal(top)), int(Decimal(bottom or 1))) if text else None
