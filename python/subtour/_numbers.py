"""Turns what users pass as numbers into what the extension takes, or says what is wrong with it."""

import numbers
import operator
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
LARGEST_INT = 2**31 - 1


def whole(value: Any, what: str, least: int = 0, most: int = LARGEST_INT) -> int:
    """An integer of any type, within these limits."""
    try:
        if isinstance(value, bool):
            raise TypeError
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be a whole number, but is {value!r}") from None
    if not least <= number <= most:
        raise ValueError(f"{what} must be from {least} to {most}, but is {number}")
    return number


def real(value: Any, what: str) -> float:
    """A real number of any type."""
    if type(value) is float:
        return value
    if isinstance(value, bool) or not isinstance(value, (numbers.Real, Decimal)):
        raise TypeError(f"{what} must be a number, but is {value!r}")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{what} is too large") from None


def text(value: Any, what: str) -> str:
    """A string that UTF-8 can hold."""
    if not isinstance(value, str):
        raise TypeError(f"{what} must be a string, but is {value!r}")
    return value if value.isascii() else value.encode(errors="replace").decode()


def reals(values: Any, what: str, blank: float = np.nan) -> Reals:
    """An array of doubles, row after row. `blank` stands in for None and for masked entries."""
    try:
        if isinstance(values, (list, tuple)) and any(map(np.ma.isMaskedArray, values)):
            values = np.ma.array(values)  # A plain array would drop the masks of the rows.
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"the rows of {what} differ in length") from None
    if array.dtype.kind == "O":
        array = _from_objects(array, what, blank)
    elif array.dtype.kind not in "biuf":
        raise ValueError(f"{what} must be real numbers, but have the type {array.dtype}")
    if array.dtype.itemsize > 8:
        with np.errstate(over="ignore"):
            if (np.isinf(array.astype(np.float64)) & np.isfinite(array)).any():
                raise ValueError(f"{what} hold a number that is too large")
    array = np.asarray(array, dtype=np.float64, order="C")
    if not array.flags.aligned:
        array = array.copy()
    mask = getattr(values, "_mask", None) if isinstance(values, np.ndarray) else None
    return array if mask is None else np.where(mask, blank, array)


def _from_objects(array: NDArray[Any], what: str, blank: float) -> Reals:
    result = np.empty(array.shape)
    for place, item in np.ndenumerate(array):
        try:
            result[place] = blank if item is None else real(item, "it")
        except (TypeError, ValueError):
            where = f"the entry {list(place)}" if place else "it"
            raise ValueError(f"{what} must be real numbers, but {where} is {item!r:.60}") from None
    return result


def cities(values: Any, what: str) -> NDArray[np.int32]:
    """An array of whole numbers that could be cities or degrees."""
    array = reals(values, what)
    is_good = (array >= 0) & (array <= LARGEST_INT) & (array == np.floor(array))
    if not is_good.all():
        raise ValueError(f"{what} must be whole numbers from 0, but one is {array[~is_good][0]:g}")
    return array.astype(np.int32)
