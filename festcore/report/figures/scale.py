"""From a panel's own coordinates to millimetres."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from festcore.report.figures.canvas import Box, Points


class Scale(NamedTuple):
    """The lower left corner of `bounds` lies at (left, 0)."""

    bounds: Box
    left: float
    per_x: float
    per_y: float

    def __call__(self, points: ArrayLike) -> Points:
        return np.asarray(np.subtract(points, self.bounds[:2]) * (self.per_x, self.per_y) + (self.left, 0))

    @property
    def frame(self) -> Box:
        return Box(self.left, 0, *self(self.bounds[2:]).tolist())


def spread(low: float, high: float) -> float:
    """The length of a range; 0 where it is only round-off."""
    return high - low if high - low > max(1e-12 * abs(high), 1e-60) else 0.0
