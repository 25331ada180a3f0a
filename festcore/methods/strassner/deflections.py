"""Elastic lines in plain numbers, for the search over patterns and for the watch on steep slopes."""

from collections.abc import Sequence

import numpy as np

from festcore.methods.common.actions import Action
from festcore.methods.common.bending import curvature
from festcore.methods.common.curve import Curve, Peak
from festcore.methods.common.load_lines import force_lines
from festcore.methods.common.members import A, B, Member
from festcore.methods.common.patterns import enveloped
from festcore.methods.strassner.shares import Shares
from festcore.model.geometry import Floats
from festcore.model.grid import Joint, Place


def slope_line(member: Member, actions: Sequence[Action], M_A: float, M_B: float) -> Curve:
    """Clockwise, against the chord."""
    turned = curvature(member, actions, force_lines(actions, member.l.si, M_A, M_B)[1]).integral()
    return turned * -1.0 + turned.mean


class ShareLines:
    """The deflection of one member under each share."""

    def __init__(self, shares: Shares, place: Place) -> None:
        self._shares, structure = shares, shares.structure
        slopes, l = self._slopes(place), structure.members[place].l.si
        start, end = structure.grid.ends[place]
        if start and end:
            f_A = self._across(place, start)
            chords = (self._across(place, end) - f_A) / l
        else:
            root, side = (start, A) if start else (end, B)
            assert root
            chords = self._rotation(root) - np.array([slope.at(side * l) for slope in slopes])
            f_A = self._across(place, root) - side * l * chords
        self._lines = [(slope + chord).integral() + f for slope, chord, f in zip(slopes, chords, f_A, strict=True)]

    def at(self, x: float) -> Floats:
        return np.array([line.at(x) if abs(line.at(x)) > 1e-12 * line.size else 0.0 for line in self._lines])

    def peak(self, sign: int) -> Peak:
        return enveloped(self._shares.items, self._lines, sign).peak(sign)

    def _slopes(self, place: Place) -> list[Curve]:
        member, moments = self._shares.structure.members[place], self._shares.end_moments(place)
        pairs = zip(self._shares.items, moments, strict=True)
        return [slope_line(member, share.actions.get(member, ()), *ends) for share, ends in pairs]

    def _across(self, place: Place, joint: Joint) -> Floats:
        shares = self._shares
        if place.kind == "column":
            drifts = (shares.drift(Place("column", floor, joint.line)) for floor in range(1, joint.floor + 1))
            return sum(drifts, np.zeros(len(shares.items)))
        return np.array([sum(s.si for s in one.loads.settlements.get(joint.line, ())) for one in shares.items], float)

    def _rotation(self, joint: Joint) -> Floats:
        """Clockwise, from the head of the column beneath."""
        column = Place("column", *joint)
        h = self._shares.structure.members[column].l.si
        return np.asarray(self._shares.drift(column) / h + [slope.at(h) for slope in self._slopes(column)])
