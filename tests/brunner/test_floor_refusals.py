"""Bad input, and floors outside the method's limits."""

import pytest

from festcore import Column, Floor, InputError, Rectangle, TSection, brunner
from tests.brunner.floors import regular
from tests.support import record_of, scratch

BEAM = Rectangle(b="30 cm", h="60 cm")
COLUMN = Column("3 m", BEAM)


def two_panels():
    return regular([4, 6], [5]).floor()


def solve(floor, *overrides):
    return brunner.solve(scratch(), floor, overrides=overrides)


def stated(constant, value, edge="right", **more):
    return brunner.Override(constant, value, **{"panel": "11", "edge": edge, "reason": "Test"} | more)


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda f: f.free("11", "left"), "no free edges"),
        (lambda f: f.opening("11"), "no openings"),
        (lambda f: f.column("11"), "no flat slabs"),
        (lambda f: f.point("5 kN"), "uniform over all of it"),
        (lambda f: f.panel("c", cell=([1, 2], 1), d="20 cm"), "share whole edges"),
        (lambda f: f.panel("c", cell=(1, 1), d="20 cm"), "holds panel '11' already"),
        (lambda f: f.panel("c", cell=(0, 1), d="20 cm"), "counting starts at 1"),
        (lambda f: f.panel("11", cell=(1, 1), d="20 cm"), "its own name"),
        (lambda f: f.uniform("5 kN/m"), "Check its unit"),
        (lambda f: f.uniform("5 kPa", panel="12"), "no panel '12'"),
        (lambda f: f.uniform("5 kPa", panel=["11", "11"]), "each only once"),
        (lambda f: f.clamp("11", "Left"), "Did you mean 'left'"),
        (lambda f: f.beam("11", "left", TSection("30 cm", "60 cm", "1 m", "20 cm")), "must be a Rectangle"),
        (lambda f: f.beam("11", "left", BEAM, above="no"), "True or False"),
        (lambda f: (f.beam("11", "right", BEAM), f.beam("21", "left", BEAM)), "two neighbours share one edge"),
        (lambda f: (f.beam("11", "left", BEAM), f.clamp("11", "left"), solve(f)), "which is clamped"),
        (lambda f: (f.beam("11", "left", BEAM), f.hinge("11", "left"), solve(f)), "as it is hinged"),
        (lambda f: (f.beam("11", "left", Rectangle(b="30 cm", h="15 cm")), solve(f)), "slab included"),
        (lambda f: (f.beam("11", "top", Rectangle(b="50 cm", h="2 m")), solve(f)), "below the limit of 3.5"),
        (lambda f: f.columns("11", "left", COLUMN, count=0), "whole number from 1"),
        (lambda f: f.columns("11", "left", COLUMN, count=4, spacing="2 m"), "do not fit"),
        (lambda f: f.columns("11", "left", COLUMN, count=2, spacing="1 m"), "evenly along the whole edge"),
        (lambda f: (solve(f), f.uniform("1 kPa")), "solved already"),
        (lambda f: solve(f).beam("11", "left"), "no beam on the left edge"),
        (lambda f: solve(f).max_moment("11", "z"), "direction cannot be 'z'"),
        (lambda f: solve(f).moment("11", "x", x="5 m", y="1 m"), "outside panel '11'"),
        (lambda f: solve(f).moment("11", "x", x=None, y=None), "x is missing"),
        (lambda f: solve(f).envelope({"g": 1}).max_moment("11", "x", x="1 m"), "y is missing"),
        (
            lambda f: (f.beam("11", "top", BEAM), f.beam("11", "top", BEAM, above=True), solve(f).beam("11", "top")),
            "Choose with above",
        ),
        (lambda f: stated("k", 7, reason=" "), "needs a reason"),
        (lambda f: stated("k", -7), "greater than 0"),
        (lambda f: stated("mu", 0.3), "needs it"),
        (lambda f: solve(f, stated("k", 7, "left")), "no such constant"),
        (lambda f: solve(f, stated("k", 7), stated("k", 8)), "overridden twice"),
        (lambda f: brunner.solve(f, scratch()), "must be the Calc"),
        (lambda f: brunner.solve(scratch(), BEAM), "The second argument"),
    ],
)
def test_refusals(act, message):
    with pytest.raises(InputError, match=message):
        act(two_panels())


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        (regular([4], [5], d=2), "thin plates"),
        (regular([1], [51]), "side ratio is 50"),
        (regular([4], [5], nu=0.5), "below 0.5"),
    ],
)
def test_floors_beyond_the_limits(plan, message):
    with pytest.raises(InputError, match=message):
        plan.solve()


def test_a_floor_needs_a_panel_and_a_load():
    floor = Floor(x=["4 m"], y=["5 m"], E="30 GPa", nu=0)
    with pytest.raises(InputError, match="no panel"):
        solve(floor)
    floor.fill("20 cm")
    with pytest.raises(InputError, match="no load"):
        solve(floor)


def test_size_limits():
    with pytest.raises(InputError, match="more than 400 panels"):
        Floor(x=["4 m"] * 21, y=["5 m"] * 20, E="30 GPa", nu=0).fill("20 cm")
    spans = ["1 m", *(f"{40 + n} m" for n in range(7))]
    floor = Floor(x=spans, y=spans, E="30 GPa", nu=0)
    floor.fill("10 cm")
    floor.uniform("1 kPa")
    with pytest.raises(InputError, match="coefficients, and the limit"):
        solve(floor)


def test_stated_carry_overs_that_diverge_are_refused():
    edges = ("left", "right", "bottom", "top")
    plan = regular([5], [5], beams={("11", edge): (0.1, 0.2) for edge in edges})
    with pytest.raises(InputError, match="does not converge"):
        plan.solve(overrides=[stated("mu", -0.99, edge, to=to) for edge in edges for to in edges if to != edge])


def test_what_is_near_a_limit_warns_in_the_report():
    floor, calc = regular([3], [4], d=0.4).floor(), scratch()
    floor.beam("11", "top", Rectangle(b="50 cm", h="2 m"), model="compact")
    floor.beam("11", "left", Rectangle(b="30 cm", h="1 m"), model="deep")
    brunner.solve(calc, floor)
    warnings = " ".join(record_of(calc).calcs[0].warnings)
    for words in ("thicker than 1/10", "makes beam 2 too stiff", "model of beam 1 was chosen"):
        assert words in warnings
