"""The largest span moments in the book's form, q·l²/k."""

from festcore.errors import InputError
from festcore.methods.common.actions import Spread
from festcore.methods.common.publications import STRASSNER
from festcore.methods.strassner import names
from festcore.methods.strassner.pattern_check import check_patterns
from festcore.methods.strassner.patterns import Patterns
from festcore.methods.strassner.places import Places
from festcore.model.grid import Place
from festcore.trace.displayed import Displayed
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


class SpanMaxima(Displayed):
    """Of each beam between two columns that has a sagging moment and no other load than uniform ones."""

    def __init__(self, sheet: Sheet, patterns: Patterns) -> None:
        self._patterns, self._places = patterns, Places(patterns.structure)
        self._working = sheet.table("spans", say("strassner.span_extremes_title"), say("strassner.member"))
        self._table = sheet.table("divisors", say("strassner.divisors_title"), say("strassner.member"))
        self._found: dict[Place, tuple[Value, Value]] = {}
        for place in patterns.structure.members:
            if place.kind == "beam":
                self._work(place)
        if not self._found:
            raise InputError("No beam carries only uniform loads of these cases, so none has a k. Use envelope(...).")
        check_patterns(sheet.at("check"), patterns)

    def moment(self, floor: int, bay: int) -> Value:
        return self._of(floor, bay)[0]

    def divisor(self, floor: int, bay: int) -> Value:
        """k, for which the largest moment is q·l²/k."""
        return self._of(floor, bay)[1]

    def _of(self, floor: int, bay: int) -> tuple[Value, Value]:
        place = self._places.beam(floor, bay)
        if place not in self._found:
            raise InputError(
                f"There is no k for {place}: it needs a beam between two columns that sags under uniform loads "
                "alone. Ask envelope(...) for its largest moment."
            )
        return self._found[place]

    def _work(self, place: Place) -> None:
        patterns, member = self._patterns, self._patterns.structure.members[place]
        loads = [(share.factors.high, load) for share in patterns.items for load in share.actions.get(member, ())]
        uniform = [factor * load.q1 for factor, load in loads if isinstance(load, Spread) and load.covers(member.l)]
        sags = patterns.on(place).envelope("moment", 1).peak(1).value > 0
        if len(uniform) < len(loads) or total(uniform).si <= 0 or not sags:
            return
        working, row = names.member_row(self._working, place), names.member_row(self._table, place)
        _, M = patterns.extreme(working, patterns.span_under(working, place, patterns.worst(place, 1)), 1)
        q = row.step("q", total(uniform), say("strassner.full_load"), source=None)
        row.show("M_max", M)
        self._found[place] = M, row.step("k", q * member.l**2 / M, say("strassner.divisor"), source=STRASSNER.whole)

    def _listed(self) -> list[Value]:
        return [value for pair in self._found.values() for value in pair]
