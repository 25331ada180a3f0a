"""Draws a recorded figure as SVG. The layout is ours, in millimetres; matplotlib draws it."""

from collections.abc import Mapping
from functools import lru_cache

from festcore.record.data import Figure, Step
from festcore.record.drawing import Panel, Text
from festcore.report.figures.canvas import svg_of
from festcore.report.figures.layout import lay_out
from festcore.report.figures.lettering import figure_numbers
from festcore.report.figures.limits import refuse_undrawable

__all__ = ["figure_svg"]


def figure_svg(figure: Figure, steps: Mapping[str, Step], language: str, width_mm: float) -> str:
    """One <svg> element of this width, as high as the figure needs. It has no ids and refers to nothing outside."""
    refuse_undrawable(figure, steps, width_mm)
    return _drawn(
        figure.panels, figure.columns, tuple(figure_numbers(figure, steps, language).items()), language, width_mm
    )


@lru_cache(maxsize=256)
def _drawn(
    panels: tuple[Panel, ...], columns: int, numbers: tuple[tuple[Text, str], ...], language: str, width: float
) -> str:
    return svg_of(lay_out(panels, columns, dict(numbers), language, width), width)
