"""A beam as recorded: its spans, supports, hinges and loads."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from festcore.errors import InputError
from festcore.methods.common.actions import Action, givens_of
from festcore.methods.common.curve import Side
from festcore.methods.common.cuts import ORIGIN, beyond
from festcore.methods.common.loading import LoadTable
from festcore.methods.common.members import Member, Members
from festcore.methods.common.publications import LARDY
from festcore.methods.fixedpoint.angles import y_area
from festcore.methods.fixedpoint.points import column_flexibility
from festcore.model.beam_layout import BeamLayout, Hinge
from festcore.model.loads import MemberLoad, Settlement
from festcore.model.supports import Column, Support, span_of
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, Words, say


@dataclass(frozen=True)
class Named:
    key: str
    name: Words
    index: str


@dataclass(frozen=True)
class RecordedColumn:
    model: Column
    member: Member
    eps: Value


@dataclass(frozen=True)
class Node(Named):
    """A span end."""

    support: Support
    k: Value | None
    """The vertical stiffness."""
    eps: Value | None
    """The rotation per unit moment, where springs or columns restrain it."""
    columns: tuple[RecordedColumn, ...]


@dataclass(frozen=True)
class RecordedHinge(Named):
    span: int
    at: Expr
    """Within that span."""
    x: Value
    """From the beam's left end."""


@dataclass(frozen=True, eq=False)
class Load:
    """One load of the model, on the span or support with the number `place`, from 0."""

    model: MemberLoad | Settlement
    place: int
    actions: tuple[Action, ...] = ()
    settlement: Value | None = None


@dataclass(frozen=True)
class Loading:
    actions: dict[int, list[Action]] = field(default_factory=dict)
    """By span."""
    settlements: dict[int, list[Expr]] = field(default_factory=dict)
    """By support."""

    @classmethod
    def of(cls, loads: Iterable[Load]) -> "Loading":
        loading = cls()
        for load in loads:
            if load.settlement is None:
                loading.actions.setdefault(load.place, []).extend(load.actions)
            else:
                loading.settlements.setdefault(load.place, []).append(load.settlement)
        return loading

    def on(self, span: int) -> list[Action]:
        return self.actions.get(span, [])


class System:
    def __init__(self, sheet: Sheet, beam: BeamLayout) -> None:
        self.beam = beam
        self.sheet = sheet = sheet.part("system", say("beam.system"))
        self.E = sheet.given("E", beam.E, say("beam.modulus"))
        self._members = Members(sheet, self.E, say("beam.spans"), "")
        self.members = [
            self._members.add(span, f"span{n}", say("beam.span", n=n), str(n))
            for n, span in enumerate(beam.spans, start=1)
        ]
        columns = sheet.table("columns", say("beam.columns"), "")
        is_plain = not any(support.vertical or support.rotational or support.columns for support in beam.supports)
        supports = sheet.at(detail="full" if is_plain else None).table("supports", say("beam.supports"), "")
        self.nodes = [self._node(supports, columns, n, support) for n, support in enumerate(beam.supports, start=1)]
        hinges = sheet.table("hinges", say("beam.hinges"), "")
        self.hinges = [self._hinge(hinges, n, hinge) for n, hinge in enumerate(beam.hinges, start=1)]
        self.loads = self._loads(LoadTable(sheet))

    def _node(self, table: Table, column_table: Table, n: int, support: Support) -> Node:
        key, name = f"support{n}", say("beam.free_end" if support.free else "beam.support", n=n)
        row = table.row(key, name, index=str(n))
        row.remark("kind", say("beam.support_kind"), _kind(support))
        k = None if support.vertical is None else row.given("k", support.vertical, say("beam.spring"), unit="spring")
        columns = tuple(
            self._column(column_table, column, f"{key}/column{m}", say("beam.column", m=m, n=n), f"s{n},{m}")
            for m, column in enumerate(support.columns, start=1)
        )
        stiffnesses: list[Expr] = [1 / column.eps for column in columns]
        if support.rotational is not None:
            stiffnesses.append(row.given("k_phi", support.rotational, say("beam.rotational_spring")))
        eps = None
        if stiffnesses:
            formula = columns[0].eps if columns and len(stiffnesses) == 1 else 1 / total(stiffnesses)
            eps = row.step("eps_s", formula, say("beam.restraint"), source=LARDY.extended, unit="flexibility")
        return Node(key, name, str(n), support, k, eps, columns)

    def _column(self, table: Table, column: Column, key: str, name: Words, index: str) -> RecordedColumn:
        row = table.row(key, name, index=index)
        row.remark("far_end", say("beam.far_end"), say(f"beam.far_end_{column.far_end}"))
        E = None if column.E is None else row.given("E", column.E, say("beam.modulus"))
        member = self._members.add(span_of(column), key, name, index, E=E)
        return RecordedColumn(column, member, column_flexibility(row, member, y_area(row, member), column.far_end))

    def _hinge(self, table: Table, n: int, hinge: Hinge) -> RecordedHinge:
        key, name, member = f"hinge{n}", say("beam.hinge", n=n), self.members[hinge.span]
        row = table.row(key, name, index=f"G{n}")
        x = row.given("x", hinge.distance, say("beam.from_left_end"), unit="length")
        at: Expr = x
        if hinge.at == member.l.si:
            at = member.l
        elif hinge.span:
            formula = at - self.start(hinge.span)
            at = row.step("c", formula, say("beam.within_span"), source=GEOMETRY, unit="length")
        return RecordedHinge(key, name, f"G{n}", hinge.span, at, x)

    def _loads(self, table: LoadTable) -> list[Load]:
        loads = [Load(load, i, tuple(table.add(self.members[i], load))) for i, load in self.beam.loads]
        for n, settlement in self.beam.settlements:
            node = self.nodes[n]
            loads.append(Load(settlement, n, settlement=table.settlement(node.key, node.name, node.index, settlement)))
        return loads

    @cached_property
    def _starts(self) -> list[Expr]:
        starts: list[Expr] = [ORIGIN]
        for member in self.members:
            row = self._members.table.row(member.key, member.name)
            formula = member.l if starts[-1] is ORIGIN else starts[-1] + member.l
            starts.append(row.step("x_B", formula, say("beam.end_from_left_end"), source=GEOMETRY, unit="length"))
        return starts

    def start(self, span: int) -> Expr:
        """Its distance from the left end, worked when first needed. One past the last span gives the right end."""
        return ORIGIN if span == 0 else self.members[0].l if span == 1 else self._starts[span]

    def from_left_end(self, span: int, at: Expr) -> Expr:
        if at is self.members[span].l:
            return self.start(span + 1)
        return self.start(span) if at is ORIGIN else at if span == 0 else self.start(span) + at

    def within_span(self, sheet: Sheet, x: Expr, side: Side) -> tuple[int, Expr]:
        """The span that holds the section just to that side of x, and x within it."""
        i, _ = self.beam.locate(x.si, side)
        if i == 0:
            return i, x
        formula, member = beyond(x, self.start(i)), self.members[i]
        return i, sheet.step(
            f"x_{member.index}", formula, say("beam.within", span=member.name), source=GEOMETRY, unit="length"
        )

    def hinges_in(self, span: int) -> list[RecordedHinge]:
        return self._hinges_by_span.get(span, [])

    @cached_property
    def _hinges_by_span(self) -> dict[int, list[RecordedHinge]]:
        by_span: dict[int, list[RecordedHinge]] = {}
        for hinge in self.hinges:
            by_span.setdefault(hinge.span, []).append(hinge)
        return by_span

    def loads_of(self, case: str) -> list[Load]:
        return [load for load in self.loads if load.model.case == case]

    def givens(self, loads: Iterable[Load]) -> list[Value]:
        """All that the response to these loads rests on."""
        values = [self.E, *(value for member in self.members for value in member.shape)]
        values += [value for node in self.nodes for value in (node.k, node.eps) if value is not None]
        values += [hinge.at for hinge in self.hinges if isinstance(hinge.at, Value)]
        for load in loads:
            values += givens_of(load.actions) if load.settlement is None else [load.settlement]
        return values

    def refuse_beyond(self, most: int, what: str) -> None:
        if len(self.members) > most:
            raise InputError(
                f"The beam has {len(self.members)} spans, and {what} takes at most {most}. Spans far from a section "
                "hardly affect it: model the stretch around it."
            )


def _kind(support: Support) -> Words:
    if support.vertical is not None or (support.restrains and not support.clamped):
        return say("beam.kind_elastic")
    return say("beam.kind_fixed" if support.clamped else "beam.kind_free" if support.free else "beam.kind_pinned")
