"""Where moment, slope and deflection can be extreme in the left half, found exactly and unrecorded.

Q″ = X Q/(K J), so below the buckling load Q has one zero there at most. M is monotonic between the zeros of Q, and the
slope between those of M.
"""

from collections.abc import Callable
from itertools import pairwise

from festcore.methods.common.numerics import root
from festcore.methods.takabeya.equations import State
from festcore.methods.takabeya.fields import field_at


def _zeros(function: Callable[[float], float], places: list[float]) -> list[float]:
    signs = [(s, (function(s) > 0) - (function(s) < 0)) for s in places]
    return [root(function, low, high) for (low, below), (high, above) in pairwise(signs) if below * above < 0]


def moment_places(state: State) -> list[float]:
    ends = [0.0, state.L / 2]
    inner = _zeros(lambda s: field_at(state, s).shear(), ends) if state.bar.P else []
    return [ends[0], *inner, ends[1]]


def shear_places(state: State) -> list[float]:
    """Only a compression lets the size of Q peak between the ends, where Q′ = X M/(K J) − q vanishes."""
    ends, q = [0.0, state.L / 2], (state.bar.P_q or 0) / state.L
    if (state.X or 0) >= 0:
        return ends
    inner = _zeros(lambda s: state.X * field_at(state, s).moment() / (state.K * state.bar.J) - q, moment_places(state))
    return [ends[0], *inner, ends[1]]


def slope_places(state: State) -> list[float]:
    return [0.0, *_zeros(lambda s: field_at(state, s).moment(), moment_places(state)), state.L / 2]


def deflection_places(state: State) -> list[float]:
    """A stretch that ends in a known zero of the slope has no other, and its sign there is round-off."""
    stretches = slope_places(state)[0 if state.beta else 1 : -1]
    return [0.0, *_zeros(lambda s: field_at(state, s).slope(), stretches), state.L / 2]


PLACES = {"moment": moment_places, "shear": shear_places, "deflection": deflection_places}


def candidates(state: State, quantity: str) -> list[tuple[float, float]]:
    """Each place with its value."""
    return [(s, getattr(field_at(state, s), quantity)()) for s in PLACES[quantity](state)]


def largest(state: State, quantity: str) -> float:
    return max(abs(value) for _, value in candidates(state, quantity))


def largest_slope(state: State) -> float:
    return float(max(abs(field_at(state, s).slope()) for s in slope_places(state)))
