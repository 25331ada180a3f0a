"""Loads on one member. They act across it: downward on a beam. Positions run from its left end."""

from dataclasses import dataclass

from festcore.errors import InputError
from festcore.model.inputs import SAME_PLACE, case_name, measure, position
from festcore.model.sections import area_of
from festcore.model.span import Span
from festcore.trace.expression import Expr


@dataclass(frozen=True, eq=False)
class LineLoad:
    case: str
    q1: Expr
    q2: Expr | None
    """At the end; None for a uniform load."""
    start: Expr | None
    end: Expr | None


@dataclass(frozen=True, eq=False)
class PointLoad:
    case: str
    P: Expr
    at: Expr
    angle: Expr | None = None
    """From the axis, clockwise: 90° is downward, less than that also pushes to the right."""


@dataclass(frozen=True, eq=False)
class Couple:
    case: str
    M: Expr
    at: Expr


@dataclass(frozen=True, eq=False)
class SelfWeight:
    case: str
    unit_weight: Expr


@dataclass(frozen=True, eq=False)
class Gradient:
    """Temperature of the bottom face minus that of the top."""

    case: str
    difference: Expr
    alpha: Expr


@dataclass(frozen=True, eq=False)
class Settlement:
    case: str
    d: Expr


MemberLoad = LineLoad | PointLoad | Couple | SelfWeight | Gradient


def uniform_load(member: Span, name: str, q: object, start: object, end: object, case: object) -> LineLoad:
    """`name` is the member's, for messages: "span 2"."""
    intensity = measure(q, "line_load", "The uniform load")
    return LineLoad(case_name(case), intensity, None, *_stretch(member, name, start, end))


def linear_load(member: Span, name: str, q1: object, q2: object, start: object, end: object, case: object) -> LineLoad:
    first, last = measure(q1, "line_load", "The load q1"), measure(q2, "line_load", "The load q2")
    return LineLoad(case_name(case), first, last, *_stretch(member, name, start, end))


def _stretch(member: Span, name: str, start: object, end: object) -> tuple[Expr | None, Expr | None]:
    first = None if start is None else position(start, member.length, "The load's start", name)
    last = None if end is None else position(end, member.length, "The load's end", name)
    reach = (member.length if last is None else last).si - (0 if first is None else first.si)
    if reach <= 2 * SAME_PLACE * member.length.si:
        raise InputError(
            f"The load on {name} starts at {first or 0} and ends at {member.length if last is None else last}. "
            "The end must lie beyond the start; both are measured from the member's start."
        )
    return first, last


def point_load(member: Span, name: str, P: object, at: object, case: object, angle: object = None) -> PointLoad:
    return PointLoad(
        case_name(case),
        measure(P, "force", "The point load"),
        position(at, member.length, "The load's position at", name),
        None if angle is None else measure(angle, "angle", "The load's angle"),
    )


def couple(member: Span, name: str, M: object, at: object, case: object) -> Couple:
    size = measure(M, "moment", "The couple")
    return Couple(case_name(case), size, position(at, member.length, "The couple's position at", name))


def self_weight(member: Span, name: str, unit_weight: object, case: object) -> SelfWeight:
    if area_of(member.section) is None:
        raise InputError(f"The self-weight of {name} needs the section's area. Write Section(J=..., A=...).")
    return SelfWeight(case_name(case), measure(unit_weight, "unit_weight", "The unit weight", sign="positive"))


def gradient(member: Span, name: str, difference: object, alpha: object, case: object) -> Gradient:
    if member.section.h is None:
        raise InputError(f"A temperature gradient on {name} needs the section's depth. Write Section(J=..., h=...).")
    return Gradient(
        case_name(case),
        measure(difference, "temperature", "The temperature difference"),
        measure(alpha, "expansion", "The coefficient of expansion alpha", sign="positive"),
    )


def settlement(d: object, case: object) -> Settlement:
    return Settlement(case_name(case), measure(d, "deflection", "The settlement"))
