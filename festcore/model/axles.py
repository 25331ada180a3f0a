"""A vehicle or crane: point loads that keep their distances as they travel."""

from dataclasses import dataclass

from festcore.errors import InputError
from festcore.model.inputs import listed, measure
from festcore.trace.expression import Expr

MAX_AXLES = 40


@dataclass(frozen=True, init=False, eq=False)
class Axles:
    """`spacing` has the distance from each axle to the next. `factor` multiplies all loads."""

    loads: tuple[Expr, ...]
    spacing: tuple[Expr, ...]
    factor: Expr | None

    def __init__(self, loads: object, spacing: object = (), *, factor: object = None) -> None:
        gaps = () if isinstance(spacing, list | tuple) and not spacing else listed(spacing, "spacing", MAX_AXLES)
        vars(self).update(
            loads=tuple(measure(P, "force", "An axle load") for P in listed(loads, "The axle loads", MAX_AXLES)),
            spacing=tuple(measure(gap, "length", "An axle spacing", sign="positive") for gap in gaps),
            factor=None if factor is None else measure(factor, "ratio", "The axles' factor", sign="not negative"),
        )
        if len(self.spacing) != len(self.loads) - 1:
            raise InputError(
                f"There are {len(self.spacing)} spacings for {len(self.loads)} axles; there must be "
                f"{len(self.loads) - 1}, each from one axle to the next."
            )
