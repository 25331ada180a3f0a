"""The y-areas, and the fixed points with the closing lines."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from festcore.methods.beam_system.sketch import axis_of, base_line, strips
from festcore.methods.beam_system.system import Loading, System
from festcore.methods.common.drawing import diagram, ordinate_labels, stated, unit_text
from festcore.methods.common.load_lines import force_lines
from festcore.methods.fixedpoint.angles import YArea
from festcore.methods.fixedpoint.points import ClosingLine
from festcore.record.drawing import AnyShape, Dimension, Label, Line, Mark, Panel, Text
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Translate, say
from festcore.units.unit import pretty

Points = Callable[[int], tuple[Value, Value] | None]


def place_y_areas(sheet: Sheet, system: System, areas: Sequence[YArea]) -> None:
    def draw(spans: range, _: Translate) -> list[Panel]:
        shapes: list[AnyShape] = []
        for i in spans:
            axis, area = axis_of(system, i), areas[i]
            shapes += diagram(system.members[i].y.outline(40), axis, -1.0)
            centroid = axis.point(area.l1.si, -0.45)
            shapes += [Mark(at=centroid, symbol="dot"), Label(at=centroid, text=stated(area.F) or Text())]
            shapes.append(Dimension(start=axis.point(0), end=axis.point(area.l1.si), text=stated(area.l1) or Text()))
        return [Panel(shapes=(*shapes, *base_line(system, spans)), height=16)]

    for key, caption, spans in strips(system, "y", say("lardy.y_figure")):
        if any(not system.members[i].is_prismatic for i in spans):
            sheet.figure(key, caption, partial(draw, spans))


def place_closing_lines(
    sheet: Sheet, system: System, loading: Loading, closing: Mapping[int, ClosingLine], points: Points
) -> None:
    """The simple-span moment hangs below the beam; what a closing line cuts off is the span's own moment."""
    unit = sheet.unit("moment")

    def span_shapes(i: int) -> list[AnyShape]:
        axis, l, pair = axis_of(system, i), system.members[i].l.si, points(i)
        if pair is None:
            return []
        a, b = pair
        shapes: list[AnyShape] = []
        if line := closing.get(i):
            shapes += diagram(force_lines(loading.on(i), l)[1].outline(), axis, 1 / unit.size)
            ends = (axis.point(0, -line.M_A.si / unit.size), axis.point(l, -line.M_B.si / unit.size))
            shapes.append(Line(points=ends, style="dashed"))
            for x, M in ((a.si, line.M_k1), (l - b.si, line.M_k2)):
                shapes.append(Line(points=(axis.point(x), axis.point(x, -M.si / unit.size)), style="thin"))
            shapes += ordinate_labels([(a.si, line.M_k1), (l - b.si, line.M_k2)], axis, -1 / unit.size)
        for point, end, x in ((a, 0.0, a.si), (b, l, l - b.si)):
            if point.si:
                start, stop = sorted((axis.point(end), axis.point(x)))
                shapes += [
                    Mark(at=axis.point(x), symbol="fixed_point"),
                    Dimension(start=start, end=stop, text=Text(step=point.id)),
                ]
        return shapes

    def draw(spans: range, translate: Translate) -> list[Panel]:
        shapes = [*(shape for i in spans for shape in span_shapes(i)), *base_line(system, spans)]
        title = say("lardy.closing_title", moment=pretty(unit.text), length=unit_text(sheet, "length"))
        return [Panel(shapes=tuple(shapes), title=translate(title), height=28)]

    for key, caption, spans in strips(system, "closing_lines", say("lardy.closing_figure")):
        sheet.figure(key, caption, partial(draw, spans))
