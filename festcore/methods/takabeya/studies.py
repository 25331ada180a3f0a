"""X against one of the data, as in the book's figures 13, 14, 17, 19, 21, 23 and 26."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby

from festcore.errors import InputError
from festcore.methods.takabeya import scope, search
from festcore.methods.takabeya.arithmetic import Number, plain
from festcore.methods.takabeya.equations import Bar
from festcore.methods.takabeya.graphs import draw_study
from festcore.methods.takabeya.variants import Variant, Variants
from festcore.model.inputs import listed, measure
from festcore.record.drawing import Point
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say

MAX_VALUES = 100
_POINTS = 48
_MOST_LABELLED = 12

_SYMBOLS = {"P": "P", "q": "q", "l": "l", "slip": "u", "rotation": "theta"}
_KINDS = {"P": "force", "q": "line_load", "l": "length", "slip": "deflection", "rotation": "rotation"}


def write_study(sheet: Sheet, bar: Bar, lists: dict[str, object]) -> list[Variant | None]:
    name, values = _read(bar, lists)
    title = say(f"takabeya.study_{name}")
    sheet = sheet.part(sheet.fresh_key(f"study-{name}"), title, detail="summary")
    sheet.text(say("takabeya.study_text"))
    table, variants = sheet.table("rows", title, say("takabeya.row")), Variants()
    outcomes: list[Variant | None] = []
    for n, value in enumerate(values, start=1):
        row = table.row(str(n), str(n), where=say("takabeya.row_n", n=n), index=str(n))
        changed = _changed(
            bar, name, row.given(_SYMBOLS[name], value, say(f"takabeya.varied_{name}"), unit=_KINDS[name])
        )
        state = variants.solve(row, changed)
        outcomes.append(None if state is None else variants.write(row, changed, state))
    marks = [(value.si, one.axial_force) for value, one in zip(values, outcomes, strict=True) if one]
    _figure(sheet, name, [value.si for value in values], marks, lambda x: _changed(bar.floats, name, x))
    variants.verify(sheet, title)
    return outcomes


def _read(bar: Bar, lists: dict[str, object]) -> tuple[str, list[Expr]]:
    chosen = [name for name, values in lists.items() if values is not None]
    if len(chosen) != 1:
        raise InputError(
            f"A study varies one of {', '.join(f'{name}=' for name in lists)}, but {len(chosen)} are given. "
            "Write it like study(P=[1 * kN, 2 * kN]), and call it once for each."
        )
    name = chosen[0]
    if bar.sliding:
        raise InputError('An end slides, so X is 0 whatever is varied. Solve the beam with axial="held".')
    if name == "rotation" and bar.pinned:
        raise InputError('A pinned end turns as far as the load makes it. Write supports=["fixed", "fixed"].')
    values = listed(lists[name], name, MAX_VALUES)
    if name == "slip":
        return name, [scope.read_slip(value, bar.l) for value in values]
    if name == "rotation":
        return name, [scope.read_rotation(value) for value in values]
    read = [
        measure(one, _KINDS[name], f"A value of {name}", sign="positive" if name == "l" else "any") for one in values
    ]
    if name == "l" and bar.alpha_g is not None:
        scope.read_slip(-bar.alpha_g, min(read))
    return name, read


def _changed(bar: Bar, name: str, value: Number) -> Bar:
    """On another span the uniform load keeps its size per length."""
    if name == "l":
        return replace(bar, l=value, P_q=None if bar.P_q is None else bar.P_q / bar.l * value)
    if name == "P":
        return replace(bar, P=value)
    if name == "q":
        return replace(bar, P_q=value * bar.l)
    return replace(bar, alpha_g=-value) if name == "slip" else replace(bar, beta_g=-value)


def _figure(
    sheet: Sheet, name: str, values: list[float], marks: list[tuple[float, Value]], bar_at: Callable[[float], Bar]
) -> None:
    low, high = min(values), max(values)
    if low == high or not marks:
        return

    def point(x: float) -> Point | None:
        try:
            return x, plain(search.solved_within_limits(bar_at(x)).X or 0)
        except InputError:
            return None

    def curves() -> list[list[Point]]:
        points = map(point, sorted({*values, *(low + (high - low) * n / _POINTS for n in range(_POINTS))}))
        runs = (list(filter(None, run)) for _, run in groupby(points, key=bool))
        return [run for run in runs if len(run) > 1]

    units, axis = (sheet.unit(_KINDS[name]), sheet.unit("force")), say(f"takabeya.axis_{name}")
    labelled = marks[:: math.ceil(len(marks) / _MOST_LABELLED)]
    sheet.figure(
        "graph", say(f"takabeya.study_{name}"), lambda say_it: draw_study(axis, units, curves(), labelled, say_it)
    )
