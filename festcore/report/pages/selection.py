"""What a calc prints at its level of detail."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby

from festcore.record import data
from festcore.record.base import DETAILS
from festcore.record.formula import Call, Node, Number, Operation, Sum, parse, parts
from festcore.record.trail import placed_steps

_MOST_VARIANTS = 3
"""Of one formula with other literals: q l²/8 and q l²/12 are both worked, but not each tenth point of a span."""


@dataclass
class Selection:
    blocks: list[data.Block] = field(default_factory=list)
    worked: dict[str, list[data.Step]] = field(default_factory=dict)
    """By table id: the steps that are worked in full above it."""
    pattern: dict[str, str] = field(default_factory=dict)
    """For a step in a table: the worked step that shows its formula."""


def select(calc: data.CalcRecord, steps: Mapping[str, data.Step]) -> Selection:
    selection = Selection(list(_printed(calc.blocks, DETAILS[: DETAILS.index(calc.detail) + 1])))
    variants: dict[Hashable, dict[Hashable, str]] = {}
    for table in selection.blocks:
        if isinstance(table, data.Table):
            worked = selection.worked[table.id] = []
            for column, step in _computed(table, steps) if calc.detail != "summary" else ():
                form, literals = (step.id, ()) if calc.detail == "full" else _form_of(step)
                known = variants.setdefault((column.symbol, step.source, form), {})
                if literals not in known and len(known) < _MOST_VARIANTS:
                    known[literals] = step.id
                    worked.append(step)
                selection.pattern[step.id] = known.get(literals) or next(iter(known.values()))
    return selection


def placed(selection: Selection) -> set[str]:
    return set(placed_steps(selection.blocks))


def _printed(blocks: Sequence[data.Block], levels: Sequence[str]) -> Iterator[data.Block]:
    """A heading waits for the first thing under it, unless the calc has nothing under it at any level."""
    path: list[data.Heading] = []
    shown: list[str] = []
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        if isinstance(block, data.Heading):
            path = [*(heading for heading in path if heading.level < block.level), block]
            if following and not (isinstance(following, data.Heading) and following.level <= block.level):
                continue
        if block.detail in levels:
            ids = [heading.id for heading in path]
            if ids != shown:
                shared = next((n for n, pair in enumerate(zip(ids, shown, strict=False)) if pair[0] != pair[1]), None)
                yield from path[min(len(shown), len(ids) - 1) if shared is None else shared :]
            shown = ids
            if not isinstance(block, data.Heading):
                yield block


def _computed(table: data.Table, steps: Mapping[str, data.Step]) -> Iterator[tuple[data.Column, data.Step]]:
    for row in table.rows:
        for column, cell in zip(table.columns, row.cells, strict=True):
            if cell.defines and cell.step and steps[cell.step].kind != "given":
                yield column, steps[cell.step]


def _form_of(step: data.Step) -> tuple[Hashable, Hashable]:
    """What a step's formula is without its literals, and with them."""
    return ((step.method, step.definition), ()) if step.formula is None else _forms(step.formula)


@lru_cache(maxsize=4096)
def _forms(formula: str) -> tuple[Hashable, Hashable]:
    return _form(parse(formula), False), _form(parse(formula), True)


def _form(node: Node, with_literals: bool) -> Hashable:
    """Equal for formulas that differ only in their operands, or in how many like terms they add."""
    if isinstance(node, Number):
        return node if with_literals else Number
    inner = [_form(part, with_literals) for part in parts(node)]
    if isinstance(node, Sum):
        return tuple(term for term, _ in groupby(zip(node.signs, inner, strict=True)))
    if isinstance(node, Call):
        return node.name, *(form for form, _ in groupby(inner))
    return node.operator if isinstance(node, Operation) else type(node), *inner
