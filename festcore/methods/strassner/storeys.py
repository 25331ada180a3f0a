"""The unit storey states of a frame, in plain numbers."""

from collections.abc import Mapping

import numpy as np

from festcore.errors import InputError
from festcore.methods.common.members import A, B
from festcore.methods.strassner.network import End, Network, Propagation
from festcore.model.geometry import Floats
from festcore.model.grid import Deck, Grid, Joint, Place

MAX_STATES = 200
_WORST_CONDITION = 1e8


class Storeys:
    """One state for each deck that can sway. It moves that deck by 1, and with it the free decks that it carries."""

    def __init__(self, grid: Grid, *, sway: bool) -> None:
        self.grid = grid
        self.free = [deck for deck in grid.decks if sway or deck.is_bare]
        self.held = [deck for deck in grid.decks if not (sway or deck.is_bare)]
        if len(self.free) > MAX_STATES:
            raise InputError(
                f"{len(self.free)} parts of the frame's floors sway on their own; the limit is {MAX_STATES}. "
                "Analyse parts that no beam joins as frames of their own."
            )
        self.moved: dict[Deck, list[Deck]] = {deck: [deck] for deck in self.free}
        for deck in reversed(self.free):
            beneath = self.beneath(deck)
            if beneath in self.moved:
                self.moved[beneath] += self.moved[deck]
        self.leaning = {deck: self._leaning(moved) for deck, moved in self.moved.items()}
        """By state: the columns that drift in it, each with 1 for to the right and -1 for to the left."""

    def beneath(self, deck: Deck) -> Deck | None:
        return self.grid.deck_of.get(Joint(deck.floor - 1, deck.held_at.line))

    def _leaning(self, moved: list[Deck]) -> dict[Place, int]:
        drifts: dict[Place, int] = {}
        for deck in moved:
            for joint in deck.joints:
                for place, side in self.grid.at[joint]:
                    if place.kind == "column":
                        drifts[place] = drifts.get(place, 0) + (1 if side == B else -1)
        return {place: sign for place, sign in drifts.items() if sign}


class UnitStates:
    """Arrays have one column per state, or per loading."""

    def __init__(
        self, storeys: Storeys, network: Network, propagation: Propagation, starts: Mapping[End, float]
    ) -> None:
        """`starts` has the moment at each end of a leaning column, for the unit drift to the right."""
        self._storeys = storeys
        start = np.zeros((len(network.ends), len(storeys.free)))
        self._shear = np.zeros(start.T.shape)
        for j, deck in enumerate(storeys.free):
            for place, sign in storeys.leaning[deck].items():
                for side in (A, B):
                    start[network.index[place, side], j] = sign * starts[place, side]
                    self._shear[j, network.index[place, side]] = sign / network.grid.spans[place].length.si
        self.moments = propagation.total(start)
        self.shears = self.storey_shears(self.moments)

    def storey_shears(self, moments: Floats) -> Floats:
        return np.asarray(self._shear @ moments)

    def multiples(self, missing: Floats) -> Floats:
        """Of the unit states, so that they supply these storey shears."""
        return np.asarray(np.linalg.solve(self.shears, missing))

    def refuse_if_too_soft(self, clamped: Mapping[Place, float]) -> None:
        """`clamped` has each column's shear under the unit drift, if neither end could turn."""
        gross = [sum(clamped[place] for place in self._storeys.leaning[deck]) for deck in self._storeys.free]
        scaled = self.shears / np.sqrt(np.outer(gross, gross))
        if np.linalg.svd(scaled, compute_uv=False)[-1] < 1 / _WORST_CONDITION:
            raise InputError(
                "The frame is as good as a mechanism: a storey resists sway with less than "
                f"{1 / _WORST_CONDITION:g} of its columns' stiffness. Check the sections and their units."
            )
