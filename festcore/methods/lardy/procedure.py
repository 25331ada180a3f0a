"""The order of the working."""

from functools import partial

from festcore.collector import collector_paused
from festcore.methods.beam_system.system import System
from festcore.methods.beams.presentation import open_with_system
from festcore.methods.beams.result import BeamResult
from festcore.methods.beams.stability import held_parts
from festcore.methods.lardy.corrections import Corrections, refuse_too_many
from festcore.methods.lardy.fixed_points import FixedPoints
from festcore.methods.lardy.state import LardyState
from festcore.model.beam import Beam, layout_of
from festcore.model.inputs import mark_solved
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.words import say


@collector_paused()
def solve(calc: Calc, beam: Beam) -> BeamResult:
    """Any stable beam, under all its loads."""
    sheet = open_sheet(calc, "lardy", say("lardy.heading"))
    layout = layout_of(beam)
    held_parts(layout)
    refuse_too_many(layout)
    mark_solved(beam)
    system = System(sheet, layout)
    open_with_system(sheet, system)
    points = FixedPoints(sheet, system)
    return BeamResult(sheet, system, partial(LardyState, points, Corrections(sheet, points)))
