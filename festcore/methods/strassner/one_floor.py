"""One floor by itself: its spans, and the columns that restrain them with their far ends as given."""

from collections.abc import Mapping, Sequence
from itertools import accumulate

from festcore.crosscheck.joint import zero_point
from festcore.crosscheck.member import member_of
from festcore.methods.common.checking import Compared, Independent, furthest_off
from festcore.methods.common.drawing import far_end_mark
from festcore.methods.common.members import A, B, Members
from festcore.methods.common.publications import STRASSNER
from festcore.methods.strassner import equations as eq
from festcore.methods.strassner.checks import TOLERANCE
from festcore.methods.strassner.coefficients import Coefficients
from festcore.methods.strassner.equations import Shape
from festcore.model.geometry import is_prismatic
from festcore.model.span import Span
from festcore.model.supports import Column, Support, span_of
from festcore.record.drawing import AnyShape, Dimension, Label, Line, Mark, Panel, Text
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Source, Words, say

_CLAMP = 1e30
"""A spring that stands for a clamp in the independent solver, in N·m."""


class OneFloor:
    def __init__(self, sheet: Sheet, E: Expr) -> None:
        sheet = sheet.part("system", say("strassner.system"))
        self._E = sheet.given("E", E, say("strassner.modulus"))
        self._members = Members(sheet, self._E, say("strassner.members_title"), say("strassner.member"))
        self._coefficients = Coefficients(sheet)
        self._column_table = sheet.table("columns", say("strassner.column_stiffness_title"), say("strassner.member"))
        self._support_table = sheet.table("supports", say("strassner.supports_title"), say("strassner.support"))
        self._columns: dict[Column, Value] = {}
        self.givens = [self._E]

    def shape(self, span: Span, key: str, name: Words, index: str) -> Shape:
        member = self._members.add(span, key, name, index)
        self.givens += member.shape
        return self._coefficients.of(member)[0]

    def restraint(self, support: Support, key: str, name: Words, index: str) -> Value | None:
        """ε″ of its columns and its spring; None for a clamp."""
        if support.clamped:
            return None
        terms: list[Expr] = [self._stiffness(column) for column in support.columns]
        row = self._support_table.row(key, name, index=index)
        if support.rotational is not None:
            self.givens.append(row.given("k", support.rotational, say("strassner.spring")))
            terms.append(self.givens[-1] / self._E)
        words = say("strassner.columns_restraint")
        return row.step("eps''", total(terms), words, source=STRASSNER.eq(5), unit="section_modulus")

    def _stiffness(self, column: Column) -> Value:
        if column not in self._columns:
            key = f"S{len(self._columns) + 1}"
            name = say("strassner.at_column", name=key)
            shape = self.shape(span_of(column), key, name, key)
            row = self._column_table.row(key, name, index=key)
            row.remark("far", say("strassner.far_end"), say(f"strassner.far_{column.far_end}"))
            formula, source = _column_stiffness(shape, column)
            if column.E is not None:
                self.givens.append(row.given("E", column.E, say("strassner.modulus")))
                formula = formula * self.givens[-1] / self._E
            words = say("strassner.stiffness", end="A")
            self._columns[column] = row.step("eps'", formula, words, source=source, unit="section_modulus")
        return self._columns[column]

    def sketch(self, sheet: Sheet, lengths: Sequence[Value], supports: Sequence[Support], caption: Words) -> None:
        places = list(accumulate((l.si for l in lengths), initial=0.0))
        shapes: list[AnyShape] = [Line(points=((0, 0), (places[-1], 0)), style="member")]
        for start, l in zip(places, lengths, strict=False):
            shapes.append(Dimension(start=(start, 0), end=(start + l.si, 0), text=Text(step=l.id, with_unit=True)))
        for x, support in zip(places, supports, strict=True):
            shapes += self._support_shapes(x, support)
        sheet.sketch("system", caption, lambda _: [Panel(shapes=tuple(shapes), height=45, to_scale=True)])

    def _support_shapes(self, x: float, support: Support) -> list[AnyShape]:
        shapes: list[AnyShape] = [Mark(at=(x, 0), symbol="rotational_spring")] if support.rotational else []
        if not support.columns:
            shapes.append(Mark(at=(x, 0), symbol="fixed" if support.clamped else "pinned"))
        for column in support.columns:
            y, name = column.height.si * (1 if column.above else -1), f"S{list(self._columns).index(column) + 1}"
            shapes += [Line(points=((x, 0), (x, y)), style="member"), far_end_mark(column, (x, y))]
            shapes.append(Label(at=(x, y / 2), text=Text(words=name), side="right"))
        return shapes

    def independent_points(self, spans: Sequence[Span], supports: Sequence[Support], side: int) -> list[float]:
        """By the stiffness method. Both lists run from the end that `side` names, with a support before each span."""
        points, offered, E = [], 0.0, self._E.si
        for span, support in zip(spans, supports, strict=False):
            spring = _CLAMP * support.clamped + (support.rotational.si if support.rotational else 0.0)
            spring += sum(member_of(span_of(c), c.E.si if c.E else E).restraint(c.far_end) for c in support.columns)
            point, offered = zero_point(member_of(span, E), spring + offered, mirrored=side == B)
            points.append(point)
        return points

    def compare(self, sheet: Sheet, lengths: Mapping[Compared, Value]) -> None:
        """Each pair of fixed points comes with the length of its span."""
        worst, solver = furthest_off(lengths), Independent(say("strassner.stiffness_method"), self.givens)
        check, words = say("strassner.check_points"), say("strassner.independent_point")
        solver.confirm(sheet, check, worst, lengths[worst], words, symbol="a", tolerance=TOLERANCE)


def _column_stiffness(shape: Shape, column: Column) -> tuple[Expr, Source]:
    l, Jm, eta, _ = shape
    if column.far_end == "sliding":
        return 6 * Jm / (l * (eta[A] + eta[B])), STRASSNER.extended
    if is_prismatic(span_of(column)):
        return (4 * Jm / l, STRASSNER.eq(8)) if column.far_end == "fixed" else (3 * Jm / l, STRASSNER.eq(9))
    return eq.stiffness(shape, A, eq.clamped_fixed_point(shape, B) if column.far_end == "fixed" else 0), STRASSNER.eq(7)
