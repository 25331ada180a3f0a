"""The list of standard cases, and the inputs that each takes."""

from collections.abc import Callable
from inspect import signature

from festcore.errors import InputError, one_of
from festcore.methods.esselborn.cases import determinate, indeterminate
from festcore.model.inputs import measure, number
from festcore.trace.expression import Expr

CATALOGUE: tuple[Callable[..., None], ...] = (
    determinate.simple_central,
    determinate.simple_point,
    determinate.simple_uniform,
    determinate.simple_two_points,
    determinate.simple_rising,
    determinate.simple_triangle,
    determinate.simple_partial,
    determinate.simple_end_moment,
    determinate.cantilever_point,
    determinate.cantilever_uniform,
    determinate.cantilever_triangle,
    determinate.overhang_point,
    determinate.overhang_uniform,
    determinate.overhangs_uniform,
    determinate.gerber,
    indeterminate.propped_central,
    indeterminate.propped_uniform,
    indeterminate.propped_point,
    indeterminate.clamped_central,
    indeterminate.clamped_uniform,
    indeterminate.clamped_point,
    indeterminate.clamped_rising,
    indeterminate.two_spans,
    indeterminate.two_spans_one_loaded,
    indeterminate.three_spans,
)
"""In the order of their numbers. A function's name is the case's public name, and its parameters are the inputs."""

NAMES = tuple(formulas.__name__ for formulas in CATALOGUE)
_KINDS = {"l": "length", "a": "length", "c": "length", "P": "force", "p": "line_load", "M": "moment"}
_SHORTEST = 1e-3
"""Of a or c, as a share of l."""


def case_number(case: object) -> int:
    if isinstance(case, str):
        return NAMES.index(one_of(case, NAMES, "The standard case")) + 1
    return number(case, len(NAMES), "standard case")


def checked_inputs(n: int, inputs: dict[str, object]) -> dict[str, Expr]:
    wanted = list(signature(CATALOGUE[n - 1]).parameters)[1:]
    if set(inputs) != set(wanted):
        raise InputError(
            f"Standard case {n}, {NAMES[n - 1]!r}, takes {', '.join(wanted)}, and got {', '.join(inputs) or 'none'}. "
            "P is a point load, p a load per length; for deflections add E and section."
        )
    checked = {
        name: measure(inputs[name], _KINDS[name], name, sign="positive" if _KINDS[name] == "length" else "any")
        for name in wanted
    }
    for name, value in checked.items():
        if value.si == 0:
            raise InputError(f"The load {name} is {value}, so there is nothing to work out. Give its size.")
        if name in ("a", "c") and not _SHORTEST <= value.si / checked["l"].si <= 1 / _SHORTEST:
            raise InputError(f"{name} is {value}, out of all proportion to l = {checked['l']}. Check the units.")
    return checked
