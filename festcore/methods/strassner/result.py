"""What a calc file may ask of a solved frame."""

from functools import cache

from festcore.errors import InputError, one_of
from festcore.methods.common.cuts import ORIGIN
from festcore.methods.common.members import A
from festcore.methods.common.queries import SpanResult, section_in, side_of
from festcore.methods.common.span import SENSES, inside
from festcore.methods.strassner import names, overview
from festcore.methods.strassner.analysis import Analysis
from festcore.methods.strassner.envelope import WorkedEnvelope
from festcore.methods.strassner.envelope_queries import FrameEnvelope
from festcore.methods.strassner.maxima import SpanMaxima
from festcore.methods.strassner.patterns import Patterns
from festcore.methods.strassner.places import Places
from festcore.methods.strassner.response import REACTIONS, Response
from festcore.methods.strassner.wind import WindEstimate
from festcore.model.grid import Place
from festcore.trace.displayed import Displayed, Summarised
from festcore.trace.functions import maximum, minimum
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say


class MemberResult(SpanResult):
    """A beam or a column. A column runs from foot to head: it sags, and deflects, to the right."""

    def __init__(self, sheet: Sheet, response: Response, place: Place) -> None:
        points = response.structure.fixed_points_of(place)
        super().__init__(sheet, response.span(place), lambda: response.line(place), points)
        self._response, self._place = response, place

    def normal_force(self, x: object = None, *, side: str = "right") -> Value:
        """Tension is positive. x may be left out where no load acts along the member."""
        chosen, member = side_of(side), self._span.member
        if x is None:
            if self._response.along(self._place):
                raise InputError(
                    f"The axial force changes along {self._place}. Give x, or ask for min_normal_force() or "
                    "max_normal_force()."
                )
            return self._response.at((self._place, A))
        sheet, at = section_in(self._sheet, member, x, "axial")
        formula = self._response.normal_force(self._place, inside(member, at, chosen))
        return sheet.step("N", formula, say("strassner.axial_force"), source=STATICS)

    def max_normal_force(self) -> Value:
        return self._normal_extreme(1)

    def min_normal_force(self) -> Value:
        """The largest compression."""
        return self._normal_extreme(-1)

    def _normal_extreme(self, sign: int) -> Value:
        stops = [force.at for force in self._response.forces_along(self._place)]
        if not stops:
            return self.normal_force()
        cuts = [inside(self._span.member, x, "right") for x in (ORIGIN, *stops)]
        formula = (maximum if sign > 0 else minimum)([self._response.normal_force(self._place, cut) for cut in cuts])
        words = say(f"strassner.{SENSES[sign]}_of", what=say("strassner.axial_force"))
        return self._sheet.step(f"N_{SENSES[sign]}", formula, words, source=STATICS)


class CaseResult(Displayed):
    """The frame under some of its loads. `line` may be left out where a floor moves as one."""

    def __init__(self, response: Response) -> None:
        self._response, self._places = response, Places(response.structure)
        self._asked = response.sheet.asked()
        overview.work_whole_frame(response)

    def beam(self, floor: int, bay: int | str) -> MemberResult:
        """`bay` is "left" or "right" for a cantilever."""
        return MemberResult(self._asked, self._response, self._places.beam(floor, bay))

    def column(self, storey: int, line: int) -> MemberResult:
        return MemberResult(self._asked, self._response, self._places.column(storey, line))

    def reaction(self, line: int) -> Value:
        """Upward."""
        return self._response.reaction("vertical", self._places.foot(line))

    def horizontal_reaction(self, line: int) -> Value:
        """To the right."""
        return self._response.reaction("horizontal", self._places.foot(line))

    def reaction_moment(self, line: int) -> Value:
        """The clockwise moment that the support puts on the column."""
        return self._response.reaction("clamping", self._places.foot(line))

    def drift(self, storey: int, line: int | None = None) -> Value:
        """How far a column's head moves to the right of its foot."""
        return self._response.drift(self._places.drifting(storey, line))

    def displacement(self, floor: int, line: int | None = None) -> Value:
        """To the right."""
        return self._response.shift(self._places.joint(floor, line, "floor"))

    def holding_force(self, floor: int, line: int | None = None) -> Value:
        """What holds a floor, to the right; 0 where it is free to sway."""
        return self._response.holding_force(self._places.deck(floor, line))

    def wind_estimate(self, *, zero_point: str = "middle", shares: str = "book") -> WindEstimate:
        """The book's estimate for horizontal floor forces, beside the exact result.

        zero_point="restraints" and shares="stiffness" refine it with the restraints of each column.
        """
        by_restraints = one_of(zero_point, ("middle", "restraints"), "zero_point") == "restraints"
        by_stiffness = one_of(shares, ("book", "stiffness"), "shares") == "stiffness"
        return WindEstimate(self._response, by_restraints=by_restraints, by_stiffness=by_stiffness)

    def _listed(self) -> list[Value]:
        response, grid = self._response, self._response.structure.grid
        reactions = [response.reaction(kind, foot.line) for foot in grid.feet for kind in REACTIONS]
        return [*reactions, *(value for place in grid.spans for value in response.span(place).chief_values)]


class FrameResult(Summarised, CaseResult):
    """The frame under all its loads, each once and without a factor."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis, sheet = analysis, analysis.sheet
        self._method_sheet = sheet
        title = say("strassner.results_all" if len(analysis.solved) > 1 else "strassner.results")
        super().__init__(Response(sheet.part("all", title), analysis.structure, list(analysis.solved.values())))
        overview.check_reactions(self._response.sheet.at("check"), self._response)
        overview.warn_of_steep_members(sheet, self._response)
        overview.summarise(self._response.sheet.at("summary"), self._response)
        self._response_to, self._result_of = cache(self._case_response), cache(self._case_result)

    def case(self, name: str) -> CaseResult:
        return self._result_of(self._analysis.cases.known(name))

    def envelope(self, permanent: object = None, variable: object = None, extent: str = "spans") -> FrameEnvelope:
        """The extremes over all load patterns.

        A variable case acts or not on each beam; all of it that does not stand on beams acts or not as one. A
        permanent case has one factor, or a pair (unfavourable, favourable) that is chosen in the same way.
        """
        if one_of(extent, ("spans", "any"), "extent") == "any":
            raise InputError(
                'The envelope of a frame loads whole spans, so extent cannot be "any". Leave it out, and give parts '
                "of a span cases of their own with start= and end=."
            )
        checked = self._analysis.cases.checked(permanent, variable)
        sheet, title = names.numbered_part(self._analysis.sheet, "envelope")
        sheet.text(say("strassner.envelope_text"))
        return FrameEnvelope(WorkedEnvelope(sheet, title, Patterns(sheet, self._analysis, checked), self._response_to))

    def span_maxima(self, permanent: object = None, variable: object = None, *, floors: str = "all") -> SpanMaxima:
        """Each beam's largest moment as q·l²/k. With floors="own" only its own floor is loaded, as in the book."""
        own_floor = one_of(floors, ("all", "own"), "floors") == "own"
        checked = self._analysis.cases.checked(permanent, variable)
        sheet, _ = names.numbered_part(self._analysis.sheet, "maxima")
        sheet.text(say(f"strassner.maxima_{floors}_text"))
        if own_floor:
            sheet.warn(say("strassner.own_floor_warning"))
        return SpanMaxima(sheet, Patterns(sheet, self._analysis, checked, own_floor=own_floor))

    def _case_response(self, case: str) -> Response:
        analysis = self._analysis
        if len(analysis.solved) == 1:
            return self._response
        sheet = names.of_case(analysis.sheet, case, analysis.cases.names)
        sheet = sheet.part("results", names.case_heading("results", case))
        return Response(sheet, analysis.structure, [analysis.solved[case]])

    def _case_result(self, case: str) -> CaseResult:
        return self if len(self._analysis.solved) == 1 else CaseResult(self._response_to(case))
