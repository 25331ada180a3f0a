"""The list of symbols that closes a package."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import takewhile

from festcore.record import data
from festcore.record.symbols import read_symbol
from festcore.record.trail import calc_key
from festcore.report.pages import items
from festcore.report.pages.lists import HEAD, Entry, half_width, listed
from festcore.report.pages.setting import GREY, SMALL, TEXT, Setting
from festcore.report.typeset.grid import Column
from festcore.report.typeset.text import Prose

_MOST_ALIKE = 2
"""Symbols of one letter and one meaning. More are listed as that letter."""


def notation_list(setting: Setting) -> list[items.Row]:
    """Half a page wide: what each printed symbol stands for, and in which calcs."""
    families: dict[tuple[str, str], dict[str, dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
    for calc in setting.record.calcs:
        for symbol, meaning in _meanings(setting, calc):
            families[read_symbol(symbol).stem, meaning][symbol][calc_key(calc)] = None
    named: list[tuple[str, str, list[str]]] = []
    for (stem, meaning), family in families.items():
        if len(family) > _MOST_ALIKE:
            family = {stem: dict.fromkeys(key for calcs in family.values() for key in calcs)}
        named += [(symbol, meaning, list(calcs)) for symbol, calcs in family.items()]
    entries = [
        Entry([setting.setter.symbol(symbol, TEXT), Prose(meaning, HEAD), Prose(_some(where), SMALL, grey=GREY)])
        for symbol, meaning, where in sorted(named, key=lambda entry: (*_alphabetical(entry[0]), entry[1]))
    ]
    columns = [Column(()), Column((), grows=True), Column((), "right")]
    return listed(setting, columns, entries, half_width(setting)).rows


def _meanings(setting: Setting, calc: data.CalcRecord) -> Iterator[tuple[str, str]]:
    """Of the steps that have a row, of their operands, of the tables' columns and of the results."""
    selection = setting.selections[calc_key(calc)]
    rows = [setting.steps[block.step] for block in selection.blocks if isinstance(block, data.StepRow)]
    rows += [step for worked in selection.worked.values() for step in worked]
    printed = [*calc.results, *(step.id for step in rows)]
    printed += [used for step in rows if step.kind == "formula" for used in step.uses]
    titles: dict[str, str] = {}
    for table in (block for block in selection.blocks if isinstance(block, data.Table)):
        for n, column in enumerate(table.columns):
            defined = [cell.step for row in table.rows if (cell := row.cells[n]).defines and cell.step]
            titles |= dict.fromkeys(defined, column.title)
            printed += defined[:1]
    of_checks = {check.id for check in calc.checks}
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for step in (setting.steps[step_id] for step_id in dict.fromkeys(printed)):
        symbol = _without_place(step)
        if step.id.rpartition("/")[0] in of_checks:
            role = step.description.rpartition(": ")[2]
            found[symbol][role[:1].upper() + role[1:]] = None
        elif step.description:
            found[symbol][_meaning(step, symbol, titles.get(step.id, ""))] = None
    for symbol, meanings in found.items():
        shortened = {meaning.rpartition(", ")[0] for meaning in meanings}
        yield from ((symbol, meaning) for meaning in meanings if meaning not in shortened)


def _meaning(step: data.Step, symbol: str, title: str) -> str:
    """The description without what it says of one place or case."""
    if title and step.description.startswith(f"{title}, "):
        return title
    first, *further = re.sub(r" \(.*\)|: .*", "", step.description).split(", ")
    if symbol != step.symbol and not read_symbol(symbol).superscript:
        return first
    return ", ".join([first, *takewhile(lambda part: not re.search(r"\d| \w$", part), further)])


def _without_place(step: data.Step) -> str:
    """The symbol as its id has it, which is without the index of a span, panel or case."""
    named = re.sub(r"~[0-9~]+$", "", step.id.rpartition("/")[2])
    return named if read_symbol(named).stem == read_symbol(step.symbol).stem else step.symbol


def _alphabetical(symbol: str) -> tuple[bool, str, str, str, str]:
    """Latin letters before Greek ones."""
    read = read_symbol(symbol)
    return not read.base[:1].isascii(), read.base.lower(), read.stem, read.subscript, read.superscript


def _some(calcs: Sequence[str]) -> str:
    return ", ".join(calcs if len(calcs) < 4 else [*calcs[:2], "…"])
