"""Dimensions as exponents of length, force, temperature and time."""

from fractions import Fraction

from festcore.errors import InputError

Exponent = int | Fraction
Dimension = tuple[Exponent, Exponent, Exponent, Exponent]

NONE: Dimension = (0, 0, 0, 0)
LENGTH: Dimension = (1, 0, 0, 0)
FORCE: Dimension = (0, 1, 0, 0)

_BASES = ("length", "force", "temperature", "time")
_NAMES: dict[Dimension, str] = {
    NONE: "a pure number",
    LENGTH: "a length",
    FORCE: "a force",
    (2, 0, 0, 0): "an area",
    (3, 0, 0, 0): "a length³",
    (4, 0, 0, 0): "a length⁴",
    (1, 1, 0, 0): "a moment",
    (-1, 1, 0, 0): "a force per length",
    (-2, 1, 0, 0): "a force per area",
    (-3, 1, 0, 0): "a force per volume",
    (0, 0, 1, 0): "a temperature difference",
}


def times(a: Dimension, b: Dimension) -> Dimension:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3])


def per(a: Dimension, b: Dimension) -> Dimension:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3])


def raised(a: Dimension, power: Exponent) -> Dimension:
    return (a[0] * power, a[1] * power, a[2] * power, a[3] * power)


def exponent(power: float) -> Exponent:
    """`power` as the simple fraction that a unit can be raised to."""
    if power == int(power):
        return int(power)
    fraction = Fraction(power).limit_denominator(100)
    if abs(fraction - power) > 1e-9:
        raise InputError(
            f"A quantity with a unit cannot be raised to the power {power:g}, only to a simple fraction. "
            "Divide it by its unit first."
        )
    return fraction


def describe(dimension: Dimension) -> str:
    """The dimension in words, for messages."""
    if dimension in _NAMES:
        return _NAMES[dimension]
    factors = [name if n == 1 else f"{name}^{n}" for name, n in zip(_BASES, dimension, strict=True) if n]
    return "of dimension " + "·".join(factors)


def refuse_weight_times_acceleration(dimension: Dimension) -> None:
    if dimension[3] and dimension[1]:
        raise InputError(
            "A force is combined with an acceleration or a time. In festcore t and kg are forces already "
            "(1 kg = 9.80665 N), so leave out the factor g."
        )
