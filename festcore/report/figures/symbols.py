"""The shapes of a panel that have a fixed size on the page, fitted to the shapes that they touch."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from festcore.record.drawing import AnyShape, Area, Label, Line, LineLoad, Mark, Point, Side, Text
from festcore.report.figures.canvas import Canvas, Points
from festcore.report.figures.marks import Perch, draw_line_load, draw_mark, draw_pointer
from festcore.report.figures.scale import Scale

_MOST_SEARCHED = 5_000_000
"""Edges times shapes."""
_UNDER_DOT = 0.3


class Edges(NamedTuple):
    """As pairs of points."""

    of_bodies: Points
    of_curves: Points


def edges_of(shapes: Sequence[AnyShape]) -> Edges:
    def edges(lines: Iterable[Sequence[Point]]) -> Points:
        pairs = [pair for points in lines for pair in pairwise(points)]
        return np.reshape(pairs if len(pairs) * len(shapes) < _MOST_SEARCHED else [], (-1, 2, 2))

    return Edges(
        edges(area.points + area.points[:1] for area in shapes if isinstance(area, Area) and area.style == "body"),
        edges(line.points for line in shapes if isinstance(line, Line) and line.style in ("curve", "dashed")),
    )


def draw_symbols(
    canvas: Canvas, shapes: Sequence[AnyShape], scale: Scale, edges: Edges
) -> tuple[list[tuple[Text, Perch]], list[Points]]:
    """Gives the texts to place, and the points of each solid symbol."""
    bodies, curves = scale(edges.of_bodies), scale(edges.of_curves)
    perches: dict[int, Perch] = {}
    beyond_marks: dict[tuple[Point, Side], Perch] = {}
    solids = []
    for n, shape in enumerate(shapes):
        if isinstance(shape, Mark):
            before = len(canvas.strokes)
            perches[n] = draw_mark(canvas, shape, scale(shape.at), bodies)
            beyond_marks[shape.at, perches[n].side] = perches[n]
            solids.append(np.concatenate([points for _, points in canvas.strokes[before:]]))
        elif isinstance(shape, LineLoad):
            perches[n] = draw_line_load(canvas, shape, scale(shape.start), scale(shape.end))
    texts = []
    for n, shape in enumerate(shapes):
        if isinstance(shape, Label):
            # A label that a symbol would push aside stands beyond it, as the symbol's own text does.
            at = beyond_marks[shape.at, shape.side].at if (shape.at, shape.side) in beyond_marks else scale(shape.at)
            is_number = shape.text.step and not (shape.text.symbol or shape.text.words)
            if is_number and draw_pointer(canvas, scale(shape.at), curves) and shape.side == "below":
                at = at - (0, _UNDER_DOT)
            texts.append((shape.text, Perch(at, shape.side, shape.upright)))
        elif isinstance(shape, Mark | LineLoad) and shape.text:
            texts.append((shape.text, perches[n]))
    return texts, solids
