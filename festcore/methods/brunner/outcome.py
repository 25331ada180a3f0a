"""What one loading and an envelope share: each value beside the exact one, and a warning where it falls short."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from festcore.methods.brunner.analysis import Analysis
from festcore.methods.brunner.effects import EdgeMoment, Effect, Found, MemberAction, Reader, SpanMoment, coordinates
from festcore.methods.brunner.names import PLATE_THEORY
from festcore.methods.common.checking import furthest_apart
from festcore.methods.common.round_off import foremost, largest, ranked
from festcore.model.floor_parts import AXIS, Panel
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Words, say

_UNSAFE = 1.05
_MATTERS_IN_SLAB = 0.1
"""Of the floor's largest moment. Below it a slab's least reinforcement governs."""
_MATTERS = 0.002
"""The same for a beam or column, which is sized for its own action, and for any value that the calc file asks for."""
_ROUND_OFF = 1e-10
_MOST_WARNINGS = 4


class Outcome(ABC):
    """`name` says in the summary which loads are meant."""

    def __init__(self, sheet: Sheet, analysis: Analysis, name: Words, series: Reader, loads: Sequence[Value]) -> None:
        self.sheet, self.analysis, self.name, self.series = sheet, analysis, name, series
        self.pairs: dict[Effect, tuple[Value, Value]] = {}
        """By hand, and exact."""
        self._found: dict[Effect, Found] = {}
        self._hinged: dict[EdgeMoment, Value] = {}
        self._warned: set[Effect] = set()
        slab = [*analysis.edge_moments(-1), *analysis.edge_moments(1), *analysis.largest_moments()]
        self.scale = sheet.numeric(
            "m_ref",
            max(abs(self.found(effect).value) for effect in [*slab, *analysis.centre_moments(-1)]),
            "slab_moment",
            say("brunner.scale"),
            method=say("brunner.by_floor_series"),
            uses=[*analysis.inputs, *loads],
            source=PLATE_THEORY,
        )

    @abstractmethod
    def record(self, effect: Effect) -> tuple[Value, Value]:
        """Write the value by hand and the exact one, side by side."""

    def worked(self, effect: Effect) -> Value:
        return self.pair(effect)[0]

    def pair(self, effect: Effect) -> tuple[Value, Value]:
        if effect not in self.pairs:
            self.pairs[effect] = self.record(effect)
        return self.pairs[effect]

    def asked(self, effect: Effect, *, exact: bool) -> Value:
        """For the calc file."""
        if (
            isinstance(effect, EdgeMoment)
            and effect.subject.edge not in self.analysis.layout.restrained[effect.subject.panel]
        ):
            return self._hinge(EdgeMoment(effect.subject))
        if effect not in self.pairs:
            self.sheet.result(*self.pair(effect))
        if exact:
            return self.pairs[effect][1]
        if self._shortfall(effect, _MATTERS):
            self._warn(effect)
        return self.worked(effect)

    def found(self, effect: Effect) -> Found:
        if effect not in self._found:
            self._found[effect] = self.series.find(effect)
        return self._found[effect]

    def row(self, table: Table, effect: Effect) -> Sheet:
        """In a table that has a row for each value."""
        names, labels, subject = self.analysis.names, self.analysis.labels, effect.subject
        return table.row(
            labels.key(effect), labels.in_words(effect), where=names.where(subject), index=names.index(subject)
        )

    def exact_step(self, cell: Sheet, effect: Effect) -> Value:
        label, value = self.analysis.labels.of(effect), self.found(effect).value
        return cell.numeric(
            f"{label.symbol}^ex",
            self.without_round_off(effect, value),
            label.unit,
            say("brunner.exact_value", what=label.description),
            method=say("brunner.by_series"),
            uses=(self.scale, *coordinates(effect)),
            source=PLATE_THEORY,
        )

    def without_round_off(self, effect: Effect, value: float) -> float:
        return value if abs(value) > _ROUND_OFF * self._yardstick(effect) else 0.0

    def review(self) -> None:
        """State how far the values recorded so far are off, and warn of those on the unsafe side."""
        for key, title in _KINDS.items():
            self._state_difference(key, title, [pair for effect, pair in self.pairs.items() if _kind(effect) == key])
        shortfalls = {
            effect: self._shortfall(effect, _MATTERS if isinstance(effect, MemberAction) else _MATTERS_IN_SLAB)
            for effect in self.pairs
            if not (isinstance(effect, EdgeMoment) and self.analysis.layout.twin(effect.subject))
        }
        unsafe = ranked((effect for effect, by in shortfalls.items() if by), shortfalls.__getitem__)
        named = len(unsafe) if len(unsafe) <= _MOST_WARNINGS else _MOST_WARNINGS // 2
        for effect in unsafe[:named]:
            self._warn(effect)
        if unsafe[named:]:
            self._list(unsafe[named:])

    def hogging_peaks(self) -> list[Effect]:
        """Record the hogging moments that the midpoints of the edges understate, and warn of them."""
        peaks: list[Effect] = [
            SpanMoment(panel, direction, "peak", -1)
            for panel in self.analysis.layout.panels
            for direction in "xy"
            if self._hogs_elsewhere(panel, direction)
        ]
        for effect in peaks:
            self.pair(effect)
        if peaks:
            worst = foremost(peaks, lambda effect: -self.found(effect).value)
            what, exact = self.analysis.labels.in_words(worst), self.pairs[worst][1]
            self.sheet.warn(say("brunner.hogs_elsewhere", loading=self.name, what=what, exact=exact))
        return peaks

    def _hogs_elsewhere(self, panel: Panel, direction: str) -> bool:
        """An edge whose midpoint is on the unsafe side has its own warning, so there the exact midpoint counts."""
        ends = [end for end in self.analysis.layout.ends(panel) if AXIS[end.edge] == direction]
        edges = [one for end in ends for one in (EdgeMoment(end), EdgeMoment(end, -1)) if one in self.pairs]
        known = [-self.pairs[edge][bool(self._shortfall(edge, _MATTERS_IN_SLAB))].si for edge in edges]
        peak = -self.found(SpanMoment(panel, direction, "peak", -1)).value
        return peak > max(_UNSAFE * max(known, default=0), _MATTERS_IN_SLAB * self.scale.si)

    def _yardstick(self, effect: Effect) -> float:
        """What the floor's largest moment would cause there."""
        if isinstance(effect, MemberAction) and effect.name != "moment":
            return self.scale.si * self.analysis.restraints[effect.subject].actions[effect.name].factor.si
        return self.scale.si

    def _shortfall(self, effect: Effect, matters: float) -> float:
        """By how much the hand value is too small, against the yardstick; 0 if it is safe or does not matter."""
        hand, exact = (value.si for value in self.pairs[effect])
        sign, yardstick = effect.sense or (1 if exact > 0 else -1), self._yardstick(effect)
        is_unsafe = sign * exact > max(_UNSAFE * sign * hand, matters * yardstick)
        return abs(exact - hand) / yardstick if is_unsafe and yardstick else 0.0

    def _warn(self, effect: Effect) -> None:
        if effect not in self._warned:
            self._warned.add(effect)
            hand, exact = self.pairs[effect]
            what = self.analysis.labels.in_words(effect)
            self.sheet.warn(say("brunner.unsafe", what=what, loading=self.name, hand=hand, exact=exact))

    def _list(self, effects: list[Effect]) -> None:
        title = say("brunner.unsafe_title", loading=self.name)
        self.sheet.warn(say("brunner.more_unsafe", count=len(effects), title=title))
        table = self.sheet.result_table("unsafe", title, say("brunner.value"))
        for effect in effects:
            row = self.row(table, effect)
            for key, value in zip(SIDES, self.pairs[effect], strict=True):
                row.column(key, "", SIDES[key]).show("", value)

    def _state_difference(self, key: str, title: Words, pairs: list[tuple[Value, Value]]) -> None:
        if pairs and (scale := largest(exact for _, exact in pairs)):
            hand, exact = furthest_apart(pairs)
            what = say("brunner.check_series", kind=title, loading=self.name)
            self.sheet.at(key).compare(what, hand, exact, scale, tolerance=None, independent=True)

    def _hinge(self, effect: EdgeMoment) -> Value:
        if effect not in self._hinged:
            at = self.analysis.names.at(self.sheet, effect.subject)
            self._hinged[effect] = at.step("m", 0, say("brunner.hinged_moment"), source=STATICS, unit="slab_moment")
        return self._hinged[effect]


SIDES = {"hand": say("brunner.by_hand"), "exact": say("brunner.exact")}
_KINDS = {
    "edge": say("brunner.edge_moments"),
    "span": say("brunner.span_moments"),
    "torque": say("brunner.torques"),
    "column": say("brunner.column_moments"),
}


def _kind(effect: Effect) -> str:
    if isinstance(effect, MemberAction):
        return effect.name
    return "edge" if isinstance(effect, EdgeMoment) else "span"
