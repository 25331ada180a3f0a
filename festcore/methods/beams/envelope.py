"""The envelope of a beam: its design values, with their patterns and diagrams."""

from __future__ import annotations

from functools import cached_property

from festcore.errors import one_of
from festcore.methods.beams import influence
from festcore.methods.beams.deflection_envelope import DeflectionEnvelope
from festcore.methods.beams.design_values import Designer, DesignValue
from festcore.methods.beams.diagrams import Diagram, Marked, Outline, place_diagrams
from festcore.methods.beams.envelope_check import check_envelope
from festcore.methods.beams.envelope_search import EnvelopeSearch
from festcore.methods.beams.influence import Influences
from festcore.methods.beams.moving import Train
from festcore.methods.beams.pattern_sketches import place_patterns
from festcore.methods.beams.shares import solved_shares
from festcore.methods.beams.sites import Site, span_site
from festcore.methods.common.combination import Checked, record_factors
from festcore.methods.common.cuts import ORIGIN
from festcore.methods.common.queries import warn_of_lift
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import KINDS, SENSES, Quantity, extreme_words
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import Words, say

MAX_SPANS = 100


def envelope(sheet: Sheet, influences: Influences, factors: Checked, extent: str, axles: object) -> WorkedEnvelope:
    system = influences.system
    any_extent = one_of(extent, ("spans", "any"), "extent") == "any"
    system.refuse_beyond(MAX_SPANS, "an envelope")
    if any_extent or axles is not None:
        system.refuse_beyond(influence.MAX_SPANS, "an envelope with axles or with parts of spans")
    key = sheet.fresh_key("envelope")
    title = say("envelope.heading_n", n=key.partition("~")[2]) if "~" in key else say("envelope.heading")
    sheet = sheet.part(key, title)
    sheet.text(say("envelope.any_text" if any_extent else "envelope.spans_text"))
    cases = record_factors(sheet, factors)
    train = None if axles is None else Train(sheet, axles)
    shares = solved_shares(sheet, system, influences.solver, cases, any_extent) if cases else []
    return WorkedEnvelope(sheet, title, influences, EnvelopeSearch(influences, shares, train))


class WorkedEnvelope:
    """Works the usual design values at once, and any other when it is asked for."""

    def __init__(self, sheet: Sheet, title: Words, influences: Influences, search: EnvelopeSearch) -> None:
        self.system, self.search = search.system, search
        self._designer = Designer(sheet, influences, search)
        self.asked = sheet.asked()
        self._values_sheet = sheet.part("values", say("envelope.design_values"))
        self._rows: dict[str, Table] = {}
        self._worked: dict[tuple[str, int, int, str], DesignValue] = {}
        self._deflections: dict[tuple[int, int], Value] = {}
        self._summarise(sheet, title)
        self._figures(sheet.part("figures", say("envelope.figures")))
        check_envelope(sheet.part("checks", say("beam.checks")), search, list(self._worked.values()))

    def _row(self, effect: str, sign: int, key: str, place: Words, index: str) -> Sheet:
        label = say("envelope.row", place=place, sense=SENSES[sign])
        row = self._rows[effect].row(f"{key}/{SENSES[sign]}", label, where=place, index=index)
        if effect == "moment":
            row.column("x", "x", say("span.section"))  # stands first, though the first rows leave it empty
        return row

    def at_end(self, quantity: Quantity, sign: int, i: int, end: str) -> DesignValue:
        if (quantity, sign, i, end) not in self._worked:
            member = self.system.members[i]
            site = span_site(self.system, quantity, i, ORIGIN if end == "A" else member.l, "right")
            place = say("envelope.end_of", place=member.name, end=end)
            row = self._row(quantity, sign, f"{member.key}/{end}", place, f"{end},{member.index}")
            self._worked[quantity, sign, i, end] = self._designer.work(row, site, sign, is_row=True)
        return self._worked[quantity, sign, i, end]

    def in_span(self, quantity: Quantity, sign: int, i: int) -> DesignValue:
        member, x = self.system.members[i], self.search.peak(quantity, sign, i).x
        if not member.is_inner(x):
            return self.at_end(quantity, sign, i, "A" if x < member.l.si / 2 else "B")
        if (quantity, sign, i, "") not in self._worked:
            row = self._row(quantity, sign, member.key, member.name, member.index)
            site = self._designer.extreme_site(row.column("x", "x", say("span.section")), quantity, sign, i)
            self._worked[quantity, sign, i, ""] = self._designer.work(row, site, sign, is_row=True)
        return self._worked[quantity, sign, i, ""]

    def at_support(self, sign: int, site: Site) -> DesignValue:
        key, node = ("reaction", sign, site.place, ""), self.system.nodes[site.place]
        if key not in self._worked:
            row = self._row("reaction", sign, node.key, node.name, node.index)
            self._worked[key] = self._designer.work(row, site, sign, is_row=True)
        return self._worked[key]

    def in_beam(self, quantity: Quantity, sign: int) -> DesignValue:
        spans = range(len(self.system.members))
        return self.in_span(quantity, sign, foremost(spans, lambda i: sign * self.search.peak(quantity, sign, i).value))

    @cached_property
    def deflections(self) -> DeflectionEnvelope:
        return DeflectionEnvelope(self.search)

    def deflection_in(self, spans: range, sign: int) -> Value:
        i = foremost(spans, lambda i: sign * self.deflections.peak(sign, i).value)
        if (sign, i) not in self._deflections:
            self._deflections[sign, i] = self.deflections.in_span(self.asked, sign, i)
            self.asked.result(self._deflections[sign, i])
        if sign > 0:
            lift = max(-self.deflections.peak(-1, i).value for i in spans)
            warn_of_lift(self.asked, self._deflections[sign, i], lambda: self.deflection_in(spans, -1), lift)
        return self._deflections[sign, i]

    @property
    def supports(self) -> list[Site]:
        return [Site("reaction", n, node.name) for n, node in enumerate(self.system.nodes) if node.support.holds]

    def of_supports(self, sign: int) -> DesignValue:
        return foremost((self.at_support(sign, site) for site in self.supports), lambda one: sign * one.value.si)

    def _summarise(self, sheet: Sheet, title: Words) -> None:
        spans = sheet.result_table("spans", say("envelope.summary_spans", title=title), "")
        supports = sheet.result_table("supports", say("envelope.summary_supports", title=title), "")
        for effect in ("moment", "shear", "reaction"):
            self._rows[effect] = self._values_sheet.table(effect, say(f"envelope.{effect}s"), "")
        for i, member in enumerate(self.system.members):
            row = spans.row(member.key, member.name)
            row.show("M_min,A", self.at_end("moment", -1, i, "A").value, say("beam.left_end"))
            row.show("M_max", self.in_span("moment", 1, i).value, extreme_words("moment", 1))
            row.show("M_min,B", self.at_end("moment", -1, i, "B").value, say("beam.right_end"))
            row.show("Q_max", self.in_span("shear", 1, i).value, extreme_words("shear", 1))
            row.show("Q_min", self.in_span("shear", -1, i).value, extreme_words("shear", -1))
            if (least := self.in_span("moment", -1, i)).site.x is not ORIGIN and least.site.x is not member.l:
                row.show("M_min", least.value, extreme_words("moment", -1))
        for site in self.supports:
            node = self.system.nodes[site.place]
            most, least = (self.at_support(sign, site) for sign in (1, -1))
            supports.row(node.key, node.name).show("R_max", most.value, extreme_words("reaction", 1))
            supports.row(node.key, node.name).show("R_min", least.value, extreme_words("reaction", -1))
        lifted = [one for site in self.supports if (one := self.at_support(-1, site)).value.si < 0]
        if lifted:
            worst = foremost(lifted, lambda one: -one.value.si)
            places = [one.site.name for one in lifted]
            sheet.warn(say("envelope.uplift", places=places, value=worst.value, title=title, n=worst.pattern.n))

    def _figures(self, sheet: Sheet) -> None:
        def diagram(quantity: Quantity) -> Diagram:
            def outlines(i: int) -> list[Outline]:
                return [self.search.outline(quantity, sign, i) for sign in (1, -1)]

            def marked(i: int) -> Marked:
                mine = (one for key, one in self._worked.items() if key[0] == quantity and key[2] == i)
                return [(one.site.x.si, one.value) for one in mine]

            unit = sheet.unit(KINDS[quantity])
            return Diagram(say(f"beam.{quantity}_diagram"), unit, outlines, marked, downward=quantity == "moment")

        caption = say("envelope.diagrams_caption")
        place_diagrams(
            sheet.at(detail="summary"), self.system, "diagrams", caption, [diagram("moment"), diagram("shear")]
        )
        place_patterns(sheet, self.search, self._designer.patterns[:])

    def values(self, span: int | None = None) -> list[Value]:
        """The design values worked so far, of one span or of all spans and supports."""
        worked = self._worked.values()
        return [
            one.value for one in worked if span is None or (one.site.effect != "reaction" and one.site.place == span)
        ]

    def at_section(self, sheet: Sheet, site: Site, sign: int) -> Value:
        known = len(self._designer.patterns)
        worked = self._designer.work(sheet, site, sign, is_row=False)
        place_patterns(self.asked, self.search, self._designer.patterns[known:])
        return worked.value
