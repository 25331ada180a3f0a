"""Envelopes against brute force, with the independent solver for every pattern."""

import itertools
import random

import numpy as np
import pytest

from festcore import Axles, Beam, InputError, Rectangle, Span, esselborn, lardy
from festcore.crosscheck.beam import solve_beam
from festcore.model.beam import layout_of
from festcore.model.loads import Settlement
from festcore.trace.words import translate
from tests.statics.random_beams import add_random_load, length, random_system, unit_load_effects
from tests.support import assert_sound, scratch

SECTION = Rectangle("30 cm", "50 cm")


def equal_spans(count, **options):
    return Beam([Span("6 m", SECTION)] * count, "30 GPa", **options)


def every_pattern(beam, factors):
    """The solution for each choice of a factor per case and span."""

    def share(load, place):
        return load.case, isinstance(load, Settlement), place

    shares = list(
        dict.fromkeys(share(load, place) for place, load in [*layout_of(beam).loads, *layout_of(beam).settlements])
    )
    for chosen in itertools.product(*(factors[case] for case, *_ in shares)):
        by_share = dict(zip(shares, chosen, strict=True))
        yield solve_beam(layout_of(beam), lambda load, place, by_share=by_share: by_share[share(load, place)])


def assert_extremes(envelope, query, values, allowed, *arguments):
    assert getattr(envelope, f"max_{query}")(*arguments).si == pytest.approx(max(values), abs=allowed)
    assert getattr(envelope, f"min_{query}")(*arguments).si == pytest.approx(min(values), abs=allowed)


@pytest.mark.parametrize("seed", range(24))
def test_the_envelope_is_the_worst_of_all_span_patterns(seed):
    rng, method = random.Random(seed), esselborn if seed % 4 == 0 else lardy
    beam = random_system(rng, determinate=method is esselborn, most_spans=3)
    for case in "ggpppw":
        add_random_load(rng, beam, case)
    calc = scratch()
    envelope = method.solve(calc, beam).envelope(permanent={"g": (1.35, 0.9), "w": 1.1}, variable={"p": 1.5})
    solutions = list(every_pattern(beam, {"g": (1.35, 0.9), "w": (1.1,), "p": (1.5, 0)}))
    for i, span in enumerate(layout_of(beam).spans):
        for query in ("moment", "shear", "deflection"):
            allowed = 1e-10 if query == "deflection" else 1e-3
            x = rng.random() * span.length.si
            values = [getattr(one, query)(i, x) for one in solutions]
            assert_extremes(envelope.span(i + 1), query, values, allowed, length(x))
            assert_extremes(envelope, query, values, allowed, length(layout_of(beam).nodes[i] + x))
            for sign, name in ((1, "max"), (-1, "min")):
                assert_is_summit(envelope.span(i + 1), f"{name}_{query}", sign, span.length.si, allowed, 5)
    for n, support in enumerate(layout_of(beam).supports):
        if support.holds:
            assert_extremes(envelope, "reaction", [one.reactions[n] for one in solutions], 1e-3, n + 1)
    assert_sound(calc)


def assert_is_summit(span, query, sign, l, allowed, stations):
    extreme = getattr(span, query)().si
    for x in np.linspace(0, l, stations).tolist():
        assert sign * getattr(span, query)(length(x)).si <= sign * extreme + allowed


def test_three_equal_spans_give_the_textbook_coefficients():
    beam = equal_spans(3)
    beam.uniform("10 kN/m", case="p")
    envelope = lardy.solve(scratch(), beam).envelope(variable={"p": 1})
    ql = 60e3
    assert envelope.max_moment().si == pytest.approx(0.45**2 / 2 * ql * 6, rel=1e-12)
    assert envelope.span(2).max_moment().si == pytest.approx(0.075 * ql * 6, rel=1e-12)
    assert envelope.min_moment().si == pytest.approx(-7 / 60 * ql * 6, rel=1e-12)
    assert envelope.max_reaction().si == pytest.approx(1.2 * ql, rel=1e-12)
    assert envelope.min_reaction(1).si == pytest.approx(-0.05 * ql, rel=1e-12)
    assert "p on 1, 3" in translate(envelope.max_moment().origin.description, "en")


def test_parts_of_spans_give_the_shear_of_the_simple_span():
    beam = equal_spans(1)
    beam.uniform("10 kN/m", case="p")
    calc = scratch()
    envelope = esselborn.solve(calc, beam).envelope(variable={"p": 1.5}, extent="any")
    assert envelope.max_shear("2 m").si == pytest.approx(15e3 * 4**2 / 12, rel=1e-12)
    assert envelope.min_shear("2 m").si == pytest.approx(-15e3 * 2**2 / 12, rel=1e-12)
    assert envelope.max_moment().si == pytest.approx(15e3 * 36 / 8, rel=1e-12)
    assert_sound(calc)


@pytest.mark.parametrize("seed", range(8))
def test_any_extent_loads_every_unfavourable_slice(seed):
    rng, slices = random.Random(seed), 100
    beam = random_system(rng, most_spans=3)
    beam.linear("10 kN/m", "-2 kN/m" if seed % 2 else "10 kN/m", case="p")
    calc = scratch()
    envelope = lardy.solve(calc, beam).envelope(variable={"p": 1}, extent="any")
    shares = (np.arange(slices) + 0.5) / slices
    places = [(i, share * span.length.si) for i, span in enumerate(layout_of(beam).spans) for share in shares.tolist()]
    loads = np.concatenate(
        [(10e3 - 12e3 * shares * (seed % 2)) * span.length.si / slices for span in layout_of(beam).spans]
    )
    i = rng.randrange(len(layout_of(beam).spans))
    x = rng.choice([0.05, 0.5, 0.92]) * layout_of(beam).spans[i].length.si
    n = next(n for n, support in enumerate(layout_of(beam).supports) if support.holds)
    ordinates = unit_load_effects(beam, lambda one: (one.moment(i, x), one.shear(i, x), one.reactions[n]), places)
    for query, effects in zip(("moment", "shear", "reaction"), ordinates.T * loads, strict=True):
        # The midpoint rule errs by the square of a slice's width.
        allowed = 10 / slices**2 * np.abs(effects).sum() + 1e-6
        sums = [effects[effects > 0].sum(), effects[effects < 0].sum()]
        if query == "reaction":
            assert_extremes(envelope, query, sums, allowed, n + 1)
            continue
        assert_extremes(envelope.span(i + 1), query, sums, allowed, length(x))
        for sign, name in ((1, "max"), (-1, "min")):
            assert_is_summit(envelope.span(i + 1), f"{name}_{query}", sign, layout_of(beam).spans[i].length.si, 1e-3, 7)
    assert_sound(calc)


@pytest.mark.parametrize("gap", [0.3, 1.5, 3.0])
def test_two_axles_on_a_simple_span_give_the_closed_form(gap):
    calc = scratch()
    envelope = esselborn.solve(calc, equal_spans(1)).envelope(axles=Axles(["50 kN"] * 2, [length(gap)], factor=1.2))
    assert envelope.max_moment().si == pytest.approx(60e3 / 12 * (6 - gap / 2) ** 2, rel=1e-10)
    assert envelope.max_shear().si == pytest.approx(60e3 * (2 - gap / 6), rel=1e-12)
    assert envelope.max_reaction(2).si == pytest.approx(60e3 * (2 - gap / 6), rel=1e-12)
    assert envelope.min_moment().si == 0
    assert_sound(calc)


def test_an_axle_reaches_the_tip_of_an_overhang():
    beam = equal_spans(2, supports=["pinned", "pinned", "free"])
    calc = scratch()
    envelope = lardy.solve(calc, beam).envelope(axles=Axles(["50 kN"]))
    assert envelope.max_shear("12 m").si == pytest.approx(50e3, rel=1e-12)
    assert envelope.min_moment().si == pytest.approx(-300e3, rel=1e-12)
    assert any("uplift at support 1" in warning for warning in assert_sound(calc).calcs[0].warnings)


def test_a_case_that_no_envelope_uses_is_warned_of():
    beam = equal_spans(2)
    for case in ("g", "p", "snow"):
        beam.uniform("10 kN/m", case=case)
    calc = scratch()
    lardy.solve(calc, beam).envelope(permanent={"g": 1.35}, variable={"p": 1.5})
    (warning,) = assert_sound(calc).calcs[0].warnings
    assert "snow" in warning


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "needs cases with factors"),
        ({"variable": {"P": 1.5}}, "Did you mean 'p'"),
        ({"variable": ["p"]}, "a factor for each case"),
        ({"variable": {"p": -1}}, "0 or more"),
        ({"permanent": {"p": (1.0, 1.35)}}, "unfavourable one comes first"),
        ({"permanent": {"p": 1}, "variable": {"p": 1}}, "both permanent and variable"),
        ({"variable": {"p": 1}, "extent": "span"}, "Did you mean 'spans'"),
        ({"axles": ["10 t"]}, "such as Axles"),
    ],
)
def test_a_wrong_combination_is_refused(arguments, message):
    beam = equal_spans(2)
    beam.uniform("10 kN/m", case="p")
    with pytest.raises(InputError, match=message):
        lardy.solve(scratch(), beam).envelope(**arguments)


def test_at_a_jump_the_worse_side_governs_unless_one_is_named():
    beam = Beam([Span("8 m", SECTION), Span("3 m", SECTION)], "30 GPa")
    beam.uniform("10 kN/m", case="p")
    beam.point("20 kN", span=2, at="1 m", case="p")
    result = lardy.solve(scratch(), beam)
    envelope, theirs = result.envelope(variable={"p": 1}), solve_beam(layout_of(beam))
    assert envelope.min_shear("8 m").si == pytest.approx(theirs.shear(0, 8.0, "left"))
    assert envelope.max_shear("8 m").si == pytest.approx(theirs.shear(1, 0.0))
    assert envelope.min_shear("8 m", side="right").si == 0
    assert envelope.span(2).max_shear("1 m").si == pytest.approx(theirs.shear(1, 1.0, "left"))
    assert envelope.span(1).fixed_points == result.span(1).fixed_points
