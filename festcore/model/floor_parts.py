"""The parts of a floor, and the joints at which they turn together."""

from dataclasses import dataclass, field
from typing import NamedTuple

from festcore.errors import InputError
from festcore.model.sections import Rectangle
from festcore.model.supports import Column
from festcore.trace.expression import Expr

EDGES = ("left", "right", "bottom", "top")
OPPOSITE = {"left": "right", "right": "left", "bottom": "top", "top": "bottom"}
AXIS = {"left": "x", "right": "x", "bottom": "y", "top": "y"}
"""The direction at right angles to an edge."""
FAR = ("right", "top")
"""The edges at x = lx and y = ly."""
DEEP_FROM = 5
"""A beam with h/b above this acts as a plate."""

LineKey = tuple[str, int, int]


@dataclass(frozen=True, eq=False)
class Panel:
    name: str
    index: int
    ix: int
    iy: int
    """The cell, counted from 0."""
    lx: float
    ly: float
    d: Expr


class End(NamedTuple):
    """One panel's side of an edge."""

    panel: Panel
    edge: str

    @property
    def length(self) -> float:
        return self.panel.ly if AXIS[self.edge] == "x" else self.panel.lx


@dataclass(frozen=True, eq=False)
class EdgeBeam:
    section: Rectangle
    above: bool
    chosen_model: str | None

    @property
    def deep(self) -> bool:
        return self.chosen_model == "deep" if self.chosen_model else self.section.h > DEEP_FROM * self.section.b


@dataclass(frozen=True, eq=False)
class ColumnRow:
    column: Column
    count: int
    spacing: Expr | None

    @property
    def above(self) -> bool:
        return self.column.above


Member = EdgeBeam | ColumnRow


@dataclass(frozen=True, eq=False)
class AreaLoad:
    case: str
    size: Expr
    by_thickness: bool
    """`size` is a unit weight."""
    panels: tuple[Panel, ...] | None
    """None for all."""


@dataclass(eq=False)
class Line:
    """What a calc file said of one side of a cell. `panel` and `edge` are how it first named it."""

    key: LineKey
    panel: Panel
    edge: str
    clamped: bool = False
    hinged: set[Panel] = field(default_factory=set)
    members: list[Member] = field(default_factory=list)

    def __str__(self) -> str:
        return f"the {self.edge} edge of panel {self.panel.name!r}"

    def add(self, member: Member) -> None:
        if any(type(other) is type(member) and other.above == member.above for other in self.members):
            kind = "beam" if isinstance(member, EdgeBeam) else "row of columns"
            raise InputError(
                f"There is a {kind} {'above' if member.above else 'below'} {self} already; two neighbours share one "
                "edge. An edge takes one below the slab and one with above=True."
            )
        self.members.append(member)


@dataclass(frozen=True, eq=False)
class Joint:
    """An edge that turns: its one or two panels, the left or lower one first, and the members cast with them."""

    number: int
    ends: tuple[End, ...]
    members: tuple[Member, ...]

    @property
    def length(self) -> float:
        return self.ends[0].length


def line_key(panel: Panel, edge: str) -> LineKey:
    return AXIS[edge], panel.ix + (edge == "right"), panel.iy + (edge == "top")


def turn(edge: str) -> int:
    """How far this edge turns inward when its joint turns by one."""
    return 1 if edge in FAR else -1


class Layout:
    def __init__(
        self,
        x: tuple[Expr, ...],
        y: tuple[Expr, ...],
        E: Expr,
        nu: Expr,
        G: Expr | None,
        panels: dict[str, Panel],
        lines: dict[LineKey, Line],
        loads: list[AreaLoad],
    ) -> None:
        self.x, self.y, self.E, self.nu, self.G = x, y, E, nu, G
        self.by_name = panels
        self.panels = tuple(panels.values())
        self.loads = tuple(loads)
        self.cases = list(dict.fromkeys(load.case for load in loads))
        self.joints: list[Joint] = []
        self.clamped: list[End] = []
        self.ends_on: dict[LineKey, list[End]] = {}
        for panel in sorted(self.panels, key=lambda panel: (panel.iy, panel.ix)):
            for edge in EDGES:
                self.ends_on.setdefault(line_key(panel, edge), []).append(End(panel, edge))
        for key, ends in self.ends_on.items():
            self._tie(lines.get(key) or Line(key, *ends[0]), ends)
        self.joint_at = {end: joint for joint in self.joints for end in joint.ends}
        held = {*self.joint_at, *self.clamped}
        self.restrained = {panel: tuple(edge for edge in EDGES if (panel, edge) in held) for panel in self.panels}
        """The edges that carry a moment."""
        self.members = [(joint, member) for joint in self.joints for member in joint.members]

    def ends(self, panel: Panel) -> list[End]:
        return [End(panel, edge) for edge in self.restrained[panel]]

    def twin(self, end: End) -> End | None:
        """The edge to the left or below that has the same moment, as nothing else meets their joint."""
        joint = self.joint_at.get(end)
        return joint.ends[0] if joint and not joint.members and end != joint.ends[0] else None

    def _tie(self, line: Line, all_ends: list[End]) -> None:
        ends = tuple(end for end in all_ends if end.panel not in line.hinged)
        _refuse_contradiction(line, ends)
        if line.clamped:
            self.clamped += ends
        elif len(ends) == 2 or line.members:
            members = sorted(line.members, key=lambda member: (isinstance(member, ColumnRow), member.above))
            self.joints.append(Joint(len(self.joints) + 1, ends, tuple(members)))


def _refuse_contradiction(line: Line, ends: tuple[End, ...]) -> None:
    if line.clamped and line.members:
        raise InputError(
            f"A beam or column stands on {line}, which is clamped and so would give it no moment. "
            "Leave out the one or the other."
        )
    if not ends and (line.clamped or line.members):
        raise InputError(f"No panel is tied to the clamp, beam or column on {line}, as it is hinged. Leave out one.")
    for beam in line.members:
        for end in ends:
            if isinstance(beam, EdgeBeam) and beam.section.h < end.panel.d:
                raise InputError(
                    f"The beam on {line} has h = {beam.section.h}, less than the thickness {end.panel.d} of panel "
                    f"{end.panel.name!r}. h is the whole depth, slab included."
                )
