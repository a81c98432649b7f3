import gzip
import json
import pickle
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from definitions import distances, length_of, points, shortest, subtour_lp

import subtour

XY = np.random.default_rng(0).random((30, 7, 2))


def test_each_instance_gets_its_shortest_tour_on_any_number_of_threads():
    batch = subtour.tour_batch(XY, threads=3)
    assert batch.tours.shape == (30, 7)
    assert (batch.statuses == "optimal").all()
    assert (batch.gaps < 1e-8).all()
    for xy, tour, length in zip(XY, batch.tours, batch.lengths):
        assert length == pytest.approx(shortest(distances(xy)))
        assert length == pytest.approx(length_of(distances(xy), tour))
    assert np.array_equal(subtour.tour_batch(XY, threads=1).tours, batch.tours)
    assert np.array_equal(pickle.loads(pickle.dumps(batch)).tours, batch.tours)
    matrices = np.array([distances(xy) for xy in XY])
    assert subtour.tour_batch(matrices).lengths == pytest.approx(batch.lengths)


def test_bounds_paths_and_metrics():
    costs = [distances(xy) for xy in XY[:4]]
    assert subtour.bound_batch(XY[:4]).lower_bounds == pytest.approx(list(map(subtour_lp, costs)))
    paths = [shortest(each, first=2, closed=False) for each in costs]
    assert subtour.tour_batch(XY[:4], from_=2).lengths == pytest.approx(paths)
    assert subtour.tour_batch([[(0, 0), (3, 4)]], metric="manhattan").lengths == [14]
    assert subtour.tour_batch(np.empty((0, 5, 2))).lengths.shape == (0,)


def test_a_bad_or_a_hard_instance_loses_no_other(endless):
    instances = [XY[0], [(0, np.nan)], nx.star_graph(3), "nowhere", 5, endless, points(4)]
    with pytest.warns(subtour.InputWarning, match="3 of 7 instances.*instance 1: city 0"):
        batch = subtour.tour_batch(instances, time_limit=0.5)
    expected = "optimal error infeasible error error time-limit optimal"
    assert batch.statuses.tolist() == expected.split()
    assert [len(tour) for tour in batch.tours] == [7, 0, 0, 0, 0, endless.cities, 4]
    assert batch.lower_bounds[2] == np.inf
    assert batch.lower_bounds[5] < batch.lengths[5]
    assert "nowhere" in batch.reasons[3]


@pytest.mark.parametrize(
    ("problems", "options", "cause"),
    [
        (XY[0], {}, r"but has \(7, 2\)"),
        (XY, {"metric": "crow"}, "metric must be"),
        (XY, {"time_limit": -1}, "time_limit"),
        (XY, {"output": "out.txt", "open": True}, "round trips"),
        ([nx.cycle_graph(4)], {"output": "out.txt"}, "instance 0 has none"),
    ],
)
def test_a_fault_of_the_whole_batch_is_raised(problems, options, cause):
    with pytest.raises(ValueError, match=cause):
        subtour.tour_batch(problems, **options)


def test_an_interrupted_batch_goes_on_from_its_checkpoint(endless):
    def stop_at_the_hard_one(now):
        if now.done == 10:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        subtour.tour_batch(
            [*XY[:10], endless], checkpoint="done", threads=2, progress=stop_at_the_hard_one
        )
    assert caught.value.result.statuses.tolist() == ["optimal"] * 10 + ["interrupted"]

    with open("done", "ab") as file:
        file.write(b'{"index":10,"dig')  # As after a kill.
    whole = subtour.tour_batch(XY)
    for resumed in (10, 30):
        batch = subtour.tour_batch(XY, checkpoint="done")
        assert batch.resumed == resumed
        assert np.array_equal(batch.tours, whole.tours)
        assert np.array_equal(batch.lengths, whole.lengths)


def test_a_longer_limit_solves_again_what_met_the_limit(branching):
    problem, optimum = branching
    for limit, resumed, status in (
        (0, 0, "time-limit"),
        (0, 1, "time-limit"),
        (None, 0, "optimal"),
    ):
        batch = subtour.tour_batch([problem], checkpoint="done", time_limit=limit)
        assert (batch.resumed, batch.statuses[0]) == (resumed, status)
    again = subtour.tour_batch([problem], checkpoint="done", time_limit=0)
    assert (again.statuses[0], again.lengths[0]) == ("optimal", optimum)


def test_a_checkpoint_of_something_else_is_refused_and_untouched():
    subtour.tour_batch(XY[:3], checkpoint="done")
    lines = Path("done").read_bytes().splitlines(keepends=True)
    Path("damaged").write_bytes(b"".join([*lines[:2], b"?\n", *lines[2:]]))
    Path("notes").write_bytes(b"do not lose this")
    for name, call, cause in (
        ("done", lambda f: subtour.tour_batch(XY[1:4], checkpoint=f), "not that of this batch"),
        ("done", lambda f: subtour.tour_batch(XY[:3], checkpoint=f, gap=0.1), "gap=0.0, not 0.1"),
        ("done", lambda f: subtour.bound_batch(XY[:3], checkpoint=f), "tour_batch"),
        ("damaged", lambda f: subtour.tour_batch(XY[:3], checkpoint=f), "damaged:3"),
        ("notes", lambda f: subtour.tour_batch(XY[:3], checkpoint=f), "no checkpoint"),
    ):
        before = Path(name).read_bytes()
        with pytest.raises(subtour.InputError, match=cause):
            call(name)
        assert Path(name).read_bytes() == before


def test_the_text_format():
    subtour.write_batch("box.txt", [[(0, 0), (3, 0), (0.1, 4)]], [[0, 2, 1]])
    assert Path("box.txt").read_text() == "0.0 0.0 3.0 0.0 0.1 4.0 output 1 3 2 1\n"
    subtour.write_batch("in.txt.gz", XY)
    assert subtour.read_batch("in.txt.gz")[1] is None
    batch = subtour.tour_batch("in.txt.gz", output="out.txt")
    xy, tours = subtour.read_batch("out.txt")
    assert np.array_equal(xy, XY)
    assert np.array_equal(tours, batch.tours)
    with pytest.raises(ValueError, match="tour 0 does not list"):
        subtour.write_batch("out.txt", XY[:1], [range(1, 8)])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"0 0 1 1\n\n0 0 1\n", "in:3: expected an x and a y"),
        (b"0 0 1 1,5\n", "in:1: expected a coordinate, found '1,5'"),
        (b"0 0 1 nan\n", "found 'nan'"),
        (b"0 0 1 1 output 0 1 0\n", "cities 1 to 2"),
        (gzip.compress(b"0 0 1 1\n")[:-6], "damaged"),
    ],
)
def test_a_faulty_file_names_its_line(content, cause):
    Path("in").write_bytes(content)
    with pytest.raises(subtour.InputError, match=cause):
        subtour.read_batch("in")


def test_the_command_keeps_a_faulty_line_in_its_place(python):
    Path("in.txt").write_bytes(b"\xef\xbb\xbf0 0 3 0 3 4\r\n0 0 oops 1\r\n0 0 0 2\r\n")
    arguments = "-m subtour batch in.txt --output out.txt --json --processes 2".split()
    done = python(*arguments, status=2)
    assert "in.txt:2: expected a coordinate, found 'oops'" in done.stderr
    assert json.loads(done.stdout)["lengths"] == [12, None, 4]
    assert Path("out.txt").read_text().splitlines()[1:] == [
        "0 0 oops 1",
        "0.0 0.0 0.0 2.0 output 1 2 1",
    ]


def test_an_empty_instance_keeps_its_line():
    with pytest.warns(subtour.InputWarning, match="instance 0"):
        subtour.tour_batch([np.empty((0, 2)), XY[0]], output="out.txt")
    with pytest.warns(subtour.InputWarning, match="instance 0"):
        assert subtour.tour_batch("out.txt").statuses.tolist() == ["error", "optimal"]


def test_the_lines_of_an_open_file_are_not_taken_for_paths():
    subtour.write_batch("in.txt", XY)
    with open("in.txt") as file, pytest.raises(TypeError, match="or a path"):
        subtour.tour_batch(file)
