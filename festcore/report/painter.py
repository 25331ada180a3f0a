"""Paints boxes straight into the PDF, which is several times as fast as SVG or HTML.

Only this module uses WeasyPrint's private interface, hence the pin on its major version.
"""

import copy
from collections.abc import Iterator, Mapping, Sequence
from types import SimpleNamespace
from typing import Any

import pydyf
from weasyprint.draw import draw_replacedbox
from weasyprint.draw.text import draw_first_line
from weasyprint.formatting_structure.boxes import ReplacedBox
from weasyprint.layout.absolute import AbsolutePlaceholder
from weasyprint.matrix import Matrix
from weasyprint.text.ffi import ffi, gobject, pango
from weasyprint.text.fonts import get_font_description
from weasyprint.text.line_break import split_first_line

from festcore.errors import InputError
from festcore.report.fonts import REGULAR, Face
from festcore.report.typeset.boxes import Box, Glyphs, LateNumber, Outline, Stroke, flattened, offset
from festcore.report.typeset.characters import needs_shaping

PX = 96 / 72
"""CSS pixels in a point."""
_HEADROOM = 20.0
"""A link lands this far above its row."""


class Painter:
    """What the pictures of one PDF share."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        """What a LateNumber may name."""
        self._fonts: dict[Face, Any] = {}
        self._operators: dict[Glyphs, tuple[str, str]] = {}

    def paint(self, stream: Any, inks: Sequence[tuple[float, float, Any]], scale: float, style: Any) -> None:
        stream.transform(a=scale, d=scale)
        lines, letters, state, shaped = ["1 j"], ["BT"], "", []
        for x, y, ink in inks:
            if isinstance(ink, LateNumber) and all(name in self.numbers for name in ink.names):
                text = ink.words.format(*(self.numbers[name] for name in ink.names))
                x, ink = x + offset(REGULAR.width(text) * ink.size, 0, ink.align), Glyphs(text, REGULAR, ink.size)
            if isinstance(ink, Stroke):
                path = " l ".join(f"{x + u:.2f} {y + v:.2f}" for u, v in ink.points).replace(" l", " m", 1)
                lines.append(f"{ink.grey:g} G {ink.width:.2f} w {path} l S")
            elif isinstance(ink, Outline):
                lines.append(_outline(ink))
            elif isinstance(ink, Glyphs):
                if ink not in self._operators and needs_shaping(ink.text):
                    shaped.append((x, y, ink))
                    continue
                font, show = self._operators.get(ink) or self._encode(ink, stream, style)
                if font != state:
                    letters.append(state := font)
                letters.append(f"{'0 -1 -1 0' if ink.turned else f'1 0 0 {-ink.stretch:g}'} {x:.2f} {y:.2f} Tm{show}")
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

    def __init__(self, painter: Painter, box: Box, scale: float = 1) -> None:
        self.painter = painter
        self.box = box
        self.scale = scale

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float | None]:
        width, height = self.box.width * self.scale * PX, self.box.height * self.scale * PX
        return width, height, width / height if width and height else None

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        self.painter.paint(stream, flattened(self.box), width / self.box.width, style)


def _outline(outline: Outline) -> str:
    path, fill, grey, width, dashes = outline
    pen = "" if grey is None else f"{grey:g} G {width:g} w 1 J [{' '.join(map('{:g}'.format, dashes))}] 0 d "
    paint = "S" if fill is None else "f" if grey is None else "B"
    return f"q {pen}{fill or 0:g} g {path} {paint} Q" if path and (fill, grey) != (None, None) else ""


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
    draw_first_line(stream, line, "clip", "none", Matrix(*((0, -1, -1, 0) if glyphs.turned else (1, 0, 0, -1)), x, y))
    stream.end_text()


def missing_characters(document: Any) -> str:
    """Those that were drawn as an empty box."""
    return "".join(chr(code) for font in document.fonts.values() for code in font.missing)


def _pictures(page: Any) -> Iterator[Any]:
    waiting = [page._page_box]
    while waiting:
        box = waiting.pop()
        box = box._box if isinstance(box, AbsolutePlaceholder) else box
        if isinstance(box, ReplacedBox) and isinstance(box.replacement, Picture):
            yield box
        waiting += reversed(list(box.all_children()))


class Links:
    """The links within pictures. There can be many thousands, so they skip WeasyPrint's slower way into the PDF."""

    def __init__(self, pages: Sequence[Any]) -> None:
        self.places: dict[str, tuple[int, float]] = {}
        """By anchor: the index of its page, and its height above the lower edge."""
        self._links: list[list[tuple[str, str]]] = []
        for index, page in enumerate(pages):
            for name, (_, top, *_) in page.anchors.items():
                self.places.setdefault(name, (index, (page.height - top) / PX))
            self._links.append([link for placed in _pictures(page) for link in self._gather(placed, page, index)])

    def _gather(self, placed: Any, page: Any, index: int) -> Iterator[tuple[str, str]]:
        picture = placed.replacement.box
        scale = placed.width / picture.width / PX
        left, top = placed.content_box_x() / PX, (page.height - placed.content_box_y()) / PX
        for x, y, box in flattened(picture):
            if isinstance(box, Box):
                if box.anchor:
                    self.places.setdefault(box.anchor, (index, top))
                if box.link:
                    x, y = left + x * scale, top - y * scale
                    corners = x, y - box.descent * scale, x + box.width * scale, y + box.ascent * scale
                    yield box.link, "{:.1f} {:.1f} {:.1f} {:.1f}".format(*corners)

    def lend_anchors(self, pages: Sequence[Any]) -> None:
        """To the templates' own links."""
        for name in [name for page in pages for _, name, *_ in page.links if name in self.places]:
            index, height = self.places[name]
            pages[index].anchors.setdefault(name, (0, pages[index].height - height * PX, 0, 0))

    def write(self, pdf: Any) -> None:
        references = [reference.decode() for reference in pdf.page_references]
        for reference, links in zip(references, self._links, strict=True):
            annotations = pdf.objects[int(reference.split()[0])].setdefault("Annots", pydyf.Array())
            for anchor, rectangle in links:
                if anchor in self.places:
                    index, height = self.places[anchor]
                    target = f"/Dest[{references[index]}/XYZ null {height + _HEADROOM:.1f} null]"
                    link = _Written(f"<</Type/Annot/Subtype/Link/F 4/Border[0 0 0]/Rect[{rectangle}]{target}>>")
                    pdf.add_object(link)
                    annotations.append(link.reference)


class _Written(pydyf.Object):  # type: ignore[misc]
    data = b""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.data = text.encode("ascii")


class Stationery:
    """A page that lies under other pages. It is drawn once; only its numbers are painted anew."""

    def __init__(self, page: Any, painter: Painter) -> None:
        self._page = page
        self._painter = painter
        self._operators: list[Any] = []

    def under(self, page: Any, numbers: Mapping[str, int]) -> Any:
        def paint(stream: Any, scale: float) -> None:
            self._paint(stream, scale, numbers)
            page.paint(stream, scale)

        sheet = copy.copy(page)
        sheet.paint = paint
        return sheet

    def _paint(self, stream: Any, scale: float, numbers: Mapping[str, int]) -> None:
        start = len(stream.stream)
        if self._operators:
            stream.stream += self._operators
        else:
            self._page.paint(stream, scale)
            self._operators = stream.stream[start:]
        self._painter.numbers |= numbers
        with stream.stacked():
            stream.transform(a=scale, d=scale)
            for placed in _pictures(self._page):
                draw_replacedbox(stream, placed)
        for name in numbers:
            del self._painter.numbers[name]
