"""Seeded layouts of points. Each function gives so many points, by the draws of a generator."""

import cmath
import math
from collections.abc import Callable
from random import Random

Layout = Callable[[int, Random], list[complex]]

SIDE = 1_000_000
SITES = 300


def anywhere(draw: Random) -> complex:
    return complex(draw.uniform(0, SIDE), draw.uniform(0, SIDE))


def jitter(draw: Random, size: float) -> complex:
    return complex(draw.gauss(0, size), draw.gauss(0, size))


def along(curve: Callable[[float], complex], noise: float = 0.0) -> Layout:
    """At random places of a curve over [0, 1], and off it by so many mean steps of a side."""
    return lambda n, draw: [
        SIDE * (curve(draw.random()) + jitter(draw, noise / n)) for _ in range(n)
    ]


def on_segments(segments: list[tuple[complex, complex]], n: int, draw: Random) -> list[complex]:
    chosen = draw.choices(segments, [abs(b - a) for a, b in segments], k=n)
    return [a + (b - a) * draw.random() for a, b in chosen]


def turn(share: float) -> complex:
    return cmath.exp(2j * math.pi * share)


def grid(step: int) -> Layout:
    return lambda n, _: [step * complex(*divmod(i, math.isqrt(n))) for i in range(n)]


def line(step: complex) -> Layout:
    return lambda n, _: [step * i for i in range(n)]


def honeycomb(n: int, _: Random) -> list[complex]:
    cells = (divmod(i, math.isqrt(n)) for i in range(n))
    return [complex(100 * column + 50 * (row % 2), 87 * row) for row, column in cells]


def piles(n: int, draw: Random) -> list[complex]:
    return draw.choices([anywhere(draw) for _ in range(SITES)], k=n)


def clusters(count: int, spread: float, stretch: float = 1.0) -> Layout:
    def layout(n: int, draw: Random) -> list[complex]:
        sites = [(anywhere(draw), turn(draw.random())) for _ in range(count)]
        return [
            middle + heading * complex(draw.gauss(0, spread * stretch), draw.gauss(0, spread))
            for middle, heading in draw.choices(sites, k=n)
        ]

    return layout


def branching_tree(n: int, draw: Random) -> list[complex]:
    level = [(0j, 0.3j * SIDE)]
    segments = list(level)
    for _ in range(6):
        level = [
            (b, b + 0.7 * (b - a) * turn(side * draw.uniform(0.05, 0.12)))
            for a, b in level
            for side in (-1, 1)
        ]
        segments += level
    return on_segments(segments, n, draw)


def star(n: int, draw: Random) -> list[complex]:
    return on_segments([(0j, SIDE * turn(arm / 7)) for arm in range(7)], n, draw)


def streets(n: int, draw: Random) -> list[complex]:
    across = [(1j * y, SIDE + 1j * y) for y in range(0, SIDE + 1, SIDE // 20)]
    upwards = [(1j * a.conjugate(), 1j * b.conjugate()) for a, b in across]
    return on_segments(across + upwards, n, draw)


def outlines(n: int, draw: Random) -> list[complex]:
    """Of many small polygons, as a plotter or a cutter gets them."""
    segments = []
    for _ in range(60):
        middle, radius, sides = anywhere(draw), draw.uniform(1e4, 5e4), draw.randint(3, 8)
        corners = [middle + radius * turn(at / sides) for at in range(sides)]
        segments += [(corners[at - 1], corners[at]) for at in range(sides)]
    return on_segments(segments, n, draw)


def koch_curve(n: int, draw: Random) -> list[complex]:
    segments = [(0j, complex(SIDE))]
    for _ in range(5):
        shares = [0, 1 / 3, (1 + turn(1 / 6)) / 3, 2 / 3, 1]
        segments = [
            (a + (b - a) * shares[at], a + (b - a) * shares[at + 1])
            for a, b in segments
            for at in range(4)
        ]
    return on_segments(segments, n, draw)


def sierpinski(n: int, draw: Random) -> list[complex]:
    points = [0j]
    while len(points) < n:
        points.append((points[-1] + SIDE * turn(draw.randrange(3) / 3)) / 2)
    return points


def walk(step: Callable[[Random], float]) -> Layout:
    def layout(n: int, draw: Random) -> list[complex]:
        points = [0j]
        while len(points) < n:
            points.append(points[-1] + step(draw) * turn(draw.random()))
        return points

    return layout


def rings(n: int, draw: Random) -> list[complex]:
    return [SIDE * draw.randint(1, 10) / 10 * turn(draw.random()) for _ in range(n)]


def globe(n: int, draw: Random) -> list[complex]:
    """Longitude and latitude."""
    return [
        complex(draw.uniform(-180, 180), math.degrees(math.asin(draw.uniform(-1, 1))))
        for _ in range(n)
    ]


def voyage(n: int, draw: Random) -> list[complex]:
    longitudes = (draw.uniform(-80, 20) for _ in range(n))
    return [complex(x, 30 + 8 * math.sin(x / 9) + draw.gauss(0, 0.01)) for x in longitudes]


# With whole coordinates and rounded costs, so full of ties.
ROUNDED: dict[str, Layout] = {
    "grid": grid(100),
    "unit-grid": grid(1),
    "honeycomb": honeycomb,
    "even-line": line(10),
    "random-line": along(complex),
    "even-slanted-line": line(7 + 3j),
    "diagonal-line": line(1 + 1j),
    "one-pile": line(0),
    "piles": piles,
}
REAL: dict[str, Layout] = {
    "real-line": along(lambda t: t * (1 + 0.7j)),
    "strip": along(complex, noise=3),
    "arc": along(lambda t: turn(t / 3)),
    "wave": along(lambda t: complex(t, 0.02 * math.sin(60 * t)), noise=0.3),
    "random-spiral": along(lambda t: math.sqrt(t) * turn(20 * math.sqrt(t))),
    "ring": along(turn, noise=3),
    "rings": rings,
    "figure-eight": along(lambda t: complex(turn(t).imag, turn(2 * t).imag / 2)),
    "star": star,
    "tree": branching_tree,
    "streets": streets,
    "outlines": outlines,
    "koch-curve": koch_curve,
    "sierpinski": sierpinski,
    "random-walk": walk(lambda _: 1000),
    "levy-flight": walk(lambda draw: 100 * draw.paretovariate(1.2)),
    "far-clusters": clusters(20, 100),
    "stretched-clusters": clusters(40, 500, stretch=60),
}
ON_THE_GLOBE: dict[str, Layout] = {"globe": globe, "voyage": voyage}
