"""The two iterations, in plain numbers: sweeps for the fixed points and rounds for the moments."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from festcore.errors import InputError
from festcore.methods.common.members import A, B
from festcore.methods.strassner import equations as eq
from festcore.methods.strassner.equations import Shape
from festcore.model.geometry import Floats
from festcore.model.grid import Grid, Joint, Place

End = tuple[Place, int]

SETTLED = 1e-14
"""Both iterations run until what is left is round-off: a soft storey multiplies every error of the held frame."""
MOST_PASSES = 5000


def far(end: End) -> End:
    return end[0], 1 - end[1]


class Network:
    """The member ends that meet at the joints. A cantilever gives moments to its joint, and takes none."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.members = [place for place in grid.spans if not place.is_cantilever]
        self.joint: dict[End, Joint] = {end: joint for joint, ends in grid.at.items() for end in ends}
        self.ends = list(self.joint)
        """Joint by joint."""
        self.index = {end: n for n, end in enumerate(self.ends)}
        self.takers = {
            end: [other for other in grid.at[joint] if other != end and not other[0].is_cantilever]
            for end, joint in self.joint.items()
        }
        """The ends that restrain this one, and so take a share of what arrives in it."""
        self.givers = {
            end: [other for other in grid.at[joint] if end in self.takers[other]] for end, joint in self.joint.items()
        }

    def is_clamped(self, end: End) -> bool:
        return self.grid.feet.get(self.joint[end], False)

    @property
    def sweep(self) -> list[End]:
        """Floor by floor upward: a of the beams, their b backward, a of the columns above; then column b downward.

        The fixed points at supports and at free heads are known, and not among them.
        """

        def turn(end: End) -> tuple[int, int, int, int]:
            (kind, level, slot), side = end
            if kind == "beam":
                return 0, level, side, -slot if side == B else slot
            return (0, level - 1, 2, slot) if side == A else (1, -level, 0, slot)

        return sorted((end for end in self.ends if self.takers[end] and not end[0].is_cantilever), key=turn)


def settled_points(network: Network, shapes: Mapping[Place, Shape], start: Mapping[End, float]) -> dict[End, float]:
    """The fixed points that further sweeps no longer move."""
    points, order = dict(start), network.sweep
    for _ in range(MOST_PASSES):
        moved = 0.0
        for end in order:
            shape = shapes[end[0]]
            restraint = sum(eq.stiffness(shapes[o[0]], o[1], points[far(o)]) for o in network.takers[end])
            points[end], before = eq.fixed_point(shape, end[1], restraint), points[end]
            moved = max(moved, abs(points[end] - before) / shape.l)
        if moved <= SETTLED:
            return points
    raise _does_not_settle("fixed points", "sweeps")


@dataclass(frozen=True)
class Round:
    passed: Floats
    """What each end takes of the arrivals at its joint."""
    carried: Floats
    """What arrives at each end for the next round."""


class Propagation:
    """Passes moments on. Arrays have one row per member end, and one column per loading."""

    def __init__(self, network: Network, shares: Mapping[tuple[End, End], float], carry: Mapping[End, float]) -> None:
        """`shares` is by (giver, taker); `carry` by the end at which the moment arrives."""
        ends, index = network.ends, network.index
        self._givers = np.zeros((3, len(ends)), dtype=int)
        self._shares = np.zeros((3, len(ends), 1))
        for n, taker in enumerate(ends):
            for k, giver in enumerate(network.givers[taker]):
                self._givers[k, n], self._shares[k, n] = index[giver], shares[giver, taker]
        self._far = np.array([index.get(far(end), 0) for end in ends])
        self._carry = np.array([[carry.get(end, 0.0)] for end in ends])
        self.travels = np.array([[bool(network.takers[end])] for end in ends])
        """An arrival at a support ends there."""

    def rounds(self, arrivals: Floats) -> Iterator[Round]:
        """Each round, until the arrivals have died away."""
        limit = SETTLED * np.abs(arrivals).max(axis=0)
        for _ in range(MOST_PASSES):
            if np.all(np.abs(arrivals * self.travels).max(axis=0) <= limit):
                return
            passed = -(self._shares * arrivals[self._givers]).sum(axis=0)
            arrivals = self._carry * passed[self._far]
            yield Round(passed, arrivals)
        raise _does_not_settle("moments", "rounds")

    def total(self, start: Floats) -> Floats:
        """The end moments of the held frame."""
        moments = start.copy()
        for one in self.rounds(start):
            moments += one.passed + one.carried
        return moments


def _does_not_settle(what: str, passes: str) -> InputError:
    return InputError(
        f"The {what} have not settled after {MOST_PASSES} {passes}, which is the limit. Members that are rigid over "
        "nearly their whole length do this: shorten their rigid zones."
    )
