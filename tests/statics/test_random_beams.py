"""Both beam methods against the independent solver, on beams that nobody chose."""

import numpy as np
import pytest

from festcore import esselborn, lardy
from festcore.crosscheck.beam import solve_beam
from festcore.model.beam import layout_of
from tests.statics.random_beams import length, random_beam
from tests.support import assert_sound, scratch


def assert_agrees(method, beam):
    calc = scratch()
    result, theirs = method.solve(calc, beam), solve_beam(layout_of(beam))
    stations = [
        (i, x)
        for i, span in enumerate(layout_of(beam).spans)
        for x in np.linspace(0, span.length.si, 41)[1:-1].tolist()
    ]
    for quantity, floor in (("moment", 1e3), ("shear", 1e3), ("deflection", 1e-4)):
        expected = np.array([getattr(theirs, quantity)(i, x) for i, x in stations])
        allowed = 1e-8 * max(np.abs(expected).max(), floor)
        for (i, x), value in list(zip(stations, expected, strict=True))[5::11]:
            assert getattr(result.span(i + 1), quantity)(length(x)).si == pytest.approx(value, abs=allowed)
            assert getattr(result, quantity)(length(layout_of(beam).nodes[i] + x)).si == pytest.approx(
                value, abs=allowed
            )
        assert getattr(result, f"max_{quantity}")().si >= expected.max() - allowed
        assert getattr(result, f"min_{quantity}")().si <= expected.min() + allowed
    for n, support in enumerate(layout_of(beam).supports):
        if support.holds:
            allowed = 1e-8 * max(np.abs(theirs.reactions).max(), 1e3)
            assert result.reaction(n + 1).si == pytest.approx(theirs.reactions[n], abs=allowed)
    assert_sound(calc)


@pytest.mark.parametrize("seed", range(60))
def test_fixed_points_solve_any_stable_beam(seed):
    assert_agrees(lardy, random_beam(seed))


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("method", [esselborn, lardy], ids=["esselborn", "lardy"])
def test_both_methods_solve_a_determinate_beam(method, seed):
    assert_agrees(method, random_beam(seed, determinate=True))
