"""Tables: columns as wide as their content needs, and rows as boxes."""

from collections.abc import Sequence
from typing import NamedTuple

from festcore.report.typeset.boxes import Align, Box, fitted, offset, overlaid, padded, rule, strips
from festcore.report.typeset.text import Prose, Typesetter

GAP = 7.0
"""Between columns."""
_LONGEST_WORD = 90.0
"""A longer one is broken rather than given a wider column."""
_WIDEST_GAP = 26.0

Content = Box | Prose | tuple["Content", ...] | list["Content"]
"""Several stand below each other."""


class Column(NamedTuple):
    head: Content
    align: Align = "left"
    grows: bool = False
    """It takes the room that is left over."""


class Extent(NamedTuple):
    least: float
    most: float


def extent(setter: Typesetter, content: Content) -> Extent:
    if isinstance(content, Box):
        return Extent(content.width, content.width)
    if isinstance(content, Prose):
        least, most = setter.extent(content)
        return Extent(min(least, _LONGEST_WORD), most)
    extents = [extent(setter, part) for part in content] or [Extent(0, 0)]
    return Extent(max(one.least for one in extents), max(one.most for one in extents))


class Grid:
    def __init__(
        self, setter: Typesetter, columns: Sequence[Column], rows: Sequence[Sequence[Content]], width: float
    ) -> None:
        self.setter = setter
        self.columns = columns
        self.width = width
        room = width - GAP * (len(columns) - 1)
        heads = [extent(setter, column.head) for column in columns]
        bodies = [extent(setter, [row[n] for row in rows]) for n in range(len(columns))]
        # A head wraps only once, so the rows are served first.
        first = _shared([Extent(max(a.least, b.least), b.most) for a, b in zip(heads, bodies, strict=True)], room)
        self.widths = _shared([Extent(least, head.most) for least, head in zip(first, heads, strict=True)], room)
        spare = room - sum(self.widths)
        growing = [n for n, column in enumerate(columns) if column.grows]
        gap = min(GAP + spare / max(len(columns) - 1, 1) / (3 if growing else 1), _WIDEST_GAP)
        for n in growing:
            self.widths[n] += (spare - (gap - GAP) * (len(columns) - 1)) / len(growing)
        self.lefts = [sum(self.widths[:n]) + n * gap for n in range(len(columns))]
        self.length = self.lefts[-1] + self.widths[-1]
        """Of the rules. A table of few columns is not spread over the whole width."""

    def head(self) -> Box | None:
        """The heads stand on a common last line."""
        cells = [self._lines(column.head, n) for n, column in enumerate(self.columns)]
        heights = [sum(line.height for line in lines) for lines in cells]
        if not any(heights):
            return None
        lowered = [[Box(0, 0, max(heights) - height), *lines] for lines, height in zip(cells, heights, strict=True)]
        box = padded(strips(list(zip(self.lefts, lowered, strict=True)), self.width, float("inf"))[0], 0, 0, 2.5, 2)
        return overlaid(
            box, (0, 0.4 - box.ascent, rule(self.length, 0.7)), (0, box.descent - 0.3, rule(self.length, 0.4))
        )

    def row(self, cells: Sequence[Content], *, is_last: bool = False) -> list[Box]:
        *first, last = strips([(self.lefts[n], self._lines(cell, n)) for n, cell in enumerate(cells)], self.width)
        last = padded(last, above=0 if first else 1, below=1.4 if is_last else 0.8)
        line = rule(self.length, 0.6) if is_last else rule(self.length, 0.25, 0.7)
        return [*first, overlaid(last, (0, last.descent - line.width / 2, line))]

    def _lines(self, content: Content, column: int) -> list[Box]:
        room, align = self.widths[column], self.columns[column].align
        if isinstance(content, Box):
            lines: Sequence[Box] = [fitted(content, room)]
        elif isinstance(content, Prose):
            lines = self.setter.lines(content, room)
        else:
            return [line for part in content for line in self._lines(part, column)]
        return [line if align == "left" else padded(line, offset(line.width, room, align)) for line in lines]


def _shared(extents: Sequence[Extent], room: float) -> list[float]:
    """Each column gets what it cannot do without; those that want more then fill up to a common width."""
    least = sum(one.least for one in extents)
    if least >= room:
        return [one.least * room / least for one in extents]
    low, high = 0.0, room
    for _ in range(24):
        level = (low + high) / 2
        if sum(max(one.least, min(one.most, level)) for one in extents) > room:
            high = level
        else:
            low = level
    return [max(one.least, min(one.most, low)) for one in extents]
