"""Cross's distribution over the joints (sec. 4.6), written as his table."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from festcore.errors import InputError
from festcore.methods.brunner.joints import Arm, Joints, arms, at_joint, sense
from festcore.methods.brunner.names import Names, numbered
from festcore.methods.common.publications import BRUNNER
from festcore.model.floor_parts import End, Joint, Layout
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Words, say

PRINTED_DOWN_TO = 0.002
"""Of the largest fixed moment. Smaller releases are carried on unprinted, and enter as one remainder."""
_CONVERGED = 1e-15
_MOST_CYCLES = 40
_MOST_UNPRINTED_CYCLES = 2000
_COLUMNS = 8
_SOURCE = BRUNNER.section("4.6")

Group = Joint | End
"""A joint, or a clamped edge, which receives carry-overs and is never released."""


class _Row(NamedTuple):
    key: str
    label: Words
    where: Words = ""
    suffix: str = ""


_FIXED = _Row("fixed", say("brunner.row_fixed"))
_REST = _Row("rest", say("brunner.row_rest"), say("brunner.in_further_cycles"), "rest")
_FINAL = _Row("final", say("brunner.row_final"), say("brunner.in_the_end"))


class Distribution:
    """`final` has the moment of each restrained edge and member, and `residuals` what each joint is out of balance."""

    def __init__(self, sheet: Sheet, layout: Layout, names: Names, joints: Joints, fixed: dict[End, Value]) -> None:
        self._layout, self._names, self._joints = layout, names, joints
        self._scale = max((abs(moment.si) for moment in fixed.values()), default=0.0)
        self._unit = sheet.unit("slab_moment").size
        self._tables = dict(_tables(sheet, layout))
        self._terms: dict[Arm, list[Value]] = defaultdict(list, {end: [moment] for end, moment in fixed.items()})
        self._unreleased: dict[End, list[Value]] = {end: [moment] for end, moment in fixed.items()}
        self._arriving: dict[End, list[tuple[Value, Value]]] = {end: [] for end in fixed}
        """Carry-over factors, each with the release that it has yet to carry to this edge."""
        for group in self._tables:
            self._open(group, fixed)
        self._cycles()
        self._remainder(sheet)
        self.final = {arm: self._sum(group, arm) for group in self._tables for arm in _arms(group)}
        self.residuals = [self._residual(joint) for joint in layout.joints]

    def _cell(self, group: Group, arm: Arm | None, row: _Row) -> Sheet:
        """In the column of `arm`, or in the joint's own for the unbalanced moment."""
        line, names = self._tables[group].row(row.key, row.label, where=row.where), self._names
        if arm is None:
            assert isinstance(group, Joint)
            cell = line.column(f"{names.joint_key(group)}.joint", "U", say("brunner.joint_title", number=group.number))
            return cell.at(where=at_joint(group), index=str(group.number)).at(index=row.suffix)
        if isinstance(group, Joint):
            title = say("brunner.with_share", arm=names.label(arm), share=self._joints.v[arm])
        else:
            title = say("brunner.clamped_end", edge=names.label(arm))
        cell = line.column(names.key(arm), "m", title)
        return cell.at(where=names.where(arm), index=names.index(arm)).at(index=row.suffix)

    def _open(self, group: Group, fixed: dict[End, Value]) -> None:
        if isinstance(group, Joint):
            self._cell(group, None, _FIXED)
        for arm in _arms(group):
            cell = self._cell(group, arm, _FIXED)
            if isinstance(arm, End):
                cell.show("m", fixed[arm])

    def _cycles(self) -> None:
        small = PRINTED_DOWN_TO * self._scale
        for cycle in range(1, _MOST_CYCLES + 1):
            where = say("brunner.in_cycle", cycle=cycle)
            carried = _Row(f"carried{cycle}", say("brunner.row_carried", cycle=cycle), where, str(cycle))
            released = _Row(f"released{cycle}", say("brunner.row_released", cycle=cycle), where, str(cycle))
            for table in dict.fromkeys(self._tables.values()):
                for row in (carried, released):
                    table.row(row.key, row.label, where=row.where)
            is_settled = True
            for group in self._tables:
                is_due = isinstance(group, Joint) and abs(self._out_of_balance(group)) > small
                if is_due or any(abs(self._on_the_way(end)) > small for end in _ends(group)):
                    for end in _ends(group):
                        self._carry(self._cell(group, end, carried), end)
                if is_due:
                    assert isinstance(group, Joint)
                    self._release(group, released)
                    is_settled = False
            if is_settled:
                return
        raise _diverges()

    def _on_the_way(self, end: End) -> float:
        return -sum(mu.si * release.si for mu, release in self._arriving[end])

    def _out_of_balance(self, joint: Joint) -> float:
        return sum(
            sense(end) * (self._on_the_way(end) + sum(moment.si for moment in self._unreleased[end]))
            for end in joint.ends
        )

    def _carry(self, cell: Sheet, end: End) -> None:
        if self._arriving[end]:
            formula = total((), [mu * release for mu, release in self._arriving[end]])
            moment = self._step(cell, "Delta m'", formula, say("brunner.carried"))
            self._arriving[end] = []
            self._terms[end].append(moment)
            self._unreleased[end].append(moment)

    def _release(self, joint: Joint, row: _Row) -> None:
        formula = _unbalanced({end: self._unreleased[end] for end in joint.ends})
        U = self._step(self._cell(joint, None, row), "U", formula, say("brunner.unbalanced"))
        for arm in arms(joint):
            v = self._joints.v[arm]
            share = -v * U if sense(arm) > 0 else v * U
            release = self._step(self._cell(joint, arm, row), "Delta m", share, say("brunner.released"))
            self._terms[arm].append(release)
            if isinstance(arm, End):
                self._unreleased[arm] = []
                for other, mu in self._joints.mu[arm].items():
                    self._arriving[other].append((mu, release))

    def _step(self, cell: Sheet, symbol: str, formula: Expr, what: Words) -> Value:
        return cell.step(symbol, formula, what, source=_SOURCE, unit="slab_moment", digits=self._digits(formula.si))

    def _digits(self, moment: float) -> int:
        """So that a column keeps its number of decimals, as it does on paper."""
        if moment == 0:
            return 4
        own, largest = (math.floor(math.log10(size / self._unit)) for size in (abs(moment), self._scale))
        return max(4 + own - largest, 1)

    def _remainder(self, sheet: Sheet) -> None:
        rest = {arm: moment for arm, moment in self._unprinted().items() if abs(moment) > 1e-13 * self._scale}
        if not rest:
            return
        pending = [value for pairs in self._arriving.values() for pair in pairs for value in pair]
        pending += [moment for end in self._layout.joint_at for moment in self._unreleased[end]]
        factors = [*self._joints.v.values(), *(mu for to in self._joints.mu.values() for mu in to.values())]
        left = sheet.numeric(
            "U_rest",
            max(abs(self._out_of_balance(joint)) for joint in self._layout.joints),
            "slab_moment",
            say("brunner.left_over"),
            method=say("brunner.by_pending"),
            uses=[*pending, *factors],
            digits=2,
        )
        for group in self._tables:
            for arm in _arms(group):
                if arm in rest:
                    moment = self._cell(group, arm, _REST).numeric(
                        "Delta m", rest[arm], "slab_moment", say("brunner.remainder"),
                        method=say("brunner.by_further_cycles"), uses=[left], digits=self._digits(rest[arm]),
                    )  # fmt: skip
                    self._terms[arm].append(moment)

    def _unprinted(self) -> dict[Arm, float]:
        """What further cycles add to each arm, until nothing but round-off is left."""
        rest: dict[Arm, float] = defaultdict(float, {end: self._on_the_way(end) for end in self._arriving})
        U = {joint: self._out_of_balance(joint) for joint in self._layout.joints}
        for _ in range(_MOST_UNPRINTED_CYCLES):
            if all(abs(one) <= _CONVERGED * self._scale for one in U.values()):
                return rest
            for joint in U:
                unbalanced, U[joint] = U[joint], 0.0
                for arm in arms(joint):
                    release = -sense(arm) * self._joints.v[arm].si * unbalanced
                    rest[arm] += release
                    for other, mu in self._joints.mu[arm].items() if isinstance(arm, End) else ():
                        rest[other] -= mu.si * release
                        if other in self._layout.joint_at:
                            U[self._layout.joint_at[other]] -= sense(other) * mu.si * release
        raise _diverges()

    def _sum(self, group: Group, arm: Arm) -> Value:
        cell = self._cell(group, arm, _FINAL)
        what = say("brunner.edge_moment") if isinstance(arm, End) else say("brunner.member_moment")
        return cell.step("m", total(self._terms[arm]), what, source=_SOURCE, unit="slab_moment")

    def _residual(self, joint: Joint) -> Value:
        cell = self._cell(joint, None, _FINAL)
        formula = _unbalanced({arm: [self.final[arm]] for arm in arms(joint)})
        return cell.step("U", formula, say("brunner.joint_check"), source=STATICS, unit="slab_moment", digits=2)


def _unbalanced(moments: dict[End, list[Value]] | dict[Arm, list[Value]]) -> Expr:
    added, subtracted = ([m for arm, ms in moments.items() if sense(arm) == s for m in ms] for s in (1, -1))
    return total(added, subtracted)


def _arms(group: Group) -> tuple[Arm, ...]:
    return arms(group) if isinstance(group, Joint) else (group,)


def _ends(group: Group) -> tuple[End, ...]:
    return group.ends if isinstance(group, Joint) else (group,)


def _tables(sheet: Sheet, layout: Layout) -> Iterator[tuple[Group, Table]]:
    """The table runs on in blocks of as many joints as fit the page."""
    blocks: list[list[Group]] = []
    width = _COLUMNS
    groups: list[Group] = [*layout.joints, *layout.clamped]
    for group in groups:
        columns = len(_arms(group)) + isinstance(group, Joint)
        if width + columns > _COLUMNS:
            blocks.append([])
            width = 0
        blocks[-1].append(group)
        width += columns
    for n, block in enumerate(blocks, start=1):
        table = sheet.table("cross", numbered(say("brunner.cross_title"), n, len(blocks)), "")
        yield from ((group, table) for group in block)


def _diverges() -> InputError:
    return InputError("The distribution does not converge. Check the overridden carry-over factors mu.")
