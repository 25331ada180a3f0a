"""The true extremes over all load patterns, on one member.

Each share of the load acts or not without regard to the others. So at any section the worst pattern holds exactly
the shares that are unfavourable there, and the envelope is a curve that changes its pattern where one of them
changes its sign.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from zlib import crc32

import numpy as np

from festcore.methods.common.actions import Action
from festcore.methods.common.combination import Factors
from festcore.methods.common.curve import ROUND_OFF, Curve, Side, merged
from festcore.methods.common.load_lines import force_lines
from festcore.methods.common.members import ENDS, Member
from festcore.methods.common.span import Quantity, SolvedSpan
from festcore.model.geometry import Floats
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say

Pattern = tuple[Value | None, ...]
"""The factor of each share; None where it is left off."""


@dataclass(frozen=True, eq=False)
class Share:
    """Loads that act together: a whole case, or its loads on one member."""

    factors: Factors
    place: Words
    """Names it within its case, in a pattern's name."""
    actions: Mapping[Member, Sequence[Action]]

    def is_on(self, factor: Value | None) -> bool:
        """Whether a pattern with this factor chooses it to act unfavourably."""
        return self.factors.is_patterned and factor is self.factors.high


def pattern_for(shares: Sequence[Share], effects: Floats, sign: int) -> Pattern:
    """The pattern that drives a value furthest, from each share's effect on it."""
    noise = ROUND_OFF * np.abs(effects).max(initial=0.0)
    return tuple(
        share.factors.high if sign * effect > noise else share.factors.low
        for share, effect in zip(shares, effects, strict=True)
    )


def weights(pattern: Pattern) -> Floats:
    return np.array([0.0 if factor is None else factor.si for factor in pattern])


def pattern_key(pattern: Pattern) -> str:
    """For ids, which then do not depend on the order of the queries."""
    return f"{crc32(repr([factor.symbol if factor is not None else '' for factor in pattern]).encode()):08x}"


def enveloped(shares: Sequence[Share], lines: Sequence[Curve], sign: int) -> Curve:
    """From the line of each share alone."""
    parts = []
    for share, line in zip(shares, lines, strict=True):
        high, low = weights((share.factors.high, share.factors.low))
        curve = line.parted_at_zeros()
        parts.append(Curve(curve.breaks, curve.values * np.where(sign * curve.areas > 0, high, low)[:, None]))
    return sum(parts[1:], parts[0])


def pattern_name(shares: Sequence[Share], pattern: Pattern) -> list[Words]:
    """For each patterned case, where it acts with its unfavourable factor."""
    places: dict[str, list[Words]] = {}
    for share, factor in zip(shares, pattern, strict=True):
        if share.is_on(factor):
            places.setdefault(share.factors.case, []).append(share.place)
    return [say("envelope.case_on", case=case, places=where) for case, where in places.items()]


def listed_names(names: Sequence[Words]) -> Words:
    """The parts of a pattern's name in one line."""
    if not names:
        return say("envelope.nothing_patterned")
    return reduce(lambda first, second: say("envelope.both", first=first, second=second), names)


def combined(pattern: Pattern, effect: Callable[[int], Expr]) -> Expr:
    """The sum of the factored effects, with each factor before a bracket. `effect` takes a share's number."""
    by_factor: dict[int, tuple[Value, list[Expr]]] = {}
    for n, factor in enumerate(pattern):
        if factor is not None and (term := effect(n)).si:
            by_factor.setdefault(id(factor), (factor, []))[1].append(term)
    return total(factor * total(terms) for factor, terms in by_factor.values())


class MemberPatterns:
    """`moments` has a row (M_A, M_B) for each share; `recorded` gives that row as steps, when one is needed."""

    def __init__(
        self, member: Member, shares: Sequence[Share], moments: Floats, recorded: Callable[[int], tuple[Value, Value]]
    ) -> None:
        self.member = member
        self.shares = shares
        self._moments = moments.reshape(len(shares), 2)
        self._recorded = recorded
        self._envelopes: dict[tuple[Quantity, int], Curve] = {}

    @cached_property
    def _own_lines(self) -> dict[int, dict[Quantity, Curve]]:
        """Of the shares that load this member itself. The others give straight lines."""
        lines: dict[int, dict[Quantity, Curve]] = {}
        for n, share in enumerate(self.shares):
            if self.member in share.actions:
                shear, moment = force_lines(share.actions[self.member], self.member.l.si, *self._moments[n])
                lines[n] = {"shear": shear, "moment": moment}
        return lines

    def _straight(self, quantity: Quantity) -> tuple[Floats, Floats]:
        """Each share's value at the start and its slope, from the end moments alone."""
        shear = (self._moments[:, 1] - self._moments[:, 0]) / self.member.l.si
        return (shear, np.zeros(len(shear))) if quantity == "shear" else (self._moments[:, 0].copy(), shear)

    def effects(self, quantity: Quantity, x: float, side: Side) -> Floats:
        """Of each share alone, at a section."""
        start, slope = self._straight(quantity)
        effects = start + slope * x
        for n, lines in self._own_lines.items():
            effects[n] = lines[quantity].at(x, side)
        return np.where(np.abs(effects) > ROUND_OFF * self._sizes(quantity), effects, 0.0)

    def _sizes(self, quantity: Quantity) -> Floats:
        sizes = np.abs(self._moments).max(axis=1) / (self.member.l.si if quantity == "shear" else 1)
        for n, lines in self._own_lines.items():
            sizes[n] = lines[quantity].size
        return np.asarray(sizes)

    def envelope(self, quantity: Quantity, sign: int) -> Curve:
        if (quantity, sign) not in self._envelopes:
            self._envelopes[quantity, sign] = self._envelope(quantity, sign)
        return self._envelopes[quantity, sign]

    def _envelope(self, quantity: Quantity, sign: int) -> Curve:
        l, own = self.member.l.si, {n: lines[quantity] for n, lines in self._own_lines.items()}
        high = weights(tuple(share.factors.high for share in self.shares))
        low = weights(tuple(share.factors.low for share in self.shares))
        start, slope = self._straight(quantity)
        start[list(own)] = slope[list(own)] = 0.0
        crosses = (np.sign(start) * np.sign(start + slope * l) < 0) & (high != low)
        own_breaks = [[*line.breaks, *(line.zeros() if high[n] != low[n] else ())] for n, line in own.items()]
        breaks = merged([0.0, l], np.clip(-start[crosses] / slope[crosses], 0, l), *own_breaks)
        middles = (breaks[:-1, None] + breaks[1:, None]) / 2
        factors = np.where(sign * (start + slope * middles) > 0, high, low)
        curve = Curve.of(lambda x: (factors @ start)[:, None] + (factors @ slope)[:, None] * x, breaks)
        for n, line in own.items():
            finer = line.on(breaks)
            curve = curve + Curve(breaks, finer.values * np.where(sign * finer.areas > 0, high[n], low[n])[:, None])
        return curve

    def pattern_at(self, quantity: Quantity, sign: int, x: float, side: Side) -> Pattern:
        return pattern_for(self.shares, self.effects(quantity, x, side), sign)

    def worst_pattern(self, quantity: Quantity, sign: int) -> Pattern:
        """The member's own extreme under it is the envelope's."""
        peak = self.envelope(quantity, sign).peak(sign)
        return self.pattern_at(quantity, sign, peak.x, peak.side)

    def actions(self, pattern: Pattern) -> list[Action]:
        factored = [(pattern[n], self.shares[n].actions[self.member]) for n in self._own_lines]
        return [action.times(factor) for factor, actions in factored if factor is not None for action in actions]

    def end_moment(self, sheet: Sheet, pattern: Pattern, end: int) -> Value:
        formula = combined(pattern, lambda n: self._recorded(n)[end])
        name = ENDS[end]
        return sheet.step(f"M_{name}", formula, say(f"span.moment_{name}"), source=None, unit="moment")

    def under(self, sheet: Sheet, pattern: Pattern) -> SolvedSpan:
        """Works the member's end moments and shears under one pattern."""
        M_A, M_B = (self.end_moment(sheet, pattern, end) for end in (0, 1))
        return SolvedSpan.between(sheet, self.member, self.actions(pattern), M_A, M_B)
