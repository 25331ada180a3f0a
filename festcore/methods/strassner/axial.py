"""Axial forces, from the equilibrium of the joints. The same walk serves recorded values and arrays of load shares."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, TypeVar

from festcore.methods.common.members import A, B
from festcore.methods.strassner.network import End, far
from festcore.model.grid import Grid, Joint, Place

Term = TypeVar("Term")
Force = TypeVar("Force")


class AxialForces(ABC, Generic[Term, Force]):
    """Tension is positive. A column collects from above; a beam from the floor's end that is not held."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._found: dict[End, Force] = {}

    @abstractmethod
    def shear(self, end: End) -> Term:
        """Q between the member's end and its joint."""

    @abstractmethod
    def along(self, place: Place) -> list[Term]:
        """The loads along a member, positive towards B."""

    @abstractmethod
    def horizontal(self, joint: Joint) -> list[Term]: ...

    @abstractmethod
    def summed(self, end: End, added: Sequence[Term | Force], subtracted: Sequence[Term]) -> Force:
        """The axial force at this end."""

    def at(self, end: End) -> Force:
        waiting = [end]
        while waiting[-1] not in self._found and (before := self._before(waiting[-1])):
            waiting.append(before)
        for one in reversed(waiting):
            if one not in self._found:
                self._found[one] = self._from_joint(one) if one[1] == self._entry(one[0]) else self._from_far_end(one)
        return self._found[end]

    def _entry(self, place: Place) -> int:
        """The end at which the walk enters a member."""
        if place.kind != "beam":
            return A if place.kind == "left" else B
        return A if place.slot < self._grid.deck_of[Joint(place.level, place.slot)].held_at.line else B

    def _at_joint(self, end: End) -> list[End]:
        joint = self._grid.ends[end[0]][end[1]]
        return [] if joint is None else [other for other in self._grid.at[joint] if other != end]

    def _before(self, end: End) -> End | None:
        if end[1] != self._entry(end[0]):
            return far(end)
        return next((other for other in self._at_joint(end) if _in_line(end, other)), None)

    def _from_far_end(self, end: End) -> Force:
        known, loads = self._found[far(end)], self.along(end[0])
        if not loads:
            return known
        return self.summed(end, [known, *loads], []) if end[1] == A else self.summed(end, [known], loads)

    def _from_joint(self, end: End) -> Force:
        (place, side), joint = end, self._grid.ends[end[0]][end[1]]
        others = self._at_joint(end)
        before = [self._found[other] for other in others if _in_line(end, other)]
        starting, ending = (
            [self.shear(other) for other in others if not _in_line(end, other) and other[1] == at] for at in (A, B)
        )
        if place.kind == "column":
            return self.summed(end, [*before, *ending], starting)
        pushing = [*(self.horizontal(joint) if joint else ()), *starting]
        return (
            self.summed(end, [*before, *ending], pushing)
            if side == A
            else self.summed(end, [*before, *pushing], ending)
        )


def _in_line(end: End, other: End) -> bool:
    return (end[0].kind == "column") == (other[0].kind == "column")
