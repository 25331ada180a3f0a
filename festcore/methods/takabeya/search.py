"""The unrecorded search for X, on a bar of plain floats.

The shortening Δ never grows with X above the buckling load, so G(X) rises steadily and has one root at most.
"""

import math
from dataclasses import replace

from festcore.errors import InputError
from festcore.methods.common.numerics import root
from festcore.methods.takabeya import equations
from festcore.methods.takabeya.equations import Bar, State
from festcore.record.numbers import rounded

BUCKLING_SHARE = 0.95
MAX_OMEGA = 1e5
MAX_SHORTENING = 0.1
"""Of the span."""
_LAST_SAFE_OMEGA = 1e30


class Buckles(InputError):
    """The compression would pass the share of the buckling load that the method allows."""

    def __init__(self, X_cr: float, X: float | None) -> None:
        self.X_cr, self.X = X_cr, X
        found = "No equilibrium exists below" if X is None else f"The compression is {_kN(-X)}, {-X / X_cr:.2%} of"
        super().__init__(
            f"The walls close in so far that the beam buckles. {found} the buckling load of {_kN(X_cr)}; the limit is "
            f"{BUCKLING_SHARE:.0%} of it. Check the size and unit of slip=, which is positive as the walls approach."
        )


def _kN(force: float) -> str:
    return f"{rounded(force / 1000, 4)} kN"


def _solved(bar: Bar) -> State:
    """The state that fits the walls."""
    if bar.sliding:
        return equations.first_order(bar, alpha=free_span_change(bar) if bar.literal else None)
    start = equations.without_force(bar)
    X_1 = equations.first_estimate(start, equations.flexibility(bar))
    return equations.with_force(bar, axial_force(bar, bracket_end(bar, X_1))) if X_1 else start


def free_span_change(bar: Bar) -> float:
    """α = −Δ of a sliding end, where Δ is that of the span l + α: (11)."""
    return root(lambda alpha: alpha + equations.first_order(bar, alpha=alpha).Delta, -bar.l * (1 - 1e-15), 0.0)


def residual(bar: Bar, X: float) -> float:
    return float(equations.residual(equations.with_force(bar, X)))


def bracket_end(bar: Bar, X_1: float) -> float:
    """The root lies between 0 and this force. X_1 itself will do, but for buckling and the literal model."""
    limit = _most_tension(bar) if X_1 > 0 else -BUCKLING_SHARE * buckling_load(bar)
    end = min(X_1, limit, key=abs)
    while bar.literal and end != limit and residual(bar, end) * end < 0:
        end = min(2 * end, limit, key=abs)
    if end == limit and residual(bar, end) * end < 0:
        raise _buckles(bar) if end < 0 else _sags_too_far()
    return end


def axial_force(bar: Bar, end: float) -> float:
    if residual(bar, end) * end <= 0:
        return end  # X does not change Δ by as much as its round-off
    # The bracket can span many powers of ten, which a root finder would cross by halving.
    near = end / 16
    while abs(near) > 1e-200 and residual(bar, near) * end > 0:
        end, near = near, near / 16
    if residual(bar, near) * end > 0:
        return 0.0
    return root(lambda X: residual(bar, X), *sorted((near, end)))


def _most_tension(bar: Bar) -> float:
    computable = 4 * _LAST_SAFE_OMEGA**2 * bar.E * bar.J / bar.l**2
    return float(min(computable, bar.k_X * bar.l / 2) if bar.literal and bar.k_X is not None else computable)


def critical_nu(bar: Bar) -> float:
    """ν at buckling; on an elastic wall the root of sin ν + ε R ν cos ν."""
    if bar.eps is None:
        return math.pi / 2 if bar.pinned else math.pi
    yielding = bar.eps * 2 * bar.E * bar.J / bar.l
    return root(lambda nu: nu + math.atan(yielding * nu) - math.pi, math.pi / 2, math.pi)


def buckling_load(bar: Bar) -> float:
    """In the plane of bending. The literal model has the K and L that belong to this very force."""
    if not bar.literal:
        return float(equations.buckling_load(bar, critical_nu(bar)))

    def reserve(force: float) -> float:
        _, K, L = equations.modulus_and_span(bar, -force)
        return buckling_load(replace(bar, E=K, l=L, literal=False)) - force

    return root(reserve, 0.0, bar.E * bar.F * (1 - 1e-15))


def _buckles(bar: Bar) -> Buckles:
    X_cr = buckling_load(bar)
    pole = -X_cr * (1 - 1e-12)
    if residual(bar, pole) > 0:
        return Buckles(X_cr, None)
    return Buckles(X_cr, root(lambda X: residual(bar, X), pole, -BUCKLING_SHARE * X_cr))


def solved_within_limits(bar: Bar) -> State:
    state = _solved(bar)
    if state.Delta > MAX_SHORTENING * state.bar.l:
        raise _sags_too_far()
    if state.X is not None and state.omega > MAX_OMEGA:
        raise InputError(
            f"ω is {rounded(state.omega, 3)}; the limit is {MAX_OMEGA:.0f}. The bar has next to no stiffness in "
            "bending. Check J and its unit."
        )
    return state


def _sags_too_far() -> InputError:
    return InputError(
        f"The beam sags so far that its axis is more than {MAX_SHORTENING:.0%} longer than the span, and the theory "
        "needs small slopes. Check the load, E, the section and their units."
    )
