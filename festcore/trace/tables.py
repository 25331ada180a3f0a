"""The user's own tables of recorded values."""

from collections.abc import Iterable

from festcore.errors import InputError
from festcore.trace.journal import RowEntry, TableEntry
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value

MAX_COLUMNS = 20
MAX_ROWS = 10_000


def place_table(sheet: Sheet, title: str, headings: object, rows: object) -> None:
    row_title, *titles = _headings(headings)
    listed = _listed(rows, "The rows of a table", '[["Screed", d, g], ["Slab", h, g_s]]')
    if not 0 < len(listed) <= MAX_ROWS:
        raise InputError(f"The table {title!r} has {len(listed)} rows; it needs 1 to {MAX_ROWS}.")
    entries = [_row(sheet, row, number, len(titles) + 1) for number, row in enumerate(listed, start=1)]
    columns = {str(column): (_shared_symbol(entries, str(column)), name) for column, name in enumerate(titles)}
    table = TableEntry(sheet.journal.unique(f"{sheet.scope}/table/{title}"), title, row_title, rows=entries)
    table.columns.update(columns)
    sheet.place(table)


def _listed(items: object, name: str, example: str) -> list[object]:
    if isinstance(items, str | set | dict) or not isinstance(items, Iterable):
        raise InputError(f"{name} must be a list such as {example}, not {items!r:.60}.")
    return list(items)


def _headings(headings: object) -> list[str]:
    listed = _listed(headings, "The headings of a table", '["Layer", "Depth", "Weight"]')
    texts = [heading for heading in listed if isinstance(heading, str)]
    if len(texts) < len(listed) or not 2 <= len(texts) <= MAX_COLUMNS:
        raise InputError(
            f"The headings of a table must be 2 to {MAX_COLUMNS} texts, not {listed!r:.80}. "
            "Write calc.table(title, headings, rows)."
        )
    return texts


def _row(sheet: Sheet, row: object, number: int, length: int) -> RowEntry:
    listed = _listed(row, f"Row {number} of the table", '["Screed", d, g]')
    if len(listed) != length:
        raise InputError(
            f"Row {number} of the table has {len(listed)} entries, but there are {length} headings. "
            "Write None for an empty cell."
        )
    label, *cells = listed
    if not isinstance(label, str | int):
        raise InputError(f"Row {number} of the table must start with its name or number, not with {label!r:.60}.")
    return RowEntry(str(label), {str(column): (_cell(sheet, cell, number), False) for column, cell in enumerate(cells)})


def _cell(sheet: Sheet, cell: object, number: int) -> Value | str:
    if isinstance(cell, Value):
        return sheet.own(cell)
    if cell is None or isinstance(cell, str):
        return cell or ""
    raise InputError(
        f"Row {number} of the table holds {cell!s:.60}, which is not a recorded value and would have no trail. "
        "Record it with calc.given or calc.step first, or put it in quotes if it is only text."
    )


def _shared_symbol(rows: list[RowEntry], column: str) -> str:
    symbols = {cell.symbol for cell, _ in (row.cells[column] for row in rows) if isinstance(cell, Value)}
    return symbols.pop() if len(symbols) == 1 else ""
