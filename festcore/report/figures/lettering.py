"""Text, measured with the fonts' own metrics and broken into lines. Nothing in it is read as markup."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from festcore.record.data import Figure, Step
from festcore.record.drawing import Text, text_of
from festcore.record.numbers import in_prose
from festcore.record.symbols import read_symbol
from festcore.report.fonts import FALLBACK, ITALIC, REGULAR, Face
from festcore.units.unit import pretty

SANS = FALLBACK
SIZE = 2.4
SMALL = 2.0
MAX_CHARACTERS = 300
_ASCENT, _DESCENT, _LEADING = 0.78, 0.2, 1.25
_SYMBOL_SCALE = 1.2
"""STIX is a small face: this brings its capitals to the height of DejaVu's."""
_SCRIPT_SCALE = 0.72


class Run(NamedTuple):
    """Characters of one face, with the start of their baseline."""

    text: str
    face: Face
    size: float
    x: float = 0
    y: float = 0

    @property
    def width(self) -> float:
        return self.size * self.face.width(self.text)


@dataclass(frozen=True, slots=True)
class Lettering:
    """Runs in a box whose lower left corner is the origin."""

    runs: tuple[Run, ...]
    width: float
    height: float


def figure_numbers(figure: Figure, steps: Mapping[str, Step], language: str) -> dict[Text, str]:
    """What each text of the figure prints for its step."""
    numbers = {}
    for text in (text_of(shape) for panel in figure.panels for shape in panel.shapes):
        if text and text.step is not None:
            step = steps[text.step]
            unit = pretty(step.unit) if text.with_unit else ""
            numbers[text] = f"{in_prose(step.shown, language)}{'' if unit == '°' else ' '}{unit}".rstrip()
    return numbers


@lru_cache(maxsize=4096)
def lettered(
    words: str, symbol: str = "", number: str = "", *, room: float, size: float = SIZE, face: Face = SANS
) -> Lettering:
    """Reads "words symbol = number", in lines no wider than `room`."""
    pieces = [piece for word in _printable(words).split() for piece in _word(word, face, size, room)]
    if symbol := _printable(symbol):
        pieces += _symbol(symbol, size, room)
    if number := _printable(number):
        pieces += _word(f"= {number}" if symbol else number, face, size, room)
    return _in_lines(pieces, size, room)


def _printable(text: str) -> str:
    """On one line, without the characters that XML and PDF/A forbid."""
    kept = "".join(c for c in " ".join(text.split()) if unicodedata.category(c)[0] != "C")
    kept = unicodedata.normalize("NFC", kept)
    return kept if len(kept) <= MAX_CHARACTERS else kept[: MAX_CHARACTERS - 1] + "…"


def _word(word: str, face: Face, size: float, room: float) -> Iterator[list[Run]]:
    """The word in one piece, or in several where it is wider than a line."""
    runs = _runs(word, face, size)
    if len(word) < 2 or _end(runs) <= room:
        yield runs
    else:
        yield from _word(word[: len(word) // 2], face, size, room)
        yield from _word(word[len(word) // 2 :], face, size, room)


def _symbol(text: str, size: float, room: float) -> list[list[Run]]:
    symbol, large = read_symbol(text), size * _SYMBOL_SCALE
    runs: list[Run] = []
    # Single letters are variables; names such as "max", digits and signs stand upright.
    for part in re.findall(r"[A-Za-z]{3,}|.", symbol.base):
        slanted = len(part) == 1 and part.isalpha() and not "Α" <= part <= "Ω"
        runs += _runs(part, ITALIC if slanted else REGULAR, large, _end(runs))
    foot = _end(runs)
    head = _runs(symbol.primes, REGULAR, large, foot + 0.08 * large)
    head += _runs(
        symbol.superscript, REGULAR, large * _SCRIPT_SCALE, max(_end(head), foot + 0.08 * large), 0.38 * large
    )
    runs += head + _runs(symbol.subscript, REGULAR, large * _SCRIPT_SCALE, foot, -0.2 * large)
    return [runs] if _end(runs) <= room else list(_word(text, SANS, size, room))


def _runs(text: str, face: Face, size: float, x: float = 0, y: float = 0) -> list[Run]:
    """The text, parted where a character must come from another face."""
    runs: list[Run] = []
    for character in text:
        holder = next((other for other in (face, SANS, REGULAR) if character in other.glyphs), face)
        if runs and runs[-1].face == holder:
            runs[-1] = runs[-1]._replace(text=runs[-1].text + character)
        else:
            runs.append(Run(character, holder, size, _end(runs) if runs else x, y))
    return runs


def _end(runs: list[Run]) -> float:
    return max((run.x + run.width for run in runs), default=0)


def _in_lines(pieces: list[list[Run]], size: float, room: float) -> Lettering:
    space = Run(" ", SANS, size).width
    runs: list[Run] = []
    x = y = width = 0.0
    for piece in pieces:
        length = _end(piece)
        if x and x + length > room:
            x, y = 0, y - _LEADING * size
        for run in piece:
            moved = run._replace(x=run.x + x, y=run.y + y)
            if x and not run.x and runs and (runs[-1].face, runs[-1].size, runs[-1].y) == (run.face, size, moved.y):
                runs[-1] = runs[-1]._replace(text=f"{runs[-1].text} {run.text}")
            else:
                runs.append(moved)
        width = max(width, x + length)
        x += length + space
    if not runs:
        return Lettering((), 0, 0)
    bottom = min(run.y - _DESCENT * min(run.size, size) for run in runs)
    top = max(run.y + _ASCENT * min(run.size, size) for run in runs)
    return Lettering(tuple(run._replace(y=run.y - bottom) for run in runs), width, top - bottom)
