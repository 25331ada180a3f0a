"""Tables of like steps. Each value carries its step's number, and a wide table comes in several parts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from festcore.record import data
from festcore.report.pages import items
from festcore.report.pages.lists import HEAD, Entry, listed
from festcore.report.pages.margins import with_cell_marks
from festcore.report.pages.selection import Selection
from festcore.report.pages.setting import FORMULA, GREY, TEXT, TINY, Setting
from festcore.report.typeset.boxes import Box, beside, marked, padded, raised
from festcore.report.typeset.grid import GAP, Column, Content, extent
from festcore.report.typeset.text import Prose, as_line
from festcore.units.unit import pretty

CELL, TITLE = 8.0, 6.5
"""Type sizes."""
_LABEL_SHARE = 0.24
_TEXT_WIDTH = 70.0
"""That a column of words asks for, before the table is split."""


@dataclass
class _Strip:
    """One column with its cells."""

    column: Column
    cells: list[Content]
    recorded: Sequence[data.Cell]
    width: float


class Tables:
    def __init__(self, setting: Setting, selection: Selection, footnotes: items.Footnotes) -> None:
        self.setting = setting
        self.setter = setting.setter
        self.worked = {step.id for steps in selection.worked.values() for step in steps}
        self.footnotes = footnotes

    def grids(self, table: data.Table) -> list[items.Grid]:
        labels = [Prose(row.label, CELL) for row in table.rows]
        label_column = Column(Prose(table.row_title, HEAD, "bold"))
        least, most = extent(self.setter, [label_column.head, *labels])
        room = self.setting.width - max(least, min(most, _LABEL_SHARE * self.setting.width))
        strips = [self._strip(column, [row.cells[n] for row in table.rows]) for n, column in enumerate(table.columns)]
        return [self._grid(label_column, labels, part) for part in _parts(strips, room)]

    def _grid(self, label_column: Column, labels: Sequence[Prose], strips: Sequence[_Strip]) -> items.Grid:
        entries: list[Entry] = []
        for n, label in enumerate(labels):
            cells = [strip.recorded[n] for strip in strips]
            if any(cell.step or cell.text for cell in cells) or len(strips) == 1:
                placed = [cell.step for cell in cells if cell.step and self._is_at_home(cell)]
                shown = [cell.step for cell in cells if cell.step]
                contents = [label, *(strip.cells[n] for strip in strips)]
                entries.append(Entry(contents, shown, placed, () if entries else self.footnotes.take()))
        return listed(self.setting, [label_column, *(strip.column for strip in strips)], entries)

    def _is_at_home(self, cell: data.Cell) -> bool:
        return cell.defines and cell.step not in self.worked

    def _strip(self, column: data.Column, cells: Sequence[data.Cell]) -> _Strip:
        steps = {n: self.setting.steps[cell.step] for n, cell in enumerate(cells) if cell.step}
        units = {step.unit for step in steps.values()}
        values = dict(zip(steps, self._aligned(list(steps.values()), len(units) > 1), strict=True))
        numbers = {n: self._number(step, cells[n]) for n, step in steps.items()}
        number_width = max((number.width for number in numbers.values()), default=0)
        contents: list[Content] = [
            self._cell(values[n], numbers[n], number_width, cell) if n in steps else Prose(cell.text, CELL)
            for n, cell in enumerate(cells)
        ]
        head = self._head(column, units.pop() if len(units) == 1 else "")
        least, most = extent(self.setter, contents)
        width = max(least, min(most, _TEXT_WIDTH), extent(self.setter, head).least)
        return _Strip(Column(head, "centre" if steps else "left"), contents, cells, width)

    def _head(self, column: data.Column, unit: str) -> list[Content]:
        symbol = [self.setter.symbol(column.symbol, FORMULA)] if column.symbol else []
        symbol += [self.setter.run(f"{' ' * len(symbol)}[{pretty(unit)}]", HEAD)] if unit else []
        title = Prose(column.title, TITLE) if column.symbol else Prose(column.title, HEAD, "bold")
        return [title, as_line(beside(symbol), TEXT)] if symbol else [title]

    def _aligned(self, steps: Sequence[data.Step], with_units: bool) -> list[Box]:
        """Of one width, with the decimal signs below each other."""
        setter = self.setter
        boxes = [setter.quantity(step.shown, step.unit if with_units else "", CELL) for step in steps]
        wholes = [setter.number(step.shown.partition("e")[0].partition(".")[0], CELL).width for step in steps]
        before = max(wholes, default=0)
        after = max((box.width - whole for box, whole in zip(boxes, wholes, strict=True)), default=0)
        return [
            padded(with_cell_marks(self.setting, box, step.id), before - whole, after - box.width + whole)
            for step, box, whole in zip(steps, boxes, wholes, strict=True)
        ]

    def _number(self, step: data.Step, cell: data.Cell) -> Box:
        """In italics where the step has its place elsewhere."""
        number = self.setter.run(f"({step.number})", TINY, "regular" if cell.defines else "italic", GREY)
        if step.note and cell.defines:
            return beside([number, raised(self.setter.run(f" {self.footnotes.mark(step.note)}", TINY), 2.5)])
        return number

    def _cell(self, value: Box, number: Box, number_width: float, cell: data.Cell) -> Box:
        assert cell.step
        parts = [(0.0, 0.0, value), (value.width + 2.5, 0.0, number)]
        box = Box(value.width + 2.5 + number_width, max(value.ascent, 0.85 * CELL), 0.3 * CELL, parts)
        if not self._is_at_home(cell):
            return self.setting.mention(box, cell.step)
        return marked(box, anchor=self.setting.link(cell.step), step=cell.step)


def _parts(strips: Sequence[_Strip], room: float) -> list[list[_Strip]]:
    """As few as fit, and about equally wide."""
    fewest = list(_filled(strips, room))
    for share in (0.5, 0.6, 0.7, 0.8, 0.9) if len(fewest) > 1 else ():
        if len(even := list(_filled(strips, share * room))) == len(fewest):
            return even
    return fewest


def _filled(strips: Sequence[_Strip], room: float) -> Iterator[list[_Strip]]:
    part: list[_Strip] = []
    width = 0.0
    for strip in strips:
        if part and width + GAP + math.ceil(strip.width) > room:
            yield part
            part, width = [], 0
        part.append(strip)
        width += GAP + strip.width
    if part:
        yield part
