"""The order of the working."""

from festcore.methods.takabeya import checks, equations, outcome, scope, search
from festcore.methods.takabeya.along import Along
from festcore.methods.takabeya.diagrams import write_diagrams, write_sketch
from festcore.methods.takabeya.givens import write_givens
from festcore.methods.takabeya.result import BuiltInBeam
from festcore.methods.takabeya.working import write_working
from festcore.model.beam import Beam, layout_of
from festcore.model.inputs import mark_solved
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.words import STATICS, say


def solve(
    calc: Calc,
    beam: Beam,
    axial: object = "held",
    *,
    slip: object = None,
    rotation: object = None,
    model: str = "plain",
    elastic_limit: object = None,
) -> BuiltInBeam:
    """One span with like ends, under a load at midspan, a uniform one, or both.

    `axial` is "held", "sliding" or the axial stiffness of both walls together. `slip` and `rotation` are measured
    movements, positive as a wall yields. `model="literal"` keeps the book's K = E + X/F and l + α.
    """
    sheet = open_sheet(calc, "takabeya", say("takabeya.title"))
    layout = layout_of(beam)
    scope.check_beam(layout)
    options = scope.read_options(layout, axial, slip, rotation, model, elastic_limit)
    mark_solved(beam)
    givens = write_givens(sheet, layout, options)
    search.solved_within_limits(givens.bar.floats)  # refuses before half a working is written
    write_sketch(sheet, givens)
    working = write_working(sheet, givens.bar)

    part = sheet.part("forces", say("takabeya.part_forces"))
    reaction = part.step("R_v", equations.reaction(working.final.state), say("takabeya.R_v"), source=STATICS)
    along = Along(part, working.final)
    write_diagrams(part, givens, working, along)
    stresses, largest = outcome.write_stresses(
        sheet.part("stress", say("takabeya.part_stress")), givens, working, along
    )

    part = sheet.part("checks", say("takabeya.part_checks"))
    checks.write_hand_checks(part, working, along)
    checks.write_independent_check(part, layout, options, working, along)
    checks.warn_of_limits(part, working)
    if working.final is not working.first:
        outcome.write_ratios(sheet.part("ratios", say("takabeya.ratios")), givens, working, stresses)

    if reaction.si < 0:
        sheet.warn(say("beam.uplift", places=[node.name for node in givens.system.nodes], value=reaction))
    peaks = [peak.value for quantity in ("moment", "deflection") for peak in along.marked(quantity)]
    sliding = [working.final.state.Delta] if options.sliding else []
    sheet.result(working.X, *sliding, reaction, *peaks, *([] if largest is None else [largest]))
    return BuiltInBeam(sheet, givens, working, along, reaction, largest)
