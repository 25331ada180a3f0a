"""How the members of a frame hang together: joints, the decks that sway as one, and what must hold each up."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

from festcore.errors import InputError
from festcore.model.span import Span


class Joint(NamedTuple):
    floor: int
    """0 for a column's foot."""
    line: int


class Place(NamedTuple):
    """Where a member stands, counted from 1."""

    kind: Literal["beam", "column", "left", "right"]
    """The last two are the cantilevers of a floor."""
    level: int
    """The floor, or the storey beneath it."""
    slot: int = 0
    """The bay, or the column line."""

    def __str__(self) -> str:
        if self.kind == "beam":
            return f"the beam of floor {self.level}, bay {self.slot}"
        if self.kind == "column":
            return f"the column of storey {self.level}, line {self.slot}"
        return f"the {self.kind} cantilever of floor {self.level}"

    @property
    def is_cantilever(self) -> bool:
        return self.kind in ("left", "right")


@dataclass(frozen=True, eq=False)
class Deck:
    """Joints of one floor that beams tie together. A floor with a gap has several."""

    joints: tuple[Joint, ...]
    held_at: Joint
    is_bare: bool
    """A joint in a column that no beam reaches, so that nothing holds it sideways."""

    @property
    def floor(self) -> int:
        return self.held_at.floor


class Grid:
    """The members of a frame that can stand. Each runs from its end A (left, foot) to its end B (right, head)."""

    def __init__(self, spans: Mapping[Place, Span], clamped: Mapping[int, bool], held_at: int) -> None:
        order = {"left": 0, "beam": 1, "right": 2, "column": 3}
        self.spans = {
            place: spans[place]
            for place in sorted(
                spans, key=lambda place: (place.kind == "column", place.level, order[place.kind], place)
            )
        }
        self.columns = [place for place in self.spans if place.kind == "column"]
        if not self.columns:
            raise InputError("Every column of the frame is left out. Keep at least one.")
        self.joints = [Joint(column.level, column.slot) for column in self.columns]
        """Those that can turn with the frame: one on each column."""
        self.feet = {Joint(0, c.slot): clamped[c.slot] for c in self.columns if c.level == 1}
        """Each with whether it is clamped."""
        self.ends = {place: self._ends(place) for place in self.spans}
        """A cantilever's tip is None."""
        self.at: dict[Joint, list[tuple[Place, int]]] = {joint: [] for joint in (*self.feet, *self.joints)}
        """The members at each joint, with 0 for their end A and 1 for B."""
        for place, ends in self.ends.items():
            for side, joint in enumerate(ends):
                if joint is not None:
                    self._refuse_unsupported(place, joint)
                    self.at[joint].append((place, side))
        self._refuse_mechanism()
        self.decks = self._decks(held_at)
        self.deck_of = {joint: deck for deck in self.decks for joint in deck.joints}
        self.decks_on = {floor: list(decks) for floor, decks in groupby(self.decks, lambda deck: deck.floor)}

    def _ends(self, place: Place) -> tuple[Joint | None, Joint | None]:
        kind, level, slot = place
        if kind == "beam":
            return Joint(level, slot), Joint(level, slot + 1)
        if kind == "column":
            return Joint(level - 1, slot), Joint(level, slot)
        on_floor = [joint for joint in self.joints if joint.floor == level]
        if not on_floor:
            raise InputError(f"No column reaches floor {level}, so nothing carries {place}. Keep a column there.")
        return (None, on_floor[0]) if kind == "left" else (on_floor[-1], None)

    def _refuse_unsupported(self, place: Place, joint: Joint) -> None:
        if joint in self.at:
            return
        overhang = ", or give an overhang with frame.cantilever(...)" if place.kind == "beam" else ""
        raise InputError(
            f"Nothing carries {place} on line {joint.line}: {Place('column', *joint)} is left out. Every joint needs "
            f"columns beneath it down to a foot. Keep that column, or leave out this member too{overhang}."
        )

    def _refuse_mechanism(self) -> None:
        """Rigid joints make each connected part one body, which turns only about a single pinned foot."""
        tied = {line for place in self.spans if place.kind == "beam" for line in (place.slot, place.slot + 1)}
        for foot, clamped in self.feet.items():
            if not clamped and foot.line not in tied:
                raise InputError(
                    f"The frame is a mechanism: {Place('column', 1, foot.line)} has a pinned foot and no beam ties "
                    'it to another column. Make that foot "fixed", or keep a beam.'
                )

    def _decks(self, held_at: int) -> list[Deck]:
        runs: list[list[Joint]] = []
        for joint in self.joints:
            if Place("beam", joint.floor, joint.line - 1) in self.spans:
                runs[-1].append(joint)
            else:
                runs.append([joint])
        return [
            Deck(
                tuple(run),
                min(run, key=lambda joint: abs(joint.line - held_at)),
                all(place.kind == "column" for place, _ in self.at[run[0]]),
            )
            for run in runs
        ]
