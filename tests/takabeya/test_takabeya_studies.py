"""Studies, the comparison of the supports, the tables and the figures."""

import pytest

from festcore import InputError, takabeya
from festcore.record import data, drawing
from festcore.units import N, m, mm
from tests.support import assert_sound, run_calc, scratch
from tests.takabeya.walls import solved, step

BASE = {"P": 300.0, "P_q": 200.0, "ends": 5000.0, "axial": 5e7, "slip": 1e-5, "rotation": 0.002}


def assert_same(variant, **beam):
    _, result = solved(**beam)
    middle = beam.get("l", 2) / 2 * m
    expected = result.axial_force, result.deflection(middle), result.moment(middle), result.moment(0)
    assert [value.si for value in vars(variant).values()] == pytest.approx([value.si for value in expected], rel=1e-10)


def figure(calc, ending):
    blocks = assert_sound(calc).calcs[0].blocks
    return next(block for block in blocks if isinstance(block, data.Figure) and block.id.endswith(ending))


def shapes(panel, kind):
    return [shape for shape in panel.shapes if isinstance(shape, kind)]


@pytest.mark.parametrize("model", ["plain", "literal"])
@pytest.mark.parametrize(
    ("name", "value", "change"),
    [
        ("P", 50 * N, {"P": 50.0}),
        ("q", 400 * N / m, {"P_q": 800.0}),
        ("l", "3 m", {"l": 3.0, "P_q": 300.0}),
        ("slip", 0.1 * mm, {"slip": 1e-4}),
        ("rotation", -0.004, {"rotation": -0.004}),
    ],
)
def test_a_row_of_a_study_is_the_beam_solved_anew(name, value, change, model):
    calc, result = solved(**BASE, model=model)
    (variant,) = result.study(**{name: [value]})
    assert_same(variant, **BASE | change, model=model)
    assert_sound(calc)


def test_a_study_marks_the_rows_that_buckle_and_draws_the_rest():
    calc, result = solved()
    rows = result.study(slip=[0, 0.1 * mm, 50 * mm])
    assert rows[0].axial_force.si > 0 > rows[1].axial_force.si and rows[2] is None
    (panel,) = figure(calc, "study-slip/graph").panels
    (curve,) = shapes(panel, drawing.Line)
    assert all(mark.at in curve.points for mark in shapes(panel, drawing.Mark))
    assert max(x for x, _ in curve.points) < 50


@pytest.mark.parametrize(
    ("beam", "lists", "reason"),
    [
        ({}, {}, "0 are given"),
        ({}, {"P": [1 * N], "l": [1 * m]}, "2 are given"),
        ({}, {"P": 1 * N}, "must be a list"),
        ({}, {"P": [1 * m]}, "Check its unit"),
        ({}, {"l": [0 * m]}, "greater than 0"),
        ({}, {"P": [1 * N] * 101}, "1 to 100"),
        ({"axial": "sliding"}, {"P": [1 * N]}, "X is 0"),
        ({"ends": "pinned"}, {"rotation": [0.001]}, "pinned end"),
    ],
)
def test_a_wrong_study(beam, lists, reason):
    with pytest.raises(InputError, match=reason):
        solved(**beam)[1].study(**lists)


def test_the_comparison_has_the_nine_cases_of_the_plates():
    calc, result = solved(**BASE)
    cases = result.compare_supports(rotation=0.005)
    assert len(cases) == 9
    for (ends, axial), variant in cases.items():
        walls = {"sliding": {"axial": "sliding"}, "slipping": {"slip": 1e-5}, "held": {}}[axial]
        walls |= {"rotation": 0.005} if ends == "turned" else {"ends": ends}
        assert_same(variant, P=300.0, P_q=200.0, **walls)
    assert_sound(calc)


def test_a_movement_that_is_not_given_is_half_of_a_neighbour_s():
    calc, result = solved(P=1.0)
    cases = result.compare_supports()
    assert step(calc, "comparison/theta") == pytest.approx(1 * 2**2 / (16 * 1050) / 2, rel=1e-2)
    for ends in ("pinned", "turned", "fixed"):
        held, slipping = (cases[ends, axial].axial_force.si for axial in ("held", "slipping"))
        assert slipping == pytest.approx(held / 2, rel=1e-2)


def test_a_wire_cannot_be_compared_with_a_sliding_one():
    calc, result = solved(J=5e-13, F=6e-5)
    cases = result.compare_supports()
    assert [axial for (_, axial), variant in cases.items() if variant is None] == ["sliding"] * 3
    assert_sound(calc)


def test_the_graph_of_the_equation_crosses_at_the_root():
    calc, result = solved(P=720.0)
    (panel,) = figure(calc, "root/graph").panels
    (needed, offered), (dot,) = shapes(panel, drawing.Line), shapes(panel, drawing.Mark)
    assert dot.at[0] == result.axial_force.magnitude
    spare = dict(offered.points)
    assert all((Delta > spare[X]) == (dot.at[0] > X) for X, Delta in needed.points)


def test_the_diagrams_show_first_order_theory_dashed():
    calc, result = solved(P=300.0)
    moment, _, deflection = figure(calc, "diagrams").panels
    for panel, ours, first in (
        (moment, result.max_moment(), 0.075),
        (deflection, result.max_deflection(), 2400 / 201.6),
    ):
        lowest = {line.style: -min(y for _, y in line.points) for line in shapes(panel, drawing.Line)}
        assert (lowest["curve"], lowest["dashed"]) == pytest.approx((ours.magnitude, first), rel=1e-5)


def test_a_first_order_line_that_would_flatten_the_other_is_divided():
    calc, _ = solved(J=5e-12, F=6e-5)
    # P l³/192 EJ is 3.97 m, and the string sags by about 2 cm.
    assert "divided by 100" in figure(calc, "diagrams").panels[-1].title


@pytest.mark.parametrize("omega", [[0], [-1], [1e6], [1 * m], [], 0.5])
def test_a_wrong_omega(omega):
    with pytest.raises(InputError, match="omega"):
        takabeya.tables(scratch(), omega)


def test_the_example_of_the_studies_is_sound():
    names = run_calc("built_in_studies.py")
    assert names["result"].axial_force.to("kg").magnitude == pytest.approx(27.016, abs=1e-3)
    assert_sound(names["calc"])
