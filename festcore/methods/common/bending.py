"""How one member bends: the end rotations of the simple span, and the elastic line."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from festcore.methods.common.actions import (
    Action,
    Couple,
    Force,
    Jump,
    Kink,
    Spread,
    Warming,
    about,
    givens_of,
    values_in,
)
from festcore.methods.common.curve import Curve, Side
from festcore.methods.common.cuts import ORIGIN, Cut, taylor
from festcore.methods.common.load_lines import breaks_of, force_lines, stairs
from festcore.methods.common.members import Member
from festcore.methods.common.round_off import without_noise
from festcore.methods.common.span import SENSES, Extreme, SolvedSpan, extreme_symbol, extreme_words
from festcore.trace.expression import Expr
from festcore.trace.functions import negated, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Source, Words, say

BENDING = Source(say("span.elastic_line"))
LARGEST_SAG, STEEPEST_SLOPE = 1 / 50, 0.06
"""Of a simple span, as a share of its length. Beyond them a unit is likely wrong, and the theory fails."""
_MOST_NAMED = 10

Terms = tuple[list[Expr], list[Expr]]
"""Of the rotations at the ends A and B, each positive as a sagging moment turns it."""


def rotation_terms(
    sheet: Sheet, member: Member, actions: Sequence[Action], ends: tuple[Value, Value] | None = None
) -> Terms:
    """The end rotations of the simple span under its actions and end moments. Quadratures go on `sheet`."""
    loads = [action for action in actions if isinstance(action, Force | Couple | Spread)]
    if member.is_prismatic:
        parts = [_plain_terms(member, load) for load in loads]
        if ends and any(ends):
            M_A, M_B = ends
            parts.append((((2 * M_A + M_B) * member.l / (6 * member.EJ)), (M_A + 2 * M_B) * member.l / (6 * member.EJ)))
    else:
        parts = [_integrated_terms(sheet, member, loads, ends)] if loads or ends else []
    strains = [action.strain for action in actions if isinstance(action, Warming)]
    parts += [_thermal_terms(sheet, member, total(strains))] if strains else []
    l = member.l
    parts += [(kink.size * (l - kink.at) / l, kink.size * kink.at / l) for kink in actions if isinstance(kink, Kink)]
    parts += [(-jump.size / l, jump.size / l) for jump in actions if isinstance(jump, Jump)]
    return [at_A for at_A, _ in parts], [at_B for _, at_B in parts]


def _plain_terms(member: Member, load: Force | Couple | Spread) -> tuple[Expr, Expr]:
    l, EJ = member.l, member.EJ
    if isinstance(load, Force):
        P, c = load.size, load.at
        return P * c * (l - c) * (2 * l - c) / (6 * l * EJ), P * c * (l - c) * (l + c) / (6 * l * EJ)
    if isinstance(load, Couple):
        C, c = load.size, load.at
        return C * (3 * (l - c) ** 2 - l**2) / (6 * l * EJ), C * (l**2 - 3 * c**2) / (6 * l * EJ)
    if load.covers(l):
        return load.q1 * l**3 / (24 * EJ), load.q1 * l**3 / (24 * EJ)
    first, second, third = (total(load.about(Cut(l, "right", l), order)) for order in (1, 2, 3))
    return (first * l / 6 - third / l) / EJ, (first * l / 3 - second + third / l) / EJ


def _integrated_terms(
    sheet: Sheet, member: Member, loads: Sequence[Action], ends: tuple[Value, Value] | None
) -> tuple[Expr, Expr]:
    l = member.l
    weighted = force_lines(loads, l.si, *(M.si for M in ends or ()))[1] * member.y
    uses, moment = [*givens_of(loads), *(ends or ()), *member.shape], "M" if ends else "M_0"
    kind = f"{sheet.unit('force').text}*{sheet.unit('length3').text}"
    I_A, I_B = (
        quadrature(
            sheet, f"I_{end}", curve, kind, say("span.moment_integral", end=end), uses, f"∫ {moment} · {arm} · y dx"
        )
        for end, arm, curve in (("A", "x'", weighted * (lambda x: l.si - x)), ("B", "x", weighted * (lambda x: x)))
    )
    return I_A / (l * member.EJ), I_B / (l * member.EJ)


def _thermal_terms(sheet: Sheet, member: Member, strain: Expr) -> tuple[Expr, Expr]:
    l, h = member.l, member.depth
    if member.is_prismatic:
        return strain * l / (2 * h), strain * l / (2 * h)
    curve, uses = member.inverse_depth, [h, *member.shape]
    T_A, T_B = (
        quadrature(sheet, f"T_{end}", line, "length", say("span.depth_integral", end=end), uses, f"∫ {arm} / h dx")
        for end, arm, line in (("A", "x'", curve * (lambda x: l.si - x)), ("B", "x", curve * (lambda x: x)))
    )
    return strain * T_A / l, strain * T_B / l


def curvature(member: Member, actions: Sequence[Action], moments: Curve) -> Curve:
    bent = moments * (1 / member.EJ.si)
    if not member.is_prismatic:
        bent = bent * member.y
    strain = sum(action.strain.si for action in actions if isinstance(action, Warming))
    return bent + member.inverse_depth * strain if strain else bent


def warn_of_steep(sheet: Sheet, places: Sequence[Words]) -> None:
    """First-order theory fails there, and a unit is likely wrong."""
    if places:
        sheet.warn(say("span.too_steep", places=places[:_MOST_NAMED]))


def quadrature(
    sheet: Sheet,
    symbol: str,
    curve: Curve,
    unit: str,
    words: Words,
    uses: Sequence[Value],
    definition: str,
    source: Source = BENDING,
) -> Value:
    method = say("span.quadrature")
    return sheet.numeric(
        symbol, curve.area, unit, words, method=method, uses=uses, source=source, definition=definition
    )


@dataclass(frozen=True, eq=False)
class ElasticLine:
    """Starts with the deflection f_A and the clockwise slope φ_A. `kinks` are those of the hinges."""

    span: SolvedSpan
    f_A: Value
    f_B: Value
    phi_A: Value
    kinks: Sequence[Kink] = ()
    extremes: dict[int, Extreme] = field(default_factory=dict)

    @property
    def _actions(self) -> list[Action]:
        return [*self.span.actions, *self.kinks]

    @cached_property
    def _strains(self) -> list[Expr]:
        return [action.strain for action in self.span.actions if isinstance(action, Warming)]

    @cached_property
    def _drop(self) -> Curve:
        """How far the curvature lifts the member off its first tangent."""
        return curvature(self.span.member, self.span.actions, self.span.lines["moment"]).integral().integral()

    @cached_property
    def line(self) -> Curve:
        actions = self._actions
        kinks = [kink for kink in actions if isinstance(kink, Kink)]

        def rigid(x: np.ndarray) -> np.ndarray:
            folds = sum(kink.size.si * np.maximum(x - kink.at.si, 0) for kink in kinks)
            return np.asarray(self.f_A.si + self.phi_A.si * x - folds + stairs(actions, Jump, x))

        return Curve.of(rigid, breaks_of(actions, self.span.member.l.si)) - self._drop

    def value(self, sheet: Sheet, x: Expr, side: Side = "right", symbol: str = "f", words: Words = "") -> Value:
        cut = Cut(x, side, self.span.member.l)
        folds = [term for kink in self._actions if isinstance(kink, Kink) for term in kink.terms(cut, 1)]
        offsets = [term for jump in self._actions if isinstance(jump, Jump) for term in jump.terms(cut, 0)]
        formula = total([self.f_A, self.phi_A * x, *offsets], [*self._drop_terms(sheet, cut, symbol), *folds])
        return sheet.step(symbol, formula, words or say("span.deflection"), source=BENDING, unit="deflection")

    def _drop_terms(self, sheet: Sheet, cut: Cut, symbol: str) -> list[Expr]:
        span, member, x = self.span, self.span.member, cut.x
        if member.is_prismatic:
            moments = total(
                [taylor(span.M_A, x, 2), taylor(span.Q_A, x, 3), *map(negated, about(span.actions, cut, 3))]
            )
            return [moments / member.EJ, *(strain * x**2 / (2 * member.depth) for strain in self._strains)]
        uses = [*values_in([x]), *span.givens, member.EJ, *member.shape]
        return [
            sheet.numeric(
                "w" + symbol[1:],
                without_noise(self._drop.at(x.si), self._drop.size),
                "deflection",
                say("span.drop"),
                method=say("span.quadrature"),
                uses=uses,
                source=BENDING,
                definition="∫ kappa · ( x − s ) ds" if self._strains else "∫ M · y · ( x − s ) / EJ ds",
            )
        ]

    def extreme(self, sheet: Sheet, sign: int) -> Extreme:
        """The lowest (+1) or highest (−1) point, worked on `sheet` the first time."""
        if sign not in self.extremes:
            self.extremes[sign] = self._extreme(sheet, sign)
        return self.extremes[sign]

    def _extreme(self, sheet: Sheet, sign: int) -> Extreme:
        member, peak = self.span.member, self.line.peak(sign)
        places = [ORIGIN, member.l, *self.span.places, *(kink.at for kink in self.kinks)]
        x = next((x for x in places if abs(x.si - peak.x) <= 2 * member.slack), None)
        if x is None:
            uses = [self.phi_A, *self.span.givens, *givens_of(self.kinks), member.EJ, *member.shape]
            words, method = say("span.level_deflection"), say("span.root_deflection")
            x = sheet.numeric(f"x_f,{SENSES[sign]}", peak.x, "length", words, method=method, uses=uses)
        elif (x is ORIGIN or x is member.l) and not any(isinstance(action, Jump) for action in self.span.actions):
            return Extreme(self.f_A if x is ORIGIN else self.f_B, x, peak.side)
        named = extreme_symbol("deflection", sign), extreme_words("deflection", sign)
        return Extreme(self.value(sheet, x, peak.side, *named), x, peak.side)
