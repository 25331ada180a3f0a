"""The order of the working."""

from collections.abc import Sequence

from festcore.collector import collector_paused
from festcore.methods.brunner.analysis import Analysis
from festcore.methods.brunner.exact import Series
from festcore.methods.brunner.limits import refuse_short_beams
from festcore.methods.brunner.loading import Loading
from festcore.methods.brunner.names import Names
from festcore.methods.brunner.overrides import Override, Overrides
from festcore.methods.brunner.result import FloorResult
from festcore.methods.brunner.sketches import sketch_plan
from festcore.model.floor import Floor, layout_of
from festcore.model.inputs import mark_solved
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.words import say


@collector_paused()
def solve(calc: Calc, floor: Floor, *, overrides: Override | Sequence[Override] = ()) -> FloorResult:
    """Work the floor under all its loads, and set the exact series beside every result."""
    sheet = open_sheet(calc, "brunner", say("brunner.heading"))
    layout = layout_of(floor)
    refuse_short_beams(layout)
    names = Names(layout)
    analysis = Analysis(sheet, layout, names, Overrides(names, overrides), Series(layout))
    loading = Loading(analysis)
    sketch_plan(sheet, layout, names, analysis.givens, loading.working.q)
    mark_solved(floor)
    return FloorResult(loading)
