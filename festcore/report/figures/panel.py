"""One panel: its shapes, then its labels, then dimensions, legend and title around them."""

from collections.abc import Mapping

import numpy as np

from festcore.record import drawing
from festcore.record.wording import wording
from festcore.report.figures import dimensions, graphs
from festcore.report.figures.areas import draw_area
from festcore.report.figures.canvas import LINES, Box, Canvas, Points, box_around
from festcore.report.figures.lettering import SIZE, SMALL, Lettering, lettered
from festcore.report.figures.marks import Perch
from festcore.report.figures.placing import REACH, Placer, Wish
from festcore.report.figures.scale import Scale, spread
from festcore.report.figures.symbols import draw_symbols, edges_of
from festcore.report.fonts import BOLD

EDGE = 0.6
"""Paper left free at both sides, for the width of lines and the overhang of letters."""

_MAX_HEIGHT = 240.0
_WIDEST_LABEL = 70.0
_SIZES = (SIZE, SMALL, 1.7)
_CROWDED = 0.2
"""The share of a panel that labels may cover before they are set smaller."""
_SAMPLE = 8.0
_TITLE_SIZE = 3.0


class PanelDrawing:
    def __init__(self, panel: drawing.Panel, numbers: Mapping[drawing.Text, str], language: str, width: float) -> None:
        self.panel = panel
        self.width = width
        self.height = min(max(panel.height, 10 if panel.axes else 1), _MAX_HEIGHT)
        self._numbers = numbers
        self._language = language
        self._room = width - 2 * EDGE
        self._dimensions = [shape for shape in panel.shapes if isinstance(shape, drawing.Dimension)]
        points = [point for shape in panel.shapes for point in drawing.points_of(shape)]
        self.bounds = box_around(np.array(points or [(0, 0)], dtype=float))
        self._edges = edges_of(panel.shapes)
        if panel.axes:
            self.bounds = graphs.graph_bounds(self.bounds, self.height)

    def scale(self, left: float, length: float) -> Scale:
        """The largest scale at which the shapes fit `length`, centred in it."""
        across, up = spread(self.bounds.left, self.bounds.right), spread(self.bounds.bottom, self.bounds.top)
        per_x, per_y = length / across if across else 0, self.height / up if up else 0
        if self.panel.to_scale:
            per_x = per_y = min(per_x or per_y, per_y or per_x)
        return Scale(self.bounds, left + (length - across * per_x) / 2, per_x, per_y)

    def margins(self) -> tuple[float, float]:
        """The room needed left and right of the shapes' range. A trial at half size errs to the safe side."""
        scale = self.scale(0, self.width / 2)
        trial = Canvas()
        wishes = self._wishes(self._draw_symbols(trial, scale)[0], SIZE)
        boxes = [trial.extent()] if trial.strokes else []
        boxes += [
            wish.first_choice for wish in wishes if wish.side.endswith(("left", "right")) or wish.lettering.width < 16
        ]
        left = scale.frame.left - min(box.left for box in (scale.frame, *boxes))
        right = max(box.right for box in (scale.frame, *boxes)) - scale.frame.right
        return (
            EDGE + left + dimensions.depth(self._dimensions, "left"),
            EDGE + right + dimensions.depth(self._dimensions, "right"),
        )

    def draw(self, scale: Scale) -> Canvas:
        canvas = Canvas()
        level_lines = self._draw_shapes(canvas, scale)
        perches, symbols = self._draw_symbols(canvas, scale)
        placer = Placer(canvas, self._field(canvas, scale))
        for points in symbols:
            placer.reserve(points)
        left, right = (dimensions.depth(self._dimensions, side) for side in ("left", "right"))
        placer.between = (EDGE + left, self.width - EDGE - right)
        if self.panel.axes:
            placer.between, placer.over_grid = (scale.frame.left + 0.6, placer.between[1]), True
        size = self._size_for(perches, scale)
        left_out = placer.place_all(self._wishes(perches, size), near_only=size == _SIZES[-1])
        graphs.label_contours(placer, level_lines, self._room)
        if self._dimensions:
            placer.between = (EDGE, self.width - EDGE)
            inside = box_around(np.concatenate((canvas.extent().corners, scale.frame.corners)))
            texts = [(dimension, self._lettered(dimension.text, size)) for dimension in self._dimensions]
            left_out += placer.place_all(dimensions.draw_dimensions(placer, texts, scale, inside))
        self._draw_legend(canvas)
        if left_out:
            self._write_below(canvas, wording(self._language, "figures.left_out", count=left_out))
        title = lettered(self.panel.title, room=self._room, size=_TITLE_SIZE, face=BOLD)
        canvas.write(title, EDGE, canvas.extent().top + 1.5)
        return canvas

    def _draw_shapes(self, canvas: Canvas, scale: Scale) -> list[graphs.LevelLine]:
        for shape in self.panel.shapes:
            if isinstance(shape, drawing.Line) and shape.points:
                canvas.draw(LINES[shape.style], scale(shape.points))
            elif isinstance(shape, drawing.Area) and shape.points:
                draw_area(canvas, shape.style, scale(shape.points))
        fields = [shape for shape in self.panel.shapes if isinstance(shape, drawing.Contours)]
        return graphs.draw_contours(canvas, fields, scale, self._language)

    def _draw_symbols(self, canvas: Canvas, scale: Scale) -> tuple[list[tuple[drawing.Text, Perch]], list[Points]]:
        """All that has a fixed size on the page. Gives the texts to place, and the points of each solid symbol."""
        if self.panel.axes:
            graphs.draw_axes(canvas, scale, self.panel.axes, self._language, self._room)
        return draw_symbols(canvas, self.panel.shapes, scale, self._edges)

    def _field(self, canvas: Canvas, scale: Scale) -> Box:
        """All the paper that labels and dimensions may come to use."""
        extent = canvas.extent()
        below, above = (dimensions.depth(self._dimensions, side) + 2 * REACH for side in ("below", "above"))
        return Box(0, min(extent.bottom, 0) - below, self.width - EDGE, max(extent.top, scale.frame.top) + above)

    def _size_for(self, perches: list[tuple[drawing.Text, Perch]], scale: Scale) -> float:
        frame = scale.frame
        paper = (frame.right - frame.left + 20) * (frame.top + 20)
        covered = sum(wish.lettering.width * wish.lettering.height for wish in self._wishes(perches, SIZE))
        return next((size for size in _SIZES if covered * (size / SIZE) ** 2 < _CROWDED * paper), _SIZES[-1])

    def _wishes(self, perches: list[tuple[drawing.Text, Perch]], size: float) -> list[Wish]:
        """The same text twice at one point, as where two spans meet, is written once."""
        wishes: dict[object, Wish] = {}
        for text, (at, side, upright) in perches:
            lettering, (x, y) = self._lettered(text, size), at.tolist()
            if lettering.runs:
                wishes.setdefault(
                    (lettering, round(x, 2), round(y, 2), upright), Wish(lettering, (x, y), side, upright)
                )
        return list(wishes.values())

    def _lettered(self, text: drawing.Text, size: float) -> Lettering:
        room = min(self._room, _WIDEST_LABEL)
        return lettered(text.words, text.symbol, self._numbers.get(text, ""), room=room, size=size)

    def _draw_legend(self, canvas: Canvas) -> None:
        lines = [shape for shape in self.panel.shapes if isinstance(shape, drawing.Line) and shape.legend]
        x, top, bottom = EDGE, canvas.extent().bottom - 2, np.inf
        for style, legend in dict.fromkeys((line.style, line.legend) for line in lines):
            text = lettered(legend, room=self._room - _SAMPLE - 1.5)
            if x > EDGE and x + _SAMPLE + 1.5 + text.width > self.width - EDGE:
                x, top = EDGE, bottom - 1
            canvas.draw(LINES[style], [(x, top - SIZE / 2), (x + _SAMPLE, top - SIZE / 2)])
            canvas.write(text, x + _SAMPLE + 1.5, top - text.height)
            x, bottom = x + _SAMPLE + 6.5 + text.width, min(bottom, top - text.height)

    def _write_below(self, canvas: Canvas, words: str) -> None:
        text = lettered(words, room=self._room, size=SMALL)
        canvas.write(text, EDGE, canvas.extent().bottom - 1.5 - text.height)
