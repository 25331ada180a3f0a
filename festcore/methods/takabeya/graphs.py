"""Graphs with axes: the X-equation, and X against one of the data."""

from collections.abc import Sequence

from festcore.methods.takabeya import equations, search
from festcore.methods.takabeya.equations import Bar
from festcore.record.drawing import AnyShape, Label, Line, Mark, Panel, Point, Text
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Translate, Words, say
from festcore.units.unit import Unit, pretty

_POINTS = 60
_HEIGHT = 48
_HIGHEST = 3.0
"""Times Δ at the root. A thin bar's Δ without X, or any bar's near buckling, would flatten all else."""


def _axis(title: Words, unit: Unit, say_it: Translate) -> str:
    return say_it(say("takabeya.axis", title=title, unit=pretty(unit.text)))


def draw_equation(sheet: Sheet, bar: Bar, X: Value, say_it: Translate) -> list[Panel]:
    """Both sides of G = 0, which cross at the root."""
    length = sheet.unit("deflection")
    far = 1.6 * X.si if X.si > 0 else max(1.6 * X.si, -0.99 * search.buckling_load(bar))
    at_root = equations.with_force(bar, X.si).Delta
    states = [equations.with_force(bar, far * n / _POINTS) for n in range(_POINTS + 1)]
    needed = [(s.X / X.unit.size, s.Delta / length.size) for s in states if s.Delta <= _HIGHEST * at_root]
    offered = [(s.X / X.unit.size, equations.stretch(s) / length.size) for s in states]
    crossing = (X.magnitude, at_root / length.size)
    shapes = (
        Line(points=tuple(needed), legend=say_it(say("takabeya.legend_shortening"))),
        Line(points=tuple(offered), style="dashed", legend=say_it(say("takabeya.legend_stretch"))),
        Mark(at=crossing, symbol="dot"),
        Label(at=crossing, text=Text(symbol="X", step=X.id, with_unit=True), side="above"),
    )
    axes = _axis(say("takabeya.axis_X"), X.unit, say_it), _axis(say("takabeya.axis_length"), length, say_it)
    return [Panel(shapes=shapes, height=_HEIGHT, axes=axes)]


def draw_study(
    title: Words,
    units: tuple[Unit, Unit],
    curves: Sequence[Sequence[Point]],
    marks: Sequence[tuple[float, Value]],
    say_it: Translate,
) -> list[Panel]:
    """`curves` and the places of `marks` are in newtons and metres."""
    across, up = units
    shapes: list[AnyShape] = [Line(points=tuple((x / across.size, X / up.size) for x, X in curve)) for curve in curves]
    for x, X in marks:
        at = (x / across.size, X.si / up.size)
        shapes += [Mark(at=at, symbol="dot"), Label(at=at, text=Text(step=X.id), side="above")]
    axes = _axis(title, across, say_it), _axis(say("takabeya.axis_X"), up, say_it)
    return [Panel(shapes=tuple(shapes), height=_HEIGHT, axes=axes)]
