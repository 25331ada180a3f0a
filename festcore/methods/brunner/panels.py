"""The panel constants that Brunner reads from tables, worked from plate theory. Like panels share them.

With l the shorter side, an edge's stiffness is K = k N / l and its fixed moment -q l² / kappa.
"""

from dataclasses import dataclass, field

import numpy as np

from festcore.methods.brunner.fixed_panel import FixedPanel
from festcore.methods.brunner.givens import Givens
from festcore.methods.brunner.names import EDGE_WORD, LETTER, PLATE_THEORY, Names, some
from festcore.methods.common.publications import BRUNNER
from festcore.model.floor_parts import AXIS, EDGES, OPPOSITE, End, Layout, Panel
from festcore.trace.expression import Expr
from festcore.trace.functions import cosh, pi, sinh, tanh
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import Words, say


def same_edge(L: Value, l: Value, z: Value) -> Expr:
    """The midpoint rotation, in units of l/N, of an edge of the hinged panel under a unit half-sine moment."""
    return L / (2 * pi * l) * (1 / tanh(z) - z / sinh(z) ** 2)


def opposite_edge(L: Value, l: Value, z: Value) -> Expr:
    return L / (2 * pi * l) * (z / tanh(z) - 1) / sinh(z)


def adjacent_edge(B: Value, l: Value, z: Value) -> Expr:
    return B / (8 * l) * tanh(z / 2) / cosh(z / 2)


def centre_across(z: Value, nu: Value) -> Expr:
    """The centre moment in the fibres at right angles to an edge, from a unit half-sine moment on it."""
    return (4 - (1 - nu) * z * tanh(z / 2)) / (8 * cosh(z / 2))


def centre_along(z: Value, nu: Value) -> Expr:
    return (4 * nu + (1 - nu) * z * tanh(z / 2)) / (8 * cosh(z / 2))


@dataclass(eq=False)
class PanelType:
    """By edge, except for `z` and `centre`, which go by an edge's axis and by the direction of the moment."""

    number: int
    first: Panel
    fixed: FixedPanel
    z: dict[str, Value] = field(default_factory=dict)
    k: dict[str, Value] = field(default_factory=dict)
    mu: dict[tuple[str, str], Value] = field(default_factory=dict)
    divisor: dict[str, Value] = field(default_factory=dict)
    centre: dict[str, Value] = field(default_factory=dict)
    """Of the fixed panel, in units of q l²."""
    influence: dict[tuple[str, str], Value] = field(default_factory=dict)
    """On a centre moment, by its direction and the edge's axis."""


def panel_types(sheet: Sheet, layout: Layout, names: Names, givens: Givens) -> dict[Panel, PanelType]:
    sheet.text(say("brunner.constants_text"))
    writer = _Constants(sheet, layout, names, givens)
    known: dict[object, PanelType] = {}
    types = {}
    for panel in layout.panels:
        likeness = panel.lx, panel.ly, tuple((end.edge, end in layout.joint_at) for end in layout.ends(panel))
        if likeness not in known:
            fixed = FixedPanel(panel.lx, panel.ly, layout.restrained[panel])
            known[likeness] = writer.work(PanelType(len(known) + 1, panel, fixed))
        types[panel] = known[likeness]
        names.row(givens.panel_table, panel).remark("type", say("brunner.type"), str(types[panel].number))
    return types


class _Constants:
    def __init__(self, sheet: Sheet, layout: Layout, names: Names, givens: Givens) -> None:
        self.layout, self.names, self.givens = layout, names, givens
        self.rotations = sheet.table("rotations", say("brunner.rotations_title"), say("brunner.type_and_edges"))
        self.edges = sheet.table("edges", say("brunner.edges_title"), say("brunner.type_and_edge"))
        self.centres = sheet.table("centres", say("brunner.centres_title"), say("brunner.type"))

    def work(self, kind: PanelType) -> PanelType:
        ends = self.layout.ends(kind.first)
        rotations: dict[tuple[str, str], Value] = {}
        for axis, one in {AXIS[end.edge]: end for end in ends}.items():
            self._influences(kind, axis, one)
            if any(end in self.layout.joint_at for end in ends):
                rotations |= self._rotations(kind, axis, one)
        for end in ends:
            label = say("brunner.type_edge_label", number=kind.number, edge=EDGE_WORD[end.edge])
            row = self._row(self.edges, kind, end.edge, label, LETTER[end.edge])
            self._divisor(row, kind, end.edge)
            if end in self.layout.joint_at:
                self._stiffness(row, kind, end.edge, rotations)
        self._centre(self._row(self.centres, kind, "", str(kind.number), ""), kind)
        return kind

    def _row(self, table: Table, kind: PanelType, key: str, label: Words, letter: str) -> Sheet:
        where = say("brunner.at_type", label=label)
        index = ",".join(filter(None, (str(kind.number), letter)))
        return table.row(".".join(filter(None, (kind.first.name, key))), label, where=where, index=index)

    def _axis_row(self, kind: PanelType, axis: str, end: End) -> tuple[Sheet, Value]:
        first, second = (EDGE_WORD[edge] for edge in EDGES if AXIS[edge] == axis)
        label = say("brunner.type_edges_label", number=kind.number, first=first, second=second)
        row = self._row(self.rotations, kind, axis, label, axis)
        if axis not in kind.z:
            L, B = self.givens.sides(end)
            kind.z[axis] = row.step("z", pi * B / L, say("brunner.z"), source=PLATE_THEORY)
        return row, kind.z[axis]

    def _influences(self, kind: PanelType, axis: str, end: End) -> None:
        (row, z), nu = self._axis_row(kind, axis, end), self.givens.nu
        for direction in "xy":
            formula = centre_across(z, nu) if direction == axis else centre_along(z, nu)
            what = say("brunner.centre_influence", direction=direction)
            kind.influence[direction, axis] = row.step(f"c_{direction}", formula, what, source=PLATE_THEORY)

    def _rotations(self, kind: PanelType, axis: str, end: End) -> dict[tuple[str, str], Value]:
        """By the edge that turns and the edge that is loaded, for the loaded edges of one axis."""
        (row, z), (L, B), l = self._axis_row(kind, axis, end), self.givens.sides(end), self.givens.shorter(end.panel)
        restrained = self.layout.restrained[end.panel]
        loaded = [edge for edge in restrained if AXIS[edge] == axis]
        f_1 = row.step("f_1", same_edge(L, l, z), say("brunner.same_edge"), source=PLATE_THEORY)
        found = {(edge, edge): f_1 for edge in loaded}
        if len(loaded) == 2:
            f_2 = row.step("f_2", opposite_edge(L, l, z), say("brunner.opposite_edge"), source=PLATE_THEORY)
            found |= {(OPPOSITE[edge], edge): f_2 for edge in loaded}
        if len(loaded) < len(restrained):
            f_3 = row.step("f_3", adjacent_edge(B, l, z), say("brunner.adjacent_edge"), source=PLATE_THEORY)
            found |= {(other, edge): f_3 for edge in loaded for other in restrained if other not in loaded}
        return found

    def _stiffness(self, row: Sheet, kind: PanelType, edge: str, f: dict[tuple[str, str], Value]) -> None:
        """The edge turns by one while the other restrained edges do not turn."""
        edges, what, source = self.layout.restrained[kind.first], say("brunner.stiffness_factor"), BRUNNER.extended
        if len(edges) == 1:
            kind.k[edge] = row.step("k", 1 / f[edge, edge], what, source=source)
            return
        flexibility = np.array([[f[turned, loaded].si for loaded in edges] for turned in edges])
        moments = dict(zip(edges, np.linalg.inv(flexibility)[:, edges.index(edge)], strict=True))
        method, uses = say("brunner.by_inversion"), f.values()
        kind.k[edge] = row.numeric("k", moments[edge], "ratio", what, method=method, uses=uses, source=source)
        for other in self.names.restrained_edges:
            row.column(f"mu_{other}", "mu", say("brunner.carry_to", edge=EDGE_WORD[other]))
        for other in edges:
            if other != edge:
                what = say("brunner.carry_to", edge=EDGE_WORD[other])
                kind.mu[edge, other] = row.column(f"mu_{other}", "", "").numeric(
                    f"mu^{LETTER[other]}", -moments[other] / moments[edge], "ratio", what,
                    method=method, uses=uses, source=source, digits=3,
                )  # fmt: skip

    def _divisor(self, row: Sheet, kind: PanelType, edge: str) -> None:
        panel = kind.first
        axes = sorted(AXIS[held] for held in self.layout.restrained[panel])
        is_papers_panel = panel.lx == panel.ly and axes == ["x", "y"]
        kind.divisor[edge] = row.numeric(
            "kappa",
            -1 / kind.fixed.edge_moment(edge),
            "ratio",
            say("brunner.divisor"),
            method=say("brunner.by_ritz"),
            uses=self.givens.sides(End(kind.first, edge)),
            source=PLATE_THEORY,
            note=say("brunner.erratum_divisor") if is_papers_panel else "",
        )

    def _centre(self, row: Sheet, kind: PanelType) -> None:
        nu, edges = self.givens.nu, [EDGE_WORD[edge] for edge in self.layout.restrained[kind.first]]
        row.remark("edges", say("brunner.restrained"), some(edges))
        for direction, moment in zip("xy", kind.fixed.at(0.5, 0.5, nu.si), strict=True):
            kind.centre[direction] = row.numeric(
                f"w_{direction}",
                moment,
                "ratio",
                say("brunner.centre_factor", direction=direction),
                method=say("brunner.by_ritz"),
                uses=(*self.givens.sides(End(kind.first, "bottom")), nu),
                source=PLATE_THEORY,
            )
