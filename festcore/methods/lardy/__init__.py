"""Continuous beams with haunches, by fixed points (Lardy 1945)."""

from festcore.methods.lardy.procedure import solve
from festcore.methods.lardy.special.approximation import approximate_inertia, approximate_y_area
from festcore.methods.lardy.special.arch import clamped_arch
from festcore.methods.lardy.special.clamped import clamped_beam
from festcore.methods.lardy.special.columns import column_restraint
from festcore.methods.lardy.special.constants import span_constants
from festcore.methods.lardy.special.endless import endless_beam
from festcore.methods.lardy.special.power import power_law
from festcore.methods.lardy.special.rigid import rigid_haunches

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


def __dir__() -> list[str]:
    return __all__
