"""The order of the working."""

from functools import partial

from festcore.collector import collector_paused
from festcore.errors import InputError
from festcore.methods.beam_system.system import System
from festcore.methods.beams.presentation import open_with_system
from festcore.methods.beams.result import BeamResult
from festcore.methods.beams.stability import held_parts, redundants, unknowns
from festcore.methods.esselborn.state import EsselbornState
from festcore.model.beam import Beam, layout_of
from festcore.model.inputs import mark_solved
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.words import say


@collector_paused()
def solve(calc: Calc, beam: Beam) -> BeamResult:
    """A determinate beam, under all its loads."""
    sheet = open_sheet(calc, "esselborn", say("esselborn.heading"))
    layout = layout_of(beam)
    parts = held_parts(layout)
    forces, moments = unknowns(layout)
    count, equations = forces + moments + 1, 3 + len(layout.hinges)
    if redundants(layout):
        raise InputError(
            f"The beam is statically indeterminate: it has {count} support unknowns, and equilibrium gives only "
            f"{equations} equations. Use lardy.solve(calc, beam)."
        )
    mark_solved(beam)
    system = System(sheet, layout)
    open_with_system(sheet, system)
    counted = say("esselborn.count", forces=forces, moments=moments, count=count, hinges=len(layout.hinges))
    sheet.part("count", say("esselborn.count_heading")).text(counted)
    return BeamResult(sheet, system, partial(EsselbornState, system, parts))
