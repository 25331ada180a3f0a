"""The only place at which the method meets the exact series, which checks it and shares no mechanics with it."""

from collections.abc import Iterator

import numpy as np

from festcore.crosscheck.floor import FloorSeries
from festcore.crosscheck.plate import Field
from festcore.methods.brunner.effects import State
from festcore.methods.brunner.fixed_panel import Array
from festcore.methods.brunner.givens import Givens
from festcore.methods.brunner.names import PLATE_THEORY
from festcore.methods.brunner.panels import PanelType
from festcore.methods.common.round_off import foremost
from festcore.model.floor_parts import End, Layout, Panel
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say

_FIXED_TOLERANCE = 1e-3


class Series:
    def __init__(self, layout: Layout) -> None:
        self._floor = FloorSeries(layout)

    def solve(self, loads: Array) -> State:
        """For `loads` [panel, loading]."""
        solution = self._floor.solve(loads)
        return State(solution.fields, solution.edges, solution.actions)

    def check_fixed_panels(self, sheet: Sheet, types: dict[Panel, PanelType], givens: Givens) -> None:
        """The fixed panels are no approximation, so here the two must agree."""
        pairs = [(kind.first, *pair) for kind in dict.fromkeys(types.values()) for pair in self._constants(kind)]
        panel, ours, theirs = foremost(pairs, lambda one: abs(one[1].si / one[2] - 1), scale=1.0)
        exact = sheet.at("check").numeric(
            f"{ours.symbol}^ex",
            theirs,
            "ratio",
            say("brunner.worst_constant"),
            method=say("brunner.by_series"),
            uses=(*givens.sides(End(panel, "bottom")), givens.nu),
            source=PLATE_THEORY,
        )
        what = say("brunner.check_fixed")
        sheet.at("check").compare(what, ours, exact, exact, tolerance=_FIXED_TOLERANCE, independent=True)

    def _constants(self, kind: PanelType) -> Iterator[tuple[Value, float]]:
        plate = self._floor.plates[kind.first]
        l, middle = min(plate.lx, plate.ly), np.array([0.5])
        for edge, divisor in kind.divisor.items():
            yield divisor, -(l**2) / float(plate.midpoint(plate.fixed, edge))
        centre = Field(plate, self._floor.layout.nu.si, np.ones(1), plate.fixed[:, None]).on(middle, middle).ravel()
        larger = foremost((0, 1), centre.__getitem__)
        yield kind.centre["xy"[larger]], float(centre[larger]) / l**2
