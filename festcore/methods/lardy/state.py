"""One loading, by the fixed-point method."""

from functools import cached_property

from festcore.methods.beam_system.system import Loading
from festcore.methods.beams import checks
from festcore.methods.beams.continuity import Movements
from festcore.methods.beams.desk import Desk
from festcore.methods.beams.state import END_FORCES, REACTIONS, State, neighbours, reaction_between
from festcore.methods.common.span import SolvedSpan
from festcore.methods.lardy.corrections import Corrections
from festcore.methods.lardy.figures import place_closing_lines
from festcore.methods.lardy.fixed_points import FixedPoints
from festcore.methods.lardy.held import HeldBeam
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say


class LardyState(State):
    def __init__(self, points: FixedPoints, corrections: Corrections, desk: Desk, loading: Loading) -> None:
        super().__init__(points.system, desk, loading)
        self._points, loading = points, self.loading
        own = desk.part("moments", say("lardy.moments_heading"))
        self._held = HeldBeam(points, own, loading, "^h" if corrections.releases else "")
        # An overhang's load rotations serve only the elastic line, but belong in the same table.
        for i in loading.actions if desk.state is None else ():
            self._held.load_angles(i)
        if not desk.is_brief and self._held.closing:
            place_closing_lines(own.sheet, self.system, loading, self._held.closing, self.fixed_points)
        self.ends = self._held.ends
        self._movements: Movements = {}
        if corrections.releases:
            own = desk.part("correction", say("lardy.correction_heading"))
            self.ends, self._movements = corrections.apply(own, loading, self._held.ends)

    @cached_property
    def spans(self) -> list[SolvedSpan]:
        return [
            SolvedSpan.between(self.forces_desk.row(END_FORCES, member), member, self.loading.on(i), *self.ends[i])
            for i, member in enumerate(self.system.members)
        ]

    @cached_property
    def reactions(self) -> dict[int, Value]:
        spans, words = self.spans, say("beam.reaction")
        return {
            n: self.forces_desk.row(REACTIONS, node).step(
                "R", reaction_between(*neighbours(spans, n)), words, source=STATICS, unit="force"
            )
            for n, node in enumerate(self.system.nodes)
            if node.support.holds
        }

    def restraints(self) -> dict[int, Value]:
        moments = {}
        for n, node in enumerate(self.system.nodes):
            if node.support.restrains:
                left, right = neighbours(self.spans, n)
                formula = total([right.M_A] if right else [], [left.M_B] if left else [])
                row, words = self.forces_desk.row(REACTIONS, node), say("beam.reaction_moment")
                moments[n] = row.step("M_s", formula, words, source=STATICS, unit="moment")
        return moments

    def simple_rotations(self, row: Sheet, span: int) -> tuple[Expr, Expr]:
        angles, (M_A, M_B), loads = self._points.angles[span], self.ends[span], self._held.load_angles(span)
        alpha = total([*(alpha0 for alpha0, _ in loads), M_A * angles.alpha1, M_B * angles.alpha2])
        return alpha, total([*(beta0 for _, beta0 in loads), M_A * angles.beta1, M_B * angles.beta2])

    def known_movements(self) -> Movements:
        return self._movements

    def fixed_points(self, span: int) -> tuple[Value, Value] | None:
        return (self._points.a(span), self._points.b(span)) if span in self._points.inner else None

    def hand_checks(self, sheet: Sheet) -> None:
        loads = [angle for i in self.loading.actions for pair in self._held.load_angles(i) for angle in pair]
        checks.check_slopes(sheet, self, [*loads, *self._held.chords])
