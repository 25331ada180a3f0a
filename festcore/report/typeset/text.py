"""Words, symbols and numbers as boxes."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from festcore.record.symbols import read_symbol
from festcore.report.fonts import REGULAR, Face, Fonts, Style
from festcore.report.typeset.boxes import Box, Glyphs, Part, beside, marked, padded, raised
from festcore.report.typeset.characters import ON_THE_LINE, RAISED, SCRIPTS, printable, slanted_parts
from festcore.units.unit import pretty

ASCENT, DESCENT = 0.7, 0.2
_LINE_ASCENT, _LINE_DESCENT = 0.85, 0.3
_CACHED = 20_000
_OVERHANG = {"f": 0.14, "J": 0.06, "T": 0.07, "V": 0.08, "W": 0.07, "Y": 0.08, "F": 0.04, "H": 0.05, "I": 0.05}
"""How far an italic letter leans out of its width, in em."""
_BETWEEN_WORDS = re.compile(
    r"(?<=\n)|(?<= )(?<![^\W\d] (?=(?:[A-Z]?\d{1,3}|[A-Z])\b|[a-z](?:,|$)))|(?<=[^\W\d]{2}-)(?=[^\W\d]{2})"
)


class Prose(NamedTuple):
    """Text that wraps to the room it is given."""

    text: str
    size: float
    style: Style = "regular"
    grey: float = 0
    link: str = ""
    indent: float = 0


def script_size(size: float) -> float:
    return max(round(0.72 * size, 1), min(size, 5))


class Typesetter:
    """With `strict`, a character that no font has is refused; without, it is left to the reader's browser."""

    def __init__(self, fonts: Fonts, language: str, strict: bool) -> None:
        self.fonts = fonts
        self.strict = strict
        self.point, self.separator = (",", ";") if language == "de" else (".", ",")
        self.run = lru_cache(_CACHED)(self._run)
        self.symbol = lru_cache(_CACHED)(self._symbol)
        self.number = lru_cache(_CACHED)(self._number)
        self.quantity = lru_cache(_CACHED)(self._quantity)
        self.lines = lru_cache(_CACHED)(self._lines)
        self.unit = lru_cache(_CACHED)(self._unit)

    def _run(self, text: str, size: float, style: Style = "regular", grey: float = 0) -> Box:
        """Text on one line, as typed."""
        parts: list[Part] = []
        x, clean = 0.0, printable(text).replace("\n", " ").replace("\N{NO-BREAK SPACE}", " ")
        for index, piece in enumerate([clean] if clean.isascii() else SCRIPTS.split(clean)):
            y, own_size = 0.0, size
            if index % 2:
                y, own_size = (-0.27 if piece[0] in RAISED else 0.14) * size, 0.62 * size
                piece = piece.translate(ON_THE_LINE)
            for face, letters in self._by_face(piece, style, clean):
                parts.append((x, y, Glyphs(letters, face, own_size, grey)))
                x += own_size * face.width(letters)
        return Box(x, ASCENT * size, DESCENT * size, parts)

    def _by_face(self, text: str, style: Style, context: str) -> Iterator[tuple[Face, str]]:
        usual = self.fonts.face_for("a", style)
        if usual and text.isascii():
            yield from [(usual, text)] if text else []
            return
        faces: list[Face] = []
        for character in text:
            face = self.fonts.face_for(character, style)
            if face is None and self.strict:
                self.fonts.require(context)
            # A space stays with the word before it, so that words which run from right to left stay in one run.
            faces.append(faces[-1] if character == " " and faces and " " in faces[-1].glyphs else face or REGULAR)
        for face, group in groupby(zip(faces, text, strict=True), key=lambda pair: pair[0]):
            yield face, "".join(character for _, character in group)

    def _symbol(self, text: str, size: float) -> Box:
        """Italic letters, with upright indices."""
        symbol = read_symbol(text)
        letters = groupby(slanted_parts(symbol.base), key=lambda part: part[1])
        base = beside(
            self.run("".join(part for part, _ in group), size, "italic" if is_slanted else "regular")
            for is_slanted, group in letters
        )
        lean = _OVERHANG.get(symbol.base[-1:], 0.02) * size
        above = raised(self.run(symbol.primes, size), 0.05 * size if symbol.primes and symbol.subscript else 0)
        if symbol.superscript:
            above = beside([above, raised(self.run(symbol.superscript, script_size(size)), 0.4 * size)])
        below = raised(self.run(symbol.subscript, script_size(size)), -0.2 * size) if symbol.subscript else Box(0)
        left = 0.12 * size if symbol.base[:1] in ("f", "j", "p") else 0
        end = left + base.width
        parts: list[Part] = [(left, 0, base), (end + lean, 0, above), (end + 0.02 * size, 0, below)]
        width = end + max(lean + above.width, 0.04 * size + below.width)
        return Box(width, max(base.ascent, above.ascent), max(base.descent, below.descent), parts)

    def _number(self, shown: str, size: float, style: Style = "regular") -> Box:
        """A recorded number. Digit groups are parted by room, not by a character, so that a search finds them."""
        mantissa, _, exponent = shown.replace("-", "−").partition("e")
        whole, point, decimals = mantissa.partition(".")
        groups = re.split(r"(?<=\d)(?=(?:\d{3})+$)", whole) if len(whole.lstrip("−")) > 4 else [whole]
        groups[-1] += (point and self.point) + decimals + ("·10" if exponent else "")
        boxes = [padded(self.run(group, size, style), right=0.16 * size) for group in groups[:-1]]
        boxes.append(self.run(groups[-1], size, style))
        if exponent:
            boxes.append(raised(self.run(exponent, script_size(size), style), 0.38 * size))
        return beside(boxes) if len(boxes) > 1 else boxes[0]

    def _unit(self, unit: str, size: float, style: Style = "regular") -> Box:
        """A recorded unit with the space before it."""
        text = pretty(unit)
        return self.run(text if text in ("", "°") else f" {text}", size, style)

    def _quantity(self, shown: str, unit: str, size: float, style: Style = "regular") -> Box:
        number = self.number(shown, size, style)
        return beside([number, self.unit(unit, size, style)]) if unit else number

    def _lines(self, prose: Prose, room: float) -> tuple[Box, ...]:
        text, size, style, grey, link, indent = prose
        boxes = (self.run(line, size, style, grey) for line in self._broken(prose, room - indent) if text)
        return tuple(marked(as_line(padded(box, indent) if indent else box, size), link=link) for box in boxes)

    def _broken(self, prose: Prose, room: float) -> Iterator[str]:
        size, style, grey = prose.size, prose.style, prose.grey
        for paragraph in printable(prose.text).strip().split("\n"):
            if len(paragraph) < room and self.run(paragraph, size, style, grey).width <= room + 0.01:
                yield paragraph
                continue
            line, width = "", 0.0
            for word in (piece for whole in _words(paragraph) for piece in self._pieces(whole, prose, room)):
                if line and width + self.run(word.rstrip(), size, style).width > room + 0.01:
                    yield line.rstrip()
                    line, width = "", 0
                line, width = line + word, width + self.run(word, size, style).width
            yield line.rstrip()

    def _pieces(self, word: str, prose: Prose, room: float) -> list[str]:
        """A word that is wider than the line may break after any letter."""
        return [word] if self.run(word.rstrip(), prose.size, prose.style).width <= room + 0.01 else list(word)

    def extent(self, prose: Prose) -> tuple[float, float]:
        """The widths of the longest word and of the longest line."""
        text = printable(prose.text)
        least = max((self.run(word.rstrip(), prose.size, prose.style).width for word in _words(text)), default=0)
        most = max(self.run(line, prose.size, prose.style, prose.grey).width for line in text.split("\n"))
        return prose.indent + least, prose.indent + most


def as_line(box: Box, size: float) -> Box:
    """With the room above and below that a line of text has."""
    ascent, descent = max(box.ascent, _LINE_ASCENT * size), max(box.descent, _LINE_DESCENT * size)
    return Box(box.width, ascent, descent, box.parts, box.link, box.anchor, box.step)


def _words(text: str) -> list[str]:
    """Each with the space after it. A hyphen ends a word too, but "span 12", "end A" and "case g" stay whole."""
    return [word for word in _BETWEEN_WORDS.split(text) if word]


@lru_cache(maxsize=4)
def typesetter(fonts: Fonts, language: str, strict: bool) -> Typesetter:
    """Kept from one build to the next, with all that it has set."""
    return Typesetter(fonts, language, strict)
