"""A beam as the methods and solvers read it: checked, and counted from 0."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from festcore.errors import InputError
from festcore.model.inputs import SAME_PLACE, instance, listed, modulus, number, position
from festcore.model.loads import MemberLoad, Settlement
from festcore.model.span import Span
from festcore.model.supports import support_from
from festcore.trace.expression import Expr

MAX_SPANS = 5000


@dataclass(frozen=True)
class Hinge:
    distance: Expr
    """From the beam's left end."""
    span: int
    """Counted from 0; a hinge over a support belongs to the span on its left."""
    at: float
    """Metres within that span."""


class BeamLayout:
    def __init__(self, spans: object, E: object, supports: object, hinges: object, held_at: int | None) -> None:
        self.spans = tuple(
            instance(span, Span, "Each span", "Span(6 * m, section)") for span in listed(spans, "spans", MAX_SPANS)
        )
        self.E = modulus(E)
        self.nodes = (0.0, *accumulate(span.length.si for span in self.spans))
        """Metres from the left end to each span end."""
        named = ["pinned"] * len(self.nodes) if supports is None else listed(supports, "supports", MAX_SPANS + 1)
        if len(named) != len(self.nodes):
            raise InputError(
                f"There are {len(named)} supports for {len(self.spans)} spans; there must be {len(self.nodes)}, "
                'one per span end. The tip of an overhang is "free".'
            )
        self.supports = tuple(map(support_from, named))
        self.hinges = self._hinges(
            () if isinstance(hinges, list | tuple) and not hinges else listed(hinges, "hinges", MAX_SPANS)
        )
        self.held_at = self._held_at(held_at)
        self.loads: list[tuple[int, MemberLoad]] = []
        """Each with its span, counted from 0."""
        self.settlements: list[tuple[int, Settlement]] = []
        """Each with its support, counted from 0."""

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(load.case for _, load in [*self.loads, *self.settlements]))

    def locate(self, x: float, side: str = "right") -> tuple[int, float]:
        """The span, counted from 0, that holds the section just to that side of x, and x within it."""
        slack = SAME_PLACE * self.nodes[-1]
        i = bisect_left(self.nodes, x + slack if side == "right" else x - slack) - 1
        i = min(max(i, 0), len(self.spans) - 1)
        at, l = x - self.nodes[i], self.spans[i].length.si
        return i, 0.0 if at <= slack else l if at >= l - slack else at

    def _hinges(self, distances: Sequence[object]) -> tuple[Hinge, ...]:
        length = self.nodes[-1]
        ordered = sorted((position(x, length, "A hinge", "the beam") for x in distances), key=lambda x: x.si)
        for before, after in pairwise(ordered):
            if after.si - before.si <= SAME_PLACE * length:
                raise InputError(f"There are two hinges at {after}. Give each once.")
        hinges = tuple(Hinge(x, *self.locate(x.si, "left")) for x in ordered)
        for hinge in hinges:
            on_node = hinge.at == self.spans[hinge.span].length.si
            if hinge.at == 0 or (on_node and hinge.span == len(self.spans) - 1):
                raise InputError(f'The hinge at {hinge.distance} is at the beam\'s end. Make that support "pinned".')
            if on_node and self.supports[hinge.span + 1].restrains:
                raise InputError(
                    f"The hinge at {hinge.distance} is on support {hinge.span + 2}, which restrains rotation, so it "
                    "is open which side stays restrained. Move the hinge to the other side, or make the support "
                    '"pinned".'
                )
        return hinges

    def _held_at(self, chosen: int | None) -> int:
        if chosen is None:
            clamped = [n for n, support in enumerate(self.supports) if support.clamped]
            return (clamped or [n for n, support in enumerate(self.supports) if not support.free] or [0])[0]
        n = number(chosen, len(self.supports), "support")
        if self.supports[n - 1].free:
            raise InputError(f"held_at is support {n}, which is free. Name one that holds the beam.")
        return n - 1
