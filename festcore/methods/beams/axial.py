"""The horizontal components of inclined loads. One support holds the beam lengthwise."""

from functools import cached_property
from itertools import pairwise

from festcore.methods.beams.state import State
from festcore.methods.common.actions import Force
from festcore.methods.common.curve import Side
from festcore.methods.common.cuts import ORIGIN
from festcore.methods.common.publications import ESSELBORN
from festcore.methods.common.span import inside
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say


class Axial:
    def __init__(self, state: State) -> None:
        self._state = state
        self._pushes = [
            (i, force.at, force.along)
            for i, actions in sorted(state.loading.actions.items())
            for force in actions
            if isinstance(force, Force) and force.along is not None
        ]
        self.segments: list[tuple[int, Expr, Expr, Value]] = []
        """The span, start, end and axial force of each stretch, once worked."""

    @property
    def is_loaded(self) -> bool:
        return bool(self._pushes)

    @cached_property
    def H(self) -> Value:
        """Positive to the right."""
        system = self._state.system
        sheet = self._state.forces_desk.sheet.at(where=system.nodes[system.beam.held_at].name)
        formula = total([], [along for _, _, along in self._pushes])
        return sheet.step("H", formula, say("beam.horizontal"), source=ESSELBORN.whole, unit="force")

    def force(self, sheet: Sheet, span: int, x: Expr, side: Side) -> Value:
        """Tension is positive."""
        system = self._state.system
        cut = inside(system.members[span], x, side)
        passed = [along for i, at, along in self._pushes if i < span or (i == span and cut.has_passed(at))]
        formula = total([], [self.H, *passed] if system.beam.held_at <= span else passed)
        return sheet.step("N", formula, say("beam.axial_force"), source=STATICS, unit="force")

    def work_segments(self) -> None:
        title = say("beam.axial_forces", H=self.H)
        table = self._state.forces_desk.sheet.table("axial", title, "")
        for i, member in enumerate(self._state.system.members):
            inner = {at.si: at for n, at, _ in self._pushes if n == i and member.is_inner(at.si)}
            places = [ORIGIN, *(inner[x] for x in sorted(inner)), member.l]
            for n, (start, end) in enumerate(pairwise(places), start=1):
                label = say("beam.segment", place=member.name, n=n)
                row = table.row(f"{member.key}/{n}", label, index=f"{member.index},{n}")
                self.segments.append((i, start, end, self.force(row, i, start, "right")))
