"""Brunner 1957: moment distribution for continuous two-way slabs, with the torsion of their beams."""

from festcore.methods.brunner.overrides import Override
from festcore.methods.brunner.procedure import solve

__all__ = ["Override", "solve"]


def __dir__() -> list[str]:
    return __all__
