"""Unrecorded influence lines, for the search after the worst section and the worst place of a load."""

import numpy as np

from festcore.methods.beam_system.system import Loading, System
from festcore.methods.beams.desk import Desk
from festcore.methods.beams.sites import Effect
from festcore.methods.beams.state import Solver, State
from festcore.methods.common.actions import Kink
from festcore.methods.common.curve import Curve, merged
from festcore.methods.common.cuts import ORIGIN
from festcore.model.geometry import Floats
from festcore.trace.expression import as_expr
from festcore.trace.journal import Journal
from festcore.trace.sheet import Sheet

INSIDE_TIP = 1e-7
"""A load must find room between a section and the beam's end: this share of the beam's length."""


def whole_line(state: State, cause: float, scale: float) -> Curve:
    """The elastic line along the beam, per unit of its cause. What is round-off against `scale` is 0."""
    lines = (line.line for line in state.deformation.lines)
    return cleaned(Curve.joined(lines, state.system.beam.nodes) * (1 / cause), scale)


def cleaned(line: Curve, scale: float) -> Curve:
    counts = np.abs(line.values).max(axis=1, keepdims=True) > 1e-11 * max(line.size, scale)
    return Curve(line.breaks, line.values * counts)


def clear_of_tips(system: System, i: int, x: float) -> float:
    """For a shear: x within the span, moved off a free end of the beam."""
    room, l = INSIDE_TIP * system.beam.nodes[-1], system.members[i].l.si
    if i == 0 and not system.nodes[0].support.holds:
        x = max(x, room)
    return min(x, l - room) if i == len(system.members) - 1 and not system.nodes[-1].support.holds else x


class LineSearch:
    """Two kinks give the lines of a span's end moments, and statics gives all its others from them."""

    def __init__(self, system: System, solver: Solver) -> None:
        self._system, self._solver = system, solver
        self._end_lines: dict[int, tuple[Curve, Curve]] = {}
        self._reaction_lines: dict[int, Curve] = {}

    def _solved(self, loading: Loading, scale: float) -> Curve:
        scrap = Sheet(Journal("", "scrap", "SI", "en", "full"), "")
        return whole_line(self._solver(Desk(scrap), loading), 1.0, scale)

    def line(self, effect: Effect, place: int, x: float) -> Curve:
        if effect == "reaction":
            if place not in self._reaction_lines:
                self._reaction_lines[place] = self._solved(Loading(settlements={place: [as_expr("1 m")]}), 1.0)
            return self._reaction_lines[place]
        l, start = self._system.members[place].l, self._system.beam.nodes[place]
        if place not in self._end_lines:
            at_A, at_B = (self._solved(Loading({place: [Kink(as_expr(1), at)]}), l.si) for at in (ORIGIN, l))
            self._end_lines[place] = at_A, at_B
        at_A, at_B = self._end_lines[place]
        x = clear_of_tips(self._system, place, x) if effect == "shear" else x

        def simple_span(at: Floats) -> Floats:
            u = at - start
            own = np.where(u < x, u * (l.si - x), x * (l.si - u)) if effect == "moment" else l.si * (u > x) - u
            return np.where((u > 0) & (u < l.si), own / l.si, 0.0)

        ends = at_A * (1 - x / l.si) + at_B * (x / l.si) if effect == "moment" else (at_B - at_A) * (1 / l.si)
        return cleaned(ends.on(merged(ends.breaks, [start + x])) + simple_span, l.si if effect == "moment" else 1.0)
