"""Filled and hatched polygons."""

import math

import numpy as np

from festcore.report.figures.canvas import AREA_LAYER, HATCH, Canvas, Claim, Pen, Points

_FILLS = {
    "body": Pen(AREA_LAYER, Claim.LINE, 0.3, fill=0.84),
    "light": Pen(AREA_LAYER, Claim.FREE, fill=0.9),
    "dark": Pen(AREA_LAYER, Claim.FREE, fill=0.72),
}
_SPACING = 1.1
_MAX_CROSSINGS = 200_000
_DIAGONAL = np.array([(1, -1), (1, 1)]) / math.sqrt(2)


def draw_area(canvas: Canvas, style: str, points: Points) -> None:
    outline = np.concatenate((points, points[:1]))
    if style == "hatched":
        canvas.draw(HATCH, *_hatching(outline))
    else:
        canvas.draw(_FILLS[style], outline)


def _hatching(outline: Points) -> Points:
    """Strokes at 45 degrees, cut to the polygon here: a pattern or a clip path would need an id."""
    along, across = (outline @ _DIAGONAL).T
    spacing = max(_SPACING, np.abs(np.diff(across)).sum() / _MAX_CROSSINGS)
    rows = np.ceil(across / spacing).astype(np.intp)
    counts = np.abs(np.diff(rows))
    edge = np.repeat(np.arange(len(counts)), counts)
    row = np.minimum(rows[edge], rows[edge + 1]) + np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]
    share = (row * spacing - across[edge]) / (across[edge + 1] - across[edge])
    crossings = np.column_stack((along[edge] + share * (along[edge + 1] - along[edge]), row * spacing))
    strokes = crossings[np.lexsort(crossings.T)].reshape(-1, 2, 2)
    return np.asarray(strokes[strokes[:, 1, 0] - strokes[:, 0, 0] > 0.05] @ _DIAGONAL.T)
