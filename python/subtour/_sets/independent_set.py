"""Heaviest independent sets."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

from .. import _answers, _core, _files, _numbers, _waiting
from .._files import Path
from .._problem import Columns
from . import solving
from .graphs import graph_of
from .solving import SetResult, SetVerdict


@dataclass(kw_only=True, repr=False)
class IndependentSet(SetResult):
    """The result of `independent_set`.

    status
        "optimal", "time-limit", "interrupted", or "feasible" if it stopped at the `gap`.
    weight, upper_bound, gap
        Of the set; what no set exceeds; and their difference over the weight.
    vertices, names
        The set as numbers from 0, and as names or nodes if the graph has those.
    """

    vertices: list[int]
    names: list[Hashable] | None


def independent_set(
    graph: Any,
    *,
    weights: Any = None,
    complement: bool = False,
    format: str | None = None,
    columns: Columns | None = None,
    output: Path | None = None,
    gap: float = 0.0,
    seed: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: Any = None,
) -> IndependentSet:
    """The heaviest vertices of which no two are joined. See `tour` for what is not here.

    graph
        A file (DIMACS, PACE, METIS or a table of edges); a networkx graph; a sparse matrix, whose
        entries other than 0 are the edges; or pairs of numbers from 0, or of names.
    weights
        Whole numbers, 1 by default: a list, a dict by name, or a file. Of networkx's nodes it takes
        the attribute `weight`, or the one that is named here.
    complement
        Take the pairs that are not listed as the edges, and so find a heaviest clique.
    output
        Write the vertices as CSV.
    progress
        True, a tqdm bar, or a function that takes a `SetProgress`.
    """
    clock = _waiting.Clock()
    options = _answers.with_limits(_core.SetOptions(), gap, seed, threads, time_limit)
    outputs = _files.Outputs([graph, weights], output=output)
    native, names = graph_of(graph, weights, complement, format, columns)

    def conclude(found: _core.IndependentSet) -> IndependentSet:
        vertices = found.vertices
        return IndependentSet(
            vertices=vertices,
            names=None if names is None else [names[vertex] for vertex in vertices],
            **solving.shared_fields(found, clock),
        )

    _, result = solving.run(
        lambda control: _core.solve_independent_set(
            native, _answers.timed(options, clock), control
        ),
        conclude,
        progress,
        clock,
    )
    with _waiting.keeping(result):
        outputs.write_all({"output": lambda: native.csv(result.vertices)})
    return result


def verify_independent_set(
    graph: Any,
    answer: IndependentSet | Iterable[int] | Path,
    *,
    weights: Any = None,
    complement: bool = False,
    format: str | None = None,
    columns: Columns | None = None,
) -> SetVerdict:
    """Check that a result, numbers from 0, or a CSV as `output` writes it, is an independent set."""
    native, _ = graph_of(graph, weights, complement, format, columns)
    if _files.is_file(answer):
        source = _files.source_of(answer)
        return SetVerdict.of(_waiting.run(lambda: native.verify_file(source)))
    given: Any = answer.vertices if isinstance(answer, IndependentSet) else answer
    vertices = _numbers.cities(list(given), "the vertices").ravel().tolist()
    return SetVerdict.of(_waiting.run(lambda: native.verify(vertices)))
