"""Takabeya (1924): the beam between two walls, with the axial force that its own sagging causes."""

from festcore.methods.takabeya.book_tables import tables
from festcore.methods.takabeya.procedure import solve

__all__ = ["solve", "tables"]


def __dir__() -> list[str]:
    return __all__
