"""Fills the templates. A project's own stand in for ours, and all run in a sandbox."""

import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from pathlib import Path
from typing import Any, Protocol

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from festcore.errors import FestcoreError, InputError
from festcore.files import read_text, shown
from festcore.record.data import Asset
from festcore.record.numbers import date_in_prose, in_prose
from festcore.report import prose
from festcore.report.pages.setting import WIDTH_MM, Setting
from festcore.report.typeset.boxes import Box
from festcore.report.typeset.characters import printable
from festcore.resources import TEMPLATES

_BUNDLED = "festcore/"
"""Before a template's name, it means ours, so that a project's own can extend it."""


class Medium(Protocol):
    """How a box, a figure and a file get into the page."""

    def box(self, box: Box) -> Markup: ...
    def figure(self, svg: str) -> Markup: ...
    def url(self, asset: Asset) -> str: ...


@dataclass(frozen=True)
class Templates:
    setting: Setting
    medium: Medium

    def __post_init__(self) -> None:
        if own := self.setting.options.templates:
            _refuse_misnamed(own)

    def render(self, name: str, **values: object) -> str:
        own = self.setting.options.templates
        try:
            return _environment(own).get_template(f"report/{name}").render(self._shared() | values)
        except FestcoreError:
            raise
        except Exception as error:  # a template can fail in any way that Python can
            if place := _place_of(error, own):
                raise InputError(f"{place}: the template cannot be used: {error}") from error
            raise

    def css(self, *names: str) -> str:
        """These style sheets, then the project's own."""
        return "\n".join([*map(self.render, names), self.setting.record.project.css])

    def _shared(self) -> dict[str, object]:
        setting, project = self.setting, self.setting.record.project
        return {
            "record": setting.record,
            "project": project,
            "revision": project.revisions[-1] if project.revisions else None,
            "language": setting.language,
            "paged": setting.paged,
            "changes": setting.options.changes,
            "checking": setting.options.checking,
            "font_families": Markup(setting.fonts.families),
            "full_width": WIDTH_MM,
            "width": setting.width_mm,
            "say": _closed(setting.say),
            "date": lambda iso: date_in_prose(iso, setting.language),
            "number": lambda step: in_prose(step.shown, setting.language),
            "show": _closed(self.medium.box),
            "draw": _closed(self.medium.figure),
            "url": _closed(self.medium.url),
        }


def _refuse_misnamed(own: Path) -> None:
    """A file that is nearly called like one of ours was meant to stand in for it. Others are there to be included."""
    ours = [f"report/{path.name}" for path in (TEMPLATES / "report").iterdir()]
    for path in sorted([*own.glob("*.html"), *own.glob("*.css"), *own.glob("report/*")]):
        name = path.relative_to(own).as_posix()
        close = get_close_matches(path.name.lower().removesuffix(".j2"), [Path(one).name for one in ours], 1, 0.9)
        if close and name not in ours and not path.name.endswith("~"):
            raise InputError(f"The template {shown(path)} would not be used. Did you mean 'report/{close[0]}'?")


def _closed(method: Callable[..., object]) -> Callable[..., object]:
    return lambda *arguments, **keywords: method(*arguments, **keywords)


class _Loader(jinja2.BaseLoader):
    def __init__(self, own: Path | None) -> None:
        self.own = own

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        path = self._path(template)
        if path is None:
            raise jinja2.TemplateNotFound(template, f"there is no template {template!r}")
        text = read_text(path)
        return text, str(path), lambda: self._path(template) == path and read_text(path) == text

    def _path(self, template: str) -> Path | None:
        for folder in [TEMPLATES] if template.startswith(_BUNDLED) or not self.own else [self.own, TEMPLATES]:
            path = (folder / template.removeprefix(_BUNDLED)).resolve()
            if path.is_relative_to(folder.resolve()) and path.is_file():
                return path
        return None


@lru_cache(maxsize=4)
def _environment(own: Path | None) -> jinja2.Environment:
    environment = ImmutableSandboxedEnvironment(
        loader=_Loader(own),
        autoescape=lambda name: not (name or "").endswith(".css"),
        undefined=jinja2.StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    filters: Mapping[str, Callable[..., Any]] = {
        "text": prose.plain,
        "markdown": prose.markdown,
        "inline": prose.inline_markdown,
    }
    environment.filters.update(filters)
    return environment


def _printable(value: object) -> object:
    return printable(value) if type(value) is str else value


def _place_of(error: Exception, own: Path | None) -> str | None:
    """The file and line of the project's template in which the fault arose."""
    frames = [(Path(frame.filename), frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    places = [f"{shown(path)}, line {line}" for path, line in frames if own and path.is_relative_to(own.resolve())]
    return places[-1] if places else None
