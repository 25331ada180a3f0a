"""Shapes that the procedures' figures share."""

from collections.abc import Sequence

from festcore.methods.common.drawing import Axis, body, diagram, drawn_depth, ordinate_labels, stated
from festcore.methods.common.members import Member
from festcore.record.drawing import AnyShape, Dimension, Label, Line, Mark, Panel, Point, Side, Text
from festcore.trace.value import Value

_NOMINAL_DEPTH = 1 / 20
"""Of the length, for a section that has no depth."""


def measured(start: float, length: Value, level: int = 0, y: float = 0.0) -> Dimension:
    return Dimension(start=(start, y), end=(start + length.si, y), text=named(length), level=level)


def measured_up(foot: Point, length: Value, side: Side, level: int = 0) -> Dimension:
    return Dimension(start=foot, end=(foot[0], foot[1] + length.si), text=named(length), side=side, level=level)


def named(value: Value) -> Text:
    return stated(value) or Text()


def member_body(member: Member, axis: Axis) -> AnyShape:
    return body(drawn_depth(member, _NOMINAL_DEPTH * member.l.si), axis)


def underside(member: Member, x: float) -> float:
    return -drawn_depth(member, _NOMINAL_DEPTH * member.l.si).at(x)


def span_shapes(member: Member, clamped: tuple[bool, bool] = (False, False)) -> list[AnyShape]:
    """The span to scale on its supports, with its length and those of its haunches."""
    l = member.l.si
    shapes = [member_body(member, Axis()), measured(0, member.l, 1)]
    for x, name, is_clamped, haunch in zip((0.0, l), "AB", clamped, member.haunches, strict=True):
        y, text = underside(member, x), Text(symbol=name)
        if is_clamped:
            shapes.append(Mark(at=(x, y / 2), symbol="fixed", angle=90 if x else -90, text=text))
        else:
            shapes.append(Mark(at=(x, y), symbol="roller" if x else "pinned", text=text))
        if haunch:
            face = 0.0 if haunch.rigid is None else haunch.rigid.si
            shapes.append(measured(l - face - haunch.v.si if x else face, haunch.v))
    return shapes


def to_scale(shapes: Sequence[AnyShape], height: float = 40) -> Panel:
    return Panel(shapes=tuple(shapes), to_scale=True, height=height)


def y_panel(outline: Sequence[Point], F: Value, l1: Value, l2: Value | None = None) -> Panel:
    """The area under y, with the vertical through its centroid."""
    top = max(y for _, y in outline)
    shapes = [
        *diagram(outline, Axis(), -1),
        Line(points=((0, 0), (outline[-1][0], 0)), style="thin"),
        Line(points=((l1.si, 0), (l1.si, 1.1 * top)), style="dash_dot"),
        Label(at=(l1.si, top / 3), text=named(F), side="right"),
        measured(0, l1),
        *([] if l2 is None else [measured(l1.si, l2)]),
    ]
    return Panel(shapes=tuple(shapes), height=20)


def parabola(start: float, l: float, M_A: float, M_B: float, q: float) -> list[Point]:
    """The moment line of a span under a uniform load."""
    shares = [n / 32 for n in range(33)]
    return [(start + t * l, M_A + (M_B - M_A) * t + q * l**2 * t * (1 - t) / 2) for t in shares]


def moment_shapes(outline: Sequence[Point], marked: Sequence[tuple[float, Value]]) -> list[AnyShape]:
    axis = Line(points=((outline[0][0], 0), (outline[-1][0], 0)), style="thin")
    return [*diagram(outline, Axis()), axis, *ordinate_labels(marked, Axis())]
