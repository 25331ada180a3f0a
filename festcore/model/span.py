"""A straight member and its geometry along the axis."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from festcore.errors import InputError
from festcore.model.haunches import AnyHaunch, Haunch, PowerHaunch, RigidHaunch
from festcore.model.inputs import SAME_PLACE, instance, listed, measure
from festcore.model.sections import CrossSection, Section
from festcore.trace.expression import Expr

Floats = NDArray[np.float64]

MAX_STATIONS = 200
_LEAST_FLEXIBLE_SHARE = 0.02


@dataclass(frozen=True, init=False, eq=False)
class Profile:
    """J or the depth h at stations x along a span, linear between them. A station given twice makes a step."""

    x: tuple[Expr, ...]
    values: tuple[Expr, ...]
    of_depth: bool

    def __init__(self, x: object, *, J: object = None, h: object = None) -> None:
        if (J is None) == (h is None):
            raise InputError("A Profile needs one list beside x: either J=[...] or h=[...].")
        name, kind, values = ("J", "inertia", J) if h is None else ("h", "section_size", h)
        vars(self).update(
            x=tuple(measure(at, "length", "A station x", sign="not negative") for at in listed(x, "x", MAX_STATIONS)),
            values=tuple(
                measure(one, kind, f"{name} at a station", sign="positive")
                for one in listed(values, name, MAX_STATIONS)
            ),
            of_depth=h is not None,
        )
        if len(self.x) != len(self.values):
            raise InputError(f"A Profile has {len(self.x)} stations but {len(self.values)} values of {name}.")
        for before, after in pairwise(self.x):
            if after < before:
                raise InputError(f"The station {after} follows {before}. List the stations from left to right.")

    def at(self, x: Floats) -> Floats:
        stations = np.maximum.accumulate([at.si for at in self.x])
        return np.asarray(np.interp(x, stations, [value.si for value in self.values]))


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
        if sum(haunch.reach for haunch in haunches) > self.length.si * (1 + SAME_PLACE):
            lengths = " and ".join(str(haunch.length) for haunch in haunches)
            raise InputError(f"Haunches of {lengths} do not fit into the span of {self.length}. Shorten them.")
        rigid = sum(
            haunch.face if isinstance(haunch, PowerHaunch) else haunch.reach * isinstance(haunch, RigidHaunch)
            for haunch in haunches
        )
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
        if profile.of_depth and isinstance(self.section, Section):
            raise InputError("A profile of depths needs a Rectangle or TSection. With Section(J=), give J=[...].")
        flange = getattr(self.section, "flange_depth", None)
        if profile.of_depth and flange is not None and min(profile.values) < flange:
            raise InputError(f"The profile has a depth of {min(profile.values)}, less than the flange's {flange}.")

    @property
    def is_prismatic(self) -> bool:
        return not (self.left or self.right or self.profile)

    @cached_property
    def breaks(self) -> tuple[float, ...]:
        """Both ends, and each place between them where the law of J changes, in metres."""
        l = self.length.si
        inner = {at.si for at in self.profile.x} if self.profile else set()
        for haunch, origin, direction in ((self.left, 0.0, 1), (self.right, l, -1)):
            if haunch:
                face = haunch.face if isinstance(haunch, PowerHaunch) else 0.0
                inner |= {origin + direction * face, origin + direction * haunch.reach}
        return (0.0, *sorted(x for x in inner if 0 < x < l), l)

    def _distances(self, x: Floats) -> list[tuple[AnyHaunch, Floats]]:
        ends = ((self.left, x), (self.right, self.length.si - x))
        return [(haunch, distance) for haunch, distance in ends if haunch]

    def depth(self, x: Floats) -> Floats:
        """In metres. Only a Haunch or a profile of depths changes it; the section must have one."""
        assert self.section.h is not None
        if self.profile and self.profile.of_depth:
            return self.profile.at(x)
        plain = self.section.h.si
        depth = np.full(np.shape(x), plain)
        for haunch, s in self._distances(x):
            if isinstance(haunch, Haunch):
                depth += (haunch.h.si - plain) * np.clip(1 - s / haunch.reach, 0, 1) ** haunch.exponent
        return depth

    def y(self, x: Floats) -> Floats:
        """Jm/J(x), which is 0 in a rigid zone."""
        Jm = self.section.inertia()
        if self.profile and not self.profile.of_depth:
            return np.asarray(Jm / self.profile.at(x))
        has_shape = not isinstance(self.section, Section)
        y = np.asarray(Jm / self.section.inertia(self.depth(x))) if has_shape else np.ones(np.shape(x))
        for haunch, s in self._distances(x):
            if isinstance(haunch, RigidHaunch):
                y = np.where(s < haunch.reach, 0.0, y)
            elif isinstance(haunch, PowerHaunch):
                share = np.clip((s - haunch.face) / haunch.length.si, 0, 1)
                law = haunch.n.si + (1 - haunch.n.si) * share**haunch.v.si
                y = y * np.where(s < haunch.face - SAME_PLACE * haunch.face, 0.0, law)
        return y
