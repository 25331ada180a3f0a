"""The sheet of changes, and the checker's list of queries."""

from collections.abc import Sequence

from festcore.record.trail import calc_key
from festcore.report.options import Change, Changes, Checking
from festcore.report.pages import items
from festcore.report.pages.calc import CalcPages
from festcore.report.pages.lists import Entry, head, listed
from festcore.report.pages.setting import FORMULA, TEXT, Setting
from festcore.report.typeset.boxes import Box
from festcore.report.typeset.grid import Column, Content
from festcore.report.typeset.text import Prose


class Targets:
    """How the lists name a step, check, section or calc, and where they link to."""

    def __init__(self, setting: Setting, calcs: Sequence[CalcPages]) -> None:
        self.setting = setting
        self.found: dict[str, tuple[str, str, str]] = {}
        for calc in calcs:
            self.found[calc.key] = calc.key, calc.record.title, calc.anchor
            for index, check in enumerate(calc.record.checks):
                self.found[check.id] = calc.key, check.name, setting.check_anchor(calc.record, index)
            for item in calc.working:
                if isinstance(item, items.Heading) and item.anchor:
                    self.found[item.id] = calc.key, f"{item.number} {item.text}", item.anchor

    def find(self, target: str) -> tuple[str, str, str]:
        """Its calc, its name and its anchor. What has left the record keeps its id as a name."""
        if step := self.setting.steps.get(target):
            return calc_key(self.setting.calc_of[target]), f"({step.number})", self.setting.link(target)
        return self.found.get(target, ("", target, ""))

    def sheet(self, anchor: str) -> list[Content]:
        return [self.setting.sheet_of(anchor) if anchor else Box(0)] * self.setting.paged

    def sheet_column(self) -> list[Column]:
        return [Column(head(self.setting, "report.sheet"), "right")] * self.setting.paged


def change_lists(setting: Setting, changes: Changes, targets: Targets) -> dict[str, items.Grid]:
    """By the heading of each group."""
    groups: dict[str, list[Entry]] = {}
    for change in changes.rows:
        groups.setdefault(change.group, []).append(Entry(_change(setting, change, targets)))
    columns = [
        Column(head(setting, "report.calc")),
        Column(head(setting, "report.step"), "right"),
        Column(head(setting, "report.symbol")),
        Column(head(setting, "report.quantity"), grows=True),
        Column(head(setting, "report.before"), "right"),
        Column(head(setting, "report.now"), "right"),
        Column(head(setting, "report.change"), "right"),
        *targets.sheet_column(),
    ]
    return {group: listed(setting, columns, entries) for group, entries in groups.items()}


def _change(setting: Setting, change: Change, targets: Targets) -> list[Content]:
    _, name, anchor = targets.find(change.target)
    return [
        Prose(change.calc, TEXT),
        Prose(name if change.target in setting.steps else "", TEXT, link=anchor),
        setting.setter.symbol(change.symbol, FORMULA),
        Prose(change.description, TEXT, link=anchor),
        Prose(change.old, TEXT),
        Prose(change.new, TEXT, "bold"),
        Prose(change.difference, TEXT),
        *targets.sheet(anchor),
    ]


def query_list(setting: Setting, checking: Checking, targets: Targets) -> items.Grid | None:
    entries = []
    for number, query in enumerate(checking.queries, start=1):
        calc, name, anchor = targets.find(query.target)
        about: list[Content] = [Prose(f"{calc} {name}".strip(), TEXT, link=anchor)]
        if step := setting.steps.get(query.target):
            about.append(setting.setter.symbol(step.symbol, FORMULA))
        cells: list[Content] = [
            Prose(str(number), TEXT),
            about,
            [Prose(query.comment, TEXT), Prose(query.by, TEXT, "italic")],
            [Prose(query.answer, TEXT), Prose(query.answered_by, TEXT, "italic")],
            Prose(query.status, TEXT),
        ]
        entries.append(Entry([*cells, *targets.sheet(anchor)]))
    columns = [
        Column(head(setting, "report.number"), "right"),
        Column(head(setting, "report.concerns")),
        Column(head(setting, "report.query"), grows=True),
        Column(head(setting, "report.answer"), grows=True),
        Column(head(setting, "report.status")),
        *targets.sheet_column(),
    ]
    return listed(setting, columns, entries) if entries else None
