"""Draws a recorded figure as SVG. The layout is ours, in millimetres; matplotlib draws it."""

from collections.abc import Mapping
from functools import lru_cache

from festcore.record.data import Figure, Step
from festcore.record.drawing import Panel, Text
from festcore.report.figures.canvas import svg_of
from festcore.report.figures.layout import lay_out
from festcore.report.figures.lettering import figure_numbers
from festcore.report.figures.limits import refuse_undrawable
from festcore.report.fonts import SANS, Fonts

__all__ = ["figure_svg"]


def figure_svg(
    figure: Figure, steps: Mapping[str, Step], language: str, width_mm: float, fonts: Fonts | None = None
) -> str:
    """An <svg> of this width, or one on each line where a tall figure may be parted.

    It has no ids, and takes its fonts from the page.
    """
    refuse_undrawable(figure, steps, width_mm)
    numbers = tuple(figure_numbers(figure, steps, language).items())
    families = ", ".join([SANS, *(face.family for face in (fonts.added if fonts else ()))])
    return _drawn(figure.panels, figure.columns, numbers, language, width_mm, families)


@lru_cache(maxsize=256)
def _drawn(
    panels: tuple[Panel, ...],
    columns: int,
    numbers: tuple[tuple[Text, str], ...],
    language: str,
    width: float,
    families: str,
) -> str:
    parts = lay_out(panels, columns, dict(numbers), language, width)
    return "\n".join(svg_of(part, width, families) for part in parts)
