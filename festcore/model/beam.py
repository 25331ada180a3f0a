"""A straight beam over any supports, with its loads."""

from collections.abc import Callable, Sequence

from festcore.errors import InputError
from festcore.model import loads
from festcore.model.beam_layout import BeamLayout
from festcore.model.inputs import (
    DEFAULT_CASE,
    SAME_PLACE,
    Selection,
    Solvable,
    instance,
    selection,
)
from festcore.model.loads import MemberLoad
from festcore.model.span import Span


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
        self._layout = BeamLayout(spans, E, supports, hinges, held_at)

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
        chosen = selection(support, len(self._layout.supports), "support")
        for n in chosen:
            if not self._layout.supports[n - 1].holds:
                raise InputError(f"Support {n} is free, so it cannot settle. Free ends count as supports, from 1.")
        self._layout.settlements += [(n - 1, loads.settlement(d, case)) for n in chosen]

    def _load(self, span: Selection, make: Callable[[Span, str], MemberLoad]) -> None:
        self._refuse_if_solved()
        made = [
            (n - 1, make(self._layout.spans[n - 1], f"span {n}"))
            for n in selection(span, len(self._layout.spans), "span")
        ]
        for i, load in made:
            if isinstance(load, loads.Couple):
                self._refuse_on_hinge(self._layout.nodes[i] + load.at.si, load.at.si, self._layout.spans[i].length.si)
        self._layout.loads += made

    def _refuse_on_hinge(self, x: float, at: float, l: float) -> None:
        """At a span's end the couple belongs to that span; inside one, nothing says which side takes it."""
        slack = SAME_PLACE * self._layout.nodes[-1]
        for hinge in self._layout.hinges:
            if abs(hinge.distance.si - x) <= slack and slack < at < l - slack:
                raise InputError(
                    f"The couple stands on the hinge at {hinge.distance}, so it is open which side takes it. "
                    "Move it a little to that side."
                )


def layout_of(beam: Beam) -> BeamLayout:
    return instance(beam, Beam, "The second argument", "Beam([Span(...)], E=...)")._layout
