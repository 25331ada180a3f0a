"""The pint registry, and the way in and out of it."""

import inspect
import numbers
from typing import Any, TypeAlias

import pint

from festcore.errors import InputError
from festcore.resources import UNITS
from festcore.units import dimension as dim
from festcore.units.spelling import LEVERS, Factors, read_quantity, read_unit
from festcore.units.unit import Unit, unit_of

Quantity: TypeAlias = "pint.Quantity[Any]"


def _pint_spelling(factors: Factors) -> str:
    above = {name for name, power in factors if power > 0}
    terms = [
        f"{name}{'_run' if power < 0 and name in above and name in LEVERS else ''} ** {float(power):.17g}"
        for name, power in factors
    ]
    return " * ".join(terms)


def _respell(text: str) -> str:
    """Lets `quantity.to("cm4")` read the same spellings as everything else."""
    return text if text.startswith("[") else _pint_spelling(read_unit(text))


registry: Any = pint.UnitRegistry(str(UNITS / "definitions.txt"), cache_folder=None)
registry.preprocessors[:] = [_respell]


def Q(value: str | float, unit: str | None = None) -> Quantity:
    """A quantity from a text, `Q("2,4 t/m")`, or from a number and a unit, `Q(2.4, "t/m")`."""
    if unit is not None and not isinstance(unit, str | registry.Unit):
        raise InputError(f'The unit of Q must be a text such as "t/m", not {unit!r}.')
    if isinstance(value, str):
        number, factors = read_quantity(value)
        if unit is None:
            return quantity(number, unit_of(factors))
        if factors:
            raise InputError(f'Q({value!r}, ...) has two units. To convert, write Q({value!r}).to("{unit}").')
        value = number
    result: Quantity = registry.Quantity(_number(value), unit or "")
    return result


def quantity(magnitude: float, unit: Unit) -> Quantity:
    result: Quantity = registry.Quantity(magnitude, unit.text)
    return result


def split(value: object) -> tuple[float, Unit]:
    """The magnitude and unit of a text, a number, or a pint quantity or unit of any registry."""
    if isinstance(value, str):
        number, factors = read_quantity(value)
        return number, unit_of(factors)
    if isinstance(value, pint.Unit):
        value = 1 * value
    if not isinstance(value, pint.Quantity):
        return _number(value), unit_of(())
    if not isinstance(value, registry.Quantity):
        return _from_other_registry(value)
    factors = tuple((name, dim.exponent(float(power))) for name, power in value.unit_items())
    return _number(value.magnitude), unit_of(factors)


def _number(value: object) -> float:
    if inspect.ismethod(value):
        raise InputError(f"{value.__name__} is a query, not yet its value. Call it: {value.__name__}().")
    if isinstance(value, tuple) and len(value) == 2 and isinstance(value[0], int):
        raise InputError(f"{value!r:.60} is a pair, not a number. Outside quotes, Python needs a decimal point: 2.4.")
    if isinstance(value, bool) or not isinstance(value, numbers.Number) or isinstance(value, complex):
        raise InputError(f'{value!r:.60} is not a single number or quantity. Write one such as 6 * m or "6 m".')
    try:
        return float(value)  # type: ignore[arg-type]
    except OverflowError:
        raise InputError("A number is too large to compute with. Look at how it was made.") from None


def _from_other_registry(value: Quantity) -> tuple[float, Unit]:
    """Goes by the SI value, because the other registry may mean something else by the same symbol."""
    powers = {name: dim.exponent(float(power)) for name, power in value.dimensionality.items()}  # type: ignore[arg-type]
    force, temperature = powers.pop("[mass]", 0), powers.pop("[temperature]", 0)
    length, time = powers.pop("[length]", 0) - force, powers.pop("[time]", 0) + 2 * force
    if powers:
        raise InputError(f"{value} has a dimension that festcore does not know. Use the units of festcore.units.")
    if force and time:
        raise InputError(
            f"{value} comes from another pint registry, where it is a mass. In festcore t and kg are forces: "
            "import them from festcore.units, or give the weight in kN."
        )
    if type(value)(0, value.units).to_root_units().magnitude != 0:
        raise InputError(f"{value} is a temperature on a scale. Give a difference, such as 15 * K.")
    if dict(value.to_root_units().unit_items()) == {"radian": 1}:
        return _number(value.to("radian").magnitude), unit_of((("rad", 1),))
    factors = (("N", force), ("m", length), ("K", temperature), ("s", time))
    si = " * ".join(
        f"{name} ** {float(power)}"
        for name, (_, power) in zip(("newton", "meter", "kelvin", "second"), factors, strict=True)
    )
    return _number(value.to(si).magnitude), unit_of(tuple(factor for factor in factors if factor[1]))
