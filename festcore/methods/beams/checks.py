"""The checks of a beam's analysis: equilibrium, equal slopes, and the independent solver."""

import copy
from collections.abc import Mapping, Sequence

from festcore.crosscheck.beam import BeamSolution, solve_beam
from festcore.methods.beam_system.system import Load, System
from festcore.methods.beams.state import State
from festcore.methods.common.actions import Couple, Force, Spread, Warming, about, resultants
from festcore.methods.common.bending import BENDING
from festcore.methods.common.checking import TOLERANCE, Compared, Independent, furthest_apart, furthest_off
from festcore.methods.common.cuts import Cut
from festcore.methods.common.round_off import largest
from festcore.methods.common.span import KINDS, SYMBOLS
from festcore.model.inputs import DEFAULT_CASE
from festcore.model.loads import LineLoad, PointLoad
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Words, say

_VANISHING = 1e-4
"""Results below this share of what the loads could cause are judged against that, and not against themselves."""


def check_equilibrium(sheet: Sheet, state: State) -> None:
    sums: list[Expr] = []
    table = sheet.table("loads", say("beam.load_sums"), "")
    for i, member in enumerate(state.system.members):
        if terms := about(state.loading.on(i), Cut(member.l, "right", member.l), 0):
            row = table.row(member.key, member.name, index=member.index)
            sums.append(row.step("V", total(terms), say("beam.span_load"), source=STATICS, unit="force"))
    reactions = list(state.reactions.values())
    V = sheet.step("ΣV", total(sums), say("beam.all_loads"), source=STATICS, unit="force")
    R = sheet.step("ΣR", total(reactions), say("beam.all_reactions"), source=STATICS, unit="force")
    scale = largest([V, *reactions, *sums])
    sheet.at("vertical").compare(say("beam.check_vertical"), R, V, scale, tolerance=TOLERANCE)


def check_slopes(sheet: Sheet, state: State, parts: Sequence[Expr]) -> None:
    """`parts` are further rotations that cancel in the slopes."""
    shape = state.deformation
    table = sheet.table("slopes", say("beam.slopes"), "")
    worked = []
    for pair in shape.spare:
        label = pair.node.name if pair.key == "across" else say(f"beam.{pair.key}_of", place=pair.node.name)
        row = table.row(f"{pair.node.key}/{pair.key}", label, index=pair.node.index)
        first = row.step("phi", pair.first, say("beam.first_slope"), source=BENDING, unit="rotation")
        worked.append((first, row.step("phi'", pair.second, say("beam.second_slope"), source=BENDING, unit="rotation")))
    if worked:
        first, second = furthest_apart(worked, abs(largest([*shape.rotations, *parts]).si))
        scale = largest([first, *shape.rotations, *parts])
        sheet.at("slopes").compare(say("beam.check_slopes"), first, second, scale, tolerance=TOLERANCE)


def independent(
    system: System, factors: Mapping[Load, float], added: Sequence[tuple[int, Force | Spread]] = ()
) -> BeamSolution:
    """Under the model's loads with these factors, and further ones that are given with their spans."""
    weights = {(id(load.model), load.place): factors.get(load, 0.0) for load in system.loads}
    beam = copy.copy(system.beam)
    beam.loads = [*beam.loads, *((i, _model_load(load)) for i, load in added)]
    return solve_beam(beam, lambda load, place: weights.get((id(load), place), 1.0))


def _model_load(load: Force | Spread) -> PointLoad | LineLoad:
    if isinstance(load, Force):
        return PointLoad(DEFAULT_CASE, load.size, load.at)
    return LineLoad(DEFAULT_CASE, load.q1, load.q2, load.start, load.end)


def check_independently(sheet: Sheet, state: State, loads: Sequence[Load]) -> None:
    system = state.system
    theirs = independent(system, dict.fromkeys(loads, 1.0))
    moments, deflections = [], []
    for i, (span, line) in enumerate(zip(state.spans, state.deformation.lines, strict=True)):
        name = span.member.name
        moments += [Compared(M, theirs.end_moments[i, end], name) for end, M in enumerate((span.M_A, span.M_B))]
        for (quantity, _), peak in span.extremes.items():
            if quantity == "moment":
                moments.append(Compared(peak.value, theirs.moment(i, peak.x.si, peak.side), name))
        deflections += [Compared(peak.value, theirs.deflection(i, peak.x.si), name) for peak in line.extremes.values()]
        deflections += [
            Compared(line.f_A, theirs.deflections[i], name),
            Compared(line.f_B, theirs.deflections[i + 1], name),
        ]
    reactions = [Compared(R, theirs.reactions[n], system.nodes[n].name) for n, R in state.reactions.items()]
    sheet.text(say("beam.independent_text"))
    reach, givens = potential(system, loads), system.givens(loads)
    for quantity, values in (("moment", moments), ("reaction", reactions), ("deflection", deflections)):
        compare(sheet.at(quantity), quantity, values, givens, reach[quantity], say(f"beam.check_{quantity}"))


def compare(
    sheet: Sheet, quantity: str, values: Sequence[Compared], givens: Sequence[Value], potential: float, name: Words
) -> None:
    """Records the largest difference from the stiffness method."""
    symbol, scale = SYMBOLS[quantity], largest(one.ours for one in values)
    worst = furthest_off(values, _VANISHING * potential)
    if abs(scale.si) < _VANISHING * potential:
        words, method = say("beam.reference"), say("beam.estimate")
        scale = sheet.numeric(f"{symbol}_ref", potential, KINDS[quantity], words, method=method, uses=givens)
    solver = Independent(say("beam.stiffness_method"), givens)
    solver.confirm(sheet, name, worst, scale, say(f"beam.solver_{quantity}"), symbol=symbol)


def potential(system: System, loads: Sequence[Load]) -> dict[str, float]:
    """The order of size of each effect that these loads could cause."""
    sizes = [(0.0, system.members[0])]
    for load in loads:
        member = system.members[min(load.place, len(system.members) - 1)]
        l, EJ = member.l.si, member.EJ.si
        if load.settlement is not None:
            sizes.append((EJ * abs(load.settlement.si) / l**2, member))
        for action in load.actions:
            if isinstance(action, Warming) and member.section.h is not None:
                sizes.append((EJ * abs(action.strain.si) / member.section.h.si, member))
            elif isinstance(action, Couple):
                sizes.append((abs(action.size.si), member))
            else:
                sizes += [(abs(force.size.si) * l, member) for force in resultants([action])]
    force = max(M / member.l.si for M, member in sizes)
    deflection = max(M * member.l.si**2 / member.EJ.si for M, member in sizes)
    return {"moment": max(M for M, _ in sizes), "shear": force, "reaction": force, "deflection": deflection}
