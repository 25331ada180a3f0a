"""The moments of each loaded member, restrained as in the frame and with all others unloaded."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from festcore.methods.common.actions import Action, Couple, Spread, about, resultants
from festcore.methods.common.cuts import Cut
from festcore.methods.common.members import ENDS, A, B, Member
from festcore.methods.common.publications import STRASSNER
from festcore.methods.fixedpoint.angles import load_angles
from festcore.methods.fixedpoint.points import closing_line
from festcore.methods.strassner import equations as eq
from festcore.methods.strassner import names
from festcore.methods.strassner.loads import Loads
from festcore.methods.strassner.network import End
from festcore.methods.strassner.structure import Structure
from festcore.model.grid import Joint, Place
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, STATICS, say


@dataclass
class Start:
    """What a held state starts from. Moments and rotations are anticlockwise on the member's end."""

    by_loads: dict[End, Expr] = field(default_factory=dict)
    angles: dict[End, Expr] = field(default_factory=dict)
    """The rotations of the simple span."""
    offsets: dict[Place, Value] = field(default_factory=dict)
    """How far B moves against A: down on a beam, to the right on a column."""
    by_offsets: dict[End, Value] = field(default_factory=dict)

    @property
    def parts(self) -> dict[End, list[Expr]]:
        kinds: tuple[Mapping[End, Expr], ...] = (self.by_loads, self.by_offsets)
        return {end: [kind[end] for kind in kinds if end in kind] for end in (*self.by_loads, *self.by_offsets)}


def loaded_members(sheet: Sheet, structure: Structure, loads: Loads) -> Start:
    start, member = Start(), say("strassner.member")
    cranes = sheet.table("cranes", say("strassner.cranes_title"), member)
    spans = sheet.table("loaded", say("strassner.loaded_title"), member)
    overhangs = sheet.table("cantilevers", say("strassner.cantilevers_title"), member)
    for place in (place for place in structure.members if place in loads.across):
        actions, span = loads.across[place], structure.members[place]
        if place.is_cantilever:
            side = A if place.kind == "right" else B
            start.by_loads[place, side] = _root_moment(names.member_row(overhangs, place), span, actions, side)
            continue
        is_plain_column = place.kind == "column" and span.is_prismatic
        couples = [action for action in actions if is_plain_column and isinstance(action, Couple)]
        crossings = _crane_crossings(names.member_row(cranes, place), span, couples) if couples else None
        others = [action for action in actions if action not in couples]
        _closing_line(names.member_row(spans, place), structure, place, others, crossings, start)
    record_offsets(sheet, structure, _imposed_offsets(sheet, structure, loads), start)
    return start


def _closing_line(
    row: Sheet,
    structure: Structure,
    place: Place,
    actions: Sequence[Action],
    crossings: tuple[Value, Value] | None,
    start: Start,
) -> None:
    span, point = structure.angles[place], structure.points.point
    parts: list[Sequence[Expr]] = [load_angles(row, span, actions)] if actions else []
    parts += [[t * span.alpha2 for t in crossings]] if crossings else []
    alpha0, beta0 = (total(part[side] for part in parts) for side in (A, B))
    line = closing_line(row, span, point[place, A], point[place, B], alpha0, beta0)
    start.by_loads |= {(place, A): -line.M_A, (place, B): line.M_B}
    start.angles |= {(place, A): -alpha0, (place, B): beta0}


def _crane_crossings(row: Sheet, column: Member, couples: Sequence[Couple]) -> tuple[Value, Value]:
    """The book counts a couple anticlockwise, so its M is −C."""
    h, note = column.l, say("strassner.erratum_20")
    head = total(-couple.size * (1 - 3 * ((h - couple.at) / h) ** 2) for couple in couples)
    foot = total(-couple.size * (3 * (couple.at / h) ** 2 - 1) for couple in couples)
    return (
        row.step("t_o", head, say("strassner.crossing_head"), source=STRASSNER.eq("20a"), note=note),
        row.step("t_u", foot, say("strassner.crossing_foot"), source=STRASSNER.eq("20b")),
    )


def _root_moment(row: Sheet, cantilever: Member, actions: Sequence[Action], side: int) -> Value:
    l = cantilever.l
    if side == A:
        formula = total(term for action in actions for term in _about_start(action))
    else:
        formula = total((), about(actions, Cut(l, "right", l), 1))
    return row.step(f"m_{ENDS[side]}^0", formula, say("strassner.root_moment"), source=STATICS, unit="moment")


def _about_start(action: Action) -> list[Expr]:
    """A load's clockwise moment about the end A."""
    return [action.size] if isinstance(action, Couple) else [force.size * force.at for force in resultants([action])]


def simple_reactions(member: Member, actions: Sequence[Action]) -> tuple[Expr, Expr]:
    """What the simple span passes to its ends A and B."""
    l = member.l
    halves = [load.q1 * l / 2 for load in actions if isinstance(load, Spread) and load.covers(l)]
    forces = resultants(load for load in actions if not (isinstance(load, Spread) and load.covers(l)))
    couples = [load.size / l for load in actions if isinstance(load, Couple)]
    return (
        total([*halves, *(force.size * (l - force.at) / l for force in forces)], couples),
        total([*halves, *(force.size * force.at / l for force in forces), *couples]),
    )


def _imposed_offsets(sheet: Sheet, structure: Structure, loads: Loads) -> dict[Place, Expr]:
    stretch, offsets = _stretch(sheet, structure, loads), {}
    for place in structure.network.members:
        joints = [structure.network.joint[place, side] for side in (A, B)]
        if place.kind == "beam":
            at_A, at_B = (loads.settlements.get(joint.line, []) for joint in joints)
        else:
            at_A, at_B = ([stretch[joint]] if joint in stretch else [] for joint in joints)
        if at_A or at_B:
            offsets[place] = total(at_B, at_A)
    return offsets


def _stretch(sheet: Sheet, structure: Structure, loads: Loads) -> dict[Joint, Value]:
    """How far warming moves each joint to the right, from the one at which its floor is held."""
    table = sheet.table("stretch", say("strassner.stretch_title"), say("strassner.joint"))
    moved: dict[Joint, Value] = {}
    for deck in structure.grid.decks:
        held = deck.joints.index(deck.held_at)
        for inner, outer in (*pairwise(deck.joints[held:]), *pairwise(deck.joints[held::-1])):
            beam = Place("beam", *min(inner, outer))
            before = [moved[inner]] if inner in moved else []
            growth = [strain * structure.members[beam].l for strain in loads.strains.get(beam, ())]
            if before or growth:
                formula = total(before + growth) if outer > inner else total(before, growth)
                row = names.joint_row(table, outer)
                moved[outer] = row.step("lambda", formula, say("strassner.stretch"), source=GEOMETRY, unit="deflection")
    return moved


def record_offsets(sheet: Sheet, structure: Structure, offsets: Mapping[Place, Expr], start: Start) -> None:
    table = sheet.table("offsets", say("strassner.offsets_title"), say("strassner.member"))
    for place, formula in offsets.items():
        row = names.member_row(table, place)
        offset = row.step("Delta", formula, say("strassner.offset"), source=GEOMETRY, unit="deflection")
        start.offsets[place] = offset
        start.by_offsets |= offset_moments(row, structure, place, offset)


def offset_moments(row: Sheet, structure: Structure, place: Place, offset: Value) -> dict[End, Value]:
    points = a, b = [structure.points.point[place, side] for side in (A, B)]
    return {
        (place, side): row.step(
            f"m_{name}^0",
            eq.drift_moment(structure.shapes[place], structure.E, points[side], a, b, offset),
            say("strassner.offset_moment", end=name),
            source=STRASSNER.extended,
        )
        for side, name in enumerate(ENDS)
    }
