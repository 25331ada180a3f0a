"""Haunches: how a member grows stiffer towards one end. Lengths run from the support's axis."""

from dataclasses import dataclass

from festcore.errors import InputError, one_of
from festcore.model.inputs import measure
from festcore.trace.expression import Expr

EXPONENTS = {"straight": 1, "parabolic": 2}
_LOWEST_V, _HIGHEST_V = 0.1, 20


@dataclass(frozen=True, init=False, eq=False)
class AnyHaunch:
    length: Expr

    def __init__(self, length: object) -> None:
        vars(self)["length"] = measure(length, "length", "The haunch length", sign="positive")


@dataclass(frozen=True, init=False, eq=False)
class Haunch(AnyHaunch):
    """Real geometry: the depth grows to h at the support."""

    h: Expr
    shape: str

    def __init__(self, length: object, h: object, shape: str = "straight") -> None:
        super().__init__(length)
        vars(self).update(
            h=measure(h, "section_size", "The haunch depth h", sign="positive"),
            shape=one_of(shape, EXPONENTS, "The shape of a haunch"),
        )


@dataclass(frozen=True, init=False, eq=False)
class PowerHaunch(AnyHaunch):
    """Strassner's law, Jm/J = n + (1 − n)(x/length)^v. With `rigid`, it starts that far from the axis."""

    n: Expr
    v: Expr
    rigid: Expr | None

    def __init__(self, length: object, n: object, v: object = 2, *, rigid: object = None) -> None:
        super().__init__(length)
        vars(self).update(
            n=measure(n, "ratio", "n = Jm/Ja", sign="positive"),
            v=measure(v, "ratio", "The exponent v", sign="positive"),
            rigid=None if rigid is None else measure(rigid, "length", "The rigid zone", sign="positive"),
        )
        if self.n > 1:
            raise InputError(f"n is {self.n}; it is Jm/Ja, span over support, and at most 1. Is it upside down?")
        if not _LOWEST_V <= self.v.si <= _HIGHEST_V:
            raise InputError(f"The exponent v is {self.v}; it must be from {_LOWEST_V} to {_HIGHEST_V}. 2 is usual.")


class RigidHaunch(AnyHaunch):
    """An end zone that does not bend."""


def face_of(haunch: AnyHaunch) -> float:
    """Metres from the support's axis to where the haunch's own law starts."""
    return haunch.rigid.si if isinstance(haunch, PowerHaunch) and haunch.rigid is not None else 0.0


def reach_of(haunch: AnyHaunch) -> float:
    """Metres from the support's axis to where the plain section begins."""
    return face_of(haunch) + haunch.length.si
