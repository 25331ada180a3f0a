"""The beam itself in figures: to scale with its loads, or as the base line of a diagram."""

from collections.abc import Iterator

from festcore.methods.beam_system.system import Loading, Node, System
from festcore.methods.common.actions import Couple, Force
from festcore.methods.common.curve import Curve
from festcore.methods.common.drawing import (
    Axis,
    body,
    drawn_depth,
    even_runs,
    far_end_mark,
    load_shapes,
    stated,
    warming_labels,
)
from festcore.model.haunches import reach_of
from festcore.record.drawing import AnyShape, Dimension, Label, Line, Mark, Panel, Point, Text
from festcore.trace.value import Value
from festcore.trace.words import Words, say

STRIP = 8
"""The most spans in one figure."""
_MOST_DIMENSIONED = 3


def strips(system: System, key: str, caption: Words) -> Iterator[tuple[str, Words, range]]:
    """The key, caption and spans of each figure that a long beam is cut into."""
    count = len(system.members)
    for spans in even_runs(count, STRIP):
        first = spans.start
        named = say("beam.strip", caption=caption, first=first + 1, last=spans.stop)
        yield (f"{key}{first + 1}" if first else key), (caption if count <= STRIP else named), spans


def axis_of(system: System, span: int) -> Axis:
    return Axis((round(system.beam.nodes[span], 9), 0.0))


def base_line(system: System, spans: range) -> list[AnyShape]:
    ends = (axis_of(system, spans.start).start, axis_of(system, spans.stop).start)
    shapes: list[AnyShape] = [Line(points=ends, style="member")]
    for n in range(spans.start, spans.stop + 1):
        shapes += _support_marks(system, n, axis_of(system, n).start, axis_of(system, n).start)
    hinges = [hinge for i in spans for hinge in system.hinges_in(i)]
    return [*shapes, *(Mark(at=axis_of(system, hinge.span).point(hinge.at.si), symbol="hinge") for hinge in hinges)]


def _support_marks(system: System, n: int, under: Point, centre: Point) -> list[AnyShape]:
    support = system.nodes[n].support
    if support.clamped:
        angle = -90 if n == 0 else 90 if n == len(system.members) else 0
        return [Mark(at=centre if angle else under, symbol="fixed", angle=angle)]
    marks: list[AnyShape] = [Mark(at=centre, symbol="rotational_spring")] if support.restrains else []
    if support.holds:
        is_held = n == system.beam.held_at
        marks.append(Mark(at=under, symbol="spring" if support.yields else "pinned" if is_held else "roller"))
    return marks


def system_panel(system: System, loading: Loading, spans: range) -> Panel:
    nominal = (system.beam.nodes[spans.stop] - system.beam.nodes[spans.start]) / 70
    depths = {i: drawn_depth(system.members[i], nominal) for i in spans}
    places = {i: _dimensioned(system, loading, i) for i in spans}
    top = max(any(system.members[i].haunches) + len(places[i]) for i in spans)
    shapes: list[AnyShape] = []
    for i in spans:
        axis, member = axis_of(system, i), system.members[i]
        shapes += [
            body(depths[i], axis),
            *load_shapes(loading.on(i), axis),
            *warming_labels(loading.on(i), member, axis),
        ]
        shapes += _dimensions(system, i, places[i], top)
        for hinge in system.hinges_in(i):
            shapes.append(Mark(at=axis.point(hinge.at.si, depths[i].at(hinge.at.si) / 2), symbol="hinge"))
    for n in range(spans.start, spans.stop + 1):
        shapes += _support(system, n, depths, loading)
    return Panel(shapes=tuple(shapes), height=60, to_scale=True)


def _support(system: System, n: int, depths: dict[int, Curve], loading: Loading) -> list[AnyShape]:
    node, axis = system.nodes[n], axis_of(system, n)
    h = max(depths[i].at(x) for i, x in ((n, 0.0), (n - 1, system.members[n - 1].l.si)) if i in depths)
    under = axis.point(0, h)
    marks = _columns(node, axis, h) if node.columns else _support_marks(system, n, under, axis.point(0, h / 2))
    texts = [Text(words=node.index), *map(stated, loading.settlements.get(n, ()))]
    return [*marks, *(Label(at=under, text=text, side="below") for text in texts if text)]


def _columns(node: Node, axis: Axis, h: float) -> list[AnyShape]:
    shapes: list[AnyShape] = []
    for column in node.columns:
        above = column.model.above
        far = axis.point(0, h / 2 + (-1 if above else 1) * column.member.l.si)
        shapes.append(Line(points=(axis.point(0, 0 if above else h), far), style="member"))
        shapes.append(far_end_mark(column.model, far))
    return shapes


def _dimensioned(system: System, loading: Loading, i: int) -> list[Value]:
    """The places of a span's hinges, and of its single loads if they are few."""
    member = system.members[i]
    loads = [action.at for action in loading.on(i) if isinstance(action, Force | Couple)]
    places = [*(hinge.at for hinge in system.hinges_in(i)), *(loads if len(loads) <= _MOST_DIMENSIONED else ())]
    inner = {x.si: x for x in places if isinstance(x, Value) and member.is_inner(x.si)}
    return [inner[x] for x in sorted(inner)]


def _dimensions(system: System, i: int, places: list[Value], top: int) -> list[AnyShape]:
    member, axis = system.members[i], axis_of(system, i)
    l = member.l.si
    inner: list[tuple[float, float, Value]] = []
    for end, haunch in enumerate(member.haunches):
        if haunch:
            near, far = reach_of(haunch.model) - haunch.v.si, reach_of(haunch.model)
            inner.append((l - far, l - near, haunch.v) if end else (near, far, haunch.v))
    tiers = [(one, 0) for one in inner] + [((0.0, x.si, x), n) for n, x in enumerate(places, bool(inner))]
    tiers.append(((0.0, l, member.l), top))
    return [
        Dimension(start=axis.point(start), end=axis.point(end), text=Text(step=value.id, with_unit=True), level=level)
        for (start, end, value), level in tiers
    ]
