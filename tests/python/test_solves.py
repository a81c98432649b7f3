import csv
import io
import json
import pickle
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from definitions import EUROPE, distances, length_of, points, shortest, subtour_lp

import subtour
from subtour import Problem


@pytest.mark.parametrize("seed", range(12))
def test_tours_and_paths_are_the_shortest_of_all_orders(seed):
    random = np.random.default_rng(seed)
    count = 1 + seed % 7
    costs = random.random((count, count)) - 0.2 if seed % 2 else distances(points(count, seed))
    np.fill_diagonal(costs, 0)
    problem = Problem.from_matrix(costs)
    for method in ("dual", "primal"):
        result = subtour.tour(problem, method=method, start=count - 1)
        assert (result.status, result.tour[0]) == ("optimal", count - 1)
        assert result.length == pytest.approx(shortest(costs))
        assert result.length == pytest.approx(length_of(costs, result.tour))
    for first, last in [(None, None), (count - 1, None), (None, 0), (2, 1)][: count + 1]:
        path = subtour.tour(problem, open=True, from_=first, to=last)
        assert path.length == pytest.approx(shortest(costs, first, last, closed=False))
        assert path.length == pytest.approx(length_of(costs, path.tour, closed=False))
        assert subtour.verify(problem, path).shape == path.shape


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_real_costs_need_no_scaling(scale):
    xy = points(40)
    result = subtour.tour(xy * scale)
    assert result.status == "optimal"
    assert result.length / scale == pytest.approx(subtour.tour(xy).length, rel=1e-9)


@pytest.mark.parametrize("seed", range(4))
def test_the_bound_is_that_of_the_whole_lp(seed):
    costs = np.random.default_rng(seed).integers(1, 50, (8, 8))
    costs += costs.T
    result = subtour.bound(costs, certificate=True, tour=np.arange(8.0))
    assert result.lower_bound == pytest.approx(subtour_lp(costs))
    assert sum(Fraction(x) * int(costs[u, v]) for u, v, x in result.edges) == result.exact
    assert subtour.verify(costs, result).exact == result.exact
    assert result.length == length_of(costs, range(8))
    assert subtour.bound(costs, relaxation="two-factor").lower_bound <= result.lower_bound


def test_matchings_cost_what_networkx_finds():
    costs = distances(points(20))
    result = subtour.matching(points(20))
    pairs = nx.min_weight_matching(nx.from_numpy_array(costs))
    assert result.cost == pytest.approx(sum(costs[pair] for pair in pairs))
    degrees = np.arange(20) % 3 + (np.arange(20) == 0)
    used = np.zeros(20)
    for u, v, amount in subtour.matching(costs, degrees=degrees).edges:
        used[[u, v]] += amount
    assert np.array_equal(used, degrees)
    assert subtour.matching(points(5)).status == "infeasible"


def test_results_have_the_keys_and_values_of_the_program(program):
    for call, options in (("tour", {}), ("bound", {"exact": True}), ("matching", {})):
        flags = [f"--{key}" for key in options]
        printed = json.loads(program(call, EUROPE, "--json", "--threads", 1, *flags))
        result = getattr(subtour, call)(EUROPE, threads=1, **options).to_dict()
        json.dumps(result)
        if call == "tour":
            printed["tour"] = [city - 1 for city in printed["tour"]]
        if call == "matching":
            printed["edges"] = [(u - 1, v - 1, amount) for u, v, amount in printed["edges"]]
        for key in printed.keys() - {"seconds", "cuts"}:
            assert result[key] == printed[key], key


def test_files_pass_between_python_and_the_program(program):
    result = subtour.tour(EUROPE, start="Rome", output="a.csv", svg="a.svg", certificate="a.cert")
    assert json.loads(program("verify", EUROPE, "a.cert", "--json"))["optimal"]
    assert json.loads(program("verify", EUROPE, "a.csv", "--json"))["length"] == result.length
    assert (
        next(csv.DictReader(Path("a.csv").read_text().splitlines()))["label"]
        == result.names[0]
        == "Rome"
    )
    assert Path("a.svg").read_text() == result.svg()
    result.write("a.geojson")
    assert json.loads(Path("a.geojson").read_text())["type"] == "FeatureCollection"

    program("tour", EUROPE, "--output", "b.tour", "--certificate", "b.cert", "--checkpoint", "b")
    assert subtour.verify(EUROPE, "b.cert").optimal
    assert subtour.verify(EUROPE, subtour.read_tour(EUROPE, "b.tour")).length == result.length
    assert subtour.tour(EUROPE, checkpoint="b").resumed

    subtour.export(EUROPE, "a.mps", solution="x.csv", threads=1)
    program("export", EUROPE, "b.mps", "--threads", 1)
    program("bound", EUROPE, "--solution", "y.csv", "--threads", 1)
    assert Path("a.mps").read_text() == Path("b.mps").read_text()
    assert Path("x.csv").read_text() == Path("y.csv").read_text()


def test_false_proofs_are_rejected():
    xy = points(12)
    result = subtour.tour(xy, certificate=True)
    assert subtour.verify(xy, [*result.tour, result.tour[0]]).length == result.length
    cut_off = subtour.Certificate(result.certificate.content[:-40])
    for problem, proof in (
        (points(12, seed=1), result.certificate),
        (xy, cut_off),
        (xy, result.tour[1:]),
        (xy, [0] * 12),
        (xy, range(1, 13)),
    ):
        verdict = subtour.verify(problem, proof)
        assert not verdict
        assert verdict.reason


def test_a_graph_with_no_tour_has_a_reason_and_a_proof():
    result = subtour.tour(nx.petersen_graph(), certificate=True)
    assert (result.status, result.tour, result.length) == ("infeasible", None, None)
    assert result.reason
    assert subtour.verify(nx.petersen_graph(), result).infeasible
    assert result._repr_svg_() is None


def test_roads_give_a_walk_in_the_cities_of_the_roads():
    roads = nx.path_graph("abcde")
    result = subtour.tour(roads, visit=["d", "b"], certificate=True)
    assert (result.tour, result.names, result.length) == ([3, 1], ["d", "b"], 4)
    assert result.walk_names == list("dcbcd")
    assert subtour.verify(roads, result, visit=[3, 1]).optimal
    assert subtour.tour(roads, revisit=True, from_="b").length == 5
    assert subtour.bound(roads, visit=["a", "c", "e"]).lower_bound == 8
    with pytest.raises(ValueError, match="not among those to visit"):
        subtour.tour(roads, visit=["a", "b"], start="c")


def test_a_limit_gives_a_tour_a_bound_and_a_checkpoint(branching):
    problem, optimum = branching
    stopped = subtour.tour(problem, time_limit=0, checkpoint="state", certificate=True)
    assert (stopped.status, stopped.resumed) == ("time-limit", False)
    assert stopped.lower_bound < optimum <= stopped.length
    assert subtour.verify(problem, stopped).length == stopped.length
    resumed = subtour.tour(problem, checkpoint="state", tour=stopped)
    assert (resumed.status, resumed.length, resumed.resumed) == ("optimal", optimum, True)

    saved = Path("state").read_bytes()
    with pytest.raises(subtour.InputError, match="another instance"):
        subtour.tour(points(9), checkpoint="state")
    assert Path("state").read_bytes() == saved


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"method": "magic"}, ValueError, "method must be one of 'dual'"),
        ({"gap": 2}, ValueError, "gap must be"),
        ({"time_limit": -1}, ValueError, "time_limit must be"),
        ({"time_limit": "1"}, TypeError, "time_limit must be a number"),
        ({"threads": 2**40}, ValueError, "threads must be"),
        ({"seed": -1}, ValueError, "seed must be"),
        ({"start": 6}, ValueError, "start must be from 0 to 5"),
        ({"start": "Rome"}, ValueError, "no city has the name 'Rome'"),
        ({"start": 1, "open": True}, ValueError, "give from_"),
        ({"from_": 1, "to": 1}, ValueError, "from_ and to must differ"),
        ({"tour": [0, 1]}, ValueError, "tour is not valid"),
        ({"output": "a.gpx"}, ValueError, "latitudes"),
        ({"output": "no/folder.csv"}, subtour.InputError, "no/folder.csv"),
        ({"output": "a", "svg": "a"}, subtour.InputError, "a"),
        ({"checkpoint_interval": 0}, ValueError, "checkpoint_interval"),
        ({"progress": "yes"}, TypeError, "progress must be"),
        ({"executor": 4}, TypeError, "executor must be"),
        ({"workers": 4}, ValueError, "needs an executor"),
    ],
)
def test_bad_options_are_refused_and_leave_no_file(options, error, cause, tmp_path):
    with pytest.raises(error, match=cause):
        subtour.tour(points(6), **options)
    assert not list(tmp_path.iterdir())


def test_an_output_may_not_be_the_input():
    Path("a.csv").write_text(EUROPE.read_text())
    with pytest.raises(ValueError, match="a.csv"):
        subtour.tour("a.csv", output="a.csv")
    with pytest.raises(ValueError, match="a.csv"):
        subtour.tour_batch([EUROPE, "a.csv"], output="a.csv")
    assert Path("a.csv").read_text() == EUROPE.read_text()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is full")
def test_a_failed_write_loses_neither_the_result_nor_the_other_files():
    with pytest.raises(OSError, match="/dev/full") as caught:
        subtour.tour(EUROPE, output="/dev/full", certificate="a.cert")
    assert subtour.verify(EUROPE, "a.cert").length == caught.value.result.length


def test_results_pickle_and_draw_themselves_with_names_as_text():
    names = ["<script>alert(1)</script>", "a & b", "]]>", '"', "x\0y", "\ud800"]
    problem = Problem.from_points(points(6), names=names, name="<i>")
    for result in (subtour.tour(problem, certificate=True), subtour.bound(problem, exact=True)):
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result
        assert copy._repr_svg_() == result._repr_svg_()
        picture = ElementTree.fromstring(copy._repr_svg_())
        assert not [item for item in picture.iter() if item.tag.endswith(("}script", "}i"))]
        assert "a & b" in "".join(picture.itertext())
    assert copy.edges == result.edges
    matching = subtour.matching(problem)
    assert pickle.loads(pickle.dumps(matching)) == matching


@pytest.mark.parametrize("options", [{"revisit": True}, {"visit": [8, 0, 5], "from_": 5}])
def test_a_result_is_verified_with_its_own_stops(options):
    roads = nx.grid_2d_graph(3, 3)
    assert subtour.verify(roads, subtour.tour(roads, **options))
    result = subtour.tour(roads, certificate=True, **options)
    assert subtour.verify(roads, result).optimal
    assert not subtour.verify(nx.path_graph(9), result)
    assert not subtour.verify(nx.path_graph(3), result)


def test_stops_and_degrees_may_be_open_files_but_degrees_no_dict():
    assert subtour.tour(EUROPE, visit=io.StringIO("Paris\nRome\n")).names == ["Paris", "Rome"]
    assert len(subtour.matching(points(4), degrees=io.StringIO("1\n1\n1\n1\n")).edges) == 2
    with pytest.raises(TypeError, match="order of the cities"):
        subtour.matching(points(4), degrees=dict.fromkeys(range(4), 2))


def test_any_names_fit_into_json():
    ring = nx.cycle_graph([np.int64(7), (np.int64(1), "a"), frozenset()])
    values = json.loads(json.dumps(subtour.tour(ring, revisit=True).to_dict()))
    assert sorted(values["names"], key=str) == [7, [1, "a"], "frozenset()"]
