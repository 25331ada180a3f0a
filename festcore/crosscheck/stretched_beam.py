"""A beam between walls as a boundary-value problem, with the axial force that its own sagging causes.

The slope ψ of the left half obeys K J ψ″ − X ψ = −V, where V is the vertical force in the section. It is found by
Galerkin's method with Legendre polynomials, on elements that shrink towards both ends as a tension makes the
boundary layers thin. X is found by bisection. No closed solution and no hyperbolic function is used.
"""

import math
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre

from festcore.model.beam import Beam
from festcore.model.loads import LineLoad, PointLoad, SelfWeight
from festcore.model.span import Floats

_DEGREE = 18
_MOST_HALVINGS = 24
_BISECTIONS = 58


@dataclass(frozen=True)
class Walls:
    """In newtons and metres. How the walls resist rotation is read from the beam."""

    give: float = 0.0
    """How far both together move per unit of axial force; infinite where an end slides."""
    approach: float = 0.0
    """How far they have moved towards each other besides."""
    slope: float = 0.0
    """Of the left wall without a moment, clockwise."""


@dataclass(frozen=True)
class StretchedBeam:
    axial_force: float
    shortening: float
    end_slope: float
    end_moment: float
    """Sagging is positive."""
    midspan_moment: float
    midspan_deflection: float


def solve_stretched_beam(beam: Beam, walls: Walls, *, literal: bool = False) -> StretchedBeam:
    """One prismatic span with like ends, under central and uniform loads.

    With `literal`, the modulus is E + X/F and the span is what the walls leave of it.
    """
    problem = _Problem(beam, walls, literal)
    if math.isinf(walls.give):
        return problem.sliding()
    straight = problem.bent(0.0, walls.approach)
    assert straight is not None
    missing = straight.shortening - walls.approach
    if missing == 0:
        return straight
    # X lies between 0 and the force that would make up what is missing if the sag stayed as it is.
    beyond = 2 * missing / (problem.l / (problem.E * problem.F) + walls.give)
    within, found = beyond * 1e-40, straight
    for _ in range(_BISECTIONS):
        X = beyond * math.sqrt(within / beyond)
        approach = walls.approach + walls.give * X
        trial = problem.bent(X, approach)
        if trial is None or (trial.shortening - approach - problem.extension(X, approach)) * missing < 0:
            beyond = X
        else:
            within, found = X, trial
    return found


class _Problem:
    def __init__(self, beam: Beam, walls: Walls, literal: bool) -> None:
        span, support = beam.spans[0], beam.supports[0]
        self.l, self.E, self.J, self.F = span.length.si, beam.E.si, span.section.inertia(), span.section.area()
        self.walls, self.literal, self.clamped = walls, literal, support.clamped
        self.spring = support.rotational.si if support.rotational is not None else 0.0
        loads = [load for _, load in beam.loads]
        self.central = sum(load.P.si for load in loads if isinstance(load, PointLoad))
        self.spread = self.l * sum(load.q1.si for load in loads if isinstance(load, LineLoad))
        self.spread += self.l * self.F * sum(load.unit_weight.si for load in loads if isinstance(load, SelfWeight))

    def modulus_and_span(self, X: float, approach: float) -> tuple[float, float]:
        return (self.E + X / self.F, self.l - approach) if self.literal else (self.E, self.l)

    def extension(self, X: float, approach: float) -> float:
        K, L = self.modulus_and_span(X, approach)
        return float(X * L / (K * self.F))

    def sliding(self) -> StretchedBeam:
        approach = 0.0
        for _ in range(40 if self.literal else 1):
            found = self.bent(0.0, approach)
            assert found is not None
            approach = found.shortening
        assert found is not None
        return found

    def bent(self, X: float, approach: float) -> StretchedBeam | None:
        """The beam under a known X; None if that buckles it."""
        K, L = self.modulus_and_span(X, approach)
        if K <= 0 or L <= 0:
            return None
        half, unit_moment = L / 2, 2 * K * self.J / L
        tension = X * half / unit_moment
        mesh = _mesh(min(math.ceil(math.log2(max(tension, 16) / 4) / 2), _MOST_HALVINGS))
        matrix = mesh.stiffness + tension * mesh.mass
        load = half / unit_moment * (self.central / 2 * mesh.constant + self.spread / 2 * mesh.falling)
        matrix[0, 0] += self.spring / unit_moment
        load[0] += self.spring / unit_moment * self.walls.slope

        slope = np.zeros(len(load))
        if self.clamped:
            slope[0] = self.walls.slope
        free = slice(1 if self.clamped else 0, -1)
        scale = 1 / np.sqrt(np.abs(np.diag(matrix)[free]))
        scaled = matrix[free, free] * np.outer(scale, scale)
        if X < 0 and np.linalg.eigvalsh(scaled)[0] <= 0:
            return None
        slope[free] = scale * np.linalg.solve(scaled, scale * (load - matrix @ slope)[free])
        return StretchedBeam(
            axial_force=X,
            shortening=float(half * slope @ mesh.mass @ slope),
            end_slope=float(slope[0]),
            end_moment=float(-unit_moment * mesh.first_derivative @ slope),
            midspan_moment=float(-unit_moment * mesh.last_derivative @ slope),
            midspan_deflection=float(half * mesh.constant @ slope),
        )


@dataclass(frozen=True)
class _Mesh:
    """Integrals of the shape functions over the half span, which has length 1."""

    stiffness: Floats
    mass: Floats
    constant: Floats
    falling: Floats
    """With a weight that falls from 1 at the wall to 0 at midspan."""
    first_derivative: Floats
    last_derivative: Floats


@cache
def _shapes() -> Floats:
    """Legendre coefficients on −1…1, a column each: the left hat, the bubbles, the right hat."""
    shapes = np.zeros((_DEGREE + 1, _DEGREE + 1))
    shapes[:2, 0], shapes[:2, -1] = (0.5, -0.5), (0.5, 0.5)
    for n in range(2, _DEGREE + 1):
        shapes[n, n - 1], shapes[n - 2, n - 1] = 1, -1
    return shapes


@cache
def _mesh(halvings: int) -> _Mesh:
    near = [0.5**n for n in range(halvings, 0, -1)]
    nodes = [0.0, *near, *(1 - x for x in reversed(near[:-1])), 1.0]
    points, weights = legendre.leggauss(_DEGREE + 1)
    derivatives = legendre.legder(_shapes())
    value, rate = legendre.legval(points, _shapes()), legendre.legval(points, derivatives)
    size = (len(nodes) - 1) * _DEGREE + 1
    mesh = _Mesh(np.zeros((size, size)), np.zeros((size, size)), *np.zeros((4, size)))
    for n, (start, end) in enumerate(pairwise(nodes)):
        own, h = slice(n * _DEGREE, (n + 1) * _DEGREE + 1), (end - start) / 2
        mesh.stiffness[own, own] += rate * weights @ rate.T / h
        mesh.mass[own, own] += value * weights @ value.T * h
        mesh.constant[own] += value @ weights * h
        mesh.falling[own] += value @ (weights * (1 - start - h * (1 + points))) * h
    mesh.first_derivative[: _DEGREE + 1] = legendre.legval(-1, derivatives) * 2 / nodes[1]
    mesh.last_derivative[-_DEGREE - 1 :] = legendre.legval(1, derivatives) * 2 / nodes[1]
    return mesh
