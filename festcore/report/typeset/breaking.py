"""Breaks a formula into lines, where it least disturbs the reading."""

from collections.abc import Sequence
from typing import NamedTuple

from festcore.report.typeset.boxes import Box, beside, fitted, padded

AT_EQUALS, AT_SUM, AT_PRODUCT, NESTED, NEVER = 0.0, 0.45, 0.8, 0.3, 100.0
"""The cost of a break, in lines left empty. NESTED is added within each pair of brackets."""
_STUB = 20.0
"""For a line that is mostly empty, which deep brackets would otherwise make of each of their levels."""


class Atom(NamedTuple):
    box: Box
    cost: float = NEVER
    """Of a break before it."""


def width_of(atoms: Sequence[Atom]) -> float:
    return sum(atom.box.width for atom in atoms)


def joined(atoms: Sequence[Atom]) -> Box:
    return atoms[0].box if len(atoms) == 1 else beside([atom.box for atom in atoms])


def broken(atoms: Sequence[Atom], room: float, indent: float = 0, hang: float = 0) -> list[Box]:
    """Lines no wider than `room`. Later ones start at `indent`, and by `hang` more unless they start with =."""
    lines: list[Box] = []
    start = 0
    while start < len(atoms):
        left = 0 if not lines else indent + (hang if atoms[start].cost > AT_EQUALS else 0)
        end = _end_of_line(atoms, start, room - left)
        lines.append(padded(fitted(joined(atoms[start:end]), room - left), left=left))
        start = end
    return lines


def _end_of_line(atoms: Sequence[Atom], start: int, room: float) -> int:
    width, best, least = atoms[start].box.width, start + 1, float("inf")
    for index in range(start + 1, len(atoms)):
        box, cost = atoms[index]
        empty = 1 - width / room
        if (cost := cost + empty + (_STUB if cost > AT_EQUALS and empty > 0.7 else 0)) <= least:
            best, least = index, cost
        width += box.width
        if width > room:
            return best
    return len(atoms)
