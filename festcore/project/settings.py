"""project.toml: what a project states of itself, and which calcs it holds."""

import os
import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, cast

from festcore.errors import InputError, one_of, suggestion
from festcore.files import read_bytes, read_text, shown
from festcore.project.dates import iso_date
from festcore.project.faults import located
from festcore.record.data import Asset, Project, Revision
from festcore.record.wording import LANGUAGES
from festcore.trace.surroundings import local_file

FILE_NAME = "project.toml"
MAX_CALCS = 1000
MAX_REVISIONS = 200
MAX_TEXT = 500

_TEXTS = ("title", "number", "location", "client", "company", "author", "checker")
_KEYS = (
    *_TEXTS, "calcs", "revisions", "language", "paper", "preliminary", "basis", "logo", "fonts", "css", "templates",
)  # fmt: skip
_REVISION_KEYS = ("name", "date", "note")
_FONT_TYPES = {b"\0\1\0\0": "font/ttf", b"true": "font/ttf", b"OTTO": "font/otf"}


@dataclass(frozen=True)
class Settings:
    project: Project
    language: str | None
    """None where the project leaves it to its first calc."""
    calcs: tuple[Path, ...]
    templates: Path | None
    files: tuple[Path, ...]
    """project.toml and the files that it names, but for the calcs."""


def read_settings(root: Path, *, only: Path | None = None) -> Settings | None:
    """The project in the folder `root`. With `only`, its other calcs are left out; None if it lacks that one."""
    path = root / FILE_NAME
    text = read_text(path)
    if only is not None and _compared(only.name).casefold() not in text.casefold():
        return None
    return _Reader(path, text).settings(only)


class _Reader:
    def __init__(self, path: Path, text: str) -> None:
        self.path = path
        self.lines = text.split("\n")
        self.files = [path]
        self.faults: list[str] = []
        try:
            # A number such as 2026.10 names a project, and must keep its last digit.
            self.table = tomllib.loads(text, parse_float=str)
        except tomllib.TOMLDecodeError as error:
            raise self.syntax_fault(str(error)) from error
        except (RecursionError, ValueError) as error:
            raise InputError(f"{shown(path)} holds a value that is far too long or too deeply nested.") from error

    def settings(self, only: Path | None) -> Settings | None:
        calcs = self.calcs(only)
        if only is not None and not calcs and not self.faults:
            return None
        values: dict[str, Any] = {}
        for key, value in self.table.items():
            with self.at(key):
                values[key] = self.read(key, value)
        if only is None and not values.get("title") and not self.faults:
            self.faults.append(f'{shown(self.path)}: The cover needs a title. Add a first line title = "...".')
        if self.faults:
            raise InputError("\n\n".join(self.faults))
        values.pop("calcs")
        templates = values.pop("templates", None)
        return Settings(Project(**values), values.get("language"), calcs, templates, tuple(self.files))

    def read(self, key: str, value: object) -> object:
        if key not in _KEYS:
            raise InputError(f"The key {key!r} is unknown. {self.mend_for_key(key, value)}")
        match key:
            case "calcs":
                return None
            case "revisions":
                return self.revisions(value)
            case "language":
                return one_of(_text(value, key).lower(), LANGUAGES, key)
            case "paper":
                return cast(Literal["A4", "Letter"], one_of(_text(value, key).capitalize(), ("A4", "Letter"), key))
            case "preliminary":
                return _switch(value, key)
            case "basis":
                return self.basis(value)
            case "logo":
                return self.logo(value)
            case "fonts":
                return tuple(self.font(name) for name in _list(value))
            case "css":
                return "\n".join(read_text(self.file(name, key)) for name in _list(value))
            case "templates":
                return self.templates(value)
        if type(value) is int and not any(self.matches(rf"= *{value}\b", 0)):
            raise InputError(f"{key} would be read as the number {value}. Put it in quotes.")
        return _text(value, key)

    def mend_for_key(self, key: str, value: object) -> str:
        if isinstance(value, dict) and value.keys() & {*_KEYS}:
            return f"Remove the line [{key}]: the keys stand at the top of the file."
        return suggestion(key, _KEYS)

    def calcs(self, only: Path | None) -> tuple[Path, ...]:
        names = _list(self.table.get("calcs", []))
        if only is not None:
            listed = (Path(self.path.parent, str(name).strip().replace("\\", "/")) for name in names)
            return (only,) if _compared(only) in map(_compared, listed) else ()
        with self.at("calcs"):
            is_misplaced = "calcs" not in self.table and self.line_of("calcs", 0)
            if not 0 < len(names) <= MAX_CALCS and not is_misplaced:
                raise InputError(f'calcs lists {len(names)} files; it needs 1 to {MAX_CALCS}: calcs = ["beam.py"].')
        paths: dict[Path, None] = {}
        for name in names[:MAX_CALCS]:
            with self.at("calcs", str(name)):
                path = local_file(_text(name, "An entry of calcs"), self.path.parent, self.path.parent)
                if path.suffix.lower() != ".py" or path.is_dir():
                    raise InputError(f"{name!r} is not a calc file. List each calc's .py file by its name.")
                if path in paths:
                    raise InputError(f"calcs lists {name!r} twice. Remove one.")
                paths[path] = None
        return tuple(paths)

    def revisions(self, value: object) -> tuple[Revision, ...]:
        tables = _list(value)
        if len(tables) > MAX_REVISIONS:
            raise InputError(f"There are {len(tables)} revisions; the limit is {MAX_REVISIONS}.")
        headers = [number for number, line in enumerate(self.lines) if re.match(r"\s*\[+\s*revisions", line)]
        revisions: dict[str, Revision] = {}
        for index, table in enumerate(tables):
            start = headers[index] if index < len(headers) else 0
            with self.at("revisions", start=start):
                revision = self.revision(table, start)
                if revision and revisions.setdefault(revision.name, revision) is not revision:
                    raise InputError(f"Two revisions are called {revision.name!r}. Give each its own name.")
        return tuple(revisions.values())

    def revision(self, table: object, start: int) -> Revision | None:
        example = 'Write [[revisions]], then name = "A" and date = 2026-12-21 on lines of their own.'
        if not isinstance(table, dict):
            raise InputError(f"A revision cannot be {table!r:.60}. {example}")
        values = {}
        for key, value in table.items():
            with self.at(key, start=start):
                if key in _KEYS:
                    raise InputError(f"{key} stands below [[revisions]] and so belongs to one. Move it above them.")
                if key not in _REVISION_KEYS:
                    raise InputError(f"A revision has no key {key!r}. {suggestion(key, _REVISION_KEYS)}")
                values[key] = iso_date(value) if key == "date" else _text(value, key)
        if len(values) < len(table):
            return None
        if not values.get("name") or "date" not in values:
            raise InputError(f"A revision needs a name and a date. {example}")
        return Revision(**values)

    def basis(self, value: object) -> str:
        if not isinstance(value, str):
            raise InputError(f'basis must be a text or a file name such as "basis.md", not {value!r:.60}.')
        is_file = re.fullmatch(r".*\.(md|markdown|txt|docx?|pdf)", value.strip(), re.IGNORECASE)
        return (read_text(self.file(value, "basis")) if is_file else value).strip()

    def logo(self, value: object) -> Asset:
        from festcore.trace.pictures import image_asset

        return image_asset(self.file(value, "logo"))

    def font(self, name: object) -> Asset:
        path = self.file(name, "An entry of fonts")
        content = read_bytes(path)
        if content[:4] not in _FONT_TYPES:
            raise InputError(f"{path.name} is not a single TrueType or OpenType font. Use a .ttf or .otf file.")
        return Asset(name=path.name, media_type=_FONT_TYPES[content[:4]], content=content)

    def templates(self, value: object) -> Path:
        root = self.path.parent
        folder = local_file(_text(value, "templates"), root, root)
        if not folder.is_dir() or folder == root:
            raise InputError(f"templates must name a folder inside the project, which {value!r} is not.")
        found = sorted(path for path in folder.rglob("*") if path.is_file() and not path.name.startswith("."))
        self.files += [local_file(path, root, root) for path in found]
        return folder

    def file(self, name: object, key: str) -> Path:
        if not isinstance(name, str):
            raise InputError(f"{key} must be a file name in quotes, not {name!r:.60}.")
        self.files.append(local_file(name.strip(), self.path.parent, self.path.parent))
        return self.files[-1]

    @contextmanager
    def at(self, key: str, entry: str = "", *, start: int = 0) -> Iterator[None]:
        """Note a fault with the line of `key`, or of one `entry` of its list, and go on to find the others."""
        try:
            yield
        except InputError as error:
            line = self.line_of(key, start)
            if line and entry:
                line = next(self.matches(re.escape(entry), line - 1), line)
            self.faults.append(located(shown(self.path), line, str(error), self.lines[line - 1] if line else ""))

    def line_of(self, key: str, start: int) -> int | None:
        return next(self.matches(rf"""^[\s\["']*{re.escape(key)}["']?\s*[=\].]""", start), None)

    def matches(self, pattern: str, start: int) -> Iterator[int]:
        return (number + 1 for number in range(start, len(self.lines)) if re.search(pattern, self.lines[number]))

    def syntax_fault(self, message: str) -> InputError:
        what, _, where = message.partition(" (at ")
        found = re.match(r"line (\d+)", where)
        line = int(found[1]) if found else max(self.matches(r"\S", 0), default=1)
        text = self.lines[line - 1]
        return InputError(located(shown(self.path), line, f"{what}. {_syntax_mend(what, text)}", text))


def _syntax_mend(what: str, line: str) -> str:
    mends: Iterable[tuple[object, str]] = (
        (re.search("overwrite|twice", what), "Each key may stand only once; a revision starts with [[revisions]]."),
        (re.search(r"(^|[=\[,])\s*[“”„‘’«»]|[”“’]\s*$", line), 'Use plain quotes ("), not typographic ones.'),
        ("\\" in line, "Write a path with /, since \\ starts a special character."),
        (re.search(r"= *(True|False|TRUE|FALSE)\b", line), "Write true and false in lower case."),
        (re.match(r"\s*date\s*=", line), "Write a day of the calendar like 2026-12-21."),
        (re.search(r"[^\S \t]|[\u200b\ufeff]", line), "The line holds an unusual space. Type its spaces again."),
    )
    default = 'Write key = "text", with the text in quotes, and commas between the entries of a list.'
    return next((mend for applies, mend in mends if applies), default)


def _text(value: object, name: str) -> str:
    if isinstance(value, bool | list | dict):
        raise InputError(f"{name} must be a text in quotes, not {value!r:.60}.")
    text = str(value).strip()
    if len(text) > MAX_TEXT:
        raise InputError(f"{name} has {len(text)} characters; the limit is {MAX_TEXT}.")
    if re.search("[\0-\x08\x0b-\x1f]", text):
        raise InputError(f"{name} holds a special character: {text!r:.60}. Write / or \\\\ for a \\.")
    return text


def _compared(path: Path | str) -> str:
    return unicodedata.normalize("NFC", os.path.normcase(os.path.normpath(path)))


def _switch(value: object, name: str) -> bool:
    if str(value).strip().lower() not in ("true", "false"):
        raise InputError(f"{name} must be true or false, not {value!r:.60}.")
    return str(value).strip().lower() == "true"


def _list(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]
