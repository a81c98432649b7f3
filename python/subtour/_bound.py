"""Lower bounds on the length of a tour."""

from collections.abc import Callable
from typing import Any

from . import _core, _waiting
from ._cities import City
from ._files import Outputs, Path
from ._options import BoundOptions
from ._progress import Progress, Relay, solve_reporter
from ._results import Bound, Certificate, Tour, fraction_of, shared_fields
from ._setting import Listing, OutOfTime, Setting


def bound(
    problem: Any,
    *,
    relaxation: str = "subtour",
    separator: str = "auto",
    exact: bool = False,
    tour: Listing | Tour | None = None,
    open: bool = False,
    from_: City | None = None,
    to: City | None = None,
    revisit: bool = False,
    visit: Listing | None = None,
    solution: Path | None = None,
    svg: Path | None = None,
    lp: Path | None = None,
    certificate: Path | bool | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    pivot_rule: str = "fast",
    progress: Callable[[Progress], object] | bool | Any = None,
) -> Bound:
    """The optimum of a relaxation over all edges, so no tour is shorter. See `tour` for the rest.

    relaxation
        "subtour" is the Held-Karp bound. "two-factor", "treetope" and "treetope-x" are weaker, and
        "blossom" and "comb" stronger.
    separator
        "auto", "decomposition" or "mincut". The bound does not depend on it.
    exact
        Also give the bound as a Fraction. Not with "blossom" or "comb".
    tour
        Also give the length of this tour, and its gap.
    solution, svg, lp
        Write the fractional solution as CSV; draw it; write the final LP, as .mps or .lp.
    certificate
        True, or a file to write as well: give a proof of the bound, for `verify`.
    """
    clock = _waiting.Clock()
    options = BoundOptions(relaxation, separator, pivot_rule, threads, time_limit).native()
    options.exact = bool(exact)
    options.certificate = certificate not in (None, False)
    options.keep = "solution" if lp is None else "linear_program"
    options.check()
    clock.limit = options.time_limit
    proof_path = None if isinstance(certificate, bool) else certificate
    outputs = Outputs(
        (problem, tour, visit), solution=solution, svg=svg, lp=lp, certificate=proof_path
    )
    if lp is not None:
        _core.check_lp_path(outputs.paths["lp"])
    try:
        setting = Setting.of(problem, open, from_, to, revisit, visit, options.threads, clock)
    except OutOfTime as stop:
        outputs.write_all(dict.fromkeys(outputs.paths))
        shape = stop.setting.name_of(stop.setting.shape)
        return Bound(**shared_fields(stop.setting, clock, None), relaxation=relaxation, shape=shape)
    if svg is not None:
        setting.check_can_draw()
    options.set_shape(setting.shape)
    length = None if tour is None else setting.checked_tour(tour)[1]

    def conclude(native: _core.Bound) -> Bound:
        proof = native.certificate
        result = Bound(
            certificate=Certificate(proof.text()) if proof else None,
            relaxation=relaxation,
            shape=setting.name_of(setting.shape),
            lower_bound=native.lower_bound,
            exact=fraction_of(native.exact),
            length=length,
            gap=_core.gap_of(length, native.lower_bound),
            _solution=native.solution,
            **shared_fields(setting, clock, native),
        )
        if outputs.paths:
            _write(result, outputs)
        return result

    control = _core.Control()
    with solve_reporter(progress) as reporter:
        relay, reports = Relay(control, reporter, clock), reporter.tell is not None
        options.time_limit = clock.left()
        result = conclude(
            _waiting.run(
                lambda: _core.solve_bound(setting.native, options, control, reports),
                control,
                tick=relay if reports else None,
                salvage=conclude,
            )
        )
        relay.finish(result, result.lower_bound)
    return result


def export(problem: Any, path: Path, **options: Any) -> Bound:
    """Solve like `bound`, with its options, and write the final LP as .mps or .lp."""
    return bound(problem, lp=path, **options)


def _write(result: Bound, outputs: Outputs) -> None:
    point, proof = result._solution, result.certificate
    final = point if result.status == "optimal" else None
    with _waiting.keeping(result):
        outputs.write_all(
            {
                "certificate": proof and (lambda: proof.content),
                "solution": point and point.csv,
                "svg": point and point.svg,
                "lp": final and (lambda: final.lp_for(outputs.paths["lp"])),
            }
        )
