"""Works each design value of an envelope as steps, under the pattern that the search found."""

from collections.abc import Sequence
from dataclasses import dataclass

from festcore.methods.beam_system.sketch import STRIP
from festcore.methods.beams.envelope_search import EnvelopeSearch, Stretch
from festcore.methods.beams.influence import Influences
from festcore.methods.beams.influence_line import WorkedLine
from festcore.methods.beams.part_loads import PartLoads, part_loads
from festcore.methods.beams.sites import Site, span_site
from festcore.methods.beams.state import reaction_between
from festcore.methods.common.actions import Force, Spread
from festcore.methods.common.curve import Side
from festcore.methods.common.cuts import Cut
from festcore.methods.common.patterns import Pattern, listed_names, pattern_key, pattern_name
from festcore.methods.common.span import (
    KINDS,
    SENSES,
    SYMBOLS,
    Quantity,
    SolvedSpan,
    extreme_symbol,
    extreme_words,
    inside,
)
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Words, say

_MOST_NAMED_PLACES = 8


@dataclass(frozen=True, eq=False)
class NumberedPattern:
    n: int
    whole: Pattern
    names: list[Words]
    near: int
    """The span around which a long beam is sketched."""
    parts: Sequence[tuple[int, Force | Spread]]
    """The loaded stretches and the axles, each with its span."""

    @property
    def name(self) -> Words:
        return say("envelope.pattern_named", n=self.n, names=listed_names(self.names))


@dataclass(frozen=True)
class DesignValue:
    value: Value
    site: Site
    pattern: NumberedPattern


class Designer:
    def __init__(self, sheet: Sheet, influences: Influences, search: EnvelopeSearch) -> None:
        self._scope = f"{sheet.scope}/"
        self._sheet = sheet.part("lines", say("envelope.lines"))
        sheet = sheet.part("working", say("envelope.working"))
        self._influences, self._search = influences, search
        self._system = search.system
        self._table = sheet.table("spans", say("envelope.spans_under_patterns"), "")
        self._spans: dict[tuple[int, tuple[int, ...]], SolvedSpan] = {}
        self._whole_patterns: dict[tuple[int, ...], NumberedPattern] = {}
        self.patterns: list[NumberedPattern] = []

    def extreme_site(self, sheet: Sheet, quantity: Quantity, sign: int, i: int) -> Site:
        """The worst section of a span, where that is no end. It is worked on `sheet` unless it lies under a load."""
        search, member = self._search, self._system.members[i]
        peak = search.peak(quantity, sign, i)
        pattern, stretches = self._loads_for(Site(quantity, i, member.name), sign, peak.x, peak.side)
        if not stretches and search.train is None:
            return span_site(self._system, quantity, i, *self._span(i, pattern).extreme_place(sheet, quantity, sign))
        actions = [action for share in search.shares for action in share.actions.get(member, ())]
        x = next((x for action in actions for x in action.places if abs(x.si - peak.x) <= 2 * member.slack), None)
        if x is None:
            uses = [*self._system.givens(load for share in search.shares for load in share.loads)]
            uses += [*(search.train.givens if search.train else ()), *(share.factors.high for share in search.shares)]
            words, method = say("envelope.worst_section"), say("influence.search")
            x = sheet.numeric(f"x_{SENSES[sign]}", peak.x, "length", words, method=method, uses=uses)
        return span_site(self._system, quantity, i, x, peak.side)

    def _loads_for(self, site: Site, sign: int, x: float, side: Side) -> tuple[Pattern, list[Stretch]]:
        search = self._search
        pattern = search.pattern(site.effect, sign, site.place, x, side)
        if not search.needs_lines:
            return pattern, []
        stretches = search.stretches(self._influences.search.line(site.effect, site.place, x), sign)
        divided = {stretch.share for stretch in stretches}
        return tuple(None if n in divided else factor for n, factor in enumerate(pattern)), stretches

    def work(self, sheet: Sheet, site: Site, sign: int, *, is_row: bool) -> DesignValue:
        pattern, stretches = self._loads_for(site, sign, site.x.si, site.side)
        whole = [self._whole_effect(site, pattern)] if self._search.shares else []
        parts = self._parts(sheet, site, sign, stretches)
        formula = total([*whole, *parts.terms])
        numbered = self._numbered(pattern, site.place, parts.loads, stretches)
        is_short = sum(factor is not None for factor in pattern) <= _MOST_NAMED_PLACES
        named = numbered.name if is_short else say("envelope.pattern", n=numbered.n)
        words = extreme_words(site.effect, sign)
        if whole and site.effect != "reaction" and self._span(site.place, pattern).jumps(site.effect, self._cut(site)):
            words = say(f"span.just_{site.side}", what=words)
        cell = sheet.column("value", SYMBOLS[site.effect], say("envelope.design_value")) if is_row else sheet
        symbol, unit = extreme_symbol(site.effect, sign), KINDS[site.effect]
        value = cell.step(symbol, formula, say("envelope.under", what=words, pattern=named), source=STATICS, unit=unit)
        if is_row:
            sheet.remark("pattern", say("envelope.governing_pattern"), named)
        return DesignValue(value, site, numbered)

    def _cut(self, site: Site) -> Cut:
        return inside(self._system.members[site.place], site.x, site.side)

    def _whole_effect(self, site: Site, pattern: Pattern) -> Expr:
        if site.effect != "reaction":
            return self._span(site.place, pattern).formula(site.effect, self._cut(site))
        n, count = site.place, len(self._system.members)
        return reaction_between(
            self._span(n - 1, pattern) if n else None, self._span(n, pattern) if n < count else None
        )

    def _span(self, i: int, pattern: Pattern) -> SolvedSpan:
        key = i, tuple(map(id, pattern))
        if key not in self._spans:
            member, shares = self._system.members[i], self._search.shares
            on = [n for n, share in enumerate(shares) if share.is_on(pattern[n])]
            names = listed_names(pattern_name(shares, pattern))
            nth = 1 + sum(other == i for other, _ in self._spans)
            label = say(
                "envelope.span_under", place=member.name, names=names if len(on) <= _MOST_NAMED_PLACES else f"({nth})"
            )
            row = self._table.row(f"{member.key}/{pattern_key(pattern)}", label, index=f"{member.index},{nth}")
            self._spans[key] = self._search.members[i].under(row, pattern)
        return self._spans[key]

    def _numbered(
        self, pattern: Pattern, near: int, parts: Sequence[tuple[int, Force | Spread]], stretches: list[Stretch]
    ) -> NumberedPattern:
        key, shares = (*map(id, pattern), near // STRIP), self._search.shares
        if not parts and key in self._whole_patterns:
            return self._whole_patterns[key]
        names = pattern_name(shares, pattern)
        divided = [shares[n] for n in dict.fromkeys(stretch.share for stretch in stretches)]
        names += [say("envelope.case_on_part", case=share.factors.case, place=share.place) for share in divided]
        if any(isinstance(load, Force) for _, load in parts):
            names.append(say("envelope.axles"))
        self.patterns.append(NumberedPattern(len(self.patterns) + 1, pattern, names, near, parts))
        if not parts:
            self._whole_patterns[key] = self.patterns[-1]
        return self.patterns[-1]

    def _parts(self, sheet: Sheet, site: Site, sign: int, stretches: list[Stretch]) -> PartLoads:
        train, influences = self._search.train, self._influences
        if not stretches and not (
            train and train.worst(influences.search.line(site.effect, site.place, site.x.si), sign)
        ):
            return PartLoads()
        what = say("envelope.row", place=extreme_words(site.effect, sign), sense=site.name)
        heading = say("envelope.line_heading", what=what, n=len(self.patterns) + 1)
        own = self._sheet.part(self._sheet.fresh_key(sheet.scope.removeprefix(self._scope)), heading)
        line = WorkedLine(own.at(detail="full"), self._system, influences.solver, site)
        return part_loads(own, self._search, line, stretches, sign)
