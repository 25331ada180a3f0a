"""The checks of a held state: moments balance at each joint, and all members there turn alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import combinations

from festcore.methods.common.publications import STRASSNER
from festcore.methods.common.round_off import foremost, largest, worst_of
from festcore.methods.strassner import names
from festcore.methods.strassner.network import End
from festcore.methods.strassner.structure import Structure
from festcore.trace.expression import Expr, as_expr
from festcore.trace.functions import maximum, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Words, say

TOLERANCE = 1e-7
_INDEPENDENT = "independent", "envelope"
_NO_MOMENT = 1e-6
"""In N·m. Smaller moments are round-off, and no measure for a difference."""


@dataclass
class Differences:
    """The relative differences of all states, of which the summary lists the largest of each kind."""

    by_check: dict[str, list[Value]] = field(default_factory=dict)

    def note(self, sheet: Sheet, check: str, gap: Expr, scale: Expr) -> None:
        words = say("trace.difference", of=_words(check))
        difference = sheet.at(check).step("delta", abs(gap) / scale, words, source=None, digits=2)
        self.by_check.setdefault(check, []).append(difference)

    def verify(self, sheet: Sheet) -> None:
        for check, found in self.by_check.items():
            worst = found[0]
            if len(found) > 1:
                words = say("strassner.largest_difference", of=_words(check))
                worst = sheet.at(check).step("delta", maximum(found), words, source=None, digits=2)
            sheet.verify(_words(check), worst, tolerance=TOLERANCE, independent=check in _INDEPENDENT)


def _words(check: str) -> Words:
    return say(f"strassner.check_{check}")


def largest_moment(moments: list[Value]) -> Expr:
    """What a difference is measured against."""
    moment = largest(moments)
    return abs(moment) if abs(moment.si) > _NO_MOMENT else as_expr("1 kN*m")


def check_joints(
    sheet: Sheet,
    structure: Structure,
    moments: Mapping[End, Value],
    rotations: Mapping[End, Expr],
    scale: Expr,
    differences: Differences,
) -> None:
    """`rotations` are anticlockwise, of each end that is not a cantilever's."""
    grid, stiffness = structure.grid, structure.points.stiffness
    table = sheet.table("joints", say("strassner.joints_title"), say("strassner.joint"))
    sums, turns = [], {}
    for joint in grid.joints:
        formula = total(moments[end] for end in grid.at[joint])
        sums.append(names.joint_row(table, joint).step("Σm", formula, say("strassner.joint_sum"), source=STATICS))
    for joint, ends in grid.at.items():
        for end in (end for end in ends if end in rotations and grid.feet.get(joint, True)):
            arrow, direction = names.direction(end)
            words = say("strassner.rotation", direction=direction)
            row = names.joint_row(table, joint)
            turns[end] = row.step(f"phi_{arrow}", rotations[end], words, source=STRASSNER.extended, unit="mrad")
    differences.note(sheet, "equilibrium", foremost(sums, lambda one: abs(one.si), scale.si), scale)

    # A kink counts as the moment that would close it.
    kinks: list[tuple[End, ...]] = [(grid.at[foot][0],) for foot, clamped in grid.feet.items() if clamped]
    kinks += [pair for ends in grid.at.values() for pair in combinations([end for end in ends if end in turns], 2)]

    def softer(ends: tuple[End, ...]) -> Value:
        return foremost((stiffness[end] for end in ends), lambda one: -one.si)

    worst = worst_of(
        kinks,
        lambda ends: abs(turns[ends[0]].si - sum(turns[end].si for end in ends[1:])) * softer(ends).si,
        lambda ends: abs(turns[ends[0]].si) * softer(ends).si,
        scale.si / structure.E.si,
    )
    kink = total([turns[worst[0]]], [turns[end] for end in worst[1:]])
    differences.note(sheet, "rotations", structure.E * softer(worst) * kink, scale)
