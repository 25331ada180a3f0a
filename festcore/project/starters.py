"""Working calcs and projects to start from. Their texts are in templates/new/."""

import datetime
import json
import os
import re
from collections.abc import Sequence
from functools import partial
from itertools import count
from pathlib import Path

from festcore.errors import InputError
from festcore.files import shown, write_atomically
from festcore.project.sources import calc_files
from festcore.record.wording import LANGUAGES, wording
from festcore.resources import TEMPLATES

KINDS = {"steps": "L", "beam": "P", "continuous": "B", "frame": "F", "slab": "S", "built-in": "W"}
"""With the letter that their numbers start with."""


def new_calc(path: Path, kind: str, language: str) -> list[Path]:
    return _write_new({path: _calc(kind, language, path.parent)})


def new_project(folder: Path, kinds: Sequence[str], language: str) -> list[Path]:
    """It lists the calcs that the folder holds already, and a new one of each kind."""
    if folder.is_file():
        raise InputError(f"{folder} is a file. Give a folder for a project, or a name ending in .py for a calc.")
    present = list(calc_files(folder))
    kinds = kinds or ([] if present else ["steps"])
    texts = {folder / f"{kind.replace('-', '_')}.py": _calc(kind, language, folder) for kind in kinds}
    quoted = partial(json.dumps, ensure_ascii=False)
    texts[folder / "project.toml"] = _filled(
        "project.toml",
        language,
        title=quoted(folder.resolve().name),
        calcs=[quoted(path.name) for path in (*present, *texts)],
        today=datetime.date.today(),
    )
    if not (folder / "basis.md").exists():
        texts[folder / "basis.md"] = _filled("basis.md", language)
    return _write_new(texts)


def language_in(folder: Path) -> str:
    """The language of the first calc in `folder` that states one."""
    stated = re.findall(r"""language\s*=\s*["'](\w+)""", "\n".join(calc_files(folder).values()))
    return next((language for language in stated if language in LANGUAGES), "en")


def _calc(kind: str, language: str, folder: Path) -> str:
    taken = set(re.findall(r"""number\s*=\s*["'](\w+)""", "\n".join(calc_files(folder).values())))
    numbers = (f"{KINDS[kind]}{number}" for number in count(1))
    return _filled(f"{kind}.py", language, number=next(number for number in numbers if number not in taken))


def _filled(name: str, language: str, **fields: object) -> str:
    import jinja2

    text = (TEMPLATES / "new" / f"{name}.j2").read_text(encoding="utf-8")
    template = jinja2.Template(text, undefined=jinja2.StrictUndefined, trim_blocks=True, keep_trailing_newline=True)
    return str(template.render(say=partial(wording, language), language=language, **fields))


def _write_new(texts: dict[Path, str]) -> list[Path]:
    for path in texts:
        if os.path.lexists(path):
            raise InputError(f"{shown(path)} exists already, and nothing is overwritten. Choose another name.")
    write_atomically({path: text.encode() for path, text in texts.items()})
    return list(texts)
