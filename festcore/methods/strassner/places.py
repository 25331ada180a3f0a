"""How a query names a member, a foot or a floor, and what it is told if the frame has none such."""

from festcore.errors import InputError
from festcore.methods.strassner.structure import Structure
from festcore.model.grid import Deck, Joint, Place
from festcore.model.inputs import number


class Places:
    def __init__(self, structure: Structure) -> None:
        self._frame, self._grid = structure.frame, structure.grid

    def beam(self, floor: object, bay: object) -> Place:
        return self._present(self._frame.place_of_beam(floor, bay))

    def column(self, storey: object, line: object) -> Place:
        return self._present(self._frame.place_of_column(storey, line))

    def foot(self, line: object) -> int:
        return self.column(1, line).slot

    def joint(self, level: object, line: object, name: str) -> Joint:
        """Without a line, the joint at which the floor is held. `name` is what the query calls its level."""
        floor = number(level, len(self._frame.storeys), name)
        if line is not None:
            return Joint(floor, self.column(floor, line).slot)
        decks = self._grid.decks_on.get(floor, [])
        if not decks:
            raise InputError(f"No column reaches floor {floor}. Name a {name} that the frame has.")
        if len(decks) > 1:
            lines = ", ".join(str(deck.held_at.line) for deck in decks)
            raise InputError(f"Floor {floor} has parts that move on their own. Choose one with line=, such as {lines}.")
        return decks[0].held_at

    def drifting(self, storey: object, line: object) -> Place:
        return Place("column", *self.joint(storey, line, "storey"))

    def deck(self, floor: object, line: object) -> Deck:
        return self._grid.deck_of[self.joint(floor, line, "floor")]

    def _present(self, place: Place) -> Place:
        if place not in self._grid.spans:
            raise InputError(f"The frame does not have {place}. Ask for a member that is there.")
        return place
