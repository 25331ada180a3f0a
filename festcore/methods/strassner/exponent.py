"""The exponent of the haunch law, from the section at half the haunch's length."""

from dataclasses import dataclass

from festcore.errors import InputError
from festcore.methods.common.publications import STRASSNER
from festcore.model.inputs import measure
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.functions import log
from festcore.trace.value import Value
from festcore.trace.words import say


@dataclass(frozen=True)
class HaunchLaw(Displayed):
    """For PowerHaunch(length, n=law.n, v=law.v)."""

    n: Value
    xi: Value
    v: Value


def haunch_law(calc: Calc, *, J_m: object, J_v: object, J_a: object) -> HaunchLaw:
    """From the second moments in the span, at half the haunch's length, and at the support."""
    sheet = open_sheet(calc, "haunch-law", say("strassner.law"))
    named = {"J_m": J_m, "J_v": J_v, "J_a": J_a}
    span, half, support = (measure(J, "inertia", name, sign="positive") for name, J in named.items())
    if not span < half < support:
        raise InputError(
            f"J_m, J_v and J_a are {span}, {half} and {support}; they must grow in this order, from the span to the "
            "support. Check which is which."
        )
    span, half, support = (
        sheet.given(name, J, say(f"strassner.law_{name}")) for name, J in zip(named, (span, half, support), strict=True)
    )
    n = sheet.step("n", span / support, say("strassner.law_n"), source=STRASSNER.eq(35))
    n_v = sheet.step("n'", span / half, say("strassner.law_n_half"), source=STRASSNER.eq(42))
    note = say("strassner.erratum_42")
    xi = sheet.step("xi", (1 - n) / (n_v - n), say("strassner.law_xi"), source=STRASSNER.eq(42), note=note)
    v = sheet.step("v", exponent(xi), say("member.haunch_exponent"), source=STRASSNER.eq(42))
    sheet.result(n, v)
    return HaunchLaw(n, xi, v)


def exponent(xi: object) -> Expr:
    return log(xi) / log(2)
