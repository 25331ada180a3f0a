"""The graphical construction of a floor's fixed points, worked in numbers and drawn."""

from collections.abc import Sequence

from festcore.errors import InputError
from festcore.methods.common.checking import Compared
from festcore.methods.common.drawing import unit_text
from festcore.methods.common.members import ENDS, A, B
from festcore.methods.common.publications import STRASSNER
from festcore.methods.strassner import names
from festcore.methods.strassner.diagonals import Drawn, pass_panel
from festcore.methods.strassner.equations import Shape
from festcore.methods.strassner.one_floor import OneFloor
from festcore.methods.strassner.sweeps import point_words, stiffness_step
from festcore.model.beam import Beam, layout_of
from festcore.model.beam_layout import BeamLayout
from festcore.model.inputs import number
from festcore.record.drawing import Panel
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Translate, say

MAX_SPANS = 12


def construction(calc: Calc, beam: Beam) -> "Construction":
    """The fixed points of a beam whose supports may have columns. Its loads play no part."""
    sheet = open_sheet(calc, "construction", say("strassner.construction"))
    layout = layout_of(beam)
    if layout.hinges or any(support.yields for support in layout.supports):
        raise InputError(
            "The construction needs a beam without hinges, overhangs or vertical springs. An overhang has no effect "
            "on the fixed points, so leave it out; for the rest use lardy.solve."
        )
    if len(layout.spans) > MAX_SPANS:
        raise InputError(f"The beam has {len(layout.spans)} spans; a drawing holds {MAX_SPANS}. Use lardy.solve.")
    return Construction(sheet, layout)


class Construction(Displayed):
    def __init__(self, sheet: Sheet, beam: BeamLayout) -> None:
        floor, count = OneFloor(sheet, beam.E), len(beam.spans)
        self._shapes = [
            floor.shape(span, f"span{n}", say("strassner.at_span", name=n), str(n))
            for n, span in enumerate(beam.spans, start=1)
        ]
        self._restraints = [
            floor.restraint(support, f"support{n}", say("strassner.at_support", name=n), str(n))
            for n, support in enumerate(beam.supports, start=1)
        ]
        working = sheet.part("points", say("strassner.diagonals"))
        working.text(say("strassner.construction_text"))
        table = working.table("diagonals", say("strassner.diagonals_title"), say("strassner.span"))
        self._z = [_diagonals(names.numbered_row(table, "span", n), shape) for n, shape in enumerate(self._shapes, 1)]
        self._passes = self._pass(working, A, range(count)), self._pass(working, B, range(count)[::-1])
        working.figure("figure", say("strassner.construction_caption", unit=unit_text(sheet, "length")), self._draw)
        found: dict[Compared, Value] = {}
        for side, way in ((A, 1), (B, -1)):
            theirs = floor.independent_points(beam.spans[::way], beam.supports[::way], side)
            found |= {Compared(one.point, point): one.l for one, point in zip(self._passes[side], theirs, strict=True)}
        floor.compare(sheet.part("checks", say("strassner.checks")), found)
        floor.sketch(sheet, [shape.l for shape in self._shapes], beam.supports, say("strassner.floor_sketch"))
        sheet.assume(say("strassner.assume_one_floor"))
        summary = sheet.result_table("points", say("strassner.drawn_points_title"), say("strassner.span"))
        for n in range(1, count + 1):
            for symbol, point in zip(names.POINTS, self.fixed_points(n), strict=True):
                names.numbered_row(summary, "span", n).show(symbol, point)

    def fixed_points(self, span: int) -> tuple[Value, Value]:
        """a from the span's left end, and b from its right one."""
        n = number(span, len(self._shapes), "span")
        return self._passes[A][n - 1].point, self._passes[B][-n].point

    def _draw(self, translate: Translate) -> list[Panel]:
        return [pass_panel(self._passes[side], side, translate(say(f"strassner.pass_{'JK'[side]}"))) for side in (A, B)]

    def _pass(self, sheet: Sheet, side: int, order: Sequence[int]) -> list[Drawn]:
        table = sheet.table("JK"[side], say(f"strassner.pass_{'JK'[side]}"), say("strassner.span"))
        drawn: list[Drawn] = []
        for i in order:
            row, l, (low, z) = names.numbered_row(table, "span", i + 1), self._shapes[i].l, self._z[i]
            restraint, y = self._restraints[i + side], None
            formula: Expr | int = l * low / z[side]
            if drawn and drawn[-1].reduced is not None:
                formula = l * low / (z[side] + drawn[-1].reduced * l / (drawn[-1].l - drawn[-1].point))
            elif restraint is not None and not restraint:
                formula = 0
            elif restraint is not None:
                y = row.step("y", 6 * l / restraint, say("strassner.first_ray"), source=STRASSNER.eq(28))
                formula = l * low / (z[side] + y)
            point = row.step(names.POINTS[side], formula, point_words(side), source=STRASSNER.whole, unit="length")
            ordinates = self._reduction(row, side, i, point) if i != order[-1] else (None, None)
            drawn.append(Drawn(l, low, (z[side], z[1 - side]), point, y, *ordinates))
        return drawn

    def _reduction(self, row: Sheet, side: int, i: int, point: Value) -> tuple[Value | None, Value | None]:
        """The other diagonal's ordinate on the fixed line, and what the next support lets pass of it."""
        shape, (low, z), columns = self._shapes[i], self._z[i], self._restraints[i + 1 - side]
        if columns is None:
            return None, None
        own = stiffness_step(row, f"eps'_{ENDS[1 - side]}", shape, 1 - side, point)
        source, note = STRASSNER.eq("30" + "ab"[side]), say("strassner.erratum_30")
        mu = row.step("mu", own / (columns + own), say("strassner.reduction"), source=source, note=note)
        e = row.step(
            "e", z[1 - side] * (shape.l - point) / shape.l - low, say("strassner.ordinate"), source=STRASSNER.whole
        )
        return e, row.step("e'", mu * e, say("strassner.reduced"), source=STRASSNER.eq(29))

    def _listed(self) -> list[Value]:
        return [span.point for spans in self._passes for span in spans]


def _diagonals(row: Sheet, shape: Shape) -> tuple[Value, tuple[Value, Value]]:
    """z′, and z for the ends A and B."""
    l, Jm, eta, prime = shape
    low = row.step("z'", l**2 * prime / Jm, say("strassner.diagonal_low"), source=STRASSNER.eq(26))

    def rise(symbol: str, side: int) -> Value:
        return row.step(symbol, l**2 * eta[side] / Jm, say("strassner.diagonal_rise"), source=STRASSNER.eq(27))

    if eta[A] is eta[B]:
        z = rise("z", A)
        return low, (z, z)
    return low, (rise("z_A", A), rise("z_B", B))
