"""The values that a floor is asked for, and how each is read, unrecorded, from a solution."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

import numpy as np

from festcore.methods.brunner.fixed_panel import Array
from festcore.methods.brunner.search import CENTRE, Spot, peaks
from festcore.model.floor_parts import End, Member, Panel
from festcore.trace.value import Value

_ROUND_OFF = 1e-10


@dataclass(frozen=True, eq=False)
class Point:
    """A place in a panel that the calc file asked about."""

    number: int
    x: Value
    y: Value
    spot: Spot


Place = Literal["centre", "peak"] | Point


class EdgeMoment(NamedTuple):
    subject: End
    sense: int = 0
    """1 for the largest value, -1 for the smallest, 0 where there is only one."""


class SpanMoment(NamedTuple):
    subject: Panel
    direction: str
    place: Place
    sense: int = 0


class MemberAction(NamedTuple):
    """Always a magnitude."""

    subject: Member
    name: str
    sense: int = 1


Effect = EdgeMoment | SpanMoment | MemberAction


def coordinates(effect: Effect) -> tuple[Value, ...]:
    """Those that the calc file gave."""
    point = effect.place if isinstance(effect, SpanMoment) else None
    return (point.x, point.y) if isinstance(point, Point) else ()


class Field(Protocol):
    def on(self, xi: Array, eta: Array) -> Array:
        """mx and my on grids of x/lx and y/ly. From shapes [..., i] and [..., j] comes [2, ..., i, j, loading]."""


@dataclass(frozen=True)
class State:
    """A floor's answer to several loadings, which are on the last axis of every array."""

    fields: Mapping[Panel, Field]
    edges: Mapping[End, Array]
    actions: Mapping[tuple[Member, str], Array]
    """[place, loading]."""


class Found(NamedTuple):
    value: float
    pulls: Array
    """What each loading adds, positive where it drives the value towards its extreme."""
    spot: Spot = CENTRE


class Reader:
    """`largest` turns the loadings into the most that they give together; left out, there is only one."""

    def __init__(self, state: State, largest: Callable[[Array], Array] = lambda pulls: pulls[..., 0]) -> None:
        self.state, self._largest = state, largest
        self._peaks: dict[tuple[Panel, int], dict[str, Spot]] = {}

    def find(self, effect: Effect) -> Found:
        sign = effect.sense or 1
        if isinstance(effect, MemberAction):
            rows = self.state.actions[effect.subject, effect.name]
            either_way = np.concatenate([rows, -rows])
            return self._found(either_way[self._largest(either_way).argmax()], 1, CENTRE)
        if isinstance(effect, EdgeMoment):
            return self._found(sign * self.state.edges[effect.subject], sign, CENTRE)
        spot = self.spot(effect)
        moments = self.state.fields[effect.subject].on(np.array(spot[:1]), np.array(spot[1:]))
        return self._found(sign * moments["xy".index(effect.direction), 0, 0], sign, spot)

    def on(self, panel: Panel, xi: Array, eta: Array, sense: int) -> Array:
        """The largest or smallest mx and my on a grid."""
        sign = sense or 1
        return sign * self._largest(sign * self.state.fields[panel].on(xi, eta))

    def spot(self, effect: SpanMoment) -> Spot:
        if effect.place != "peak":
            return effect.place.spot if isinstance(effect.place, Point) else CENTRE
        panel, sense = key = effect.subject, effect.sense
        if key not in self._peaks:
            self._peaks[key] = peaks(panel, lambda xi, eta: sense * self.on(panel, xi, eta, sense))
        return self._peaks[key][effect.direction]

    def _found(self, pulls: Array, sign: int, spot: Spot) -> Found:
        cleaned = np.where(np.abs(pulls) > _ROUND_OFF * np.abs(pulls).max(), pulls, 0.0)
        return Found(sign * float(self._largest(cleaned)), cleaned, spot)
