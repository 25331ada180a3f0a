"""Hinges and yielding supports, which the fixed-point method does not know.

The beam is first solved as held. Each hinge and each yielding node then adds a unit state, a kink or a settlement
of the held beam, so many times that the moment at the hinge and the holding force at the node vanish.
"""

from dataclasses import dataclass
from functools import cache

from festcore.errors import InputError
from festcore.methods.beam_system.system import Loading, Named
from festcore.methods.beams.desk import Desk, Topic
from festcore.methods.beams.state import Ends, reaction_between
from festcore.methods.common import equations
from festcore.methods.common.actions import Kink
from festcore.methods.common.cuts import Cut
from festcore.methods.common.equations import Condition, Unknown
from festcore.methods.common.members import ENDS
from festcore.methods.common.publications import LARDY
from festcore.methods.common.span import SolvedSpan
from festcore.methods.lardy.fixed_points import FixedPoints, inner_spans
from festcore.methods.lardy.held import HeldBeam
from festcore.model.beam_layout import BeamLayout
from festcore.trace.expression import Expr, as_expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say

MAX_RELEASES = 100
_MOST_ROWS_IN_BRIEF = 40

_SHEARS = Topic("held_shears", say("lardy.held_shears"))
_RESTRAINTS = Topic("restraints", say("lardy.restraints"))
_MULTIPLES = Topic("multiples", say("lardy.multiples"))
_CORRECTED = Topic("corrected", say("lardy.corrected"))


def _yielding(beam: BeamLayout) -> list[int]:
    inner = inner_spans(beam)
    return [n for n in range(inner.start, inner.stop + 1) if beam.supports[n].yields]


def refuse_too_many(beam: BeamLayout) -> None:
    if (count := len(beam.hinges) + len(_yielding(beam))) > MAX_RELEASES:
        raise InputError(
            f"The beam has {count} hinges, vertical springs and free nodes between supports; the limit is "
            f"{MAX_RELEASES}. Join spans that meet at a free node into one, with a Profile for its section."
        )


@dataclass(frozen=True)
class Release:
    place: Named
    unit: Value
    """The kink or settlement of its unit state."""
    loading: Loading
    node: int | None = None
    hinge: tuple[int, Expr] | None = None
    """Its span, and its place in that."""


class Corrections:
    def __init__(self, sheet: Sheet, points: FixedPoints) -> None:
        self._points, self._system = points, points.system
        part = sheet.part("unit_states", say("lardy.unit_states"))
        self.releases = self._releases(part)
        if self.releases:
            sheet.assume(say("lardy.corrected_assumption"))
        is_long = len(self.releases) * len(self._system.members) > _MOST_ROWS_IN_BRIEF
        desk = Desk(part.at(detail="full" if is_long else None))
        self._ends: list[list[Ends]] = []
        self._restraints: list[list[Value]] = []
        for one in self.releases:
            own = desk.shared_by(Named(one.place.key, say("lardy.unit_state", place=one.place.name), _mark(one)))
            self._ends.append(HeldBeam(points, own, one.loading).ends)
            self._restraints.append(self._restraints_under(own, one.loading, self._ends[-1]))

    def _releases(self, sheet: Sheet) -> list[Release]:
        system, releases = self._system, []
        nodes = _yielding(system.beam)
        if system.hinges or nodes:
            sheet.text(say("lardy.unit_states_text"))
        if system.hinges:
            theta = sheet.given("theta_0", as_expr("0.001 rad"), say("influence.unit_kink"))
            releases += [
                Release(h, theta, Loading({h.span: [Kink(theta, h.at)]}), hinge=(h.span, h.at)) for h in system.hinges
            ]
        if nodes:
            f = sheet.given("f_0", as_expr("1 mm"), say("influence.unit_shift"))
            releases += [Release(system.nodes[n], f, Loading(settlements={n: [f]}), node=n) for n in nodes]
        return releases

    def _restraints_under(self, desk: Desk, loading: Loading, ends: list[Ends]) -> list[Value]:
        """The moment at each hinge, and the force that holds each node."""
        members = self._system.members

        @cache
        def span(i: int) -> SolvedSpan:
            return SolvedSpan.between(desk.row(_SHEARS, members[i]).at(index="h"), members[i], loading.on(i), *ends[i])

        formulas = []
        for one in self.releases:
            if one.hinge is not None:
                i, at = one.hinge
                formulas.append(
                    ends[i][1] if at is members[i].l else span(i).formula("moment", Cut(at, "right", members[i].l))
                )
            elif (n := one.node) is not None:
                formulas.append(reaction_between(span(n - 1) if n else None, span(n) if n < len(members) else None))
        return [self._restraint(desk, one, formula) for one, formula in zip(self.releases, formulas, strict=True)]

    def _restraint(self, desk: Desk, one: Release, formula: Expr) -> Value:
        symbol, words, unit = (
            ("M^h", "lardy.hinge_moment", "moment") if one.hinge else ("R^h", "lardy.holding_force", "force")
        )
        return desk.row(_RESTRAINTS, one.place).step(symbol, formula, say(words), source=STATICS, unit=unit)

    def apply(self, desk: Desk, loading: Loading, held: list[Ends]) -> tuple[list[Ends], dict[str, Expr]]:
        """The end moments of the real beam, and the movement of each release."""
        desk.explain(say("lardy.correction_text"))
        restraints = self._restraints_under(desk, loading, held)
        conditions = [self._condition(k, restraint) for k, restraint in enumerate(restraints)]
        words = say("lardy.multiple")
        unknowns = {
            k: Unknown(desk.row(_MULTIPLES, one.place), "X", words, "ratio", LARDY.extended)
            for k, one in enumerate(self.releases)
        }
        X = equations.solve(conditions, unknowns)
        ends = [*held]
        for i in self._points.inner:
            row = desk.row(_CORRECTED, self._system.members[i])
            M_A, M_B = (self._corrected(row, held[i][end], X, i, end) for end in (0, 1))
            ends[i] = M_A, M_B
        return ends, {one.place.key: X[k] * one.unit for k, one in enumerate(self.releases)}

    def _condition(self, k: int, restraint: Value) -> Condition[int]:
        """A spring gives way by just so much that it supplies the holding force."""
        factors: dict[int, Expr] = {j: state[k] for j, state in enumerate(self._restraints) if state[k].si}
        one = self.releases[k]
        if one.node is not None and (stiffness := self._system.nodes[one.node].k):
            factors[k] = total([factors[k]] if k in factors else [], [stiffness * one.unit])
        return Condition([restraint], dict(sorted(factors.items())))

    def _corrected(self, row: Sheet, held: Value, X: dict[int, Value], i: int, end: int) -> Value:
        added = [X[k] * ends[i][end] for k, ends in enumerate(self._ends) if ends[i][end].si]
        name = ENDS[end]
        return row.step(
            f"M_{name}", total([held, *added]), say(f"span.moment_{name}"), source=LARDY.extended, unit="moment"
        )


def _mark(release: Release) -> str:
    return release.place.index if release.hinge else f"S{release.place.index}"
