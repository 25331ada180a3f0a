"""Paints boxes straight into the PDF, which is several times as fast as SVG or HTML.

This is the only module that uses WeasyPrint's private interface, hence the pin on its major version.
"""

import copy
from collections.abc import Iterator, Mapping, Sequence
from types import SimpleNamespace
from typing import Any

from weasyprint.draw.text import draw_first_line
from weasyprint.formatting_structure.boxes import ReplacedBox
from weasyprint.matrix import Matrix
from weasyprint.text.ffi import ffi, gobject, pango
from weasyprint.text.fonts import get_font_description
from weasyprint.text.line_break import split_first_line

from festcore.errors import InputError
from festcore.report.fonts import REGULAR, Face
from festcore.report.typeset.boxes import Box, Glyphs, SheetNumber, Stroke, flattened, offset
from festcore.report.typeset.characters import needs_shaping

PX = 96 / 72
"""CSS pixels in a point."""
THIS_SHEET, LAST_SHEET = "this sheet", "last sheet"
"""In place of an anchor, for the title block."""


class Painter:
    """What the pictures of one PDF share."""

    def __init__(self) -> None:
        self.sheets: dict[str, int] = {}
        """By anchor."""
        self._fonts: dict[Face, Any] = {}
        self._operators: dict[Glyphs, tuple[str, str]] = {}

    def picture(self, box: Box) -> "Picture":
        return Picture(self, box)

    def paint(self, stream: Any, inks: Sequence[tuple[float, float, Any]], scale: float, style: Any) -> None:
        stream.transform(a=scale, d=scale)
        lines, letters, state, shaped = ["1 j"], ["BT"], "", []
        for x, y, ink in inks:
            if isinstance(ink, SheetNumber):
                text = ink.words.format(*(self.sheets.get(anchor, "") for anchor in ink.anchors))
                x, ink = x + offset(REGULAR.width(text) * ink.size, 0, ink.align), Glyphs(text, REGULAR, ink.size)
            if isinstance(ink, Stroke):
                path = " l ".join(f"{x + u:.2f} {y + v:.2f}" for u, v in ink.points).replace(" l", " m", 1)
                lines.append(f"{ink.grey:g} G {ink.width:.2f} w {path} l S")
            elif isinstance(ink, Glyphs):
                if ink not in self._operators and needs_shaping(ink.text):
                    shaped.append((x, y, ink))
                    continue
                font, show = self._operators.get(ink) or self._encode(ink, stream, style)
                if font != state:
                    letters.append(state := font)
                letters.append(f"1 0 0 {-ink.stretch:g} {x:.2f} {y:.2f} Tm{show}")
        stream.stream.append("\n".join(["q", *lines, *letters, "ET Q"]).encode("ascii"))
        for x, y, glyphs in shaped:
            _paint_shaped(stream, glyphs, x, y, style)

    def _encode(self, glyphs: Glyphs, stream: Any, style: Any) -> tuple[str, str]:
        """The operators that choose the font and show the text. The PDF's font learns of each glyph."""
        face = glyphs.face
        font = self._fonts.get(face) or self._fonts.setdefault(face, _embedded(face, stream, style))
        codes = []
        for character in glyphs.text:
            number, advance = face.glyphs[character]
            font.widths.setdefault(number, round(advance * 1000))
            font.to_unicode.setdefault(number, character)
            codes.append(f"{number:04x}")
        self._operators[glyphs] = f"/{font.hash} {glyphs.size:.2f} Tf {glyphs.grey:g} g", f"<{''.join(codes)}>Tj"
        return self._operators[glyphs]


class Picture:
    """A box, with the interface of one of WeasyPrint's images."""

    def __init__(self, painter: Painter, box: Box) -> None:
        self.painter = painter
        self.box = box

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float | None]:
        width, height = self.box.width * PX, self.box.height * PX
        return width, height, width / height if width and height else None

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        self.painter.paint(stream, flattened(self.box), width / self.box.width, style)


def _styled(style: Any, face: Face, size: float) -> Any:
    own = style.copy()
    own["font_family"], own["font_size"] = (face.family,), size
    own["font_style"], own["font_weight"] = "italic" if face.italic else "normal", 700 if face.bold else 400
    own["font_stretch"] = own["font_variant_caps"] = own["font_variation_settings"] = "normal"
    return own


def _embedded(face: Face, stream: Any, style: Any) -> Any:
    font_map = style.font_config.font_map
    context = ffi.gc(pango.pango_font_map_create_context(font_map), gobject.g_object_unref)
    description = get_font_description(_styled(style, face, 100))
    font, _ = stream.add_font(pango.pango_font_map_load_font(font_map, context, description))
    # Glyphs are written by number, so another font in its place would print other digits.
    if font.file_content != face.content:
        raise InputError(
            f"The font {face.source.name!r} cannot be embedded as it is. Use a .ttf or .otf file, and see that the "
            f"project's CSS gives no other font the name {face.family!r}."
        )
    return font


def _paint_shaped(stream: Any, glyphs: Glyphs, x: float, y: float, style: Any) -> None:
    own = _styled(style, glyphs.face, glyphs.size)
    layout = split_first_line(glyphs.text, own, None, None, 0)[0]
    layout.reactivate(own)
    stream.begin_text()
    line = SimpleNamespace(text=glyphs.text, style=own, pango_layout=layout)
    draw_first_line(stream, line, "clip", "none", Matrix(d=-1, e=x, f=y))
    stream.end_text()


def _pictures(page: Any) -> Iterator[tuple[Any, Picture]]:
    waiting = [page._page_box]
    while waiting:
        box = waiting.pop()
        if isinstance(box, ReplacedBox) and isinstance(box.replacement, Picture):
            yield box, box.replacement
        waiting += reversed(list(box.all_children()))


def link_pictures(pages: Sequence[Any], painter: Painter) -> None:
    """Give the pages the links and anchors within their pictures, and note the sheet of every anchor."""
    for sheet, page in enumerate(pages, start=1):
        for placed, picture in _pictures(page):
            scale, left, top = placed.width / picture.box.width, placed.content_box_x(), placed.content_box_y()
            for x, y, box in flattened(picture.box):
                if isinstance(box, Box):
                    x, y = left + x * scale, top + y * scale
                    area = x, y - box.ascent * scale, x + box.width * scale, y + box.descent * scale
                    if box.anchor:
                        page.anchors.setdefault(box.anchor, (left, top, *area[2:]))
                    if box.link:
                        page.links.append(("internal", box.link, area, SimpleNamespace()))
        for anchor in page.anchors:
            painter.sheets.setdefault(anchor, sheet)
    painter.sheets[LAST_SHEET] = len(pages)


def on_stationery(pages: Sequence[Any], stationery: Mapping[str, Any], painter: Painter) -> list[Any]:
    """Each page on the stationery of its part, which is named by the part's anchor."""
    sheets, paper = [], next(iter(stationery.values()))
    for number, page in enumerate(pages, start=1):
        paper = next((stationery[anchor] for anchor in page.anchors if anchor in stationery), paper)

        def paint(stream: Any, scale: float, page: Any = page, paper: Any = paper, number: int = number) -> None:
            painter.sheets[THIS_SHEET] = number
            paper.paint(stream, scale)
            page.paint(stream, scale)

        sheets.append(copy.copy(page))
        sheets[-1].paint = paint
    return sheets
