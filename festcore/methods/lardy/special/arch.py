"""The fixed points and the elastic centre of a clamped parabolic arch (sec. 4e, eq. 53)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from festcore.crosscheck.member import stations
from festcore.errors import InputError
from festcore.methods.common.bending import quadrature
from festcore.methods.common.curve import Curve
from festcore.methods.common.publications import LARDY
from festcore.methods.lardy.special.figures import measured, measured_up, to_scale, y_panel
from festcore.methods.lardy.special.power import checked_law, law, law_area, outline
from festcore.methods.lardy.special.procedure import Procedure
from festcore.model.geometry import Floats, breaks_in, profile_at
from festcore.model.inputs import instance, measure
from festcore.model.sections import Section
from festcore.model.span import Profile, Span, values_of
from festcore.record.drawing import AnyShape, Line, Mark, Panel, Text
from festcore.trace.calc import Calc
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, say


@dataclass(frozen=True)
class Arch(Displayed):
    j2: Value
    a: Value
    """The fixed point from the left springing."""
    b: Value
    """That from the right one."""
    l1: Value
    """The elastic centre from the left springing."""
    t: Value
    """Its height above the springings."""


@dataclass(frozen=True)
class _Worked:
    arch: Arch
    F: Value
    y: Callable[[Floats], Floats]
    breaks: Sequence[float]
    givens: Sequence[Value]


def clamped_arch(
    calc: Calc, *, l: object, f: object, n: object = None, r: object = None, profile: Profile | None = None
) -> Arch:
    """Of span l and rise f. Js/(J·cos φ) follows the power law with n and r, or J follows a profile over x."""
    length, rise = (
        measure(l, "length", "The span l", sign="positive"),
        measure(f, "length", "The rise f", sign="positive"),
    )
    if (profile is None) == (n is None) or (profile is not None and r is not None):
        raise InputError("An arch needs either n= (and r=) or profile=. With n=1, J·cos φ is constant.")
    by_law = checked_law(n, 2 if r is None else r) if profile is None else None
    span = None if profile is None else _checked_profile(length, profile)
    on = Procedure(calc, "clamped_arch")
    sizes = on.given("l", length, "span"), on.given("f", rise, "rise")
    on.sheet.assume(say("special.arch_assumed"))
    worked = _by_profile(on, *sizes, span) if span else _by_law(on, *sizes, *by_law or ())
    arch = worked.arch
    shape = Curve.of(worked.y, np.array(worked.breaks)).outline(100) if span else outline(worked.y, length.si)
    on.working.figure("y", say("special.arch_y_caption"), lambda _: [y_panel(shape, worked.F, arch.l1)])

    _check(on, worked, *sizes)
    on.sheet.sketch("system", say("special.arch_caption"), lambda _: [_arch_panel(arch, *sizes)])
    on.sheet.result(arch.a, arch.b, arch.l1, arch.t)
    return arch


def _checked_profile(l: Expr, profile: Profile) -> Span:
    """The arch's projection, as a span."""
    if instance(profile, Profile, "The profile", "Profile(x=[...], J=[...])").h:
        raise InputError("The profile of an arch gives J, not h. Write Profile(x=[...], J=[...]).")
    return Span(l, Section(J=values_of(profile)[0]), profile=profile)


def _by_law(on: Procedure, l: Value, f: Value, ratio: Expr, exponent: Expr) -> _Worked:
    n, r = on.given("n", ratio, "arch_n"), on.given("r", exponent, "law_r")
    on.sheet.assume(say("special.arch_law_assumed"))
    F, l1, _, j2 = law_area(on, l, n, r, "'")
    a = on.step("a", l / 2 - 2 * j2 / l, "arch_a", LARDY.section("4e"), "length")
    b = on.step("b", a, "arch_b", LARDY.section("4e"), "length")
    t = on.step("t", f * (1 - 4 * j2 / l**2), "arch_t", LARDY.eq(53), "length")
    return _Worked(Arch(j2, a, b, l1, t), F, law(l, n, r), (0.0, l.si / 2, l.si), (l, f, n, r))


def _by_profile(on: Procedure, l: Value, f: Value, span: Span) -> _Worked:
    profile = span.profile
    assert profile is not None
    table, givens = on.givens.table("profile", say("member.profiles"), say("member.station")), [l, f]
    for k, (x, J) in enumerate(zip(profile.x, values_of(profile), strict=True), start=1):
        row = table.row(str(k), str(k), index=str(k))
        givens += [row.given("x", x, say("member.position"), unit="length"), row.given("J", J, say("member.inertia"))]
    crown, words = float(profile_at(profile, np.array(l.si / 2))), say("special.crown_inertia")
    Js = on.working.numeric("J_s", crown, givens[3].unit.text, words, method=say("special.interpolation"), uses=givens)

    def y(x: Floats) -> Floats:
        return np.asarray(crown / profile_at(profile, x) * np.hypot(1, 4 * f.si * (l.si - 2 * x) / l.si**2))

    def integral(symbol: str, curve: Curve, unit: str, definition: str, *more: Value) -> Value:
        words = say(f"fixedpoint.{symbol}")
        uses = [*more, Js, *givens]
        return quadrature(on.working, f"{symbol}'", curve, unit, words, uses, definition, LARDY.section("4e"))

    curve = Curve.resolved(y, breaks_in(span))
    F = integral("F", curve, "length", "∫ y' dx")
    S = integral("S", curve * (lambda x: x), "length2", "∫ x · y' dx")
    l1 = on.working.step("l_A", S / F, say("fixedpoint.l1"), source=GEOMETRY, unit="length")
    Y = integral("Y", curve * (lambda x: (x - l1.si) ** 2), "length3", "∫ z^2 · y' dx", l1)
    return _Worked(_unsymmetric(on, l, f, F, l1, Y), F, y, breaks_in(span), givens)


def _unsymmetric(on: Procedure, l: Value, f: Value, F: Value, l1: Value, Y: Value) -> Arch:
    l2 = on.working.step("l_B", l - l1, say("fixedpoint.l2"), source=GEOMETRY, unit="length")
    j2 = on.working.step("j'^2", Y / F, say("fixedpoint.j2"), source=LARDY.eq(28), unit="length2")
    a = on.step("a", l1 - j2 / l2, "arch_a", LARDY.section("4e"), "length")
    b = on.step("b", l2 - j2 / l1, "arch_b", LARDY.section("4e"), "length")
    return Arch(j2, a, b, l1, on.step("t", 4 * f * (l1 * l2 - j2) / l**2, "arch_t", LARDY.extended, "length"))


def _check(on: Procedure, worked: _Worked, l: Value, f: Value) -> None:
    """From the definitions: the fixed points as ratios of end rotations, and the centre as the mean height."""
    x, weights = stations(worked.breaks)
    y, arch = worked.y(x) * weights, worked.arch
    both = float((y * x * (l.si - x)).sum())
    on.confirm(arch.a, both / float((y * (l.si - x)).sum()), "quadrature", worked.givens)
    on.confirm(arch.b, both / float((y * x).sum()), "quadrature", worked.givens)
    on.confirm(arch.t, 4 * f.si * both / l.si**2 / float(y.sum()), "quadrature", worked.givens)


def _arch_panel(arch: Arch, l: Value, f: Value) -> Panel:
    def height(x: float) -> float:
        return 4 * f.si * x * (l.si - x) / l.si**2

    slope, points = float(np.degrees(np.arctan(4 * f.si / l.si))), (arch.a.si, l.si - arch.b.si)
    shapes: list[AnyShape] = [
        Line(points=tuple((x, height(x)) for x in np.linspace(0, l.si, 61).tolist()), style="member"),
        Line(points=((0, 0), (l.si, 0)), style="dash_dot"),
        Mark(at=(0, 0), symbol="fixed", angle=slope - 90),
        Mark(at=(l.si, 0), symbol="fixed", angle=90 - slope),
        *(Mark(at=(x, 0), symbol="fixed_point") for x in points),
        Mark(at=(arch.l1.si, arch.t.si), symbol="dot", text=Text(symbol="S")),
        measured(0, arch.a),
        measured(points[1], arch.b),
        measured(0, l, 1),
        measured_up((arch.l1.si, 0), arch.t, "right"),
        measured_up((l.si / 2, 0), f, "right", 1),
    ]
    return to_scale(shapes, 60)
