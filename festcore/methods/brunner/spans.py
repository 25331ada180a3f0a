"""Span moments, which the paper leaves out: the fixed panel's, plus the effect of each edge moment's change."""

from festcore.methods.brunner.analysis import Analysis
from festcore.methods.brunner.effects import Point, Reader, SpanMoment
from festcore.methods.brunner.field import half_sine
from festcore.methods.brunner.joints import Arm
from festcore.methods.brunner.names import EDGE_WORD, PLATE_THEORY
from festcore.methods.brunner.search import CENTRE, Spot
from festcore.methods.common.publications import BRUNNER
from festcore.model.floor_parts import AXIS, FAR, End, Panel
from festcore.trace import functions
from festcore.trace.expression import Expr
from festcore.trace.functions import pi, total
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import say


class Spans:
    def __init__(
        self,
        sheet: Sheet,
        analysis: Analysis,
        q: dict[Panel, Value],
        fixed: dict[End, Value],
        final: dict[Arm, Value],
        reader: Reader,
    ) -> None:
        self._analysis, self._q, self._fixed, self._final, self._reader = analysis, q, fixed, final, reader
        self._centres = sheet.table("centres", say("brunner.centre_moments_title"), say("brunner.panel"))
        self._places = sheet.table("places", say("brunner.places_title"), say("brunner.panel_and_moment"))
        self._elsewhere = sheet.table("spans", say("brunner.spans_title"), say("brunner.panel_and_moment"))
        self._changes: dict[Panel, dict[str, Value]] = {}
        self._moments: dict[SpanMoment, Value] = {}

    def moment(self, effect: SpanMoment) -> Value:
        if effect.place != "peak":
            effect = effect._replace(sense=0)
        if effect not in self._moments:
            self._moments[effect] = self._at_centre(effect) if effect.place == "centre" else self._at_spot(effect)
        return self._moments[effect]

    def _at_centre(self, effect: SpanMoment) -> Value:
        panel, direction = effect.subject, effect.direction
        kind = self._analysis.types[panel]
        influences = {edge: kind.influence[direction, AXIS[edge]] for edge in kind.divisor}
        formula = self._sum(panel, kind.centre[direction], influences)
        label, row = self._analysis.labels.of(effect), self._analysis.names.row(self._centres, panel)
        return row.step(label.symbol, formula, label.description, source=BRUNNER.extended, unit=label.unit)

    def _at_spot(self, effect: SpanMoment) -> Value:
        panel, label, spot = effect.subject, self._analysis.labels.of(effect), self._reader.spot(effect)
        x, y = self._place(effect, spot)
        row = self._row(self._elsewhere, effect)
        formula: Expr
        if spot == CENTRE:
            formula = self.moment(SpanMoment(panel, effect.direction, "centre"))
        else:
            formula = self._sum(panel, self._fixed_factor(effect, spot, x, y), self._influences(effect, x, y))
        row.column("w", "w", say("brunner.fixed_factor"))
        self._analysis.names.edge_cells(row, panel, "c")
        cell = row.column("moment", "m", say("brunner.moment"))
        return cell.step(label.symbol, formula, label.description, source=BRUNNER.extended, unit=label.unit)

    def _sum(self, panel: Panel, w: Value, influences: dict[str, Value]) -> Expr:
        changes, l = self._changes_of(panel), self._analysis.givens.shorter(panel)
        return total([w * self._q[panel] * l**2, *(c * changes[edge] for edge, c in influences.items())])

    def _changes_of(self, panel: Panel) -> dict[str, Value]:
        if panel not in self._changes:
            names = self._analysis.names
            cells = names.edge_cells(names.row(self._centres, panel), panel, "Delta m")
            self._changes[panel] = {edge: self._change(cell, End(panel, edge)) for edge, cell in cells.items()}
        return self._changes[panel]

    def _change(self, cell: Sheet, end: End) -> Value:
        """A stated divisor does not alter the fixed panel, so the change counts from the computed one."""
        analysis, panel = self._analysis, end.panel
        computed = analysis.types[panel].divisor[end.edge]
        if analysis.joints.divisor[end] is computed:
            formula = self._final[end] - self._fixed[end]
        else:
            formula = self._final[end] + self._q[panel] * analysis.givens.shorter(panel) ** 2 / computed
        what = say("brunner.change", edge=EDGE_WORD[end.edge])
        return cell.step("Delta m", formula, what, source=BRUNNER.extended, unit="slab_moment")

    def _row(self, table: Table, effect: SpanMoment) -> Sheet:
        names, labels, panel = self._analysis.names, self._analysis.labels, effect.subject
        if isinstance(effect.place, Point):
            label = say("brunner.point_label", panel=panel.name, direction=effect.direction, number=effect.place.number)
        else:
            bound = say("brunner.max") if effect.sense > 0 else say("brunner.min")
            label = say("brunner.peak_label", panel=panel.name, direction=effect.direction, bound=bound)
        return table.row(labels.key(effect), label, where=names.where(panel), index=names.index(panel))

    def _place(self, effect: SpanMoment, spot: Spot) -> tuple[Value, Value]:
        row, panel, givens = self._row(self._places, effect), effect.subject, self._analysis.givens
        if isinstance(effect.place, Point):
            row.show("x", effect.place.x)
            row.show("y", effect.place.y)
            return effect.place.x, effect.place.y
        uses = [*givens.sides(End(panel, "bottom")), givens.nu, self._q[panel], *self._changes_of(panel).values()]
        x, y = (
            row.numeric(name, share * side, "length", what, method=say("brunner.by_search"), uses=uses, digits=3)
            for name, share, side, what in zip("xy", spot, (panel.lx, panel.ly), _COORDINATES, strict=True)
        )
        return x, y

    def _fixed_factor(self, effect: SpanMoment, spot: Spot, x: Value, y: Value) -> Value:
        panel, givens = effect.subject, self._analysis.givens
        return self._row(self._elsewhere, effect).numeric(
            "w",
            self._analysis.types[panel].fixed.at(*spot, givens.nu.si)["xy".index(effect.direction)],
            "ratio",
            say("brunner.fixed_factor"),
            method=say("brunner.by_ritz"),
            uses=(x, y, *givens.sides(End(panel, "bottom")), givens.nu),
            source=PLATE_THEORY,
        )

    def _influences(self, effect: SpanMoment, x: Value, y: Value) -> dict[str, Value]:
        analysis, panel = self._analysis, effect.subject
        places = analysis.names.edge_cells(self._row(self._places, effect), panel, "u")
        influences = {}
        for edge, cell in analysis.names.edge_cells(self._row(self._elsewhere, effect), panel, "c").items():
            (L, B), (t, s) = analysis.givens.sides(End(panel, edge)), (x, y) if AXIS[edge] == "x" else (y, x)
            word, z = EDGE_WORD[edge], analysis.types[panel].z[AXIS[edge]]
            u = places[edge].step(
                "u", pi * (t if edge in FAR else B - t) / L, say("brunner.u", edge=word), source=PLATE_THEORY
            )
            c = half_sine(functions, z, u, pi * s / L, analysis.givens.nu, across=AXIS[edge] == effect.direction)
            influences[edge] = cell.step("c", c, say("brunner.influence", edge=word), source=PLATE_THEORY)
        return influences


_COORDINATES = say("brunner.x"), say("brunner.y")
