"""The one-joint estimates for a warmed beam and for a settlement.

The joint moves across the members 1 and 2, and along 3 and 4. The book's moments of 1 and 2 stretch the side that
faces member 4; for a settlement that is the top of the beams, so there their signs are turned.
"""

from collections.abc import Mapping

from festcore.crosscheck.joint import Arm, arm_moments
from festcore.crosscheck.member import member_of
from festcore.errors import InputError, one_of
from festcore.methods.common.checking import Compared, Independent, furthest_off
from festcore.methods.common.drawing import Axis, diagram, unit_text
from festcore.methods.common.members import A, B, Members
from festcore.methods.common.publications import STRASSNER
from festcore.methods.strassner.checks import TOLERANCE, largest_moment
from festcore.methods.strassner.figures import moment_label
from festcore.model.geometry import is_prismatic
from festcore.model.inputs import instance, measure, modulus
from festcore.model.span import Span
from festcore.record.drawing import AnyShape, Label, Line, Panel, Text
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say

_LIES = {
    "above": (True, A),
    "below": (True, B),
    "outer": (False, B),
    "left": (False, B),
    "heated": (False, A),
    "right": (False, A),
}
"""Whether a member is upright, and which of its ends is at the joint."""


def joint_temperature(
    calc: Calc,
    *,
    heated: Span,
    below: Span,
    above: Span | None = None,
    outer: Span | None = None,
    E: object,
    change: object,
    alpha: object,
) -> "OneJoint":
    """The joint at the left end of a beam that lengthens evenly to both sides. `outer` is the beam on its left."""
    sheet = open_sheet(calc, "joint-temperature", say("strassner.joint_temperature"))
    T = measure(change, "temperature", "The change of temperature")
    expansion = measure(alpha, "expansion", "The coefficient of expansion alpha", sign="positive")
    joint = OneJoint(sheet, {"above": above, "below": below, "outer": outer, "heated": heated}, ("below", "heated"), E)
    strain = sheet.given("alpha_T", expansion, say("load.expansion")) * sheet.given("T", T, say("strassner.warming"))
    formula, words = strain * joint._l[3] / 2, say("strassner.joint_movement")
    return joint._solved(sheet.step("lambda", formula, words, source=STRASSNER.eq(33), unit="deflection"))


def joint_settlement(
    calc: Calc,
    *,
    below: Span,
    left: Span | None = None,
    right: Span | None = None,
    above: Span | None = None,
    E: object,
    settlement: object,
) -> "OneJoint":
    """A joint that sinks with its columns, between beams whose far ends stay where they are."""
    sheet = open_sheet(calc, "joint-settlement", say("strassner.joint_settlement"))
    sinking = measure(settlement, "deflection", "The settlement")
    if left is None and right is None:
        raise InputError("A settlement bends nothing without a beam. Give left=, right= or both.")
    joint = OneJoint(sheet, {"left": left, "right": right, "below": below, "above": above}, ("below",), E)
    return joint._solved(sheet.given("lambda", sinking, say("load.settlement"), unit="deflection"))


class OneJoint(Displayed):
    """Moments sag a beam and stretch a column's right side. Members are named as in the call."""

    def __init__(self, sheet: Sheet, spans: Mapping[str, Span | None], needed: tuple[str, ...], E: object) -> None:
        self._sheet, self._names, self._is_heated = sheet, list(spans), "heated" in spans
        self._title = say("strassner.joint_temperature" if self._is_heated else "strassner.joint_settlement")
        self._spans = {
            name: _prismatic(span, name) for name, span in spans.items() if span is not None or name in needed
        }
        self._E = sheet.given("E", modulus(E), say("strassner.modulus"))
        table = Members(sheet, self._E, say("strassner.members_title"), say("strassner.member"))
        self._members = {
            n: table.add(self._spans[name], name, say(f"strassner.arm_{name}", n=n + 1), str(n + 1))
            for n, name in enumerate(spans)
            if name in self._spans
        }
        # A missing member enters with J = 0 and the length of its opposite, which then cancels.
        self._l = [(self._members.get(n) or self._members[n ^ 1]).l for n in range(4)]
        self._moments: dict[int, tuple[Value, Value]] = {}

    @property
    def movement(self) -> Value:
        """λ: to the left for a warmed beam, downward for a settlement."""
        return self._movement

    @property
    def rotation(self) -> Value:
        """τ, anticlockwise."""
        return self._rotation

    def moment(self, member: str) -> Value:
        """At the joint."""
        return self._of(member)[0]

    def far_moment(self, member: str) -> Value:
        return self._of(member)[1]

    def _of(self, member: str) -> tuple[Value, Value]:
        return self._moments[self._names.index(one_of(member, self._spans, "The member"))]

    def _solved(self, movement: Value) -> "OneJoint":
        sheet, self._movement = self._sheet, movement
        h1, h2, l3, l4 = self._l
        J1, J2, J3, J4 = (self._members[n].section.J if n in self._members else self._absent(n) for n in range(4))
        along = J3 * l4 + (J4 * l3 / 2 if self._is_heated else J4 * l3)
        formula = (
            1.5 * movement * l4 * l3 * (J2 * h1 / h2 - J1 * h2 / h1) / (l4 * l3 * (J2 * h1 + J1 * h2) + h1 * h2 * along)
        )
        words, note = say("strassner.joint_turn"), say("strassner.erratum_32")
        self._rotation = sheet.step("tau", formula, words, source=STRASSNER.eq(32), unit="mrad", note=note)
        for n in self._members:
            self._moments[n] = self._across(n) if n < 2 else self._along(n)
        self._check()
        caption = say("strassner.moments_caption", unit=unit_text(sheet, "moment"))
        sheet.sketch(
            "moments", say("strassner.captioned", title=self._title, caption=caption), lambda _: [self._panel()]
        )
        sheet.assume(say("strassner.assume_heated" if self._is_heated else "strassner.assume_settled"))
        summary = sheet.result_table("moments", self._title, say("strassner.member"))
        for n, pair in self._moments.items():
            for symbol, moment in zip(("M", "M'"), pair, strict=True):
                title = say("strassner.far_moment" if "'" in symbol else "strassner.joint_moment")
                summary.row(str(n), self._members[n].name).show(symbol, moment, title)
        return self

    def _absent(self, n: int) -> Value:
        return self._sheet.step(f"J_{n + 1}^0", 0, say("strassner.absent", n=n + 1), source=None, unit="inertia")

    def _step(self, n: int, symbol: str, formula: Expr) -> Value:
        words = say("strassner.far_moment" if "'" in symbol else "strassner.joint_moment")
        note = say("strassner.erratum_moments") if n < 2 and (n == 1 or "'" in symbol) else ""
        return self._members[n].on(self._sheet).step(symbol, formula, words, source=STRASSNER.whole, note=note)

    def _across(self, n: int) -> tuple[Value, Value]:
        h, EJ, lam, tau = self._l[n], self._members[n].EJ, self._movement, self._rotation
        size = (6 * lam + 4 * tau * h if n == 0 else 6 * lam - 4 * tau * h) * EJ / h**2
        M = self._step(n, "M", -size if self._is_heated else size)
        drift = 3 * lam * EJ / h**2
        return M, self._step(n, "M'", -M / 2 + drift if self._is_heated else -M / 2 - drift)

    def _along(self, n: int) -> tuple[Value, Value]:
        l, EJ, tau = self._l[n], self._members[n].EJ, self._rotation
        bends_evenly = n == 3 and self._is_heated
        M = self._step(n, "M", 4 * tau * EJ / l if n == 2 else -(2 * tau if bends_evenly else 4 * tau) * EJ / l)
        return M, M if bends_evenly else self._step(n, "M'", -M / 2)

    def _check(self) -> None:
        sheet = self._sheet.at("check")
        starts = {n: _LIES[self._names[n]][1] == A for n in self._members}
        scale = largest_moment([moment for pair in self._moments.values() for moment in pair])
        leaving, coming = (total(M for n, (M, _) in self._moments.items() if starts[n] == at) for at in (True, False))
        sheet.compare(say("strassner.check_equilibrium"), leaving, coming, scale, tolerance=TOLERANCE)
        lam, ways = self._movement.si, (-1, 1, 0, 0)
        arms = [
            Arm(member_of(member.span, self._E.si), ways[n] * lam, -1 if n == 3 and self._is_heated else 0)
            for n, member in self._members.items()
        ]
        pairs = [
            Compared(ours, theirs if starts[n] else -theirs)
            for n, (near, distant) in zip(self._members, arm_moments(arms), strict=True)
            for ours, theirs in zip(self._moments[n], (near, -distant), strict=True)
        ]
        uses = [self._E, self._movement, *(value for member in self._members.values() for value in member.shape)]
        check, words = say("strassner.check_independent"), say("strassner.independent_moment")
        solver = Independent(say("strassner.stiffness_method"), uses)
        solver.confirm(sheet, check, furthest_off(pairs), scale, words, symbol="M", tolerance=TOLERANCE)

    def _panel(self) -> Panel:
        largest = max(abs(moment.si) for pair in self._moments.values() for moment in pair)
        scale = 0.25 * min(l.si for l in self._l) / largest if largest else 0.0
        shapes: list[AnyShape] = []
        for n, (near, distant) in self._moments.items():
            (upright, side), l = _LIES[self._names[n]], self._l[n].si
            axis = Axis((0.0, 0.0) if side == A else (0.0, -l) if upright else (-l, 0.0), upright)
            M_A, M_B = (near, distant) if side == A else (distant, near)
            shapes += diagram([(0, M_A.si), (l, M_B.si)], axis, scale)
            shapes += [*moment_label(axis, 0, M_A, scale, A), *moment_label(axis, l, M_B, scale, B)]
            shapes.append(Line(points=(axis.point(0), axis.point(l)), style="member"))
            shapes.append(
                Label(at=axis.point(l / 2), text=Text(words=f"({n + 1})"), side=axis.side(M_A.si + M_B.si < 0))
            )
        return Panel(shapes=tuple(shapes), height=70, to_scale=True)

    def _listed(self) -> list[Value]:
        return [self._movement, self._rotation, *(moment for pair in self._moments.values() for moment in pair)]


def _prismatic(span: object, name: str) -> Span:
    member = instance(span, Span, name, "Span(4 * m, section)")
    if not is_prismatic(member):
        raise InputError(
            f"The member {name!r} has a haunch or a profile, and the one-joint formulas hold only without. "
            "Solve a Frame with frame.warming(...) or frame.settlement(...)."
        )
    return member
