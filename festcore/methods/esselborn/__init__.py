"""Statically determinate beams, by equilibrium (Esselborn 1908)."""

from festcore.methods.esselborn.cases.procedure import standard_case
from festcore.methods.esselborn.procedure import solve

__all__ = ["solve", "standard_case"]


def __dir__() -> list[str]:
    return __all__
