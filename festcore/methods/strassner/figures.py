"""The frame with its loads, with its fixed points, and with its moments."""

from collections.abc import Iterable, Mapping, Sequence
from statistics import median
from typing import NamedTuple

from festcore.methods.common.actions import Action
from festcore.methods.common.drawing import Axis, body, diagram, drawn_depth, load_shapes, stated, warming_labels
from festcore.methods.common.members import A, B, Member
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import SolvedSpan
from festcore.methods.strassner import names
from festcore.methods.strassner.loads import Loads
from festcore.methods.strassner.network import End
from festcore.model.frame_layout import FrameLayout
from festcore.model.grid import Deck, Grid, Joint, Place
from festcore.record.drawing import AnyShape, Dimension, Label, Line, Mark, Panel, Point, Side, Text
from festcore.trace.expression import Expr
from festcore.trace.value import Value
from festcore.trace.words import Translate, say

MOST_LETTERED = 7, 9
"""Bays and storeys. A larger frame has no room for a number on every member, and its tables must serve."""
_HEIGHT, _STOREY_HEIGHT = 200, 32
"""Millimetres: the most for a frame, and for each of its storeys."""


Peaks = Mapping[Place, Sequence[tuple[float, Value]]]
"""The extreme moments between each member's ends, with their x."""


class Marked(NamedTuple):
    place: Place
    x: float
    value: Value
    end: int | None


class FrameDrawing:
    def __init__(self, frame: FrameLayout, grid: Grid, members: Mapping[Place, Member], held: Sequence[Deck]) -> None:
        self._frame, self._grid, self._members, self._held = frame, grid, members, held
        self.is_lettered = len(self._frame.bays) <= MOST_LETTERED[0] and len(self._frame.storeys) <= MOST_LETTERED[1]

    def point(self, joint: Joint) -> Point:
        if joint.floor == 0:
            return self._frame.x[joint.line - 1], self._frame.y[1] - self._length(Place("column", 1, joint.line))
        return self._frame.x[joint.line - 1], self._frame.y[joint.floor]

    def axis(self, place: Place) -> Axis:
        start, end = self._grid.ends[place]
        if start:
            return Axis(self.point(start), upright=place.kind == "column")
        assert end
        x, y = self.point(end)
        return Axis((x - self._length(place), y))

    def _length(self, place: Place) -> float:
        return self._grid.spans[place].length.si

    def panel(self, shapes: Iterable[AnyShape], *, share: float = 1.0, title: str = "") -> Panel:
        """The members and feet over these shapes. `share` is of the usual height."""
        members = [
            Line(points=(self.axis(place).point(0), self.axis(place).point(self._length(place))), style="member")
            for place in self._grid.spans
        ]
        feet = [
            Mark(at=self.point(foot), symbol="fixed" if fixed else "pinned") for foot, fixed in self._grid.feet.items()
        ]
        height = share * min(_HEIGHT, _STOREY_HEIGHT * (len(self._frame.storeys) + 1))
        return Panel(shapes=(*shapes, *members, *feet), height=height, to_scale=True, title=title)

    # The system

    def system(self) -> list[Panel]:
        return [self.panel([*self._haunches(), *self._names(), *self._dimensions(), *self._holds()], share=0.6)]

    def fixed_points(self, points: Mapping[End, Value]) -> list[Panel]:
        shapes: list[AnyShape] = []
        for (place, side), point in points.items():
            axis = self.axis(place)
            at = axis.point(point.si if side == A else self._length(place) - point.si)
            shapes += [Mark(at=at, symbol="fixed_point")] if point.si else []
            if self.is_lettered and point.si:
                shapes.append(Label(at=at, text=Text(step=point.id), side=axis.side(axis.upright)))
        return [self.panel(shapes, share=0.8)]

    def _haunches(self) -> list[AnyShape]:
        """The depth that they add, beside the axis."""
        shapes: list[AnyShape] = []
        for place, member in self._members.items():
            if not member.is_prismatic:
                depth = drawn_depth(member, member.l.si / 10)
                shapes.append(body(depth - float(depth.values.min()), self.axis(place)))
        return shapes

    def _names(self) -> list[AnyShape]:
        return [
            Label(at=self._middle(place), text=Text(words=names.code(place)), side=self.axis(place).side(True))
            for place in self._grid.spans
            if self.is_lettered
        ]

    def _middle(self, place: Place) -> Point:
        return self.axis(place).point(self._length(place) / 2)

    def _dimensions(self) -> list[AnyShape]:
        """One for each bay and storey, and for each length that differs from these."""
        found: dict[tuple[bool, float, float], tuple[Place, int]] = {}
        for place in self._grid.spans:
            axis, l = self.axis(place), self._length(place)
            start = axis.start[axis.upright]
            overlaps = [
                level
                for (upright, low, high), (_, level) in found.items()
                if upright == axis.upright and min(high, start + l) - max(low, start) > 1e-6 * l
            ]
            found.setdefault(
                (axis.upright, round(start, 6), round(start + l, 6)), (place, max(overlaps, default=-1) + 1)
            )
        return [
            Dimension(
                start=self.axis(place).point(0),
                end=self.axis(place).point(self._length(place)),
                text=Text(step=self._members[place].l.id, with_unit=True),
                side="right" if place.kind == "column" else "below",
                level=level,
            )
            for place, level in found.values()
        ]

    def _holds(self) -> list[AnyShape]:
        return [Mark(at=self.point(deck.held_at), symbol="roller", angle=-90) for deck in self._held]

    # Loads

    def loaded(self, loads: Loads, _: Translate) -> list[Panel]:
        return [self.panel(self.loads(loads), share=0.5)]

    def loads(self, loads: Loads, *, labelled: bool = True) -> list[AnyShape]:
        labelled = labelled and self.is_lettered

        def text(value: Expr) -> Text | None:
            return stated(value) if labelled else None

        couples = [couple for _, couple in loads.brackets.values()]
        shapes: list[AnyShape] = []
        for place, actions in loads.across.items():
            shapes += self._across(place, [action for action in actions if action not in couples], labelled)
        for place, forces in loads.downward.items():
            for force in forces:
                arm = loads.brackets[force][0].si if force in loads.brackets else 0.0
                root, at = self.axis(place).point(force.at.si), self.axis(place).point(force.at.si, arm)
                shapes += [Line(points=(root, at))] if arm else []
                shapes.append(Mark(at=at, symbol="force", angle=180 * (force.size.si < 0), text=text(force.size)))
        for joint, pushes in loads.horizontal.items():
            shapes += [
                Mark(at=self.point(joint), symbol="force", angle=90 if H.si >= 0 else -90, text=text(H)) for H in pushes
            ]
        for line, settlements in loads.settlements.items():
            shapes += [
                Label(at=self.point(Joint(0, line)), text=stated(s) or Text(), side="above_right") for s in settlements
            ]
        for place, strains in loads.strains.items():
            changes = [strain.leaves[-1] for strain in strains if self.is_lettered]
            shapes += [Label(at=self._middle(place), text=stated(change) or Text(), side="below") for change in changes]
        return shapes

    def _across(self, place: Place, actions: Sequence[Action], labelled: bool) -> list[AnyShape]:
        axis = self.axis(place)
        gradients = warming_labels(actions, self._members[place], axis) if self.is_lettered else []
        return [*load_shapes(actions, axis, labelled=labelled), *gradients]

    # Moments

    def moments(self, spans: Mapping[Place, SolvedSpan], peaks: Peaks, translate: Translate) -> list[Panel]:
        """Beams and columns each get the whole frame to themselves, so that no number at a joint is in doubt."""
        panels = []
        for title, upright in (("result_beams", False), ("result_columns", True)):
            some = {place: span for place, span in spans.items() if (place.kind == "column") == upright}
            if some:
                shapes = self._diagrams(some, peaks, self._frame.bays if upright else self._frame.storeys)
                share = 0.58 if self.is_lettered else 1.0
                panels.append(self.panel(shapes, share=share, title=translate(say(f"strassner.{title}"))))
        return panels

    def _diagrams(self, spans: Mapping[Place, SolvedSpan], peaks: Peaks, spacings: Sequence[Expr]) -> list[AnyShape]:
        largest = max(span.lines["moment"].size for span in spans.values())
        room = min(median(length.si for length in spacings), median(h.si for h in self._frame.storeys))
        scale = 0.36 * room / largest if largest else 0.0
        shapes: list[AnyShape] = []
        marked: list[Marked] = []
        for place, span in spans.items():
            shapes += diagram(span.lines["moment"].outline(24 if self.is_lettered else 8), self.axis(place), scale)
            marked += [Marked(place, 0.0, span.M_A, A), Marked(place, span.member.l.si, span.M_B, B)]
            marked += [Marked(place, x, value, None) for x, value in peaks[place]]
        if not self.is_lettered:
            marked = [foremost(marked, lambda one: one.value.si), foremost(marked, lambda one: -one.value.si)]
        for place, x, value, end in marked:
            shapes += moment_label(self.axis(place), x, value, scale, end) if abs(value.si) > 1e-9 * largest else []
        return shapes


def moment_label(axis: Axis, x: float, value: Value, scale: float, end: int | None) -> list[AnyShape]:
    at, side = axis.point(x, scale * value.si), _corner(axis, end, value.si > 0)
    return [Label(at=at, text=Text(step=value.id), side=side)] if value.si else []


def _corner(axis: Axis, end: int | None, below: bool) -> Side:
    """An end moment's number stands along its own member, away from the joint."""
    if end is None:
        return axis.side(below)
    corners: dict[tuple[bool, bool], Side] = {
        (True, True): "above_right",
        (True, False): "above_left",
        (False, True): "below_right",
        (False, False): "below_left",
    }
    return corners[(end == A, below) if axis.upright else (not below, end == A)]
