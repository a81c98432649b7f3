"""Seeded matrices of costs, and sparse graphs."""

import heapq
import math
from collections.abc import Callable
from random import Random

from kinds.points import anywhere

Matrix = list[list[int]]
Arcs = dict[tuple[int, int], int]


def table(n: int, cost: Callable[[int, int], float], *, symmetric: bool = False) -> Matrix:
    rows = [[0 if u == v else round(cost(u, v)) for v in range(n)] for u in range(n)]
    if symmetric:
        return [[rows[min(u, v)][max(u, v)] for v in range(n)] for u in range(n)]
    return rows


def plane(noise: float) -> Callable[[int, Random], Matrix]:
    """Each way is longer than the straight line by up to this share."""

    def matrix(n: int, draw: Random) -> Matrix:
        at = [anywhere(draw) / 10 for _ in range(n)]
        return table(n, lambda u, v: abs(at[u] - at[v]) * (1 + noise * draw.random()))

    return matrix


def road_grid(width: int, one_way: float, draw: Random) -> Arcs:
    """A grid with some diagonals. That share of its rows can be driven one way only."""
    arcs = {}
    one_way_rows = {row for row in range(1, width - 1) if draw.random() < one_way}
    for node in range(width * width):
        row, column = divmod(node, width)
        for down, right in ((0, 1), (1, 0), (1, 1)):
            if max(row + down, column + right) == width or (down == right and draw.random() < 0.6):
                continue
            other = node + down * width + right
            arcs[node, other] = draw.randint(60, 140) * (2 + down + right) // 3
            if down or row not in one_way_rows:
                arcs[other, node] = arcs[node, other]
    return arcs


def shortest_ways(one_way: float) -> Callable[[int, Random], Matrix]:
    def matrix(n: int, draw: Random) -> Matrix:
        width = math.isqrt(2 * n) + 1
        ways_out: list[list[tuple[int, int]]] = [[] for _ in range(width * width)]
        for (u, v), cost in road_grid(width, one_way, draw).items():
            ways_out[u].append((v, cost))
        stops = draw.sample(range(width * width), n)
        rows = []
        for stop in stops:
            distances: dict[int, int] = {}
            waiting = [(0, stop)]
            while waiting:
                distance, node = heapq.heappop(waiting)
                if node not in distances:
                    distances[node] = distance
                    for other, cost in ways_out[node]:
                        heapq.heappush(waiting, (distance + cost, other))
            rows.append([distances[other] for other in stops])
        return rows

    return matrix


def flow_shop(n: int, draw: Random) -> Matrix:
    """The delay between two jobs that may not wait between five machines."""
    jobs = [[draw.randint(1, 99) for _ in range(5)] for _ in range(n)]
    ends = [[sum(job[:machine]) for machine in range(6)] for job in jobs]
    return table(n, lambda u, v: max(a - b for a, b in zip(ends[u][1:], ends[v], strict=False)))


def crane(n: int, draw: Random) -> Matrix:
    """The empty run from where one load is put down to where the next is picked up."""
    starts = [anywhere(draw) / 10 for _ in range(n)]
    ends = [start + anywhere(draw) / 200 for start in starts]
    return table(n, lambda u, v: abs(ends[u] - starts[v]))


def changeovers(n: int, draw: Random) -> Matrix:
    """The cost depends only on the families of two jobs."""
    families = [draw.randrange(20) for _ in range(n)]
    between = table(20, lambda _u, _v: draw.randint(1, 30))
    return table(n, lambda u, v: between[families[u]][families[v]])


def random_costs(most: int, *, symmetric: bool) -> Callable[[int, Random], Matrix]:
    return lambda n, draw: table(n, lambda _u, _v: draw.randint(1, most), symmetric=symmetric)


MATRICES: dict[str, Callable[[int, Random], Matrix]] = {
    "two-way-roads": shortest_ways(0.0),
    "one-way-roads": shortest_ways(0.4),
    "nearly-symmetric": plane(0.01),
    "flow-shop": flow_shop,
    "crane": crane,
    "changeovers": changeovers,
    "random-costs": random_costs(1_000_000, symmetric=True),
    "random-arcs": random_costs(1_000_000, symmetric=False),
    "three-costs": random_costs(3, symmetric=True),
    "three-arc-costs": random_costs(3, symmetric=False),
}
