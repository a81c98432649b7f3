"""pandas tables. Those with headings go to the library's reader, which knows what headings mean."""

from collections.abc import Hashable, Sequence
from typing import Any

from . import _core, _numbers

EDGE_HEADINGS = (
    ("from", "source", "src", "origin", "start", "tail", "u"),
    ("to", "target", "dst", "dest", "destination", "end", "head", "v"),
    ("cost", "weight"),
)
# Each of these is the cost, if no other column could be.
MEASURE_HEADINGS = ("distance", "dist", "length", "time", "duration", "km", "miles")
DIRECTION_HEADINGS = ("oneway", "one_way", "reverse_cost")


def is_table(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def has_headings(table: Any) -> bool:
    return any(isinstance(heading, str) for heading in table.columns)


def row_names(table: Any) -> list[Hashable] | None:
    """The index, unless it only counts the rows."""
    names = list(table.index)
    return None if names == list(range(len(names))) else names


def point_names(table: Any, labels: Sequence[Hashable] | None) -> Sequence[Hashable] | None:
    """The index or these labels. Sorting or filtering leaves an index that names nothing."""
    is_leftover = table.index.name is None and table.index.dtype.kind in "iu"
    return labels if labels and is_leftover else row_names(table) or labels


def check_city_for_each_row(table: Any, cities: int) -> None:
    """The reader skips empty rows and totals, which would shift the numbers of all later cities."""
    if cities != len(table):
        raise ValueError(f"{len(table)} rows gave {cities} cities; drop the others, or use read")


def is_matrix(table: Any) -> bool:
    """Whether the rows and the columns are the same cities."""
    return bool(table.shape[0] == table.shape[1] and set(table.index) == set(_column_names(table)))


def _column_names(table: Any) -> list[Hashable]:
    """As the index has them: `read_csv` turns a label such as 7 into a number only there."""
    rows = {str(label): label for label in table.index}
    return [rows.get(str(label), label) for label in table.columns]


def matrix_of(table: Any) -> Any:
    """The costs, with the columns in the order of the rows if they have the same labels."""
    rows, columns = list(table.index), _column_names(table)
    if rows != columns and len(rows) == len(columns):
        if is_matrix(table) and table.index.is_unique:
            places = {label: place for place, label in enumerate(columns)}
            table = table.iloc[:, [places[label] for label in rows]]
        elif row_names(table) and set(rows) & set(columns):
            odd = next(iter(set(rows) ^ set(columns)), "a label that is repeated")
            raise ValueError(f"the rows and the columns of the matrix differ in {odd!r}")
    return values_of(table)


def edges_of(table: Any, has_costs: bool) -> Any:
    """The rows (from, to, cost), or (from, to). Well-known headings set the order."""
    headings = [str(heading).lower() for heading in table.columns]
    if odd := [heading for heading in headings if heading in DIRECTION_HEADINGS]:
        raise ValueError(f"from_edges would ignore the column {odd[0]!r}; use read")
    roles = EDGE_HEADINGS if has_costs else EDGE_HEADINGS[:2]
    found = [next((headings.index(h) for h in role if h in headings), None) for role in roles]
    measures = [place for place, heading in enumerate(headings) if heading in MEASURE_HEADINGS]
    if has_costs and found[2] is None and len(measures) == 1:
        found[2] = measures[0]
    rest = [place for place in range(len(headings)) if place not in found]
    if None in found and len(rest) != found.count(None):
        raise ValueError(
            f"which of {list(table.columns)} are from, to and cost? Pass only those, in this order"
        )
    return table.iloc[:, [rest.pop(0) if place is None else place for place in found]].to_numpy()


def values_of(table: Any) -> Any:
    values = table.to_numpy()
    return values if values.dtype.kind != "O" else table.to_numpy(object, na_value=float("nan"))


def source_of(table: Any) -> _core.Source:
    """The table as CSV, with every digit of its numbers."""
    floats = {name: "float64" for name, kind in table.dtypes.items() if kind.kind == "f"}
    csv = table.astype(floats).to_csv(index=is_matrix(table))
    return _core.Source.text(_numbers.text(csv, "a table").encode(), "<table>")
