import pickle

import numpy as np
import pandas as pd
import pytest

import subtour

ROADS = [("A", "B", 4, 1), ("B", "C", 3, 1), ("A", "C", 5, 2)]
GOODS = [("A", "B", 2, 3), ("A", "C", 3, 3), ("B", "C", 2, 2), ("C", "A", 1, 5)]
LIMITS = {"capacity": 3, "max_time": 4}


def test_rows_tables_and_files_give_the_same_trip(tmp_path):
    roads = pd.DataFrame(ROADS, columns=["from", "to", "cost", "time"])
    goods = pd.DataFrame(GOODS, columns=["from", "to", "amount", "profit"])
    roads.to_csv(tmp_path / "roads.csv", index=False)
    goods.to_csv(tmp_path / "goods.csv", index=False)
    for given in (
        (ROADS, GOODS),
        (roads, goods[["profit", "to", "from", "amount"]]),
        (tmp_path / "roads.csv", tmp_path / "goods.csv"),
    ):
        result = subtour.merchant(*given, depot="A", **LIMITS)
        assert (result.status, result.profit, result.upper_bound) == ("optimal", 6, 6)
        assert result.trips[0].route == ["A", "B", "C", "A"]
        assert result.trips[0].times == [0, 1, 2, 4]
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_problem_without_names_counts_from_zero():
    costs = subtour.Problem.from_matrix([[0, 4, 5], [4, 0, 3], [5, 3, 0]])
    times = subtour.Problem.from_matrix([[0, 1, 2], [1, 0, 1], [2, 1, 0]])
    goods = np.array([(0, 1, 2), (0, 2, 3), (1, 2, 2), (2, 0, 1)])
    result = subtour.fleet(costs, goods, trucks={0: 2}, times=times, **LIMITS)
    assert (result.cost, [trip.route for trip in result.trips]) == (22, [[0, 1, 2, 0], [0, 2, 0]])


def test_plans_are_written_and_verified(tmp_path):
    news, path = [], tmp_path / "plan.csv"
    result = subtour.fleet(
        ROADS, GOODS, trucks={"A": 2}, output=path, progress=news.append, **LIMITS
    )
    assert (news[-1].value, news[-1].bound) == (22, 22)
    for plan in (result, result.to_dict()["trips"], path):
        assert subtour.verify_plan(ROADS, GOODS, plan, trucks={"A": 2}, **LIMITS).value == 22
    verdict = subtour.verify_plan(ROADS, GOODS, result.trips[:1], trucks={"A": 2}, **LIMITS)
    assert not verdict
    assert "the plan carries" in verdict.reason


def test_too_few_trucks_have_no_plan():
    result = subtour.fleet(ROADS, GOODS, trucks=[("A", 1)], **LIMITS)
    assert (result.status, result.cost, result.trips) == ("infeasible", None, None)
    assert "1 truck" in result.reason


@pytest.mark.parametrize(
    ("goods", "cause"),
    [
        ([("A", "Z", 1, 1)], "no city has the name 'Z'"),
        ([("A", "B", 1, 1)] * 2, "listed twice"),
        ([("A", "B", -1, 1)], "an amount"),
        ([("A", "B", 1)], "expected rows of from, to, amount, profit"),
    ],
)
def test_bad_goods_are_refused(goods, cause):
    with pytest.raises(ValueError, match=cause):
        subtour.merchant(ROADS, goods, depot="A", **LIMITS)


def test_tables_and_rows_are_never_taken_for_something_else():
    turned = [(to, origin, amount, profit) for origin, to, amount, profit in GOODS]
    table = pd.DataFrame(turned, columns=["destination", "origin", "quantity", "profit"])
    records = [dict(zip(["to", "from", "amount", "profit"], row, strict=True)) for row in turned]
    for goods in (table, records):
        assert subtour.merchant(ROADS, goods, depot="A", **LIMITS).trips[0].route == list("ABCA")
    with pytest.raises(ValueError, match="give the cities names"):
        subtour.merchant([(0, 1, 4), (1, 2, 3), (0, 2, 5), (2, 3, 9)], [], depot=0, **LIMITS)
