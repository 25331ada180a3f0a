"""Unrecorded curves along a member: smooth pieces between breaks, each held by its values at Chebyshev points.

A polynomial such as a moment line is exact in this form, and the law of a haunch is resolved to round-off. So
integrals, zeros and extremes are found on the whole curve, and never at stations.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.polynomial import chebyshev

from festcore.model.geometry import Floats
from festcore.model.inputs import SAME_PLACE

Side = Literal["left", "right"]
Function = Callable[[Floats], Floats]

_ORDERS = np.arange(20)
_NODES = chebyshev.chebpts1(len(_ORDERS))
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, len(_ORDERS) - 1)).T
_INTEGRATED = chebyshev.chebint(_TO_SERIES, lbnd=-1, axis=1)
_RUNNING = _INTEGRATED @ chebyshev.chebvander(_NODES, len(_ORDERS)).T
_WEIGHTS = _INTEGRATED.sum(axis=1)
_SLOPE = chebyshev.chebder(np.eye(len(_ORDERS)), axis=1)
_ENDS = np.array([(-1.0) ** _ORDERS, np.ones(len(_ORDERS))]).T
_SPARE_ORDERS = 7
"""Left free when a law is resolved, for its product with a moment line and two integrations."""
ROUND_OFF = 1e-12
"""Of a curve's largest ordinate."""


@dataclass(frozen=True)
class Peak:
    x: float
    side: Side
    value: float


def merged(*breaks: Iterable[float]) -> Floats:
    """All breaks in order; of those at one place, only one."""
    places = np.sort(np.concatenate([np.asarray(some, dtype=float) for some in breaks]))
    kept = places[np.concatenate(([True], places[1:] - places[:-1] > SAME_PLACE * (places[-1] - places[0])))]
    kept[-1] = places[-1]
    return kept


def _points(breaks: Floats) -> Floats:
    start, end = breaks[:-1, None], breaks[1:, None]
    return start + (end - start) * ((_NODES + 1) / 2)


class Curve:
    def __init__(self, breaks: Floats, values: Floats) -> None:
        self.breaks = breaks
        self.values = values
        """One row per piece."""

    @classmethod
    def of(cls, function: Function, breaks: Floats) -> Curve:
        return cls(breaks, function(_points(breaks)))

    @classmethod
    def resolved(cls, function: Function, breaks: Iterable[float]) -> Curve:
        """Halves the pieces until the function is smooth on each."""
        curve = cls.of(function, merged(breaks))
        while True:
            share = curve.widths / curve.widths.sum()
            tail = np.abs(curve._series[:, -_SPARE_ORDERS:]).max(axis=1)
            rough = (tail * share > 1e-14 * abs(curve).mean) & (share > 20 * SAME_PLACE)
            if not rough.any():
                return curve
            curve = cls.of(function, merged(curve.breaks, curve.middles[rough]))

    @classmethod
    def joined(cls, curves: Iterable[Curve], starts: Iterable[float]) -> Curve:
        """Curves end to end, each moved to its start."""
        moved = [(curve.breaks + start, curve.values) for curve, start in zip(curves, starts, strict=False)]
        breaks = np.concatenate([moved[0][0][:1], *(breaks[1:] for breaks, _ in moved)])
        return cls(breaks, np.concatenate([values for _, values in moved]))

    @property
    def x(self) -> Floats:
        """Where `values` stand."""
        return _points(self.breaks)

    @property
    def widths(self) -> Floats:
        return self.breaks[1:] - self.breaks[:-1]

    @property
    def middles(self) -> Floats:
        return (self.breaks[1:] + self.breaks[:-1]) / 2

    @property
    def size(self) -> float:
        return float(np.abs(self.values).max())

    @property
    def _series(self) -> Floats:
        return self.values @ _TO_SERIES

    def __call__(self, x: Floats, side: Side = "right") -> Floats:
        slack = SAME_PLACE * (self.breaks[-1] - self.breaks[0])
        piece = np.searchsorted(self.breaks[1:-1], x + (slack if side == "right" else -slack))
        return self._within(piece, x)

    def _within(self, piece: np.ndarray, x: Floats) -> Floats:
        start, end = self.breaks[piece], self.breaks[piece + 1]
        angle = np.arccos(np.clip((2 * x - start - end) / (end - start), -1, 1))
        return np.asarray((self._series[piece] * np.cos(angle[..., None] * _ORDERS)).sum(axis=-1))

    def at(self, x: float, side: Side = "right") -> float:
        return float(self(np.array([x]), side)[0])

    def on(self, breaks: Floats) -> Curve:
        """The same curve on finer pieces."""
        if breaks is self.breaks or np.array_equal(breaks, self.breaks):
            return self
        return Curve(breaks, self.around((breaks[1:, None] + breaks[:-1, None]) / 2, _points(breaks)))

    def around(self, middles: Floats, x: Floats) -> Floats:
        """The values at x of the pieces that hold `middles`."""
        return self._within(np.searchsorted(self.breaks[1:-1], middles), x)

    def _with(self, other: Curve | Function | float, operation: Callable[[Floats, Floats], Floats]) -> Curve:
        if isinstance(other, Curve):
            breaks = self.breaks if other.breaks is self.breaks else merged(self.breaks, other.breaks)
            return Curve(breaks, operation(self.on(breaks).values, other.on(breaks).values))
        return Curve(self.breaks, operation(self.values, other(self.x) if callable(other) else np.asarray(other)))

    def __add__(self, other: Curve | Function | float) -> Curve:
        """A function must be smooth on each piece."""
        return self._with(other, np.add)

    def __sub__(self, other: Curve | Function | float) -> Curve:
        return self._with(other, np.subtract)

    def __mul__(self, other: Curve | Function | float) -> Curve:
        return self._with(other, np.multiply)

    def __abs__(self) -> Curve:
        """Exact only if no piece changes its sign; see `parted_at_zeros`."""
        return Curve(self.breaks, np.abs(self.values))

    @property
    def areas(self) -> Floats:
        """Of each piece."""
        return np.asarray(self.values @ _WEIGHTS * self.widths / 2)

    @property
    def area(self) -> float:
        """The integral; one that is only the round-off of its parts is 0."""
        area = float(self.areas.sum())
        return area if abs(area) > 1e-14 * abs(self).areas.sum() else 0.0

    @property
    def mean(self) -> float:
        return self.area / float(self.breaks[-1] - self.breaks[0])

    def integral(self) -> Curve:
        """From the start up to x."""
        before = np.concatenate(([0.0], np.cumsum(self.areas[:-1])))
        return Curve(self.breaks, self.values @ _RUNNING * (self.widths[:, None] / 2) + before[:, None])

    def zeros(self) -> list[float]:
        """The changes of sign inside the pieces."""
        series = self._series
        seen = np.hstack((self.values, series @ _ENDS))
        changes = (seen.max(axis=1) > self._noise) & (seen.min(axis=1) < -self._noise)
        return self._roots(series * changes[:, None], series) if changes.any() else []

    def parted_at_zeros(self) -> Curve:
        return self.on(merged(self.breaks, self.zeros()))

    def peak(self, sign: int) -> Peak:
        """The largest ordinate for +1, the smallest for −1. Of equal ones, the first that lies on a break."""
        series = self._series
        ends = (series @ _ENDS).ravel()
        # No piece rises above the sum of its terms, so most need no search.
        hopeful = sign * series[:, 0] + np.abs(series[:, 1:]).sum(axis=1) > (sign * ends).max() + self._noise
        level = np.array(self._roots(series @ _SLOPE * hopeful[:, None], series))
        values = np.concatenate((ends, self(level))) if len(level) else ends
        n = int(np.argmax(sign * values >= (sign * values).max() - self._noise))
        if n >= len(ends):
            return Peak(float(level[n - len(ends)]), "right", float(values[n]))
        return Peak(float(self.breaks[(n + 1) // 2]), "left" if n % 2 else "right", float(values[n]))

    @property
    def _noise(self) -> float:
        return ROUND_OFF * self.size

    def _roots(self, series: Floats, judged_by: Floats) -> list[float]:
        """Of `series`, cut off where `judged_by` is down to round-off."""
        counts = np.abs(judged_by) > 4e-15 * np.abs(judged_by).max()
        degrees = (counts * _ORDERS).max(axis=1) - (len(_ORDERS) - series.shape[1])
        found = []
        for n in np.flatnonzero((degrees > 0) & (np.abs(series[:, 0]) < np.abs(series[:, 1:]).sum(axis=1))):
            roots = chebyshev.chebroots(series[n, : degrees[n] + 1])
            inside = roots.real[(np.abs(roots.imag) < 1e-9) & (np.abs(roots.real) < 1)]
            start, end = self.breaks[n : n + 2]
            found += [float(start + (end - start) * (_polished(series[n], t) + 1) / 2) for t in inside]
        return found

    def outline(self, count: int = 24) -> list[tuple[float, float]]:
        """About `count` points for drawing, with both ordinates of each jump."""
        length = self.breaks[-1] - self.breaks[0]
        is_bent = np.abs(self._series[:, 2:]).max(axis=1) > 1e-6 * self.size
        steps = np.where(is_bent, np.ceil(count * self.widths / length), 1).astype(int)
        piece = np.repeat(np.arange(len(steps)), steps + 1)
        x = self.breaks[piece] + self.widths[piece] * np.concatenate([np.arange(n + 1) / n for n in steps])
        y = self._within(piece, x)
        return list(zip(x.tolist(), np.where(np.abs(y) > self._noise, y, 0.0).tolist(), strict=True))


def _polished(series: Floats, t: float) -> float:
    """One Newton step, as a small leading term blurs the roots of the companion matrix."""
    orders, angle = _ORDERS[: len(series)], np.arccos(t)
    slope = series @ (orders * np.sin(orders * angle)) / np.sin(angle)
    step = series @ np.cos(orders * angle) / slope if slope else 0.0
    return float(np.clip(t - step, -1, 1)) if abs(step) < 1e-3 else t
