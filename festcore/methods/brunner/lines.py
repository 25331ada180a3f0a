"""Moment lines along the centre line of each strip of the grid, sagging downward."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from festcore.methods.brunner.diagrams import tidy
from festcore.methods.brunner.effects import EdgeMoment, Effect, Reader, SpanMoment
from festcore.methods.brunner.names import numbered
from festcore.methods.brunner.outcome import SIDES, Outcome
from festcore.methods.common.drawing import unit_text
from festcore.model.floor_parts import AXIS, FAR, End, Panel
from festcore.record.drawing import AnyShape, Area, Label, Line, Mark, Point, Side, Text
from festcore.record.drawing import Panel as Drawing
from festcore.trace.words import Translate, say

_ALONG = np.linspace(0, 1, 33)
_MIDDLE = np.array([0.5])
_STRIPS_IN_A_FIGURE = 5


def draw_moment_lines(outcome: Outcome, hand: Reader, senses: tuple[int, ...] = (0,)) -> None:
    """An envelope has a line for each sense."""
    for direction in "xy":
        lines, by_strip = _Lines(outcome, hand, direction, senses), dict[int, list[Panel]]()
        for panel in sorted(outcome.analysis.layout.panels, key=lambda panel: (-panel.iy, panel.ix)):
            by_strip.setdefault(-panel.iy if direction == "x" else panel.ix, []).append(panel)
        strips = [by_strip[n] for n in sorted(by_strip)]
        pieces = [strips[n : n + _STRIPS_IN_A_FIGURE] for n in range(0, len(strips), _STRIPS_IN_A_FIGURE)]
        unit = unit_text(outcome.sheet, "slab_moment")
        caption = say("brunner.lines_caption", direction=direction, loading=outcome.name, unit=unit)
        for n, piece in enumerate(pieces, start=1):
            outcome.sheet.figure(f"lines/{direction}", numbered(caption, n, len(pieces)), partial(lines.draw, piece))


@dataclass(frozen=True)
class _Lines:
    outcome: Outcome
    hand: Reader
    direction: str
    senses: tuple[int, ...]

    @property
    def _spans(self) -> list[float]:
        layout = self.outcome.analysis.layout
        return [l.si for l in (layout.x if self.direction == "x" else layout.y)]

    def draw(self, strips: list[list[Panel]], t: Translate) -> list[Drawing]:
        """All strips of a floor have one scale."""
        drawings = []
        for panels in strips:
            legends = [t(words) if panels is strips[-1] else "" for words in SIDES.values()]
            shapes: list[AnyShape] = [Line(points=((0, 0), (sum(self._spans), 0)), style="dotted")]
            shapes += [shape for panel in panels for shape in self._through(panel, *legends)]
            heights = [y for shape in shapes if isinstance(shape, Line) for _, y in shape.points]
            drawings.append(Drawing(shapes=tuple(shapes), height=round(18 * (max(heights) - min(heights)), 2)))
        return drawings

    def _through(self, panel: Panel, by_hand: str, exact: str) -> Iterator[AnyShape]:
        edges = [End(panel, edge) for edge in AXIS if AXIS[edge] == self.direction]
        for sense in self.senses:
            points = self._curve(self.hand, panel, sense)
            start, stop, middle = (points[0][0], 0), (points[-1][0], 0), points[len(points) // 2]
            yield Area(points=(start, *points, stop))
            yield Line(points=(start, *points, stop), legend=by_hand)
            yield Line(points=self._curve(self.outcome.series, panel, sense), style="dashed", legend=exact)
            yield from self._label(SpanMoment(panel, self.direction, "centre", sense), middle)
            for end, at in zip(edges, (points[0], points[-1]), strict=True):
                yield from self._label(EdgeMoment(end, sense), at)
        yield Line(points=(start, stop), style="member")
        yield Label(at=(middle[0], max(middle[1], 0)), text=Text(words=panel.name), side="above")

    def _curve(self, reader: Reader, panel: Panel, sense: int) -> tuple[Point, ...]:
        n, xi, eta = (panel.ix, _ALONG, _MIDDLE) if self.direction == "x" else (panel.iy, _MIDDLE, _ALONG)
        moments = reader.on(panel, xi, eta, sense)["xy".index(self.direction)].ravel()
        along = sum(self._spans[:n]) + _ALONG * self._spans[n]
        return tuple(zip(tidy(along, 6), tidy(-moments / (self.outcome.scale.si or 1), 4), strict=True))

    def _label(self, effect: Effect, at: Point) -> Iterator[AnyShape]:
        if effect in self.outcome.pairs:
            if isinstance(effect, SpanMoment):
                yield Mark(at=at, symbol="dot")
            yield Label(at=at, text=Text(step=self.outcome.pairs[effect][0].id), side=self._side(effect, at[1] > 0))

    def _side(self, effect: Effect, is_hogging: bool) -> Side:
        """Where the moment jumps at a beam or a wall, each value stands over its own panel."""
        joint = self.outcome.analysis.layout.joint_at.get(effect.subject) if isinstance(effect, EdgeMoment) else None
        if not isinstance(effect, EdgeMoment) or (joint is not None and not joint.members):
            return "above" if is_hogging else "below"
        if effect.subject.edge in FAR:
            return "above_left" if is_hogging else "below_left"
        return "above_right" if is_hogging else "below_right"
