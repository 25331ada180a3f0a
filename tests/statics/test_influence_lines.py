"""Influence lines against a real load that the independent solver carries."""

import random

import numpy as np
import pytest

from festcore import Axles, Beam, InputError, Rectangle, Span, esselborn, lardy
from festcore.model.beam import layout_of
from tests.statics.random_beams import length, random_system, unit_load_effects
from tests.support import assert_sound, scratch


def lines_and_effects(rng, beam, result):
    i = rng.randrange(len(layout_of(beam).spans))
    x = rng.choice([0, 0.3, 0.5, rng.random()]) * layout_of(beam).spans[i].length.si
    n = rng.choice([n for n, support in enumerate(layout_of(beam).supports) if support.holds])
    return [
        (result.influence_moment(length(layout_of(beam).nodes[i] + x)), lambda one: one.moment(i, x)),
        (result.influence_shear(length(layout_of(beam).nodes[i] + x)), lambda one: one.shear(i, x)),
        (result.influence_reaction(n + 1), lambda one: one.reactions[n]),
    ]


@pytest.mark.parametrize("seed", range(30))
def test_an_ordinate_is_the_effect_of_a_unit_load(seed):
    rng, method = random.Random(seed), esselborn if seed % 3 == 0 else lardy
    beam = random_system(rng, determinate=method is esselborn, most_spans=4)
    calc = scratch()
    places = [(i, rng.random() * span.length.si) for i, span in enumerate(layout_of(beam).spans) for _ in range(2)]
    for line, effect in lines_and_effects(rng, beam, method.solve(calc, beam)):
        expected = unit_load_effects(beam, effect, places)
        assert [line.ordinate(length(layout_of(beam).nodes[i] + x)).si for i, x in places] == pytest.approx(
            expected, abs=1e-9
        )
        assert line.min_ordinate().si - 1e-9 <= expected.min() <= expected.max() <= line.max_ordinate().si + 1e-9
    assert_sound(calc)


@pytest.mark.parametrize("seed", range(6))
def test_no_position_of_the_axles_is_worse_than_the_one_found(seed):
    rng, pitch = random.Random(seed), 0.05
    beam = random_system(rng, most_spans=3)
    axles = Axles(["40 kN", "90 kN", "70 kN"], ["2.5 m", "1.2 m"])
    kernel = np.zeros(75)
    kernel[[0, 50, 74]] = 40e3, 90e3, 70e3
    places = [layout_of(beam).locate(x) for x in np.arange(pitch / 3, layout_of(beam).nodes[-1], pitch).tolist()]
    calc = scratch()
    for line, effect in lines_and_effects(rng, beam, lardy.solve(calc, beam))[seed % 3 :][:1]:
        ordinates = unit_load_effects(beam, effect, places)
        tried = np.concatenate([np.convolve(ordinates, way) for way in (kernel, kernel[::-1])] + [[0]])
        # Between two trials the effect changes by no more than the steepest slope allows.
        steepest = np.sort(np.abs(np.diff(ordinates)))[-2]
        for found, best in ((line.max_effect(axles).si, tried.max()), (-line.min_effect(axles).si, -tried.min())):
            assert best - 1e-3 <= found <= best + 200e3 * steepest + 1e-3
    assert_sound(calc)


def test_the_support_moment_of_two_spans_has_its_closed_form():
    beam = Beam([Span("6 m", Rectangle("30 cm", "50 cm"))] * 2, "30 GPa")
    result = lardy.solve(scratch(), beam)
    assert result.influence_moment("6 m").min_ordinate().si == pytest.approx(-6 / (6 * 3**0.5), rel=1e-12)
    assert result.influence_moment("0 m").max_ordinate().si == 0
    shear = result.influence_shear("2 m")
    assert (shear.ordinate("2 m") - shear.ordinate("2 m", side="left")).si == pytest.approx(1, rel=1e-12)


def test_axles_need_one_spacing_less_than_loads():
    with pytest.raises(InputError, match="2 spacings for 2 axles; there must be 1"):
        Axles(["5 t", "5 t"], ["1 m", "1 m"])
