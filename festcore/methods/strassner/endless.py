"""The endless frame: equal bays on equal columns, and the spans at its end."""

from functools import cached_property

from festcore.errors import InputError
from festcore.methods.common.checking import Compared
from festcore.methods.common.members import A, B
from festcore.methods.common.publications import STRASSNER
from festcore.methods.strassner.diagonals import endless_panel
from festcore.methods.strassner.equations import Shape
from festcore.methods.strassner.one_floor import OneFloor
from festcore.methods.strassner.sweeps import end_point_step, point_step, stiffness_step
from festcore.model.geometry import is_prismatic
from festcore.model.inputs import instance, modulus, number
from festcore.model.span import Span
from festcore.model.supports import Spring, Support, support_from
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.functions import sqrt, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say

MAX_SPANS = 50
_WORKED_SPANS, _AS_GOOD_AS_ENDLESS = 3, 2000


def endless_frame(
    calc: Calc, span: Span, *, E: object, columns: object = (), end_columns: object = None
) -> "EndlessFrame":
    """`columns` stand at every inner support: a Column or a list of them, or "fixed" for a clamp.

    `end_columns` stand at the first support; left out, they are the same.
    """
    sheet = open_sheet(calc, "endless-frame", say("strassner.endless"))
    stiffness, inner = modulus(E), _support(columns)
    end = inner if end_columns is None else _support(end_columns)
    return EndlessFrame(sheet, instance(span, Span, "The span", "Span(6 * m, section)"), stiffness, inner, end)


def _support(columns: object) -> Support:
    return support_from(columns if columns == "fixed" else Spring(columns=columns))


class EndlessFrame(Displayed):
    def __init__(self, sheet: Sheet, span: Span, E: Expr, inner: Support, end: Support) -> None:
        floor, self._sheet = OneFloor(sheet, E), sheet
        shape = self._shape = floor.shape(span, "span", say("strassner.every_span"), "")
        if abs(shape.eta[A].si / shape.eta[B].si - 1) > 1e-9:
            raise InputError(
                "The endless frame needs a span with like ends. Give both the same haunch, or solve a Frame."
            )
        self._inner = floor.restraint(inner, "inner", say("strassner.inner_support"), "")
        first = self._inner if end is inner else floor.restraint(end, "end", say("strassner.end_support"), "1")
        self._a = _middle_point(
            sheet.part("middle", say("strassner.middle_spans")), shape, self._inner, is_prismatic(span)
        )
        at_end = sheet.part("end", say("strassner.end_spans"))
        at_end.text(say("strassner.end_spans_text"))
        self._table = at_end.table("spans", say("strassner.end_spans_title"), say("strassner.span"))
        self._points = [self._first_point(first)]
        self.fixed_points(_WORKED_SPANS)
        floor.sketch(sheet, [shape.l] * _WORKED_SPANS, [end, *[inner] * _WORKED_SPANS], say("strassner.endless_sketch"))
        sheet.result(self._a, self._points[0])
        sheet.assume(say("strassner.assume_one_floor"))
        theirs = floor.independent_points([span] * _AS_GOOD_AS_ENDLESS, [end, *[inner] * _AS_GOOD_AS_ENDLESS], A)
        pairs = [*zip(self._points, theirs, strict=False), (self._a, theirs[-1])]
        floor.compare(sheet.part("checks", say("strassner.checks")), {Compared(*pair): shape.l for pair in pairs})

    def fixed_points(self, span: int | None = None) -> tuple[Value, Value]:
        """a and b of a middle span, or of the one with this number from the left end."""
        if span is None:
            return self._a, self._a
        while len(self._points) < number(span, MAX_SPANS, "span"):
            self._points.append(self._next_point())
        return self._points[span - 1], self._a

    def construction(self) -> tuple[Value, Value]:
        """Draws the middle spans' fixed point. Gives what the first pass finds, and the second."""
        return self._constructed

    def _row(self, n: int) -> Sheet:
        return self._table.row(str(n), str(n), where=say("strassner.at_span", name=n), index=str(n))

    def _first_point(self, restraint: Value | None) -> Value:
        if restraint is None or not restraint:
            return end_point_step(self._row(1), "a", self._shape, A, clamped=restraint is None)
        return point_step(self._row(1), "a", self._shape, A, restraint)

    def _next_point(self) -> Value:
        n, shape = len(self._points), self._shape
        if self._inner is None:
            return end_point_step(self._row(n + 1), "a", shape, A, clamped=True)
        offered = stiffness_step(self._row(n), "eps'_B", shape, B, self._points[-1])
        formula, words = total([self._inner, offered]), say("strassner.restraint_at", end="A")
        restraint = self._row(n + 1).step("eps_A", formula, words, source=STRASSNER.eq(5), unit="section_modulus")
        return point_step(self._row(n + 1), "a", shape, A, restraint)

    @cached_property
    def _constructed(self) -> tuple[Value, Value]:
        if self._inner is None:
            raise InputError("Between clamps there is nothing to construct: the fixed points lie on the D-lines.")
        sheet, columns = self._sheet.part("construction", say("strassner.construction")), self._inner
        l, Jm, (eta, _), prime = self._shape
        sheet.text(say("strassner.endless_construction_text"))
        first, second = (sheet.at(f"pass{n}", where=say("strassner.at_pass", name=n), index="I" * n) for n in (1, 2))
        words, intercept = say("strassner.reduction"), say("strassner.intercept")
        mu = first.step("mu", 3.6 * Jm / (3.6 * Jm + columns * l), words, source=STRASSNER.eq("31a"))
        first.step("t", mu * (eta - prime), intercept, source=STRASSNER.eq(31))
        rough = _drawn_point(first, self._shape, mu)
        xi = second.step("xi", eta - prime * l / (l - rough), say("strassner.read_off"), source=STRASSNER.eq("31b"))
        t = second.step("t", (eta - prime) / (1 + l * columns * xi / (6 * Jm)), intercept, source=STRASSNER.eq("31b"))
        mu = second.step("mu", t / (eta - prime), words, source=STRASSNER.eq(31))
        a = _drawn_point(second, self._shape, mu)
        sheet.compare(say("strassner.check_drawn"), a, self._a, l, tolerance=None)
        sheet.figure("figure", say("strassner.endless_caption"), lambda _: [endless_panel(self._shape, t, a)])
        return rough, a

    def _listed(self) -> list[Value]:
        return [self._a, *self._points]


def _middle_point(sheet: Sheet, shape: Shape, columns: Value | None, is_prismatic: bool) -> Value:
    l, Jm, (eta, _), prime = shape
    if columns is None:
        formula, equation = l * prime / eta, 23
    elif not columns:
        formula, equation = l / 2 * (1 - sqrt(1 - 2 * prime / eta)), 25
    else:
        tau = sheet.step("tau_0", 6 * Jm / (l * columns), say("strassner.yielding"), source=STRASSNER.eq(22))
        formula, equation = l / 2 * (1 - sqrt(1 - 4 * prime * (tau + eta - prime) / (eta * (2 * tau + eta)))), 21
        if is_prismatic:
            formula, equation = l / 2 * (1 - sqrt(1 - (4 * tau + 8) / (6 * tau + 9))), 24
    return sheet.step("a", formula, say("strassner.middle_point"), source=STRASSNER.eq(equation))


def _drawn_point(sheet: Sheet, shape: Shape, mu: Value) -> Value:
    """Where the drawing closes, with a alike in both spans: a/l = η′/(η + μ·ξ), a quadratic."""
    l, _, (eta, _), prime = shape
    p = sheet.step("p", (1 + prime * (1 - mu) / (eta * (1 + mu))) / 2, say("strassner.auxiliary"), source=None)
    formula = l * (p - sqrt(p**2 - prime / (eta * (1 + mu))))
    return sheet.step("a", formula, say("strassner.drawn_point"), source=STRASSNER.extended)
