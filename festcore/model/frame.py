"""A plane frame of beams and columns on a rectangular grid, with its loads."""

from collections.abc import Callable, Sequence

from festcore.model import loads
from festcore.model.frame_layout import AxialLoad, FrameLayout, HorizontalForce, Warming
from festcore.model.frame_members import Bays, FrameMembers
from festcore.model.grid import Joint, Place
from festcore.model.inputs import DEFAULT_CASE, Selection, case_name, instance, measure, number, position
from festcore.model.loads import Couple, MemberLoad
from festcore.model.sections import Section
from festcore.model.span import Span


class Frame(FrameMembers):
    """`base` is "fixed", "pinned" or one of them per column line. `held_at` is the line where floors are held."""

    def __init__(
        self,
        bays: Sequence[object],
        storeys: Sequence[object],
        E: object = None,
        base: str | Sequence[str] = "fixed",
        *,
        held_at: int = 1,
    ) -> None:
        super().__init__(bays, storeys, E, base, held_at)

    # Loads on beams

    def uniform(
        self,
        q: object,
        *,
        floor: Selection = None,
        bay: Bays = None,
        start: object = None,
        end: object = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        self._load(self._beams(floor, bay), lambda span, name: loads.uniform_load(span, name, q, start, end, case))

    def linear(
        self,
        q1: object,
        q2: object,
        *,
        floor: Selection = None,
        bay: Bays = None,
        start: object = None,
        end: object = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        self._load(self._beams(floor, bay), lambda span, name: loads.linear_load(span, name, q1, q2, start, end, case))

    def point(
        self,
        P: object,
        *,
        floor: Selection = None,
        bay: Bays = None,
        at: object = None,
        angle: object = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        """`angle` is measured from the axis: 90° is downward, and less than that also pushes to the right."""
        self._load(self._beams(floor, bay), lambda span, name: loads.point_load(span, name, P, at, case, angle))

    def couple(
        self, M: object, *, floor: Selection = None, bay: Bays = None, at: object = None, case: str = DEFAULT_CASE
    ) -> None:
        self._load(self._beams(floor, bay), lambda span, name: loads.couple(span, name, M, at, case))

    def self_weight(
        self, unit_weight: object, *, floor: Selection = None, bay: Bays = None, case: str = DEFAULT_CASE
    ) -> None:
        """Of the beams. A column's weight is given with `column_axial`."""
        self._load(
            self._beams(floor, bay),
            lambda span, name: loads.self_weight(span, name, unit_weight, case),
            needs_section=True,
        )

    def temperature(
        self,
        difference: object,
        *,
        alpha: object = None,
        floor: Selection = None,
        bay: Bays = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        """`difference` is the bottom face's temperature minus the top's."""
        self._load(
            self._beams(floor, bay),
            lambda span, name: loads.gradient(span, name, difference, alpha, case),
            needs_section=True,
        )

    def warming(
        self,
        change: object,
        *,
        alpha: object = None,
        floor: Selection = None,
        bay: Bays = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        """A uniform change of the beams' temperature, which lengthens them; negative for cooling or shrinkage."""
        load = Warming(
            case_name(case),
            measure(change, "temperature", "The change of temperature"),
            measure(alpha, "expansion", "The coefficient of expansion alpha", sign="positive"),
        )
        self._layout.warmings += [(place, load) for place in self._carrying(self._beams(floor, bay), case)]

    # Loads on columns: positive to the right, with positions from the foot

    def column_uniform(
        self,
        q: object,
        *,
        storey: Selection = None,
        line: Selection = None,
        start: object = None,
        end: object = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        self._load(self._columns(storey, line), lambda span, name: loads.uniform_load(span, name, q, start, end, case))

    def column_linear(
        self,
        q1: object,
        q2: object,
        *,
        storey: Selection = None,
        line: Selection = None,
        start: object = None,
        end: object = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        places = self._columns(storey, line)
        self._load(places, lambda span, name: loads.linear_load(span, name, q1, q2, start, end, case))

    def column_point(
        self,
        P: object,
        *,
        storey: Selection = None,
        line: Selection = None,
        at: object = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        self._load(self._columns(storey, line), lambda span, name: loads.point_load(span, name, P, at, case))

    def column_couple(
        self,
        M: object,
        *,
        storey: Selection = None,
        line: Selection = None,
        at: object = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        self._load(self._columns(storey, line), lambda span, name: loads.couple(span, name, M, at, case))

    def column_axial(
        self,
        P: object,
        *,
        storey: Selection = None,
        line: Selection = None,
        at: object = None,
        eccentricity: object = None,
        case: str = DEFAULT_CASE,
    ) -> None:
        """A downward force. On a crane bracket it stands `eccentricity` to the right of the axis, and adds a couple."""
        force = measure(P, "force", "The axial load")
        arm = None if eccentricity is None else measure(eccentricity, "length", "The eccentricity")
        places = self._columns(storey, line)
        spots = [position(at, self._loadable(place).length, "The load's position at", str(place)) for place in places]
        for place, spot in zip(self._carrying(places, case), spots, strict=True):
            couple = Couple(case, force * arm, spot) if arm else None
            self._layout.axial_loads.append((place, AxialLoad(case, force, spot, arm, couple)))
            self._layout.loads += [(place, couple)] if couple else []

    # Loads on the whole

    def horizontal(
        self, H: object, *, floor: Selection = None, at_line: int | None = None, case: str = DEFAULT_CASE
    ) -> None:
        """One force to the right on each floor, at its leftmost joint or on the column line `at_line`."""
        load = HorizontalForce(case_name(case), measure(H, "force", "The horizontal force"))
        line = None if at_line is None else number(at_line, self._layout.lines, "column line")
        beneath = [self._columns(level, line)[0] for level in self._floors(floor)]
        self._layout.forces += [(Joint(place.level, place.slot), load) for place in self._carrying(beneath, case)]

    def settlement(self, d: object, *, line: Selection, case: str = DEFAULT_CASE) -> None:
        """Of the foot of a column line, downward."""
        load = loads.settlement(d, case)
        self._layout.settlements += [(place.slot, load) for place in self._carrying(self._columns(1, line), case)]

    def _load(self, places: list[Place], make: Callable[[Span, str], MemberLoad], needs_section: bool = False) -> None:
        spans = {place: self._span(place) if needs_section else self._loadable(place) for place in places}
        like: dict[Span, MemberLoad] = {}
        for place, span in spans.items():
            like[span] = like.get(span) or make(span, str(place))
        self._layout.loads += [(place, like[span]) for place, span in spans.items()]
        self._carrying(places, self._layout.loads[-1][1].case)

    def _loadable(self, place: Place) -> Span:
        """Most loads need only the member's length, so they may come before its section."""
        return self._spans.get(place) or Span(self._length(place), Section(J="1 m4"))

    def _carrying(self, places: list[Place], case: str) -> list[Place]:
        if case_name(case) not in self._layout.cases:
            self._layout.cases.append(case)
        self._loaded.update(places)
        return places


def layout_of(frame: Frame) -> FrameLayout:
    layout = instance(frame, Frame, "The second argument", "Frame(bays=[...], storeys=[...], E=...)")._layout
    layout.grid = frame._grid()
    return layout
