"""The table of loads: turns the model's loads into recorded actions."""

import re
from collections import Counter
from itertools import pairwise

from festcore.methods.common.actions import Action, Couple, Force, Spread, Warming
from festcore.methods.common.cuts import ORIGIN
from festcore.methods.common.members import ENDS, Member, RecordedHaunch
from festcore.model import loads
from festcore.model.haunches import EXPONENTS, Haunch
from festcore.model.inputs import DEFAULT_CASE
from festcore.trace.expression import Expr, literal
from festcore.trace.functions import cos, sin
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, STATICS, Words, say


def case_index(case: str) -> str:
    """A case's part of a symbol: its name, where that is short and typesets as it is."""
    return case if re.fullmatch("[A-Za-z][A-Za-z0-9]?", case) else ""


def in_case(place: Words, case: str) -> Words:
    return place if case == DEFAULT_CASE else say("load.in_case", place=place, case=case)


class LoadTable:
    def __init__(self, sheet: Sheet) -> None:
        self._row_title = say("load.acts_on")
        self._tables = {
            kind: sheet.table(kind, say(f"load.{kind}"), self._row_title)
            for kind in ("self_weight", "line_loads", "point_loads", "couples", "gradients", "settlements")
        }
        self._keys: Counter[str] = Counter()
        self._indices: Counter[tuple[str, str]] = Counter()

    def _row(self, kind: str, key: str, name: Words, index: str, case: str) -> Sheet:
        key, index = f"{key}/{case}", ",".join(filter(None, (case_index(case), index)))
        self._keys[kind + key] += 1
        self._indices[kind, index] += 1
        nth, repeat = self._keys[kind + key], self._indices[kind, index]
        return self._tables[kind].row(f"{key}/{nth}", in_case(name, case), index=index + f",{repeat}" * (repeat > 1))

    def add(self, member: Member, load: loads.MemberLoad) -> list[Action]:
        def row(kind: str) -> Sheet:
            return self._row(kind, member.key, member.name, member.index, load.case)

        if isinstance(load, loads.LineLoad):
            return [_line_load(row("line_loads"), member, load)]
        if isinstance(load, loads.PointLoad):
            return [_point_load(row("point_loads"), load)]
        if isinstance(load, loads.Couple):
            sheet = row("couples")
            return [Couple(sheet.given("C", load.M, say("load.couple"), unit="moment"), _place(sheet, "c", load.at))]
        if isinstance(load, loads.SelfWeight):
            return _self_weight(row("self_weight"), member, load)
        sheet = row("gradients")
        difference = sheet.given("Delta T", load.difference, say("load.gradient"), unit="temperature")
        return [Warming(sheet.given("alpha_T", load.alpha, say("load.expansion")) * difference)]

    def settlement(self, key: str, name: Words, index: str, load: loads.Settlement) -> Value:
        row = self._row("settlements", key, name, index, load.case)
        return row.given("s", load.d, say("load.settlement"), unit="deflection")


def _place(row: Sheet, symbol: str, at: Expr, words: str = "load.position") -> Value:
    return row.given(symbol, at, say(words), unit="length")


def _line_load(row: Sheet, member: Member, load: loads.LineLoad) -> Spread:
    if load.q2 is None:
        q1, q2 = row.given("q", load.q1, say("load.uniform"), unit="line_load"), None
    else:
        q1 = row.given("q_c", load.q1, say("load.at_start"), unit="line_load")
        q2 = row.given("q_d", load.q2, say("load.at_end"), unit="line_load")
    start = ORIGIN if load.start is None else _place(row, "c", load.start, "load.start")
    return Spread(q1, q2, start, member.l if load.end is None else _place(row, "d", load.end, "load.end"))


def _point_load(row: Sheet, load: loads.PointLoad) -> Force:
    P = row.given("P", load.P, say("load.point"), unit="force")
    at = _place(row, "c", load.at)
    if load.angle is None:
        return Force(P, at)
    angle = row.given("alpha", load.angle, say("load.angle"), unit="angle")
    across = row.step("P_v", P * sin(angle), say("load.across"), source=STATICS)
    return Force(across, at, row.step("P_h", P * cos(angle), say("load.along"), source=STATICS))


def _self_weight(row: Sheet, member: Member, load: loads.SelfWeight) -> list[Action]:
    """The plain section's weight, and on top of it that of the added depth."""
    section, l = member.section, member.l
    gamma = row.given("gamma", load.unit_weight, say("load.unit_weight"))
    g = row.step("g", gamma * section.A, say("load.plain_weight"), source=GEOMETRY, unit="line_load")

    def added(symbol: str, h: Value) -> Value:
        formula = gamma * section.b * (h - section.h)
        return row.step(symbol, formula, say("load.added_weight"), source=GEOMETRY, unit="line_load")

    actions: list[Action] = [Spread(g, None, ORIGIN, l)]
    for end, haunch in zip(ENDS, member.haunches, strict=True):
        if haunch and haunch.h:
            actions.append(_haunch_weight(row, l, end, haunch, added(f"g_{end}", haunch.h)))
    if member.span.profile and member.span.profile.h:
        weights = [(x, added(f"g_x{n}", h)) for n, (x, h) in enumerate(member.stations, start=1)]
        actions += [Spread(q1, q2, c, d) for (c, q1), (d, q2) in pairwise(weights) if d.si - c.si > 2 * member.slack]
    return actions


def _haunch_weight(row: Sheet, l: Value, end: str, haunch: RecordedHaunch, peak: Value) -> Spread:
    """A triangle or a hollow parabola, of height `peak` at the support."""
    assert isinstance(haunch.model, Haunch)
    v, e, nothing = haunch.v, EXPONENTS[haunch.model.shape], literal(0.0, peak.unit)
    G = row.step(f"G_{end}", peak * v / (e + 1), say("load.haunch_weight"), source=GEOMETRY, unit="force")
    centroid = v / (e + 2) if end == "A" else l - v / (e + 2)
    resultant = Force(G, row.step(f"c_{end}", centroid, say("load.centroid"), source=GEOMETRY, unit="length"))
    hollow = -peak / 4 if e == 2 else None
    if end == "A":
        return Spread(peak, nothing, ORIGIN, v, hollow, resultant)
    start = row.step("c_v", l - v, say("load.haunch_start"), source=GEOMETRY, unit="length")
    return Spread(nothing, peak, start, l, hollow, resultant)
