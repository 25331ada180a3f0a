"""The result of takabeya.solve, as a calc file uses it."""

import inspect
import random
from dataclasses import replace

import pytest

from festcore import Beam, CrossCheckError, InputError, Rectangle, Span, TSection, lardy, takabeya
from festcore.methods.takabeya import coefficients, equations
from festcore.units import GPa, MPa, N, cm, kN, m, mm
from tests.support import assert_sound, record_of, run_calc, scratch
from tests.takabeya.walls import beam_of, solved, step

EXTREMES = [f"{sense}_{quantity}" for sense in ("max", "min") for quantity in ("moment", "shear", "deflection")]


def warnings_of(calc):
    return " ".join(record_of(calc).calcs[0].warnings)


@pytest.mark.parametrize("ends", ["fixed", "pinned", 2000.0])
@pytest.mark.parametrize("loads", [(100.0, None), (None, 300.0), (-100.0, 220.0), (-100.0, None), (None, None)])
def test_a_sliding_beam_answers_as_lardy_does(ends, loads):
    data = {"P": loads[0], "P_q": loads[1], "ends": ends}
    calc, ours = solved("sliding", **data)
    theirs = lardy.solve(scratch(), beam_of(**data))

    def answers(result):
        at = [x * m for x in (0, 0.3, 1, 1.45, 2)]
        found = [result.reaction(1), result.reaction(2), result.horizontal_reaction(), result.normal_force(1 * m)]
        found += [result.reaction_moment(n) for n in (1, 2) if ends != "pinned"]
        for asked in (result, result.span(1)):
            found += [
                query(x, side=side) for query in (asked.moment, asked.shear) for x in at for side in ("left", "right")
            ]
            found += [asked.deflection(x) for x in at] + [getattr(asked, name)() for name in EXTREMES]
        return found

    for one, other in zip(answers(ours), answers(theirs), strict=True):
        assert one.si == pytest.approx(other.si, rel=1e-9, abs=1e-12), (one, other)
        assert one.unit == other.unit
    assert_sound(calc)


def test_it_has_every_query_of_a_beam():
    _, ours = solved()
    theirs = lardy.solve(scratch(), beam_of())
    for one, other in ((ours, theirs), (ours.span(1), theirs.span(1))):
        for name in (name for name in dir(other) if name[0] != "_"):
            query = getattr(type(one), name)
            if callable(query) and "NoReturn" not in str(inspect.signature(query)):
                assert list(inspect.signature(query).parameters) == list(
                    inspect.signature(getattr(type(other), name)).parameters
                )


@pytest.mark.parametrize(
    "ask",
    [
        lambda result: result.moment(2.5 * m),
        lambda result: result.span(1).deflection(-1 * m),
        lambda result: result.shear(1),
        lambda result: result.shear(1 * m, side="up"),
        lambda result: result.reaction(0),
        lambda result: result.span(2),
        lambda result: result.reaction_moment(1),
    ],
)
def test_a_wrong_query_gets_the_message_of_a_beam(ask):
    messages = []
    for method in (takabeya, lardy):
        with pytest.raises(InputError) as refusal:
            ask(method.solve(scratch(), beam_of(ends="pinned")))
        messages.append(str(refusal.value))
    assert messages[0] == messages[1]


def random_beam(rng):
    def within(low, high):
        return 10 ** rng.uniform(low, high)

    l, E, F, sag = within(-0.3, 1.3), within(10, 11.4), within(-5, -1), within(-4.5, -1.5)
    J = F * (l / within(1.3, 5)) ** 2
    load = 100 * sag * E * J / l**2 + 10 * sag**3 * E * F
    P, P_q = rng.choice([(load, None), (None, load), (load, load * rng.uniform(-3, 3)), (-load, None)])
    ends = rng.choice(["fixed", "pinned", E * J / l * within(-2, 4)])
    axial = rng.choice(["held", "held", "sliding", E * F / l * within(-2, 2)])
    return {
        "l": l, "E": E, "J": J, "F": F, "W": J / l * 100, "P": P, "P_q": P_q, "ends": ends, "axial": axial,
        "slip": None if axial == "sliding" else rng.choice([None, rng.uniform(-1, 4) * sag**2 * l]),
        "rotation": None if ends == "pinned" else rng.choice([None, rng.uniform(-4, 6) * sag]),
        "model": rng.choice(["plain", "plain", "literal"]),
        "units": rng.choice(["SI", "technical", "US"]),
    }  # fmt: skip


def assert_consistent(data):
    calc, result = solved(**data)
    at = [data["l"] * n / 14 * m for n in range(15)]
    for quantity in ("moment", "shear", "deflection"):
        values = [getattr(result, quantity)(x).si for x in at]
        least, most = (getattr(result, f"{sense}_{quantity}")().si for sense in ("min", "max"))
        slack = 1e-10 * max(most, -least)
        assert least - slack <= min(values) and max(values) <= most + slack, (quantity, data)
    assert result.stress(at[2]).si <= result.max_stress().si * (1 + 1e-10)
    record = assert_sound(calc).calcs[0]
    assert sum(check.independent for check in record.verifications) >= 3
    return result


def test_random_beams_pass_their_checks_and_stay_within_their_extremes():
    rng, signs = random.Random(1924), []
    for _ in range(60):
        try:
            X = assert_consistent(random_beam(rng)).axial_force.si
        except InputError as refusal:
            assert "buckles" in str(refusal) or "sags so far" in str(refusal)
        else:
            signs.append((X > 0) - (X < 0))
    assert len(signs) > 45 and set(signs) == {-1, 0, 1}


@pytest.mark.parametrize(
    ("data", "query"),
    [
        ({"P": -300.0, "P_q": 900.0}, "max_moment"),
        ({"P": -500.0, "P_q": 1000.0, "ends": "pinned"}, "max_moment"),
        ({"P": 400.0, "rotation": -0.04}, "min_deflection"),
        ({"slip": 1.3e-4}, "max_shear"),
    ],
)
def test_an_extreme_between_wall_and_midspan_is_found(data, query):
    _, result = solved(**data)
    sign, along = (1 if query[:3] == "max" else -1), getattr(result, query[4:])
    sampled = [sign * along(n / 200 * m).si for n in range(201)]
    assert max(sampled) > max(sampled[0], sampled[-1], -sampled[-1] * (query == "max_shear"))
    assert max(sampled) * (1 - 1e-12) <= sign * getattr(result, query)().si <= max(sampled) * 1.001


def test_the_largest_stress_may_lie_between_wall_and_midspan():
    _, result = solved(P=-450.0, P_q=1000.0, ends="pinned")
    assert result.max_stress().si == pytest.approx(result.axial_force.si / 6e-4 + result.max_moment().si / 1e-6)
    assert result.max_stress().si > 1.2 * max(result.stress(x * m).si for x in (0, 1))


def test_loads_of_a_kind_add_up_and_a_shape_gives_its_own_properties():
    beam = Beam([Span(2 * m, Rectangle(b=60 * mm, h=10 * mm))], E=210 * GPa, supports=["fixed", "fixed"])
    beam.point(60 * N, at=1 * m, case="g")
    beam.point(40 * N, at=100 * cm, case="p")
    beam.linear(50 * N / m, 50 * N / m)
    beam.self_weight(80 * kN / m**3)
    calc = scratch()
    result = takabeya.solve(calc, beam)
    _, plain = solved(P=100.0, P_q=2 * (50 + 48))
    assert result.axial_force.si == pytest.approx(plain.axial_force.si, rel=1e-12)
    assert result.max_stress().si == pytest.approx(plain.max_stress().si, rel=1e-12)
    assert any("act together" in line for line in assert_sound(calc).calcs[0].assumptions)


def test_a_tee_is_stressed_at_its_farther_face():
    beam = Beam([Span(4 * m, TSection(b=10 * cm, h=30 * cm, flange_width=40 * cm, flange_depth=10 * cm))], E=30 * GPa)
    beam.point(10 * kN, at=2 * m)
    # The centroid lies 10 cm below the top, and J is 40 000 cm⁴.
    assert takabeya.solve(scratch(), beam, "sliding").max_stress().si == pytest.approx(10e3 * 0.2 / 4e-4)


def test_the_walls_pull_outward():
    _, result = solved()
    assert result.horizontal_reaction().si == -result.axial_force.si == -result.normal_force(0.4 * m).si < 0


@pytest.mark.parametrize("slip", [-1e-4, 1e-4])
def test_an_unloaded_bar_is_a_spring(slip):
    calc, result = solved(slip=slip, P=None)
    assert result.axial_force.si == pytest.approx(-slip * 2.1e11 * 6e-4 / 2, rel=1e-12)
    assert result.max_deflection().si == result.max_moment().si == 0
    assert_sound(calc)


@pytest.mark.parametrize("model", ["plain", "literal"])
def test_a_slip_equal_to_the_free_shortening_leaves_no_force(model):
    sliding, _ = solved("sliding", model=model)
    calc, result = solved(slip=step(sliding, "first/Delta"), model=model)
    assert result.axial_force.si == 0
    assert_sound(calc)


def test_elastic_walls_lie_between_their_limits():
    def X(**data):
        return solved(P=2000.0, **data)[1].axial_force.si

    assert X(ends=1e13, axial=1e18) == pytest.approx(X(), rel=1e-8)
    assert X(ends=1e-6) == pytest.approx(X(ends="pinned"), rel=1e-8)
    assert X(ends=1e13, rotation=0.01) == pytest.approx(X(rotation=0.01), rel=1e-8)
    assert X(axial=0.0) == 0 < X(axial=1e-3) < 1e-4


def test_the_literal_model_of_a_sliding_end_is_the_book_s_equation_11():
    calc, _ = solved("sliding", model="literal", ends="pinned", P=400.0)
    alpha = -step(calc, "first/alpha")
    assert alpha == pytest.approx(400**2 * (2 - alpha) ** 5 / (960 * 1050**2), rel=1e-13)


def test_the_trials_bracket_the_root():
    calc, result = solved(P=720.0)
    tried = [(step(calc, f"t{n}/X"), step(calc, f"t{n}/G")) for n in range(1, 7)]
    tried = [(X, G) for X, G in tried if X]
    assert all((G > 0) == (result.axial_force.si < X) for X, G in tried)
    assert {G > 0 for _, G in tried[-2:]} == {True, False}
    assert tried[-1][0] == pytest.approx(result.axial_force.si, rel=1e-3)


def test_the_book_s_constant_and_table_function_are_printed():
    calc = run_calc("built_in_beam.py")["calc"]
    constant = 1024 * 2.1e6**2 * 170**3 / (100**2 * 400**6 * 10.6)
    assert step(calc, "equation/k_0") == pytest.approx(constant) == step(calc, "book/f_1")
    assert warnings_of(calc) == ""


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"P": 1000.0, "ends": "pinned", "axial": "sliding"}, "slope reaches 0.238"),
        ({"slip": 1.3e-4}, "in compression, at 43.3"),
        ({"rotation": 0.03}, "turns the beam"),
        ({"rotation": -0.003}, "turns the beam"),
        ({"P": -100.0, "rotation": -0.03}, "turns the beam"),
    ],
)
def test_a_limit_of_the_theory_is_a_warning(data, words):
    assert words in warnings_of(solved(**data)[0])


@pytest.mark.parametrize(("limit", "warns"), [(24, True), (25, False)])
def test_the_elastic_limit_is_watched(limit, warns):
    calc = scratch()
    takabeya.solve(calc, beam_of(), elastic_limit=limit * MPa)
    assert ("beyond the elastic limit" in warnings_of(calc)) == warns


def test_a_wrong_shortening_fails_the_independent_check(monkeypatch):
    """The hand checks cannot see this fault, because the root is found with the same formula."""
    right = equations.shortening
    monkeypatch.setattr(equations, "shortening", lambda *terms: right(*terms) * 1.000001)
    with pytest.raises(CrossCheckError, match="boundary-value solver"):
        solved(P_q=100.0)


def test_a_wrong_moment_fails_the_check_of_equilibrium(monkeypatch):
    def spoilt(*data):
        found = right(*data)
        return replace(found, m_m=found.m_m * 1.000001)

    right = coefficients._point_by_series
    monkeypatch.setattr(coefficients, "_point_by_series", spoilt)
    with pytest.raises(CrossCheckError, match="equilibrium"):
        solved()


def test_in_the_floor_plate_the_axial_force_governs():
    calc = run_calc("floor_plate_strip.py")["calc"]
    record = assert_sound(calc).calcs[0]
    steps = {one.id: one.value for one in record.steps}
    assert all(check.passed for check in record.checks)
    assert max(record.checks, key=lambda check: steps[check.utilisation]).name == "Bolts"
    assert step(calc, "ratios/y_m/eta") < 0.4


@pytest.mark.parametrize("loads", [(100.0, None), (None, 100.0), (2000.0, None), (None, 3000.0), (2000.0, 500.0)])
@pytest.mark.parametrize("ends", ["fixed", "pinned"])
def test_the_working_has_each_function_that_it_needs_and_no_other(loads, ends):
    steps = record_of(solved(P=loads[0], P_q=loads[1], ends=ends)[0]).calcs[0].steps
    used = {name for one in steps for name in one.uses}
    assert [
        one.id for one in steps if "/functions/" in one.id and one.id not in used | {"T/takabeya/functions/omega"}
    ] == []
    assert max(len(one.formula or "") for one in steps if "/bending/" in one.id) < 120


@pytest.mark.parametrize("ends", ["fixed", "pinned"])
def test_lines_re_key_where_the_exponentials_underflow(ends):
    """exp(−ω) leaves the range of a float, digit by digit, between ω = 708 and 745."""
    for omega in range(700, 770, 7):
        calc, result = solved(slip=-(omega**2) * 1e-12 * 2 / 6e-4, J=1e-12, P=0.01, ends=ends)
        assert step(calc, "functions/omega") == pytest.approx(omega, rel=1e-3)
        for x in (0.01, 0.03, 0.97, 0.99):
            assert abs(result.moment(x * m)) < result.max_moment()
            assert abs(result.shear(x * m)) < result.max_shear()
        assert_sound(calc)
