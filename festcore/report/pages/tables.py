"""Tables of like steps. Each value carries its step's number, a wide table comes in parts, a narrow one is folded."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from festcore.record import data
from festcore.report.pages import items
from festcore.report.pages.lists import HEAD, Entry, folded, listed
from festcore.report.pages.margins import with_cell_marks
from festcore.report.pages.selection import Selection
from festcore.report.pages.setting import FORMULA, GREY, TEXT, TINY, Setting, number_ranges
from festcore.report.typeset.boxes import Box, beside, marked, padded, raised
from festcore.report.typeset.grid import GAP, Column, Content, extent
from festcore.report.typeset.text import Prose, as_line
from festcore.units.unit import pretty

CELL, CLOSE_CELL, TITLE = 8.0, 7.2, 6.5
"""Type sizes."""
_LABEL_SHARE = 0.24
_RANGE_WIDTH = 40.0
_TEXT_WIDTH = 70.0
"""That a column of words asks for, before the table is split."""


@dataclass
class _Strip:
    """One column with its cells."""

    column: Column
    cells: list[Content]
    recorded: Sequence[data.Cell] = ()
    width: float = 0
    """The least that it needs."""


class Tables:
    def __init__(self, setting: Setting, selection: Selection, footnotes: items.Footnotes) -> None:
        self.setting = setting
        self.setter = setting.setter
        self.worked = {step.id for steps in selection.worked.values() for step in steps}
        self.footnotes = footnotes

    def grids(self, table: data.Table) -> list[items.Grid]:
        """Where it saves a split, the type is smaller and each row gives its step numbers as one range."""
        labels = _Strip(Column(Prose(table.row_title, HEAD, "bold")), [Prose(row.label, CELL) for row in table.rows])
        least = extent(self.setter, [labels.column.head, *labels.cells]).least
        most = extent(self.setter, labels.cells).most
        room = self.setting.width - max(least, min(most, _LABEL_SHARE * self.setting.width))
        parts = _parts(self._strips(table, numbered=True), room)
        if len(parts) > 1:
            unnumbered = _parts(self._strips(table, numbered=False), room - _RANGE_WIDTH)
            if len(unnumbered) < len(parts):
                return [self._grid(labels, part, self._ranges(part)) for part in unnumbered]
        return [self._grid(labels, part) for part in parts]

    def _strips(self, table: data.Table, *, numbered: bool) -> list[_Strip]:
        by_column = zip(*(row.cells for row in table.rows), strict=True) if table.rows else [()] * len(table.columns)
        columns = list(zip(table.columns, by_column, strict=True))
        # A method's column that no row fills is left out. A user's has no symbol, and may be blank on purpose.
        used = [(column, cells) for column, cells in columns if not column.symbol or any(map(_is_filled, cells))]
        return [self._strip(column, cells, numbered) for column, cells in used or columns]

    def _ranges(self, strips: Sequence[_Strip]) -> _Strip:
        rows = zip(*(strip.recorded for strip in strips), strict=True)
        numbers = ([self.setting.steps[cell.step].number for cell in row if cell.step and cell.defines] for row in rows)
        cells: list[Content] = [Prose(f"({number_ranges(row)})" if row else "", TINY, grey=GREY) for row in numbers]
        return _Strip(Column(Prose(self.setting.say("report.steps_of_row"), TITLE), "right"), cells)

    def _grid(self, labels: _Strip, strips: Sequence[_Strip], *last: _Strip) -> items.Grid:
        entries: list[Entry] = []
        for n, label in enumerate(labels.cells):
            cells = [strip.recorded[n] for strip in strips]
            if any(map(_is_filled, cells)) or len(strips) == 1:
                placed = [cell.step for cell in cells if cell.step and self._is_at_home(cell)]
                shown = [cell.step for cell in cells if cell.step]
                contents = [label, *(self._linked(strip.cells[n], strip.recorded[n]) for strip in strips)]
                contents += [strip.cells[n] for strip in last]
                entries.append(Entry(contents, shown, placed, () if entries else self.footnotes.take()))
        every = [labels, *strips, *last]
        width = sum(GAP + max(strip.width, extent(self.setter, strip.cells).most) for strip in every)
        width += max(extent(self.setter, labels.column.head).most - extent(self.setter, labels.cells).most, 0)
        return listed(self.setting, *folded([strip.column for strip in every], entries, self.setting.width, width))

    def _linked(self, content: Content, cell: data.Cell) -> Content:
        if not (cell.step and isinstance(content, Box)):
            return content
        if self._is_at_home(cell):
            return marked(content, anchor=self.setting.link(cell.step), step=cell.step)
        return self.setting.mention(content, cell.step)

    def _is_at_home(self, cell: data.Cell) -> bool:
        return cell.defines and cell.step not in self.worked

    def _strip(self, column: data.Column, cells: Sequence[data.Cell], numbered: bool) -> _Strip:
        steps = {n: self.setting.steps[cell.step] for n, cell in enumerate(cells) if cell.step}
        size = CELL if numbered else CLOSE_CELL
        units = {step.unit for step in steps.values()}
        values = dict(zip(steps, self._aligned(list(steps.values()), len(units) > 1, size), strict=True))
        numbers = {n: self._number(step, cells[n], numbered) for n, step in steps.items()}
        number_width = max((number.width for number in numbers.values()), default=0)
        contents: list[Content] = [
            _cell(values[n], numbers[n], number_width) if n in steps else Prose(cell.text, CELL)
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

    def _aligned(self, steps: Sequence[data.Step], with_units: bool, size: float) -> list[Box]:
        """Of one width, with the decimal signs below each other."""
        setter = self.setter
        boxes = [setter.quantity(step.shown, step.unit if with_units else "", size) for step in steps]
        wholes = [setter.number(step.shown.partition("e")[0].partition(".")[0], size).width for step in steps]
        before = max(wholes, default=0)
        after = max((box.width - whole for box, whole in zip(boxes, wholes, strict=True)), default=0)
        return [
            padded(with_cell_marks(self.setting, box, step.id), before - whole, after - box.width + whole)
            for step, box, whole in zip(steps, boxes, wholes, strict=True)
        ]

    def _number(self, step: data.Step, cell: data.Cell, numbered: bool) -> Box:
        """In italics where the step has its place elsewhere."""
        text = f" ({step.number})" if numbered or not cell.defines else ""
        number = self.setter.run(text, TINY, "regular" if cell.defines else "italic", GREY)
        if step.note and cell.defines:
            return beside([number, raised(self.setter.run(f" {self.footnotes.mark(step.note)}", TINY), 2.5)])
        return number


def _is_filled(cell: data.Cell) -> bool:
    return bool(cell.step or cell.text)


def _cell(value: Box, number: Box, number_width: float) -> Box:
    parts = [(0.0, 0.0, value), (value.width + 1, 0.0, number)]
    return Box(value.width + 1 + number_width, max(value.ascent, 0.85 * CELL), 0.3 * CELL, parts)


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
