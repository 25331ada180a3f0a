"""Envelopes over load patterns, panel by panel.

Each panel's load acts or not without regard to the others, so the worst pattern for a value holds exactly those
panels whose influence on it is unfavourable.
"""

from festcore.methods.brunner.analysis import Analysis
from festcore.methods.brunner.diagrams import draw_moments_on_plan
from festcore.methods.brunner.effects import Effect, Reader, coordinates
from festcore.methods.brunner.fixed_panel import Array
from festcore.methods.brunner.lines import draw_moment_lines
from festcore.methods.brunner.names import some
from festcore.methods.brunner.outcome import SIDES, Outcome
from festcore.methods.brunner.overview import summarise
from festcore.methods.brunner.shares import Shares
from festcore.methods.brunner.sketches import sketch_pattern
from festcore.methods.brunner.working import Working
from festcore.methods.common.combination import Checked, record_factors
from festcore.methods.common.patterns import Pattern
from festcore.methods.common.publications import BRUNNER
from festcore.methods.common.round_off import foremost, ranked
from festcore.model.floor_parts import Panel
from festcore.trace.value import Value
from festcore.trace.words import Words, say

_MOST_WORKED_PANELS = 250
"""Patterns times panels. Further patterns are sketched, and their values taken from the table."""
_MOST_NAMED = 9
_REVERSAL = 0.002
"""Of the largest moment: from here on a moment of the unusual sign is listed without being asked for."""
_TOLERANCE = 1e-6


class Envelope(Outcome):
    """All design values stand in a table. One that is asked for is also worked by a distribution under its pattern."""

    def __init__(self, analysis: Analysis, number: int, checked: Checked) -> None:
        name = analysis.named(say("brunner.envelope", number=number))
        sheet = analysis.sheet.part(f"envelope{number}", say("brunner.envelope_heading", number=number))
        sheet.text(say("brunner.envelope_text"))
        self._shares = shares = Shares(sheet, analysis, record_factors(sheet, checked))
        self._hand, series = (Reader(state, shares.largest) for state in analysis.influences)
        super().__init__(sheet, analysis, name, series, shares.inputs)
        self._patterns: dict[Effect, Pattern] = {}
        self._workings: dict[tuple[int, ...], Working | None] = {}
        edges = analysis.edge_moments(-1)
        unusual = [*analysis.edge_moments(1), *analysis.centre_moments(-1)]
        effects = [*edges, *analysis.centre_moments(1), *analysis.largest_moments(), *analysis.member_actions()]
        effects += [one for one in unusual if one.sense * self.found(one).value > _REVERSAL * self.scale.si]
        self._governing = foremost(edges or effects, lambda effect: abs(self._hand.find(effect).value))
        self._basis = self._record_basis()
        self._table = sheet.table("values", say("brunner.design_values_title"), say("brunner.value"))
        for effect in effects:
            self.pair(effect)
        self.review()
        summarise(self, [*effects, *self.hogging_peaks()])
        draw_moments_on_plan(self, edges)
        draw_moment_lines(self, self._hand, senses=(1, -1))
        worked, what = self.worked(self._governing), say("brunner.check_pattern", loading=name)
        sheet.part("check", say("brunner.check_heading")).compare(
            what, worked, self.pairs[self._governing][0], self.scale, tolerance=_TOLERANCE
        )

    def record(self, effect: Effect) -> tuple[Value, Value]:
        row, label, found = self.row(self._table, effect), self.analysis.labels.of(effect), self._hand.find(effect)
        pattern = self._patterns[effect] = self._shares.worst(found.pulls)
        if loaded := self._shares.loaded(pattern):
            places = [_on_panels(case, panels, found.pulls) for case, panels in loaded.items()]
            row.remark("pattern", say("brunner.pattern"), say("brunner.list", names=places))
        hand, exact = (row.column(key, "", title) for key, title in SIDES.items())
        by_hand = hand.numeric(
            label.symbol,
            self.without_round_off(effect, found.value),
            label.unit,
            label.description,
            method=say("brunner.by_pattern"),
            uses=(self._basis, *coordinates(effect)),
            source=BRUNNER.extended,
        )
        return by_hand, self.exact_step(exact, effect)

    def worked(self, effect: Effect) -> Value:
        pattern = self._patterns[effect]
        key = tuple(map(id, pattern))
        if key not in self._workings:
            self._workings[key] = self._work(effect, pattern)
        working = self._workings[key]
        return self.pairs[effect][0] if working is None else working.value(effect)

    def _work(self, effect: Effect, pattern: Pattern) -> Working | None:
        analysis, what = self.analysis, self.analysis.labels.in_words(effect)
        sheet = self.sheet.part(analysis.labels.key(effect), say("brunner.pattern_heading", what=what))
        sketch_pattern(sheet, analysis.layout, say("brunner.pattern_caption", what=what), self._shares.loaded(pattern))
        if len(self._workings) * len(analysis.layout.panels) > _MOST_WORKED_PANELS:
            sheet.text(say("brunner.pattern_not_worked"))
            return None
        return Working(sheet, analysis, lambda panel: self._shares.load_on(pattern, panel))

    def _record_basis(self) -> Value:
        """One step through which the table's values lead back to every load and constant."""
        analysis = self.analysis
        factors = (one.factor for its in analysis.restraints.values() for one in its.actions.values())
        of_members = [leaf for factor in factors for leaf in factor.leaves if isinstance(leaf, Value)]
        return self.sheet.numeric(
            "m_gov",
            self._hand.find(self._governing).value,
            "slab_moment",
            say("brunner.governing", what=analysis.labels.in_words(self._governing)),
            method=say("brunner.by_influences"),
            uses=[*self._shares.inputs, *analysis.joints.constants, *of_members, *analysis.inputs],
            source=BRUNNER.extended,
        )


def _on_panels(case: str, panels: list[Panel], influences: Array) -> Words:
    """Of a long list, those with the most influence are named."""
    if len(panels) > _MOST_NAMED:
        panels = ranked(panels, lambda panel: abs(influences[panel.index]))
    return say("brunner.case_on", case=case, panels=some([panel.name for panel in panels], _MOST_NAMED))
