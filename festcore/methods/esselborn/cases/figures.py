"""The sketch of a standard case, and its diagrams."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from festcore.crosscheck.beam import BeamSolution
from festcore.methods.common.curve import Curve, merged
from festcore.methods.common.drawing import Axis, diagram, load_shapes, ordinate_labels, stated, unit_text
from festcore.methods.common.load_lines import breaks_of
from festcore.methods.common.span import KINDS
from festcore.methods.esselborn.cases.statics import actions_on
from festcore.methods.esselborn.cases.working import LETTERS, Found, Placed, Working
from festcore.model.beam_layout import BeamLayout
from festcore.record.drawing import AnyShape, Dimension, Line, Mark, Panel, Text
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Translate, say


def system_panel(work: Working) -> Panel:
    beam = work.beam
    shapes = _base_line(beam, named=True)
    for i, start in enumerate(beam.nodes[:-1]):
        shapes += load_shapes(actions_on(beam, i), Axis((start, 0.0)))
    spans = [(start, span.length) for start, span in zip(beam.nodes, beam.spans, strict=False)]
    for level, lengths in enumerate((work.measured, spans)):
        shapes += [
            Dimension(start=(start, 0), end=(start + length.si, 0), text=stated(length) or Text(), level=level)
            for start, length in lengths
        ]
    return Panel(shapes=tuple(shapes))


def _base_line(beam: BeamLayout, *, named: bool) -> list[AnyShape]:
    held = [n for n, support in enumerate(beam.supports) if not support.free]
    shapes: list[AnyShape] = [Line(points=((0, 0), (beam.nodes[-1], 0)), style="member")]
    for letter, n in zip(LETTERS, held, strict=False):
        at, text = (beam.nodes[n], 0.0), Text(symbol=letter) if named else None
        if beam.supports[n].clamped:
            shapes.append(Mark(at=at, symbol="fixed", angle=90 if n else -90, text=text))
        else:
            shapes.append(Mark(at=at, symbol="pinned" if n == beam.held_at else "roller", text=text))
    return [*shapes, *(Mark(at=(hinge.distance.si, 0), symbol="hinge") for hinge in beam.hinges)]


def diagram_panels(
    translate: Translate, sheet: Sheet, beam: BeamLayout, solution: BeamSolution, found: Found, EJ: Value | None
) -> list[Panel]:
    """The curves are the independent solver's, and the labels those of the closed formulas."""
    ordinates: dict[str, Callable[[int, float], float]] = {"moment": solution.moment, "shear": solution.shear}
    if EJ is not None:
        ordinates["deflection"] = lambda i, x: solution.deflection(i, x) / EJ.si
    panels = []
    for quantity, ordinate in ordinates.items():
        title = say("beam.in_unit", what=say(f"beam.{quantity}_diagram"), unit=unit_text(sheet, KINDS[quantity]))
        shapes = _diagram(beam, quantity, ordinate, found[quantity])
        panels.append(
            Panel(shapes=tuple(shapes), title=translate(title), height=12 if quantity == "deflection" else 18)
        )
    return panels


def _diagram(
    beam: BeamLayout, quantity: str, ordinate: Callable[[int, float], float], marked: Sequence[Placed]
) -> list[AnyShape]:
    curves, scale = [], -1 if quantity == "shear" else 1
    for i, (start, end) in enumerate(pairwise(beam.nodes)):
        hinges = [hinge.at for hinge in beam.hinges if hinge.span == i]
        breaks = merged(breaks_of(actions_on(beam, i), end - start), hinges)
        curves.append(Curve.of(np.vectorize(lambda x, i=i: ordinate(i, x)), breaks))
    shapes = diagram(Curve.joined(curves, beam.nodes).outline(60), Axis(), scale, filled=quantity != "deflection")
    labels = ordinate_labels([(one.x.si, one.value) for one in marked], Axis(), scale)
    return [*shapes, *_base_line(beam, named=False), *labels]
