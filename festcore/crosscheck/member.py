"""One straight member of any shape, from the integrals of its curvature.

Everything is in newtons and metres. Deflections and forces are positive downward, rotations and couples clockwise,
bending moments when sagging. The four end movements are ordered w₁, θ₁, w₂, θ₂.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from festcore.crosscheck.statics import Statics, statics_of
from festcore.model.geometry import Floats, breaks_in, depth_at, is_prismatic, y_at
from festcore.model.loads import Gradient, MemberLoad
from festcore.model.sections import inertia_of
from festcore.model.span import Span
from festcore.trace.expression import Expr

Weighted = Sequence[tuple[float, MemberLoad]]
"""Loads, each after its factor."""


def _tanh_sinh(step: float = 1 / 16, reach: int = 52) -> tuple[Floats, Floats]:
    """Places and weights on 0 to 1. They crowd at both ends, where a power law's slope may be infinite."""
    t = step * np.arange(-reach, reach + 1)
    u = np.pi / 2 * np.sinh(t)
    return 1 / (1 + np.exp(-2 * u)), step * np.pi / 4 * np.cosh(t) / np.cosh(u) ** 2


_SHARES, _WEIGHTS = _tanh_sinh()


def stations(breaks: Sequence[float]) -> tuple[Floats, Floats]:
    """Places and weights, one row per piece, to integrate what is smooth between the breaks."""
    edges = np.array(breaks)
    widths = (edges[1:] - edges[:-1])[:, None]
    return edges[:-1, None] + widths * _SHARES, widths * _WEIGHTS


class Bending(NamedTuple):
    """What bending between the left end and a section does there, measured from the tangent at the left end."""

    turn: float
    drop: float


class Effect(NamedTuple):
    """What one load does at the right end, when nothing acts on the left one."""

    moment: float
    shear: float
    turn: float
    drop: float


class Member:
    """Get one from `member_of`, which shares the integrals between like members."""

    def __init__(self, span: Span, E: float) -> None:
        self.span, self.length = span, span.length.si
        self.rigidity = E * float(inertia_of(span.section))
        self._statics: dict[Hashable, Statics] = {}
        self._effects: dict[Hashable, Effect] = {}

    @cached_property
    def flexibility(self) -> tuple[Bending, Bending]:
        """At the right end, under a unit bending moment and under a unit shear at the left end."""
        return self._flexibility(self.length)

    @cached_property
    def stiffness(self) -> Floats:
        """The forces and couples that the joints exert on the member, for unit end movements."""
        return np.asarray(self._equilibrium @ self._inverse @ self._compatibility)

    def fixed_end_forces(self, load: MemberLoad) -> Floats:
        """The forces and couples that held joints exert on the loaded member."""
        effect = self.effect(load)
        at_left = -self._inverse @ np.array([effect.turn, effect.drop])
        return np.asarray(self._equilibrium @ at_left + np.array([0, 0, effect.shear, -effect.moment]))

    @property
    def end_rotations(self) -> tuple[float, float, float]:
        """Of the simple span under unit sagging end moments: left by left, left by right, right by right."""
        (_, drop), (shear_turn, shear_drop) = self.flexibility
        across = -shear_drop / self.length**2
        return -drop / self.length - across, across, -shear_turn / self.length - across

    def restraint(self, far_end: str) -> float:
        """The couple for a unit rotation of the left end; the other is "fixed", "pinned" or "sliding"."""
        k = self.stiffness
        released = {"fixed": None, "pinned": 3, "sliding": 2}[far_end]
        return float(k[1, 1] if released is None else k[1, 1] - k[1, released] ** 2 / k[released, released])

    def effect(self, load: MemberLoad) -> Effect:
        key = _sizes(load)
        if key not in self._effects:
            self._effects[key] = Effect(*self.statics(load).at(self.length, "right"), *self._bending(load, self.length))
        return self._effects[key]

    def statics(self, load: MemberLoad) -> Statics:
        key = _sizes(load)
        if key not in self._statics:
            self._statics[key] = statics_of(load, self.span)
        return self._statics[key]

    def forces(self, moment: float, shear: float, loads: Weighted, x: float, side: str) -> tuple[float, float]:
        """The bending moment and the shear at x, from those between the left joint and the member."""
        moment += shear * x
        for factor, load in loads:
            more_moment, more_shear = self.statics(load).at(x, side)
            moment += factor * more_moment
            shear += factor * more_shear
        return moment, shear

    def drop(self, moment: float, shear: float, loads: Weighted, x: float) -> float:
        """The deflection at x below the tangent at the left end, from the same."""
        by_moment, by_shear = self._flexibility(x)
        by_loads = sum(factor * self._bending(load, x).drop for factor, load in loads)
        return moment * by_moment.drop + shear * by_shear.drop + by_loads

    @cached_property
    def _inverse(self) -> Floats:
        """The moment and the shear at the left end, from the turn and the drop at the right."""
        (a, c), (b, d) = self.flexibility
        return np.asarray(np.array([[d, -b], [-c, a]]) / (a * d - b * c))

    @property
    def _compatibility(self) -> Floats:
        return np.array([[0, -1, 0, 1], [-1, -self.length, 1, 0]], dtype=float)

    @property
    def _equilibrium(self) -> Floats:
        return np.array([[0, -1], [1, 0], [0, 1], [-1, -self.length]], dtype=float)

    def _flexibility(self, x: float) -> tuple[Bending, Bending]:
        s, weights, y = self._stations(x, ())
        curvature = weights * y / self.rigidity
        return _integrate(curvature, s, x), _integrate(curvature * s, s, x)

    def _bending(self, load: MemberLoad, x: float) -> Bending:
        statics = self.statics(load)
        s, weights, y = self._stations(x, statics.breaks)
        if isinstance(load, Gradient):
            curvature = np.where(y > 0, load.alpha.si * load.difference.si / depth_at(self.span, s), 0.0)
        else:
            curvature = statics.moments(s) * y / self.rigidity
        return _integrate(weights * curvature, s, x)

    def _stations(self, x: float, breaks: Sequence[float]) -> tuple[Floats, Floats, Floats]:
        """Places from 0 to x, their weights, and Jm/J at them."""
        s, weights = stations(sorted({x, 0.0, *(at for at in (*breaks_in(self.span), *breaks) if at < x)}))
        y = np.ones(s.shape) if is_prismatic(self.span) else y_at(self.span, s)
        # A piece is rigid as a whole, whatever round-off says of the places that crowd at its ends.
        y = y * (y[:, len(_SHARES) // 2, None] > 0)
        return s.ravel(), weights.ravel(), y.ravel()


def _integrate(curvatures: Floats, s: Floats, x: float) -> Bending:
    return Bending(-float(curvatures.sum()), -float(curvatures @ (x - s)))


def _sizes(part: object) -> Hashable:
    """What decides how a part of the model behaves; equal for like parts."""
    if isinstance(part, Expr):
        return part.si
    if isinstance(part, tuple):
        return tuple(map(_sizes, part))
    names = getattr(part, "__dataclass_fields__", None)
    return part if names is None else (type(part), *(_sizes(getattr(part, name)) for name in names if name != "case"))


@dataclass(frozen=True)
class _Likeness:
    sizes: Hashable
    E: float
    span: Span = field(compare=False)


@lru_cache(maxsize=8192)
def _shared(likeness: _Likeness) -> Member:
    return Member(likeness.span, likeness.E)


def member_of(span: Span, E: float) -> Member:
    return _shared(_Likeness(_sizes(span), E, span))
