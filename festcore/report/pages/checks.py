"""Design checks, in the working and in the summaries. A failed one stands out in black and white."""

from collections.abc import Sequence

from festcore.record import data
from festcore.record.trail import calc_key
from festcore.report.pages import items
from festcore.report.pages.comparing import sides
from festcore.report.pages.lists import Entry, head, listed
from festcore.report.pages.margins import with_margins
from festcore.report.pages.setting import FORMULA, TEXT, Setting
from festcore.report.pages.steps import Columns
from festcore.report.typeset.boxes import Box, Stroke, beside, marked, overlaid, padded, rule, strips
from festcore.report.typeset.breaking import AT_EQUALS, Atom, broken
from festcore.report.typeset.grid import Column, Content
from festcore.report.typeset.text import Prose, as_line

_BAR = 34.0
_SIGNS = {("at_most", True): "≤", ("at_most", False): ">", ("at_least", True): "≥", ("at_least", False): "<"}

Located = tuple[data.CalcRecord, int]
"""A check, by its calc and its place among that calc's checks."""


def check_row(setting: Setting, check: data.Check) -> items.Row:
    at, setter = Columns(setting.width), setting.setter
    name = setter.lines(Prose(setting.say("report.check_of", name=check.name), TEXT, "bold"), at.formula - 12)
    relation = setter.run(f" {_SIGNS[check.relation, check.passed]} ", FORMULA)
    value, limit = sides(setting, check, FORMULA, brief=False)
    lines = broken([Atom(value), Atom(relation, AT_EQUALS), Atom(limit)], at.formula_room)
    columns = [(5.0, name), (at.formula, lines), (at.source, [_verdict(setting, check)])]
    boxes = [_framed(box, 0.5 if check.passed else 1.8) for box in strips(columns, setting.width)]
    return items.Row(with_margins(setting, boxes, [check.id]), {"data-check": check.id})


def _framed(box: Box, line: float) -> Box:
    left, right, top, bottom = line / 2, box.width - line / 2, -box.ascent - 3, box.descent + 3
    corners = ((left, top), (right, top), (right, bottom), (left, bottom), (left, top), (right, top))
    return overlaid(padded(box, above=5.5, below=5.5), (0, 0, Stroke(corners, line)))


def _verdict(setting: Setting, check: data.Check) -> Box:
    if check.passed:
        return as_line(setting.setter.run(f"✓ {setting.say('report.passed')}", TEXT), TEXT)
    return as_line(setting.setter.run(f"✗ {setting.say('report.failed')}", TEXT, "bold"), TEXT)


def check_list(setting: Setting, checks: Sequence[Located], *, of_package: bool) -> items.Grid:
    """A calc's own list holds the anchors of its checks; that of the package links to them."""
    columns = [
        Column(head(setting, "report.check"), grows=True),
        Column(head(setting, "report.value"), "right"),
        Column(()),
        Column(head(setting, "report.limit")),
        Column(head(setting, "report.utilisation"), "right"),
        Column(head(setting, "report.verdict")),
    ]
    if of_package:
        columns.insert(0, Column(head(setting, "report.calc")))
        columns += [Column(head(setting, "report.sheet"), "right")] if setting.paged else []
    return listed(setting, columns, [_entry(setting, calc, index, of_package) for calc, index in checks])


def _entry(setting: Setting, calc: data.CalcRecord, index: int, of_package: bool) -> Entry:
    check, anchor = calc.checks[index], setting.check_anchor(calc, index)
    name = Prose(check.name, TEXT, "regular" if check.passed else "bold", link=anchor if of_package else "")
    value, limit = sides(setting, check, TEXT, brief=True)
    cells: list[Content] = [
        name,
        value,
        setting.setter.run(_SIGNS[check.relation, check.passed], TEXT),
        limit,
        _utilisation(setting, check),
        marked(_verdict(setting, check), anchor="" if of_package else anchor),
    ]
    if of_package:
        cells.insert(0, Prose(calc_key(calc), TEXT, link=setting.calc_anchor(calc)))
        cells += [setting.sheet_of(anchor)] if setting.paged else []
    return Entry(cells, [check.id])


def _utilisation(setting: Setting, check: data.Check) -> Box:
    """The number, and a bar that ends at 1."""
    if check.utilisation is None:
        return padded(setting.setter.run("–", TEXT), right=_BAR + 4)
    step = setting.steps[check.utilisation]
    number = setting.setter.number(step.shown, TEXT, "regular" if check.passed else "bold")
    filled = rule(_BAR * min(max(step.value, 0), 1), 4, 0.45 if check.passed else 0)
    bar = Box(_BAR + 4, parts=[(4, -2.6, rule(_BAR, 4, 0.87)), (4, -2.6, filled)])
    return beside([marked(number, link=setting.link(step.id)), bar])
