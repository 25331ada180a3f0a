"""Statically determinate beams, by equilibrium (Esselborn 1908)."""

from festcore.methods.esselborn.cases import standard_case
from festcore.methods.esselborn.procedure import solve

__all__ = ["solve", "standard_case"]
