"""Finds room for labels. A grid over the panel notes what claims each cell; a label takes its cheapest free place."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from festcore.record.drawing import Side
from festcore.report.figures.canvas import BACKING, THIN, Box, Canvas, Claim, Pen, Points, box_around
from festcore.report.figures.lettering import Lettering

GAP = 0.7
"""Between a point and its label."""
REACH = 30.0
"""The farthest that a label moves."""

_CELL = 0.25
_PADDING = (0.35, 0.15)
_LEADER_FROM = 2.2
_MAX_SAMPLES = 2_000_000
_GAPS = (GAP, 1.3, 2.0, 3.2, 4.5, 6, 8, 10.5, 13, 16, 20, 25, REACH)
_DIRECTIONS = {"right": 0, "above": 90, "left": 180, "below": 270, "centre": 90}
_CORNERS = {"above_right": (1, 1), "above_left": (-1, 1), "below_left": (-1, -1), "below_right": (1, -1)}

# Costs, in millimetres of distance that a label would rather move.
_COVERING: dict[int, float] = {Claim.FREE: 0, Claim.FAINT: 2.5, Claim.LINE: 14}
_LEADER = 2.0
_LEADER_OVER: dict[int, float] = {Claim.FREE: 0, Claim.FAINT: 0, Claim.LINE: 1.5, Claim.MARK: 4, Claim.TEXT: 100}
_OPPOSITE_SIDE = 7.0


class Wish(NamedTuple):
    lettering: Lettering
    at: tuple[float, float]
    side: Side
    upright: bool = False

    def box(self, u: float, v: float, gap: float) -> Box:
        """The label moved off its point by `gap`; u and v run from -1 to 1, leftmost to rightmost and upward."""
        width, height = self.lettering.width, self.lettering.height
        if self.upright:
            width, height = height, width
        left = self.at[0] + u * (width / 2 + gap) - width / 2
        bottom = self.at[1] + v * (height / 2 + gap) - height / 2
        return Box(left, bottom, left + width, bottom + height)

    @property
    def first_choice(self) -> Box:
        return self.box(*_places(self.side)[0][1:])


class Placer:
    def __init__(self, canvas: Canvas, field: Box) -> None:
        self.canvas = canvas
        self.field = field
        self.between = (field.left, field.right)
        """The range of x that labels keep to."""
        self.over_grid = False
        """Whether every label needs a white ground."""
        size = [math.ceil(length / _CELL) + 1 for length in (field.right - field.left, field.top - field.bottom)]
        self._grid = np.zeros(size, dtype=np.uint8)
        for claim in (Claim.FAINT, Claim.LINE, Claim.MARK):
            self._claim_lines([points for pen, points in canvas.strokes if pen.claim == claim], claim)
        for text in canvas.texts:
            self._cells(text.box)[:] = Claim.TEXT

    def draw(self, pen: Pen, *lines: Points) -> None:
        self.canvas.draw(pen, *lines)
        self._claim_lines(lines, pen.claim)

    def reserve(self, points: Points) -> None:
        """Keep labels out of a symbol, which may be hollow."""
        cells = self._cells(box_around(points))
        np.maximum(cells, np.uint8(Claim.MARK), out=cells)

    def place_all(self, wishes: Sequence[Wish], *, near_only: bool = False) -> int:
        """Those that fit close to their point go first, so that no stray takes their room. Counts those left out.

        In a thicket of labels nobody can follow a leader: `near_only` leaves a label out rather than send it far.
        """
        self._claim_lines([np.array([wish.at] * 2) for wish in wishes if wish.side != "centre"], Claim.LINE)
        waiting = list(wishes)
        for budget in (0.1, 4.0, 6.5 if near_only else math.inf):
            waiting = [wish for wish in waiting if not self._place(wish, budget)]
        return len(waiting)

    def place_on_line(self, lettering: Lettering, points: Iterable[tuple[float, float]]) -> None:
        """Interrupt a faint line with its label, at the first of the points that has room."""
        for point in points:
            wish = Wish(lettering, point, "centre")
            box = wish.first_choice
            if self.between[0] <= box.left and box.right <= self.between[1] and self._claim(box) <= Claim.FAINT:
                self._write(wish, box)
                return

    def clear_run(self, start: Points, end: Points) -> Points:
        """How far a line gets from `start` towards `end` before it comes close to anything."""
        samples = _samples([np.array([start, end])])
        blocked = np.flatnonzero(self._grid[self._indices(samples)] >= Claim.LINE)
        return np.array(samples[max((blocked[0] if len(blocked) else len(samples)) - 5, 0)])

    def _place(self, wish: Wish, budget: float) -> bool:
        best: tuple[Box, Points | None] | None = None
        for cost, u, v, gap in _places(wish.side):
            if cost >= budget:
                break
            box = self._within(wish.box(u, v, gap))
            covered = self._claim(box)
            if covered not in _COVERING or (cost := cost + _COVERING[covered]) >= budget:
                continue
            leader = _leader(wish.at, box)
            if leader is not None:
                cost += _LEADER_OVER[self._claim_along(leader)]
            if cost < budget:
                best, budget = (box, leader), cost
        if best:
            if best[1] is not None:
                self._lead(best[1])
            self._write(wish, best[0])
        return best is not None

    def _lead(self, leader: Points) -> None:
        """From a point that other labels have walled in, the leader passes behind them."""
        if self._claim_along(leader) == Claim.TEXT:
            way = _samples([leader])
            for text in self.canvas.texts:
                near = _padded(text.box)
                if ((way > near[:2]) & (way < near[2:])).all(axis=1).any():
                    self.canvas.draw(BACKING, near.corners)
        self.draw(THIN._replace(claim=Claim.MARK), leader)

    def _write(self, wish: Wish, box: Box) -> None:
        if self.over_grid or self._cells(box).any():
            self.canvas.draw(BACKING, _padded(box).corners)
        self.canvas.write(wish.lettering, box.left, box.bottom, upright=wish.upright)
        self._cells(box)[:] = Claim.TEXT

    def _within(self, box: Box) -> Box:
        shift = max(self.between[0] - box.left, 0) or min(self.between[1] - box.right, 0)
        return Box(box.left + shift, box.bottom, box.right + shift, box.top) if shift else box

    def _claim(self, box: Box) -> int:
        if box.bottom < self.field.bottom or box.top > self.field.top or box.right > self.field.right + 1e-9:
            return Claim.TEXT
        return int(self._cells(_padded(box)).max(initial=0))

    def _claim_along(self, leader: Points) -> int:
        """A leader starts on what it points at, which does not count; text counts everywhere."""
        count = int(math.dist(*leader) / _CELL) + 2
        claims = self._grid[self._indices(leader[0] + np.outer(np.arange(count) / count, leader[1] - leader[0]))]
        return Claim.TEXT if claims.max() == Claim.TEXT else int(claims[5:].max(initial=0))

    def _cells(self, box: Box) -> np.typing.NDArray[np.uint8]:
        x, y = self.field.left, self.field.bottom
        return self._grid[
            max(int((box.left - x) / _CELL), 0) : max(int((box.right - x) / _CELL) + 1, 0),
            max(int((box.bottom - y) / _CELL), 0) : max(int((box.top - y) / _CELL) + 1, 0),
        ]

    def _indices(self, points: Points) -> tuple[np.typing.NDArray[np.intp], ...]:
        cells = ((points - self.field[:2]) / _CELL).astype(np.intp)
        return tuple(np.minimum(np.maximum(cells, 0), np.subtract(self._grid.shape, 1)).T)

    def _claim_lines(self, lines: Sequence[Points], claim: Claim) -> None:
        if lines:
            cells = self._indices(_samples(lines))
            self._grid[cells] = np.maximum(self._grid[cells], np.uint8(claim))


def _padded(box: Box) -> Box:
    return Box(box.left - _PADDING[0], box.bottom - _PADDING[1], box.right + _PADDING[0], box.top + _PADDING[1])


def _leader(at: tuple[float, float], box: Box) -> Points | None:
    near = _padded(box)
    end = (min(max(at[0], near.left), near.right), min(max(at[1], near.bottom), near.top))
    return np.array([at, end]) if math.dist(at, end) > _LEADER_FROM else None


def _samples(lines: Sequence[Points]) -> Points:
    """Points along the lines, no more than a cell apart unless the lines are absurdly long."""
    points = np.concatenate(lines)
    steps = np.diff(points, axis=0, append=points[-1:])
    steps[np.cumsum([len(line) for line in lines]) - 1] = 0
    lengths = np.hypot(*steps.T)
    counts = (lengths / max(_CELL, lengths.sum() / _MAX_SAMPLES)).astype(np.intp) + 1
    owner = np.repeat(np.arange(len(points)), counts)
    shares = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]) / counts[owner]
    return np.asarray(points[owner] + steps[owner] * shares[:, None])


@cache
def _places(side: Side) -> list[tuple[float, float, float, float]]:
    """Cost, u, v and gap of every place around a point, the cheapest first."""
    shares = (0, 0.5, -0.5, 1, -1)
    around = dict.fromkeys(pair for edge in (1, -1) for share in shares for pair in ((share, edge), (edge, share)))
    places = [(0.0, 0.0, 0.0, 0.0)] if side == "centre" else []
    for u, v in around:
        places += [(_aside(side, u, v) + gap - GAP + _LEADER * (gap > _LEADER_FROM), u, v, gap) for gap in _GAPS]
    return sorted(places, key=lambda place: round(place[0], 6))


def _aside(side: Side, u: float, v: float) -> float:
    """The cost of standing in the direction (u, v) rather than on `side`."""
    if side in _CORNERS:
        # How much of the label has crossed to a neighbour's side, from 0 to 2 each way.
        x, y = 1 - u * _CORNERS[side][0], 1 - v * _CORNERS[side][1]
        return _OPPOSITE_SIDE / 2 * (x**2 + y**2)
    turn = abs((math.degrees(math.atan2(v, u)) - _DIRECTIONS[side] + 180) % 360 - 180) / 180
    return 0.5 + turn if side == "centre" else _OPPOSITE_SIDE * math.pow(turn, 1.3)
