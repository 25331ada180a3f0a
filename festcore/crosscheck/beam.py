"""Any stable beam by the stiffness method, in newtons and metres.

The moment and the shear at each span's left end, and the kink at each hinge, stay unknowns beside the movements of the
nodes. Condensing them would give the usual matrix, but lose digits on a very short span or a long chain of free nodes.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import median

import numpy as np

from festcore.crosscheck.banded import Row, solve_banded
from festcore.crosscheck.member import Effect, Member, member_of
from festcore.model.beam_layout import BeamLayout
from festcore.model.loads import MemberLoad, Settlement
from festcore.model.supports import Support, span_of

Factor = Callable[[MemberLoad | Settlement, int], float]
"""The weight of a load on a span, or of a settlement of a support; both are counted from 0."""

_W, _THETA, _M, _Q, _KINKS = range(5)
"""The order of the unknowns of a node and of the span on its right."""


@dataclass
class _Element:
    member: Member
    loads: list[tuple[float, MemberLoad]] = field(default_factory=list)
    hinges: list[float] = field(default_factory=list)
    first: int = 0
    """The number of its left node's first unknown."""
    effect: Effect = field(init=False)

    @property
    def following(self) -> int:
        return self.first + _KINKS + len(self.hinges)


class BeamSolution:
    """Spans count from 0, and x runs within the span.

    A force or couple exactly at a span's end is inside that span: side="left" at 0 and side="right" at the far end
    give what acts between the span and the joint.
    """

    def __init__(self, elements: list[_Element], unknowns: list[float]) -> None:
        self._elements, self._unknowns = elements, unknowns
        firsts = np.array([*(element.first for element in elements), elements[-1].following])
        values = np.array(unknowns)
        M, Q = values[firsts[:-1] + _M], values[firsts[:-1] + _Q]
        lengths = np.array([element.member.length for element in elements])
        effects = np.array([element.effect for element in elements])
        self.end_moments = np.stack([M, M + Q * lengths + effects[:, 0]], axis=1)
        self.reactions = np.append(Q, 0.0) - np.append(0.0, Q + effects[:, 1])
        self.deflections = values[firsts + _W]

    def moment(self, i: int, x: float, side: str = "right") -> float:
        return self._forces(i, x, side)[0]

    def shear(self, i: int, x: float, side: str = "right") -> float:
        return self._forces(i, x, side)[1]

    def deflection(self, i: int, x: float) -> float:
        element = self._elements[i]
        w, theta, M, Q, *kinks = self._unknowns[element.first : element.following]
        by_hinges = sum(kink * max(x - at, 0.0) for kink, at in zip(kinks, element.hinges, strict=True))
        return w + theta * x + by_hinges + element.member.drop(M, Q, element.loads, x)

    def _forces(self, i: int, x: float, side: str) -> tuple[float, float]:
        element = self._elements[i]
        M, Q = self._unknowns[element.first + _M], self._unknowns[element.first + _Q]
        return element.member.forces(M, Q, element.loads, x, side)


def solve_beam(beam: BeamLayout, factor: Factor | None = None) -> BeamSolution:
    weight = factor or (lambda load, index: 1.0)
    elements = _elements(beam, weight)
    settlements = [0.0] * len(beam.supports)
    for n, settlement in beam.settlements:
        settlements[n] += weight(settlement, n) * settlement.d.si
    equations: list[tuple[Row, float]] = []
    for support, d, left, right in zip(beam.supports, settlements, [None, *elements], [*elements, None], strict=True):
        equations += [_vertical(support, d, left, right), _rotational(support, beam.E.si, left, right)]
        if right:
            equations += [*_compatibility(right), *(_hinge(right, at) for at in right.hinges)]
    rows, targets = zip(*equations, strict=True)
    return BeamSolution(elements, solve_banded(rows, targets, _sizes(elements)))


def _elements(beam: BeamLayout, weight: Factor) -> list[_Element]:
    members = {span: member_of(span, beam.E.si) for span in set(beam.spans)}
    elements = [_Element(members[span]) for span in beam.spans]
    for i, load in beam.loads:
        if factor := weight(load, i):
            elements[i].loads.append((factor, load))
    for hinge in beam.hinges:
        elements[hinge.span].hinges.append(hinge.at)
    first = 0
    for element in elements:
        parts = [[factor * value for value in element.member.effect(load)] for factor, load in element.loads]
        element.effect = Effect(*map(sum, zip([0.0] * 4, *parts, strict=True)))
        element.first = first
        first = element.following
    return elements


def _node(left: _Element | None) -> int:
    """The number of the first unknown of the node that follows a span."""
    return left.following if left else 0


def _vertical(support: Support, d: float, left: _Element | None, right: _Element | None) -> tuple[Row, float]:
    """The node follows its support, or the jump in the shear is the force in the spring."""
    w = _node(left) + _W
    if not support.yields:
        return {w: 1.0}, d
    k = 0.0 if support.vertical is None else support.vertical.si
    row, target = {w: k}, k * d
    if right:
        row[right.first + _Q] = -1.0
    if left:
        row[left.first + _Q] = 1.0
        target -= left.effect.shear
    return row, target


def _rotational(support: Support, E: float, left: _Element | None, right: _Element | None) -> tuple[Row, float]:
    """The node does not turn, or the jump in the moment is the couple in the spring and the columns."""
    theta = _node(left) + _THETA
    if support.clamped:
        return {theta: 1.0}, 0.0
    k = 0.0 if support.rotational is None else support.rotational.si
    for column in support.columns:
        k += member_of(span_of(column), E if column.E is None else column.E.si).restraint(column.far_end)
    row = {theta: k}
    if right:
        row[right.first + _M] = 1.0
    if left:
        row |= {left.first + _M: -1.0, left.first + _Q: -left.member.length}
    return row, left.effect.moment if left else 0.0


def _compatibility(element: _Element) -> list[tuple[Row, float]]:
    """The right node moves as the left one does, plus the bending and the kinks between them."""
    n, following, l = element.first, element.following, element.member.length
    by_moment, by_shear = element.member.flexibility
    turn = {following + _THETA: 1.0, n + _THETA: -1.0, n + _M: -by_moment.turn, n + _Q: -by_shear.turn}
    drop = {following + _W: 1.0, n + _W: -1.0, n + _THETA: -l, n + _M: -by_moment.drop, n + _Q: -by_shear.drop}
    for kink, at in enumerate(element.hinges, n + _KINKS):
        turn[kink], drop[kink] = -1.0, at - l
    return [(turn, element.effect.turn), (drop, element.effect.drop)]


def _hinge(element: _Element, at: float) -> tuple[Row, float]:
    by_loads, _ = element.member.forces(0.0, 0.0, element.loads, at, "right")
    return {element.first + _M: 1.0, element.first + _Q: at}, -by_loads


def _sizes(elements: list[_Element]) -> list[float]:
    """What the unknowns come to, roughly, when a node turns by 1."""
    l = median(element.member.length for element in elements)
    EJ = median(element.member.rigidity for element in elements)
    sizes: list[float] = []
    for element in elements:
        sizes += [l, 1.0, EJ / l, EJ / l**2, *[1.0] * len(element.hinges)]
    return [*sizes, l, 1.0]
