"""All of one solve that does not depend on the loads: inputs, constants, and the exact series made ready."""

from functools import cached_property

import numpy as np

from festcore.methods.brunner.effects import EdgeMoment, Effect, MemberAction, Point, SpanMoment, State
from festcore.methods.brunner.exact import Series
from festcore.methods.brunner.givens import Givens
from festcore.methods.brunner.joints import Joints
from festcore.methods.brunner.labels import Labels
from festcore.methods.brunner.limits import state_limits
from festcore.methods.brunner.members import restraints
from festcore.methods.brunner.names import Names
from festcore.methods.brunner.overrides import Overrides
from festcore.methods.brunner.panels import panel_types
from festcore.methods.brunner.sketches import draw_scheme
from festcore.model.floor_parts import Layout, Panel
from festcore.model.inputs import nominal, position
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say


class Analysis:
    def __init__(self, sheet: Sheet, layout: Layout, names: Names, overrides: Overrides, series: Series) -> None:
        self.sheet, self.layout, self.names, self.overrides, self.series = sheet, layout, names, overrides, series
        self._number = sheet.journal.unique("brunner floors").partition("~")[2]
        state_limits(sheet, layout, names)
        inputs = sheet.part("floor", say("brunner.inputs_heading"))
        self.givens = givens = Givens(inputs, layout, names)
        self._point_table = inputs.table("points", say("brunner.points_title"), say("brunner.point"))
        self._points: dict[tuple[Panel, float, float], Point] = {}
        overrides.open_table(inputs.at(detail="summary"))

        constants = sheet.part("constants", say("brunner.constants_heading"))
        self.types = panel_types(constants, layout, names, givens)
        series.check_fixed_panels(constants, self.types, givens)
        members = sheet.part("members", say("brunner.members_heading"))
        self.restraints = restraints(members, layout, names, givens, overrides)
        joints = sheet.part("joints", say("brunner.joints_heading"))
        self.joints = Joints(joints, layout, names, givens, self.types, self.restraints, overrides)
        overrides.refuse_unused()
        draw_scheme(joints, layout, names, self.joints)
        self.labels = Labels(names, self.restraints)

    @property
    def inputs(self) -> list[Value]:
        """Those that every result rests on, apart from the loads."""
        givens, of_members = self.givens, (value for one in self.restraints.values() for value in one.inputs)
        moduli = [givens.E, givens.nu] if givens.G is None else [givens.E, givens.nu, givens.G]
        return [*moduli, *givens.x, *givens.y, *givens.d.values(), *of_members]

    @cached_property
    def influences(self) -> tuple[State, State]:
        """Of a unit load on each panel in turn: by hand, and exact."""
        each_panel = np.eye(len(self.layout.panels))
        return self.joints.solve(each_panel), self.series.solve(each_panel)

    def named(self, loads: Words) -> Words:
        """The summary holds all floors of a calc, so from the second on a loading names its floor."""
        return say("brunner.of_floor", loading=loads, number=self._number) if self._number else loads

    def edge_moments(self, sense: int) -> list[Effect]:
        return [EdgeMoment(end, sense) for panel in self.layout.panels for end in self.layout.ends(panel)]

    def centre_moments(self, sense: int) -> list[Effect]:
        return [SpanMoment(panel, direction, "centre", sense) for panel in self.layout.panels for direction in "xy"]

    def largest_moments(self) -> list[Effect]:
        return [SpanMoment(panel, direction, "peak", 1) for panel in self.layout.panels for direction in "xy"]

    def member_actions(self) -> list[Effect]:
        return [MemberAction(one, name) for one, its in self.restraints.items() for name in ("moment", *its.actions)]

    def point(self, panel: Panel, x: object, y: object) -> Point:
        """Measured from the panel's bottom left corner."""
        within = f"panel {panel.name!r}"
        at_x = position(x, self.layout.x[panel.ix], "x", within)
        at_y = position(y, self.layout.y[panel.iy], "y", within)
        key = panel, nominal(at_x), nominal(at_y)
        if key not in self._points:
            n = len(self._points) + 1
            name = f"{panel.name}@{at_x.si:.12g},{at_y.si:.12g}"
            row = self._point_table.row(name, str(n), where=say("brunner.at_point", number=n), index=str(n))
            row.remark("panel", say("brunner.panel"), panel.name)
            given = (
                row.given("x", at_x, say("brunner.x"), unit="length"),
                row.given("y", at_y, say("brunner.y"), unit="length"),
            )
            xi, eta = (min(max(round(share, 12), 0.0), 1.0) for share in (at_x.si / panel.lx, at_y.si / panel.ly))
            self._points[key] = Point(n, *given, (xi, eta))
        return self._points[key]
