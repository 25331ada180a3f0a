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

from festcore.model.beam_layout import BeamLayout
from festcore.model.geometry import Floats
from festcore.model.loads import LineLoad, PointLoad, SelfWeight
from festcore.model.sections import area_of, inertia_of

_DEGREE = 18
_MOST_HALVINGS = 24
_BISECTIONS = 58


@dataclass(frozen=True)
class WalledBeam:
    """One prismatic span with like ends, in newtons and metres."""

    l: float
    E: float
    J: float
    F: float
    central: float
    """The load at midspan."""
    q: float
    spring: float
    """Of each wall against rotation; infinite where it clamps."""
    give: float = 0.0
    """How far both walls together move per unit of axial force; infinite where an end slides."""
    approach: float = 0.0
    """How far they have moved towards each other besides."""
    slope: float = 0.0
    """Of the left wall without a moment, clockwise."""
    literal: bool = False
    """The modulus is E + X/F, and the span is what the walls leave of it."""


@dataclass(frozen=True)
class StretchedBeam:
    axial_force: float
    shortening: float
    end_moment: float
    """Sagging is positive."""
    midspan_moment: float
    midspan_deflection: float


def between_rigid_walls(beam: BeamLayout) -> WalledBeam:
    span, support = beam.spans[0], beam.supports[0]
    loads, F = [load for _, load in beam.loads], area_of(span.section)
    spring = 0.0 if support.rotational is None else support.rotational.si
    return WalledBeam(
        l=span.length.si,
        E=beam.E.si,
        J=inertia_of(span.section),
        F=F,
        central=math.fsum(load.P.si for load in loads if isinstance(load, PointLoad)),
        q=math.fsum(load.q1.si for load in loads if isinstance(load, LineLoad))
        + F * math.fsum(load.unit_weight.si for load in loads if isinstance(load, SelfWeight)),
        spring=math.inf if support.clamped else spring,
    )


def solve_stretched_beam(beam: WalledBeam) -> StretchedBeam:
    if math.isinf(beam.give):
        return _sliding(beam)
    straight = _without_force(beam, beam.approach)
    missing = straight.shortening - beam.approach
    if missing == 0:
        return straight
    # X lies between 0 and the force that would make up what is missing if the sag stayed as it is.
    beyond = 2 * missing / (beam.l / (beam.E * beam.F) + beam.give)
    within, found = beyond * 1e-40, straight
    for _ in range(_BISECTIONS):
        X = beyond * math.sqrt(within / beyond)
        approach = beam.approach + beam.give * X
        K, L = _modulus_and_span(beam, X, approach)
        trial = _bent(beam, X, K, L)
        if trial is None or (trial.shortening - approach - X * L / (K * beam.F)) * missing < 0:
            beyond = X
        else:
            within, found = X, trial
    return found


def _sliding(beam: WalledBeam) -> StretchedBeam:
    found = _without_force(beam, 0.0)
    low, high = 0.0, min(2 * found.shortening, beam.l)
    for _ in range(_BISECTIONS if beam.literal else 0):
        approach = (low + high) / 2
        found = _without_force(beam, approach)
        low, high = (approach, high) if found.shortening > approach else (low, approach)
    return found


def _modulus_and_span(beam: WalledBeam, X: float, approach: float) -> tuple[float, float]:
    return (beam.E + X / beam.F, beam.l - approach) if beam.literal else (beam.E, beam.l)


def _without_force(beam: WalledBeam, approach: float) -> StretchedBeam:
    found = _bent(beam, 0.0, *_modulus_and_span(beam, 0.0, approach))
    assert found is not None
    return found


def _bent(beam: WalledBeam, X: float, K: float, L: float) -> StretchedBeam | None:
    """The beam under a known X; None if that buckles it."""
    if K <= 0 or L <= 0:
        return None
    half, unit_moment = L / 2, 2 * K * beam.J / L
    tension = X * half / unit_moment
    mesh = _mesh(min(math.ceil(math.log2(max(tension, 16) / 4) / 2), _MOST_HALVINGS))
    matrix = mesh.stiffness + tension * mesh.mass
    load = half / unit_moment * (beam.central / 2 * mesh.constant + beam.q * beam.l / 2 * mesh.falling)

    slope, clamped = np.zeros(len(load)), math.isinf(beam.spring)
    if clamped:
        slope[0] = beam.slope
    else:
        matrix[0, 0] += beam.spring / unit_moment
        load[0] += beam.spring / unit_moment * beam.slope
    free = slice(1 if clamped else 0, -1)
    scale = 1 / np.sqrt(np.abs(np.diag(matrix)[free]))
    scaled = matrix[free, free] * np.outer(scale, scale)
    if X < 0 and np.linalg.eigvalsh(scaled)[0] <= 0:
        return None
    slope[free] = scale * np.linalg.solve(scaled, scale * (load - matrix @ slope)[free])
    return StretchedBeam(
        axial_force=X,
        shortening=float(half * slope @ mesh.mass @ slope),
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
