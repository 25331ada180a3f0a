"""Boxes of ink, in points. A box's origin is the start of its baseline, and y runs downward."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from festcore.report.fonts import Face

MM = 72 / 25.4

Align = Literal["left", "centre", "right"]
_SHARE_BEFORE: dict[Align, float] = {"left": 0, "centre": 0.5, "right": 1}


class Glyphs(NamedTuple):
    """Characters of one face. Greys run from 0, black, to 1, white."""

    text: str
    face: Face
    size: float
    grey: float = 0
    stretch: float = 1
    """Of the height alone, for a tall bracket."""
    turned: bool = False
    """To run upward, in a figure."""


class Stroke(NamedTuple):
    points: tuple[tuple[float, float], ...]
    width: float
    grey: float = 0


class Outline(NamedTuple):
    """A figure's path, with round ends. It has its place in its own points."""

    path: str
    """As PDF spells it."""
    fill: float | None
    grey: float | None
    width: float
    dashes: tuple[float, ...]


class LateNumber(NamedTuple):
    """Words with numbers that are known only once all sheets are laid out. An anchor names the number of its sheet."""

    names: tuple[str, ...]
    size: float
    align: Align
    words: str = "{0}"


Ink = Glyphs | Stroke | Outline | LateNumber


@dataclass(slots=True)
class Box:
    """Shared between lines and cached, so never changed once it is made."""

    width: float
    ascent: float = 0
    descent: float = 0
    parts: "Sequence[Part]" = ()
    link: str = ""
    anchor: str = ""
    step: str = ""
    """Id of the step that has its place here."""

    @property
    def height(self) -> float:
        return self.ascent + self.descent


Part = tuple[float, float, Ink | Box]


def beside(boxes: Iterable[Box]) -> Box:
    """Side by side on one baseline."""
    x = ascent = descent = 0.0
    parts: list[Part] = []
    for box in boxes:
        if box.parts:
            parts.append((x, 0, box))
        x += box.width
        if box.ascent > ascent:
            ascent = box.ascent
        if box.descent > descent:
            descent = box.descent
    return Box(x, ascent, descent, parts)


def stacked(lines: Sequence[Box], gap: float = 0, align: Align = "left") -> Box:
    """Below each other, on the baseline of the first."""
    if len(lines) < 2:
        return lines[0] if lines else Box(0)
    width, bottom = max(line.width for line in lines), -lines[0].ascent - gap
    parts: list[Part] = []
    for line in lines:
        parts.append((offset(line.width, width, align), bottom + gap + line.ascent, line))
        bottom += gap + line.height
    return Box(width, lines[0].ascent, bottom, parts)


def offset(width: float, room: float, align: Align) -> float:
    return (room - width) * _SHARE_BEFORE[align]


def raised(box: Box, rise: float) -> Box:
    return Box(box.width, box.ascent + rise, box.descent - rise, [(0, -rise, box)])


def padded(box: Box, left: float = 0, right: float = 0, above: float = 0, below: float = 0) -> Box:
    return Box(left + box.width + right, box.ascent + above, box.descent + below, [(left, 0, box)])


def marked(box: Box, *, link: str = "", anchor: str = "", step: str = "") -> Box:
    return Box(box.width, box.ascent, box.descent, [(0, 0, box)], link, anchor, step) if link or anchor or step else box


def overlaid(box: Box, *parts: Part) -> Box:
    """With more ink, which takes no room."""
    return Box(box.width, box.ascent, box.descent, [(0, 0, box), *parts])


def rule(length: float, width: float, grey: float = 0) -> Stroke:
    return Stroke(((0, 0), (length, 0)), width, grey)


def fitted(box: Box, room: float) -> Box:
    """The last resort for what cannot be broken: it is made smaller, never cut off."""
    return box if box.width <= room + 0.01 else _scaled(box, room / box.width)


def _scaled(box: Box, factor: float) -> Box:
    parts: list[Part] = []
    for x, y, part in box.parts:
        if isinstance(part, Box):
            part = _scaled(part, factor)
        elif isinstance(part, Stroke):
            part = Stroke(tuple((u * factor, v * factor) for u, v in part.points), part.width * factor, part.grey)
        elif not isinstance(part, Outline):
            part = part._replace(size=part.size * factor)
        parts.append((x * factor, y * factor, part))
    return replace(box, width=box.width * factor, ascent=box.ascent * factor, descent=box.descent * factor, parts=parts)


def flattened(box: Box) -> list[Part]:
    """All ink in reading order, and the boxes that are links or anchors, from the top left corner of `box`."""
    found: list[Part] = []

    def visit(outer: Box, left: float, base: float) -> None:
        if outer.link or outer.anchor:
            found.append((left, base, outer))
        for x, y, part in outer.parts:
            if isinstance(part, Box):
                visit(part, left + x, base + y)
            else:
                found.append((left + x, base + y, part))

    visit(box, 0, box.ascent)
    return found


def strips(columns: Sequence[tuple[float, Sequence[Box]]], width: float, tallest: float = 130) -> list[Box]:
    """Columns of lines, each at its x, as one box; as several where that would be too tall to move to a new sheet."""
    shares = [(x, list(_shares(lines, tallest))) for x, lines in columns]
    boxes = []
    for index in range(max(len(column) for _, column in shares)):
        parts = [(x, 0.0, column[index]) for x, column in shares if index < len(column)]
        boxes.append(Box(width, max(box.ascent for *_, box in parts), max(box.descent for *_, box in parts), parts))
    return boxes or [Box(width)]


def _shares(lines: Sequence[Box], tallest: float) -> Iterator[Box]:
    start, height = 0, 0.0
    for index, line in enumerate(lines):
        if height and height + line.height > tallest:
            yield stacked(lines[start:index])
            start, height = index, 0
        height += line.height
    if lines:
        yield stacked(lines[start:])
