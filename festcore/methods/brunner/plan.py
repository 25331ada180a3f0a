"""Where a floor's panels and edges stand in a drawing, and how each kind of edge looks."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Literal

import numpy as np

from festcore.model.floor_parts import AXIS, FAR, ColumnRow, EdgeBeam, End, Layout, Member, Panel
from festcore.record.drawing import AnyShape, Area, Label, Line, Point, Side, Text
from festcore.record.drawing import Panel as Drawing
from festcore.trace.words import Translate, Words, say

LineStyle = Literal["dashed", "thin", "member"]
AreaStyle = Literal["hatched", "dark", "body"]

INWARD: dict[str, Side] = {"left": "right", "right": "left", "bottom": "above", "top": "below"}
_WIDTH = 150
"""Millimetres, as are the next three."""
_LINE = 3.8
_BEAM = 0.9
_WALL = 2.2
_NARROWEST = 1 / 3
"""Of the widest strip. A narrower one is drawn at this width, to hold its labels."""


class Plan:
    """Of some panels, at most `height` mm high. Narrow strips grow towards `room` mm. A scheme has like cells."""

    is_distorted = False

    def __init__(
        self, layout: Layout, panels: Sequence[Panel], height: float, *, room: float = 0, scheme: bool = False
    ) -> None:
        self.layout, self.panels, self.height = layout, panels, height
        if scheme:
            self._lay_out([1.2] * len(layout.x), [1.0] * len(layout.y))
            return
        longest, narrowest = max(max(p.lx, p.ly) for p in panels), min(p.lx for p in panels)
        least = _NARROWEST * longest
        for width in np.linspace(least, longest, 9).tolist():
            self._lay_out([max(l.si, width) for l in layout.x], [max(l.si, least) for l in layout.y])
            if max(narrowest, width) >= room * self.mm:
                break
        self.is_distorted = narrowest < width or min(panel.ly for panel in panels) < least

    def _lay_out(self, widths: list[float], heights: list[float]) -> None:
        self.x, self.y = list(accumulate(widths, initial=0.0)), list(accumulate(heights, initial=0.0))
        xs, ys = zip(*(self.at(panel, share, share) for panel in self.panels for share in (0, 1)), strict=True)
        self.mm: float = max((max(xs) - min(xs)) / _WIDTH, (max(ys) - min(ys)) / self.height)
        """About one millimetre of paper."""

    def shaded(self, panels: Iterable[Panel]) -> Iterator[AnyShape]:
        corners = ((0, 0), (1, 0), (1, 1), (0, 1))
        return (Area(points=tuple(self.at(panel, *at) for at in corners), style="light") for panel in panels)

    def at(self, panel: Panel, xi: float, eta: float) -> Point:
        (x0, x1), (y0, y1) = self.x[panel.ix : panel.ix + 2], self.y[panel.iy : panel.iy + 2]
        return round(x0 + xi * (x1 - x0), 6), round(y0 + eta * (y1 - y0), 6)

    def on_edge(self, end: End, along: float = 0.5, inward: float = 0) -> Point:
        """`inward` is in millimetres."""
        far = end.edge in FAR
        shift = inward * self.mm * (-1 if far else 1)
        x, y = self.at(end.panel, far, along) if AXIS[end.edge] == "x" else self.at(end.panel, along, far)
        return (round(x + shift, 6), y) if AXIS[end.edge] == "x" else (x, round(y + shift, 6))

    def written(self, panel: Panel, texts: Sequence[Text]) -> Iterator[Label]:
        """Lines of text about the panel's centre."""
        x, y = self.at(panel, 0.5, 0.5)
        for n, text in enumerate(texts):
            yield Label(at=(x, round(y + ((len(texts) - 1) / 2 - n) * _LINE * self.mm, 6)), text=text, side="centre")

    def drawing(self, shapes: Sequence[AnyShape], title: str = "") -> Drawing:
        return Drawing(shapes=tuple(shapes), height=self.height, to_scale=True, title=title)

    def caption(self, words: Words) -> Words:
        return say("brunner.not_to_scale", caption=words) if self.is_distorted else words

    def edges(self, t: Translate | None = None) -> Iterator[AnyShape]:
        """With `t`, the lines have a legend."""
        shown = set(self.panels)
        for ends in self.layout.ends_on.values():
            if shown.intersection(end.panel for end in ends):
                yield from self._edge(ends, t)

    def _edge(self, ends: list[End], t: Translate | None) -> Iterator[AnyShape]:
        held = [end for end in ends if end.edge in self.layout.restrained[end.panel]]
        joint = self.layout.joint_at.get(held[0]) if held else None
        if held and joint is None:
            yield self._band(held[0], 0, 1, -_WALL, 0 if len(held) == 1 else _WALL, "hatched")
        for member in joint.members if joint else ():
            yield from self._member(held[0], member)
        if not held:
            yield self._line(ends[0], 0, "dashed", t(say("brunner.legend_hinged")) if t else "")
            return
        legend = say("brunner.legend_joint") if joint else say("brunner.legend_clamped")
        yield self._line(held[0], 0, "thin" if joint else "member", t(legend) if t else "")
        for end in ends:
            if end not in held:
                yield self._line(end, _WALL + 0.6, "dashed", t(say("brunner.legend_hinged")) if t else "")

    def _member(self, end: End, member: Member) -> Iterator[Area]:
        if isinstance(member, EdgeBeam):
            yield self._band(end, 0, 1, -_BEAM, _BEAM, "dark")
            return
        half = 1.3 * self.mm / math.dist(self.on_edge(end, 0), self.on_edge(end, 1))
        for along in _column_places(end, member):
            yield self._band(end, along - half, along + half, -1.3, 1.3, "body")

    def _line(self, end: End, inward: float, style: LineStyle, legend: str) -> Line:
        return Line(points=(self.on_edge(end, 0, inward), self.on_edge(end, 1, inward)), style=style, legend=legend)

    def _band(self, end: End, start: float, stop: float, outer: float, inner: float, style: AreaStyle) -> Area:
        corners = ((start, outer), (stop, outer), (stop, inner), (start, inner))
        return Area(points=tuple(self.on_edge(end, *corner) for corner in corners), style=style)


def windows(layout: Layout, most: int) -> list[list[Panel]]:
    """The floor in pieces of at most `most` cells each way, so that labels stay legible."""
    wide, high = (math.ceil(len(spans) / math.ceil(len(spans) / most)) for spans in (layout.x, layout.y))
    pieces: dict[tuple[int, int], list[Panel]] = {}
    for panel in layout.panels:
        pieces.setdefault((panel.iy // high, panel.ix // wide), []).append(panel)
    return [pieces[key] for key in sorted(pieces)]


def height_for(panels: Sequence[Panel], per_row: float) -> float:
    rows = max(panel.iy for panel in panels) - min(panel.iy for panel in panels) + 1
    return min(20 + per_row * rows, 140)


def _column_places(end: End, row: ColumnRow) -> list[float]:
    step = 1 / (row.count + 1) if row.spacing is None else row.spacing.si / end.length
    return [0.5 + step * (n - (row.count - 1) / 2) for n in range(row.count)]
