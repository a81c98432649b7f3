"""Benoit's code and ours, each as a ratio to Concorde on its own machine."""

import solvers
from parts.setup import Setup
from report.section import Section
from report.tables import Ratio, markdown_table, mean_cell, ratio_cell, ratio_of, time_cell

# Benoit, "Finding Violated Cut Constraints for the STSP using a Decomposition Approach",
# Table 6.7: the seconds of her CONVCOMB-SEP and of Concorde. Her percentage for pr299 does not fit
# these two times; the others do.
TABLE_6_7 = {
    "eil101": (0.11, 0.04),
    "pr144": (0.68, 0.67),
    "ch150": (0.30, 0.16),
    "kroB150": (0.24, 0.20),
    "pr152": (0.64, 0.62),
    "u159": (0.21, 0.19),
    "rat195": (0.29, 0.23),
    "kroB200": (0.33, 0.23),
    "tsp225": (0.35, 0.26),
    "pr226": (1.51, 0.82),
    "pr264": (3.61, 0.82),
    "pr299": (0.43, 0.37),
    "lin318": (0.80, 0.69),
    "rd400": (0.55, 0.40),
    "fl417": (2.28, 2.09),
    "pr439": (1.13, 1.01),
    "pcb442": (0.88, 0.28),
    "u574": (1.26, 0.92),
    "p654": (5.52, 5.37),
    "d657": (1.70, 1.03),
    "u724": (1.44, 1.16),
    "rat783": (1.31, 0.89),
    "pr1002": (3.69, 2.06),
    "u1060": (3.08, 3.71),
    "vm1084": (2.84, 2.07),
    "pcb1173": (2.27, 1.32),
    "d1291": (7.96, 5.09),
    "rl1323": (3.68, 4.86),
    "nrw1379": (3.22, 1.80),
    "fl1400": (17.46, 13.48),
    "u1432": (5.02, 2.55),
    "fl1577": (53.45, 42.98),
    "d1655": (5.84, 5.43),
    "vm1748": (4.41, 3.41),
    "u1817": (6.79, 5.12),
    "rl1889": (9.94, 12.14),
    "d2103": (8.98, 7.11),
    "u2152": (10.01, 6.62),
    "u2319": (10.06, 1.61),
    "pr2392": (5.30, 5.36),
    "pcb3038": (9.40, 5.86),
    "fl3795": (63.71, 139.61),
    "fnl4461": (15.54, 10.83),
    "rl5915": (43.94, 31.69),
    "rl5934": (46.66, 39.02),
    "rl11849": (139.41, 83.04),
    "usa13509": (99.59, 101.01),
    "brd14051": (94.11, 68.18),
    "d15112": (120.86, 70.48),
    "d18512": (152.59, 84.23),
}
NOTE = (
    "A ratio above 1 means faster than Concorde. Benoit's ratios are from her Table 6.7: CPLEX 7.0"
    " on a 400 MHz UltraSPARC-II, with her own times estimated for a parallel machine."
)


def run(setup: Setup) -> list[Section]:
    chosen = [item for item in setup.instances(list(TABLE_6_7)) if item.name in TABLE_6_7]
    if setup.concorde is None or not chosen:
        return [Section("Benoit's Table 6.7", "Skipped: it needs Concorde and her instances.")]
    field = [solvers.subtour(setup.program, 1), setup.concorde]
    races = [setup.timer.time([(solver, item) for solver in field]) for item in chosen]
    hers = [Ratio(TABLE_6_7[item.name][1] / TABLE_6_7[item.name][0]) for item in chosen]
    ours = [ratio_of(concorde, own) for own, concorde in races]
    header = ["Instance", "subtour (s)", "Concorde (s)", "Concorde / subtour", "Concorde / Benoit"]
    rows = [
        [item.name, *map(time_cell, results), *map(ratio_cell, ratios)]
        for item, results, ratios in zip(chosen, races, zip(ours, hers, strict=True), strict=True)
    ]
    rows.append(["Geometric mean", "", "", mean_cell(ours), mean_cell(hers)])
    text = f"{NOTE}\n\n{markdown_table(header, rows)}"
    return [Section("Benoit's Table 6.7", text, [result for pair in races for result in pair])]
