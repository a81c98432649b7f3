"""Finds cities by number or by name. A whole number is always a number, from 0."""

import numbers
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property

from . import _numbers

City = Hashable
Pairs = Iterable[Sequence[City]]


def listed_names(names: Iterable[Hashable]) -> tuple[Hashable, ...]:
    return tuple(names.tolist() if hasattr(names, "tolist") else names)


class Cities:
    def __init__(self, names: tuple[Hashable, ...], count: int) -> None:
        self.names = names  # One for each city, or none.
        self.count = count

    @classmethod
    def given(cls, names: Iterable[Hashable] | None, count: int) -> "Cities":
        if names is None:
            return cls((), count)
        listed = listed_names(names)
        if len(listed) != count:
            raise ValueError(f"there are {count} cities, but {len(listed)} names")
        return cls(listed, count)

    def find(self, city: City, what: str) -> int:
        if not isinstance(city, Hashable):
            raise TypeError(f"{what}: a city is a number or a name, not {city!r:.60}")
        if isinstance(city, float) and city.is_integer() and city not in self._numbers:
            city = int(city)  # As numpy.loadtxt gives them.
        if not isinstance(city, numbers.Integral):
            return self.named(city, what)
        if not 0 <= int(city) < self.count and city in self._numbers:
            raise ValueError(f"{what}: {city} is taken as a number; use problem.city({city})")
        return _numbers.whole(city, what, most=self.count - 1)

    def named(self, name: Hashable, what: str) -> int:
        found = self._numbers.get(name, [])
        if not found:
            raise ValueError(f"{what}: no city has the name {name!r:.60}")
        if len(found) > 1:
            raise ValueError(f"{what}: cities {found[0]} and {found[1]} are both named {name!r}")
        return found[0]

    def names_another(self, city: City) -> bool:
        """Whether this is the number of one city, and the name of another."""
        is_number = isinstance(city, numbers.Integral) and 0 <= int(city) < self.count
        return is_number and self._numbers.get(city, [city]) != [city]

    def find_all(self, cities: Iterable[City], what: str) -> list[int]:
        listed = cities.tolist() if hasattr(cities, "tolist") else cities
        return [
            city if type(city) is int and 0 <= city < self.count else self.find(city, what)
            for city in listed
        ]

    def pairs(self, pairs: Pairs) -> list[tuple[int, int]]:
        found = []
        for pair in pairs:
            if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
                raise ValueError(f"a fixed edge is a pair of cities, but one is {pair!r:.60}")
            found.append((self.find(pair[0], "fixed"), self.find(pair[1], "fixed")))
        return found

    def names_of(self, cities: list[int] | None) -> list[Hashable] | None:
        return [self.names[city] for city in cities] if self.names and cities else None

    @cached_property
    def _numbers(self) -> dict[Hashable, list[int]]:
        found: dict[Hashable, list[int]] = {}
        for city, name in enumerate(self.names):
            found.setdefault(name, []).append(city)
        return found
