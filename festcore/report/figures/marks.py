"""Supports, hinges and loads, at their fixed size on the page. Each gives the place for its text."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from festcore.record.drawing import LineLoad, Mark, Side
from festcore.report.figures.canvas import (
    FORCE,
    LOAD,
    OUTLINE,
    POINTER,
    RING,
    SOLID,
    SPIRAL,
    STROKE,
    Canvas,
    Pen,
    Points,
)

_CLEAR = 0.5
"""Between a member's line and the loads on it."""
_BAND = 4.0
_TIER = 8.6
"""A band of arrows and its text."""
_ARROW_SPACING = 3.0
_FORCE_LENGTH = 8.5
_WALL = 3.0
"""Half the least length of a clamp's wall."""


class Perch(NamedTuple):
    """Where a shape's text belongs."""

    at: Points
    side: Side
    upright: bool = False


def draw_mark(canvas: Canvas, mark: Mark, at: Points, edges: Points) -> Perch:
    """`edges` are those of the bodies, as pairs of points: a wall is drawn longer than the face that it holds."""
    cos, sin = math.cos(math.radians(mark.angle)), math.sin(math.radians(mark.angle))
    turn = np.array([(cos, sin), (-sin, cos)])
    is_wall = mark.symbol in ("fixed", "sliding")
    strokes, reach = _symbol(mark.symbol, _wall(at, turn, edges) if is_wall else _WALL)
    if mark.symbol == "force":
        at = at + turn[1] * (_CLEAR + (mark.level and (mark.level - 1) * _TIER + _BAND))
    canvas.strokes += [(pen, points @ turn + at) for pen, points in strokes]
    return Perch(at + turn[1] * reach, _side_towards(turn[1] * reach))


def draw_pointer(canvas: Canvas, at: Points, curves: Points) -> bool:
    """A small dot where a number belongs to a point of a curve, whose edges are given as pairs of points."""
    starts, ways = curves[:, 0] - at, curves[:, 1] - curves[:, 0]
    shares = np.clip(-(starts * ways).sum(axis=1) / np.maximum((ways**2).sum(axis=1), 1e-12), 0, 1)
    is_on_curve = bool((np.hypot(*(starts + shares[:, None] * ways).T) < 0.3).any())
    if is_on_curve:
        canvas.draw(POINTER, _circle(0.4) + at)
    return is_on_curve


def draw_line_load(canvas: Canvas, load: LineLoad, start: Points, end: Points) -> Perch:
    length = float(np.hypot(*(end - start)))
    along = (end - start) / length if length else np.array((1.0, 0.0))
    turn = np.array([along, (-along[1], along[0])])
    first, last = np.clip(load.heights, -2, 2) * _BAND
    band = Canvas()
    crossing = [(length * first / (first - last), 0)] if first * last < 0 else []
    band.draw(LOAD, [(0, 0), (0, abs(first)), *crossing, (length, abs(last)), (length, 0), (0, 0)])
    for share in np.linspace(0, 1, max(round(length / _ARROW_SPACING), 1) + 1).tolist():
        _band_arrow(band, share * length, first + share * (last - first))
    foot = start + turn[1] * (_CLEAR + load.level * _TIER)
    canvas.strokes += [(pen, points @ turn + foot) for pen, points in band.strokes]
    share = 0.5 if first == last else float(abs(last) > abs(first))
    side = _side_towards(turn[1])
    return Perch(np.array((share * length, max(abs(first), abs(last)))) @ turn + foot, side, side in ("left", "right"))


def _band_arrow(band: Canvas, x: float, height: float) -> None:
    tail, tip = (height, 0.0) if height > 0 else (0.0, -height)
    if abs(height) > 0.3:
        band.draw(LOAD, [(x, tail), (x, tip)])
    if abs(height) > 1.3:
        base = tip + math.copysign(1.2, height)
        band.draw(SOLID, [(x, tip), (x + 0.38, base), (x - 0.38, base)])


def _side_towards(direction: Points) -> Side:
    if abs(direction[0]) > 1.5 * abs(direction[1]):
        return "right" if direction[0] > 0 else "left"
    return "above" if direction[1] > 0 else "below"


def _wall(at: Points, turn: Points, edges: Points) -> float:
    """Half its length. A face is an edge that lies in the wall and reaches the point."""
    along, across = ((edges - at) @ turn.T).T
    is_face = (abs(across).max(axis=0) < 0.01) & (along[0] * along[1] <= 1e-6)
    return round(max(_WALL, float(abs(along[:, is_face]).max(initial=0)) + 1.2), 1)


@lru_cache(maxsize=64)
def _symbol(name: str, wall: float) -> tuple[list[tuple[Pen, Points]], float]:
    """The strokes at angle 0, and the y at which the text begins."""
    ink = Canvas()
    reach = 1.0
    match name:
        case "pinned" | "roller":
            ink.draw(OUTLINE, [(0, 0), (-1.6, -2.7), (1.6, -2.7), (0, 0)])
            reach = _ground(ink, -2.7 if name == "pinned" else -3.5, 2.4)
        case "fixed" | "sliding":
            ink.draw(FORCE, [(-wall, 0), (wall, 0)])
            reach = _ground(ink, 0 if name == "fixed" else -0.9, wall)
        case "spring":
            coils = [(1.2 * (-1) ** n, -1.2 - 0.6 * n) for n in range(6)]
            ink.draw(STROKE, [(0, 0), (0, -0.9), *coils, (0, -4.5), (0, -5.3)])
            reach = _ground(ink, -5.3, 2.4)
        case "rotational_spring":
            # It passes behind the triangle of a support, and ends on its ground.
            angles = np.radians(np.linspace(660, -48, 60))
            ink.draw(SPIRAL, _arc(1, angles) * np.linspace(0.2, 3.6, 60)[:, None])
            reach = 2.9
        case "hinge":
            ink.draw(RING, _circle(0.85))
        case "fixed_point":
            ink.draw(RING, [(0, 1), (-0.8, 0), (0, -1), (0.8, 0), (0, 1)])
        case "dot":
            ink.draw(SOLID, _circle(0.55))
            reach = 0.6
        case "force":
            ink.draw(FORCE, [(0, _FORCE_LENGTH), (0, 2)])
            ink.draw(SOLID, [(0, 0), (0.75, 2.4), (-0.75, 2.4)])
            reach = _FORCE_LENGTH
        case _:
            _couple(ink, clockwise=name == "clockwise")
            reach = 3.5
    return ink.strokes, reach


def _ground(ink: Canvas, y: float, half: float) -> float:
    ink.draw(STROKE, [(-half, y), (half, y)])
    ink.draw(LOAD, *([(x, y), (x - 0.8, y - 1.1)] for x in np.arange(0.8 - half, half + 0.3, 0.8)))
    return y - 1.1


def _couple(ink: Canvas, *, clockwise: bool) -> None:
    mirror = np.array((-1 if clockwise else 1, 1))
    arc = _arc(3.2, np.radians(np.linspace(-30, 175, 20)))
    tip = _arc(3.2, np.radians([212]))[0]
    ink.draw(FORCE, arc * mirror)
    ink.draw(SOLID, np.array([tip, arc[-1] * 1.23, arc[-1] * 0.77]) * mirror)


def _circle(radius: float) -> Points:
    return _arc(radius, np.linspace(0, 2 * math.pi, 17))


def _arc(radius: float, angles: Points) -> Points:
    return np.column_stack((radius * np.cos(angles), radius * np.sin(angles)))
