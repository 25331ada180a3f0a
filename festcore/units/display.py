"""Display systems: which unit a result prints in."""

import tomllib
from functools import cache
from typing import Any

from festcore.resources import UNITS
from festcore.units.dimension import Dimension
from festcore.units.unit import Unit, unit, unit_of

SYSTEMS = ("SI", "technical", "US")


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads((UNITS / "display.toml").read_text(encoding="utf-8"))


class DisplaySystem:
    def __init__(self, name: str) -> None:
        self._texts: dict[str, str] = _tables()[name]
        self._kinds: dict[Dimension, str] = {}
        for kind, text in self._texts.items():
            self._kinds.setdefault(unit(text).dimension, kind)

    def unit(self, kind: str) -> Unit:
        """The unit of a kind of quantity, such as "deflection"; any other text is read as a unit."""
        return unit(self._texts.get(kind, kind))

    def holds(self, candidate: Unit) -> bool:
        return candidate.text in self._texts.values()

    def usual(self, dimension: Dimension) -> Unit:
        """The unit for a dimension, whatever the size, so that a table's column has one."""
        if dimension in self._kinds:
            return self.unit(self._kinds[dimension])
        length, force, temperature, time = dimension
        bases = (self.unit("force"), self.unit("length"), self.unit("temperature"), unit("s"))
        powers = (force, length, temperature, time)
        return unit_of(tuple((base.factors[0][0], n) for base, n in zip(bases, powers, strict=True) if n))

    def for_size(self, dimension: Dimension, si: float) -> Unit:
        """The unit for one value: a few millimetres do not print in metres."""
        choice = _tables()["by_size"].get(self._kinds.get(dimension))
        if choice is None or si == 0:
            return self.usual(dimension)
        small, bound, large = choice
        return self.unit(small if abs(si) < bound else large)


@cache
def display_system(name: str) -> DisplaySystem:
    return DisplaySystem(name)
