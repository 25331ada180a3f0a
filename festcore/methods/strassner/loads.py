"""The loads of a frame as recorded values, case by case."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from festcore.methods.common.actions import Action, Couple, Force, givens_of, values_in
from festcore.methods.common.loading import LoadTable, case_index, in_case
from festcore.methods.common.members import Member
from festcore.methods.strassner import names
from festcore.model import loads as model
from festcore.model.frame_layout import AxialLoad, FrameLayout
from festcore.model.grid import Joint, Place
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Words, say


@dataclass(frozen=True)
class Loads:
    """Loads that act together."""

    across: dict[Place, list[Action]] = field(default_factory=lambda: defaultdict(list))
    downward: dict[Place, list[Force]] = field(default_factory=lambda: defaultdict(list))
    """Along the columns."""
    horizontal: dict[Joint, list[Value]] = field(default_factory=lambda: defaultdict(list))
    strains: dict[Place, list[Expr]] = field(default_factory=lambda: defaultdict(list))
    settlements: dict[int, list[Value]] = field(default_factory=lambda: defaultdict(list))
    """By column line."""
    brackets: dict[Force, tuple[Value, Couple]] = field(default_factory=dict)
    """For a downward load beside its column: its arm, and the couple that stands for it among `across`."""

    @property
    def givens(self) -> list[Value]:
        forces = [action for kind in (self.across, self.downward) for actions in kind.values() for action in actions]
        sizes: list[Sequence[Expr]] = [*self.horizontal.values(), *self.strains.values(), *self.settlements.values()]
        return [*givens_of(forces), *values_in(size for some in sizes for size in some)]

    def along(self, place: Place) -> list[Force]:
        """The forces along a member, positive towards its end B."""
        if place.kind == "column":
            return [Force(-load.size, load.at) for load in self.downward.get(place, ())]
        forces = [load for load in self.across.get(place, ()) if isinstance(load, Force)]
        return [Force(load.along, load.at) for load in forces if load.along]

    def on_beam(self, place: Place) -> "Loads":
        return Loads(across={place: self.across[place]})

    def off_the_beams(self) -> "Loads | None":
        """All but what stands on beams and cantilevers, if there is any."""
        columns = {place: actions for place, actions in self.across.items() if place.kind == "column"}
        rest = Loads(columns, self.downward, self.horizontal, self.strains, self.settlements, self.brackets)
        return rest if any(vars(rest).values()) else None


class LoadRecorder:
    def __init__(self, sheet: Sheet, frame: FrameLayout, members: Mapping[Place, Member]) -> None:
        self.cases = {case: Loads() for case in frame.cases}
        self._members = members
        self._common = LoadTable(sheet)
        self._tables = {
            kind: sheet.table(kind, say(f"strassner.{kind}"), say("load.acts_on"))
            for kind in ("horizontal_forces", "axial_loads", "warmings")
        }
        self._counts: Counter[tuple[str, str, str]] = Counter()
        self._record(frame)

    def _record(self, frame: FrameLayout) -> None:
        brackets = {load.couple for _, load in frame.axial_loads}
        for place, load in frame.loads:
            if load not in brackets:
                self.cases[load.case].across[place] += self._common.add(self._members[place], load)
        for line, settlement in frame.settlements:
            self._settlement(line, settlement)
        for joint, force in frame.forces:
            name = names.joint_code(joint)
            row = self._row("horizontal_forces", name, say("strassner.at_joint", name=name), force.case)
            H = row.given("H", force.H, say("strassner.horizontal_force"), unit="force")
            self.cases[force.case].horizontal[joint].append(H)
        for place, axial in frame.axial_loads:
            self._axial(place, axial)
        for place, warming in frame.warmings:
            row = self._row("warmings", names.code(place), names.where(place), warming.case)
            change = row.given("T", warming.change, say("strassner.warming"), unit="temperature")
            strain = row.given("alpha_T", warming.alpha, say("load.expansion")) * change
            self.cases[warming.case].strains[place].append(strain)

    def _settlement(self, line: int, load: model.Settlement) -> None:
        s = self._common.settlement(f"line{line}", say("strassner.at_line", name=line), str(line), load)
        self.cases[load.case].settlements[line].append(s)

    def _axial(self, place: Place, load: AxialLoad) -> None:
        row, loads = self._row("axial_loads", names.code(place), names.where(place), load.case), self.cases[load.case]
        P = row.given("P", load.P, say("strassner.axial_load"), unit="force")
        at = row.given("c", load.at, say("load.position"), unit="length")
        loads.downward[place].append(Force(P, at))
        if load.eccentricity:
            arm = row.given("e", load.eccentricity, say("strassner.eccentricity"))
            couple = Couple(row.step("C", P * arm, say("load.couple"), source=STATICS), at)
            loads.across[place].append(couple)
            loads.brackets[loads.downward[place][-1]] = arm, couple

    def _row(self, kind: str, key: str, name: Words, case: str) -> Sheet:
        self._counts[kind, key, case] += 1
        nth = self._counts[kind, key, case]
        index = ",".join(filter(None, (case_index(case), key, str(nth) * (nth > 1))))
        return self._tables[kind].row(f"{key}/{case}/{nth}", in_case(name, case), index=index)
