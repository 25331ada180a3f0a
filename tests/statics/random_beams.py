"""Seeded beams with every kind of section, support, hinge and load."""

import copy
import random

import numpy as np

from festcore import (
    Beam,
    Column,
    Haunch,
    InputError,
    PowerHaunch,
    Profile,
    Rectangle,
    RigidHaunch,
    Section,
    Span,
    Spring,
    TSection,
)
from festcore.crosscheck.beam import solve_beam
from festcore.methods.beams.stability import held_parts, redundants
from festcore.model.beam import layout_of
from festcore.model.loads import PointLoad
from festcore.trace.expression import as_expr


def length(metres):
    return f"{metres!r} m"


def random_span(rng):
    l, h = round(rng.uniform(2, 9), 1), round(rng.uniform(0.3, 0.7), 2)
    section = rng.choice(
        [
            Rectangle("30 cm", length(h)),
            TSection("25 cm", length(h), "120 cm", "12 cm"),
            Section(J=f"{h**3 / 40} m^4", A="0.15 m^2", h=length(h)),
        ]
    )
    has_shape = not isinstance(section, Section)
    if rng.random() < 0.1:
        x = [length(x) for x in (0, 0.3 * l, 0.3 * l, 0.8 * l, l)]
        values = [rng.uniform(0.3, 0.9) for _ in x]
        if has_shape:
            return Span(length(l), section, profile=Profile(x, h=[length(one) for one in values]))
        return Span(length(l), section, profile=Profile(x, J=[f"{one / 100} m^4" for one in values]))

    def haunch():
        v = length(round(rng.uniform(0.1, 0.4) * l, 1))
        kinds = [None, None, None, PowerHaunch(v, rng.uniform(0.1, 0.9), rng.choice([0.5, 1, 2, 2.7])), RigidHaunch(v)]
        kinds += [Haunch(v, length(h * rng.uniform(1.2, 3)), shape) for shape in ("straight", "parabolic") if has_shape]
        return rng.choice(kinds)

    return Span(length(l), section, haunch(), haunch())


def random_support(rng):
    turn, sink = f"{10 ** rng.uniform(3, 6):.3g} kN*m/rad", f"{10 ** rng.uniform(3, 6):.3g} kN/m"
    far_end = rng.choice(["fixed", "pinned", "sliding"])
    column = Column("3.5 m", Rectangle("30 cm", "40 cm"), far_end=far_end, near=Haunch("0.8 m", "70 cm"))
    elastic = [Spring(turn), Spring(vertical=sink), Spring(turn, sink), Spring(turn, 0), column]
    return rng.choice(["pinned"] * 5 + ["free"] * 3 + ["fixed", *elastic])


def random_system(rng, *, determinate=False, most_spans=5):
    while True:
        spans = [random_span(rng) for _ in range(rng.randint(1, most_spans))]
        starts = [sum(span.length.si for span in spans[:n]) for n in range(len(spans))]
        places = [
            start + rng.choice([0.15, 0.3, 0.5, 0.8, 1]) * span.length.si
            for start, span in zip(starts, spans, strict=True)
            for _ in range(2)
            if rng.random() < 0.2
        ]
        try:
            supports = [random_support(rng) for _ in range(len(spans) + 1)]
            beam = Beam(spans, "30 GPa", supports, [length(x) for x in places])
            held_parts(layout_of(beam))
        except InputError:
            continue
        if not determinate or redundants(layout_of(beam)) == 0:
            return beam


def add_random_load(rng, beam, case="default", span=None):
    n = span or rng.randint(1, len(layout_of(beam).spans))
    l = layout_of(beam).spans[n - 1].length.si
    at = length(rng.choice([0, 0.3, 1, rng.random(), rng.random()]) * l)
    start, end = (length(share * l) for share in (rng.choice([0, 0.15, 0.4]), rng.choice([0.5, 0.77, 1])))
    size, other = round(rng.uniform(-8, 20), 1), round(rng.uniform(-8, 20), 1)
    held = [k for k, support in enumerate(layout_of(beam).supports, start=1) if support.holds]
    rng.choice(
        [
            lambda: beam.uniform(f"{size} kN/m", span=n, case=case),
            lambda: beam.uniform(f"{size} kN/m", span=n, start=start, end=end, case=case),
            lambda: beam.linear(f"{size} kN/m", f"{other} kN/m", span=n, start=start, end=end, case=case),
            lambda: beam.point(f"{size} kN", span=n, at=at, case=case),
            lambda: beam.point(f"{size} kN", span=n, at=at, angle="60 deg", case=case),
            lambda: beam.couple(f"{size} kN*m", span=n, at=length(rng.choice([0, 0.41, 1]) * l), case=case),
            lambda: beam.self_weight("25 kN/m^3", span=n, case=case),
            lambda: beam.temperature(f"{size} K", alpha="1e-5 1/K", span=n, case=case),
            lambda: beam.settlement(f"{size} mm", support=rng.choice(held), case=case),
        ]
    )()


def random_beam(seed, **kind):
    rng = random.Random(seed)
    beam = random_system(rng, **kind)
    for _ in range(rng.randint(1, 6)):
        add_random_load(rng, beam)
    return beam


def unit_load_effects(beam, effect, places):
    """Of 1 N at each (span, x), by the independent solver."""
    effects = []
    for i, x in places:
        loaded = copy.copy(layout_of(beam))
        loaded.loads, loaded.settlements = [(i, PointLoad("unit", as_expr("1 N"), as_expr(length(x))))], []
        effects.append(effect(solve_beam(loaded)))
    return np.array(effects)
