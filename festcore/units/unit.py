"""A unit as it is printed, with its size in newtons and metres."""

from dataclasses import dataclass
from functools import cache, lru_cache

from festcore.units import dimension as dim
from festcore.units.dimension import Dimension, Exponent
from festcore.units.spelling import FORCES, Factors, read_unit

_RECORDED_NAMES = {"inch": "in", "percent": "%"}
_PRINTED_NAMES = {"deg": "°", "degC": "°C", "degF": "°F", "permille": "‰"}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True, slots=True)
class Unit:
    text: str
    """ASCII, as the record holds it: "kg/cm^2"; empty for a pure number."""
    size: float
    dimension: Dimension
    factors: Factors


@lru_cache(maxsize=1024)
def unit(text: str) -> Unit:
    """The unit that `text` spells."""
    return unit_of(read_unit(text))


@lru_cache(maxsize=1024)
def unit_of(factors: Factors) -> Unit:
    size, dimension = 1.0, dim.NONE
    for name, power in factors:
        one, base = _size_and_dimension(name)
        size *= one ** float(power)
        dimension = dim.times(dimension, dim.raised(base, power))
    return Unit(_spelt(factors, pretty=False), size, dimension, factors)


def pretty(text: str) -> str:
    """A recorded unit as the page prints it: "kg/cm^2" gives "kg/cm²". Needs no pint."""
    return _spelt(read_unit(text), pretty=True)


def _spelt(factors: Factors, *, pretty: bool) -> str:
    ordered = sorted(factors, key=lambda factor: factor[0] not in FORCES)
    above = [_factor(name, power, pretty) for name, power in ordered if power > 0]
    below = [_factor(name, -power, pretty) for name, power in ordered if power < 0]
    dot = "·" if pretty else "*"
    if not below:
        return dot.join(above)
    return f"{dot.join(above) or 1}/{below[0] if len(below) == 1 else f'({dot.join(below)})'}"


def _factor(name: str, power: Exponent, pretty: bool) -> str:
    name = name.removesuffix("_run")
    name = _RECORDED_NAMES.get(name, name)
    if pretty:
        name = _PRINTED_NAMES.get(name, name)
    if power == 1:
        return name
    if power.denominator != 1:
        return f"{name}^({power})"
    return name + str(power).translate(_RAISED) if pretty else f"{name}^{power}"


@cache
def _size_and_dimension(name: str) -> tuple[float, Dimension]:
    from festcore.units.quantities import registry

    base = registry.Quantity(1.0, name).to_root_units()
    length, force, temperature, time = (
        int(base.dimensionality[f"[{base_name}]"]) for base_name in ("length", "force", "temperature", "time")
    )
    return float(base.magnitude), (length, force, temperature, time)
