import pickle
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import subtour


@pytest.mark.parametrize("seed", range(8))
def test_sets_agree_with_the_cliques_of_networkx(seed):
    graph = nx.gnp_random_graph(30, 0.1 + seed / 12, seed=seed)
    weights = np.random.default_rng(seed).integers(0, 50, 30).tolist()
    nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
    clique = subtour.independent_set(graph, complement=True)
    assert (clique.status, clique.weight) == ("optimal", nx.max_weight_clique(graph)[1])
    matrix = nx.to_scipy_sparse_array(nx.complement(graph))
    assert subtour.independent_set(matrix, weights=weights).weight == clique.weight
    assert subtour.verify_independent_set(graph, clique, complement=True).weight == clique.weight


def test_a_graph_may_be_pairs_a_table_or_a_file():
    pairs = [("a", "b"), ("b", "c")]
    assert subtour.independent_set(pairs).names == ["a", "c"]
    assert subtour.independent_set(pd.DataFrame(pairs)).names == ["a", "c"]
    assert subtour.independent_set(pairs, weights={"b": 5, "d": 2}).names == ["b", "d"]
    assert subtour.independent_set(np.array([[0, 1], [1, 2]]), weights=[1, 1, 1, 1]).weight == 3
    assert subtour.independent_set([]).vertices == []
    Path("graph").write_text("p edge 3 2\ne 1 2\ne 2 3\n")
    assert subtour.independent_set("graph", output="set.csv").vertices == [0, 2]
    assert subtour.verify_independent_set("graph", "set.csv").weight == 2
    assert "joins" in subtour.verify_independent_set("graph", [0, 1]).reason


def test_labels_of_arrays_and_tables_agree():
    points = np.random.default_rng(1).integers(0, 90, (60, 2))
    table = pd.DataFrame(points, columns=["x", "y"]).assign(width=30, height=7)
    news = []
    result = subtour.label(points, size=(30, 7), svg="map.svg", progress=news.append)
    assert result.status == "optimal"
    assert 20 < result.weight == subtour.label(table).weight == news[-1].weight < 60
    assert subtour.verify_labels(table, result).weight == result.weight
    assert not subtour.verify_labels(table, [(point, "NE") for point in range(60)])
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result
    assert copy._repr_svg_() == Path("map.svg").read_text()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: subtour.independent_set([(0, 1)], weights=[1, -1]), "whole numbers"),
        (lambda: subtour.independent_set([(0, 1, 2)]), "each edge"),
        (lambda: subtour.independent_set(nx.path_graph(3), weights="size"), "no node"),
        (lambda: subtour.independent_set(nx.path_graph(3), weights={7: 1}), "no vertex"),
        (lambda: subtour.label([(0, 0)]), "needs a size"),
        (lambda: subtour.label([(0, np.nan)], size=(1, 1)), "coordinates"),
        (lambda: subtour.label([(0, 0)], size=(1, 1), positions=3), "2, 4 or 8"),
    ],
)
def test_bad_input_names_the_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
