"""The report's typefaces: matplotlib's STIX and DejaVu, and those that a project adds."""

import io
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal

from festcore.errors import InputError
from festcore.record.data import Asset

# Names of our own, so that no font of the system can stand in for one of these.
SERIF = "Festcore Serif"
SANS = "Festcore Sans"

Style = Literal["regular", "italic", "bold"]

_FOLDER = Path(find_spec("matplotlib").origin).parent / "mpl-data" / "fonts" / "ttf"  # type: ignore[union-attr, arg-type]


@dataclass(frozen=True, eq=False)
class Face:
    """One font file. It is read when first needed."""

    family: str
    source: Path | Asset
    italic: bool = False
    bold: bool = False

    @cached_property
    def content(self) -> bytes:
        return self.source.read_bytes() if isinstance(self.source, Path) else self.source.content

    @cached_property
    def glyphs(self) -> dict[str, tuple[int, float]]:
        """By character: the glyph's number, and its advance in em."""
        try:
            font = self._opened()
            # Numbers for names spare the reading of the glyph names, which takes most of the time.
            font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
            metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
            named = font.getBestCmap().items()
            return {chr(code): (int(name), metrics[name][0] / em) for code, name in named if code >= 32 and name != "0"}
        except Exception as error:  # fontTools raises many kinds on a damaged file
            raise InputError(f"The font {self.source.name!r} cannot be read. Use a .ttf or .otf file.") from error

    def width(self, text: str) -> float:
        """In em. A character that the face lacks is given a whole one."""
        glyphs = self.glyphs
        return sum([glyphs[character][1] if character in glyphs else 1 for character in text])

    def css(self, url: str, characters: Iterable[str] = ()) -> str:
        """Its @font-face rule. Naming the characters lets several subsets of one face share a page."""
        codes = ",".join(f"U+{ord(character):X}" for character in characters)
        return (
            f'@font-face{{font-family:"{self.family}";font-style:{"italic" if self.italic else "normal"};'
            f"font-weight:{'bold' if self.bold else 'normal'};src:url({url});{codes and f'unicode-range:{codes}'}}}\n"
        )

    def subset(self, characters: str) -> bytes:
        """A WOFF file with these characters alone, for a page that carries its fonts."""
        from fontTools import subset

        options = subset.Options(layout_features=[], hinting=False, notdef_outline=True)
        options.drop_tables += ["FFTM", "MATH", "GSUB", "GPOS", "GDEF", "kern"]
        subsetter, font, file = subset.Subsetter(options), self._opened(), io.BytesIO()
        subsetter.populate(text=characters)
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(file)
        return file.getvalue()

    def _opened(self) -> Any:
        from fontTools.ttLib import TTFont

        return TTFont(io.BytesIO(self.content), fontNumber=0, lazy=True, recalcTimestamp=False, recalcBBoxes=False)


REGULAR = Face(SERIF, _FOLDER / "STIXGeneral.ttf")
ITALIC = Face(SERIF, _FOLDER / "STIXGeneralItalic.ttf", italic=True)
BOLD = Face(SERIF, _FOLDER / "STIXGeneralBol.ttf", bold=True)
BOLD_ITALIC = Face(SERIF, _FOLDER / "STIXGeneralBolIta.ttf", italic=True, bold=True)
FALLBACK = Face(SANS, _FOLDER / "DejaVuSans.ttf")
BUNDLED = (REGULAR, ITALIC, BOLD, BOLD_ITALIC, FALLBACK)

_PREFERRED: dict[Style, Face] = {"regular": REGULAR, "italic": ITALIC, "bold": BOLD}


@dataclass(frozen=True, eq=False)
class Fonts:
    """The faces of one report, in the order in which a character is looked for."""

    added: tuple[Face, ...] = ()
    _found: dict[tuple[str, Style], Face | None] = field(default_factory=dict)

    @property
    def faces(self) -> tuple[Face, ...]:
        return (*BUNDLED, *self.added)

    @property
    def families(self) -> str:
        """As CSS lists them."""
        return ", ".join(f'"{family}"' for family in dict.fromkeys(face.family for face in self.faces))

    def face_for(self, character: str, style: Style = "regular") -> Face | None:
        if (character, style) not in self._found:
            faces = (_PREFERRED[style], REGULAR, FALLBACK, *self.added)
            self._found[character, style] = next((face for face in faces if character in face.glyphs), None)
        return self._found[character, style]

    def require(self, text: str) -> None:
        """Refuse a character that would be taken from a font of the system, or print as a box."""
        for character in sorted(set(text) - set("\t\n\r")):
            if self.face_for(character) is None:
                around = re.search(rf"[^<>\n]{{0,30}}{re.escape(character)}[^<>\n]{{0,30}}", text)
                name = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
                raise InputError(
                    f"No font of the report has the character {character!r} ({name}) in "
                    f"{around[0].strip() if around else text!r}. Replace it, or add a font that has it: "
                    'fonts = ["MyFont.ttf"] in project.toml.'
                )


@cache
def bundled_fonts() -> Fonts:
    return Fonts()


@lru_cache(maxsize=4)
def fonts_with(assets: tuple[Asset, ...]) -> Fonts:
    """The bundled faces and a project's own."""
    added = tuple(Face(f"ProjectFont{number}", asset) for number, asset in enumerate(assets, start=1))
    for face in added:
        if not face.glyphs:
            raise InputError(f"The font {face.source.name!r} has no Unicode characters. Use another.")
    return Fonts(added) if added else bundled_fonts()
