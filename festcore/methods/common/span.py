"""The statics of one member, once its end moments are known.

A load that stands on an end counts as inside the member, so M_A, Q_A, M_B and Q_B act outside it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from festcore.methods.common.actions import Action, Couple, Force, Spread, about, gathered, givens_of, values_in
from festcore.methods.common.curve import Curve, Peak, Side
from festcore.methods.common.cuts import ORIGIN, Cut
from festcore.methods.common.load_lines import force_lines
from festcore.methods.common.members import Member
from festcore.methods.common.publications import ESSELBORN
from festcore.trace.expression import Expr
from festcore.trace.functions import negated, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Words, say

Quantity = Literal["moment", "shear"]
SYMBOLS = {"moment": "M", "shear": "Q", "deflection": "f", "reaction": "R"}
KINDS = {"moment": "moment", "shear": "force", "deflection": "deflection", "reaction": "force"}
"""Of units/display.toml."""
SENSES = {1: "max", -1: "min"}


def extreme_symbol(quantity: str, sign: int) -> str:
    return f"{SYMBOLS[quantity]}_{SENSES[sign]}"


def extreme_words(quantity: str, sign: int) -> Words:
    return say(f"span.{SENSES[sign]}_{quantity}")


@dataclass(frozen=True)
class Extreme:
    value: Value
    x: Expr
    side: Side


def inside(member: Member, x: Expr, side: Side) -> Cut:
    """At the member's ends only the inner side is a section."""
    inner: Side = "right" if x.si <= member.slack else "left" if x.si >= member.l.si - member.slack else side
    return Cut(x, inner, member.l)


@dataclass(frozen=True, eq=False)
class SolvedSpan:
    member: Member
    actions: Sequence[Action]
    M_A: Value
    M_B: Value
    Q_A: Value
    Q_B: Value
    extremes: dict[tuple[Quantity, int], Extreme] = field(default_factory=dict)
    """Those worked so far, by quantity and sign."""
    _at_places: dict[tuple[Quantity, float, Side], Value] = field(default_factory=dict)

    @classmethod
    def between(cls, sheet: Sheet, member: Member, actions: Sequence[Action], M_A: Value, M_B: Value) -> SolvedSpan:
        """Works the end shears on `sheet`."""
        l, end = member.l, Cut(member.l, "right", member.l)
        actions = gathered(actions, l)
        uniform = [load for load in actions if isinstance(load, Spread) and load.covers(l)]
        others = about((load for load in actions if load not in uniform), end, 1)
        simple = [*(load.q1 * l / 2 for load in uniform), *([total(others) / l] if others else [])]
        formula = total([*simple, (M_B - M_A) / l])
        Q_A = sheet.step("Q_A", formula, say("span.shear_A"), source=STATICS, unit="force")
        Q_B = sheet.step("Q_B", total([Q_A], about(actions, end, 0)), say("span.shear_B"), source=STATICS, unit="force")
        return cls(member, actions, M_A, M_B, Q_A, Q_B)

    @cached_property
    def lines(self) -> dict[Quantity, Curve]:
        shear, moment = force_lines(self.actions, self.member.l.si, self.M_A.si, self.M_B.si)
        return {"shear": shear, "moment": moment}

    @property
    def givens(self) -> list[Value]:
        return [self.M_A, self.Q_A, *givens_of(self.actions)]

    @property
    def chief_values(self) -> list[Value]:
        """The end forces, and the extremes worked so far."""
        return [self.M_A, self.M_B, self.Q_A, self.Q_B, *(peak.value for peak in self.extremes.values())]

    @cached_property
    def places(self) -> list[Expr]:
        """Both ends and each place between them where the loading changes, in order."""
        slack, l = self.member.slack, self.member.l
        found: list[Expr] = [ORIGIN]
        for place in sorted((place for action in self.actions for place in action.places), key=lambda x: x.si):
            if found[-1].si + slack < place.si < l.si - slack:
                found.append(place)
        return [*found, l]

    def jumps(self, quantity: Quantity, cut: Cut) -> bool:
        kind = Force if quantity == "shear" else Couple
        return any(isinstance(action, kind) and cut.meets(action.at) for action in self.actions)

    def formula(self, quantity: Quantity, cut: Cut) -> Expr:
        if (cut.meets(self.member.l) and not isinstance(cut.x, Value)) or cut.x is self.member.l:
            at_end = self.Q_B if quantity == "shear" else self.M_B
            if not self.jumps(quantity, cut):
                return at_end
        if quantity == "shear":
            return total([self.Q_A], about(self.actions, cut, 0))
        lever = [] if cut.x is ORIGIN else [self.Q_A * cut.x]
        return total([self.M_A, *lever, *map(negated, about(self.actions, cut, 1))])

    def value(
        self, sheet: Sheet, quantity: Quantity, x: Expr, side: Side, symbol: str = "", words: Words = ""
    ) -> Value:
        """Works the moment or shear at a section."""
        cut = inside(self.member, x, side)
        words = words or say(f"span.{quantity}")
        if self.jumps(quantity, cut):
            words = say(f"span.just_{cut.side}", what=words)
        formula = self.formula(quantity, cut)
        return sheet.step(symbol or SYMBOLS[quantity], formula, words, source=STATICS, unit=KINDS[quantity])

    def at_place(
        self, sheet: Sheet, quantity: Quantity, place: Expr, side: Side, symbol: str = "", words: Words = ""
    ) -> Value:
        """Like `value`, for one of `places`: what is recorded already is not worked again."""
        cut = inside(self.member, place, side)
        key = quantity, place.si, cut.side if self.jumps(quantity, cut) else "right"
        if key not in self._at_places:
            formula = self.formula(quantity, cut)
            if not isinstance(formula, Value):
                formula = self.value(sheet, quantity, place, side, symbol, words)
            self._at_places[key] = formula
        return self._at_places[key]

    def extreme(self, sheet: Sheet, quantity: Quantity, sign: int) -> Extreme:
        """The largest (+1) or smallest (−1) value, worked on `sheet` the first time."""
        if (quantity, sign) not in self.extremes:
            x, side = self.extreme_place(sheet, quantity, sign)
            work = self.at_place if any(x is place for place in self.places) else self.value
            value = work(sheet, quantity, x, side, extreme_symbol(quantity, sign), extreme_words(quantity, sign))
            self.extremes[quantity, sign] = Extreme(value, x, side)
        return self.extremes[quantity, sign]

    def extreme_place(self, sheet: Sheet, quantity: Quantity, sign: int) -> tuple[Expr, Side]:
        """One of `places`, or a step."""
        peak = self.lines[quantity].peak(sign)
        x = self.place_near(peak.x)
        return self._level_place(sheet, quantity, peak, f"x_{SENSES[sign]}") if x is None else x, peak.side

    def place_near(self, x: float) -> Expr | None:
        return next((place for place in self.places if abs(place.si - x) <= 2 * self.member.slack), None)

    def _level_place(self, sheet: Sheet, quantity: Quantity, peak: Peak, symbol: str) -> Value:
        """Where the shear passes through zero, or for a shear extreme the load."""
        spreads = [load for load in self.actions if isinstance(load, Spread) and load.start.si < peak.x < load.end.si]
        words = say(f"span.level_{quantity}")
        if quantity == "moment" and all(load.q2 is None for load in spreads) and total(load.q1 for load in spreads):
            start = [place for place in self.places if place.si < peak.x][-1]
            run = self.formula("shear", Cut(start, "right", self.member.l)) / total(load.q1 for load in spreads)
            formula = run if start is ORIGIN else start + run
            return sheet.step(symbol, formula, words, source=ESSELBORN.whole, unit="length")
        uses = [*self.givens, *values_in(self.places)]
        return sheet.numeric(symbol, peak.x, "length", words, method=say(f"span.root_{quantity}"), uses=uses)
