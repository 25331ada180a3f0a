"""Tables of words and values, such as the summaries and the contents."""

from collections.abc import Sequence
from typing import NamedTuple

from festcore.report.pages import items
from festcore.report.pages.margins import with_margins
from festcore.report.pages.setting import Setting
from festcore.report.typeset.grid import Column, Content, Grid
from festcore.report.typeset.text import Prose

HEAD = 7.5


class Entry(NamedTuple):
    cells: Sequence[Content]
    repeated: Sequence[str] = ()
    """Ids of the steps and checks that it shows, for a change bar."""
    placed: Sequence[str] = ()
    """Ids of the steps that have their place here, for a tick box as well."""
    footnotes: tuple[items.Footnote, ...] = ()


def head(setting: Setting, key: str) -> Prose:
    return Prose(setting.say(key), HEAD, "bold")


def listed(
    setting: Setting, columns: Sequence[Column], entries: Sequence[Entry], width: float | None = None
) -> items.Grid:
    grid = Grid(setting.setter, columns, [entry.cells for entry in entries], width or setting.width)
    rows = []
    for number, entry in enumerate(entries, start=1):
        boxes = grid.row(entry.cells, is_last=number == len(entries))
        rows.append(items.Row(with_margins(setting, boxes, entry.placed, entry.repeated), {}, entry.footnotes))
    return items.Grid(grid.head(), rows)
