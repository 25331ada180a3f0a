"""Panels in rows and columns."""

import math
from collections.abc import Mapping, Sequence

from festcore.record.drawing import Panel, Text
from festcore.report.figures.canvas import Canvas
from festcore.report.figures.panel import PanelDrawing
from festcore.report.figures.scale import Scale, spread

_COLUMN_GAP = 5.0
_ROW_GAP = 4.0
_NARROWEST = 20.0
_TALLEST_WHOLE = 150.0
"""Kept together, a taller figure could leave most of a sheet empty."""


def lay_out(
    panels: Sequence[Panel], columns: int, numbers: Mapping[Text, str], language: str, width: float
) -> list[Canvas]:
    """Panels fill the figure row by row. A tall one whose panels have titles comes as one canvas for each row."""
    columns = min(columns, max(int((width + _COLUMN_GAP) / (_NARROWEST + _COLUMN_GAP)), 1))
    pitch = (width + _COLUMN_GAP) / columns
    drawings = [PanelDrawing(panel, numbers, language, pitch - _COLUMN_GAP) for panel in panels]
    scales: dict[PanelDrawing, Scale] = {}
    for column in range(columns):
        for group in _aligned(drawings[column::columns]):
            scales |= _common_scales(group)
    drawn = [drawing.draw(scales[drawing]) for drawing in drawings]
    rows = [drawn[first : first + columns] for first in range(0, len(drawn), columns)]
    whole, height = _stacked(rows, pitch)
    if height > _TALLEST_WHOLE and all(panel.title for panel in panels):
        return [_stacked([row], pitch)[0] for row in rows]
    return [whole]


def _stacked(rows: Sequence[Sequence[Canvas]], pitch: float) -> tuple[Canvas, float]:
    """From y = 0 downward, and its height."""
    figure, top = Canvas(), 0.0
    for row in rows:
        extents = [canvas.extent() for canvas in row]
        for column, (canvas, extent) in enumerate(zip(row, extents, strict=True)):
            figure.add(canvas, column * pitch, top - extent.top)
        top -= max(extent.top - extent.bottom for extent in extents) + _ROW_GAP
    return figure, -top - _ROW_GAP


def _aligned(drawings: Sequence[PanelDrawing]) -> list[list[PanelDrawing]]:
    groups: list[list[PanelDrawing]] = []
    for drawing in drawings:
        group = next((group for group in groups if _same_range(group[0], drawing)), None)
        if group is None:
            groups.append([drawing])
        else:
            group.append(drawing)
    return groups


def _same_range(one: PanelDrawing, other: PanelDrawing) -> bool:
    slack = 1e-6 * spread(one.bounds.left, one.bounds.right)
    return slack > 0 and math.dist(one.bounds[::2], other.bounds[::2]) <= slack


def _common_scales(group: Sequence[PanelDrawing]) -> dict[PanelDrawing, Scale]:
    width = group[0].width
    left, right = (max(side) for side in zip(*(drawing.margins() for drawing in group), strict=True))
    squeeze = min(0.8 * width / (left + right), 1)
    frames = [drawing.scale(left * squeeze, width - (left + right) * squeeze).frame for drawing in group]
    narrowest = max(frames, key=lambda frame: frame.left)
    if narrowest.right == narrowest.left:
        return {drawing: drawing.scale(left * squeeze, width - (left + right) * squeeze) for drawing in group}
    return {drawing: drawing.scale(narrowest.left, narrowest.right - narrowest.left) for drawing in group}
