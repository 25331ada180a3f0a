"""Fixed points and the closing line. `end` is 0 for the end A with its fixed point a, and 1 for B with b."""

from dataclasses import dataclass

from festcore.methods.common.members import Member
from festcore.methods.common.publications import LARDY
from festcore.methods.fixedpoint.angles import SpanAngles, YArea
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


def _own_and_far(span: SpanAngles, end: int) -> tuple[Value, Value]:
    """The rotation of an end under a unit moment there, and that of the other end."""
    return (span.beta2 if end else span.alpha1), span.alpha2


def auxiliary_line(sheet: Sheet, span: SpanAngles, end: int) -> Value:
    """Where the fixed point lies if that end is clamped: x2 for a, x1 for b."""
    own, far = _own_and_far(span, end)
    name = "1" if end else "2"
    return sheet.step(
        f"x_{name}", span.l * far / (own + far), say(f"fixedpoint.x{name}"), source=LARDY.eq(24), unit="length"
    )


def fixed_point(sheet: Sheet, span: SpanAngles, end: int, restraint: Value) -> Value:
    """Its distance from its end, which yields by `restraint` per unit moment."""
    own, far = _own_and_far(span, end)
    formula = span.l * far / (own + far + restraint)
    return sheet.step("ab"[end], formula, say(f"fixedpoint.{'ab'[end]}"), source=LARDY.whole, unit="length")


def end_flexibility(sheet: Sheet, span: SpanAngles, end: int, far_point: Value) -> Value:
    """What the member offers at one end, given the fixed point near the other: ε2 at A, ε1 at B."""
    own, far = _own_and_far(span, end)
    name = "1" if end else "2"
    formula = own - far * far_point / (span.l - far_point)
    return sheet.step(f"eps_{name}", formula, say(f"fixedpoint.eps{name}"), source=LARDY.eq(30), unit="flexibility")


def column_flexibility(sheet: Sheet, column: Member, area: YArea, far_end: str) -> Value:
    """Of a column's end A, with its other end "fixed", "pinned" or "sliding"."""
    formula, source = {
        "fixed": (area.Y / ((area.l1**2 + area.j2) * column.EJ), LARDY.eq(47)),
        "pinned": ((area.l2**2 * area.F + area.Y) / (column.l**2 * column.EJ), LARDY.eq(15)),
        "sliding": (area.F / column.EJ, LARDY.eq(48)),
    }[far_end]
    return sheet.step("eps", formula, say("fixedpoint.column"), source=source, unit="flexibility")


@dataclass(frozen=True)
class ClosingLine:
    """Of a member that is loaded alone: its ordinates at the fixed points, and at the ends."""

    M_k1: Value
    M_k2: Value
    M_A: Value
    M_B: Value


def closing_line(sheet: Sheet, span: SpanAngles, a: Value, b: Value, alpha0: Expr, beta0: Expr) -> ClosingLine:
    l = span.l

    def moment(symbol: str, formula: Expr, words: str) -> Value:
        return sheet.step(symbol, formula, say(f"fixedpoint.{words}"), source=LARDY.extended, unit="moment")

    M_k1 = moment("M_k1", -(a * alpha0 / (l * span.alpha2)), "Mk1")
    M_k2 = moment("M_k2", -(b * beta0 / (l * span.beta1)), "Mk2")
    M_A = moment("M_A^0", (M_k1 * (l - b) - M_k2 * a) / (l - a - b), "own_A")
    return ClosingLine(M_k1, M_k2, M_A, moment("M_B^0", (M_k2 * (l - a) - M_k1 * b) / (l - a - b), "own_B"))
