"""Members that meet at a single joint, by the stiffness method, in newtons and metres."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from festcore.crosscheck.member import Member


class Arm(NamedTuple):
    """A member that starts at the joint."""

    member: Member
    deflection: float = 0.0
    """Of the joint, across the member."""
    far_rotation: float = 0.0
    """As a multiple of the joint's."""


def arm_moments(arms: Sequence[Arm]) -> list[tuple[float, float]]:
    """The clockwise couples on both ends of each arm, once the joint has turned into equilibrium."""
    locked = [arm.member.stiffness @ np.array([arm.deflection, 0, 0, 0]) for arm in arms]
    turned = [arm.member.stiffness @ np.array([0, 1, 0, arm.far_rotation]) for arm in arms]
    rotation = -sum(forces[1] for forces in locked) / sum(forces[1] for forces in turned)
    final = [first + rotation * more for first, more in zip(locked, turned, strict=True)]
    return [(float(forces[1]), float(forces[3])) for forces in final]


def zero_point(member: Member, spring: float, *, mirrored: bool = False) -> tuple[float, float]:
    """A member on a rotational spring, with a couple on its other end: the distance of the moment's zero from the
    spring, and the couple for a unit rotation. The spring is at the left end, or `mirrored` at the right one.
    """
    near, far = (3, 1) if mirrored else (1, 3)
    k = member.stiffness
    rotation = -k[near, far] / (k[near, near] + spring)
    at_spring, applied = (k[end, far] + k[end, near] * rotation for end in (near, far))
    return float(member.length * at_spring / (at_spring + applied)), float(applied)
