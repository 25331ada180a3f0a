"""What a calc file may ask of one member."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import cast

from festcore.errors import InputError, one_of
from festcore.methods.common.bending import ElasticLine
from festcore.methods.common.curve import Side
from festcore.methods.common.members import Member
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import KINDS, Quantity, SolvedSpan, extreme_symbol, extreme_words
from festcore.model.inputs import position
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.functions import maximum, minimum
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say, translate

_MOST_COMPARED = 8


def side_of(side: object) -> Side:
    return cast(Side, one_of(side, ("left", "right"), "side"))


def worse_side(side: object, sign: int, value: Callable[[Side], float]) -> Side:
    """The side that was asked for, else the one on which an envelope reaches further."""
    sides: list[Side] = ["right", "left"] if side is None else [side_of(side)]
    return foremost(sides, lambda one: sign * value(one))


def existing(fixed_points: tuple[Value, Value] | None, member: Member) -> tuple[Value, Value]:
    if fixed_points is None:
        raise InputError(
            f"There are no fixed points in {translate(member.name, 'en')}: it is an overhang, or was solved by "
            "statics alone. Ask for those of a span between supports, after lardy.solve."
        )
    return fixed_points


def asked_at(sheet: Sheet, at: Expr, what: str) -> tuple[Sheet, Value]:
    """The place for a query at a section, with its x as a step. The ids name the section, and so stay stable."""
    sheet = sheet.at(f"{what}@{at.si:.9g}")
    x = sheet.own(at) if isinstance(at, Value) else sheet.given("x", at, say("span.section"), unit="length")
    return sheet.at(where=say("span.at", x=x)), x


def section_in(sheet: Sheet, member: Member, x: object, what: str) -> tuple[Sheet, Value]:
    name = translate(member.name, "en")
    return asked_at(sheet, position(x, member.span.length, "The section x", name[:1].lower() + name[1:]), what)


def governing(sheet: Sheet, quantity: str, sign: int, candidates: Sequence[tuple[Value, Words]]) -> Value:
    """The largest or smallest of several members' or supports' values, each given with its place."""
    best, place = foremost(candidates, lambda candidate: sign * candidate[0].si)
    values = [value for value, _ in candidates]
    formula = (maximum if sign > 0 else minimum)(values) if len(values) <= _MOST_COMPARED else best
    words = extreme_words(quantity, sign)
    return sheet.at(where=place).step(extreme_symbol(quantity, sign), formula, words, source=None, unit=KINDS[quantity])


def warn_of_lift(sheet: Sheet, down: Value, up: Callable[[], Value], lift: float) -> None:
    """`lift` is the largest upward deflection, which a check of max_deflection() alone would miss."""
    if lift > max(down.si, 0) * (1 + 1e-9) + 1e-12:
        sheet.warn(say("span.lifts_more", down=down, up=up()))


def turns_freely(n: int) -> InputError:
    return InputError(f"Support {n} turns freely and takes no moment. For the beam's moment there, use moment(x).")


class SpanResult(Displayed):
    """x runs from the member's start. Where a value jumps, `side` chooses; at the ends it is the inner one."""

    def __init__(
        self, sheet: Sheet, span: SolvedSpan, line: Callable[[], ElasticLine], fixed_points: tuple[Value, Value] | None
    ) -> None:
        self._sheet = span.member.on(sheet)
        self._span = span
        self._line = line
        self._fixed_points = fixed_points

    @property
    def fixed_points(self) -> tuple[Value, Value]:
        """a from the left end, and b from the right one."""
        return existing(self._fixed_points, self._span.member)

    def moment(self, x: object, *, side: str = "right") -> Value:
        return self._value("moment", x, side)

    def shear(self, x: object, *, side: str = "right") -> Value:
        return self._value("shear", x, side)

    def deflection(self, x: object) -> Value:
        line = self._line()
        return line.value(*section_in(self._sheet, self._span.member, x, "deflection"))

    def max_moment(self) -> Value:
        return self._span.extreme(self._sheet, "moment", 1).value

    def min_moment(self) -> Value:
        return self._span.extreme(self._sheet, "moment", -1).value

    def max_shear(self) -> Value:
        return self._span.extreme(self._sheet, "shear", 1).value

    def min_shear(self) -> Value:
        return self._span.extreme(self._sheet, "shear", -1).value

    def max_deflection(self) -> Value:
        """The largest downward one."""
        down = self._deflection(1)
        warn_of_lift(self._sheet, down, self.min_deflection, -self._line().line.peak(-1).value)
        return down

    def min_deflection(self) -> Value:
        """The largest upward one, which is negative."""
        return self._deflection(-1)

    def _deflection(self, sign: int) -> Value:
        return self._line().extreme(self._sheet, sign).value

    def _value(self, quantity: Quantity, x: object, side: str) -> Value:
        chosen = side_of(side)
        sheet, at = section_in(self._sheet, self._span.member, x, quantity)
        return self._span.value(sheet, quantity, at, chosen)

    def _listed(self) -> list[Value]:
        return [*(self._fixed_points or ()), *self._span.chief_values]


class EnvelopeQueries(Displayed, ABC):
    """With x the extreme at that section, without x that of all sections.

    Where a value jumps, at a support or under a load, it is that of the worse side unless `side` names one.
    """

    def max_moment(self, x: object = None, *, side: str | None = None) -> Value:
        return self._extreme("moment", 1, x, side)

    def min_moment(self, x: object = None, *, side: str | None = None) -> Value:
        return self._extreme("moment", -1, x, side)

    def max_shear(self, x: object = None, *, side: str | None = None) -> Value:
        return self._extreme("shear", 1, x, side)

    def min_shear(self, x: object = None, *, side: str | None = None) -> Value:
        return self._extreme("shear", -1, x, side)

    def max_deflection(self, x: object = None) -> Value:
        """Downward."""
        return self._deflection(1, x)

    def min_deflection(self, x: object = None) -> Value:
        """Upward, and so negative."""
        return self._deflection(-1, x)

    @abstractmethod
    def _extreme(self, quantity: Quantity, sign: int, x: object, side: str | None) -> Value: ...

    @abstractmethod
    def _deflection(self, sign: int, x: object) -> Value: ...
