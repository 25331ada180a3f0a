"""One calc's pages: the opening, then the working."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count, zip_longest

from festcore.record import data
from festcore.record.trail import calc_key, placed_steps
from festcore.report.pages import items
from festcore.report.pages.checks import check_list, check_row
from festcore.report.pages.setting import Setting
from festcore.report.pages.steps import StepRows
from festcore.report.pages.summary import result_list, verification_list
from festcore.report.pages.tables import Tables

_SMALL_TABLE = 8
"""Steps. A larger table gives an overview that its steps do not."""


@dataclass(frozen=True)
class CalcPages:
    record: data.CalcRecord
    key: str
    anchor: str
    sketches: list[items.Figure]
    results: items.Grid | None
    result_tables: list[items.Table]
    checks: items.Grid | None
    verifications: items.Grid | None
    working: list[items.Item]
    left_out: int
    """How many steps this level of detail does not print."""


def calc_pages(setting: Setting, calc: data.CalcRecord, drawn: Mapping[str, str]) -> CalcPages:
    """`drawn` holds the SVG of each figure by its id."""
    writer = _Writer(setting, calc, drawn)
    checks = [(calc, index) for index in range(len(calc.checks))]
    return CalcPages(
        record=calc,
        key=calc_key(calc),
        anchor=setting.calc_anchor(calc),
        sketches=[writer.figure(sketch) for sketch in calc.sketches],
        results=result_list(setting, calc) if calc.results else None,
        result_tables=[writer.table(table) for table in calc.result_tables],
        checks=check_list(setting, checks, of_package=False) if checks else None,
        verifications=verification_list(setting, calc) if calc.verifications else None,
        working=_tidied([writer.item(block) for block in writer.selection.blocks]),
        left_out=setting.left_out(calc),
    )


def _tidied(working: list[items.Item]) -> list[items.Item]:
    return [item for item, following in zip_longest(working, working[1:]) if not _is_idle(item, following)]


def _is_idle(item: items.Item, following: items.Item | None) -> bool:
    """A break that would leave a sheet empty, or a chapter that goes on with a section, whose number says so."""
    if isinstance(item, items.Heading):
        return item.continued and item.level == 1 and isinstance(following, items.Heading)
    return isinstance(item, items.PageBreak) and isinstance(following, items.PageBreak | None)


class _Writer:
    def __init__(self, setting: Setting, calc: data.CalcRecord, drawn: Mapping[str, str]) -> None:
        self.setting = setting
        self.calc = calc
        self.drawn = drawn
        self.selection = setting.selections[calc_key(calc)]
        footnotes = items.Footnotes()
        self.rows = StepRows(setting, footnotes)
        self.tables = Tables(setting, self.selection, footnotes)
        self.checks = {check.id: check for check in calc.checks}
        self.figure_numbers, self.table_numbers = count(1), count(1)
        self.section_numbers: dict[str, tuple[int, ...]] = {}
        self.children: dict[tuple[int, ...], int] = {}
        self.section: tuple[int, ...] = ()
        self.section_title = ""
        self.under_title = False
        """Whether the last title of worked steps is still open, since no table has closed it."""

    def item(self, block: data.Block) -> items.Item:
        match block:
            case data.StepRow():
                return self.rows.row(self.setting.steps[block.step])
            case data.CheckRow():
                return check_row(self.setting, self.checks[block.check])
            case data.Heading():
                return self.heading(block)
            case data.Paragraph():
                return items.Text(block.text)
            case data.Table():
                return self.table(block)
            case data.Figure():
                return self.figure(block)
            case data.Image():
                number = next(self.figure_numbers) if block.caption else None
                return items.Image(block.asset, number, block.caption, block.width)
            case data.PageBreak():
                return items.PageBreak()

    def heading(self, heading: data.Heading) -> items.Heading:
        continued = heading.id in self.section_numbers
        if not continued:
            parent = self.section[: max(heading.level - 1, 0)]
            self.children[parent] = self.children.get(parent, 0) + 1
            self.section_numbers[heading.id] = (*parent, self.children[parent])
        self.section = self.section_numbers[heading.id]
        self.section_title, self.under_title = heading.text, False
        number = ".".join(map(str, self.section))
        anchor = "" if continued else f"{self.setting.calc_anchor(self.calc)}-section{number}"
        return items.Heading(heading.id, number, heading.text, len(self.section), anchor, continued)

    def table(self, table: data.Table) -> items.Table:
        """A small table that is worked in full would only repeat its steps."""
        steps = self.selection.worked.get(table.id, [])
        worked = [self.rows.row(step) for step in steps]
        filled = sum(bool(cell.step or cell.text) for row in table.rows for cell in row.cells)
        is_small = len(table.rows) == 1 or filled <= _SMALL_TABLE
        if is_small and len(steps) == len(list(placed_steps([table]))) == filled > 0:
            number, grids = None, []
        else:
            number, grids = next(self.table_numbers), self.tables.grids(table)
        # One or two steps need no title of their own, unless they would seem to belong to the one before.
        titled = bool(steps) and (len(steps) > 2 or not grids or self.under_title) and table.title != self.section_title
        self.under_title = not grids
        return items.Table(table.id, number, table.title, worked, grids, titled)

    def figure(self, figure: data.Figure) -> items.Figure:
        changes = self.setting.options.changes
        changed = bool(changes and figure.id in changes.barred)
        parts = self.drawn[figure.id].split("\n")
        return items.Figure(figure.id, next(self.figure_numbers), figure.caption, parts, changed)
