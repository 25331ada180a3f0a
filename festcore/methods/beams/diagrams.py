"""Diagrams along the beam."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from festcore.methods.beam_system.sketch import axis_of, base_line, strips
from festcore.methods.beam_system.system import System
from festcore.methods.common.actions import Action
from festcore.methods.common.drawing import diagram, load_shapes, ordinate_labels
from festcore.record.drawing import AnyShape, Area, Panel
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Translate, Words, say
from festcore.units.unit import Unit, pretty

Outline = Sequence[tuple[float, float]]
Marked = Sequence[tuple[float, Value]]


@dataclass(frozen=True)
class Diagram:
    title: Words
    unit: Unit
    outlines: Callable[[int], Sequence[Outline]]
    """Of one span."""
    marked: Callable[[int], Marked]
    downward: bool = True
    """Whether a positive value is drawn below the beam."""
    filled: bool = True
    loads: Callable[[int], Sequence[Action]] = lambda _: ()


def place_diagrams(sheet: Sheet, system: System, key: str, caption: Words, diagrams: Sequence[Diagram]) -> None:
    for strip, named, spans in strips(system, key, caption):
        sheet.figure(strip, named, partial(_panels, system, spans, diagrams))


def _panels(system: System, spans: range, diagrams: Sequence[Diagram], translate: Translate) -> list[Panel]:
    return [_panel(system, spans, one, translate) for one in diagrams]


def _panel(system: System, spans: range, one: Diagram, translate: Translate) -> Panel:
    scale = (1 if one.downward else -1) / one.unit.size
    shapes: list[AnyShape] = []
    labels: dict[object, AnyShape] = {}
    for i in spans:
        axis = axis_of(system, i)
        for outline in one.outlines(i):
            shapes += diagram(outline, axis, scale, filled=one.filled)
        shapes += load_shapes(one.loads(i), axis)
        # Both spans name the moment over their common support.
        for label in ordinate_labels(one.marked(i), axis, scale):
            labels.setdefault((round(label.at[0], 4), f"{label.at[1]:.4g}"), label)
    shapes.sort(key=lambda shape: not isinstance(shape, Area))
    title = say("beam.in_unit", what=one.title, unit=pretty(one.unit.text)) if one.unit.text else one.title
    all_shapes = (*shapes, *base_line(system, spans), *labels.values())
    return Panel(shapes=all_shapes, title=translate(title), height=26 if one.filled else 16)
