"""Members as recorded: their sections, lengths and haunches."""

from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from festcore.methods.common.curve import Curve
from festcore.methods.common.cuts import ORIGIN
from festcore.model import sections
from festcore.model.geometry import breaks_in, depth_at, is_prismatic, y_at
from festcore.model.haunches import AnyHaunch, Haunch, PowerHaunch
from festcore.model.inputs import SAME_PLACE
from festcore.model.sections import CrossSection, Rectangle, Section, TSection
from festcore.model.span import Span, values_of
from festcore.trace.expression import Expr
from festcore.trace.functions import maximum
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, Words, say

A, B = 0, 1
"""The ends of a member: left and right, or foot and head."""
ENDS = "AB"


class RecordedSection:
    """One row of the table of sections. A and W are worked when first asked for."""

    def __init__(self, row: Sheet, section: CrossSection, E: Value) -> None:
        self._row, self._section = row, section
        self.b = self._stated("b", getattr(section, "b", None), "width")
        self.h = self._stated("h", section.h, "depth")
        self.b_f = self._stated("b_f", getattr(section, "flange_width", None), "flange_width")
        self.h_f = self._stated("h_f", getattr(section, "flange_depth", None), "flange_depth")
        self._A: Value | None = None
        self._e: Value | None = None
        if isinstance(section, Section):
            self.J = row.given("J", section.J, say("member.inertia"))
        else:
            assert self.h is not None
            self.J, self._A, self._e = self.at_depth(row, self.h)
        self.EJ = row.step("EJ", E * self.J, say("member.rigidity"), source=None, unit="rigidity")

    def _stated(self, symbol: str, size: Expr | None, words: str, unit: str = "section_size") -> Value | None:
        return None if size is None else self._row.given(symbol, size, say(f"member.{words}"), unit=unit)

    def at_depth(self, row: Sheet, h: Value) -> tuple[Value, Value | None, Value | None]:
        """J of this shape at the depth h; for a T also its area and the depth of its centroid."""
        if isinstance(self._section, Rectangle):
            J = row.step("J", sections.rectangle_inertia(self.b, h), say("member.inertia"), source=GEOMETRY)
            return J, None, None
        sizes = self.b, h, self.b_f, self.h_f
        A = row.step("A", sections.tee_area(*sizes), say("member.area"), source=GEOMETRY)
        e = row.step(
            "e", sections.tee_centroid(*sizes, A), say("member.centroid"), source=GEOMETRY, unit="section_size"
        )
        return row.step("J", sections.tee_inertia(*sizes, A, e), say("member.inertia"), source=GEOMETRY), A, e

    @cached_property
    def A(self) -> Value | None:
        if isinstance(self._section, Section):
            return self._stated("A", self._section.A, "area", "area")
        assert self.b and self.h
        return self._A or self._row.step("A", self.b * self.h, say("member.area"), source=GEOMETRY)

    @cached_property
    def W(self) -> Value | None:
        """The smaller section modulus."""
        if isinstance(self._section, Section):
            return self._stated("W", self._section.W, "modulus", "section_modulus")
        assert self.b and self.h
        is_tee = isinstance(self._section, TSection)
        formula = self.J / maximum(self._e, self.h - self._e) if is_tee else self.b * self.h**2 / 6
        return self._row.step("W", formula, say("member.modulus"), source=GEOMETRY)


@dataclass(frozen=True, eq=False)
class RecordedHaunch:
    model: AnyHaunch
    v: Value
    """Its length."""
    h: Value | None = None
    n: Value | None = None
    r: Value | None = None
    """The exponent of a power law."""
    rigid: Value | None = None

    @property
    def givens(self) -> list[Value]:
        return [value for value in (self.v, self.h, self.n, self.r, self.rigid) if value is not None]


@dataclass(frozen=True, eq=False)
class Member:
    span: Span
    key: str
    """Its part of a step's id."""
    name: Words
    index: str
    """Its part of a step's symbol."""
    l: Value
    section: RecordedSection
    haunches: tuple[RecordedHaunch | None, RecordedHaunch | None]
    stations: tuple[tuple[Value, Value], ...] = ()
    """Of a profile: x with J or h."""

    @property
    def EJ(self) -> Value:
        return self.section.EJ

    @property
    def depth(self) -> Value:
        """Of the plain section. The model has refused what needs it where there is none."""
        assert self.section.h is not None
        return self.section.h

    @property
    def is_prismatic(self) -> bool:
        return is_prismatic(self.span)

    @property
    def slack(self) -> float:
        """Positions this close are one."""
        return SAME_PLACE * self.l.si

    def is_inner(self, x: float) -> bool:
        return self.slack < x < self.l.si - self.slack

    def end_near(self, x: float) -> Expr:
        return ORIGIN if x < self.l.si / 2 else self.l

    @property
    def shape(self) -> list[Value]:
        """All that y = Jm/J depends on."""
        haunches = [value for haunch in self.haunches if haunch for value in haunch.givens]
        return [self.l, self.section.J, *haunches, *(value for station in self.stations for value in station)]

    @property
    def y(self) -> Curve:
        return _relative_flexibility(self.span)

    @property
    def inverse_depth(self) -> Curve:
        """1/h, which is 0 in a rigid zone."""
        span = self.span
        return Curve.resolved(lambda x: np.where(y_at(span, x) > 0, 1 / depth_at(span, x), 0.0), breaks_in(span))

    @cached_property
    def is_symmetric(self) -> bool:
        """Judged by area, since round-off in x shifts single ordinates of a steep law."""
        return self.is_prismatic or abs(self.y - (lambda x: y_at(self.span, self.l.si - x))).mean < 1e-13

    def on(self, sheet: Sheet) -> Sheet:
        """This member's place within a sheet."""
        return sheet.at(self.key, where=self.name, index=self.index)


@lru_cache(maxsize=256)
def _relative_flexibility(span: Span) -> Curve:
    return Curve.resolved(partial(y_at, span), breaks_in(span))


class Members:
    """The tables of sections, haunches and members. A section or haunch that members share is recorded once."""

    def __init__(self, sheet: Sheet, E: Value, title: Words, row_title: Words) -> None:
        self._E = E
        self._section_table = sheet.table("sections", say("member.sections"), say("member.section"))
        self._haunch_table = sheet.table("haunches", say("member.haunches"), say("member.haunch"))
        self.table = sheet.table("members", title, row_title)
        self._station_table = sheet.table("profiles", say("member.profiles"), say("member.station"))
        self._sections: dict[tuple[CrossSection, int], RecordedSection] = {}
        self._haunches: dict[AnyHaunch, tuple[RecordedHaunch, str]] = {}

    def add(self, span: Span, key: str, name: Words, index: str, *, E: Value | None = None) -> Member:
        row = self.table.row(key, name, index=index)
        l = row.given("l", span.length, say("member.length"))
        section = self._section(span.section, key, E or self._E)
        row.show("J", section.J, say("member.inertia"))
        haunches = []
        for end, haunch in zip(ENDS, (span.left, span.right), strict=True):
            if haunch and haunch not in self._haunches:
                self._haunches[haunch] = self._haunch(haunch, f"{key}/{end}", str(len(self._haunches) + 1))
            haunches.append(self._haunches[haunch][0] if haunch else None)
            if haunch:
                row.remark(end, say("member.haunch_at", end=end), self._haunches[haunch][1])
        return Member(
            span, key, name, index, l, section, (haunches[0], haunches[1]), self._stations(span, key, name, index)
        )

    def _section(self, section: CrossSection, first_user: str, E: Value) -> RecordedSection:
        if (section, id(E)) not in self._sections:
            n = str(len(self._sections) + 1)
            row = self._section_table.row(first_user, n, where=say("member.section_n", n=n), index=n)
            self._sections[section, id(E)] = RecordedSection(row, section, E)
        return self._sections[section, id(E)]

    def _haunch(self, haunch: AnyHaunch, first_user: str, n: str) -> tuple[RecordedHaunch, str]:
        row = self._haunch_table.row(first_user, n, where=say("member.haunch_n", n=n), index=n)
        law = haunch.shape if isinstance(haunch, Haunch) else "power" if isinstance(haunch, PowerHaunch) else "rigid"
        row.remark("law", say("member.law"), say(f"member.law_{law}"))
        v = row.given("v", haunch.length, say("member.haunch_length"))
        if isinstance(haunch, Haunch):
            return RecordedHaunch(haunch, v, h=row.given("h_a", haunch.h, say("member.haunch_depth"))), n
        if isinstance(haunch, PowerHaunch):
            ratio = row.given("n", haunch.n, say("member.haunch_ratio"))
            r = row.given("r", haunch.v, say("member.haunch_exponent"))
            rigid = None if haunch.rigid is None else row.given("v_r", haunch.rigid, say("member.rigid_zone"))
            return RecordedHaunch(haunch, v, n=ratio, r=r, rigid=rigid), n
        return RecordedHaunch(haunch, v), n

    def _stations(self, span: Span, key: str, name: Words, index: str) -> tuple[tuple[Value, Value], ...]:
        if span.profile is None:
            return ()
        symbol, words = ("h", "member.depth") if span.profile.h else ("J", "member.inertia")
        stations = []
        for n, (x, value) in enumerate(zip(span.profile.x, values_of(span.profile), strict=True), start=1):
            row = self._station_table.row(f"{key}/{n}", say("member.point_of", n=n, of=name), index=f"{index},{n}")
            stations.append(
                (row.given("x", x, say("member.position"), unit="length"), row.given(symbol, value, say(words)))
            )
        return tuple(stations)
