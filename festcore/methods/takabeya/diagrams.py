"""The system, and moment, shear and elastic line beside those of first-order theory."""

import math
from collections.abc import Iterable

import msgspec

from festcore.methods.beams.sketch import base_line, system_panel
from festcore.methods.beams.system import Loading
from festcore.methods.common.drawing import Axis, diagram, ordinate_labels, stated
from festcore.methods.common.span import KINDS
from festcore.methods.takabeya import extremes
from festcore.methods.takabeya.along import Along
from festcore.methods.takabeya.equations import State
from festcore.methods.takabeya.fields import field_at
from festcore.methods.takabeya.givens import Givens
from festcore.methods.takabeya.procedure import Working
from festcore.record.drawing import AnyShape, Label, Mark, Panel, Point, Text
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Translate, say
from festcore.units.unit import pretty

_DOWNWARD = {"moment": 1, "shear": -1, "deflection": 1}
_POINTS = 24
_MOST_BEYOND = 4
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
    marked = {quantity: _marked(along, quantity, working.final.state.bar.l.si) for quantity in _DOWNWARD}
    caption = say("beam.diagrams_caption" if working.final is working.first else "takabeya.figure_lines_beside")

    def draw(say_it: Translate) -> list[Panel]:
        return [_panel(givens, working, quantity, marked[quantity], say_it) for quantity in _DOWNWARD]

    sheet.at(detail="summary").figure("diagrams", caption, draw)


def _marked(along: Along, quantity: str, l: float) -> list[tuple[float, Value]]:
    """The left half is labelled: wall, midspan and any extreme between them."""
    walls = [] if quantity == "deflection" else [(0.0, along.at_wall(quantity))]
    inner = [(peak.share * l, peak.value) for peak in along.inner_peaks(quantity)]
    return [*walls, *inner, (l / 2, along.in_middle(quantity))]


def _panel(
    givens: Givens, working: Working, quantity: str, marked: list[tuple[float, Value]], say_it: Translate
) -> Panel:
    final, first = working.final.state.floats, working.first.state.floats
    unit = givens.system.sheet.unit(KINDS[quantity])
    axis, scale = Axis(), _DOWNWARD[quantity] / unit.size
    title = say("beam.in_unit", what=say(f"beam.{quantity}_diagram"), unit=pretty(unit.text))
    shapes = diagram(_outline(final, quantity), axis, scale, filled=quantity != "deflection")
    if final is not first:
        excess = extremes.largest(first, quantity) / (extremes.largest(final, quantity) or math.inf)
        divisor = 1 if excess <= _MOST_BEYOND else _round_divisor(excess / 2)
        shapes += diagram(_outline(first, quantity), axis, scale / divisor, filled=False, dashed=True)
        title = title if divisor == 1 else say("takabeya.panel_reduced", title=title, divisor=divisor)
    shapes += _walled(base_line(givens.system, range(1)), givens)
    return Panel(shapes=(*shapes, *ordinate_labels(marked, axis, scale)), title=say_it(title), height=22)


def _round_divisor(least: float) -> int:
    power = 10 ** math.floor(math.log10(least))
    return int(next(step * power for step in (1, 2, 5, 10) if step * power >= least))


def _outline(state: State, quantity: str) -> list[Point]:
    """With more points where a tension confines the bending to the walls and to midspan."""
    half, l = state.L / 2, state.bar.l
    places = {half * n / _POINTS for n in range(_POINTS + 1)} | set(extremes.PLACES[quantity](state))
    if (state.z or 0) > _POINTS:
        near = [depth * half / state.omega for depth in (0.2, 0.4, 0.7, 1, 1.5, 2, 3, 4.5)]
        places |= {*near, *(half - s for s in near)}
    left = [(s * l / state.L, getattr(field_at(state, s), quantity)()) for s in sorted(places)]
    return [*left, *((l - x, -value if quantity == "shear" else value) for x, value in reversed(left))]
