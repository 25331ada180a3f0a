"""The torsional stiffness of beams (sec. 1 to 3) and of rows of columns (sec. 5), and what their moment causes."""

from dataclasses import dataclass

import numpy as np

from festcore.methods.brunner.fixed_panel import Array
from festcore.methods.brunner.givens import Givens, rigidity
from festcore.methods.brunner.names import Names
from festcore.methods.brunner.overrides import Overrides
from festcore.methods.common.members import RecordedSection
from festcore.methods.common.publications import BRUNNER
from festcore.model.floor_parts import DEEP_FROM, ColumnRow, EdgeBeam, Joint, Layout, Member
from festcore.trace.expression import Expr, as_expr
from festcore.trace.functions import cos, cosh, exp, pi, sin, sinh, tanh, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, Source, Words, say

_LARGEST_ARGUMENT = 300
"""Beyond it the square of cosh overflows."""
_ENDLESS_WEB = 30
"""From this lambda on, the slab's edge does not feel the free one."""
_CROSS_FACTOR = {"fixed": 4, "pinned": 3, "sliding": 1}
"""A column's stiffness in units of EJ/H, by its far end."""


@dataclass(frozen=True)
class Action:
    """`factor` times the member's share of the edge moment."""

    symbol: str
    description: Words
    factor: Expr
    unit: str
    source: Source
    note: Words = ""


@dataclass(frozen=True)
class Restraint:
    K: Value
    actions: dict[str, Action]
    inputs: tuple[Value, ...]


def deep_stiffness(lam: Value) -> Expr:
    return 2 * pi * (3 * sinh(lam) * cosh(lam) + lam) / (3 * cosh(lam) ** 2 + lam**2 + 1)


def deep_lateral(lam: Value) -> Expr:
    return (lam * cosh(lam) + sinh(lam)) / (3 * sinh(lam) * cosh(lam) + lam)


def deep_factors_for_any_nu(row: Sheet, lam: Value, nu: Value) -> tuple[Expr, Expr]:
    """The stiffness factor and the lateral moment at the free edge, in a form that cannot overflow."""
    sech = 1 / cosh(lam) if lam.si < _LARGEST_ARGUMENT else 2 * exp(-lam)
    c = row.step("c", sech, say("brunner.auxiliary"), source=BRUNNER.extended)
    P = row.step("P", (3 + nu) * tanh(lam) + (1 - nu) * lam * c**2, say("brunner.auxiliary"), source=BRUNNER.extended)
    k = 2 * pi * (1 - nu) * P / ((3 + nu) * (1 - nu) + ((1 - nu) ** 2 * lam**2 + (1 + nu) ** 2) * c**2)
    return k, (1 + nu) * c * ((1 - nu) * lam + (1 + nu) * tanh(lam)) / P


def torsion_factor(n: Value) -> Expr:
    return (n - 0.63 + 0.052 / n**4) / (3 * n) if n >= 1 else n / 3 * (1 / n - 0.63 + 0.052 * n**4)


def restraints(
    sheet: Sheet, layout: Layout, names: Names, givens: Givens, overrides: Overrides
) -> dict[Member, Restraint]:
    writer = _Members(sheet, layout, names, givens, overrides)
    return {
        member: writer.beam(joint, member) if isinstance(member, EdgeBeam) else writer.columns(joint, member)
        for joint, member in layout.members
    }


class _Members:
    def __init__(self, sheet: Sheet, layout: Layout, names: Names, givens: Givens, overrides: Overrides) -> None:
        self.names, self.givens, self.overrides = names, givens, overrides
        self._has_even_row = any(isinstance(one, ColumnRow) and one.count % 2 == 0 for _, one in layout.members)
        self.beams = sheet.table("beams", say("brunner.beams_title"), say("brunner.member"))
        self.deep = sheet.table("deep", say("brunner.deep_title"), say("brunner.member"))
        self.compact = sheet.table("compact", say("brunner.compact_title"), say("brunner.member"))
        self.rows = sheet.table("rows", say("brunner.rows_title"), say("brunner.member"))
        self.spread = sheet.table("spread", say("brunner.spread_title"), say("brunner.member"))

    def beam(self, joint: Joint, beam: EdgeBeam) -> Restraint:
        row, l = self.names.row(self.beams, beam), self.givens.sides(joint.ends[0])[0]
        row.remark("place", say("brunner.place"), self.names.place(beam))
        row.show("l", l, say("brunner.length"))
        b = row.given("b", beam.section.b, say("brunner.width"))
        h = row.given("h", beam.section.h, say("brunner.depth"))
        n = row.step("n", h / b, say("brunner.slenderness"), source=BRUNNER.section(3), digits=3)
        if beam.chosen_model:
            model = say("brunner.deep_by_choice") if beam.deep else say("brunner.compact_by_choice")
        else:
            model = say("brunner.is_deep", limit=DEEP_FROM) if beam.deep else say("brunner.is_compact", limit=DEEP_FROM)
        row.remark("model", say("brunner.model"), model)
        K, actions = self._deep(beam, l, b, h) if beam.deep else self._compact(joint, beam, l, b, h, n)
        return Restraint(self.overrides.choose("K_Tr", beam, K), actions, (b, h))

    def _deep(self, beam: EdgeBeam, l: Value, b: Value, h: Value) -> tuple[Value, dict[str, Action]]:
        row, nu, paper = self.names.row(self.deep, beam), self.givens.nu, BRUNNER.section(1)
        N = row.step("N", rigidity(self.givens.E, b, nu), say("brunner.rigidity"), source=paper)
        lam = row.step("lambda", pi * h / l, say("brunner.depth_ratio"), source=paper)
        if nu.si == 0 and lam.si < _LARGEST_ARGUMENT:
            formulas, source, note = (deep_stiffness(lam), deep_lateral(lam)), paper, say("brunner.erratum_hyperbolic")
        else:
            formulas, source, note = deep_factors_for_any_nu(row, lam, nu), BRUNNER.extended, say("brunner.erratum_nu")
        k = row.step("k", formulas[0], say("brunner.stiffness_factor"), source=source, note=note)
        mu = row.step("mu", formulas[1], say("brunner.lateral_factor"), source=source, note=note)
        k = self.overrides.choose("k_Tr", beam, k)
        mu = self.overrides.choose("mu_Tr", beam, _largest_in_web(row, lam, nu, mu))
        what = say("brunner.beam_stiffness")
        return row.step("K", k * N / l, what, source=paper, unit="slab_moment", note=self.overrides.note(k)), {
            "torque": Action("T", say("brunner.torque"), l / pi, "moment", paper),
            "lateral_moment": Action(
                "m_lat", say("brunner.lateral_deep"), mu, "slab_moment", paper, self.overrides.note(mu)
            ),
        }

    def _compact(
        self, joint: Joint, beam: EdgeBeam, l: Value, b: Value, h: Value, n: Value
    ) -> tuple[Value, dict[str, Action]]:
        row, paper, stated = self.names.row(self.compact, beam), BRUNNER.section(2), self.overrides
        E, G, slabs = self.givens.E, self.givens.G, [self.givens.d[end.panel] for end in joint.ends]
        assert G is not None
        mean_d = slabs[0] if len(slabs) == 1 else total(slabs) / 2
        h_1 = row.step("h'", h - mean_d, say("brunner.projection"), source=paper, unit="section_size")
        J = row.step("J_y", h * b**3 / 12, say("brunner.lateral_inertia"), source=paper)
        psi = row.step("psi_3", torsion_factor(n), say("brunner.torsion_factor"), source=paper)

        def factor(symbol: str, formula: Expr, what: Words, note: Words) -> Value:
            return stated.choose(symbol, beam, row.step(symbol, formula, what, source=paper, note=note))

        def torsion(front: Expr) -> Expr:
            return front * G / E * psi if n >= 1 else front * G / E * psi * n**2

        alpha = torsion(12 * pi**2) + pi**4 / 4 * (h_1 / l) ** 2
        alpha = factor("alpha", alpha, say("brunner.stiffness_factor"), say("brunner.note_shear_modulus"))
        beta = factor("beta", torsion(12 * pi) / alpha, say("brunner.torque_factor"), stated.note(alpha))
        gamma = factor("gamma", pi**2 / (2 * alpha), say("brunner.lateral_factor"), stated.note(alpha))
        what = say("brunner.beam_stiffness")
        K = row.step("K", alpha * E * J / l**2, what, source=paper, unit="slab_moment", note=stated.note(alpha))
        torque_note = stated.note(beta) or say("brunner.note_torque")
        return K, {
            "torque": Action("T", say("brunner.torque"), beta * l, "moment", paper, torque_note),
            "lateral_moment": Action("M_lat", say("brunner.lateral"), gamma * h_1, "moment", paper, stated.note(gamma)),
        }

    def columns(self, joint: Joint, columns: ColumnRow) -> Restraint:
        row, paper, l = self.names.row(self.rows, columns), BRUNNER.section(5), self.givens.sides(joint.ends[0])[0]
        column = columns.column
        row.remark("place", say("brunner.place"), self.names.place(columns))
        row.remark("far", say("brunner.far_end"), _FAR_ENDS[column.far_end])
        H = row.given("H", column.height, say("brunner.column_height"))
        E = self.givens.E if column.E is None else row.given("E", column.E, say("brunner.modulus"))
        EJ = RecordedSection(row, column.section, E).EJ
        one = _CROSS_FACTOR[column.far_end] * EJ / H
        K_c = row.step("K_Cross", one, say("brunner.column_stiffness"), source=paper, unit="rotational_stiffness")
        K_c = self.overrides.choose("K_Cross", columns, K_c)

        row = self.names.row(self.spread, columns)
        n = row.given("n", as_expr(columns.count), say("brunner.column_count"))
        if columns.spacing is None:
            a = row.step("a", l / (n + 1), say("brunner.spacing"), source=GEOMETRY)
        else:
            a = row.given("a", columns.spacing, say("brunner.spacing"))
        is_odd = columns.count % 2 == 1
        row.remark("case", say("brunner.column_case"), say("brunner.case_odd") if is_odd else say("brunner.case_even"))
        l_1 = row.step("l'", a / 2 if is_odd else a, say("brunner.column_reach"), source=paper)
        eta_1 = row.step("eta_1", sin(pi * l_1 / l) / (pi * l_1 / l), say("brunner.eta_1"), source=paper)
        spread = K_c / (a * eta_1)
        if self._has_even_row:
            row.column("eta_2", "eta_2", say("brunner.eta_2"))
        if not is_odd:
            spread *= row.step("eta_2", cos(pi * l_1 / (2 * l)), say("brunner.eta_2"), source=paper)
        what, note = say("brunner.row_stiffness"), self.overrides.note(K_c)
        K = row.step("K", spread, what, source=paper, unit="slab_moment", note=note)
        return Restraint(
            K, {"column": Action("M", say("brunner.column_moment"), a * eta_1, "moment", paper)}, (H, EJ, n, a)
        )


_FAR_ENDS = {"fixed": say("brunner.fixed"), "pinned": say("brunner.pinned"), "sliding": say("brunner.sliding")}


def _largest_in_web(row: Sheet, lam: Value, nu: Value, at_free_edge: Value) -> Value:
    """In a short beam the lateral moment is largest inside the web."""
    profile = _lateral_profile(min(lam.si, _ENDLESS_WEB), nu.si)
    if profile[0] >= (1 - 1e-9) * profile.max():
        return at_free_edge
    return row.numeric(
        "mu_max",
        profile.max(),
        "ratio",
        say("brunner.lateral_factor_in_web"),
        method=say("brunner.by_web_profile"),
        uses=(lam, nu),
        source=BRUNNER.extended,
        note=say("brunner.erratum_web"),
    )


def _lateral_profile(lam: float, nu: float) -> Array:
    """The size of the lateral moment from the free edge to the slab, as a share of the moment from the slab."""
    v, a, b = np.linspace(0, lam, 2001), (nu - 1) / 2, (1 + nu) / (1 - nu)
    # The two deflections that leave the edge v = 0 free, each with its second derivative.
    even = np.stack([np.cosh(v), nu * np.cosh(v)]) + a * v * np.sinh(v)
    odd = np.stack([b * np.sinh(v), (b + 2) * np.sinh(v)]) + v * np.cosh(v)
    f, curvature = odd[0, -1] * even - even[0, -1] * odd
    return np.asarray(np.abs((f - nu * curvature) / curvature[-1]))
