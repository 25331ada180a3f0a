"""What `brunner.solve` gives a calc file. Every query answers with a recorded value."""

from collections.abc import Mapping

from festcore.errors import one_of
from festcore.methods.brunner.effects import EdgeMoment, MemberAction, Place, Point, SpanMoment
from festcore.methods.brunner.envelope import Envelope
from festcore.methods.brunner.loading import Loading
from festcore.methods.brunner.outcome import Outcome
from festcore.methods.common.combination import Cases
from festcore.model.floor_parts import ColumnRow, EdgeBeam, Member
from festcore.trace.displayed import Displayed, Summarised
from festcore.trace.value import Value


class _MemberResult(Displayed):
    def __init__(self, outcome: Outcome, member: Member, exact: bool) -> None:
        self._outcome, self._member, self._exact = outcome, member, exact

    @property
    def moment(self) -> Value:
        """Its share of the edge moment at the edge's midpoint, per unit length."""
        return self._action("moment")

    def _action(self, name: str) -> Value:
        return self._outcome.asked(MemberAction(self._member, name), exact=self._exact)

    def _listed(self) -> list[Value]:
        return [pair[self._exact] for effect, pair in self._outcome.pairs.items() if effect.subject is self._member]


class BeamResult(_MemberResult):
    """Magnitudes."""

    @property
    def torque(self) -> Value:
        return self._action("torque")

    @property
    def lateral_moment(self) -> Value:
        """At midspan. That of a deep beam is per unit of depth."""
        return self._action("lateral_moment")


class ColumnsResult(_MemberResult):
    """Magnitudes."""

    @property
    def column_moment(self) -> Value:
        """Of the column that takes most, where it meets the slab."""
        return self._action("column")


class _Queries(Displayed):
    def __init__(self, outcome: Outcome, *, exact: bool = False) -> None:
        self._outcome, self._names, self._exact = outcome, outcome.analysis.names, exact

    def beam(self, panel: str, edge: str, *, above: bool | None = None) -> BeamResult:
        """`above` chooses where the edge has a lintel and a parapet."""
        return BeamResult(self._outcome, self._names.member(EdgeBeam, panel, edge, above), self._exact)

    def columns(self, panel: str, edge: str, *, above: bool | None = None) -> ColumnsResult:
        return ColumnsResult(self._outcome, self._names.member(ColumnRow, panel, edge, above), self._exact)

    def _edge(self, panel: str, edge: str, sense: int) -> Value:
        return self._outcome.asked(EdgeMoment(self._names.end(panel, edge), sense), exact=self._exact)

    def _span(self, panel: str, direction: str, place: Place, sense: int) -> Value:
        effect = SpanMoment(self._names.panel(panel), one_of(direction, ("x", "y"), "The direction"), place, sense)
        return self._outcome.asked(effect, exact=self._exact)

    def _point(self, panel: str, x: object, y: object) -> Point:
        return self._outcome.analysis.point(self._names.panel(panel), x, y)

    def _listed(self) -> list[Value]:
        return [pair[self._exact] for pair in self._outcome.pairs.values()]


class LoadingResult(_Queries):
    """Slab moments are per unit length and positive when sagging. `direction` is that of the fibres: "x" or "y"."""

    @property
    def exact(self) -> "LoadingResult":
        """The same queries, answered by the full series."""
        return LoadingResult(self._outcome, exact=True)

    def edge_moment(self, panel: str, edge: str) -> Value:
        """At the edge's midpoint."""
        return self._edge(panel, edge, 0)

    def centre_moment(self, panel: str, direction: str) -> Value:
        return self._span(panel, direction, "centre", 0)

    def moment(self, panel: str, direction: str, *, x: object, y: object) -> Value:
        """At a point, measured from the panel's bottom left corner."""
        return self._span(panel, direction, self._point(panel, x, y), 0)

    def max_moment(self, panel: str, direction: str) -> Value:
        """The largest anywhere in the panel."""
        return self._span(panel, direction, "peak", 1)

    def min_moment(self, panel: str, direction: str) -> Value:
        """The most hogging anywhere in the panel, its edges included."""
        return self._span(panel, direction, "peak", -1)


class EnvelopeResult(_Queries):
    """The extremes over all patterns of loaded panels."""

    @property
    def exact(self) -> "EnvelopeResult":
        return EnvelopeResult(self._outcome, exact=True)

    def max_edge_moment(self, panel: str, edge: str) -> Value:
        return self._edge(panel, edge, 1)

    def min_edge_moment(self, panel: str, edge: str) -> Value:
        return self._edge(panel, edge, -1)

    def max_centre_moment(self, panel: str, direction: str) -> Value:
        return self._span(panel, direction, "centre", 1)

    def min_centre_moment(self, panel: str, direction: str) -> Value:
        return self._span(panel, direction, "centre", -1)

    def max_moment(self, panel: str, direction: str, *, x: object = None, y: object = None) -> Value:
        """At a point; without one, anywhere in the panel."""
        return self._span(panel, direction, self._place(panel, x, y), 1)

    def min_moment(self, panel: str, direction: str, *, x: object = None, y: object = None) -> Value:
        return self._span(panel, direction, self._place(panel, x, y), -1)

    def _place(self, panel: str, x: object, y: object) -> Place:
        return "peak" if x is None and y is None else self._point(panel, x, y)


class FloorResult(Summarised, LoadingResult):
    """All loads, each once."""

    def __init__(self, loading: Loading) -> None:
        super().__init__(loading)
        self._analysis, self._method_sheet = loading.analysis, loading.sheet
        self._cases = Cases(loading.sheet, loading.analysis.layout.cases)
        self._by_case = dict.fromkeys(self._cases.names, loading) if len(self._cases.names) == 1 else {}
        self._envelopes = 0

    def case(self, name: str) -> LoadingResult:
        """The same queries for the loads of one case."""
        if self._cases.known(name) not in self._by_case:
            self._by_case[name] = Loading(self._analysis, name)
        return LoadingResult(self._by_case[name])

    def envelope(
        self, permanent: Mapping[str, object] | None = None, variable: Mapping[str, object] | None = None
    ) -> EnvelopeResult:
        """Factors by case. A permanent one may be a pair (unfavourable, favourable), chosen panel by panel."""
        checked = self._cases.checked(permanent, variable)
        self._envelopes += 1
        return EnvelopeResult(Envelope(self._analysis, self._envelopes, checked))
