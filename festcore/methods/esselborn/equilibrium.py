"""The reactions, part by part: a suspended part first, then those that carry it."""

from collections.abc import Sequence
from dataclasses import dataclass

from festcore.methods.beam_system.system import Named, System
from festcore.methods.beams.desk import Desk, Topic
from festcore.methods.beams.stability import Part
from festcore.methods.common.actions import Force
from festcore.methods.common.cuts import beyond
from festcore.methods.common.publications import ESSELBORN
from festcore.methods.esselborn.loads import PartLoads
from festcore.trace.expression import Expr
from festcore.trace.functions import negated, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say

_BEARINGS = Topic("bearings", say("beam.reactions"))
_MOST_PARTS_WRITTEN_OUT = 12


@dataclass(frozen=True)
class Bearing:
    place: Named
    x: Expr
    support: int | None = None
    hinge: int | None = None

    @property
    def symbol(self) -> str:
        return "R" if self.hinge is None else "V"

    @property
    def named(self) -> Words:
        """Its force, as a symbol in the text."""
        return say("esselborn.symbol", base=self.symbol, index=self.place.index)


class Equilibrium:
    def __init__(self, system: System, desk: Desk, parts: Sequence[Part], loads: list[PartLoads]) -> None:
        self._system, self._desk, self._loads = system, desk, loads
        self._is_written_out = not desk.is_brief and len(parts) <= _MOST_PARTS_WRITTEN_OUT
        self.reactions: dict[int, Value] = {}
        self.moments: dict[int, Value] = {}
        """Clockwise on the beam, by support."""
        for part in reversed(parts):
            bearings = self._bearings(part)
            if part.restraints:
                self._restrained(part, bearings[0])
            else:
                self._on_two_bearings(part, *bearings)

    def _bearings(self, part: Part) -> list[Bearing]:
        system = self._system
        bearings = [Bearing(system.nodes[n], system.start(n), support=n) for n in part.supports]
        bearings += [Bearing(system.hinges[h], system.hinges[h].x, hinge=h) for h in part.hinges]
        return sorted(bearings, key=lambda bearing: bearing.x.si)

    def _write(self, part: Part, equations: Words) -> None:
        if self._is_written_out:
            is_alone = not self._system.hinges
            self._desk.sheet.text(
                equations if is_alone else say("esselborn.of_part", n=part.n + 1, equations=equations)
            )

    def _sheet(self, place: Named) -> Sheet:
        if self._is_written_out:
            return self._desk.sheet.at(place.key, where=place.name, index=place.index)
        return self._desk.row(_BEARINGS, place)

    def _on_two_bearings(self, part: Part, left: Bearing, right: Bearing) -> None:
        loads, span = self._loads[part.n], beyond(right.x, left.x)
        self._write(
            part, say("esselborn.two_bearings", A=left.named, B=right.named, a=left.place.name, b=right.place.name)
        )
        about_right = total([force.size * (right.x - force.at) for force in loads.forces], loads.couples)
        about_left = total([*(force.size * beyond(force.at, left.x) for force in loads.forces), *loads.couples])
        for bearing, moment, other in ((left, about_right, right), (right, about_left, left)):
            formula = moment / span if loads.forces or loads.couples else moment
            self._found(part, bearing, formula, say("esselborn.by_moments", about=other.place.name))

    def _restrained(self, part: Part, bearing: Bearing) -> None:
        loads, node = self._loads[part.n], self._system.nodes[part.restraints[0]]
        self._write(part, say("esselborn.one_bearing", A=bearing.named, n=node.index, a=bearing.place.name))
        self._found(part, bearing, total(force.size for force in loads.forces), say("esselborn.by_forces"))
        turning = [*(force.size * beyond(force.at, bearing.x) for force in loads.forces), *loads.couples]
        words = say("esselborn.restraint", about=bearing.place.name)
        self.moments[part.restraints[0]] = self._sheet(node).step(
            "M_s", total(map(negated, turning)), words, source=ESSELBORN.whole, unit="moment"
        )

    def _found(self, part: Part, bearing: Bearing, formula: Expr, how: Words) -> None:
        """The force on a hinge is a load of the part that carries it."""
        words = say(
            "esselborn.found", what=say("beam.reaction" if bearing.hinge is None else "esselborn.hinge_force"), how=how
        )
        force = self._sheet(bearing.place).step(bearing.symbol, formula, words, source=ESSELBORN.whole, unit="force")
        if bearing.support is not None:
            self.reactions[bearing.support] = force
        elif bearing.hinge is not None:
            carrier = bearing.hinge + (bearing.hinge == part.n)
            self._loads[carrier].forces.append(Force(force, bearing.x))
