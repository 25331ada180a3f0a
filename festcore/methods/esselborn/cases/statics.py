"""What follows alike for every standard case from its reactions: the shears, and the checks."""

from collections.abc import Sequence

from festcore.crosscheck.beam import BeamSolution
from festcore.methods.beams.checks import TOLERANCE
from festcore.methods.common.actions import ORIGIN, Action, Couple, Cut, Force, Spread, about
from festcore.methods.common.curve import Side
from festcore.methods.common.span import KINDS
from festcore.methods.esselborn.cases.working import LETTERS, Found, Placed, Working
from festcore.model import loads
from festcore.model.beam import Beam
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say

_NOISE = 1e-12


def actions_on(beam: Beam, i: int) -> list[Action]:
    return [_action(load, beam.spans[i].length) for span, load in beam.loads if span == i]


def _action(load: loads.MemberLoad, l: Expr) -> Action:
    if isinstance(load, loads.LineLoad):
        return Spread(load.q1, load.q2, load.start or ORIGIN, load.end or l)
    assert isinstance(load, loads.PointLoad | loads.Couple)
    return Force(load.P, load.at) if isinstance(load, loads.PointLoad) else Couple(load.M, load.at)


def _resultants(beam: Beam, i: int, side: Side) -> list[Expr]:
    l = beam.spans[i].length
    return about(actions_on(beam, i), Cut(l, side, l), 0)


def end_shears(sheet: Sheet, work: Working) -> list[Placed]:
    """At both ends of each span. The extremes are among them, since no case has loads of both signs."""
    beam, shears = work.beam, []
    supports = iter(zip(LETTERS, work.supports, strict=False))
    held = [None if support.free else next(supports) for support in beam.supports]
    carried: list[Expr] = []

    def shear(n: int, side: str, formula: Expr) -> Value:
        support = held[n]
        if support:
            symbol, words = f"Q_{support[0]},{side[0]}", say(f"cases.shear_{side}", at=support[0])
        else:
            symbol, words = f"Q_{'e' if n else '0'}", say("cases.shear_tip")
        shears.append(Placed(sheet.step(symbol, formula, words, source=STATICS, unit="force"), work.node(n)))
        return shears[-1].value

    for i, support in enumerate(held[:-1]):
        start = shear(i, "right", total([*carried, *([support[1].value] if support else [])]))
        carried = [shear(i + 1, "left", total([start] if support else [], _resultants(beam, i, "left")))]
    return shears


def check_equilibrium(sheet: Sheet, work: Working) -> None:
    sheet = sheet.at("equilibrium")
    terms = [term for i in range(len(work.beam.spans)) for term in _resultants(work.beam, i, "right")]
    load = sheet.step("Sigma P", total(terms), say("cases.total_load"), source=STATICS, unit="force")
    reactions = [support.value for support in work.supports]
    scale = max([load, *reactions], key=lambda value: abs(value.si))
    sheet.compare(say("cases.equilibrium"), total(reactions), load, scale, tolerance=TOLERANCE)


def check_independently(
    sheet: Sheet, work: Working, solution: BeamSolution, found: Found, givens: Sequence[Value], EJ: Value | None
) -> None:
    beam = work.beam
    reactions = [float(R) for R, support in zip(solution.reactions, beam.supports, strict=True) if not support.free]
    _compare(sheet, "reaction", found, reactions, givens)
    _compare(sheet, "moment", found, [solution.moment(*beam.locate(one.x.si)) for one in found["moment"]], givens)
    if EJ is not None:
        deflections = [solution.deflection(*beam.locate(one.x.si)) / EJ.si for one in found["deflection"]]
        _compare(sheet, "deflection", found, deflections, [*givens, EJ])


def _compare(sheet: Sheet, quantity: str, found: Found, theirs: Sequence[float], uses: Sequence[Value]) -> None:
    """Prints the value that differs most, and of those that agree alike the largest."""
    sheet, ours = sheet.at(quantity), [one.value for one in found[quantity]]
    scale = max(ours, key=lambda value: abs(value.si))
    noise = _NOISE * abs(scale.si)
    value, other = max(
        zip(ours, theirs, strict=True), key=lambda pair: (max(abs(pair[0].si - pair[1]), noise), abs(pair[0].si))
    )
    words, method = say("cases.independently", what=value.origin.description), say("cases.solver")
    solved = sheet.numeric(f"{value.symbol}^*", other, KINDS[quantity], words, method=method, uses=uses)
    sheet.compare(say(f"cases.check_{quantity}"), value, solved, scale, tolerance=TOLERANCE, independent=True)
