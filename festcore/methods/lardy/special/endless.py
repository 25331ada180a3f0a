"""The beam of endlessly many equal, symmetric spans, on free or elastic supports (eqs. 38 to 46)."""

import math
from dataclasses import dataclass

from festcore.crosscheck.beam import solve_beam
from festcore.errors import InputError
from festcore.methods.common.actions import Spread
from festcore.methods.common.cuts import ORIGIN
from festcore.methods.common.drawing import Axis, load_shapes
from festcore.methods.common.publications import LARDY
from festcore.methods.fixedpoint.points import end_flexibility
from festcore.methods.lardy.special.columns import Recorded, column_shapes, flexibilities, record_columns
from festcore.methods.lardy.special.figures import measured, member_body, moment_shapes, parabola, to_scale, underside
from festcore.methods.lardy.special.procedure import OneSpan
from festcore.model.beam import Beam, layout_of
from festcore.model.beam_layout import MAX_SPANS
from festcore.model.inputs import measure
from festcore.model.span import Span
from festcore.model.supports import Support, support_from
from festcore.record.drawing import AnyShape, Mark, Panel
from festcore.trace.calc import Calc
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.functions import sqrt, total
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say

_FADED = 1e-11
"""What may be left of a disturbance from the ends of the beam that stands in for the endless one."""


@dataclass(frozen=True)
class EndlessBeam(Displayed):
    """All but the first and the last hold for p on every second span."""

    a: Value
    """The fixed points, from each support."""
    max_span_moment: Value
    min_span_moment: Value
    """In the middle of a span without p."""
    loaded_end_moment: Value
    unloaded_end_moment: Value
    column_moment: Value
    """The size of what a support takes."""
    min_support_moment: Value
    """For p on both spans at a support, and on every second one beyond them."""


def endless_beam(calc: Calc, span: Span, *, E: object, g: object, p: object, support: object = "pinned") -> EndlessBeam:
    """g lies on all spans, and p where it is unfavourable. `support` is "pinned", a Column or a rotational Spring."""
    loads = [measure(q, "line_load", f"The load {name}", sign="not negative") for name, q in (("g", g), ("p", p))]
    held = support_from(support)
    if held.clamped or held.yields:
        raise InputError(
            'The supports of an endless beam must not settle or be clamped. Give "pinned", a Column or '
            "Spring(rotational=); for others use lardy.clamped_beam or lardy.solve."
        )
    one = OneSpan.open(calc, "endless_beam", span, E)
    one.require_symmetry("The endless beam", "Use lardy.solve with some seven spans.")
    on = one.on
    dead, live = on.given("g", loads[0], "dead_load", "line_load"), on.given("p", loads[1], "live_load", "line_load")
    columns = record_columns(on, one.members, held.columns) if held.columns else []
    result = _on_elastic(one, dead, live, held, columns) if held.restrains else _on_free(one, dead, live)
    on.working.figure(
        "moments",
        say("special.endless_moments", moments=on.moments_caption),
        lambda _: [_moments(one.l.si, dead, live, result)],
    )

    _check(one, support, dead, live, result)
    on.sheet.assume(say("special.endless_assumed"))
    on.sheet.sketch("system", say("special.endless_caption"), lambda _: [_system(one, held, columns, dead, live)])
    on.sheet.result(result.a, result.max_span_moment, result.min_span_moment, result.min_support_moment)
    on.sheet.result(*([result.column_moment] if held.restrains else []))
    return result


def _on_free(one: OneSpan, g: Value, p: Value) -> EndlessBeam:
    on, l, j2 = one.on, one.l, one.area.j2
    a = on.step("a", l / 2 - sqrt(j2), "endless_a", LARDY.eq(38), "length")
    M = on.step("M_1", -(2 * g + p) * (l**2 / 4 - j2) / 4, "alternate_support", LARDY.eq(41))
    M_m = on.step("M_m", p * l**2 / 16 + (2 * g + p) * j2 / 4, "max_span", LARDY.eq(42))
    least = on.step("M'_m", M + g * l**2 / 8, "min_span", STATICS)
    none = on.step("M_s", 0, "column_moment", STATICS, "moment")
    k = on.step("k", a / (l - a), "carry_over", LARDY.extended)
    return EndlessBeam(a, M_m, least, M, M, none, _worst_support(one, g, p * a * l / (2 * (1 - k**2))))


def _on_elastic(one: OneSpan, g: Value, p: Value, held: Support, columns: list[Recorded]) -> EndlessBeam:
    springs = [] if held.rotational is None else [one.on.given("k_s", held.rotational, "spring")]
    on, l, j2, angles = one.on, one.l, one.area.j2, one.angles
    each = flexibilities(on, columns) if columns else []
    formula = each[0] if len(each) == 1 and not springs else 1 / total([*springs, *(1 / eps for eps in each)])
    eps_s = on.step("eps_s", formula, "joint_flexibility", LARDY.section("4b"), "flexibility")
    kappa = on.step("kappa", 4 * one.member.EJ * eps_s / one.area.F, "kappa", LARDY.eq(43), "ratio")
    formula = l / 2 - sqrt(j2 * (4 * j2 + kappa * l**2) / (1 + kappa)) / l
    a = on.step("a", formula, "endless_a", LARDY.eq(44), "length")
    M = on.step("M_2", -(l**2 / 4 - j2) / 2 * (g + p / 2 * (2 + kappa) / (1 + kappa)), "loaded_end", LARDY.eq(46))
    M_m = on.step(
        "M_m", g * j2 / 2 + p / 4 * (2 * j2 + kappa * (l**2 / 4 + j2)) / (1 + kappa), "max_span", LARDY.eq(46)
    )
    M_s = on.step("M_s", p / 2 * (l**2 / 4 - j2) / (1 + kappa), "column_moment", LARDY.eq(46))
    unloaded = on.step("M'_2", M + M_s, "unloaded_end", STATICS)
    least = on.step("M'_m", unloaded + g * l**2 / 8, "min_span", STATICS)
    mu = on.step(
        "mu", eps_s / (eps_s + end_flexibility(on.working, angles, 1, a)), "passed_on", LARDY.extended, "ratio"
    )
    k = on.step("k", mu * a / (l - a), "carry_over", LARDY.extended)
    return EndlessBeam(a, M_m, least, M, unloaded, M_s, _worst_support(one, g, p * a * l * (1 + mu) / (4 * (1 - k**2))))


def _worst_support(one: OneSpan, g: Value, by_live_load: Expr) -> Value:
    formula = -g * (one.l**2 / 4 - one.area.j2) / 2 - by_live_load
    words, note = say("special.min_support"), say("special.min_support_note")
    return one.on.working.step("M_min", formula, words, source=LARDY.extended, unit="moment", note=note)


def _check(one: OneSpan, support: object, g: Value, p: Value, result: EndlessBeam) -> None:
    """On the middle of a beam so long that its ends do not matter."""
    l, a = one.l.si, result.a.si
    middle = min(math.ceil(math.log(_FADED) / math.log(a / (l - a))) + 1, MAX_SPANS // 2 - 1)
    beam = Beam([one.member.span] * (2 * middle + 1), one.E, [support] * (2 * middle + 2))
    beam.uniform("1 N/m")
    alternate = solve_beam(layout_of(beam), lambda _, i: g.si + p.si * ((i - middle) % 2 == 0))
    worst = solve_beam(layout_of(beam), lambda _, i: g.si + p.si * ((i - middle) % 2 == (i > middle)))
    M_A, M_B = solve_beam(layout_of(beam), lambda _, i: i == middle + 1).end_moments[middle].tolist()
    uses, scale = [g, p, *one.member.shape, *result.a.origin.uses], result.min_support_moment
    one.on.confirm(result.a, l * M_A / (M_A - M_B), "solver", uses)
    one.on.confirm(result.max_span_moment, alternate.moment(middle, l / 2), "solver", uses, scale)
    one.on.confirm(result.min_span_moment, alternate.moment(middle + 1, l / 2), "solver", uses, scale)
    one.on.confirm(result.min_support_moment, worst.moment(middle, l), "solver", uses, scale)


def _system(one: OneSpan, held: Support, columns: list[Recorded], g: Value, p: Value) -> Panel:
    l, depth = one.l, -underside(one.member, 0)
    shapes: list[AnyShape] = [measured(l.si, l), *load_shapes([Spread(g, None, ORIGIN, 3 * l)], Axis())]
    for n in range(4):
        shapes += column_shapes(columns, (n * l.si, 0.0), depth)
        if not any(not column.above for column, _ in columns):
            shapes.append(Mark(at=(n * l.si, -depth), symbol="roller"))
        if held.rotational is not None:
            shapes.append(Mark(at=(n * l.si, -depth), symbol="rotational_spring"))
    for n in range(3):
        shapes.append(member_body(one.member, Axis((n * l.si, 0.0))))
        shapes += load_shapes([Spread(p, None, ORIGIN, l)] * (n != 1), Axis((n * l.si, 0.0)), level=1)
    return to_scale(shapes, 60)


def _moments(l: float, g: Value, p: Value, result: EndlessBeam) -> Panel:
    loaded = result.loaded_end_moment, result.max_span_moment, g.si + p.si
    spans = loaded, (result.unloaded_end_moment, result.min_span_moment, g.si), loaded
    outline = [point for n, (end, _, q) in enumerate(spans) for point in parabola(n * l, l, end.si, end.si, q)]
    marked = [((n + 0.5) * l, middle) for n, (_, middle, _) in enumerate(spans)]
    shapes = moment_shapes(outline, [*marked, (l, spans[0][0]), (l, spans[1][0])])
    shapes += [Mark(at=(x, 0), symbol="fixed_point") for x in (l + result.a.si, 2 * l - result.a.si)]
    return Panel(shapes=(*shapes, measured(l, result.a), measured(2 * l - result.a.si, result.a)), height=30)
