"""Gaussian elimination for sparse equations that stay near the diagonal, in linear time."""

from collections.abc import Sequence
from math import fsum

from festcore.errors import CrossCheckError

Row = dict[int, float]
"""The coefficients of one equation, by the number of their unknown."""


def solve_banded(rows: Sequence[Row], right: Sequence[float], sizes: Sequence[float]) -> list[float]:
    """`sizes` gives the order of magnitude of each unknown, which guides the choice of pivots."""
    factors = _Factors(rows, sizes)
    unknowns = factors.solve(right)
    # One round on the residual makes every equation accurate in itself, however unlike their scales are.
    residual = [
        fsum([target, *(-value * unknowns[n] for n, value in row.items())])
        for row, target in zip(rows, right, strict=True)
    ]
    return [first + more for first, more in zip(unknowns, factors.solve(residual), strict=True)]


class _Factors:
    def __init__(self, rows: Sequence[Row], sizes: Sequence[float]) -> None:
        self._rows = [{n: value for n, value in row.items() if value} for row in rows]
        self._pivots: list[tuple[int, float]] = []
        self._eliminations: list[tuple[int, int, float]] = []
        scales = [max(abs(value) * sizes[n] for n, value in row.items()) for row in self._rows]
        starting: list[list[int]] = [[] for _ in rows]
        for r, row in enumerate(self._rows):
            starting[min(row)].append(r)
        waiting: list[int] = []
        for n, new in enumerate(starting):
            waiting += new
            leading = {r: value for r in waiting if (value := self._rows[r].pop(n, 0.0))}
            if not leading:
                raise CrossCheckError("The independent solver finds that the structure can move without resistance.")
            pivot = max(leading, key=lambda r: abs(leading[r]) / scales[r])
            waiting.remove(pivot)
            self._eliminate(pivot, leading)

    def _eliminate(self, pivot: int, leading: dict[int, float]) -> None:
        size = leading.pop(pivot)
        self._pivots.append((pivot, size))
        for r, value in leading.items():
            row, multiple = self._rows[r], value / size
            self._eliminations.append((r, pivot, multiple))
            for n, other in self._rows[pivot].items():
                row[n] = row.get(n, 0.0) - multiple * other

    def solve(self, right: Sequence[float]) -> list[float]:
        reduced = list(right)
        for r, pivot, multiple in self._eliminations:
            reduced[r] -= multiple * reduced[pivot]
        unknowns = [0.0] * len(reduced)
        for n in reversed(range(len(reduced))):
            r, size = self._pivots[n]
            rest = reduced[r]
            for other, value in self._rows[r].items():
                rest -= value * unknowns[other]
            unknowns[n] = rest / size
        return unknowns
