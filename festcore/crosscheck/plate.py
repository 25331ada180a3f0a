"""One rectangular Kirchhoff plate by Lévy's series: a uniform load, and sine series of moments on hinged edges.

Moments are positive when sagging. A rotation is positive when the plate sags, and is given times the rigidity D.
Every hyperbolic function is written with decaying exponentials, so that no side ratio overflows.
"""

from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from festcore.model.floor_parts import AXIS, FAR

Array = NDArray[np.float64]

_LOAD_HARMONICS = np.arange(1.0, 160.0, 2.0)


def harmonics(terms: int) -> Array:
    return np.arange(1.0, terms + 1)


def taper(terms: int) -> Array:
    """Weights that halve the last odd and even term: the mean of two partial sums is far closer than either."""
    weights = np.ones(terms)
    weights[-2:] = 0.5
    return weights


def at_midpoint(terms: int) -> Array:
    """The weights that sum a sine series at the middle of its edge."""
    return taper(terms) * np.round(np.sin(harmonics(terms) * np.pi / 2))


class Plate:
    """`terms` gives the number of harmonics on each restrained edge. Amplitudes are stacked edge by edge."""

    def __init__(self, lx: float, ly: float, terms: dict[str, int]) -> None:
        self.lx, self.ly, self.terms = lx, ly, terms
        stops = list(accumulate(terms.values(), initial=0))
        self.rows = {edge: slice(start, stop) for edge, start, stop in zip(terms, stops, stops[1:], strict=False)}
        flexibility, load_rotation = np.zeros((stops[-1], stops[-1])), np.zeros(stops[-1])
        for edge, rows in self.rows.items():
            load_rotation[rows] = self._load_rotation(edge)
            for loaded, columns in self.rows.items():
                flexibility[rows, columns] = self._flexibility(edge, loaded)
        self.stiffness = np.linalg.inv(flexibility)
        self.fixed = -self.stiffness @ load_rotation
        """The amplitudes under a unit load, with all restrained edges clamped."""

    def sides(self, edge: str) -> tuple[float, float]:
        """The length of an edge, and the span at right angles to it."""
        return (self.ly, self.lx) if AXIS[edge] == "x" else (self.lx, self.ly)

    def midpoint(self, amplitudes: Array, edge: str) -> Array:
        return at_midpoint(self.terms[edge]) @ amplitudes[self.rows[edge]]

    def wave_numbers(self, edge: str) -> Array:
        return harmonics(self.terms[edge]) * np.pi / self.sides(edge)[0]

    def _load_rotation(self, edge: str) -> Array:
        n, k = harmonics(self.terms[edge]), self.wave_numbers(edge)
        a = k * self.sides(edge)[1] / 2
        sech = 2 * np.exp(-a) / (1 + np.exp(-2 * a))
        return np.asarray(n % 2 * 2 * (np.tanh(a) - a * sech**2) / (n * np.pi * k**3))

    def _flexibility(self, edge: str, loaded: str) -> Array:
        """The harmonics of the rotation of `edge` (rows) from those of the moment on `loaded` (columns)."""
        k = self.wave_numbers(loaded)
        if AXIS[edge] == AXIS[loaded]:
            z = k * self.sides(loaded)[1]
            coth, csch = 1 / np.tanh(z), -2 * np.exp(-z) / np.expm1(-2 * z)
            return np.diag((coth - z * csch**2 if edge == loaded else (z * coth - 1) * csch) / (2 * k))
        kappa = self.wave_numbers(edge)[:, None]
        signs = np.outer(_mirror(self.terms[edge], loaded in FAR), _mirror(self.terms[loaded], edge in FAR))
        return np.asarray(signs * 2 * k * kappa / (self.sides(edge)[0] * (k**2 + kappa**2) ** 2))


def _mirror(terms: int, mirrored: bool) -> Array:
    """Seen from the other end of their edge, the even harmonics change sign."""
    return np.where(mirrored & (harmonics(terms) % 2 == 0), -1.0, 1.0)


@dataclass(frozen=True)
class Field:
    """The bending moments of a plate under several loadings: `q` and each row of `amplitudes` have one entry each."""

    plate: Plate
    nu: float
    q: Array
    amplitudes: Array

    def on(self, xi: Array, eta: Array) -> Array:
        """mx and my on grids of x/lx and y/ly. From shapes [..., i] and [..., j] comes [2, ..., i, j, loading]."""
        plain = self._from_load(xi, eta)[..., None] * self.q
        for edge in self.plate.terms:
            plain += self._from_edge(edge, xi, eta)
        return np.asarray(plain + self.nu * plain[::-1])

    def _from_load(self, xi: Array, eta: Array) -> Array:
        """For nu = 0. The sines run along the shorter side."""
        lx, ly = self.plate.lx, self.plate.ly
        short, long, s, t = (lx, ly, xi, eta) if lx <= ly else (ly, lx, eta, xi)
        n = _LOAD_HARMONICS
        a = n * np.pi * long / (2 * short)
        v = np.abs(2 * t - 1)[..., None] * a
        rising, falling = np.exp(v - a) / (1 + np.exp(-2 * a)), np.exp(-v - a) / (1 + np.exp(-2 * a))
        lengthwise = (a * np.tanh(a) * (rising + falling) - v * (rising - falling)) / 2
        profiles = np.stack([1 - (rising + falling) - lengthwise, lengthwise])
        sines = np.sin(s[..., None] * n * np.pi) * (4 * short**2 / (n * np.pi) ** 3 * np.where(n == n[-1], 0.5, 1))
        moments = sines @ np.swapaxes(profiles, -1, -2)
        return np.asarray(moments if lx <= ly else np.swapaxes(moments[::-1], -1, -2))

    def _from_edge(self, edge: str, xi: Array, eta: Array) -> Array:
        """For nu = 0."""
        terms = self.plate.terms[edge]
        across, along = (xi, eta) if AXIS[edge] == "x" else (eta, xi)
        z = self.plate.wave_numbers(edge) * self.plate.sides(edge)[1]
        u = (across if edge in FAR else 1 - across)[..., None] * z
        rising, falling = -np.exp(u - z) / np.expm1(-2 * z), -np.exp(-u - z) / np.expm1(-2 * z)
        parallel = (z / np.tanh(z) * (rising - falling) - u * (rising + falling)) / 2
        profiles = np.stack([rising - falling - parallel, parallel])
        sines = np.sin(along[..., None] * harmonics(terms) * np.pi) * taper(terms)
        shapes = profiles[..., :, None, :] * sines[..., None, :, :]
        moments = (shapes.reshape(-1, terms) @ self.amplitudes[self.plate.rows[edge]]).reshape(*shapes.shape[:-1], -1)
        return np.asarray(moments if AXIS[edge] == "x" else np.swapaxes(moments[::-1], -2, -3))
