"""The shapes of a member, its loads and its diagrams, wherever the member lies in a figure."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal, cast

import numpy as np

from festcore.methods.common.actions import Action, Couple, Force, Spread, Warming
from festcore.methods.common.curve import Curve
from festcore.methods.common.members import Member
from festcore.model.geometry import breaks_in, depth_at, y_at
from festcore.model.haunches import Haunch
from festcore.model.supports import Column
from festcore.record.drawing import AnyShape, Area, Label, Line, LineLoad, Mark, Point, Side, Text
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.units.unit import pretty

_RIGID_DEPTH = 1.8
"""How much deeper a rigid zone is drawn, and the most that a law without a real shape is."""


@dataclass(frozen=True)
class Axis:
    """Where a member starts in the panel. A column's runs upward, and its underside is on the right."""

    start: Point = (0.0, 0.0)
    upright: bool = False

    def point(self, x: float, below: float = 0.0) -> Point:
        along, across = (float(f"{value:.6g}") + 0.0 for value in (x, below))
        x0, y0 = self.start
        return (round(x0 + across, 9), round(y0 + along, 9)) if self.upright else (round(x0 + along, 9), y0 - across)

    def side(self, below: bool) -> Side:
        return ("right" if below else "left") if self.upright else ("below" if below else "above")


def stated(value: Expr | None) -> Text | None:
    """A step's symbol, number and unit. What is not a step has no number in a figure."""
    return Text(symbol=value.symbol, step=value.id, with_unit=True) if isinstance(value, Value) else None


def unit_text(sheet: Sheet, kind: str) -> str:
    """For a caption or a title."""
    return pretty(sheet.unit(kind).text)


def even_runs(count: int, most: int) -> list[range]:
    """As few runs of at most `most` as hold `count` members, all about alike, for the strips of a long figure."""
    size = math.ceil(count / math.ceil(count / most))
    return [range(first, min(first + size, count)) for first in range(0, count, size)]


def drawn_depth(member: Member, nominal: float) -> Curve:
    """To scale where the section has a depth; a haunch that is only a law of J is drawn as a rectangle's would be."""
    span = member.span
    is_real = (
        bool(span.profile.h) if span.profile else all(isinstance(h, Haunch | None) for h in (span.left, span.right))
    )
    breaks = np.array(breaks_in(span))
    if span.section.h is not None and is_real:
        return Curve.of(partial(depth_at, span), breaks)
    plain = nominal if span.section.h is None else span.section.h.si
    return Curve.of(lambda x: plain * np.maximum(y_at(span, x), _RIGID_DEPTH**-3) ** (-1 / 3), breaks)


def body(depth: Curve, axis: Axis) -> Area:
    """Its top face lies on the axis."""
    underside = [axis.point(x, h) for x, h in depth.outline()]
    return Area(points=(axis.point(0), *underside, axis.point(float(depth.breaks[-1]))), style="body")


def far_end_mark(column: Column, at: Point) -> Mark:
    symbol = cast(Literal["fixed", "pinned", "sliding"], column.far_end)
    return Mark(at=at, symbol=symbol, angle=180 * column.above)


def load_shapes(actions: Sequence[Action], axis: Axis, *, level: int = 0, labelled: bool = True) -> list[AnyShape]:
    """Line loads that overlap stand in tiers, from `level` up; forces stand on top of them."""
    shapes: list[AnyShape] = []
    placed: list[tuple[Spread, int]] = []
    for load in (action for action in actions if isinstance(action, Spread)):
        taken = {tier for other, tier in placed if other.start.si < load.end.si and load.start.si < other.end.si}
        placed.append((load, next(tier for tier in range(level, level + len(placed) + 1) if tier not in taken)))
        shapes.append(_band(load, axis, placed[-1][1], labelled))
    for action in actions:
        if isinstance(action, Force):
            tiers = [tier + 1 for load, tier in placed if load.start.si <= action.at.si <= load.end.si]
            shapes.append(_arrow(action, axis, max(tiers, default=level), labelled))
        elif isinstance(action, Couple):
            text = stated(action.size) if labelled else None
            shapes.append(Mark(at=axis.point(action.at.si), symbol="clockwise", text=text))
    return shapes


def _band(load: Spread, axis: Axis, level: int, labelled: bool) -> LineLoad:
    q1, q2 = load.q1, load.q1 if load.q2 is None else load.q2
    largest = max((q1, q2), key=lambda q: abs(q.si))
    heights = (round(q1.si / (abs(largest.si) or 1), 3), round(q2.si / (abs(largest.si) or 1), 3))
    text = stated(largest) if labelled else None
    return LineLoad(
        start=axis.point(load.start.si), end=axis.point(load.end.si), heights=heights, level=level, text=text
    )


def _arrow(force: Force, axis: Axis, level: int, labelled: bool) -> Mark:
    """An inclined force is named by the given from which its components come."""
    along = 0.0 if force.along is None else force.along.si
    angle = float(np.degrees(np.arctan2(along, force.size.si))) + 90 * axis.upright
    named = force.size.origin.uses[0] if force.along is not None and isinstance(force.size, Value) else force.size
    text = stated(named) if labelled else None
    return Mark(at=axis.point(force.at.si), symbol="force", angle=round(angle, 3), level=level, text=text)


def warming_labels(actions: Iterable[Action], member: Member, axis: Axis) -> list[AnyShape]:
    differences = [action.givens[-1] for action in actions if isinstance(action, Warming)]
    return [
        Label(at=axis.point(member.l.si / 2), text=stated(one) or Text(), side=axis.side(False)) for one in differences
    ]


def diagram(
    outline: Sequence[tuple[float, float]], axis: Axis, scale: float = 1.0, *, filled: bool = True, dashed: bool = False
) -> list[AnyShape]:
    """Ordinates times `scale` are drawn on the underside: a moment on its tension side."""
    points = tuple(axis.point(x, scale * y) for x, y in outline)
    closed = (axis.point(outline[0][0]), *points, axis.point(outline[-1][0]))
    if not filled:
        return [Line(points=points, style="dashed" if dashed else "curve")]
    return [Area(points=closed), Line(points=closed, style="dashed" if dashed else "curve")]


def ordinate_labels(marked: Iterable[tuple[float, Value]], axis: Axis, scale: float = 1.0) -> list[Label]:
    """Each step at its x, on the outer side of its ordinate. Zeros and repeats are left out."""
    labels: dict[tuple[Point, str], Label] = {}
    for x, value in marked:
        if value.si:
            at, side = axis.point(x, scale * value.si), axis.side(scale * value.si > 0)
            labels.setdefault((at, value.shown), Label(at=at, text=Text(step=value.id), side=side))
    return list(labels.values())
