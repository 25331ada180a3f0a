"""Units for calc files. `t` and `kg` are forces, as in the sources.

pint loads when the first of these names is used.
"""

from typing import Any

__all__ = [
    "MN", "GPa", "K", "MPa", "Mp", "N", "Pa", "Q", "cm", "deg", "ft", "inch",
    "kN", "kPa", "kg", "kip", "kp", "ksi", "lbf", "m", "mm", "psi", "rad", "t",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'festcore.units' has no attribute {name!r}")
    from festcore.units import quantities

    return quantities.Q if name == "Q" else quantities.registry.Unit(name)


def __dir__() -> list[str]:
    return __all__
