"""Random frames with every kind of load, against the tests' own solver."""

import itertools

import numpy as np
import pytest

from festcore import strassner
from festcore.model.frame import layout_of
from festcore.model.grid import Joint
from festcore.units import m
from tests.strassner.frames import Exact, load_randomly, member, random_frame
from tests.support import assert_sound, scratch

SHARES = np.array([0.013, 0.37, 0.81, 0.991])
"""Of a member's length: sections that no load stands on."""


def assert_agree(ours, theirs, floor):
    """Within 1e-8 of the largest value; `floor` stands in where all are next to nothing."""
    theirs = np.array(theirs)
    np.testing.assert_allclose([one.si for one in ours], theirs, rtol=0, atol=1e-8 * max(np.abs(theirs).max(), floor))


def assert_answers_like(result, exact):
    grid = exact.grid
    sections = [
        (place, member(result, place), x) for place, span in grid.spans.items() for x in SHARES * span.length.si
    ]
    forces = np.array([exact.forces(place, x) for place, _, x in sections])
    assert_agree([one.moment(x * m) for _, one, x in sections], forces[:, 0], 1e3)
    assert_agree([one.shear(x * m) for _, one, x in sections], forces[:, 1], 1e3)
    assert_agree(
        [one.normal_force(x * m) for _, one, x in sections], [exact.normal_force(p, x) for p, _, x in sections], 1e3
    )
    assert_agree(
        [one.deflection(x * m) for _, one, x in sections], [exact.deflection(p, x) for p, _, x in sections], 1e-4
    )
    for n, (query, sign) in enumerate(
        ((result.horizontal_reaction, 1), (result.reaction, -1), (result.reaction_moment, 1))
    ):
        assert_agree(
            [query(foot.line) for foot in grid.feet], [sign * exact.support(foot, n) for foot in grid.feet], 1e3
        )
    assert_agree([result.displacement(*joint) for joint in grid.joints], [exact.shift(j) for j in grid.joints], 1e-4)
    drifts = [exact.shift(joint) - exact.shift(Joint(joint.floor - 1, joint.line)) for joint in grid.joints]
    assert_agree([result.drift(*joint) for joint in grid.joints], drifts, 1e-4)
    held = [deck.held_at for deck in grid.decks]
    assert_agree([result.holding_force(*joint) for joint in held], [exact.support(joint, 0) for joint in held], 1e3)


@pytest.mark.parametrize("sway", [True, False])
@pytest.mark.parametrize("seed", [*range(20), 101, 169])
def test_every_result_agrees_with_the_stiffness_method(seed, sway):
    frame, calc = load_randomly(random_frame(seed), seed), scratch(units=("SI", "technical", "US")[seed % 3])
    result = strassner.solve(calc, frame, sway=sway)
    assert_answers_like(result, Exact(frame, sway))
    if seed < 3:
        assert_answers_like(result.case("p"), Exact(frame, sway, lambda case, _: case == "p"))
        assert_sound(calc)


@pytest.mark.parametrize("seed", range(100, 104))
def test_a_members_extremes_are_not_exceeded_and_are_reached(seed):
    frame = load_randomly(random_frame(seed, 2, 2), seed, count=14)
    result, exact = strassner.solve(scratch(), frame), Exact(frame)
    for place, span in exact.grid.spans.items():
        l, ours = span.length.si, member(result, place)
        loads = [load.at.si for _, load in exact.loads[place] if hasattr(load, "at")]
        cuts = [(x, side) for x in [*np.linspace(0, l, 120), *loads] for side in ("left", "right")]
        inner = [(x, side) for x, side in cuts if (x > 1e-9 or side == "right") and (x < l - 1e-9 or side == "left")]
        moments = [exact.forces(place, *cut)[0] for cut in inner]
        for extreme, sampled, sign in ((ours.max_moment(), max(moments), 1), (ours.min_moment(), min(moments), -1)):
            assert -1e-4 <= sign * (extreme.si - sampled) <= 1e-4 + 2e-4 * np.ptp(moments)
        normal = [exact.normal_force(place, x) for x in np.linspace(1e-6, l - 1e-6, 200)]
        assert_agree([ours.min_normal_force(), ours.max_normal_force()], [min(normal), max(normal)], 1e3)


def all_patterns(frame, sway):
    """g with 1.35 or 1.0, and p with 1.5 or not at all, chosen for each beam and once for all else."""
    beams = {(load.case, place) for place, load in layout_of(frame).loads if place.kind != "column"}
    shares = [*sorted(beams), ("g", None), ("p", None)]
    alone = [Exact(frame, sway, lambda *load, share=share: load == share) for share in shares]
    factors = np.array(list(itertools.product(*((1.35, 1.0) if case == "g" else (1.5, 0) for case, _ in shares))))
    return lambda effect: factors @ np.array([effect(exact) for exact in alone])


@pytest.mark.parametrize(("seed", "sway"), [(200, True), (201, False), (202, True), (203, True), (204, False)])
def test_an_envelope_equals_brute_force_over_all_patterns(seed, sway):
    frame, calc = load_randomly(random_frame(seed, 2, 2), seed, count=16), scratch()
    envelope = strassner.solve(calc, frame, sway=sway).envelope(permanent={"g": (1.35, 1.0)}, variable={"p": 1.5})
    over_patterns, grid = all_patterns(frame, sway), layout_of(frame).grid

    def assert_extremes(most, least, effect, floor=1e3):
        values = over_patterns(effect)
        assert_agree([most, least], [values.max(), values.min()], floor)

    for place, span in grid.spans.items():
        ours, x = member(envelope, place), 0.37 * span.length.si
        assert_extremes(ours.max_moment(x * m), ours.min_moment(x * m), lambda one, p=place, x=x: one.forces(p, x)[0])
        assert_extremes(ours.max_shear(x * m), ours.min_shear(x * m), lambda one, p=place, x=x: one.forces(p, x)[1])
        assert_extremes(
            ours.max_normal_force(x * m), ours.min_normal_force(x * m), lambda one, p=place, x=x: one.normal_force(p, x)
        )
        most, least = ours.max_deflection(x * m), ours.min_deflection(x * m)
        assert_extremes(most, least, lambda one, p=place, x=x: one.deflection(p, x), 1e-4)
        stations = np.linspace(1e-7, 1 - 1e-7, 12) * span.length.si
        sags = over_patterns(lambda one, p=place, xs=stations: [one.deflection(p, x) for x in xs])
        assert -1e-9 <= ours.max_deflection().si - sags.max() <= 0.05 * np.abs(sags).max() + 1e-9
        assert -1e-9 <= sags.min() - ours.min_deflection().si <= 0.05 * np.abs(sags).max() + 1e-9
        moments = over_patterns(lambda one, p=place, xs=stations: [one.forces(p, x)[0] for x in xs])
        assert ours.min_moment().si - 1e-3 <= moments.min()
        assert ours.max_moment().si + 1e-3 >= moments.max()
        stations = np.linspace(1e-7, 1 - 1e-7, 150) * span.length.si
        assert_extremes(
            ours.max_normal_force(),
            ours.min_normal_force(),
            lambda one, p=place, xs=stations: [one.normal_force(p, x) for x in xs],
        )
    for foot in grid.feet:
        line = foot.line
        assert_extremes(
            envelope.max_reaction(line), envelope.min_reaction(line), lambda one, f=foot: -one.support(f, 1)
        )
        most, least = envelope.max_horizontal_reaction(line), envelope.min_horizontal_reaction(line)
        assert_extremes(most, least, lambda one, f=foot: one.support(f, 0))
        most, least = envelope.max_reaction_moment(line), envelope.min_reaction_moment(line)
        assert_extremes(most, least, lambda one, f=foot: one.support(f, 2))
    assert_extremes(
        envelope.max_reaction(), envelope.min_reaction(), lambda one: [-one.support(f, 1) for f in grid.feet]
    )
    for joint in grid.joints:
        below = Joint(joint.floor - 1, joint.line)
        most, least = envelope.max_drift(*joint), envelope.min_drift(*joint)
        assert_extremes(most, least, lambda one, a=joint, b=below: one.shift(a) - one.shift(b), 1e-4)
    steps = {step.id: step for step in assert_sound(calc).calcs[0].steps}
    for place, span in grid.spans.items():
        if place.kind != "column":
            name, ours = f"R{place.level}.{place.slot or place.kind[0]}", member(envelope, place)
            listed = {
                f"ends/{name}/A/min/M_min,A": ours.min_moment(0 * m),
                f"ends/{name}/B/min/M_min,B": ours.min_moment(span.length),
                f"spans/{name}/M_max": ours.max_moment(),
            }
            assert_agree(
                listed.values(), [1e3 * steps[f"T/strassner/envelope/beams/{key}"].value for key in listed], 1e3
            )
