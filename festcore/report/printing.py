"""Lays the pages out with WeasyPrint.

The title blocks are set first, one sheet of stationery for each part. The pages leave the room that they need.
"""

import atexit
import io
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from functools import lru_cache
from html import unescape
from typing import Any

import weasyprint
from markupsafe import Markup
from PIL import Image
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from festcore.errors import InputError
from festcore.record.data import Asset, Record
from festcore.report.fonts import Fonts
from festcore.report.options import Options
from festcore.report.pages.document import Part, parts_of
from festcore.report.pages.setting import Setting
from festcore.report.painter import Links, Painter, Picture, Stationery, missing_characters
from festcore.report.templating import Templates
from festcore.report.typeset.boxes import Box, LateNumber
from festcore.report.typeset.plain_svg import read_svg

_MOST_TITLE_BLOCK = 0.3
"""Of a sheet's height."""
MAX_ROWS = 60_000
"""About 2000 sheets, and 4 GB of memory."""
_NO_DATE = datetime(2000, 1, 1)


class _Fetcher(URLFetcher):  # type: ignore[misc]
    """Serves what was handed to it, and data: URLs. It opens no file and no connection."""

    def __init__(self) -> None:
        self.files: dict[str, tuple[bytes, str]] = {}
        self._fail_on_errors = False

    def add(self, content: bytes, media_type: str) -> str:
        url = f"festcore:file{len(self.files)}"
        self.files[url] = content, media_type
        return url

    def fetch(self, url: str, headers: object = None) -> Any:
        if url[:5].lower() == "data:":
            return URLFetcher(allowed_protocols=["data"]).fetch(url)
        if url not in self.files:
            raise ValueError("a report loads nothing from outside its record")
        content, media_type = self.files[url]
        return URLFetcherResponse(url, content, {"Content-Type": media_type})


class _Paper:
    """The medium of the PDF: a box reaches WeasyPrint as an image that is already in its cache."""

    def __init__(self, fonts: Fonts) -> None:
        self.fonts = fonts
        self.painter = Painter()
        self.fetcher = _Fetcher()
        self.images: dict[str, object] = {}
        self._urls: dict[Asset, str] = {}

    def box(self, box: Box) -> Markup:
        return Markup(f'<img class="set" src="{self._cached(Picture(self.painter, box))}">')

    def figure(self, svg: str) -> Markup:
        if plain := read_svg(svg, self.fonts):
            return Markup(f'<img src="{self._cached(Picture(self.painter, *plain))}">')
        self.require_glyphs(svg)
        return Markup(f'<img src="{self.fetcher.add(svg.encode(), "image/svg+xml")}">')

    def _cached(self, picture: Picture) -> str:
        url = f"festcore:box{len(self.images)}"
        self.images[url] = picture
        return url

    def url(self, asset: Asset) -> str:
        if asset not in self._urls:
            self._urls[asset] = self.fetcher.add(_in_rgb(asset), asset.media_type)
        return self._urls[asset]

    def require_glyphs(self, markup: str) -> None:
        self.fonts.require(unescape(re.sub("<[^>]*>", "\n", markup)))

    def laid_out(self, html: str, css: str, variant: str, top_margin: float = 0) -> Any:
        self.require_glyphs(html)
        configuration, style = _styles(self.fonts, css)
        margin = [weasyprint.CSS(string=f"@page {{ margin-top: {top_margin:.1f}px !important }}")] if top_margin else []
        page = weasyprint.HTML(string=html, url_fetcher=self.fetcher)
        document = page.render(configuration, stylesheets=[style, *margin], cache=self.images, pdf_variant=variant)
        for asset, url in self._urls.items():
            if url in self.images and self.images[url] is None:
                raise InputError(f"The image {asset.name!r} cannot be printed. Export it again as PNG, JPEG or SVG.")
        return document


def _in_rgb(asset: Asset) -> bytes:
    """PDF/A allows no CMYK beside the report's sRGB, and logos often come from a printer in CMYK."""
    with suppress(OSError, ValueError), Image.open(io.BytesIO(asset.content), formats=["JPEG"]) as image:
        if image.mode == "CMYK":
            image.convert("RGB").save(converted := io.BytesIO(), "JPEG", quality=95, exif=image.getexif())
            return converted.getvalue()
    return asset.content


@lru_cache(maxsize=2)
def _styles(fonts: Fonts, css: str) -> tuple[Any, Any]:
    """The loaded fonts and the parsed style sheet, kept for the next build."""
    configuration, fetcher = FontConfiguration(), _Fetcher()
    atexit.register(configuration.__del__)  # removes its temporary folder, also where no last collection runs
    rules = "".join(face.css(fetcher.add(face.content, "font/sfnt")) for face in fonts.faces)
    return configuration, weasyprint.CSS(string=rules + css, font_config=configuration, url_fetcher=fetcher)


def printed(record: Record, options: Options) -> bytes:
    setting = Setting(record, options, paged=True)
    if (rows := sum(selection.rows for selection in setting.selections.values())) > MAX_ROWS:
        raise InputError(
            f"The report would have {rows} rows; the limit for a PDF is {MAX_ROWS}. "
            'Print less with detail="summary", split the package, or write only the record with --no-pdf.'
        )
    parts, paper = parts_of(setting), _Paper(setting.fonts)
    templates = Templates(setting, paper)
    variant = "pdf/a-3u" if options.attachments else "pdf/a-2u"
    css = templates.css("report.css", "print.css")

    html = templates.render("stationery.html", parts=parts, **_late_numbers(setting))
    blanks = paper.laid_out(html, css, variant).pages
    html = templates.render("document.html", parts=parts)
    document = paper.laid_out(html, css, variant, _title_block_bottom(blanks, parts))

    links = Links(document.pages)
    links.lend_anchors(document.pages)
    paper.painter.numbers = {anchor: index + 1 for anchor, (index, _) in links.places.items()}
    stationery = {part.anchor: Stationery(blank, paper.painter) for part, blank in zip(parts, blanks, strict=True)}
    document.pages = list(_on_stationery(document.pages, stationery, _steps_by_sheet(setting, paper.painter.numbers)))

    def finish(_: Any, pdf: Any) -> None:
        if missing := missing_characters(document):
            raise InputError(f"No font has the characters {missing!r:.40} of an SVG image or of the CSS. Replace them.")
        links.write(pdf)
        for stream in pdf.objects:
            getattr(stream, "extra", {}).pop("Interpolate", None)  # PDF/A forbids a viewer to smooth images

    return bytes(document.write_pdf(finisher=finish, pdf_variant=variant, attachments=_attachments(record, options)))


def _late_numbers(setting: Setting) -> dict[str, Box]:
    sheet = LateNumber(("sheet", "sheets"), 9, "centre", setting.say("report.sheet_of", number="{0}", count="{1}"))
    steps = LateNumber(("first", "last"), 7.5, "right", setting.say("report.steps_here", first="{0}", last="{1}"))
    step = LateNumber(("only",), 7.5, "right", f"{setting.say('report.step')} {{0}}")
    return {"sheet": Box(74, 7, 2, [(37, 0, sheet)]), "steps": Box(100, 6, 2, [(100, 0, steps), (100, 0, step)])}


def _steps_by_sheet(setting: Setting, sheets: Mapping[str, int]) -> dict[int, list[int]]:
    numbers = defaultdict(list)
    for step in setting.in_working:
        numbers[sheets.get(setting.link(step), 0)].append(setting.steps[step].number)
    return numbers


def _on_stationery(
    pages: Sequence[Any], by_anchor: Mapping[str, Stationery], steps: Mapping[int, list[int]]
) -> Iterator[Any]:
    stationery = next(iter(by_anchor.values()))
    for sheet, page in enumerate(pages, start=1):
        stationery = next((by_anchor[anchor] for anchor in page.anchors if anchor in by_anchor), stationery)
        here = steps.get(sheet, [])
        guide = {"first": min(here), "last": max(here)} if len(here) > 1 else {"only": here[0]} if here else {}
        yield stationery.under(page, {"sheet": sheet, "sheets": len(pages), **guide})


def _title_block_bottom(stationery: Sequence[Any], parts: Sequence[Part]) -> float:
    bottoms = [area[3] for page in stationery for name, area in page.anchors.items() if name.startswith("head-")]
    if len(stationery) != len(parts) or max(bottoms, default=0) > _MOST_TITLE_BLOCK * stationery[0].height:
        raise InputError(
            f"The title block takes more than {_MOST_TITLE_BLOCK:.0%} of a sheet. Shorten the titles and names in it."
        )
    return float(max(bottoms, default=0))


def _attachments(record: Record, options: Options) -> list[Any]:
    """Dated with the project's last revision, since the clock would change the bytes."""
    date = _NO_DATE
    with suppress(IndexError, ValueError):
        date = datetime.fromisoformat(record.project.revisions[-1].date)
    return [
        weasyprint.Attachment(
            string=attachment.content,
            name=attachment.name,
            description=attachment.description or attachment.name,
            relationship=attachment.relationship,
            created=date,
            modified=date,
        )
        for attachment in sorted(options.attachments, key=lambda attachment: attachment.name.encode())
    ]
