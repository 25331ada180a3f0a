"""Checks on what a calc file hands to a model."""

import numbers
from collections.abc import Iterable, Sequence
from typing import Any, Literal, TypeVar

from festcore.errors import InputError
from festcore.trace.expression import Expr, Leaf, as_expr, is_bare_zero, literal
from festcore.trace.value import Value
from festcore.units import dimension as dim
from festcore.units.display import display_system
from festcore.units.unit import pretty

DEFAULT_CASE = "default"
SAME_PLACE = 1e-10
"""Two positions this close, as a share of the length, are one: 0.1 m + 0.2 m is 30 cm."""

_SMALLEST, _LARGEST = 1e-20, 1e24
"""In newtons and metres; beyond them a product of inputs leaves the range of a float."""

Selection = int | Iterable[int] | None
T = TypeVar("T")


def measure(value: object, kind: str, name: str, *, sign: Literal["any", "positive", "not negative"] = "any") -> Expr:
    """An input of a kind in units/display.toml, such as "line_load". `name` starts the message."""
    usual = display_system("SI").unit(kind)
    if value is None:
        raise InputError(f"{name} is missing. Give it as {dim.describe(usual.dimension)}.")
    given = as_expr(value)
    if is_bare_zero(given):
        given = literal(0.0, usual)
    is_bare = isinstance(given, Leaf) and not given.unit.text
    if given.dimension != usual.dimension or (kind == "angle" and is_bare and not isinstance(given, Value)):
        wanted = "an angle" if kind == "angle" else dim.describe(usual.dimension)
        mend = "Add its unit" if is_bare else "Check its unit"
        example = f", such as {pretty(usual.text)}" if usual.text else ""
        raise InputError(f"{name} is {given}, {dim.describe(given.dimension)}; it must be {wanted}. {mend}{example}.")
    if (sign == "positive" and given.si <= 0) or (sign == "not negative" and given.si < 0):
        limit = "greater than 0" if sign == "positive" else "0 or more"
        raise InputError(f"{name} is {given}; it must be {limit}. Check its sign and size.")
    if given.si and not _SMALLEST <= abs(given.si) <= _LARGEST:
        raise InputError(
            f"{name} is {given}, outside {_SMALLEST:g} to {_LARGEST:g} in newtons and metres. Check its unit."
        )
    return given


def modulus(E: object) -> Expr:
    return measure(E, "stress", "The modulus E", sign="positive")


def nominal(size: Expr) -> float:
    """In newtons and metres, without the last bits, in which 4.1 m and 410 cm differ."""
    return float(f"{size.si:.14g}")


def position(value: object, length: Expr | float, name: str, within: str) -> Expr:
    """A distance from the start of a member, which `within` names for the message."""
    at = measure(value, "length", name)
    size = length.si if isinstance(length, Expr) else length
    if not -SAME_PLACE * size <= at.si <= (1 + SAME_PLACE) * size:
        limit = length if isinstance(length, Expr) else f"{size:.6g} m"
        raise InputError(f"{name} is {at}, outside {within}, which runs from 0 to {limit}. Measure it from its start.")
    return at


def number(value: object, count: int, name: str) -> int:
    """One of `count` spans, supports, floors or the like, counted from 1."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not 1 <= int(value) <= count:
        raise InputError(
            f"There is no {name} {value!r:.40}. Give a whole number from 1 to {count}; counting starts at 1."
        )
    return int(value)


def one_or_several(given: object) -> list[Any]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def selection(chosen: Selection, count: int, name: str) -> list[int]:
    """One number or a list of them; left out, all."""
    if chosen is None:
        return list(range(1, count + 1))
    picked = [number(one, count, name) for one in one_or_several(chosen)]
    if not picked or len(set(picked)) < len(picked):
        raise InputError(f"{name}={picked} must name at least one {name}, and each only once. Left out, it means all.")
    return picked


def case_name(case: object) -> str:
    if not isinstance(case, str) or not case.strip():
        raise InputError(f'A load case is named by a text such as case="g", not by {case!r:.40}.')
    return case


def listed(values: object, name: str, most: int) -> Sequence[object]:
    """A list with 1 to `most` entries."""
    if not isinstance(values, list | tuple):
        raise InputError(f"{name} must be a list in square brackets, not {values!r:.60}.")
    if not 1 <= len(values) <= most:
        raise InputError(f"{name} has {len(values)} entries; it must have 1 to {most}.")
    return values


def instance(value: object, wanted: type[T], name: str, example: str) -> T:
    if not isinstance(value, wanted):
        raise InputError(f"{name} must be such as {example}, not {value!r:.60}.")
    return value


class Solvable:
    """A structure, which takes no more changes once a method has solved it."""

    _solved = False

    def _refuse_if_solved(self) -> None:
        if self._solved:
            kind = type(self).__name__
            raise InputError(
                f"This {kind} is solved already, and its results would not include the change. "
                f"Move this line above the solve, or make a second {kind}."
            )


def mark_solved(structure: Solvable) -> None:
    structure._solved = True
