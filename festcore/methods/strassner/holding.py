"""The forces that hold the floors sideways."""

from collections.abc import Mapping

from festcore.methods.common.members import A, B
from festcore.methods.strassner import names
from festcore.methods.strassner.loaded import simple_reactions
from festcore.methods.strassner.loads import Loads
from festcore.methods.strassner.network import End
from festcore.methods.strassner.structure import Structure
from festcore.model.grid import Deck, Place
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say


def storey_shear(structure: Structure, moments: Mapping[End, Value], columns: Mapping[Place, int]) -> Expr:
    """What the end moments of these columns carry to the right. Each comes with its sign."""
    shears = [
        (sign, (moments[place, A] + moments[place, B]) / structure.members[place].l) for place, sign in columns.items()
    ]
    return total([shear for sign, shear in shears if sign > 0], [shear for sign, shear in shears if sign < 0])


def floor_loads(structure: Structure, loads: Loads) -> dict[Deck, list[Expr]]:
    """What pushes each deck to the right. A column passes on its loads as a simple span would."""
    grid = structure.grid
    pushes: dict[Deck, list[Expr]] = {}
    for joint, forces in loads.horizontal.items():
        pushes.setdefault(grid.deck_of[joint], []).extend(forces)
    for place, actions in loads.across.items():
        if place.kind == "column":
            for end, force in zip(grid.ends[place], simple_reactions(structure.members[place], actions), strict=True):
                if end in grid.deck_of and force:
                    pushes.setdefault(grid.deck_of[end], []).append(force)
        elif along := loads.along(place):
            root = next(end for end in grid.ends[place] if end)
            pushes.setdefault(grid.deck_of[root], []).extend(force.size for force in along)
    return pushes


class HoldingForces:
    """Of one set of end moments, positive to the right."""

    def __init__(
        self, sheet: Sheet, structure: Structure, loads: Loads, moments: Mapping[End, Value], title: str, case: str
    ) -> None:
        self._structure, self._moments = structure, moments
        grid, pushes = structure.grid, floor_loads(structure, loads)
        table = sheet.table(title, names.case_heading(f"{title}_title", case), say("strassner.floor"))
        rows = {deck: names.deck_row(table, grid, deck, "floor") for deck in grid.decks}
        self._shears: dict[tuple[Place, ...], Value] = {}
        below = {deck: self._shear(row, "S", deck, B) for deck, row in rows.items()}
        self.forces: dict[Deck, Value] = {}
        for deck, row in rows.items():
            acting = self._shear(row, "S'", deck, A)
            if deck in pushes:
                acting.append(row.step("W", total(pushes[deck]), say("strassner.floor_load"), source=STATICS))
            words = say(f"strassner.{title}_force")
            self.forces[deck] = row.step("F", total(below[deck], acting), words, source=STATICS)

    def _shear(self, row: Sheet, symbol: str, deck: Deck, side: int) -> list[Value]:
        """Of the columns that have this end on the deck, if there are any."""
        columns = tuple(Place("column", joint.floor + (side == A), joint.line) for joint in deck.joints)
        columns = tuple(place for place in columns if place in self._structure.members)
        if columns and columns not in self._shears:
            formula = storey_shear(self._structure, self._moments, dict.fromkeys(columns, 1))
            words = say("strassner.shear_above" if side == A else "strassner.shear_below")
            self._shears[columns] = row.step(symbol, formula, words, source=STATICS)
        return [self._shears[columns]] if columns else []
