"""One loading worked by hand: fixed moments (sec. 4.5), the distribution (sec. 4.6) and what follows from it."""

from collections.abc import Callable

import numpy as np

from festcore.methods.brunner.analysis import Analysis
from festcore.methods.brunner.distribution import Distribution
from festcore.methods.brunner.effects import EdgeMoment, Effect, MemberAction, Reader, SpanMoment
from festcore.methods.brunner.fixed_panel import Array
from festcore.methods.brunner.names import EDGE_WORD
from festcore.methods.brunner.spans import Spans
from festcore.methods.common.publications import BRUNNER
from festcore.methods.common.round_off import foremost, largest, worst_of
from festcore.model.floor_parts import End, Panel
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Words, say

_TOLERANCE = 1e-9


class Working:
    """The distribution is written at once; each value after it when it is first asked for."""

    def __init__(self, sheet: Sheet, analysis: Analysis, load_on: Callable[[Panel], Expr]) -> None:
        self._sheet, self._analysis = sheet, analysis
        self.q: dict[Panel, Value] = {}
        self._fixed: dict[End, Value] = {}
        table = sheet.table("fixed", say("brunner.fixed_title"), say("brunner.panel"))
        for panel in analysis.layout.panels:
            self._load(analysis.names.row(table, panel), panel, load_on(panel))
        self._distribution = Distribution(sheet, analysis.layout, analysis.names, analysis.joints, self._fixed)
        self._checks = sheet.at("checks")
        self.reader = Reader(analysis.joints.solve(self.loads))
        self._members = sheet.table("actions", say("brunner.actions_title"), say("brunner.member"))
        self._spans = Spans(sheet, analysis, self.q, self._fixed, self._distribution.final, self.reader)
        self._actions: dict[MemberAction, Value] = {}

    @property
    def loads(self) -> Array:
        """[panel, 1]."""
        return np.array([[q.si] for q in self.q.values()])

    def value(self, effect: Effect) -> Value:
        if isinstance(effect, EdgeMoment):
            return self._distribution.final[effect.subject]
        return self._spans.moment(effect) if isinstance(effect, SpanMoment) else self._action(effect)

    def verify(self, loading: Words) -> None:
        """Each at the place where it is furthest off."""
        final, solved = self._distribution.final, self.reader.state.edges
        if not self._distribution.residuals:
            return
        scale = largest(self._fixed.values())
        if scale.si == 0:
            return
        U = foremost(self._distribution.residuals, lambda U: abs(U.si), abs(scale.si))
        what = say("brunner.check_joints", loading=loading)
        difference = self._checks.step("delta", abs(U / scale), what, source=STATICS, digits=2)
        self._checks.verify(what, difference, tolerance=_TOLERANCE)
        end = worst_of(solved, lambda end: abs(final[end].si - solved[end][0]), lambda end: abs(final[end].si))
        at_once = self._checks.at(where=self._analysis.names.where(end)).numeric(
            "m_phi",
            solved[end][0],
            "slab_moment",
            say("brunner.edge_moment"),
            method=say("brunner.by_rotations"),
            uses=[*self._fixed.values(), *self._analysis.joints.constants],
            source=BRUNNER.extended,
        )
        what = say("brunner.check_rotations", loading=loading)
        self._checks.at("rotations").compare(what, final[end], at_once, scale, tolerance=_TOLERANCE)

    def _load(self, row: Sheet, panel: Panel, load: Expr) -> None:
        analysis = self._analysis
        q = self.q[panel] = row.step("q", load, say("brunner.panel_load"), source=None, unit="area_load")
        for edge, cell in analysis.names.edge_cells(row, panel, "m_0").items():
            divisor = analysis.joints.divisor[End(panel, edge)]
            self._fixed[End(panel, edge)] = cell.step(
                "m_0",
                -q * analysis.givens.shorter(panel) ** 2 / divisor,
                say("brunner.fixed_moment", edge=EDGE_WORD[edge]),
                source=BRUNNER.section("4.5"),
                unit="slab_moment",
                note=analysis.overrides.note(divisor),
            )

    def _action(self, effect: MemberAction) -> Value:
        if effect not in self._actions:
            member, label = effect.subject, self._analysis.labels.of(effect)
            row = self._analysis.names.row(self._members, member)
            note: Words
            if effect.name == "moment":
                formula, source, note = abs(self._distribution.final[member]), BRUNNER.section("4.6"), ""
            else:
                action = self._analysis.restraints[member].actions[effect.name]
                m = self._action(MemberAction(member, "moment"))
                formula, source, note = action.factor * m, action.source, action.note
            self._actions[effect] = row.step(
                label.symbol, formula, label.description, source=source, unit=label.unit, note=note
            )
        return self._actions[effect]
