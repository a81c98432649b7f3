"""Time against size on logarithmic axes, as SVG."""

import math
from dataclasses import dataclass
from html import escape

from race import Result

WIDTH, HEIGHT = 760, 440
LEFT, RIGHT, TOP, BOTTOM = 70, 580, 40, 370
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"]
CAPTION = "Dots are medians, and bars reach over all runs. A hollow dot ran out of time there."


@dataclass(frozen=True)
class Axis:
    powers: range  # Of ten.
    start: float
    end: float

    @staticmethod
    def around(values: list[float], start: float, end: float) -> "Axis":
        low = math.floor(math.log10(min(values, default=1)))
        high = max(low + 1, math.ceil(math.log10(max(values, default=1))))
        return Axis(range(low, high + 1), start, end)

    def place(self, value: float) -> float:
        share = (math.log10(value) - self.powers[0]) / (len(self.powers) - 1)
        return round(self.start + share * (self.end - self.start), 1)


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'


def line(x1: float, y1: float, x2: float, y2: float, colour: str = "#dddddd") -> str:
    return f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" stroke="{colour}"/>'


def dot(x: float, y: float, colour: str, is_hollow: bool = False) -> str:
    fill = "white" if is_hollow else colour
    return f'<circle cx="{x}" cy="{y}" r="3.5" stroke="{colour}" fill="{fill}"/>'


def svg(shapes: list[str], height: int) -> str:
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}"'
        ' font-family="sans-serif" font-size="12">'
    )
    background = f'<rect width="{WIDTH}" height="{height}" fill="white"/>'
    return "\n".join([opening, background, *shapes, "</svg>\n"])


def grid(across: Axis, up: Axis) -> list[str]:
    shapes = [text((LEFT + RIGHT) / 2, BOTTOM + 36, "cities", "middle")]
    shapes += [text(LEFT - 8, TOP - 16, "seconds", "end")]
    for power in across.powers:
        x = across.place(10**power)
        shapes += [line(x, TOP, x, BOTTOM), text(x, BOTTOM + 18, f"{10**power:,}", "middle")]
    for power in up.powers:
        y = up.place(10**power)
        label = f"{10**power:.{max(0, -power)}f}"
        shapes += [line(LEFT, y, RIGHT, y), text(LEFT - 8, y + 4, label, "end")]
    return shapes


def plot(title: str, results: list[Result]) -> str:
    shown = [
        result
        for result in results
        if (result.timed_out or not result.problem) and all(run.seconds for run in result.runs)
    ]
    across = Axis.around([result.instance.cities for result in shown], LEFT, RIGHT)
    up = Axis.around([run.seconds for result in shown for run in result.runs], BOTTOM, TOP)
    shapes = [text((LEFT + RIGHT) / 2, TOP - 16, title, "middle"), *grid(across, up)]
    shapes += [text(LEFT, HEIGHT - 10, CAPTION)]
    for at, name in enumerate(dict.fromkeys(result.solver.name for result in shown)):
        colour = COLOURS[at % len(COLOURS)]
        shapes += [dot(RIGHT + 24, TOP + 20 * at, colour)]
        shapes += [text(RIGHT + 34, TOP + 20 * at + 4, name)]
        for result in (result for result in shown if result.solver.name == name):
            x = across.place(result.instance.cities)
            heights = [up.place(run.seconds) for run in result.runs]
            shapes += [line(x, min(heights), x, max(heights), colour)]
            shapes += [dot(x, up.place(result.seconds), colour, result.timed_out)]
    return svg(shapes, HEIGHT)
