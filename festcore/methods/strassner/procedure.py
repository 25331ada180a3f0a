"""The order of the working."""

from festcore.collector import collector_paused
from festcore.errors import InputError
from festcore.methods.strassner.analysis import Analysis
from festcore.methods.strassner.result import FrameResult
from festcore.model.frame import Frame, layout_of
from festcore.model.geometry import is_prismatic
from festcore.model.inputs import mark_solved
from festcore.model.loads import Gradient, SelfWeight
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.words import say


@collector_paused()
def solve(calc: Calc, frame: Frame, sway: bool = True) -> FrameResult:
    """Work the frame under all its loads. With sway=False every floor is held sideways."""
    sheet = open_sheet(calc, "strassner", say("strassner.heading"))
    layout = layout_of(frame)
    if not isinstance(sway, bool):
        raise InputError(f"sway is {sway!r:.40}; it must be True or False.")
    analysis = Analysis(sheet, layout, sway=sway)
    mark_solved(frame)
    for assumption in ("model", "sway" if sway else "held", "names", "signs"):
        sheet.assume(say(f"strassner.assume_{assumption}"))
    for place, load in layout.loads:
        if isinstance(load, SelfWeight):
            sheet.assume(say("strassner.assume_weight"))
        if isinstance(load, Gradient) and not is_prismatic(layout.grid.spans[place]):
            sheet.assume(say("beam.gradient_assumption"))
    if not layout.cases:
        sheet.warn(say("strassner.no_loads"))
    return FrameResult(analysis)
