"""A whole floor by the exact series: every harmonic of every joint's rotation is an unknown."""

from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from festcore.crosscheck.floor_members import response
from festcore.crosscheck.plate import Array, Field, Plate
from festcore.errors import CrossCheckError, InputError
from festcore.model.floor_parts import AXIS, EdgeBeam, End, Layout, Member, Panel, turn

TERMS = 41
"""Harmonics on an edge; an edge of a slender panel gets more."""
_TERMS_PER_SIDE_RATIO = 10
_BEAM_TERMS, _MOST_PANELS_WITH_BEAM_TERMS = 101, 100
"""A torque converges slowly where its beam ends at a corner with unlike edges."""
_MOST_ENTRIES = 100_000_000
"""Of all plates' matrices together, which is 800 MB."""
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


def _strip(panel: Panel, edge: str) -> tuple[str, int]:
    return AXIS[edge], panel.iy if AXIS[edge] == "x" else panel.ix


def _plates(layout: Layout, terms: int) -> dict[Panel, Plate]:
    """Each panel as a plate. The edges across one strip of the grid all get the same harmonics, so that they match."""
    needed: dict[tuple[str, int], int] = {}
    for panel in layout.panels:
        for edge, ratio in (("left", panel.ly / panel.lx), ("top", panel.lx / panel.ly)):
            strip = _strip(panel, edge)
            needed[strip] = max(needed.get(strip, terms), round(_TERMS_PER_SIDE_RATIO * ratio) | 1)
    for joint, member in layout.members if len(layout.panels) <= _MOST_PANELS_WITH_BEAM_TERMS else ():
        if isinstance(member, EdgeBeam):
            needed[_strip(*joint.ends[0])] = max(needed[_strip(*joint.ends[0])], _BEAM_TERMS)

    shapes = {
        panel: (panel.lx, panel.ly, tuple((edge, needed[_strip(panel, edge)]) for edge in layout.restrained[panel]))
        for panel in layout.panels
    }
    unlike = dict.fromkeys(shapes.values())
    entries = sum(sum(dict(counts).values()) ** 2 for _, _, counts in unlike)
    if entries > _MOST_ENTRIES:
        raise InputError(
            f"The exact series of this floor needs {entries:,} coefficients, and the limit is {_MOST_ENTRIES:,}. "
            "Very slender panels raise the number in their whole strip: leave them out, or split the floor."
        )
    plates = {(lx, ly, counts): Plate(lx, ly, dict(counts)) for lx, ly, counts in unlike}
    return {panel: plates[shape] for panel, shape in shapes.items()}


class FloorSeries:
    """The moments at each joint balance, harmonic by harmonic. Weighted by the edge's length this is symmetric."""

    def __init__(self, layout: Layout, terms: int = TERMS) -> None:
        self.layout = layout
        self.plates = plates = _plates(layout, terms)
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
            unbalanced[coupling.unknowns] -= np.outer(
                coupling.weighed(coupling.plate.fixed[:, None]), loads[panel.index]
            )
        rotations = self._rotations(unbalanced)
        fields = {}
        for panel, coupling in self._couplings.items():
            plate, q = self.plates[panel], loads[panel.index]
            amplitudes = np.outer(plate.fixed, q) + coupling.moments(rotations)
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
        rows, columns = np.array(own, dtype=int), np.array(unknowns, dtype=int)
        return _Coupling(plate, rigidity, rows, columns, np.array(turns)[:, None], np.array(lengths)[:, None])

    def _resisted(self, rotations: Array) -> Array:
        moments = self._springs[:, None] * rotations
        for coupling in self._couplings.values():
            moments[coupling.unknowns] += coupling.weighed(coupling.moments(rotations))
        return moments

    def _rotations(self, unbalanced: Array) -> Array:
        """Conjugate gradients. Scaled by its diagonal the system is so well conditioned that some 25 rounds do."""
        diagonal = self._springs.copy()
        for coupling in self._couplings.values():
            diagonal[coupling.unknowns] += coupling.diagonal()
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

    plate: Plate
    rigidity: float
    own: NDArray[np.int_]
    """Those of the plate's amplitudes that stand at a joint."""
    unknowns: NDArray[np.int_]
    turns: Array
    lengths: Array

    def moments(self, rotations: Array) -> Array:
        """The amplitudes on all its restrained edges, from the floor's rotations."""
        turned = np.zeros((len(self.plate.fixed), rotations.shape[1]))
        turned[self.own] = self.rigidity * self.turns * rotations[self.unknowns]
        return self.plate.stiffness @ turned

    def weighed(self, amplitudes: Array) -> Array:
        return self.turns * self.lengths * amplitudes[self.own]

    def diagonal(self) -> Array:
        return self.rigidity * self.lengths[:, 0] * self.plate.stiffness.diagonal()[self.own]


def _dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->j", a, b))


def _ratio(a: Array, b: Array) -> Array:
    """Zero for a loading that is solved already."""
    return np.asarray(np.divide(a, b, out=np.zeros_like(a), where=b > 0))
