"""Reads the MPS files of `subtour export`, and no others."""

from pathlib import Path

from lp.steps import Column, Row, Step


def read_mps(file: Path) -> Step:
    """The whole LP, as one step from nothing."""
    rows: dict[str, Row] = {}
    columns: list[Column] = []
    positions: dict[str, int] = {}
    section = ""
    for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1):
        if not line.startswith(" "):
            section = line
            continue
        match section, line.split():
            case "ROWS", ["N", _]:
                pass
            case "ROWS", ["E" | "G" as sense, row]:
                rows[row] = Row(sense == "E", 0.0, [])
            case "COLUMNS", [name, "cost", cost]:
                positions[name] = len(columns)
                columns.append(Column(float(cost), 0.0, 1.0, []))
            case "COLUMNS", [name, row, "1"]:
                rows[row].columns.append(positions[name])
            case "RHS", [_, row, value]:
                rows[row] = rows[row]._replace(right_side=float(value))
            case "BOUNDS", ["UP", _, _, "1"]:
                pass
            case "BOUNDS", ["FX", _, name, "1"]:
                columns[positions[name]] = columns[positions[name]]._replace(lower=1.0)
            case _:
                raise ValueError(f"{file}:{number}: did not expect '{line.strip()}'")
    return Step([], columns, list(rows.values()))
