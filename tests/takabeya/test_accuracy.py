"""The forms that are evaluated, against the book's own in 150 digits."""

import math

import pytest

from festcore.methods.takabeya import equations
from festcore.methods.takabeya.fields import field_at
from tests.takabeya.book import Book, precise

L, E, J = 3.0, 2.1e11, 4e-7
TENSIONS = [1e-8, 1e-4, 1e-3, 0.02, 0.1, 0.5, 0.999, 1.001, 1.3, 2, 5, 13, 26, 40, 100, 356, 720, 1000]
COMPRESSIONS = [1e-6, 0.02, 0.999, 1.001, 1.5, math.pi / 2, 2.5, math.pi * 0.95**0.5]
LOADS = {"point": (700.0, None), "uniform": (None, 900.0), "both": (700.0, 900.0), "opposed": (-700.0, 2000.0)}


@pytest.mark.parametrize("ends", ["fixed", "turned", "pinned"])
@pytest.mark.parametrize("loads", LOADS)
def test_results_and_fields_hold_twelve_digits(ends, loads):
    P, P_q = LOADS[loads]
    beta = {"fixed": 0, "turned": -1e-3, "pinned": None}[ends]
    bar = equations.Bar(L, E, J, 1e-3, P, P_q, beta_g=beta or None, pinned=beta is None)
    for z in [omega**2 for omega in TENSIONS] + [-(nu**2) for nu in COMPRESSIONS if nu < 1.55 or not bar.pinned]:
        X = 4 * z * E * J / L**2
        state = equations.with_force(bar, X)
        places = [share * L for share in (0, 1e-4, 0.01, 0.125, 0.3, 0.499, 0.5)]
        with precise:
            book = Book(L, E * J, X, P or 0, P_q or 0, beta)
            Delta, turned = float(book.shortening()), float(book.beta.real)
            y, M, Q = ([float(of(x)) for x in places] for of in (book.deflection, book.moment, book.shear))
        assert state.Delta == pytest.approx(Delta, rel=1e-11, abs=0), z
        assert (state.beta or 0) == pytest.approx(turned, rel=1e-12, abs=0), z
        assert (state.M_a or 0) == pytest.approx(-M[0], rel=1e-12, abs=1e-50), z
        assert equations.midspan_deflection(state) == pytest.approx(y[-1], rel=1e-12, abs=0), z
        assert equations.midspan_moment(state) == pytest.approx(M[-1], rel=1e-12, abs=0), z
        for name, expected in (("deflection", y), ("moment", M), ("shear", Q)):
            ours = [getattr(field_at(state, x), name)() for x in places]
            assert ours == pytest.approx(expected, rel=0, abs=1e-12 * max(map(abs, expected))), (z, name)


@pytest.mark.parametrize("z", [-8, -0.5, 0, 0.5, 30])
def test_slope_is_the_derivative_of_the_deflection(z):
    bar = equations.Bar(L, E, J, 1e-3, 700.0, 900.0, beta_g=-1e-3)
    state = equations.with_force(bar, 4 * z * E * J / L**2) if z else equations.first_order(bar)
    rise = field_at(state, 0.70001).deflection() - field_at(state, 0.69999).deflection()
    assert field_at(state, 0.7).slope() == pytest.approx(rise / 2e-5, rel=1e-8)
