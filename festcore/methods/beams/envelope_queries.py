"""What a calc file may ask of a beam's envelope."""

from festcore.methods.beams.envelope import WorkedEnvelope
from festcore.methods.beams.sites import asked_on_beam, on_beam, reaction_site, section_site, span_site
from festcore.methods.beams.state import State
from festcore.methods.common.queries import EnvelopeQueries, existing, section_in, worse_side
from festcore.methods.common.span import SENSES, Quantity
from festcore.model.inputs import number
from festcore.trace.value import Value


class SpanEnvelope(EnvelopeQueries):
    """x runs from the span's left end."""

    def __init__(self, worked: WorkedEnvelope, i: int, fixed_points: tuple[Value, Value] | None) -> None:
        self._worked, self._i, self._fixed_points = worked, i, fixed_points

    @property
    def fixed_points(self) -> tuple[Value, Value]:
        return existing(self._fixed_points, self._worked.system.members[self._i])

    def _extreme(self, quantity: Quantity, sign: int, x: object, side: str | None) -> Value:
        worked = self._worked
        if x is None:
            return worked.in_span(quantity, sign, self._i).value
        member = worked.system.members[self._i]
        sheet, at = section_in(member.on(worked.asked), member, x, f"{SENSES[sign]}_{quantity}")
        chosen = worse_side(side, sign, lambda one: worked.search.value(quantity, sign, self._i, at.si, one))
        return worked.at_section(sheet, span_site(worked.system, quantity, self._i, at, chosen), sign)

    def _deflection(self, sign: int, x: object) -> Value:
        worked, member = self._worked, self._worked.system.members[self._i]
        if x is None:
            return worked.deflection_in(range(self._i, self._i + 1), sign)
        deflections = worked.deflections
        sheet, at = section_in(member.on(worked.asked), member, x, f"{SENSES[sign]}_deflection")
        return deflections.at(sheet, sign, self._i, at)

    def _listed(self) -> list[Value]:
        return self._worked.values(self._i)


class BeamEnvelope(EnvelopeQueries):
    """x runs from the beam's left end."""

    def __init__(self, worked: WorkedEnvelope, state: State) -> None:
        self._worked, self._state = worked, state

    def span(self, n: int) -> SpanEnvelope:
        i = number(n, len(self._worked.system.members), "span") - 1
        return SpanEnvelope(self._worked, i, self._state.fixed_points(i))

    def max_reaction(self, n: int | None = None) -> Value:
        return self._reaction(1, n)

    def min_reaction(self, n: int | None = None) -> Value:
        return self._reaction(-1, n)

    def _reaction(self, sign: int, n: int | None) -> Value:
        worked = self._worked
        return (
            worked.of_supports(sign) if n is None else worked.at_support(sign, reaction_site(worked.system, n))
        ).value

    def _extreme(self, quantity: Quantity, sign: int, x: object, side: str | None) -> Value:
        worked = self._worked
        if x is None:
            return worked.in_beam(quantity, sign).value
        beam, at = worked.system.beam, on_beam(worked.system, x)
        chosen = worse_side(side, sign, lambda one: worked.search.value(quantity, sign, *beam.locate(at.si, one), one))
        sheet = worked.asked.at(SENSES[sign])
        return worked.at_section(*section_site(sheet, worked.system, quantity, at, chosen), sign)

    def _deflection(self, sign: int, x: object) -> Value:
        worked, system = self._worked, self._worked.system
        if x is None:
            return worked.deflection_in(range(len(system.members)), sign)
        deflections, what = worked.deflections, f"{SENSES[sign]}_deflection"
        sheet, i, at = asked_on_beam(worked.asked, system, on_beam(system, x), what, "left")
        return deflections.at(sheet, sign, i, at)

    def _listed(self) -> list[Value]:
        return self._worked.values()
