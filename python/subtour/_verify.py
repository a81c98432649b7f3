"""Checks of tours and certificates, which share nothing with the solver but the costs."""

from typing import Any

from . import _core, _files, _waiting
from ._cities import City
from ._files import Path
from ._reading import as_problem
from ._results import Bound, Certificate, Tour, Verdict, fraction_of
from ._setting import Listing, Setting


def verify(
    problem: Any,
    proof: Listing | Certificate | Tour | Bound,
    *,
    open: bool = False,
    from_: City | None = None,
    to: City | None = None,
    revisit: bool = False,
    visit: Listing | None = None,
) -> Verdict:
    """Check a certificate or a tour, in exact arithmetic and without solving.

    proof
        A `Certificate`, a list of cities, or a file with either. Of a result, its certificate is
        checked, or else its tour. A file that is damaged is rejected like a false one.
    open, from_, to, revisit, visit
        As for `tour`. A certificate and a result state their own shape, and a result its stops.
    """
    if (
        isinstance(proof, (Tour, Bound))
        and proof._setting.has_roads
        and not revisit
        and visit is None
    ):
        own = proof._setting
        problem = as_problem(problem, are_roads=True)
        if problem.cities != own.given.cities:
            return Verdict(valid=False, reason="the result is for another number of cities")
        visit = own.on_roads(list(range(own.solved.cities)))
    setting = Setting.of(problem, open, from_, to, revisit, visit)
    given: Any = proof
    if isinstance(proof, (Tour, Bound)):
        own = proof._setting
        if not setting.is_open:
            setting.is_open, setting.first, setting.last = own.is_open, own.first, own.last
        given = proof.certificate or getattr(proof, "tour", None)
        if given is None:
            raise ValueError("the result has nothing to check; ask for certificate=True")
    if isinstance(given, Certificate):
        native = _check_file(setting, _core.Source.text(given.content, "<certificate>"))
    elif _files.is_file(given):
        native = _check_file(setting, _files.source_of(given))
    else:
        try:
            cities = setting.tour(given)
        except ValueError as error:
            return Verdict(valid=False, reason=str(error))
        native = _waiting.run(lambda: _core.verify_tour(setting.native, cities, setting.shape))
    if not native.valid:
        return Verdict(valid=False, reason=native.reason)
    return Verdict(
        valid=True,
        length=native.length,
        lower_bound=native.lower_bound,
        exact=fraction_of(native.exact),
        optimal=native.optimal,
        tolerance=native.tolerance,
        infeasible=native.infeasible,
        shape=setting.name_of(native.shape),
    )


def read_tour(
    problem: Any,
    path: Path,
    *,
    open: bool = False,
    from_: City | None = None,
    to: City | None = None,
) -> list[int]:
    """The cities of a valid tour, from TSPLIB's or Concorde's format, a bare list or our CSV."""
    return Setting.of(problem, open, from_, to).tour(path)


def _check_file(setting: Setting, source: _core.Source) -> _core.Verdict:
    return _waiting.run(lambda: _core.verify_proof(setting.native, source, setting.shape))
