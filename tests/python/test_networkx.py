import itertools

import networkx as nx
import numpy as np
import pytest
from definitions import shortest

import subtour

solve = nx.approximation.traveling_salesman_problem


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("seed", range(5))
def test_the_walk_is_the_shortest_through_the_nodes(kind, seed):
    random = np.random.default_rng(seed)
    nodes = ["a", 7, (1, 2), 0, "b", 3, frozenset()]
    graph = nx.cycle_graph(nodes, kind)
    graph.add_edges_from(pair for pair in itertools.permutations(nodes, 2) if random.random() < 0.3)
    nx.set_edge_attributes(graph, {edge: random.random() for edge in graph.edges}, "km")
    for stops in (nodes, nodes[1:5]):
        walk = solve(graph, weight="km", nodes=stops, method=subtour.networkx_method)
        ways = [[nx.dijkstra_path_length(graph, u, v, "km") for v in stops] for u in stops]
        assert walk[0] == walk[-1]
        assert set(walk) >= set(stops)
        assert nx.path_weight(graph, walk, "km") == pytest.approx(shortest(ways))


def test_options_and_the_smallest_graphs():
    assert solve(nx.cycle_graph(5), method=subtour.networkx_method, source=3, time_limit=60)[0] == 3
    assert solve(nx.path_graph(2), method=subtour.networkx_method) == [0, 1, 0]
    assert sorted(solve(nx.path_graph(4), method=subtour.networkx_method, cycle=False)) == [
        0,
        1,
        2,
        3,
    ]
    assert subtour.networkx_method(nx.empty_graph(["a"])) == ["a", "a"]
    with pytest.raises(nx.NetworkXError, match="no cycle"):
        subtour.networkx_method(nx.star_graph(4))


def test_a_number_that_is_another_node_of_a_bare_graph_gives_a_warning():
    graph = nx.path_graph(range(1, 7))
    for options in ({"visit": [1, 3]}, {"from_": 1}, {"start": 1, "revisit": True}):
        with pytest.warns(subtour.InputWarning, match="1 is taken as a number, that of the node 2"):
            subtour.tour(graph, **options)
    assert subtour.tour(nx.path_graph(6), from_=0).names[0] == 0
