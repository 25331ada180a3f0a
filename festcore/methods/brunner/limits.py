"""Where the method holds. What a Floor cannot describe, the Floor has refused already."""

from festcore.errors import InputError
from festcore.methods.brunner.names import Names, some
from festcore.model.floor_parts import DEEP_FROM, EdgeBeam, Joint, Layout
from festcore.trace.sheet import Sheet
from festcore.trace.words import say

_SHORTEST_COMPACT = 3.5
"""l/h' below which a rigid section is much too stiff (sec. 3)."""
_THIN = 10
_MEASURED_SIDE_RATIO = 3
_SLACK = 1 + 1e-9


def refuse_short_beams(layout: Layout) -> None:
    for joint, beam in layout.members:
        if isinstance(beam, EdgeBeam) and beam.chosen_model is None and _is_short(joint, beam):
            panel, edge = joint.ends[0]
            raise InputError(
                f"The compact beam on the {edge} edge of panel {panel.name!r} has l/h' = "
                f"{joint.length / _projection(joint, beam):.3g}, below the limit of {_SHORTEST_COMPACT}: so short a "
                'beam bends across its depth, and would come out too stiff. Give it model="deep", or '
                'model="compact" to go on with a warning.'
            )


def state_limits(sheet: Sheet, layout: Layout, names: Names) -> None:
    sheet.assume(say("brunner.assume_plates"))
    sheet.assume(say("brunner.assume_signs"))
    thick = [p.name for p in layout.panels if _THIN * p.d.si > _SLACK * min(p.lx, p.ly)]
    if thick:
        sheet.warn(say("brunner.thick_panels", panels=some(thick), limit=_THIN))
    slender = [p.name for p in layout.panels if max(p.lx / p.ly, p.ly / p.lx) > _SLACK * _MEASURED_SIDE_RATIO]
    if slender:
        sheet.warn(say("brunner.slender_panels", panels=some(slender), limit=_MEASURED_SIDE_RATIO))
    for joint, member in layout.members:
        if not isinstance(member, EdgeBeam):
            sheet.assume(say("brunner.assume_columns"))
            continue
        sheet.assume(say("brunner.assume_beams"))
        if _is_short(joint, member):
            sheet.warn(say("brunner.short_beam", beam=names.label(member)))
        if member.deep != (member.section.h > DEEP_FROM * member.section.b):
            sheet.warn(say("brunner.model_chosen", beam=names.label(member)))


def _projection(joint: Joint, beam: EdgeBeam) -> float:
    return beam.section.h.si - sum(end.panel.d.si for end in joint.ends) / len(joint.ends)


def _is_short(joint: Joint, beam: EdgeBeam) -> bool:
    return not beam.deep and _SLACK * joint.length < _SHORTEST_COMPACT * _projection(joint, beam)
