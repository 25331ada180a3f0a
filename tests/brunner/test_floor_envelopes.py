"""Envelopes against every pattern in turn."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from festcore import InputError
from festcore.record import data
from tests.brunner.floors import TURNED, random_plan, regular
from tests.support import assert_sound, record_of, scratch

POINT = {"x": "1 m", "y": "2.5 m"}


def every_pattern(plan, levels):
    """`levels` gives the loads that a panel may have."""
    for loads in product(*map(levels, plan.panels)):
        yield replace(plan, loads={"q": dict(zip(plan.panels, loads, strict=True))}).solve()


def assert_envelopes(plan, envelope, results):
    def assert_is(value, extreme, values):
        assert value.si == pytest.approx(extreme(one.si for one in values), rel=1e-6, abs=1e-3)

    for end in plan.ends():
        assert_is(envelope.max_edge_moment(*end), max, [one.edge_moment(*end) for one in results])
        assert_is(envelope.min_edge_moment(*end), min, [one.edge_moment(*end) for one in results])
    for at in product(plan.panels, "xy"):
        assert_is(envelope.max_centre_moment(*at), max, [one.centre_moment(*at) for one in results])
        assert_is(envelope.min_centre_moment(*at), min, [one.centre_moment(*at) for one in results])
        assert_is(envelope.max_moment(*at), max, [one.max_moment(*at) for one in results])
        assert_is(envelope.min_moment(*at), min, [one.min_moment(*at) for one in results])
        assert_is(envelope.min_moment(*at, **POINT), min, [one.moment(*at, **POINT) for one in results])
    for end, action in product(plan.beams, ("moment", "torque", "lateral_moment")):
        assert_is(getattr(envelope.beam(*end), action), max, [getattr(one.beam(*end), action) for one in results])
    for end in plan.columns:
        assert_is(envelope.columns(*end).column_moment, max, [one.columns(*end).column_moment for one in results])


@pytest.mark.parametrize(("seed", "high", "low"), [(11, 1.35, 1.35), (12, 1.35, 0.9)])
def test_envelopes_equal_brute_force(seed, high, low):
    plan, calc = random_plan(seed, cells=(2, 2)), scratch()
    g, p = plan.loads["g"], plan.loads["p"]
    envelope = plan.solve(calc).envelope(permanent={"g": high if low == high else (high, low)}, variable={"p": 1.5})
    results = list(every_pattern(plan, lambda name: (low * g[name], high * g[name] + 1.5 * p[name])))
    assert_envelopes(plan, envelope, results)
    assert_envelopes(plan, envelope.exact, [result.exact for result in results])
    assert_sound(calc)


def test_two_variable_cases_of_unlike_sign_have_patterns_of_their_own():
    plan, calc = regular([4, 6], [5], beams={("11", "right"): (0.3, 0.6)}), scratch()
    plan.loads = {"snow": {"11": 2e3, "21": 3e3}, "wind from the west": {"11": -4e3}}
    envelope = plan.solve(calc).envelope(variable={"snow": 1.5, "wind from the west": 1})
    results = list(every_pattern(plan, {"11": (0, 3e3, -4e3, -1e3), "21": (0, 4.5e3)}.get))
    assert_envelopes(plan, envelope, results)
    assert_envelopes(plan, envelope.exact, [result.exact for result in results])
    assert_sound(calc)


def test_an_envelope_is_unchanged_when_the_floor_is_turned():
    plan = random_plan(13, cells=(3, 3))
    one, other = (floor.solve().envelope({"g": 1.35}, {"p": 1.5}) for floor in (plan, plan.turned()))
    for name, edge in plan.ends():
        assert one.min_edge_moment(name, edge).si == pytest.approx(other.min_edge_moment(name, TURNED[edge]).si)
        assert one.exact.max_moment(name, "x").si == pytest.approx(other.exact.max_moment(name, "y").si)


def test_a_span_moment_names_and_sketches_the_chequerboard_and_is_worked():
    calc = scratch()
    value = regular([5, 5, 5], [5, 5, 5]).solve(calc).envelope(variable={"g": 1}).max_centre_moment("11", "x")
    (record,) = assert_sound(calc).calcs
    (table,) = (block for block in record.blocks if isinstance(block, data.Table) and block.id.endswith("/values"))
    (row,) = (row for row in table.rows if row.label == "Centre moment in x, max, panel 11")
    assert row.cells[0].text == "g: 11, 31, 22, 13, 33"
    captions = [block.caption for block in record.blocks if isinstance(block, data.Figure)]
    assert sum(row.label in caption for caption in captions) == 1
    assert value.origin.kind == "formula"


def test_a_large_floor_works_only_its_first_patterns():
    plan, calc = regular([5] * 6, [4] * 6), scratch()
    envelope = plan.solve(calc).envelope(variable={"g": 1})
    values = [envelope.min_edge_moment(f"{ix}{iy}", "top") for ix in (1, 6) for iy in range(1, 6)]
    assert {value.origin.kind for value in values} == {"formula", "numeric"}
    assert np.allclose([value.si for value in values[:5]], [value.si for value in values[5:]])


def test_a_case_that_no_combination_uses_gets_a_warning():
    calc = scratch()
    result = random_plan(1, cells=(2, 2)).solve(calc)
    result.envelope(permanent={"g": 1.35})
    before = set(record_of(calc).calcs[0].warnings)
    result.envelope(variable={"p": 1.5})
    (gone,) = before - set(record_of(calc).calcs[0].warnings)
    assert "p" in gone.replace(".", " ").replace(",", " ").split()


def test_an_unknown_case_is_refused():
    result = regular([4], [5]).solve()
    for ask in (lambda: result.case("G"), lambda: result.envelope(variable={"G": 1.5})):
        with pytest.raises(InputError, match="Did you mean 'g'"):
            ask()
