"""The procedure for all load cases, in the order in which a checker reads it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from festcore.crosscheck.frame import Factor, FrameStiffness
from festcore.errors import InputError
from festcore.methods.common.actions import values_in
from festcore.methods.common.checking import Independent
from festcore.methods.common.combination import Cases
from festcore.methods.common.round_off import foremost, worst_of
from festcore.methods.strassner import names
from festcore.methods.strassner.checks import Differences, largest_moment
from festcore.methods.strassner.held import HeldState, held_state
from festcore.methods.strassner.holding import HoldingForces
from festcore.methods.strassner.loaded import Start, loaded_members
from festcore.methods.strassner.loads import Loads
from festcore.methods.strassner.network import End
from festcore.methods.strassner.structure import Structure
from festcore.methods.strassner.sway import Sway, Swayed
from festcore.model.frame_layout import FrameLayout
from festcore.model.grid import Deck, Place
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say

MAX_WORK = 4000
"""Joints times load cases, which keeps the steps within the limit of one calc."""


@dataclass(frozen=True)
class SolvedCase:
    loads: Loads
    start: Start
    moments: dict[End, Value]
    """Anticlockwise on the member's end."""
    sway: dict[Place, Value]
    holding: dict[Deck, Value]
    """Of the decks that stay held."""

    @property
    def all_moments(self) -> list[Value]:
        """The final ones and those that the rounds start from, which set the scale of a difference."""
        return [*self.moments.values(), *values_in(self.start.by_loads.values()), *self.start.by_offsets.values()]

    def drift(self, column: Place) -> list[Value]:
        """Its parts: from warming, and from sway."""
        return [part[column] for part in (self.start.offsets, self.sway) if column in part]


class Analysis:
    def __init__(self, sheet: Sheet, frame: FrameLayout, *, sway: bool) -> None:
        joints = frame.lines * len(frame.storeys)
        if joints * len(frame.cases) > MAX_WORK:
            raise InputError(
                f"The frame has {joints} joints and {len(frame.cases)} load cases; their product may be {MAX_WORK} "
                "at most. Join cases, or work them in several calcs."
            )
        self.sheet = sheet
        self.structure = structure = Structure(sheet, frame, sway=sway)
        self.cases = Cases(sheet, frame.cases)
        self._differences = Differences()
        self._explained: set[str] = set()
        held = {case: self._held(case) for case in frame.cases}
        self._sway_sheet = sheet.part("sway", say("strassner.sway" if sway else "strassner.holding"))
        self.sway = Sway(self._sway_sheet, structure, self._differences)
        holding = {case: self._holding(case, state) for case, state in held.items()}
        self.solved = {case: self._released(case, held[case], holding[case]) for case in held}
        checks = sheet.part("checks", say("strassner.checks"))
        for case in held:
            self._cross_check(self._of_case(checks, case), case)
        self._differences.verify(checks)

    @cached_property
    def _stiffness(self) -> FrameStiffness:
        return FrameStiffness(self.structure.frame, sway=self.structure.sway)

    def independent(
        self, sheet: Sheet, ours: Mapping[End, float], factor: Factor, uses: list[Value]
    ) -> tuple[End, Value]:
        """The independent solver's moment at the end where it differs most from ours."""
        theirs = self._stiffness.solve(factor)
        end = worst_of(ours, lambda end: abs(ours[end] - theirs[end[0]][end[1]]), lambda end: abs(ours[end]))
        solver, words = Independent(say("strassner.stiffness_method"), uses), say("strassner.independent_moment")
        scale = max(map(abs, ours.values()))
        return end, solver.step(names.at_end(sheet, end), "m", theirs[end[0]][end[1]], "moment", words, scale)

    def _of_case(self, sheet: Sheet, case: str) -> Sheet:
        return names.of_case(sheet, case, self.cases.names)

    def _part(self, sheet: Sheet, case: str, heading: str) -> Sheet:
        return self._of_case(sheet, case).part(heading, names.case_heading(heading, case))

    def _explain(self, sheet: Sheet, stage: str) -> None:
        """Only for the first load case that reaches a stage."""
        if stage not in self._explained:
            self._explained.add(stage)
            sheet.text(say(f"strassner.{stage}_text"))

    def _held(self, case: str) -> HeldState:
        sheet = self._part(self.sheet, case, "held_frame")
        self._explain(sheet, "held")
        start = loaded_members(sheet, self.structure, self.structure.loads[case])
        return held_state(sheet, self.structure, start, self._differences)

    def _holding(self, case: str, held: HeldState) -> HoldingForces:
        sheet = self._of_case(self._sway_sheet, case)
        self._explain(sheet, "holding")
        holding = HoldingForces(sheet, self.structure, self.structure.loads[case], held.moments, "holding", case)
        if self.structure.sway and not self.sway.is_needed(holding):
            sheet.text(say("strassner.no_sway"))
        return holding

    def _released(self, case: str, held: HeldState, holding: HoldingForces) -> SolvedCase:
        structure, final = self.structure, Swayed(held.moments)
        free, loads = structure.storeys.free, structure.loads[case]
        if self.sway.is_needed(holding):
            self.sway.unit_states(self._sway_sheet)
            sheet = self._part(self._sway_sheet, case, "correction")
            self._explain(sheet, "correction")
            final = self.sway.corrected(sheet, held, holding)
            holding = HoldingForces(sheet, structure, loads, final.moments, "left", case)
            scale = largest_moment([*held.moments.values(), *final.moments.values()])
            left = [holding.forces[deck] * structure.members[Place("column", *deck.held_at)].l for deck in free]
            self._differences.note(sheet, "storey_shears", foremost(left, lambda M: abs(M.si), scale.si), scale)
        kept = {deck: force for deck, force in holding.forces.items() if deck in structure.storeys.held}
        return SolvedCase(loads, held.start, final.moments, final.drifts, kept)

    def _cross_check(self, sheet: Sheet, case: str) -> None:
        moments = self.solved[case].moments
        plain = {end: moment.si for end, moment in moments.items()}
        uses = self.structure.givens(case)
        end, theirs = self.independent(sheet, plain, lambda name, _: float(name == case), uses)
        scale = largest_moment(self.solved[case].all_moments)
        self._differences.note(sheet, "independent", moments[end] - theirs, scale)
