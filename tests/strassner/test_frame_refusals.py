"""What a hurried engineer gets wrong, and what they are told."""

import pytest

from festcore import Beam, Frame, Haunch, InputError, Rectangle, Section, Span, strassner
from festcore.units import GPa, K, cm, kN, m, mm
from tests.strassner.frames import plain_frame
from tests.support import scratch

SECTION, E = Rectangle(30 * cm, 50 * cm), 30 * GPa
SPAN, LOPSIDED = Span(6 * m, SECTION), Span(6 * m, SECTION, Haunch(1 * m, h=80 * cm))


def solve(frame, **options):
    return strassner.solve(scratch(), frame, **options)


BEFORE_SOLVING = [
    (lambda f: Frame(6 * m, [4 * m], E), "must be a list"),
    (lambda f: Frame([6], [4 * m], E), "Add its unit"),
    (lambda f: Frame([6 * m], [4 * m]), "E is missing"),
    (lambda f: Frame([6 * m], [4 * m], E, "fixd"), "Did you mean 'fixed'"),
    (lambda f: Frame([6 * m], [4 * m], E, ["fixed"]), "1 entries for 2 column lines"),
    (lambda f: Frame([6 * m] * 50, [4 * m] * 50, E), "limit is 1500"),
    (lambda f: solve(Frame([6 * m], [4 * m], E)), "no section for the beam of floor 1, bay 1"),
    (lambda f: f.uniform(10 * kN), "The uniform load is 10 kN"),
    (lambda f: f.uniform(10 * kN / m, floor=0), "counting starts at 1"),
    (lambda f: f.uniform(10 * kN / m, bay=[1, 1]), "each only once"),
    (lambda f: f.uniform(10 * kN / m, floor=1, bay="left"), "does not have the left cantilever"),
    (lambda f: f.point(10 * kN, at=5.5 * m), "outside the beam of floor 1, bay 2"),
    (lambda f: f.column_point(10 * kN, at=3.5 * m), "outside the column of storey 2"),
    (lambda f: f.beams(SECTION, left=Haunch(5.5 * m, h=1 * m)), "In the beam of floor 1, bay 2"),
    (lambda f: f.columns(SECTION, height=5 * m), "Only a column of storey 1"),
    (lambda f: (f.uniform(1 * kN / m), f.omit_beams(floor=2)), "Move this line above the loads"),
    (lambda f: (f.uniform(1 * kN / m), f.cantilever(1 * m, SECTION, side="left")), "above the loads"),
    (lambda f: (f.omit_columns(storey=1, line=2), solve(f)), "Nothing carries"),
    (lambda f: (f.omit_beams(bay=2), solve(f)), "mechanism: the column of storey 1, line 3"),
    (lambda f: (f.omit_beams(), f.omit_columns(), solve(f)), "Every column"),
    (lambda f: (solve(f), f.horizontal(1 * kN)), "solved already"),
    (lambda f: (solve(f), f.beams(SECTION)), "solved already"),
    (lambda f: solve(f, sway="no"), "True or False"),
    (lambda f: solve(Beam([SPAN], E)), "second argument"),
    (lambda f: strassner.solve(f, f), "first argument"),
    (lambda f: (f.horizontal(1 * kN), solve(f, sway=False).wind_estimate()), "this one is held"),
    (lambda f: (f.omit_beams(floor=1), f.horizontal(1 * kN), solve(f).wind_estimate()), "floor 1 lacks one"),
    (lambda f: (f.omit_beams(floor=1, bay=1), solve(f).drift(1)), "Choose one with line="),
    (lambda f: (f.column_axial(1 * kN, at=1 * m), solve(f).column(1, 1).normal_force()), "changes along"),
    (lambda f: (f.point(1 * kN, at=1 * m), solve(f).span_maxima({"default": 1})), "only uniform loads"),
]


@pytest.mark.parametrize(("mistake", "message"), BEFORE_SOLVING)
def test_mistakes_in_the_frame(mistake, message):
    with pytest.raises(InputError, match=message):
        mistake(plain_frame((6, 5), (4, 3), ["fixed", "fixed", "pinned"]))


@pytest.fixture(scope="module")
def result():
    frame = plain_frame((6, 5), (4, 3))
    frame.omit_beams(floor=2, bay=2)
    frame.omit_columns(storey=2, line=3)
    frame.cantilever(2 * m, SECTION, side="left", floor=1)
    frame.uniform(10 * kN / m, case="g")
    frame.horizontal(10 * kN, case="w")
    return solve(frame)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        (lambda r: r.beam(floor=3, bay=1), "no floor 3"),
        (lambda r: r.beam(floor=2, bay=2), "does not have the beam of floor 2, bay 2"),
        (lambda r: r.column(storey=2, line=3), "does not have the column"),
        (lambda r: r.beam(1, 1).moment(7 * m), "outside beam R1.1"),
        (lambda r: r.beam(1, "left").fixed_points, "no fixed points"),
        (lambda r: r.reaction(4), "no column line 4"),
        (lambda r: r.case("G"), "Did you mean 'g'"),
        (lambda r: r.envelope(), "needs cases"),
        (lambda r: r.envelope({"g": 1}, extent="any"), "whole spans"),
        (lambda r: r.wind_estimate(), "a case of their own"),
        (lambda r: r.case("w").wind_estimate(zero_point="half"), "zero_point cannot be"),
        (lambda r: r.span_maxima({"g": 1}).divisor(floor=1, bay="left"), "no k for the left cantilever"),
    ],
)
def test_mistakes_in_a_query(result, query, message):
    with pytest.raises(InputError, match=message):
        query(result)


def test_a_frame_that_hardly_resists_sway_is_refused():
    frame = plain_frame(base="pinned")
    frame.beams(Section(J=1e-16 * m**4))
    frame.horizontal(1 * kN)
    with pytest.raises(InputError, match="as good as a mechanism"):
        solve(frame)


def test_too_much_work_is_refused_at_once():
    frame = plain_frame([6] * 20, [4] * 20)
    frame.omit_beams()
    with pytest.raises(InputError, match="limit is 200"):
        solve(frame)
    for n in range(10):
        frame.horizontal(1 * kN, case=f"w{n}")
    with pytest.raises(InputError, match="420 joints and 10 load cases"):
        solve(frame)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda c: strassner.endless_frame(c, LOPSIDED, E=E), "like ends"),
        (lambda c: strassner.endless_frame(c, SPAN, E=E, columns=SECTION), "Column"),
        (lambda c: strassner.endless_frame(c, SPAN, E=E).fixed_points(0), "no span 0"),
        (lambda c: strassner.endless_frame(c, SPAN, E=E, columns="fixed").construction(), "nothing to construct"),
        (lambda c: strassner.construction(c, Beam([SPAN] * 2, E, ["fixed", "pinned", "free"])), "overhangs"),
        (lambda c: strassner.construction(c, Beam([SPAN] * 13, E)), "holds 12"),
        (lambda c: strassner.haunch_law(c, J_m=3 * m**4, J_v=2 * m**4, J_a=1 * m**4), "must grow"),
        (lambda c: strassner.joint_settlement(c, below=SPAN, E=E, settlement=1 * mm), "without a beam"),
        (lambda c: strassner.joint_settlement(c, below=SPAN, left=LOPSIDED, E=E, settlement=1 * mm), "has a haunch"),
        (
            lambda c: strassner.joint_settlement(c, below=SPAN, left=SPAN, E=E, settlement=1 * mm).moment("right"),
            "left",
        ),
        (lambda c: strassner.joint_temperature(c, below=SPAN, heated=SPAN, E=E, change=20, alpha=1e-5 / K), "unit"),
    ],
)
def test_mistakes_in_the_other_procedures(call, message):
    with pytest.raises(InputError, match=message):
        call(scratch())
