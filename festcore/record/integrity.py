"""What a record must satisfy beyond its types, so that nothing which reads it has to doubt it.

Whether its numbers are right is another question, which `festcore verify` answers.
"""

import re
from collections.abc import Collection, Hashable, Iterable
from functools import lru_cache

from festcore.errors import InputError, one_of
from festcore.record import data, drawing, formula
from festcore.record.trail import Trail, calc_key, placed_steps
from festcore.record.wording import LANGUAGES
from festcore.units.spelling import read_unit

MAX_STEPS = 2_000_000
MAX_SYMBOL = 1000
MAX_FORMULA = 1_000_000
MAX_TREE_DEPTH = 2 * formula.MAX_DEPTH
MAX_LEVEL = 100
MAX_COORDINATE = 1e30
MAX_MILLIMETRES = 10_000

_SHOWN = re.compile(r"-?[0-9]{1,40}(\.[0-9]{1,40})?(e-?[0-9]{1,3})?")


def check_integrity(record: data.Record) -> None:
    _require(bool(record.calcs), "It holds no calc.")
    count = sum(len(calc.steps) for calc in record.calcs)
    _require(count <= MAX_STEPS, f"It holds {count} steps; the limit is {MAX_STEPS}.")
    one_of(record.project.language, LANGUAGES, "The project's language")
    _each_once(map(calc_key, record.calcs), "The calc")
    _each_once((step.id for calc in record.calcs for step in calc.steps), "The step")
    _each_once((check.id for calc in record.calcs for check in calc.checks), "The check")
    trail = Trail(record)
    for calc in record.calcs:
        _check_calc(calc, trail.steps)
    trail.in_order()


def _require(condition: bool, fault: str) -> None:
    if not condition:
        raise InputError(fault)


def _each_once(names: Iterable[Hashable], what: str) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise InputError(f"{what} {name!r:.200} stands in it twice.")
        seen.add(name)


def _all_known(names: Iterable[str | None], known: Collection[str], owner: str) -> None:
    for name in names:
        if name is not None and name not in known:
            raise InputError(f"{owner} names {name!r:.200}, which is missing.")


def _check_calc(calc: data.CalcRecord, steps: Collection[str]) -> None:
    owner = f"The calc {calc_key(calc)!r:.200}"
    one_of(calc.language, LANGUAGES, "A calc's language")
    _each_once((step.number for step in calc.steps), f"{owner}: the step number")
    for step in calc.steps:
        try:
            _check_step(step, steps)
        except InputError as error:
            raise InputError(f"Step {step.id!r:.200}: {error}") from None
    own = {step.id for step in calc.steps}
    placed = list(placed_steps(calc.blocks))
    _all_known(placed, own, owner)
    _each_once(placed, f"{owner}: the row of")
    _all_known(own, set(placed), f"{owner} prints no row for a step: it")
    _all_known(calc.results, steps, owner)
    _all_known((entry.difference for entry in calc.verifications), own, owner)
    _all_known((name for check in calc.checks for name in (check.value, check.limit, check.utilisation)), own, owner)
    rows = [block.check for block in calc.blocks if isinstance(block, data.CheckRow)]
    _each_once(rows, f"{owner}: the row of")
    _all_known((check.id for check in calc.checks), set(rows), f"{owner} prints no row for a check: it")
    _all_known(rows, {check.id for check in calc.checks}, owner)
    for block in (*calc.blocks, *calc.sketches, *calc.result_tables):
        _check_block(block, steps)


def _check_step(step: data.Step, steps: Collection[str]) -> None:
    _require(bool(step.id and step.symbol), "Its id or symbol is empty.")
    _require(len(step.symbol) <= MAX_SYMBOL, f"Its symbol is longer than {MAX_SYMBOL} characters.")
    _require(1 <= step.number <= MAX_STEPS, f"Its number must be from 1 to {MAX_STEPS}.")
    _require(bool(_SHOWN.fullmatch(step.shown)), "What it shows is not a number.")
    _check_unit(step.unit)
    _all_known(step.uses, steps, "It")
    is_worked = step.kind in ("formula", "import")
    _require(
        is_worked == (step.formula is not None) == (step.substitution is not None),
        "Its formula and substitution do not fit its kind.",
    )
    _require(step.kind != "given" or not step.uses, "A given uses no other step.")
    _require(step.kind != "import" or len(step.uses) == 1, "An import repeats exactly one step.")
    if step.formula is not None and step.substitution is not None:
        _require(_operands_needed(step.formula) <= len(step.uses), "Its formula has more operands than it uses.")
        _require(_operands_needed(step.substitution) == 0, "Its substitution has an operand in place of a number.")


@lru_cache(maxsize=1024)
def _check_unit(text: str) -> None:
    read_unit(text)


def _operands_needed(text: str) -> int:
    _require(len(text) <= MAX_FORMULA, f"Its formula is longer than {MAX_FORMULA} characters.")
    needed = 0
    stack = [(formula.parse(text), 0)]
    while stack:
        node, depth = stack.pop()
        if isinstance(node, formula.Number):
            _check_unit(node.unit)
        elif isinstance(node, formula.Operand):
            needed = max(needed, node.index + 1)
        elif depth > MAX_TREE_DEPTH:
            raise InputError(f"Its formula is nested more than {MAX_TREE_DEPTH} deep.")
        else:
            stack += [(part, depth + 1) for part in formula.parts(node)]
    return needed


def _check_block(block: data.Block, steps: Collection[str]) -> None:
    if isinstance(block, data.Heading):
        _require(1 <= block.level <= MAX_LEVEL, f"The heading {block.id!r:.200} has no level from 1 to {MAX_LEVEL}.")
    elif isinstance(block, data.Image):
        _require(block.width is None or 0 < block.width <= MAX_MILLIMETRES, "An image has an impossible width.")
    elif isinstance(block, data.Table):
        owner = f"The table {block.id!r:.200}"
        _require(all(len(row.cells) == len(block.columns) for row in block.rows), f"{owner} has a ragged row.")
        _all_known((cell.step for row in block.rows for cell in row.cells), steps, owner)
    elif isinstance(block, data.Figure):
        owner = f"The figure {block.id!r:.200}"
        _require(1 <= block.columns <= MAX_LEVEL, f"{owner} has an impossible number of columns.")
        for panel in block.panels:
            _require(0 <= panel.height <= MAX_MILLIMETRES, f"{owner} has a panel of an impossible height.")
            for shape in panel.shapes:
                _check_shape(shape, steps, owner)


def _check_shape(shape: drawing.AnyShape, steps: Collection[str], owner: str) -> None:
    if text := getattr(shape, "text", None):
        _all_known([text.step], steps, owner)
    _require(0 <= getattr(shape, "level", 0) <= 10 * MAX_LEVEL, f"{owner} has a shape at an impossible level.")
    rows = [
        *getattr(shape, "points", ()),
        *(getattr(shape, name, ()) for name in ("at", "start", "end", "heights")),
    ]
    if isinstance(shape, drawing.Contours):
        is_grid = len(shape.z) == len(shape.y) > 1 and all(len(row) == len(shape.x) > 1 for row in shape.z)
        _require(is_grid, f"{owner} has contours whose grid is ragged.")
        rows = [shape.x, shape.y, *shape.z]
    _require(all(abs(x) <= MAX_COORDINATE for row in rows for x in row), f"{owner} has a point out of all range.")
