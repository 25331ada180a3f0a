"""A straight beam over any supports, with its loads."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from festcore.errors import InputError
from festcore.model import loads
from festcore.model.inputs import (
    DEFAULT_CASE,
    SAME_PLACE,
    Selection,
    Solvable,
    instance,
    listed,
    modulus,
    number,
    position,
    selection,
)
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


class Beam(Solvable):
    """`supports` has one entry per span end. `held_at` is the one support that takes horizontal force."""

    def __init__(
        self,
        spans: Sequence[Span],
        E: object = None,
        supports: Sequence[object] | None = None,
        hinges: Sequence[object] = (),
        *,
        held_at: int | None = None,
    ) -> None:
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

    def uniform(
        self, q: object, *, span: Selection = None, start: object = None, end: object = None, case: str = DEFAULT_CASE
    ) -> None:
        self._load(span, lambda member, name: loads.uniform_load(member, name, q, start, end, case))

    def linear(
        self,
        q1: object,
        q2: object,
        *,
        span: Selection = None,
        start: object = None,
        end: object = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        self._load(span, lambda member, name: loads.linear_load(member, name, q1, q2, start, end, case))

    def point(
        self, P: object, *, span: Selection = None, at: object = None, angle: object = None, case: str = DEFAULT_CASE
    ) -> None:
        """`angle` is measured from the axis: 90° is downward, and less than that also pushes to the right."""
        self._load(span, lambda member, name: loads.point_load(member, name, P, at, case, angle))

    def couple(self, M: object, *, span: Selection = None, at: object = None, case: str = DEFAULT_CASE) -> None:
        self._load(span, lambda member, name: loads.couple(member, name, M, at, case))

    def self_weight(self, unit_weight: object, *, span: Selection = None, case: str = DEFAULT_CASE) -> None:
        self._load(span, lambda member, name: loads.self_weight(member, name, unit_weight, case))

    def temperature(
        self, difference: object, *, alpha: object = None, span: Selection = None, case: str = DEFAULT_CASE
    ) -> None:
        """`difference` is the bottom face's temperature minus the top's."""
        self._load(span, lambda member, name: loads.gradient(member, name, difference, alpha, case))

    def settlement(self, d: object, *, support: Selection, case: str = DEFAULT_CASE) -> None:
        """Of the support, or of the foot of its spring."""
        self._refuse_if_solved()
        chosen = selection(support, len(self.supports), "support")
        for n in chosen:
            if not self.supports[n - 1].holds:
                raise InputError(f"Support {n} is free, so it cannot settle. Free ends count as supports, from 1.")
        self.settlements += [(n - 1, loads.settlement(d, case)) for n in chosen]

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

    def _load(self, span: Selection, make: Callable[[Span, str], MemberLoad]) -> None:
        self._refuse_if_solved()
        made = [(n - 1, make(self.spans[n - 1], f"span {n}")) for n in selection(span, len(self.spans), "span")]
        for i, load in made:
            if isinstance(load, loads.Couple):
                self._refuse_on_hinge(self.nodes[i] + load.at.si, load.at.si, self.spans[i].length.si)
        self.loads += made

    def _refuse_on_hinge(self, x: float, at: float, l: float) -> None:
        """At a span's end the couple belongs to that span; inside one, nothing says which side takes it."""
        slack = SAME_PLACE * self.nodes[-1]
        for hinge in self.hinges:
            if abs(hinge.distance.si - x) <= slack and slack < at < l - slack:
                raise InputError(
                    f"The couple stands on the hinge at {hinge.distance}, so it is open which side takes it. "
                    "Move it a little to that side."
                )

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
