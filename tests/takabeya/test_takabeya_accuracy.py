"""The forms that are evaluated, against the book's own in 150 digits."""

import math
from functools import partial

import pytest

from festcore.methods.takabeya import equations
from festcore.methods.takabeya.fields import field_at
from festcore.units import m
from tests.takabeya.book import Book, precise
from tests.takabeya.walls import solved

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


OMEGAS = [1e-7, 1e-3, 0.02, 0.3, 0.99, 1.01, 3, 20, 150, 400, 1000, 0.02j, 0.99j, 1.01j, 1.5j, 3j]


@pytest.mark.parametrize("ends", ["fixed", "turned", "pinned", "elastic"])
@pytest.mark.parametrize("loads", ["point", "uniform", "both"])
def test_solve_holds_ten_digits_from_no_tension_to_a_cable(ends, loads):
    """Each beam is made for a known X: its area, or its slip, is what the book's equation then asks for."""
    P, P_q = (load and load / 1000 for load in LOADS[loads])
    for omega in (omega for omega in OMEGAS if omega.imag < 2 or ends in ("fixed", "turned")):
        X = 4 * (omega**2).real * E * J / L**2
        grown = 1 + abs(omega) ** 2
        bar = {"l": L, "E": E, "J": J, "P": P and P * grown * 300, "P_q": P_q and P_q * grown * 300}
        spring, walls = 3 * E * J / L, (2 * X if ends == "elastic" and X > 0 else "held")
        with precise:
            book = Book(L, E * J, X, bar["P"] or 0, bar["P_q"] or 0, {"turned": -1e-3, "pinned": None}.get(ends, 0))
            if ends == "elastic":
                turned = Book(L, E * J, X, book.P, book.P_q, 1)
                beta = book.moment(0) / (spring + book.moment(0) - turned.moment(0))
                book = Book(L, E * J, X, book.P, book.P_q, beta)
            Delta = book.shortening()
            if walls != "held":
                walls = float(2 * X / Delta)
            extension = Delta / 2 if walls != "held" else Delta if X > 0 else -Delta
            places = (0, L / 7, L / 2)
            expected = [[float(of(x)) for x in places] for of in (book.deflection, book.moment, book.shear)]
            F, slip = float(X * L / (E * extension)), None if X > 0 else float(2 * Delta)
        support = {"elastic": spring, "turned": "fixed"}.get(ends, ends)
        _, result = solved(walls, slip, 1e-3 if ends == "turned" else None, ends=support, F=F, **bar)
        assert result.axial_force.si == pytest.approx(X, rel=1e-11, abs=0), omega
        queries = (result.deflection, result.moment, partial(result.shear, side="left"))
        for query, values in zip(queries, expected, strict=True):
            ours = [query(x * m).si for x in places]
            assert ours == pytest.approx(values, rel=1e-11, abs=1e-13 * max(map(abs, values))), omega
