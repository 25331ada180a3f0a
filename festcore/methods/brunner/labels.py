"""The symbol, description and unit of each value that a floor is asked for."""

from typing import NamedTuple

from festcore.methods.brunner.effects import EdgeMoment, Effect, Point, SpanMoment
from festcore.methods.brunner.members import Restraint
from festcore.methods.brunner.names import Names
from festcore.model.floor_parts import Member
from festcore.record.symbols import with_index
from festcore.trace.words import Words, say

_BOUND = {1: "max", 0: "", -1: "min"}


class Label(NamedTuple):
    key: str
    """For step ids; the subject is not part of it."""
    symbol: str
    description: Words
    unit: str = "slab_moment"


class Labels:
    def __init__(self, names: Names, restraints: dict[Member, Restraint]) -> None:
        self._names, self._restraints = names, restraints

    def of(self, effect: Effect) -> Label:
        if isinstance(effect, EdgeMoment):
            return _bounded(Label("edge", "m", say("brunner.edge_moment")), effect.sense)
        if isinstance(effect, SpanMoment):
            return _span_label(effect)
        if effect.name == "moment":
            return Label("moment", "m_abs", say("brunner.member_moment_size"))
        action = self._restraints[effect.subject].actions[effect.name]
        return Label(effect.name, action.symbol, action.description, action.unit)

    def key(self, effect: Effect) -> str:
        return f"{self._names.key(effect.subject)}/{self.of(effect).key}"

    def in_words(self, effect: Effect) -> Words:
        return say("brunner.what_where", what=self.of(effect).description, where=self._names.where(effect.subject))


def _span_label(effect: SpanMoment) -> Label:
    d, place = effect.direction, effect.place
    if isinstance(place, Point):
        what = say("brunner.point_moment", direction=d, number=place.number)
        label = Label(f"{d}@{place.x.si:.12g},{place.y.si:.12g}", f"m_{d},{place.number}", what)
    elif place == "centre":
        label = Label(f"{d}.centre", f"m_{d},mid", say("brunner.centre_moment", direction=d))
    else:
        label = Label(d, f"m_{d}", say("brunner.panel_moment", direction=d))
    return _bounded(label, effect.sense)


def _bounded(label: Label, sense: int) -> Label:
    if not sense:
        return label
    what = say("brunner.largest", what=label.description) if sense > 0 else say("brunner.least", what=label.description)
    return Label(f"{label.key}.{_BOUND[sense]}", with_index(label.symbol, _BOUND[sense]), what)
