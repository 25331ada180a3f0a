"""The lists that frame a package: revisions, contents and notation."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from festcore.record import data
from festcore.record.symbols import read_symbol
from festcore.record.trail import calc_key
from festcore.report.pages import items
from festcore.report.pages.lists import HEAD, Entry, head, listed
from festcore.report.pages.setting import GREY, SMALL, TEXT, Setting
from festcore.report.typeset.boxes import Box
from festcore.report.typeset.grid import Column, Content
from festcore.report.typeset.text import Prose

_CONTENTS = 9.5
_INDENT = 9.0
_NOTATION_GAP = 18.0


class Chapter(NamedTuple):
    number: str
    title: str
    anchor: str
    level: int = 0
    """Of a section within its calc."""


def contents_list(setting: Setting, chapters: Sequence[Chapter]) -> items.Grid:
    entries = []
    for number, title, anchor, level in chapters:
        if not level:
            cells: list[Content] = [Prose(text, _CONTENTS, "bold", link=anchor) for text in (number, title)]
        else:
            cells = [Box(0), Prose(f"{number}  {title}", TEXT, link=anchor, indent=_INDENT * (level - 1))]
        cells += [setting.sheet_of(anchor, TEXT if level else _CONTENTS)] if setting.paged else []
        entries.append(Entry(cells))
    columns = [Column(head(setting, "report.calc")), Column(head(setting, "report.title"), grows=True)]
    return listed(setting, columns + [Column(head(setting, "report.sheet"), "right")] * setting.paged, entries)


def notation_list(setting: Setting) -> list[items.Row]:
    """Half a page wide: what each symbol of the printed formulas stands for, and in which calcs."""
    symbols: dict[tuple[str, str], set[str]] = defaultdict(set)
    calcs: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for calc in setting.record.calcs:
        for step in _in_formulas(setting, calc):
            key = read_symbol(step.symbol).stem, step.description.partition(", ")[0]
            symbols[key].add(_without_place(step))
            calcs[key][calc_key(calc)] = None
    named = [(min(own) if len(own) == 1 else key[0], key[1], list(calcs[key])) for key, own in symbols.items()]
    entries = [
        Entry([setting.setter.symbol(symbol, TEXT), Prose(meaning, HEAD), Prose(_some(where), SMALL, grey=GREY)])
        for symbol, meaning, where in sorted(named, key=lambda entry: (*_alphabetical(entry[0]), entry[1]))
    ]
    columns = [Column(()), Column((), grows=True), Column((), "right")]
    return listed(setting, columns, entries, (setting.width - _NOTATION_GAP) / 2).rows


def _in_formulas(setting: Setting, calc: data.CalcRecord) -> Iterator[data.Step]:
    selection = setting.selections[calc_key(calc)]
    printed = [setting.steps[block.step] for block in selection.blocks if isinstance(block, data.StepRow)]
    printed += [step for worked in selection.worked.values() for step in worked]
    used = (setting.steps[used] for step in printed if step.kind == "formula" for used in step.uses)
    return (step for step in used if step.description)


def _without_place(step: data.Step) -> str:
    """The symbol as its id has it, which is without the index of a span, panel or case."""
    named = re.sub(r"~[0-9~]+$", "", step.id.rpartition("/")[2])
    return named if read_symbol(named).stem == read_symbol(step.symbol).stem else step.symbol


def _alphabetical(symbol: str) -> tuple[bool, str, str]:
    """Latin letters before Greek ones."""
    base = read_symbol(symbol).base
    return not base[:1].isascii(), base.lower(), symbol


def _some(calcs: Sequence[str]) -> str:
    return ", ".join(calcs if len(calcs) < 4 else [*calcs[:2], "…"])
