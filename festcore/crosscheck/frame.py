"""A frame by the stiffness method, in newtons and metres. Members keep their length, apart from warming.

The unknowns are the rotations of the joints, the sideways movement of each deck that is free, and both movements of
each cantilever's tip. A column is a member that runs upward, so its deflection is to the right.
"""

import math
from collections.abc import Callable, Hashable
from itertools import pairwise

import numpy as np

from festcore.crosscheck.member import member_of
from festcore.model.frame_layout import FrameLayout
from festcore.model.geometry import Floats
from festcore.model.grid import Joint, Place
from festcore.model.loads import PointLoad

Factor = Callable[[str, Place | None], float]
"""The weight of a case's loads on one beam or cantilever; with None, of all its other loads."""


class FrameStiffness:
    def __init__(self, frame: FrameLayout, *, sway: bool) -> None:
        self._frame = frame
        self._grid = grid = frame.grid
        self._members = {place: member_of(span, frame.E.si) for place, span in grid.spans.items()}
        turning = [*grid.joints, *(foot for foot, clamped in grid.feet.items() if not clamped)]
        tips = [(place, movement) for place in grid.spans if place.is_cantilever for movement in "wθ"]
        names: list[Hashable] = [*turning, *(deck for deck in grid.decks if sway or deck.is_bare), *tips]
        self._number = {name: n for n, name in enumerate(names)}
        # One more row and column collect what acts on the movements that are held.
        self._held = len(names)
        self._movements = {place: self._numbers(place) for place in grid.spans}
        self._matrix = np.zeros((self._held + 1, self._held + 1))
        for place, numbers in self._movements.items():
            np.add.at(self._matrix, np.ix_(numbers, numbers), self._members[place].stiffness)

    def solve(self, factor: Factor) -> dict[Place, tuple[float, float]]:
        """What the joints exert on the ends of each member, anticlockwise."""
        locked = self._locked_forces(factor, self._stretch(factor))
        right = self._sideways_forces(factor)
        for place, numbers in self._movements.items():
            np.subtract.at(right, numbers, locked[place])
        matrix = self._matrix[:-1, :-1]
        scale = np.diag(matrix) ** -0.5
        movements = np.append(scale * np.linalg.solve(matrix * np.outer(scale, scale), scale * right[:-1]), 0.0)
        moments = {}
        for place, numbers in self._movements.items():
            forces = locked[place] + self._members[place].stiffness @ movements[numbers]
            moments[place] = (-float(forces[1]), -float(forces[3]))
        return moments

    def _shift(self, joint: Joint) -> int:
        return self._number.get(self._grid.deck_of.get(joint), self._held)

    def _numbers(self, place: Place) -> list[int]:
        numbers = []
        for joint in self._grid.ends[place]:
            if joint is None:
                numbers += [self._number[place, "w"], self._number[place, "θ"]]
            else:
                across = self._shift(joint) if place.kind == "column" else self._held
                numbers += [across, self._number.get(joint, self._held)]
        return numbers

    def _stretch(self, factor: Factor) -> dict[Joint, float]:
        """How far warming moves each joint away from the one at which its deck is held."""
        strains = dict.fromkeys(self._grid.spans, 0.0)
        for place, warming in self._frame.warmings:
            strains[place] += factor(warming.case, None) * warming.alpha.si * warming.change.si
        stretch = dict.fromkeys(self._grid.feet, 0.0)
        for deck in self._grid.decks:
            along = {deck.joints[0]: 0.0}
            for left, right in pairwise(deck.joints):
                beam = Place("beam", *left)
                along[right] = along[left] + strains[beam] * self._members[beam].length
            stretch |= {joint: x - along[deck.held_at] for joint, x in along.items()}
        return stretch

    def _locked_forces(self, factor: Factor, stretch: dict[Joint, float]) -> dict[Place, Floats]:
        """On each member while every unknown is 0."""
        sinking = dict.fromkeys(range(1, self._frame.lines + 1), 0.0)
        for line, settlement in self._frame.settlements:
            sinking[line] += factor(settlement.case, None) * settlement.d.si
        forces = {}
        for place, joints in self._grid.ends.items():
            w1, w2 = (0 if j is None else stretch[j] if place.kind == "column" else sinking[j.line] for j in joints)
            forces[place] = self._members[place].stiffness @ np.array([w1, 0, w2, 0])
        for place, load in self._frame.loads:
            weight = factor(load.case, None if place.kind == "column" else place)
            forces[place] += weight * self._members[place].fixed_end_forces(load)
        return forces

    def _sideways_forces(self, factor: Factor) -> Floats:
        forces = np.zeros(self._held + 1)
        for joint, force in self._frame.forces:
            forces[self._shift(joint)] += factor(force.case, None) * force.H.si
        for place, load in self._frame.loads:
            if isinstance(load, PointLoad) and load.angle is not None:
                root = next(joint for joint in self._grid.ends[place] if joint)
                forces[self._shift(root)] += factor(load.case, place) * load.P.si * math.cos(load.angle.si)
        return forces
