"""The constants of one span: its y-area, end rotations and auxiliary lines (eqs. 12 to 29)."""

from dataclasses import dataclass

from festcore.crosscheck.member import member_of
from festcore.methods.fixedpoint.points import auxiliary_line
from festcore.methods.lardy.special.figures import span_shapes, to_scale
from festcore.methods.lardy.special.procedure import OneSpan
from festcore.model.span import Span
from festcore.trace.calc import Calc
from festcore.trace.displayed import Displayed
from festcore.trace.value import Value
from festcore.trace.words import say


@dataclass(frozen=True)
class SpanConstants(Displayed):
    F: Value
    l1: Value
    l2: Value
    Y: Value
    j2: Value
    alpha1: Value
    alpha2: Value
    beta2: Value
    x1: Value
    x2: Value


def span_constants(calc: Calc, span: Span, *, E: object) -> SpanConstants:
    """For any span, with haunches or a profile."""
    one = OneSpan.open(calc, "span_constants", span, E)
    on, area, angles = one.on, one.area, one.angles
    x1, x2 = auxiliary_line(on.working, angles, 1), auxiliary_line(on.working, angles, 0)

    on.hand_check(say("special.check_x1"), x1, area.l2 - area.j2 / area.l1, x1)
    rotations = angles.alpha1, angles.alpha2, angles.beta2
    for ours, theirs in zip(rotations, member_of(span, one.E.si).end_rotations, strict=True):
        on.confirm(ours, theirs, "solver", [one.E, *one.member.shape])
    on.sheet.sketch("system", say("special.span"), lambda _: [to_scale(span_shapes(one.member))])
    on.sheet.result(area.F, area.l1, area.Y, *rotations, x1, x2)
    return SpanConstants(area.F, area.l1, area.l2, area.Y, area.j2, *rotations, x1, x2)
