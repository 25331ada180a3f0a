"""Continuous beams with haunches, by fixed points (Lardy 1945)."""

from festcore.methods.lardy.procedure import solve
from festcore.methods.lardy.special import (
    approximate_inertia,
    approximate_y_area,
    clamped_arch,
    clamped_beam,
    column_restraint,
    endless_beam,
    power_law,
    rigid_haunches,
    span_constants,
)

__all__ = [
    "approximate_inertia",
    "approximate_y_area",
    "clamped_arch",
    "clamped_beam",
    "column_restraint",
    "endless_beam",
    "power_law",
    "rigid_haunches",
    "solve",
    "span_constants",
]
