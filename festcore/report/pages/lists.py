"""Tables of words and values, such as the summaries and the contents."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from festcore.report.pages import items
from festcore.report.pages.margins import with_margins
from festcore.report.pages.setting import Setting
from festcore.report.typeset.boxes import Box, Stroke
from festcore.report.typeset.grid import GAP, Column, Content, Grid
from festcore.report.typeset.text import Prose

HEAD = 7.5
_COLUMN_GAP = 18.0
"""As in report.css."""
_MOST_FOLDS, _FOLD_GAP = 4, 20.0
_SHORTEST_FOLD = 6
_FOLD_LENGTH = 30
"""Rows after which the reader turns to the next block, so that a block is never longer than a sheet."""


class Entry(NamedTuple):
    cells: Sequence[Content]
    repeated: Sequence[str] = ()
    """Ids of the steps and checks that it shows, for a change bar."""
    placed: Sequence[str] = ()
    """Ids of the steps that have their place here, for a tick box as well."""
    footnotes: tuple[items.Footnote, ...] = ()


def head(setting: Setting, key: str) -> Prose:
    return Prose(setting.say(key), HEAD, "bold")


def half_width(setting: Setting) -> float:
    """Of a list that runs in two columns."""
    return (setting.width - _COLUMN_GAP) / 2


def listed(
    setting: Setting, columns: Sequence[Column], entries: Sequence[Entry], width: float | None = None
) -> items.Grid:
    grid = Grid(setting.setter, columns, [entry.cells for entry in entries], width or setting.width)
    rows = []
    for number, entry in enumerate(entries, start=1):
        boxes = grid.row(entry.cells, is_last=number == len(entries))
        rows.append(items.Row(with_margins(setting, boxes, entry.placed, entry.repeated), {}, entry.footnotes))
    return items.Grid(grid.head(), rows)


def folded(columns: list[Column], entries: list[Entry], room: float, width: float) -> tuple[list[Column], list[Entry]]:
    """A table of this width in blocks side by side, each read downward, where it is narrow and long enough."""
    folds = min(int((room + _FOLD_GAP) / (width + _FOLD_GAP)), len(entries) // _SHORTEST_FOLD, _MOST_FOLDS)
    if folds < 2:
        return columns, entries
    lines = []
    for start in range(0, len(entries), folds * _FOLD_LENGTH):
        batch = entries[start : start + folds * _FOLD_LENGTH]
        length = math.ceil(len(batch) / folds)
        lines += [batch[n::length] for n in range(length)]
    folds = max(map(len, lines))
    return ([Column(()), *columns] * folds)[1:], [_side_by_side(line, folds) for line in lines]


def _side_by_side(entries: Sequence[Entry], folds: int) -> Entry:
    gap = _FOLD_GAP - 2 * GAP
    divider = Box(gap, parts=[(gap / 2, 0, Stroke(((0, -7.8), (0, 3.2)), 0.4))])
    blank = Entry([()] * len(entries[0].cells))
    return Entry(
        [cell for entry in [*entries, *[blank] * (folds - len(entries))] for cell in (divider, *entry.cells)][1:],
        [name for entry in entries for name in entry.repeated],
        [name for entry in entries for name in entry.placed],
        entries[0].footnotes,
    )
