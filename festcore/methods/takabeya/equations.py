"""The bar under a given axial force X, in the book's symbols and signs.

M_a is positive when hogging, α when the span grows, and β = −y′(0). A wall that yields gives α < 0 and β < 0.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

from festcore.methods.takabeya.arithmetic import Let, Number, plain, times, unrecorded
from festcore.methods.takabeya.coefficients import FIRST_ORDER, Coefficients, OfLoad, coefficients, omega_of
from festcore.trace.expression import Expr
from festcore.trace.value import Value


@dataclass(frozen=True, eq=False)
class Bar:
    """The data of the problem. What the bar does not have is None, and leaves no term in a formula."""

    l: Number
    E: Number
    J: Number
    F: Number
    P: Number = None
    """The load at midspan."""
    P_q: Number = None
    """The total of the uniform load."""
    alpha_g: Number = None
    beta_g: Number = None
    k_X: Number = None
    """The axial stiffness of both walls together, where they are elastic."""
    eps: Number = None
    """The rotation of each wall per unit moment, where it is elastic."""
    pinned: bool = False
    sliding: bool = False
    literal: bool = False

    @cached_property
    def floats(self) -> Self:
        data = {field.name: getattr(self, field.name) for field in fields(self)}
        sizes: dict[str, Number] = {name: plain(one) for name, one in data.items() if not isinstance(one, bool | None)}
        return replace(self, **sizes)

    @property
    def recorded(self) -> list[Value]:
        """The steps on which anything found numerically rests."""
        given = (getattr(self, field.name) for field in fields(self))
        return [leaf for one in given if isinstance(one, Expr) for leaf in one.leaves if isinstance(leaf, Value)]


@dataclass(frozen=True, eq=False)
class Loading:
    """One of the two kinds of load, with its load parameter and coefficients."""

    P: Number
    p: Number
    of: OfLoad


@dataclass(frozen=True, eq=False)
class Tension:
    """What follows from X alone. X is None in first-order theory."""

    bar: Bar
    X: Number
    alpha: Number
    K: Number
    L: Number
    z: Number
    omega: Number
    """ν in compression."""


@dataclass(frozen=True, eq=False)
class State(Tension):
    """The bar in equilibrium with X, whether or not that X fits the walls."""

    of: Coefficients
    loads: tuple[Loading, ...]
    R: Number
    beta: Number
    M_a: Number
    Delta: Number

    @cached_property
    def floats(self) -> "State":
        if self.X is not None:
            return with_force(self.bar.floats, plain(self.X))
        return first_order(self.bar.floats, alpha=None if self.alpha is None else plain(self.alpha))


def first_order(bar: Bar, let: Let = unrecorded, alpha: Number = None) -> State:
    """X = 0. With `alpha`, on the span that the literal model leaves."""
    L = bar.l if alpha is None else let("L", bar.l + alpha)
    return _bent(Tension(bar, None, alpha, bar.E, L, None, None), FIRST_ORDER, let)


def without_force(bar: Bar, let: Let = unrecorded) -> State:
    """X = 0 between walls that stand as measured."""
    return first_order(bar, let, bar.alpha_g if bar.literal else None)


def modulus_and_span(bar: Bar, X: Number, let: Let = unrecorded) -> tuple[Number, Number, Number]:
    """α, K and L. The plain model keeps E and l."""
    alpha = span_change(bar, X, let)
    K = let("K", bar.E + X / bar.F) if bar.literal else bar.E
    return alpha, K, let("L", bar.l + alpha) if bar.literal and alpha is not None else bar.l


def tensioned(bar: Bar, X: Number, let: Let = unrecorded) -> Tension:
    alpha, K, L = modulus_and_span(bar, X, let)
    z = let("z", X * L**2 / (4 * K * bar.J))
    return Tension(bar, X, alpha, K, L, z, omega_of(z, let))


def with_force(bar: Bar, X: Number, let: Let = unrecorded) -> State:
    tension = tensioned(bar, X, let)
    of = coefficients(tension.z, tension.omega, let, point=bar.P is not None, uniform=bar.P_q is not None)
    return _bent(tension, of, let)


def _bent(tension: Tension, of: Coefficients, let: Let) -> State:
    bar, K, L = tension.bar, tension.K, tension.L
    loads = tuple(
        Loading(P, let(symbol, P * L**2 / (K * bar.J)), of_load)
        for symbol, P, of_load in (("p_P", bar.P, of.point), ("p_q", bar.P_q, of.uniform))
        if P is not None and of_load is not None
    )
    turns = bar.pinned or bar.eps is not None or bar.beta_g is not None
    R = let("R", 2 * K * bar.J / L) if turns else None
    beta, M_a = _end(bar, sum(times(load.P * L, load.of.m_a) for load in loads), R, of.rotation.r, let)
    Delta = let("Delta", shortening(L, loads, beta, of.rotation.C))
    return State(**vars(tension), of=of, loads=loads, R=R, beta=beta, M_a=M_a, Delta=Delta)


def span_change(bar: Bar, X: Number, let: Let) -> Number:
    """α; (41) for an elastic wall."""
    if bar.k_X is None:
        return bar.alpha_g
    return let("alpha", -X / bar.k_X if bar.alpha_g is None else bar.alpha_g - X / bar.k_X)


def _end(bar: Bar, clamped: Number, R: Number, r: Number, let: Let) -> tuple[Number, Number]:
    """β and M_a, from the moment at a clamped end: (8) and (44), with (41) for an elastic wall."""
    if R is None:
        return None, let("M_a", clamped)
    M_f, stiffness = let("M_f", clamped), times(R, r)
    if bar.pinned:
        return let("beta", -M_f / stiffness), None
    unyielding = M_f if bar.beta_g is None else M_f + stiffness * bar.beta_g
    if bar.eps is None:
        return bar.beta_g, let("M_a", unyielding)
    M_a = let("M_a", unyielding / (1 + bar.eps * stiffness))
    return let("beta", -bar.eps * M_a if bar.beta_g is None else bar.beta_g - bar.eps * M_a), M_a


def shortening(L: Number, loads: tuple[Loading, ...], beta: Number, C: Number) -> Number:
    """Δ = ½ ∫ y′² dx, (6) and (7)."""
    share = sum(times(load.p**2, load.of.A) for load in loads)
    if len(loads) == 2:
        # By reciprocity the mixed term has the point load's own coefficient.
        share = share + times(loads[0].p * loads[1].p, loads[0].of.A)
    if beta is not None:
        for load in loads:
            share = share - times(load.p * beta, load.of.B)
        share = share + times(beta**2, C)
    return L * share


def stretch(state: Tension) -> Number:
    """What the bar has to spare for sagging: its extension, and the way that the walls come to meet it."""
    extension = state.X * state.L / (state.K * state.bar.F)
    return extension if state.alpha is None else extension - state.alpha


def residual(state: State) -> Number:
    """G(X) of the X-equation G = 0: (8a) and (44), multiplied out to lengths."""
    return stretch(state) - state.Delta


def flexibility(bar: Bar) -> Number:
    """φ, of bar and walls in series."""
    own = bar.l / (bar.E * bar.F)
    return own if bar.k_X is None else own + 1 / bar.k_X


def first_estimate(start: State, phi: Number) -> Number:
    """X_1, which would fit the walls if Δ stayed as it is without X."""
    return (start.Delta if start.bar.alpha_g is None else start.Delta + start.bar.alpha_g) / phi


def buckling_load(bar: Bar, nu: Number) -> Number:
    return 4 * nu**2 * bar.E * bar.J / bar.l**2


def midspan_deflection(state: State) -> Number:
    """(9), (48)."""
    share = sum(times(load.p, load.of.Y) for load in state.loads)
    return state.L * (share if state.beta is None else share - times(state.beta, state.of.rotation.T))


def midspan_moment(state: State) -> Number:
    """(36), (50)."""
    clamped = sum(times(load.P * state.L, load.of.m_m) for load in state.loads)
    return clamped if state.beta is None else clamped - times(state.R, state.of.rotation.g) * state.beta


def reaction(state: State) -> Number:
    """The vertical force on each wall."""
    return sum(load.P for load in state.loads) / 2


def shear_at_wall(state: State) -> Number:
    """(10), (43). Where the end turns, X carries a part of the reaction."""
    return reaction(state) if state.X is None or state.beta is None else reaction(state) + state.X * state.beta


def free_moment(state: State) -> Number:
    """At midspan of the simple beam."""
    bar = state.bar
    return sum(P * state.L / divisor for P, divisor in ((bar.P, 4), (bar.P_q, 8)) if P is not None)


def stress(state: State, M: Number, W: Number) -> Number:
    """The largest size of the stress in a section (sec. 9)."""
    return sum(abs(force) / size for force, size in ((state.X, state.bar.F), (M, W)) if force is not None)
