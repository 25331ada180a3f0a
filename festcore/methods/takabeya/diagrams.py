"""The system, and moment, shear and elastic line beside those of first-order theory."""

import math
from collections.abc import Iterable

import msgspec

from festcore.methods.beam_system.sketch import base_line, system_panel
from festcore.methods.beam_system.system import Loading
from festcore.methods.common.drawing import Axis, diagram, ordinate_labels, stated
from festcore.methods.common.span import KINDS
from festcore.methods.takabeya import extremes
from festcore.methods.takabeya.along import Along, Peak
from festcore.methods.takabeya.equations import State
from festcore.methods.takabeya.fields import field_at
from festcore.methods.takabeya.givens import Givens
from festcore.methods.takabeya.working import Working
from festcore.record.drawing import AnyShape, Label, Mark, Panel, Point, Text
from festcore.trace.sheet import Sheet
from festcore.trace.words import Translate, say
from festcore.units.unit import pretty

_DOWNWARD = {"moment": 1, "shear": -1, "deflection": 1}
_POINTS = 24
_MOST_BEYOND = 6
"""How many times larger the first-order line may be before it is drawn smaller."""


def write_sketch(sheet: Sheet, givens: Givens) -> None:
    system, bar = givens.system, givens.bar

    def draw(say_it: Translate) -> list[Panel]:
        panel = system_panel(system, Loading.of(system.loads), range(1))
        texts = [Text(words=say_it(say("takabeya.case_sliding"))) if bar.sliding else None]
        texts += map(stated, (bar.k_X, givens.slip, givens.rotation))
        labels = [Label(at=Axis().point(bar.l.si), text=text, side="right") for text in texts if text]
        return [msgspec.structs.replace(panel, shapes=(*_walled(panel.shapes, givens), *labels))]

    sheet.sketch("system", say("beam.system_figure"), draw)


def _walled(shapes: Iterable[AnyShape], givens: Givens) -> list[AnyShape]:
    """Unlike any other beam, this one is held lengthwise at both ends."""
    return [
        msgspec.structs.replace(shape, symbol="pinned")
        if isinstance(shape, Mark) and shape.symbol == "roller" and not givens.bar.sliding
        else shape
        for shape in shapes
    ]


def write_diagrams(sheet: Sheet, givens: Givens, working: Working, along: Along) -> None:
    marked = {quantity: along.marked(quantity) for quantity in _DOWNWARD}
    caption = say("beam.diagrams_caption" if working.final is working.first else "takabeya.figure_lines_beside")

    def draw(say_it: Translate) -> list[Panel]:
        return [_panel(givens, working, quantity, marked[quantity], say_it) for quantity in _DOWNWARD]

    sheet.at(detail="summary").figure("diagrams", caption, draw)


def _panel(givens: Givens, working: Working, quantity: str, marked: list[Peak], say_it: Translate) -> Panel:
    final, first = working.final.state.floats, working.first.state.floats
    unit = givens.system.sheet.unit(KINDS[quantity])
    axis, scale = Axis(), _DOWNWARD[quantity] / unit.size
    area = "takabeya" if quantity == "deflection" else "beam"
    title = say("beam.in_unit", what=say(f"{area}.{quantity}_diagram"), unit=pretty(unit.text))
    shapes = diagram(_outline(final, quantity), axis, scale, filled=quantity != "deflection")
    if final is not first:
        excess = extremes.largest(first, quantity) / (extremes.largest(final, quantity) or math.inf)
        divisor = 1 if excess <= _MOST_BEYOND else _round_divisor(excess / 1.5)
        shapes += diagram(_outline(first, quantity), axis, scale / divisor, filled=False, dashed=True)
        title = title if divisor == 1 else say("takabeya.panel_reduced", title=title, divisor=divisor)
    shapes += _walled(base_line(givens.system, range(1)), givens)
    labels = ordinate_labels(((peak.share * final.bar.l, peak.value) for peak in marked), axis, scale)
    return Panel(shapes=(*shapes, *labels), title=say_it(title), height=22)


def _round_divisor(most: float) -> int:
    """It leaves the first-order line the larger one."""
    power = 10 ** math.floor(math.log10(most))
    return int(next((step for step in (5, 2) if step * power <= most), 1) * power)


def _outline(state: State, quantity: str) -> list[Point]:
    """With more points where a tension confines the bending to the walls and to midspan."""
    half, l = state.L / 2, state.bar.l
    places = {half * n / _POINTS for n in range(_POINTS + 1)} | set(extremes.PLACES[quantity](state))
    if (state.z or 0) > _POINTS:
        near = [depth * half / state.omega for depth in (0.2, 0.4, 0.7, 1, 1.5, 2, 3, 4.5)]
        places |= {*near, *(half - s for s in near)}
    left = [(s * l / state.L, getattr(field_at(state, s), quantity)()) for s in sorted(places)]
    return [*left, *((l - x, -value if quantity == "shear" else value) for x, value in reversed(left))]
