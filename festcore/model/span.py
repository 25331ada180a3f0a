"""A straight member: its length, section and haunches, or its profile."""

from dataclasses import dataclass
from itertools import pairwise

from festcore.errors import InputError
from festcore.model.haunches import AnyHaunch, Haunch, RigidHaunch, face_of, reach_of
from festcore.model.inputs import SAME_PLACE, instance, listed, measure
from festcore.model.sections import CrossSection, Section
from festcore.trace.expression import Expr

MAX_STATIONS = 200
_LEAST_FLEXIBLE_SHARE = 0.02


@dataclass(frozen=True, init=False, eq=False)
class Profile:
    """J or the depth h at stations x along a span, linear between them. A station given twice makes a step."""

    x: tuple[Expr, ...]
    J: tuple[Expr, ...] | None
    h: tuple[Expr, ...] | None

    def __init__(self, x: object, *, J: object = None, h: object = None) -> None:
        if (J is None) == (h is None):
            raise InputError("A Profile needs one list beside x: either J=[...] or h=[...].")
        name, kind, values = ("J", "inertia", J) if h is None else ("h", "section_size", h)
        stations = tuple(
            measure(at, "length", "A station x", sign="not negative") for at in listed(x, "x", MAX_STATIONS)
        )
        sizes = tuple(
            measure(one, kind, f"{name} at a station", sign="positive") for one in listed(values, name, MAX_STATIONS)
        )
        vars(self).update({"x": stations, "J": None, "h": None, name: sizes})
        if len(stations) != len(sizes):
            raise InputError(f"A Profile has {len(stations)} stations but {len(sizes)} values of {name}.")
        for before, after in pairwise(self.x):
            if after < before:
                raise InputError(f"The station {after} follows {before}. List the stations from left to right.")


def values_of(profile: Profile) -> tuple[Expr, ...]:
    """J or h, whichever it has."""
    return profile.J or profile.h or ()


@dataclass(frozen=True, init=False, eq=False)
class Span:
    """A member between two joints. `section` is the plain one, whose J is the reference Jm."""

    length: Expr
    section: CrossSection
    left: AnyHaunch | None
    right: AnyHaunch | None
    profile: Profile | None

    def __init__(
        self,
        length: object,
        section: CrossSection,
        left: AnyHaunch | None = None,
        right: AnyHaunch | None = None,
        *,
        profile: Profile | None = None,
    ) -> None:
        vars(self).update(
            length=measure(length, "length", "The span length", sign="positive"),
            section=instance(section, CrossSection, "The section", "Rectangle(b=, h=) or Section(J=)"),
            left=left,
            right=right,
            profile=profile,
        )
        for haunch in (left, right):
            if haunch is not None:
                self._check_haunch(instance(haunch, AnyHaunch, "A haunch", "Haunch(length, h=)"))
        self._check_reach()
        if profile is not None:
            self._check_profile(instance(profile, Profile, "The profile", "Profile(x=[...], h=[...])"))

    def _check_haunch(self, haunch: AnyHaunch) -> None:
        if not isinstance(haunch, Haunch):
            return
        if isinstance(self.section, Section):
            raise InputError(
                "A Haunch deepens a real shape, and Section(J=) has none. Use Rectangle or TSection, "
                "or PowerHaunch(length, n=)."
            )
        if haunch.h < self.section.h:
            raise InputError(
                f"The haunch depth is {haunch.h}, less than the section's {self.section.h}. "
                "h is the whole depth at the support."
            )

    def _check_reach(self) -> None:
        haunches = [haunch for haunch in (self.left, self.right) if haunch]
        if sum(reach_of(haunch) for haunch in haunches) > self.length.si * (1 + SAME_PLACE):
            lengths = " and ".join(str(haunch.length) for haunch in haunches)
            raise InputError(f"Haunches of {lengths} do not fit into the span of {self.length}. Shorten them.")
        rigid = sum(reach_of(haunch) if isinstance(haunch, RigidHaunch) else face_of(haunch) for haunch in haunches)
        if rigid > (1 - _LEAST_FLEXIBLE_SHARE) * self.length.si:
            raise InputError(
                f"Rigid zones take {rigid:.4g} m of the span of {self.length}; at least "
                f"{_LEAST_FLEXIBLE_SHARE:.0%} of it must be able to bend. Shorten them."
            )

    def _check_profile(self, profile: Profile) -> None:
        if self.left or self.right:
            raise InputError("A span has a profile and a haunch. Put the haunch into the profile.")
        if profile.x[0].si != 0 or abs(profile.x[-1].si - self.length.si) > SAME_PLACE * self.length.si:
            raise InputError(
                f"The profile runs from {profile.x[0]} to {profile.x[-1]}; it must run from 0 to {self.length}."
            )
        if profile.h and isinstance(self.section, Section):
            raise InputError("A profile of depths needs a Rectangle or TSection. With Section(J=), give J=[...].")
        flange = getattr(self.section, "flange_depth", None)
        if profile.h and flange is not None and min(values_of(profile)) < flange:
            raise InputError(f"The profile has a depth of {min(values_of(profile))}, less than the flange's {flange}.")
