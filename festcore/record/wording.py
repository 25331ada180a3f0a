"""The wording catalogue: templates/wording/<language>/<area>.toml, looked up as "area.key"."""

import tomllib
from functools import cache

from festcore.resources import TEMPLATES

LANGUAGES = ("en", "de")


@cache
def catalogue(language: str, area: str) -> dict[str, str]:
    return tomllib.loads((TEMPLATES / "wording" / language / f"{area}.toml").read_text(encoding="utf-8"))


def wording(language: str, key: str, /, **fields: object) -> str:
    """The entry `key` with its {fields} filled in."""
    area, _, name = key.partition(".")
    return catalogue(language, area)[name].format(**fields)
