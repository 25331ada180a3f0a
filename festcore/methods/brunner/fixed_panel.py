"""A panel with its restrained edges clamped, by Ritz's method. It stands in for the tables that Brunner cites."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

Array = NDArray[np.float64]

_DEGREE = 20
"""Of the polynomials along a square panel. Their points crowd towards the ends, so a long side needs few more."""
_MIDPOINTS = {"left": (0, 0.0, 0.5), "right": (0, 1.0, 0.5), "bottom": (1, 0.5, 0.0), "top": (1, 0.5, 1.0)}


@dataclass(frozen=True)
class _Shapes:
    """Trial functions on -1 to 1, and the integrals of their products."""

    series: Array
    """[derivative 0 or 2, degree, function]: Legendre coefficients."""
    areas: Array
    values: Array
    slopes: Array
    curvatures: Array

    def at(self, share: Array) -> Array:
        """[derivative 0 or 2, ..., function] at shares of the side."""
        polynomials = legendre.legvander(2 * share - 1, self.series.shape[1] - 1)
        return np.stack([polynomials @ series for series in self.series])


@cache
def _shapes(start_clamped: bool, end_clamped: bool, degree: int) -> _Shapes:
    """Each is one Legendre polynomial, with as much of the next four as meets the conditions at both ends."""
    identity = np.eye(degree + 1)
    ends = ((-1, 0), (1, 0), (-1, 1 if start_clamped else 2), (1, 1 if end_clamped else 2))
    conditions = np.array([legendre.legval(end, legendre.legder(identity, order)) for end, order in ends])
    leading = range(0, degree - 3, 2 if start_clamped == end_clamped else 1)
    series = identity[:, leading]
    for column, n in enumerate(leading):
        series[n + 1 : n + 5, column] = np.linalg.solve(conditions[:, n + 1 : n + 5], -conditions[:, n])
    derivatives = [np.pad(legendre.legder(series, order), ((0, order), (0, 0))) for order in range(3)]
    norms = 2 / (2 * np.arange(degree + 1.0)[:, None] + 1)
    values, slopes, curvatures = (one.T @ (norms * one) for one in derivatives)
    return _Shapes(np.stack(derivatives[::2]), 2 * series[0], values, slopes, curvatures)


class FixedPanel:
    """Moments are in units of q l², with l the shorter side."""

    def __init__(self, lx: float, ly: float, clamped: Collection[str]) -> None:
        self._halves = a, b = lx / (2 * min(lx, ly)), ly / (2 * min(lx, ly))
        self._x = x = _shapes("left" in clamped, "right" in clamped, _degree(2 * a))
        self._y = y = _shapes("bottom" in clamped, "top" in clamped, _degree(2 * b))
        energy = np.kron(x.curvatures / a**4, y.values) + np.kron(x.values, y.curvatures / b**4)
        energy += np.kron(2 * x.slopes / (a * b) ** 2, y.slopes)
        scale = energy.diagonal() ** -0.5
        weights = scale * np.linalg.solve(energy * np.outer(scale, scale), scale * np.kron(x.areas, y.areas))
        self._weights = weights.reshape(len(x.areas), -1)

    def on(self, xi: Array, eta: Array, nu: float) -> Array:
        """mx and my on grids of x/lx and y/ly. From shapes [..., i] and [..., j] comes [2, ..., i, j]."""
        (a, b), x, y = self._halves, self._x.at(xi) @ self._weights, np.swapaxes(self._y.at(eta), -1, -2)
        mx, my = -x[1] @ y[0] / a**2, -x[0] @ y[1] / b**2
        return np.stack([mx + nu * my, my + nu * mx])

    def at(self, xi: float, eta: float, nu: float) -> tuple[float, float]:
        mx, my = self.on(np.array([xi]), np.array([eta]), nu).round(12).ravel().tolist()
        return mx, my

    def edge_moment(self, edge: str) -> float:
        """At the midpoint."""
        direction, xi, eta = _MIDPOINTS[edge]
        return self.at(xi, eta, 0)[direction]


def _degree(side_ratio: float) -> int:
    return 2 * math.ceil(_DEGREE * math.sqrt(side_ratio) / 2)
