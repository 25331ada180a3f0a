"""Works each design value of an envelope as steps, under the pattern that the search found."""

from dataclasses import dataclass, field
from zlib import crc32

from festcore.methods.beams.desk import fresh_key
from festcore.methods.beams.envelope_search import EnvelopeSearch, Stretch
from festcore.methods.beams.influence import PRINCIPLE, Influences, WorkedLine
from festcore.methods.beams.sites import Site, span_site
from festcore.methods.beams.state import reaction_between
from festcore.methods.common.actions import ORIGIN, Action, Cut, Spread, givens_of
from festcore.methods.common.curve import Side
from festcore.methods.common.patterns import Pattern, pattern_name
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
    parts: dict[int, list[Action]] = field(default_factory=dict)
    """By span: the loaded stretches and the axles."""

    @property
    def name(self) -> Words:
        return say("envelope.pattern_named", n=self.n, names=self.names or say("envelope.nothing_patterned"))


@dataclass(frozen=True)
class DesignValue:
    value: Value
    site: Site
    pattern: NumberedPattern


class Designer:
    def __init__(self, sheet: Sheet, influences: Influences, search: EnvelopeSearch) -> None:
        self._sheet, self._influences, self._search = sheet, influences, search
        self._system = search.system
        self._table = sheet.table("spans", say("envelope.spans_under_patterns"), "")
        self._spans: dict[tuple[int, tuple[int, ...]], SolvedSpan] = {}
        self._whole_patterns: dict[tuple[int, ...], NumberedPattern] = {}
        self.patterns: list[NumberedPattern] = []

    def extreme_site(self, sheet: Sheet, quantity: Quantity, sign: int, i: int) -> Site:
        """The worst section of a span; it is worked on `sheet` unless it is an end or lies under a load."""
        search, member = self._search, self._system.members[i]
        peak = search.peak(quantity, sign, i)
        if not member.slack < peak.x < member.l.si - member.slack:
            return span_site(self._system, quantity, i, ORIGIN if peak.x < member.l.si / 2 else member.l, peak.side)
        pattern, stretches = self._loads_for(Site(quantity, i, member.name), sign, peak.x, peak.side)
        if not stretches and search.train is None:
            return span_site(
                self._system, quantity, i, *self.span_under(i, pattern).extreme_place(sheet, quantity, sign)
            )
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
        formula, parts = self._whole_effect(site, pattern), {}
        train = self._search.train
        if stretches or (train and train.worst(self._influences.search.line(site.effect, site.place, site.x.si), sign)):
            terms, parts = self._by_influence(self._line_sheet(sheet, site, sign), site, sign, stretches)
            formula = total([formula, *terms])
        numbered = self._numbered(pattern, site.place, parts, stretches)
        is_short = sum(factor is not None for factor in pattern) <= _MOST_NAMED_PLACES
        named = numbered.name if is_short else say("envelope.pattern", n=numbered.n)
        words = extreme_words(site.effect, sign)
        if site.effect != "reaction" and self.span_under(site.place, pattern).jumps(site.effect, self._cut(site)):
            words = say(f"span.just_{site.side}", what=words)
        cell = sheet.column("value", SYMBOLS[site.effect], say("envelope.design_value")) if is_row else sheet
        symbol, unit = extreme_symbol(site.effect, sign), KINDS[site.effect]
        value = cell.at(where=named).step(symbol, formula, words, source=STATICS, unit=unit)
        if is_row:
            sheet.remark("pattern", say("envelope.governing_pattern"), named)
        return DesignValue(value, site, numbered)

    def _cut(self, site: Site) -> Cut:
        return inside(self._system.members[site.place], site.x, site.side)

    def _whole_effect(self, site: Site, pattern: Pattern) -> Expr:
        if site.effect != "reaction":
            return self.span_under(site.place, pattern).formula(site.effect, self._cut(site))
        n, count = site.place, len(self._system.members)
        return reaction_between(
            self.span_under(n - 1, pattern) if n else None, self.span_under(n, pattern) if n < count else None
        )

    def span_under(self, i: int, pattern: Pattern) -> SolvedSpan:
        key = i, tuple(map(id, pattern))
        if key not in self._spans:
            member, shares = self._system.members[i], self._search.shares
            on = [
                n for n, share in enumerate(shares) if share.factors.is_patterned and pattern[n] is share.factors.high
            ]
            acting = ["" if factor is None else factor.symbol for factor in pattern]
            names = pattern_name(shares, pattern) or [say("envelope.nothing_patterned")]
            nth = 1 + sum(other == i for other, _ in self._spans)
            label = say(
                "envelope.span_under", place=member.name, names=names if len(on) <= _MOST_NAMED_PLACES else f"({nth})"
            )
            row = self._table.row(
                f"{member.key}/{crc32(repr(acting).encode()):08x}", label, index=f"{member.index},{nth}"
            )
            self._spans[key] = self._search.members[i].under(row, pattern)
        return self._spans[key]

    def _numbered(
        self, pattern: Pattern, near: int, parts: dict[int, list[Action]], stretches: list[Stretch]
    ) -> NumberedPattern:
        key, shares = (*map(id, pattern), near // _MOST_NAMED_PLACES), self._search.shares
        if not parts and key in self._whole_patterns:
            return self._whole_patterns[key]
        names = pattern_name(shares, pattern)
        divided = [shares[n] for n in dict.fromkeys(stretch.share for stretch in stretches)]
        names += [say("envelope.case_on_part", case=share.factors.case, place=share.place) for share in divided]
        has_axles = any(not isinstance(action, Spread) for actions in parts.values() for action in actions)
        self.patterns.append(
            NumberedPattern(len(self.patterns) + 1, pattern, names + [say("envelope.axles")] * has_axles, near, parts)
        )
        if not parts:
            self._whole_patterns[key] = self.patterns[-1]
        return self.patterns[-1]

    def _line_sheet(self, sheet: Sheet, site: Site, sign: int) -> Sheet:
        heading = say("envelope.line_heading", what=extreme_words(site.effect, sign), n=len(self.patterns) + 1)
        key = fresh_key(self._sheet, f"lines/{sheet.scope.removeprefix(self._sheet.scope).strip('/')}")
        return self._sheet.part(key, heading)

    def _by_influence(
        self, sheet: Sheet, site: Site, sign: int, stretches: list[Stretch]
    ) -> tuple[list[Expr], dict[int, list[Action]]]:
        """The terms of the divided shares and of the axles, with what to sketch of them."""
        line = WorkedLine(sheet.at(detail="full"), self._system, self._influences.solver, site)
        table = sheet.table("stretches", say("envelope.stretches"), "")
        terms: list[Expr] = []
        parts: dict[int, list[Action]] = {}
        for n, stretch in enumerate(stretches, start=1):
            share = self._search.shares[stretch.share]
            assert share.divisible_span is not None
            label = say("envelope.case_on", case=share.factors.case, places=share.place)
            row = table.row(f"{share.factors.case}/{n}", label, index=str(n))
            term, band = self._stretch(row, line, stretch, share.divisible_span)
            terms.append(share.factors.high * term)
            parts.setdefault(share.divisible_span, []).append(band)
        if self._search.train:
            added, placed = line.under_axles(sheet, self._search.train, sign)
            terms += added
            for i, force in placed:
                parts.setdefault(i, []).append(force)
        return terms, parts

    def _stretch(self, row: Sheet, line: WorkedLine, stretch: Stretch, i: int) -> tuple[Expr, Spread]:
        """A uniform load times the area under the line; any other is integrated with it."""
        member, origin = self._system.members[i], self._system.beam.nodes[i]
        loads = [load for load in self._search.shares[stretch.share].actions[member] if isinstance(load, Spread)]
        c, d = (
            row.numeric(symbol, max(x - origin, 0.0), "length", say(words), method=say("span.root"), uses=line.givens)
            for symbol, x, words in (("c", stretch.start, "load.start"), ("d", stretch.end, "load.end"))
        )
        method, effect, uses = say("span.quadrature"), line.site.effect, [c, d]
        if all(load.covers(member.l) for load in loads):
            q = total(load.q1 for load in loads)
            kind, words = "length2" if effect == "moment" else "length", say("envelope.line_area")
            area = row.numeric(
                "Omega",
                stretch.effect / q.si,
                kind,
                words,
                method=method,
                uses=uses,
                source=PRINCIPLE,
                definition="∫ eta dx",
            )
            return q * area, Spread(q, None, c, d)
        uses += givens_of(loads)
        symbol, words = f"Delta {SYMBOLS[effect]}", say("envelope.line_integral")
        term = row.numeric(
            symbol,
            stretch.effect,
            KINDS[effect],
            words,
            method=method,
            uses=uses,
            source=PRINCIPLE,
            definition="∫ q · eta dx",
        )
        return term, Spread(
            max((load.q1 if load.q1 or load.q2 is None else load.q2 for load in loads), key=lambda q: abs(q.si)),
            None,
            c,
            d,
        )
