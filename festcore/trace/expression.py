"""Expressions: ordinary operators build the value and the formula together, so the two cannot differ."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NoReturn

import pint.compat

from festcore.errors import InputError
from festcore.record import numbers
from festcore.record.formula import NOISE, call
from festcore.units import dimension as dim
from festcore.units import quantities
from festcore.units.dimension import Dimension
from festcore.units.display import display_system
from festcore.units.unit import Unit, pretty, unit

# How tightly an expression binds; a looser one is bracketed inside a tighter one.
SUM, PRODUCT, POWER, ATOM = range(4)


class Expr:
    """A formula and its value.

    The tree is held in the record's notation: `pattern` has a {} for each of `leaves`.
    """

    __slots__ = ("binding", "dimension", "gross", "leaves", "pattern", "si")

    def __init_subclass__(cls) -> None:
        _let_pint_defer_to(cls)

    def __init__(
        self, si: float, dimension: Dimension, pattern: str, leaves: tuple[Leaf, ...], binding: int, gross: float
    ) -> None:
        self.si = si
        """The value in newtons, metres and kelvins."""
        self.dimension = dimension
        self.pattern = pattern
        self.leaves = leaves
        self.binding = binding
        self.gross = gross
        """The size before terms cancelled, against which round-off is judged."""

    def to(self, target: object) -> quantities.Quantity:
        """The value as a pint quantity in the given unit."""
        wanted = self.checked_unit(target)
        return quantities.quantity(self.si / wanted.size, wanted)

    def checked_unit(self, target: object) -> Unit:
        times, wanted = (1, unit(target)) if isinstance(target, str) else quantities.split(target)
        if times != 1:
            raise InputError(f'{target} is not a unit. Give one without a number, such as "kN*m".')
        if wanted.dimension != self.dimension:
            raise InputError(
                f"{self!s} is {dim.describe(self.dimension)} and cannot be given in "
                f"{pretty(wanted.text) or 'no unit'}, which is {dim.describe(wanted.dimension)}. "
                "Check the formula and the unit."
            )
        return wanted

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        shown_in = display_system("SI").for_size(self.dimension, self.si)
        return f"{self.si / shown_in.size:{spec}} {pretty(shown_in.text)}".rstrip()

    def __str__(self) -> str:
        shown_in = display_system("SI").for_size(self.dimension, self.si)
        formula = self.pattern.format(*(leaf.name for leaf in self.leaves))
        return f"{formula:.120} = {numbers.rounded(self.si / shown_in.size, 4)} {pretty(shown_in.text)}".rstrip()

    def __repr__(self) -> str:
        return str(self)

    def __add__(self, other: object) -> Expr:
        return _add(self, "+", as_expr(other))

    def __radd__(self, other: object) -> Expr:
        # The built-in sum starts from a bare 0, which is no part of the formula.
        return self if type(other) is int and other == 0 else _add(as_expr(other), "+", self)

    def __sub__(self, other: object) -> Expr:
        return _add(self, "-", as_expr(other))

    def __rsub__(self, other: object) -> Expr:
        return _add(as_expr(other), "-", self)

    def __mul__(self, other: object) -> Expr:
        return _multiply(self, as_expr(other))

    def __rmul__(self, other: object) -> Expr:
        return _multiply(as_expr(other), self)

    def __truediv__(self, other: object) -> Expr:
        return _divide(self, as_expr(other))

    def __rtruediv__(self, other: object) -> Expr:
        return _divide(as_expr(other), self)

    def __pow__(self, other: object) -> Expr:
        return _raise(self, as_expr(other))

    def __rpow__(self, other: object) -> Expr:
        return _raise(as_expr(other), self)

    def __neg__(self) -> Expr:
        return Expr(0.0 - self.si, self.dimension, "-" + _inner(self, POWER), self.leaves, PRODUCT, self.gross)

    def __pos__(self) -> Expr:
        return self

    def __abs__(self) -> Expr:
        return applied("abs", (self,), self.dimension)

    def _against(self, other: object) -> float:
        """The difference that decides a comparison; round-off from unlike units does not."""
        right = as_expr(other)
        same_dimension(self, right, "compare")
        difference = self.si - right.si
        return 0.0 if abs(difference) <= NOISE * abs(self.si) else difference

    def __lt__(self, other: object) -> bool:
        return self._against(other) < 0

    def __le__(self, other: object) -> bool:
        return self._against(other) <= 0

    def __gt__(self, other: object) -> bool:
        return self._against(other) > 0

    def __ge__(self, other: object) -> bool:
        return self._against(other) >= 0

    def __eq__(self, other: object) -> bool:
        try:
            right = as_expr(other)
        except InputError:
            return NotImplemented
        return self._against(right) == 0

    __hash__ = object.__hash__

    def __bool__(self) -> bool:
        return self.si != 0

    def _refuse_plain_number(self, *_: object) -> NoReturn:
        raise InputError(
            f"{self!s} is a recorded value, and this would turn it into a plain number without a trail. Use the "
            "functions of festcore (sqrt, sin, log, minimum, ...) and + - * / **. For a plain number on purpose, "
            'write value.to("m").magnitude.'
        )

    __float__ = __int__ = __round__ = __trunc__ = __floor__ = __ceil__ = _refuse_plain_number
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refuse_plain_number

    def __xor__(self, other: object) -> NoReturn:
        raise InputError("Python writes a power as **, not ^. Write l**2.")

    __rxor__ = __xor__

    def __array_ufunc__(self, function: Any, method: str, *inputs: Any, **options: object) -> object:
        """Keeps the trail where a numpy number stands left of a recorded value."""
        if method != "__call__" or options or function.__name__ not in _NUMPY_OPERATORS:
            self._refuse_plain_number()
        plain = [value.item() if type(value).__name__ == "ndarray" and value.ndim == 0 else value for value in inputs]
        return _NUMPY_OPERATORS[function.__name__](*map(as_expr, plain))


def _let_pint_defer_to(cls: type) -> None:
    """So that `6 * m * value` reaches our operators, and does not become a magnitude inside pint."""
    pint.compat.upcast_type_map[f"{cls.__module__}.{cls.__qualname__}"] = cls  # type: ignore[index]


_let_pint_defer_to(Expr)

_NUMPY_OPERATORS: dict[str, Callable[..., object]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "power": operator.pow,
    "absolute": operator.abs,
    "less": operator.lt,
    "less_equal": operator.le,
    "greater": operator.gt,
    "greater_equal": operator.ge,
    "equal": operator.eq,
    "not_equal": operator.ne,
}


class Leaf(Expr):
    """A number with its unit: a literal, or the base of a recorded value."""

    __slots__ = ("_keyed", "digits", "magnitude", "unit")

    def __init__(self, si: float, magnitude: float, shown_in: Unit, digits: int) -> None:
        super().__init__(si, shown_in.dimension, "{}", (self,), ATOM, abs(si))
        self.magnitude = magnitude
        self.unit = shown_in
        self.digits = digits
        self._keyed: tuple[str, float] | None = None

    @property
    def name(self) -> str:
        return self.with_unit

    @property
    def shown(self) -> str:
        return numbers.rounded(self.magnitude, self.digits)

    @property
    def with_unit(self) -> str:
        return f"{self.shown} {pretty(self.unit.text)}".rstrip()

    def __str__(self) -> str:
        return self.with_unit

    def keyed(self, extra: int) -> tuple[str, float]:
        """The operand in a substitution, with up to `extra` more digits, and the value that a checker keys in."""
        if self._keyed is None:
            self._keyed = self._spelt(self.shown)
        if extra == 0:
            return self._keyed
        mantissa, e, power = numbers.rounded(self.magnitude, min(self.digits + extra, 17)).partition("e")
        longer = self._spelt((mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + e + power)
        return self._keyed if longer[1] == self._keyed[1] else longer

    def _spelt(self, digits: str) -> tuple[str, float]:
        text = f"{digits}[{self.unit.text}]" if self.unit.text else digits
        return f"({text})" if digits[0] == "-" else text, float(digits) * self.unit.size


def as_expr(value: object) -> Expr:
    """Any input as an expression: a bare number, text or quantity becomes a literal."""
    if isinstance(value, Expr):
        return value
    if type(value) is int:
        return _whole_number(value)
    return literal(*quantities.split(value))


@lru_cache(maxsize=512)
def _whole_number(value: int) -> Leaf:
    return literal(*quantities.split(value))


def literal(magnitude: float, typed_in: Unit) -> Leaf:
    if not math.isfinite(magnitude * typed_in.size):
        raise InputError(f"A value is {magnitude}, not a finite number. Look at how it was computed.")
    dim.refuse_weight_times_acceleration(typed_in.dimension)
    return Leaf(magnitude * typed_in.size + 0.0, magnitude + 0.0, typed_in, numbers.own_digits(magnitude))


def same_dimension(left: Expr, right: Expr, verb: str) -> Dimension:
    """The dimension that two terms share. A bare 0 fits any."""
    if left.dimension == right.dimension or is_bare_zero(right):
        return left.dimension
    if is_bare_zero(left):
        return right.dimension
    raise InputError(
        f"Cannot {verb} {left!s}, which is {dim.describe(left.dimension)}, and {right!s}, which is "
        f"{dim.describe(right.dimension)}. Check the units of both."
    )


def is_bare_zero(value: Expr) -> bool:
    return type(value) is Leaf and value.si == 0 and not value.unit.text


def _inner(operand: Expr, binding: int) -> str:
    """An operand after an operator, where a leading minus also needs brackets."""
    pattern = operand.pattern
    return f"({pattern})" if operand.binding < binding or pattern[0] == "-" else pattern


def _leading(operand: Expr) -> str:
    return f"({operand.pattern})" if operand.binding < PRODUCT else operand.pattern


def _add(left: Expr, sign: str, right: Expr) -> Expr:
    dimension = same_dimension(left, right, "add" if sign == "+" else "subtract")
    value = left.si + right.si if sign == "+" else left.si - right.si
    gross = max(left.gross, right.gross)
    if abs(value) < NOISE * max(abs(left.si), abs(right.si)):
        value = 0.0
    pattern = f"{left.pattern} {sign} {_inner(right, PRODUCT)}"
    return Expr(value, dimension, pattern, left.leaves + right.leaves, SUM, gross)


def _multiply(left: Expr, right: Expr) -> Expr:
    dimension = dim.times(left.dimension, right.dimension)
    dim.refuse_weight_times_acceleration(dimension)
    pattern = f"{_leading(left)} * {_inner(right, POWER)}"
    gross = max(left.gross * abs(right.si), abs(left.si) * right.gross)
    return Expr(left.si * right.si + 0.0, dimension, pattern, left.leaves + right.leaves, PRODUCT, gross)


def _divide(left: Expr, right: Expr) -> Expr:
    if right.si == 0:
        raise InputError(f"Division by zero: the divisor is {right!s}. Check its inputs.")
    dimension = dim.per(left.dimension, right.dimension)
    dim.refuse_weight_times_acceleration(dimension)
    pattern = f"{_leading(left)} / {_inner(right, POWER)}"
    gross = left.gross / abs(right.si)
    return Expr(left.si / right.si + 0.0, dimension, pattern, left.leaves + right.leaves, PRODUCT, gross)


def _raise(base: Expr, power: Expr) -> Expr:
    if power.dimension != dim.NONE:
        raise InputError(f"An exponent must be a pure number, but {power} is {dim.describe(power.dimension)}.")
    try:
        value = math.pow(base.si, power.si)
    except (ValueError, OverflowError):
        raise InputError(f"{base} to the power {power} has no finite real value. Check the sign and size.") from None
    dimension = base.dimension if base.dimension == dim.NONE else dim.raised(base.dimension, dim.exponent(power.si))
    pattern = f"{_inner(base, ATOM)}^{_inner(power, ATOM)}"
    return Expr(value, dimension, pattern, base.leaves + power.leaves, POWER, abs(value))


def applied(name: str, arguments: tuple[Expr, ...], dimension: Dimension) -> Expr:
    """A function of the record's notation, applied to checked arguments."""
    try:
        value = call(name, [argument.si for argument in arguments])
    except (ValueError, OverflowError):
        raise InputError(f"{name} of {arguments[0]} has no finite real value. Check its sign and size.") from None
    pattern = f"{name}({', '.join(argument.pattern for argument in arguments)})"
    leaves = tuple(leaf for argument in arguments for leaf in argument.leaves)
    return Expr(value, dimension, pattern, leaves, ATOM, arguments[0].gross if name == "abs" else abs(value))
