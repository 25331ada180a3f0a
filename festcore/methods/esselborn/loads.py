"""The loads of each rigid part, as forces at distances from the beam's left end."""

from dataclasses import dataclass, field
from itertools import pairwise

from festcore.methods.beam_system.system import Loading, Named, System
from festcore.methods.beams.desk import Desk, Topic
from festcore.methods.common.actions import Couple, Force, Spread
from festcore.trace.expression import Expr
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, STATICS, say

_RESULTANTS = Topic("resultants", say("esselborn.resultants"))


@dataclass
class PartLoads:
    forces: list[Force] = field(default_factory=list)
    couples: list[Expr] = field(default_factory=list)


def loads_of_parts(system: System, desk: Desk, loading: Loading) -> list[PartLoads]:
    """A force on a hinge goes to the part on its left."""
    parts = [PartLoads() for _ in range(len(system.hinges) + 1)]
    first = 0
    for i, member in enumerate(system.members):
        cuts, count = [hinge.at for hinge in system.hinges_in(i)], 0
        for action in loading.on(i):
            pieces = _pieces(action, cuts, member.slack) if isinstance(action, Spread) else [action]
            for piece in pieces:
                if not isinstance(piece, Force | Couple | Spread):
                    continue
                at = piece.middle if isinstance(piece, Spread) else piece.at
                n = first + sum(at.si > cut.si + member.slack for cut in cuts)
                if isinstance(piece, Couple):
                    parts[n].couples.append(piece.size)
                    continue
                for force in piece.resultants if isinstance(piece, Spread) else [piece]:
                    count += 1
                    parts[n].forces.append(_recorded(system, desk, i, count, n, force))
        first += len(cuts)
    return parts


def _pieces(load: Spread, cuts: list[Expr], slack: float) -> list[Spread]:
    within = [cut for cut in cuts if load.start.si + slack < cut.si < load.end.si - slack]
    return [load.between(c, d) for c, d in pairwise([load.start, *within, load.end])] if within else [load]


def _recorded(system: System, desk: Desk, i: int, count: int, part: int, force: Force) -> Force:
    member = system.members[i]
    name = say("esselborn.load", place=member.name, n=count)
    row = desk.row(_RESULTANTS, Named(f"{member.key}/{count}", name, f"{member.index},{count}"))
    if system.hinges:
        row.remark("part", say("esselborn.part_title"), str(part + 1))

    def cell(symbol: str, formula: Expr, words: str, unit: str) -> Value:
        if isinstance(formula, Value):
            row.show(symbol, formula, say(words))
            return formula
        return row.step(symbol, formula, say(words), source=STATICS if unit == "force" else GEOMETRY, unit=unit)

    V = cell("V", force.size, "esselborn.resultant", "force")
    return Force(V, cell("x_V", system.from_left_end(i, force.at), "beam.from_left_end", "length"))
