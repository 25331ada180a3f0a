"""The y-area of a member, and the end rotations that follow from it."""

from collections.abc import Sequence
from dataclasses import dataclass

from festcore.methods.common.actions import Action, Spread
from festcore.methods.common.bending import quadrature, rotation_terms
from festcore.methods.common.members import Member
from festcore.methods.common.publications import LARDY
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, say


@dataclass(frozen=True)
class YArea:
    """The area under y = Jm/J. Its centroid lies l1 from the end A and l2 from B; Y is taken about it."""

    F: Value
    l1: Value
    l2: Value
    Y: Value
    j2: Value


@dataclass(frozen=True)
class SpanAngles:
    """Rotations of the simple span: α at A and β at B, index 1 under M_A = 1 and index 2 under M_B = 1."""

    member: Member
    alpha1: Value
    alpha2: Value
    beta2: Value

    @property
    def beta1(self) -> Value:
        return self.alpha2

    @property
    def l(self) -> Value:  # noqa: E743
        return self.member.l


def y_area(sheet: Sheet, member: Member, ordinates: Sequence[Value] = ()) -> YArea:
    """`ordinates` are recorded values of y, by which a checker can follow the quadrature."""
    l, y, uses = member.l, member.y, [*member.shape, *ordinates]
    area, centroid, second = say("fixedpoint.F"), say("fixedpoint.l1"), say("fixedpoint.Y")
    if member.is_prismatic:
        F = sheet.step("F", l, area, source=LARDY.eq(12), unit="length")
    else:
        F = quadrature(sheet, "F", y, "length", area, uses, "∫ y dx", LARDY.eq(13))
    if member.is_symmetric:
        l1 = sheet.step("l_A", l / 2, centroid, source=GEOMETRY, unit="length")
    else:
        S = quadrature(sheet, "S", y * (lambda x: x), "length2", say("fixedpoint.S"), uses, "∫ x · y dx", LARDY.eq(13))
        l1 = sheet.step("l_A", S / F, centroid, source=GEOMETRY, unit="length")
    l2 = sheet.step("l_B", l - l1, say("fixedpoint.l2"), source=GEOMETRY, unit="length")
    if member.is_prismatic:
        Y = sheet.step("Y", l**3 / 12, second, source=GEOMETRY, unit="length3")
    else:
        about_centroid = y * (lambda x: (x - l1.si) ** 2)
        Y = quadrature(sheet, "Y", about_centroid, "length3", second, [l1, *uses], "∫ z^2 · y dx", LARDY.eq(14))
    return YArea(F, l1, l2, Y, sheet.step("j^2", Y / F, say("fixedpoint.j2"), source=LARDY.eq(28), unit="length2"))


def span_angles(sheet: Sheet, member: Member, area: YArea) -> SpanAngles:
    F, l1, l2, Y, divisor = area.F, area.l1, area.l2, area.Y, member.l**2 * member.EJ

    def angle(symbol: str, formula: Expr, equation: int) -> Value:
        words = say(f"fixedpoint.{symbol.replace('_', '')}")
        return sheet.step(symbol, formula / divisor, words, source=LARDY.eq(equation), unit="flexibility")

    alpha1 = angle("alpha_1", l2**2 * F + Y, 15)
    alpha2 = angle("alpha_2", l1 * l2 * F - Y, 16)
    return SpanAngles(member, alpha1, alpha2, angle("beta_2", l1**2 * F + Y, 17))


def load_angles(sheet: Sheet, span: SpanAngles, actions: Sequence[Action]) -> tuple[Value, Value]:
    """α0 and β0: the end rotations of the simple span under its loads."""
    member, l = span.member, span.l
    uniform = [load for load in actions if isinstance(load, Spread) and load.covers(l) and member.is_symmetric]
    shortcut = [total(load.q1 for load in uniform) * l**2 / 4 * span.alpha2] if uniform else []
    at_A, at_B = rotation_terms(sheet, member, [action for action in actions if action not in uniform])
    source = LARDY.eq(9) if at_A else LARDY.eq(35)
    return (
        sheet.step("alpha_0", total([*shortcut, *at_A]), say("fixedpoint.alpha0"), source=source, unit="rotation"),
        sheet.step("beta_0", total([*shortcut, *at_B]), say("fixedpoint.beta0"), source=source, unit="rotation"),
    )
