"""Ordinates of the y-area, from which a checker can repeat its quadrature by Simpson's rule."""

from collections.abc import Iterator

from festcore.methods.common.members import ENDS, Member, RecordedHaunch, RecordedSection
from festcore.methods.common.publications import LARDY
from festcore.model.haunches import EXPONENTS, Haunch
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, say

_QUARTERS = range(4)


class Ordinates:
    def __init__(self, sheet: Sheet) -> None:
        self._table = sheet.table("ordinates", say("fixedpoint.ordinates"), "")
        self._of_haunch: dict[tuple[RecordedHaunch, RecordedSection], list[Value]] = {}

    def of(self, member: Member) -> list[Value]:
        """A haunch that several members have on the same section is worked once."""
        found = [self._at_station(member, n, value) for n, (_, value) in enumerate(member.stations, start=1)]
        for end, haunch in zip(ENDS, member.haunches, strict=True):
            if haunch and (haunch.h or haunch.n):
                key = haunch, member.section
                if key not in self._of_haunch:
                    self._of_haunch[key] = list(self._in_haunch(member, end, haunch))
                found += self._of_haunch[key]
        return found

    def _at_station(self, member: Member, n: int, value: Value) -> Value:
        name = say("member.point_of", n=n, of=member.name)
        row = self._table.row(f"{member.key}/{n}", name, index=f"{member.index},{n}")
        is_depth = member.span.profile is not None and member.span.profile.h
        return _y(row, member.section.J / (member.section.at_depth(row, value)[0] if is_depth else value))

    def _in_haunch(self, member: Member, end: str, haunch: RecordedHaunch) -> Iterator[Value]:
        s: Value | None = None
        for n in _QUARTERS:
            name = say("fixedpoint.quarter", member=member.name, end=end, n=n)
            row = self._table.row(f"{member.key}/{end}{n}", name, index=f"{end}{member.index},{n}")
            formula = 0 if s is None else s + haunch.v / 4
            s = row.step("s", formula, say("fixedpoint.along_haunch"), source=GEOMETRY, unit="length")
            yield _y(row, _haunch_law(row, member.section, haunch, s))


def _haunch_law(row: Sheet, section: RecordedSection, haunch: RecordedHaunch, s: Value) -> Expr:
    if not isinstance(haunch.model, Haunch):
        assert haunch.n is not None
        return haunch.n + (1 - haunch.n) * (s / haunch.v) ** haunch.r
    assert haunch.h is not None
    rest, exponent = 1 - s / haunch.v, EXPONENTS[haunch.model.shape]
    formula = section.h + (haunch.h - section.h) * (rest if exponent == 1 else rest**exponent)
    h = row.step("h", formula, say("member.depth"), source=GEOMETRY, unit="section_size")
    return section.J / section.at_depth(row, h)[0]


def _y(row: Sheet, formula: Expr) -> Value:
    return row.step("y", formula, say("fixedpoint.y"), source=LARDY.eq(12))
