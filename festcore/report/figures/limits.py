"""What a figure must keep to. A record may come from anywhere, so nothing in it is taken on trust."""

from collections.abc import Iterator, Mapping

import numpy as np

from festcore.errors import InputError
from festcore.record import drawing
from festcore.record.data import Figure, Step

MAX_PANELS = 200
MAX_COLUMNS = 8
MAX_SHAPES = 20_000
MAX_NUMBERS = 2_000_000
MAX_LEVEL = 100
MAX_COORDINATE = 1e60
WIDTHS = (20, 1000)


def refuse_undrawable(figure: Figure, steps: Mapping[str, Step], width: float) -> None:
    fault = next(_faults(figure, steps, width), None)
    if fault:
        raise InputError(f"The figure {figure.id!r:.80} cannot be drawn: {fault}.")


def _faults(figure: Figure, steps: Mapping[str, Step], width: float) -> Iterator[str]:
    shapes = [shape for panel in figure.panels for shape in panel.shapes]
    if not WIDTHS[0] <= width <= WIDTHS[1]:
        yield f"its width is {width:g} mm, and must be from {WIDTHS[0]} to {WIDTHS[1]} mm"
    if not 1 <= figure.columns <= MAX_COLUMNS:
        yield f"it has {figure.columns} columns, and must have from 1 to {MAX_COLUMNS}"
    if len(figure.panels) > MAX_PANELS:
        yield f"it has {len(figure.panels)} panels, and the limit is {MAX_PANELS}"
    if len(shapes) > MAX_SHAPES:
        yield f"it has {len(shapes)} shapes, and the limit is {MAX_SHAPES}"
    numbers = [panel.height for panel in figure.panels]
    for shape in shapes:
        numbers += _numbers(shape)
        if len(numbers) > MAX_NUMBERS:
            yield f"it has more than {MAX_NUMBERS} coordinates"
        yield from _shape_faults(shape, steps)
    if not (np.abs(numbers) <= MAX_COORDINATE).all():
        yield f"one of its coordinates is not a number, or lies beyond {MAX_COORDINATE:g}"


def _shape_faults(shape: drawing.AnyShape, steps: Mapping[str, Step]) -> Iterator[str]:
    if isinstance(shape, drawing.Mark | drawing.LineLoad | drawing.Dimension) and not 0 <= shape.level <= MAX_LEVEL:
        yield f"a shape stands in tier {shape.level}, and tiers run from 0 to {MAX_LEVEL}"
    if isinstance(shape, drawing.Contours) and [len(row) for row in shape.z] != [len(shape.x)] * len(shape.y):
        yield f"its contours need {len(shape.y)} rows of {len(shape.x)} values"
    text = drawing.text_of(shape)
    if text and text.step is not None and text.step not in steps:
        yield f"a label shows the step {text.step!r:.80}, which the record does not hold"


def _numbers(shape: drawing.AnyShape) -> list[float]:
    if isinstance(shape, drawing.Contours):
        return [*shape.x, *shape.y, *(value for row in shape.z for value in row)]
    numbers = [number for point in drawing.points_of(shape) for number in point]
    if isinstance(shape, drawing.Mark):
        numbers.append(shape.angle)
    if isinstance(shape, drawing.LineLoad):
        numbers += shape.heights
    return numbers
