"""Edge stiffnesses (sec. 4.2) and shares (sec. 4.4), and the same joints solved all at once."""

import numpy as np

from festcore.methods.brunner.effects import State
from festcore.methods.brunner.field import HandField
from festcore.methods.brunner.fixed_panel import Array
from festcore.methods.brunner.givens import Givens
from festcore.methods.brunner.members import Restraint
from festcore.methods.brunner.names import EDGE_WORD, Names, some
from festcore.methods.brunner.overrides import Overrides
from festcore.methods.brunner.panels import PanelType
from festcore.methods.common.publications import BRUNNER
from festcore.model.floor_parts import FAR, EdgeBeam, End, Joint, Layout, Member, Panel, turn
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say

Arm = End | Member
"""Whatever takes a share at a joint."""

_SHARE_COLUMNS = {
    "v_1": say("brunner.share_first"),
    "v_2": say("brunner.share_second"),
    "v_Tr": say("brunner.share_beam"),
    "v_Tr'": say("brunner.share_parapet"),
    "v_S": say("brunner.share_columns_below"),
    "v_S'": say("brunner.share_columns_above"),
}


def arms(joint: Joint) -> tuple[Arm, ...]:
    return (*joint.ends, *joint.members)


def sense(arm: Arm) -> int:
    """The sign of an arm's moment in the unbalanced moment U = m_1 - m_2 - m_Tr - m_S."""
    return turn(arm.edge) if isinstance(arm, End) else -1


class Joints:
    """The constants of the distribution, with the stated ones in their places."""

    def __init__(
        self,
        sheet: Sheet,
        layout: Layout,
        names: Names,
        givens: Givens,
        types: dict[Panel, PanelType],
        restraints: dict[Member, Restraint],
        overrides: Overrides,
    ) -> None:
        self._layout, self._names, self._givens, self._types = layout, names, givens, types
        self._restraints = restraints
        self.divisor: dict[End, Value] = {}
        self.mu: dict[End, dict[End, Value]] = {end: {} for end in layout.joint_at}
        self.K: dict[Arm, Value] = {member: restraint.K for member, restraint in restraints.items()}
        self.v: dict[Arm, Value] = {}
        for panel, kind in types.items():
            for end in layout.ends(panel):
                self.divisor[end] = overrides.choose("divisor", end, kind.divisor[end.edge])
            for (edge, to), mu in kind.mu.items():
                self.mu[End(panel, edge)][End(panel, to)] = overrides.choose("mu", End(panel, edge), mu, to)
        if layout.joints:
            self._stiffnesses(sheet, overrides)
        self._shares(sheet, overrides)

    @property
    def constants(self) -> list[Value]:
        return [*self.K.values(), *(mu for to in self.mu.values() for mu in to.values()), *self.divisor.values()]

    def _stiffnesses(self, sheet: Sheet, overrides: Overrides) -> None:
        table = sheet.table("stiffnesses", say("brunner.stiffnesses_title"), say("brunner.panel"))
        for panel in self._layout.panels:
            for edge, cell in self._names.edge_cells(self._names.row(table, panel), panel, "K").items():
                end = End(panel, edge)
                if end in self._layout.joint_at:
                    k = overrides.choose("k", end, self._types[panel].k[edge])
                    formula = k * self._givens.N[panel] / self._givens.shorter(panel)
                    what, source = say("brunner.edge_stiffness", edge=EDGE_WORD[edge]), BRUNNER.section("4.2")
                    K = cell.step("K", formula, what, source=source, unit="slab_moment", note=overrides.note(k))
                    self.K[end] = overrides.choose("K", end, K)

    def _shares(self, sheet: Sheet, overrides: Overrides) -> None:
        table = sheet.table("shares", say("brunner.shares_title"), say("brunner.joint"))
        used = {_share_column(arm) for arm in self.K}
        for joint in self._layout.joints:
            row = table.row(self._names.joint_key(joint), str(joint.number), where=at_joint(joint))
            row.remark("edges", say("brunner.edges"), some([self._names.label(end) for end in joint.ends]))
            stiffnesses = [self.K[arm] for arm in arms(joint)]
            summed = row.at(index=str(joint.number)).step(
                "ΣK",
                total(stiffnesses),
                say("brunner.stiffness_sum"),
                source=BRUNNER.section("4.4"),
                unit="slab_moment",
                note=overrides.note(*stiffnesses),
            )
            cells = {key: row.column(key, "v", title) for key, title in _SHARE_COLUMNS.items() if key in used}
            for arm in arms(joint):
                cell = cells[_share_column(arm)].at(where=self._names.label(arm), index=self._names.index(arm))
                self.v[arm] = cell.step(
                    "v", self.K[arm] / summed, say("brunner.share"), source=BRUNNER.section("4.4"), digits=3
                )

    def solve(self, loads: Array) -> State:
        """What the distribution converges to, for `loads` [panel, loading], from the joints' rotations."""
        layout = self._layout
        fixed = {end: self._fixed(end, divisor) * loads[end.panel.index] for end, divisor in self.divisor.items()}
        stiffness = np.zeros((len(layout.joints), len(layout.joints)))
        unbalanced = np.zeros((len(layout.joints), loads.shape[1]))
        for joint, member in layout.members:
            stiffness[joint.number - 1, joint.number - 1] += self.K[member].si
        for end, joint in layout.joint_at.items():
            unbalanced[joint.number - 1] += sense(end) * fixed[end]
            for other, moment in self._turned(end).items():
                if other in layout.joint_at:
                    stiffness[layout.joint_at[other].number - 1, joint.number - 1] += sense(other) * moment
        rotations = np.linalg.solve(stiffness, -unbalanced)

        edges = dict(fixed)
        for end, joint in layout.joint_at.items():
            for other, moment in self._turned(end).items():
                edges[other] = edges[other] + moment * rotations[joint.number - 1]
        actions = {}
        for joint, member in layout.members:
            share = actions[member, "moment"] = -self.K[member].si * rotations[None, joint.number - 1]
            actions |= {(member, name): one.factor.si * share for name, one in self._restraints[member].actions.items()}
        fields = {panel: self._field(panel, loads[panel.index], edges) for panel in layout.panels}
        return State(fields, edges, actions)

    def _fixed(self, end: End, divisor: Value) -> float:
        return -(self._givens.shorter(end.panel).si ** 2) / divisor.si

    def _turned(self, end: End) -> dict[End, float]:
        """The moments on a panel's edges when the joint at `end` turns by one."""
        own = sense(end) * self.K[end].si
        return {end: own} | {other: -mu.si * own for other, mu in self.mu[end].items()}

    def _field(self, panel: Panel, q: Array, edges: dict[End, Array]) -> HandField:
        kind, ql2 = self._types[panel], q * self._givens.shorter(panel).si ** 2
        changes = {end.edge: edges[end] + ql2 / kind.divisor[end.edge].si for end in self._layout.ends(panel)}
        return HandField(panel, kind.fixed, self._givens.nu.si, ql2, changes)


def at_joint(joint: Joint) -> Words:
    return say("brunner.at_joint", number=joint.number)


def _share_column(arm: Arm) -> str:
    if isinstance(arm, End):
        return "v_1" if arm.edge in FAR else "v_2"
    return ("v_Tr" if isinstance(arm, EdgeBeam) else "v_S") + ("'" if arm.above else "")
