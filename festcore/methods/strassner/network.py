"""The two iterations, in plain numbers: sweeps for the fixed points and rounds for the moments."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from festcore.errors import InputError
from festcore.methods.strassner import equations as eq
from festcore.methods.strassner.equations import A, B, Shape
from festcore.model.grid import Grid, Joint, Place
from festcore.model.span import Floats

End = tuple[Place, int]

SETTLED = 1e-13
"""Both iterations run until what is left is round-off: a soft storey multiplies every error of the held frame."""
MOST_PASSES = 2000


def far(end: End) -> End:
    return end[0], 1 - end[1]


class Network:
    """The member ends that restrain each other. A cantilever restrains nothing, and is not among them."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.members = [place for place in grid.spans if not place.is_cantilever]
        self.ends: list[End] = [(place, side) for place in self.members for side in (A, B)]
        self.index = {end: n for n, end in enumerate(self.ends)}
        self.at = {joint: [end for end in ends if end in self.index] for joint, ends in grid.at.items()}
        self.joint: dict[End, Joint] = {end: joint for joint, ends in self.at.items() for end in ends}
        self.others = {end: [other for other in self.at[self.joint[end]] if other != end] for end in self.ends}

    def is_clamped(self, end: End) -> bool:
        return self.grid.feet.get(self.joint[end], False)

    @property
    def sweep(self) -> list[End]:
        """Floor by floor upward: a of the beams, their b backward, a of the columns above; then column b downward."""

        def turn(end: End) -> tuple[int, int, int, int]:
            (kind, level, slot), side = end
            if kind == "beam":
                return 0, level, side, -slot if side == B else slot
            return (0, level - 1, 2, slot) if side == A else (1, -level, 0, slot)

        return sorted(self.ends, key=turn)


def guess_fits(shape: Shape, end: int) -> bool:
    """Whether l/4 is a place where the fixed point near this end can lie. Else the start is 0, as for a hinge."""
    return bool(shape.l / 4 < eq.clamped_fixed_point(shape, end))


def sweeps(network: Network, shapes: Mapping[Place, Shape], start: Mapping[End, float]) -> Iterator[dict[End, float]]:
    """The fixed points after each further sweep, which always uses the newest values."""
    points, order = dict(start), [end for end in network.sweep if network.others[end]]
    for _ in range(MOST_PASSES):
        for end in order:
            restraint = sum(eq.stiffness(shapes[o[0]], o[1], points[far(o)]) for o in network.others[end])
            points[end] = eq.fixed_point(shapes[end[0]], end[1], restraint)
        yield dict(points)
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
        self._givers = np.zeros((3, len(network.ends)), dtype=int)
        self._shares = np.zeros((3, len(network.ends), 1))
        for n, taker in enumerate(network.ends):
            for k, giver in enumerate(network.others[taker]):
                self._givers[k, n], self._shares[k, n] = network.index[giver], shares[giver, taker]
        self._far = np.arange(len(network.ends)) ^ 1
        self._carry = np.array([[carry[end]] for end in network.ends])
        self.travels = np.array([[bool(network.others[end])] for end in network.ends])
        """An arrival at a support ends there."""

    def rounds(self, arrivals: Floats) -> Iterator[Round]:
        """Each round, until the arrivals have died away."""
        limit = SETTLED * np.abs(arrivals).max(axis=0)
        for _ in range(MOST_PASSES):
            if np.all(np.abs(arrivals * self.travels).max(axis=0) <= limit):
                return
            passed = -sum(share * arrivals[giver] for share, giver in zip(self._shares, self._givers, strict=True))
            arrivals = self._carry * np.asarray(passed)[self._far]
            yield Round(np.asarray(passed), arrivals)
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
