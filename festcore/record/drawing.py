"""What a figure shows, as plain shapes. Methods say what stands where; the report decides how it looks.

Positions are in a panel's own coordinates, y upward. Symbols, loads and text have a fixed size on the page.
"""

from typing import Literal

from festcore.record.base import Data

Point = tuple[float, float]
Side = Literal["above", "below", "left", "right", "centre", "above_left", "above_right", "below_left", "below_right"]


class Shape(Data, frozen=True, kw_only=True, tag_field="type", tag=str.lower):
    pass


class Text(Data, frozen=True, kw_only=True):
    """Prints as "words symbol = number unit", each part where given. A number is always a step's."""

    words: str = ""
    symbol: str = ""
    step: str | None = None
    with_unit: bool = False


class Line(Shape, frozen=True, kw_only=True):
    points: tuple[Point, ...]
    style: Literal["member", "curve", "thin", "dashed", "dotted", "dash_dot"] = "curve"
    legend: str = ""


class Area(Shape, frozen=True, kw_only=True):
    """A filled polygon without outline, except for a body."""

    points: tuple[Point, ...]
    style: Literal["body", "light", "dark", "hatched"] = "light"


class Mark(Shape, frozen=True, kw_only=True):
    """A symbol. At angle 0 a support stands below its point and a force points down onto it."""

    at: Point
    symbol: Literal[
        "pinned", "roller", "fixed", "sliding", "spring", "rotational_spring", "hinge", "fixed_point", "dot",
        "force", "clockwise", "anticlockwise",
    ]  # fmt: skip
    angle: float = 0
    """Degrees anticlockwise: -90 puts a clamp's wall on the left, 90 turns a force to the right."""
    level: int = 0
    """A force stands on this many tiers of line loads."""
    text: Text | None = None


class LineLoad(Shape, frozen=True, kw_only=True):
    """A band of arrows on the left of the way from start to end: above a beam, left of a column."""

    start: Point
    end: Point
    heights: tuple[float, float] = (1, 1)
    """Fractions of a tier at both ends; a negative one turns the arrows away from the member."""
    level: int = 0
    text: Text | None = None


class Dimension(Shape, frozen=True, kw_only=True):
    """A horizontal or vertical dimension line, in tier `level` outside all else in the panel."""

    start: Point
    end: Point
    text: Text
    side: Side = "below"
    level: int = 0


class Label(Shape, frozen=True, kw_only=True):
    """Text near a point, on `side` where there is room; it moves rather than collide.

    Where several members meet, a corner such as "above_left" keeps the text beside its own member.
    """

    at: Point
    text: Text
    side: Side = "above"
    upright: bool = False
    """Turned by 90 degrees, to run along a column."""


class Contours(Shape, frozen=True, kw_only=True):
    """Level lines of z[row of y][column of x]. All contours of a panel share their levels."""

    x: tuple[float, ...]
    y: tuple[float, ...]
    z: tuple[tuple[float, ...], ...]


AnyShape = Line | Area | Mark | LineLoad | Dimension | Label | Contours


class Panel(Data, frozen=True, kw_only=True):
    """One drawing. Panels above each other that cover the same x range are aligned."""

    shapes: tuple[AnyShape, ...]
    title: str = ""
    height: float = 25
    """Millimetres for the shapes' range of y; with `to_scale`, the most that it may take."""
    to_scale: bool = False
    axes: tuple[str, str] | None = None
    """Titles of the x and y axis, for a graph with ticks and a grid."""


def points_of(shape: AnyShape) -> tuple[Point, ...]:
    """The points that a panel must cover to hold the shape."""
    if isinstance(shape, Line | Area):
        return shape.points
    if isinstance(shape, Mark | Label):
        return (shape.at,)
    if isinstance(shape, Contours):
        return ((min(shape.x), min(shape.y)), (max(shape.x), max(shape.y))) if shape.x and shape.y else ()
    return shape.start, shape.end


def text_of(shape: AnyShape) -> Text | None:
    return None if isinstance(shape, Line | Area | Contours) else shape.text
