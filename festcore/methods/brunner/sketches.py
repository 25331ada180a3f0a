"""The floor as it was given, the scheme of the distribution, and load patterns."""

from collections.abc import Collection, Iterator, Mapping
from functools import partial

from festcore.methods.brunner.givens import Givens
from festcore.methods.brunner.joints import Joints
from festcore.methods.brunner.names import Names, numbered
from festcore.methods.brunner.plan import INWARD, Plan, height_for, windows
from festcore.methods.common.drawing import unit_text
from festcore.model.floor_parts import AXIS, OPPOSITE, ColumnRow, EdgeBeam, End, Joint, Layout, Panel
from festcore.record.drawing import AnyShape, Dimension, Label, Line, Text
from festcore.record.drawing import Panel as Drawing
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Translate, Words, say

_MOST_DETAILED = 5
"""Cells each way, up to which the plan has room for each thickness and load."""
_ROOM = 25
_MOST_LOADS = 3
_SCHEME_CELLS = 3


def sketch_plan(sheet: Sheet, layout: Layout, names: Names, givens: Givens, q: Mapping[Panel, Value]) -> None:
    is_detailed = max(len(layout.x), len(layout.y)) <= _MOST_DETAILED
    plan = Plan(layout, layout.panels, min(height_for(layout.panels, 30), 120), room=_ROOM if is_detailed else 0)

    def draw(t: Translate) -> list[Drawing]:
        shapes = [*plan.shaded(layout.panels), *plan.edges(t), *_dimensions(plan, givens, is_detailed)]
        for panel in layout.panels:
            texts = _described(panel, layout, givens, q[panel]) if is_detailed else [Text(step=q[panel].id)]
            shapes += plan.written(panel, [Text(words=panel.name), *texts])
        for joint in layout.joints if is_detailed else ():
            for kind, outside in ((EdgeBeam, len(joint.ends) == 1), (ColumnRow, False)):
                if words := ", ".join(t(names.label(one)) for one in joint.members if isinstance(one, kind)):
                    shapes.append(_beside(plan, joint.ends[0], Text(words=words), outside=outside))
        return [plan.drawing(shapes)]

    caption = (
        say("brunner.plan_caption")
        if is_detailed
        else say("brunner.large_plan_caption", unit=unit_text(sheet, "area_load"))
    )
    sheet.sketch("plan", plan.caption(caption), draw)


def draw_scheme(sheet: Sheet, layout: Layout, names: Names, joints: Joints) -> None:
    """Like figure 9 of the paper. Of a large floor, the standard report has the first piece."""

    def draw(plan: Plan, t: Translate) -> list[Drawing]:
        shapes = list(plan.edges())
        for panel in plan.panels:
            shapes.append(Label(at=plan.at(panel, 0.04, 0.96), text=Text(words=panel.name), side="below_right"))
            for end in layout.ends(panel):
                if end in layout.joint_at:
                    shapes.append(_beside(plan, end, Text(symbol="v", step=joints.v[end].id)))
                    shapes += _carry_overs(plan, end, joints.mu[end])
        for joint in layout.joints:
            for end in [end for end in joint.ends if end.panel in plan.panels][:1]:
                shapes += _at_joint(plan, joint, end, names, joints)
        return [plan.drawing(shapes)]

    pieces = windows(layout, _SCHEME_CELLS) if layout.joints else []
    for n, panels in enumerate(pieces, start=1):
        plan = Plan(layout, panels, height_for(panels, 40), scheme=True)
        caption = numbered(say("brunner.scheme_caption"), n, len(pieces))
        sheet.at(detail="full" if n > 1 else None).figure("scheme", caption, partial(draw, plan))


def sketch_pattern(sheet: Sheet, layout: Layout, caption: Words, loaded: Mapping[str, Collection[Panel]]) -> None:
    """For each case, the panels on which it stands at its unfavourable factor."""
    plan = Plan(layout, layout.panels, min(12 + 8 * len(layout.y), 70))

    def drawing(title: str, panels: Collection[Panel]) -> Drawing:
        shapes = [*plan.shaded(panels), *plan.edges()]
        shapes += [label for panel in layout.panels for label in plan.written(panel, [Text(words=panel.name)])]
        return plan.drawing(shapes, title)

    def draw(t: Translate) -> list[Drawing]:
        return [drawing(t(say("brunner.pattern_case", case=case)), panels) for case, panels in loaded.items()]

    if loaded:
        sheet.figure("pattern", caption, draw, columns=min(len(loaded), 2))


def _described(panel: Panel, layout: Layout, givens: Givens, q: Value) -> list[Text]:
    loads = [(load, size) for load, size in givens.loads.items() if load.panels is None or panel in load.panels]
    texts = [Text(symbol="d", step=givens.d[panel].id, with_unit=True)]
    if len(loads) > _MOST_LOADS:
        return [*texts, Text(symbol="q", step=q.id, with_unit=True)]
    for load, size in loads:
        case = f"{load.case}:" if len(layout.cases) > 1 else ""
        texts.append(Text(words=case, symbol=size.symbol, step=size.id, with_unit=True))
    return texts


def _dimensions(plan: Plan, givens: Givens, with_unit: bool) -> Iterator[Dimension]:
    for n, l in enumerate(givens.x):
        yield Dimension(start=(plan.x[n], 0), end=(plan.x[n + 1], 0), text=Text(step=l.id, with_unit=with_unit))
    for n, l in enumerate(givens.y):
        text = Text(step=l.id, with_unit=with_unit)
        yield Dimension(start=(0, plan.y[n]), end=(0, plan.y[n + 1]), text=text, side="left")


def _beside(plan: Plan, end: End, text: Text, *, along: float = 0.5, outside: bool = False, tier: int = 0) -> Label:
    side = INWARD[OPPOSITE[end.edge] if outside else end.edge]
    return Label(
        at=plan.on_edge(end, along, (1.3 + 3.6 * tier) * (-1 if outside else 1)),
        text=text,
        side=side,
        upright=AXIS[end.edge] == "x",
    )


def _at_joint(plan: Plan, joint: Joint, end: End, names: Names, joints: Joints) -> Iterator[Label]:
    yield _beside(plan, end, Text(words=f"({joint.number})"), along=0.12)
    for n, member in enumerate(joint.members):
        text = Text(symbol=f"v_{names.index(member)}", step=joints.v[member].id)
        if len(joint.ends) == 1:
            yield _beside(
                plan, end, text, along=0.5 if len(joint.members) == 1 else 0.25 + n % 2 / 2, outside=True, tier=n // 2
            )
        else:
            yield _beside(plan, end, text, along=0.82, outside=n % 2 == 0, tier=n // 2)


def _carry_overs(plan: Plan, end: End, factors: Mapping[End, Value]) -> Iterator[AnyShape]:
    """A line to each other restrained edge, with the factor near the edge that it leaves."""
    for other, mu in factors.items():
        (x0, y0), (x1, y1) = plan.on_edge(end, inward=5), plan.on_edge(other, inward=5)
        share = 0.22 if AXIS[end.edge] == AXIS[other.edge] else 0.27
        yield Line(points=((x0, y0), (x1, y1)), style="dotted")
        yield Label(at=(x0 + share * (x1 - x0), y0 + share * (y1 - y0)), text=Text(step=mu.id), side="centre")
