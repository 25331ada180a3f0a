"""The order of the working."""

from functools import partial

from festcore.methods.beam_system.system import System, checked_beam
from festcore.methods.beams.presentation import open_with_system
from festcore.methods.beams.result import BeamResult
from festcore.methods.beams.stability import held_parts
from festcore.methods.lardy.corrections import Corrections, refuse_too_many
from festcore.methods.lardy.fixed_points import FixedPoints
from festcore.methods.lardy.state import LardyState
from festcore.model.beam import Beam
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.words import say


def solve(calc: Calc, beam: Beam) -> BeamResult:
    """Any stable beam, under all its loads."""
    sheet = open_sheet(calc, "lardy", say("lardy.heading"))
    held_parts(checked_beam(beam))
    refuse_too_many(beam)
    system = System(sheet, beam)
    open_with_system(sheet, system)
    points = FixedPoints(sheet, system)
    return BeamResult(sheet, system, partial(LardyState, points, Corrections(sheet, points)))
