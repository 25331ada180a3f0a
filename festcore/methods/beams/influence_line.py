"""Influence lines, as the elastic line under a unit kink, offset or settlement (Müller-Breslau's principle)."""

from functools import cached_property

from festcore.methods.beam_system.system import Loading, System
from festcore.methods.beams.desk import Desk
from festcore.methods.beams.influence_search import clear_of_tips, whole_line
from festcore.methods.beams.moving import Train
from festcore.methods.beams.sites import Site
from festcore.methods.beams.state import Solver
from festcore.methods.common.actions import Force, Jump, Kink
from festcore.methods.common.curve import Curve
from festcore.methods.common.cuts import beyond
from festcore.model.inputs import SAME_PLACE
from festcore.trace.expression import Expr, as_expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, Source, say

PRINCIPLE = Source(say("influence.reciprocity"))

Placed = list[tuple[int, Force]]
"""Axles, each with its span."""


class WorkedLine:
    """One influence line as recorded."""

    def __init__(self, sheet: Sheet, system: System, solver: Solver, site: Site) -> None:
        self.system, self.site = system, site
        self.kind = "length" if site.effect == "moment" else "ratio"
        sheet.text(say(f"influence.{site.effect}_text"))
        if site.effect == "moment":
            self.cause = sheet.given("theta_0", as_expr("0.001 rad"), say("influence.unit_kink"))
            loading = Loading({site.place: [Kink(self.cause, site.x)]})
        else:
            self.cause = sheet.given("f_0", as_expr("1 mm"), say("influence.unit_shift"))
            if site.effect == "shear":
                loading = Loading({site.place: [Jump(self.cause, self._clear_of_tips(sheet))]})
            else:
                loading = Loading(settlements={site.place: [self.cause]})
        self.state = solver(Desk(sheet, is_brief=True), loading)
        self.lines = self.state.deformation.lines

    def _clear_of_tips(self, sheet: Sheet) -> Expr:
        site = self.site
        x = clear_of_tips(self.system, site.place, site.x.si)
        if x == site.x.si:
            return site.x
        uses, words = [self.system.members[site.place].l], say("influence.inside_tip")
        return sheet.numeric("x_0", x, "length", words, method=say("influence.limit"), uses=uses)

    @cached_property
    def curve(self) -> Curve:
        scale = self.system.members[self.site.place].l.si if self.site.effect == "moment" else 1.0
        return whole_line(self.state, self.cause.si, scale)

    @property
    def givens(self) -> list[Value]:
        return [self.cause, *(value for line in self.lines for value in (line.phi_A, line.span.M_A, line.span.M_B))]

    def ordinate(self, sheet: Sheet, f: Value, symbol: str = "eta") -> Value:
        return sheet.step(symbol, f / self.cause, say("influence.ordinate"), source=PRINCIPLE, unit=self.kind)

    def under_axles(self, sheet: Sheet, train: Train, sign: int) -> tuple[list[Expr], Placed]:
        """Works the worst position. Gives the term that the axles add, if they add any."""
        worst = train.worst(self.curve, sign)
        if worst is None:
            return [], []
        table = sheet.table("axles", say("influence.axle_positions"), "")
        length, terms, placed = self.system.beam.nodes[-1], [], []
        for n, P in enumerate(train.loads, start=1):
            row = table.row(str(n), say("influence.axle", n=n), index=f"a{n}")
            words = say("beam.from_left_end")
            if n == 1:
                first = worst.first if abs(worst.first) > SAME_PLACE * length else 0.0
                uses = [*train.givens, *self.givens]
                x = row.numeric("x", first, "length", words, method=say("influence.search"), uses=uses)
            else:
                gap = train.spacing[n - 2]
                x = row.step("x", x + gap if worst.direction > 0 else x - gap, words, source=GEOMETRY, unit="length")
            if 0 < x.si + (2 if worst.side == "right" else -2) * SAME_PLACE * length < length:
                i, _ = self.system.beam.locate(x.si, worst.side)
                at = row.step(
                    "c", beyond(x, self.system.start(i)), say("beam.within_span"), source=GEOMETRY, unit="length"
                )
                terms.append(P * self.ordinate(row, self.lines[i].value(row, at, worst.side)))
                placed.append((i, Force(P, at)))
        return [total(terms) if train.factor is None else train.factor * total(terms)], placed
