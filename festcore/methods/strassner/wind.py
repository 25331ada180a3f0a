"""The book's estimate of wind moments, beside the exact result."""

from dataclasses import dataclass
from typing import Any

from festcore.errors import InputError
from festcore.methods.common.members import ENDS, A, B
from festcore.methods.common.publications import STRASSNER
from festcore.methods.common.round_off import foremost, largest
from festcore.methods.strassner import names
from festcore.methods.strassner.places import Places
from festcore.methods.strassner.response import Response
from festcore.model.grid import Place
from festcore.model.sections import area_of
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, STATICS, say


def zero_point(h: Any, head: Any, foot: Any) -> Any:
    """Its depth below the head, for the degrees of restraint κ of both ends. A clamped foot has None."""
    if foot is None:
        return h * head / (2 * (head + 1))
    return h * head * (2 + foot) / (2 * (head * foot + head + foot))


def shear_stiffness(J: Any, h: Any, head: Any, foot: Any) -> Any:
    """The shear for a unit drift, divided by E."""
    if foot is None:
        return 12 * J / h**3 * (1 + head) / (4 + head)
    return 12 * J / h**3 * (head + foot + head * foot) / (12 + 4 * (head + foot) + head * foot)


@dataclass(frozen=True)
class ColumnEstimate(Displayed):
    """With the signs of the exact result."""

    shear: Value
    foot_moment: Value
    head_moment: Value
    normal_force: Value | None
    """None unless every column of the storey has an area."""


class WindEstimate(Displayed):
    def __init__(self, response: Response, *, by_restraints: bool, by_stiffness: bool) -> None:
        self._response, self._structure = response, response.structure
        self._by_restraints, self._by_stiffness = by_restraints, by_stiffness
        self._refuse_beyond_scope()
        sheet, title = names.numbered_part(response.sheet, "wind")
        sheet.text(say("strassner.wind_text"))
        rows = {"storeys": "storey", "shares": "member", "forces": "member", "axial": "member", "errors": "member"}
        self._tables = {
            key: sheet.table(key, say(f"strassner.wind_{key}_title"), say(f"strassner.{row}"))
            for key, row in rows.items()
        }
        self._columns: dict[Place, ColumnEstimate] = {}
        self._errors: list[Value] = []
        above: tuple[Value, Value] | None = None
        for storey in sorted(self._structure.grid.decks_on, reverse=True):
            above = self._storey(storey, above)
        worst = abs(largest(self._errors))
        self._error = sheet.step("delta", worst, say("strassner.wind_error"), source=None, digits=2)
        sheet.verify(say("strassner.wind_check", title=title), self._error, tolerance=None, independent=True)

    @property
    def error(self) -> Value:
        """The largest error of an end moment, as a share of the largest exact one in its storey."""
        return self._error

    def column(self, storey: int, line: int) -> ColumnEstimate:
        return self._columns[Places(self._structure).column(storey, line)]

    def _refuse_beyond_scope(self) -> None:
        structure, loads = self._structure, [case.loads for case in self._response.cases]
        if not structure.sway:
            raise InputError("The wind estimate is for a frame that sways, and this one is held. Leave out sway=False.")
        if not loads or any(one.across or one.downward or one.strains or one.settlements for one in loads):
            raise InputError(
                "The wind estimate takes horizontal floor forces and no other load. Give them a case of their own, "
                'and ask result.case("w").wind_estimate().'
            )
        for floor, decks in structure.grid.decks_on.items():
            if len(decks) > 1 or len(decks[0].joints) == 1:
                raise InputError(
                    f"The wind estimate needs beams that tie all columns of a storey together, and floor {floor} "
                    "lacks one. Use the exact result."
                )

    def _storey(self, storey: int, above: tuple[Value, Value] | None) -> tuple[Value, Value]:
        """Takes and gives a storey's shear, and the wind's moment about the storey's feet."""
        members, row = self._structure.members, names.numbered_row(self._tables["storeys"], "storey", storey)
        joints = self._structure.grid.decks_on[storey][0].joints
        columns = [Place("column", *joint) for joint in joints]
        pushes = [force for joint in joints for force in self._response.horizontal(joint)]
        shears, moments = ([above[0]], [above[1]]) if above else ([], [])
        W = row.step("W", total([*shears, *pushes]), say("strassner.wind_shear"), source=STATICS, unit="force")
        h = foremost((members[column].l for column in columns), lambda one: -one.si)
        M = row.step("M", total([*moments, W * h / 2]), say("strassner.wind_moment"), source=STATICS)
        at_feet = row.step("M_u", total([*moments, W * h]), say("strassner.wind_foot_moment"), source=STATICS)
        weights = {column: self._weight(column) for column in columns}
        whole = row.step("Σw", total(w for w, _ in weights.values()), say("strassner.wind_weights"), source=None)
        normal = self._normal_forces(row, columns, M)
        for column, (weight, depth) in weights.items():
            self._forces(column, W * weight / whole, depth, normal.get(column))
        self._compare(columns)
        return W, at_feet

    def _weight(self, column: Place) -> tuple[Value, Value]:
        """A column's weight in sharing the shear, and the depth of its moment's zero."""
        member, row = self._structure.members[column], names.member_row(self._tables["shares"], column)
        h, J, restraint = member.l, member.section.J, self._restraint(row, column, B)
        assert restraint is not None
        kappas: list[Value | None] = []
        if self._by_restraints or self._by_stiffness:
            for end, held_by in (("B", restraint), ("A", self._restraint(row, column, A))):
                words, source = say("strassner.wind_kappa", end=end), STRASSNER.extended
                kappas.append(
                    None if held_by is None else row.step(f"kappa_{end}", held_by * h / J, words, source=source)
                )
        words = say("strassner.wind_weight")
        if self._by_stiffness:
            weight = row.step(
                "w", shear_stiffness(J, h, *kappas), words, source=STRASSNER.extended, unit="section_size"
            )
        else:
            weight = row.step("w", J * restraint, words, source=STRASSNER.whole)
        formula, note = (
            (zero_point(h, *kappas), say("strassner.erratum_wind_zero")) if self._by_restraints else (h / 2, "")
        )
        return weight, row.step(
            "a", formula, say("strassner.wind_zero"), source=STRASSNER.whole, unit="length", note=note
        )

    def _restraint(self, row: Sheet, column: Place, side: int) -> Value | None:
        """By the beams at one end; None at a clamp."""
        structure, end = self._structure, (column, side)
        if structure.network.is_clamped(end):
            return None
        beams = [structure.points.stiffness[one] for one in structure.network.takers[end] if one[0].kind == "beam"]
        words = say("strassner.wind_restraint", end=ENDS[side])
        return row.step(f"eps_{ENDS[side]}", total(beams), words, source=STRASSNER.eq(5), unit="section_modulus")

    def _normal_forces(self, storey: Sheet, columns: list[Place], M: Value) -> dict[Place, Value]:
        """The storey as the cross-section of a cantilever."""
        members = self._structure.members
        if any(area_of(members[column].span.section) is None for column in columns):
            return {}
        rows = {column: names.member_row(self._tables["axial"], column) for column in columns}
        x: dict[Place, Value] = {}
        areas: dict[Place, Any] = {column: members[column].section.A for column in columns}
        for before, column in zip([None, *columns], columns, strict=False):
            formula = total([] if before is None else [x[before], members[before._replace(kind="beam")].l])
            x[column] = rows[column].step("x", formula, say("strassner.wind_x"), source=GEOMETRY, unit="length")
            rows[column].show("A", areas[column])
        formula = total(areas[column] * x[column] for column in columns) / total(areas.values())
        centre = storey.step("x_s", formula, say("strassner.wind_centroid"), source=GEOMETRY, unit="length")
        formula = total(areas[column] * (x[column] - centre) ** 2 for column in columns)
        inertia = storey.step("I", formula, say("strassner.wind_inertia"), source=GEOMETRY, unit="length4")
        forces = {}
        for column, row in rows.items():
            formula = M * areas[column] * (centre - x[column]) / inertia
            forces[column] = row.step("N^e", formula, say("strassner.estimate"), source=STRASSNER.whole)
            row.show("N", self._response.at((column, A)), say("strassner.exact"))
        return forces

    def _forces(self, column: Place, shear: Expr, depth: Value, normal: Value | None) -> None:
        row, h = names.member_row(self._tables["forces"], column), self._structure.members[column].l
        note = say("strassner.erratum_wind_shear")
        H = row.step("H", shear, say("strassner.wind_column_shear"), source=STRASSNER.whole, note=note)
        foot = row.step("M_A^e", -H * (h - depth), say("strassner.wind_foot"), source=STRASSNER.whole)
        head = row.step("M_B^e", H * depth, say("strassner.wind_head"), source=STRASSNER.whole)
        self._columns[column] = ColumnEstimate(H, foot, head, normal)

    def _compare(self, columns: list[Place]) -> None:
        spans = {column: self._response.span(column) for column in columns}
        scale = largest(M for span in spans.values() for M in (span.M_A, span.M_B))
        for column, span in spans.items():
            ours, forces = self._columns[column], names.member_row(self._tables["forces"], column)
            row = names.member_row(self._tables["errors"], column)
            for symbol, exact in (("Q", span.Q_A), ("M_A", span.M_A), ("M_B", span.M_B)):
                forces.show(symbol, exact, say("strassner.exact"))
            if ours.shear and span.Q_A:
                words = say("strassner.wind_shear_error")
                row.step("delta_H", ours.shear / span.Q_A - 1, words, source=None, unit="percent", digits=2)
            for end, estimate, exact in (("A", ours.foot_moment, span.M_A), ("B", ours.head_moment, span.M_B)):
                formula = (estimate - exact) / abs(scale) if scale else 0
                words = say("strassner.wind_moment_error", end=end)
                self._errors.append(row.step(f"delta_{end}", formula, words, source=None, unit="percent", digits=2))

    def _listed(self) -> list[Value]:
        return [*(value for column in self._columns.values() for value in column._listed()), self._error]
