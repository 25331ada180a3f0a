"""Which characters print, and which of them stand raised, lowered or slanted."""

import re
import unicodedata
from collections.abc import Iterator

RAISED, LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "₀₁₂₃₄₅₆₇₈₉₊₋"
ON_THE_LINE = str.maketrans(RAISED + LOWERED, "0123456789+−" * 2)
SCRIPTS = re.compile(f"([{RAISED}]*[{RAISED.replace('²³', '')}][{RAISED}]*|[{LOWERED}]+)")
"""Runs that are set from plain digits, because STIX has only ² and ³ in a form of their own."""

_NAMES = re.compile(r"(?<![A-Za-z])(?:[A-Za-z][a-z]{2,}|ln)|.", re.DOTALL)
_SYMBOLS = re.compile(r"((?:[^\W\d_][^\W_]*['′″]*|[\d)](?=\^))(?:_\w+(?:[,.]\w+)*['′″]*)?(?:\^-?\w+)?)")


def printable(text: str) -> str:
    """Composed, and without the control characters that XML and PDF/A forbid. Line ends stay."""
    if text.isascii() and text.isprintable():
        return text
    kept = (c if c == "\n" or c.isprintable() else _stand_in(c) for c in text)
    return unicodedata.normalize("NFC", "".join(kept))


def _stand_in(character: str) -> str:
    if character in "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{FIGURE SPACE}\N{THIN SPACE}":
        return "\N{NO-BREAK SPACE}"
    if character.isspace():
        return " "
    return "" if unicodedata.category(character) in ("Cc", "Cf", "Cs") else character


def slanted_parts(base: str) -> Iterator[tuple[str, bool]]:
    """Single letters are variables; names such as "max", Greek capitals, digits and signs stand upright."""
    for part in _NAMES.findall(base):
        yield part, len(part) == 1 and part.isalpha() and not "Α" <= part <= "Ω"


def needs_shaping(text: str) -> bool:
    """Whether the script joins or reorders its letters, so that they cannot be set one after the other."""
    return not text.isascii() and any(
        unicodedata.category(c)[0] == "M" or unicodedata.bidirectional(c) in ("R", "AL") for c in text
    )


def math_words(text: str) -> Iterator[tuple[str, bool]]:
    """A line such as "M_B,1 = q l^2 / 8" in pieces, each with whether it is a symbol."""
    for index, piece in enumerate(_SYMBOLS.split(text)):
        if piece:
            yield (piece, True) if index % 2 else (piece.replace("-", "−").replace("*", "·"), False)
