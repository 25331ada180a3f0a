"""What Takabeya's solution does not cover is refused with the reason."""

import math

import pytest

from festcore import Beam, Column, Haunch, InputError, Rectangle, Section, Span, Spring, takabeya
from festcore.units import GPa, K, cm, deg, kN, m, mm
from tests.support import assert_sound, scratch
from tests.takabeya.walls import beam_of, solved, step

SECTION = Rectangle(b=10 * cm, h=20 * cm)
SPAN = Span(4 * m, SECTION)


def beam(spans=(SPAN,), supports=("fixed", "fixed"), **more):
    return Beam(spans, E=30 * GPa, supports=supports, **more)


@pytest.mark.parametrize(
    ("made", "reason"),
    [
        (lambda: beam([SPAN, SPAN], None), "2 spans"),
        (lambda: beam(hinges=[2 * m]), "hinge"),
        (lambda: beam([Span(4 * m, SECTION, left=Haunch(1 * m, h=30 * cm))]), "haunch"),
        (lambda: beam([Span(4 * m, Section(J=100 * cm**4))]), "no area"),
        (lambda: beam(supports=["fixed", "pinned"]), "like ends"),
        (lambda: beam(supports=["pinned", Spring(rotational=5 * kN * m)]), "like ends"),
        (lambda: beam(supports=[Spring(rotational=k * kN * m) for k in (5, 6)]), "like ends"),
        (lambda: beam(supports=["fixed", "free"]), "do not settle"),
        (lambda: beam(supports=[Spring(vertical=5 * kN / m)] * 2), "do not settle"),
        (lambda: beam(supports=[Column(3 * m, SECTION)] * 2), "columns"),
        (lambda: SPAN, "must be such as Beam"),
    ],
)
def test_another_system(made, reason):
    with pytest.raises(InputError, match=reason):
        takabeya.solve(scratch(), made())


@pytest.mark.parametrize(
    ("load", "reason"),
    [
        (lambda b: b.point(1 * kN, at=1.99 * m), "unsymmetrical"),
        (lambda b: b.point(1 * kN, at=2 * m, angle=60 * deg), "inclined"),
        (lambda b: b.linear(1 * kN / m, 2 * kN / m), "unsymmetrical"),
        (lambda b: b.uniform(1 * kN / m, start=1 * m, end=3 * m), "part of the span"),
        (lambda b: b.couple(1 * kN * m, at=2 * m), "couple"),
        (lambda b: b.temperature(10 * K, alpha=1e-5 / K), "temperature"),
        (lambda b: b.settlement(1 * mm, support=1), "settlement"),
    ],
)
def test_another_load(load, reason):
    loaded = beam()
    load(loaded)
    with pytest.raises(InputError, match=reason):
        takabeya.solve(scratch(), loaded)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"axial": "hold"}, "Did you mean 'held'"),
        ({"axial": 5}, "Add its unit"),
        ({"axial": -5 * kN / m}, "0 or more"),
        ({"axial": None}, "missing"),
        ({"axial": "sliding", "slip": 1 * mm}, "slip= cannot be given"),
        ({"slip": 1}, "Add its unit"),
        ({"slip": 1 * m}, "a tenth of the span"),
        ({"rotation": 1}, "0.5 rad"),
        ({"rotation": 1 * mm}, "Check its unit"),
        ({"model": "exact"}, "'plain', 'literal'"),
        ({"elastic_limit": 235}, "Add its unit"),
    ],
)
def test_a_wrong_option(options, reason):
    with pytest.raises(InputError, match=reason):
        takabeya.solve(scratch(), beam_of(), **options)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        ({"ends": "pinned", "rotation": 0.001}, "rotation= cannot be given"),
        ({"P": 1e8}, "sags so far"),
        ({"P": 1e8, "model": "literal"}, "sags so far"),
        ({"P": 1e8, "model": "literal", "axial": 1e3}, "sags so far"),
        ({"P": 1e5, "axial": "sliding"}, "sags so far"),
        ({"P": 1e24, "J": 1e-20, "E": 1.0}, "sags so far"),
        ({"J": 1e-20}, "limit is 100000"),
    ],
)
def test_beyond_the_theory(data, reason):
    with pytest.raises(InputError, match=reason):
        solved(**data)


@pytest.mark.parametrize("model", ["plain", "literal"])
@pytest.mark.parametrize(("ends", "nu"), [("fixed", math.pi), ("pinned", math.pi / 2), (1050.0, 2.028757838110434)])
def test_compression_is_solved_up_to_95_percent_of_the_buckling_load(ends, nu, model):
    """With the spring of 2 EJ/l, ν is the first root of tan ν = −ν."""
    X_cr = nu**2 * 1050

    def squeezed(share):
        return solved(slip=share * X_cr * 2 / (2.1e11 * 6e-4), P=1e-3, ends=ends, model=model)

    calc, result = squeezed(0.949)
    assert result.axial_force.si == pytest.approx(-0.949 * X_cr, rel=1e-5)
    assert step(calc, "/X_cr") == pytest.approx(X_cr, rel=1e-12 if model == "plain" else 1e-3)
    assert_sound(calc)
    with pytest.raises(InputError, match="buckles"):
        squeezed(0.951)


@pytest.mark.parametrize(
    "ask",
    [
        lambda result: result.case("default"),
        lambda result: result.envelope(permanent={"default": 1.35}),
        lambda result: result.influence_moment(1 * m),
        lambda result: result.influence_reaction(1),
    ],
)
def test_nothing_is_superposed(ask):
    with pytest.raises(InputError, match=r"non-linear.*superpose"):
        ask(solved()[1])


def test_a_stress_needs_the_section_modulus():
    calc, result = solved(W=None)
    with pytest.raises(InputError, match="W="):
        result.max_stress()
    assert_sound(calc)


def test_a_solved_beam_takes_no_more_load():
    loaded = beam_of()
    takabeya.solve(scratch(), loaded)
    with pytest.raises(InputError, match="solved already"):
        loaded.uniform(1 * kN / m)
