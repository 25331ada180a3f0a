"""What follows alike for every standard case from its reactions: the shears, and the checks."""

from collections.abc import Sequence

from festcore.crosscheck.beam import BeamSolution
from festcore.methods.common.actions import Action, Couple, Force, Spread, about
from festcore.methods.common.checking import TOLERANCE, Compared, Independent, furthest_off
from festcore.methods.common.curve import Side
from festcore.methods.common.cuts import ORIGIN, Cut
from festcore.methods.common.round_off import largest
from festcore.methods.esselborn.cases.working import LETTERS, Found, Placed, Working
from festcore.model import loads
from festcore.model.beam_layout import BeamLayout
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say


def actions_on(beam: BeamLayout, i: int) -> list[Action]:
    return [_action(load, beam.spans[i].length) for span, load in beam.loads if span == i]


def _action(load: loads.MemberLoad, l: Expr) -> Action:
    if isinstance(load, loads.LineLoad):
        return Spread(load.q1, load.q2, load.start or ORIGIN, load.end or l)
    assert isinstance(load, loads.PointLoad | loads.Couple)
    return Force(load.P, load.at) if isinstance(load, loads.PointLoad) else Couple(load.M, load.at)


def _resultants(beam: BeamLayout, i: int, side: Side) -> list[Expr]:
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
    load = sheet.step("ΣP", total(terms), say("cases.total_load"), source=STATICS, unit="force")
    reactions = [support.value for support in work.supports]
    scale = largest([load, *reactions])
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
    ours = [one.value for one in found[quantity]]
    worst = furthest_off(Compared(*pair) for pair in zip(ours, theirs, strict=True))
    check, words = say(f"cases.check_{quantity}"), say("cases.independently", what=worst.ours.origin.description)
    Independent(say("cases.solver"), uses).confirm(sheet.at(quantity), check, worst, largest(ours), words)
