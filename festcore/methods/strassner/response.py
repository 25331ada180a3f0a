"""The frame under a sum of load cases. Each value is worked when first asked for, into the table of its kind."""

from collections.abc import Sequence
from functools import cache

from festcore.methods.common.actions import Action, Force
from festcore.methods.common.bending import BENDING, ElasticLine, rotation_terms
from festcore.methods.common.cuts import Cut
from festcore.methods.common.members import ENDS, A, B
from festcore.methods.common.span import SolvedSpan
from festcore.methods.strassner import names
from festcore.methods.strassner.analysis import SolvedCase
from festcore.methods.strassner.axial import AxialForces
from festcore.methods.strassner.network import End
from festcore.methods.strassner.structure import Structure
from festcore.model.grid import Deck, Joint, Place
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, STATICS, say

REACTIONS = {"vertical": "R", "horizontal": "H", "clamping": "C"}


class Response(AxialForces[Expr, Value]):
    def __init__(self, sheet: Sheet, structure: Structure, cases: Sequence[SolvedCase]) -> None:
        super().__init__(structure.grid)
        self.sheet, self.structure, self.cases = sheet, structure, cases
        rows = {"beams": "member", "columns": "member", "reactions": "line", "drifts": "member", "held": "floor"}
        self._tables = {
            key: sheet.table(key, say(f"strassner.result_{key}"), say(f"strassner.{row}")) for key, row in rows.items()
        }
        self.span, self.line = cache(self._span), cache(self._line)
        self.reaction, self.holding_force = cache(self._reaction), cache(self._holding_force)
        self.drift, self._shift = cache(self._drift), cache(self._next_shift)

    def row(self, place: Place) -> Sheet:
        return names.member_row(self._tables["columns" if place.kind == "column" else "beams"], place)

    def actions(self, place: Place) -> list[Action]:
        return [action for case in self.cases for action in case.loads.across.get(place, ())]

    def _span(self, place: Place) -> SolvedSpan:
        row = self.row(place)
        at_A, at_B = (
            [case.moments[place, side] for case in self.cases if (place, side) in case.moments] for side in (A, B)
        )
        M_A = row.step("M_A", total((), at_A), say("span.moment_A"), source=None, unit="moment")
        M_B = row.step("M_B", total(at_B), say("span.moment_B"), source=None, unit="moment")
        return SolvedSpan.between(row, self.structure.members[place], self.actions(place), M_A, M_B)

    # Axial forces and reactions

    def shear(self, end: End) -> Value:
        span = self.span(end[0])
        return span.Q_B if end[1] == B else span.Q_A

    def forces_along(self, place: Place) -> list[Force]:
        return [force for case in self.cases for force in case.loads.along(place)]

    def along(self, place: Place) -> list[Expr]:
        return [force.size for force in self.forces_along(place)]

    def horizontal(self, joint: Joint) -> list[Expr]:
        return [force for case in self.cases for force in case.loads.horizontal.get(joint, ())]

    def summed(self, end: End, added: Sequence[Expr], subtracted: Sequence[Expr]) -> Value:
        place, side = end
        self.span(place)
        symbol, words = "N", say("strassner.axial_force")
        if self.along(place):
            symbol, words = f"N_{ENDS[side]}", say("strassner.axial_force_at", end=ENDS[side])
        return self.row(place).step(symbol, total(added, subtracted), words, source=STATICS, unit="force")

    def normal_force(self, place: Place, cut: Cut) -> Expr:
        return total(
            [self.at((place, A))], [term for force in self.forces_along(place) for term in force.terms(cut, 0)]
        )

    def _reaction(self, kind: str, line: int) -> Value:
        """Upward, to the right or clockwise, on the frame."""
        column = Place("column", 1, line)
        span = self.span(column)
        formula = -self.at((column, A)) if kind == "vertical" else -span.Q_A if kind == "horizontal" else span.M_A
        row = names.numbered_row(self._tables["reactions"], "line", line)
        return row.step(REACTIONS[kind], formula, say(f"strassner.reaction_{kind}"), source=STATICS)

    def _holding_force(self, deck: Deck) -> Value:
        forces = [case.holding[deck] for case in self.cases if deck in case.holding]
        row = names.deck_row(self._tables["held"], self.structure.grid, deck, "floor")
        return row.step("F", total(forces), say("strassner.holding_force"), source=None, unit="force")

    # Movements

    def _drift(self, column: Place) -> Value:
        formula = total(part for case in self.cases for part in case.drift(column))
        row = names.member_row(self._tables["drifts"], column)
        return row.step("Delta", formula, say("strassner.drift"), source=None, unit="deflection")

    def shift(self, joint: Joint) -> Value:
        """To the right."""
        return [self._shift(Place("column", floor, joint.line)) for floor in range(1, joint.floor + 1)][-1]

    def _next_shift(self, column: Place) -> Value:
        below = [self._shift(column._replace(level=column.level - 1))] if column.level > 1 else []
        formula = total([*below, self.drift(column)])
        row = names.member_row(self._tables["drifts"], column)
        return row.step("u", formula, say("strassner.shift"), source=GEOMETRY, unit="deflection")

    def _across(self, place: Place, joint: Joint) -> Expr:
        """How far a joint moves across a member."""
        if place.kind == "column":
            return total([self.shift(joint)] if joint.floor else [])
        return total(s for case in self.cases for s in case.loads.settlements.get(joint.line, ()))

    def _line(self, place: Place) -> ElasticLine:
        span, (start, end) = self.span(place), self.structure.grid.ends[place]
        sheet, l = span.member.on(self.sheet.at("line")), span.member.l

        def deflection(side: str, formula: Expr) -> Value:
            words = say("strassner.end_deflection", end=side)
            return sheet.step(f"f_{side}", formula, words, source=GEOMETRY, unit="deflection")

        alpha, beta = rotation_terms(sheet, span.member, span.actions, (span.M_A, span.M_B))
        if start and end:
            f_A, f_B = deflection("A", self._across(place, start)), deflection("B", self._across(place, end))
        elif start:
            f_A = deflection("A", self._across(place, start))
            f_B = deflection("B", f_A + total([self._rotation(sheet, start)], alpha) * l)
        else:
            assert end
            f_B = deflection("B", self._across(place, end))
            f_A = deflection("A", f_B - total([self._rotation(sheet, end), *beta]) * l)
        slope = total([(f_B - f_A) / l, *alpha])
        return ElasticLine(
            span, f_A, f_B, sheet.step("phi_A", slope, say("strassner.slope"), source=BENDING, unit="rotation")
        )

    def _rotation(self, sheet: Sheet, joint: Joint) -> Value:
        """Clockwise, from the head of the column beneath."""
        column = Place("column", *joint)
        span = self.span(column)
        _, beta = rotation_terms(span.member.on(sheet), span.member, span.actions, (span.M_A, span.M_B))
        formula = total([self.drift(column) / span.member.l], beta)
        return sheet.step("theta", formula, say("strassner.joint_rotation"), source=BENDING, unit="rotation")
