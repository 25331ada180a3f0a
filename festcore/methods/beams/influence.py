"""Influence lines, as the elastic line under a unit kink, offset or settlement (Müller-Breslau's principle)."""

from __future__ import annotations

from functools import cached_property

from festcore.methods.beams import checks
from festcore.methods.beams.desk import Desk, fresh_key
from festcore.methods.beams.diagrams import Diagram, place_diagrams
from festcore.methods.beams.influence_search import LineSearch, clear_of_tips, whole_line
from festcore.methods.beams.moving import Train
from festcore.methods.beams.sites import Site, reaction_site, section_site
from festcore.methods.beams.state import Solver
from festcore.methods.beams.system import Loading, System
from festcore.methods.common.actions import Force, Jump, Kink, beyond, values_in
from festcore.methods.common.curve import Curve, Side
from festcore.methods.common.queries import asked_at, side_of
from festcore.methods.common.span import KINDS, SENSES, Quantity, extreme_symbol, extreme_words, inside
from festcore.model.axles import Axles
from festcore.model.inputs import SAME_PLACE, position
from festcore.trace.expression import Expr, Leaf, as_expr, literal
from festcore.trace.functions import maximum, minimum, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, Source, Words, say

MAX_SPANS = 50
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


class InfluenceLine:
    """The effect at one section or support, per unit of a load that stands at x."""

    def __init__(self, sheet: Sheet, worked: WorkedLine, heading: Words) -> None:
        self._sheet, self._worked = sheet, worked
        self._trains: dict[object, tuple[Sheet, Train]] = {}
        system = worked.system
        table = sheet.table("peaks", say("influence.peaks"), "")
        self._peaks: list[tuple[int, float, Side, Value]] = []
        for i, (member, line) in enumerate(zip(system.members, worked.lines, strict=True)):
            for sign in (1, -1):
                if sign * line.line.peak(sign).value > 1e-9 * worked.cause.si * (worked.curve.size or float("inf")):
                    row = table.row(member.key, member.name, index=member.index)
                    peak = line.extreme(row, sign)
                    self._peaks.append(
                        (i, peak.x.si, peak.side, worked.ordinate(row, peak.value, f"eta_{SENSES[sign]}"))
                    )
        self._draw(sheet.at(detail="summary"), "line", [], heading)
        self._check()

    def ordinate(self, x: object, *, side: str = "right") -> Value:
        """`side` says where the load stands, at the jump of a shear line."""
        system, chosen = self._worked.system, side_of(side)
        sheet, at = asked_at(self._sheet, position(x, system.beam.nodes[-1], "The load's place x", "the beam"), "eta")
        i, within = system.within_span(sheet, at, chosen)
        line = self._worked.lines[i]
        return self._worked.ordinate(sheet, line.value(sheet, within, inside(system.members[i], within, chosen).side))

    def max_ordinate(self) -> Value:
        return self._extreme_ordinate(1)

    def min_ordinate(self) -> Value:
        return self._extreme_ordinate(-1)

    def max_effect(self, axles: object) -> Value:
        """Under axles that travel over the beam both ways."""
        return self._effect(axles, 1)

    def min_effect(self, axles: object) -> Value:
        return self._effect(axles, -1)

    def _extreme_ordinate(self, sign: int) -> Value:
        values = [eta for *_, eta in self._peaks if sign * eta.si > 0]
        formula = (maximum if sign > 0 else minimum)(values) if values else 0
        words = say(f"influence.{SENSES[sign]}_ordinate")
        return self._sheet.step(f"eta_{SENSES[sign]}", formula, words, source=None, unit=self._worked.kind)

    def _effect(self, axles: object, sign: int) -> Value:
        if not isinstance(axles, Axles) or axles not in self._trains:
            sheet = self._sheet.at(f"train{len(self._trains) + 1}")
            train = Train(sheet, axles)
            self._trains[axles] = sheet, train
        sheet, train = self._trains[axles]
        sheet, effect = sheet.at(SENSES[sign]), self._worked.site.effect
        terms, placed = self._worked.under_axles(sheet, train, sign)
        words = say("influence.under_axles", what=extreme_words(effect, sign))
        value = sheet.step(extreme_symbol(effect, sign), total(terms), words, source=PRINCIPLE, unit=KINDS[effect])
        if placed:
            self._draw(sheet, "position", placed, words)
        sheet.result(value)
        return value

    def _draw(self, sheet: Sheet, key: str, placed: Placed, caption: Words) -> None:
        worked = self._worked
        title = say(f"influence.{worked.site.effect}_line")
        line = Diagram(
            title,
            sheet.unit(worked.kind),
            lambda i: [(worked.lines[i].line * (bool(worked.curve.size) / worked.cause.si)).outline()],
            lambda i: [(x, eta) for n, x, _, eta in self._peaks if n == i and not placed],
            loads=lambda i: [force for n, force in placed if n == i],
        )
        place_diagrams(sheet, worked.system, key, caption, [line])

    def _check(self) -> None:
        """The independent solver carries a real load at the largest ordinate."""
        if not self._peaks:
            return
        worked, site = self._worked, self._worked.site
        i, x, side, eta = max(self._peaks, key=lambda peak: float(f"{abs(peak[3].si):.9e}"))
        solved = checks.independent(worked.system, {}, [(i, Force(as_expr("1 N"), as_expr(f"{x!r} m")))])
        if site.effect == "reaction":
            theirs = solved.reactions[site.place]
        elif site.effect == "moment":
            theirs = solved.moment(site.place, site.x.si, site.side)
        else:
            at = clear_of_tips(worked.system, site.place, site.x.si)
            on_section = i == site.place and abs(x - at) <= 2 * worked.system.members[i].slack
            theirs = solved.shear(site.place, at, ("left" if side == "right" else "right") if on_section else site.side)
        uses, method = [*worked.system.givens([]), *values_in([site.x])], say("beam.stiffness_method")
        value = self._sheet.numeric("eta^*", theirs, worked.kind, say("influence.by_solver"), method=method, uses=uses)
        self._sheet.compare(say("influence.check"), eta, value, eta, tolerance=checks.TOLERANCE, independent=True)


class Influences:
    """The influence lines of one beam."""

    def __init__(self, system: System, solver: Solver) -> None:
        self.system, self.solver = system, solver
        self.search = LineSearch(system, solver)

    def of_section(self, sheet: Sheet, quantity: Quantity, x: object, side: str) -> InfluenceLine:
        at = position(x, self.system.beam.nodes[-1], "The section x", "the beam")
        heading = say(f"influence.{quantity}_heading", x=_stated(sheet, at))
        sheet = self._part(sheet, f"{quantity}@{at.si:.9g}", heading)
        sheet, site = section_site(sheet, self.system, quantity, at, side)
        return InfluenceLine(sheet, WorkedLine(sheet, self.system, self.solver, site), heading)

    def of_reaction(self, sheet: Sheet, n: object) -> InfluenceLine:
        site, heading = reaction_site(self.system, n), say("influence.reaction_heading", n=n)
        sheet = self._part(sheet, f"reaction{n}", heading).at(where=say("influence.for_place", place=site.name))
        return InfluenceLine(sheet, WorkedLine(sheet, self.system, self.solver, site), heading)

    def _part(self, sheet: Sheet, key: str, heading: Words) -> Sheet:
        self.system.refuse_beyond(MAX_SPANS, "an influence line")
        return sheet.part(fresh_key(sheet, f"influence/{key}"), heading)


def _stated(sheet: Sheet, x: Expr) -> Leaf:
    """For a heading: as typed, or rounded if it is a formula."""
    unit = sheet.unit("length")
    return x if isinstance(x, Leaf) else literal(float(f"{x.si / unit.size:.4g}"), unit)
