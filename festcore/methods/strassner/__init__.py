"""Strassner 1912: multi-storey frames by fixed points, with a correction for sway."""

from festcore.methods.strassner.endless import endless_frame
from festcore.methods.strassner.exponent import haunch_law
from festcore.methods.strassner.graphical import construction
from festcore.methods.strassner.one_joint import joint_settlement, joint_temperature
from festcore.methods.strassner.procedure import solve

__all__ = ["construction", "endless_frame", "haunch_law", "joint_settlement", "joint_temperature", "solve"]


def __dir__() -> list[str]:
    return __all__
