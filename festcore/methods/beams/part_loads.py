"""What loaded stretches and axles add to a design value, worked on its influence line."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from festcore.methods.beams.envelope_search import EnvelopeSearch, Stretch
from festcore.methods.beams.influence_line import PRINCIPLE, WorkedLine
from festcore.methods.common.actions import Force, Spread, givens_of
from festcore.methods.common.span import KINDS, SYMBOLS
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


@dataclass
class PartLoads:
    terms: list[Expr] = field(default_factory=list)
    loads: list[tuple[int, Force | Spread]] = field(default_factory=list)
    """With their factors, each with its span."""


def part_loads(
    sheet: Sheet, search: EnvelopeSearch, line: WorkedLine, stretches: Sequence[Stretch], sign: int
) -> PartLoads:
    table, found = sheet.table("stretches", say("envelope.stretches"), ""), PartLoads()
    for n, stretch in enumerate(stretches, start=1):
        share = search.shares[stretch.share]
        i, gamma = stretch.span, share.factors.high
        label = say("envelope.case_on", case=share.factors.case, places=share.place)
        row = table.row(f"{share.factors.case}/{n}", label, index=str(n))
        loads = [load for load in share.actions[search.system.members[i]] if isinstance(load, Spread)]
        c, d = _divide(row, line, "c", stretch.start, i), _divide(row, line, "d", stretch.end, i)
        found.terms.append(gamma * _effect(row, line, stretch, loads, [c, d]))
        for load in loads:
            start, end = max(load.start, c, key=lambda x: x.si), min(load.end, d, key=lambda x: x.si)
            if end.si - start.si > 2 * search.system.members[i].slack:
                found.loads.append((i, load.between(start, end).times(gamma)))
    if search.train:
        terms, placed = line.under_axles(sheet, search.train, sign)
        found.terms += terms
        found.loads += [(i, P if search.train.factor is None else P.times(search.train.factor)) for i, P in placed]
    return found


def _divide(row: Sheet, line: WorkedLine, symbol: str, x: float, i: int) -> Value:
    words, within = say("load.start" if symbol == "c" else "load.end"), max(x - line.system.beam.nodes[i], 0.0)
    return row.numeric(symbol, within, "length", words, method=say("envelope.load_divide"), uses=line.givens)


def _effect(row: Sheet, line: WorkedLine, stretch: Stretch, loads: Sequence[Spread], ends: list[Value]) -> Expr:
    """A uniform load times the area under the line; any other is integrated with the line."""
    effect, l = line.site.effect, line.system.members[stretch.span].l
    integral = partial(row.numeric, method=say("span.quadrature"), source=PRINCIPLE)
    if all(load.covers(l) for load in loads):
        q, kind = total(load.q1 for load in loads), "length2" if effect == "moment" else "length"
        return q * integral(
            "Omega", stretch.effect / q.si, kind, say("envelope.line_area"), uses=ends, definition="∫ eta dx"
        )
    symbol, words, uses = f"Delta {SYMBOLS[effect]}", say("envelope.line_integral"), [*ends, *givens_of(loads)]
    return integral(symbol, stretch.effect, KINDS[effect], words, uses=uses, definition="∫ q · eta dx")
