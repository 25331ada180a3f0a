"""A calc or one of its steps as HTML for Jupyter. Its styles reach nothing else in the notebook."""

from markupsafe import Markup
from msgspec.structs import replace

from festcore.record.data import Record
from festcore.report.html import Screen, font_rules, style_sheet
from festcore.report.options import Options
from festcore.report.pages.document import parts_of
from festcore.report.pages.items import Footnotes
from festcore.report.pages.setting import Setting
from festcore.report.pages.steps import StepRows
from festcore.report.templating import Templates


def calc_html(record: Record) -> str:
    """The first calc of the record."""
    templates = Templates(Setting(record, Options(), paged=False), Screen())
    return _enclosed(templates, templates.render("calc.html", part=parts_of(templates.setting)[0]))


def summary_html(record: Record) -> str:
    """What the first calc opens with, without its working."""
    return calc_html(replace(record, calcs=tuple(replace(calc, blocks=()) for calc in record.calcs)))


def values_html(record: Record, step_ids: list[str]) -> str:
    """Some steps of the first calc, listed as its results are."""
    first, *others = record.calcs
    opening = dict.fromkeys(("sketches", "assumptions", "result_tables", "checks", "verifications"), ())
    return summary_html(replace(record, calcs=(replace(first, results=tuple(step_ids), **opening), *others)))


def step_html(record: Record, step_id: str) -> str:
    setting = Setting(record, Options(), paged=False)
    templates = Templates(setting, Screen())
    row = StepRows(setting, Footnotes()).row(setting.steps[step_id])
    return _enclosed(templates, templates.render("step.html", row=row))


def _enclosed(templates: Templates, body: str) -> str:
    css = (
        f"{font_rules(templates.setting.fonts, body)}.festcore-output{{{templates.css('report.css', 'notebook.css')}}}"
    )
    frame = Markup('<div class="festcore-output"><style>{}</style><div class="report">{}</div></div>')
    return str(frame.format(style_sheet(css), Markup(body)))
