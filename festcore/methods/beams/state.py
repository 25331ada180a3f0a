"""A beam under one loading. All but its end moments is worked when first needed."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property

from festcore.methods.beam_system.system import Loading, System
from festcore.methods.beams.continuity import Deformation, Movements, deformation
from festcore.methods.beams.desk import Desk, Topic
from festcore.methods.common.actions import gathered
from festcore.methods.common.span import SolvedSpan
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say

Ends = tuple[Value, Value]
REACTIONS = Topic("reactions", say("beam.reactions"))
END_FORCES = Topic("end_forces", say("beam.end_forces"))


class State(ABC):
    ends: list[Ends]
    """M_A and M_B of each span, which are worked at once."""

    def __init__(self, system: System, desk: Desk, loading: Loading) -> None:
        self.system = system
        self.desk = desk
        actions = {i: gathered(some, system.members[i].l) for i, some in loading.actions.items()}
        self.loading = Loading(actions, loading.settlements)

    @property
    def forces_desk(self) -> Desk:
        return self.desk.part("forces", say("beam.forces"))

    @property
    def deflection_desk(self) -> Desk:
        return self.desk.part("deflection", say("beam.deflections"))

    @property
    @abstractmethod
    def spans(self) -> list[SolvedSpan]: ...

    @property
    @abstractmethod
    def reactions(self) -> dict[int, Value]:
        """Of each support that takes a vertical force."""

    @abstractmethod
    def restraints(self) -> dict[int, Value]:
        """The clockwise moment that each fixed or elastic support puts on the beam."""

    @abstractmethod
    def simple_rotations(self, row: Sheet, span: int) -> tuple[Expr, Expr]:
        """α and β of that span, simply supported, under its actions and end moments."""

    @abstractmethod
    def known_movements(self) -> Movements:
        """The deflections and kinks that the method has found on its way."""

    def fixed_points(self, span: int) -> tuple[Value, Value] | None:
        return None

    @abstractmethod
    def hand_checks(self, sheet: Sheet) -> None:
        """Those of the method itself."""

    @cached_property
    def deformation(self) -> Deformation:
        spans, known = self.spans, self.known_movements()
        return deformation(self.system, self.deflection_desk, self.loading, spans, self.simple_rotations, known)


Solver = Callable[[Desk, Loading], State]


def reaction_between(left: SolvedSpan | None, right: SolvedSpan | None) -> Expr:
    """The jump of the shear at a support."""
    return total([right.Q_A] if right else [], [left.Q_B] if left else [])


def neighbours(spans: list[SolvedSpan], node: int) -> tuple[SolvedSpan | None, SolvedSpan | None]:
    return spans[node - 1] if node else None, spans[node] if node < len(spans) else None
