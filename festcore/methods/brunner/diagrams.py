"""Figures of the results: moments on the plan, and contours."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from festcore.methods.brunner.effects import Effect, SpanMoment
from festcore.methods.brunner.fixed_panel import Array
from festcore.methods.brunner.names import numbered
from festcore.methods.brunner.outcome import Outcome
from festcore.methods.brunner.plan import INWARD, Plan, height_for, windows
from festcore.methods.brunner.search import grid_of
from festcore.methods.common.drawing import unit_text
from festcore.model.floor_parts import AXIS, End
from festcore.record.drawing import Contours, Label, Mark, Text
from festcore.record.drawing import Panel as Drawing
from festcore.trace.words import Translate, say

_PLAN_CELLS = 5
_ROOM = 26
_MOST_LABELLED = 25


def draw_moments_on_plan(outcome: Outcome, edges: Sequence[Effect]) -> None:
    def draw(plan: Plan, _: Translate) -> list[Drawing]:
        shapes = list(plan.edges())
        for panel in plan.panels:
            spans = [Text(symbol=f"m_{d}", step=outcome.pairs[SpanMoment(panel, d, "peak", 1)][0].id) for d in "xy"]
            shapes += plan.written(panel, [Text(words=panel.name), *spans])
        for effect in edges:
            if isinstance(end := effect.subject, End) and end.panel in plan.panels and not _is_written(plan, end):
                text, at = Text(step=outcome.pairs[effect][0].id), plan.on_edge(end, inward=1)
                shapes.append(Label(at=at, text=text, side=INWARD[end.edge], upright=AXIS[end.edge] == "x"))
        return [plan.drawing(shapes)]

    sheet, pieces = outcome.sheet.at(detail="summary"), windows(outcome.analysis.layout, _PLAN_CELLS)
    caption = say("brunner.moments_caption", loading=outcome.name, unit=unit_text(sheet, "slab_moment"))
    for n, panels in enumerate(pieces, start=1):
        plan = Plan(outcome.analysis.layout, panels, height_for(panels, 32), room=_ROOM)
        sheet.figure("moments", plan.caption(numbered(caption, n, len(pieces))), partial(draw, plan))


def _is_written(plan: Plan, end: End) -> bool:
    twin = plan.layout.twin(end)
    return twin is not None and twin.panel in plan.panels


def draw_contours(outcome: Outcome) -> None:
    """Of the exact series: away from the midpoints, the hand method's moments do not meet along an edge."""
    layout, sheet = outcome.analysis.layout, outcome.sheet
    plan, size = Plan(layout, layout.panels, height_for(layout.panels, 40)), sheet.unit("slab_moment").size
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
            shapes.append(Contours(x=x, y=y, z=tuple(tuple(tidy(row, decimals)) for row in z)))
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


def tidy(values: Array, decimals: int) -> list[float]:
    """Short in the record, and without negative zeros."""
    return list((values.round(decimals) + 0.0).tolist())
