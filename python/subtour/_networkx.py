"""A method for networkx's `traveling_salesman_problem`."""

from collections.abc import Hashable
from typing import Any

from ._files import warn
from ._problem import Problem
from ._tour import tour


def networkx_method(
    G: Any, weight: Hashable = "weight", source: Hashable = None, **options: Any
) -> list[Hashable]:
    """A shortest cycle through all nodes of a graph, directed or not, with the first repeated.

    >>> import networkx, subtour
    >>> solve = networkx.approximation.traveling_salesman_problem
    >>> len(solve(networkx.cycle_graph(5), method=subtour.networkx_method))
    6

    The cycle starts at `source`, or else at the graph's first node. The options are those of
    `tour`, such as `time_limit`. If a limit leaves the cycle unproved there is a warning, and if
    there is no cycle a NetworkXError.
    """
    import networkx

    if {"open", "from_", "to", "start", "revisit", "visit"} & options.keys():
        raise TypeError("networkx_method gives a cycle; use source, or networkx's cycle and nodes")
    if len(G) == 0:
        raise networkx.NetworkXPointlessConcept("the graph has no node")
    problem = Problem.from_graph(G, weight)
    first = problem.city(next(iter(G)) if source is None else source)
    result = tour(problem, start=first, **options)
    if result.names is None:
        raise networkx.NetworkXError(f"no cycle was found: {result.reason or result.status}")
    if result.status == "time-limit":
        warn(f"the cycle is not proved shortest; none is below {result.lower_bound}")
    return [*result.names, result.names[0]]
