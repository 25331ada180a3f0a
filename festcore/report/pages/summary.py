"""The tables with which a calc opens: its results, and how its analysis was checked."""

import re

from festcore.record import data, numbers
from festcore.report.pages import items
from festcore.report.pages.lists import Entry, head, listed
from festcore.report.pages.setting import FORMULA, GREY, SMALL, TEXT, Setting
from festcore.report.typeset.boxes import beside, padded
from festcore.report.typeset.grid import Column, Content
from festcore.report.typeset.text import Prose


def result_list(setting: Setting, calc: data.CalcRecord) -> items.Grid:
    setter, steps = setting.setter, [setting.steps[step_id] for step_id in calc.results]
    symbols = [setter.symbol(step.symbol, FORMULA) for step in steps]
    widest = min(max(symbol.width for symbol in symbols), 70)
    entries = []
    for step, symbol in zip(steps, symbols, strict=True):
        value = setter.quantity(step.shown, step.unit, FORMULA, "bold")
        line = beside([padded(symbol, max(widest - symbol.width, 0)), setter.run(" = ", FORMULA), value])
        cells = [Prose(step.description, TEXT), setting.mention(line, step.id), *_whereabouts(setting, step)]
        entries.append(Entry(cells, [step.id]))
    columns = [Column(head(setting, "report.quantity"), grows=True), Column(head(setting, "report.value"), grows=True)]
    return listed(setting, columns + _whereabouts_columns(setting), entries)


def verification_list(setting: Setting, calc: data.CalcRecord) -> items.Grid:
    entries = []
    for verification in calc.verifications:
        step = setting.steps[verification.difference]
        kind = setting.say("report.independent" if verification.independent else "report.by_hand")
        cells: list[Content] = [
            Prose(re.sub(r"^[a-z](?=[a-z]{2})", lambda first: first[0].upper(), verification.description), TEXT),
            Prose(kind, TEXT),
            setting.setter.quantity(step.shown, step.unit, TEXT),
            _tolerance(setting, verification.tolerance),
        ]
        entries.append(Entry([*cells, *_whereabouts(setting, step)]))
    columns = [
        Column(head(setting, "report.verification"), grows=True),
        Column(head(setting, "report.kind")),
        Column(head(setting, "report.relative_difference"), "right"),
        Column(head(setting, "report.tolerance"), "right"),
    ]
    return listed(setting, columns + _whereabouts_columns(setting), entries)


def _tolerance(setting: Setting, tolerance: float | None) -> Content:
    if tolerance is None:
        return Prose(setting.say("report.approximate"), TEXT)
    return setting.setter.number(numbers.rounded(tolerance, numbers.own_digits(tolerance)), TEXT)


def _whereabouts_columns(setting: Setting) -> list[Column]:
    sheet = [Column(head(setting, "report.sheet"), "right")] if setting.paged else []
    return [Column(head(setting, "report.step"), "right"), *sheet]


def _whereabouts(setting: Setting, step: data.Step) -> list[Content]:
    link = setting.link(step.id)
    number = Prose(f"({step.number})", SMALL, grey=GREY, link=link)
    return [number, setting.sheet_of(link, SMALL) if link else Prose("–", SMALL)] if setting.paged else [number]
