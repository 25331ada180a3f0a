"""A frame as recorded, with all that does not depend on the size of its loads."""

from functools import partial

from festcore.methods.common.members import A, B, Members
from festcore.methods.fixedpoint.angles import SpanAngles
from festcore.methods.strassner import names
from festcore.methods.strassner.coefficients import Coefficients
from festcore.methods.strassner.equations import Shape
from festcore.methods.strassner.figures import FrameDrawing
from festcore.methods.strassner.loads import LoadRecorder, Loads
from festcore.methods.strassner.network import Network
from festcore.methods.strassner.storeys import Storeys
from festcore.methods.strassner.sweeps import fixed_points
from festcore.model.frame_layout import FrameLayout
from festcore.model.grid import Place
from festcore.model.span import Span
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


class Structure:
    def __init__(self, sheet: Sheet, frame: FrameLayout, *, sway: bool) -> None:
        self.frame, self.sway = frame, sway
        self.grid = frame.grid
        self.network = Network(self.grid)
        self.storeys = Storeys(self.grid, sway=sway)
        system = sheet.part("system", say("strassner.system"))
        self.E = system.given("E", frame.E, say("strassner.modulus"))
        table = Members(system, self.E, say("strassner.members_title"), say("strassner.member"))
        self.members = {
            place: table.add(span, names.code(place), names.where(place), names.code(place))
            for place, span in self.grid.spans.items()
        }
        drawing = self.drawing = FrameDrawing(frame, self.grid, self.members, self.storeys.held)
        sheet.sketch("system", say("strassner.system_caption"), lambda _: drawing.system())
        self.loads = self._loads(sheet.part("loads", say("strassner.loads")))
        self.shapes: dict[Place, Shape] = {}
        self.angles: dict[Place, SpanAngles] = {}
        self._coefficients(sheet.part("shapes", say("strassner.shapes")))
        self.points = fixed_points(sheet, self.network, self.shapes, drawing)

    def _loads(self, sheet: Sheet) -> dict[str, Loads]:
        cases = LoadRecorder(sheet, self.frame, self.members).cases
        for case, loads in cases.items():
            draw = partial(self.drawing.loaded, loads)
            sheet.at(case, detail="summary").figure("figure", names.case_heading("loads", case), draw)
        return cases

    def fixed_points_of(self, place: Place) -> tuple[Value, Value] | None:
        return None if place.is_cantilever else (self.points.point[place, A], self.points.point[place, B])

    def givens(self, case: str) -> list[Value]:
        """All that the answer to a load case depends on."""
        return [
            self.E,
            *(value for member in self.members.values() for value in member.shape),
            *self.loads[case].givens,
        ]

    def _coefficients(self, sheet: Sheet) -> None:
        like: dict[Span, list[Place]] = {}
        for place in self.network.members:
            like.setdefault(self.grid.spans[place], []).append(place)
        coefficients = Coefficients(sheet)
        for places in like.values():
            label = names.listed(places, self.network.members)
            for place in places:
                self.shapes[place], self.angles[place] = coefficients.of(self.members[place], label)
