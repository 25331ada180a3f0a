"""The elastic line of the whole beam: equal slopes at each support give the movements that are still unknown."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass

from festcore.methods.beam_system.system import Loading, Node, System
from festcore.methods.beams.desk import Desk, Topic
from festcore.methods.common import equations
from festcore.methods.common.actions import Kink
from festcore.methods.common.bending import BENDING, ElasticLine
from festcore.methods.common.equations import Condition, Unknown
from festcore.methods.common.span import SolvedSpan
from festcore.trace.expression import Expr
from festcore.trace.functions import negated, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say

Movements = dict[str, Expr]
"""By the key of a node, how far it moves beyond its settlement; by that of a hinge, its kink."""

Slope = Condition[str]

_ROTATIONS = Topic("rotations", say("beam.rotations"))
_MOVEMENTS = Topic("movements", say("beam.movements"))


@dataclass(frozen=True)
class _Equality:
    node: Node
    key: str
    first: Slope
    second: Slope

    def holds_any(self, unknowns: Container[str]) -> bool:
        return any(key in unknowns for side in (self.first, self.second) for key in side.coefficients)


@dataclass(frozen=True)
class SlopePair:
    """Two clockwise slopes that must be equal at a node."""

    node: Node
    key: str
    first: Expr
    second: Expr


@dataclass(frozen=True)
class Deformation:
    lines: list[ElasticLine]
    spare: list[SlopePair]
    """The conditions that no movement was taken from: they check the end moments."""
    rotations: list[Expr]
    """What the slopes are made of."""


def deformation(
    system: System,
    desk: Desk,
    loading: Loading,
    spans: Sequence[SolvedSpan],
    simple_rotations: Callable[[Sheet, int], tuple[Expr, Expr]],
    known: Movements,
) -> Deformation:
    desk.explain(say("beam.deflection_text"))
    angles = [_angles(desk.row(_ROTATIONS, span.member), simple_rotations, i) for i, span in enumerate(spans)]
    found, unknowns = _movements(system, desk, loading, known)
    moving = {key for key, value in found.items() if value.origin.uses or value.si} | set(unknowns)
    slopes = [_slopes(system, i, *angles[i], moving) for i in range(len(spans))]
    pairs = [pair for n in range(len(system.nodes)) for pair in _pairs(system, spans, slopes, n)]
    found |= equations.solve([_difference(pair, found) for pair in pairs if pair.holds_any(unknowns)], unknowns)

    lines = []
    for i, span in enumerate(spans):
        row = desk.row(_ROTATIONS, span.member)
        phi = row.step("phi_A", slopes[i][0].rest(found), say("beam.slope"), source=BENDING, unit="rotation")
        kinks = [Kink(found[hinge.key], hinge.at) for hinge in system.hinges_in(i)]
        lines.append(ElasticLine(span, found[system.nodes[i].key], found[system.nodes[i + 1].key], phi, kinks))
    unused = (pair for pair in pairs if not pair.holds_any(unknowns))
    spare = [SlopePair(pair.node, pair.key, pair.first.rest(found), pair.second.rest(found)) for pair in unused]
    return Deformation(lines, spare, [*(angle for pair in angles for angle in pair), *(line.phi_A for line in lines)])


def _angles(row: Sheet, simple_rotations: Callable[[Sheet, int], tuple[Expr, Expr]], i: int) -> tuple[Value, Value]:
    at_A, at_B = simple_rotations(row, i)
    alpha = row.step("alpha", at_A, say("beam.rotation", end="A"), source=BENDING, unit="rotation")
    return alpha, row.step("beta", at_B, say("beam.rotation", end="B"), source=BENDING, unit="rotation")


def _movements(
    system: System, desk: Desk, loading: Loading, known: Movements
) -> tuple[dict[str, Value], dict[str, Unknown]]:
    """Works the deflections and kinks that are known, and names the others."""
    if not (loading.settlements or system.hinges or any(node.support.yields for node in system.nodes)):
        desk = Desk(desk.sheet.at(detail="full"), desk.state)
    found, unknowns = {}, {}
    for n, node in enumerate(system.nodes):
        step = Unknown(desk.row(_MOVEMENTS, node), "f", say("span.deflection"), "deflection", BENDING)
        if node.key in known or not node.support.yields:
            own = [known[node.key]] if node.key in known else []
            found[node.key] = step.worked(total([*loading.settlements.get(n, ()), *own]))
        else:
            unknowns[node.key] = step
    for hinge in system.hinges:
        step = Unknown(desk.row(_MOVEMENTS, hinge), "theta", say("beam.kink"), "rotation", BENDING)
        if hinge.key in known:
            found[hinge.key] = step.worked(known[hinge.key])
        else:
            unknowns[hinge.key] = step
    return found, unknowns


def _slopes(system: System, i: int, alpha: Value, beta: Value, moving: set[str]) -> tuple[Slope, Slope]:
    """At both ends of a span: its own bending, the turn of its chord, and its hinges."""
    l, hinges = system.members[i].l, system.hinges_in(i)
    chord = {system.nodes[i + 1].key: 1 / l, system.nodes[i].key: negated(1 / l)}
    chord = {key: factor for key, factor in chord.items() if key in moving}
    at_A = {hinge.key: (l - hinge.at) / l for hinge in hinges if hinge.at is not l}
    return Condition([alpha], chord | at_A), Condition([-beta], chord | {hinge.key: -hinge.at / l for hinge in hinges})


def _pairs(
    system: System, spans: Sequence[SolvedSpan], slopes: Sequence[tuple[Slope, Slope]], n: int
) -> list[_Equality]:
    """A support that restrains has a slope of its own, which both spans must share."""
    node = system.nodes[n]
    sides = {"left": slopes[n - 1][1]} if n else {}
    sides |= {"right": slopes[n][0]} if n < len(spans) else {}
    if not node.support.restrains:
        return [_Equality(node, "across", sides["left"], sides["right"])] if len(sides) == 2 else []
    taken = total([spans[n - 1].M_B] if n else [], [spans[n].M_A] if n < len(spans) else [])
    own: Slope = Condition([] if node.eps is None else [node.eps * taken], {})
    return [_Equality(node, key, slope, own) for key, slope in sides.items()]


def _difference(pair: _Equality, found: dict[str, Value]) -> Slope:
    factors = {key: factor for key, factor in pair.first.coefficients.items() if key not in found}
    for key, factor in pair.second.coefficients.items():
        if key not in found:
            factors[key] = total([factors[key], negated(factor)]) if key in factors else negated(factor)
    return Condition([*pair.first.terms(found), *map(negated, pair.second.terms(found))], dict(sorted(factors.items())))
