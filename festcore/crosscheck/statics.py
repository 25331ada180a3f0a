"""The bending moment and the shear that one load causes to its right, when nothing acts on the member's left end."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from festcore.model.geometry import Floats, breaks_in, depth_at
from festcore.model.inputs import SAME_PLACE
from festcore.model.loads import Couple, LineLoad, MemberLoad, PointLoad, SelfWeight
from festcore.model.sections import area_of
from festcore.model.span import Span

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)
"""Exact for the moment of a quadratic load, such as the weight of a parabolic haunch."""


class Statics:
    """Of a load that needs no force to balance it, such as a temperature gradient."""

    breaks: Sequence[float] = ()

    def moments(self, x: Floats) -> Floats:
        return np.zeros(x.shape)

    def at(self, x: float, side: str) -> tuple[float, float]:
        """The moment and the shear just to that side of x."""
        return 0.0, 0.0


class _Concentrated(Statics):
    def __init__(self, force: float, couple: float, place: float, length: float) -> None:
        self._force, self._couple, self._slack = force, couple, SAME_PLACE * length
        self._place = min(max(place, 0.0), length)
        self.breaks = (self._place,)

    def moments(self, x: Floats) -> Floats:
        return np.where(x > self._place, self._couple - self._force * (x - self._place), 0.0)

    def at(self, x: float, side: str) -> tuple[float, float]:
        if x - self._place < (-self._slack if side == "right" else self._slack):
            return 0.0, 0.0
        return self._couple - self._force * (x - self._place), -self._force


class _Spread(Statics):
    """A line load that is at most quadratic between its breaks, and absent outside them."""

    def __init__(self, intensity: Callable[[Floats], Floats], breaks: Sequence[float]) -> None:
        self._intensity, self.breaks = intensity, breaks
        self._edges = np.array(breaks)
        starts, ends = self._edges[:-1], self._edges[1:]
        moments, shears = self._own(starts, ends)
        self._shears = np.concatenate([[0.0], np.cumsum(shears)])
        self._moments = np.concatenate([[0.0], np.cumsum(moments + self._shears[:-1] * (ends - starts))])

    def moments(self, x: Floats) -> Floats:
        return self._forces(x)[0]

    def at(self, x: float, side: str) -> tuple[float, float]:
        moments, shears = self._forces(np.array([x]))
        return float(moments[0]), float(shears[0])

    def _forces(self, x: Floats) -> tuple[Floats, Floats]:
        x = np.maximum(x, self._edges[0])
        piece = np.searchsorted(self._edges, x, side="right") - 1
        start = self._edges[piece]
        moments, shears = self._own(start, np.minimum(x, self._edges[-1]))
        return self._moments[piece] + self._shears[piece] * (x - start) + moments, self._shears[piece] + shears

    def _own(self, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
        """At the ends of pieces, from the load on each piece alone."""
        widths = ends - starts
        q = self._intensity(starts[:, None] + widths[:, None] * _GAUSS)
        return -(q @ (1 - _GAUSS)) * widths**2 / 2, -(q[:, 0] + q[:, 1]) * widths / 2


def statics_of(load: MemberLoad, span: Span) -> Statics:
    l = span.length.si
    if isinstance(load, PointLoad):
        return _Concentrated(load.P.si * (1 if load.angle is None else math.sin(load.angle.si)), 0, load.at.si, l)
    if isinstance(load, Couple):
        return _Concentrated(0, load.M.si, load.at.si, l)
    if isinstance(load, LineLoad):
        start = 0.0 if load.start is None else max(load.start.si, 0.0)
        end = l if load.end is None else min(load.end.si, l)
        q = load.q1.si
        slope = 0.0 if load.q2 is None else (load.q2.si - q) / (end - start)
        return _Spread(lambda x: q + slope * (x - start), (start, end))
    if isinstance(load, SelfWeight):
        return _Spread(lambda x: load.unit_weight.si * _areas(span, x), breaks_in(span))
    return Statics()


def _areas(span: Span, x: Floats) -> Floats:
    return np.broadcast_to(area_of(span.section, None if span.section.h is None else depth_at(span, x)), x.shape)
