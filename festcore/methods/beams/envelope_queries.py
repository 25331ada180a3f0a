"""What a calc file may ask of a beam's envelope."""

from festcore.methods.beams.envelope import WorkedEnvelope
from festcore.methods.beams.sites import reaction_site, section_site, span_site
from festcore.methods.common.queries import EnvelopeQueries, asked_at, section_in, side_of
from festcore.methods.common.span import SENSES, Quantity
from festcore.model.inputs import number, position
from festcore.trace.value import Value


class SpanEnvelope(EnvelopeQueries):
    """x runs from the span's left end."""

    def __init__(self, worked: WorkedEnvelope, i: int) -> None:
        self._worked, self._i = worked, i

    def _extreme(self, quantity: Quantity, sign: int, x: object, side: str) -> Value:
        worked, chosen = self._worked, side_of(side)
        if x is None:
            return worked.in_span(quantity, sign, self._i).value
        member = worked.system.members[self._i]
        sheet, at = section_in(member.on(worked.asked), member, x, f"{SENSES[sign]}_{quantity}")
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

    def __init__(self, worked: WorkedEnvelope) -> None:
        self._worked = worked

    def span(self, n: int) -> SpanEnvelope:
        return SpanEnvelope(self._worked, number(n, len(self._worked.system.members), "span") - 1)

    def max_reaction(self, n: int | None = None) -> Value:
        return self._reaction(1, n)

    def min_reaction(self, n: int | None = None) -> Value:
        return self._reaction(-1, n)

    def _reaction(self, sign: int, n: int | None) -> Value:
        worked = self._worked
        return (
            worked.of_supports(sign) if n is None else worked.at_support(sign, reaction_site(worked.system, n))
        ).value

    def _extreme(self, quantity: Quantity, sign: int, x: object, side: str) -> Value:
        worked = self._worked
        if x is None:
            return worked.in_beam(quantity, sign).value
        return worked.at_section(*section_site(worked.asked.at(SENSES[sign]), worked.system, quantity, x, side), sign)

    def _deflection(self, sign: int, x: object) -> Value:
        worked, system = self._worked, self._worked.system
        if x is None:
            return worked.deflection_in(range(len(system.members)), sign)
        deflections, section = worked.deflections, position(x, system.beam.nodes[-1], "The section x", "the beam")
        sheet, at = asked_at(worked.asked, section, f"{SENSES[sign]}_deflection")
        return deflections.at(sheet, sign, *system.within_span(sheet, at, "left"))

    def _listed(self) -> list[Value]:
        return self._worked.values()
