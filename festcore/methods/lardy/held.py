"""The end moments of the held beam: closing lines of the loaded spans, carried over through the fixed points."""

from festcore.methods.beam_system.system import Loading
from festcore.methods.beams.desk import Desk, Topic
from festcore.methods.beams.state import Ends
from festcore.methods.common.actions import Couple, resultants
from festcore.methods.common.cuts import beyond
from festcore.methods.common.members import ENDS, A, B
from festcore.methods.common.publications import LARDY
from festcore.methods.fixedpoint.angles import load_angles
from festcore.methods.fixedpoint.points import ClosingLine, closing_line
from festcore.methods.lardy.fixed_points import FixedPoints
from festcore.trace.expression import Expr
from festcore.trace.functions import negated, total
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say

_OVERHANGS = Topic("overhangs", say("lardy.overhangs"))
_CLOSING = Topic("closing", say("lardy.closing_lines"))
_CARRY = Topic("carry", say("lardy.carry_over"))
_SUMS = Topic("sums", say("lardy.sums"))


class HeldBeam:
    """`mark` is the superscript of its end moments, where they are not yet the final ones."""

    def __init__(self, points: FixedPoints, desk: Desk, loading: Loading, mark: str = "") -> None:
        self._points, self._desk, self._loading = points, desk, loading
        self._members = points.system.members
        self._load_angles: dict[int, tuple[Value, Value]] = {}
        self.chords: list[Value] = []
        inner = points.inner
        ends = self._overhang(range(inner.start), B) | self._overhang(range(len(self._members))[inner.stop :][::-1], A)
        self.closing = {i: line for i in inner if (line := self._closing_line(i))}
        if inner:
            desk.explain(say("lardy.carry_text"))
        carried = [self._carry(ends, A), self._carry(ends, B)]
        for i in inner:
            M_A, M_B = (self._sum(i, end, [side[i][end] for side in carried if i in side], mark) for end in (A, B))
            ends[i] = M_A, M_B
        self.ends: list[Ends] = [ends[i] for i in range(len(self._members))]

    def load_angles(self, i: int) -> list[tuple[Value, Value]]:
        """α0 and β0, if anything acts on the span."""
        if i not in self._load_angles and self._loading.on(i):
            row = self._desk.row(_CLOSING, self._members[i])
            self._load_angles[i] = load_angles(row, self._points.angles[i], self._loading.on(i))
        return [self._load_angles[i]] if i in self._load_angles else []

    def _overhang(self, spans: range, root: int) -> dict[int, Ends]:
        """By statics, from the tip inward."""
        ends: dict[int, Ends] = {}
        beyond_it: list[Expr] = []
        outer: Value | None = None
        for i in spans:
            member, actions = self._members[i], self._loading.on(i)
            row, l, forces = self._desk.row(_OVERHANGS, member), member.l, resultants(actions)
            tip = ENDS[1 - root]
            M_tip = row.step(
                f"M_{tip}", 0 if outer is None else outer, say(f"span.moment_{tip}"), source=STATICS, unit="moment"
            )
            levers = [force.size * (beyond(l, force.at) if root == B else force.at) for force in forces]
            levers += [total(beyond_it) * l] if beyond_it else []
            couples = [load.size if root == B else -load.size for load in actions if isinstance(load, Couple)]
            formula = total([*([] if outer is None else [M_tip]), *map(negated, levers), *couples])
            name = ENDS[root]
            outer = row.step(f"M_{name}", formula, say(f"span.moment_{name}"), source=STATICS, unit="moment")
            ends[i] = (M_tip, outer) if root == B else (outer, M_tip)
            beyond_it += [force.size for force in forces]
        return ends

    def _closing_line(self, i: int) -> ClosingLine | None:
        points, sunk = self._points, self._loading.settlements
        if not (self._loading.on(i) or i in sunk or i + 1 in sunk):
            return None
        row = self._desk.row(_CLOSING, self._members[i])
        at_A: list[Expr] = [alpha for alpha, _ in self.load_angles(i)]
        at_B: list[Expr] = [beta for _, beta in self.load_angles(i)]
        if i in sunk or i + 1 in sunk:
            formula = total(sunk.get(i + 1, ()), sunk.get(i, ())) / self._members[i].l
            self.chords.append(row.step("psi", formula, say("lardy.chord"), source=LARDY.extended, unit="rotation"))
            at_A, at_B = [*at_A, self.chords[-1]], [*at_B, -self.chords[-1]]
        return closing_line(row, points.angles[i], points.a(i), points.b(i), total(at_A), total(at_B))

    def _carry(self, overhangs: dict[int, Ends], entry: int) -> dict[int, Ends]:
        """All that enters each span at its end `entry`, and what that leaves at the other end."""
        points, leave = self._points, 1 - entry
        order = points.inner[::-1] if entry == B else points.inner
        carried: dict[int, Ends] = {}
        for i in order:
            before = i + 1 if entry == B else i - 1
            own = [(self.closing[before].M_A, self.closing[before].M_B)] if before in self.closing else []
            sources = [*own, *(some[before] for some in (overhangs, carried) if before in some)]
            arriving = [pair[leave] for pair in sources if pair[leave].si]
            if not arriving or points.system.nodes[i + entry].support.clamped:
                continue
            row, mark = self._desk.row(_CARRY, self._members[i]), "r" if entry == B else "l"
            share, point = points.shares.get((i, entry)), points.ends[leave][i].point
            formula = total(arriving) if share is None else share * total(arriving)
            words = say("lardy.enters", side=say(f"lardy.side_{mark}"))
            near = row.step(f"M_{ENDS[entry]}^{mark}", formula, words, source=LARDY.extended, unit="moment")
            formula = -(near * point / (self._members[i].l - point))
            words = say("lardy.carried", side=say(f"lardy.side_{mark}"))
            far = row.step(f"M_{ENDS[leave]}^{mark}", formula, words, source=LARDY.extended, unit="moment")
            carried[i] = (far, near) if entry == B else (near, far)
        return carried

    def _sum(self, i: int, end: int, carried: list[Value], mark: str) -> Value:
        own = [self.closing[i].M_B if end else self.closing[i].M_A] if i in self.closing else []
        name, row = ENDS[end], self._desk.row(_SUMS, self._members[i])
        words = say("lardy.held_moment", end=name) if mark else say(f"span.moment_{name}")
        return row.step(f"M_{name}{mark}", total([*own, *carried]), words, source=LARDY.extended, unit="moment")
