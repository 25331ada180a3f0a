"""Figures of the results: moments on the plan, moment lines through the panels, and contours."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from festcore.methods.brunner.effects import EdgeMoment, Effect, Reader, SpanMoment
from festcore.methods.brunner.fixed_panel import Array
from festcore.methods.brunner.names import numbered
from festcore.methods.brunner.outcome import SIDES, Outcome
from festcore.methods.brunner.plan import INWARD, Plan, height_for, windows
from festcore.methods.brunner.search import grid_of
from festcore.methods.brunner.sketches import unit_text
from festcore.model.floor_parts import AXIS, FAR, End, Panel
from festcore.record.drawing import AnyShape, Area, Contours, Label, Line, Mark, Point, Side, Text
from festcore.record.drawing import Panel as Drawing
from festcore.trace.words import Translate, say

_PLAN_CELLS = 5
_ALONG = np.linspace(0, 1, 33)
_MIDDLE = np.array([0.5])
_STRIPS_IN_A_FIGURE = 5
_MOST_LABELLED = 25


def draw_moments_on_plan(outcome: Outcome, edges: Sequence[Effect]) -> None:
    def draw(plan: Plan, _: Translate) -> list[Drawing]:
        shapes = list(plan.edges())
        for panel in plan.panels:
            spans = [Text(symbol=f"m_{d}", step=outcome.pairs[SpanMoment(panel, d, "peak", 1)][0].id) for d in "xy"]
            shapes += plan.written(panel, [Text(words=panel.name), *spans])
        for effect in edges:
            if isinstance(end := effect.subject, End) and end.panel in plan.panels:
                text, at = Text(step=outcome.pairs[effect][0].id), plan.on_edge(end, inward=1)
                shapes.append(Label(at=at, text=text, side=INWARD[end.edge], upright=AXIS[end.edge] == "x"))
        return [plan.drawing(shapes)]

    sheet, pieces = outcome.sheet.at(detail="summary"), windows(outcome.analysis.layout, _PLAN_CELLS)
    caption = say("brunner.moments_caption", loading=outcome.name, unit=unit_text(sheet, "slab_moment"))
    for n, panels in enumerate(pieces, start=1):
        plan = Plan(outcome.analysis.layout, panels, height_for(panels, 25))
        sheet.figure("moments", plan.caption(numbered(caption, n, len(pieces))), partial(draw, plan))


def draw_moment_lines(outcome: Outcome, hand: Reader) -> None:
    """Along the centre line of each strip of the grid, sagging downward."""
    layout, sheet = outcome.analysis.layout, outcome.sheet
    plan = Plan(layout, layout.panels, 100)

    def draw(direction: str, strips: list[list[Panel]], t: Translate) -> list[Drawing]:
        drawings = []
        for panels in strips:
            legend = t if panels is strips[-1] else None
            shapes = [one for panel in panels for one in _moment_line(outcome, hand, plan, panel, direction, legend)]
            stops = plan.x if direction == "x" else plan.y
            shapes.append(Line(points=((0, 0), (stops[-1], 0)), style="dotted"))
            drawings.append(Drawing(shapes=tuple(shapes), height=24))
        return drawings

    for direction in "xy":
        by_strip: dict[int, list[Panel]] = {}
        for panel in layout.panels:
            by_strip.setdefault(panel.iy if direction == "x" else panel.ix, []).append(panel)
        strips = [by_strip[n] for n in sorted(by_strip, reverse=direction == "x")]
        pieces = [strips[n : n + _STRIPS_IN_A_FIGURE] for n in range(0, len(strips), _STRIPS_IN_A_FIGURE)]
        unit = unit_text(sheet, "slab_moment")
        caption = say("brunner.lines_caption", direction=direction, loading=outcome.name, unit=unit)
        for n, piece in enumerate(pieces, start=1):
            sheet.figure(f"lines/{direction}", numbered(caption, n, len(pieces)), partial(draw, direction, piece))


def _moment_line(
    outcome: Outcome, hand: Reader, plan: Plan, panel: Panel, direction: str, t: Translate | None
) -> Iterator[AnyShape]:
    axis, scale = "xy".index(direction), outcome.scale.si or 1.0
    start, stop = (plan.at(panel, share, share)[axis] for share in (0, 1))

    def curve(reader: Reader) -> tuple[Point, ...]:
        grid = (_ALONG, _MIDDLE) if direction == "x" else (_MIDDLE, _ALONG)
        heights = -reader.state.fields[panel].on(*grid)[axis].ravel() / scale
        return tuple(zip((start + _ALONG * (stop - start)).round(4).tolist(), _tidy(heights, 4), strict=True))

    points = curve(hand)
    yield Area(points=((start, 0), *points, (stop, 0)))
    yield Line(points=((start, 0), *points, (stop, 0)), legend=t(SIDES["hand"]) if t else "")
    yield Line(points=curve(outcome.series), style="dashed", legend=t(SIDES["exact"]) if t else "")
    yield Line(points=((start, 0), (stop, 0)), style="member")
    middle = points[len(points) // 2]
    yield Mark(at=middle, symbol="dot")
    yield Label(at=(middle[0], 0), text=Text(words=panel.name), side="above" if middle[1] <= 0 else "below")
    labelled: list[tuple[Effect, Point]] = [(SpanMoment(panel, direction, "centre"), middle)]
    edges = [edge for edge in AXIS if AXIS[edge] == direction]
    labelled += [(EdgeMoment(End(panel, edge)), at) for edge, at in zip(edges, (points[0], points[-1]), strict=True)]
    for effect, at in labelled:
        if effect in outcome.pairs:
            yield Label(at=at, text=Text(step=outcome.pairs[effect][0].id), side=_side(outcome, effect, at))


def _side(outcome: Outcome, effect: Effect, at: Point) -> Side:
    """Where the moment jumps at a beam, each value stands over its own panel."""
    joint = outcome.analysis.layout.joint_at.get(effect.subject) if isinstance(effect, EdgeMoment) else None
    is_shared = joint is not None and len(joint.ends) == 2 and not joint.members
    if not isinstance(effect, EdgeMoment) or is_shared:
        return "above" if at[1] > 0 else "below"
    if effect.subject.edge in FAR:
        return "above_left" if at[1] > 0 else "below_left"
    return "above_right" if at[1] > 0 else "below_right"


def draw_contours(outcome: Outcome) -> None:
    """Of the exact series: away from the midpoints, the hand method's moments do not meet along an edge."""
    layout, sheet = outcome.analysis.layout, outcome.sheet
    plan, size = Plan(layout, layout.panels, height_for(layout.panels, 28)), sheet.unit("slab_moment").size
    is_small = len(layout.panels) <= _MOST_LABELLED
    decimals = 4 - int(np.floor(np.log10(outcome.scale.si / size or 1)))

    def draw(direction: str, _: Translate) -> list[Drawing]:
        shapes = list(plan.edges())
        for panel in layout.panels:
            xi, eta = grid_of(panel, 24 if is_small else 12)
            z = outcome.series.state.fields[panel].on(xi, eta)["xy".index(direction), ..., 0].T / size
            x, y = (
                tuple(plan.at(panel, s, 0)[0] for s in xi.tolist()),
                tuple(plan.at(panel, 0, s)[1] for s in eta.tolist()),
            )
            shapes.append(Contours(x=x, y=y, z=tuple(tuple(_tidy(row, decimals)) for row in z)))
            peak = SpanMoment(panel, direction, "peak", 1)
            if is_small and (exact := outcome.pairs[peak][1]).si > 0.01 * outcome.scale.si:
                shapes.append(
                    Mark(at=plan.at(panel, *outcome.found(peak).spot), symbol="dot", text=Text(step=exact.id))
                )
        return [plan.drawing(shapes)]

    for direction in "xy":
        unit = unit_text(sheet, "slab_moment")
        caption = say("brunner.contours_caption", direction=direction, loading=outcome.name, unit=unit)
        sheet.figure(f"contours/{direction}", plan.caption(caption), partial(draw, direction))


def _tidy(values: Array, decimals: int) -> list[float]:
    """Short in the record, and without negative zeros."""
    return list((values.round(decimals) + 0.0).tolist())
