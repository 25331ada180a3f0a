"""Places along one member, in recorded values."""

from dataclasses import dataclass
from math import factorial

from festcore.methods.common.curve import Side
from festcore.model.inputs import SAME_PLACE
from festcore.trace.expression import Expr, literal
from festcore.units.unit import unit

ORIGIN = literal(0.0, unit("m"))
"""The member's start, which no formula needs to name."""


def beyond(x: Expr, start: Expr) -> Expr:
    return x if start is ORIGIN else x - start


def taylor(size: Expr, arm: Expr, order: int) -> Expr:
    """size · arm^order / order!"""
    return size if order == 0 else size * arm if order == 1 else size * arm**order / factorial(order)


@dataclass(frozen=True)
class Cut:
    """The section just to one side of x, in a member of length l."""

    x: Expr
    side: Side
    l: Expr

    def meets(self, place: Expr) -> bool:
        return abs(self.x.si - place.si) <= SAME_PLACE * self.l.si

    def has_passed(self, place: Expr) -> bool:
        return self.side == "right" if self.meets(place) else self.x.si > place.si
