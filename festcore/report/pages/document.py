"""A whole report as a row of parts. Each part starts a new sheet and is set by the template of its kind."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from festcore.record import data
from festcore.record.trail import calc_key
from festcore.report.pages import items
from festcore.report.pages.calc import CalcPages, calc_pages
from festcore.report.pages.checks import check_list
from festcore.report.pages.contents import Chapter, contents_list
from festcore.report.pages.drawings import drawn_figures
from festcore.report.pages.notation import notation_list
from festcore.report.pages.review import Targets, change_lists, query_list
from festcore.report.pages.setting import Setting

_MOST_CONTENTS = 100
"""Rows, which fill a sheet in two columns. Beyond that the contents name only each calc's main sections."""


class Failure(NamedTuple):
    calc: str
    name: str
    anchor: str
    utilisation: data.Step | None


@dataclass
class Part:
    kind: str
    anchor: str
    title: str
    number: str = ""
    content: object = None
    failures: Sequence[Failure] = field(default_factory=list)
    """The failed checks that its first sheet announces."""


def parts_of(setting: Setting) -> list[Part]:
    drawn = drawn_figures(setting)
    calcs = [calc_pages(setting, calc, drawn) for calc in setting.record.calcs]
    parts = [
        Part("calc", calc.anchor, calc.record.title, calc.record.number, calc, _failures(setting, [calc.record]))
        for calc in calcs
    ]
    review = list(_review(setting, calcs))
    if setting.record.package:
        parts = [*review, *_front(setting), *parts, _closing(setting)]
        chapters = [chapter for part in parts for chapter in _chapters(part)]
        if len(chapters) > _MOST_CONTENTS:
            chapters = [chapter for chapter in chapters if chapter.level < 2]
        contents = Part("contents", "contents", setting.say("report.contents"), "", contents_list(setting, chapters))
        parts = [Part("cover", "cover", setting.say("report.cover")), contents, *parts]
    else:
        parts += review
    parts[0].failures = _failures(setting, setting.record.calcs)
    return parts


def _failures(setting: Setting, calcs: Sequence[data.CalcRecord]) -> list[Failure]:
    return [
        Failure(
            calc_key(calc), check.name, setting.check_anchor(calc, index), setting.steps.get(check.utilisation or "")
        )
        for calc in calcs
        for index, check in enumerate(calc.checks)
        if not check.passed
    ]


def _review(setting: Setting, calcs: Sequence[CalcPages]) -> Iterator[Part]:
    changes, checking, targets = setting.options.changes, setting.options.checking, Targets(setting, calcs)
    if changes:
        yield Part("changes", "changes", setting.say("report.changes"), "", change_lists(setting, changes, targets))
    if checking:
        yield Part("queries", "queries", setting.say("report.queries"), "", query_list(setting, checking, targets))


def _front(setting: Setting) -> Iterator[Part]:
    record = setting.record
    if record.project.basis.strip():
        yield Part("basis", "basis", setting.say("report.basis"))
    checks = [(calc, index) for calc in record.calcs for index in range(len(calc.checks))]
    listed = check_list(setting, checks, of_package=True) if checks else None
    yield Part("checks", "checks", setting.say("report.all_checks"), "", listed, _failures(setting, record.calcs))


def _closing(setting: Setting) -> Part:
    return Part("closing", "closing", setting.say("report.closing"), "", notation_list(setting))


def _chapters(part: Part) -> Iterator[Chapter]:
    yield Chapter(part.number, part.title, part.anchor)
    working = part.content.working if isinstance(part.content, CalcPages) else []
    headings = [item for item in working if isinstance(item, items.Heading) and item.level <= 2 and item.anchor]
    for heading in sorted(headings, key=lambda heading: [int(number) for number in heading.number.split(".")]):
        yield Chapter(heading.number, heading.text, heading.anchor, heading.level)
