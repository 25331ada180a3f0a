"""The lists that frame a package: revisions, contents and notation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from festcore.record import data
from festcore.record.trail import calc_key
from festcore.report.pages import items
from festcore.report.pages.lists import Entry, head, listed
from festcore.report.pages.setting import FORMULA, SMALL, TEXT, Setting
from festcore.report.typeset.boxes import Box
from festcore.report.typeset.grid import Column, Content
from festcore.report.typeset.text import Prose

_CONTENTS = 9.5
_NOTATION_GAP = 14.0


class Chapter(NamedTuple):
    number: str
    title: str
    anchor: str
    is_main: bool = True


def contents_list(setting: Setting, chapters: Sequence[Chapter]) -> items.Grid:
    entries = []
    for number, title, anchor, is_main in chapters:
        if is_main:
            cells: list[Content] = [Prose(text, _CONTENTS, "bold", link=anchor) for text in (number, title)]
        else:
            cells = [Box(0), Prose(f"{number}  {title}", TEXT, link=anchor)]
        cells += [setting.sheet_of(anchor, _CONTENTS if is_main else TEXT)] if setting.paged else []
        entries.append(Entry(cells))
    columns = [Column(head(setting, "report.calc")), Column(head(setting, "report.title"), grows=True)]
    return listed(setting, columns + [Column(head(setting, "report.sheet"), "right")] * setting.paged, entries)


def notation_list(setting: Setting) -> items.Grid | None:
    """In two columns, read row by row."""
    meanings: dict[tuple[str, str], dict[str, None]] = {}
    for calc in setting.record.calcs:
        for symbol, meaning in _symbols(setting, calc):
            meanings.setdefault((symbol, meaning), {})[calc_key(calc)] = None
    if not meanings:
        return None
    half = (setting.width - _NOTATION_GAP) / 2
    entries = [
        Entry([setting.setter.symbol(symbol, FORMULA), Prose(meaning, SMALL + 0.5), Prose(_some(list(calcs)), SMALL)])
        for (symbol, meaning), calcs in sorted(meanings.items(), key=lambda entry: _order(*entry[0]))
    ]
    columns = [
        Column(head(setting, "report.symbol")),
        Column(head(setting, "report.meaning"), grows=True),
        Column(head(setting, "report.calc"), "right"),
    ]
    return listed(setting, columns, entries, half)


def _some(calcs: Sequence[str]) -> str:
    return ", ".join(calcs if len(calcs) < 5 else [*calcs[:3], "…"])


def _order(symbol: str, meaning: str) -> tuple[bool, str, str, str]:
    from festcore.record.symbols import read_symbol

    base = read_symbol(symbol).base
    return not base[:1].isascii(), base.lower(), symbol, meaning


def _symbols(setting: Setting, calc: data.CalcRecord) -> Iterator[tuple[str, str]]:
    for block in setting.selections[calc_key(calc)].blocks:
        if isinstance(block, data.Table):
            yield from ((column.symbol, column.title) for column in block.columns if column.symbol and column.title)
        elif isinstance(block, data.StepRow):
            step = setting.steps[block.step]
            if step.description and step.kind != "import":
                yield step.id.rpartition("/")[2].partition("~")[0], step.description.partition(", ")[0]
