"""The loads of an envelope, in the parts that a pattern switches."""

from collections.abc import Sequence

import numpy as np

from festcore.methods.brunner.analysis import Analysis
from festcore.methods.brunner.fixed_panel import Array
from festcore.methods.common.combination import Factors
from festcore.methods.common.loading import case_index
from festcore.methods.common.patterns import Pattern, Share, combined, pattern_for
from festcore.model.floor_parts import Panel
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


class Shares:
    """Each panel's part of a patterned case, and every other case as a whole."""

    def __init__(self, sheet: Sheet, analysis: Analysis, factors: Sequence[Factors]) -> None:
        self._panels = panels = analysis.layout.panels
        self.all: list[Share] = []
        self._loads: list[dict[Panel, Value]] = []
        table = sheet.table("loads", say("brunner.case_loads_title"), say("brunner.panel"))
        for n, one in enumerate(factors, start=1):
            what, symbol = say("brunner.case_load", case=one.case), f"q_{case_index(one.case) or f'({n})'}"
            loads = {}
            for panel in panels:
                row = analysis.names.row(table, panel)
                if load := analysis.givens.load_on(panel, one.case):
                    loads[panel] = row.step(symbol, load, what, source=None, unit="area_load")
            parts = [{panel: q} for panel, q in loads.items()] if one.is_patterned else [loads]
            self.all += [Share(one, "", {}) for _ in parts]
            self._loads += parts
        self._matrix = np.array([[q[p].si if p in q else 0.0 for q in self._loads] for p in panels])
        high = np.array([share.factors.high.si for share in self.all])
        low = np.array([share.factors.low.si if share.factors.low else 0.0 for share in self.all])
        self._mean, self._swing = self._matrix @ (high + low) / 2, np.abs(self._matrix) @ (high - low) / 2
        self.inputs = [q for loads in self._loads for q in loads.values()]
        self.inputs += [factor for one in factors for factor in (one.high, one.low) if factor is not None]

    def largest(self, influences: Array) -> Array:
        """From the influences of a unit load on each panel, which are on the last axis."""
        return np.asarray(influences @ self._mean + np.abs(influences) @ self._swing)

    def worst(self, influences: Array) -> Pattern:
        return pattern_for(self.all, influences @ self._matrix, 1)

    def load_on(self, pattern: Pattern, panel: Panel) -> Expr:
        here = tuple(factor if panel in loads else None for factor, loads in zip(pattern, self._loads, strict=True))
        return combined(here, lambda n: self._loads[n][panel])

    def loaded(self, pattern: Pattern) -> dict[str, list[Panel]]:
        """For each patterned case, the panels on which it has its unfavourable factor."""
        panels: dict[str, list[Panel]] = {share.factors.case: [] for share in self.all if share.factors.is_patterned}
        for share, factor, loads in zip(self.all, pattern, self._loads, strict=True):
            if share.is_on(factor):
                panels[share.factors.case] += loads
        return panels
