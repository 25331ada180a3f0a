"""Closed forms, loads on supports and tips, the trail, and what is refused."""

import pytest

from festcore import Beam, CrossCheckError, InputError, Rectangle, Section, Span, Spring, esselborn, lardy
from festcore.methods.beams import checks
from festcore.model.beam import layout_of
from festcore.record import data, drawing
from tests.support import assert_sound, scratch

SECTION = Section(J="1e-3 m^4", h="40 cm")
EJ = 30e6
both_methods = pytest.mark.parametrize("method", [esselborn, lardy], ids=["esselborn", "lardy"])


def beam_of(*lengths, **options):
    return Beam([Span(f"{l} m", SECTION) for l in lengths], "30 GPa", **options)


def exactly(value):
    return pytest.approx(value, rel=1e-12, abs=1e-12)


@both_methods
def test_a_triangular_load_has_its_extremes_between_any_stations(method):
    beam = beam_of(6)
    beam.linear(0, "9 kN/m")
    result = method.solve(scratch(), beam)
    assert result.max_moment().si == exactly(9e3 * 36 / (9 * 3**0.5))
    t = (1 - (8 / 15) ** 0.5) ** 0.5
    assert result.max_deflection().si == exactly(9e3 * 6**4 * t * (7 - 10 * t**2 + 3 * t**4) / (360 * EJ))


@both_methods
def test_a_load_on_a_support_only_adds_to_its_reaction(method):
    beam = beam_of(4, 2, supports=["pinned", "pinned", "free"])
    beam.point("10 kN", span=1, at="4 m")
    beam.point("3 kN", span=2, at=0)
    beam.point("5 kN", span=1, at=0)
    result = method.solve(scratch(), beam)
    assert [result.reaction(n).si for n in (1, 2)] == exactly([5e3, 13e3])
    assert [result.max_shear().si, result.min_shear().si, result.max_moment().si, result.min_moment().si] == [0] * 4


@both_methods
@pytest.mark.parametrize("flipped", [False, True])
def test_loads_on_a_tip(method, flipped):
    beam = beam_of(3, supports=["free", "fixed"] if flipped else ["fixed", "free"])
    tip, root, turn = ("0 m", "3 m", -1) if flipped else ("3 m", "0 m", 1)
    beam.point("10 kN", at=tip)
    beam.couple(f"{4 * turn} kN*m", at=tip)
    result = method.solve(scratch(), beam)
    assert [result.moment(tip).si, result.moment(root).si, result.shear(tip).si] == exactly([-4e3, -34e3, turn * 10e3])
    assert result.reaction_moment(2 if flipped else 1).si == exactly(-34e3 * turn)
    assert result.max_deflection().si == exactly((10e3 * 27 / 3 + 4e3 * 9 / 2) / EJ)


@both_methods
def test_an_inclined_load_presses_the_beam_against_its_bearing(method):
    beam = beam_of(6, held_at=2)
    beam.point("10 kN", at="2 m", angle="30 deg")
    calc = scratch()
    result = method.solve(calc, beam)
    push = 10e3 * 3**0.5 / 2
    assert result.horizontal_reaction().si == exactly(-push)
    assert [result.normal_force(x).si for x in ("1 m", "2 m", "6 m")] == exactly([0, -push, -push])
    assert result.reaction(2).si == exactly(5e3 / 3)
    assert_sound(calc)


def test_imposed_movements_of_a_clamped_beam():
    beam = beam_of(5, supports=["fixed", "fixed"])
    beam.settlement("10 mm", support=2, case="s")
    beam.temperature("20 K", alpha="1e-5 1/K", case="t")
    result = lardy.solve(scratch(), beam)
    assert result.case("s").moment(0).si == exactly(-6 * EJ * 0.01 / 25)
    assert result.case("t").max_moment().si == exactly(-EJ * 20e-5 / 0.4)
    assert result.case("t").max_deflection().si == 0


def test_a_spring_takes_its_share_of_a_long_span():
    beam = beam_of(4, 4, supports=["pinned", Spring(vertical="5000 kN/m"), "pinned"])
    beam.uniform("10 kN/m")
    calc = scratch()
    result = lardy.solve(calc, beam)
    assert result.reaction(2).si == exactly(5 * 10e3 * 8**4 / (384 * EJ) / (8**3 / (48 * EJ) + 1 / 5e6))
    assert any("correction states" in line for line in assert_sound(calc).calcs[0].assumptions)


def test_queries_diagrams_and_tables_agree_where_values_jump():
    beam = beam_of(5, 4, 1.5, supports=["fixed", "pinned", Spring("9000 kN*m/rad"), "free"], hinges=["6 m"])
    beam.uniform("4 kN/m")
    beam.point("10 kN", span=1, at="5 m")
    beam.point("7 kN", span=2, at="1 m")
    beam.couple("6 kN*m", span=1, at="2 m")
    calc = scratch()
    result = lardy.solve(calc, beam)
    (record,) = assert_sound(calc).calcs
    values = {step.id: step.value for step in record.steps}
    figure = next(block for block in record.blocks if isinstance(block, data.Figure) and "diagrams" in block.id)
    for panel, query, sign in ((figure.panels[0], result.moment, -1), (figure.panels[1], result.shear, 1)):
        labels = [shape for shape in panel.shapes if isinstance(shape, drawing.Label)]
        drawn = [point for shape in panel.shapes if isinstance(shape, drawing.Line) for point in shape.points]
        assert len(labels) >= 6
        for x in (2, 5, 6, 9):
            for side in ("left", "right"):
                value = query(f"{x} m", side=side).si / 1e3
                assert any(point == pytest.approx((x, sign * value), abs=1e-3) for point in drawn)
                assert value == 0 or any(one.at[0] == x and values[one.text.step] == exactly(value) for one in labels)
    assert result.moment("6 m").si == 0
    for n, row in enumerate(record.result_tables[0].rows, start=1):
        span, l = result.span(n), layout_of(beam).spans[n - 1].length
        asked = [span.moment(0), span.max_moment(), span.moment(l), span.shear(0), span.shear(l)]
        assert [values[cell.step] * 1e3 for cell in row.cells[:5]] == exactly([value.si for value in asked])


@both_methods
def test_the_trail_runs_from_a_result_to_the_users_givens(method):
    calc = scratch()
    givens = [calc.given("L", "6 m"), calc.given("w", "4 kN/m"), calc.given("d", "50 cm"), calc.given("E_c", "30 GPa")]
    beam = Beam([Span(givens[0], Rectangle("30 cm", givens[2]))], givens[3])
    beam.uniform(1.35 * givens[1])
    reached, waiting = set(), [method.solve(calc, beam).max_deflection()]
    while waiting:
        reached.add((value := waiting.pop()).id)
        waiting += [used for used in value.origin.uses if used.id not in reached]
    assert {given.id for given in givens} <= reached


@both_methods
def test_a_tip_that_rises_more_than_the_span_sags_is_warned_of(method):
    beam = beam_of(6, 4, supports=["pinned", "pinned", "free"])
    beam.uniform("10 kN/m", span=1)
    calc = scratch()
    result = method.solve(calc, beam)
    assert result.max_deflection().si == exactly(5 * 10e3 * 6**4 / (384 * EJ))
    assert result.min_deflection().si == exactly(-10e3 * 6**3 / (24 * EJ) * 4)
    assert any("upward one is larger" in warning for warning in assert_sound(calc).calcs[0].warnings)


@both_methods
@pytest.mark.parametrize(
    ("options", "part"),
    [
        ({"supports": ["pinned", "free", "free"]}, "from the left end to the right end"),
        ({"hinges": ["2 m", "4 m"]}, "from the left end to the hinge at 4 m"),
        ({"supports": ["fixed", "pinned", "free"], "hinges": ["8 m"]}, "from the hinge at 8 m to the right end"),
        ({"supports": ["pinned", "free", "pinned"], "hinges": ["6 m"]}, "from the left end to the right end"),
    ],
)
def test_a_mechanism_is_refused_with_the_part_that_moves(method, options, part):
    with pytest.raises(InputError, match=f"mechanism: the part {part}"):
        method.solve(scratch(), beam_of(6, 6, **options))


def test_an_indeterminate_beam_is_pointed_to_lardy():
    with pytest.raises(InputError, match=r"4 support unknowns.*3 equations.*lardy\.solve"):
        esselborn.solve(scratch(), beam_of(6, 6))


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda result: result.moment("9 m"), "outside the beam, which runs from 0 to 8 m"),
        (lambda result: result.span(2).shear("3 m"), "outside span 2, which runs from 0 to 2 m"),
        (lambda result: result.moment(3), "Add its unit"),
        (lambda result: result.span(0), "counting starts at 1"),
        (lambda result: result.reaction(3), "Support 3 is free"),
        (lambda result: result.reaction_moment(1), "turns freely"),
        (lambda result: result.span(2).fixed_points, "no fixed points"),
        (lambda result: result.case("G"), "Did you mean 'g'"),
        (lambda result: result.shear("1 m", side="Left"), "Did you mean 'left'"),
    ],
)
def test_a_wrong_query_is_refused(ask, message):
    beam = beam_of(6, 2, supports=["pinned", "pinned", "free"])
    beam.uniform("10 kN/m", case="g")
    with pytest.raises(InputError, match=message):
        ask(lardy.solve(scratch(), beam))


def test_a_difference_from_the_independent_solver_fails_the_build(monkeypatch):
    real = checks.solve_beam
    monkeypatch.setattr(checks, "solve_beam", lambda beam, factor: real(beam, lambda *load: 1.0000001 * factor(*load)))
    beam = beam_of(6, 6)
    beam.uniform("10 kN/m")
    with pytest.raises(CrossCheckError, match="moments against the stiffness method"):
        lardy.solve(scratch(), beam)


@both_methods
@pytest.mark.parametrize(("J", "is_warned"), [("19 cm4", True), ("1900 cm4", False)])
def test_a_deflection_beyond_the_theory_is_warned_of(method, J, is_warned):
    beam = Beam([Span("5 m", Section(J=J))], "210 GPa")
    beam.uniform("10 kN/m")
    calc = scratch()
    method.solve(calc, beam)
    assert any("Check the units" in warning for warning in assert_sound(calc).calcs[0].warnings) == is_warned


def test_an_inclined_load_between_two_walls_is_warned_of():
    beam = beam_of(6, supports=["fixed", "fixed"])
    beam.point("10 kN", at="2 m", angle="30 deg")
    calc = scratch()
    lardy.solve(calc, beam)
    (warning,) = assert_sound(calc).calcs[0].warnings
    assert "whole horizontal force" in warning
