"""Divides the loads of an envelope into shares that act or not, and solves them all at once in plain numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from festcore.methods.common.actions import values_in
from festcore.methods.common.combination import Factors
from festcore.methods.common.cuts import Cut
from festcore.methods.common.members import A, B
from festcore.methods.common.patterns import Share
from festcore.methods.strassner import names
from festcore.methods.strassner.analysis import Analysis, SolvedCase
from festcore.methods.strassner.axial import AxialForces
from festcore.methods.strassner.holding import floor_loads
from festcore.methods.strassner.loaded import simple_reactions
from festcore.methods.strassner.loads import Loads
from festcore.methods.strassner.network import End
from festcore.model.geometry import Floats
from festcore.model.grid import Joint, Place
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say

_ROUND_OFF = 1e-12


@dataclass(frozen=True, eq=False)
class FrameShare(Share):
    loads: Loads
    beam: Place | None
    """None for a whole case, and for all of a case that does not stand on beams."""
    case: SolvedCase
    index: str
    """Its part of a step's symbol."""

    @cached_property
    def origins(self) -> list[Value]:
        """The steps from which its effects follow."""
        start = self.case.start
        moments = [start.by_loads.get((place, side)) for place in self.loads.across for side in (A, B)]
        return (
            values_in(moments) if self.beam else [*values_in(moments), *start.by_offsets.values(), *self.loads.givens]
        )

    @property
    def key(self) -> str:
        """Its part of a step's id."""
        return f"{self.factors.case}/{names.code(self.beam) if self.beam else 'together'}"

    @property
    def is_whole(self) -> bool:
        return self.loads is self.case.loads


def divided(analysis: Analysis, factors: Factors, *, by_beams: bool) -> list[FrameShare]:
    case, members = analysis.solved[factors.case], analysis.structure.members
    mark = names.case_mark(factors.case, analysis.cases.names)

    def share(loads: Loads, beam: Place | None, index: str) -> FrameShare:
        actions = {members[place]: actions for place, actions in loads.across.items()}
        place = names.code(beam) if beam else say("strassner.off_the_beams")
        return FrameShare(factors, place, actions, loads, beam, case, index)

    beams = [place for place in members if place.kind != "column" and place in case.loads.across]
    if not (by_beams and beams):
        return [share(case.loads, None, mark)]
    rest = case.loads.off_the_beams()
    shares = [share(case.loads.on_beam(beam), beam, f"{mark}({names.code(beam)[1:]})") for beam in beams]
    return shares + ([share(rest, None, f"{mark}(0)")] if rest else [])


class Shares(AxialForces[Floats, Floats]):
    """Every array has one entry per share."""

    def __init__(self, sheet: Sheet, analysis: Analysis, items: Sequence[FrameShare]) -> None:
        self.items, self.structure = items, analysis.structure
        super().__init__(self.structure.grid)
        start = self._start()
        self._moments = self.structure.points.propagation.total(start)
        self._multiples = self._release(sheet, analysis)
        self._largest = np.maximum(np.abs(start).max(axis=0), np.abs(self._moments).max(axis=0))
        self._moments[np.abs(self._moments) < _ROUND_OFF * self._largest] = 0.0
        self._loading: dict[Place, list[int]] = {}
        for n, share in enumerate(items):
            for place in dict.fromkeys([*share.loads.across, *share.loads.downward]):
                self._loading.setdefault(place, []).append(n)

    def _start(self) -> Floats:
        index = self.structure.network.index
        start = np.zeros((len(index), len(self.items)))
        for n, share in enumerate(self.items):
            for end in ((place, side) for place in share.loads.across for side in (A, B) if (place, side) in index):
                start[index[end], n] = share.case.start.by_loads[end].si
            for end, moment in share.case.start.by_offsets.items() if share.beam is None else ():
                start[index[end], n] += moment.si
        return start

    def _release(self, sheet: Sheet, analysis: Analysis) -> Floats:
        """Corrects the moments for sway, and gives the drift of each unit storey state."""
        storeys = self.structure.storeys
        if not storeys.free or all(share.is_whole and not share.case.sway for share in self.items):
            return np.zeros((len(storeys.free), len(self.items)))
        units, pushes = analysis.sway.unit_states(sheet), np.zeros((len(storeys.free), len(self.items)))
        for n, share in enumerate(self.items):
            for deck, forces in floor_loads(self.structure, share.loads).items():
                pushes[[deck in storeys.moved[state] for state in storeys.free], n] += sum(f.si for f in forces)
        multiples = units.numbers.multiples(pushes - units.numbers.storey_shears(self._moments))
        self._moments += units.numbers.moments @ multiples
        return multiples * units.drift.si

    def couple(self, end: End) -> Floats:
        """Anticlockwise on a member's end."""
        index = self.structure.network.index
        return self._moments[index[end]] if end in index else np.zeros(len(self.items))

    def end_moments(self, place: Place) -> Floats:
        """A row (M_A, M_B) for each share."""
        return np.stack([0.0 - self.couple((place, A)), self.couple((place, B))], axis=1)

    def shear(self, end: End) -> Floats:
        place, side = end
        member = self.structure.members[place]
        shear = (self.couple((place, A)) + self.couple((place, B))) / member.l.si
        for n in self._loading.get(place, ()):
            simple = simple_reactions(member, self.items[n].loads.across.get(place, ()))[side].si
            shear[n] += -simple if side == B else simple
        return shear

    def along(self, place: Place) -> list[Floats]:
        l = self.structure.members[place].l
        return [self._passed(place, Cut(l, "right", l))]

    def _passed(self, place: Place, cut: Cut) -> Floats:
        passed = np.zeros(len(self.items))
        for n in self._loading.get(place, ()):
            passed[n] = sum(force.size.si for force in self.items[n].loads.along(place) if cut.has_passed(force.at))
        return passed

    def horizontal(self, joint: Joint) -> list[Floats]:
        return [np.array([sum(H.si for H in share.loads.horizontal.get(joint, ())) for share in self.items])]

    def summed(self, end: End, added: Sequence[Floats], subtracted: Sequence[Floats]) -> Floats:
        return sum(added, np.zeros(len(self.items))) - sum(subtracted, np.zeros(len(self.items)))

    def normal_force(self, place: Place, cut: Cut) -> Floats:
        return self._cleaned(self.at((place, A)) - self._passed(place, cut), 1 / cut.l.si)

    def reaction(self, kind: str, line: int) -> Floats:
        foot = Place("column", 1, line), A
        if kind == "clamping":
            return 0.0 - self.couple(foot)
        force = self.at(foot) if kind == "vertical" else self.shear(foot)
        return self._cleaned(-force, 1 / self.structure.members[foot[0]].l.si)

    def drift(self, column: Place) -> Floats:
        storeys, member = self.structure.storeys, self.structure.members[column]
        drift = np.array([storeys.leaning[state].get(column, 0) for state in storeys.free]) @ self._multiples
        for n, share in enumerate(self.items):
            if share.beam is None and column in share.case.start.offsets:
                drift[n] += share.case.start.offsets[column].si
        return self._cleaned(drift, member.l.si**2 / member.EJ.si)

    def _cleaned(self, effects: Floats, per_moment: float) -> Floats:
        return np.where(np.abs(effects) > _ROUND_OFF * self._largest * per_moment, effects, 0.0)
