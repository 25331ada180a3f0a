"""What a calc file may ask of an influence line."""

from __future__ import annotations

from festcore.methods.beam_system.system import System
from festcore.methods.beams import checks
from festcore.methods.beams.diagrams import Diagram, place_diagrams
from festcore.methods.beams.influence_line import PRINCIPLE, Placed, WorkedLine
from festcore.methods.beams.influence_search import LineSearch, clear_of_tips
from festcore.methods.beams.moving import Train
from festcore.methods.beams.sites import asked_on_beam, on_beam, reaction_site, section_site
from festcore.methods.beams.state import Solver
from festcore.methods.common.actions import Force, values_in
from festcore.methods.common.checking import Compared, Independent
from festcore.methods.common.curve import Side
from festcore.methods.common.queries import side_of
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import KINDS, SENSES, Quantity, extreme_symbol, extreme_words, inside
from festcore.model.axles import Axles
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr, Leaf, as_expr, literal
from festcore.trace.functions import maximum, minimum, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say

MAX_SPANS = 50


class InfluenceLine(Displayed):
    """The effect at one section or support, per unit of a load that stands at x."""

    def __init__(self, sheet: Sheet, worked: WorkedLine, heading: Words) -> None:
        self._sheet, self._worked = sheet, worked
        self._trains: dict[object, tuple[Sheet, Train]] = {}
        system = worked.system
        table = sheet.table("peaks", say("influence.peaks"), "")
        self._peaks: list[tuple[int, float, Side, Value]] = []
        for i, (member, line) in enumerate(zip(system.members, worked.lines, strict=True)):
            for sign in (1, -1):
                if worked.curve.size and sign * line.line.peak(sign).value > 1e-9 * worked.cause.si * worked.curve.size:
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
        sheet, i, within = asked_on_beam(self._sheet, system, on_beam(system, x, "The load's place x"), "eta", chosen)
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
        i, x, side, eta = foremost(self._peaks, lambda peak: abs(peak[3].si))
        solved = checks.independent(worked.system, {}, [(i, Force(as_expr("1 N"), as_expr(f"{x!r} m")))])
        if site.effect == "reaction":
            theirs = solved.reactions[site.place]
        elif site.effect == "moment":
            theirs = solved.moment(site.place, site.x.si, site.side)
        else:
            at = clear_of_tips(worked.system, site.place, site.x.si)
            on_section = i == site.place and abs(x - at) <= 2 * worked.system.members[i].slack
            theirs = solved.shear(site.place, at, ("left" if side == "right" else "right") if on_section else site.side)
        solver = Independent(say("beam.stiffness_method"), [*worked.system.givens([]), *values_in([site.x])])
        words = say("influence.by_solver")
        solver.confirm(self._sheet, say("influence.check"), Compared(eta, theirs), eta, words, symbol="eta")

    def _listed(self) -> list[Value]:
        return [eta for *_, eta in self._peaks]


class Influences:
    """The influence lines of one beam."""

    def __init__(self, system: System, solver: Solver) -> None:
        self.system, self.solver = system, solver
        self.search = LineSearch(system, solver)

    def of_section(self, sheet: Sheet, quantity: Quantity, x: object, side: str) -> InfluenceLine:
        at = on_beam(self.system, x)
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
        return sheet.part(sheet.fresh_key(f"influence/{key}"), heading)


def _stated(sheet: Sheet, x: Expr) -> Leaf:
    """For a heading: as typed, or rounded if it is a formula."""
    unit = sheet.unit("length")
    return x if isinstance(x, Leaf) else literal(float(f"{x.si / unit.size:.4g}"), unit)
