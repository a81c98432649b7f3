"""pandas tables. Those with headings go to the library's reader, which knows what headings mean."""

from collections.abc import Hashable
from typing import Any

from . import _core, _numbers

EDGE_HEADINGS = (("from", "source", "u"), ("to", "target", "v"), ("cost", "weight"))


def is_table(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def has_headings(table: Any) -> bool:
    return any(isinstance(heading, str) for heading in table.columns)


def row_names(table: Any) -> list[Hashable] | None:
    """The index, unless it only counts the rows."""
    names = list(table.index)
    return None if names == list(range(len(names))) else names


def is_matrix(table: Any) -> bool:
    """Whether the rows and the columns are the same cities."""
    return bool(table.shape[0] == table.shape[1] and set(table.index) == set(table.columns))


def matrix_of(table: Any) -> Any:
    """The costs, with the columns in the order of the rows if they have the same labels."""
    if list(table.index) != list(table.columns) and table.shape[0] == table.shape[1]:
        if is_matrix(table) and table.index.is_unique:
            table = table[list(table.index)]
        elif row_names(table) and set(table.index) & set(table.columns):
            odd = next(iter(set(table.index) ^ set(table.columns)), "a label that is repeated")
            raise ValueError(f"the rows and the columns of the matrix differ in {odd!r}")
    return values_of(table)


def edges_of(table: Any, has_costs: bool) -> Any:
    """The rows (from, to, cost), or (from, to). Well-known headings set the order."""
    headings = [str(heading).lower() for heading in table.columns]
    roles = EDGE_HEADINGS if has_costs else EDGE_HEADINGS[:2]
    found = [next((headings.index(h) for h in role if h in headings), None) for role in roles]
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
