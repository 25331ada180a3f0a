"""Dimension lines, in tiers outside the rest of a panel."""

from collections.abc import Sequence

import numpy as np

from festcore.record.drawing import Dimension, Side
from festcore.report.figures.canvas import STROKE, THIN, Box, Points
from festcore.report.figures.lettering import Lettering
from festcore.report.figures.placing import Placer, Wish
from festcore.report.figures.scale import Scale

_TIER = 5.8
_OVERRUN = 1.1
_SLASH = np.array([(-0.6, -0.6), (0.6, 0.6)])


def side_of(dimension: Dimension) -> Side:
    """The side asked for, unless the dimension has no length along it."""
    level, plumb = dimension.start[1] == dimension.end[1], dimension.start[0] == dimension.end[0]
    if dimension.side in ("left", "right"):
        return "below" if level and not plumb else dimension.side
    return "left" if plumb and not level else "above" if dimension.side.startswith("above") else "below"


def depth(dimensions: Sequence[Dimension], side: Side) -> float:
    """The room that the tiers of one side take."""
    tiers = len(_levels(dimensions, side))
    return tiers * _TIER + _OVERRUN if tiers else 0


def draw_dimensions(
    placer: Placer, dimensions: Sequence[tuple[Dimension, Lettering]], scale: Scale, inside: Box
) -> list[Wish]:
    """Text stands above its line, or to the left of it, as it is read from below or from the right."""
    shapes = [dimension for dimension, _ in dimensions]
    levels = {side: _levels(shapes, side) for side in map(side_of, shapes)}
    lines, extensions, wishes = [], [], []
    for dimension, lettering in dimensions:
        side = side_of(dimension)
        offset = levels[side].index(dimension.level) * _TIER
        across = 0 if side in ("left", "right") else 1
        measured = scale([dimension.start, dimension.end])
        ends = measured.copy()
        ends[:, across] = {
            "below": inside.bottom - _TIER + 0.6 - offset,
            "right": inside.right + _TIER - 0.6 + offset,
            "above": inside.top + 2.4 + offset,
            "left": inside.left - 2.4 - offset,
        }[side]
        outward = np.eye(2)[across] * (1 if side in ("above", "right") else -1)
        extensions += [_extension(placer, end, point, outward) for end, point in zip(ends, measured, strict=True)]
        lines.append(ends)
        wishes.append(Wish(lettering, tuple(ends.mean(axis=0).tolist()), "above" if across else "left", not across))
    placer.draw(THIN, *lines, *extensions)
    placer.draw(STROKE, *(end + _SLASH for ends in lines for end in ends))
    return [wish for wish in wishes if wish.lettering.runs]


def _extension(placer: Placer, end: Points, point: Points, outward: Points) -> Points:
    return np.array([end + outward * _OVERRUN, placer.clear_run(end - outward * _OVERRUN, point)])


def _levels(dimensions: Sequence[Dimension], side: Side) -> list[int]:
    return sorted({dimension.level for dimension in dimensions if side_of(dimension) == side})
