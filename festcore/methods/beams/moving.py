"""Axle loads on an influence line: the search for their worst position."""

from dataclasses import dataclass

import numpy as np

from festcore.methods.common.curve import Curve, Side, merged
from festcore.methods.common.round_off import foremost
from festcore.model.axles import Axles
from festcore.model.inputs import instance
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


@dataclass(frozen=True)
class Position:
    first: float
    """Of the first axle, from the beam's left end."""
    direction: int
    """+1 if the other axles stand to its right."""
    side: Side
    """Where an axle stands on a jump of the line, the side that counts."""
    effect: float
    """With the factor."""


class Train:
    """Recorded axles."""

    def __init__(self, sheet: Sheet, axles: object) -> None:
        given = instance(axles, Axles, "axles", "Axles([10 * t, 10 * t], spacing=[1.5 * m])")
        table = sheet.table("axles", say("influence.axles"), "")
        self.loads: list[Value] = []
        self.spacing: list[Value] = []
        for n, P in enumerate(given.loads, start=1):
            row = table.row(str(n), say("influence.axle", n=n), index=f"a{n}")
            self.loads.append(row.given("P", P, say("influence.axle_load"), unit="force"))
            if n > 1:
                self.spacing.append(row.given("s", given.spacing[n - 2], say("influence.spacing")))
        self.factor = None if given.factor is None else sheet.given("gamma_a", given.factor, say("influence.factor"))
        self._offsets = np.cumsum([0.0, *(gap.si for gap in self.spacing)])
        self._sizes = np.array([P.si for P in self.loads]) * (1.0 if self.factor is None else self.factor.si)
        mirrored = self._offsets[-1] - self._offsets[::-1]
        is_symmetric = np.array_equal(self._sizes, self._sizes[::-1]) and np.allclose(self._offsets, mirrored, 0, 1e-12)
        self._directions = (1,) if is_symmetric else (1, -1)

    @property
    def givens(self) -> list[Value]:
        return [*self.loads, *self.spacing]

    def worst(self, line: Curve, sign: int) -> Position | None:
        """None if the beam is worse off without them."""
        positions = []
        for direction in self._directions:
            peak = self._travelling(line, direction * self._offsets).peak(sign)
            positions.append(Position(peak.x, direction, peak.side, peak.value))
        best = foremost(positions, lambda one: sign * one.effect)
        return best if sign * best.effect > 1e-11 * line.size * np.abs(self._sizes).max() else None

    def _travelling(self, line: Curve, offsets: np.ndarray) -> Curve:
        """The effect as the first axle moves; an axle off the beam has none."""

        def effect(first: np.ndarray) -> np.ndarray:
            places = first[..., None] + offsets
            middles = places.mean(axis=1, keepdims=True)
            is_on = (middles > line.breaks[0]) & (middles < line.breaks[-1])
            return np.asarray((line.around(middles, places) * is_on) @ self._sizes)

        return Curve.of(effect, merged(*(line.breaks - offset for offset in offsets)))
