"""Passing moments on through the held frame, round by round, until the stopping rule is met."""

from collections.abc import Mapping

import numpy as np

from festcore.methods.common.publications import STRASSNER
from festcore.methods.common.round_off import foremost, largest, without_noise
from festcore.methods.strassner import names
from festcore.methods.strassner.network import End, Network, far
from festcore.methods.strassner.sweeps import FixedPoints
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import say

NEGLIGIBLE = 0.001
"""Rounds are worked until the largest arrival is below this share of the largest starting moment."""
_MOST_WORKED = 10


class Rounds:
    """The rounds of one loading. `moments` has the result at every member end."""

    def __init__(self, sheet: Sheet, network: Network, points: FixedPoints, parts: Mapping[End, list[Expr]]) -> None:
        """`parts` are the moments that the loaded members would have, each alone."""
        self._sheet, self._network, self._points = sheet, network, points
        table = sheet.table("rounds", say("strassner.rounds_title"), say("strassner.joint_and_end"))
        self._rows = {end: names.end_row(table, end, joint) for end, joint in network.joint.items()}
        self._rows[network.ends[0]].column("m^0", "m^0", say("strassner.start_moment"))
        self.start = {end: self._start(self._rows[end], parts[end]) for end in network.ends if parts.get(end)}
        self._passed: dict[End, list[Value]] = {end: [] for end in network.ends}
        if any(moment.si and network.takers[end] for end, moment in self.start.items()):
            self._until_negligible()
        self._sums = {end: self._sum(end) for end in network.ends if self._passed[end]}
        self.moments = {end: self._moment(end) for end in network.ends}

    @staticmethod
    def _start(row: Sheet, parts: list[Expr]) -> Value:
        words = say("strassner.start_moment")
        if len(parts) > 1 or not isinstance(parts[0], Value):
            return row.step("m^0", total(parts), words, source=None, unit="moment")
        row.show("m^0", parts[0], words)
        return parts[0]

    def _until_negligible(self) -> None:
        scale = largest(self.start.values())
        limit = self._sheet.step("m_lim", NEGLIGIBLE * abs(scale), say("strassner.limit"), source=None)
        table = self._sheet.table("arrivals", say("strassner.arrivals_title"), say("strassner.round"))
        arrivals: dict[End, tuple[Value, ...]] = {end: (moment,) for end, moment in self.start.items() if moment.si}
        for number in range(1, _MOST_WORKED + 1):
            arrivals = self._round(number, arrivals)
            if not arrivals:
                return
            if self._largest_arrival(table, number, arrivals).si < limit.si:
                break
        else:
            self._sheet.text(say("strassner.slow_rounds", number=_MOST_WORKED))
        self._remainder(arrivals, self._bound(arrivals), abs(scale.si))

    def _round(self, number: int, arrivals: Mapping[End, tuple[Value, ...]]) -> dict[End, tuple[Value, ...]]:
        """An arrival is kept as its factors: a starting moment, or a carry-over factor and a passed moment."""
        network, points, words = self._network, self._points, say("strassner.passed", number=number)
        following: dict[End, tuple[Value, ...]] = {}
        for taker in network.ends:
            terms = [
                _product(points.share[giver, taker], *arrivals[giver])
                for giver in network.givers[taker]
                if giver in arrivals
            ]
            if terms:
                passed = self._rows[taker].step(f"p^({number})", total((), terms), words, source=STRASSNER.eq(1))
                self._passed[taker].append(passed)
                if passed.si and network.takers[far(taker)]:
                    following[far(taker)] = (points.carry[far(taker)], passed)
        return following

    def _largest_arrival(self, table: Table, number: int, arrivals: Mapping[End, tuple[Value, ...]]) -> Value:
        end = foremost(arrivals, lambda end: abs(_size(arrivals[end])))
        row = names.numbered_row(table, "round", number)
        row.remark("end", say("strassner.arrives_in"), names.end_label(end, self._network.joint[end]))
        return row.step("m_max", abs(_product(*arrivals[end])), say("strassner.largest_arrival"), source=None)

    def _bound(self, arrivals: Mapping[End, tuple[Value, ...]]) -> Value:
        """The sum of the last arrivals; and what they can still add to any moment, where carrying shrinks them."""
        left = self._sheet.numeric(
            "m_sum",
            sum(abs(_size(factors)) for factors in arrivals.values()),
            "moment",
            say("strassner.last_arrivals"),
            method=say("strassner.sum_over_ends"),
            uses=[*(factors[-1] for factors in arrivals.values()), self._points.largest_carry],
            definition="Σ | c · p |",
        )
        c = self._points.largest_carry
        if c.si < 1:
            self._sheet.step("m_rest", left / (1 - c), say("strassner.bound"), source=STRASSNER.extended)
        else:
            self._sheet.text(say("strassner.no_bound", c=c))
        return left

    def _remainder(self, arrivals: Mapping[End, tuple[Value, ...]], their_sum: Value, scale: float) -> None:
        network = self._network
        column = np.array([[_size(arrivals[end]) if end in arrivals else 0.0] for end in network.ends])
        rest = np.zeros(column.shape)
        for one in self._points.propagation.rounds(column):
            rest += one.passed
        words, method = say("strassner.remainder"), say("strassner.further_rounds")
        for end, moment in zip(network.ends, rest[:, 0], strict=True):
            if network.givers[end]:
                size = without_noise(moment, scale / 10)
                self._passed[end].append(
                    self._rows[end].numeric("p^r", size, "moment", words, method=method, uses=[their_sum], digits=2)
                )

    def _sum(self, end: End) -> Value:
        return self._rows[end].step("P", total(self._passed[end]), say("strassner.passed_sum"), source=None)

    def _moment(self, end: End) -> Value:
        terms: list[Expr] = [part[end] for part in (self.start, self._sums) if end in part]
        if far(end) in self._sums:
            terms.append(self._points.carry[end] * self._sums[far(end)])
        words = say("strassner.end_moment")
        return self._rows[end].step("m", total(terms), words, source=STRASSNER.extended, unit="moment")


def _product(first: Expr, *others: Expr) -> Expr:
    for other in others:
        first = first * other
    return first


def _size(factors: tuple[Value, ...]) -> float:
    return factors[0].si * (factors[1].si if len(factors) > 1 else 1.0)
