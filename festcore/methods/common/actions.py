"""What acts on one member, in recorded values.

`about(x, order)` gives the terms that a load adds to the repeated integrals of the loading from the member's start
up to x: order 0 is its resultant, 1 its moment about x, and 2 and 3 enter the slope and the deflection.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import factorial
from typing import Self

import numpy as np

from festcore.methods.common.cuts import ORIGIN, Cut, beyond, taylor
from festcore.model.geometry import Floats
from festcore.model.inputs import SAME_PLACE
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.value import Value


def values_in(formulas: Iterable[Expr | None]) -> list[Value]:
    leaves = (leaf for formula in formulas if formula is not None for leaf in formula.leaves)
    return [leaf for leaf in leaves if isinstance(leaf, Value)]


@dataclass(frozen=True, eq=False)
class Concentrated:
    size: Expr
    at: Expr

    @property
    def places(self) -> tuple[Expr, ...]:
        return (self.at,)

    @property
    def givens(self) -> list[Value]:
        return values_in((self.size, self.at))

    def times(self, factor: Expr) -> Self:
        return replace(self, size=factor * self.size)

    def terms(self, cut: Cut, order: int) -> list[Expr]:
        """size · (x − at)^order / order!, once the cut has passed."""
        if order < 0 or not cut.has_passed(self.at) or (order > 0 and cut.meets(self.at)):
            return []
        return [taylor(self.size, beyond(cut.x, self.at), order)]

    def about(self, cut: Cut, order: int) -> list[Expr]:
        return []


@dataclass(frozen=True, eq=False)
class Force(Concentrated):
    along: Expr | None = None
    """The component along the axis, to the right."""

    def about(self, cut: Cut, order: int) -> list[Expr]:
        return self.terms(cut, order)


class Couple(Concentrated):
    def about(self, cut: Cut, order: int) -> list[Expr]:
        return [-term for term in self.terms(cut, order - 1)]


class Kink(Concentrated):
    """An imposed angle, positive as a sagging moment opens it."""


class Jump(Concentrated):
    """An imposed offset: the right side lies lower."""


@dataclass(frozen=True, eq=False)
class Spread:
    """A line load from `start` to `end`: uniform, linear, or with a parabola of height `bulge` on top of that."""

    q1: Expr
    q2: Expr | None
    start: Expr
    end: Expr
    bulge: Expr | None = None
    resultant: Force | None = None
    """Where it is recorded, it stands for the load at every section beyond it."""

    @property
    def places(self) -> tuple[Expr, ...]:
        return self.start, self.end

    @property
    def givens(self) -> list[Value]:
        return values_in((self.q1, self.q2, self.start, self.end, self.bulge))

    @property
    def length(self) -> Expr:
        return beyond(self.end, self.start)

    def covers(self, l: Expr) -> bool:
        """Whether it is uniform over the whole member."""
        return self.q2 is None and self.end.si - self.start.si >= (1 - SAME_PLACE) * l.si

    def times(self, factor: Expr) -> Self:
        q2, bulge = (None if q is None else factor * q for q in (self.q2, self.bulge))
        resultant = self.resultant and self.resultant.times(factor)
        return replace(self, q1=factor * self.q1, q2=q2, bulge=bulge, resultant=resultant)

    def intensity(self, x: Floats) -> Floats:
        t = (x - self.start.si) / (self.end.si - self.start.si)
        rise = 0.0 if self.q2 is None else self.q2.si - self.q1.si
        bulge = 0.0 if self.bulge is None else self.bulge.si
        return np.where((t > 0) & (t < 1), self.q1.si + rise * t + 4 * bulge * t * (1 - t), 0.0)

    def ordinate(self, x: Expr) -> Expr:
        if self.q2 is None or x is self.start or x is self.end:
            return self.q2 if x is self.end and self.q2 is not None else self.q1
        u, s = beyond(x, self.start), self.length
        linear = self.q1 + (self.q2 - self.q1) * u / s
        return linear if self.bulge is None else linear + 4 * self.bulge * u * (self.end - x) / s**2

    def between(self, start: Expr, end: Expr) -> Spread:
        """The part of it on a stretch inside its own."""
        if self.q2 is None:
            return Spread(self.q1, None, start, end)
        bulge = None if self.bulge is None else self.bulge * (beyond(end, start) / self.length) ** 2
        return Spread(self.ordinate(start), self.ordinate(end), start, end, bulge)

    @property
    def middle(self) -> Expr:
        return self.end / 2 if self.start is ORIGIN else (self.start + self.end) / 2

    @property
    def resultants(self) -> list[Force]:
        """Of the rectangle, or of the two triangles and the parabola, which always have a centroid."""
        if self.resultant:
            return [self.resultant]
        s, start = self.length, [] if self.start is ORIGIN else [self.start]
        if self.q2 is None:
            return [Force(self.q1 * s, self.middle)]
        parts = [Force(self.q1 * s / 2, total([*start, s / 3])), Force(self.q2 * s / 2, total([*start, 2 * s / 3]))]
        parts += [] if self.bulge is None else [Force(2 * self.bulge * s / 3, self.middle)]
        return [part for part in parts if part.size]

    def about(self, cut: Cut, order: int) -> list[Expr]:
        if cut.meets(self.start) or cut.x.si < self.start.si:
            return []
        if self.resultant and order < 2 and (cut.meets(self.end) or cut.x.si > self.end.si):
            return self.resultant.about(cut, order)
        if cut.meets(self.end):
            return self._whole(order)
        if cut.x.si < self.end.si:
            return self._up_to(beyond(cut.x, self.start), order)
        if order == 1 and self.q2 is None:
            return [self.q1 * self.length * (cut.x - self.middle)]
        return [taylor(term, cut.x - self.end, order - n) for n in range(order + 1) for term in self._whole(n)]

    def _whole(self, order: int) -> list[Expr]:
        s = self.length
        if self.q2 is None:
            return [taylor(self.q1, s, order + 1)]
        power = s ** (order + 1) if order else s
        terms = [(((order + 1) * self.q1 if order else self.q1) + self.q2) * power / factorial(order + 2)]
        if self.bulge is not None:
            terms.append(4 * (order + 1) * self.bulge * power / factorial(order + 3))
        return terms

    def _up_to(self, u: Expr, order: int) -> list[Expr]:
        s, terms = self.length, [taylor(self.q1, u, order + 1)]
        if self.q2 is not None:
            terms.append(taylor((self.q2 - self.q1) / s, u, order + 2))
        if self.bulge is not None:
            terms += [taylor(4 * self.bulge / s, u, order + 2), -taylor(8 * self.bulge / s**2, u, order + 3)]
        return terms


@dataclass(frozen=True, eq=False)
class Warming:
    """The bottom face is warmer than the top, along the whole member."""

    strain: Expr
    """The difference in free strain, α·ΔT."""

    @property
    def places(self) -> tuple[Expr, ...]:
        return ()

    @property
    def givens(self) -> list[Value]:
        return values_in((self.strain,))

    def times(self, factor: Expr) -> Self:
        return replace(self, strain=factor * self.strain)

    def about(self, cut: Cut, order: int) -> list[Expr]:
        return []


Action = Force | Couple | Spread | Warming | Kink | Jump


def about(actions: Iterable[Action], cut: Cut, order: int) -> list[Expr]:
    return [term for action in actions for term in action.about(cut, order)]


def gathered(actions: Sequence[Action], l: Expr) -> list[Action]:
    """With the uniform loads over the whole member as one, which shortens every formula."""
    uniform = [load for load in actions if isinstance(load, Spread) and load.start is ORIGIN and load.end is l]
    uniform = [load for load in uniform if load.q2 is None]
    if len(uniform) < 2:
        return list(actions)
    return [
        Spread(total(load.q1 for load in uniform), None, ORIGIN, l),
        *(one for one in actions if one not in uniform),
    ]


def resultants(actions: Iterable[Action]) -> list[Force]:
    """The forces, with each line load replaced by its resultants."""
    loads = [load for load in actions if isinstance(load, Force | Spread)]
    return [force for load in loads for force in ([load] if isinstance(load, Force) else load.resultants)]


def givens_of(actions: Iterable[Action]) -> list[Value]:
    return [value for action in actions for value in action.givens]
