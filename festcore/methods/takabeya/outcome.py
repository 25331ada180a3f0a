"""The stresses, and the results beside those of first-order theory."""

from dataclasses import dataclass

from festcore.methods.common.publications import TAKABEYA
from festcore.methods.takabeya import equations
from festcore.methods.takabeya.along import Along
from festcore.methods.takabeya.citing import FINE
from festcore.methods.takabeya.givens import Givens
from festcore.methods.takabeya.working import Solution, Working
from festcore.trace.functions import maximum
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


@dataclass(frozen=True, eq=False)
class Stresses:
    midspan: Value
    wall: Value | None
    """None at a pinned end without an axial force."""


def write_stress(sheet: Sheet, symbol: str, solution: Solution, M: Value | None, W: Value) -> Value:
    formula = equations.stress(solution.state, M, W)
    return sheet.step(symbol, formula, say(f"takabeya.{symbol}"), source=TAKABEYA.section(9), unit="stress")


def _stresses(sheet: Sheet, solution: Solution, W: Value) -> Stresses:
    is_stressed = solution.state.X is not None or solution.state.M_a is not None
    return Stresses(
        write_stress(sheet, "sigma_m", solution, solution.M_m, W),
        write_stress(sheet, "sigma_a", solution, solution.state.M_a, W) if is_stressed else None,
    )


def write_stresses(
    sheet: Sheet, givens: Givens, working: Working, along: Along
) -> tuple[Stresses | None, Value | None]:
    """At midspan and at the wall, and the largest anywhere."""
    if givens.W is None:
        sheet.text(say("takabeya.no_modulus"))
        return None, None
    at = _stresses(sheet, working.final, givens.W)
    candidates, peak = [at.midspan] if at.wall is None else [at.midspan, at.wall], along.peak("moment", 0)
    if 0 < peak.share < 0.5:
        candidates.append(write_stress(sheet, "sigma_s", working.final, peak.value, givens.W))
    largest = sheet.step("sigma_max", maximum(candidates), say("takabeya.sigma_max"), source=None, unit="stress")
    if givens.elastic_limit is not None and largest > givens.elastic_limit:
        sheet.warn(say("takabeya.warn_stress", stress=largest, limit=givens.elastic_limit))
    return at, largest


def write_ratios(sheet: Sheet, givens: Givens, working: Working, stresses: Stresses | None) -> None:
    first, final = working.first, working.final
    pairs = {"y_m": (first.y_m, final.y_m), "M_m": (first.M_m, final.M_m)}
    if final.state.M_a is not None:
        pairs["M_a"] = first.state.M_a, final.state.M_a
    if stresses and givens.W is not None:
        before = _stresses(sheet.at("first", index="0", where=say("takabeya.first_order")), first, givens.W)
        pairs["sigma_m"] = before.midspan, stresses.midspan
        if before.wall is not None and stresses.wall is not None:
            pairs["sigma_a"] = before.wall, stresses.wall
    table = sheet.table("ratios", say("takabeya.ratios"), say("takabeya.quantity"))
    for symbol, (without, with_force) in pairs.items():
        row = table.row(symbol, say(f"takabeya.{symbol}"))
        row.column("first", "", say("takabeya.without_X")).show(symbol, without)
        row.column("final", "", say("takabeya.with_X")).show(symbol, with_force)
        if without:
            row.step("eta", with_force / without, say("takabeya.eta"), source=TAKABEYA.section(7), digits=FINE)
