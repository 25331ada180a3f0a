"""The procedures beside the continuous beam, against closed forms, lardy.solve and the independent solver."""

import itertools
import math
from dataclasses import fields

import numpy as np
import pytest

from festcore import (
    Beam,
    Column,
    Haunch,
    InputError,
    PowerHaunch,
    Profile,
    Rectangle,
    RigidHaunch,
    Section,
    Span,
    Spring,
    lardy,
)
from festcore.crosscheck.beam import solve_beam
from festcore.errors import CrossCheckError
from festcore.methods.lardy.special import endless
from festcore.model.beam import layout_of
from festcore.report.figures import figure_svg
from festcore.units import GPa, cm, kN, m
from tests.support import assert_sound, record_of, scratch

E = 30 * GPa
WEB = Rectangle(b=30 * cm, h=50 * cm)
EJ = 30e9 * 0.3 * 0.5**3 / 12
HAUNCH = Haunch(1.6 * m, h=90 * cm)
PLAIN = Span(8 * m, WEB)
HAUNCHED = Span(8 * m, WEB, HAUNCH, HAUNCH)
ONE_SIDED = Span(8 * m, WEB, right=HAUNCH)
RIGID = Span(8 * m, WEB, RigidHaunch(1 * m), RigidHaunch(1 * m))
LAW = PowerHaunch(2 * m, n=0.1, v=0.5, rigid=0.2 * m)
BELLIED = Span(8 * m, WEB, profile=Profile(x=[0, 4 * m, 8 * m], h=[30 * cm, 60 * cm, 30 * cm]))
SYMMETRIC = [PLAIN, HAUNCHED, RIGID, BELLIED, Span(8 * m, Section(J="3e5 cm^4"), LAW, LAW)]
COLUMN = Column(4 * m, WEB, near=Haunch(1 * m, h=70 * cm))
LOADS = {"g": 20 * kN / m, "p": 15 * kN / m}


def run(procedure, *inputs, units="SI", **named):
    """The result, once its record is found sound and its figures drawn."""
    calc = scratch(units=units)
    result = procedure(calc, *inputs, **named)
    record = assert_sound(calc).calcs[0]
    assert any(check.independent for check in record.verifications)
    assert record.sketches and record.results
    for figure in [*record.sketches, *(block for block in record.blocks if hasattr(block, "panels"))]:
        assert "<path" in figure_svg(figure, {step.id: step for step in record.steps}, "en", 170)
    return result


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-9 * np.abs(expected).max())


def sizes(result):
    return [getattr(result, field.name).si for field in fields(result)]


@pytest.mark.parametrize("n", [0.001, 0.3, 1, 10, 1000])
@pytest.mark.parametrize("h", [0, 1.2, 2])
def test_approximate_inertia(n, h):
    result = run(lardy.approximate_inertia, B=3 * m, H=2 * m, h=h * m, n=n, units="US")
    rise = 2 - h
    moments = [sum(math.comb(k, i) * h ** (k - i) * rise**i / (i * n + 1) for i in range(k + 1)) for k in (1, 2, 3)]
    centroid, exact = moments[1] / (2 * moments[0]), moments[2]
    assert sizes(result)[:3] == close([centroid, exact, (2 * centroid) ** 3])
    assert result.error.si == pytest.approx((2 * centroid) ** 3 / exact - 1, abs=1e-12)


@pytest.mark.parametrize(("h", "warnings"), [(0.5, 0), (0.3, 1)])
def test_a_poor_approximation_is_flagged(h, warnings):
    calc = scratch()
    lardy.approximate_inertia(calc, B=1 * m, H=1 * m, h=h * m, n=10)
    assert len(record_of(calc).calcs[0].warnings) == warnings


def test_the_rule_is_exact_for_a_rectangular_y_area():
    uniform = Span(8 * m, WEB, profile=Profile(x=[0, 8 * m], h=[1 * m, 1 * m]))
    left, right = Span(8 * m, WEB, RigidHaunch(2 * m)), Span(8 * m, WEB, right=RigidHaunch(2 * m))
    for span, exact in ((RIGID, 6**3 / 12), (uniform, 8**3 / 96), (left, 6**3 / 3), (right, 6**3 / 3)):
        result = run(lardy.approximate_y_area, span, E=E)
        assert [result.exact.si, result.approximate.si] == close([exact, exact])


def test_the_constants_of_a_stepped_span():
    J = 1e5 * cm**4
    span = Span(6 * m, Section(J=J), profile=Profile(x=[0, 3 * m, 3 * m, 6 * m], J=[J, J, 2 * J, 2 * J]))
    angles = [value / 3e7 for value in (15 / 8, 3 / 4, 9 / 8)]
    result = run(lardy.span_constants, span, E=E)
    assert sizes(result)[:5] == close([4.5, 2.5, 3.5, 12.375, 2.75])
    assert sizes(result)[5:8] == close(angles)
    assert sizes(result)[8:] == close([2.4, 12 / 7])


@pytest.mark.parametrize(("far_end", "factor"), [("fixed", 4), ("pinned", 3), ("sliding", 1)])
def test_columns_share_a_moment_by_their_stiffness(far_end, factor):
    columns = [Column(4 * m, WEB, far_end=far_end), Column(2 * m, WEB, above=True, E=2 * E)]
    stiffnesses = np.array([factor * EJ / 4, 4 * EJ])
    result = run(lardy.column_restraint, columns, E=E)
    assert result.stiffness.si == close(stiffnesses.sum())
    assert result.flexibility.si == close(1 / stiffnesses.sum())
    assert [share.si for share in result.shares] == close(stiffnesses / stiffnesses.sum())


def test_the_restraint_of_a_column_serves_as_a_spring():
    calc, moments = scratch(), []
    for support in (COLUMN, Spring(rotational=lardy.column_restraint(calc, COLUMN, E=E).stiffness)):
        beam = Beam([HAUNCHED], E=E, supports=[support, "pinned"])
        beam.uniform(10 * kN / m)
        moments.append(lardy.solve(calc, beam).moment(0).si)
    assert moments[1] == close(moments[0])


@pytest.mark.parametrize("span", SYMMETRIC)
@pytest.mark.parametrize("support", ["pinned", COLUMN, Spring(rotational="4e4 kN*m/rad", columns=[COLUMN])])
def test_the_endless_beam_gives_the_extremes_of_all_patterns(span, support):
    result = run(lardy.endless_beam, span, E=E, support=support, **LOADS)
    beam = Beam([span] * 81, E=E, supports=[support] * 82)
    beam.uniform("1 N/m")
    alone = solve_beam(layout_of(beam), lambda _, i: i == 40)
    ends, middles = alone.end_moments, np.array([alone.moment(i, 4) for i in range(81)])
    columns = ends[:-1, 1] - ends[1:, 0]

    def extreme(effects, choose):
        return 20e3 * effects.sum() + 15e3 * choose(effects, 0).sum()

    ours = result.max_span_moment, result.min_span_moment, result.min_support_moment, result.column_moment
    expected = [(middles, np.maximum), (middles, np.minimum), (ends[:, 1], np.minimum), (columns, np.maximum)]
    assert [value.si for value in ours] == close([extreme(*one) for one in expected])
    assert result.loaded_end_moment.si == close(result.max_span_moment.si - 35e3 * 8)
    assert result.unloaded_end_moment.si == close(result.min_span_moment.si - 20e3 * 8)


@pytest.mark.parametrize("loads", [{"g": 0, "p": 5 * kN / m}, {"g": 5 * kN / m, "p": 0}])
def test_an_endless_beam_that_is_almost_all_rigid(loads):
    span = Span(10 * m, WEB, RigidHaunch(4.8 * m), RigidHaunch(4.8 * m))
    assert run(lardy.endless_beam, span, E=E, **loads).a.si == close(5 - 0.4 / math.sqrt(12))


def test_a_wrong_formula_of_the_endless_beam_fails_the_build(monkeypatch):
    right = endless._worst_support
    monkeypatch.setattr(endless, "_worst_support", lambda one, g, live: right(one, g, live * 1.0001))
    with pytest.raises(CrossCheckError, match="Smallest support moment"):
        lardy.endless_beam(scratch(), HAUNCHED, E=E, **LOADS)


@pytest.mark.parametrize(
    ("span", "clamped"), list(itertools.product([*SYMMETRIC, ONE_SIDED], ["both", "left", "right"]))
)
def test_a_clamped_beam_agrees_with_the_general_method(span, clamped):
    result = run(lardy.clamped_beam, span, E=E, p=10 * kN / m, clamped=clamped, units="technical")
    supports = ["pinned" if clamped == other else "fixed" for other in ("right", "left")]
    beam = Beam([span], E=E, supports=supports)
    beam.uniform(10 * kN / m)
    general = lardy.solve(scratch(), beam).span(1)
    assert sizes(result)[:2] == close([point.si for point in general.fixed_points])
    assert sizes(result)[2:5] == close([general.moment(0).si, general.moment(8 * m).si, general.max_moment().si])
    if span is PLAIN:
        assert sizes(result)[5:] == [0, 0]


def test_rigid_haunches_that_are_real_are_estimated_exactly():
    result = run(lardy.rigid_haunches, RIGID, E=E)
    assert [result.lambda_R.si, result.lambda_x.si, result.c.si] == close([1 / 8, 1 / 8, 1])
    assert [result.R1_error.si, result.x1_error.si] == pytest.approx([0, 0], abs=1e-12)


def test_the_errors_of_leaving_the_haunches_out():
    exact = run(lardy.span_constants, HAUNCHED, E=E)
    result = run(lardy.rigid_haunches, HAUNCHED, E=E, c=0)
    assert [result.R1_error.si, result.x1_error.si] == close([8 / exact.F.si - 1, 8 / 3 / exact.x1.si - 1])
    assert run(lardy.rigid_haunches, PLAIN, E=E).c.si == pytest.approx(0, abs=1e-12)


def test_the_linear_power_law_is_that_of_a_power_haunch():
    haunch = PowerHaunch(4 * m, n=0.3, v=1)
    span = run(lardy.span_constants, Span(8 * m, WEB, haunch, haunch), E=E)
    expected = [span.F.si, span.Y.si, span.j2.si, span.x1.si, EJ * span.alpha1.si, EJ * span.alpha2.si]
    assert sizes(run(lardy.power_law, l=8 * m, n=0.3, r=1)) == close(expected)


@pytest.mark.parametrize("r", [0.1, 100])
def test_the_power_law_at_its_limits(r):
    assert run(lardy.power_law, l=8 * m, n=0.01, r=r).F.si == close(8 * (r + 0.01) / (r + 1))


def test_an_arch_of_constant_section_has_its_centre_at_that_of_its_axis():
    arch = run(lardy.clamped_arch, l=40 * m, f=10 * m, profile=Profile(x=[0, 40 * m], J=[2 * m**4] * 2))
    length, second = (math.sqrt(2) + math.asinh(1)) / 2, (3 * math.sqrt(2) - math.asinh(1)) / 8
    assert [arch.l1.si, arch.t.si, arch.j2.si] == close([20, 10 * (1 - second / length), 400 * second / length])


def test_a_flat_arch_has_the_fixed_points_of_a_clamped_beam():
    profile = Profile(x=[0, 10 * m, 10 * m, 40 * m], J=[5 * m**4, 2 * m**4, 1 * m**4, 3 * m**4])
    arch = run(lardy.clamped_arch, l=40 * m, f=1e-5 * m, profile=profile)
    beam = run(lardy.span_constants, Span(40 * m, Section(J=1 * m**4), profile=profile), E=E)
    assert [arch.a.si, arch.b.si, arch.l1.si] == close([beam.x2.si, beam.x1.si, beam.l1.si])


ARCH = {"l": 40 * m, "f": 8 * m}
SHORT = Profile(x=[0, 30 * m], J=[1 * m**4] * 2)


@pytest.mark.parametrize(
    ("name", "inputs", "message"),
    [
        ("approximate_inertia", {"B": 1 * m, "H": 1 * m, "h": 2 * m}, "Swap the two"),
        ("approximate_inertia", {"B": 1 * m, "H": 1 * m, "h": 0, "n": 0}, "from 0.001 to 1000"),
        ("approximate_y_area", {"span": Span(8 * m, WEB, HAUNCH, RigidHaunch(1 * m)), "E": E}, "span_constants"),
        ("approximate_y_area", {"span": BELLIED, "E": E}, "smallest in the middle"),
        ("span_constants", {"span": WEB, "E": E}, "The span must be"),
        ("span_constants", {"span": PLAIN, "E": 30}, "Add its unit"),
        ("column_restraint", {"columns": [], "E": E}, "0 entries"),
        ("column_restraint", {"columns": PLAIN, "E": E}, "A column must be"),
        ("endless_beam", {"span": ONE_SIDED, "E": E, **LOADS}, "like ends only"),
        ("endless_beam", {"span": PLAIN, "E": E, "support": "fixed", **LOADS}, "clamped_beam"),
        ("endless_beam", {"span": PLAIN, "E": E, "support": Spring(vertical="1 kN/m"), **LOADS}, "not settle"),
        ("endless_beam", {"span": PLAIN, "E": E, "g": 0, "p": "-1 kN/m"}, "0 or more"),
        ("clamped_beam", {"span": PLAIN, "E": E, "p": "1 kN/m", "clamped": "A"}, "Use one of"),
        ("rigid_haunches", {"span": HAUNCHED, "E": E, "c": 4 * m}, "less than half"),
        ("rigid_haunches", {"span": ONE_SIDED, "E": E}, "like ends only"),
        ("rigid_haunches", {"span": BELLIED, "E": E}, "grows weaker"),
        ("power_law", {"l": 8 * m, "n": 5}, "upside down"),
        ("power_law", {"l": 8 * m, "n": 0.5, "r": 0}, "from 0.1 to 100"),
        ("clamped_arch", ARCH, "either n="),
        ("clamped_arch", {**ARCH, "n": 1, "profile": SHORT}, "either n="),
        ("clamped_arch", {**ARCH, "profile": SHORT}, "must run from 0 to 40"),
        ("clamped_arch", {**ARCH, "profile": BELLIED.profile}, "gives J, not h"),
    ],
)
def test_bad_input(name, inputs, message):
    with pytest.raises(InputError, match=message):
        getattr(lardy, name)(scratch(), **inputs)
