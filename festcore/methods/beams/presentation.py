"""A load state in full: forces section by section, extremes, deflections, diagrams and checks."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from festcore.methods.beam_system.sketch import strips, system_panel
from festcore.methods.beam_system.system import Load, Loading, Named, System
from festcore.methods.beams import checks
from festcore.methods.beams.axial import Axial
from festcore.methods.beams.desk import Topic
from festcore.methods.beams.diagrams import Diagram, Marked, Outline, place_diagrams
from festcore.methods.beams.state import State
from festcore.methods.common.actions import Couple, Force, Warming
from festcore.methods.common.bending import STEEPEST_SLOPE, ElasticLine, warn_of_steep
from festcore.methods.common.curve import Side
from festcore.methods.common.cuts import ORIGIN
from festcore.methods.common.round_off import largest
from festcore.methods.common.span import KINDS, SYMBOLS, Quantity, SolvedSpan, inside
from festcore.record.drawing import Panel
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Translate, say

_SECTIONS = Topic("sections", say("beam.sections"))
_EXTREMES = Topic("extremes", say("beam.extremes"))
_DEFLECTIONS = Topic("deflections", say("beam.extreme_deflections"))
_COLUMNS = Topic("columns", say("beam.column_moments"))


def open_with_system(sheet: Sheet, system: System) -> None:
    """The sketch and the assumptions on the calc's first sheet."""

    loading = Loading.of(system.loads)

    def draw(spans: range, _: Translate) -> list[Panel]:
        return [system_panel(system, loading, spans)]

    for key, caption, spans in strips(system, "system", say("beam.system_figure")):
        (system.sheet.figure if spans.start else sheet.sketch)(key, caption, partial(draw, spans))
    sheet.assume(say("beam.assumptions"))
    sheet.assume(say("beam.signs"))
    if any(not member.is_prismatic for member in system.members):
        sheet.assume(say("beam.haunch_assumption"))
    for load in system.loads:
        member = system.members[min(load.place, len(system.members) - 1)]
        for action in load.actions:
            if isinstance(action, Force | Couple) and not member.is_inner(action.at.si):
                sheet.assume(say("beam.load_on_end"))
            if isinstance(action, Force) and action.along is not None:
                held = system.nodes[system.beam.held_at].index
                sheet.assume(say("beam.held_at", support=held))
                if sum(node.support.clamped for node in system.nodes) > 1:
                    sheet.warn(say("beam.one_wall_holds", support=held))
            if isinstance(action, Warming) and not member.is_prismatic:
                sheet.assume(say("beam.gradient_assumption"))
    if not system.loads:
        sheet.warn(say("beam.no_loads"))


class Presentation:
    def __init__(self, state: State, loads: Sequence[Load]) -> None:
        self.state = state
        self.axial = Axial(state)
        self.reactions = state.reactions
        self.restraints = state.restraints()
        self._column_moments()
        self._marked = [self._sections(span) for span in state.spans]
        for span in state.spans:
            self._extremes(span)
        if self.axial.is_loaded:
            self.axial.work_segments()
        self._deflections()
        self._diagrams()
        sheet = state.desk.part("checks", say("beam.checks")).sheet
        checks.check_equilibrium(sheet, state)
        state.hand_checks(sheet)
        checks.check_independently(sheet, state, loads)

    def _column_moments(self) -> None:
        for n, node in enumerate(self.state.system.nodes):
            for column in node.columns:
                row = self.state.forces_desk.row(_COLUMNS, column.member)
                share = self.restraints[n] * node.eps / column.eps
                row.step("M", share, say("beam.column_moment"), source=STATICS, unit="moment")

    def _sections(self, span: SolvedSpan) -> dict[Quantity, list[tuple[float, Value]]]:
        """Shear and moment wherever the loading changes, on both sides of a jump."""
        member = span.member
        marked: dict[Quantity, list[tuple[float, Value]]] = {"shear": [], "moment": []}
        for n, place in enumerate(span.places):
            sides: list[Side] = ["right"] if n == 0 else ["left"] if place is member.l else ["left", "right"]
            jumps = {quantity: span.jumps(quantity, inside(member, place, "right")) for quantity in marked}
            is_known = len(sides) == 1 and not any(jumps.values())
            row = self.state.desk.sheet if is_known else self._section_row(span, n, place)
            for quantity, values in marked.items():
                for side in sides if jumps[quantity] else sides[-1:]:
                    symbol = SYMBOLS[quantity] + (f"^{side[0]}" if jumps[quantity] else "")
                    values.append((place.si, span.at_place(row, quantity, place, side, symbol)))
        return marked

    def _section_row(self, span: SolvedSpan, n: int, place: Expr) -> Sheet:
        member = span.member
        named = Named(f"{member.key}/{n}", say("beam.point_in", place=member.name, n=n), f"{member.index},{n}")
        row = self.state.forces_desk.row(_SECTIONS, named)
        if isinstance(place, Value):
            row.show("x", place, say("span.section"))
        else:
            row.step("x", place, say("span.section"), source=None, unit="length")
        return row

    def _extremes(self, span: SolvedSpan) -> None:
        row = self.state.forces_desk.row(_EXTREMES, span.member)
        for sign in (1, -1):
            span.extreme(row, "moment", sign)

    def _deflections(self) -> None:
        for line in self.state.deformation.lines:
            for sign in (1, -1):
                # A slight lift beside a support is of no interest until it is asked for.
                if sign > 0 or -line.line.peak(-1).value > 0.2 * line.line.size:
                    line.extreme(self.state.deflection_desk.row(_DEFLECTIONS, line.span.member), sign)

    def _diagrams(self) -> None:
        state, lines = self.state, self.state.deformation.lines
        sheet = state.desk.part("diagrams", say("beam.diagrams")).sheet.at(detail="summary")

        def forces(quantity: Quantity) -> Diagram:
            def marked(i: int) -> Marked:
                peaks = [peak for (of, _), peak in state.spans[i].extremes.items() if of == quantity]
                return [*((peak.x.si, peak.value) for peak in peaks), *self._marked[i][quantity]]

            unit = sheet.unit(KINDS[quantity])
            title, downward = say(f"beam.{quantity}_diagram"), quantity == "moment"
            return Diagram(title, unit, lambda i: [state.spans[i].lines[quantity].outline()], marked, downward)

        def sags(i: int) -> Marked:
            ends = [(0.0, lines[i].f_A), (lines[i].span.member.l.si, lines[i].f_B)]
            return [*((peak.x.si, peak.value) for peak in lines[i].extremes.values()), *ends]

        diagrams = [forces("moment"), forces("shear"), *([self._axial_diagram(sheet)] if self.axial.is_loaded else [])]
        title, unit = say("beam.deflection_diagram"), sheet.unit("deflection")
        diagrams.append(Diagram(title, unit, lambda i: [lines[i].line.outline()], sags, filled=False))
        place_diagrams(sheet, state.system, "diagrams", say("beam.diagrams_caption"), diagrams)

    def _axial_diagram(self, sheet: Sheet) -> Diagram:
        def outlines(i: int) -> list[Outline]:
            return [[(x.si, N.si) for n, start, end, N in self.axial.segments if n == i for x in (start, end)]]

        def marked(i: int) -> Marked:
            return [((start.si + end.si) / 2, N) for n, start, end, N in self.axial.segments if n == i]

        return Diagram(say("beam.axial_diagram"), sheet.unit("force"), outlines, marked, downward=False)

    def summarise(self, sheet: Sheet) -> None:
        state = self.state
        spans = sheet.result_table("spans", say("beam.summary_spans"), "")
        for span, line, marked in zip(state.spans, state.deformation.lines, self._marked, strict=True):
            row = spans.row(span.member.key, span.member.name)
            row.show("M_A", marked["moment"][0][1], say("beam.left_end"))
            row.show("M_max", span.extremes["moment", 1].value, say("span.max_moment"))
            row.show("M_B", marked["moment"][-1][1], say("beam.right_end"))
            row.show("Q_A", marked["shear"][0][1], say("beam.left_end"))
            row.show("Q_B", marked["shear"][-1][1], say("beam.right_end"))
            row.show("f_max", line.extremes[1].value, say("span.max_deflection"))
        self._summarise_inner_minima(spans)
        supports = sheet.result_table("supports", say("beam.summary_supports"), "")
        for n, node in enumerate(state.system.nodes):
            row = supports.row(node.key, node.name)
            if n in self.reactions:
                row.show("R", self.reactions[n], say("beam.reaction"))
            if n in self.restraints:
                row.show("M_s", self.restraints[n], say("beam.reaction_moment"))
            if n == state.system.beam.held_at and self.axial.is_loaded:
                row.show("H", self.axial.H, say("beam.horizontal"))
        if lifted := {n: R for n, R in self.reactions.items() if R.si < 0}:
            places = [state.system.nodes[n].name for n in lifted]
            sheet.warn(say("beam.uplift", places=places, value=largest(lifted.values())))
        steep = [line.span.member.name for line in state.deformation.lines if _steepest(line) > STEEPEST_SLOPE]
        warn_of_steep(sheet, steep)

    def _summarise_inner_minima(self, table: Table) -> None:
        """Those that the end values do not show."""
        for span, line in zip(self.state.spans, self.state.deformation.lines, strict=True):
            row, least = table.row(span.member.key, span.member.name), span.extremes["moment", -1]
            if least.x is not ORIGIN and least.x is not span.member.l:
                row.show("M_min", least.value, say("span.min_moment"))
            if -1 in line.extremes:
                row.show("f_min", line.extremes[-1].value, say("span.min_deflection"))


def _steepest(line: ElasticLine) -> float:
    runs = ((x2 - x1, f2 - f1) for (x1, f1), (x2, f2) in pairwise(line.line.outline(8)))
    return max(abs(rise / run) for run, rise in runs if run > line.span.member.slack)
