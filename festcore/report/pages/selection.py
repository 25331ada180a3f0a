"""What a calc prints at its level of detail."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from festcore.record import data
from festcore.record.base import DETAILS
from festcore.record.formula import Call, Node, Number, Operand, Operation, Sum, parse, parts
from festcore.record.symbols import read_symbol

_MOST_COLUMNS = 2
"""That one formula is worked for: both ends of a span, but not all four edges of a panel."""
_MOST_VARIANTS = 3
"""Of one formula with other literals: q l²/8 and q l²/12 are both worked, but not each tenth point of a span."""


@dataclass(frozen=True)
class Selection:
    blocks: list[data.Block]
    worked: dict[str, list[data.Step]]
    """By table id: the steps that are worked in full above it."""

    @property
    def rows(self) -> int:
        tables = (block for block in self.blocks if isinstance(block, data.Table))
        return len(self.blocks) + sum(len(table.rows) + len(self.worked[table.id]) for table in tables)


def select(calc: data.CalcRecord, steps: Mapping[str, data.Step]) -> Selection:
    blocks = list(_printed(calc.blocks, DETAILS[: DETAILS.index(calc.detail) + 1]))
    seen = _Seen(steps)
    worked = {
        table.id: [
            step
            for column, step in (_computed(table, steps) if calc.detail != "summary" else ())
            if calc.detail == "full" or seen.is_new(step, table, column)
        ]
        for table in blocks
        if isinstance(table, data.Table)
    }
    return Selection(blocks, worked)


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


class _Seen:
    """The formulas that a calc has worked so far. Those that differ only in subscripts count as one."""

    def __init__(self, steps: Mapping[str, data.Step]) -> None:
        self.steps = steps
        self.forms: dict[Hashable, dict[str, set[Hashable]]] = defaultdict(dict)

    def is_new(self, step: data.Step, table: data.Table, column: data.Column) -> bool:
        if step.formula is None:
            # Without a definition, the row says only how the table's values were found.
            kind = step.method, step.definition or (table.id, read_symbol(step.symbol).stem)
            return self._note((step.source, kind), "", None)
        stems = tuple(read_symbol(self.steps[used].symbol).stem for used in step.uses) if len(step.uses) > 1 else ("",)
        form, literals = _forms(step.formula, stems)
        return self._note((step.source, read_symbol(step.symbol).stem, form), column.symbol, literals)

    def _note(self, form: Hashable, column: str, literals: Hashable) -> bool:
        columns = self.forms[form]
        if column not in columns and len(columns) == _MOST_COLUMNS:
            return False
        variants = columns.setdefault(column, set())
        if literals in variants or len(variants) == _MOST_VARIANTS:
            return False
        variants.add(literals)
        return True


@lru_cache(maxsize=4096)
def _forms(formula: str, stems: tuple[str, ...]) -> tuple[Hashable, Hashable]:
    """The formula without its literals, and with them."""
    return _form(parse(formula), stems, False), _form(parse(formula), stems, True)


def _form(node: Node, stems: Sequence[str], with_literals: bool) -> Hashable:
    """It does not matter how many like terms a sum adds, or in which order."""
    if isinstance(node, Operand):
        return stems[node.index]
    if isinstance(node, Number):
        return node if with_literals else Number
    inner = [_form(part, stems, with_literals) for part in parts(node)]
    if isinstance(node, Sum):
        return frozenset(zip(node.signs, inner, strict=True))
    if isinstance(node, Call):
        return node.name, frozenset(inner)
    return node.operator if isinstance(node, Operation) else type(node).__name__, *inner
