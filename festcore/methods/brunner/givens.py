"""The floor's inputs as recorded values, and each panel's rigidity."""

from festcore.methods.brunner.names import Names, some
from festcore.methods.common.publications import BRUNNER
from festcore.model.floor_parts import AXIS, AreaLoad, EdgeBeam, End, Layout, Panel
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import say


class Givens:
    def __init__(self, sheet: Sheet, layout: Layout, names: Names) -> None:
        self._layout, self._names = layout, names
        self.E = sheet.given("E", layout.E, say("brunner.modulus"))
        self.nu = sheet.given("nu", layout.nu, say("brunner.poisson"))
        has_compact = any(isinstance(beam, EdgeBeam) and not beam.deep for _, beam in layout.members)
        self.G = self._shear_modulus(sheet) if has_compact else None
        grid = sheet.table("grid", say("brunner.grid_title"), say("brunner.grid_row"))
        self.x = [_span_row(grid, n).given("l_x", l, say("brunner.span_x")) for n, l in enumerate(layout.x, start=1)]
        self.y = [_span_row(grid, n).given("l_y", l, say("brunner.span_y")) for n, l in enumerate(layout.y, start=1)]
        self.d: dict[Panel, Value] = {}
        self.N: dict[Panel, Value] = {}
        self.panel_table = sheet.table("panels", say("brunner.panels_title"), say("brunner.panel"))
        for panel in layout.panels:
            self._panel(names.row(self.panel_table, panel), panel)
        loads = sheet.table("loads", say("brunner.loads_title"), say("brunner.load"))
        self.loads = {load: self._load(loads, n, load) for n, load in enumerate(layout.loads, start=1)}

    def shorter(self, panel: Panel) -> Value:
        return self.x[panel.ix] if panel.lx <= panel.ly else self.y[panel.iy]

    def sides(self, end: End) -> tuple[Value, Value]:
        """The length of an edge, and the span at right angles to it."""
        lx, ly = self.x[end.panel.ix], self.y[end.panel.iy]
        return (ly, lx) if AXIS[end.edge] == "x" else (lx, ly)

    def load_on(self, panel: Panel, case: str | None) -> Expr:
        """Of one case, or of all."""
        return total(
            size * self.d[panel] if load.by_thickness else size
            for load, size in self.loads.items()
            if case in (None, load.case) and (load.panels is None or panel in load.panels)
        )

    def _shear_modulus(self, sheet: Sheet) -> Value:
        if self._layout.G is not None:
            return sheet.given("G", self._layout.G, say("brunner.shear_modulus"))
        return sheet.step("G", self.E / (2 * (1 + self.nu)), say("brunner.shear_modulus"), source=None)

    def _panel(self, row: Sheet, panel: Panel) -> None:
        row.remark("cell", say("brunner.cell"), f"{panel.ix + 1}, {panel.iy + 1}")
        row.show("l_x", self.x[panel.ix])
        row.show("l_y", self.y[panel.iy])
        d = self.d[panel] = row.given("d", panel.d, say("brunner.thickness"))
        self.N[panel] = row.step(
            "N", rigidity(self.E, d, self.nu), say("brunner.rigidity"), source=BRUNNER.section("4.1")
        )

    def _load(self, table: Table, n: int, load: AreaLoad) -> Value:
        row = table.row(str(n), str(n), where=say("brunner.at_load", number=n), index=str(n))
        if len(self._layout.cases) > 1:
            row.remark("case", say("brunner.case"), load.case)
        panels = [panel.name for panel in load.panels or ()]
        row.remark("panels", say("brunner.on_panels"), some(panels, len(panels)) if panels else say("brunner.all"))
        if load.by_thickness:
            return row.given("gamma", load.size, say("brunner.unit_weight"))
        return row.given("q", load.size, say("brunner.area_load"))


def rigidity(E: Value, thickness: Value, nu: Value) -> Expr:
    return E * thickness**3 / (12 * (1 - nu**2))


def _span_row(grid: Table, n: int) -> Sheet:
    return grid.row(str(n), str(n), where=say("brunner.at_strip", number=n), index=str(n))
