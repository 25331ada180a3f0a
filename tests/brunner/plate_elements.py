"""A floor by the principle of least energy, with one plate element of high degree in each panel.

It knows no sine series and no edge moments. Compact beams and rows of columns add their strain energy.
"""

import numpy as np
from numpy.polynomial import Legendre
from numpy.polynomial.legendre import leggauss

from tests.brunner.floors import COLUMN_HEIGHT, E

BUBBLES = 17
_S = Legendre([0, 1])
_SHAPES = [(1 - _S) ** 2 * (1 + _S) / 4, -((1 + _S) ** 2) * (1 - _S) / 4]
_SHAPES += [Legendre.basis(n + 2).integ(2, lbnd=-1) for n in range(BUBBLES)]
_POINTS, _WEIGHTS = leggauss(BUBBLES + 5)
_DERIVED = [[shape.deriv(order) for shape in _SHAPES] for order in range(3)]


def _shapes(l, order, s=_POINTS):
    """[shape, point]. All vanish at both ends, and the first two have the slope 1 at one of them."""
    return np.array([shape(s) for shape in _DERIVED[order]]) * (l / 2) ** (1 - order)


def _integral(l, first, second):
    return _shapes(l, first) * _WEIGHTS * l / 2 @ _shapes(l, second).T


def _numbers(span):
    """Of a span's shapes along one axis; neighbours share the slope between them."""
    start = (span - 1) * (BUBBLES + 1)
    return np.array([start, start + BUBBLES + 1, *range(start + 1, start + BUBBLES + 1)])


def torsion_constant(b, h):
    """By Saint-Venant's series."""
    thin, wide = sorted((b, h))
    n = np.arange(1, 40, 2)
    return (
        wide * thin**3 / 3 * (1 - 192 / np.pi**5 * thin / wide * (np.tanh(n * np.pi * wide / (2 * thin)) / n**5).sum())
    )


class Elements:
    def __init__(self, plan):
        self.plan = plan
        self._stride = len(plan.y) * (BUBBLES + 1) + 1
        size = (len(plan.x) * (BUBBLES + 1) + 1) * self._stride
        stiffness, load = np.zeros((size, size)), np.zeros(size)
        for name in plan.panels:
            own, (lx, ly) = self._unknowns(name).ravel(), plan.sides(name)
            energy = np.kron(_integral(lx, 2, 2), _integral(ly, 0, 0)) + np.kron(
                _integral(lx, 0, 0), _integral(ly, 2, 2)
            )
            energy += 2 * np.kron(_integral(lx, 1, 1), _integral(ly, 1, 1))
            stiffness[np.ix_(own, own)] += self._rigidity(name) * energy
            q = sum(loads.get(name, 0) for loads in plan.loads.values())
            load[own] += q * np.kron(*(_shapes(l, 0) @ _WEIGHTS * l / 2 for l in (lx, ly)))
        for end, energy in self._members():
            own = self._along(end)[0]
            stiffness[np.ix_(own, own)] += energy
        free = stiffness.diagonal() > 0
        for end in plan.clamps:
            free[self._along(end)[0]] = False
        self._w = np.zeros(size)
        self._w[free] = np.linalg.solve(stiffness[np.ix_(free, free)], load[free])

    def moments(self, name, xi, eta):
        """mx and my on a grid of x/lx and y/ly."""
        (lx, ly), w, nu = self.plan.sides(name), self._w[self._unknowns(name)], self.plan.nu
        s, t = 2 * np.atleast_1d(xi) - 1, 2 * np.atleast_1d(eta) - 1
        wxx, wyy = _shapes(lx, 2, s).T @ w @ _shapes(ly, 0, t), _shapes(lx, 0, s).T @ w @ _shapes(ly, 2, t)
        return -self._rigidity(name) * np.stack([wxx + nu * wyy, wyy + nu * wxx])

    def edge_moment(self, name, edge):
        direction, xi, eta = {"left": (0, 0, 0.5), "right": (0, 1, 0.5), "bottom": (1, 0.5, 0), "top": (1, 0.5, 1)}[
            edge
        ]
        return self.moments(name, xi, eta)[direction].item()

    def torque(self, end):
        return self._beam(end)[0] * np.abs(self._rotation(end, 1, np.linspace(-1, 1, 101))).max()

    def lateral_moment(self, end):
        _, bending, lever = self._beam(end)
        return bending * lever * abs(self._rotation(end, 2, np.zeros(1)).item())

    def column_moment(self, end):
        places = np.linspace(-1, 1, self.plan.columns[end][1] + 2)[1:-1]
        return self._column(end) * np.abs(self._rotation(end, 0, places)).max()

    def _rigidity(self, name):
        return E * self.plan.panels[name][2] ** 3 / (12 * (1 - self.plan.nu**2))

    def _unknowns(self, name):
        ix, iy, _ = self.plan.panels[name]
        return self._stride * _numbers(ix)[:, None] + _numbers(iy)

    def _along(self, end):
        """The unknowns of an edge's rotation, and its length."""
        (name, edge), (lx, ly) = end, self.plan.sides(end[0])
        unknowns, far = self._unknowns(name), int(edge in ("right", "top"))
        return (unknowns[far], ly) if edge in ("left", "right") else (unknowns[:, far], lx)

    def _rotation(self, end, order, s):
        own, l = self._along(end)
        return self._w[own] @ _shapes(l, order, s)

    def _beam(self, end):
        b, h = self.plan.beams[end]
        d = np.mean([self.plan.panels[name][2] for name in (end[0], self.plan.beside(*end)) if name])
        return E / (2 + 2 * self.plan.nu) * torsion_constant(b, h), E * h * b**3 / 12, (h - d) / 2

    def _column(self, end):
        return 4 * E * self.plan.columns[end][0] ** 4 / 12 / COLUMN_HEIGHT

    def _members(self):
        for end in self.plan.beams:
            (torsion, bending, lever), l = self._beam(end), self._along(end)[1]
            yield end, torsion * _integral(l, 1, 1) + bending * lever**2 * _integral(l, 2, 2)
        for end, (_, count) in self.plan.columns.items():
            l = self._along(end)[1]
            yield end, self._column(end) * (count + 1) / l * _integral(l, 0, 0)
