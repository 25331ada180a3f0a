"""One loading, by equilibrium alone."""

from collections.abc import Sequence

from festcore.methods.beam_system.system import Loading, System
from festcore.methods.beams.continuity import Movements
from festcore.methods.beams.desk import Desk
from festcore.methods.beams.stability import Part
from festcore.methods.beams.state import END_FORCES, State
from festcore.methods.common.actions import about
from festcore.methods.common.bending import rotation_terms
from festcore.methods.common.checking import TOLERANCE
from festcore.methods.common.cuts import Cut
from festcore.methods.common.publications import ESSELBORN
from festcore.methods.common.round_off import foremost, largest
from festcore.methods.common.span import KINDS, SYMBOLS, SolvedSpan
from festcore.methods.esselborn.equilibrium import Equilibrium
from festcore.methods.esselborn.loads import loads_of_parts
from festcore.trace.expression import Expr, as_expr
from festcore.trace.functions import negated, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say


class EsselbornState(State):
    def __init__(self, system: System, parts: Sequence[Part], desk: Desk, loading: Loading) -> None:
        super().__init__(system, desk, loading)
        own = desk.part("equilibrium", say("esselborn.equilibrium_heading"))
        loads = loads_of_parts(system, own, self.loading)
        own.explain(say("esselborn.equilibrium_text"))
        self._found = Equilibrium(system, own, parts, loads)
        self._spans: list[SolvedSpan] = []
        for i in range(len(system.members)):
            self._spans.append(self._span(i, self._spans[-1] if i else None))
        self.ends = [(span.M_A, span.M_B) for span in self._spans]

    def _span(self, i: int, before: SolvedSpan | None) -> SolvedSpan:
        """The forces left of a section are summed from the beam's left end."""
        member, actions, found = self.system.members[i], self.loading.on(i), self._found
        row, end = self.forces_desk.row(END_FORCES, member), Cut(member.l, "right", member.l)

        def step(quantity: str, side: str, formula: Expr) -> Value:
            symbol, unit = SYMBOLS[quantity], KINDS[quantity]
            return row.step(
                f"{symbol}_{side}", formula, say(f"span.{quantity}_{side}"), source=ESSELBORN.whole, unit=unit
            )

        Q_A = step("shear", "A", _sum(before.Q_B if before else None, found.reactions.get(i)))
        Q_B = step("shear", "B", total([Q_A], about(actions, end, 0)))
        M_A = step("moment", "A", _sum(before.M_B if before else None, found.moments.get(i)))
        M_B = step("moment", "B", total([M_A, Q_A * member.l, *map(negated, about(actions, end, 1))]))
        return SolvedSpan(member, actions, M_A, M_B, Q_A, Q_B)

    @property
    def spans(self) -> list[SolvedSpan]:
        return self._spans

    @property
    def reactions(self) -> dict[int, Value]:
        return dict(sorted(self._found.reactions.items()))

    def restraints(self) -> dict[int, Value]:
        return self._found.moments

    def simple_rotations(self, row: Sheet, span: int) -> tuple[Expr, Expr]:
        at_A, at_B = rotation_terms(row, self.system.members[span], self.loading.on(span), self.ends[span])
        return total(at_A), total(at_B)

    def known_movements(self) -> Movements:
        nodes = enumerate(self.system.nodes)
        return {node.key: self._found.reactions[n] / node.k for n, node in nodes if node.k and node.support.holds}

    def hand_checks(self, sheet: Sheet) -> None:
        """Summed from the left, the moment must come out as 0 at each hinge and past the right end."""
        system, spans = self.system, self._spans
        table, last = sheet.table("moments", say("esselborn.vanishing"), ""), system.nodes[-1]
        places = [(hinge, spans[hinge.span], hinge.at) for hinge in system.hinges]
        formulas = [(place, span.formula("moment", Cut(at, "right", span.member.l))) for place, span, at in places]
        beyond_end = total([spans[-1].M_B, *([self._found.moments[len(spans)]] if last.support.restrains else [])])
        moments = [
            table.row(place.key, place.name, index=place.index).step(
                "M", formula, say("span.moment"), source=STATICS, unit="moment"
            )
            for place, formula in [*formulas, (last, beyond_end)]
        ]
        sizes = [
            *(peak.value for span in spans for peak in span.extremes.values()),
            *(span.Q_A * span.member.l for span in spans),
        ]
        scale = largest(sizes)
        worst = foremost(moments, lambda M: abs(M.si), abs(scale.si))
        name = say("esselborn.check_moments")
        sheet.at("moments").compare(name, worst, as_expr(0), scale, tolerance=TOLERANCE)


def _sum(*values: Value | None) -> Expr:
    return total(value for value in values if value is not None)
