"""A frame as the method and the solver read it: its lines and floors, its members and its loads."""

from dataclasses import dataclass
from itertools import accumulate

from festcore.errors import InputError, one_of
from festcore.model.grid import Grid, Joint, Place
from festcore.model.inputs import listed, measure, modulus, number
from festcore.model.loads import Couple, MemberLoad, Settlement
from festcore.trace.expression import Expr

MAX_BAYS = 200
MAX_STOREYS = 100
MAX_JOINTS = 1500


@dataclass(frozen=True, eq=False)
class HorizontalForce:
    case: str
    H: Expr


@dataclass(frozen=True, eq=False)
class AxialLoad:
    """Downward along a column; on a bracket, `eccentricity` to the right of the axis."""

    case: str
    P: Expr
    at: Expr
    eccentricity: Expr | None
    couple: Couple | None
    """The same load's moment about the axis, as it stands among the column's other loads."""


@dataclass(frozen=True, eq=False)
class Warming:
    """A change of temperature that is the same through a beam's depth."""

    case: str
    change: Expr
    alpha: Expr


class FrameLayout:
    grid: Grid
    """The members, which `layout_of` sets once they are complete."""

    def __init__(self, bays: object, storeys: object, E: object, held_at: int) -> None:
        self.bays = _lengths(bays, "bays", "A bay's width", MAX_BAYS)
        self.storeys = _lengths(storeys, "storeys", "A storey's height", MAX_STOREYS)
        self.lines = len(self.bays) + 1
        if self.lines * len(self.storeys) > MAX_JOINTS:
            raise InputError(
                f"The frame has {self.lines * len(self.storeys)} joints; the limit is {MAX_JOINTS}. "
                "Analyse a part of it, or use strassner.endless_frame for many equal bays."
            )
        self.held_at = number(held_at, self.lines, "column line")
        self.x = (0.0, *accumulate(bay.si for bay in self.bays))
        self.y = (0.0, *accumulate(storey.si for storey in self.storeys))
        self.E = modulus(E)
        self.loads: list[tuple[Place, MemberLoad]] = []
        self.axial_loads: list[tuple[Place, AxialLoad]] = []
        self.warmings: list[tuple[Place, Warming]] = []
        self.forces: list[tuple[Joint, HorizontalForce]] = []
        self.settlements: list[tuple[int, Settlement]] = []
        """Each with its column line."""
        self.cases: list[str] = []

    def place_of_beam(self, floor: object, bay: object) -> Place:
        level = number(floor, len(self.storeys), "floor")
        if isinstance(bay, str):
            return Place("left" if one_of(bay, ("left", "right"), "A cantilever's bay") == "left" else "right", level)
        return Place("beam", level, number(bay, len(self.bays), "bay"))

    def place_of_column(self, storey: object, line: object) -> Place:
        return Place("column", number(storey, len(self.storeys), "storey"), number(line, self.lines, "column line"))


def _lengths(values: object, name: str, each: str, most: int) -> tuple[Expr, ...]:
    return tuple(measure(value, "length", each, sign="positive") for value in listed(values, name, most))
