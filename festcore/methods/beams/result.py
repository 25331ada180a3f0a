"""What a calc file may ask of a solved beam."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from festcore.methods.beam_system.system import Load, Loading, System
from festcore.methods.beams.desk import Desk
from festcore.methods.beams.envelope import envelope
from festcore.methods.beams.envelope_queries import BeamEnvelope
from festcore.methods.beams.influence import InfluenceLine, Influences
from festcore.methods.beams.presentation import Presentation
from festcore.methods.beams.sites import asked_on_beam, on_beam, reaction_site, section_site
from festcore.methods.beams.state import Solver
from festcore.methods.common.combination import Cases
from festcore.methods.common.curve import Side
from festcore.methods.common.loading import case_index
from festcore.methods.common.queries import SpanResult, governing, side_of, turns_freely, warn_of_lift
from festcore.methods.common.span import Quantity
from festcore.model.inputs import number
from festcore.trace.displayed import Displayed, Summarised
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


class CaseResult(Displayed):
    """The beam under some of its loads. x runs from its left end.

    Where a value jumps, at a support or under a load, `side` chooses; at the beam's ends it is the inner one.
    """

    def __init__(self, sheet: Sheet, system: System, solver: Solver, loads: Sequence[Load]) -> None:
        self._system = system
        self._state = solver(Desk(sheet), Loading.of(loads))
        self._shown = Presentation(self._state, loads)
        self._sheet = sheet.asked()
        self._governing: dict[tuple[str, int], Value] = {}

    def span(self, n: int) -> SpanResult:
        i = number(n, len(self._system.members), "span") - 1
        state = self._state
        return SpanResult(self._sheet, state.spans[i], lambda: state.deformation.lines[i], state.fixed_points(i))

    def reaction(self, n: int) -> Value:
        """Upward."""
        return self._shown.reactions[reaction_site(self._system, n).place]

    def reaction_moment(self, n: int) -> Value:
        """The clockwise moment that a fixed or elastic support puts on the beam."""
        i = number(n, len(self._system.nodes), "support") - 1
        if i not in self._shown.restraints:
            raise turns_freely(n)
        return self._shown.restraints[i]

    def horizontal_reaction(self) -> Value:
        """To the right, at the support that holds the beam lengthwise."""
        return self._shown.axial.H

    def moment(self, x: object, *, side: str = "right") -> Value:
        return self._force("moment", x, side)

    def shear(self, x: object, *, side: str = "right") -> Value:
        return self._force("shear", x, side)

    def normal_force(self, x: object, *, side: str = "right") -> Value:
        """From inclined loads; tension is positive."""
        return self._shown.axial.force(*self._section("axial", x, side_of(side)), side_of(side))

    def deflection(self, x: object) -> Value:
        sheet, i, at = self._section("deflection", x, "left")
        return self._state.deformation.lines[i].value(sheet, at)

    def max_moment(self) -> Value:
        return self._extreme("moment", 1, SpanResult.max_moment)

    def min_moment(self) -> Value:
        return self._extreme("moment", -1, SpanResult.min_moment)

    def max_shear(self) -> Value:
        return self._extreme("shear", 1, SpanResult.max_shear)

    def min_shear(self) -> Value:
        return self._extreme("shear", -1, SpanResult.min_shear)

    def max_deflection(self) -> Value:
        """The largest downward one."""
        lines = self._state.deformation.lines
        down = self._extreme("deflection", 1, lambda span: span._deflection(1))
        warn_of_lift(self._sheet, down, self.min_deflection, max(-line.line.peak(-1).value for line in lines))
        return down

    def min_deflection(self) -> Value:
        """The largest upward one, which is negative."""
        return self._extreme("deflection", -1, SpanResult.min_deflection)

    def _section(self, what: str, x: object, side: Side) -> tuple[Sheet, int, Expr]:
        return asked_on_beam(self._sheet, self._system, on_beam(self._system, x), what, side)

    def _force(self, quantity: Quantity, x: object, side: str) -> Value:
        sheet, site = section_site(self._sheet, self._system, quantity, x, side)
        return self._state.spans[site.place].value(sheet, quantity, site.x, site.side)

    def _extreme(self, quantity: str, sign: int, of_span: Callable[[SpanResult], Value]) -> Value:
        if (quantity, sign) not in self._governing:
            candidates = [
                (of_span(self.span(n)), member.name) for n, member in enumerate(self._system.members, start=1)
            ]
            self._governing[quantity, sign] = governing(self._sheet, quantity, sign, candidates)
        return self._governing[quantity, sign]

    def _listed(self) -> list[Value]:
        return [*self._shown.reactions.values(), *(value for span in self._state.spans for value in span.chief_values)]


class BeamResult(Summarised, CaseResult):
    """The beam under all its loads, each once and without a factor."""

    def __init__(self, sheet: Sheet, system: System, solver: Solver) -> None:
        super().__init__(sheet.at("all"), system, solver, system.loads)
        self._shown.summarise(sheet.at("summary"))
        self._method_sheet = sheet
        self._solver = solver
        self._cases = Cases(sheet, system.beam.cases)
        self._by_case: dict[str, CaseResult] = {}
        self._influences = Influences(system, solver)

    def case(self, name: str) -> CaseResult:
        if len(self._cases.names) == 1 and self._cases.known(name):
            return self
        if self._cases.known(name) not in self._by_case:
            sheet = self._method_sheet.part(f"case/{name}", say("beam.case", case=name))
            sheet = sheet.at(where=say("envelope.of_case", case=name), index=case_index(name))
            loads = self._system.loads_of(name)
            self._by_case[name] = CaseResult(sheet, self._system, self._solver, loads)
        return self._by_case[name]

    def envelope(
        self, permanent: object = None, variable: object = None, extent: str = "spans", *, axles: object = None
    ) -> BeamEnvelope:
        """The extremes over all load patterns.

        A permanent case has one factor, or a pair (unfavourable, favourable) that is chosen span by span. A variable
        case acts on whole spans, or with extent="any" also on parts of them. `axles` travel over the beam both ways.
        """
        factors = self._cases.checked(permanent, variable, may_be_empty=axles is not None)
        return BeamEnvelope(envelope(self._method_sheet, self._influences, factors, extent, axles), self._state)

    def influence_moment(self, x: object, *, side: str = "right") -> InfluenceLine:
        return self._influences.of_section(self._method_sheet, "moment", x, side)

    def influence_shear(self, x: object, *, side: str = "right") -> InfluenceLine:
        return self._influences.of_section(self._method_sheet, "shear", x, side)

    def influence_reaction(self, n: int) -> InfluenceLine:
        return self._influences.of_reaction(self._method_sheet, n)
