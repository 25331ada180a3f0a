"""The contents of a package."""

from collections.abc import Sequence
from typing import NamedTuple

from festcore.report.pages import items
from festcore.report.pages.lists import Entry, half_width, head, listed
from festcore.report.pages.setting import TEXT, Setting
from festcore.report.typeset.boxes import Box
from festcore.report.typeset.grid import Column, Content
from festcore.report.typeset.text import Prose

_CONTENTS = 9.5
_INDENT = 9.0
_ONE_COLUMN = 50
"""Rows that fit on a sheet of either size."""


class Chapter(NamedTuple):
    number: str
    title: str
    anchor: str
    level: int = 0
    """Of a section within its calc."""


def contents_list(setting: Setting, chapters: Sequence[Chapter]) -> items.Grid:
    """Longer than a sheet, it is half a page wide and has no head, to stand in two columns."""
    entries = []
    for number, title, anchor, level in chapters:
        if not level:
            cells: list[Content] = [Prose(text, _CONTENTS, "bold", link=anchor) for text in (number, title)]
        else:
            cells = [Box(0), Prose(f"{number}  {title}", TEXT, link=anchor, indent=_INDENT * (level - 1))]
        cells += [setting.sheet_of(anchor, TEXT if level else _CONTENTS)] if setting.paged else []
        entries.append(Entry(cells))
    columns = [Column(head(setting, "report.calc")), Column(head(setting, "report.title"), grows=True)]
    columns += [Column(head(setting, "report.sheet"), "right")] * setting.paged
    if len(entries) <= _ONE_COLUMN:
        return listed(setting, columns, entries)
    return listed(setting, [column._replace(head=()) for column in columns], entries, half_width(setting))
