"""The drawings of the graphical construction."""

from collections.abc import Sequence
from dataclasses import dataclass

from festcore.methods.common.members import A
from festcore.methods.strassner.equations import Shape
from festcore.record.drawing import AnyShape, Dimension, Label, Line, Mark, Panel, Point, Text
from festcore.trace.value import Value


@dataclass(frozen=True)
class Drawn:
    """One span, as seen from the end at which the construction starts."""

    l: Value
    low: Value
    """z′"""
    rise: tuple[Value, Value]
    """z of the diagonal that finds this pass's fixed point, and of the other."""
    point: Value
    y: Value | None = None
    e: Value | None = None
    reduced: Value | None = None


def _named(value: Value, symbol: str) -> Text:
    return Text(symbol=symbol, step=value.id)


def pass_panel(spans: Sequence[Drawn], side: int, title: str) -> Panel:
    """The J points from the left, or for the end B the K points from the right."""
    length, start = sum(span.l.si for span in spans), 0.0

    def at(x: float, y: float = 0.0) -> Point:
        return round(x if side == A else length - x, 6), float(f"{y:.6g}")

    shapes: list[AnyShape] = [Line(points=(at(0), at(length)), style="member"), Mark(at=at(length), symbol="dot")]
    before: Point | None = None
    for span in spans:
        l, low, x = span.l.si, span.low.si, start + span.point.si
        found, other = (z.si - low for z in span.rise)
        cut = at(x, span.rise[0].si * span.point.si / l - low)
        shapes += [
            Line(points=(at(start, -low), at(start + l, found))),
            Line(points=(at(start, other), at(start + l, -low)), style="thin"),
            Line(points=(at(start, -low), at(start, other)), style="dotted"),
            Line(points=(at(start + l, -low), at(start + l, found)), style="dotted"),
            Line(points=(cut, at(x, span.e.si if span.e else 0)), style="dash_dot"),
            Line(points=(before or at(start), cut), style="dashed"),
            Mark(at=at(start), symbol="dot"),
            Mark(at=at(x), symbol="fixed_point"),
            Mark(at=cut, symbol="hinge"),
            Label(at=cut, text=Text(words="JK"[side]), side="below"),
        ]
        if span.point:
            first, last = sorted((at(start), at(x)))
            shapes.append(Dimension(start=first, end=last, text=_named(span.point, "ab"[side])))
        if span.y and span.y.si <= 2 * low:
            shapes += [
                Line(points=(cut, at(l, -span.y.si)), style="dashed"),
                Label(at=at(l, -span.y.si), text=_named(span.y, "y"), side="below"),
            ]
        if span.e and span.reduced is not None:
            before = at(x, span.reduced.si)
            shapes += [
                Mark(at=before, symbol="dot"),
                Label(at=at(x, span.e.si), text=_named(span.e, "e"), side="above"),
                Label(at=before, text=_named(span.reduced, "e'"), side="above_right" if side == A else "above_left"),
            ]
        start += l
    return Panel(shapes=tuple(shapes), title=title, height=50)


def endless_panel(shape: Shape, t: Value, a: Value) -> Panel:
    """The K-diagonal of one span, reduced to the intercept t, and the J-diagonal of the next."""
    l, _, (eta, _), low = shape.plain()
    share, x = t.si / (eta - low), a.si
    reduced, cut = (x, share * (eta * (l - x) / l - low)), (l + x, eta * x / l - low)
    shapes: tuple[AnyShape, ...] = (
        Line(points=((0, 0), (2 * l, 0)), style="member"),
        Line(points=((0, eta - low), (l, -low)), style="thin"),
        Line(points=((0, t.si), (l, -share * low))),
        Line(points=((l, -low), (2 * l, eta - low))),
        Line(points=(reduced, cut), style="dashed"),
        *(Line(points=((n * l, -low), (n * l, eta - low)), style="dotted") for n in range(3)),
        *(Line(points=((at, 0), (at, y)), style="dash_dot") for at, y in (reduced, cut)),
        *(Mark(at=(n * l, 0), symbol="dot") for n in range(3)),
        *(Mark(at=(n * l + x, 0), symbol="fixed_point") for n in range(2)),
        *(Dimension(start=(n * l, 0), end=(n * l + x, 0), text=_named(a, "a")) for n in range(2)),
        Mark(at=reduced, symbol="dot"),
        Mark(at=cut, symbol="hinge"),
        Label(at=(0, t.si), text=_named(t, "t"), side="above_right"),
        Label(at=(l, -low), text=_named(shape.eta_prime, "eta'"), side="below"),
        Label(at=cut, text=Text(words="J"), side="below"),
    )
    return Panel(shapes=shapes, height=50)
