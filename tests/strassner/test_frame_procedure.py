"""The recorded procedure: closed forms, the stopping rule, the checks, and what the report states."""

import pytest

from festcore import CrossCheckError, Frame, PowerHaunch, Rectangle, RigidHaunch, Section, strassner
from festcore.methods.strassner import equations, holding, shares
from festcore.model.frame import layout_of
from festcore.record import data, drawing
from festcore.record.trail import Trail
from festcore.trace.calc import journal_of
from festcore.units import GPa, K, MPa, cm, deg, kN, m, mm
from tests.strassner.frames import Exact, chequerboard, load_singer, plain_frame, singer
from tests.support import assert_sound, record_of, run_calc, scratch

J_BEAM, J_COLUMN, E = 0.3 * 0.6**3 / 12, 0.3 * 0.4**3 / 12, 30e9
K_PORTAL = J_BEAM / J_COLUMN * 4 / 6


def recorded(calc, ending):
    return [value for key, value in journal_of(calc).values.items() if key.endswith(ending)]


def test_a_pinned_portal_gives_the_textbook_moments():
    frame = plain_frame(base="pinned")
    frame.uniform(10 * kN / m, case="q")
    frame.horizontal(8 * kN, case="H")
    frame.column_uniform(3 * kN / m, line=1, case="w")
    frame.warming(30 * K, alpha=1e-5 / K, case="T")
    result, N = strassner.solve(scratch(), frame), 2 * K_PORTAL + 3
    corners = {case: result.case(case).beam(1, 1).moment(6 * m).si for case in layout_of(frame).cases}
    assert corners == pytest.approx(
        {
            "q": -10e3 * 6**2 / (4 * N),
            "H": -8e3 * 4 / 2,
            "w": -3e3 * 4**2 * (5 * K_PORTAL + 6) / (8 * N),
            "T": -3 * E * J_BEAM * 30e-5 / (4 * N),
        }
    )
    assert result.case("H").drift(1).si == pytest.approx(8e3 * 4**3 * (2 + 1 / K_PORTAL) / (12 * E * J_COLUMN))
    assert result.case("H").reaction(1).si == pytest.approx(-8e3 * 4 / 6)


def test_a_lone_column_with_a_cantilever_is_determinate():
    frame, calc = plain_frame(), scratch()
    frame.omit_beams()
    frame.omit_columns(line=2)
    frame.cantilever(2 * m, Rectangle(30 * cm, 60 * cm), side="right")
    frame.point(10 * kN, bay="right", at=2 * m)
    result = strassner.solve(calc, frame)
    assert result.reaction_moment(1).si == pytest.approx(-20e3)
    tip = 10e3 * 2**3 / (3 * E * J_BEAM) + 20e3 * 4 / (E * J_COLUMN) * 2
    assert result.beam(1, "right").max_deflection().si == pytest.approx(tip)
    assert_sound(calc)


@pytest.mark.parametrize(
    "load",
    [
        lambda frame: None,
        lambda frame: frame.uniform(0 * kN / m),
        lambda frame: frame.settlement(5 * mm, line=[1, 2, 3]),
        lambda frame: frame.point(500 * kN, at=0 * m),
        lambda frame: frame.column_axial(500 * kN, at=1 * m),
    ],
)
def test_loads_that_bend_nothing_give_zero_moments(load):
    frame, calc = plain_frame((6, 5), (4, 3)), scratch()
    load(frame)
    result = strassner.solve(calc, frame)
    if layout_of(frame).cases:
        assert result.envelope(variable={"default": 1}).column(1, 1).max_moment().si == 0
    assert result.column(1, 1).min_moment().si == result.beam(2, 2).max_moment().si == result.drift(2).si == 0
    assert_sound(calc)


def test_rounds_stop_at_the_first_that_meets_the_rule_and_the_bound_holds():
    calc = scratch()
    strassner.solve(calc, load_singer(singer(), chequerboard), sway=False)
    for case in "gp":
        steps = {key.partition(f"/{case}/held_frame/")[2]: one.si for key, one in journal_of(calc).values.items()}
        arrivals = [size for key, size in steps.items() if key.endswith("m_max")]
        assert arrivals[-1] < steps["m_lim"] <= min(arrivals[:-1])
        rests = [abs(size) for key, size in steps.items() if key.endswith("p^r")]
        assert 0 < max(rests) <= steps["m_rest"]
    moves = [step.si for step in recorded(calc, "delta") if "/moves/" in step.id]
    assert moves[0] == pytest.approx(0.014 / 6, rel=0.02)
    assert moves[-1] <= 1e-4 < moves[-2]


@pytest.mark.parametrize("haunches", [(RigidHaunch(3.5 * m), None), (RigidHaunch(2.6 * m), RigidHaunch(2.6 * m))])
def test_extreme_haunches_still_converge(haunches):
    frame, calc = plain_frame((6, 6, 6), (4, 4)), scratch()
    frame.beams(Rectangle(30 * cm, 30 * cm), left=haunches[0], right=haunches[1])
    frame.uniform(10 * kN / m, floor=1, bay=1)
    column = strassner.solve(calc, frame).column(2, 4)
    assert column.moment(1 * m).si == pytest.approx(
        Exact(frame).forces(list(layout_of(frame).grid.spans)[-1], 1)[0], rel=1e-8
    )
    has_bound = recorded(calc, "factors/c")[0].si < 1
    assert has_bound == bool(recorded(calc, "m_rest")) == (haunches[1] is not None)


def test_a_soft_storey_is_solved():
    frame = plain_frame(base="pinned")
    frame.beams(Section(J=1e-4 * J_COLUMN * m**4))
    frame.horizontal(1 * kN)
    assert strassner.solve(scratch(), frame).beam(1, 1).max_moment().si == pytest.approx(2e3, rel=1e-9)


def test_wrong_fixed_points_fail_the_rotation_check(monkeypatch):
    true = equations.fixed_point
    monkeypatch.setattr(equations, "fixed_point", lambda *arguments: 0.999 * true(*arguments))
    frame = plain_frame((6, 5), (4, 3))
    frame.uniform(10 * kN / m)
    with pytest.raises(CrossCheckError, match="equal rotations"):
        strassner.solve(scratch(), frame)


def test_a_lost_column_load_fails_the_independent_check(monkeypatch):
    monkeypatch.setattr(holding, "floor_loads", lambda *_: {})
    frame = plain_frame()
    frame.column_point(10 * kN, line=1, at=1 * m)
    with pytest.raises(CrossCheckError, match="stiffness method"):
        strassner.solve(scratch(), frame)


@pytest.mark.parametrize("bay", [1, 2])
def test_one_wrong_share_fails_the_envelopes_check(monkeypatch, bay):
    true = shares.floor_loads
    frame = plain_frame((6, 5))
    frame.point(10 * kN, at=2 * m, angle=45 * deg)
    result = strassner.solve(scratch(), frame)
    monkeypatch.setattr(
        shares, "floor_loads", lambda s, loads: {} if ("beam", 1, bay) in loads.across else true(s, loads)
    )
    with pytest.raises(CrossCheckError, match="load patterns"):
        result.envelope(variable={"default": 1})


def test_a_held_frame_states_its_holding_forces_on_the_first_sheet():
    frame, calc = plain_frame(), scratch()
    frame.horizontal(8 * kN)
    force = strassner.solve(calc, frame, sway=False).holding_force(1)
    assert force.si == pytest.approx(-8e3)
    tables = record_of(calc).calcs[0].result_tables
    assert force.id in {cell.step for table in tables for row in table.rows for cell in row.cells}


def test_uplift_is_flagged():
    frame, calc = plain_frame(), scratch()
    frame.uniform(1 * kN / m, case="g")
    frame.uniform(9 * kN / m, case="p")
    frame.horizontal(30 * kN, case="w")
    result = strassner.solve(calc, frame)
    assert not record_of(calc).calcs[0].warnings
    result.envelope(permanent={"g": 1}, variable={"p": 1, "w": 1})
    (warning,) = record_of(calc).calcs[0].warnings
    assert "Envelope: uplift at the foot of line 1," in warning


def test_a_modulus_in_the_wrong_unit_is_flagged():
    frame, calc = Frame([6 * m], [4 * m], 30 * MPa), scratch()
    frame.beams(Rectangle(30 * cm, 60 * cm))
    frame.columns(Rectangle(30 * cm, 40 * cm))
    frame.uniform(20 * kN / m)
    strassner.solve(calc, frame)
    (warning,) = record_of(calc).calcs[0].warnings
    assert "beam R1.1" in warning


def test_the_trail_of_a_design_value_reaches_every_section_and_a_recorded_load():
    calc = scratch()
    frame = Frame([6 * m] * 3, [4 * m] * 2, 30 * GPa)
    sizes = [calc.given(f"J_{n}", (n + 1) * 1e5 * cm**4) for n in range(4)]
    for n in (1, 2):
        frame.beams(Section(J=sizes[n - 1]), floor=n)
        frame.columns(Section(J=sizes[n + 1]), storey=n)
    q = calc.given("q", 10 * kN / m)
    frame.uniform(q)
    value = strassner.solve(calc, frame).envelope(variable={"default": 1}).beam(1, 1).max_moment()
    assert {one.id for one in (*sizes, q)} <= Trail(record_of(calc)).below(value.id)


def test_a_new_load_case_renames_no_step_of_the_others():
    def ids(with_wind):
        frame, calc = plain_frame((6, 5), (4, 3)), scratch()
        frame.uniform(10 * kN / m, case="g")
        if with_wind:
            frame.horizontal(5 * kN, case="w")
        strassner.solve(calc, frame)
        return {key for key in journal_of(calc).values if "/all/" not in key}

    assert ids(False) <= ids(True)


def test_moments_are_drawn_on_the_tension_side():
    frame, calc = plain_frame(), scratch()
    frame.uniform(10 * kN / m)
    strassner.solve(calc, frame)
    record = record_of(calc).calcs[0]
    (figure,) = (block for block in record.blocks if isinstance(block, data.Figure) and block.id.endswith("moments"))
    labels = {
        shape.text.step.split("/", 4)[4]: shape.at
        for panel in figure.panels
        for shape in panel.shapes
        if isinstance(shape, drawing.Label)
    }
    assert labels["R1.1/M_max"][1] < 4 < labels["R1.1/M_A"][1]
    assert labels["S1.1/M_B"][0] < 0 < labels["S1.1/M_A"][0]
    assert labels["S1.2/M_A"][0] < 6 < labels["S1.2/M_B"][0]


@pytest.mark.parametrize(
    "haunch",
    [
        lambda size: RigidHaunch(0.4 * size),
        lambda size: PowerHaunch(size, n=0.2, rigid=0.2 * m),
        lambda size: PowerHaunch(3 * size, n=0.3, v=1),
    ],
)
def test_closed_coefficients_equal_those_from_the_y_area(haunch):
    def fixed_point(right):
        frame, calc = plain_frame(), scratch()
        frame.beams(Rectangle(30 * cm, 60 * cm), left=haunch(1 * m), right=haunch(right * m))
        return strassner.solve(calc, frame).beam(1, 1).fixed_points[0].si, bool(recorded(calc, "R1.1/eta"))

    (closed, by_formula), (general, also) = fixed_point(1), fixed_point(1 - 1e-11)
    assert (by_formula, also) == (True, False)
    assert closed == pytest.approx(general, rel=1e-9)


def test_the_factory_frame_is_sound():
    names = run_calc("factory_frame.py")
    assert_sound(names["calc"])
    frame, beam = names["frame"], next(iter(layout_of(names["frame"]).grid.spans))

    exact = Exact(frame, factor=lambda case, place: case == "g" or place.slot in chequerboard(place.level))
    under_chequerboard = max(exact.forces(beam, n / 100)[0] for n in range(250, 310))
    assert names["envelope"].beam(floor=1, bay=1).max_moment().si == pytest.approx(under_chequerboard, rel=1e-5)
