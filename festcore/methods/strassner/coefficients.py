"""The shape coefficients η and η′ of a member, and its end rotations under unit moments."""

from dataclasses import replace

from festcore.methods.common.members import Member, RecordedHaunch
from festcore.methods.common.publications import STRASSNER
from festcore.methods.fixedpoint.angles import SpanAngles, span_angles, y_area
from festcore.methods.strassner.equations import Shape
from festcore.model.haunches import PowerHaunch, RigidHaunch
from festcore.model.inputs import nominal
from festcore.model.span import Span
from festcore.trace.expression import Expr, as_expr
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, Words, say

Formula = tuple[Expr, int | str]
"""With its number in the book."""


class Coefficients:
    """Members that share a span's description are worked once, under the name of the first."""

    def __init__(self, sheet: Sheet) -> None:
        member = say("strassner.member")
        self._closed = sheet.table("eta", say("strassner.eta_title"), member)
        self._areas = sheet.table("y-areas", say("strassner.y_area_title"), member)
        self._general = sheet.table("eta-general", say("strassner.eta_general_title"), member)
        self._worked: dict[Span, tuple[Shape, SpanAngles]] = {}

    def of(self, member: Member, label: Words = "") -> tuple[Shape, SpanAngles]:
        """`label` names all the members that are like this one."""
        if member.span not in self._worked:
            closed = member.is_prismatic or _has_closed_form(member)
            self._worked[member.span] = (self._by_formula if closed else self._by_y_area)(member, label or member.name)
        shape, angles = self._worked[member.span]
        return shape._replace(l=member.l), replace(angles, member=member)

    def _by_formula(self, member: Member, label: Words) -> tuple[Shape, SpanAngles]:
        row, l, EJ = _row(self._closed, member, label), member.l, member.EJ
        (first, first_number), (second, second_number) = _formulas(row, l, member.haunches[0])
        note = say("strassner.erratum_19") if str(second_number).startswith("19") else ""
        eta = row.step("eta", first, say("strassner.eta"), source=STRASSNER.eq(first_number))
        prime = row.step("eta'", second, say("strassner.eta"), source=STRASSNER.eq(second_number), note=note)
        own, far = (
            row.step(symbol, formula / (6 * EJ), say(words), source=STRASSNER.extended, unit="flexibility")
            for symbol, formula, words in (
                ("alpha_1", l * (eta - prime), "strassner.own_angle"),
                ("alpha_2", l * prime, "strassner.far_angle"),
            )
        )
        return Shape(l, member.section.J, (eta, eta), prime), SpanAngles(member, own, far, own)

    def _by_y_area(self, member: Member, label: Words) -> tuple[Shape, SpanAngles]:
        area = y_area(_row(self._areas, member, label), member)
        row = _row(self._general, member, label)
        angles = span_angles(row, member, area)

        def coefficient(symbol: str, angle: Expr) -> Value:
            return row.step(symbol, 6 * member.EJ * angle / member.l, say("strassner.eta"), source=STRASSNER.extended)

        at_A = coefficient("eta_A", angles.alpha1 + angles.alpha2)
        at_B = coefficient("eta_B", angles.beta1 + angles.beta2)
        return Shape(member.l, member.section.J, (at_A, at_B), coefficient("eta'", angles.alpha2)), angles


def _row(table: Table, member: Member, label: Words) -> Sheet:
    return table.row(member.key, label, where=member.name, index=member.index)


def _has_closed_form(member: Member) -> bool:
    """The book's formulas need two like haunches: rigid, or by its power law, and with both only for v = 2."""
    left, right = member.haunches
    if left is None or right is None or type(left.model) is not type(right.model):
        return False
    are_alike = [nominal(value) for value in left.givens] == [nominal(value) for value in right.givens]
    is_lawful = isinstance(left.model, PowerHaunch) and (left.rigid is None or left.model.v.si == 2)
    return are_alike and (is_lawful or isinstance(left.model, RigidHaunch))


def _formulas(row: Sheet, l: Value, haunch: RecordedHaunch | None) -> tuple[Formula, Formula]:
    """For η and for η′."""
    if haunch is None:
        return (as_expr(3), 14), (as_expr(1), 15)
    if haunch.n is None or haunch.r is None:
        zone = _rigid_share(row, l, haunch.v)
        return (3 * (1 - zone), "17a"), (1 - zone**2 / 2 * (3 - zone), "19a")
    alpha = row.step("alpha", haunch.v / l, say("strassner.haunch_share"), source=GEOMETRY)
    if haunch.rigid is not None:
        return _with_rigid_zone(alpha, haunch.n, _rigid_share(row, l, haunch.rigid))
    return _power_law(alpha, haunch.n, haunch.r)


def _rigid_share(row: Sheet, l: Value, zone: Value) -> Value:
    """The book's α₁, a name that the end rotation has here."""
    return row.step("alpha_r", 2 * zone / l, say("strassner.rigid_share"), source=GEOMETRY)


def _power_law(alpha: Value, n: Value, v: Value) -> tuple[Formula, Formula]:
    if v.si == 2:
        return (3 - 4 * alpha * (1 - n), 14), (1 - alpha**2 * (1 - n) * (3 - 1.6 * alpha), 15)
    if v.si == 1 and alpha == 0.5:
        return (1.5 * (1 + n), 40), ((5 + 3 * n) / 8, 41)
    if v.si == 1:
        return (3 - 3 * alpha * (1 - n), 38), (1 - alpha**2 * (1 - n) * (2 - alpha), 39)
    eta = 3 - 6 * alpha * v * (1 - n) / (1 + v)
    return (eta, 36), (1 - alpha**2 * v * (1 - n) * (6 / (2 + v) - 4 * alpha / (3 + v)), 37)


def _with_rigid_zone(alpha: Value, n: Value, zone: Value) -> tuple[Formula, Formula]:
    by_haunch = (1 - n) * alpha * (alpha * (3 - 3 * zone - 1.6 * alpha) + 2 * zone * (2 - zone))
    return (3 * (1 - zone) - 4 * alpha * (1 - n), 17), (1 - zone**2 / 2 * (3 - zone) - by_haunch, 19)
