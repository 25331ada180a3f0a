"""What does not depend on the loads: y-areas, end rotations, auxiliary lines and fixed points."""

from dataclasses import dataclass

from festcore.methods.beam_system.system import Node, System
from festcore.methods.common.checking import TOLERANCE, furthest_apart
from festcore.methods.common.members import ENDS, A, B
from festcore.methods.common.publications import LARDY
from festcore.methods.fixedpoint.angles import SpanAngles, span_angles, y_area
from festcore.methods.fixedpoint.ordinates import Ordinates
from festcore.methods.fixedpoint.points import auxiliary_line, end_flexibility, fixed_point
from festcore.methods.lardy.figures import place_y_areas
from festcore.model.beam_layout import BeamLayout
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import say


@dataclass(frozen=True)
class End:
    """One end of a span between supports."""

    point: Value
    """The fixed point near it: a or b."""
    offered: Value | None
    """The flexibility that the span offers at its other end, if anything is there to take it."""


def inner_spans(beam: BeamLayout) -> range:
    """Those between the outermost supports. The others are overhangs."""
    held = [n for n, support in enumerate(beam.supports) if not support.free]
    return range(held[0], held[-1])


class FixedPoints:
    """Of the held beam: without hinges, and with every node between its outermost supports kept from moving."""

    def __init__(self, sheet: Sheet, system: System) -> None:
        self.system = system
        self.inner = inner_spans(system.beam)
        self.angles = self._angles(sheet.part("angles", say("lardy.angles_heading")))
        sheet = sheet.part("points", say("lardy.points_heading"))
        if self.inner:
            sheet.text(say("lardy.points_text"))
        lines = sheet.table("lines", say("lardy.lines"), "")
        self.lines = {
            i: [auxiliary_line(self._row(lines, i), self.angles[i], end) for end in (A, B)] for i in self.inner
        }
        self.ends = [self._sweep(sheet, A), self._sweep(sheet, B)]
        self.shares = self._shares(sheet)
        self._check(sheet)

    def a(self, i: int) -> Value:
        return self.ends[A][i].point

    def b(self, i: int) -> Value:
        return self.ends[B][i].point

    def _row(self, table: Table, i: int) -> Sheet:
        member = self.system.members[i]
        return table.row(member.key, member.name, index=member.index)

    def _angles(self, sheet: Sheet) -> list[SpanAngles]:
        sheet.text(say("lardy.angles_text"))
        ordinates = Ordinates(sheet)
        members = self.system.members
        stations = [ordinates.of(member) for member in members]
        table = sheet.table("areas", say("lardy.areas"), "")
        areas = [y_area(self._row(table, i), member, stations[i]) for i, member in enumerate(members)]
        place_y_areas(sheet, self.system, areas)
        table = sheet.table("rotations", say("lardy.rotations"), "")
        return [span_angles(self._row(table, i), member, areas[i]) for i, member in enumerate(members)]

    def _sweep(self, sheet: Sheet, end: int) -> dict[int, End]:
        """The points a from left to right, or the points b from right to left."""
        table = sheet.table("ab"[end], say("lardy.sweep_b" if end else "lardy.sweep_a"), "")
        ends: dict[int, End] = {}
        order, before = self.inner[::-1] if end else self.inner, None
        for i in order:
            row = self._row(table, i)
            point = self._point(row, i, end, self.system.nodes[i + end], before)
            is_taken = i != order[-1] or self.system.nodes[i + 1 - end].eps is not None
            before = end_flexibility(row, self.angles[i], 1 - end, point) if is_taken else None
            ends[i] = End(point, before)
        return ends

    def _point(self, row: Sheet, i: int, end: int, node: Node, neighbour: Value | None) -> Value:
        name = "ab"[end]
        words = say(f"fixedpoint.{name}")
        if node.support.clamped:
            return row.step(name, self.lines[i][end], words, source=LARDY.eq(24), unit="length")
        restraint = neighbour if node.eps is None else node.eps
        if restraint is None:
            return row.at(where=say("lardy.free_to_turn")).step(name, 0, words, source=LARDY.whole, unit="length")
        if neighbour is not None and node.eps is not None:
            formula, words = 1 / (1 / neighbour + 1 / node.eps), say("lardy.joint_restraint")
            restraint = row.step(f"eps_{ENDS[end]}", formula, words, source=LARDY.extended, unit="flexibility")
        return fixed_point(row, self.angles[i], end, restraint)

    def _shares(self, sheet: Sheet) -> dict[tuple[int, int], Value]:
        """By span and end: what it takes of a moment that arrives at an elastic support."""
        table, shares = sheet.table("shares", say("lardy.shares"), ""), {}
        for i in self.inner:
            for end in (A, B):
                eps_s, offered = self.system.nodes[i + end].eps, self.ends[1 - end][i].offered
                if eps_s is not None and offered is not None and 0 < i + end < len(self.system.members):
                    words = say("lardy.share", end=ENDS[end])
                    row = self._row(table, i)
                    shares[i, end] = row.step(
                        f"mu_{ENDS[end]}", eps_s / (eps_s + offered), words, source=LARDY.extended
                    )
        return shares

    def _check(self, sheet: Sheet) -> None:
        """Lardy's construction by the interlaced line gives each a once more."""
        table, pairs = sheet.table("interlaced", say("lardy.interlaced"), ""), []
        for i in self.inner[1:]:
            node, left, right = self.system.nodes[i], self.angles[i - 1], self.angles[i]
            if node.support.restrains:
                continue
            row = table.row(node.key, node.name, index=node.index)
            x1, x2, a = self.lines[i - 1][B], self.lines[i][A], self.a(i - 1)
            R1 = row.step("R_1", left.beta1 + left.beta2, say("lardy.R1"), source=LARDY.eq(26), unit="flexibility")
            R2 = row.step("R_2", right.alpha1 + right.alpha2, say("lardy.R2"), source=LARDY.eq(26), unit="flexibility")
            x3 = row.step("x_3", (R2 * x2 - R1 * x1) / (R1 + R2), say("lardy.x3"), source=LARDY.eq(25), unit="length")
            formula = x2 * (x1 + x3) / (x1 + x2 + x1 * (x3 - x2) / (left.l - a))
            pairs.append((row.step("a'", formula, say("lardy.a_again"), source=LARDY.eq(27), unit="length"), self.a(i)))
        if pairs:
            again, a = furthest_apart(pairs)
            sheet.compare(say("lardy.check_points"), again, a, a, tolerance=TOLERANCE)
