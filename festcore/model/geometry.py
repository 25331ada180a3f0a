"""How the section of a member varies along its axis, in plain numbers."""

import numpy as np
from numpy.typing import NDArray

from festcore.model.haunches import EXPONENTS, AnyHaunch, Haunch, PowerHaunch, RigidHaunch, face_of, reach_of
from festcore.model.inputs import SAME_PLACE
from festcore.model.sections import Section, inertia_of
from festcore.model.span import Profile, Span, values_of

Floats = NDArray[np.float64]


def is_prismatic(span: Span) -> bool:
    return not (span.left or span.right or span.profile)


def breaks_in(span: Span) -> tuple[float, ...]:
    """Both ends, and each place between them where the law of J changes, in metres."""
    l = span.length.si
    inner = {at.si for at in span.profile.x} if span.profile else set()
    for haunch, origin, direction in ((span.left, 0.0, 1), (span.right, l, -1)):
        if haunch:
            inner |= {origin + direction * face_of(haunch), origin + direction * reach_of(haunch)}
    return (0.0, *sorted(x for x in inner if 0 < x < l), l)


def profile_at(profile: Profile, x: Floats) -> Floats:
    stations = np.maximum.accumulate([at.si for at in profile.x])
    return np.asarray(np.interp(x, stations, [value.si for value in values_of(profile)]))


def depth_at(span: Span, x: Floats) -> Floats:
    """In metres. Only a Haunch or a profile of depths changes it; the section must have one."""
    assert span.section.h is not None
    if span.profile and span.profile.h:
        return profile_at(span.profile, x)
    plain = span.section.h.si
    depth = np.full(np.shape(x), plain)
    for haunch, s in _distances(span, x):
        if isinstance(haunch, Haunch):
            depth += (haunch.h.si - plain) * np.clip(1 - s / reach_of(haunch), 0, 1) ** EXPONENTS[haunch.shape]
    return depth


def y_at(span: Span, x: Floats) -> Floats:
    """Jm/J(x), which is 0 in a rigid zone."""
    Jm = inertia_of(span.section)
    if span.profile and span.profile.J:
        return np.asarray(Jm / profile_at(span.profile, x))
    has_shape = not isinstance(span.section, Section)
    y = np.asarray(Jm / inertia_of(span.section, depth_at(span, x))) if has_shape else np.ones(np.shape(x))
    for haunch, s in _distances(span, x):
        if isinstance(haunch, RigidHaunch):
            y = np.where(s < reach_of(haunch), 0.0, y)
        elif isinstance(haunch, PowerHaunch):
            share = np.clip((s - face_of(haunch)) / haunch.length.si, 0, 1)
            law = haunch.n.si + (1 - haunch.n.si) * share**haunch.v.si
            y = y * np.where(s < face_of(haunch) - SAME_PLACE * face_of(haunch), 0.0, law)
    return y


def _distances(span: Span, x: Floats) -> list[tuple[AnyHaunch, Floats]]:
    ends = ((span.left, x), (span.right, span.length.si - x))
    return [(haunch, distance) for haunch, distance in ends if haunch]
