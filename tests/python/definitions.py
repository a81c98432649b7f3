"""Answers from the definitions, which share nothing with the solver."""

import itertools
from pathlib import Path

import numpy as np
from scipy.optimize import linprog

ROOT = Path(__file__).resolve().parents[2]
EUROPE = ROOT / "docs/samples/europe.csv"


def points(count, seed=0):
    return np.random.default_rng(seed).random((count, 2))


def distances(xy):
    xy = np.asarray(xy, dtype=float)
    return np.linalg.norm(xy[:, None] - xy[None], axis=-1)


def length_of(costs, tour, closed=True):
    assert sorted(tour) == list(range(len(costs)))
    return sum(costs[u][v] for u, v in itertools.pairwise([*tour, tour[0]] if closed else tour))


def shortest(costs, first=None, last=None, closed=True):
    """By trying every order."""
    return min(
        length_of(costs, order, closed)
        for order in itertools.permutations(range(len(costs)))
        if order[0] == (0 if closed else first) or not closed and first is None
        if last in (None, order[-1])
    )


def subtour_lp(costs):
    """The LP with every cut written out, by SciPy's solver."""
    count = len(costs)
    edges = list(itertools.combinations(range(count), 2))
    sets = [s for size in range(2, count - 1) for s in itertools.combinations(range(count), size)]
    return linprog(
        [costs[u][v] for u, v in edges],
        A_ub=[[-((u in s) != (v in s)) for u, v in edges] for s in sets],
        b_ub=[-2] * len(sets),
        A_eq=[[city in edge for edge in edges] for city in range(count)],
        b_eq=[2] * count,
        bounds=(0, 1),
    ).fun


def three_rays(inner, side):
    """Cities along the sides of a triangle and its rays, whose proofs need a large tree."""
    corners = np.array([(0, 0), (1, 0), (0.5, 0.75**0.5)])
    centre = corners.mean(axis=0)
    rows = [centre]
    for at, corner in enumerate(corners):
        rows += [corner + (corners[at - 1] - corner) * step / side for step in range(side)]
        rows += [corner + (centre - corner) * step / inner for step in range(3, inner)]
    return np.array(rows) * 100_000
