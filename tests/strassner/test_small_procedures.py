"""The procedures beside the frame, each against another way to the same number."""

import random

import pytest

from festcore import Beam, Column, Frame, Haunch, PowerHaunch, Rectangle, Section, Span, Spring, lardy, strassner
from festcore.model.geometry import y_at
from festcore.units import GPa, K, cm, kN, m, mm
from tests.strassner.frames import plain_frame
from tests.support import assert_sound, record_of, scratch

E, SECTION = 30 * GPa, Rectangle(30 * cm, 50 * cm)


def random_column(rng):
    haunch = rng.choice([None, Haunch(0.8 * m, h=80 * cm)])
    return Column(
        rng.uniform(3, 5) * m,
        SECTION,
        far_end=rng.choice(["fixed", "pinned", "sliding"]),
        above=rng.random() < 0.5,
        near=haunch,
        far=rng.choice([None, haunch]),
        E=rng.choice([None, 20 * GPa]),
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_construction_finds_lardys_fixed_points(seed):
    rng, calc = random.Random(seed), scratch()
    haunches = [None, Haunch(1 * m, h=90 * cm), PowerHaunch(1.2 * m, n=0.2)]
    spans = [Span(rng.uniform(4, 8) * m, SECTION, *rng.choices(haunches, k=2)) for _ in range(rng.randint(1, 4))]
    supports = [
        rng.choice(
            ["pinned", "fixed", Spring(4e4 * kN * m), *[Spring(columns=[random_column(rng), random_column(rng)])] * 3]
        )
        for _ in range(len(spans) + 1)
    ]
    beam = Beam(spans, E, supports)
    beam.uniform(1 * kN / m)
    drawn, worked = strassner.construction(calc, beam), lardy.solve(scratch(), beam)
    for n in range(1, len(spans) + 1):
        assert [x.si for x in drawn.fixed_points(n)] == pytest.approx([x.si for x in worked.span(n).fixed_points])
    assert_sound(calc)


@pytest.mark.parametrize("haunch", [None, Haunch(1 * m, h=90 * cm), PowerHaunch(1.2 * m, n=0.2)])
@pytest.mark.parametrize("columns", [[], [Column(4 * m, SECTION, far_end="pinned")], "fixed"])
def test_the_endless_frame_is_the_limit_of_a_long_one(haunch, columns):
    span, calc, end = Span(6 * m, SECTION, haunch, haunch), scratch(), Column(3 * m, SECTION)
    endless = strassner.endless_frame(calc, span, E=E, columns=columns, end_columns=end)
    inner = columns if columns == "fixed" else Spring(columns=columns)
    beam = Beam([span] * 20, E, [end, *[inner] * 20])
    beam.uniform(1 * kN / m, span=1)
    long = lardy.solve(scratch(), beam)
    for ours, n in ((endless.fixed_points(1), 1), (endless.fixed_points(5), 5), (endless.fixed_points(), 10)):
        assert [x.si for x in ours] == pytest.approx([x.si for x in long.span(n).fixed_points], rel=1e-6)
    if columns != "fixed":
        rough, better = (abs(a.si / endless.fixed_points()[0].si - 1) for a in endless.construction())
        assert better <= min(rough + 1e-12, 0.01)
    assert_sound(calc)


def test_a_warmed_portal_is_the_one_joint_model():
    frame, calc = plain_frame(), scratch()
    frame.warming(25 * K, alpha=1e-5 / K)
    column = strassner.solve(scratch(), frame).column(1, 1)
    below, heated = Span(4 * m, Rectangle(30 * cm, 40 * cm)), Span(6 * m, Rectangle(30 * cm, 60 * cm))
    joint = strassner.joint_temperature(calc, below=below, heated=heated, E=E, change=25 * K, alpha=1e-5 / K)
    assert joint.moment("below").si == pytest.approx(column.moment(4 * m).si)
    assert joint.far_moment("below").si == pytest.approx(column.moment(0 * m).si)
    assert_sound(calc)


def test_a_settlement_between_rigid_columns_is_the_one_joint_model():
    frame, calc = Frame([5 * m, 7 * m], [4 * m], E), scratch()
    frame.beams(SECTION)
    frame.columns(Section(J=1e5 * m**4))
    frame.columns(SECTION, line=2)
    frame.settlement(6 * mm, line=2)
    result = strassner.solve(scratch(), frame, sway=False)
    left, right, below = (Span(l * m, SECTION) for l in (5, 7, 4))
    joint = strassner.joint_settlement(calc, left=left, right=right, below=below, E=E, settlement=6 * mm)
    ours = [joint.moment("left"), joint.far_moment("right"), joint.moment("below")]
    exact = [result.beam(1, 1).moment(5 * m), result.beam(1, 2).moment(7 * m), result.column(1, 2).moment(4 * m)]
    assert [M.si for M in ours] == pytest.approx([M.si for M in exact], rel=1e-5)
    assert_sound(calc)


def test_the_haunch_law_passes_through_its_three_sections():
    calc = scratch()
    law = strassner.haunch_law(calc, J_m=2 * m**4, J_v=3 * m**4, J_a=9 * m**4)
    span = Span(10 * m, Section(J=2 * m**4), PowerHaunch(2 * m, n=law.n, v=law.v))
    assert [2 / float(y_at(span, x)) for x in (0.0, 1.0, 2.0)] == pytest.approx([9, 3, 2])
    assert_sound(calc)


@pytest.mark.parametrize("zero_point", ["middle", "restraints"])
@pytest.mark.parametrize("shares", ["book", "stiffness"])
def test_the_wind_estimate_is_in_equilibrium(zero_point, shares):
    frame, calc = plain_frame((6, 4), (4, 3), ["fixed", "fixed", "pinned"]), scratch()
    frame.horizontal(10 * kN)
    estimate = strassner.solve(calc, frame).wind_estimate(zero_point=zero_point, shares=shares)
    columns = [estimate.column(1, line) for line in (1, 2, 3)]
    assert sum(column.shear.si for column in columns) == pytest.approx(20e3)
    assert sum(column.head_moment.si - column.foot_moment.si for column in columns) == pytest.approx(20e3 * 4)
    assert sum(column.normal_force.si for column in columns) == pytest.approx(0, abs=1e-6)
    assert -sum(c.normal_force.si * x for c, x in zip(columns, (0, 6, 10), strict=True)) == pytest.approx(
        10e3 * (2 + 5)
    )
    assert (columns[2].foot_moment.si == 0) == (zero_point == "restraints")
    assert estimate.error.id in [check.difference for check in assert_sound(calc).calcs[0].verifications]


def test_the_refined_wind_estimate_is_exact_under_rigid_beams():
    frame = plain_frame((6, 4), (4,), ["fixed", "fixed", "pinned"])
    frame.beams(Section(J=1e4 * m**4))
    frame.horizontal(10 * kN)
    estimate = strassner.solve(scratch(), frame).wind_estimate(zero_point="restraints", shares="stiffness")
    assert [estimate.column(1, line).shear.si for line in (1, 2, 3)] == pytest.approx(
        [40e3 / 9, 40e3 / 9, 10e3 / 9], rel=1e-5
    )
    assert estimate.error.si < 1e-5


def test_span_maxima_are_the_envelopes_and_the_books_reading_warns():
    frame, calc = plain_frame((6, 5), (4, 3)), scratch()
    frame.uniform(10 * kN / m, case="g")
    frame.uniform(20 * kN / m, case="p")
    result, factors = strassner.solve(calc, frame), ({"g": 1.35}, {"p": 1.5})
    M = result.envelope(*factors).beam(1, 2).max_moment().si
    assert result.span_maxima(*factors).divisor(floor=1, bay=2).si == pytest.approx(43.5e3 * 25 / M)
    assert not record_of(calc).calcs[0].warnings
    result.span_maxima(*factors, floors="own")
    assert "can be too small" in assert_sound(calc).calcs[0].warnings[0]
