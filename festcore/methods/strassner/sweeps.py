"""The fixed points of all members, found by sweeps, and the stiffnesses and shares that follow from them."""

from collections.abc import Mapping
from dataclasses import dataclass

from festcore.methods.common.drawing import unit_text
from festcore.methods.common.members import ENDS, A, B
from festcore.methods.common.publications import STRASSNER
from festcore.methods.common.round_off import foremost
from festcore.methods.strassner import equations as eq
from festcore.methods.strassner import names
from festcore.methods.strassner.equations import Shape
from festcore.methods.strassner.figures import FrameDrawing
from festcore.methods.strassner.names import POINTS
from festcore.methods.strassner.network import End, Network, Propagation, far, settled_points
from festcore.model.grid import Place
from festcore.trace.expression import Expr
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import Words, say

AT_REST = 1e-4
"""Sweeps are worked until no fixed point moves by more than this share of its member's length."""
_MOST_WORKED = 8


@dataclass(frozen=True)
class FixedPoints:
    """By member end. The fixed point and the carry-over factor are those at that end."""

    point: dict[End, Value]
    stiffness: dict[End, Value]
    carry: dict[End, Value]
    share: dict[tuple[End, End], Value]
    """By (giver, taker)."""
    propagation: Propagation
    largest_carry: Value
    """Its trail holds every member, so a numeric step that depends on the whole frame names it."""


def fixed_points(sheet: Sheet, network: Network, shapes: Mapping[Place, Shape], drawing: FrameDrawing) -> FixedPoints:
    sweeps = Sweeps(sheet.part("sweeps", say("strassner.sweeps")), network, shapes)
    sweeps.until_at_rest()
    sheet = sheet.part("factors", say("strassner.factors"))
    sweeps.settle(sheet)
    caption = say("strassner.points_caption", unit=unit_text(sheet, "length"))
    sheet.figure(
        "figure",
        caption if drawing.is_lettered else say("strassner.points_plain_caption"),
        lambda _: drawing.fixed_points(sweeps.point),
    )
    shares = record_shares(sheet, network, sweeps.stiffness)
    propagation = Propagation(
        network, {pair: mu.si for pair, mu in shares.items()}, {end: c.si for end, c in sweeps.carry.items()}
    )
    largest = sheet.numeric(
        "c",
        max(c.si for c in sweeps.carry.values()),
        "ratio",
        say("strassner.largest_carry"),
        method=say("strassner.largest_of_all"),
        uses=sweeps.carry.values(),
    )
    return FixedPoints(sweeps.point, sweeps.stiffness, sweeps.carry, shares, propagation, largest)


def stiffness_step(sheet: Sheet, symbol: str, shape: Shape, side: int, far_point: Value) -> Value:
    formula = eq.stiffness(shape, side, far_point)
    words = say("strassner.stiffness", end=ENDS[side])
    return sheet.step(symbol, formula, words, source=STRASSNER.eq(7), unit="section_modulus")


def point_step(sheet: Sheet, symbol: str, shape: Shape, side: int, restraint: Value) -> Value:
    return sheet.step(symbol, eq.fixed_point(shape, side, restraint), point_words(side), source=STRASSNER.eq(3 + side))


def end_point_step(sheet: Sheet, symbol: str, shape: Shape, side: int, *, clamped: bool) -> Value:
    """The fixed point beside a clamp or a hinge."""
    formula = eq.clamped_fixed_point(shape, side) if clamped else 0
    return sheet.step(symbol, formula, point_words(side), source=STRASSNER.eq(23 if clamped else 9), unit="length")


def point_words(side: int) -> Words:
    return say("strassner.fixed_point", end=ENDS[side])


class Sweeps:
    """Always holds the newest fixed points, and the stiffness that each gives its member's other end."""

    def __init__(self, sheet: Sheet, network: Network, shapes: Mapping[Place, Shape]) -> None:
        self._sheet, self._network, self._shapes = sheet, network, shapes
        self._order = network.sweep
        self.point: dict[End, Value] = {}
        self.stiffness: dict[End, Value] = {}
        self.carry: dict[End, Value] = {}
        sheet.text(say("strassner.sweeps_text"))
        self._start(sheet.table("start", say("strassner.start_title"), say("strassner.member")))

    def until_at_rest(self) -> None:
        if not self._order:
            return
        self.sweep(1)
        self._sheet.text(say("strassner.rest_text"))
        moves = self._sheet.table("moves", say("strassner.moves_title"), say("strassner.sweep"))
        for number in range(2, _MOST_WORKED + 1):
            before = dict(self.point)
            self.sweep(number)
            if self._largest_move(names.numbered_row(moves, "sweep", number), before).si <= AT_REST:
                return

    def sweep(self, number: int) -> None:
        sheet = self._sheet.at(detail="standard" if number == 1 else "full")
        table = sheet.table(f"sweep{number}", say("strassner.sweep_title", number=number), say("strassner.member"))
        for end in self._order:
            place, side = end
            row = names.member_row(table, place)
            restraint = _restraint(row, f"eps_{ENDS[side]}^({number})", self._network, end, self.stiffness)
            self._take(row, end, point_step(row, f"{POINTS[side]}^({number})", self._shapes[place], side, restraint))

    def settle(self, sheet: Sheet) -> None:
        """The limit of the sweeps, with which all later steps work."""
        plain = {place: shape.plain() for place, shape in self._shapes.items()}
        limits = settled_points(self._network, plain, {end: point.si for end, point in self.point.items()})
        table = sheet.table("points", say("strassner.points_title"), say("strassner.member"))
        for place in self._network.members:
            row, shape = names.member_row(table, place), self._shapes[place]
            for side in (A, B):
                self._limit(row, (place, side), limits[place, side])
            for side in (A, B):
                far_point = self.point[place, 1 - side]
                self.stiffness[place, side] = stiffness_step(row, f"eps'_{ENDS[side]}", shape, side, far_point)
            for side in (A, B):
                formula = eq.carry_over(shape.l, self.point[place, side])
                words = say("strassner.carry", end=ENDS[side])
                self.carry[place, side] = row.step(f"c_{ENDS[side]}", formula, words, source=STRASSNER.extended)

    def _limit(self, row: Sheet, end: End, limit: float) -> None:
        symbol, words = POINTS[end[1]], point_words(end[1])
        if not self._network.takers[end]:
            row.show(symbol, self.point[end], words)
            return
        method, uses = say("strassner.sweeps_limit"), [self.point[end]]
        self.point[end] = row.numeric(symbol, limit, "length", words, method=method, uses=uses, source=STRASSNER.whole)

    def _start(self, table: Table) -> None:
        """What the supports settle, and a guess where the first sweep needs one."""
        for end in sorted(self._network.ends, key=lambda end: end[1]):
            place, side = end
            if place.kind != "column":
                continue
            shape = self._shapes[place]
            if not self._network.takers[end]:
                row = names.member_row(table, place)
                self._take(
                    row, end, end_point_step(row, POINTS[side], shape, side, clamped=self._network.is_clamped(end))
                )
            elif side == B and place.level > 1:
                row = names.member_row(table, place)
                self._take(row, end, row.step("b^(0)", _guess(shape), say("strassner.guess"), source=STRASSNER.whole))

    def _take(self, row: Sheet, end: End, point: Value) -> None:
        place, side = other = far(end)
        self.point[end] = point
        if self._network.takers[other]:
            symbol = f"eps'_{ENDS[side]}^{point.symbol.partition('^')[2] or '(0)'}"
            self.stiffness[other] = stiffness_step(row, symbol, self._shapes[place], side, point)

    def _largest_move(self, row: Sheet, before: Mapping[End, Value]) -> Value:
        moves = {end: abs(self.point[end].si - before[end].si) / self._shapes[end[0]].l.si for end in self._order}
        end = foremost(moves, moves.__getitem__, scale=AT_REST)
        row.remark("member", say("strassner.member"), names.code(end[0]))
        formula = abs(self.point[end] - before[end]) / self._shapes[end[0]].l
        return row.step("delta", formula, say("strassner.largest_move"), source=None, digits=2)


def _guess(shape: Shape) -> Expr:
    """l/4, unless a haunch keeps the fixed point nearer to the head than that even at a clamp."""
    guess: Expr = min(shape.l / 4, eq.clamped_fixed_point(shape, B))
    return guess


def _restraint(row: Sheet, symbol: str, network: Network, end: End, stiffness: Mapping[End, Value]) -> Value:
    formula = total(stiffness[other] for other in network.takers[end])
    words = say("strassner.restraint_at", end=ENDS[end[1]]) if "_" in symbol else say("strassner.restraint")
    return row.step(symbol, formula, words, source=STRASSNER.eq(5), unit="section_modulus")


def record_shares(sheet: Sheet, network: Network, stiffness: Mapping[End, Value]) -> dict[tuple[End, End], Value]:
    sheet.text(say("strassner.shares_text"))
    table = sheet.table("shares", say("strassner.shares_title"), say("strassner.arrives_in"))
    shares = {}
    for giver in network.ends:
        if network.takers[giver]:
            row = names.end_row(table, giver, network.joint[giver])
            restraint = _restraint(row, "eps", network, giver, stiffness)
            for taker in network.takers[giver]:
                arrow, direction = names.direction(taker)
                words = say("strassner.share", direction=direction)
                formula = stiffness[taker] / restraint
                shares[giver, taker] = row.step(f"mu_{arrow}", formula, words, source=STRASSNER.eq(11))
    return shares
