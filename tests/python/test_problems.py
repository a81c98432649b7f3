import io
import itertools
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from definitions import EUROPE, distances, points
from scipy import sparse

import subtour
from subtour import Problem

BOX = np.array([(0, 0), (3, 0), (3, 4), (0, 4), (1, 9)])
INF = float("inf")
ONE_WAY = {"from": [0], "to": [1], "cost": [1], "oneway": [True]}
WITH_A_GAP = {"x": [0, None, 3, 4], "y": [5, None, 2, 4]}


def assert_costs(problem, costs):
    assert problem.cities == len(costs)
    for u, v in itertools.permutations(range(len(costs)), 2):
        assert problem.cost(u, v) == pytest.approx(costs[u][v], rel=1e-15), (u, v)


def unaligned(array):
    return np.frombuffer(b"." + array.astype(float).tobytes(), offset=1).reshape(array.shape)


LAYOUTS = {
    **{kind: lambda a, kind=kind: a.astype(kind) for kind in "i1 u2 >i4 u8 f2 f4 >f8 g O".split()},
    "columns first": np.asfortranarray,
    "strided": lambda a: np.repeat(a, 2, axis=1)[:, ::2],
    "backwards": lambda a: a[::-1].copy()[::-1],
    "unaligned": unaligned,
    "lists": lambda a: a.tolist(),
    "fractions": lambda a: [[Fraction(int(x)) for x in row] for row in a],
    "decimals": lambda a: [[Decimal(int(x)) for x in row] for row in a],
    "table": pd.DataFrame,
    "nullable table": lambda a: pd.DataFrame(a).astype("Int64"),
}


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_any_layout_and_number_type_gives_the_same_costs(layout):
    assert_costs(Problem.from_points(layout(BOX)), distances(BOX))
    costs = np.random.default_rng(1).integers(0, 100, (5, 5))
    assert_costs(Problem.from_matrix(layout(costs)), costs)
    rows = np.array([(u, v, costs[u, v]) for u, v in itertools.permutations(range(5), 2)])
    assert_costs(Problem.from_edges(layout(rows)), costs)


def test_a_problem_keeps_no_reference_to_its_array():
    xy = BOX.astype(float)
    problem = Problem.from_points(xy)
    xy[:] = 0
    assert np.array_equal(problem.points, BOX)


def test_each_way_to_leave_an_edge_out():
    costs = [[0, 1, INF], [4, 0, 2], [3, 0, 0]]
    marked = np.where(np.isinf(costs), -1, costs)
    stored = sparse.coo_array(([1, 4, 2, 3, 0], ([0, 1, 1, 2, 2], [1, 0, 2, 0, 1])))
    for problem in (
        Problem.from_matrix(costs),
        Problem.from_matrix([[None, 1, None], [4, np.nan, 2], [3, 0, None]]),
        Problem.from_matrix(marked, missing=-1),
        Problem.from_matrix(np.where(np.isinf(costs), np.nan, costs), missing=np.nan),
        Problem.from_matrix(np.ma.masked_equal(marked, -1)),
        Problem.from_matrix(stored),
        Problem.from_matrix(sparse.csc_matrix(stored)),
        Problem.from_edges({(0, 1): 1, (1, 0): 4, (1, 2): 2, (2, 0): 3, (2, 1): 0, (1, 1): 7}),
    ):
        assert problem.directed
        assert_costs(problem, costs)


def test_symmetric_costs_and_sparse_triangles_are_undirected():
    costs = distances(BOX)
    for given in (costs, sparse.csr_array(costs), sparse.triu(costs), sparse.tril(costs)):
        problem = Problem.from_matrix(given)
        assert not problem.directed
        assert_costs(problem, costs)


def test_tables_are_read_by_their_headings_and_keep_every_digit():
    xy = points(6)
    table = pd.DataFrame({"y": xy[:, 1], "phone": 5, "x": xy[:, 0]}, index=list("abcdef"))
    for problem in (Problem.from_points(table), subtour.tour(table)._setting.given):
        assert np.array_equal(problem.points, xy)
        assert problem.names == tuple("abcdef")

    with pytest.warns(subtour.InputWarning, match="'a', 'b' and 'c' as x, y and z"):
        solid = Problem.from_points(pd.DataFrame(points(6).reshape(4, 3), columns=list("abc")))
    assert np.array_equal(solid.points, points(6).reshape(4, 3))

    places = Problem.from_points(pd.read_csv(EUROPE))
    assert (places.metric, places.names) == ("haversine", subtour.read(EUROPE).names)
    assert places.cost("Athens", "Amsterdam") == subtour.read(EUROPE).cost(1, 0)

    costs = np.arange(16).reshape(4, 4)
    matrix = pd.DataFrame(costs, index=list("abcd"), columns=list("abcd"))
    assert_costs(Problem.from_matrix(matrix[list("dbca")]), costs)
    assert_costs(subtour.read(matrix[list("dbca")]), costs)

    edges = pd.DataFrame({"km": [1.5, 2.5], "target": ["b", "c"], "source": ["a", "b"]})
    problem = Problem.from_edges(edges, directed=True)
    assert (problem.cost("a", "b"), problem.cost("b", "a"), problem.cost("b", "c")) == (
        1.5,
        INF,
        2.5,
    )


def test_graphs_keep_their_nodes_and_their_cheapest_edges():
    graph = nx.MultiDiGraph()
    graph.add_weighted_edges_from([(20, 10, 5), (20, 10, 2), (10, 30, 1), (30, 30, 1)], "km")
    problem = Problem.from_graph(graph, "km")
    assert problem.names == (10, 20, 30)
    assert_costs(problem, [[0, INF, 1], [2, 0, INF], [INF, INF, 0]])
    assert problem.city(30) == 2
    with pytest.raises(ValueError, match=r"use problem.city\(30\)"):
        problem.cost(0, 30)
    assert Problem.from_graph(nx.grid_2d_graph(2, 2)).cost((0, 0), (0, 1)) == 1


def test_the_zeros_that_fill_up_sparse_blocks_are_no_edges():
    ring = nx.to_scipy_sparse_array(nx.cycle_graph(6))
    assert_costs(Problem.from_matrix(ring.tobsr((2, 2))), np.where(ring.toarray(), 1, INF))


def test_the_mark_of_a_missing_edge_is_rounded_like_the_costs():
    costs = np.array([[0, 9999.9], [1, 0]], dtype=np.float32)
    for given in (costs, sparse.csr_array(costs), pd.DataFrame(costs)):
        assert_costs(Problem.from_matrix(given, missing=9999.9), [[0, INF], [1, 0]])


def test_given_names_set_the_order_of_named_ends():
    problem = Problem.from_edges([("b", "c", 1), ("a", "b", 2)], names=iter("abcd"))
    assert problem.names == tuple("abcd")
    assert [problem.cost(*pair) for pair in ("bc", "ab", "ac", "ad")] == [1, 2, INF, INF]


@pytest.mark.parametrize("headings", ["distance a b", "n origin destination", "w src dst"])
def test_the_usual_headings_of_edges_count_in_any_order(headings):
    table = pd.DataFrame([(3, 0, 1), (1, 1, 2), (2, 2, 0)], columns=headings.split())
    assert_costs(Problem.from_edges(table, directed=True), [[0, 3, INF], [INF, 0, 1], [2, INF, 0]])


def test_a_matrix_from_read_csv_is_matched_by_its_numbered_labels():
    costs, labels = np.arange(16).reshape(4, 4), [10, 20, 30, 40]
    text = pd.DataFrame(costs, index=labels, columns=labels)[[40, 10, 20, 30]].to_csv()
    table = pd.read_csv(io.StringIO(text), index_col=0)
    assert_costs(Problem.from_matrix(table), costs)
    assert_costs(subtour.tour(table)._setting.given, costs)


def test_a_filtered_table_keeps_its_column_of_names():
    north = pd.read_csv(EUROPE).query("lat > 50")
    assert Problem.from_points(north).names == tuple(north["name"])
    assert Problem.from_points(north.rename_axis("stop")).names == tuple(north.index)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Problem.from_points([]), "must have shape"),
        (lambda: Problem.from_points(np.zeros((0, 2))), "number of cities"),
        (lambda: Problem.from_points(np.zeros((2, 7))), r"have \(2, 7\)"),
        (lambda: Problem.from_points([(0, 0), (1,)]), "differ in length"),
        (lambda: Problem.from_points([(0, 0), (1, np.nan)]), "city 1 has the coordinate nan"),
        (lambda: Problem.from_points([(0, 0), (1, 10**400)]), r"entry \[1, 1\]"),
        (lambda: Problem.from_points([("0", "0")]), "real numbers"),
        (lambda: Problem.from_points([(1j, 0)]), "real numbers"),
        (lambda: Problem.from_points(BOX, "crow"), "metric must be"),
        (lambda: Problem.from_points([(91, 0)], "haversine"), "latitude"),
        (lambda: Problem.from_points(BOX, names="ab"), "5 cities, but 2 names"),
        (lambda: Problem.from_points(BOX, fixed=[(0, 5)]), "fixed must be from 0 to 4"),
        (lambda: Problem.from_points(BOX, fixed=[0, 1]), "pair of cities"),
        (lambda: Problem.from_matrix(BOX), "square"),
        (lambda: Problem.from_matrix([[0, np.nan], [1, 0]]), "city 0 to city 1 is nan.*or inf"),
        (lambda: Problem.from_matrix([[0, 2], [1, 0]], directed=False), "not symmetric"),
        (lambda: Problem.from_matrix(sparse.eye(2, 3)), "square"),
        (lambda: Problem.from_edges([(0, 1)]), "edge 0 is"),
        (lambda: Problem.from_edges([(0, 1.5, 1)]), "whole numbers"),
        (lambda: Problem.from_edges([(0, 2**40, 1)]), "whole numbers"),
        (lambda: Problem.from_edges([(0, 1, 1), (0, 1, 2)]), "twice"),
        (lambda: Problem.from_edges([(0, 1, 1), (1, 0, 1), (1, 2, 1)]), "directed="),
        (lambda: Problem.from_edges([(0, 5, 1)], cities=3), "5"),
        (lambda: Problem.from_edges([(0, 1)], [1, 2]), "1 edges"),
        (lambda: Problem.from_edges([("a", "b", 1)], names="ac"), "no city has the name 'b'"),
        (lambda: Problem.from_edges([("a", "b", 1), ("a", np.nan, 1)]), "edge 1 has the end nan"),
        (lambda: Problem.from_edges(nx.path_graph(3), directed=True), "a graph has its own"),
        (lambda: Problem.from_edges(pd.DataFrame(ONE_WAY)), "'oneway'; use read"),
        (lambda: subtour.tour(pd.DataFrame(WITH_A_GAP)), "4 rows gave 3 cities"),
        (lambda: Problem.from_graph(nx.path_graph(3), "km"), "no attribute 'km'"),
        (lambda: subtour.tour(np.ones((3, 3))), "both points and costs"),
        (lambda: subtour.read(io.StringIO("x,y\n0,0\n1,?\n2,2\n")), ":3:"),
        (lambda: subtour.read(EUROPE, format="poem"), "format must be one of"),
        (lambda: subtour.read(io.BytesIO(b"\x1f\x8b")), "gzip.open"),
        (lambda: subtour.read("a\0b"), "name of a file"),
        (lambda: subtour.generate("spiral", 5), "kind must be"),
    ],
)
def test_bad_input_names_its_cause(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()


def test_reading_takes_the_options_of_the_command_line(tmp_path):
    path = tmp_path / "caf\udce9.csv"
    path.write_text("a,b,c\n1,5,0\n2,7,3\n3,9,4\n4,0,0\n")
    for columns in ({"x": "a", "y": 3}, "x=a,y=3"):
        assert subtour.read(path, columns=columns, metric="manhattan").cost(0, 1) == 4
    with pytest.raises(FileNotFoundError):
        subtour.read("nowhere.csv")
    with pytest.warns(subtour.InputWarning, match=":5: skipping") as caught:
        subtour.read(io.StringIO("name,x,y\na,0,0\nb,1,0\nc,1,1\nTotal,2,1\n"))
    assert caught[0].filename == __file__


def test_problems_pickle():
    for problem in (
        subtour.read(EUROPE),
        subtour.generate("matrix", 6),
        Problem.from_graph(nx.grid_2d_graph(2, 3), fixed=[((0, 0), (0, 1))], name="grid"),
    ):
        copy = pickle.loads(pickle.dumps(problem))
        for key in ("name", "names", "metric", "fixed", "reading"):
            assert getattr(copy, key) == getattr(problem, key)
        assert subtour.verify(copy, subtour.tour(problem, certificate=True)).optimal


def test_a_list_of_masked_rows_keeps_its_masks():
    costs = np.ma.masked_equal([[0, 1, 9], [9, 0, 1], [1, 9, 0]], 1)
    assert subtour.tour(subtour.Problem.from_matrix(list(costs))).length == 27
