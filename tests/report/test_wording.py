"""Both languages have every word that the code asks for, and no word that it does not."""

import ast
import re
from string import Formatter

import pytest

from festcore.record.wording import LANGUAGES, catalogue
from festcore.resources import TEMPLATES
from tests.support import ROOT

AREAS = sorted({path.stem for path in (TEMPLATES / "wording").glob("*/*.toml")})
FILE_ENDINGS = ("css", "html", "j2", "js", "json", "md", "pdf", "py", "toml", "txt", "zip")


class Source:
    """What the code and the templates spell out."""

    def __init__(self):
        self.texts, self.patterns, self.words = set(), set(), set()
        for path in (ROOT / "festcore").rglob("*.py"):
            code = path.read_text(encoding="utf-8")
            self.words |= {spelt for word in re.findall(r"\w+", code) for spelt in (word, word.replace("_", ""))}
            self._read(ast.parse(code))
        for path in TEMPLATES.rglob("*.*"):
            if path.is_file() and path.parent.parent.name != "wording":
                text = path.read_text(encoding="utf-8")
                self.texts |= set(re.findall(r"""["']([\w.]+)["']""", text))
                self.words |= set(re.findall(r"\w+", text))

    def _read(self, node):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            self.texts.add(node.value)
        if isinstance(node, ast.JoinedStr):
            parts = (re.escape(part.value) if isinstance(part, ast.Constant) else r"(\w*)" for part in node.values)
            self.patterns.add("".join(parts))
        for child in ast.iter_child_nodes(node):
            if not (isinstance(node, ast.JoinedStr) and isinstance(child, ast.Constant)):
                self._read(child)

    def asks_for(self, area, key):
        """A key that is put together counts where the source also has the parts that are filled in."""
        if f"{area}.{key}" in self.texts:
            return True
        if area in self.texts and not any(text.startswith(f"{area}.") for text in self.texts):
            return key in self.words  # the whole catalogue goes to a script or a template
        matches = (re.fullmatch(one, f"{area}.{key}") for one in self.patterns if one.startswith(rf"{area}\."))
        return any(all(map(self._spells, found.groups())) for found in matches if found)

    def _spells(self, part):
        pieces = (piece for piece in part.split("_") if len(piece) > 1 and not piece.isdigit())
        return part in self.words or all(piece in self.words for piece in pieces)


@pytest.fixture(scope="module")
def source():
    return Source()


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


@pytest.mark.parametrize("area", AREAS)
def test_the_languages_have_the_same_entries_with_the_same_fields(area):
    english, german = (catalogue(language, area) for language in LANGUAGES)
    assert english.keys() ^ german.keys() == set()
    assert [key for key in english if fields(english[key]) != fields(german[key])] == []
    assert all(text.strip() for text in [*english.values(), *german.values()])


def test_every_entry_that_is_named_exists(source):
    named = {text for text in source.texts if re.fullmatch(rf"({'|'.join(AREAS)})\.\w+", text)}
    known = {f"{area}.{key}" for area in AREAS for key in (*catalogue("en", area), *FILE_ENDINGS)}
    known |= {f"{path.parent.name}.{path.stem}" for path in (ROOT / "festcore").rglob("*.py")}
    assert len(named) > 100
    assert sorted(named - known) == []


@pytest.mark.parametrize("area", AREAS)
def test_every_entry_is_used(source, area):
    assert [key for key in catalogue("en", area) if not source.asks_for(area, key)] == []


def test_an_entry_that_nothing_names_would_be_found(source):
    assert not any(source.asks_for(area, "nowhere_spelt_xyzzy") for area in AREAS)
