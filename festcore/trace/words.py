"""Text that a method prints. It is kept as a catalogue key until the record's language is known."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from festcore.record.numbers import in_prose
from festcore.record.wording import wording
from festcore.trace.expression import Leaf
from festcore.units.unit import pretty


@dataclass(frozen=True, slots=True, eq=False)
class Phrase:
    key: str
    fields: dict[str, object]


Words = Phrase | str
"""A phrase of the catalogue, or the user's own text."""

Translate = Callable[[Words], str]


def say(key: str, /, **fields: object) -> Phrase:
    """The entry "area.key". A field may be text, a whole number, a phrase, a recorded value or a list of these."""
    return Phrase(key, fields)


def translate(words: Words, language: str, *, markdown: bool = False) -> str:
    """With `markdown`, a user's text inside a phrase is escaped, so that it prints as typed."""
    if isinstance(words, str):
        return words
    fields = {name: _field(value, language, markdown) for name, value in words.fields.items()}
    return wording(language, words.key, **fields)


def _field(value: object, language: str, markdown: bool) -> str:
    if isinstance(value, Phrase):
        return translate(value, language, markdown=markdown)
    if isinstance(value, Leaf):
        return f"{in_prose(value.shown, language)}\N{NO-BREAK SPACE}{pretty(value.unit.text)}".rstrip()
    if isinstance(value, list | tuple):
        return ", ".join(_field(item, language, markdown) for item in value)
    return re.sub(r"([\\`*_$\[\]#|<>&])", r"\\\1", str(value)) if markdown else str(value)


@dataclass(frozen=True, slots=True)
class Source:
    """What a step cites."""

    words: Words
    reference: str = ""


@dataclass(frozen=True, slots=True)
class Publication:
    name: str
    """Author and year."""
    reference: str

    def eq(self, number: int | str) -> Source:
        return Source(say("trace.equation", name=self.name, number=number), self.reference)

    def section(self, number: int | str) -> Source:
        return Source(say("trace.section", name=self.name, number=number), self.reference)

    @property
    def whole(self) -> Source:
        """For a formula that the publication gives without a number."""
        return Source(self.name, self.reference)

    @property
    def extended(self) -> Source:
        """For a formula that is derived from the publication and does not stand in it."""
        return Source(say("trace.after", name=self.name), self.reference)


STATICS = Source(say("trace.statics"))
GEOMETRY = Source(say("trace.geometry"))
