"""Gap against time on logarithmic axes, with a panel for each instance, as SVG."""

import math
from dataclasses import dataclass

from report.plot import COLOURS, WIDTH, Axis, dot, line, svg, text

COLUMNS = 3
PANEL_WIDTH, PANEL_HEIGHT = WIDTH // COLUMNS, 210
LEFT, RIGHT, TOP, BOTTOM = 55, 235, 30, 175  # Within a panel.
FOOT = 30
LEAST_GAP = 0.001  # Percent. A logarithmic axis has no 0.
CAPTION = f"Gap against seconds. A hollow dot is a gap below {LEAST_GAP:g}%."


@dataclass(frozen=True)
class Point:
    seconds: float
    gap: float  # Percent.


Curves = dict[str, list[Point]]  # By solver.


def panel(title: str, curves: Curves, across: Axis, up: Axis) -> list[str]:
    shapes = [text((LEFT + RIGHT) / 2, TOP - 10, title, "middle")]
    for power in across.powers:
        x = across.place(10**power)
        shapes += [line(x, TOP, x, BOTTOM), text(x, BOTTOM + 16, f"{10**power:g} s", "middle")]
    for power in up.powers:
        y = up.place(10**power)
        shapes += [line(LEFT, y, RIGHT, y), text(LEFT - 6, y + 4, f"{10**power:g}%", "end")]
    for colour, points in zip(COLOURS, curves.values(), strict=False):
        places = [(across.place(at.seconds), up.place(max(at.gap, LEAST_GAP))) for at in points]
        shapes += [line(*a, *b, colour) for a, b in zip(places, places[1:], strict=False)]
        for (x, y), point in zip(places, points, strict=True):
            shapes += [dot(x, y, colour, point.gap < LEAST_GAP)]
    return shapes


def gap_plot(panels: dict[str, Curves]) -> str:
    """All panels have the same solvers, and the same axes."""
    points = [at for curves in panels.values() for curve in curves.values() for at in curve]
    across = Axis.around([point.seconds for point in points], LEFT, RIGHT)
    up = Axis.around([max(point.gap, LEAST_GAP) for point in points], BOTTOM, TOP)
    shapes = []
    for at, (title, curves) in enumerate(panels.items()):
        x, y = at % COLUMNS * PANEL_WIDTH, at // COLUMNS * PANEL_HEIGHT
        shapes += [f'<g transform="translate({x} {y})">', *panel(title, curves, across, up), "</g>"]
    height = math.ceil(len(panels) / COLUMNS) * PANEL_HEIGHT + FOOT
    shapes += [text(WIDTH - 20, height - 14, CAPTION, "end")]
    for at, name in enumerate(next(iter(panels.values()), {})):
        x = LEFT + 90 * at
        shapes += [dot(x, height - 18, COLOURS[at]), text(x + 10, height - 14, name)]
    return svg(shapes, height)
