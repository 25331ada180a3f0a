"""The standard cases against the general solvers, over the whole range of their inputs."""

import inspect

import numpy as np
import pytest

from festcore import Beam, InputError, Rectangle, Section, Span, TSection, esselborn, lardy
from festcore.crosscheck.beam import solve_beam
from festcore.errors import CrossCheckError
from festcore.methods.esselborn.cases import catalogue
from festcore.methods.esselborn.cases.working import Working
from festcore.model.beam import layout_of
from festcore.units import GPa, cm, kN, m
from tests.support import assert_sound, record_of, scratch

STIFFNESS = {"E": 200 * GPa, "section": Section(J=6000 * cm**4)}
LOADS = {"P": 20 * kN, "p": 10 * kN / m, "M": 30 * kN * m}
SHARES = {
    2: (0.01, 0.3, 0.5, 0.8), 4: (0.2, 0.5), 7: (0.1, 0.45, 0.46, 1), 12: (0.25, 2),
    13: (0.1, 0.43, 0.46, 0.49, 0.6, 0.8, 1, 1.5), 14: (0.1, 0.38, 0.405, 0.43, 0.5, 0.8),
    15: (0.02, 0.17, 0.21, 0.24, 0.3, 0.55, 0.95), 18: (0.1, 0.41, 0.42, 0.9), 21: (0.2, 0.5, 0.7),
}  # fmt: skip
"""Of a or c in l, on both sides of each change of formula."""
VARIANTS = [(n, share) for n in range(1, 26) for share in SHARES.get(n, [0])]


def inputs_of(n, share, sign=1):
    names = list(inspect.signature(catalogue.CATALOGUE[n - 1]).parameters)[1:]
    return {name: sign * LOADS[name] if name in LOADS else 6 * m * (1 if name == "l" else share) for name in names}


def general_beam(n, l, P=None, p=None, M=None, a=None, c=None):
    """The same system, described apart from the code under test."""
    lengths = {12: [l, c], 13: [l, c], 14: [c, l, c], 15: [l, l], 23: [l, l], 24: [l, l], 25: [l, l, l]}.get(n, [l])
    supports = {
        range(9, 12): ["fixed", "free"],
        range(12, 14): ["pinned", "pinned", "free"],
        range(14, 15): ["free", "pinned", "pinned", "free"],
        range(16, 19): ["pinned", "fixed"],
        range(19, 23): ["fixed", "fixed"],
    }
    held = next((kinds for numbers, kinds in supports.items() if n in numbers), None)
    spans = [Span(length, STIFFNESS["section"]) for length in lengths]
    beam = Beam(spans, E=STIFFNESS["E"], supports=held, hinges=[l - c] if n == 15 else [])
    if n == 4:
        beam.point(P, at=c)
        beam.point(P, at=l - c)
    elif P is not None:
        beam.point(P, span=len(spans), at=lengths[-1] if n in (9, 12) else l / 2 if a is None else a)
    elif M is not None:
        beam.couple(M, at=0)
    elif n == 6:
        beam.linear(0, p, end=l / 2)
        beam.linear(p, 0, start=l / 2)
    elif n in (5, 11, 22):
        beam.linear(*((p, 0) if n == 11 else (0, p)))
    else:
        beam.uniform(p, span=1 if n == 24 else None, end=c if n == 7 else None)
    return beam


def extremes_of(result):
    kinds = ("moment", "shear", "deflection")
    return {kind: [getattr(result, f"{sense}_{kind}")() for sense in ("max", "min")] for kind in kinds}


@pytest.mark.parametrize(("n", "share"), VARIANTS)
def test_agrees_with_the_hand_method_and_the_stiffness_method(n, share):
    for sign in (1, -1):
        calc, inputs = scratch(), inputs_of(n, share, sign)
        case = esselborn.standard_case(calc, n, **inputs, **STIFFNESS)
        beam = general_beam(n, **inputs)
        general = extremes_of((esselborn if n <= 15 else lardy).solve(scratch(), beam))
        solution = solve_beam(layout_of(beam))
        held = [k for k, support in enumerate(layout_of(beam).supports) if not support.free]
        assert [case.reaction(k + 1).si for k in held] == pytest.approx(solution.reactions[held], rel=1e-9, abs=1e-6)
        for kind, ours in extremes_of(case).items():
            theirs = [value.si for value in general[kind]]
            near = {"rel": 0, "abs": 1e-9 * np.abs(theirs).max()}
            assert [value.si for value in ours] == pytest.approx(theirs, **near)
            if kind != "shear":
                there = [getattr(solution, kind)(*layout_of(beam).locate(case.position(value).si)) for value in ours]
                assert there == pytest.approx(theirs, **near)
        assert_sound(calc)


def test_a_name_and_its_number_are_one_case():
    by_name, by_number = scratch(), scratch()
    esselborn.standard_case(by_name, "propped_uniform", l="6 m", p="2,4 t/m")
    esselborn.standard_case(by_number, 17, l="6 m", p="2,4 t/m")
    assert record_of(by_name) == record_of(by_number)


def test_the_trail_runs_through_a_recorded_input():
    calc = scratch()
    p = calc.given("q", 4 * kN / m)
    case = esselborn.standard_case(calc, 3, l=5 * m, p=p, E=10 * GPa, section=Rectangle(b=12 * cm, h=20 * cm))
    steps = {step.id: step for step in assert_sound(calc).calcs[0].steps}
    assert case.max_deflection().to("mm").magnitude == pytest.approx(5 * 4 * 5**4 / (384 * 800) * 1000)
    assert any(p.id in steps[used].uses for used in steps[case.reaction(1).id].uses)


def test_no_symbol_has_two_meanings():
    calc, tee = scratch(), TSection(b=20 * cm, h=50 * cm, flange_width=1 * m, flange_depth=12 * cm)
    esselborn.standard_case(calc, "simple_point", l=5 * m, a=2 * m, P=9 * kN, E=30 * GPa, section=tee)
    symbols = [step.symbol for step in record_of(calc).calcs[0].steps if step.symbol != "delta"]
    assert len(symbols) == len(set(symbols))


def test_uplift_and_a_larger_lift_are_flagged():
    calc = scratch()
    esselborn.standard_case(calc, 12, l=6 * m, c=0.5 * m, P=20 * kN, **STIFFNESS).max_deflection()
    assert ["hold the beam down" in warning for warning in record_of(calc).calcs[0].warnings] == [True, False]
    calc = scratch()
    esselborn.standard_case(calc, 3, l=6 * m, p=-2 * kN / m, **STIFFNESS).max_deflection()
    assert ["min_deflection" in warning for warning in record_of(calc).calcs[0].warnings] == [False, False, True]


def test_a_wrong_formula_fails_the_build(monkeypatch):
    monkeypatch.setattr(Working, "span_moment", lambda work, M, at, f=Working.span_moment: f(work, 1.001 * M, at=at))
    with pytest.raises(CrossCheckError, match="moments against"):
        esselborn.standard_case(scratch(), "three_spans", l=6 * m, p=2 * kN / m)


@pytest.mark.parametrize(
    ("case", "inputs", "message"),
    [
        (26, {}, "from 1 to 25"),
        ("simple_unifrom", {}, "Did you mean 'simple_uniform'"),
        (3, {"l": 6 * m, "P": 2 * kN}, "takes l, p, and got l, P"),
        (3, {"l": 6 * m, "p": 2 * kN}, "Check its unit"),
        (3, {"l": 6 * m, "p": 0}, "nothing to work out"),
        (3, {"l": -6 * m, "p": 2 * kN / m}, "greater than 0"),
        (3, {"l": 6 * m, "p": 2 * kN / m, "E": 10 * GPa}, "the section must be"),
        (2, {"l": 6 * m, "P": 2 * kN, "a": 600 * cm}, "must be less than"),
        (4, {"l": 6 * m, "P": 2 * kN, "c": 3.1 * m}, "at most half of"),
        (7, {"l": 6 * m, "p": 2 * kN / m, "c": 7 * m}, "must be at most"),
        (15, {"l": 6 * m, "p": 2 * kN / m, "c": 6 * m}, "must be less than"),
        (13, {"l": 6 * m, "p": 2 * kN / m, "c": "1.5 mm"}, "out of all proportion"),
    ],
)
def test_bad_input(case, inputs, message):
    with pytest.raises(InputError, match=message):
        esselborn.standard_case(scratch(), case, **inputs)


def test_bad_queries():
    case = esselborn.standard_case(scratch(), 9, l=2 * m, P=1 * kN)
    for ask, message in (
        (case.max_deflection, "both E= and section="),
        (lambda: case.reaction(2), "Support 2 is free"),
        (lambda: case.reaction(3), "no support 3"),
        (lambda: case.position(2 * m), "no answer of this case"),
    ):
        with pytest.raises(InputError, match=message):
            ask()
