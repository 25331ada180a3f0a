"""One loading of the frame while no joint moves sideways: its rounds, and their checks."""

from collections.abc import Mapping
from dataclasses import dataclass

from festcore.methods.common.members import A, B
from festcore.methods.strassner.checks import Differences, check_joints, largest_moment
from festcore.methods.strassner.loaded import Start
from festcore.methods.strassner.network import End, far
from festcore.methods.strassner.rounds import Rounds
from festcore.methods.strassner.structure import Structure
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value


@dataclass(frozen=True)
class HeldState:
    start: Start
    moments: dict[End, Value]


def held_state(sheet: Sheet, structure: Structure, start: Start, differences: Differences) -> HeldState:
    rounds = Rounds(sheet, structure.network, structure.points, start.parts)
    moments = rounds.moments
    scale = largest_moment([*moments.values(), *rounds.start.values()])
    ends = [(place, side) for place in structure.network.members for side in (A, B)]
    rotations = {end: _rotation(structure, start, moments, end) for end in ends}
    check_joints(sheet, structure, moments, rotations, scale, differences)
    return HeldState(start, moments)


def _rotation(structure: Structure, start: Start, moments: Mapping[End, Value], end: End) -> Expr:
    place, side = end
    span = structure.angles[place]
    by_moments = (span.beta2 if side == B else span.alpha1) * moments[end] - span.alpha2 * moments[far(end)]
    by_loads = [start.angles[end]] if end in start.angles else []
    return total([by_moments, *by_loads], [start.offsets[place] / span.l] if place in start.offsets else [])
