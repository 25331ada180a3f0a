"""The bar under a given axial force X, in the book's symbols and signs.

M_a is positive when hogging, α when the span grows, and β = −y′(0). A wall that yields gives α < 0 and β < 0.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

from festcore.methods.takabeya.arithmetic import Let, Number, plain, times, unrecorded
from festcore.methods.takabeya.coefficients import FIRST_ORDER, Coefficients, OfLoad, coefficients, omega_of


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
    k_M: Number = None
    """The rotational stiffness of each wall, where it is elastic."""
    pinned: bool = False
    sliding: bool = False
    literal: bool = False

    @cached_property
    def floats(self) -> Self:
        data = {field.name: getattr(self, field.name) for field in fields(self)}
        return replace(self, **{name: plain(v) for name, v in data.items() if not isinstance(v, bool | None)})  # type: ignore[arg-type]


@dataclass(frozen=True, eq=False)
class Loading:
    """One of the two kinds of load, with its load parameter and coefficients."""

    P: Number
    p: Number
    of: OfLoad


@dataclass(frozen=True, eq=False)
class State:
    """The bar in equilibrium with X, whether or not that X fits the walls. X is None in first-order theory."""

    bar: Bar
    X: Number
    alpha: Number
    K: Number
    L: Number
    z: Number
    omega: Number
    """ν in compression."""
    of: Coefficients
    loads: tuple[Loading, ...]
    R: Number
    beta: Number
    M_a: Number
    Delta: Number


def first_order(bar: Bar, let: Let = unrecorded, alpha: Number = None) -> State:
    """X = 0. With `alpha`, on the span that the literal model leaves."""
    L = bar.l if alpha is None else let("L", bar.l + alpha)
    return _bent(bar, None, alpha, bar.E, L, None, None, FIRST_ORDER, let)


def with_force(bar: Bar, X: Number, let: Let = unrecorded) -> State:
    alpha = span_change(bar, X, let)
    K = let("K", bar.E + X / bar.F) if bar.literal else bar.E
    L = let("L", bar.l + alpha) if bar.literal and alpha is not None else bar.l
    z = let("z", X * L**2 / (4 * K * bar.J))
    omega = omega_of(z, let)
    of = coefficients(z, omega, let, point=bar.P is not None, uniform=bar.P_q is not None)
    return _bent(bar, X, alpha, K, L, z, omega, of, let)


def _bent(
    bar: Bar, X: Number, alpha: Number, K: Number, L: Number, z: Number, omega: Number, of: Coefficients, let: Let
) -> State:
    loads = tuple(
        Loading(P, let(symbol, P * L**2 / (K * bar.J)), of_load)
        for symbol, P, of_load in (("p_P", bar.P, of.point), ("p_q", bar.P_q, of.uniform))
        if P is not None and of_load is not None
    )
    turns = bar.pinned or bar.k_M is not None or bar.beta_g is not None
    R = let("R", 2 * K * bar.J / L) if turns else None
    beta, M_a = _end(bar, sum(times(load.P * L, load.of.m_a) for load in loads), R, of.rotation.r, let)
    Delta = let("Delta", shortening(L, loads, beta, of.rotation.C))
    return State(bar, X, alpha, K, L, z, omega, of, loads, R, beta, M_a, Delta)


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
    if bar.k_M is None:
        return bar.beta_g, let("M_a", unyielding)
    M_a = let("M_a", unyielding / (1 + stiffness / bar.k_M))
    return let("beta", -M_a / bar.k_M if bar.beta_g is None else bar.beta_g - M_a / bar.k_M), M_a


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


def stretch(state: State) -> Number:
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


def midspan_deflection(state: State) -> Number:
    """(9), (48)."""
    share = sum(times(load.p, load.of.Y) for load in state.loads)
    return state.L * (share if state.beta is None else share - times(state.beta, state.of.rotation.T))


def midspan_moment(state: State) -> Number:
    """(36), (50)."""
    clamped = sum(times(load.P * state.L, load.of.m_m) for load in state.loads)
    return clamped if state.beta is None else clamped - times(state.R, state.of.rotation.g) * state.beta


def free_moment(state: State) -> Number:
    """At midspan of the simple beam."""
    bar = state.bar
    return sum(P * state.L / divisor for P, divisor in ((bar.P, 4), (bar.P_q, 8)) if P is not None)
