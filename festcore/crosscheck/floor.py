"""A whole floor by the exact series: every harmonic of every joint's rotation is an unknown."""

from dataclasses import dataclass
from functools import cache
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from festcore.crosscheck.floor_members import response
from festcore.crosscheck.plate import Array, Field, Plate
from festcore.errors import CrossCheckError
from festcore.model.floor_parts import AXIS, End, Layout, Member, Panel, turn

TERMS = 41
"""Harmonics on an edge; an edge of a slender panel gets more."""
_TERMS_PER_SIDE_RATIO = 10
_MOST_TERMS = 201
_RESIDUAL = 1e-13
_MOST_ITERATIONS = 500


@dataclass(frozen=True)
class Solution:
    """A floor's answer to several loadings, which are on the last axis of every array."""

    fields: dict[Panel, Field]
    edges: dict[End, Array]
    """At the midpoints."""
    actions: dict[tuple[Member, str], Array]
    """[place, loading]."""


def plates_of(layout: Layout, terms: int = TERMS) -> dict[Panel, Plate]:
    """Each panel as a plate. The edges across one strip of the grid all get the same harmonics, so that they match."""
    needed: dict[tuple[str, int], int] = {}
    for panel in layout.panels:
        for strip, ratio in ((("x", panel.iy), panel.ly / panel.lx), (("y", panel.ix), panel.lx / panel.ly)):
            wanted = min(round(_TERMS_PER_SIDE_RATIO * ratio) | 1, _MOST_TERMS)
            needed[strip] = max(needed.get(strip, terms), wanted)

    @cache
    def plate(lx: float, ly: float, counts: tuple[tuple[str, int], ...]) -> Plate:
        return Plate(lx, ly, dict(counts))

    def count(panel: Panel, edge: str) -> int:
        return needed[AXIS[edge], panel.iy if AXIS[edge] == "x" else panel.ix]

    return {
        panel: plate(panel.lx, panel.ly, tuple((edge, count(panel, edge)) for edge in layout.restrained[panel]))
        for panel in layout.panels
    }


class FloorSeries:
    """The moments at each joint balance, harmonic by harmonic. Weighted by the edge's length this is symmetric."""

    def __init__(self, layout: Layout, plates: dict[Panel, Plate]) -> None:
        self.layout, self.plates = layout, plates
        counts = [plates[joint.ends[0].panel].terms[joint.ends[0].edge] for joint in layout.joints]
        stops = list(accumulate(counts, initial=0))
        self.unknowns = stops[-1]
        self._rows = {joint: np.arange(stops[n], stops[n + 1]) for n, joint in enumerate(layout.joints)}
        self._responses = {
            member: response(layout, joint, member, len(self._rows[joint])) for joint, member in layout.members
        }
        self._springs = np.zeros(self.unknowns)
        for joint, member in layout.members:
            self._springs[self._rows[joint]] += joint.length * self._responses[member].stiffness
        self._couplings = {panel: self._coupling(panel) for panel in layout.panels}

    def solve(self, loads: Array) -> Solution:
        """For `loads` [panel, loading]."""
        unbalanced = np.zeros((self.unknowns, loads.shape[1]))
        for panel, coupling in self._couplings.items():
            unbalanced[coupling.unknowns] -= np.outer(coupling.fixed, loads[panel.index])
        rotations = self._rotations(unbalanced)
        fields = {}
        for panel, coupling in self._couplings.items():
            plate, q = self.plates[panel], loads[panel.index]
            amplitudes = np.outer(plate.fixed, q) + coupling.moments @ rotations[coupling.unknowns]
            fields[panel] = Field(plate, self.layout.nu.si, q, amplitudes)
        edges = {
            End(panel, edge): field.plate.midpoint(field.amplitudes, edge)
            for panel, field in fields.items()
            for edge in field.plate.terms
        }
        actions = {
            (member, name): -rows @ rotations[self._rows[joint]]
            for joint, member in self.layout.members
            for name, rows in self._responses[member].actions.items()
        }
        return Solution(fields, edges, actions)

    def _coupling(self, panel: Panel) -> "_Coupling":
        plate, layout = self.plates[panel], self.layout
        own: list[int] = []
        unknowns: list[int] = []
        turns: list[int] = []
        lengths: list[float] = []
        for end in layout.ends(panel):
            if end in layout.joint_at:
                own += range(plate.rows[end.edge].start, plate.rows[end.edge].stop)
                unknowns += self._rows[layout.joint_at[end]].tolist()
                turns += [turn(end.edge)] * plate.terms[end.edge]
                lengths += [end.length] * plate.terms[end.edge]
        rigidity = layout.E.si * panel.d.si**3 / (12 * (1 - layout.nu.si**2))
        moments = rigidity * plate.stiffness[:, own] * np.array(turns)
        weights = np.multiply(turns, lengths)
        return _Coupling(
            np.array(unknowns, dtype=int), moments, weights[:, None] * moments[own], weights * plate.fixed[own]
        )

    def _resisted(self, rotations: Array) -> Array:
        moments = self._springs[:, None] * rotations
        for coupling in self._couplings.values():
            moments[coupling.unknowns] += coupling.stiffness @ rotations[coupling.unknowns]
        return moments

    def _rotations(self, unbalanced: Array) -> Array:
        """Conjugate gradients. Scaled by its diagonal the system is so well conditioned that some 25 rounds do."""
        diagonal = self._springs.copy()
        for coupling in self._couplings.values():
            diagonal[coupling.unknowns] += coupling.stiffness.diagonal()
        rotations, residual = np.zeros_like(unbalanced), unbalanced.copy()
        direction = residual / diagonal[:, None]
        error = first = _dot(residual, direction)
        for _ in range(_MOST_ITERATIONS):
            if np.all(error <= _RESIDUAL**2 * first):
                return rotations
            resisted = self._resisted(direction)
            stride = _ratio(error, _dot(direction, resisted))
            rotations += stride * direction
            residual -= stride * resisted
            scaled = residual / diagonal[:, None]
            before, error = error, _dot(residual, scaled)
            direction = scaled + _ratio(error, before) * direction
        raise CrossCheckError(
            "The exact series of the floor does not converge. Look for sizes that differ by many powers of ten."
        )


@dataclass(frozen=True)
class _Coupling:
    """One panel's part in the equations of its joints."""

    unknowns: NDArray[np.int_]
    moments: Array
    """The amplitudes on all its restrained edges, for a unit value of each unknown."""
    stiffness: Array
    fixed: Array


def _dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->j", a, b))


def _ratio(a: Array, b: Array) -> Array:
    """Zero for a loading that is solved already."""
    return np.asarray(np.divide(a, b, out=np.zeros_like(a), where=b > 0))
