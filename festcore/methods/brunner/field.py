"""Moments inside a panel: those of the fixed panel, and a half sine for what the distribution changed on each edge."""

from dataclasses import dataclass
from types import ModuleType
from typing import Any

import numpy as np

from festcore.methods.brunner.fixed_panel import Array, FixedPanel
from festcore.model.floor_parts import AXIS, FAR, Panel


def half_sine(f: ModuleType, z: Any, u: Any, phase: Any, nu: Any, *, across: bool) -> Any:
    """The moment at a point from a unit half-sine moment on one edge, in the fibres across or along that edge.

    u runs from 0 at the opposite edge to z at the loaded one. `f` has the functions, for arrays or recorded values.
    """
    bulge = (1 - nu) * (z / f.tanh(z) * f.sinh(u) - u * f.cosh(u)) / 2
    return (f.sinh(u) - bulge if across else nu * f.sinh(u) + bulge) * f.sin(phase) / f.sinh(z)


@dataclass(frozen=True)
class HandField:
    """Each array has one entry for each loading."""

    panel: Panel
    fixed: FixedPanel
    nu: float
    ql2: Array
    changes: dict[str, Array]

    def on(self, xi: Array, eta: Array) -> Array:
        shapes = [self.fixed.on(xi, eta, self.nu)]
        shapes += [self._from_edge(edge, xi[..., :, None], eta[..., None, :]) for edge in self.changes]
        return np.asarray(np.stack(shapes, axis=-1) @ np.stack([self.ql2, *self.changes.values()]))

    def _from_edge(self, edge: str, xi: Array, eta: Array) -> Array:
        ratio = self.panel.lx / self.panel.ly
        z, towards, along = (np.pi * ratio, xi, eta) if AXIS[edge] == "x" else (np.pi / ratio, eta, xi)
        u = z * (towards if edge in FAR else 1 - towards)
        return np.stack([half_sine(np, z, u, np.pi * along, self.nu, across=AXIS[edge] == d) for d in "xy"])
