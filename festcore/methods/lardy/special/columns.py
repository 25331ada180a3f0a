"""The restraint that columns give a joint (eqs. 47, 48)."""

from collections.abc import Sequence
from dataclasses import dataclass

from festcore.crosscheck.member import member_of
from festcore.errors import InputError
from festcore.methods.common.drawing import drawn_depth, far_end_mark
from festcore.methods.common.members import Member, Members
from festcore.methods.common.publications import LARDY
from festcore.methods.fixedpoint.angles import y_area
from festcore.methods.fixedpoint.points import column_flexibility
from festcore.methods.lardy.special.figures import measured_up, to_scale
from festcore.methods.lardy.special.procedure import Procedure
from festcore.model.inputs import instance, listed, modulus
from festcore.model.supports import Column, span_of
from festcore.record.drawing import AnyShape, Area, Line, Point
from festcore.trace.calc import Calc
from festcore.trace.displayed import Displayed
from festcore.trace.functions import total
from festcore.trace.value import Value
from festcore.trace.words import say

_MOST_COLUMNS = 8
Recorded = tuple[Column, Member]


@dataclass(frozen=True)
class Restraint(Displayed):
    flexibility: Value
    """εs, the rotation of the joint under a unit moment."""
    stiffness: Value
    """1/εs, as Spring(rotational=) takes it."""
    shares: tuple[Value, ...]
    """Each column's part of the moment, in the order given."""


def column_restraint(calc: Calc, columns: Column | Sequence[Column], *, E: object) -> Restraint:
    """Of one column, or of those that meet at a joint. E holds for each that has none of its own."""
    several = listed(columns if isinstance(columns, list | tuple) else [columns], "columns", _MOST_COLUMNS)
    checked = [instance(column, Column, "A column", "Column(height, section)") for column in several]
    stiffness = modulus(E)
    on = Procedure(calc, "column_restraint")
    on.sheet.assume(say("special.assumptions"))
    recorded_E = on.given("E", stiffness, "E")
    members = Members(on.givens, recorded_E, say("special.members"), say("special.member"))
    recorded = record_columns(on, members, checked)
    each = flexibilities(on, recorded)
    k = on.step("k", total(1 / one for one in each), "joint_stiffness", LARDY.section("4b"), "rotational_stiffness")
    eps = on.step("eps_s", 1 / k, "joint_flexibility", LARDY.section("4b"), "flexibility")
    shares = tuple(
        member.on(on.working).step("mu", eps / one, say("special.column_share"), source=LARDY.extended, unit="ratio")
        for (_, member), one in zip(recorded, each, strict=True)
    )

    independent = sum(
        member_of(span_of(column), (recorded_E if column.E is None else column.E).si).restraint(column.far_end)
        for column in checked
    )
    on.confirm(k, independent, "solver", [value for _, member in recorded for value in (member.EJ, *member.shape)])
    on.sheet.sketch("system", say("special.system"), lambda _: [to_scale(_joint_shapes(recorded), 70)])
    on.sheet.result(eps, k, *(shares if len(shares) > 1 else ()))
    return Restraint(eps, k, shares)


def record_columns(on: Procedure, members: Members, columns: Sequence[Column]) -> list[Recorded]:
    if len(columns) > _MOST_COLUMNS:
        raise InputError(f"There are {len(columns)} columns at a joint; the limit is {_MOST_COLUMNS}. Merge some.")
    recorded = []
    for n, column in enumerate(columns, start=1):
        key, index = f"column{n}", f"s{n}"
        name = say("special.column_above" if column.above else "special.column_below", n=n)
        E = (
            None
            if column.E is None
            else on.givens.at(key, where=name, index=index).given("E", column.E, say("special.E"))
        )
        recorded.append((column, members.add(span_of(column), key, name, index, E=E)))
        members.table.row(key, name).remark("far_end", say("special.far_end"), say(f"special.far_{column.far_end}"))
    on.sheet.assume(say("special.column_assumed"))
    return recorded


def flexibilities(on: Procedure, columns: Sequence[Recorded]) -> list[Value]:
    table = on.working.table("columns", say("special.columns"), say("special.member"))
    rows = [table.row(member.key, member.name, index=member.index) for _, member in columns]
    return [
        column_flexibility(row, member, y_area(row, member), column.far_end)
        for row, (column, member) in zip(rows, columns, strict=True)
    ]


def column_shapes(columns: Sequence[Recorded], joint: Point, depth: float = 0.0) -> list[AnyShape]:
    """At a joint on a beam's top face. `depth` is that of the beam."""
    x, y = joint
    shapes: list[AnyShape] = []
    for column, member in columns:
        up, l = (1 if column.above else -1), member.l.si
        edge = [(h / 2, y - depth / 2 + up * s) for s, h in drawn_depth(member, l / 12).outline()]
        outline = (*((x - half, z) for half, z in edge), *((x + half, z) for half, z in reversed(edge)))
        far = x, edge[-1][1]
        shapes += [Area(points=outline, style="body"), far_end_mark(column, far)]
    return shapes


def _joint_shapes(columns: Sequence[Recorded]) -> list[AnyShape]:
    """Columns on one side of the beam are drawn apart."""
    reach = max(member.l.si for _, member in columns) / 2
    shapes: list[AnyShape] = []
    widest = 0
    for above in (False, True):
        for n, (column, member) in enumerate(one for one in columns if one[0].above == above):
            shapes += column_shapes([(column, member)], (n * reach, 0.0))
            shapes.append(measured_up((n * reach, 0.0 if above else -member.l.si), member.l, "right", n))
            widest = max(widest, n)
    return [*shapes, Line(points=((-reach, 0), ((widest + 1) * reach, 0)), style="member")]
