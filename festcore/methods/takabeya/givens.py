"""The data as steps, and what the calc's first sheet says of the model."""

from dataclasses import dataclass

from festcore.methods.beam_system.system import Loading, System
from festcore.methods.common.actions import Action, Force, Spread
from festcore.methods.common.publications import TAKABEYA
from festcore.methods.takabeya.equations import Bar
from festcore.methods.takabeya.scope import Options
from festcore.model.beam_layout import BeamLayout
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say


@dataclass(frozen=True, eq=False)
class Givens:
    bar: Bar
    system: System
    W: Value | None
    slip: Value | None
    rotation: Value | None
    elastic_limit: Value | None


def write_givens(sheet: Sheet, beam: BeamLayout, options: Options) -> Givens:
    def optional(symbol: str, value: Expr | None, unit: str) -> Value | None:
        return None if value is None else sheet.given(symbol, value, say(f"takabeya.given_{symbol}"), unit=unit)

    system = System(sheet, beam)
    sheet, member, wall = system.sheet, system.members[0], system.nodes[0]
    F, W = member.section.A, member.section.W
    P, P_q = _write_loads(sheet, Loading.of(system.loads).on(0), member.l)
    k_X = optional("k_X", options.stiffness, "spring")
    slip, rotation = optional("u", options.slip, "deflection"), optional("theta", options.rotation, "rotation")
    bar = Bar(
        member.l, system.E, member.section.J, F, P, P_q,
        alpha_g=_in_book_signs(sheet, "alpha", slip, "deflection", elastic=k_X is not None),
        beta_g=_in_book_signs(sheet, "beta", rotation, "rotation", elastic=wall.eps is not None),
        k_X=k_X,
        eps=wall.eps,
        pinned=not wall.support.restrains,
        sliding=options.sliding,
        literal=options.literal,
    )  # fmt: skip
    _assume(sheet, bar, len(beam.cases))
    if not system.loads and slip is None and rotation is None:
        sheet.warn(say("beam.no_loads"))
    return Givens(bar, system, W, slip, rotation, optional("sigma_el", options.elastic_limit, "stress"))


def _in_book_signs(sheet: Sheet, symbol: str, movement: Value | None, unit: str, *, elastic: bool) -> Value | None:
    if movement is None:
        return None
    symbol += "_g" * elastic
    return sheet.step(symbol, -movement, say(f"takabeya.{symbol}"), source=TAKABEYA.section(1), unit=unit)


def _write_loads(sheet: Sheet, actions: list[Action], l: Value) -> tuple[Expr | None, Value | None]:
    """The load at midspan, and the total of the uniform load."""
    forces = [action.size for action in actions if isinstance(action, Force)]
    spreads = [action.q1 for action in actions if isinstance(action, Spread)]
    P = forces[0] if forces else None
    if len(forces) > 1 or not actions:
        P = sheet.step("P_tot", total(forces), say("takabeya.P_tot"), source=STATICS, unit="force")
    if not spreads:
        return P, None
    return P, sheet.step("P_q", total(spreads) * l, say("takabeya.P_q"), source=TAKABEYA.section(16), unit="force")


def _assume(sheet: Sheet, bar: Bar, cases: int) -> None:
    ends = "pinned" if bar.pinned else "spring" if bar.eps is not None else "fixed" if bar.beta_g is None else "turned"
    axial = (
        "sliding" if bar.sliding else "elastic" if bar.k_X is not None else "held" if bar.alpha_g is None else "slip"
    )
    sheet.assume(say("takabeya.assume_theory"))
    sheet.assume(say("takabeya.assume_walls", ends=say(f"takabeya.ends_{ends}"), axial=say(f"takabeya.axial_{axial}")))
    sheet.assume(say("takabeya.assume_literal" if bar.literal else "takabeya.assume_plain"))
    sheet.assume(say("takabeya.assume_signs"))
    if cases > 1:
        sheet.assume(say("takabeya.assume_together"))
