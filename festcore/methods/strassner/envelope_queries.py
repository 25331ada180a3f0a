"""What a calc file may ask of a frame's envelope."""

from functools import partial

from festcore.methods.common.queries import EnvelopeQueries, existing, section_in, worse_side
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import SENSES, Quantity, inside
from festcore.methods.strassner.envelope import WorkedEnvelope
from festcore.methods.strassner.places import Places
from festcore.model.grid import Place
from festcore.trace.displayed import Displayed
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value


class MemberEnvelope(EnvelopeQueries):
    """x runs from a beam's left end, or from a column's foot."""

    def __init__(self, worked: WorkedEnvelope, place: Place) -> None:
        self._worked, self._place, self._member = worked, place, worked.structure.members[place]

    @property
    def fixed_points(self) -> tuple[Value, Value]:
        return existing(self._worked.structure.fixed_points_of(self._place), self._member)

    def max_normal_force(self, x: object = None, *, side: str | None = None) -> Value:
        return self._normal_force(1, x, side)

    def min_normal_force(self, x: object = None, *, side: str | None = None) -> Value:
        """The largest compression."""
        return self._normal_force(-1, x, side)

    def _deflection(self, sign: int, x: object) -> Value:
        if x is None:
            return self._worked.deflection(self._place, sign)
        sheet, at = self._section(x, f"{SENSES[sign]}_deflection")
        return self._worked.deflection_at(sheet, self._place, sign, at)

    def _extreme(self, quantity: Quantity, sign: int, x: object, side: str | None) -> Value:
        if x is None:
            return self._worked.in_member(self._place, quantity, sign)
        sheet, at = self._section(x, f"{SENSES[sign]}_{quantity}")
        line = self._worked.patterns.on(self._place).envelope(quantity, sign)
        chosen = worse_side(side, sign, lambda one: line.at(at.si, one))
        return self._worked.at_section(sheet, self._place, quantity, sign, at, chosen)

    def _normal_force(self, sign: int, x: object, side: str | None) -> Value:
        if x is None:
            return self._worked.normal_force(self._place, sign)
        sheet, at = self._section(x, f"{SENSES[sign]}_axial")
        reach = partial(self._worked.extreme_normal_force, self._place, sign)
        chosen = worse_side(side, sign, lambda one: reach(inside(self._member, at, one)))
        return self._worked.normal_force_at(sheet, self._place, sign, inside(self._member, at, chosen))

    def _section(self, x: object, what: str) -> tuple[Sheet, Value]:
        return section_in(self._member.on(self._worked.asked), self._member, x, what)

    def _listed(self) -> list[Value]:
        return self._worked.floors.values(self._place)


class FrameEnvelope(Displayed):
    """Reactions and drifts have the signs of the result's. Without `line`, a reaction is the extreme of all feet."""

    def __init__(self, worked: WorkedEnvelope) -> None:
        self._worked, self._places = worked, Places(worked.structure)

    def beam(self, floor: int, bay: int | str) -> MemberEnvelope:
        return MemberEnvelope(self._worked, self._places.beam(floor, bay))

    def column(self, storey: int, line: int) -> MemberEnvelope:
        return MemberEnvelope(self._worked, self._places.column(storey, line))

    def max_reaction(self, line: int | None = None) -> Value:
        return self._reaction("vertical", line, 1)

    def min_reaction(self, line: int | None = None) -> Value:
        return self._reaction("vertical", line, -1)

    def max_horizontal_reaction(self, line: int | None = None) -> Value:
        return self._reaction("horizontal", line, 1)

    def min_horizontal_reaction(self, line: int | None = None) -> Value:
        return self._reaction("horizontal", line, -1)

    def max_reaction_moment(self, line: int | None = None) -> Value:
        return self._reaction("clamping", line, 1)

    def min_reaction_moment(self, line: int | None = None) -> Value:
        return self._reaction("clamping", line, -1)

    def max_drift(self, storey: int, line: int | None = None) -> Value:
        return self._worked.drift(self._places.drifting(storey, line), 1)

    def min_drift(self, storey: int, line: int | None = None) -> Value:
        return self._worked.drift(self._places.drifting(storey, line), -1)

    def _reaction(self, kind: str, line: int | None, sign: int) -> Value:
        worked = self._worked
        lines = [foot.line for foot in worked.structure.grid.feet] if line is None else [self._places.foot(line)]
        worst = foremost(lines, lambda one: sign * worked.extreme_reaction(kind, one, sign))
        return worked.reaction(kind, worst, sign)

    def _listed(self) -> list[Value]:
        return [value for place in self._worked.structure.members for value in self._worked.floors.values(place)]
