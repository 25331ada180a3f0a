"""What the procedures share: their sheet, one recorded span with its y-area, and the check by another solver."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from festcore.errors import InputError
from festcore.methods.common.checking import TOLERANCE, Compared, Independent
from festcore.methods.common.drawing import unit_text
from festcore.methods.common.members import Member, Members
from festcore.methods.fixedpoint.angles import SpanAngles, YArea, span_angles, y_area
from festcore.methods.fixedpoint.ordinates import Ordinates
from festcore.methods.lardy.special.figures import y_panel
from festcore.model.inputs import instance, modulus
from festcore.model.span import Span
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Source, Words, say


class Procedure:
    """The three parts of every procedure: what is given, the working, and the checks."""

    def __init__(self, calc: Calc, key: str) -> None:
        self.sheet = open_sheet(calc, key, say(f"special.{key}"))
        self.givens = self.sheet.part("givens", say("special.givens"))
        self.working = self.sheet.part("working", say(f"special.{key}_working"))
        self._checks = self.sheet.part("checks", say("special.checks"))

    def given(self, symbol: str, value: Expr, words: str, unit: str | None = None) -> Value:
        return self.givens.given(symbol, value, say(f"special.{words}"), unit=unit)

    def step(
        self, symbol: str, formula: Expr | int, words: str, source: Source | None, unit: str | None = None
    ) -> Value:
        return self.working.step(symbol, formula, say(f"special.{words}"), source=source, unit=unit)

    @property
    def moments_caption(self) -> Words:
        return say("special.moments", unit=unit_text(self.sheet, "moment"))

    def confirm(
        self, ours: Value, theirs: float, method: str, uses: Sequence[Value], scale: Value | None = None
    ) -> None:
        """Compares a result with what the independent `method`, "solver" or "quadrature", gives for it."""
        sheet, what, by = self._checks.at(ours.symbol), ours.origin.description, say(f"special.{method}")
        check, words = say("special.against", what=what, method=by), say("special.independently", what=what)
        Independent(by, uses).confirm(sheet, check, Compared(ours, theirs), ours if scale is None else scale, words)

    def hand_check(self, words: Words, ours: Expr, theirs: Expr, scale: Expr) -> None:
        self._checks.compare(words, ours, theirs, scale, tolerance=TOLERANCE)


@dataclass
class OneSpan:
    """A procedure on a single span, which it records together with its y-area."""

    on: Procedure
    E: Value
    members: Members
    member: Member
    l: Value

    @classmethod
    def open(cls, calc: Calc, key: str, span: object, E: object) -> "OneSpan":
        checked, stiffness = instance(span, Span, "The span", "Span(6 * m, section)"), modulus(E)
        on = Procedure(calc, key)
        recorded = on.given("E", stiffness, "E")
        members = Members(on.givens, recorded, say("special.members"), say("special.member"))
        on.sheet.assume(say("special.assumptions"))
        # An index keeps the stations of a profile apart from the auxiliary lines x_1 and x_2.
        member = members.add(checked, "span", say("special.the_span"), "AB" if checked.profile else "")
        return cls(on, recorded, members, member, member.l)

    @cached_property
    def _area_sheet(self) -> Sheet:
        return self.on.sheet.part("area", say("special.y_area"))

    @cached_property
    def area(self) -> YArea:
        area = y_area(self._area_sheet, self.member, Ordinates(self._area_sheet).of(self.member))
        outline = self.member.y.outline(80)
        self._area_sheet.figure("y", say("special.y_caption"), lambda _: [y_panel(outline, area.F, area.l1, area.l2)])
        return area

    @cached_property
    def angles(self) -> SpanAngles:
        return span_angles(self._area_sheet, self.member, self.area)

    def require_symmetry(self, procedure: str, instead: str) -> None:
        if not self.member.is_symmetric:
            raise InputError(f"{procedure} holds for a span with like ends only, and this one's differ. {instead}")
