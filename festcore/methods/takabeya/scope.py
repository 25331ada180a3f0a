"""What the method covers. Anything else is refused, with the reason."""

import math
from dataclasses import dataclass

from festcore.errors import InputError, one_of
from festcore.model.beam_layout import BeamLayout
from festcore.model.geometry import is_prismatic
from festcore.model.inputs import SAME_PLACE, measure
from festcore.model.loads import Couple, Gradient, LineLoad, MemberLoad, PointLoad
from festcore.model.sections import area_of
from festcore.model.supports import Support
from festcore.trace.expression import Expr, Leaf, literal
from festcore.units.unit import unit

_ONLY_TWO_LOADS = (
    "Takabeya's solution covers a point load at midspan and a uniform load over the whole span. "
    "For other loads use lardy.solve, which leaves out the axial force."
)


@dataclass(frozen=True)
class Options:
    """The arguments of `solve`, checked."""

    sliding: bool
    stiffness: Expr | None
    slip: Expr | None
    rotation: Expr | None
    literal: bool
    elastic_limit: Expr | None


def check_beam(beam: BeamLayout) -> None:
    if len(beam.spans) != 1:
        raise InputError(
            f"The beam has {len(beam.spans)} spans; Takabeya's solution covers one span between two walls. "
            "Use lardy.solve for a continuous beam."
        )
    if beam.hinges:
        raise InputError("The beam has a hinge; Takabeya's elastic line runs unbroken from wall to wall. Remove it.")
    span = beam.spans[0]
    if not is_prismatic(span):
        raise InputError(
            "The span has a haunch or a profile; Takabeya's solution needs the same J and area throughout. "
            "Remove it, or use lardy.solve, which leaves out the axial force."
        )
    if area_of(span.section) is None:
        raise InputError(
            "The section has no area, and the axial force depends on how far the bar stretches. "
            "Give it as Section(J=..., A=...)."
        )
    _check_ends(*beam.supports)
    if beam.settlements:
        raise InputError(f"The beam has a settlement. {_ONLY_TWO_LOADS}")
    for _, load in beam.loads:
        _check_load(load, span.length)


def _check_ends(left: Support, right: Support) -> None:
    for support in (left, right):
        if support.yields:
            raise InputError(
                "A support is free or has a vertical spring; Takabeya's walls do not settle. "
                'Use "fixed", "pinned" or Spring(rotational=...).'
            )
        if support.columns:
            raise InputError(
                "A support has columns, which the axial force would bend. Give their stiffnesses as "
                "Spring(rotational=...) and axial=...."
            )
    if left.clamped != right.clamped or left.rotational != right.rotational:
        raise InputError(
            f"The left end is {_described(left)} and the right one {_described(right)}; Takabeya's solution rests on "
            "symmetry and needs like ends. Make them alike, or use lardy.solve, which leaves out the axial force."
        )


def _described(support: Support) -> str:
    if support.rotational is not None:
        return f"a spring of {support.rotational}"
    return "fixed" if support.clamped else "pinned"


def _check_load(load: MemberLoad, length: Expr) -> None:
    def is_at(place: Expr | None, share: float) -> bool:
        return place is None or abs(place.si - share * length.si) <= SAME_PLACE * length.si

    if isinstance(load, Couple | Gradient):
        kind = "a couple" if isinstance(load, Couple) else "a temperature gradient"
        raise InputError(f"The beam has {kind}. {_ONLY_TWO_LOADS}")
    if isinstance(load, PointLoad):
        if not is_at(load.at, 0.5):
            raise InputError(
                f"The point load {load.P} stands at {load.at}, not at the middle of the span of {length}, so it is "
                f"unsymmetrical. {_ONLY_TWO_LOADS}"
            )
        if load.angle is not None and abs(load.angle.si - math.pi / 2) > SAME_PLACE:
            raise InputError(
                f"The point load {load.P} is inclined at {load.angle}, so it is unsymmetrical and the axial force "
                "would differ between the two halves. Leave out angle=; an upward load is negative."
            )
    if isinstance(load, LineLoad):
        if load.q2 is not None and load.q2 != load.q1:
            raise InputError(f"The load from {load.q1} to {load.q2} is unsymmetrical. {_ONLY_TWO_LOADS}")
        if not (is_at(load.start, 0) and is_at(load.end, 1)):
            raise InputError(f"The load {load.q1} covers only part of the span. {_ONLY_TWO_LOADS}")


def read_options(
    beam: BeamLayout, axial: object, slip: object, rotation: object, model: object, elastic_limit: object
) -> Options:
    stiffness = _axial_stiffness(axial)
    sliding = axial == "sliding" if stiffness is None else stiffness.si == 0
    if sliding and slip is not None:
        raise InputError(
            'An end that slides moves as far as the bending makes it, so slip= cannot be given too. Write axial="held" '
            "for a measured slip."
        )
    if rotation is not None and not beam.supports[0].restrains:
        raise InputError(
            "A pinned end turns as far as the load makes it, so rotation= cannot be given too. Write "
            'supports=["fixed", "fixed"] for a measured rotation.'
        )
    return Options(
        sliding=sliding,
        stiffness=None if sliding else stiffness,
        slip=None if slip is None else read_slip(slip, beam.spans[0].length),
        rotation=None if rotation is None else read_rotation(rotation),
        literal=one_of(model, ("plain", "literal"), "model") == "literal",
        elastic_limit=None
        if elastic_limit is None
        else measure(elastic_limit, "stress", "The elastic limit", sign="positive"),
    )


def _axial_stiffness(axial: object) -> Expr | None:
    if isinstance(axial, str) and not any(letter.isdigit() for letter in axial):
        one_of(axial, ("held", "sliding"), "axial, unless it is a stiffness,")
        return None
    return measure(axial, "spring", 'The axial stiffness (or "held", or "sliding")', sign="not negative")


def read_slip(slip: object, length: Expr) -> Expr:
    given = measure(slip, "deflection", "The slip")
    if abs(given.si) > 0.1 * length.si:
        raise InputError(f"The slip is {given}, more than a tenth of the span of {length}. Check its unit.")
    return given


def read_rotation(rotation: object) -> Expr:
    given = measure(rotation, "rotation", "The rotation")
    if abs(given.si) >= 0.5:
        raise InputError(
            f"The rotation is {given}; the theory needs small slopes, and the limit is 0.5 rad. "
            "A bare number counts as radians: write degrees as 1 * deg."
        )
    return literal(given.si, unit("rad")) if type(given) is Leaf and not given.unit.text else given
