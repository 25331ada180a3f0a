"""Takabeya (1924): the beam between two walls, with the axial force that its own sagging causes."""

from festcore.methods.takabeya.analysis import solve
from festcore.methods.takabeya.book_tables import tables

__all__ = ["solve", "tables"]
